"""A bridge's own page, its revisions, and what is recorded beside its file."""

from difflib import unified_diff
from functools import partial

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from frontend.access import Request, bridge_for, for_role
from frontend.forms.location import LocationForm
from frontend.forms.posting import ChangeForm
from frontend.tables import excerpt
from frontend.views.actions import action_page, posted
from frontend.views.lists import OF_A_BRIDGE
from inventory.deadlines import running
from inventory.inspected import present_text
from inventory.lists import REVISIONS
from inventory.locations import LOCATING_ROLES, Location, relocate
from inventory.models import Bridge
from rating import InputError, parse_bridge
from rating.alternatives import ways_to_rate
from rating.bridge_file.differences import differences
from rating.structures import type_of
from workflow import clocks
from workflow.comments import open_comments
from workflow.lists import RUNS, STUDIES
from workflow.runs import visible_runs
from workflow.status import status_of
from workflow.studies import visible_studies


@for_role()
def bridge_page(request: Request, pk: int) -> HttpResponse:
    bridge = bridge_for(request, pk)
    runs, own = visible_runs(request.user).filter(bridge=bridge), {"bridge": pk}
    context = {
        "bridge": bridge,
        **_structure(bridge),
        "status": status_of(bridge),
        "whereabouts": Location.of(bridge).known(),
        "deadlines": running().filter(bridge=bridge),
        "comments": open_comments(bridge),
        "runs": excerpt(RUNS.without(*OF_A_BRIDGE, "by"), runs, "ratings", own),
        "studies": excerpt(
            STUDIES.without(*OF_A_BRIDGE, "method", "by"),
            visible_studies(request.user).filter(bridge=bridge),
            "what-ifs",
            own,
            size=5,
        ),
        "revisions": excerpt(
            REVISIONS.without(*OF_A_BRIDGE), bridge.revisions.select_related("author"), "revisions", own
        ),
    }
    return render(request, "bridges/detail.html", context)


@for_role()
def revision_page(request: Request, pk: int, number: int) -> HttpResponse:
    bridge = bridge_for(request, pk)
    revision = get_object_or_404(bridge.revisions, number=number)
    context: dict[str, object] = {"revision": revision, "bridge": bridge}
    if earlier := bridge.revisions.filter(number=number - 1).first():
        lines = list(unified_diff(earlier.text.splitlines(), revision.text.splitlines(), n=2))[3:]
        context["lines"] = [("@", "…") if line.startswith("@@") else (line[0], line[1:]) for line in lines]
        context["changes"] = differences(bridge.schema, earlier.data(), revision.data())
    return render(request, "bridges/revision.html", context)


@for_role(*LOCATING_ROLES)
def locate(request: Request, pk: int) -> HttpResponse:
    bridge = bridge_for(request, pk)
    return action_page(
        request,
        LocationForm(request.user, posted(request), Location.of(bridge)),
        lambda **typed: relocate(bridge, request.user, Location(**typed)),
        "The location is saved.",
        bridge.get_absolute_url(),
        bridge=bridge,
        title="Location and owner",
        button="Save",
        hint="These decide who may see the bridge and where it is listed. They change no rating.",
    )


@for_role(*clocks.FINDING_ROLES)
def record_change(request: Request, pk: int) -> HttpResponse:
    bridge = bridge_for(request, pk)
    return action_page(
        request,
        ChangeForm(posted(request)),
        partial(clocks.record_change, bridge, request.user),
        "Recorded. The bridge is to be rated again.",
        bridge.get_absolute_url(),
        bridge=bridge,
        title="Call for a new rating",
        button="Record it",
        hint="Every rating so far becomes stale, and the bridge must be rated within three months (23 CFR 650.313(k)). "
        "What an inspection measured is entered on the bridge's Inspections tab, which does this by itself.",
    )


def _structure(bridge: Bridge) -> dict[str, object]:
    try:
        file = parse_bridge(present_text(bridge))
    except InputError as error:
        return {"description": f"This version of Spanrate cannot rate the bridge as it stands. Edit it. {error}"}
    kind = type_of(file)
    return {"description": kind.describe(file), "views": kind.draw(file), "other_ways": ways_to_rate(file)[1:]}
