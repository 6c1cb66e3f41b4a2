"""A figure of lines as SVG. Lengths are in points."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from frontend.markup import element, path_through, picture, text_element
from frontend.palette import AXIS, GRID, GUIDES, INK, lines_of
from frontend.scales import multiples, round_step
from rating.formatting import significant
from rating.records.drawing import Point
from rating.records.report import Figure, Guide, Series

WIDE, NARROW = (510, 190), (248, 142)
_LEFT, _TOP = 42, 6
_LINE_HEIGHT = 10


@dataclass(frozen=True)
class _Axis:
    low: float
    high: float
    start: float
    end: float

    @classmethod
    def over(cls, values: Sequence[float], start: float, end: float, padding: float = 0) -> "_Axis":
        low, high = min(values, default=0), max(values, default=0)
        spare = padding * (high - low)
        return cls(low - spare * (low < 0), high + spare if high - low > 1e-9 else low + 1, start, end)

    def place(self, value: float) -> float:
        # Far outside the frame a line is clipped anyway, and the renderer drops paths with huge coordinates.
        share = min(max((value - self.low) / (self.high - self.low), -100), 100)
        return self.start + share * (self.end - self.start)

    def ticks(self, most: int) -> list[float]:
        return multiples(round_step(self.high - self.low, most), self.low, self.high)


def plot_svg(figure: Figure, size: tuple[int, int] = WIDE) -> str:
    width, height = size
    guides = {axis: [guide.value for guide in figure.guides if guide.axis == axis] for axis in "xy"}
    xs = [x for series in figure.series for x in series.x]
    ys = [y for series in figure.series for y in series.y if y is not None]
    across = _Axis.over(figure.x_range or [*xs, *guides["x"]], _LEFT, width - 10)
    up = _Axis.over(figure.y_range or [0, *ys, *guides["y"]], height - 28, _TOP, padding=0 if figure.y_range else 0.06)
    frame = {"x": _LEFT, "y": _TOP, "width": across.end - _LEFT, "height": up.start - _TOP}
    lines = (_line(_path(series, across, up), series, colour, bold) for series, colour, bold in lines_of(figure))
    middle = (_TOP + up.start) / 2
    return picture(
        size,
        figure.title,
        element("clipPath", element("rect", **frame), id="frame"),
        *_grid(across, up),
        element("rect", **frame, fill="none", stroke=AXIS, stroke_width=0.6),
        element(
            "g",
            *lines,
            *(_guide(guide, number, across, up) for number, guide in enumerate(figure.guides)),
            clip_path="url(#frame)",
        ),
        text_element("text", figure.x_label, x=(_LEFT + across.end) / 2, y=height - 4, text_anchor="middle"),
        text_element("text", figure.y_label, transform=f"translate(8 {middle}) rotate(-90)", text_anchor="middle"),
        fill=INK,
        font_size=8,
    )


def legend(figure: Figure) -> list[tuple[str, str]]:
    """A sample of each line, and its name."""
    return [
        (
            picture((14, 7), "line", _line("M7 3.5h0.1" if series.marked else "M0 3.5H14", series, colour, width)),
            series.name,
        )
        for series, colour, width in lines_of(figure)
    ]


def _line(path: str, series: Series, colour: str, width: float) -> str:
    dashes = "5 3" if series.dashed else "none"
    return element(
        "path",
        d=path,
        fill="none",
        stroke=colour,
        stroke_width=6 if series.marked else 1.3 * width,
        stroke_linecap="round" if series.marked else "butt",
        stroke_dasharray=dashes,
        stroke_linejoin="round",
    )


def _path(series: Series, across: _Axis, up: _Axis) -> str:
    points = (None if y is None else (across.place(x), up.place(y)) for x, y in zip(series.x, series.y, strict=True))
    if series.marked:  # a very short line with round ends is a dot
        return "".join(f"{path_through(point)}h0.1" for point in points if point)
    return "".join(path_through(*filter(None, stretch)) for drawn, stretch in groupby(points, bool) if drawn)


def _grid(across: _Axis, up: _Axis) -> Iterator[str]:
    for value in across.ticks(round((across.end - across.start) / 38)):
        x = across.place(value)
        yield element("path", d=path_through((x, _TOP), (x, up.start)), stroke=GRID, stroke_width=0.5)
        yield text_element("text", significant(value), x=x, y=up.start + 11, text_anchor="middle")
    for value in up.ticks(round((up.start - up.end) / 20)):
        y = up.place(value)
        yield element(
            "path", d=path_through((_LEFT, y), (across.end, y)), stroke=GRID if value else AXIS, stroke_width=0.5
        )
        yield text_element("text", significant(value), x=_LEFT - 4, y=y + 2.7, text_anchor="end")


def _guide(guide: Guide, number: int, across: _Axis, up: _Axis) -> str:
    """Upright guides may stand close together, so their labels step down."""
    ends: tuple[Point, Point]
    label_y: float
    if guide.axis == "x":
        x = across.place(guide.value)
        ends = (x, _TOP), (x, up.start)
        inward = 1 if x < 0.8 * across.end else -1
        label_x, label_y = x + 3 * inward, _TOP + _LINE_HEIGHT * (1 + number % 3)
    else:
        y = up.place(guide.value)
        ends = (_LEFT, y), (across.end, y)
        inward, label_x, label_y = -1, across.end - 3, y - 3
    colour, anchor = GUIDES[guide.axis], "start" if inward > 0 else "end"
    line = element("path", d=path_through(*ends), stroke=colour, stroke_width=0.7, stroke_dasharray="1.5 2")
    return line + text_element("text", guide.label, x=label_x, y=label_y, fill=colour, text_anchor=anchor)
