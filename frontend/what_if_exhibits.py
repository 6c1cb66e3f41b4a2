"""A what-if's plots, and the rows of its table."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import Any, NamedTuple

from frontend import plots
from frontend.palette import AXIS, INK, RED
from rating import WhatIf
from rating.exhibits import RF_ONE
from rating.formatting import listing, significant
from rating.records.report import Figure, Guide, Series
from rating.records.what_if import Caveat, Trial
from rating.what_if.trials import rated, runs

_MARKERS = ("circle", "square", "diamond", "triangle-up", "x")  # there are more vehicles than colours
_HEIGHT = 460  # as in what-if.css
_GAP_OPACITY, _POSTED_OPACITY = "55", "14"  # hexadecimal, after a colour


class Line(NamedTuple):
    trial: Trial
    value: str
    mark: str
    rf: list[float | None]
    """By vehicle."""
    measures: list[str]
    caveats: list[int]
    """The numbers of those that it earned and some other trial did not."""


class TrialTable(NamedTuple):
    vehicles: list[str]
    measures: list[str]
    lines: list[Line]

    @property
    def span(self) -> int:
        """The columns that a refusal takes the place of."""
        return 3 + len(self.vehicles) + len(self.measures)


def figures(found: WhatIf) -> Iterator[tuple[Figure, dict[str, Any]]]:
    """Each with its plot."""
    if not rated(found.trials):
        return
    varied = found.input
    x_label = plots.as_text(", ".join(filter(None, (varied.label, varied.unit))))
    values = tuple(trial.value for trial in found.trials)
    levels = {each.vehicle: each for trial in found.trials for each in trial.vehicles}
    by_vehicle = [_rf_by_vehicle(trial) for trial in found.trials]
    limits = [RF_ONE]
    if found.posting_rf != 1:
        limits.append(Guide(axis="y", value=found.posting_rf, label=f"Trucks are posted below {found.posting_rf:g}"))
    ratings = Figure(
        title="Rating factor",
        caption="Each vehicle's lowest, at the level at which it is judged. A heavy line governs somewhere; a "
        "dashed one never calls for a sign. Red shading: posting is needed. Grey: the bridge cannot be rated.",
        x_label=x_label,
        y_label="Rating factor",
        series=tuple(
            Series(
                name=f"{name}, {each.level}",
                x=values,
                y=tuple(rf.get(name) for rf in by_vehicle),
                dashed=not each.calls_for_signs,
            )
            for name, each in levels.items()
        ),
        guides=tuple(limits),
        y_range=_rf_range(rated(found.trials)),
    )
    plot, governing = _plot(ratings, found), {trial.lowest.vehicle for trial in rated(found.trials)}
    for name, trace in zip(levels, plot["data"], strict=True):
        trace["line"]["width"] = 3.5 if name in governing else 1.2
    yield ratings, plot
    for label in _measures(found):
        series = Series(name=label, x=values, y=tuple(trial.measures.get(label) for trial in found.trials))
        figure = Figure(title=label, caption="", x_label=x_label, y_label=plots.as_text(label), series=(series,))
        yield figure, _plot(figure, found)


def trial_table(found: WhatIf) -> TrialTable:
    """Of the trials that closed in on a change, only those that ended beside it."""
    vehicles = list(dict.fromkeys(each.vehicle for trial in found.trials for each in trial.vehicles))
    measures = _measures(found)
    thresholds = (*found.thresholds, *found.truck_thresholds, *found.permit_thresholds)
    marks = {threshold.value: "Threshold" for threshold in thresholds}
    beside = {*marks, *(threshold.restricted_value for threshold in thresholds)}
    beside |= {
        (other if one.refusal else one).value
        for one, other in pairwise(found.trials)
        if bool(one.refusal) != bool(other.refusal)
    }
    beside |= {end for caveat in found.caveats for ends in caveat.ranges for end in ends}
    lines = [
        Line(
            trial,
            found.input.written(trial.value),
            "Today" if trial.value == found.input.value else marks.get(trial.value, ""),
            [_rf_by_vehicle(trial).get(name) for name in vehicles],
            [significant(trial.measures[label], 4) if label in trial.measures else "" for label in measures],
            [
                number
                for number, caveat in enumerate(found.caveats, 1)
                if not caveat.throughout and any(warning.code == caveat.code for warning in trial.warnings)
            ],
        )
        for trial in found.trials
        if not trial.refining or trial.value in beside
    ]
    return TrialTable(vehicles, measures, lines)


def where(found: WhatIf, caveat: Caveat) -> str:
    """At which values a warning holds."""
    if caveat.throughout:
        return "in every trial"
    return f"in the trials at {listing(found.input.range_written(*ends) for ends in caveat.ranges)}"


def _rf_by_vehicle(trial: Trial) -> dict[str, float]:
    return {each.vehicle: each.rf for each in trial.vehicles}


def _measures(found: WhatIf) -> list[str]:
    return list(dict.fromkeys(label for trial in found.trials for label in trial.measures))


def _rf_range(trials: Sequence[Trial]) -> tuple[float, float]:
    """About the lowest curve and RF = 1, since the others may rise without bound."""
    lowest = [trial.lowest.rf for trial in trials]
    every = [each.rf for trial in trials for each in trial.vehicles]
    top = min(max(every), max(2, 1.5 * max(lowest)))
    return max(-1, min(0, 1.05 * min(every))), 1.08 * max(top, 1.1)


def _plot(figure: Figure, found: WhatIf) -> dict[str, Any]:
    plot, varied = plots.plotly(figure), found.input
    # Marks show where the bridge was rated, and a trial between two gaps has nothing else to show it.
    alone = {run[0].value for run in runs(found.trials, lambda trial: not trial.refusal) if len(run) == 1}
    sizes = [0 if trial.refining and trial.value not in alone else 6 for trial in found.trials]
    for number, trace in enumerate(plot["data"]):
        marker = {"size": sizes, "symbol": _MARKERS[number % len(_MARKERS)], "opacity": 1, "line": {"width": 0}}
        trace |= {"mode": "lines+markers", "marker": marker}
    layout, margin = plot["layout"], (found.high - found.low) / 50
    layout["xaxis"] |= {"range": [found.low - margin, found.high + margin], "hoverformat": "~g", "zeroline": False}
    if varied.whole:
        layout["xaxis"] |= {"tickformat": "d"} | ({"dtick": 1} if found.high - found.low <= 20 else {})
    layout |= {"showlegend": len(figure.series) > 1, "margin": layout["margin"] | {"t": 48}}
    if len(figure.series) > 1:
        layout["height"] = _HEIGHT
    layout["shapes"] += _bands(found)
    marked = [(each.value, f"Threshold, {varied.written(each.value)}", RED, 0) for each in found.thresholds]
    if varied.value is not None and found.low <= varied.value <= found.high:
        marked.append((varied.value, f"Today, {varied.written(varied.value)}", INK, bool(marked)))
    layout["annotations"] = []
    for value, text, colour, storey in marked:  # labelled above the plot, on two lines, since they may be close
        across = {"xref": "x", "yref": "paper"}
        line = {"color": colour, "width": 1.5, "dash": "dash"}
        layout["shapes"].append(across | {"type": "line", "x0": value, "x1": value, "y0": 0, "y1": 1, "line": line})
        third = 3 * (value - found.low) / (found.high - found.low)
        label = {"text": plots.as_text(text), "font": {"color": colour}, "showarrow": False, "yshift": 16 * storey}
        anchors = {"xanchor": "left" if third < 0.4 else "right" if third > 2.6 else "center", "yanchor": "bottom"}
        layout["annotations"].append(across | label | anchors | {"x": value, "y": 1})
    return plot


def _bands(found: WhatIf) -> Iterator[dict[str, Any]]:
    """Each reaches to the neighbouring trials, so that it errs on the safe side."""

    def colour(pair: tuple[Trial, Trial]) -> str:
        if any(trial.refusal for trial in pair):
            return AXIS + _GAP_OPACITY
        return RED + _POSTED_OPACITY if any(trial.posting_required for trial in pair) else ""

    for fill, run in groupby(pairwise(found.trials), colour):
        pairs = list(run)
        if fill:
            ends = {"x0": pairs[0][0].value, "x1": pairs[-1][1].value, "yref": "paper", "y0": 0, "y1": 1}
            yield ends | {"type": "rect", "layer": "below", "fillcolor": fill, "line": {"width": 0}}
