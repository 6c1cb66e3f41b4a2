"""The drawing on which a loss is picked, as SVG. Each place carries the keys that it fills in."""

import json
import math

from frontend.markup import element, path_through, picture, text_element
from frontend.palette import INK
from frontend.svg import shape_svg
from rating.losses.tracking import Place, PlaceView
from rating.records.drawing import Point

_WIDTH, _MOST_HEIGHT, _SIDE_MARGIN, _END_MARGIN = 720.0, 280.0, 30.0, 12.0


def places_svg(view: PlaceView) -> str:
    outlines = (*(shape.points for shape in view.shapes), *(place.outline for place in view.places))
    xs, ys = zip(*(point for outline in outlines for point in outline), *(each.at for each in view.labels), strict=True)
    left_ft, top_ft, wide_ft, tall_ft = min(xs), max(ys), max(xs) - min(xs), max(ys) - min(ys)
    scale = min((_WIDTH - 2 * _SIDE_MARGIN) / wide_ft, math.inf if view.fills_width else _MOST_HEIGHT / tall_ft)

    def on_sheet(point: Point) -> Point:
        return (_WIDTH - scale * wide_ft) / 2 + scale * (point[0] - left_ft), _END_MARGIN + scale * (top_ft - point[1])

    def area(place: Place) -> str:
        name = f"{place.part}, {place.range_ft[0]:g} to {place.range_ft[1]:g} ft" if place.range_ft else place.part
        picked = json.dumps({"part": place.part, "keys": place.keys, "range": place.range_ft})
        outline = f"{path_through(*map(on_sheet, place.outline))}Z"
        style = {"class": "apart"} if place.stands_out else {}
        return element("path", text_element("title", name), d=outline, data_place=picked, **style)

    lettering = (
        text_element("text", label.text, x=x, y=y + 4) for label in view.labels for x, y in [on_sheet(label.at)]
    )
    return picture(
        (_WIDTH, scale * tall_ft + 2 * _END_MARGIN),
        f"{view.title}. A place can be clicked, or typed in the fields below.",
        *(shape_svg(shape, on_sheet) for shape in view.shapes),
        *map(area, view.places),
        element("g", *lettering, fill=INK, font_size=12, text_anchor="middle"),
        stroke_linejoin="round",
    )
