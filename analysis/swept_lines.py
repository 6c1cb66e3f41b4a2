"""Influence lines that remember where each train of axles is worst, so that none crosses them twice."""

from collections.abc import Sequence

from analysis.influence import InfluenceLines
from analysis.moving_loads import AxleTrain, Placement, worst_placements


class SweptLines:
    """Placements are of all the lines times the first sign, and then of all times the next."""

    def __init__(self, lines: InfluenceLines, signs: Sequence[int] = (1, -1)) -> None:
        self.lines, self.signs = lines, signs
        self.signed = InfluenceLines.join([lines if sign > 0 else -lines for sign in signs])
        self._placements: dict[tuple[AxleTrain, bool], Placement] = {}

    def felt(self, drops_relief: bool) -> InfluenceLines:
        return self.signed.positive_part if drops_relief else self.signed

    def placement(self, train: AxleTrain, drops_relief: bool) -> Placement:
        if (train, drops_relief) not in self._placements:
            lines, signs = (self.felt(True), (1,)) if drops_relief else (self.lines, self.signs)
            self._placements[train, drops_relief] = Placement.join(worst_placements(lines, train, signs))
        return self._placements[train, drops_relief]
