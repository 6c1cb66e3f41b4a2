"""Posting: recommended -> ordered -> signs in place -> rescinded, or closed."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.contrib.auth.models import User
from django.core.files.uploadedfile import UploadedFile
from django.db import models, transaction
from django.db.models import QuerySet
from django.utils import timezone

from inventory import attachments, deadlines, trail
from inventory.access import Role, in_reach, locked, people_for
from inventory.errors import RefusedError
from inventory.models import Attachment, Bridge, Deadline
from rating.formatting import day, listing
from rating.posting import restrictions
from rating.posting.restrictions import CLOSED, UNRESTRICTED, Restriction
from rating.records.result import Posting
from workflow import notices, status
from workflow.models import Notice, Order, OrderEvent, Status

State = Order.State
Kind = Deadline.Kind
FIELD_ROLES = (Role.MANAGER, Role.ENGINEER)
"""Who may record what stands at the bridge."""


class Choice(models.TextChoices):
    RECOMMENDED = "recommended", "As recommended"
    LIMITS = "limits", "Other limits"
    CLOSE = "close", "Close the bridge"
    NONE = "none", "No restriction"


@dataclass(frozen=True)
class Decision:
    choice: str
    truck_sign: str = ""
    truck_tons: Sequence[int] = ()
    emergency_tons: Sequence[int] = ()
    permits: bool = False

    def restriction(self, posting: Posting | None) -> Restriction:
        if self.choice not in Choice.values:
            raise RefusedError(f"Give {listing(Choice.values, 'or')}.", "choice")
        if self.choice == Choice.LIMITS:
            return restrictions.composed(posting, self.truck_sign, self.truck_tons, self.emergency_tons, self.permits)
        if self.truck_tons or self.emergency_tons or self.permits:
            raise RefusedError("Figures of your own go with the choice of other limits.", "choice")
        if self.choice == Choice.RECOMMENDED:
            restriction = restrictions.recommended(posting, self.truck_sign)
            if self.truck_sign not in ("", restriction.trucks and restriction.trucks.code):
                raise RefusedError("The recommendation has no such sign.", "truck_sign")
            return restriction
        return CLOSED if self.choice == Choice.CLOSE else UNRESTRICTED


@dataclass(frozen=True)
class Seen:
    """What the manager had before him. 0 stands for none, and None for a point that is not to be checked."""

    answering: int | None = None
    """The recommending rating."""
    replacing: int | None = None
    """The latest order that has not ended."""

    @classmethod
    def of(cls, now: Status) -> "Seen":
        return cls(now.recommending_id or 0, now.waiting_order_id or now.order_in_force_id or 0)

    def check(self, now: Status) -> None:
        present, latest = Seen.of(now), now.latest_order
        if self.answering not in (None, present.answering):
            raise RefusedError(f"The recommendation is now that of {str(now.recommending).lower()}. Read it first.")
        if self.replacing not in (None, present.replacing):
            stands = f"{latest} now stands: {latest.summary.lower()}" if latest else "None stands now"
            raise RefusedError(f"The orders have changed meanwhile. {stands}. Decide again.")


@transaction.atomic
def give_order(bridge: Bridge, user: User, decision: Decision, reason: str = "", seen: Seen | None = None) -> Order:
    bridge = locked(bridge.pk, user, Role.MANAGER)
    now = status.status_of(bridge)
    (seen or Seen()).check(now)
    restriction, in_force, latest = decision.restriction(now.recommendation), now.order_in_force, now.latest_order
    settled = status.answers(latest, now) and not now.may_relax
    if settled and restriction.same_as(latest.restriction if latest else UNRESTRICTED):
        raise RefusedError(f"That is {str(latest).lower()} already." if latest else "There is nothing to order.")
    fit = Order.Fit(restrictions.fit(restriction, now.recommendation)) if now.recommending else Order.Fit.UNRATED
    if not reason.strip():
        _check_needs_no_reason(restriction, fit, now)

    today = timezone.localdate()
    if now.waiting_order:
        _enter(now.waiting_order, State.REPLACED, user, today, "By a new order, before its signs stood.")
    order = Order.objects.create(
        bridge=bridge,
        run=now.recommending,
        kind=_kind(restriction),
        restriction_json=restriction.model_dump_json(),
        summary=restriction.summary,
        fit=fit,
        by=user,
        note=reason.strip(),
    )
    summary = f"{order} given, {order.get_fit_display().lower()}: {order.summary}"
    trail.record(bridge, user, "ordered", summary, reason, order.get_absolute_url())
    if in_force and restriction.signs and restriction.legends == in_force.restriction.legends:
        _take_effect(
            order, in_force, user, today, f"The signs of {str(in_force).lower()} serve.", State(in_force.state)
        )
    elif not restriction.signs:
        _take_effect(order, in_force, user, today, "It needs no sign.")
    else:
        _tell_field_staff(order, user, f"{order} waits for its signs: {order.summary}.")
    if restriction.closed and bridge.on_nhs and not (in_force and in_force.restriction.closed):
        deadlines.start(bridge, Kind.FHWA, today, f"{order} closes a bridge on the National Highway System")
    status.refresh(bridge, user, today, f"{order} was given, {order.get_fit_display().lower()}")
    return order


@transaction.atomic
def signs_in_place(
    order: Order, user: User, on: date, photograph: "UploadedFile[bytes] | None" = None, note: str = ""
) -> None:
    """The signs or barricades stand: for the first time, again, or still."""
    order = _locked(order, user, FIELD_ROLES, State.ORDERED, *Order.IN_FORCE)
    _check_signs(order, on)
    if order.state == State.ORDERED and on < timezone.localdate(order.at) and not note.strip():
        raise RefusedError("That is before the order. If the signs already stood, say so in the note.", "on")
    if photograph is None and not note.strip():
        raise RefusedError("Give a photograph, or say in the note why there is none.", "photograph")
    picture = _stored(order, photograph)
    if order.state == State.ORDERED:
        _take_effect(order, status.status_of(order.bridge).order_in_force, user, on, note, photograph=picture)
    else:
        _enter(order, State.IN_PLACE, user, on, note, picture)
    status.refresh(order.bridge, user, on, f"The signs of {str(order).lower()} stood")


@transaction.atomic
def signs_missing(
    order: Order, user: User, on: date, photograph: "UploadedFile[bytes] | None" = None, note: str = ""
) -> None:
    """A sign is gone or illegible. `on` is the day of notice."""
    order = _locked(order, user, FIELD_ROLES, State.IN_PLACE)
    _check_signs(order, on)
    _enter(order, State.MISSING, user, on, note, _stored(order, photograph))
    kind = Kind.CLOSE if order.restriction.closed else Kind.SIGNS
    due_on = deadlines.start(order.bridge, kind, on, f"A sign of {str(order).lower()} was reported missing").due_on
    when = "at once" if order.restriction.closed else f"by {day(due_on)}"
    status.refresh(order.bridge, user)
    _tell_field_staff(order, user, f"A sign is missing or illegible. Replace it {when}.")


@transaction.atomic
def rescind(order: Order, user: User, reason: str) -> None:
    """If the rating of record still calls for a restriction, the bridge waits for an order again."""
    order, today = _locked(order, user, [Role.MANAGER], State.ORDERED, *Order.IN_FORCE), timezone.localdate()
    if not reason.strip():
        raise RefusedError("Give the reason for rescinding it.", "reason")
    if order.state != State.ORDERED and order.kind != Order.Kind.NONE:
        deadlines.start(order.bridge, Kind.INVENTORY, today, f"{order} was rescinded")
    _enter(order, State.RESCINDED, user, today, reason)
    status.refresh(order.bridge, user, today, f"{order} was rescinded")


def visible_orders(user: User) -> QuerySet[Order]:
    orders = Order.objects.select_related("bridge__district", "by").prefetch_related("events__by", "events__photograph")
    return orders.filter(in_reach(user))


def _check_needs_no_reason(restriction: Restriction, fit: Order.Fit, now: Status) -> None:
    if fit != Order.Fit.SAME:
        basis = fit.label.lower() if now.recommending else "not backed by a rating of record"
        raise RefusedError(f"Give the reason: this is {basis}.", "reason")
    for order in filter(None, (now.waiting_order, now.order_in_force)):
        # A limit that only followed its rating gives way to the next. A closure, or a manager's own limit, does not.
        own_cause = order.restriction.closed or order.fit != Order.Fit.SAME
        if own_cause and not restriction.keeps_off_all_that(order.restriction):
            lifted = f"{str(order).lower()} ({order.summary.lower()})"
            raise RefusedError(f"Give the reason: this lets on vehicles that {lifted} keeps off.", "reason")


def _kind(restriction: Restriction) -> Order.Kind:
    if restriction.signs:
        return Order.Kind.CLOSURE if restriction.closed else Order.Kind.POSTING
    return Order.Kind.PERMITS if restriction.permits else Order.Kind.NONE


def _take_effect(
    order: Order,
    in_force: Order | None,
    user: User,
    on: date,
    note: str,
    state: State = State.IN_PLACE,
    photograph: Attachment | None = None,
) -> None:
    """Until now the earlier order has stayed in force: its signs are what drivers saw."""
    if in_force:
        _enter(in_force, State.REPLACED, user, on, f"By {str(order).lower()}.")
    _enter(order, state, user, on, note, photograph)
    if not order.restriction.same_as(in_force.restriction if in_force else UNRESTRICTED):
        # Signs may have stood long before the order. The change of status is then the order's own.
        deadlines.start(order.bridge, Kind.INVENTORY, max(on, timezone.localdate(order.at)), f"{order} took effect")


def _locked(order: Order, user: User, roles: Sequence[Role], *expected: State) -> Order:
    current = locked(order.bridge_id, user, *roles).orders.get(pk=order.pk)
    if current.state not in expected:
        raise RefusedError(f"{current} is not in a state for that. It reads: {current.state_title().lower()}.")
    return current


def _check_signs(order: Order, on: date) -> None:
    if not order.restriction.signs:
        raise RefusedError(f"{order} has no signs.")
    deadlines.check_past(on, "on")
    # New signs cannot have stood before what was last seen of those that they replace.
    in_force = status.status_of(order.bridge).order_in_force
    last = in_force.events.last() if in_force and in_force.restriction.signs else None
    if last and on < last.on:
        raise RefusedError(f"That is before the last entry, of {day(last.on)}.", "on")


def _stored(order: Order, photograph: "UploadedFile[bytes] | None") -> Attachment | None:
    if photograph is None:
        return None
    content = photograph.read(attachments.MOST_BYTES + 1)
    return attachments.attach(order.bridge, photograph.name or "signs", attachments.photograph_type(content), content)


def _enter(order: Order, state: State, user: User, on: date, note: str, photograph: Attachment | None = None) -> None:
    Order.objects.filter(pk=order.pk).update(state=state)
    order.state = state
    OrderEvent.objects.create(order=order, state=state, by=user, on=on, note=note.strip(), photograph=photograph)
    summary = f"{order}: {order.state_title().lower()} on {day(on)}{', with a photograph' * bool(photograph)}"
    trail.record(order.bridge, user, f"order_{state}", summary, note, order.get_absolute_url())


def _tell_field_staff(order: Order, user: User, text: str) -> None:
    people = people_for(order.bridge, FIELD_ROLES)
    notices.tell(people, order.bridge, Notice.Topic.SIGNS, text, order.get_absolute_url(), but=user)
