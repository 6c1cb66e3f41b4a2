"""Influence lines held exactly, as piecewise cubics, so that no result depends on a grid."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from analysis import cubics
from analysis.arrays import Flags, Floats, Indices

_BESIDE_FT = 1e-7
_SPIKE_FT = 1e-5


@dataclass(frozen=True, eq=False)
class InfluenceLines:
    """A set of lines, each zero outside its first and last knot. A line may jump at one knot."""

    knots_ft: Floats
    """Shape (lines, pieces + 1), ascending. A piece may have no length."""
    pieces: Floats
    """Shape (4, lines, pieces): cubics in the station of the unit load."""

    def __len__(self) -> int:
        return len(self.knots_ft)

    def __getitem__(self, lines: slice | Flags | Indices) -> "InfluenceLines":
        return InfluenceLines(self.knots_ft[lines], self.pieces[:, lines])

    def __neg__(self) -> "InfluenceLines":
        return InfluenceLines(self.knots_ft, -self.pieces)

    @staticmethod
    def join(sets: Sequence["InfluenceLines"]) -> "InfluenceLines":
        """Sets with the same number of pieces, as one."""
        return InfluenceLines(
            np.concatenate([lines.knots_ft for lines in sets]), np.concatenate([lines.pieces for lines in sets], axis=1)
        )

    def ordinates(self, stations_ft: Floats) -> Floats:
        """The lines at stations of shape (lines, n). On a jump, the greater side counts."""
        before, after = (self._pieces_at(stations_ft + step) for step in (-_BESIDE_FT, _BESIDE_FT))
        return np.maximum(cubics.evaluate(before, stations_ft), cubics.evaluate(after, stations_ft))

    def ordinates_of(self, line: int, stations_ft: Sequence[float]) -> list[float]:
        """The same for one line. For a few stations, plain floats are several times faster than arrays."""
        knots_ft, pieces = self.knots_ft[line].tolist(), [[0.0] * 4, *self.pieces[:, line].T.tolist(), [0.0] * 4]

        def beside(x: float, step: float) -> float:
            c0, c1, c2, c3 = pieces[bisect_right(knots_ft, x + step)]
            return float(c0 + x * (c1 + x * (c2 + x * c3)))

        return [max(beside(x, -_BESIDE_FT), beside(x, _BESIDE_FT)) for x in stations_ft]

    def ordinates_beside(self, stations_ft: Floats, sides: Indices) -> Floats:
        """The same just before (-1) or just after (1) the stations, with a side for each line."""
        return cubics.evaluate(self._pieces_at(stations_ft + _BESIDE_FT * sides[:, None]), stations_ft)

    def area(self) -> Floats:
        """The effect of a unit uniform load over the whole length."""
        return np.asarray(cubics.integrate(self.pieces, self.knots_ft[:, :-1], self.knots_ft[:, 1:]).sum(axis=1))

    def areas_between(self, edges_ft: Floats) -> Floats:
        """Shape (lines, stretches): the effect of a unit uniform load between each two edges."""
        knots_ft = np.clip(self.knots_ft[:, None, :], edges_ft[:-1, None], edges_ft[1:, None])
        return np.asarray(cubics.integrate(self.pieces[:, :, None], knots_ft[..., :-1], knots_ft[..., 1:]).sum(axis=2))

    def with_spike(self, stations_ft: Floats, sides: Indices, heights: Floats) -> "InfluenceLines":
        """Each line raised for one load alone: that which stands at its station, on the given side of any jump."""
        edges_ft = np.column_stack([stations_ft, stations_ft + _SPIKE_FT * sides])
        knots = np.sort(np.hstack([self.knots_ft, edges_ft]), axis=1)
        middles_ft = (knots[:, :-1] + knots[:, 1:]) / 2
        pieces = self._pieces_at(middles_ft)
        pieces[0] += heights[:, None] * (np.abs(middles_ft - edges_ft.mean(axis=1, keepdims=True)) < _SPIKE_FT / 2)
        return InfluenceLines(knots, pieces)

    @cached_property
    def changes(self) -> Floats:
        """Shape (lines x knots, 4): what each knot adds to the cubic before it."""
        return np.diff(self.pieces, axis=2, prepend=0.0, append=0.0).reshape(4, -1).T.copy()

    @cached_property
    def positive_part(self) -> "InfluenceLines":
        """The lines with every negative ordinate set to zero."""
        roots = cubics.zero_crossings(self.pieces, self.knots_ft[:, :-1], self.knots_ft[:, 1:])
        roots = np.sort(np.concatenate(list(roots), axis=1), axis=1)
        roots = roots[:, ~np.isnan(roots).all(axis=0)]
        knots = np.sort(np.hstack([self.knots_ft, np.where(np.isnan(roots), self.knots_ft[:, -1:], roots)]), axis=1)
        start, end = knots[:, :-1], knots[:, 1:]
        pieces = self._pieces_at((start + end) / 2)
        return InfluenceLines(knots, np.where(cubics.integrate(pieces, start, end) > 0, pieces, 0.0))

    def _pieces_at(self, stations_ft: Floats) -> Floats:
        piece = (stations_ft[:, :, None] >= self.knots_ft[:, None, :]).sum(axis=2)
        count = self.pieces.shape[2]
        found = self.pieces[:, np.arange(len(self))[:, None], np.clip(piece - 1, 0, count - 1)]
        return np.asarray(found * ((piece > 0) & (piece <= count)))
