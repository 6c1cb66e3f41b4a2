"""A plan as SVG, to one scale in both directions. Lengths are in points."""

from frontend.markup import element, path_through, picture, text_element
from frontend.palette import AXIS, INK
from frontend.plans import Layer, is_wide, layers
from frontend.scales import multiples, round_step
from rating.formatting import significant
from rating.records.drawing import Point
from rating.records.report import Plan

_NARROW, _WIDE = (250, 165), (510, 235)  # the width of a sheet, and the greatest height of the plan on it
_LEFT, _MARGIN, _BOTTOM = 30, 6, 24


def plan_svg(plan: Plan) -> str:
    drawn, (width, most_height) = list(layers(plan)), _WIDE if is_wide(plan) else _NARROW
    xs, ys = zip(*(point for layer in drawn for outline in layer.outlines for point in outline), strict=True)
    left_ft, right_ft, bottom_ft, top_ft = min(xs), max(xs), min(ys), max(ys)
    scale = min((width - _LEFT - 2 * _MARGIN) / (right_ft - left_ft), most_height / (top_ft - bottom_ft))
    floor = 2 * _MARGIN + scale * (top_ft - bottom_ft)

    def place(point: Point) -> Point:
        return _LEFT + _MARGIN + scale * (point[0] - left_ft), _MARGIN + scale * (top_ft - point[1])

    def path(layer: Layer) -> str:
        return element(
            "path",
            d="".join(path_through(*map(place, outline)) for outline in layer.outlines),
            fill=layer.fill or "none",
            stroke=layer.stroke or "none",
            stroke_width=0.6 * layer.width,
            stroke_dasharray="4 2" if layer.dashed else "none",
        )

    step_ft = round_step(220 / scale, 8)
    across, up = multiples(step_ft, left_ft, right_ft), multiples(step_ft, bottom_ft, top_ft)
    right = place((right_ft, 0))[0]
    return picture(
        (width, floor + _BOTTOM),
        plan.title,
        *map(path, drawn),
        element(
            "path",
            d=path_through((_LEFT, _MARGIN), (_LEFT, floor), (right, floor)),
            fill="none",
            stroke=AXIS,
            stroke_width=0.6,
        ),
        *(text_element("text", significant(x), x=place((x, 0))[0], y=floor + 10, text_anchor="middle") for x in across),
        *(text_element("text", significant(y), x=_LEFT - 3, y=place((0, y))[1] + 2.7, text_anchor="end") for y in up),
        text_element("text", "x, ft", x=(_LEFT + right) / 2, y=floor + 20, text_anchor="middle"),
        text_element("text", "y, ft", transform=f"translate(7 {floor / 2:.1f}) rotate(-90)", text_anchor="middle"),
        fill=INK,
        fill_rule="evenodd",
        font_size=8,
        stroke_linejoin="round",
    )
