"""Figures and tables that any structure type gets from its checks."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from analysis.arrays import Floats
from rating.checks import Quantity
from rating.equation import Outcome
from rating.formatting import words
from rating.load_cases import LoadCase
from rating.pipeline import Evaluation
from rating.records.report import Column, Figure, Guide, Series, Table

RF_ONE = Guide(axis="y", value=1.0, label="RF = 1")
_FEWEST_STATIONS = 50  # a check at a few sections, as of shear near supports, draws no curve


def plotted(values: Floats) -> tuple[float | None, ...]:
    """Rounded, and with a gap where there is no finite value."""
    return tuple(value if np.isfinite(value) else None for value in np.round(values, 4).tolist())


def series(name: str, x: Floats, y: Floats, dashed: bool = False) -> Series:
    return Series(name=name, x=tuple(np.round(x, 4).tolist()), y=plotted(y), dashed=dashed)


def rating_figure(title: str, caption: str, x_label: str, curves: Sequence[Series]) -> Figure:
    """Cut off well above the lowest factor, since the curves rise without bound."""
    lowest = min(rf for curve in curves for rf in curve.y if rf is not None)
    return Figure(
        title=title,
        caption=caption,
        x_label=x_label,
        y_label="Rating factor",
        series=tuple(curves),
        guides=(RF_ONE,),
        y_range=(0.0 if lowest > 0 else -1.0, max(3.0, 3 * lowest)),
    )


def table(title: str, caption: str, decimals: Mapping[str, int | None], rows: Iterable[Iterable[str | float]]) -> Table:
    """`decimals` has each column's heading, with None for a column of words."""
    columns = tuple(Column(heading=heading, numeric=places is not None) for heading, places in decimals.items())
    written = tuple(
        tuple(
            cell if isinstance(cell, str) else f"{cell:z.{places}f}"
            for cell, places in zip(row, decimals.values(), strict=True)
        )
        for row in rows
    )
    return Table(title=title, caption=caption, columns=columns, rows=written)


def deciding_outcome(evaluation: Evaluation[Any]) -> Outcome:
    return evaluation.governing[evaluation.posting.governing_row]


def subject_of(case: LoadCase) -> str:
    return f"{case.vehicle.name}, {case.level} level"


def common_tables(evaluation: Evaluation[Any]) -> Iterator[Table]:
    def numbers(values: Iterable[float]) -> str:
        return ", ".join(f"{value:g}" for value in values)

    rows: list[list[str | float]] = []
    for vehicle in dict.fromkeys(case.vehicle for case in evaluation.cases):
        for loading, train in vehicle.trucks:
            spacings = [f"{spacing_ft:g}" for spacing_ft in train.spacings_ft]
            if train.variable_spacing is not None:
                spacings[train.variable_spacing] += f" to {train.longest_ft:g}"
            name = vehicle.name if len(vehicle.trucks) == 1 else f"{vehicle.name}, {loading.axles_label}"
            rows.append(
                [name, vehicle.category, numbers(train.axles_kip), ", ".join(spacings), sum(train.axles_kip) / 2]
            )
    headings = {"Vehicle": None, "Category": None, "Axles, kip": None, "Spacings, ft": None, "Weight, tons": 2}
    yield table("Vehicles", "Axles from front to rear.", headings, rows)


def common_figures(evaluation: Evaluation[Any]) -> Iterator[Figure]:
    """Rating factor and load effects along the members, for the vehicle and level that decide the posting."""
    deciding = deciding_outcome(evaluation)
    along = [
        (outcome, stations_ft)
        for outcome in evaluation.outcomes
        if outcome.case is deciding.case
        and outcome.check.in_plan is None
        and (stations_ft := outcome.check.stations_ft) is not None
        and len(stations_ft) >= _FEWEST_STATIONS
    ]
    if not along or evaluation.model.own_figures:
        return
    yield rating_figure(
        "Rating factor along the bridge",
        f"{subject_of(deciding.case)}. Each station has its own resistance, dead load and worst truck position.",
        "Station, ft",
        [series(_title(outcome), stations_ft, outcome.rf_by_place) for outcome, stations_ft in along],
    )
    for limit_state in dict.fromkeys(outcome.row.limit_state for outcome, _ in along):
        same = (outcome for outcome, _ in along if outcome.row.limit_state == limit_state)
        yield effects_figure(min(same, key=lambda outcome: outcome.row.rf))


def _title(outcome: Outcome) -> str:
    check = outcome.check
    return ", ".join(filter(None, (words(check.member).capitalize(), check.place, words(check.limit_state))))


def envelope_figure(
    quantity: Quantity, caption: str, x_label: str, stations_ft: Floats, parts: Mapping[str, tuple[Floats, Floats]]
) -> Figure:
    """Each part has its factored permanent effect by combination, and the least and greatest factored live effect."""
    curves, there_and_back_ft = [], np.concatenate([stations_ft, stations_ft[-1:], stations_ft[::-1]])
    for name, (dead, (least, greatest)) in parts.items():
        low, high = dead.min(axis=(0, 1)), dead.max(axis=(0, 1))
        for label, lower, upper in (("With the vehicle", low + least, high + greatest), ("Permanent alone", low, high)):
            count = len(stations_ft) if np.allclose(lower, upper) else None
            outline = np.concatenate([upper, [np.nan], lower[::-1]])[:count]
            curves.append(
                series(", ".join(filter(None, (label, name))), there_and_back_ft[:count], outline, lower is low)
            )
    return Figure(
        title=f"Envelope of factored {quantity.label}",
        caption=f"{caption} The extremes of different effects do not act together.",
        x_label=x_label,
        y_label=f"{quantity.label.capitalize()}, {quantity.unit}",
        series=tuple(curves),
    )


def effects_figure(outcome: Outcome, x_label: str = "Station, ft", loaded_only: bool = False) -> Figure:
    solution, quantity, stations_ft = outcome.solution(), outcome.check.quantities[0], outcome.check.stations_ft
    assert stations_ft is not None

    def envelope(values: Floats) -> Floats:
        greatest = (values + 0 * stations_ft).reshape(-1, len(stations_ft)).max(axis=0)
        return np.where(np.isinf(outcome.rf_by_place) & loaded_only, np.nan, greatest)

    return Figure(
        title=f"Factored {quantity.label} against resistance",
        caption=f"{_title(outcome)}; {subject_of(outcome.case)}.",
        x_label=x_label,
        y_label=f"{quantity.label.capitalize()}, {quantity.unit}",
        series=(
            series("Resistance", stations_ft, outcome.capacity_by_place),
            series("Permanent and live", stations_ft, envelope(solution.dead_load.value + solution.live_load.value)),
            series("Permanent alone", stations_ft, envelope(solution.dead_load.value), dashed=True),
        ),
    )
