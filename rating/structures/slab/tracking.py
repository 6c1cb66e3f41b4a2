"""A slab's losses, as inspections follow them."""

from itertools import accumulate

from rating.losses.tracking import Assessment, Label, Place, PlaceView, Tracking, bar_area, stretches_ft
from rating.records.drawing import Shape, bearing, rectangle
from rating.structures.slab.schema import SlabBridge, SlabLoss
from rating.structures.slab.structure import Face

_DEPTH = 1 / 6  # of the length, so that a finger can pick a face
_MOST_STRETCHES = 24


def _assess(bridge: SlabBridge, loss: SlabLoss) -> Assessment:
    range_ft = loss.ends_ft(bridge.structure.length_ft)
    return Assessment(_part(loss.face), [bar_area(loss, loss.bar_area_loss_pct)], range_ft)


def _part(face: Face) -> str:
    return f"{face.capitalize()} bars"


def _places(bridge: SlabBridge) -> PlaceView:
    slab = bridge.structure
    depth, size, supports_ft = _DEPTH * slab.length_ft, slab.length_ft / 50, [0.0, *accumulate(slab.spans_ft)]

    def half(face: Face, start_ft: float, end_ft: float) -> Shape:
        base = depth / 2 * (face == "top")
        return rectangle("loss", start_ft, base, max(end_ft, start_ft + size / 3), base + depth / 2)

    parts = min(max(_MOST_STRETCHES // len(slab.spans_ft), 2), 10)
    return PlaceView(
        "Elevation, depth enlarged",
        [
            rectangle("concrete", 0, 0, slab.length_ft, depth),
            *(bearing(x_ft, 0, size) for x_ft in supports_ft),
            *(half(loss.face, *loss.ends_ft(slab.length_ft)) for loss in bridge.section_loss),
        ],
        [
            Place(_part(face), half(face, *stretch).points, {"face": face}, stretch)
            for face in sorted({layer.face for layer in slab.main_bars.values()})
            for stretch in stretches_ft(supports_ft, parts)
        ],
        [Label((x_ft, -3 * size), f"{x_ft:.4g} ft") for x_ft in supports_ft[:: 1 + len(supports_ft) // 8]],
    )


TRACKING = Tracking(_assess, _places, rated_components=("deck", "superstructure", "culvert"))
