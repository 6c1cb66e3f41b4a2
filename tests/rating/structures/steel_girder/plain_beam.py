"""A continuous beam by the unit-load method on a fine grid, with trucks stepped across it. Kip and ft."""

from itertools import accumulate, pairwise

import numpy as np

STEP = 0.25  # of a truck; every axle spacing is a multiple of it
NEAR = 1e-6


class Beam:
    """The piers' reactions are the redundants of one long simple span."""

    def __init__(self, spans, changes, inertia_at):
        self.supports = [0.0, *accumulate(spans)]
        self.length = length = self.supports[-1]
        edges = sorted({*self.supports, *changes})
        self.grid = x = np.unique(np.concatenate([np.linspace(0, length, 6001), edges]))
        pieces = np.array([inertia_at((a + b) / 2) for a, b in pairwise(edges)])
        inertia = pieces[np.searchsorted(edges, (x[1:] + x[:-1]) / 2).clip(1, len(pieces)) - 1]
        piers, sags, dx = np.array(self.supports[1:-1]), [], np.diff(x)
        for pier in piers:
            moment = np.minimum(x * (length - pier), pier * (length - x)) / length
            slope = np.append(0, np.cumsum((moment[1:] + moment[:-1]) / 2 / inertia * dx))
            rise = np.append(0, np.cumsum((slope[1:] + slope[:-1]) / 2 * dx))
            sags.append(rise[-1] * x / length - rise)
        inner = np.linalg.solve([np.interp(piers, x, sag) for sag in sags], sags) if sags else np.zeros((0, len(x)))
        last = (x - piers @ inner) / length
        self.reactions = [1 - last - inner.sum(axis=0), *inner, last]

    def ordinates(self, effect, x, side, at, lean=0):
        """The effect just to one `side` of x, of a unit load at each of `at`; one on x counts to the side `lean`."""
        on = (at > -NEAR) & (at < self.length + NEAR)
        reactions = {s: np.interp(at, self.grid, r) for s, r in zip(self.supports, self.reactions, strict=True)}
        if effect == "reaction":
            return on * next(r for s, r in reactions.items() if abs(s - x) < NEAR)
        behind = [(s, r) for s, r in reactions.items() if s < x + side * NEAR]
        if effect == "moment":
            return on * (sum(r * (x - s) for s, r in behind) - np.maximum(x - at, 0))
        return on * (sum(r for _, r in behind) - (at < x - lean * NEAR))

    def cells(self, *edges):
        """The middles and lengths of short pieces of the beam, none of which straddles an edge."""
        cuts = np.unique(np.concatenate([np.linspace(0, self.length, 1501), self.supports, edges]))
        return (cuts[1:] + cuts[:-1]) / 2, np.diff(cuts)

    def dead(self, effect, x, side, lines, points):
        """Of line loads (klf, from, to) and point loads (kip, station)."""
        at, lengths = self.cells(x, *(edge for line in lines for edge in line[1:]))
        areas = self.ordinates(effect, x, side, at) * lengths
        total = sum(klf * areas[(at > start) & (at < end)].sum() for klf, start, end in lines)
        return total + sum(kip * self.ordinates(effect, x, side, np.array([a]), -side)[0] for kip, a in points)


class Line:
    """One influence line, signed so that the effect sought is positive. `boost` multiplies a load on the station."""

    def __init__(self, beam, effect, x, side, sign, boost=1.0):
        back = int(x / STEP) + 1
        self.supports = beam.supports
        self.at = x + STEP * np.arange(-back, int((beam.length - x) / STEP) + 2)
        self.values = sign * beam.ordinates(effect, x, side, self.at, sign)
        self.values[back] *= boost
        at, lengths = beam.cells(x)
        self.area = float(np.maximum(sign * beam.ordinates(effect, x, side, at), 0) @ lengths)

    def passes(self, axles, spacings, drop):
        """The effect at every step, for each direction."""
        values = np.maximum(self.values, 0) if drop else self.values
        offsets = [0, *accumulate(round(spacing / STEP) for spacing in spacings)]
        effects = np.zeros((2, len(values) + offsets[-1]))
        for kip, offset in zip(axles, offsets, strict=True):
            effects[0, offset : offset + len(values)] += kip * values
            effects[1, offset : offset + len(values)] += kip * values[::-1]
        return effects

    def truck(self, axles, spacings, drop=False):
        return max(0.0, float(self.passes(axles, spacings, drop).max()))

    def two_trucks(self, axles, spacings, least_gap):
        apart, best = round((sum(spacings) + least_gap) / STEP), 0.0
        for effects in self.passes(axles, spacings, True):
            padded = np.append(np.zeros(apart), effects)
            best = max(best, float((padded[apart:] + np.maximum.accumulate(padded)[:-apart]).max()))
        return best

    def peaks(self):
        """The greatest ordinate of each span, greatest first."""
        spans = zip(self.supports, self.supports[1:], strict=False)
        return sorted(max(0.0, self.values[(self.at > a - NEAR) & (self.at < b + NEAR)].max()) for a, b in spans)[::-1]
