"""Each girder's sections, dead loads and lanes, and its rating at every point."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from analysis.arrays import Floats
from rating.exhibits import deciding_outcome, subject_of, table
from rating.formatting import heading, numbered, rating_factor, runs_of
from rating.girders.distribution import Action
from rating.load_cases import LoadCase
from rating.pipeline import Evaluation
from rating.records.report import Table
from rating.structures.steel_girder.girder import Girder
from rating.structures.steel_girder.model import model_of
from rating.structures.steel_girder.schema import SteelBridge
from rating.structures.steel_girder.span.bending import stages
from rating.structures.steel_girder.span.checks import SpanChecks

_MOST_TABLES_OF_POINTS = 4
_NEGLIGIBLE_RF = 99
Cells = list[str | float]


def girder_tables(evaluation: Evaluation[SteelBridge]) -> Iterator[Table]:
    spans, method = model_of(evaluation).spans, evaluation.bridge.rating.method
    headings = {"Girders": None, "Section": None, "From, ft": 2, "Stage": None, "I, in⁴": 0}
    yield table(
        "Section properties",
        "As inspected. Each section is listed where it first occurs. Moduli are to the outermost steel that is left.",
        headings | {"S bottom, in³": 1, "S top, in³": 1, "Mp, kip-ft": 0},
        (row for span in spans for row in _sections(span)),
    )
    yield table(
        "Dead loads",
        "Unfactored, on one girder. DC1 acts on the bare girder, and the others on the composite one.",
        {"Girders": None, "Item": None, "Stage": None, "Load": 3, "Unit": None, "Where, ft": None},
        (row for span in spans for row in _dead_loads(span.girder)),
    )
    yield table(
        "Distribution factors",
        "In lanes a girder, not wheel lines. "
        + (
            "The skew correction of shear holds at the supports and falls to 1 at midspan. A special permit takes the "
            "greatest one-lane value, over 1.2."
            if method == "LRFR"
            else "An axle that stands on a support takes the lever value, if that is greater."
        ),
        {"Girders": None, "Effect": None, "Where": None, "Candidate": None, "Lanes": 3, "Skew": 3, "Used": 3},
        (row for span in spans for row in _lanes(span.girder)),
    )
    case = deciding_outcome(evaluation).case
    by_span = sorted(
        ((span, rf_by_limit_state(evaluation, span, case)) for span in spans), key=lambda each: _least(each[1])
    )
    for span, factors in by_span[:_MOST_TABLES_OF_POINTS]:
        yield _points(span, factors, case, len(spans) > _MOST_TABLES_OF_POINTS)


def rf_by_limit_state(evaluation: Evaluation[SteelBridge], span: SpanChecks, case: LoadCase) -> dict[str, Floats]:
    """At each place of the girder; infinite where it is not rated."""
    found: dict[str, Floats] = {}
    for outcome in evaluation.outcomes:
        if outcome.case is case and outcome.check in span.checks and outcome.row.member == outcome.check.member:
            rf = np.full_like(outcome.rf_by_place, np.inf)
            rated = outcome.check.parts[outcome.check.member]
            rf[rated] = outcome.rf_by_place[rated]
            rf = rf.reshape(-1, len(span.girder.places)).min(axis=0)
            found[outcome.row.limit_state] = np.minimum(rf, found.get(outcome.row.limit_state, np.inf))
    return found


def _least(factors: dict[str, Floats]) -> float:
    return min((float(rf.min()) for rf in factors.values()), default=np.inf)


def _sections(span: SpanChecks) -> Iterator[Cells]:
    girder, structure = span.girder, span.girder.bridge.structure
    plates, names = (
        girder.places.plates,
        [each.section for each in structure.stretches(structure.line_of(girder.numbers[0]))],
    )
    labels = {0: ["Steel"], 1: ["Steel", "With deck / 3n", "With deck / n"]}[structure.composite]
    shown = [(label, span.moments[0], stage) for stage, label in enumerate(labels)]
    shown += [("With bars", span.moments[-1], 2)] * (structure.composite and girder.continuous)
    inertias = {moment.sign: stages(plates, girder.materials, moment.sign > 0) for moment in span.moments}
    for place in np.sort(np.unique(plates.kinds, return_index=True)[1]).tolist():
        losses = girder.bridge.span_losses(girder.numbers[0])
        station_ft = (
            girder.places.stations_ft[place] if girder.places.on_station[place] else girder.places.beside_ft[place]
        )
        worn = any(loss.covers(station_ft, structure.length_ft) for loss in losses)
        name = (
            names[plates.segment[place]]
            + ", plated" * bool(plates.steel.areas[::5, place].any())
            + ", with loss" * worn
        )
        lead: Cells = [runs_of(girder.numbers), name, girder.places.stations_ft[place]]
        for label, moment, stage in shown:
            section = moment.section
            bottom, top = (section.tension, section.compression)[:: moment.sign]
            moduli = [each[stage].value[place] if each[stage].value[place] < 1e7 else "" for each in (bottom, top)]
            plastic = section.plastic_moment_kip_ft.value[place] if stage == len(labels) - 1 else ""
            yield [*lead, label, inertias[moment.sign][stage].inertia[place], *moduli, plastic]
            lead = ["", "", ""]


def _dead_loads(girder: Girder) -> Iterator[Cells]:
    for item in girder.items:
        lead = [runs_of(girder.numbers), item.name, item.stage.replace("DWm", "DW, measured")]
        if item.at_ft:
            yield [*lead, item.load_kip, "kip", ", ".join(f"{at_ft:g}" for at_ft in item.at_ft)]
        ranges: dict[float, list[str]] = {}
        for load_klf, run in groupby(range(len(item.loads_klf)), item.loads_klf.__getitem__):
            first, *others = run
            ranges.setdefault(load_klf, []).append(
                f"{item.edges_ft[first]:g} to {item.edges_ft[first + len(others) + 1]:g}"
            )
        for load_klf, where in ranges.items():
            yield [*lead, load_klf, "kip/ft", ", ".join(where)]


def _lanes(girder: Girder) -> Iterator[Cells]:
    count, lanes = len(girder.supports_ft) - 1, girder.lanes
    first = np.concatenate([np.arange(count), np.arange(count - 1)])
    last = first + np.repeat([1, 2], [count, count - 1])
    reach, actions = girder.reach(first, last), list[Action](["moment", "shear"])
    for action in actions:
        candidates, skew = lanes.candidates(action, reach), lanes.skew_factor(action, reach)
        terms = [*(each.factor for each in candidates), lanes.factor(action, reach, special_permit=False)]
        values = np.array([term.value + 0 * first for term in terms] + [(skew.value if skew else 1.0) + 0 * first])
        alike: dict[tuple[float, ...], list[int]] = {}
        for position, column in enumerate(values.T.round(6).tolist()):
            alike.setdefault(tuple(column), []).append(position)
        for (*factors, used, skew_factor), positions in alike.items():
            spans, piers = (
                [at + 1 for at in positions if at < count],
                [at - count + 2 for at in positions if at >= count],
            )
            place = "; ".join(numbered(noun, each) for noun, each in (("span", spans), ("support", piers)) if each)
            lead: Cells = [
                runs_of(girder.numbers),
                action.capitalize(),
                "Everywhere" if len(alike) == 1 else place.capitalize(),
            ]
            for position, (candidate, factor) in enumerate(zip(candidates, factors, strict=True)):
                governs = position == factors.index(max(factors))
                yield [*lead, candidate.label, factor, skew_factor if governs and skew else "", used if governs else ""]
                lead = ["", "", ""]
    if (ratio := lanes.on_support_ratio(reach)) > 1:
        lever = float(lanes.lever_value)
        yield [
            runs_of(girder.numbers),
            "Shear",
            "On a support",
            f"By the lever rule, {ratio:.3f} times",
            lever,
            "",
            lever,
        ]


def _points(span: SpanChecks, factors: dict[str, Floats], case: LoadCase, some_left_out: bool) -> Table:
    rows: list[Cells] = []
    by_place = zip(span.girder.places.stations_ft.tolist(), *(rf.tolist() for rf in factors.values()), strict=True)
    for station_ft, places in groupby(by_place, lambda each: each[0]):
        least = np.min([each[1:] for each in places], axis=0)
        if np.isfinite(least).any():
            rows.append([station_ft, *(rating_factor(rf) if rf < _NEGLIGIBLE_RF else "" for rf in least)])
    caption = (
        f"{subject_of(case)}. A station has the lower of its two sides; a factor above {_NEGLIGIBLE_RF} is left out."
    )
    caption += f" The {_MOST_TABLES_OF_POINTS} lowest girder lines have such a table." * some_left_out
    headings = {"Station, ft": 2} | {heading(name): 2 for name in factors}
    return table(f"Rating factor at every point, {span.girder.title}", caption, headings, rows)
