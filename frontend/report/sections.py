"""The rated elevation, with the diagram of each section that it numbers."""

from typing import Any

from frontend import plans, section_figures
from frontend.elevations import ElevationView
from frontend.report import figures
from rating.formatting import rating_factor, words
from rating.records.elevation import Elevation, Reading

_WIDTH = 640
_MOST_DIAGRAMS = 24


def contents(drawn: Elevation) -> dict[str, Any]:
    vehicle, lowest = drawn.deciding, drawn.lowest_zone(drawn.deciding)
    readings = {at: reading for at, zone in enumerate(drawn.zones) if (reading := zone.readings[vehicle])}
    others = sorted(
        (at for at in readings if drawn.zones[at].featured and at != lowest), key=lambda at: readings[at].lowest_rf
    )
    numbers = {at: number for number, at in enumerate([lowest, *others[: _MOST_DIAGRAMS - 1]], 1)}
    view = ElevationView(drawn, vehicle, lowest, _WIDTH, numbers=numbers)
    diagrams = [
        figures.plot(section_figures.close_up(whole, drawn.zones[at], ray) or whole, narrow=True)
        | {
            "title": f"{numbers[at]}. {drawn.zones[at].name}",
            "caption": f"{_ratings(readings[at])}. With the {readings[at].loading}.",
        }
        for at in list(numbers)[1:]
        if (ray := readings[at].ray) and (whole := section_figures.diagram(drawn, drawn.zones[at], ray))
    ]
    return {
        "title": "Elevation",
        "caption": f"{drawn.vehicles[vehicle]}. Arrows are its axles, in kip, as they stand for section 1.",
        "svg": view.svg(),
        "scale": plans.scale_svg(view.contours),
        "lowest": f"1. {drawn.zones[lowest].name}",
        "about": f"{_ratings(readings[lowest])}. At {readings[lowest].place}; {readings[lowest].loading}.",
        "figures": [
            figures.plot(each, narrow=True)
            for each in section_figures.figures(drawn, drawn.zones[lowest], readings[lowest])
        ],
        "others": diagrams,
    }


def _ratings(reading: Reading) -> str:
    return "RF " + ", ".join(f"{rating_factor(rf)} in {words(limit_state)}" for limit_state, rf in reading.rf.items())
