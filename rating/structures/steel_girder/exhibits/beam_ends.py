"""All ends of the bridge, worst first, with the thickness at which each stops carrying a legal load."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rating.equation import Outcome, rating_factor
from rating.exhibits import deciding_outcome, subject_of, table
from rating.formatting import heading, listing, numbered, tons
from rating.formatting import rating_factor as cut
from rating.load_cases import LoadCase
from rating.pipeline import Evaluation
from rating.posting.loads import decisive_cases, restricting_rf
from rating.records.report import Table
from rating.records.result import Finding, RatingWarning
from rating.structures.steel_girder.end_window import BeamEnd
from rating.structures.steel_girder.ends.checks import REFINED, factored_resistance
from rating.structures.steel_girder.ends.limits import name_of
from rating.structures.steel_girder.ends.resistance import STIFFENED, UNSTIFFENED, Ends
from rating.structures.steel_girder.materials import Materials
from rating.structures.steel_girder.model import model_of
from rating.structures.steel_girder.schema import SteelBridge
from rating.warnings import warning
from rating.working.terms import number

_NO_DEAD_LOAD = "does not carry its dead load by this method"
_STEPS_PER_IN = 1000
_MOST_BY_VEHICLE = 6
Cells = list[str | float]


@dataclass(frozen=True, eq=False)
class RatedEnd:
    end: BeamEnd
    materials: Materials
    outcomes: dict[tuple[LoadCase, str], tuple[Outcome, int]]
    """By load case and limit state, with the end's place in that check."""
    case: LoadCase
    """The legal vehicle with the greatest reaction here."""

    @cached_property
    def capacities_kip(self) -> dict[str, float]:
        return {name: float(each.capacity_by_place[at]) for (_, name), (each, at) in self.outcomes.items()}

    @cached_property
    def by_code(self) -> list[str]:
        """The limit states that are posted on, the governing one first."""
        return sorted((name for name in self.capacities_kip if name != REFINED), key=self.capacities_kip.__getitem__)

    def rf(self, case: LoadCase, limit_state: str = "") -> float:
        outcome, place = self.outcomes[case, limit_state or self.by_code[0]]
        return float(outcome.rf_by_place[place])

    @cached_property
    def reactions_kip(self) -> tuple[float, float]:
        """Factored, dead and live."""
        outcome, place = self.outcomes[self.case, self.by_code[0]]
        solution = outcome.solution()
        return solution.dead_load.at((0, 0, place)), float(solution.live_load.value[:, place].max())

    @cached_property
    def threshold_in(self) -> tuple[float, float] | None:
        """The least mean and average thickness from which RF is 1 or more. None if as built is not enough."""
        built_in = self.end.section.web_thickness_in
        trial_in = np.append(np.arange(int(built_in * _STEPS_PER_IN) + 1) / _STEPS_PER_IN, built_in)
        ends = Ends([self.end], self.materials, trial_in)
        capacity_kip = np.min([factored_resistance(ends, name).value + 0 * trial_in for name in self.by_code], axis=0)
        failing = np.flatnonzero(rating_factor(number(capacity_kip), *map(number, self.reactions_kip)).value < 1)
        first = int(failing[-1]) + 1 if failing.size else 0
        if first == len(trial_in):
            return None
        return float(trial_in[first]), float(
            np.ceil(ends.average_in.value[first] * _STEPS_PER_IN - 1e-9) / _STEPS_PER_IN
        )


