"""Trucks side by side: lanes anywhere between the curbs, and in each a truck (Std 3.6)."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from analysis.arrays import Floats, Indices
from analysis.stepped_loads import abreast, paths_taken
from rating.bridge_file.envelope import Options
from rating.formatting import listing
from rating.provisions.traffic import (
    CURB_CLEARANCE_FT,
    WHEEL_GAUGE_FT,
    design_lanes,
    presence_factor,
)
from rating.working.terms import Term, given, number, total

STEP_FT = 0.25
_LANE_FT, _TRUCK_FT = 12.0, WHEEL_GAUGE_FT + 2 * CURB_CLEARANCE_FT
_WHEELS_FT = np.array([-1, 1]) * WHEEL_GAUGE_FT / 2
_ROUNDING_FT = 1e-7


@dataclass(frozen=True, eq=False)
class Pattern:
    """Trucks abreast."""

    trucks: Indices
    presence: Term

    def term(self, wheel_ordinates: Floats) -> Term:
        """The effect of a unit load in each lane, from ordinates of shape (trucks, 2 wheels)."""
        return self.presence * total(map(number, wheel_ordinates[self.trucks].ravel())) / 2


class Lanes:
    def __init__(self, roadway_ft: float, options: Options, marks_ft: Iterable[float]) -> None:
        """Wheels stand on every step from the centreline, and on each of `marks_ft`."""
        count = int(float(design_lanes(roadway_ft)))
        self._method, self.most = options.method, min(count, options.loaded_lanes or count)
        # Two lanes on less than 20 ft keep their gap, and come closer to the curbs.
        self._width_ft = max(min(_LANE_FT, roadway_ft / count), _TRUCK_FT)
        reach_ft = (max(roadway_ft, count * self._width_ft) - self._width_ft) / 2
        alone_ft, slack_ft = (roadway_ft - _TRUCK_FT) / 2, np.array([-1, 1]) * (self._width_ft - _TRUCK_FT) / 2
        steps_ft = STEP_FT * np.arange(-(reach := int(roadway_ft / STEP_FT)), reach + 1)
        marked_ft = np.add.outer(list(marks_ft), _WHEELS_FT).ravel()
        packed_ft = np.add.outer(
            [-reach_ft, reach_ft, *np.add.outer(marked_ft, slack_ft).ravel()],
            self._width_ft * np.arange(1 - count, count),
        )
        self._lanes_ft = _within([*steps_ft, *packed_ft.ravel()], reach_ft)
        edges_ft = np.add.outer(self._lanes_ft, slack_ft)
        self.trucks_ft = _within([*steps_ft, *edges_ft.ravel(), -alone_ft, alone_ft], edges_ft.max())
        self._in_lane = np.searchsorted(self.trucks_ft, edges_ft + _ROUNDING_FT * np.array([-1, 1]))
        self._alone = np.abs(self.trucks_ft) <= alone_ft + _ROUNDING_FT

    def ordinates(self, lines: Callable[[Floats], Floats]) -> Floats:
        """Shape (trucks, 2 wheels, ...), from the effects of unit loads at offsets."""
        found = lines(np.add.outer(self.trucks_ft, _WHEELS_FT).ravel())
        return found.reshape(len(self.trucks_ft), 2, *found.shape[1:])

    def presences(self, special_permit: bool) -> list[Term]:
        """For one loaded lane, two, and so on."""
        if special_permit:
            return [given(1.0, "m", "One lane, with no multiple presence", source="MBE Table 6A.4.5.4.2a-1")]
        return [presence_factor(lanes, self._method) for lanes in range(1, self.most + 1)]

    def worst(self, by_truck: Floats, special_permit: bool) -> tuple[Floats, Callable[[int], Pattern]]:
        """For effects of shape (trucks, places): the greatest at each place, and a way to find its pattern."""
        presences = self.presences(special_permit)
        alone = np.where(self._alone[:, None], by_truck, -np.inf)
        by_lane = np.maximum.reduceat(np.pad(by_truck, ((0, 1), (0, 0))), self._in_lane.ravel())[::2]
        totals = abreast(by_lane, self._lanes_ft, self._width_ft, len(presences))
        by_count = np.array(
            [float(m) * each.max(axis=0) for m, each in zip(presences, [alone, *totals[1:]], strict=True)]
        )

        def pattern(place: int) -> Pattern:
            count = 1 + int(by_count[:, place].argmax())
            if count == 1:
                return Pattern(alone[:, place].argmax(axis=0, keepdims=True), presences[0])
            lanes = paths_taken([each[:, place] for each in totals[:count]], self._lanes_ft, self._width_ft)
            trucks = [first + by_truck[first:last, place].argmax() for first, last in self._in_lane[lanes]]
            return Pattern(np.array(trucks), presences[count - 1])

        return by_count.max(axis=0), pattern

    def offsets_ft(self, pattern: Pattern) -> list[float]:
        return [offset_ft + 0.0 for offset_ft in self.trucks_ft[pattern.trucks].tolist()]

    def describe(self, pattern: Pattern) -> str:
        offsets = [f"{offset_ft:.2f}" for offset_ft in self.offsets_ft(pattern)]
        return f"{len(offsets)} lane{'s' * (len(offsets) > 1)}, centred at y = {listing(offsets)} ft"


def _within(offsets_ft: Iterable[float], reach_ft: float) -> Floats:
    ascending_ft = np.sort([each for each in offsets_ft if abs(each) <= reach_ft + _ROUNDING_FT])
    return np.asarray(ascending_ft[np.diff(ascending_ft, prepend=-np.inf) > _ROUNDING_FT])
