"""What people do to the clocks of 23 CFR 650, and the reminders that the clocks send."""

from datetime import date, timedelta

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from inventory import deadlines, trail
from inventory.access import Role, in_reach, locked, people_for
from inventory.changes import Cause, count_change
from inventory.errors import RefusedError
from inventory.models import Bridge, Deadline
from rating.formatting import day
from workflow import notices, status
from workflow.models import Notice, Order, OrderEvent

FINDING_ROLES = (Role.ENGINEER, Role.REVIEWER, Role.MANAGER)
NEAR = timedelta(days=10)
_TOLD_NEAR, _TOLD_OVERDUE = 1, 2


@transaction.atomic
def record_change(bridge: Bridge, user: User, cause: str, found_on: date, note: str) -> Deadline:
    """An inspection, or other news, calls for a new rating."""
    bridge = locked(bridge.pk, user, *FINDING_ROLES)
    deadlines.check_past(found_on, "found_on")
    if not note.strip():
        raise RefusedError("Say what was found.", "note")
    title = str(Cause(cause).label)
    deadline = count_change(bridge, found_on, title)
    summary = f"{title}, on {day(found_on)}"
    trail.record(bridge, user, "change_found", summary, note, cause=cause, found_on=found_on.isoformat())
    text = f"{summary}. Rate the bridge by {day(deadline.due_on)}. {note.strip()}"
    engineers = people_for(bridge, [Role.ENGINEER])
    notices.tell(engineers, bridge, Notice.Topic.TO_RATE, text, bridge.get_absolute_url(), but=user)
    return deadline


@transaction.atomic
def mark_done(deadline: Deadline, user: User, on: date, note: str = "") -> None:
    """For a duty that is done outside Spanrate."""
    bridge = locked(deadline.bridge_id, user, Role.MANAGER)
    deadline.refresh_from_db()
    if not deadline.met_elsewhere:
        raise RefusedError("This clock ends by itself, when what it waits for is recorded.")
    if deadline.ended_on:
        raise RefusedError("This clock has already ended.")
    deadlines.check_past(on, "on")
    if on < deadline.started_on:
        raise RefusedError(f"That is before the clock started, on {day(deadline.started_on)}.", "on")
    deadlines.end(bridge, Deadline.Kind(deadline.kind), on, note.strip() or "Done")
    trail.record(bridge, user, "duty_done", f"Done on {day(on)}: {deadline}", note, deadline.get_absolute_url())
    if deadline.kind == Deadline.Kind.INVENTORY:
        _await_later_changes(bridge, on)
    status.refresh(bridge, user)


def _await_later_changes(bridge: Bridge, updated_on: date) -> None:
    """One clock runs for all changes of posting, but an update cannot have told of those that came after it."""
    in_force = Order.objects.filter(bridge=bridge, events__state__in=Order.IN_FORCE).exclude(kind=Order.Kind.NONE)
    ended = OrderEvent.objects.filter(order__in=in_force, state__in=(Order.State.RESCINDED, Order.State.REPLACED))
    days = [event.on for event in ended]
    days += [max(order.events.all()[0].on, timezone.localdate(order.at)) for order in in_force]
    if later := [each for each in days if each > updated_on]:
        deadlines.start(bridge, Deadline.Kind.INVENTORY, min(later), "The posting changed again after the last update")


def visible_deadlines(user: User) -> QuerySet[Deadline]:
    return Deadline.objects.select_related("bridge__district").filter(in_reach(user))


def remind() -> None:
    """Tell of each clock once when it is near, and once when it is overdue, however many servers ask."""
    today = timezone.localdate()
    near = Q(due_on__lte=today + NEAR, started_on__lt=today, reminders__lt=_TOLD_NEAR)
    overdue = Q(due_on__lt=today, reminders__lt=_TOLD_OVERDUE)
    for deadline in deadlines.running().filter(near | overdue).select_related("bridge"):
        told = _TOLD_OVERDUE if deadline.due_on < today else _TOLD_NEAR
        roles = [Role.MANAGER, *[Role.ENGINEER] * (deadline.kind == Deadline.Kind.RATE)]
        text = f"{deadline} by {day(deadline.due_on)}: {deadline.timing.lower()} ({deadline.article})."
        with transaction.atomic():
            if deadlines.running().filter(pk=deadline.pk, reminders__lt=told).update(reminders=told):
                people = people_for(deadline.bridge, roles)
                notices.tell(people, deadline.bridge, Notice.Topic.DEADLINE, text, deadline.get_absolute_url())
