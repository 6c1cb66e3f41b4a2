"""Two ribs rated by brute force: a dense frame, and a truck moved in small steps.

It shares no code with the product, and reads a file that is written out in full.
"""

from functools import lru_cache
from itertools import pairwise, product

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq
from scipy.spatial import ConvexHull

from tests.rating.plain_diagram import multiples, polygon

_BEAM = [1, 2, 4, 5]
_polygon = lru_cache(200)(polygon)


class PlainRib:
    def __init__(self, data, side):
        self.arch = arch = data["structure"]
        self.lfr, deck, half = data["rating"]["method"] == "LFR", arch["deck"], arch["span_ft"] / 2
        self.axis = CubicSpline(
            *np.transpose(arch.get("axis_points_ft") or [(-half, 0), (0, arch["rise_ft"]), (half, 0)])
        )
        self.frames = np.array([frame["x_ft"] for frame in arch["frames"]], dtype=float)
        self.stations = {
            key: np.array([each[key] for each in arch["rib"]["stations"]]) for key in arch["rib"]["stations"][0]
        }
        beside = ((x, x + step) for x in self.stations["x_ft"] for step in (-0.05, 0.05) if abs(x + step) < half)
        changes = [near for x, near in beside if self._at(near)[1:] != self._at(x)[1:]]
        marks = np.unique(np.round([-half / 2, 0, half / 2, *self.frames, *self.stations["x_ft"], *changes], 9))
        runs = (np.linspace(a, b, int(np.ceil((b - a) / min(1, half / 20) - 1e-9)) + 1) for a, b in pairwise(marks))
        self.x = np.unique(np.concatenate(list(runs)))
        self.nodes = np.abs(self.x[:, None] - self.frames).argmin(axis=0)
        self.places = np.repeat(self.x, 2)[1:-1]
        self.supports = np.array([deck["ends_x_ft"][0], *self.frames, deck["ends_x_ft"][1]])
        own, other = arch["rib_offsets_ft"][side], arch["rib_offsets_ft"][1 - side]
        self.lever = lambda y: (y - other) / (own - other)
        self.above = self.axis(self.frames) - deck["elevation_ft"]
        edges = np.linspace(self.supports[0], self.supports[-1], 20_001)
        area = (
            arch["roadway_width_ft"] * self.reactions((edges[1:] + edges[:-1]) / 2).sum(axis=0) * (edges[1] - edges[0])
        )
        beam, post = arch["floor_beams"]["beam"], next(iter(arch.get("posts", {}).values()), None)
        web = beam["length_ft"] * beam["width_in"] * (beam["depth_in"] - deck["thickness_in"]) / 144
        posts = len(post.get("offsets_ft", [0])) * post["width_in"] * post["depth_in"] / 144 if post else 0
        concrete = self.lever(0) * (area * deck["thickness_in"] / 12 + web) + posts * np.maximum(abs(self.above), 0.5)
        paving = sum(layer["thickness_in"] for layer in arch.get("surfacing", ())) / 12
        self.dead = np.array([0.150 * concrete, 0.140 * paving * self.lever(0) * area])
        self.combinations = [(1.3, 1.3)] if self.lfr else list(product((1.25, 0.9), (1.5, 0.65)[: 1 + bool(paving)]))

    def reactions(self, stations):
        """Of the frames, for a unit load at each station."""
        at = self.supports
        found = np.stack([np.interp(stations, at, unit, 0, 0) for unit in np.eye(len(at))], axis=-1)
        for joint in self.arch["deck"].get("joints_x_ft", ()):
            right = np.searchsorted(at, joint)
            for root, back in ((right - 1, right - 2), (right, right + 1)):
                on = (stations - at[root]) * (stations - joint) <= 0
                overhang = (stations[on] - at[root]) / (at[root] - at[back])
                found[on] = np.outer(1 + overhang, np.eye(len(at))[root]) - np.outer(overhang, np.eye(len(at))[back])
        return found[..., 1:-1]

    def lanes(self, one_lane=False):
        """The lever rule is straight, so the lanes crowd against the nearer curb."""
        road = self.arch["roadway_width_ft"]
        count, toward = 1 if road < 18 else max(2, int(road // 12)), np.sign(self.lever(1) - self.lever(0))
        alone = self.lever(toward * (road / 2 - 5))
        if one_lane:
            return alone
        trucks = max(road / 2 - 5, 5) - max(min(12, road / count), 10) * np.arange(count)
        presence = (1, 1, 0.9, 0.75) if self.lfr else (1.2, 1, 0.85, 0.65)
        together = (presence[min(n, 4) - 1] * self.lever(toward * trucks[:n]).sum() for n in range(2, count + 1))
        return max([presence[0] * alone, *together])

    def solve(self, frame_loads, weights, long_term=False, thrusts=None, link_loads=None):
        """Moment, thrust and shear, of shape (3, cases, places), and each element's thrust in the first case."""
        x, y, arch, count = self.x, self.axis(self.x), self.arch, len(self.x)
        modulus = 57 * np.sqrt(1000 * arch["fc_ksi"]) / (1 + long_term * arch.get("creep_coefficient", 2))
        stiffness, loads = np.zeros((3 * count + 1,) * 2), np.zeros((3 * count + 1, len(weights)))
        hinge, members = np.abs(x).argmin() if arch.get("supports") == "three_hinged" else None, []
        depths = np.interp((x[:-1] + x[1:]) / 2, self.stations["x_ft"], self.stations["depth_in"])
        for i in range(count - 1):
            length, depth = np.hypot(x[i + 1] - x[i], y[i + 1] - y[i]), depths[i]
            cos, sin, area = (x[i + 1] - x[i]) / length, (y[i + 1] - y[i]) / length, arch["rib"]["width_in"] * depth
            bending = modulus * area * depth**2 / 12**3 * (0.85 if long_term else 1) / length**3
            pattern = bending * np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
            if thrusts is not None:
                geometric = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]])
                pattern -= thrusts[i] / (30 * length) * geometric
            local = np.zeros((6, 6))
            local[np.ix_(_BEAM, _BEAM)] = pattern * np.outer([1, length] * 2, [1, length] * 2)
            local[np.ix_([0, 3], [0, 3])] = modulus * area / length * np.array([[1, -1], [-1, 1]])
            turn = np.zeros((6, 6))
            turn[:3, :3] = turn[3:, 3:] = [[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]]
            unknowns = [3 * i, 3 * i + 1, 3 * count if i == hinge else 3 * i + 2, *range(3 * i + 3, 3 * i + 6)]
            end = cos * length / 12
            own = np.outer([0, 0.5, end, 0, 0.5, -end], -0.150 * area / 144 * length * np.array(weights))
            members.append((turn.T @ local @ turn, unknowns, own, (cos, sin)))
            stiffness[np.ix_(unknowns, unknowns)] += members[-1][0]
            loads[unknowns] += own
        loads[3 * self.nodes + 1] -= np.transpose(frame_loads)
        if link_loads is not None:
            stiffness[3 * self.nodes, 3 * self.nodes] += (abs(self.above) >= 1) * link_loads / self.above
        held = [0, 1, 3 * count - 3, 3 * count - 2, *[3 * count] * (hinge is None)]
        held += [2, 3 * count - 1] * (arch.get("supports", "fixed") == "fixed")
        free, moved = np.setdiff1d(range(3 * count + 1), held), np.zeros_like(loads)
        np.linalg.cholesky(stiffness[np.ix_(free, free)])  # raises if it buckles
        moved[free] = np.linalg.solve(stiffness[np.ix_(free, free)], loads[free])
        ends = np.array([(k @ moved[at] - own).reshape(2, 3, -1) * [[[1]], [[-1]]] for k, at, own, _ in members])
        thrusts = np.einsum("mek,mk->m", ends[:, :, :2, 0], [each[3] for each in members]) / 2
        (h, v, m), angle = (
            ends.reshape(len(self.places), 3, -1).transpose(1, 2, 0),
            np.arctan(self.axis(self.places, 1)),
        )
        return np.array([-m, h * np.cos(angle) + v * np.sin(angle), v * np.cos(angle) - h * np.sin(angle)]), thrusts

    def settled(self, factors, live=0):
        """The forces in second order, with the thrusts and the loads on the links."""
        loads, thrusts = factors @ self.dead + live, None
        for _ in range(6):
            forces, thrusts = self.solve([loads], factors[:1], True, thrusts, loads)
        return forces[:, 0], thrusts, loads

    def effects(self, combined):
        """Of the two dead loads, and of a unit load at each frame."""
        loads, weights = np.vstack([self.dead, np.eye(len(self.frames))]), np.eye(len(self.frames) + 2)[0]
        found = self.solve(loads, weights, combined, *(self.settled(self.combinations[0])[1:] if combined else ()))[0]
        return found[:, :2], found[:, 2:]

    def stepped(self, axles, spacings, one_lane=False):
        """The frames' loads with impact, for every step of the truck each way, and with each axle beside each knot."""
        offsets, knots = np.cumsum([0, *spacings]), [*self.supports, *self.arch["deck"].get("joints_x_ft", ())]
        marks = np.concatenate(
            [np.arange(knots[0], self.supports[-1], 1.0), np.add.outer(knots, [-1e-6, 1e-6]).ravel()]
        )
        stations = np.add.outer(marks, offsets[:, None] - offsets).reshape(-1, len(axles))
        stations = np.vstack([stations, np.add.outer(marks, offsets - offsets[:, None]).reshape(-1, len(axles))])
        return self.impact * self.lanes(one_lane) * np.einsum("a,saf->sf", axles, self.reactions(stations))

    @property
    def impact(self):
        return 1 + min(50 / (np.ptp(self.supports) + 125), 0.3) if self.lfr else 1.33

    def lane_patterns(self, lines):
        """The frames' loads from 0.64 klf wherever each of these lines, by frame, is positive."""
        edges = np.linspace(self.supports[0], self.supports[-1], 4001)
        shares = self.reactions((edges[1:] + edges[:-1]) / 2)
        return 0.64 * self.lanes() * (edges[1] - edges[0]) * ((shares @ lines.T > 0).T @ shares)

    def diagram(self, place):
        depth, top, bottom, top_inset, bottom_inset = self._at(self.places[place])
        layers, arch = ((top, top_inset), (bottom, depth - bottom_inset)), self.arch
        return _polygon(
            arch["rib"]["width_in"], depth, layers, arch["fc_ksi"], arch["fy_ksi"], "LFR" if self.lfr else ""
        )

    def bending(self, place, dead, live):
        """The least multiple of any of the live (moment, thrust), under any combination of the dead."""
        corners = ConvexHull(np.vstack([live.T, [1e-6, 0], [-1e-6, 0]])).vertices  # at a hinge they lie in a line
        rays, diagram = live[:, corners[corners < live.shape[1]]], self.diagram(place)
        return min(multiples(diagram, dead[:2, :, place] @ each, rays).min() for each in self.combinations)

    def magnified(self, place, dead, unit, loads):
        """The same with the moment magnifier, for these loads on the frames."""
        arch, half = self.arch, self.arch["span_ft"] / 2
        table = {"fixed": (0.7, 0.7, 0.72), "pinned": (1.04, 1.1, 1.16), "three_hinged": (1.16, 1.13, 1.16)}
        factor = table[arch["supports"]][np.digitize(arch["rise_ft"] / arch["span_ft"], (0.2, 0.3))]
        length = 12 * factor * np.hypot(np.diff(self.x), np.diff(self.axis(self.x))).sum() / 2
        at = [np.flatnonzero(abs(self.places - x) < 1e-6)[side] for x, side in ((-half / 2, 0), (half / 2, 1))]
        standing, live = np.einsum("edp,d->ep", dead, self.combinations[0]), np.einsum("efp,sf->eps", unit, loads)
        greatest = abs(standing[0, at, None] + (1.3 if self.lfr else 1.35) * live[0, at]).max(axis=1)
        creep = np.minimum(abs(standing[0, at]) / greatest, 1)
        inertia = arch["rib"]["width_in"] * np.array([self._at(x)[0] for x in self.places[at]]) ** 3 / 12
        stiffness = 57 * np.sqrt(1000 * arch["fc_ksi"]) * inertia / 2.5 / (1 + creep)
        critical = (0.85 if self.lfr else 0.75) * np.pi**2 * stiffness / length**2

        def spare(multiple):
            used = ((standing[1, at, None] + multiple * live[1, at]) / critical[:, None]).max(axis=0)
            if used.max() >= 1:
                return -1
            delta, (moment, thrust) = 1 / (1 - used.clip(0)), multiple * live[:2, place]
            gained = self.lfr * (delta - 1) * standing[0, place]
            return self.bending(place, dead, np.array([gained + delta * moment, thrust])) - 1

        return brentq(spare, 1e-3, 50, xtol=1e-6) if spare(1e-3) > 0 else 0.0

    def shear(self, place, dead, live):
        """By LFR, with no hoops and the rib in compression."""
        depth, _, _, *insets = self._at(self.places[place])
        width, (_, dead_thrust, dead_shear) = self.arch["rib"]["width_in"], 1.3 * dead[:, :, place].sum(axis=1)
        bare = 0.85 * 2 * np.sqrt(1000 * self.arch["fc_ksi"]) * width * (depth - max(insets)) / 1000
        slope = bare / (2 * width * depth)
        if abs(dead_shear) >= bare + slope * dead_thrust:
            return 0.0
        usage = (abs(live[2]) - slope * live[1]) / (bare + slope * dead_thrust - np.sign(live[2]) * dead_shear)
        return 1 / usage.max() if usage.max() > 0 else np.inf

    def _at(self, x):
        stations = self.stations
        near = [np.searchsorted(stations["x_ft"], x + 1e-6) - 1, np.searchsorted(stations["x_ft"], x - 1e-6)]
        steel = (stations[f"{face}_steel_in2"][near].min() for face in ("top", "bottom"))
        insets = (stations[f"{face}_inset_in"][near].max() for face in ("top", "bottom"))
        return np.interp(x, stations["x_ft"], stations["depth_in"]), *steel, *insets


