"""A steel girder bridge's cross-section."""

from rating.records.drawing import View, rectangle
from rating.structures.steel_girder.schema import SteelBridge

PLACEHOLDER = {
    "spans_ft": [60.0],
    "girder_count": 5,
    "girder_spacing_ft": 7.0,
    "overhang_ft": 2.5,
    "roadway_width_ft": 30.0,
    "sections": {"?": {"depth_in": 33, "flange_width_in": 12, "flange_thickness_in": 1, "web_thickness_in": 0.6}},
    "girder_lines": [{"girders": [1], "segments": [{"section": "?"}]}],
}


def draw(bridge: SteelBridge) -> list[View]:
    return [View(title="Cross-section", shapes=(rectangle("concrete", 0, 0, bridge.structure.width_ft, 0.7),))]
