"""Derive where a bridge stands from its runs and orders, and start or end its posting clocks to match."""

from datetime import date
from itertools import pairwise

from django.contrib.auth.models import User
from django.urls import reverse
from django.utils import timezone

from inventory import deadlines
from inventory.access import Role, people_for
from inventory.models import Bridge, Deadline
from rating.formatting import day
from rating.posting.restrictions import UNRESTRICTED, fit, recommended
from workflow import notices
from workflow.models import Notice, Order, RatingRun, ReviewEvent, Status
from workflow.preparers import rating_of_record

Stage = Status.Stage
Review, Kind, Topic = RatingRun.Review, Deadline.Kind, Notice.Topic


def status_of(bridge: Bridge) -> Status:
    """A bridge that nothing has been submitted or ordered for has no row."""
    return getattr(bridge, "status", None) or Status(bridge_id=bridge.pk)


def refresh(bridge: Bridge, user: User, on: date | None = None, outcome: str = "") -> None:
    """After any step of review or posting, under the bridge's lock. A clock that ends takes `on` and `outcome`."""
    before = Status.objects.filter(bridge=bridge).first() or Status()
    status = _derived(bridge)
    if _signs_missing(status) and status.order_in_force and status.order_in_force.restriction.closed:
        status.to_do = Kind.CLOSE  # a missing barricade has no 30 days
    status.save()
    _keep_time(status, on or timezone.localdate(), outcome or "The rating of record no longer calls for it")
    _tell(before, status, user)


def answers(order: Order | None, status: Status) -> bool:
    """Whether the order does all that is recommended, or departs from this very recommendation with a reason."""
    if order and order.run_id == status.recommending_id:
        return True
    return fit(order.restriction if order else UNRESTRICTED, status.recommendation) != "laxer"


def _derived(bridge: Bridge) -> Status:
    events = ReviewEvent.objects.filter(run__bridge=bridge)
    deciding = events.filter(state=Review.APPROVED).exclude(run__result__verdict="undecided").last()
    handed_over = events.filter(state__in=(Review.SUBMITTED, Review.RETURNED, Review.APPROVED)).last()
    waiting = bridge.orders.filter(state=Order.State.ORDERED).first()
    in_force = bridge.orders.filter(state__in=Order.IN_FORCE).first()
    latest, submitted = waiting or in_force, bridge.runs.filter(review=Review.SUBMITTED)
    closure_ordered = latest and latest.restriction.closed
    status = Status(
        bridge=bridge,
        record=rating_of_record(bridge),
        recommending=deciding.run if deciding else None,
        awaiting_review=submitted.exists(),
        proposing_closure=None if closure_ordered else submitted.filter(result__verdict="close").first(),
        returned=handed_over if handed_over and handed_over.state == Review.RETURNED else None,
        waiting_order=waiting,
        order_in_force=in_force,
    )
    if not answers(latest, status):
        closing = recommended(status.recommendation).closed
        status.stage, status.to_do = Stage.RECOMMENDED, Kind.CLOSE if closing else Kind.POST
        return status
    if waiting:
        status.stage, status.to_do = Stage.ORDERED, Kind.CLOSE if waiting.restriction.closed else Kind.POST
    else:
        status.stage = status.stage_on_the_road
    if latest:
        now = fit(latest.restriction, status.recommendation)
        status.departs = now == "laxer"
        status.may_relax = now == "stricter" and latest.run_id != status.recommending_id
    return status


def _wanting_since(status: Status, today: date) -> date:
    """The day since which the bridge has lacked what its rating calls for; today if it lacks nothing.

    A clock starts there, so that no order given and taken back wins more time.
    """
    if status.recommending is None or recommended(status.recommendation) == UNRESTRICTED:
        return today
    days = [timezone.localdate(status.recommending.events.get(state=Review.APPROVED).at)]
    for order in status.bridge.orders.prefetch_related("events"):
        if fit(order.restriction, status.recommendation) != "laxer":
            if order.state == Order.State.IN_PLACE:
                return today
            days += [then.on for stood, then in pairwise(order.events.all()) if stood.state == Order.State.IN_PLACE]
    return max(days)


def _keep_time(status: Status, on: date, outcome: str) -> None:
    bridge, today = status.bridge, timezone.localdate()
    by_order = status.stage == Stage.ORDERED
    cause = f"{status.waiting_order} was given" if by_order else f"{status.recommending} calls for it"
    if status.to_do == Kind.CLOSE:
        advised = recommended(status.recommendation).closed
        deadlines.start(bridge, Kind.CLOSE, _wanting_since(status, today) if advised else today, cause)
    else:
        if status.to_do == Kind.POST:
            # Posting in place of a closure has its 30 days from the day on which the need was known.
            closing = deadlines.running().filter(bridge=bridge, kind=Kind.CLOSE).first()
            since = min(_wanting_since(status, today), closing.started_on if closing else today)
            deadlines.start(bridge, Kind.POST, since, cause)
        else:
            deadlines.end(bridge, Kind.POST, on, outcome)
        deadlines.end(bridge, Kind.CLOSE, on, outcome)
    if not _signs_missing(status):
        deadlines.end(bridge, Kind.SIGNS, on, outcome)


def _signs_missing(status: Status) -> bool:
    return status.stage_on_the_road == Stage.MISSING


def _tell(before: Status, status: Status, user: User) -> None:
    bridge, run = status.bridge, status.recommending
    waits = {
        Topic.TO_REVIEW: status.awaiting_review,
        Topic.RETURNED: status.returned is not None,
        Topic.TO_ORDER: status.stage == Stage.RECOMMENDED or status.may_relax,
        Topic.SIGNS: status.waiting_order is not None or _signs_missing(status),
        Topic.DEADLINE: deadlines.running().filter(bridge=bridge, reminders__gt=0).exists(),
    }
    notices.settle(bridge, *(topic for topic, waiting in waits.items() if not waiting))
    news = (before.recommending_id, before.stage) != (status.recommending_id, status.stage)
    if not (run and news and waits[Topic.TO_ORDER]):
        return
    if status.may_relax:
        if before.recommending_id == run.pk:
            return
        text = f"{run} allows more than the present order does. {run.headline}."
    elif status.to_do == Kind.CLOSE:
        text = f"{run} advises closure. Decide at once."
    else:
        due_on = deadlines.running().get(bridge=bridge, kind=Kind.POST).due_on
        text = f"{run} waits for an order: {run.headline.lower()}, by {day(due_on)}."
    path = reverse("posting", args=[bridge.pk])
    notices.tell(people_for(bridge, [Role.MANAGER]), bridge, Topic.TO_ORDER, text, path, but=user)