def rib_multiples(data, trucks, at_ft=None, lane=False, one_lane=False):
    """By limit state and x, the least multiple of unfactored trucks, each (axles, spacings): at these x, or at all."""
    found, analysis = {"axial_flexure": {}, "shear": {}}, data["rating"].get("analysis", "combined")
    for side in (0, 1):
        rib = PlainRib(data, side)
        loads = np.vstack([rib.stepped(*truck, one_lane) for truck in trucks])
        for combined in {False, analysis == "combined"}:
            dead, unit = rib.effects(combined)
            for place, x in enumerate(rib.places.round(6).tolist()):
                repeats = place % 2 == 0 < place and place // 2 not in rib.nodes  # forces jump only at a frame
                if repeats or (at_ft is not None and x not in at_ft):
                    continue
                lines, here = unit[:, :, place], loads
                if lane:
                    patterns = rib.lane_patterns(np.array([lines[0], -lines[0], lines[1], 0 * lines[0]]))
                    here = np.vstack([loads + pattern for pattern in patterns])
                live, least = lines @ here.T, {}
                if analysis == "magnifier":
                    least["axial_flexure"] = rib.magnified(place, dead, unit, here)
                else:
                    least["axial_flexure"] = rib.bending(place, dead, live[:2])
                if rib.lfr:
                    least["shear"] = rib.shear(place, dead, live)
                for state, multiple in least.items():
                    found[state][x] = min(found[state].get(x, np.inf), multiple)
    return found
