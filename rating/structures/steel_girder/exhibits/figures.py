"""The lowest girder's envelopes against its resistance, and rating factors along the girders."""

from collections.abc import Iterator

import numpy as np

from analysis.arrays import Floats
from rating.equation import Outcome
from rating.exhibits import deciding_outcome, rating_figure, series, subject_of
from rating.formatting import heading
from rating.pipeline import Evaluation
from rating.records.report import Figure, Series
from rating.structures.steel_girder.exhibits.girder_tables import rf_by_limit_state
from rating.structures.steel_girder.model import model_of
from rating.structures.steel_girder.schema import SteelBridge
from rating.structures.steel_girder.span.checks import SpanChecks

_STATION = "Station, ft"


def figures(evaluation: Evaluation[SteelBridge]) -> Iterator[Figure]:
    case, bridge = deciding_outcome(evaluation).case, evaluation.bridge
    factors = {span: rf_by_limit_state(evaluation, span, case) for span in model_of(evaluation).spans}
    least = {span: np.min(list(each.values()), axis=0) for span, each in factors.items() if each}
    if bridge.rating.points_ft or not least:
        return
    span = min(least, key=lambda each: least[each].min())
    girder, stations_ft = span.girder, span.girder.places.stations_ft
    subject = f"{girder.title.capitalize()}, the lowest along the span; {subject_of(case)}."
    curves = [series(heading(name), stations_ft, rf) for name, rf in factors[span].items()]
    yield rating_figure("Rating factor along the girder", subject, _STATION, curves)
    worn = [each for each in least if bridge.span_losses(each.girder.numbers[0])]
    if worn:
        lowest = min(worn, key=lambda each: least[each].min())
        yield _before_and_after(evaluation, lowest, least[lowest])
    own = [each for each in evaluation.outcomes if each.case is case and each.row.member == each.check.member]
    outcomes = [outcome for outcome in own if outcome.check in span.checks]
    for title, limit_states in (("moment", ("flexure", "negative_flexure")), ("shear", ("shear",))):
        sides = [
            side for each in outcomes if each.row.limit_state in limit_states for side in _sides(each, len(stations_ft))
        ]
        yield Figure(
            title=f"Factored {title} against resistance",
            caption=f"{subject} The envelope is of permanent and live load together.",
            x_label=_STATION,
            y_label="Moment, kip-ft (sagging positive)" if title == "moment" else "Shear, kip",
            series=tuple(_both_signs(stations_ft, sides)),
        )


def _sides(outcome: Outcome, places: int) -> Floats:
    """Shape (signs, curves, places): resistance, envelope and permanent effect, each in the sense that is rated."""
    solution = outcome.solution()
    dead = solution.dead_load.value.ravel()
    curves = np.array([outcome.capacity_by_place, dead + solution.live_load.value.max(axis=0), dead])
    return curves.reshape(3, -1, places).swapaxes(0, 1)


def _both_signs(stations_ft: Floats, sides: list[Floats]) -> Iterator[Series]:
    """Resistance and envelope are each one curve, broken between its positive and negative parts."""
    for position, name in enumerate(("Resistance", "Envelope")):
        parts = [np.append(sign * side[position], np.nan) for sign, side in zip((1, -1), sides, strict=False)]
        along_ft = np.tile(np.append(stations_ft, stations_ft[-1]), len(parts))
        yield series(name, along_ft[:-1], np.concatenate(parts)[:-1])
    # A permanent effect has its greater load factors in the sense in which it adds.
    positive, negative = sides[0][2], sides[-1][2]
    yield series("Permanent alone", stations_ft, np.where(negative > positive, -negative, positive), dashed=True)


def _before_and_after(evaluation: Evaluation[SteelBridge], span: SpanChecks, inspected: Floats) -> Figure:
    case, bridge = deciding_outcome(evaluation).case, evaluation.bridge
    options = bridge.rating.model_copy(update={"girders": span.girder.numbers[:1], "vehicles": (case.vehicle.name,)})
    built = evaluation.of(bridge.model_copy(update={"section_loss": (), "rating": options}))
    (sound,), same = model_of(built).spans, next(each for each in built.cases if each.level == case.level)
    least = np.min(list(rf_by_limit_state(built, sound, same).values()), axis=0)
    return rating_figure(
        "Rating factor as built and as inspected",
        f"{span.girder.title.capitalize()}, the lowest with a loss along its span; {subject_of(case)}. The least of "
        "all limit states.",
        _STATION,
        [
            series("As inspected", span.girder.places.stations_ft, inspected),
            series("As built", sound.girder.places.stations_ft, least, dashed=True),
        ],
    )
