"""A filled arch rated with none of the product's code: the force method, and every edge of a polygon."""

from itertools import product

import numpy as np
from scipy.spatial import ConvexHull

BARS = {4: 0.20, 5: 0.31, 6: 0.44, 7: 0.60, 8: 0.79}
# Axles, and each set of spacings.
HS20 = ([8, 32, 32], [[14, rear] for rear in range(14, 31, 2)])
TRUCKS = {
    "H20": [([8, 32], [[14]])],
    "HS20": [HS20],
    "HL-93": [HS20, ([25, 25], [[4]])],
    "EV3": [([24, 31, 31], [[15, 4]])],
}


def middles(values):
    return (values[1:] + values[:-1]) / 2


class PlainArch:
    """Default soil, one depth of fill and known supports. Effects are (moment, thrust, shear)."""

    def __init__(self, data, nodes):
        """Nodes are shares of the intrados's length. More are put on both sides of each end of a loss or a bar."""
        self.arch, self.options, self.losses = data["structure"], data["rating"], data["section_loss"]
        self.lfr = self.options["method"] == "LFR"
        self.span, self.fill, rise = self.arch["span_ft"], self.arch["fill_ft"], self.arch["rise_ft"]
        u, shape = np.linspace(-1, 1, 20001), self.arch.get("shape", "circular")
        radius, angle = (self.span**2 / 4 + rise**2) / (2 * rise), 2 * np.arctan(2 * rise / self.span)
        curve = {
            "circular": radius * 1j * np.exp(-1j * angle * u) - 1j * (radius - rise),
            "parabolic": self.span / 2 * u + 1j * rise * (1 - u**2),
            "elliptical": self.span / 2 * np.sin(np.pi / 2 * u) + 1j * rise * np.cos(np.pi / 2 * u),
        }[shape]
        arc = np.append(0, np.cumsum(np.abs(np.diff(curve))))
        ends = [each[key] for each in self.losses + self.arch["bars"] for key in ("from_ft", "to_ft") if key in each]
        beside_ends = np.add.outer(ends, [-1e-5, 1e-5]).ravel()
        self.nodes = even = np.union1d(nodes, np.interp(beside_ends, curve.real + self.span / 2, arc / arc[-1]))
        inner, tangent = (np.interp(even * arc[-1], arc, each) for each in (curve, np.gradient(curve, edge_order=2)))
        crown = self.arch["crown_thickness_in"]
        self.thickness = crown + (self.arch.get("springing_thickness_in", crown) - crown) * (2 * even - 1) ** 2
        outward = 1j * tangent / np.abs(tangent) * self.thickness / 12
        self.axis, self.stations = inner + outward / 2, (inner.real + self.span / 2).round(9)
        self.depth = middles(rise + crown / 12 + self.fill - (inner + outward).imag)

    def effects(self, loads):
        """Of forces x + iy on the members, with shape (cases, members). The left reactions are the redundants."""
        z, step = self.axis - self.axis[0], np.diff(self.axis)
        on_nodes = middles(np.pad(loads, ((0, 0), (1, 1))).T).T
        force = np.vstack([np.cumsum(on_nodes, axis=1), np.outer([1, 1j, 0], np.ones(len(z)))])[:, :-1]
        moment = np.pad(np.cumsum((force * step.conj()).imag, axis=1), ((0, 0), (1, 0)))
        moment[-1] = 1
        local, t = force * step.conj() / np.abs(step), middles(self.thickness) / 12
        # Simpson's rule is exact for the product of two straight moment diagrams.
        parts = ((moment[:, :-1], 2 / t**3), (middles(moment.T).T, 8 / t**3), (moment[:, 1:], 2 / t**3))
        work = sum((each[-3:] * weight * np.abs(step)) @ each.T for each, weight in (*parts, (local.real, 1 / t)))
        if self.arch["supports"] == "pinned":
            work[1], work[2] = moment[:, -1], np.arange(len(moment)) == len(moment) - 1
        redundants = np.linalg.solve(work[:, -3:], -work[:, :-3]).T
        moment, local = (each[:-3] + redundants @ each[-3:] for each in (moment, local))
        local = middles(np.pad(local, ((0, 0), (1, 1)), "edge").T).T
        return np.array([moment, local.real, local.imag])

    def permanent(self):
        """Shape (combinations, 3, stations)."""
        step, paving = np.diff(self.axis), sum(each["thickness_in"] for each in self.arch.get("surfacing", [])) / 12
        earth, own = 0.120 * (self.depth - paving), 0.150 * middles(self.thickness) / 12 * np.abs(step)
        down = [own, 0.140 * paving * step.real, earth * step.real]
        loads = np.array([*(-1j * each for each in down), 0.5 * (earth + 0.140 * paving) * step.imag])
        lrfr = (1.25, 0.9), (1.5, 0.65), (1.3 * 1.05, 0.9 / 1.05), (1.35 * 1.05, 0.5)
        factors = list(product(*([[1.3]] * 3 + [[1.3, 0.65]] if self.lfr else lrfr)))
        return np.einsum("cl,els->ces", factors, self.effects(loads))

    def share(self, trucks):
        """Of an axle, on a foot of barrel that is long enough for the strips of shallow fill."""
        if self.fill < 2:
            return 1 / (2 * min(4 + 0.06 * self.span, 7)) if self.lfr else 12 / (96 + 1.44 * self.span)
        width = 1.75 * self.fill if self.lfr else 20 / 12 + 1.15 * self.fill + 0.06 * self.span
        groups = _groups([0, 6, 10, 16][: 2 * trucks], [0.5] * 4, width)
        return max(load / min(end - start, self.arch.get("length_ft", np.inf)) for start, end, load in groups)

    def live(self, vehicle, design):
        """Shape (3, positions, stations), unfactored."""
        fill, x = self.fill, self.axis.real
        lanes = self.options.get("loaded_lanes", 1 + self.lfr) if design else 1
        presences = (1.2 if design and not self.lfr else 1.0, 1.0)[:lanes]
        share, presence = max((m * self.share(trucks), m) for trucks, m in enumerate(presences, 1))
        if self.lfr:
            length, impact = 1.75 * fill if fill >= 2 else 10 / 12, 0.1 * ((fill <= 1) + (fill <= 2) + (fill < 3))
        else:
            length, impact = 10 / 12 + 1.15 * fill, max(0.33 * (1 - fill / 8), 0)

        def covered(start, end):
            return np.diff(np.clip(x, np.reshape(start, (-1, 1)), np.reshape(end, (-1, 1))))

        loads = []
        for axles, choices in TRUCKS[vehicle]:
            for spacings in choices:
                groups = _groups(np.cumsum([0, *spacings]), axles, length)
                at = np.arange(np.floor(x[0] - groups[-1][1]), x[-1] + length, 0.25)
                loads.append(sum(load / (end - start) * covered(at + start, at + end) for start, end, load in groups))
                loads.append(sum(load / (end - start) * covered(-at - end, -at - start) for start, end, load in groups))
        loads = share * (1 + impact) * np.vstack(loads)
        if vehicle == "HL-93" and self.span > 15:
            lanes = 0.064 * presence * covered([0, -1e3, 0, -1e3], [0, 0, 1e3, 1e3])
            loads = np.vstack([loads + lane for lane in lanes])
        return loads @ self.effects(-1j * np.eye(len(x) - 1))

    def section(self, station):
        """The depth, the axis below the top, and each layer's face, area and depth below the top."""
        built, at = self.thickness[station], self.stations[station]

        def here(entries):
            return [each for each in entries if each.get("from_ft", 0) <= at <= each.get("to_ft", np.inf)]

        def lost(face, key):
            return max([0, *(each.get(key, 0) for each in here(self.losses) if each["face"] == face)])

        top, layers = lost("extrados", "concrete_loss_in"), []
        height = built - top - lost("intrados", "concrete_loss_in")
        for bars in here(self.arch["bars"]):
            face, inset = bars["face"], bars["clear_cover_in"] + bars["size"] / 16
            area = BARS[bars["size"]] * 12 / bars["spacing_in"] * (1 - lost(face, "bar_area_loss_pct") / 100)
            depth = (inset if face == "extrados" else built - inset) - top
            layers += [(face, area, depth)] * bool(area > 0 and 0 < depth < height)
        return height, built / 2 - top, layers

    def polygon(self, station):
        """Points M + iP, counterclockwise."""
        (height, axis, layers), fc, fy = self.section(station), self.arch["fc_ksi"], self.arch["fy_ksi"]
        areas, from_top = (np.array([each[part] for each in layers]) for part in (1, 2))
        halves = []
        for sign, arm, depths in ((1, axis, from_top), (-1, height - axis, height - from_top)):
            farthest = max([1e-9, *depths])
            c = np.append(height * np.array([1e-9, *np.geomspace(0.002, 4, 300), 1e4]), 87 * farthest / (87 + fy))
            block = np.minimum(np.clip(1.05 - 0.05 * fc, 0.65, 0.85) * c, height)
            stress = np.clip(87 * (1 - depths / c[:, None]), -fy, fy) - 0.85 * fc * (depths < block[:, None])
            thrust = 10.2 * fc * block + stress @ areas
            moment = (10.2 * fc * block * (arm - block / 2) + stress @ (areas * (arm - depths))) / 12
            if self.lfr:
                turn = max(min(1.2 * fc * height, 0.7 * thrust[-1]), 1e-9)
                phi = np.clip(0.9 / (1 + 0.2 * np.maximum(thrust, 0) / turn), 0.7, 0.9)
            else:
                phi = np.clip(0.75 + 50 * (0.003 * (farthest / c - 1) - 0.002), 0.75, 0.9)
            cap = 0.8 * (0.7 if self.lfr else 0.75) * (0.85 * fc * (12 * height - areas.sum()) + fy * areas.sum())
            halves.append((sign * phi * moment + 1j * np.minimum(phi * thrust, cap))[:-1][::sign])
        return np.concatenate([*halves, halves[0][:1]])

    def shear_strength(self, station):
        """Infinite near a support."""
        height, _, layers = self.section(station)
        both = (
            [max(each[2] for each in layers), max(height - each[2] for each in layers)] if layers else [0.72 * height]
        )
        depth, lengths = (min if len({each[0] for each in layers}) == 2 else max)(both), np.abs(np.diff(self.axis))
        if 12 * min(lengths[:station].sum(), lengths[station:].sum()) < depth:
            return np.inf
        width_depth = 12 * (depth / 1000**0.5 if self.lfr else 0.0316 * max(0.9 * depth, 0.72 * height))
        return 0.85 * 2 * self.arch["fc_ksi"] ** 0.5 * width_depth

    def shear_strengths(self):
        return np.array([self.shear_strength(station) for station in range(len(self.stations))])

    def in_bending(self, vehicle, factor, design):
        dead, live, least = self.permanent(), factor * self.live(vehicle, design), np.inf
        for station in range(len(self.stations)):
            moment, thrust, _ = live[:, :, station]
            hull = ConvexHull(np.column_stack([moment, thrust]), qhull_options="QJ").vertices
            steps, outline = (moment + 1j * thrust)[hull], self.polygon(station)
            for origin in dead[:, 0, station] + 1j * dead[:, 1, station]:
                least = min(least, _first_exit(outline - origin, steps[np.abs(steps) > 1e-9]))
        return least

    def in_shear(self, vehicle, factor, design):
        dead, live = self.permanent()[:, 2], factor * self.live(vehicle, design)[2]
        strength = self.shear_strengths()
        return min(
            ((strength - (sign * dead).max(axis=0)) / np.maximum((sign * live).max(axis=0), 1e-9)).min()
            for sign in (1, -1)
        )


