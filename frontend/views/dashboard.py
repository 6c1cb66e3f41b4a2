"""The posting dashboard, and the page on which each role starts."""

from django.http import HttpResponse
from django.shortcuts import redirect, render

from frontend import charts
from frontend.access import Request, for_role
from frontend.forms.filters import PLACE, Filters
from frontend.tables import excerpt
from inventory.access import Role, roles_of, visible_bridges
from inventory.filters import ByBridge
from workflow import lists
from workflow.clocks import visible_deadlines
from workflow.dashboard import Tally, figures, mapped
from workflow.filters import PlaceFilter
from workflow.outlooks import visible_outlooks
from workflow.standing import STANDINGS, nearing


@for_role()
def home(request: Request) -> HttpResponse:
    roles = roles_of(request.user)
    if Role.MANAGER in roles:
        return redirect("dashboard")
    if Role.REVIEWER in roles and (Role.ENGINEER not in roles or lists.review_queue(request.user).exists()):
        return redirect("queue")
    return redirect("accounts" if roles == {Role.ADMINISTRATOR} else "bridges")


@for_role()
def dashboard(request: Request) -> HttpResponse:
    bar = Filters(request, PlaceFilter, PLACE)
    bridges, query = bar.apply(visible_bridges(request.user)), bar.query
    counted, points = figures(bridges), mapped(bridges)
    urgent = [name for name, standing in STANDINGS.items() if standing.needs_action]
    clocks = ByBridge(query, visible_deadlines(request.user).filter(ended_on=None)).qs
    waiting = ByBridge(query, lists.review_queue(request.user)).qs
    soon = ByBridge(query, visible_outlooks(request.user).filter(nearing())).qs
    context = {
        "filters": bar,
        "any_bridge": bool(counted.total or query),
        "figures": counted,
        "all_url": charts.list_url(query),
        "unmapped_url": charts.list_url(query, {"unmapped": "true"}),
        "to_act_on": charts.tiles(counted.standings, urgent, query),
        "in_force": charts.tiles(counted.standings, (name for name in STANDINGS if name not in urgent), query),
        "deadlines": excerpt(lists.DEADLINES.without("started_on"), clocks, "deadlines", query),
        "queue": excerpt(lists.QUEUE, waiting, "queue", query, size=5),
        "nearing": excerpt(lists.OUTLOOKS, soon, "outlooks", query),
        "map": charts.markers(points) if points.points else None,
        "left_off_the_map": points.left_out,
        "charts": [
            (by, charts.bands(groups, query), [(group, _linked(group.bands, query)) for group in groups])
            for by, groups in (("type", counted.by_type), ("district", counted.by_district))
        ],
    }
    return render(request, "dashboard.html", context, status=400 if bar.errors else 200)


def _linked(bands: tuple[Tally, ...], query: dict[str, str]) -> list[tuple[Tally, str]]:
    return [(band, charts.list_url(query, band.filter)) for band in bands]
