"""The posting recommendation (MBE 6A.8 and 6B.7; 23 CFR 650.313)."""

from collections.abc import Sequence
from dataclasses import dataclass

from rating import formatting
from rating.load_cases import LoadCase, default_vehicles
from rating.posting.loads import (
    decisive_cases,
    emergency_limits,
    is_posting_vehicle,
    posting_load_tons,
    restricting_rf,
    sign_tons,
)
from rating.posting.signs import ROAD_CLOSED, weight_limit_signs
from rating.profiles.schema import PostingRules, Profile
from rating.records.result import (
    EmergencyLimits,
    Method,
    Posting,
    RatingWarning,
    Row,
    VehiclePosting,
    Verdict,
    lowest_rows,
)
from rating.vehicles import Vehicle, library
from rating.working.terms import number


@dataclass(frozen=True, eq=False)
class Judged:
    """A vehicle with its lowest row at the level that decides."""

    vehicle: Vehicle
    row: Row
    position: int

    def __str__(self) -> str:
        row, words = self.row, formatting.words
        rated = f"{row.vehicle} rates {formatting.rating_factor(row.rf)} at the {row.level} level"
        return f"{rated}, by {words(row.limit_state)} of {formatting.the(row.member)} ({row.place})"


def judge(rows: Sequence[Row], cases: Sequence[LoadCase], rules: PostingRules) -> list[Judged]:
    """Every vehicle, in the order rated."""
    lowest = lowest_rows(rows)
    found = ((case.vehicle, lowest.get((case.vehicle.name, case.level))) for case in decisive_cases(cases, rules))
    return [Judged(vehicle, rows[position], position) for vehicle, position in found if position is not None]


def unrated_posting_vehicles(judged: Sequence[Judged], method: Method, profile: Profile) -> list[RatingWarning]:
    """A recommendation covers only the vehicles that were rated, or screened."""
    rules, known = profile.posting, library(profile.vehicle)
    covered = {entry.vehicle.name for entry in judged}
    covered |= {name for entry in judged if entry.row.rf >= rules.below_rf for name in entry.vehicle.screens}
    expected = dict.fromkeys((*default_vehicles(profile, method), *rules.vehicles))
    missing = [name for name in expected if name not in covered and restricting_rf(known[name], rules)]
    if not missing:
        return []
    message = f"Not rated, and so not covered by the recommendation: {formatting.listing(missing)}."
    return [RatingWarning(code="posting_vehicles_not_rated", message=message, needs_acceptance=True)]


def recommend(
    rows: Sequence[Row],
    cases: Sequence[LoadCase],
    method: Method,
    profile: Profile,
    open_questions: Sequence[RatingWarning] = (),
) -> Posting:
    rules = profile.posting
    judged = judge(rows, cases, rules)
    open_questions = [*open_questions, *unrated_posting_vehicles(judged, method, profile)]
    trucks = {entry: _posting(entry, method, rules) for entry in judged if is_posting_vehicle(entry.vehicle, rules)}
    emergency = [entry for entry in judged if entry.vehicle.category == "emergency"]
    by_axles = emergency_limits([(entry.vehicle, entry.row.rf) for entry in emergency])
    limits = EmergencyLimits(**{f"{name}_tons": limit.tons for name, limit in by_axles.items()}) if by_axles else None
    rated = {entry.vehicle.name for entry in judged}
    screens = [entry for entry in judged if entry.row.rf < 1 and not rated.issuperset(entry.vehicle.screens)]
    permits = [entry for entry in judged if entry.vehicle.permit_type == "routine" and entry.row.rf < 1]

    truck_loads = {entry: load.posting_tons for entry, load in trucks.items() if load.posting_tons is not None}
    emergency_loads = {entry: entry.row.tons for entry in emergency if entry.row.rf < 1}
    loads = truck_loads | emergency_loads
    close = any(sign_tons(load, rules) == 0 for load in loads.values())

    verdict: Verdict
    if loads:
        deciding = loads if close else truck_loads or emergency_loads
        governing = min(deciding, key=lambda entry: (deciding[entry], entry.row.rf))
        verdict = "close" if close else "post"
        headline, reason = _restriction(governing, loads[governing], close, rules)
    elif permits:
        governing, verdict = _lowest(permits), "restrict_permits"
        headline = "Restrict routine permits"
        reason = f"{governing}. A routine permit that the bridge does not carry must be kept off it."
    elif screens:
        governing, verdict, headline = _lowest(screens), "undecided", "No posting decision"
        reason = f"{governing}. It only screens {formatting.listing(governing.vehicle.screens)}: rate those."
    elif trucks:
        governing, verdict = _lowest([*trucks, *emergency]), "conditional" if open_questions else "no_posting"
        headline = "No posting required"
        if open_questions:
            failed = formatting.listing(formatting.words(each.code) for each in open_questions)
            headline = f"No posting by the ratings; {failed}"
        reason = f"Every posting vehicle that was rated passes. The closest: {governing}."
    else:
        governing, verdict = _lowest(judged), "undecided"
        headline = "No posting decision"
        reason = f"No posting vehicle was rated; add the legal vehicles. The lowest result: {governing}."

    decided = bool(trucks or loads)
    gross_tons = {entry.vehicle.name: entry.vehicle.gross_tons for entry in trucks}
    return Posting(
        required=bool(loads) if decided else None,
        close=close if decided else None,
        vehicles=tuple(trucks.values()),
        emergency=limits,
        restricted_permits=tuple(entry.vehicle.name for entry in permits),
        restricted_vehicles=tuple(entry.vehicle.name for entry in (*loads, *permits)),
        signs=(ROAD_CLOSED,) if close else weight_limit_signs(list(trucks.values()), gross_tons, limits, rules),
        verdict=verdict,
        headline=headline,
        reason=reason,
        governing_row=governing.position,
    )


def _lowest(entries: Sequence[Judged]) -> Judged:
    return min(entries, key=lambda entry: entry.row.rf)


def _posting(entry: Judged, method: Method, rules: PostingRules) -> VehiclePosting:
    row, restricted = entry.row, entry.row.rf < rules.below_rf
    load_tons = float(posting_load_tons(number(row.rf), entry.vehicle, method, rules)) if restricted else None
    return VehiclePosting(
        **row.model_dump(include={"vehicle", "level", "member", "limit_state", "rf", "tons"}),
        posting_tons=load_tons,
        sign_tons=None if load_tons is None else sign_tons(load_tons, rules),
    )


def _restriction(governing: Judged, load_tons: float, close: bool, rules: PostingRules) -> tuple[str, str]:
    reason = f"{governing}, which allows {formatting.tons(load_tons)} tons"
    if close:
        return "Closure advised", f"{reason}. No sign shows less than {rules.closing_tons:g} tons; the owner decides."
    whom = "emergency vehicles " if governing.vehicle.category == "emergency" else ""
    return f"Post {whom}at {sign_tons(load_tons, rules)} tons", f"{reason}."
