"""A culvert's scenarios, and its rating against loss and against fill."""

from collections.abc import Iterator

import numpy as np

from rating.equation import Outcome
from rating.exhibits import RF_ONE, series, table
from rating.formatting import words
from rating.pipeline import Evaluation
from rating.posting.decision import judge
from rating.posting.loads import restricting_rf
from rating.records.report import Figure, Guide, Table
from rating.structure_type import Variant
from rating.structures.metal_culvert.corrosion import (
    capacities_by_loss,
    first_to_post,
    rf_by_loss,
    thresholds,
    thrust_outcomes,
    with_uniform_loss,
)
from rating.structures.metal_culvert.schema import CulvertBridge

_VEHICLES_PLOTTED = 3
_FILLS_PLOTTED = 30


def variants(evaluation: Evaluation[CulvertBridge]) -> Iterator[Variant[CulvertBridge]]:
    bridge = evaluation.bridge
    seams = "seams included" if bridge.rating.scenario_at_seam else "seams kept whole"
    chosen_pct = bridge.rating.scenario_loss_pct
    yield Variant(f"{chosen_pct:g} % loss", f"The chosen uniform loss, {seams}.", with_uniform_loss(bridge, chosen_pct))
    first = first_to_post(evaluation, thresholds(evaluation))
    if first and first.loss_pct is not None:
        description = f"The greatest uniform loss that needs no posting for thrust, {seams}."
        yield Variant(f"{first.loss_pct:.2f} % loss", description, with_uniform_loss(bridge, first.loss_pct))


def tables(evaluation: Evaluation[CulvertBridge]) -> Iterator[Table]:
    rows = [
        [
            each.vehicle,
            each.level,
            "already below 1" if each.loss_pct is None else each.loss_pct,
            each.remaining_in or "",
            words(each.limit_state),
        ]
        for each in thresholds(evaluation)
    ]
    caption = "One uniform loss in place of the measured ones. Loss is rounded down and thickness up."
    headings = {"Vehicle": None, "Level": None, "Loss, %": 2, "Thickness left, in.": 3, "Limit state": None}
    yield table("Greatest loss that each vehicle allows", caption, headings, rows)


def figures(evaluation: Evaluation[CulvertBridge]) -> Iterator[Figure]:
    plotted = _closest_to_posting(evaluation)
    yield _against_loss(evaluation, plotted[0])
    yield _against_fill(evaluation, plotted)


def _closest_to_posting(evaluation: Evaluation[CulvertBridge]) -> list[Outcome]:
    rules, outcomes = evaluation.profile.posting, thrust_outcomes(evaluation)
    judged = judge([outcome.row for outcome in outcomes], evaluation.cases, rules)
    judged = [entry for entry in judged if restricting_rf(entry.vehicle, rules)] or judged
    return [outcomes[entry.position] for entry in sorted(judged, key=lambda entry: entry.row.rf)[:_VEHICLES_PLOTTED]]


def _against_loss(evaluation: Evaluation[CulvertBridge], outcome: Outcome) -> Figure:
    losses_pct, row, today_pct = np.arange(0.0, 96.0, 0.5), outcome.row, evaluation.bridge.loss_pct
    curves = [
        series(words(limit_state).capitalize(), losses_pct, rf_by_loss(capacity, row), dashed=limit_state == "buckling")
        for limit_state, capacity in capacities_by_loss(evaluation, losses_pct).items()
    ]
    return Figure(
        title="Rating factor against loss of thickness",
        caption=f"{row.vehicle}, {row.level} level, under one uniform loss.",
        x_label="Thickness lost, %",
        y_label="Rating factor",
        series=tuple(curves),
        guides=(RF_ONE, Guide(axis="x", value=today_pct, label=f"Today, {today_pct:.1f} %")),
    )


def _against_fill(evaluation: Evaluation[CulvertBridge], plotted: list[Outcome]) -> Figure:
    bridge, culvert = evaluation.bridge, evaluation.bridge.structure
    least_ft = min(max(1.0, culvert.surfacing_ft + 0.01), culvert.fill_ft)
    fills_ft = np.unique([*np.geomspace(least_ft, max(8.0, 2 * culvert.fill_ft), _FILLS_PLOTTED), culvert.fill_ft])
    options = bridge.rating.model_copy(update={"vehicles": tuple(outcome.row.vehicle for outcome in plotted)})
    rf = []
    for fill_ft in fills_ft.tolist():
        fills = {"fill_ft": fill_ft, "max_fill_ft": fill_ft + culvert.greatest_fill_ft - culvert.fill_ft}
        refilled = bridge.model_copy(update={"structure": culvert.model_copy(update=fills), "rating": options})
        lowest = {(each.row.vehicle, each.row.level): each.row.rf for each in thrust_outcomes(evaluation.of(refilled))}
        rf.append([lowest[outcome.row.vehicle, outcome.row.level] for outcome in plotted])
    curves = zip(plotted, np.array(rf).T, strict=True)
    return Figure(
        title="Rating factor against fill",
        caption="The least of the thrust checks, as inspected. The greatest fill moves with the least; "
        "minimum cover is a separate check.",
        x_label="Least fill, ft",
        y_label="Rating factor",
        series=tuple(
            series(f"{outcome.row.vehicle}, {outcome.row.level}", fills_ft, values) for outcome, values in curves
        ),
        guides=(RF_ONE, Guide(axis="x", value=culvert.fill_ft, label=f"Today, {culvert.fill_ft:g} ft")),
    )
