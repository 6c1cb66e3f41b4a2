"""Warnings that any structure type can earn."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from rating.bridge_file.envelope import Options
from rating.bridge_file.table import keys_of
from rating.formatting import heading, listing, rating_factor, the, words
from rating.pipeline import Evaluation, lowest_by
from rating.posting.decision import unrated_posting_vehicles
from rating.posting.loads import is_posting_vehicle
from rating.provisions.factors import LEAST_CONDITION_PRODUCT
from rating.records.result import RatingWarning
from rating.vehicles import with_tandem_pair


def warning(code: str, message: str, needs_acceptance: bool = False) -> RatingWarning:
    return RatingWarning(code=code, message=message, needs_acceptance=needs_acceptance)


def common_warnings(evaluation: Evaluation[Any]) -> Iterator[RatingWarning]:
    yield from _bare_faces(evaluation)
    yield from _overloads(evaluation)
    yield from _posting_gaps(evaluation)
    yield from _options(evaluation)


def _overloads(evaluation: Evaluation[Any]) -> Iterator[RatingWarning]:
    whole = (outcome for outcome in evaluation.governing if outcome.row.member == outcome.check.member)
    for outcome in lowest_by(whole, lambda row: (row.member, row.limit_state)):
        row, searched = outcome.row, outcome.check.reversible
        if row.rf <= 0 and (row.dead_load > 0 or searched) and not row.advisory:
            load = "earth" if evaluation.model.buried else "dead"
            margin = f" against a capacity of {row.capacity:.4g}."
            if searched:
                margin = f" with a thrust of {row.thrust.dead:.4g}" if row.thrust else ""
                margin += ". If it stands and is sound, doubt its shape, its sections and its loads first."
            yield warning(
                "dead_load_exceeds_capacity",
                f"{heading(the(row.member))} fails under {load} load alone, in {words(row.limit_state)} ({row.place}): "
                f"{row.dead_load:.4g} {row.unit}{margin}",
            )


def _bare_faces(evaluation: Evaluation[Any]) -> Iterator[RatingWarning]:
    said = set()
    for outcome in sorted(evaluation.outcomes, key=lambda outcome: outcome.row.rf):
        check = outcome.check
        bare = np.where(outcome.capacity_by_place == 0, outcome.rf_by_place, np.inf)
        if check.without_resistance and check.without_resistance not in said and bare.min() < 1:
            said.add(check.without_resistance)
            yield warning(
                "face_without_bars",
                f"With {outcome.row.vehicle}, a factored moment acts where there are {check.without_resistance} "
                f"({check.describe_place(int(bare.argmin()))}). Check the ranges of the bars and losses.",
            )


def _posting_gaps(evaluation: Evaluation[Any]) -> Iterator[RatingWarning]:
    """What the recommendation does not cover."""
    profile, rules = evaluation.profile, evaluation.profile.posting
    judged = evaluation.judged
    yield from unrated_posting_vehicles(judged, evaluation.bridge.rating.method, profile)
    for entry in judged:
        vehicle = entry.vehicle
        if (
            vehicle.category == "legal"
            and not (is_posting_vehicle(vehicle, rules) or vehicle.screens)
            and entry.row.rf < 1
        ):
            yield warning(
                "legal_vehicle_below_one",
                f"{vehicle.name} rates {rating_factor(entry.row.rf)} at the {entry.row.level} level, though the "
                f"{profile.name} profile does not post on it.",
            )
    if not any(entry.vehicle.category == "design" for entry in judged):
        yield warning(
            "design_load_not_rated", "No design vehicle was rated. The federal inventory asks for its rating."
        )
    if restricted := evaluation.posting.restricted_permits:
        yield warning("routine_permit_not_carried", f"Routine permits must be restricted for {listing(restricted)}.")
    if evaluation.posting.required and any(entry.vehicle.category == "permit" for entry in judged):
        yield warning(
            "permit_on_posted_bridge",
            "A permit vehicle was rated on a bridge that needs posting. Permits are for bridges with no posting.",
        )
    rated = {entry.vehicle.name for entry in judged}
    if unrated := [entry.name for entry in evaluation.bridge.vehicle if entry.name not in rated]:
        yield warning("vehicle_not_rated", f"Defined but not listed in rating.vehicles: {listing(unrated)}.")


def _options(evaluation: Evaluation[Any]) -> Iterator[RatingWarning]:
    options: Options = evaluation.bridge.rating
    profile = evaluation.profile
    unused = evaluation.bridge.unused_keys()
    if not any(case.factor_by_adtt or case.level == "permit" for case in evaluation.cases):
        unused["rating.adtt"] = "no factor of this rating depends on it"
    if options.adtt is None and any(case.factor_by_adtt for case in evaluation.cases):
        yield warning("adtt_unknown", "ADTT is unknown, so the live-load factors are those for the heaviest traffic.")
    if all(with_tandem_pair(case.vehicle) == case.vehicle for case in evaluation.cases):
        unused.setdefault("rating.tandem_pair", "the design tandem is not rated")
    if any(case.factor_overridden for case in evaluation.cases):
        yield warning(
            "live_load_factor_override",
            f"The live-load factor of legal, emergency and permit rows was set to {options.live_load_factor:g}.",
        )
    else:
        unused["rating.live_load_factor"] = "no row is at the legal, emergency or permit level"
    if options.impact is not None:
        yield warning("impact_override", f"Impact was set to {options.impact:g} for every row.")
    if options.system_factor > 1 and options.method == "LRFR":
        yield warning("system_factor_above_one", "A system factor above 1.0 raises the rating. Record its analysis.")
    if options.condition_factor * options.system_factor < LEAST_CONDITION_PRODUCT and options.method == "LRFR":
        yield warning(
            "condition_factor_floor",
            f"The condition and system factors together count as {LEAST_CONDITION_PRODUCT}, the least that the MBE "
            "allows. Enter measured deterioration as section loss.",
        )
    if profile.lrfr.condition_factor and options.condition_factor != profile.lrfr.condition_factor.value:
        unused.setdefault("rating.condition_factor", f"the {profile.name} profile fixes the condition factor")
    for name, info in keys_of(type(options)).items():
        if (reason := unused.get(f"rating.{name}")) and getattr(options, name) != info.default:
            yield warning("option_not_used", f"{info.title} (rating.{name}) changes nothing here: {reason}.")