def rated_ends(evaluation: Evaluation[SteelBridge], worn_only: bool = False) -> list[RatedEnd]:
    model, rules = model_of(evaluation), evaluation.profile.posting
    ends_of = {
        each.check: [(at, end) for at, end in enumerate(each.ends) if end.loss or not worn_only] for each in model.ends
    }
    found: dict[BeamEnd, dict[tuple[LoadCase, str], tuple[Outcome, int]]] = {}
    for outcome in evaluation.outcomes:
        for place, end in ends_of.get(outcome.check, ()) if outcome.row.member == outcome.check.member else ():
            found.setdefault(end, {})[outcome.case, outcome.row.limit_state] = outcome, place
    posted_on = [case for case in decisive_cases(evaluation.cases, rules) if restricting_rf(case.vehicle, rules)]
    legal = [case for case in posted_on if case.vehicle.category != "emergency"]
    cases, materials, rated = legal or [deciding_outcome(evaluation).case], model.spans[0].girder.materials, []
    for end, outcomes in found.items():
        any_case = RatedEnd(end, materials, outcomes, cases[0])
        rated.append(
            RatedEnd(end, materials, outcomes, min(cases, key=lambda case: _heaviest_first(any_case.rf(case))))
        )
    return sorted(rated, key=lambda each: (round(each.rf(each.case), 9), each.end.girder, each.end.support))


def _heaviest_first(rf: float) -> float:
    """Below zero a lighter vehicle rates lower."""
    return abs(rf)


def end_tables(evaluation: Evaluation[SteelBridge]) -> Iterator[Table]:
    if not (rated := rated_ends(evaluation)):
        return
    worn = [each for each in rated if each.end.loss]
    headings = {"End": None, "Governs": None, "Capacity, kip": 1, "Dead, kip": 1, "Live, kip": 1, "Vehicle": None}
    repairs = table(
        "Beam ends, worst first",
        "The repair list. Factored reactions, each of the legal vehicle that bears hardest on that end.",
        headings | {"RF": 2, "Tons": 1, "Finding": None},
        _by_end(rated, _repair_row),
    )
    yield repairs.model_copy(update={"leading": bool(worn)})
    headings = {"End": None, "Lc": 2, "H": 2, "tw": 3, "t ave": 3, "tf": 3, "Resistances, kip, and formula": None}
    sizes = table(
        "Beam ends: what is left",
        "In inches. Lc is the window, H its holes, tw the mean of its steel, t ave the average with holes and tf the "
        "flange. The last two columns are where that vehicle's RF is 1, with today's holes and flange, rounded up.",
        headings | {"tw at RF 1": 3, "t ave at RF 1": 3},
        _by_end(rated, _detail_row),
    )
    yield sizes.model_copy(update={"leading": bool(worn)})
    if shown := worn[:_MOST_BY_VEHICLE]:
        yield table(
            "Corroded ends by vehicle",
            f"Rating factor and, in brackets, tons{f', of the {len(shown)} worst' * (len(worn) > len(shown))}.",
            {"Vehicle": None, "Level": None} | {name_of(each.end).capitalize(): 2 for each in shown},
            (
                [case.vehicle.name, case.level, *(_rf_and_tons(each.rf(case), case) for each in shown)]
                for case in evaluation.cases
            ),
        )


def end_findings(evaluation: Evaluation[SteelBridge]) -> Iterator[Finding]:
    if worn := rated_ends(evaluation, worn_only=True):
        yield _threshold_finding(worn[0])
    yield from (_refined_finding(each) for each in worn if REFINED in each.capacities_kip)


def end_cautions(evaluation: Evaluation[SteelBridge]) -> Iterator[RatingWarning]:
    if failing := [name_of(each.end) for each in rated_ends(evaluation, worn_only=True) if each.rf(each.case) < 0]:
        yield warning("end_below_dead_load", " ".join(f"The end at {name} {_NO_DEAD_LOAD}." for name in failing))


def _tons(rf: float, case: LoadCase) -> str:
    return tons(max(rf, 0) * case.vehicle.gross_tons)


def _rf_and_tons(rf: float, case: LoadCase) -> str:
    return f"{cut(rf)} ({_tons(rf, case)})"


def _by_end(rated: Sequence[RatedEnd], cells: Callable[[RatedEnd], Cells]) -> Iterator[Cells]:
    """Sound ends that are alike share a row."""
    alike: dict[object, list[RatedEnd]] = {}
    for each in rated:
        end = each.end
        key = end if end.loss else (end.section, end.bearing, end.at_pier, np.round(each.reactions_kip, 6).tobytes())
        alike.setdefault(key, []).append(each)
    for same in alike.values():
        supports: dict[tuple[int, ...], list[int]] = {}
        for support in sorted({each.end.support for each in same}):
            girders = tuple(sorted(each.end.girder for each in same if each.end.support == support))
            supports.setdefault(girders, []).append(support)
        names = (f"{numbered('girder', girders)}, {numbered('support', at)}" for girders, at in supports.items())
        yield [heading("; ".join(names)), *cells(same[0])]


