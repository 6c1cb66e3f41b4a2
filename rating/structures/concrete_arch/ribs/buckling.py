"""How near a rib is to buckling in its plane."""

from collections.abc import Sequence
from dataclasses import dataclass

from analysis.arrays import Floats
from analysis.frame import THRUST
from rating.concurrent_loading import LineSweep, Worst, first_effect
from rating.load_cases import LoadCase
from rating.structures.concrete_arch.ribs.checks import THRUST_PATTERNS
from rating.structures.concrete_arch.ribs.forces import LoadedRib


@dataclass(frozen=True, eq=False)
class Buckling:
    multiplier: float
    """On the factored dead load and the factored vehicle together."""
    case: LoadCase
    shape: Floats


def least_buckling(ribs: Sequence[LoadedRib], cases: Sequence[LoadCase]) -> Buckling:
    """With the vehicle that gives the greatest thrust at the crown, at the operating level or its own."""
    found = []
    for loaded in ribs:
        lines = loaded.first_order.lines_of(THRUST, places=loaded.rib.places_at([0.0])[:1])
        sweep, options = LineSweep(lines, "moment", THRUST_PATTERNS), loaded.materials.options
        worst = {
            case: Worst.of(sweep.trials(case, options), loaded.share(case.special_permit), first_effect)
            for case in cases
            if case.level != "inventory"
        }
        case = max(worst, key=lambda case: float(case.strength_factor) * worst[case].effects.item())
        multiplier, shape = loaded.buckling(
            float(case.strength_factor) * loaded.live_at_frames_kip(worst[case].stand(0))
        )
        found.append(Buckling(multiplier, case, shape))
    return min(found, key=lambda each: each.multiplier)
