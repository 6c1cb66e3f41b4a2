"""A rib arch's losses, as inspections follow them."""

import numpy as np

from rating.losses.tracking import (
    Assessment,
    Label,
    Measure,
    Place,
    PlaceView,
    Tracking,
    bar_area,
    concrete_depth,
    stretches_ft,
)
from rating.records.drawing import Shape, band, line
from rating.structures.concrete_arch.axis import Axis
from rating.structures.concrete_arch.drawing import loss_range_ft
from rating.structures.concrete_arch.schema import ArchBridge, RibLoss

_HALF_DEPTH = 1 / 20  # of the span, so that a finger can pick a face
_STRETCHES = 16
_STRONGEST_KSI = 15.0


def _assess(bridge: ArchBridge, loss: RibLoss) -> Assessment:
    arch, range_ft = bridge.structure, loss_range_ft(loss, bridge.structure)
    x_ft, depth_in = np.array([(each.x_ft, each.depth_in) for each in arch.in_order(arch.rib.stations)]).T
    built_in = float(np.interp(np.clip([*x_ft, *range_ft], *range_ft), x_ft, depth_in).min())
    measures = []
    if loss.face:
        measures += [bar_area(loss, loss.bar_area_loss_pct), concrete_depth(loss, built_in, loss.concrete_loss_in)]
    if arch.fc_ksi:
        measures.append(_strength(loss, arch.fc_ksi))
    # A strength that goes by the year built is the profile's, and no as-built value to measure from.
    severities = {} if arch.fc_ksi else {"concrete strength": -(loss.fc_ksi or _STRONGEST_KSI)}
    return Assessment(_part(loss.face), measures, range_ft, severities)


def _strength(loss: RibLoss, built_ksi: float) -> Measure:
    def leaving(left_ksi: float) -> RibLoss:
        return loss.model_copy(update={"fc_ksi": left_ksi})

    left_ksi = min(loss.fc_ksi or built_ksi, built_ksi)
    return Measure("fc_ksi", "Concrete strength", "ksi", 1, built_ksi, left_ksi, leaving, may_vanish=False)


def _part(face: str | None) -> str:
    return f"{face.capitalize()} of the rib" if face else "Rib"


def _places(bridge: ArchBridge) -> PlaceView:
    arch, axis = bridge.structure, Axis(bridge.structure)
    ends_ft, half_ft = (-arch.half_span_ft, arch.half_span_ft), _HALF_DEPTH * arch.span_ft

    def half(face: str | None, start_ft: float, end_ft: float) -> Shape:
        x_ft = np.linspace(start_ft, max(end_ft, start_ft + half_ft / 8), 3 + int(2 * (end_ft - start_ft) / half_ft))
        slope, on_axis_ft = axis.slope(x_ft), np.column_stack([x_ft, axis.height_ft(x_ft)])
        up_ft = half_ft * np.column_stack([-slope, np.ones_like(slope)]) / np.hypot(1, slope)[:, None]
        return band("loss", on_axis_ft + up_ft * (face != "bottom"), on_axis_ft - up_ft * (face != "top"))

    frames_ft = [frame.x_ft for frame in arch.in_order(arch.frames) if abs(frame.x_ft) <= arch.half_span_ft]
    deck_ft = arch.deck.elevation_ft
    return PlaceView(
        "Elevation of the rib, depth enlarged",
        [
            line("line", *((x_ft, deck_ft) for x_ft in arch.deck_ends_ft)),
            *(line("line", (x_ft, deck_ft), (x_ft, float(axis.height_ft(x_ft)))) for x_ft in frames_ft),
            half(None, *ends_ft).model_copy(update={"style": "concrete"}),
            *(half(loss.face, *loss_range_ft(loss, arch)) for loss in bridge.section_loss),
        ],
        [
            Place(_part(face), half(face, *stretch).points, {"face": face}, stretch)
            for face in ("top", "bottom")
            for stretch in stretches_ft(ends_ft, _STRETCHES)
        ],
        [Label((x_ft, -1.6 * half_ft), f"{x_ft:.4g} ft") for x_ft in (ends_ft[0], 0, ends_ft[1])],
    )


TRACKING = Tracking(_assess, _places)
