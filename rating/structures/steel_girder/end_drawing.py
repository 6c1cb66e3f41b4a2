"""The elevation of a corroded beam end, coloured by what is left of its web. It is laid out in inches."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from rating.records.drawing import LETTER_HEIGHT, LETTER_WIDTH, SHEET_WIDTH, Label, Note, Point, Shape, Style, View
from rating.structures.steel_girder.drawn_parts import at_most, described_section, drawn_stretches, inches, plate
from rating.structures.steel_girder.end_window import WINDOW_HEIGHT_IN, BeamEnd, Range
from rating.structures.steel_girder.losses import GirderLoss
from rating.structures.steel_girder.schema import SteelBridge

_BANDS: dict[Style, float] = {"left_90": 0.90, "left_75": 0.75, "left_50": 0.50, "left_25": 0.25, "left_0": 0.0}
_SCALE = (
    Note(style="hole", text="No steel"),
    Note(style="left_0", text="0–25"),
    Note(style="left_25", text="25–50"),
    Note(style="left_50", text="50–75"),
    Note(style="left_75", text="75–90"),
    Note(style="left_90", text="90–100 %"),
    Note(style="steel", text="Not read"),
)
_AXIS_ROOM = 20  # of the sheet's units
_SMALLEST_HOLE = 6  # likewise, so that a slit is seen
_MOST_ENLARGEMENTS = 4


class _Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def middle(self) -> Point:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    def at_least(self, size_in: float) -> "_Box":
        return self._replace(right=max(self.right, self.left + size_in), top=max(self.top, self.bottom + size_in))

    def within(self, frame: "_Box") -> "_Box | None":
        box = _Box(*map(max, self[:2], frame[:2]), *map(min, self[2:], frame[2:]))
        return box if box.left < box.right and box.bottom < box.top else None


class _Patch(NamedTuple):
    """The part of the web that one reading, or the mean, stands for."""

    box: _Box
    thickness_in: float

    @property
    def text(self) -> str:
        return "0" if not self.thickness_in else f"{self.thickness_in:.3f}".removesuffix("0").removeprefix("0")

    def band(self, built_in: float) -> Style:
        bands = (style for style, least in _BANDS.items() if self.thickness_in >= least * built_in - 1e-9)
        return next(bands) if self.thickness_in else "hole"

    def has_room(self, unit_in: float) -> bool:
        width, height = (self.box.right - self.box.left) / unit_in, (self.box.top - self.box.bottom) / unit_in
        return width >= LETTER_WIDTH * len(self.text) and height >= LETTER_HEIGHT


def end_views(bridge: SteelBridge) -> Iterator[View]:
    """Where the readings are too close to be written, the window follows, enlarged."""
    for loss in sorted(bridge.section_loss, key=lambda loss: (loss.girder, loss.support or 0)):
        if end := _end_of(bridge, loss):
            patches, name = list(_patches(end, loss)), f"Girder {end.girder}, support {end.support}"
            frame = _frame(end, loss, patches)
            crowded = [each for each in patches if not each.has_room(_unit_in(frame))]
            whole = _view(f"{name}: web left", end, loss, patches, frame)
            subject = {"member": loss.member, "support": str(end.support)}
            yield whole.model_copy(
                update={"notes": tuple(_notes(end, loss, bool(crowded))), "scale": _SCALE, "subject": subject}
            )
            if any(each.box.within(_window(end)) for each in crowded):
                for part in _enlargements(end, patches):
                    yield _view(
                        f"{name}: window, x = {part.left:.3g} to {part.right:.3g} in.", end, loss, patches, part
                    )


def _end_of(bridge: SteelBridge, loss: GirderLoss) -> BeamEnd | None:
    """None until its girder, section and bearing are described."""
    girders, support = bridge.structure, loss.support
    if support is None or support > len(girders.supports_ft) or loss.girder not in girders.described:
        return None
    x_ft, stretches = girders.supports_ft[support - 1], drawn_stretches(girders, girders.line_of(loss.girder))
    there = [described_section(girders, name) for start, end, name in stretches if start - 1e-6 <= x_ft <= end + 1e-6]
    if not all(there) or (bearing := girders.bearing_at(support)) is None or any(loss.problems()):
        return None
    section = min(filter(None, there), key=lambda each: (each.web_thickness_in, each.bottom_flange_in[1]))
    return BeamEnd(loss.girder, support, girders.is_pier(support), section, bearing, loss)


def _window(end: BeamEnd) -> _Box:
    return _Box(end.window_in[0], 0, end.window_in[1], WINDOW_HEIGHT_IN)


def _patches(end: BeamEnd, loss: GirderLoss) -> Iterator[_Patch]:
    window = _window(end)
    if loss.remaining_thickness_in is not None:
        yield _Patch(window, loss.remaining_thickness_in)
    if loss.readings_in:
        x_in, y_in = end.cell_edges_in
        columns = list(pairwise(_bounded(x_in.tolist(), loss.grid_x_in, end.window_in)))
        rows = pairwise(_bounded(y_in.tolist(), loss.grid_y_in, (0, WINDOW_HEIGHT_IN)))
        web = _Box(-math.inf if end.at_pier else 0, 0, math.inf, end.section.web_depth_in)
        for (bottom, top), readings_in in zip(rows, loss.readings_in, strict=True):
            for (left, right), reading_in in zip(columns, readings_in, strict=True):
                if not math.isnan(reading_in) and (box := _Box(left, bottom, right, top).within(web)):
                    yield _Patch(box, reading_in)


def _bounded(edges_in: list[float], lines_in: Sequence[float], window_in: Range) -> list[float]:
    """An outer reading reaches as far outward as inward, and to the window's edge, where the rating counts it."""
    inner_in = edges_in[1:-1]
    first_in, last_in = (inner_in[0], inner_in[-1]) if inner_in else (lines_in[0] + 1, lines_in[0] - 1)
    return [min(2 * lines_in[0] - first_in, window_in[0]), *inner_in, max(2 * lines_in[-1] - last_in, window_in[1])]


