"""One zone of an elevation as figures: its interaction diagram, and its influence lines."""

from collections.abc import Sequence

from rating.formatting import rating_factor, significant
from rating.records.drawing import Point
from rating.records.elevation import Elevation, Influence, Ray, Reading, Zone
from rating.records.report import Figure, Guide, Series

_SMALL_RAY = 0.3  # of the diagram's height


def diagram(elevation: Elevation, zone: Zone, ray: Ray) -> Figure:
    crossing, per = ray.at(ray.rf), elevation.per
    moments = [moment for moment, _ in (*zone.diagram, ray.dead, ray.at(1))]
    return Figure(
        title="Interaction diagram",
        caption=f"Dead load {_point(ray.dead)}; the vehicle adds {_point(ray.live)}; "
        + (f"the ray crosses at {_point(crossing)}." if ray.rf else "the dead load alone lies outside."),
        x_label=f"Moment, kip-ft{per}",
        y_label=f"Thrust, kip{per}",
        series=(
            _series("Factored resistance", *zone.diagram),
            _series("Live load", ray.dead, ray.at(max(ray.rf, 1))),
            _series("Dead load", ray.dead, marked=True),
            _series("With the vehicle", ray.at(1), marked=True),
            _series(f"Crossing, RF {rating_factor(ray.rf, 3)}", crossing, marked=True),
        ),
        x_range=_around(moments, 0.06),
    )


def close_up(whole: Figure, zone: Zone, ray: Ray) -> Figure | None:
    """Where the whole diagram is too large to show the ray."""
    moments, thrusts = zip((0.0, 0.0), ray.dead, ray.at(1), ray.at(ray.rf), strict=True)
    if max(map(abs, thrusts)) > _SMALL_RAY * max(thrust for _, thrust in zone.diagram):
        return None
    near = {"title": "The same, close to the ray", "caption": "", "x_range": _around(moments, 0.4)}
    return whole.model_copy(update=near | {"y_range": _around(thrusts, 0.4)})


def influence_lines(elevation: Elevation, influence: Influence, reading: Reading) -> list[Figure]:
    x_ft, first_and_last = (
        elevation.roads_ft[influence.road],
        reading.axles_x_ft[:: max(len(reading.axles_x_ft) - 1, 1)],
    )
    guides = tuple(
        Guide(axis="x", value=x, label=label) for x, label in zip(sorted(first_and_last), ("Axles", ""), strict=False)
    )
    lines = {
        "moment": ("Moment, kip-ft a kip", {"Moment": influence.moment_ft}),
        "thrust and shear": ("Force, kip a kip", {"Thrust": influence.thrust, "Shear": influence.shear}),
    }
    return [
        Figure(
            title=f"Influence of a load on {effect}",
            caption=f"At {influence.place}.",
            x_label="Position of the load, x, ft",
            y_label=label,
            series=tuple(Series(name=name, x=x_ft, y=ordinates) for name, ordinates in curves.items()),
            guides=guides,
        )
        for effect, (label, curves) in lines.items()
    ]


def figures(elevation: Elevation, zone: Zone, reading: Reading) -> list[Figure]:
    found: list[Figure | None] = []
    if reading.ray and zone.diagram:
        found += [whole := diagram(elevation, zone, reading.ray), close_up(whole, zone, reading.ray)]
    if zone.influence:
        found += influence_lines(elevation, zone.influence, reading)
    return list(filter(None, found))


def _series(name: str, *points: Point, marked: bool = False) -> Series:
    moments, thrusts = zip(*points, strict=True)
    return Series(name=name, x=moments, y=thrusts, marked=marked)


def _point(point: Point) -> str:
    return f"M = {significant(point[0], 4)}, P = {significant(point[1], 4)}"


def _around(values: Sequence[float], spare: float) -> tuple[float, float]:
    low, high = min(values), max(values)
    margin = spare * (high - low) or 1.0
    return low - margin, high + margin
