"""Keeping each inspected bridge's posting points and estimates current. A worker finds them, never a request."""

import json
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet

from inventory import trail
from inventory.access import Role, in_reach, locked
from inventory.errors import RefusedError
from inventory.inspected import present_text, surveys
from inventory.models import Bridge
from rating import InputError, parse_bridge
from rating.alternatives import rated_by
from rating.losses.outlook import histories
from rating.profiles.library import load_profile
from rating.records.losses import Track
from workflow import jobs, tasks
from workflow.models import Job, Outlook
from workflow.preparers import rating_of_record


@dataclass(frozen=True)
class Losses:
    """A bridge's present losses. They have posting points once a search of the bridge as it stands is done."""

    tracks: tuple[Track, ...]
    search: Outlook | None
    """The last, if it is of the bridge as it stands."""


def text_as_adopted(bridge: Bridge) -> str:
    """The bridge as it stands, by the method and analysis of its rating of record while it can be rated so."""
    text = present_text(bridge)
    if record := rating_of_record(bridge):
        with suppress(InputError):
            return rated_by(text, *record.way)
    return text


def followed_losses(bridge: Bridge) -> Losses:
    if bridge.inspection is None:
        return Losses((), None)
    wanted = _input(bridge)
    search = _last_of(bridge, wanted)
    if search:
        jobs.fail_if_abandoned(search.job)
    if search and search.job.status == Job.Status.DONE:
        return Losses(search.result.found.tracks, search)
    return Losses(histories(parse_bridge(wanted["text"]), surveys(bridge)).tracks, search)


@transaction.atomic
def start_outlook(bridge: Bridge, user: User) -> Outlook:
    bridge = locked(bridge.pk, user, Role.ENGINEER)
    if bridge.inspection is None:
        raise RefusedError("The bridge has no inspection yet.")
    outlook = _queue(bridge, user, _input(bridge))
    summary = "Search for the losses' posting points started"
    trail.record(bridge, user, "outlook_started", summary, path=outlook.get_absolute_url())
    return outlook


def keep_current(bridge: Bridge, user: User) -> None:
    """After an inspection, a rating or an approval, under the bridge's lock. It searches only what is new."""
    if bridge.inspection and (bridge.inspection.losses or bridge.outlooks.exists()):
        with suppress(InputError):  # the bridge cannot be rated as it stands, which its page says
            wanted = _input(bridge)
            if _last_of(bridge, wanted) is None:
                _queue(bridge, user, wanted)


@transaction.atomic
def cancel_outlook(outlook: Outlook, user: User) -> None:
    bridge = locked(outlook.bridge_id, user, Role.ENGINEER)
    jobs.cancel(outlook.job, user)
    summary = "Search for the losses' posting points cancelled"
    trail.record(bridge, user, "outlook_cancelled", summary, path=outlook.get_absolute_url())


def visible_outlooks(user: User) -> QuerySet[Outlook]:
    """With all that a list shows, and without the large fields."""
    outlooks = Outlook.objects.select_related("bridge__district", "revision", "inspection", "job__created_by", "result")
    large = ("text", "profile", "surveys_json", "revision__text", "inspection__losses_json", "result__outlook_json")
    return outlooks.defer(*large).filter(in_reach(user))


def _input(bridge: Bridge) -> dict[str, Any]:
    text = text_as_adopted(bridge)
    options = parse_bridge(text).rating
    return {
        "revision": bridge.latest(),
        "inspection": bridge.inspection,
        "method": options.method,
        "analysis": options.analysis,
        "text": text,
        "profile": load_profile(options.agency).model_dump(mode="json"),
        "surveys_json": json.dumps([each.model_dump() for each in surveys(bridge)], default=str),
    }


def _last_of(bridge: Bridge, wanted: dict[str, Any]) -> Outlook | None:
    last = bridge.outlooks.select_related("job").first()
    return last if last and all(getattr(last, name) == value for name, value in wanted.items()) else None


def _queue(bridge: Bridge, user: User, wanted: dict[str, Any]) -> Outlook:
    for overtaken in Job.objects.filter(outlook__bridge=bridge, status__in=Job.UNFINISHED):
        with suppress(RefusedError):  # it has just ended
            jobs.cancel(overtaken, user)
    return Outlook.objects.create(bridge=bridge, job=jobs.queue(tasks.outlook.name, user), **wanted)
