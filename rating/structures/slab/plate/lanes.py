"""Where wheels may run across a slab."""

from dataclasses import dataclass

import numpy as np

from analysis.arrays import Flags, Floats
from rating.deck_loading import Lanes
from rating.provisions.traffic import CURB_CLEARANCE_FT, TRUCK_GAP_FT, WHEEL_GAUGE_FT, design_lanes
from rating.structures.slab.schema import SlabBridge

_ROUNDING_FT = 1e-7


@dataclass(frozen=True)
class Roadway:
    alone_ft: tuple[float, float]
    """The y of the rightmost and the leftmost wheel line of a truck by itself."""
    abreast_ft: tuple[float, float]
    """The same for several trucks."""
    pitch_ft: float
    lanes: int
    """That the roadway has, or that the engineer loads."""
    trucks: int
    """That fit abreast in them."""

    @classmethod
    def of(cls, bridge: SlabBridge) -> "Roadway":
        slab, options = bridge.structure, bridge.rating
        lanes = min(int(float(design_lanes(slab.roadway_ft))), options.loaded_lanes or 100)
        # Two lanes on less than 20 ft keep their gap, and come closer to the curbs.
        spare_ft = slab.roadway_ft - 2 * WHEEL_GAUGE_FT - TRUCK_GAP_FT
        alone_ft, abreast_ft = (
            bridge.wheel_limits_ft(clearance_ft)
            for clearance_ft in (CURB_CLEARANCE_FT, min(CURB_CLEARANCE_FT, spare_ft / 2))
        )
        pitch_ft = WHEEL_GAUGE_FT + options.truck_gap_ft
        trucks = min(lanes, int((abreast_ft[1] - abreast_ft[0] + options.truck_gap_ft + _ROUNDING_FT) / pitch_ft))
        return cls(alone_ft, abreast_ft if trucks > 1 else alone_ft, pitch_ft, lanes, trucks)

    def paths(self, step_ft: float) -> Lanes:
        """Stepped in from both limits, and from each of those again for the trucks that stand close beside it."""
        half_ft = WHEEL_GAUGE_FT / 2
        (right_ft, left_ft), packed_ft = self.abreast_ft, self.pitch_ft * np.arange(self.trucks)
        steps_ft = np.arange(0, left_ft - right_ft, step_ft)
        inward_ft = half_ft + np.concatenate(
            [np.add.outer(steps_ft, [0, self.pitch_ft, -self.pitch_ft]).ravel(), packed_ft]
        )
        offsets_ft = np.concatenate([right_ft + inward_ft, left_ft - inward_ft])
        offsets_ft = np.sort(
            [*offsets_ft[_between(offsets_ft, self.abreast_ft)], *np.add(self.alone_ft, [half_ft, -half_ft])]
        )
        offsets_ft = offsets_ft[np.diff(offsets_ft, prepend=-np.inf) > _ROUNDING_FT]
        return Lanes(offsets_ft, _between(offsets_ft, self.alone_ft), self.pitch_ft, self.trucks)


def _between(offsets_ft: Floats, wheel_limits_ft: tuple[float, float]) -> Flags:
    (right_ft, left_ft), half_ft = wheel_limits_ft, WHEEL_GAUGE_FT / 2 - _ROUNDING_FT
    return (offsets_ft >= right_ft + half_ft) & (offsets_ft <= left_ft - half_ft)
