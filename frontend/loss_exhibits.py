"""A loss's history as a plot, and the ratings that an inspection bears on side by side."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from frontend import plots
from frontend.palette import INK
from rating.records.losses import Track
from rating.records.report import Figure, Guide, Scenario, Series
from rating.records.result import Row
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
    plot["layout"] |= {"height": 270, "hovermode": "closest"}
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
    """The rating of record; and the run as built, and as inspected, once it is done."""
    found = []
    if record and record != run:
        found.append(Outcome("Rating of record", record, *_of(record.result.report.scenarios[0], record.headline)))
    if run and run.job.status == Job.Status.DONE:
        inspected, *others = run.result.report.scenarios
        found += [Outcome(each.title, run, *_of(each, each.posting.headline)) for each in others if each.as_built]
        found.append(Outcome("As inspected", run, *_of(inspected, run.headline)))
    return found


def _of(scenario: Scenario, headline: str) -> tuple[str, str, Row]:
    return scenario.posting.verdict, headline, scenario.rows[scenario.posting.governing_row]


def _ms(day: date) -> float:
    """Plotly's time."""
    return (day - _EPOCH).days * _MS_A_DAY