def _repair_row(each: RatedEnd) -> Cells:
    end, rf, capacities_kip = each.end, each.rf(each.case), each.capacities_kip
    found = [_NO_DEAD_LOAD] * (rf < 0) + ["bowed web"] * bool(end.loss and end.loss.out_of_plane_in)
    if REFINED in capacities_kip:
        found.append(f"{capacities_kip[REFINED]:.1f} kip by test or analysis")
    finding = "; ".join(found) or ("corroded" if end.loss else "no loss recorded")
    return [
        *(heading(each.by_code[0]), capacities_kip[each.by_code[0]]),
        *(*each.reactions_kip, each.case.vehicle.name, cut(rf), _tons(rf, each.case), finding[0].upper() + finding[1:]),
    ]


def _detail_row(each: RatedEnd) -> Cells:
    ends = Ends([each.end], each.materials)
    branch = (
        "pier, or d/2 from the end" if ends.far_from_end[0] else f"end, N/d {'>' if ends.long_bearing[0] else '≤'} 0.2"
    )
    formulas = ["stiffened"] * (STIFFENED[0] in each.by_code) + [branch] * (UNSTIFFENED[0] in each.by_code)
    resistances = (f"{name.rpartition('_')[2]} {each.capacities_kip[name]:.1f}" for name in each.by_code)
    sizes = (ends.window_in, ends.holed_in, ends.thickness_in, ends.average_in, ends.flange_in)
    threshold: Sequence[str | float] = each.threshold_in or ("none", "none")
    return [*map(float, sizes), heading(f"{', '.join(resistances)} ({'; '.join(formulas)})"), *threshold]


def _threshold_finding(each: RatedEnd) -> Finding:
    ends, found_in = Ends([each.end], each.materials), each.threshold_in
    today = f"{float(ends.thickness_in):.3f} in. ({float(ends.average_in):.3f} in. with its holes)"
    if found_in is None:
        message = "does not rate 1 even with the web's full thickness, as its holes, flange and stiffeners stand"
    elif found_in[0] == 0:
        message = "rates 1 or more on the stiffeners alone"
    else:
        message = f"rates 1 at a mean thickness of {found_in[0]:.3f} in. (t_ave {found_in[1]:.3f} in.)"
    return Finding(
        code="beam_end_threshold",
        title="The worst corroded end",
        message=f"At {name_of(each.end)}, {subject_of(each.case)}, {message}. It has {today}.",
        values={
            "girder": each.end.girder,
            "support": each.end.support,
            "vehicle": each.case.vehicle.name,
            "average_thickness_in": float(ends.average_in),
            "mean_thickness_at_rf_1_in": found_in and found_in[0],
            "average_thickness_at_rf_1_in": found_in and found_in[1],
        },
    )


def _refined_finding(each: RatedEnd) -> Finding:
    assert each.end.loss is not None
    source, rf = each.end.loss.refined_capacity_source, each.rf(each.case, REFINED)
    entered_kip, code_kip = each.capacities_kip[REFINED], each.capacities_kip[each.by_code[0]]
    return Finding(
        code="refined_capacity",
        title=f"Capacity by test or analysis, {name_of(each.end)}",
        message=f"{entered_kip:.1f} kip, beside the code's {code_kip:.1f} kip, both after any condition factor; "
        f"{each.case.vehicle.name} would rate "
        f"{listing((cut(rf), cut(each.rf(each.case))), 'in place of')}. The posting rests on the code's. "
        f"Source: {source}",
        values={"capacity_kip": entered_kip, "code_capacity_kip": code_kip, "rf": rf, "source": source},
    )
