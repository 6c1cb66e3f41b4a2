"""Each end of each girder against its reaction."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from rating.checks import Check, fixed
from rating.girders.schema import member_name
from rating.provisions.factors import with_condition
from rating.structures.steel_girder.dead_effects import factored
from rating.structures.steel_girder.end_window import BeamEnd
from rating.structures.steel_girder.ends.resistance import BOUND, Ends, limit_states
from rating.structures.steel_girder.girder import QUANTITIES, Girder
from rating.structures.steel_girder.materials import Materials
from rating.working.terms import Term, given

REFINED = "refined_capacity"
_NOTES = {
    BOUND: "The formula credits the thinned flange with strength. This row takes that credit away.",
    REFINED: "By the capacity that was entered from a test or an analysis. It is for comparison, and never posted on.",
}


@dataclass(frozen=True, eq=False)
class EndCheck:
    """A check's places are these ends."""

    check: Check
    ends: Sequence[BeamEnd]


def factored_resistance(ends: Ends, limit_state: str) -> Term:
    materials: Materials = ends.materials
    if limit_state == REFINED:
        entered_kip = [end.loss.refined_capacity_kip or 0.0 for end in ends.ends if end.loss]
        resistance = given(entered_kip, "φR_n", "Capacity by test or analysis", "kip", "entered by the engineer")
    else:
        resistance = getattr(ends, limit_state)
    resistance = with_condition(resistance, materials.bridge.rating, materials.profile, shear=True)
    return resistance.named("R_R", "Factored resistance", "kip")


def end_checks(girder: Girder) -> Iterator[EndCheck]:
    materials, by_state = girder.materials, dict[str, list[BeamEnd]]()
    for end in (end for number in girder.numbers for end in girder.bridge.ends(number)):
        entered = end.loss is not None and end.loss.refined_capacity_kip is not None
        for limit_state in (*limit_states(end, materials), *[REFINED] * entered):
            by_state.setdefault(limit_state, []).append(end)
    reactions_kip, like = girder.permanent("reaction") if by_state else {}, dict[tuple[BeamEnd, ...], Check]()
    for limit_state, ends in by_state.items():
        resistance = fixed(factored_resistance(Ends(ends, materials), limit_state))
        if tuple(ends) not in like:
            supports, numbers = np.array([(end.support - 1, end.girder) for end in ends]).T
            effects = {stage: values[supports] for stage, values in reactions_kip.items()}
            like[tuple(ends)] = Check(
                member=member_name(numbers[0]),
                limit_state=limit_state,
                quantities=(QUANTITIES["reaction"],),
                resistance=resistance,
                permanent=factored(effects, QUANTITIES["reaction"], materials),
                influence=girder.reactions(supports),
                place="",
                stations_ft=girder.supports_ft[supports],
                parts={member_name(number): np.flatnonzero(numbers == number) for number in np.unique(numbers)},
                names_place=[f"support {end.support}" for end in ends].__getitem__,
            )
        marks = {"advisory": limit_state == REFINED, "note": _NOTES.get(limit_state, "")}
        yield EndCheck(replace(like[tuple(ends)], limit_state=limit_state, resistance=resistance, **marks), ends)  # type: ignore[arg-type]
