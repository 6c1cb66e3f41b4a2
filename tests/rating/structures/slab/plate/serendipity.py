"""A second rating of a slab as a plate, which shares no code with the product and reads only the file's data.

It is the model of Poulin and Davids (2012): the eight-node Mindlin element, bending integrated 3 x 3 and shear 2 x 2,
and each wheel as 4 x 8 point loads. Trucks are placed by trying every position. It takes the bars to yield.
"""

import math
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy import sparse
from scipy.sparse.linalg import splu

NODES = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (0, -1), (1, 0), (0, 1), (-1, 0)])
POWERS = np.array([(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2), (2, 1), (1, 2)])
COEFFICIENTS = np.linalg.inv(np.prod(NODES[:, None] ** POWERS, axis=2))
STEP_FT = 0.25
PRESENCE = {"LRFR": (1.2, 1.0, 0.85, 0.65), "LFR": (1.0, 1.0, 0.9, 0.75)}  # LRFD 3.6.1.1.2; Std 3.12.1


def shapes(r, s, by_r=0, by_s=0):
    """The eight shape functions at points of the parent square, or a first derivative."""
    (p, q), r, s = POWERS.T, np.asarray(r, float)[..., None], np.asarray(s, float)[..., None]
    return (p**by_r * q**by_s * r ** np.maximum(p - by_r, 0) * s ** np.maximum(q - by_s, 0)) @ COEFFICIENTS


def divided(lines, size):
    parts = (np.linspace(a, b, math.ceil((b - a) / size - 1e-6) + 1)[1:] for a, b in pairwise(np.unique(lines)))
    return np.concatenate([[min(lines)], *parts])


def middles(start, end, count):
    return start + (end - start) * (np.arange(count) + 0.5) / count


