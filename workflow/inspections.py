"""Recording an inspection, and all that follows from it: the stale mark, the clock, the draft and the notices."""

from collections.abc import Iterable, Sequence
from contextlib import suppress

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from inventory import deadlines, trail
from inventory.access import Role, display_name, locked, people_for
from inventory.attachments import attach
from inventory.changes import count_change
from inventory.errors import RefusedError
from inventory.inspections import Findings, store_inspection
from inventory.models import Attachment, Bridge, Deadline, Inspection, InspectionFile
from inventory.revisions import revise_bridge
from inventory.uploads import Upload
from rating import InputError, parse_bridge
from rating.alternatives import way_of
from rating.bridge_file.writing import write_toml
from rating.formatting import day, listing
from rating.losses.condition import critical_components, factor_advice
from rating.losses.entries import data_with
from rating.profiles.library import load_profile
from rating.records.losses import FactorAdvice
from workflow import notices, outlooks
from workflow.models import Notice, RatingRun
from workflow.runs import start_rating


class OvertakenError(RefusedError):
    """Another inspection was saved after this one was begun."""


@transaction.atomic
def record_inspection(
    bridge: Bridge,
    user: User,
    found: Findings,
    uploads: Sequence[Upload] = (),
    corrects: Inspection | None = None,
    kept: Iterable[Attachment] = (),
    started_from: int | None = None,
) -> Inspection:
    """`kept` are the corrected inspection's files. `started_from` is the id of the then current one, or 0 for none."""
    bridge = locked(bridge.pk, user, Role.ENGINEER)
    before = bridge.inspection
    if before and started_from not in (None, before.pk):
        saved = f"{display_name(before.recorded_by)} saved {before.dated} after this one was begun."
        raise OvertakenError(f"{saved} Check that this one lacks none of its losses, and is no repeat of it.")
    inspection = store_inspection(bridge, user, found, corrects)
    _link(inspection, [*kept, *(attach(bridge, *upload) for upload in uploads)])
    action = "corrected" if corrects else "recorded"
    summary = f"{inspection}, of {day(inspection.inspected_on)}, {action}"
    trail.record(bridge, user, f"inspection_{action}", summary, inspection.reason, inspection.get_absolute_url())
    if corrects and corrects.called_for_rating:
        _follow_corrected_date(bridge, corrects, inspection)
    if inspection.called_for_rating:
        _call_for_rating(bridge, user, inspection)
    _tell_of_critical_finding(bridge, user, before)
    outlooks.keep_current(bridge, user)
    return inspection


@transaction.atomic
def add_files(inspection: Inspection, user: User, uploads: Sequence[Upload]) -> None:
    bridge = locked(inspection.bridge_id, user, Role.ENGINEER)
    if bridge.inspections.filter(corrects=inspection).exists():
        raise RefusedError("This inspection has been corrected. Add the files to its correction.")
    if not uploads:
        raise RefusedError("Choose a photograph or a document.", "photographs")
    _link(inspection, [attach(bridge, *upload) for upload in uploads])
    summary = f"Added to {inspection.dated}: {listing(upload.name for upload in uploads)}"
    trail.record(bridge, user, "inspection_files_added", summary, path=inspection.get_absolute_url())


def advice_on(bridge: Bridge) -> FactorAdvice | None:
    """By the current inspection, for the method in use."""
    if bridge.inspection is None:
        return None
    try:
        file = parse_bridge(outlooks.text_as_adopted(bridge))
        return factor_advice(file, load_profile(file.rating.agency), bridge.inspection.conditions)
    except InputError:  # the bridge cannot be rated as it stands, which its page says
        return None


@transaction.atomic
def adopt_condition_factor(bridge: Bridge, user: User, condition_factor: float) -> RatingRun:
    """Save a revision with the suggested factor, and rate it. The caller names the factor, so none is taken unseen."""
    bridge = locked(bridge.pk, user, Role.ENGINEER)
    advice, latest = advice_on(bridge), bridge.latest()
    if advice is None or bridge.inspection is None:
        raise RefusedError("No condition factor is suggested until the bridge has an inspection, and can be rated.")
    if not advice.adoptable or condition_factor != advice.suggested:
        raise RefusedError(f"That is not a factor to adopt. {advice.message}")
    data = data_with(latest.data(), ())
    data["rating"]["condition_factor"] = advice.suggested
    note = f"Condition factor {advice.suggested:.2f}, as {bridge.inspection.dated} suggests"
    revision = revise_bridge(bridge, write_toml(data, latest.text), user, note).revision
    return _rate_as_adopted(revision.bridge, user)


def _link(inspection: Inspection, attachments: Iterable[Attachment]) -> None:
    InspectionFile.objects.bulk_create(InspectionFile(inspection=inspection, attachment=each) for each in attachments)


def _follow_corrected_date(bridge: Bridge, wrong: Inspection, right: Inspection) -> None:
    """A clock that the mistaken date started too late."""
    clock = deadlines.running().filter(bridge=bridge, kind=Deadline.Kind.RATE, started_on=wrong.inspected_on).first()
    if clock:
        deadlines.start(bridge, Deadline.Kind.RATE, right.inspected_on, clock.cause)


def _call_for_rating(bridge: Bridge, user: User, inspection: Inspection) -> None:
    """The three months run from the inspection or, for a mistake in it, from today."""
    found_on = timezone.localdate() if inspection.corrects else inspection.inspected_on
    cause = f"{inspection} was corrected" if inspection.corrects else f"{inspection} found a change"
    deadline, path = count_change(bridge, found_on, cause), inspection.get_absolute_url()
    found = " ".join(f"{line.removesuffix('.')}." for line in inspection.changes)
    why = f"{found} Reason given: {inspection.reason}" if inspection.reason else found
    summary = f"{cause}, on {day(found_on)}"
    trail.record(bridge, user, "change_found", summary, why, path, cause="condition", found_on=found_on.isoformat())
    text = f"{summary}. Rate the bridge by {day(deadline.due_on)}."
    notices.tell(people_for(bridge, [Role.ENGINEER]), bridge, Notice.Topic.TO_RATE, text, path, but=user)
    with suppress(InputError):  # the inspection is kept all the same, and its page says that there is no draft
        _rate_as_adopted(bridge, user)


def _rate_as_adopted(bridge: Bridge, user: User) -> RatingRun:
    return start_rating(bridge.latest(), user, *way_of(parse_bridge(outlooks.text_as_adopted(bridge))))


def _tell_of_critical_finding(bridge: Bridge, user: User, before: Inspection | None) -> None:
    known = critical_components(before.conditions) if before else []
    current = bridge.inspection
    if current and (new := [each for each in critical_components(current.conditions) if each not in known]):
        text, path = f"Critical finding in {current.dated}: {listing(new)}", current.get_absolute_url()
        trail.record(bridge, user, "critical_finding", text, path=path)
        people = people_for(bridge, [Role.MANAGER, Role.ENGINEER])
        notices.tell(people, bridge, Notice.Topic.NEWS, f"{text} (23 CFR 650.313(q)).", path, but=user)
