"""The lists that span bridges. With `?bridge=`, each is that bridge's own."""

from collections.abc import Sequence
from typing import Any

from django.http.response import HttpResponseBase

from frontend.access import Request, bridge_in_query, for_role
from frontend.forms.filters import PLACE, Filters
from frontend.tables import list_page
from inventory.access import visible_bridges
from inventory.filters import ByBridge, EventFilter, InspectionFilter
from inventory.inspected import visible_inspections
from inventory.listing import Listing
from inventory.lists import EVENTS, INSPECTIONS, REVISIONS
from inventory.revisions import visible_revisions
from inventory.trail import visible_events
from workflow import filters, lists
from workflow.clocks import visible_deadlines
from workflow.comments import visible_comments
from workflow.outlooks import visible_outlooks
from workflow.posting import visible_orders
from workflow.runs import visible_runs
from workflow.standing import listed_bridges, nearing
from workflow.studies import visible_studies

OF_A_BRIDGE = ("bridge", "name", "district")
"""The columns that a bridge's own pages need not repeat."""


@for_role()
def bridges(request: Request) -> HttpResponseBase:
    bar = Filters(request, filters.BridgeFilter, ("q", *PLACE, "standing"))
    context = {"title": "Bridges", "empty": "No bridge matches.", "any_bridge": visible_bridges(request.user).exists()}
    return list_page(request, lists.BRIDGES, listed_bridges(request.user), "bridges/list.html", context, bar)


@for_role()
def queue(request: Request) -> HttpResponseBase:
    rows, empty = lists.review_queue(request.user), "Nothing here waits for a reviewer."
    return _page(request, "Review queue", lists.QUEUE, rows, ByBridge, (), empty=empty)


@for_role()
def ratings(request: Request) -> HttpResponseBase:
    return _page(request, "Ratings", lists.RUNS, visible_runs(request.user), filters.RunFilter, ["review"])


@for_role()
def what_ifs(request: Request) -> HttpResponseBase:
    rows, empty = visible_studies(request.user), "No what-if matches. An engineer starts one from a bridge's page."
    return _page(request, "What-ifs", lists.STUDIES, rows, ByBridge, (), empty=empty)


@for_role()
def inspections(request: Request) -> HttpResponseBase:
    rows, empty = visible_inspections(request.user), "No inspection matches. An engineer enters one on a bridge's page."
    return _page(request, "Inspections", INSPECTIONS, rows, InspectionFilter, ["state"], empty=empty)


@for_role()
def outlooks(request: Request) -> HttpResponseBase:
    rows, empty = visible_outlooks(request.user).filter(nearing()), "No loss is expected to call for posting so soon."
    return _page(request, "Posting within five years", lists.OUTLOOKS, rows, ByBridge, (), empty=empty)


@for_role()
def orders(request: Request) -> HttpResponseBase:
    rows, empty = visible_orders(request.user), "No order matches. A manager gives one on a bridge's Posting page."
    return _page(request, "Orders", lists.ORDERS, rows, filters.OrderFilter, ["state"], empty=empty)


@for_role()
def deadlines(request: Request) -> HttpResponseBase:
    rows = visible_deadlines(request.user)
    return _page(
        request, "Deadlines", lists.DEADLINES, rows, filters.DeadlineFilter, ["kind", "state"], state="running"
    )


@for_role()
def comments(request: Request) -> HttpResponseBase:
    rows = visible_comments(request.user)
    return _page(request, "Review comments", lists.COMMENTS, rows, filters.CommentFilter, ["resolved"])


@for_role()
def revisions(request: Request) -> HttpResponseBase:
    rows = visible_revisions(request.user).defer("text")
    return _page(request, "Revisions", REVISIONS, rows, ByBridge, ())


@for_role()
def trail(request: Request) -> HttpResponseBase:
    return _page(request, "Audit trail", EVENTS, visible_events(request.user), EventFilter, ["since", "until"])


def _page(
    request: Request,
    title: str,
    listing: Listing[Any],
    rows: Any,
    kind: type[ByBridge],
    own_filters: Sequence[str],
    empty: str = "Nothing matches.",
    **defaults: str,
) -> HttpResponseBase:
    bridge = bridge_in_query(request)
    bar = Filters(request, kind, own_filters if bridge else ("q", *PLACE, *own_filters), **defaults)
    context = {"title": title, "bridge": bridge, "empty": empty}
    return list_page(request, listing.without(*OF_A_BRIDGE) if bridge else listing, rows, "list.html", context, bar)
