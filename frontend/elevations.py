"""An elevation coloured by rating factor, as SVG, with a vehicle standing on it."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from statistics import fmean

from frontend.markup import element, path_through, picture, text_element
from frontend.palette import INK, MARK
from frontend.scales import bands
from frontend.svg import OUTLINE, shape_svg
from rating.formatting import rating_factor
from rating.records.drawing import Point, Shape
from rating.records.elevation import Elevation, Reading
from rating.records.report import Contours

_MARGIN, _TRUCK_ROOM, _ARROW = 14.0, 46.0, 26.0
_TALLEST = 0.4  # of the width
_LABEL_WIDTH = 26
_CALL_OUT_OFFSETS = ((0, -21), (-20, -12), (20, -12), (-22, 8), (22, 8), (0, 22))


@dataclass(frozen=True)
class ElevationView:
    elevation: Elevation
    vehicle: int
    chosen: int
    """The zone that is ringed, and for which the vehicle stands."""
    width: float = 1000
    attributes: Callable[[int], Mapping[str, str]] = lambda _: {}
    """For each zone's shape, to make it a link."""
    numbers: Mapping[int, int] = field(default_factory=dict)
    """Call-outs, by zone."""

    @cached_property
    def contours(self) -> Contours:
        readings = (zone.readings[self.vehicle] for zone in self.elevation.zones)
        lowest = tuple(reading and reading.lowest_rf for reading in readings)
        return Contours(label="Lowest rating factor", kind="rating", values=(lowest,))

    def svg(self) -> str:
        drawn, chosen = self.elevation, self.elevation.zones[self.chosen]
        x, y = self._middle(self.chosen)
        return picture(
            (self.width, self.place((0, self._box[1]))[1] + _MARGIN),
            f"Elevation coloured by rating factor for {drawn.vehicles[self.vehicle]}, placed for: {chosen.name}",
            *(shape_svg(shape, self.place) for shape in drawn.backdrop),
            *self._spreads(chosen.readings[self.vehicle]),
            element("g", *self._zones(), stroke=OUTLINE, stroke_width=0.3),
            element(
                "g",
                *(
                    element("circle", cx=x, cy=y, r=13, fill="none", stroke=colour, stroke_width=width)
                    for colour, width in ((INK, 4.5), (MARK, 2.5))
                ),
                *self._axles(chosen.readings[self.vehicle]),
                *self._call_outs(),
                pointer_events="none",
            ),
            fill=INK,
            font_size=12,
            text_anchor="middle",
        )

    def place(self, point: Point) -> Point:
        left, bottom, right, top = self._box
        scale = min((self.width - 2 * _MARGIN) / (right - left), _TALLEST * self.width / (top - bottom))
        above = max(_MARGIN + 12 * bool(self.numbers), _TRUCK_ROOM - scale * (top - self.elevation.road_y_ft))
        return self.width / 2 + scale * (point[0] - (left + right) / 2), above + scale * (top - point[1])

    @cached_property
    def _box(self) -> tuple[float, float, float, float]:
        outlines = [zone.points for zone in self.elevation.zones] + [shape.points for shape in self.elevation.backdrop]
        xs, ys = zip(*(point for outline in outlines for point in outline), strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def _middle(self, zone: int) -> Point:
        xs, ys = zip(*self.elevation.zones[zone].points, strict=True)
        return self.place((fmean(xs), fmean(ys)))

    def _zones(self) -> Iterator[str]:
        scale = bands(self.contours)
        for position, (zone, rf) in enumerate(zip(self.elevation.zones, self.contours.values[0], strict=True)):
            colour = "#fff" if rf is None else next(band.colour for band in scale if rf < band.high)
            title = text_element("title", f"{zone.name}: {'not loaded' if rf is None else rating_factor(rf)}")
            outline = path_through(*map(self.place, zone.points)) + "Z"
            yield element("path", title, d=outline, fill=colour, **({} if rf is None else self.attributes(position)))

    def _spreads(self, reading: Reading | None) -> Iterator[str]:
        road_ft, spread = self.elevation.road_y_ft, self.elevation.spread
        if spread and reading:
            for x_ft in reading.axles_x_ft:
                ends = ((x_ft + side * spread.length_ft / 2, road_ft - spread.depth_ft) for side in (-1, 1))
                yield shape_svg(Shape(style="load", points=((x_ft, road_ft), *ends)), self.place)

    def _axles(self, reading: Reading | None) -> Iterator[str]:
        """Arrows. A weight that would run into its neighbour's is written higher."""
        axles: Sequence[tuple[float, float]] = (
            sorted(zip(reading.axles_x_ft, reading.axles_kip, strict=True)) if reading else ()
        )
        clear_of = [float("-inf")] * 2
        for x_ft, load_kip in axles:
            x, y = self.place((x_ft, self.elevation.road_y_ft))
            level = int(x - clear_of[0] < _LABEL_WIDTH)
            top, clear_of[level] = y - _ARROW + 6 * (1 - 2 * level), x
            yield element("path", d=path_through((x, top), (x, y - 6)), stroke=INK, stroke_width=1.6)
            yield element("path", d=path_through((x - 3.5, y - 8), (x, y), (x + 3.5, y - 8)) + "Z")
            yield _on_white(f"{load_kip:g}", x, top - 3)

    def _call_outs(self) -> Iterator[str]:
        """Each at the first offset that is clear of the others and of the axles' weights."""
        reading = self.elevation.zones[self.chosen].readings[self.vehicle]
        axles = (self.place((x_ft, self.elevation.road_y_ft)) for x_ft in (reading.axles_x_ft if reading else ()))
        taken = [(x, y - rise) for x, y in axles for rise in (8, _ARROW)]
        for zone, number in self.numbers.items():
            middle = self._middle(zone)
            spots = [(middle[0] + right, middle[1] + down) for right, down in _CALL_OUT_OFFSETS]
            x, y = next((spot for spot in spots if all(math.dist(spot, each) > 15 for each in taken)), spots[0])
            taken.append((x, y))
            yield element("path", d=path_through(middle, (x, y)), stroke=INK, stroke_width=0.6)
            yield element("circle", cx=x, cy=y, r=6.5, fill="#fff", stroke=INK, stroke_width=0.7)
            yield text_element("text", str(number), x=x, y=y + 3, font_size=9)


def _on_white(text: str, x: float, y: float) -> str:
    return text_element("text", text, x=x, y=y, stroke="#fff", stroke_width=3, paint_order="stroke")
