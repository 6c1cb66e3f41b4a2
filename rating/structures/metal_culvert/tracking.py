"""A culvert's losses, as inspections follow them."""

import numpy as np

from rating.losses.tracking import Assessment, Measure, Place, PlaceView, Tracking
from rating.records.drawing import Shape, band, line, traced
from rating.structures.metal_culvert.drawing import outline
from rating.structures.metal_culvert.schema import CulvertBridge, WallLoss

_BANDS = {
    "Crown": (55, 125),
    "Left shoulder": (125, 165),
    "Left side": (165, 200),
    "Left haunch": (200, 245),
    "Invert": (245, 295),
    "Right haunch": (295, 340),
    "Right side": (340, 375),
    "Right shoulder": (15, 55),
}
"""Degrees round a closed ring, from the right. The place is for the record: the thinnest band governs anywhere."""
_ARCH_BANDS = {
    "Right footing": (0, 20),
    "Right shoulder": (20, 65),
    "Crown": (65, 115),
    "Left shoulder": (115, 160),
    "Left footing": (160, 180),
}
_WIDTH = 0.12  # of the radius, to each side of the wall


def _assess(bridge: CulvertBridge, loss: WallLoss) -> Assessment:
    def leaving(left_in: float) -> WallLoss:
        return loss.model_copy(update={"remaining_thickness_in": left_in, "thickness_loss_pct": None})

    built_in = bridge.structure.built_thickness_in
    left_in = loss.remaining_in(built_in)
    thickness = Measure("remaining_thickness_in", "Thickness left", "in.", 3, built_in, left_in, leaving, False)
    return Assessment("Wall", [thickness], severities={"reaching a seam": loss.at_seam})


def _places(bridge: CulvertBridge) -> PlaceView:
    ring_ft, is_arch = np.array(outline(bridge.structure)), bridge.structure.shape == "arch"
    degrees = np.linspace(0, 180 if is_arch else 360, len(ring_ft))
    centre_ft = np.array([0, ring_ft[0, 1]])

    def strip(ends_deg: tuple[int, int]) -> Shape:
        along = np.linspace(*ends_deg, 12) % 360
        wall_ft = np.column_stack([np.interp(along, degrees, each) for each in ring_ft.T])
        outward = (wall_ft - centre_ft) / np.hypot(*(wall_ft - centre_ft).T)[:, None]
        reach_ft = _WIDTH * bridge.structure.span_ft / 2 * outward
        return band("loss", wall_ft - reach_ft, wall_ft + reach_ft)

    strips = {name: strip(ends_deg) for name, ends_deg in (_ARCH_BANDS if is_arch else _BANDS).items()}
    located = " ".join(loss.location or "" for loss in bridge.section_loss).casefold()
    return PlaceView(
        "Section of the barrel",
        [*(shape for name, shape in strips.items() if name.casefold() in located), line("metal", *traced(ring_ft))],
        [Place(name, shape.points, {"location": name}) for name, shape in strips.items()],
    )


TRACKING = Tracking(_assess, _places)
