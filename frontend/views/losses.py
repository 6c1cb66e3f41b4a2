"""A bridge's inspections together: each loss's history and posting point, and the suggested condition factor."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from frontend import loss_exhibits
from frontend.access import Request, bridge_for, for_role
from frontend.tables import excerpt
from frontend.views.lists import OF_A_BRIDGE
from frontend.views.progress import job_progress
from inventory.access import Role
from inventory.deadlines import running
from inventory.errors import RefusedError
from inventory.inspected import visible_inspections
from inventory.lists import INSPECTIONS
from inventory.models import Bridge, Deadline, Inspection
from rating import InputError
from workflow.inspections import adopt_condition_factor, advice_on
from workflow.models import Outlook
from workflow.outlooks import cancel_outlook, followed_losses, start_outlook, visible_outlooks
from workflow.status import status_of


class _FactorForm(forms.Form):
    condition_factor = forms.FloatField()


@for_role()
def losses_page(request: Request, pk: int) -> HttpResponse:
    bridge = bridge_for(request, pk)
    inspections = visible_inspections(request.user).filter(bridge=bridge)
    context = consequences(bridge, bridge.inspection)
    context["inspections"] = excerpt(INSPECTIONS.without(*OF_A_BRIDGE), inspections, "inspections", {"bridge": pk})
    try:
        found = followed_losses(bridge)
    except InputError as error:
        context["unreadable"] = error
    else:
        plots = [(track, loss_exhibits.history_plot(track)) for track in found.tracks]
        context |= {"tracks": found.tracks, "search": found.search, "plots": plots}
    return render(request, "inspections/losses.html", context)


@require_POST
@for_role(Role.ENGINEER)
def adopt_factor(request: Request, pk: int) -> HttpResponse:
    bridge, form = bridge_for(request, pk), _FactorForm(request.POST)
    if not form.is_valid():
        raise RefusedError("Name the condition factor to adopt.")
    return redirect(adopt_condition_factor(bridge, request.user, **form.cleaned_data))


@require_POST
@for_role(Role.ENGINEER)
def search(request: Request, pk: int) -> HttpResponse:
    return redirect(start_outlook(bridge_for(request, pk), request.user))


@for_role()
def progress(request: Request, pk: int) -> HttpResponse:
    return job_progress(request, _outlook_for(request, pk).job)


@require_POST
@for_role(Role.ENGINEER)
def cancel(request: Request, pk: int) -> HttpResponse:
    outlook = _outlook_for(request, pk)
    try:
        cancel_outlook(outlook, request.user)
    except RefusedError as error:
        messages.warning(request, f"The search was not cancelled. {error}")
    return redirect(outlook)


def consequences(bridge: Bridge, inspection: Inspection | None) -> dict[str, Any]:
    """For the current inspection: the last rating of the bridge as it stands, beside the rating of record."""
    if inspection is None or inspection.pk != bridge.inspection_id:
        return {"bridge": bridge}
    record = status_of(bridge).record
    run = record if record and not record.stale else bridge.runs.filter(changes_seen=bridge.changes).first()
    return {
        "bridge": bridge,
        "current": True,
        "record": record,
        "run": run,
        "outcomes": loss_exhibits.outcomes(record, run),
        "advice": advice_on(bridge),
        "deadlines": running().filter(bridge=bridge, kind=Deadline.Kind.RATE),
    }


def _outlook_for(request: Request, pk: int) -> Outlook:
    return get_object_or_404(visible_outlooks(request.user), pk=pk)
