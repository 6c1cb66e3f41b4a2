"""The rating result: the public JSON of `spanrate rate --json`."""

from collections.abc import Sequence
from typing import Literal, TypeAlias

from pydantic import JsonValue

from rating.records.base import Record

Method: TypeAlias = Literal["LRFR", "LFR"]
Category: TypeAlias = Literal["design", "legal", "emergency", "permit"]
Level: TypeAlias = Literal["inventory", "operating", "legal", "emergency", "permit"]
Verdict: TypeAlias = Literal["close", "post", "restrict_permits", "conditional", "no_posting", "undecided"]


class Truck(Record):
    """One vehicle in place on a deck. x runs along traffic from the middle of the first support, and y to the left."""

    y_ft: float
    """Of its middle, from the centreline."""
    heading: Literal["ahead", "back"]
    axles_kip: tuple[float, ...]
    """Those that have an effect, front first."""
    axles_x_ft: tuple[float, ...]
    on_wheels: bool
    """False for the lane loading of LFR, whose loads lie across the lane, parallel to the supports."""


class Thrust(Record):
    """The factored axial force that acts with a row's moment or shear, positive in compression."""

    dead: float
    live: float
    at_capacity: float


class Row(Record):
    """One member, limit state, vehicle and level, at the member's worst place."""

    member: str
    limit_state: str
    vehicle: str
    level: Level
    rf: float
    tons: float
    capacity: float
    dead_load: float
    live_load: float
    unit: str
    """Of the capacity and the loads."""
    permanent: dict[str, float]
    """The factored parts of `dead_load`, by load."""
    live_load_factor: float
    place: str
    station_ft: float | None
    loading: str
    """The part of the vehicle's load model that governs, and where it stands."""
    nominal_tons: bool
    """True for a notional load, whose tons are no real truck's weight."""
    advisory: bool
    """True for a row that is never posted on."""
    note: str
    x_ft: float | None = None
    """This and the next two are for a row from a model in plan."""
    y_ft: float | None = None
    angle_deg: float | None = None
    """Of the section's normal, from x towards y."""
    loaded_lanes: int | None = None
    trucks: tuple[Truck, ...] = ()
    permanent_factors: dict[str, float] = {}
    """The combination that governs, by load."""
    thrust: Thrust | None = None
    conditions: dict[str, JsonValue] = {}
    """What else the type's page in the manual lists, such as the supports that govern."""


def lowest_rows(rows: Sequence[Row]) -> dict[tuple[str, Level], int]:
    """For each vehicle and level, the position of its lowest row that can be posted on."""
    lowest: dict[tuple[str, Level], int] = {}
    for position, row in enumerate(rows):
        key = row.vehicle, row.level
        if not row.advisory and (key not in lowest or row.rf < rows[lowest[key]].rf):
            lowest[key] = position
    return lowest


class VehiclePosting(Record):
    vehicle: str
    level: Level
    member: str
    limit_state: str
    rf: float
    tons: float
    posting_tons: float | None
    """Null if unrestricted."""
    sign_tons: int | None
    """Null if unrestricted; 0 if the vehicle may not cross."""

    def is_from(self, row: Row) -> bool:
        return all(getattr(self, name) == getattr(row, name) for name in ("vehicle", "level", "member", "limit_state"))


class EmergencyLimits(Record):
    single_axle_tons: float
    tandem_tons: float
    gross_tons: float


class SignLine(Record):
    label: str
    tons: int
    passes: bool = False
    """True where no vehicle of the line is restricted, so that it shows the heaviest one's own weight."""


class Sign(Record):
    code: str
    """Its number in the MUTCD."""
    heading: str
    lines: tuple[SignLine, ...]
    legend: str
    alternative: bool
    """True for a sign that may stand in place of the first."""


class Posting(Record):
    required: bool | None
    close: bool | None
    vehicles: tuple[VehiclePosting, ...]
    emergency: EmergencyLimits | None
    restricted_permits: tuple[str, ...]
    """Routine permit vehicles that the bridge does not carry (23 CFR 650.313(l)(1))."""
    restricted_vehicles: tuple[str, ...] = ()
    """Every vehicle that is posted against or kept off."""
    signs: tuple[Sign, ...]
    verdict: Verdict
    """`conditional`: the rows call for no posting, but a warning needs a reviewer's acceptance."""
    headline: str
    reason: str
    governing_row: int
    """The position in `ratings` of the row that decides."""


def reviewed_headline(verdict: str, headline: str, approved: bool) -> str:
    return "No posting, with an accepted reservation" if approved and verdict == "conditional" else headline


class RatingWarning(Record):
    code: str
    message: str
    needs_acceptance: bool = False
    """True where the rows alone do not show the bridge safe, so that a reviewer must accept it."""


class Assumption(Record):
    key: str
    value: JsonValue
    kind: str
    note: str
    label: str
    unit: str


class Finding(Record):
    """A result beside the rows, such as the loss at which posting begins."""

    code: str
    title: str
    message: str
    values: dict[str, JsonValue]
    aside: bool = False
    """True for one that has no bearing on the recommendation."""


class Rating(Record):
    id: str
    name: str
    structure_type: str
    method: Method
    analysis: str
    engine_version: str
    profile: str
    profile_version: str
    ratings: tuple[Row, ...]
    posting: Posting
    warnings: tuple[RatingWarning, ...]
    assumptions: tuple[Assumption, ...]
    options: dict[str, JsonValue]
    """The keys of `[rating]` that differ from their defaults."""
    findings: tuple[Finding, ...]
    not_rated: tuple[str, ...]
    unconfirmed: tuple[str, ...]
    """Provisions behind the rows that were not checked against the printed specification or a reprint."""