class Plate:
    """On lines at the stations `us` and the offsets `ys`, with unit flexural rigidity."""

    def __init__(self, slab, us, ys):
        self.us, self.ys, self.slope = us, ys, math.tan(math.radians(slab.get("skew_deg", 0)))
        nu, thickness_ft = slab.get("poisson_ratio", 0.2), slab["thickness_in"] / 12
        bending, shear = np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]]), 5 * (1 - nu) / thickness_ft**2
        i, j = np.divmod(np.arange((len(us) - 1) * (len(ys) - 1)), len(ys) - 1)
        grid = (2 * i[:, None] + 1 + NODES[:, 0]) * 2 * len(ys) + 2 * j[:, None] + 1 + NODES[:, 1]
        used, nodes = np.unique(grid, return_inverse=True)
        self.nodes, self.size = nodes.reshape(-1, 8), 3 * len(used)
        freedoms = np.hstack([3 * self.nodes + field for field in range(3)])
        du, dy, none = np.diff(us)[i, None], np.diff(ys)[j, None], np.zeros((len(i), 8))

        def strains(r, s):
            n, by_x = shapes(r, s) + none, 2 * shapes(r, s, by_r=1) / du
            by_y = 2 * shapes(r, s, by_s=1) / dy - self.slope * by_x
            rows = [none, -by_x, none], [none, none, -by_y], [none, -by_y, -by_x], [by_x, -n, none], [by_y, none, -n]
            return np.stack([np.hstack(row) for row in rows], axis=1)

        stiffness = 0
        for order, part, rigidity in ((3, slice(3), bending), (2, slice(3, 5), shear * np.eye(2))):
            for (r, weight_r), (s, weight_s) in product(np.transpose(leggauss(order)), repeat=2):
                b = strains(r, s)[:, part]
                stiffness += b.transpose(0, 2, 1) @ rigidity @ b * (weight_r * weight_s * du * dy / 4)[..., None]
        whole = _sparse(stiffness, freedoms[:, :, None], freedoms[:, None], (self.size, self.size))
        supports = [2 * np.abs(us - u).argmin() for u in np.cumsum([0, *slab["spans_ft"]])]
        self.free = np.setdiff1d(np.arange(self.size), 3 * np.flatnonzero(np.isin(used // (2 * len(ys)), supports)))
        held = whole[self.free][:, self.free].tocsc()
        self.factor = splu(held, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})

        corners = [(i + (r > 0)) * len(ys) + j + (s > 0) for r, s in NODES[:4]]
        sharing, self.recovery = np.bincount(np.concatenate(corners)), 0
        for corner, (r, s) in zip(corners, NODES[:4], strict=True):
            rows, moments = 3 * corner[:, None, None] + np.arange(3)[:, None], bending @ strains(r, s)[:, :3]
            shape = 3 * len(sharing), self.size
            self.recovery += _sparse(moments / sharing[corner, None, None], rows, freedoms[:, None], shape)

    def loads(self, u, y, kip):
        """A row of nodal forces for each row of point loads. What lies off the plate is dropped."""
        u, y, kip = np.broadcast_arrays(np.atleast_2d(u), y, kip)
        i, j = np.searchsorted(self.us[1:-1], u), np.searchsorted(self.ys[1:-1], y)
        r, s = 2 * (u - self.us[i]) / np.diff(self.us)[i] - 1, 2 * (y - self.ys[j]) / np.diff(self.ys)[j] - 1
        forces = shapes(r, s) * (kip * (np.maximum(abs(r), abs(s)) < 1 + 1e-9))[..., None]
        nodes = self.nodes[i * (len(self.ys) - 1) + j]
        return _sparse(forces, np.arange(len(u))[:, None, None], 3 * nodes, (len(u), self.size))

    def axles(self, xs, y):
        """A unit axle at each x."""
        across = np.concatenate([y + side + middles(-10 / 12, 10 / 12, 8) for side in (-3, 3)])
        along, across = (each.ravel() for each in np.meshgrid(middles(-5 / 12, 5 / 12, 4), across))
        return self.loads(np.array(xs)[:, None] + along - self.slope * across, across, 1 / 64)

    def knife_edges(self, us, y):
        """A unit load across a 10 ft lane at each station."""
        return self.loads(np.array(us)[:, None], y + middles(-5, 5, 40), 1 / 40)

    def band(self, right, left):
        """A unit load a foot of length, spread between two offsets."""
        u, y = middles(self.us[:-1, None], self.us[1:, None], 8), middles(right, left, 200)
        kip = np.repeat(np.diff(self.us), 8 * len(y)) / (8 * len(y))
        return self.loads(np.repeat(u, len(y)), np.tile(y, u.size), kip)

    def solve(self, rows):
        found = np.zeros(rows.shape[::-1])
        found[self.free] = self.factor.solve(rows[:, self.free].toarray().T)
        return found

    def moments(self, loads):
        """Of shape (stations, offsets, Mx My Mxy, load cases)."""
        return (self.recovery @ self.solve(loads)).reshape(len(self.us), len(self.ys), 3, -1)


def _sparse(values, rows, columns, shape):
    values, rows, columns = (each.ravel() for each in np.broadcast_arrays(values, rows, columns))
    return sparse.csr_array((values, (rows, columns)), shape=shape)


def facing(angle_deg):
    t = math.radians(angle_deg)
    return np.array([math.cos(t) ** 2, math.sin(t) ** 2, math.sin(2 * t)])


class Load(NamedTuple):
    """A vehicle at one level."""

    factor: float
    axles_kip: tuple
    spacings_ft: list
    """Every set that is to be tried."""
    lane_klf: float = 0.0
    notional: bool = False
    special_permit: bool = False
    lane_loading: bool = False


class Found(NamedTuple):
    rf: float
    station_ft: float
    y_ft: float
    angle_deg: float
    lanes: int
    capacity: float
    dead_load: float
    live_load: float


class Slab:
    def __init__(self, data, size_ft=1.0, path_step_ft=1.0):
        self.data, self.slab, self.options = data, data["structure"], data["rating"]
        slab, self.lfr = self.slab, self.options["method"] == "LFR"
        self.edges = {-1: slab.get("right_edge", {}), 1: slab.get("left_edge", {})}
        half_ft, self.supports = slab["width_ft"] / 2, np.cumsum([0, *slab["spans_ft"]])
        self.faces = [side * (half_ft - edge.get("curb_width_in", 0) / 12) for side, edge in self.edges.items()]
        wheels = self._place_lanes(path_step_ft)
        ranged = (*slab["bars"], *data.get("section_loss", ()))
        changes = [each[end] for each in ranged for end in ("from_ft", "to_ft") if end in each]
        self.rated = slab["thickness_in"] / 12, self.supports[-1] - slab["thickness_in"] / 12
        us = [*self.supports, *(self.supports[1:] + self.supports[:-1]) / 2, *self.rated, *changes]
        ys = [-half_ft, half_ft, *self.faces, *wheels]
        self.plate = Plate(slab, divided(np.round(us, 9), size_ft), divided(np.round(ys, 9), size_ft))

    def _place_lanes(self, step_ft):
        """Every arrangement of one truck or more (MBE 6A.2.3.2). Returns the wheel lines of the outermost."""
        roadway, pitch = self.faces[1] - self.faces[0], 6 + self.options.get("truck_gap_ft", 4)
        lanes = min(1 if roadway < 18 else max(2, int(roadway / 12 + 1e-9)), self.options.get("loaded_lanes", 99))
        stripes = [
            edge.get("stripe_offset_ft", 0) * self.options.get("striped_lanes", 0) for edge in self.edges.values()
        ]
        self.abreast, wheels = {}, []
        for count in range(1, lanes + 1):
            clear = 2 if count == 1 else min(2, (roadway - 6 - min(pitch, 10)) / 2)
            right, left = self.faces[0] + 3 + max(clear, stripes[0]), self.faces[1] - 3 - max(clear, stripes[1])
            spare = np.arange(0, left - right - pitch * (count - 1) + 1e-6, step_ft)
            shifts = [each for each in product(spare, repeat=count) if list(each) == sorted(each)]
            if shifts:
                inward = np.array(shifts) + pitch * np.arange(count)
                self.abreast[count] = np.round(np.vstack([right + inward, left - inward]), 9)
                wheels += [right - 3, right + 3, left - 3, left + 3]
        return wheels

    def dead_moments(self):
        """Mx, My and Mxy at every corner, by the greatest and least load factor."""
        slab, half_ft, kcf = self.slab, self.slab["width_ft"] / 2, self.slab.get("concrete_unit_weight_kcf", 0.15)
        dc, dw, measured = [(1.3, 1.3)] * 3 if self.lfr else [(1.25, 0.9), (1.5, 0.65), (1.25, 0.65)]
        bands = [(dc, kcf * slab["thickness_in"] / 12 * slab["width_ft"], -half_ft, half_ft)]
        for layer in slab.get("surfacing", ()):
            klf = layer.get("unit_weight_kcf", 0.14) * layer["thickness_in"] / 12 * (self.faces[1] - self.faces[0])
            bands.append((measured if layer.get("field_measured") else dw, klf, *self.faces))
        for (side, edge), face in zip(self.edges.items(), self.faces, strict=True):
            width_in = edge.get("curb_width_in", 0)
            bands.append((dc, kcf * width_in * edge.get("curb_height_in", 0) / 144, face, side * half_ft))
            for rail in edge.get("dead_loads", ()):
                y = side * (half_ft - rail.get("offset_in", width_in / 2) / 12)
                bands.append((dw if rail.get("kind") == "dw" else dc, rail["load_klf"], y, y))
        found = {}
        for factors, klf, *ends in bands:
            found[factors] = found.get(factors, 0) + klf * self.plate.moments(self.plate.band(*ends)).reshape(-1, 3)
        return found

    def resistance(self, u, face, direction="longitudinal"):
        def covers(each):
            return (each["face"] == face) & (u >= each.get("from_ft", 0)) & (u <= each.get("to_ft", math.inf))

        slab, area, moment = self.slab, 0 * u, 0 * u
        for layer in slab["bars"]:
            if layer.get("direction", "longitudinal") == direction:
                steel = covers(layer) * layer["bar_area_in2"] * 12 / layer["spacing_in"]
                depth = slab["thickness_in"] - layer["clear_cover_in"] - math.sqrt(layer["bar_area_in2"] / math.pi)
                area, moment = area + steel, moment + steel * depth
        depth, fc = moment / np.maximum(area, 1e-9), slab["fc_ksi"]
        losses = [covers(each) * each["bar_area_loss_pct"] / 100 for each in self.data.get("section_loss", ())]
        force = area * slab["fy_ksi"] * (1 - np.max([0 * u, *losses], axis=0) * (direction == "longitudinal"))
        block = force / (0.85 * fc * 12)
        strain = 0.003 * (depth * np.clip(0.85 - 0.05 * (fc - 4), 0.65, 0.85) / np.maximum(block, 1e-9) - 1)
        phi = 0.9 if self.lfr else np.clip(0.75 + 50 * (strain - 0.002), 0.75, 0.9)
        return phi * force * (depth - block / 2) / 12

    def _capacity(self, u, state, angle_deg, factored):
        if state == "skew_flexure":
            runs = {"longitudinal": 0, "transverse": 90, "skew": 90 - self.slab.get("skew_deg", 0)}
            return sum(self.resistance(u, "bottom", name) * facing(angle_deg - run)[0] for name, run in runs.items())
        resistance = self.resistance(u, "bottom" if state == "flexure" else "top")
        cracking = 0.37 * math.sqrt(self.slab["fc_ksi"]) * self.slab["thickness_in"] ** 2 / 6
        least = np.maximum(np.minimum(1.2 * cracking, 1.33 * factored), 1e-9)
        return resistance if self.lfr else resistance * np.minimum(resistance / least, 1)

    def _one_truck(self, load, axle, lane, hogging, allowance):
        """The greatest effect at each point, from the influence lines of one path."""
        axle, best = np.maximum(axle, 0) if load.notional else axle, 0
        for spacings, line in product(load.spacings_ft, (axle, axle[::-1])):
            lags = np.rint(np.cumsum([0, *spacings]) / STEP_FT).astype(int)
            total = np.zeros((len(line) + lags[-1], *line.shape[1:]))
            for kip, lag in zip(load.axles_kip, lags, strict=True):
                total[lag : lag + len(line)] += kip * line
            best = np.maximum(best, total.max(axis=0))
        area = np.maximum(lane, 0).sum(axis=0) * self.supports[-1] / len(lane)
        if not load.lane_loading:
            return best * allowance + load.lane_klf * area
        spans = np.split(lane, np.rint(self.supports[1:-1] / self.supports[-1] * len(lane)).astype(int))
        peaks = np.sort([np.maximum(span.max(axis=0), 0) for span in spans], axis=0)[-1 - hogging :].sum(axis=0)
        return np.maximum(best, 18 * peaks + 0.64 * area) * allowance

    def rate(self, load, state="flexure", only=lambda u, y: True):
        """The lowest rating of the corners that `only` admits. LFR is for spans under 41 ft, where impact is 0.3."""
        plate, length, sign = self.plate, self.supports[-1], -1 if state == "negative_flexure" else 1
        u, y = (each.ravel() for each in np.meshgrid(plate.us, plate.ys, indexing="ij"))
        points = np.flatnonzero((u > self.rated[0] - 1e-6) & (u < self.rated[1] + 1e-6) & only(u, y))
        angles, parts = (range(-85, 95, 5), 3) if state == "skew_flexure" else ([0], 1)
        surfaces = sign * plate.solve(plate.recovery[(3 * points[:, None] + np.arange(parts)).ravel()])
        paths = np.unique(np.concatenate([each.ravel() for each in self.abreast.values()]))
        stations = np.arange(-2 - math.ceil(4 * abs(plate.slope)), length + 2 + 4 * abs(plate.slope), STEP_FT)
        allowance, one_truck = 1 + self.options.get("impact", 0.3 if self.lfr else 0.33), []
        for path in paths:
            axle = plate.axles(stations + plate.slope * path, path) @ surfaces
            lane = plate.knife_edges(middles(0, length, round(length / STEP_FT)), path) @ surfaces
            axle, lane = (each.reshape(len(each), -1, parts) for each in (axle, lane))
            shares = (facing(angle)[:parts] for angle in angles)
            one_truck.append([self._one_truck(load, axle @ t, lane @ t, sign < 0, allowance) for t in shares])
        one_truck, dead_moments, found = np.array(one_truck), self.dead_moments(), []
        presence = [1.0] if load.special_permit else PRESENCE[self.options["method"]]
        for position, angle in enumerate(angles):
            by_lanes = [
                presence[min(count, 4) - 1] * one_truck[np.searchsorted(paths, ys), position].sum(axis=1).max(axis=0)
                for count, ys in self.abreast.items()
                if count == 1 or not load.special_permit
            ]
            live, dead = load.factor * np.max(by_lanes, axis=0), 0
            for factors, moments in dead_moments.items():
                dead += np.outer(factors, sign * moments[points] @ facing(angle)).max(axis=0)
            sides = [self._capacity(u[points] + side, state, angle, dead + live) for side in (-1e-6, 0, 1e-6)]
            capacity = np.min(sides, axis=0)
            rf = np.where(live > 1e-6, (capacity - dead) / np.maximum(live, 1e-6), np.inf)
            k = rf.argmin()
            place = u[points[k]], y[points[k]], angle, 1 + np.argmax(by_lanes, axis=0)[k]
            found.append(Found(rf[k], *place, capacity[k], dead[k], live[k]))
        return min(found)
