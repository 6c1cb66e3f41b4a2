"""A plan as layers of outlines in feet, which Plotly and the PDF each draw, and its colour scale."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import contourpy
import numpy as np

from analysis.arrays import Floats
from frontend.markup import element, picture, text_element
from frontend.palette import AXIS, INK, MARK
from frontend.scales import bands, extremes
from rating.formatting import significant
from rating.records.drawing import Point, Shape
from rating.records.report import Contours, Plan

_RING_SHARE = 0.03  # of the plan's width across
_SCALE_WIDTH, _SCALE_HEIGHT = 250, 28
_WIDE = 1.7


@dataclass(frozen=True)
class Layer:
    outlines: Sequence[Sequence[Point]]
    fill: str | None = None
    """An outline within another is a hole."""
    stroke: str | None = None
    width: float = 1.0
    dashed: bool = False


def corners(plan: Plan) -> tuple[Floats, Floats]:
    """Their x and y, each of shape (stations, offsets)."""
    stations_ft, y_ft = np.meshgrid(plan.stations_ft, plan.offsets_ft, indexing="ij")
    return stations_ft + math.tan(math.radians(plan.skew_deg)) * y_ft, y_ft


def is_wide(plan: Plan) -> bool:
    """Too long to stand beside another."""
    x_ft, y_ft = corners(plan)
    return bool(np.ptp(x_ft) > _WIDE * np.ptp(y_ft))


def layers(plan: Plan) -> Iterator[Layer]:
    """From the bottom up."""
    points = np.stack(corners(plan), axis=-1)
    if plan.contours:
        yield from _filled_contours(plan, plan.contours)
    else:
        yield Layer([*points[:, [0, -1]].tolist(), *points[[0, -1]].swapaxes(0, 1).tolist()], stroke=AXIS, width=0.6)
    yield Layer(points[[0, -1]][:, [0, -1]].swapaxes(0, 1).tolist(), stroke=INK)
    yield from map(_shape, plan.shapes)
    if plan.point:
        radius_ft, turns = _RING_SHARE * np.ptp(plan.offsets_ft), np.linspace(0, 2 * np.pi, 25)
        ring = (plan.point + 1.6 * radius_ft * np.column_stack([np.cos(turns), np.sin(turns)])).tolist()
        yield Layer([ring], stroke=INK, width=3.6)
        yield Layer([ring], stroke=MARK, width=2)


def scale_svg(contours: Contours) -> str:
    found = bands(contours)
    width = _SCALE_WIDTH / len(found)
    boxes = (
        element("rect", x=width * at, y=10, width=width, height=8, fill=band.colour, stroke=AXIS, stroke_width=0.4)
        for at, band in enumerate(found)
    )
    labels = (
        text_element("text", significant(band.low).replace("-", "−"), x=width * at, y=26.5, text_anchor="middle")
        for at, band in enumerate(found)
        if at
    )
    lowest, highest = extremes(contours)
    extent = f": {lowest:.3g} to {highest:.3g}".replace(" -", " −") if contours.kind == "effect" else ""
    heading = contours.label + extent
    title = text_element("text", heading, x=0, y=7)
    return picture((_SCALE_WIDTH, _SCALE_HEIGHT), heading, title, *boxes, *labels, fill=INK, font_size=7.5)


def _filled_contours(plan: Plan, contours: Contours) -> Iterator[Layer]:
    values = np.ma.masked_invalid(np.array(contours.values, dtype=float))
    tracer = contourpy.contour_generator(*corners(plan), values, fill_type="ChunkCombinedOffset")
    for band in bands(contours):
        (points,), (starts,), *_ = tracer.filled(band.low, band.high)
        if points is not None and starts is not None:
            outlines = [ring.tolist() for ring in np.split(points, starts[1:-1])]
            yield Layer(outlines, fill=band.colour, stroke=band.colour, width=0.4)  # the stroke hides the seams


def _shape(shape: Shape) -> Layer:
    if shape.closed:
        return Layer([[*shape.points, shape.points[0]]], fill=INK, stroke="#fff", width=0.8)
    return Layer(
        [shape.points], stroke=INK, width=2.6 if shape.style == "support" else 1, dashed=shape.style == "centreline"
    )
