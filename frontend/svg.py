"""A view of a structure's drawing, fitted to a sheet and written as SVG."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from frontend.markup import element, path_through, picture, text_element
from frontend.palette import BLUE, CORROSION, INK
from rating.records.drawing import (
    LETTER_HEIGHT,
    LETTER_WIDTH,
    Callout,
    Dimension,
    Label,
    Note,
    Point,
    Shape,
    Style,
    View,
)

_WIDTH, _MOST_HEIGHT = 440.0, 190.0
_SIDE_MARGIN, _END_MARGIN, _PLAIN_MARGIN = 88.0, 30.0, 8.0
_LABEL_MARGIN, _SCALE_HEIGHT = 20.0, 34.0
_OFFSET, _TICK, _LETTER_WIDTH = 13.0, 3.0, 6.2
_SLANT_DEG, _LONGEST_NAME, _NAME_LETTER_WIDTH, _NAME_PITCH = 60, 16, 6.0, 12.0
OUTLINE = "#5b6672"
_COLOURS: dict[Style, str] = {
    "concrete": "#dde1e6",
    "soil": "#ece2cd",
    "surfacing": "#4b535c",
    "opening": "#fff",
    "metal": BLUE,
    "bar": BLUE,
    "fine_bar": BLUE,
    "loss": "#d9772b",
    "load": f"{BLUE}40",
    "support": INK,
    "line": OUTLINE,
    "centreline": OUTLINE,
    "steel": "#c9d8e6",
    "stiffener": f"{INK}30",
    "brace": "#00795c",
    "window": BLUE,
    "hole": "#000",
    "left_90": CORROSION[0],
    "left_75": CORROSION[1],
    "left_50": CORROSION[2],
    "left_25": CORROSION[3],
    "left_0": CORROSION[4],
}
_EDGES: dict[Style, str] = {"concrete": OUTLINE, "load": BLUE, "stiffener": OUTLINE, "hole": "#fff"}
_DARK = ("hole", "left_0", "left_25")
_DASHES: dict[Style, str] = {"centreline": "10 3 2 3", "window": "6 3"}


@dataclass(frozen=True)
class _Label:
    x: float
    y: float
    anchor: str
    text: str


class _Frame:
    def __init__(self, view: View) -> None:
        points = [*(point for shape in view.shapes for point in shape.points), *(each.at for each in view.labels)]
        xs, ys = zip(*points, strict=True)
        sides = {dimension.side for dimension in view.dimensions}
        left, right = (_side_margin(view, side) for side in ("left", "right"))
        self.top, bottom = (_END_MARGIN if side in sides else _PLAIN_MARGIN for side in ("above", "below"))
        if view.callouts:
            longest = _NAME_LETTER_WIDTH * max(len(_name(callout)) for callout in view.callouts)
            self.top = _OFFSET + _PLAIN_MARGIN + longest * math.sin(math.radians(_SLANT_DEG))
            right = max(right, longest * math.cos(math.radians(_SLANT_DEG)))
        wide_ft, tall_ft = max(max(xs) - min(xs), 1e-6), max(max(ys) - min(ys), 1e-6)
        self._scale = min((_WIDTH - left - right) / wide_ft, (_WIDTH if view.tall else _MOST_HEIGHT) / tall_ft)
        self._origin = min(xs), max(ys)
        self.left = left + (_WIDTH - left - right - self._scale * wide_ft) / 2
        self.right, self.bottom = self.left + self._scale * wide_ft, self.top + self._scale * tall_ft
        self.height = self.bottom + bottom + _SCALE_HEIGHT * bool(view.scale)

    def place(self, point: Point) -> Point:
        return self.left + self._scale * (point[0] - self._origin[0]), self.top + self._scale * (
            self._origin[1] - point[1]
        )


def _side_margin(view: View, side: str) -> float:
    needed = (2 * _OFFSET + _LETTER_WIDTH * len(each.text) for each in view.dimensions if each.side == side)
    return max((max(width, _SIDE_MARGIN) for width in needed), default=_LABEL_MARGIN if view.labels else _PLAIN_MARGIN)


def view_svg(view: View) -> str:
    frame = _Frame(view)
    drawn = [_dimension(dimension, frame, crowded=len(view.dimensions) > 6) for dimension in view.dimensions]
    labels = [label for _, label in drawn if label]
    lettering = (text_element("text", each.text, x=each.x, y=each.y, text_anchor=each.anchor) for each in labels)
    names = dict.fromkeys(each.text for each in view.callouts)
    return picture(
        (_WIDTH, frame.height),
        "; ".join([view.title, *(label.text for label in labels), *names]),
        *(shape_svg(shape, frame.place) for shape in view.shapes),
        element("path", d="".join(path for path, _ in drawn), fill="none", stroke="#6b7683", stroke_width=0.7),
        element("g", *lettering, fill=INK, font_size=12),
        *([_callouts(view, frame)] if view.callouts else []),
        *([_labels(view, frame)] if view.labels else []),
        *([_scale(view.scale, frame.height - _SCALE_HEIGHT)] if view.scale else []),
        stroke_linejoin="round",
    )


def swatch_svg(style: Style) -> str:
    """The style's colour, for a legend."""
    drawn = element("rect", width=14, height=7, fill=_COLOURS[style])
    if style == "window":
        drawn = element("path", d="M0 3.5h14", stroke=_COLOURS[style], stroke_width=2.2, stroke_dasharray="5.5 3")
    return picture((14, 7), style, drawn, width=14, height=7)


