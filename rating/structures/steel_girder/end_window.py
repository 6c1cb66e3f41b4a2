"""The bottom of the web over a bearing, and what is left in it (MassDOT Bridge Manual, 2018 draft, 7.2.9)."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np

from analysis.arrays import Floats
from rating.structures.steel_girder.losses import GirderLoss
from rating.structures.steel_girder.sections import BuiltSection
from rating.structures.steel_girder.structure import SteelBearing, SteelGirders

WINDOW_HEIGHT_IN = 4.0
Range: TypeAlias = tuple[float, float]


@dataclass(frozen=True, eq=False)
class BeamEnd:
    """x runs from the girder's end into the span, or at a pier up-station from the bearing's centreline."""

    girder: int
    support: int
    at_pier: bool
    section: BuiltSection
    bearing: SteelBearing
    loss: GirderLoss | None

    @property
    def centre_in(self) -> float:
        return 0.0 if self.at_pier else self.bearing.projection_in

    @property
    def bearing_in(self) -> Range:
        return self.centre_in - self.bearing.length_in / 2, self.centre_in + self.bearing.length_in / 2

    @property
    def spreads_both_ways(self) -> bool:
        return self.at_pier or self.bearing_in[0] >= 5 * self.section.k_in - 1e-9

    @property
    def window_in(self) -> Range:
        (near_in, far_in), spread_in = self.bearing_in, 2.5 * self.section.k_in
        return near_in - spread_in * self.spreads_both_ways, far_in + spread_in

    @cached_property
    def cell_edges_in(self) -> tuple[Floats, Floats]:
        """In x and in y. Each reading owns the rectangle halfway to its neighbours; the outer ones have no limit."""
        assert self.loss is not None
        x_in, y_in = (
            np.concatenate([[-np.inf], (np.array(lines[1:]) + lines[:-1]) / 2, [np.inf]])
            for lines in (self.loss.grid_x_in, self.loss.grid_y_in)
        )
        return x_in, y_in

    @cached_property
    def holes_in(self) -> list[Range]:
        """The ranges of x over which a hole, or a reading of no steel, reaches into the window's height."""
        if self.loss is None:
            return []
        ranges = [(hole.x_in, hole.x_in + hole.length_in) for hole in self.loss.holes if hole.y_in < WINDOW_HEIGHT_IN]
        if self.loss.readings_in:
            x_in, y_in = self.cell_edges_in
            low = np.array(self.loss.readings_in)[y_in[:-1] < WINDOW_HEIGHT_IN]
            ranges += [(x_in[column], x_in[column + 1]) for column in np.flatnonzero((low == 0).any(axis=0))]
        return _union(ranges)

    def holed_in(self, start_in: float, end_in: float) -> float:
        return float(sum(max(0.0, min(end_in, last) - max(start_in, first)) for first, last in self.holes_in))

    @property
    def all_hole(self) -> bool:
        start_in, end_in = self.window_in
        return self.holed_in(start_in, end_in) >= end_in - start_in - 1e-9

    @cached_property
    def web_thickness_in(self) -> float | None:
        """The mean of the steel that is left in the window. None if a grid has no reading of it."""
        if self.loss and self.loss.readings_in:
            mean_in = self.mean_reading_in(0.0, WINDOW_HEIGHT_IN)
            return 0.0 if mean_in is None and self.all_hole else mean_in
        typed_in = self.loss.remaining_thickness_in if self.loss else None
        return self.section.web_thickness_in if typed_in is None else typed_in

    def mean_reading_in(self, bottom_in: float, top_in: float) -> float | None:
        """Along the window between two heights, by area and without its holes. No reading counts above as built."""
        assert self.loss is not None
        x_in, y_in = self.cell_edges_in
        x_in, heights_in = np.clip(x_in, *self.window_in), np.diff(np.clip(y_in, bottom_in, top_in))
        widths_in = np.diff(x_in) - list(map(self.holed_in, x_in[:-1], x_in[1:]))
        readings_in = np.minimum(self.loss.readings_in, self.section.web_thickness_in)
        areas_in2 = np.where(np.isnan(readings_in), 0.0, np.outer(heights_in, widths_in))
        return float(np.nansum(areas_in2 * readings_in) / areas_in2.sum()) if areas_in2.sum() > 1e-9 else None

    @property
    def flange_thickness_in(self) -> float:
        return (self.loss and self.loss.remaining_flange_thickness_in) or self.section.bottom_flange_in[1]

    @property
    def stiffener_in(self) -> Range | None:
        """The width and the thickness that are left of each plate."""
        if self.bearing.stiffener_in is None:
            return None
        (width_in, thickness_in), loss = self.bearing.stiffener_in, self.loss
        if loss and loss.remaining_stiffener_width_in is not None:
            width_in = loss.remaining_stiffener_width_in
        if loss and loss.remaining_stiffener_thickness_in is not None:
            thickness_in = loss.remaining_stiffener_thickness_in
        return width_in, thickness_in


def beam_end(girders: SteelGirders, girder: int, support: int, loss: GirderLoss | None) -> BeamEnd | None:
    """None where no bearing is described."""
    bearing, at_pier = girders.bearing_at(support), girders.is_pier(support)
    if bearing is None:
        return None
    return BeamEnd(girder, support, at_pier, girders.section_at_support(girder, support), bearing, loss)


def _union(ranges: Iterable[Range]) -> list[Range]:
    joined: list[Range] = []
    for start, end in sorted(ranges):
        if joined and start <= joined[-1][1]:
            joined[-1] = joined[-1][0], max(joined[-1][1], end)
        else:
            joined.append((start, end))
    return joined
