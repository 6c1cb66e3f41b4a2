"""What every bridge file has: its identity, custom vehicles and the common keys of `[rating]`."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import Field, field_validator

from rating.bridge_file.basis import Structure
from rating.bridge_file.problems import Problem, problem
from rating.bridge_file.table import Table, Text
from rating.records.result import Category, Method

PermitType = Literal["routine", "escorted", "single_trip", "multiple_trip"]

MOST_VEHICLES = 100
MOST_AXLES = 40


class CustomVehicle(Table):
    """A vehicle that is not built in."""

    name: Text = Field(min_length=1, max_length=60, title="Name")
    category: Category = Field(title="Category")
    axles_kip: tuple[Annotated[float, Field(ge=0.01, le=1000)], ...] = Field(
        min_length=1, max_length=MOST_AXLES, title="Axle loads", description="Front to rear."
    )
    spacings_ft: tuple[Annotated[float, Field(ge=0.1, le=500)], ...] = Field(
        (), max_length=MOST_AXLES - 1, title="Spacings", description="One fewer than the axles."
    )
    permit_type: PermitType = Field("routine", title="Permit type", description="For a permit vehicle only.")

    def problems(self) -> Iterator[Problem]:
        if "\n" in self.name:
            yield problem("name", "Give it on one line.")
        axles = len(self.axles_kip)
        if len(self.spacings_ft) != axles - 1:
            yield problem(
                "spacings_ft", f"For {axles} axle{'s' * (axles > 1)} give {axles - 1}, not {len(self.spacings_ft)}."
            )
        if self.category != "permit" and self.permit_type != "routine":
            yield problem("permit_type", "Applies to a permit vehicle only. Remove it, or make the category permit.")


class Options(Table):
    """How to rate."""

    REFUSALS = {"ASR": "Allowable stress rating is not offered for any type. Give LRFR or LFR."}

    method: Method = Field(title="Method")
    analysis: str
    agency: Text | None = Field(
        None, max_length=60, title="Agency profile", description="Factors, vehicles and posting rules. Empty: AASHTO."
    )
    vehicles: tuple[Text, ...] | None = Field(
        None, min_length=1, max_length=MOST_VEHICLES, title="Vehicles", description="Empty: the profile's set."
    )
    adtt: float | None = Field(
        None, ge=0, le=100_000, title="ADTT", description="Trucks a day in one direction. Empty: unknown."
    )
    condition_factor: float = Field(
        1.0, ge=0.5, le=1, title="Condition factor", description="LRFR: good 1.00, fair 0.95, poor 0.85."
    )
    system_factor: float = Field(1.0, ge=0.5, le=1.2, title="System factor", description="LRFR; not applied to shear.")
    impact: float | None = Field(
        None, ge=0, le=1, title="Impact", description="A fraction, as 0.33, for every row. Empty: computed."
    )
    live_load_factor: float | None = Field(
        None,
        ge=0.5,
        le=5,
        title="Live-load factor",
        description="LRFR: replaces the factor of legal, emergency and permit rows. Empty: by the profile.",
    )
    loaded_lanes: int | None = Field(
        None, ge=1, le=20, title="Loaded lanes", description="The most vehicles abreast. Empty: all that fit."
    )

    def problems(self) -> Iterator[Problem]:
        if self.method == "LFR" and self.live_load_factor is not None:
            yield problem("live_load_factor", "Applies to LRFR only. Remove it, or rate by LRFR.")


class BuriedOptions(Options):
    earth_load_modifier: float = Field(
        1.0, ge=0.9, le=1.5, title="Earth load modifier", description="LRFR: multiplies the factor on earth loads."
    )
    min_lateral_factor: float = Field(
        1.0, ge=0, le=1.5, title="Least lateral factor", description="LRFR: the factor on the least lateral pressure."
    )

    @property
    def lanes(self) -> int:
        return self.loaded_lanes or (2 if self.method == "LFR" else 1)


class Bridge(Table):
    """A validated bridge file. Each structure type narrows `structure` and `rating`, and adds its `section_loss`."""

    format: int = Field(
        title="Format number, which is 1",
    )
    id: Text = Field(min_length=1, max_length=60, title="Bridge number", description="The owner's number.")
    name: Text = Field(min_length=1, max_length=200, title="Name")
    year_built: int | None = Field(
        None, ge=1700, le=2200, title="Year built", description="Sets any strength that goes by year."
    )
    structure: Structure
    rating: Options
    vehicle: tuple[CustomVehicle, ...] = Field((), max_length=MOST_VEHICLES, title="Custom vehicle")

    @field_validator("format")
    @classmethod
    def _known_format(cls, version: int) -> int:
        if version != 1:
            raise ValueError(f"This version of Spanrate reads format 1, not {version}. Give 1, or upgrade Spanrate.")
        return version

    @field_validator("id", mode="before")
    @classmethod
    def _number_as_text(cls, value: Any) -> Any:
        return str(value) if type(value) is int else value

    def entry_problems(self) -> Iterator[Problem]:
        """What is refused as it is entered, while it can be put right, though a file that holds it is rated."""
        yield from ()

    def unused_keys(self) -> dict[str, str]:
        """Keys (dotted, without positions) that change nothing in this rating, each with the reason."""
        if self.rating.method == "LRFR":
            return {}
        lrfr_only = ("condition_factor", "system_factor", "live_load_factor", "earth_load_modifier")
        return dict.fromkeys(
            ["structure.surfacing.field_measured", *(f"rating.{name}" for name in lrfr_only)], "LFR has no such factor"
        )