def shape_svg(shape: Shape, place: Callable[[Point], Point]) -> str:
    path, colour = path_through(*map(place, shape.points)), _COLOURS[shape.style]
    if shape.closed:
        return element("path", d=f"{path}Z", fill=colour, stroke=_EDGES.get(shape.style, "none"))
    width = 0.8 if shape.style in ("line", "centreline", "fine_bar") else 2.2
    dashes = _DASHES.get(shape.style, "none")
    return element("path", d=path, fill="none", stroke=colour, stroke_width=width, stroke_dasharray=dashes)


def _dimension(dimension: Dimension, frame: _Frame, crowded: bool) -> tuple[str, _Label | None]:
    """The line in its margin, with witness lines and ticks. Among many, a label that has no room is left out."""
    (x1, y1), (x2, y2) = frame.place(dimension.start), frame.place(dimension.end)
    if dimension.side in ("above", "below"):
        y = frame.top - _OFFSET if dimension.side == "above" else frame.bottom + _OFFSET
        ends = (x1, y), (x2, y)
        label = _Label((x1 + x2) / 2, y + (-4 if dimension.side == "above" else 13), "middle", dimension.text)
        fits = abs(x2 - x1) >= _LETTER_WIDTH * len(dimension.text)
    else:
        outward = 1 if dimension.side == "right" else -1
        x = (frame.right if outward > 0 else frame.left) + outward * _OFFSET
        ends = (x, y1), (x, y2)
        label = _Label(x + 6 * outward, (y1 + y2) / 2 + 4, "start" if outward > 0 else "end", dimension.text)
        fits = True
    ticks = (path_through((x - _TICK, y + _TICK), (x + _TICK, y - _TICK)) for x, y in ends)
    return path_through((x1, y1), *ends, (x2, y2)) + "".join(ticks), label if fits or not crowded else None


def _name(callout: Callout) -> str:
    return callout.text if len(callout.text) <= _LONGEST_NAME else f"{callout.text[: _LONGEST_NAME - 1]}…"


def _callouts(view: View, frame: _Frame) -> str:
    """Slanted, so that many fit. One that would overlap its neighbour is left out."""
    drawn, last_x, y = [], -math.inf, frame.top - _OFFSET / 2
    for callout in sorted(view.callouts, key=lambda each: each.at):
        x, foot_y = frame.place(callout.at)
        if x - last_x >= _NAME_PITCH:
            last_x, place = x, f"translate({x + _TICK:.1f} {y - 1:.1f}) rotate({-_SLANT_DEG})"
            drawn.append(element("path", d=path_through((x, y), (x, foot_y)), stroke="#6b7683", stroke_width=0.5))
            drawn.append(text_element("text", _name(callout), transform=place))
    return element("g", *drawn, fill=INK, font_size=11, **{"class": "names"})


def _labels(view: View, frame: _Frame) -> str:
    """Each on a halo of its ground's colour, so that a line or a hole that crosses it does not hide it."""
    placed: list[tuple[float, float, Label]] = []
    for label in view.labels:
        x, y = frame.place(label.at)
        if not any(
            abs(y - other_y) < 0.9 * LETTER_HEIGHT
            and abs(x - other_x) < LETTER_WIDTH * len(label.text + other.text) / 2.1
            for other_x, other_y, other in placed
        ):
            placed.append((x, y, label))
    lettering = (
        text_element(
            "text", each.text, x=x, y=y + 4, fill="#fff" if each.on in _DARK else INK, stroke=_COLOURS[each.on]
        )
        for x, y, each in placed
    )
    halo: dict[str, str | float] = {"stroke_width": 2.6, "paint_order": "stroke", "class": "labels"}
    return element("g", *lettering, font_size=11.5, text_anchor="middle", **halo)


def _scale(steps: Sequence[Note], top: float) -> str:
    width, drawn = (_WIDTH - 2 * _LABEL_MARGIN) / len(steps), []
    for position, step in enumerate(steps):
        left, colour = _LABEL_MARGIN + position * width, _COLOURS[step.style or "opening"]
        drawn.append(
            element("rect", x=left, y=top + 6, width=width, height=9, fill=colour, stroke=OUTLINE, stroke_width=0.5)
        )
        drawn.append(text_element("text", step.text, x=left + width / 2, y=top + 27))
    return element("g", *drawn, fill=INK, font_size=10.5, text_anchor="middle", **{"class": "labels"})
