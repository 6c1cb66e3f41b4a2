"""The elevation of a girder line. A long one is broken at its supports into strips, one under another."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from rating.formatting import feet_and_inches, words
from rating.records.drawing import LETTER_WIDTH, SHEET_WIDTH, Label, Note, Shape, Style, View, bearing, line, rectangle
from rating.structures.steel_girder.drawn_parts import (
    UNNAMED,
    at_most,
    described_section,
    drawn_section,
    drawn_stretches,
    girder_names,
    inches,
    plate,
)
from rating.structures.steel_girder.losses import GirderLoss
from rating.structures.steel_girder.schema import SteelBridge
from rating.structures.steel_girder.structure import GirderLine, SteelGirders

_MOST_SPANS_A_STRIP = 4
# In the sheet's units, since nothing but the stations is to scale.
_DEPTH, _STRIP_PITCH, _FLANGE, _END_LOSS, _CLOSEST_STIFFENERS = 34.0, 88.0, 2.4, 7.0, 3.0


class _Strip:
    """Draws what lies between two supports. x is a station, and heights are in the sheet's units from the soffit."""

    def __init__(self, girders: SteelGirders, girder_line: GirderLine, spans: range, unit_ft: float, row: int) -> None:
        self.girders, self.line, self.spans, self.unit_ft, self.row = girders, girder_line, spans, unit_ft, row
        self.start_ft, self.end_ft = girders.supports_ft[spans.start], girders.supports_ft[spans.stop]
        self.stretches = drawn_stretches(girders, girder_line)
        self.sections = {each.section: drawn_section(girders, each.section) for each in self.stretches}
        self.deepest_in = max(section.depth_in for section in self.sections.values())

    def at(self, station_ft: float, height: float) -> tuple[float, float]:
        return round(station_ft - self.start_ft, 3), round((height - self.row * _STRIP_PITCH) * self.unit_ft, 3)

    def box(self, style: Style, range_ft: tuple[float, float], low: float, high: float) -> Iterator[Shape]:
        """Clipped to the strip, and never too short to see."""
        start_ft, end_ft = max(range_ft[0], self.start_ft), min(range_ft[1], self.end_ft)
        if start_ft < end_ft or (start_ft == end_ft and range_ft[0] == range_ft[1]):
            more_ft = max(0.0, self.unit_ft - (end_ft - start_ft) / 2)
            yield rectangle(style, *self.at(start_ft - more_ft, low), *self.at(end_ft + more_ft, high))

    def parts(self, range_ft: tuple[float, float]) -> Iterator[tuple[tuple[float, float], float, float]]:
        """A range, cut at changes of section, each part with its soffit's height and its web's depth in inches."""
        for from_ft, to_ft, name in self.stretches:
            part_ft, section = (max(from_ft, range_ft[0]), min(to_ft, range_ft[1])), self.sections[name]
            if part_ft[0] < part_ft[1] or part_ft[0] == part_ft[1] == range_ft[0] == range_ft[1]:
                yield part_ft, _DEPTH * (1 - section.depth_in / self.deepest_in), section.web_depth_in

    def shapes(self, losses: Sequence[GirderLoss]) -> Iterator[Shape]:
        length_ft = self.girders.length_ft
        for part_ft, soffit, _ in self.parts((0, length_ft)):
            yield from self.box("steel", part_ft, soffit, _DEPTH)
            yield from self.box("metal", part_ft, soffit, soffit + _FLANGE)
            yield from self.box("metal", part_ft, _DEPTH - _FLANGE, _DEPTH)
            if self.start_ft < part_ft[0] < self.end_ft:
                yield line("centreline", self.at(part_ft[0], -5), self.at(part_ft[0], _DEPTH + 12))
        for cover in self.line.cover_plates:
            for part_ft, soffit, _ in self.parts(cover.ends_ft(length_ft)):
                yield from self.box("surfacing", part_ft, *_heights(f"{cover.face}_cover_plate", soffit, 1.0))
        for loss in losses:
            for part_ft, soffit, web_in in self.parts(self._range_ft(loss)):
                band = 0.4 if loss.element == "beam_end" else min((loss.band_height_in or web_in) / web_in, 1)
                yield from self.box("loss", part_ft, *_heights(loss.element, soffit, band))
        for zone in self.line.stiffeners:
            start_ft, end_ft = zone.ends_ft(length_ft)
            pitch_ft = max(zone.spacing_in / 12, _CLOSEST_STIFFENERS * self.unit_ft)
            for step in range(int((end_ft - start_ft) / pitch_ft + 1e-9) + 1):
                yield from self._upright("fine_bar", start_ft + step * pitch_ft)
        for x_ft in (x_ft for x_ft in self.girders.braces_ft if self.start_ft <= x_ft <= self.end_ft):
            diamond = ((-2.6, 0), (0, 4), (2.6, 0), (0, -4))
            points = (self.at(x_ft + dx * self.unit_ft, 0.6 * _DEPTH + dy) for dx, dy in diamond)
            yield Shape(style="brace", points=tuple(points))
        for support, x_ft in self._supports():
            yield bearing(*self.at(x_ft, min(soffit for _, soffit, _ in self.parts((x_ft, x_ft)))), 4.5 * self.unit_ft)
            if (detail := self.girders.bearing_at(support)) and detail.stiffener_in:
                yield from self._upright("bar", x_ft)

    def labels(self) -> Iterator[Label]:
        for support, x_ft in self._supports():
            yield Label(at=self.at(x_ft, -15), text=str(support))
        for (_, start_ft), (_, end_ft) in pairwise(self._supports()):
            yield Label(
                at=self.at((start_ft + end_ft) / 2, -15), text=feet_and_inches(end_ft - start_ft), key="spans_ft"
            )
        for from_ft, to_ft, name in self.stretches:
            start_ft, end_ft = max(from_ft, self.start_ft), min(to_ft, self.end_ft)
            if name != UNNAMED and end_ft - start_ft >= len(name) * LETTER_WIDTH * self.unit_ft:
                yield Label(at=self.at((start_ft + end_ft) / 2, _DEPTH + 11), text=name)

    def _supports(self) -> list[tuple[int, float]]:
        return list(enumerate(self.girders.supports_ft, 1))[self.spans.start : self.spans.stop + 1]

    def _upright(self, style: Style, x_ft: float) -> Iterator[Shape]:
        for _, soffit, _ in self.parts((x_ft, x_ft)) if self.start_ft <= x_ft <= self.end_ft else ():
            yield line(style, self.at(x_ft, soffit), self.at(x_ft, _DEPTH))

    def _range_ft(self, loss: GirderLoss) -> tuple[float, float]:
        if loss.support is None:
            return loss.ends_ft(self.girders.length_ft)
        x_ft = dict(self._supports()).get(loss.support, -math.inf)
        return x_ft - _END_LOSS * self.unit_ft, x_ft + _END_LOSS * self.unit_ft


