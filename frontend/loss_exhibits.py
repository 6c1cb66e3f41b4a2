"""A loss's history as a plot, and the ratings that an inspection bears on side by side."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from frontend import plots
from frontend.palette import INK
from rating.records.losses import Track
from rating.records.report import Figure, Guide, Scenario, Series
from rating.records.result import Row, lowest_rows
from workflow.models import Job, RatingRun

_EPOCH, _MS_A_DAY = date(1970, 1, 1), 86_400_000
_LEAST_MARGIN_DAYS = 180


@dataclass(frozen=True)
class Outcome:
    title: str
    run: RatingRun
    verdict: str
    headline: str
    governing: Row


def history_plot(track: Track) -> dict[str, Any]:
    days = tuple(_ms(reading.on) for reading in track.readings)
    series = [Series(name="Measured", x=days, y=tuple(reading.left for reading in track.readings), marked=True)]
    guides = [Guide(axis="y", value=track.built, label=f"As built, {track.built_written}")]
    if track.posting and track.posting.left is not None:
        guides.append(Guide(axis="y", value=track.posting.left, label=f"Posting begins below {track.posting_written}"))
        if track.estimate and track.estimate.on:
            ends = days[-1], _ms(track.estimate.on)
            series.append(Series(name="Estimate", x=ends, y=(track.left, track.posting.left), dashed=True))
    first, last = days[0], series[-1].x[-1]
    margin = max((last - first) / 20, _LEAST_MARGIN_DAYS * _MS_A_DAY)
    lowest = min(*(each.left for each in track.readings), *(guide.value for guide in guides))
    room = max(track.built - lowest, track.built / 10) / 5
    figure = Figure(
        title=track.where,
        caption="",
        x_label="",
        y_label=f"{track.label}, {track.unit}",
        series=tuple(series),
        guides=tuple(guides),
        x_range=(first - margin, last + margin),
        y_range=(lowest - room, track.built + room),
    )
    plot = plots.plotly(figure)
    plot["layout"] |= {"height": 290, "hovermode": "closest"}
    plot["layout"]["xaxis"] |= {"type": "date", "hoverformat": "%-d %b %Y"}
    plot["layout"]["yaxis"]["ticklabelstandoff"] = 4
    as_built = plot["layout"]["shapes"][0]
    as_built["line"]["color"] = as_built["label"]["font"]["color"] = INK  # red is for the limit alone
    for shape in plot["layout"]["shapes"][1:]:
        shape["label"] |= {"textposition": "start", "xanchor": "left", "yanchor": "top"}
    for trace in plot["data"]:
        trace["x"] = [_EPOCH + timedelta(milliseconds=ms) for ms in trace["x"]]
        trace["hovertemplate"] = f"%{{x}}: %{{y:.{track.decimals}f}} {track.unit}<extra></extra>"
    return plot


def outcomes(record: RatingRun | None, run: RatingRun | None) -> list[Outcome]:
    """The rating of record; and the run as built and as inspected. All show the vehicle that decides the last."""
    shown: list[tuple[str, RatingRun, Scenario, str]] = []
    if record and record != run:
        shown.append(("Rating of record", record, record.result.report.scenarios[0], record.headline))
    if run and run.job.status == Job.Status.DONE:
        inspected, *others = run.result.report.scenarios
        shown += [(each.title, run, each, each.posting.headline) for each in others if each.as_built]
        shown.append(("As inspected", run, inspected, run.headline))
    return [
        Outcome(title, source, scenario.posting.verdict, headline, _row_like(scenario, shown[-1][2]))
        for title, source, scenario, headline in shown
    ]


def _row_like(scenario: Scenario, deciding: Scenario) -> Row:
    """Its own governing row, if it did not rate that vehicle."""
    row = deciding.rows[deciding.posting.governing_row]
    return scenario.rows[lowest_rows(scenario.rows).get((row.vehicle, row.level), scenario.posting.governing_row)]


def _ms(day: date) -> float:
    """Plotly's time."""
    return (day - _EPOCH).days * _MS_A_DAY
