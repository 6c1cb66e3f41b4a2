"""An elevation whose zones each carry their rating and, where thrust and moment act together, their diagram."""

from rating.records.base import Record
from rating.records.drawing import Point, Shape


class Ray(Record):
    """Points are factored moment and thrust. The ray meets the diagram at `dead` plus `rf` times `live`."""

    dead: Point
    live: Point
    rf: float

    def at(self, multiple: float) -> Point:
        return self.dead[0] + multiple * self.live[0], self.dead[1] + multiple * self.live[1]


class Reading(Record):
    """One zone under one vehicle. The place and loading are the ray's or, with no ray, the lowest rating's."""

    rf: dict[str, float]
    """By limit state."""
    place: str
    loading: str
    axles_kip: tuple[float, ...]
    axles_x_ft: tuple[float, ...]
    ray: Ray | None

    @property
    def lowest_rf(self) -> float:
        return min(self.rf.values())


class Influence(Record):
    """Of a unit load on the road."""

    place: str
    moment_ft: tuple[float, ...]
    thrust: tuple[float, ...]
    shear: tuple[float, ...]
    road: int
    """The position in the elevation's `roads_ft` of the x of these ordinates."""


class Zone(Record):
    name: str
    points: tuple[Point, ...]
    featured: bool
    """Listed by name on the page, and drawn in the PDF."""
    diagram: tuple[Point, ...]
    influence: Influence | None
    readings: tuple[Reading | None, ...]
    """For each of the elevation's vehicles."""


class Spread(Record):
    """How far an axle's load has spread along the span by the time it reaches a depth."""

    length_ft: float
    depth_ft: float


class Elevation(Record):
    vehicles: tuple[str, ...]
    """Each with the level that decides."""
    deciding: int
    """The position of the vehicle that decides the posting."""
    zones: tuple[Zone, ...]
    backdrop: tuple[Shape, ...]
    road_y_ft: float
    roads_ft: tuple[tuple[float, ...], ...]
    per: str
    """`/ft` where forces are for one foot of barrel."""
    spread: Spread | None = None

    def lowest_zone(self, vehicle: int) -> int:
        """Of those with a diagram, the one whose ray is shortest. Of mirror twins, the first, as in the rows."""
        rays = {at: reading.ray for at, zone in enumerate(self.zones) if (reading := zone.readings[vehicle])}
        factors = {at: ray.rf for at, ray in rays.items() if ray}
        return min(factors, key=lambda at: round(factors[at], 6))
