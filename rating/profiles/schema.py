"""The keys of a profile."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from rating.bridge_file.envelope import MOST_VEHICLES, CustomVehicle
from rating.bridge_file.problems import Problem, problem
from rating.bridge_file.shared import exactly_one
from rating.bridge_file.table import Table, Text
from rating.vehicles import BUILT_IN, library, name_clashes
from rating.working.terms import Source, Term, given

Pairs = tuple[Annotated[tuple[float, ...], Field(min_length=2, max_length=2)], ...]
TwoLevels = Literal["inventory", "operating"]


def _check_pairs(key: str, pairs: Pairs, least: float, greatest: float) -> Iterator[Problem]:
    if any(first[0] >= second[0] for first, second in pairwise(pairs)):
        yield problem(key, "List the pairs in ascending order.")
    if not all(least <= value <= greatest for _, value in pairs):
        yield problem(key, f"The second number of each pair must be from {least:g} to {greatest:g}.")


class Cited(Table):
    """A value with its source. A profile that extends another replaces it whole, so the source is never stale."""

    source: Text = Field(min_length=1, max_length=200, title="Source")
    confirmed: bool = True

    @property
    def citation(self) -> Source:
        return Source(self.source, self.confirmed)


class Factor(Cited):
    value: float | None = Field(None, ge=0.1, le=5)
    by_adtt: Pairs | None = Field(None, min_length=1)

    def problems(self) -> Iterator[Problem]:
        yield from exactly_one(self, "value", "by_adtt")
        yield from _check_pairs("by_adtt", self.by_adtt or (), 0.1, 5)

    def term(self, symbol: str, label: str, adtt: float | None = None) -> Term:
        """Linear in ADTT, held beyond the ends. Unknown traffic takes the greatest factor."""
        traffic, factors = np.array(self.by_adtt or [(0, self.value)], dtype=float).T
        value = factors.max() if adtt is None else np.interp(adtt, traffic, factors)
        if self.by_adtt:
            label += ", ADTT unknown" if adtt is None else f", ADTT {adtt:g}"
        return given(value, symbol, label, source=self.citation)


class FixedFactor(Factor):
    def problems(self) -> Iterator[Problem]:
        if self.value is None or self.by_adtt:
            yield problem("value", "Give a value: this factor cannot depend on ADTT.")


class ByYear(Cited):
    from_year: Pairs = Field(min_length=1)

    def problems(self) -> Iterator[Problem]:
        yield from _check_pairs("from_year", self.from_year, 1, 100)

    def value(self, year: int | None) -> float:
        """With no year, the oldest row."""
        return [value for first, value in self.from_year if first <= max(year or 0, self.from_year[0][0])][-1]


class PermanentFactors(Table):
    dc: FixedFactor = Field(title="Structure, DC")
    dc_least: FixedFactor = Field(title="DC, least")
    dw: FixedFactor = Field(title="Surfacing, DW")
    dw_measured: FixedFactor = Field(title="DW, field measured")
    dw_least: FixedFactor = Field(title="DW, least")
    earth_on_metal: FixedFactor = Field(title="Earth on metal")
    earth_on_concrete: FixedFactor = Field(title="Earth on concrete, EV")
    earth_on_concrete_least: FixedFactor = Field(title="EV, least")
    lateral_earth: FixedFactor = Field(title="Lateral earth, EH")

    def problems(self) -> Iterator[Problem]:
        for name, factor in self:
            if (factor.value > 1) if name.endswith("_least") else (factor.value < 1):
                yield problem(name, "A least factor must be 1 or less, and any other 1 or more.")


class LiveFactors(Table):
    inventory: Factor = Field(title="Inventory")
    operating: Factor = Field(title="Operating")
    legal: Factor = Field(title="Legal")
    emergency: Factor = Field(title="Emergency")
    buried_legal: Factor = Field(title="Legal, buried")
    buried_emergency: Factor = Field(title="Emergency, buried")
    routine_light: Factor = Field(title="Routine permit, to 2 kip/ft")
    routine_medium: Factor = Field(title="Routine permit, to 3 kip/ft")
    routine_heavy: Factor = Field(title="Routine permit, heavier")
    escorted: Factor = Field(title="Escorted permit")
    single_trip: Factor = Field(title="Single-trip permit")
    multiple_trip: Factor = Field(title="Multiple-trip permit")


class ServiceFactors(Table):
    """On the live load of a steel girder, by level."""

    inventory: FixedFactor = Field(title="Inventory")
    operating: FixedFactor = Field(title="Operating")


class ServiceIiFactors(ServiceFactors):
    legal: FixedFactor = Field(title="Legal")
    emergency: FixedFactor = Field(title="Emergency")
    permit: FixedFactor = Field(title="Permit")


class Lrfr(Table):
    vehicles: tuple[Text, ...] = Field(min_length=1, max_length=MOST_VEHICLES, title="Default vehicles")
    rate_all_as_design: bool = Field(title="Rate every vehicle at the two design levels")
    condition_factor: FixedFactor | None = Field(None, title="Condition factor, fixed")
    tire_pressure_psi: float | None = Field(None, ge=20, le=200, title="Tire pressure")
    permanent: PermanentFactors = Field(title="Permanent loads")
    live: LiveFactors = Field(title="Live loads")
    service_ii: ServiceIiFactors = Field(title="Service II")
    by_vehicle: dict[str, Factor] = {}

    def problems(self) -> Iterator[Problem]:
        if self.condition_factor and (self.condition_factor.value or 0) > 1:
            yield problem("condition_factor", "Give a value of 1 or less.")
        if self.by_vehicle and self.rate_all_as_design:
            yield problem("by_vehicle", "With rate_all_as_design every vehicle takes the design factors. Remove one.")


class Lfr(Table):
    vehicles: tuple[Text, ...] = Field(min_length=1, max_length=MOST_VEHICLES, title="Default vehicles")
    permanent: FixedFactor = Field(title="Permanent load")
    earth_on_metal: FixedFactor = Field(title="Earth on metal")
    inventory: Factor = Field(title="Inventory")
    operating: Factor = Field(title="Operating")
    overload: ServiceFactors = Field(title="Overload")


class SignLineRule(Table):
    label: Text = Field(min_length=1, max_length=60, title="Label")
    vehicles: tuple[Text, ...] = Field(min_length=1, title="Vehicles")


class SignRule(Table):
    code: Text = Field(min_length=1, max_length=20, title="Code")
    lines: tuple[SignLineRule, ...] = Field(min_length=1, max_length=8)


class PostingRules(Table):
    vehicles: tuple[Text, ...] = Field(title="Posting vehicles", description="None: every legal one that is rated.")
    level: TwoLevels = Field(title="Level that decides")
    emergency_level: TwoLevels = Field(title="Level for emergency vehicles")
    below_rf: float = Field(ge=0.5, le=2, title="Post below this RF")
    reduce_lrfr_loads: bool = Field(title="Reduce LRFR loads by MBE Eq. 6A.8.3-1")
    closing_tons: float = Field(ge=3, le=20, title="Advise closure under")
    signs: tuple[SignRule, ...]


class Materials(Table):
    fc_ksi: ByYear = Field(title="Concrete strength")
    bar_fy_ksi: ByYear = Field(title="Bar yield strength")
    steel_fy_ksi: ByYear = Field(title="Structural steel's yield strength")


class Profile(Table):
    name: Text = Field(min_length=1, max_length=60, title="Name")
    version: Text = Field(min_length=1, max_length=40, title="Version")
    description: Text = Field("", title="Description")
    lrfr: Lrfr = Field(title="LRFR")
    lfr: Lfr = Field(title="LFR")
    posting: PostingRules
    materials: Materials
    vehicle: tuple[CustomVehicle, ...] = Field((), max_length=MOST_VEHICLES)

    def problems(self) -> Iterator[Problem]:
        yield from name_clashes(self.vehicle, BUILT_IN)
        known = library(self.vehicle)
        named = {
            "lrfr.vehicles": self.lrfr.vehicles,
            "lrfr.by_vehicle": tuple(self.lrfr.by_vehicle),
            "lfr.vehicles": self.lfr.vehicles,
            "posting.vehicles": self.posting.vehicles,
            "posting.signs": tuple(
                name for sign in self.posting.signs for line in sign.lines for name in line.vehicles
            ),
        }
        for key, names in named.items():
            for name in names:
                if name not in known:
                    yield problem(key, f"{name} is not a vehicle. Spell it as one of {', '.join(known)}.")
        for name in self.lrfr.by_vehicle:
            if name in known and known[name].category == "design":
                yield problem(
                    "lrfr.by_vehicle", f"{name} is a design vehicle. Change lrfr.live.inventory and operating."
                )
        for name in self.posting.vehicles:
            if name in known and (known[name].notional or known[name].category in ("emergency", "permit")):
                yield problem("posting.vehicles", f"{name} cannot be posted on. Name real legal or design trucks.")
