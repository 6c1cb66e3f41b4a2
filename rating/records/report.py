"""Everything that is shown beside a rating: working, scenarios, tables, figures and the drawing."""

from typing import Literal

from pydantic import JsonValue

from rating.records.base import Record
from rating.records.drawing import Point, Shape, View
from rating.records.elevation import Elevation
from rating.records.losses import Inspected
from rating.records.result import Posting, Rating, Row
from rating.records.working import Stage, Step

AS_BUILT = "As built"


class Series(Record):
    name: str
    x: tuple[float, ...]
    y: tuple[float | None, ...]
    """Null breaks the line."""
    dashed: bool = False
    marked: bool = False
    """Points, in place of a line."""


class Guide(Record):
    """A labelled line across a figure."""

    axis: Literal["x", "y"]
    value: float
    label: str


class Figure(Record):
    title: str
    caption: str
    x_label: str
    y_label: str
    series: tuple[Series, ...]
    guides: tuple[Guide, ...] = ()
    y_range: tuple[float, float] | None = None
    x_range: tuple[float, float] | None = None


class Contours(Record):
    label: str
    kind: Literal["effect", "rating"]
    values: tuple[tuple[float | None, ...], ...]
    """For each station, at each offset."""


class Plan(Record):
    """A deck from above, on a grid whose corners lie at x = station + y tan(skew). Without contours, the grid shows."""

    title: str
    caption: str
    stations_ft: tuple[float, ...]
    offsets_ft: tuple[float, ...]
    skew_deg: float
    contours: Contours | None
    shapes: tuple[Shape, ...]
    point: Point | None
    """Ringed."""


class Refinement(Record):
    """An analysis that may spare the bridge its restriction."""

    analysis: str
    message: str


class Column(Record):
    heading: str
    numeric: bool = True


class Table(Record):
    title: str
    caption: str
    columns: tuple[Column, ...]
    rows: tuple[tuple[str, ...], ...]
    leading: bool = False
    """Part of the answer, and so shown next to the ratings."""


class Input(Record):
    """A value that the bridge file gives."""

    key: str
    """Dotted from the top of the file."""
    label: str
    value: JsonValue
    unit: str
    basis: str
    """Its kind in `[structure.basis]`, or `unstated`; empty outside `[structure]`."""
    note: str


class Scenario(Record):
    """The bridge in one state. The first of a report is the bridge as entered, and repeats the rating's rows."""

    title: str
    description: str
    rows: tuple[Row, ...]
    posting: Posting
    working: tuple[tuple[Stage, ...], ...]
    """For each row."""

    @property
    def as_built(self) -> bool:
        return self.title == AS_BUILT


class Report(Record):
    rating: Rating
    description: str
    drawing: tuple[View, ...]
    scenarios: tuple[Scenario, ...]
    tables: tuple[Table, ...]
    figures: tuple[Figure, ...]
    references: tuple[str, ...]
    steps: tuple[Step, ...]
    inputs: tuple[Input, ...] = ()
    plans: tuple[Plan, ...] = ()
    refinement: Refinement | None = None
    elevation: Elevation | None = None
    inspection: Inspected | None = None
    """Null where the losses are the bridge file's own."""

    def working(self, row: int, scenario: int = 0) -> dict[str, list[Step]]:
        """The steps behind one row, stage by stage."""
        stages = self.scenarios[scenario].working[row]
        return {stage.title: [self.steps[position] for position in stage.steps] for stage in stages}
