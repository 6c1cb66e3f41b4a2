"""Which vehicles are rated, at which levels, and with which live-load factor."""

from collections.abc import Iterator
from dataclasses import dataclass

from rating.bridge_file.envelope import Bridge, Options
from rating.bridge_file.problems import Problem, refuse_if_any
from rating.bridge_file.table import match
from rating.bridge_file.validation import shown, suggestion
from rating.profiles.schema import Factor, Profile
from rating.records.result import Level, Method
from rating.vehicles import Vehicle, library, name_clashes
from rating.working.terms import Term, given

DESIGN_LEVELS: tuple[Level, ...] = ("inventory", "operating")


@dataclass(frozen=True, eq=False)
class LoadCase:
    """One vehicle at one level."""

    vehicle: Vehicle
    level: Level
    strength_factor: Term
    factor_overridden: bool = False
    factor_by_adtt: bool = False

    @property
    def special_permit(self) -> bool:
        """Rated in one lane, without multiple presence (MBE Table 6A.4.5.4.2a-1)."""
        return self.level == "permit" and self.vehicle.permit_type != "routine"


def default_vehicles(profile: Profile, method: Method) -> tuple[str, ...]:
    return profile.lrfr.vehicles if method == "LRFR" else profile.lfr.vehicles


def operating_factor(options: Options, profile: Profile) -> float:
    table = profile.lfr if options.method == "LFR" else profile.lrfr.live
    return float(table.operating.term("", "", options.adtt))


def rated_vehicles(bridge: Bridge, profile: Profile) -> list[Vehicle]:
    """The vehicles that the file names, or the profile's set. Refuses an unknown name and a name used twice."""
    own = [vehicle.model_dump() for vehicle in bridge.vehicle]  # a file may repeat one of the agency's exactly
    others = library(vehicle for vehicle in profile.vehicle if vehicle.model_dump() not in own)
    refuse_if_any(name_clashes(bridge.vehicle, others))
    known = library((*profile.vehicle, *bridge.vehicle))
    typed = bridge.rating.vehicles or default_vehicles(profile, bridge.rating.method)
    names = [match(name, known) for name in typed]
    refuse_if_any(
        _unknown_vehicle(position, typed[position], list(known)) for position, name in enumerate(names) if not name
    )
    return [known[name] for name in dict.fromkeys(names) if name]


def load_cases(bridge: Bridge, profile: Profile, buried: bool) -> Iterator[LoadCase]:
    options = bridge.rating
    for vehicle in rated_vehicles(bridge, profile):
        if options.method == "LFR" or vehicle.category == "design" or profile.lrfr.rate_all_as_design:
            table = profile.lfr if options.method == "LFR" else profile.lrfr.live
            for level, factor in zip(DESIGN_LEVELS, (table.inventory, table.operating), strict=True):
                yield _case(vehicle, level, factor, options)
        elif options.live_load_factor is not None:
            override = given(options.live_load_factor, "γ_LL", "Live-load factor", source="set by the engineer")
            yield LoadCase(vehicle, vehicle.category, override, factor_overridden=True)
        else:
            yield _case(vehicle, vehicle.category, _evaluation_factor(vehicle, profile, buried), options)


def _case(vehicle: Vehicle, level: Level, factor: Factor, options: Options) -> LoadCase:
    symbol = "A_2" if options.method == "LFR" else "γ_LL"
    term = factor.term(symbol, f"Live-load factor, {level}", options.adtt)
    return LoadCase(vehicle, level, term, factor_by_adtt=bool(factor.by_adtt))


def _evaluation_factor(vehicle: Vehicle, profile: Profile, buried: bool) -> Factor:
    """The LRFR factor of a legal, emergency or permit vehicle."""
    live = profile.lrfr.live
    if buried and vehicle.category != "permit":
        return live.buried_legal if vehicle.category == "legal" else live.buried_emergency
    if vehicle.name in profile.lrfr.by_vehicle:
        return profile.lrfr.by_vehicle[vehicle.name]
    kind = vehicle.permit_type or vehicle.category
    factor: Factor = _routine_permit_factor(vehicle, profile) if kind == "routine" else getattr(live, kind)
    return _unconfirmed(factor) if buried else factor


def _routine_permit_factor(vehicle: Vehicle, profile: Profile) -> Factor:
    """MBE Table 6A.4.5.4.2a-1, by gross weight over wheelbase. On a boundary the larger factor holds."""
    gross_kip, wheelbase_ft = sum(vehicle.train.axles_kip), sum(vehicle.train.spacings_ft) + 1e-9
    if gross_kip <= 2 * wheelbase_ft:
        return profile.lrfr.live.routine_light
    return profile.lrfr.live.routine_medium if gross_kip <= 3 * wheelbase_ft else profile.lrfr.live.routine_heavy


def _unconfirmed(factor: Factor) -> Factor:
    return factor.model_copy(update={"source": f"{factor.source}, applied to a buried structure", "confirmed": False})


def _unknown_vehicle(position: int, name: str, known: list[str]) -> Problem:
    meant = suggestion(name, known)
    mend = f"Did you mean {meant}? If not," if meant else f"Give one of {', '.join(known)}, or"
    return Problem(
        ("rating", "vehicles", position), f"{shown(name)} is not a known vehicle. {mend} define it as a [[vehicle]]."
    )
