"""A what-if: one input of a bridge taken through a range, and the ratings on the way."""

from typing import Literal

from rating.formatting import quantity
from rating.records.base import Record
from rating.records.result import Level, Method, RatingWarning, Verdict


def range_of(low: float, high: float, unit: str) -> str:
    start, end = quantity(low, unit), quantity(high, unit)
    if low == high:
        return start
    suffix = f"\N{NO-BREAK SPACE}{unit}"
    return f"{start.removesuffix(suffix) if end.endswith(suffix) else start} to {end}"


class NumericInput(Record):
    """A number of the bridge file that can be varied."""

    key: str
    """Dotted from the top of the file, with positions from 1."""
    label: str
    group: str
    """The section of the type's form that asks for it."""
    row: str
    """What tells its row from the others, such as a name or a face."""
    unit: str
    value: float | None
    """Null for a key that is empty and has no default."""
    origin: Literal["given", "default", "empty"]
    least: float | None
    greatest: float | None
    whole: bool
    choices: tuple[int, ...]
    """The only values that it takes, if there is a list of them."""
    suggested: tuple[float, float]
    """A range to try."""
    replaces: str | None
    """A key of the same table that the file gives in its place, and that the trials leave out."""

    def written(self, value: float) -> str:
        return quantity(value, self.unit)

    def range_written(self, low: float, high: float) -> str:
        return range_of(low, high, self.unit)


class VehicleRating(Record):
    """A vehicle's lowest row, at the level at which it is judged."""

    vehicle: str
    level: Level
    rf: float
    member: str
    limit_state: str
    role: Literal["truck", "emergency", "permit", "other"]
    """`truck`: one that the profile posts on."""

    @property
    def calls_for_signs(self) -> bool:
        return self.role in ("truck", "emergency")


class Answer(Record):
    """What one rating of a what-if came to."""

    refusal: str = ""
    """Why the bridge cannot be rated so. The fields below are then empty."""
    vehicles: tuple[VehicleRating, ...] = ()
    posting_required: bool = False
    trucks_posted: bool = False
    """False where only emergency vehicles need a sign."""
    verdict: Verdict | None = None
    headline: str = ""
    warnings: tuple[RatingWarning, ...] = ()
    measures: dict[str, float] = {}
    """The structure type's own, by label."""

    @property
    def lowest(self) -> VehicleRating:
        """Of the vehicles that can call for a sign, if any was rated."""
        return min(self.vehicles, key=lambda each: (not each.calls_for_signs, each.rf))

    @property
    def failing_permits(self) -> set[str]:
        return {each.vehicle for each in self.vehicles if each.role == "permit" and each.rf < 1}


class Trial(Answer):
    value: float
    refining: bool
    """True for one that was added to close in on a change."""


class Threshold(Record):
    """Where a restriction begins. Both values were rated."""

    value: float
    """The last that is free of it."""
    restricted_value: float
    """The nearest that has it."""
    restricted_side: Literal["below", "above"]
    governing: VehicleRating
    """At `restricted_value`."""
    across_gap: bool
    """True where values between the two were refused."""


class Caveat(Record):
    """A warning, with the trials that earned it."""

    code: str
    message: str
    """As at the first of them."""
    needs_acceptance: bool
    ranges: tuple[tuple[float, float], ...]
    """The first and last value of each run of such trials."""
    throughout: bool


class WhatIf(Record):
    id: str
    name: str
    method: Method
    analysis: str
    engine_version: str
    profile: str
    profile_version: str
    input: NumericInput
    low: float
    high: float
    headline: str
    explanation: tuple[str, ...]
    posting_rf: float
    """The profile posts a truck whose rating factor is below this."""
    thresholds: tuple[Threshold, ...]
    """Of posting."""
    truck_thresholds: tuple[Threshold, ...]
    """Where trucks join the emergency vehicles in needing a sign."""
    permit_thresholds: tuple[Threshold, ...]
    """Where a permit vehicle's rating factor passes 1."""
    caveats: tuple[Caveat, ...]
    today: Answer
    trials: tuple[Trial, ...]
    """By rising value."""
