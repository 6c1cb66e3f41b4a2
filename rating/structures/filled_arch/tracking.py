"""A filled arch's losses, as inspections follow them."""

from typing import get_args

import numpy as np

from rating.losses.tracking import (
    Assessment,
    Label,
    Place,
    PlaceView,
    Tracking,
    bar_area,
    concrete_depth,
    stretches_ft,
)
from rating.records.drawing import Shape, band
from rating.structures.filled_arch.ring import Ring
from rating.structures.filled_arch.schema import Face, FilledArchBridge, RingLoss

_HALF_DEPTH = 1 / 16  # of the span, so that a finger can pick a face
_STRETCHES = 10


def _assess(bridge: FilledArchBridge, loss: RingLoss) -> Assessment:
    ring, range_ft = Ring.of(bridge.structure), loss.ends_ft(bridge.structure.span_ft)
    built_in = float(np.interp(np.clip(ring.stations_ft, *range_ft), ring.stations_ft, ring.thickness_in).min())
    measures = [bar_area(loss, loss.bar_area_loss_pct), concrete_depth(loss, built_in, loss.concrete_loss_in)]
    return Assessment(loss.face.capitalize(), measures, range_ft)


def _places(bridge: FilledArchBridge) -> PlaceView:
    ring, span_ft = Ring.of(bridge.structure), bridge.structure.span_ft
    half_in, nodes = 12 * _HALF_DEPTH * span_ft, np.arange(len(ring.stations_ft))

    def half(face: Face, start_ft: float, end_ft: float) -> Shape:
        first, last = np.interp([start_ft, end_ft], ring.stations_ft, nodes)
        along, base_in = (
            np.linspace(min(first, last - 0.5), last, 2 + int(last - first)),
            half_in * (face == "extrados"),
        )
        edges_ft = (ring.outward_ft(base_in), ring.outward_ft(base_in + half_in))
        return band("loss", *(np.column_stack([np.interp(along, nodes, each) for each in edge.T]) for edge in edges_ft))

    return PlaceView(
        "Section along traffic, thickness enlarged",
        [
            band("concrete", ring.intrados_ft, ring.outward_ft(2 * half_in)),
            *(half(loss.face, *loss.ends_ft(span_ft)) for loss in bridge.section_loss),
        ],
        [
            Place(face.capitalize(), half(face, *stretch).points, {"face": face}, stretch)
            for face in get_args(Face)
            for stretch in stretches_ft((0, span_ft), _STRETCHES)
        ],
        [Label((x_ft - span_ft / 2, -span_ft / 12), f"{x_ft:.4g} ft") for x_ft in (0, span_ft)],
    )


TRACKING = Tracking(_assess, _places)
