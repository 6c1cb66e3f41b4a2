"""A drawing as plain data, in feet, with y upward."""

import math
from typing import Literal, TypeAlias

from analysis.arrays import Floats
from rating.records.base import Record

Point: TypeAlias = tuple[float, float]
Style: TypeAlias = Literal[
    "concrete",
    "soil",
    "surfacing",
    "opening",
    "metal",
    "bar",
    "fine_bar",
    "loss",
    "load",
    "support",
    "line",
    "centreline",
    "steel",
    "stiffener",
    "brace",
    "window",
    "hole",
    "left_90",
    "left_75",
    "left_50",
    "left_25",
    "left_0",
]
"""`left_75` is steel of which 75 % or more is left, and so on."""

SHEET_WIDTH = 400
"""About how wide a view with labels is drawn, in units of which a label's letters are `LETTER_WIDTH` wide."""
LETTER_WIDTH, LETTER_HEIGHT = 6.2, 12


class Shape(Record):
    style: Style
    points: tuple[Point, ...]
    closed: bool = True


class Dimension(Record):
    start: Point
    end: Point
    text: str
    side: Literal["above", "below", "left", "right"]
    """The margin of the view in which it is drawn."""
    key: str = ""
    """The key of `[structure]` that it shows, dotted."""


class Note(Record):
    """A line under a view. With a style, it is that style's legend."""

    text: str
    style: Style | None = None
    key: str = ""


class Callout(Record):
    """A name in the top margin, with a leader down to what it names."""

    at: Point
    text: str
    key: str = ""


class Label(Record):
    """Text centred on a point. One that would overlap an earlier one is left out."""

    at: Point
    text: str
    key: str = ""
    on: Style = "opening"
    """What lies behind it."""


class View(Record):
    title: str
    shapes: tuple[Shape, ...]
    dimensions: tuple[Dimension, ...] = ()
    notes: tuple[Note, ...] = ()
    callouts: tuple[Callout, ...] = ()
    labels: tuple[Label, ...] = ()
    scale: tuple[Note, ...] = ()
    """A legend in one line, of styles that stand for amounts."""
    tall: bool = False
    """It may take as much height as it has width."""
    subject: dict[str, str] = {}
    """The values by which a form knows the row that this view shows."""


def rectangle(style: Style, left: float, bottom: float, right: float, top: float) -> Shape:
    return Shape(style=style, points=((left, bottom), (right, bottom), (right, top), (left, top)))


def line(style: Style, *points: Point) -> Shape:
    return Shape(style=style, points=points, closed=False)


def traced(points_ft: Floats) -> tuple[Point, ...]:
    """Rounded, since a report stores them."""
    return tuple((x, y) for x, y in points_ft.round(3).tolist())


def band(style: Style, one_side_ft: Floats, other_side_ft: Floats) -> Shape:
    """The area between two curves that run the same way."""
    return Shape(style=style, points=traced(one_side_ft) + traced(other_side_ft[::-1]))


def bearing(x: float, y: float, size: float) -> Shape:
    """A triangle under a point."""
    return Shape(style="support", points=((x, y), (x - size, y - 1.6 * size), (x + size, y - 1.6 * size)))


def hinge(x: float, y: float, radius: float) -> list[Shape]:
    turn = [(math.cos(math.tau * step / 16), math.sin(math.tau * step / 16)) for step in range(16)]
    rings: dict[Style, float] = {"support": radius, "opening": 0.6 * radius}
    return [
        Shape(style=style, points=tuple((round(x + size * dx, 3), round(y + size * dy, 3)) for dx, dy in turn))
        for style, size in rings.items()
    ]