def _holes(loss: GirderLoss) -> list[_Box]:
    return [_Box(each.x_in, each.y_in, each.x_in + each.length_in, each.y_in + each.height_in) for each in loss.holes]


def _stiffeners(end: BeamEnd) -> list[_Box]:
    if end.bearing.stiffener_in is None:
        return []
    half_in, places_in = end.bearing.stiffener_in[1] / 2, (end.centre_in + x for x in end.bearing.stiffener_offsets_in)
    return [_Box(x_in - half_in, 0, x_in + half_in, end.section.web_depth_in) for x_in in places_in]


def _frame(end: BeamEnd, loss: GirderLoss, patches: Sequence[_Patch]) -> _Box:
    """As much of the web as holds all that is recorded."""
    feet = (box._replace(top=WINDOW_HEIGHT_IN) for box in _stiffeners(end))
    lefts, _, rights, tops = zip(_window(end), *(each.box for each in patches), *_holes(loss), *feet, strict=True)
    top_in = min(max(tops) + 2, end.section.web_depth_in)
    return _Box(min(lefts) - 2 if end.at_pier else 0, 0, max(*rights, 2) + 2, top_in)


def _unit_in(frame: _Box) -> float:
    return max(frame.right - frame.left, frame.top - frame.bottom) / (SHEET_WIDTH - _AXIS_ROOM)


def _enlargements(end: BeamEnd, patches: Sequence[_Patch]) -> list[_Box]:
    """The window in the fewest parts that give most readings room, cut between two readings."""
    window = _window(end)
    inside = [each for each in patches if each.box.within(window)]
    cuts_in = {window.left, window.right, *(each.box.left for each in inside if each.box.left > window.left)}
    for count in range(1, _MOST_ENLARGEMENTS + 1):
        even_in = np.linspace(window.left, window.right, count + 1)
        edges_in = sorted({min((abs(cut - x), cut) for cut in cuts_in)[1] for x in even_in})
        parts = [window._replace(left=left, right=right) for left, right in pairwise(edges_in)]
        unit_in = max(map(_unit_in, parts))
        if sum(each.has_room(unit_in) for each in inside) >= 0.9 * len(inside):
            break
    return parts


