"""A slab's elevation, cross-section and plan."""

import math
from collections.abc import Iterator
from itertools import accumulate, pairwise

from rating.formatting import feet_and_inches
from rating.records.drawing import Dimension, Note, Shape, View, line, rectangle
from rating.structures.slab.schema import SlabBridge
from rating.structures.slab.structure import Slab, SlabBars

PLACEHOLDER = {"spans_ft": [25.0], "width_ft": 28.0, "thickness_in": 16.0}
_LEAST_DRAWN_DEPTH = 1 / 16  # of the length, so that the bars of a long slab can be told apart


def draw(bridge: SlabBridge) -> list[View]:
    return [_elevation(bridge), _cross_section(bridge.structure), _plan(bridge.structure)]


def _elevation(bridge: SlabBridge) -> View:
    slab = bridge.structure
    length_ft, supports_ft = slab.length_ft, [0.0, *accumulate(slab.spans_ft)]
    depth = max(slab.thickness_in / 12, _LEAST_DRAWN_DEPTH * length_ft)
    size = length_ft / 50
    shapes = [rectangle("concrete", -size, 0, length_ft + size, depth)]
    shapes += [
        Shape(style="support", points=((x, 0), (x - size, -1.6 * size), (x + size, -1.6 * size))) for x in supports_ft
    ]
    notes = []
    for loss in bridge.section_loss:
        (start, end), base = loss.ends_ft(length_ft), depth * 0.65 * (loss.face == "top")
        shapes.append(rectangle("loss", start, base, max(end, start + size / 3), base + 0.35 * depth))
        notes.append(
            Note(style="loss", text=f"{loss.bar_area_loss_pct:g} % of {loss.face} bars lost, {start:g} to {end:g} ft")
        )
    for order, layer in enumerate(slab.main_bars.values()):
        start, end = layer.ends_ft(length_ft)
        # Layers at one depth are set slightly apart, or a short one would hide behind a long one.
        behind = sum(other.face == layer.face for other in list(slab.main_bars.values())[:order]) % 3
        height = depth * (_height_ratio(layer, slab) + 0.09 * behind * (1 if layer.face == "bottom" else -1))
        shapes.append(line("bar", (start, height), (end, height)))
        notes.append(Note(style="bar", text=_bar_callout(layer, length_ft)))
    spans = [
        Dimension(start=(start, 0), end=(end, 0), text=feet_and_inches(end - start), side="below", key="spans_ft")
        for start, end in pairwise(supports_ft)
    ]
    thickness = Dimension(
        start=(length_ft + size, 0),
        end=(length_ft + size, depth),
        text=f'{slab.thickness_in:g}"',
        side="right",
        key="thickness_in",
    )
    title = "Elevation, depth enlarged" if depth > 1.1 * slab.thickness_in / 12 else "Elevation"
    return View(title=title, shapes=tuple(shapes), dimensions=(*spans, thickness), notes=tuple(notes))


def _height_ratio(layer: SlabBars, slab: Slab) -> float:
    inset = min(layer.inset_in / slab.thickness_in, 1.0)
    return inset if layer.face == "bottom" else 1 - inset


def _bar_callout(layer: SlabBars, length_ft: float) -> str:
    bar = f"No. {layer.size}" if layer.size else f"{layer.area_in2:g} in² bars"
    start, end = layer.ends_ft(length_ft)
    extent = f", {start:g} to {end:g} ft" if (start, end) != (0, length_ft) else ""
    return f'{layer.face.capitalize()}: {bar} at {layer.spacing_in:g}", {layer.clear_cover_in:g}" clear{extent}'


def _cross_section(slab: Slab) -> View:
    width, top = slab.width_ft, slab.thickness_in / 12
    left_face, right_face = slab.left_edge.curb_width_in / 12, width - slab.right_edge.curb_width_in / 12
    shapes = [rectangle("concrete", 0, 0, width, top), *_curbs_and_rails(slab)]
    notes, level = [], top
    for layer in slab.surfacing:
        shapes.append(rectangle("surfacing", left_face, level, right_face, level + layer.thickness_in / 12))
        level += layer.thickness_in / 12
        notes.append(
            Note(style="surfacing", text=f'Surfacing {layer.thickness_in:g}" at {layer.unit_weight_kcf:g} kcf')
        )
    for side, edge in slab.edges.items():
        notes += [
            Note(style="load", text=f"{side.capitalize()}: {load.name}, {load.load_klf:g} kip/ft")
            for load in edge.dead_loads
        ]
    dimensions = (
        Dimension(start=(0, 0), end=(width, 0), text=feet_and_inches(width), side="below", key="width_ft"),
        Dimension(
            start=(left_face, level),
            end=(right_face, level),
            text=f"{feet_and_inches(max(slab.roadway_ft, 0))} roadway",
            side="above",
            key="width_ft",
        ),
    )
    return View(title="Cross-section, looking ahead", shapes=tuple(shapes), dimensions=dimensions, notes=tuple(notes))


def _curbs_and_rails(slab: Slab) -> Iterator[Shape]:
    top = slab.thickness_in / 12
    for edge, origin, inward in ((slab.left_edge, 0.0, 1), (slab.right_edge, slab.width_ft, -1)):
        curb_top = top + edge.curb_height_in / 12
        yield rectangle("concrete", origin, top, origin + inward * edge.curb_width_in / 12, curb_top)
        for load in edge.dead_loads:
            x = origin + inward * edge.inset_in(load) / 12
            yield rectangle("load", x - 0.15, curb_top, x + 0.15, curb_top + 2)


def _plan(slab: Slab) -> View:
    half, slope, length_ft = slab.width_ft / 2, math.tan(math.radians(slab.skew_deg)), slab.length_ft

    def along(y: float) -> tuple[tuple[float, float], tuple[float, float]]:
        return (y * slope, y), (length_ft + y * slope, y)

    shapes = (
        Shape(style="concrete", points=(*along(-half), *along(half)[::-1])),
        *(line("line", *along(y)) for y in slab.curb_faces_ft),
        *(
            line("support", (x - half * slope, -half), (x + half * slope, half))
            for x in (0.0, *accumulate(slab.spans_ft))
        ),
        line("centreline", *along(0)),
    )
    skew = f"Skew {slab.skew_deg:g}°" if slab.skew_deg else "Square"
    return View(
        title="Plan",
        shapes=shapes,
        notes=(Note(text=f"{skew}. Stations run to the right; the left edge is at the top."),),
    )
