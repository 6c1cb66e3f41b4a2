"""Where each bridge stands. The dashboard counts and the list filters by these same rules, so they always agree."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta

from django.contrib.auth.models import User
from django.db.models import Case, Exists, F, OuterRef, Q, QuerySet, Subquery, Value, When
from django.utils import timezone

from inventory.access import visible_bridges
from inventory.deadlines import running
from inventory.models import Bridge
from rating.losses.estimate import DAYS_A_YEAR
from workflow.models import Order, Outlook
from workflow.runs import LARGE_FIELDS

NEARING_YEARS = 5


@dataclass(frozen=True)
class Standing:
    title: str
    meaning: str
    rule: Q | Callable[[], Q]
    """A function, if it depends on the day."""
    needs_action: bool = True

    @property
    def condition(self) -> Q:
        return self.rule if isinstance(self.rule, Q) else self.rule()


def _overdue() -> Q:
    return Q(Exists(running().filter(bridge=OuterRef("pk"), due_on__lt=timezone.localdate())))


def nearing() -> Q:
    """Of outlooks: each bridge's last that finished, if it expects posting within `NEARING_YEARS`."""
    later = Outlook.objects.filter(bridge=OuterRef("bridge"), pk__gt=OuterRef("pk"), result__isnull=False)
    horizon = timezone.localdate() + timedelta(days=int(NEARING_YEARS * DAYS_A_YEAR))
    return Q(~Exists(later), result__posting_on__lte=horizon)


def _nearing() -> Q:
    return Q(Exists(Outlook.objects.filter(nearing(), bridge=OuterRef("pk"))))


STANDINGS = {
    "close": Standing("To close", "Closure is advised or ordered", Q(status__to_do="close")),
    "proposed": Standing(
        "Closure proposed", "By a rating not yet reviewed", Q(status__proposing_closure__isnull=False)
    ),
    "post": Standing("To post", "An order or its signs are wanted", Q(status__to_do="post")),
    "critical": Standing("Critical condition", "A component is rated 2 or less", Q(inspection__critical=True)),
    "overdue": Standing("Overdue", "A federal time limit has passed", _overdue),
    "missing": Standing("Signs missing", "To replace within 30 days", Q(status__order_in_force__state="missing")),
    "stale": Standing("Stale", "Changed since its rating of record", Q(status__record__changes_seen__lt=F("changes"))),
    "unrated": Standing("Unrated", "No rating of record", Q(status__record=None)),
    "undecided": Standing(
        "No decision", "Rated without a posting vehicle", Q(status__record__result__verdict="undecided")
    ),
    "review": Standing("Awaiting review", "A rating is submitted", Q(status__awaiting_review=True)),
    "returned": Standing("Returned", "Waiting for the engineer", Q(status__returned__isnull=False)),
    "closed": Standing(
        "Closed", "A critical finding, to report monthly", Q(status__order_in_force__kind=Order.Kind.CLOSURE), False
    ),
    "posted": Standing(
        "Posted or restricted",
        "An order is in force",
        Q(status__order_in_force__kind__in=(Order.Kind.POSTING, Order.Kind.PERMITS)),
        False,
    ),
    "departs": Standing("Less strict than rated", "By a manager's departure", Q(status__departs=True), False),
    "relax": Standing("May be relaxed", "A later rating allows more", Q(status__may_relax=True), False),
    "nearing": Standing("Nearing posting", "Within five years, at a loss's rate", _nearing, False),
    "clear": Standing(
        "No posting needed",
        "By the rating of record",
        Q(status__record__result__verdict__in=("no_posting", "conditional")),
        False,
    ),
}


_RATING_STATES = {"review": "submitted", "returned": "returned", "unrated": "unrated", "stale": "stale"}


def listed_bridges(user: User) -> QuerySet[Bridge]:
    """With all that a list shows, in one query. `due_on` is the day on which a bridge's next clock runs out."""
    related = (
        "district",
        "county",
        "owner",
        "status__record__result",
        "status__order_in_force",
        "status__waiting_order",
    )
    bridges = visible_bridges(user).select_related(*related)
    next_due = running().filter(bridge=OuterRef("pk")).order_by("due_on").values("due_on")[:1]
    states = (When(STANDINGS[name].condition, then=Value(state)) for name, state in _RATING_STATES.items())
    return bridges.defer(*(f"status__record__{name}" for name in LARGE_FIELDS)).annotate(
        due_on=Subquery(next_due), rating_state=Case(*states, default=Value("current"))
    )