def _view(title: str, end: BeamEnd, loss: GirderLoss, patches: Sequence[_Patch], frame: _Box) -> View:
    section, unit_in = end.section, _unit_in(frame)
    flange_in, seat_in = min(section.bottom_flange_in[1], 14 * unit_in), 7 * unit_in
    shown = [each._replace(box=box) for each in patches if (box := each.box.within(frame))]
    holes = [each.at_least(_SMALLEST_HOLE * unit_in).within(frame) for each in _holes(loss)]
    drawn: list[tuple[Style, _Box | None]] = [
        ("steel", frame),
        *_bands(shown, section.web_thickness_in),
        *(("hole", box) for box in holes),
        *(("stiffener", box.within(frame)) for box in _stiffeners(end)),
        ("metal", frame._replace(bottom=-flange_in, top=0)),
        (
            "support",
            _Box(end.bearing_in[0], -flange_in - seat_in, end.bearing_in[1], -flange_in).within(
                frame._replace(bottom=-math.inf)
            ),
        ),
    ]
    if frame.top >= section.web_depth_in:
        drawn.append(("metal", frame._replace(bottom=frame.top, top=frame.top + flange_in)))
    shapes = [Shape(style=style, points=_outline(box)) for style, box in drawn if box]
    if window := _window(end).within(frame):
        shapes.append(Shape(style="window", points=(*_outline(window), _outline(window)[0]), closed=False))

    labels = [
        Label(at=_in_feet(each.box.middle), text=each.text, on=each.band(section.web_thickness_in))
        for each in shown
        if each.has_room(unit_in)
    ]
    x_in = loss.grid_x_in or [round(edge, 1) for edge in (*end.window_in, *end.bearing_in)]
    y_in = loss.grid_y_in or (0, WINDOW_HEIGHT_IN)
    under_in, beside_in = -flange_in - seat_in - 9 * unit_in, frame.left - _AXIS_ROOM * unit_in
    ticks = [((x, under_in), f"{x:.4g}") for x in _spaced(x_in, 30 * unit_in) if frame.left <= x <= frame.right]
    ticks += [((beside_in, y), f"{y:.4g}") for y in _spaced(y_in, 14 * unit_in) if y <= frame.top]
    labels += [Label(at=_in_feet(at), text=text) for at, text in ticks]
    return View(title=title, shapes=tuple(shapes), labels=tuple(labels), tall=True)


def _bands(patches: Sequence[_Patch], built_in: float) -> Iterator[tuple[Style, _Box]]:
    """Neighbours of one colour in a row are joined, since a report stores every shape."""
    for (style, _), run in groupby(patches, lambda each: (each.band(built_in), each.box.bottom)):
        box, *others = (each.box for each in run)
        for other in others:
            if other.left != box.right:
                yield style, box
            box = box._replace(right=other.right) if other.left == box.right else other
        yield style, box


def _spaced(lines_in: Sequence[float], least_in: float) -> Iterator[float]:
    last_in = -math.inf
    for line_in in sorted(lines_in):
        if line_in - last_in >= least_in:
            last_in = line_in
            yield line_in


def _in_feet(point_in: Point) -> Point:
    return round(point_in[0] / 12, 4), round(point_in[1] / 12, 4)


def _outline(box: _Box) -> tuple[Point, ...]:
    left, bottom, right, top = box
    return tuple(map(_in_feet, ((left, bottom), (right, bottom), (right, top), (left, top))))


def _notes(end: BeamEnd, loss: GirderLoss, crowded: bool) -> Iterator[Note]:
    built_in, mean_in = end.section.web_thickness_in, end.web_thickness_in
    origin = "up-station from the bearing's centreline" if end.at_pier else "from the girder's end"
    yield Note(text=f'Inches, {origin} and up from the flange. Web as built {built_in:.4g}".')
    mean = (
        "no reading" if mean_in is None else f'mean {mean_in:.3f}" ({100 * mean_in / built_in:.0f}\N{NO-BREAK SPACE}%)'
    )
    holed_in = end.holed_in(*end.window_in)
    holed = f'; holed over {holed_in:.3g}"' * bool(holed_in)
    yield Note(style="window", text=f'Window, {end.window_in[1] - end.window_in[0]:.3g}" long: {mean}{holed}')
    holes = (
        f"Hole {plate((each.length_in, each.height_in))}, from x = {each.x_in:g}, y = {each.y_in:g}"
        for each in loss.holes
    )
    yield from at_most([Note(style="hole", text=text) for text in holes], "holes")
    steel = [
        (t, x, y)
        for y, row in zip(loss.grid_y_in, loss.readings_in, strict=True)
        for x, t in zip(loss.grid_x_in, row, strict=True)
        if t > 0
    ]
    if steel:
        thinnest = 'Thinnest reading {:.3g}", at x = {:.4g}, y = {:.4g}.'.format(*min(steel))
        yield Note(text=thinnest + " Readings too close to write are shown by colour." * crowded)
    flange = f'; flange on it {end.flange_thickness_in:.3g}" of {end.section.bottom_flange_in[1]:.3g}"'
    yield Note(
        style="support",
        text=f'Bearing {inches(end.bearing.length_in)}"' + flange * bool(loss.remaining_flange_thickness_in),
    )
    if end.bearing.stiffener_in and end.stiffener_in:
        left = f", {plate(end.stiffener_in)} left" * (end.stiffener_in != end.bearing.stiffener_in)
        loose = ", loose from the flange" * loss.stiffener_loose
        yield Note(style="stiffener", text=f"Stiffeners {plate(end.bearing.stiffener_in)}{left}{loose}")
    if loss.out_of_plane_in:
        yield Note(text=f'The web is bowed {inches(loss.out_of_plane_in)}" out of plane.')
