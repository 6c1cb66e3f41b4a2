"""The filters of bridges, ratings, orders and deadlines."""

from typing import Any

import django_filters as filters
from django.db.models import Q, QuerySet
from django.utils import timezone

from inventory.filters import ByBridge, IdFilter, YesNoFilter
from inventory.models import Deadline
from workflow.dashboard import RF
from workflow.models import Order, RatingRun, Status
from workflow.standing import STANDINGS, nearing


class PlaceFilter(ByBridge):
    PATH = ""


class BridgeFilter(PlaceFilter):
    standing = filters.ChoiceFilter(
        method="_standing", label="Standing", choices=[(name, each.title) for name, each in STANDINGS.items()]
    )
    posting = filters.ChoiceFilter(method="_at_stage", label="Posting", choices=Status.Stage.choices)
    rf_from = filters.NumberFilter(RF, "gte", label="RF at least")
    rf_below = filters.NumberFilter(RF, "lt", label="RF under")
    unmapped = YesNoFilter("latitude_deg", "isnull", label="Without coordinates")

    def _standing(self, bridges: QuerySet[Any], _name: str, standing: str) -> QuerySet[Any]:
        return bridges.filter(STANDINGS[standing].condition)

    def _at_stage(self, bridges: QuerySet[Any], _name: str, stage: str) -> QuerySet[Any]:
        return bridges.filter(Q(status__stage=stage) | (Q(status=None) if stage == Status.Stage.OPEN else Q()))


class RunFilter(ByBridge):
    review = filters.ChoiceFilter(label="State", choices=RatingRun.Review.choices)


class OutlookFilter(ByBridge):
    nearing = YesNoFilter(method="_nearing", label="Posting within five years")

    def _nearing(self, outlooks: QuerySet[Any], _name: str, wanted: str) -> QuerySet[Any]:
        near = outlooks.filter(nearing())
        return near if wanted == "true" else outlooks.exclude(pk__in=near.values("pk"))


class OrderFilter(ByBridge):
    state = filters.ChoiceFilter(label="State", choices=Order.State.choices)


class CommentFilter(ByBridge):
    PATH = "run__bridge__"

    rating = IdFilter("run", label="Rating")
    resolved = YesNoFilter(label="Resolved")


class DeadlineFilter(ByBridge):
    kind = filters.ChoiceFilter(label="Duty", choices=Deadline.Kind.choices)
    state = filters.ChoiceFilter(
        method="_in_state", label="State", choices=[(name, name.title()) for name in ("running", "overdue", "ended")]
    )

    def _in_state(self, deadlines: QuerySet[Any], _name: str, state: str) -> QuerySet[Any]:
        chosen = deadlines.filter(ended_on__isnull=state != "ended")
        return chosen.filter(due_on__lt=timezone.localdate()) if state == "overdue" else chosen


class NoticeFilter(ByBridge):
    unread = YesNoFilter(label="Unread")
