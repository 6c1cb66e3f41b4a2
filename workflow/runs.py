"""Starting and cancelling a rating, and reading runs."""

from collections.abc import Iterable

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.http import Http404

from inventory import trail
from inventory.access import Role, in_reach, locked
from inventory.inspected import inspected_text
from inventory.models import Revision
from rating import InputError, parse_bridge
from rating.alternatives import rated_by
from rating.profiles.library import load_profile
from workflow import jobs, outlooks, tasks
from workflow.models import RatingRun

LARGE_FIELDS = ("text", "profile", "result__packed_report", "result__posting_json")


@transaction.atomic
def start_rating(revision: Revision, user: User, method: str = "", analysis: str = "") -> RatingRun:
    """With the current inspection's losses. Another method or analysis than the file's makes no new revision."""
    bridge = locked(revision.bridge_id, user, Role.ENGINEER)
    text = rated_by(inspected_text(revision, bridge.inspection), method, analysis)
    options = parse_bridge(text).rating
    run = RatingRun.objects.create(
        bridge=bridge,
        revision=revision,
        inspection=bridge.inspection,
        changes_seen=bridge.changes if revision.number == bridge.latest_revision else 0,
        method=options.method,
        analysis=options.analysis,
        text=text,
        profile=load_profile(options.agency).model_dump(mode="json"),
        job=jobs.queue(tasks.rate.name, user),
    )
    losses = f", on {bridge.inspection.dated}" if bridge.inspection else ""
    summary = f"{run} started: revision {revision.number} by {run.way}{losses}"
    trail.record(bridge, user, "rating_started", summary, path=run.get_absolute_url())
    outlooks.keep_current(bridge, user)
    return run


@transaction.atomic
def cancel_rating(run: RatingRun, user: User) -> None:
    bridge = locked(run.bridge_id, user, Role.ENGINEER)
    jobs.cancel(run.job, user)
    trail.record(bridge, user, "rating_cancelled", f"{run} cancelled", path=run.get_absolute_url())


def visible_runs(user: User) -> QuerySet[RatingRun]:
    """With all that a list shows, and without the large fields."""
    runs = RatingRun.objects.select_related("bridge__district", "revision", "inspection", "job__created_by", "result")
    return runs.defer(*LARGE_FIELDS, "revision__text", "inspection__losses_json").filter(in_reach(user))


def chosen_runs(user: User, typed_ids: Iterable[str]) -> list[RatingRun]:
    """In the order rated. A run that the user may not see is as one that does not exist."""
    ids = {int(typed) if typed.isdecimal() and len(typed) < 16 else 0 for typed in typed_ids}
    runs = list(visible_runs(user).filter(pk__in=ids).order_by("pk"))
    if len(runs) < len(ids):
        raise Http404
    return runs


def profile_changed(run: RatingRun) -> bool:
    """Whether the agency profile that the run used now reads otherwise."""
    try:
        return bool(load_profile(run.profile["name"]).model_dump(mode="json") != run.profile)
    except InputError:
        return True
