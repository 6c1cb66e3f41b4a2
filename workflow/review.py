"""Review: draft -> submitted -> approved, returned or withdrawn. An approval supersedes the last."""

from typing import NamedTuple

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone

from inventory import deadlines, trail
from inventory.access import Role, display_name, locked, people_for
from inventory.errors import RefusedError
from inventory.models import Deadline
from rating import parse_bridge
from rating.bridge_file.validation import validate
from rating.formatting import listing
from rating.profiles.schema import Profile
from rating.vehicles import library
from workflow import notices, outlooks, reports, status
from workflow.comments import open_comments
from workflow.items import items_of
from workflow.models import Acceptance, Job, Notice, RatingRun, ReviewEvent
from workflow.preparers import preparers, rating_of_record

Review = RatingRun.Review
Topic = Notice.Topic
SUBMITTABLE = (Review.DRAFT, Review.RETURNED, Review.WITHDRAWN)


class Engineer(NamedTuple):
    """The professional engineer who did the rating or directly supervised it (23 CFR 650.309(d))."""

    name: str = ""
    licence: str = ""


_UNNAMED = Engineer()


@transaction.atomic
def submit(run: RatingRun, user: User, note: str = "", pe: Engineer = _UNNAMED) -> None:
    """Put the run forward as the one to adopt."""
    run = _locked(run, user, Role.ENGINEER, *SUBMITTABLE)
    if run.job.status != Job.Status.DONE:
        raise RefusedError("Only a finished rating can be submitted.")
    if run.stale:
        raise RefusedError("The bridge has changed since this rating. Rate it again, and submit that.")
    _enter(run, Review.SUBMITTED, user, note, pe)
    status.refresh(run.bridge, user)
    path, barred = reverse("review", args=[run.pk]), preparers(run)
    reviewers = [each for each in people_for(run.bridge, [Role.REVIEWER]) if each not in barred]
    notices.tell(reviewers, run.bridge, Topic.TO_REVIEW, f"{run} waits for review. {run.headline}.", path)
    if run.result.verdict == "close":
        text = f"{run} advises closure. It is not yet reviewed, but a closure need not wait for that."
        notices.tell(people_for(run.bridge, [Role.MANAGER]), run.bridge, Topic.NEWS, text, path, but=user)


@transaction.atomic
def withdraw(run: RatingRun, user: User, reason: str = "") -> None:
    run = _locked(run, user, Role.ENGINEER, Review.SUBMITTED)
    _enter(run, Review.WITHDRAWN, user, reason)
    status.refresh(run.bridge, user)


@transaction.atomic
def accept(run: RatingRun, user: User, key: str, note: str = "") -> None:
    """Accept one warning or assumption. Accepting it again changes nothing."""
    run = _under_review(run, user)
    item = next((each for each in items_of(run) if each.key == key), None)
    if item is None:
        raise RefusedError("The rating has no such warning or assumption.", "item")
    if item.acceptance:
        return
    if item.needs_reason and not note.strip():
        raise RefusedError("Say why the reservation is acceptable.", "note")
    Acceptance.objects.create(run=run, item=key, by=user, note=note.strip())
    trail.record(run.bridge, user, "accepted", f"{run}, {item.kind} accepted: {item.text}", note, _page(run))


@transaction.atomic
def approve(run: RatingRun, user: User, note: str = "", pe: Engineer = _UNNAMED) -> None:
    """Make the run its bridge's rating of record, and file its report. Without `pe`, the submission's stands."""
    run = _under_review(run, user)
    if obstacles := obstacles_to_approval(run):
        raise RefusedError(" ".join(obstacles))
    pe = pe if any(pe) else named_engineer(run)
    if not pe.name.strip():
        raise RefusedError("Name the responsible PE (23 CFR 650.309(d)).", "pe_name")
    if not pe.licence.strip():
        raise RefusedError("Give the PE's licence number.", "pe_licence")
    authors = preparers(run)
    if record := rating_of_record(run.bridge):
        _enter(record, Review.SUPERSEDED, user, f"By rating {run.pk}.")
    _enter(run, Review.APPROVED, user, note, pe)
    for other in run.bridge.runs.filter(review=Review.SUBMITTED):
        _enter(other, Review.WITHDRAWN, user, f"Rating {run.pk} was adopted.")
    reports.file_report(run, user)
    if run.result.verdict != "undecided":
        deadlines.end(run.bridge, Deadline.Kind.RATE, timezone.localdate(), f"{run} was approved")
    status.refresh(run.bridge, user)
    outlooks.keep_current(run.bridge, user)
    notices.settle(run.bridge, Topic.TO_RATE)
    text = f"{run} was approved by {display_name(user)}."
    notices.tell(authors, run.bridge, Topic.NEWS, text, run.get_absolute_url())


