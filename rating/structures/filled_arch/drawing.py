"""A filled arch's section, along traffic."""

from collections.abc import Iterator

import numpy as np

from rating.bridge_file.shared import Ranged
from rating.formatting import feet_and_inches
from rating.records.drawing import Dimension, Note, Shape, View, band, hinge, line, rectangle, traced
from rating.sketch import Share
from rating.structures.filled_arch.ring import Ring
from rating.structures.filled_arch.schema import FilledArch, FilledArchBridge

PLACEHOLDER = {"span_ft": 20.0, "rise_ft": Share(0.35, "span_ft"), "crown_thickness_in": 10.0, "fill_ft": 3.0}
_MOST_DRAWN_BARRELS = 3
_LEAST_DRAWN_LOSS = 0.4  # of the thickness, so that a loss of bars alone shows too
_SUPPORTS = {"fixed": "fixed", "pinned": "pinned", "unknown": "rated both fixed and pinned"}


def draw(bridge: FilledArchBridge) -> list[View]:
    arch, ring = bridge.structure, Ring.of(bridge.structure)
    half_ft, outer_ft = arch.span_ft / 2, float(ring.extrados_ft[:, 0].max())
    toe_ft = arch.span_ft / 25
    centres_ft = [2 * outer_ft * barrel for barrel in range(min(arch.barrels, _MOST_DRAWN_BARRELS))]
    left, right = -outer_ft - 3 * toe_ft, centres_ft[-1] + outer_ft + 3 * toe_ft
    crown = arch.rise_ft + arch.crown_thickness_in / 12
    road = crown + arch.fill_ft
    paved = road - min(arch.surfacing_ft, arch.fill_ft)
    shapes = [rectangle("soil", left, -2.5 * toe_ft, right, paved), rectangle("surfacing", left, paved, right, road)]
    shapes.append(line("line", (left, road), (right, road)))
    barrel = list(_barrel(arch, ring, toe_ft))
    shapes += [_moved(shape, centre_ft) for centre_ft in centres_ft[:0:-1] for shape in barrel]
    shapes += [*barrel, *_losses(bridge, ring)]
    span, rise, fill = feet_and_inches(arch.span_ft), feet_and_inches(arch.rise_ft), f"{arch.fill_ft:.2f} ft"
    dimensions = (
        Dimension(start=(-half_ft, 0), end=(half_ft, 0), text=span, side="below", key="span_ft"),
        Dimension(start=(right, 0), end=(right, arch.rise_ft), text=rise, side="right", key="rise_ft"),
        Dimension(start=(right, crown), end=(right, road), text=fill, side="right", key="fill_ft"),
    )
    return [View(title="Section, along traffic", shapes=tuple(shapes), dimensions=dimensions, notes=(*_notes(bridge),))]


def _moved(shape: Shape, by_ft: float) -> Shape:
    return shape.model_copy(update={"points": traced(np.add(shape.points, [by_ft, 0]))})


def _barrel(arch: FilledArch, ring: Ring, toe_ft: float) -> Iterator[Shape]:
    yield Shape(style="opening", points=traced(ring.intrados_ft))
    for end, outward in ((0, -1), (-1, 1)):
        inner, outer = traced(np.array([ring.intrados_ft[end], ring.extrados_ft[end]]))
        heel, toe, base = outer[0] + outward * toe_ft, inner[0] - outward * toe_ft / 2, -1.5 * toe_ft
        corners = inner, outer, (heel, outer[1]), (heel, base), (toe, base), (toe, 0.0)
        yield Shape(style="concrete", points=corners)
    yield band("concrete", ring.intrados_ft, ring.extrados_ft)
    for layer in arch.bars:
        inset_in = np.minimum(layer.inset_in, ring.thickness_in)
        points_ft = ring.outward_ft(inset_in if layer.face == "intrados" else ring.thickness_in - inset_in)
        yield line("fine_bar", *traced(points_ft[_stations(layer, arch, ring)]))
    for x_ft, y_ft in ring.axis_ft[[0, -1]].tolist() if arch.supports == "pinned" else ():
        yield from hinge(x_ft, y_ft, toe_ft / 2)


def _stations(ranged: Ranged, arch: FilledArch, ring: Ring) -> slice:
    """Two at least, however short the range."""
    first, last = np.searchsorted(ring.stations_ft, np.add(ranged.ends_ft(arch.span_ft), [-1e-6, 1e-6])).tolist()
    first = min(first, len(ring.stations_ft) - 2)
    return slice(first, max(last, first + 2))


def _losses(bridge: FilledArchBridge, ring: Ring) -> Iterator[Shape]:
    whole_in = ring.thickness_in
    for loss in bridge.section_loss:
        lost_in = np.clip(loss.concrete_loss_in, _LEAST_DRAWN_LOSS * whole_in, whole_in)
        edges_in = (0 * lost_in, lost_in) if loss.face == "intrados" else (whole_in - lost_in, whole_in)
        within = _stations(loss, bridge.structure, ring)
        yield band("loss", ring.outward_ft(edges_in[0])[within], ring.outward_ft(edges_in[1])[within])


def _extent(ranged: Ranged, arch: FilledArch) -> str:
    start_ft, end_ft = ranged.ends_ft(arch.span_ft)
    return f", {start_ft:g} to {end_ft:g} ft" * ((start_ft, end_ft) != (0, arch.span_ft))


def _notes(bridge: FilledArchBridge) -> Iterator[Note]:
    arch = bridge.structure
    yield Note(text=f"{arch.shape.capitalize()}, {_SUPPORTS[arch.supports]}; the footings are not to scale")
    if arch.barrels > 1:
        drawn = f", {_MOST_DRAWN_BARRELS} drawn" * (arch.barrels > _MOST_DRAWN_BARRELS)
        yield Note(text=f"{arch.barrels} barrels{drawn}; one is rated")
    ends = f' at the crown, {arch.end_thickness_in:g}" at the springings' * bool(arch.springing_thickness_in)
    yield Note(style="concrete", text=f'Ring {arch.crown_thickness_in:g}"{ends}', key="crown_thickness_in")
    for layer in arch.bars:
        bar = f"No. {layer.size}" if layer.size else f"{layer.area_in2:g} in² bars"
        placed = f'at {layer.spacing_in:g}", {layer.clear_cover_in:g}" clear{_extent(layer, arch)}'
        yield Note(style="bar", text=f"{layer.face.capitalize()}: {bar} {placed}")
    if arch.greatest_fill_ft > arch.fill_ft:
        yield Note(style="soil", text=f"The least fill is drawn; the greatest is {arch.greatest_fill_ft:g} ft")
    if arch.surfacing:
        yield Note(style="surfacing", text=f"Surfacing {12 * arch.surfacing_ft:g} in., within the fill")
    for loss in bridge.section_loss:
        lost = [f"{loss.bar_area_loss_pct:g} % of bars"] * bool(loss.bar_area_loss_pct)
        lost += [f'{loss.concrete_loss_in:g}" of concrete'] * bool(loss.concrete_loss_in)
        found = f"{' and '.join(lost) or 'nothing'} lost{_extent(loss, arch)}"
        yield Note(style="loss", text=f"{loss.face.capitalize()}: {found}")
