"""Runs of one bridge side by side: their results, and the inputs in which they differ."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import Any

from django.db.models import QuerySet
from pydantic import JsonValue

from inventory.errors import RefusedError
from inventory.models import Event
from rating.bridge_file.differences import differences
from rating.bridge_file.table import Table
from rating.bridges import file_data
from rating.profiles.schema import Profile
from rating.records.base import Record
from rating.records.result import Level, Rating, lowest_rows
from workflow.models import Job, RatingRun
from workflow.preparers import approval_before

MOST_COMPARED = 6


class ComparedValue(Record):
    key: str
    label: str
    unit: str
    values: tuple[JsonValue, ...]
    """One for each run; null where the key is not given."""


class Lowest(Record):
    """A vehicle's lowest row at one level."""

    row: int
    """Its position in the run's `ratings`."""
    level: Level
    rf: float
    tons: float
    member: str
    limit_state: str
    posting_tons: float | None
    restricted: bool
    """An emergency or permit vehicle is restricted with no posting load of its own."""


class ComparedVehicle(Record):
    """LFR's operating level stands beside the legal, emergency or permit level of LRFR."""

    vehicle: str
    levels: tuple[Level, ...]
    results: tuple[Lowest | None, ...]


class Comparison(Record):
    ratings: tuple[int, ...]
    inputs: tuple[ComparedValue, ...]
    """The inspection, and the keys of the bridge file, that differ."""
    rules: tuple[ComparedValue, ...]
    """The keys of the agency profile that differ, and the engine's version if it does."""
    vehicles: tuple[ComparedVehicle, ...]
    not_rated: tuple[tuple[str, ...], ...]
    """For each run, what it leaves out beyond what they all do."""


def compare(runs: Sequence[RatingRun]) -> Comparison:
    if not 2 <= len(runs) <= MOST_COMPARED or len({run.bridge_id for run in runs}) > 1:
        raise RefusedError(f"Choose 2 to {MOST_COMPARED} ratings of one bridge.")
    if any(run.job.status != Job.Status.DONE for run in runs):
        raise RefusedError("Only finished ratings can be compared.")
    ratings = [run.result.report.rating for run in runs]
    lowest = [_lowest(rating) for rating in ratings]
    posted_on = {(each.vehicle, each.level == "inventory") for rating in ratings for each in rating.posting.vehicles}
    lines = []
    for key in dict.fromkeys(key for keys in zip_longest(*lowest) for key in keys if key):
        # An inventory level that another method does not give is only noise, unless it is posted on.
        if key in posted_on or all(key in found for found in lowest if (key[0], False) in found):
            results = tuple(found.get(key) for found in lowest)
            levels = dict.fromkeys(result.level for result in results if result)
            lines.append(ComparedVehicle(vehicle=key[0], levels=tuple(levels), results=results))
    names = [line.vehicle for line in lines]
    lines.sort(key=lambda line: (names.index(line.vehicle), line.levels != ("inventory",)))
    return Comparison(
        ratings=tuple(run.pk for run in runs),
        inputs=(*_inspections(runs), *_differing(runs[0].bridge.schema, map(_inputs, runs))),
        rules=_differing(Profile, ({"engine_version": run.result.engine_version} | run.profile for run in runs)),
        vehicles=tuple(lines),
        not_rated=tuple(
            tuple(line for line in rating.not_rated if any(line not in other.not_rated for other in ratings))
            for rating in ratings
        ),
    )


def alternatives_to(run: RatingRun) -> list[RatingRun]:
    """For each other method and analysis, the last finished run of the bridge as it then stood."""
    same_bridge = run.bridge.runs.filter(revision=run.revision_id, changes_seen=run.changes_seen)
    finished = same_bridge.filter(job__status=Job.Status.DONE).select_related("result").order_by("pk")
    latest = {other.way: other for other in finished.defer("text", "profile", "result__packed_report")}
    return [other for way, other in latest.items() if way != run.way]


def baselines(run: RatingRun) -> list[RatingRun]:
    """What a reviewer has seen before: the rating of record, and the last rating returned since then."""
    approval = approval_before(run)
    returns = run.bridge.runs.filter(events__state=RatingRun.Review.RETURNED, pk__lt=run.pk)
    returned = returns.filter(pk__gt=approval.run_id if approval else 0).first()
    return [earlier for earlier in (approval.run if approval else None, returned) if earlier]


def changes_found(run: RatingRun) -> QuerySet[Event]:
    """Those recorded on the bridge between the rating of record and this run, which it should reflect."""
    approval = approval_before(run)
    found = run.bridge.events.filter(action="change_found", at__lte=run.job.created_at)
    return found.filter(at__gt=approval.at) if approval else found


def _inspections(runs: Sequence[RatingRun]) -> list[ComparedValue]:
    named = tuple(run.inspection.dated if run.inspection else "the bridge file" for run in runs)
    differ = len({run.inspection_id for run in runs}) > 1
    return [ComparedValue(key="inspection", label="Section loss from", unit="", values=named)] * differ


def _inputs(run: RatingRun) -> dict[str, Any]:
    """With the analysis, even where the file leaves it to the default."""
    data = file_data(run.text)
    return data | {"rating": data.get("rating", {}) | {"analysis": run.analysis}}


def _lowest(rating: Rating) -> dict[tuple[str, bool], Lowest]:
    """By vehicle, and by whether the level is inventory."""
    found = {}
    for (vehicle, level), position in lowest_rows(rating.ratings).items():
        row = rating.ratings[position]
        posted = next((each for each in rating.posting.vehicles if each.is_from(row)), None)
        found[vehicle, level == "inventory"] = Lowest(
            row=position,
            posting_tons=posted.posting_tons if posted else None,
            restricted=vehicle in rating.posting.restricted_vehicles and (posted is not None or level != "inventory"),
            **row.model_dump(include={"level", "rf", "tons", "member", "limit_state"}),
        )
    return found


def _differing(schema: type[Table], files: Iterable[dict[str, Any]]) -> tuple[ComparedValue, ...]:
    first, *others = files
    changed = [{each.key: each for each in differences(schema, first, other)} for other in others]
    return tuple(
        ComparedValue(
            key=key,
            label=each.label,
            unit=each.unit,
            values=(each.before, *(found[key].after if key in found else each.before for found in changed)),
        )
        for key, each in {key: each for found in changed for key, each in found.items()}.items()
    )
