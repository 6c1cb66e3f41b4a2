"""Influence lines that remember where each train of axles is worst, so that none crosses them twice."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from analysis import cubics
from analysis.arrays import Floats, Indices
from analysis.influence import InfluenceLines
from analysis.moving_loads import AxleTrain, Placement, worst_placement, worst_placements

_SAME_DECIMALS = 7


class SweptLines:
    """A row is a line times a sign: all lines times the first sign, and then all times the next.

    A train runs both ways, so of two rows that mirror each other, as on a symmetric beam, it crosses only one.
    """

    def __init__(self, lines: InfluenceLines, signs: Sequence[int] = (1, -1)) -> None:
        self.lines, self._signs = lines, signs
        self._signed = InfluenceLines.join([lines if sign > 0 else -lines for sign in signs])
        self._placements: dict[tuple[AxleTrain, bool], Placement] = {}

    def felt(self, drops_relief: bool) -> InfluenceLines:
        return self._signed.positive_part if drops_relief else self._signed

    def placement(self, train: AxleTrain, drops_relief: bool) -> Placement:
        if (train, drops_relief) not in self._placements:
            if drops_relief:
                found = self.placement_on(np.arange(len(self._signed)), train, drops_relief)
            else:
                rows, lines = self._distinct
                found = Placement.join(worst_placements(lines, train, self._signs))
                found = self._mirrored(found, rows, np.arange(len(self._signed)))
            self._placements[train, drops_relief] = found
        return self._placements[train, drops_relief]

    def placement_on(self, rows: Indices, train: AxleTrain, drops_relief: bool) -> Placement:
        """For some rows alone, and not remembered."""
        swept = np.unique(self._originals[rows])
        return self._mirrored(worst_placement(self.felt(drops_relief)[swept], train), swept, rows)

    def _mirrored(self, found: Placement, swept: Indices, rows: Indices) -> Placement:
        found, mirrored = found[np.searchsorted(swept, self._originals[rows])], self._originals[rows] != rows
        found.stations_ft[mirrored] = self._end_ft - found.stations_ft[mirrored]
        return found

    @cached_property
    def _end_ft(self) -> float:
        return float(self.lines.knots_ft[0, [0, -1]].sum())

    @cached_property
    def _distinct(self) -> tuple[Indices, InfluenceLines]:
        """The lines that must be swept, and their rows."""
        lines = np.unique(self._originals % len(self.lines))
        return np.add.outer(len(self.lines) * np.arange(len(self._signs)), lines).ravel(), self.lines[lines]

    @cached_property
    def _originals(self) -> Indices:
        """For each row, that of an earlier line which it mirrors, or else itself. Four points fix each cubic."""
        knots_ft, count = self._signed.knots_ft, len(self.lines)
        lengths_ft = np.diff(knots_ft)[..., None]
        points_ft = knots_ft[:, :-1, None] + lengths_ft * np.linspace(0, 1, 4)
        values = (cubics.evaluate(self._signed.pieces[..., None], points_ft) * (lengths_ft > 1e-9)).reshape(
            len(knots_ft), -1
        )

        def keys(*parts: Floats) -> list[bytes]:
            return [row.tobytes() for row in np.hstack(parts).round(_SAME_DECIMALS) + 0.0]

        rows = {key: row for row, key in enumerate(keys(knots_ft, values))}
        own = np.arange(len(knots_ft))
        twins = np.array(list(map(rows.get, keys(self._end_ft - knots_ft[:, ::-1], values[:, ::-1]), own)))
        return np.where(twins % count < own % count, twins, own)
