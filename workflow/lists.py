"""The columns of the lists of bridges, ratings, deadlines, orders, notices, what-ifs and outlooks."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from typing import Any

from django.contrib.auth.models import User
from django.db.models import Case, F, OuterRef, QuerySet, Subquery, TextField, When
from django.db.models import Value as Constant
from django.db.models.functions import Coalesce, Lower
from django.urls import reverse
from django.utils import timezone

from inventory.access import display_name
from inventory.listing import Column, Listing, Value
from inventory.lists import bridge_columns
from inventory.models import Deadline
from rating.formatting import round_down
from rating.structures import STRUCTURE_TYPES
from workflow.clocks import NEAR
from workflow.models import Comment, Notice, Order, Outlook, RatingRun, ReviewEvent, Study
from workflow.runs import visible_runs
from workflow.status import status_of

_TYPE_TITLE = Case(*(When(structure_type=name, then=Constant(kind.title)) for name, kind in STRUCTURE_TYPES.items()))
_IS_STALE = Case(When(changes_seen__lt=F("bridge__changes"), then=1))


def _result_columns(run_of: Callable[[Any], RatingRun | None], path: str, heading: str) -> list[Column[Any]]:
    """Rating factors are cut to two decimals, in exports as on pages."""

    def of_run(read: Callable[[RatingRun], Any]) -> Callable[[Any], Any]:
        return lambda row: read(run) if (run := run_of(row)) and hasattr(run, "result") else None

    def factor(name: str) -> Callable[[Any], Value]:
        return of_run(lambda run: None if (rf := getattr(run.result, name)) is None else round_down(rf, 2))

    headline, verdict = of_run(lambda run: run.headline), of_run(lambda run: f"verdict {run.result.verdict}")
    vehicle = of_run(lambda run: run.result.governing_vehicle)
    return [
        Column("verdict", heading, headline, f"{path}result__headline", of_run(RatingRun.get_absolute_url), verdict),
        Column("vehicle", "Governs", vehicle, f"{path}result__governing_vehicle", shown="with_room"),
        Column("rf", "RF", factor("governing_rf"), f"{path}result__governing_rf", decimals=2),
        *(
            Column(name, title, factor(name), f"{path}result__{name}", decimals=2, shown="in_exports")
            for name, title in (("inventory_rf", "Design inventory RF"), ("operating_rf", "Design operating RF"))
        ),
    ]


def urgency(due_on: date | None) -> str:
    today = timezone.localdate()
    return "" if due_on is None or due_on > today + NEAR else "overdue" if due_on <= today else "near"


def _exported(key: str, heading: str, value: Callable[[Any], Value], order: str | None = None) -> Column[Any]:
    return Column(key, heading, value, order, shown="in_exports")


def _posting_page(bridge_id: int) -> str:
    return reverse("posting", args=[bridge_id])


BRIDGES: Listing[Any] = Listing(
    "bridges",
    [
        *bridge_columns(""),
        _exported("county", "County", lambda bridge: str(bridge.county or ""), "county__folded_name"),
        _exported("owner", "Owner", lambda bridge: str(bridge.owner or ""), "owner__folded_name"),
        _exported("latitude_deg", "Latitude", lambda bridge: bridge.latitude_deg),
        _exported("longitude_deg", "Longitude", lambda bridge: bridge.longitude_deg),
        Column("type", "Type", lambda bridge: bridge.type_title, _TYPE_TITLE, shown="with_room"),
        _exported(
            "method", "Method", lambda row: getattr(status_of(row).record, "method", ""), "status__record__method"
        ),
        *_result_columns(lambda bridge: status_of(bridge).record, "status__record__", "Rating of record"),
        Column("rating_state", "Rating", lambda bridge: bridge.rating_state.title(), tone=lambda row: row.rating_state),
        Column(
            "posting",
            "Posting",
            lambda bridge: str(status_of(bridge)),
            "status__stage",
            lambda bridge: _posting_page(bridge.pk),
            lambda bridge: status_of(bridge).stage,
        ),
        _exported(
            "order",
            "Order in force",
            lambda bridge: getattr(status_of(bridge).order_in_force, "summary", ""),
            "status__order_in_force__summary",
        ),
        Column("due_on", "Next due", lambda bridge: bridge.due_on, tone=lambda bridge: urgency(bridge.due_on)),
    ],
    "number",
)

RUNS: Listing[RatingRun] = Listing(
    "ratings",
    [
        *bridge_columns(),
        Column("id", "Rating", str, link=RatingRun.get_absolute_url),
        Column("revision", "Revision", lambda run: run.revision.number, "revision__number", decimals=0),
        _exported(
            "inspected_on",
            "Inspection of",
            lambda run: run.inspection.inspected_on if run.inspection else None,
            "inspection__inspected_on",
        ),
        Column("method", "Method", lambda run: str(run.way)),
        *_result_columns(lambda run: run, "", "Recommendation"),
        Column("review", "State", lambda run: run.state.capitalize(), tone=lambda run: run.state),
        Column("by", "Rated by", lambda run: display_name(run.job.created_by), "job__created_by__username"),
        Column("rated_on", "Rated", lambda run: timezone.localdate(run.job.created_at), "pk"),
    ],
    "-id",
)


def review_queue(user: User) -> QuerySet[RatingRun]:
    submissions = ReviewEvent.objects.filter(run=OuterRef("pk"), state=RatingRun.Review.SUBMITTED).order_by("-pk")
    waiting = visible_runs(user).filter(review=RatingRun.Review.SUBMITTED)
    return waiting.annotate(submitted_at=Subquery(submissions.values("at")[:1]))


QUEUE: Listing[Any] = Listing(
    "review-queue",
    [
        *bridge_columns(),
        Column("id", "Review", str, link=lambda run: reverse("review", args=[run.pk])),
        *(replace(column, link=None) for column in RUNS.columns if column.key in ("method", "verdict", "rf", "by")),
        Column("submitted_at", "Submitted", lambda run: timezone.localdate(run.submitted_at)),
        Column("stale", "Note", lambda run: "Stale" * run.stale, _IS_STALE, tone=lambda _run: "stale"),
    ],
    "submitted_at",
)


def _thread(comment: Comment) -> str:
    said = (f"{display_name(each.by)} {each.action}: {each.note}" for each in comment.remarks.all())
    return "\n".join(line.removesuffix(": ") for line in said)


COMMENTS: Listing[Comment] = Listing(
    "comments",
    [
        *bridge_columns("run__bridge__"),
        Column("id", "Comment", str, link=Comment.get_absolute_url),
        Column("rating", "On", lambda comment: str(comment.run), "run"),
        Column("subject_label", "About", lambda comment: comment.subject_label),
        Column("remarks", "What was said", _thread, "pk"),
        Column(
            "resolved",
            "State",
            lambda comment: "Resolved" if comment.resolved else "Open",
            tone=lambda comment: "approved" if comment.resolved else "returned",
        ),
    ],
    "id",
)

DEADLINES: Listing[Deadline] = Listing(
    "deadlines",
    [
        *bridge_columns(),
        Column("kind", "Duty", str, link=Deadline.get_absolute_url),
        Column("cause", "Because", lambda deadline: deadline.cause),
        _exported("article", "Rule", lambda deadline: deadline.article),
        Column("started_on", "Started", lambda deadline: deadline.started_on),
        Column("due_on", "Due", lambda deadline: deadline.due_on),
        Column(
            "timing",
            "Time",
            lambda deadline: deadline.timing,
            "due_on",
            tone=lambda deadline: "draft" if deadline.ended_on else urgency(deadline.due_on) or "running",
        ),
        _exported("ended_on", "Ended", lambda deadline: deadline.ended_on),
        _exported("outcome", "Outcome", lambda deadline: deadline.outcome),
    ],
    "due_on",
)

ORDERS: Listing[Order] = Listing(
    "orders",
    [
        *bridge_columns(),
        Column("id", "Order", str, link=Order.get_absolute_url),
        Column("summary", "Restriction", lambda order: order.summary),
        Column("fit", "Against the rating", lambda order: order.get_fit_display()),
        _exported("note", "Reason", lambda order: order.note),
        Column("state", "State", Order.state_title, tone=lambda order: order.state),
        Column("by", "By", lambda order: display_name(order.by), "by__username"),
        Column("at", "Given", lambda order: timezone.localdate(order.at)),
    ],
    "-id",
)

NOTICES: Listing[Notice] = Listing(
    "notices",
    [
        Column("created_at", "When", lambda notice: notice.created_at, "pk"),
        *bridge_columns()[:2],
        Column("text", "Notice", lambda notice: notice.text, link=lambda notice: reverse("notice", args=[notice.pk])),
        Column("unread", "Unread", lambda notice: "New" * notice.unread, tone=lambda _notice: "submitted"),
    ],
    "-created_at",
)

STUDIES: Listing[Study] = Listing(
    "what-ifs",
    [
        *bridge_columns(),
        Column("id", "What-if", str, link=Study.get_absolute_url),
        Column("revision", "Revision", lambda study: study.revision.number, "revision__number", decimals=0),
        Column("method", "Method", lambda study: str(study.way), shown="with_room"),
        Column("input", "Input", lambda study: study.label, Lower("label")),
        _exported("key", "Key", lambda study: study.key),
        _exported("low", "From", lambda study: study.low),
        _exported("high", "To", lambda study: study.high),
        _exported("unit", "Unit", lambda study: study.unit),
        Column(
            "answer",
            "Answer",
            lambda study: study.result.headline if hasattr(study, "result") else study.job.get_status_display(),
            Lower(Coalesce("result__headline", "job__status", output_field=TextField())),
        ),
        Column("by", "Run by", lambda study: display_name(study.job.created_by), "job__created_by__username"),
        Column("run_on", "Run", lambda study: timezone.localdate(study.job.created_at), "pk"),
    ],
    "-id",
)


def _of_soonest(name: str) -> Callable[[Outlook], Value]:
    return lambda outlook: getattr(outlook.result, name) if hasattr(outlook, "result") else None


_IS_OUTDATED = Case(
    When(revision__number=F("bridge__latest_revision"), inspection=F("bridge__inspection"), then=0), default=1
)
OUTLOOKS: Listing[Outlook] = Listing(
    "outlooks",
    [
        *bridge_columns(),
        Column("loss", "Loss", _of_soonest("loss"), Lower("result__loss"), Outlook.get_absolute_url),
        Column("left", "Measured", _of_soonest("left"), "result__left"),
        Column("inspected_on", "On", lambda outlook: outlook.inspection.inspected_on, "inspection__inspected_on"),
        Column("posting_below", "Posting begins below", _of_soonest("posting_below"), "result__posting_below"),
        Column("posting_on", "Estimated", _of_soonest("posting_on"), "result__posting_on"),
        Column("outdated", "Note", lambda outlook: "Outdated" * outlook.outdated, _IS_OUTDATED, tone=lambda _: "stale"),
    ],
    "posting_on",
)