def plain_rating(data, row):
    """The rating factor for a row's limit state, vehicle and level."""
    load = row.vehicle, row.live_load_factor, row.level in ("inventory", "operating")
    if row.limit_state == "axial_flexure":
        return PlainArch(data, np.linspace(0, 1, 121)).in_bending(*load)
    # Shear changes fast near the supports, so the members in which its rating starts are divided again.
    even = PlainArch(data, np.linspace(0, 1, 481))
    starts = np.flatnonzero(np.diff(np.isfinite(even.shear_strengths())))
    divided = np.linspace(even.nodes[starts], even.nodes[starts + 1], 20)[1:-1]
    return PlainArch(data, np.append(np.linspace(0, 1, 481), divided)).in_shear(*load)


def _groups(positions, loads, size):
    groups = []
    for at, load in zip(positions, loads, strict=False):
        start, _, before = groups.pop() if groups and at - size / 2 <= groups[-1][1] + 1e-9 else (at - size / 2, 0, 0)
        groups.append((start, at + size / 2, before + load))
    return groups


def _first_exit(outline, steps):
    """The least multiple of any step that reaches an outline round zero; zero if it is not round zero."""
    if np.angle(outline[1:] / outline[:-1]).sum() < np.pi:
        return 0.0
    turned = outline / steps[:, None]
    ray, edge = np.nonzero((turned.imag[:, :-1] <= 0) & (turned.imag[:, 1:] > 0))
    start, end = turned[ray, edge], turned[ray, edge + 1]
    reach = (start + (end - start) * start.imag / (start.imag - end.imag)).real
    return reach[reach > 0].min()