def _heights(element: str, soffit: float, share_of_web: float) -> tuple[float, float]:
    return {
        "bottom_cover_plate": (soffit - 1.3 * _FLANGE, soffit),
        "bottom_flange": (soffit, soffit + 1.5 * _FLANGE),
        "top_flange": (_DEPTH - 1.5 * _FLANGE, _DEPTH),
        "top_cover_plate": (_DEPTH, _DEPTH + 1.3 * _FLANGE),
    }.get(element, (soffit + _FLANGE, soffit + _FLANGE + max(share_of_web * (_DEPTH - soffit - 2 * _FLANGE), 2)))


def line_view(bridge: SteelBridge, girder_line: GirderLine) -> View:
    girders = bridge.structure
    count = len(girders.spans_ft)
    each = math.ceil(count / math.ceil(count / _MOST_SPANS_A_STRIP))
    groups = [range(first, min(first + each, count)) for first in range(0, count, each)]
    unit_ft = max(sum(girders.spans_ft[spans.start : spans.stop]) for spans in groups) / SHEET_WIDTH
    strips = [_Strip(girders, girder_line, spans, unit_ft, row) for row, spans in enumerate(groups)]
    losses = [loss for loss in bridge.section_loss if loss.girder in girder_line.girders]
    unnamed = girder_line.segments[0].section == UNNAMED
    return View(
        title="Elevation" if unnamed else f"{girder_names(girder_line.girders)}: elevation, depth not to scale",
        shapes=tuple(shape for strip in strips for shape in strip.shapes(losses)),
        labels=tuple(label for strip in strips for label in strip.labels()),
        notes=tuple(_notes(girders, girder_line, losses)),
        tall=True,
    )


def _notes(girders: SteelGirders, girder_line: GirderLine, losses: Sequence[GirderLoss]) -> Iterator[Note]:
    def extent(range_ft: tuple[float, float]) -> str:
        return "{:g} to {:g} ft".format(*range_ft)

    names, length_ft = dict.fromkeys(each.section for each in girders.stretches(girder_line)), girders.length_ft
    sections = (_section_words(girders, name) for name in names if name != UNNAMED)
    yield from at_most([Note(style="metal", text=text) for text in sections], "sections")
    covers = (
        f"{each.face.capitalize()} cover plate {plate(each.size_in)}, {extent(each.ends_ft(length_ft))}"
        for each in girder_line.cover_plates
    )
    yield from at_most([Note(style="surfacing", text=text) for text in covers], "cover plates")
    zones = (
        f'Stiffeners at {inches(each.spacing_in)}", {extent(each.ends_ft(length_ft))}'
        for each in girder_line.stiffeners
    )
    yield from at_most([Note(text=text) for text in zones], "stiffener zones")
    if girders.braces_ft:
        yield Note(style="brace", text="Braces")
    found = (
        f"Girder {loss.girder}, end at support {loss.support}"
        if loss.support
        else f"Girder {loss.girder}, {words(loss.element)}, {extent(loss.ends_ft(length_ft))}: {_left(loss)} left"
        for loss in losses
    )
    yield from at_most([Note(style="loss", text=text) for text in found], "losses")


def _section_words(girders: SteelGirders, name: str) -> str:
    if (built := described_section(girders, name)) is None:
        return f"{name}: not yet described"
    web, top = (built.web_depth_in, built.web_thickness_in), built.top_flange_in
    if not built.rolled:
        return f"{name}: web {plate(web)}, top flange {plate(top)}, bottom flange {plate(built.bottom_flange_in)}"
    shape = girders.sections[name].shape
    sizes = f'{built.depth_in:.4g}" deep, flanges {top[0]:.4g} × {top[1]:.4g}, web {web[1]:.4g}'
    return f"{name}: {shape}, {sizes}" if shape and shape != name else f"{name}: {sizes}"


def _left(loss: GirderLoss) -> str:
    sizes = {"thick": loss.remaining_thickness_in, "wide": loss.remaining_width_in}
    return " and ".join(f'{inches(size_in)}" {word}' for word, size_in in sizes.items() if size_in is not None)
