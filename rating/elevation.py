"""Gather an elevation's zones from the outcomes of a rating."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from analysis.arrays import Floats, Indices
from rating.checks import Check
from rating.diagrams import Diagrams
from rating.equation import RatedPlaces, first_lowest, rate_places
from rating.exhibits import deciding_outcome, subject_of
from rating.load_cases import LoadCase
from rating.pipeline import Evaluation
from rating.posting.loads import decisive_cases
from rating.records.drawing import Point, Shape
from rating.records.elevation import Elevation, Influence, Ray, Reading, Zone

_BENDING = "axial_flexure"
_SMOOTH = 2e-3  # of a diagram's size: a vertex nearer than this to the last that was kept adds nothing


@dataclass(frozen=True, eq=False)
class Spot:
    """A zone, before it is rated."""

    name: str
    points: Sequence[Point]
    checks: Sequence[Check]
    places: Indices | slice
    diagrams: Diagrams | None = None
    featured: bool = False
    influence: Callable[[Check, int], tuple[Floats, Floats]] | None = None
    """For a check and a place: x along the road, and moment, thrust and shear there."""


def band_points(axis_ft: Floats, normals: Floats, half_depths_ft: Floats) -> list[list[Point]]:
    """For each node of a curved member, the piece that reaches halfway to its neighbours."""
    faces = [axis_ft + side * normals * half_depths_ft[:, None] for side in (1, -1)]
    edges = [np.vstack([face[:1], (face[1:] + face[:-1]) / 2, face[-1:]]).round(3).tolist() for face in faces]
    (upper, lower), nodes = edges, range(len(axis_ft))
    return [[(x, y) for x, y in (upper[at], upper[at + 1], lower[at + 1], lower[at])] for at in nodes]


def elevation(
    evaluation: Evaluation[Any], spots: Iterable[Spot], backdrop: Sequence[Shape], road_y_ft: float, per: str = ""
) -> Elevation:
    method, cases = evaluation.bridge.rating.method, list(decisive_cases(evaluation.cases, evaluation.profile.posting))
    rated = cache(lambda check, case: rate_places(check, case, method))
    deciding = [case.vehicle for case in cases].index(deciding_outcome(evaluation).case.vehicle)
    zones, roads = [], dict[tuple[float, ...], int]()
    for spot in spots:
        found = [_lowest(spot, case, rated) for case in cases]
        diagram: tuple[Point, ...] = ()
        influence = None
        if bending := found[deciding].get(_BENDING):
            check, place = bending[0], bending[2][2]
            diagram = _thinned(spot.diagrams.outline[..., place]) if spot.diagrams else ()
            if spot.influence:
                road_ft, (moment, thrust, shear) = (np.round(each, 4).tolist() for each in spot.influence(check, place))
                road = roads.setdefault(tuple(road_ft), len(roads))
                influence = Influence(
                    place=check.describe_place(place), moment_ft=moment, thrust=thrust, shear=shear, road=road
                )
        readings = tuple(_reading(each) if each else None for each in found)
        zones.append(
            Zone(
                name=spot.name,
                points=tuple(spot.points),
                featured=spot.featured,
                diagram=diagram,
                influence=influence,
                readings=readings,
            )
        )
    return Elevation(
        vehicles=tuple(map(subject_of, cases)),
        deciding=deciding,
        zones=tuple(zones),
        backdrop=tuple(backdrop),
        road_y_ft=road_y_ft,
        roads_ft=tuple(roads),
        per=per,
    )


Lowest = dict[str, tuple[Check, RatedPlaces, tuple[int, int, int]]]


def _lowest(spot: Spot, case: LoadCase, rated: Callable[[Check, LoadCase], RatedPlaces | None]) -> Lowest:
    """By limit state."""
    found: Lowest = {}
    for check in spot.checks:
        places = rated(check, case)
        if places is None or not np.isfinite((rf := places.rf[..., spot.places]).min()):
            continue
        earlier = found.get(check.limit_state)
        if earlier is None or rf.min() < earlier[1].rf[earlier[2]]:
            combination, candidate, place = first_lowest(rf)
            place = place if isinstance(spot.places, slice) else int(spot.places[place])
            found[check.limit_state] = check, places, (combination, candidate, place)
    return found


def _reading(found: Lowest) -> Reading:
    rf = {limit_state: float(places.rf[index]) + 0.0 for limit_state, (_, places, index) in found.items()}
    check, places, index = found.get(_BENDING) or found[min(rf, key=rf.__getitem__)]
    solution, ray = places.solution, None
    if _BENDING in found:
        order = [[quantity.symbol for quantity in check.quantities].index(symbol) for symbol in "MP"]
        dead, live = (
            [round(loads[each].at(index), 4) for each in order] for loads in (solution.dead_loads, solution.live_loads)
        )
        ray = Ray(dead=(dead[0], dead[1]), live=(live[0], live[1]), rf=rf[_BENDING])
    truck = next(iter(solution.live.trucks(index)), None)
    return Reading(
        rf=rf,
        place=check.describe_place(index[2]),
        loading=solution.live.describe(index),
        axles_kip=truck.axles_kip if truck else (),
        axles_x_ft=tuple(round(x_ft, 3) for x_ft in truck.axles_x_ft) if truck else (),
        ray=ray,
    )


def _thinned(outline: Floats) -> tuple[Point, ...]:
    travelled = np.cumsum(np.hypot(*np.diff(outline / np.ptp(outline, axis=1, keepdims=True))))
    kept = np.unique([0, *(1 + np.flatnonzero(np.diff(travelled // _SMOOTH, prepend=0))), outline.shape[1] - 1])
    return tuple((float(f"{moment:.5g}"), float(f"{thrust:.5g}")) for moment, thrust in outline.T[kept].tolist())