@transaction.atomic
def send_back(run: RatingRun, user: User, reason: str) -> None:
    run = _locked(run, user, Role.REVIEWER, Review.SUBMITTED)
    if not reason.strip() and not open_comments(run.bridge).exists():
        raise RefusedError("Say what the engineer should change.", "note")
    reason = reason.strip() or "See the open comments."
    _enter(run, Review.RETURNED, user, reason)
    status.refresh(run.bridge, user)
    text = f"{run} was returned by {display_name(user)}: {reason}"
    notices.tell(preparers(run), run.bridge, Topic.RETURNED, text, _page(run), but=user)


def obstacles_to_approval(run: RatingRun) -> list[str]:
    obstacles = []
    if run.stale:
        obstacles.append("The bridge has changed since this rating. Return it, to be rated again.")
    if left_out := _restricted_but_left_out(run):
        obstacles.append(f"The last rating restricted {listing(left_out)}, which this one leaves out. Return it.")
    if waiting := sum(item.acceptance is None for item in items_of(run)):
        obstacles.append(f"Accept each warning and assumption: {waiting} to go.")
    if unresolved := open_comments(run.bridge).count():
        obstacles.append(f"Resolve each comment: {unresolved} open.")
    return obstacles


def named_engineer(run: RatingRun) -> Engineer:
    """As last named for this run."""
    return _last_named(run.events.all())


def last_named_by(user: User) -> Engineer:
    return _last_named(ReviewEvent.objects.filter(by=user))


def _last_named(events: QuerySet[ReviewEvent]) -> Engineer:
    event = events.exclude(pe_name="", pe_licence="").last()
    return Engineer(event.pe_name, event.pe_licence) if event else _UNNAMED


def _restricted_but_left_out(run: RatingRun) -> list[str]:
    """A limit is lifted by rating its vehicle again, never by omitting it. One that no longer exists is exempt."""
    earlier = status.status_of(run.bridge).recommendation
    rated = {row.vehicle for row in run.result.report.rating.ratings}
    left_out = [name for name in earlier.restricted_vehicles if name not in rated] if earlier else []
    if not left_out:
        return []
    known = library((*validate(Profile, run.profile).vehicle, *parse_bridge(run.text).vehicle))
    return [name for name in left_out if name in known]


def _under_review(run: RatingRun, user: User) -> RatingRun:
    run = _locked(run, user, Role.REVIEWER, Review.SUBMITTED)
    if user in preparers(run):
        raise RefusedError("You helped to prepare this rating, so someone else must review it (23 CFR 650.313(p)).")
    return run


def _locked(run: RatingRun, user: User, role: Role, *expected: Review) -> RatingRun:
    """The run as it stands now, with its bridge locked so that two reviewers take turns."""
    bridge = locked(run.bridge_id, user, role)
    current = bridge.runs.get(pk=run.pk)
    if current.review not in expected:
        last = current.events.last()
        why = f" {last.note}" if last and last.state == Review.WITHDRAWN else ""
        raise RefusedError(f"This rating is {f'already {current.review}' if last else 'a draft'}.{why}".strip())
    return current


def _enter(run: RatingRun, state: Review, user: User, note: str, pe: Engineer = _UNNAMED) -> None:
    RatingRun.objects.filter(pk=run.pk).update(review=state)
    run.review, name, licence = state, pe.name.strip(), pe.licence.strip()
    ReviewEvent.objects.create(run=run, state=state, by=user, note=note.strip(), pe_name=name, pe_licence=licence)
    responsible = f"; responsible PE {name}, licence {licence or 'not given'}" if name else ""
    trail.record(run.bridge, user, state.value, f"{run} {state}{responsible}", note, _page(run))


def _page(run: RatingRun) -> str:
    return reverse("review", args=[run.pk])
