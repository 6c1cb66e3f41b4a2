"""A what-if: its form, its progress and its answer."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from frontend import what_if_exhibits
from frontend.access import Request, bridge_for, for_role
from frontend.forms.fields import as_typed
from frontend.forms.what_if import WhatIfForm
from frontend.views.actions import posted
from frontend.views.progress import job_progress
from inventory.access import Role
from inventory.errors import RefusedError
from inventory.inspected import present_text
from rating import parse_bridge
from rating.alternatives import rated_by, way_of, ways_to_rate
from workflow.models import Job, Study
from workflow.studies import cancel_study, inputs_of, start_study, visible_studies


@for_role(Role.ENGINEER)
def new_study(request: Request, pk: int) -> HttpResponse:
    """The address may carry a `method` and an `analysis`, and what the fields start with."""
    bridge = bridge_for(request, pk)
    revision, text = bridge.latest(), present_text(bridge)
    way = way_of(parse_bridge(rated_by(text, *(request.GET.get(name, "") for name in ("method", "analysis")))))
    form = WhatIfForm(inputs_of(revision, *way), posted(request), request.GET.dict())
    if form.is_valid():
        with form.showing_refusals():
            return redirect(start_study(revision, request.user, **form.cleaned_data, **way._asdict()))
    others = [other for other in ways_to_rate(parse_bridge(text)) if other != way]
    return render(request, "what_if/form.html", {"bridge": bridge, "form": form, "way": way, "other_ways": others})


@for_role()
def study_page(request: Request, pk: int) -> HttpResponse:
    study = _study_for(request, pk)
    context: dict[str, object] = {"study": study, "bridge": study.bridge, "job": study.job, "again": _again(study)}
    if study.job.status != Job.Status.DONE:
        return render(request, "what_if/unfinished.html", context)
    found = study.result.what_if
    context |= {
        "found": found,
        "caveats": [(caveat, what_if_exhibits.where(found, caveat)) for caveat in found.caveats],
        "warned": not all(caveat.needs_acceptance for caveat in found.caveats),
        "plots": list(what_if_exhibits.figures(found)),
        "table": what_if_exhibits.trial_table(found),
    }
    return render(request, "what_if/result.html", context)


@for_role()
def progress(request: Request, pk: int) -> HttpResponse:
    return job_progress(request, _study_for(request, pk).job)


@require_POST
@for_role(Role.ENGINEER)
def cancel(request: Request, pk: int) -> HttpResponse:
    study = _study_for(request, pk)
    try:
        cancel_study(study, request.user)
    except RefusedError as error:
        messages.warning(request, f"The what-if was not cancelled. {error}")
    return redirect(study)


def _study_for(request: Request, pk: int) -> Study:
    return get_object_or_404(visible_studies(request.user), pk=pk)


def _again(study: Study) -> str:
    """The form, filled in as it was."""
    ends = {"low": as_typed(study.low, study.unit), "high": as_typed(study.high, study.unit)}
    query = {**study.way._asdict(), "key": study.key, **ends, "steps": str(study.steps)}
    return reverse("new-what-if", args=[study.bridge_id], query=query)
