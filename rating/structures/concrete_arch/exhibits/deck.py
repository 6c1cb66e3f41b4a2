"""The models of an arch's deck side by side, and when to try the refined one."""

from collections.abc import Iterator

from rating.bridge_file.problems import InputError
from rating.equation import rate_check
from rating.exhibits import deciding_outcome, table
from rating.formatting import rating_factor, words
from rating.load_cases import LoadCase
from rating.pipeline import Evaluation, lowest_by, no_progress
from rating.posting.loads import decisive_cases, is_posting_vehicle
from rating.records.report import Table
from rating.records.result import Finding, Row
from rating.structures.concrete_arch.floor.cross_frames import Floor
from rating.structures.concrete_arch.floor.deck_rating import deck_rating
from rating.structures.concrete_arch.floor.floor_beams import floor_beam_member
from rating.structures.concrete_arch.floor.stringers import all_stringers
from rating.structures.concrete_arch.materials import Materials
from rating.structures.concrete_arch.model import ArchModel
from rating.structures.concrete_arch.schema import ArchBridge, DeckAnalysis

_LIMIT_STATES = ("flexure", "negative_flexure", "shear")


def deck_tables(evaluation: Evaluation[ArchBridge]) -> Iterator[Table]:
    stringers, chosen = evaluation.bridge.structure.stringers, evaluation.bridge.rating.deck_analysis
    if not stringers and chosen != "deck_model":
        return
    case, members = deciding_outcome(evaluation).case, _members(evaluation)
    notes = [f"Rating factors for {case.vehicle.name}, {case.level} level. The rating is by {_title(chosen)}."]
    analyses: tuple[DeckAnalysis, ...] = (
        ("direct", "lever_rule", "deck_model") if stringers else ("direct", "deck_model")
    )
    columns: dict[str, dict[tuple[str, str], float]] = {}
    for analysis in analyses:
        if analysis == chosen:
            rows = _rows(evaluation, case)
        else:
            rows, remarks = _by_another(evaluation, analysis, case)
            notes += remarks
        if rows:
            columns[words(analysis).capitalize()] = {(row.member, row.limit_state): row.rf for row in rows}
    keys = [(member, limit_state) for member in members for limit_state in _LIMIT_STATES]
    cells = {key: [rating_factor(each[key]) if key in each else "" for each in columns.values()] for key in keys}
    yield table(
        "Floor beams and stringers by each model of the deck",
        " ".join([*notes, "An empty cell is one that the model does not rate."]),
        {"Member": None, "Limit state": None, **dict.fromkeys(columns, 2)},
        ([words(member).capitalize(), words(state), *rfs] for (member, state), rfs in cells.items() if any(rfs)),
    )


def deck_findings(evaluation: Evaluation[ArchBridge]) -> Iterator[Finding]:
    bridge, rules = evaluation.bridge, evaluation.profile.posting
    if bridge.rating.deck_analysis == "deck_model" or bridge.structure.skew_deg:
        return
    cases = (case for case in decisive_cases(evaluation.cases, rules) if is_posting_vehicle(case.vehicle, rules))
    if low := [row for case in cases for row in _rows(evaluation, case) if row.rf < 1]:
        row = min(low, key=lambda row: row.rf)
        yield Finding(
            code="deck_model_may_help",
            title="The deck model may help",
            message=f"By {_title(bridge.rating.deck_analysis)}, the {words(row.member)} rates {rating_factor(row.rf)} "
            f"in {words(row.limit_state)} for {row.vehicle}. The deck model (rating.deck_analysis) lets the slab share "
            "a wheel among the beams. It gains most in flexure and little in shear at a support, and can rate lower.",
            values={"members": list(dict.fromkeys(each.member for each in low)), "lowest_rf": row.rf},
        )


def _title(analysis: DeckAnalysis) -> str:
    return f"the {words(analysis)}{' model' * (analysis == 'direct')}"


def _floor(evaluation: Evaluation[ArchBridge]) -> Floor:
    assert isinstance(evaluation.model, ArchModel)
    return evaluation.model.floor


def _members(evaluation: Evaluation[ArchBridge]) -> list[str]:
    floor = _floor(evaluation)
    beams = dict.fromkeys(floor_beam_member(placed) for placed in reversed(floor.deck.frames))
    return [*beams, *(stringer.member for stringer in all_stringers(floor))]


def _rows(evaluation: Evaluation[ArchBridge], case: LoadCase) -> list[Row]:
    members, rows = _members(evaluation), (each.row for each in evaluation.governing if each.case is case)
    return [row for row in rows if row.member in members and row.limit_state in _LIMIT_STATES]


def _by_another(
    evaluation: Evaluation[ArchBridge], analysis: DeckAnalysis, case: LoadCase
) -> tuple[list[Row], list[str]]:
    """The deck alone, for one vehicle. With the rows comes what must be said of them."""
    options = evaluation.bridge.rating.model_copy(update={"deck_analysis": analysis})
    materials = Materials(evaluation.bridge.model_copy(update={"rating": options}), evaluation.profile)
    try:
        model = deck_rating(Floor(materials, _floor(evaluation).deck), [case], no_progress)
    except InputError as refusal:
        return [], [problem.message.partition(". ")[0] + "." for problem in refusal.problems]
    outcomes = (outcome for check in model.checks for outcome in rate_check(check, case, options.method))
    new = (each for each in model.warnings if each.needs_acceptance and each not in evaluation.model.warnings)
    rows = [each.row for each in lowest_by(outcomes, lambda row: (row.member, row.limit_state))]
    return rows, [warning.message for warning in new]
