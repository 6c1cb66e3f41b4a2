"""Entering an inspection, correcting it and reading it."""

import re
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.safestring import SafeString
from django.views.decorators.http import require_POST

from frontend.access import Request, bridge_for, for_role
from frontend.forms.inspection import FilesForm, InspectionForm
from frontend.forms.losses import LossesForm
from frontend.places import places_svg
from frontend.views.actions import posted
from frontend.views.losses import consequences
from inventory.access import Role
from inventory.inspected import inspected_text, present_losses, visible_inspections
from inventory.models import Bridge, Inspection
from rating import InputError, parse_bridge
from rating.inputs import inputs
from rating.losses.changes import known_losses, losses_on
from rating.losses.condition import CONDITION_NAMES, critical_components
from rating.losses.entries import LOSSES, bridge_with, data_with
from rating.sketch import sketch
from rating.structures import STRUCTURE_TYPES, type_of
from workflow.inspections import OvertakenError, add_files, record_inspection
from workflow.outlooks import followed_losses

_POSITION = re.compile(r"section loss \d+(, )?|, and which inspection")  # what a label says of a file, not of a record


@for_role(Role.ENGINEER)
def new_inspection(request: Request, pk: int) -> HttpResponse:
    return _enter(request, bridge_for(request, pk), None)


@for_role(Role.ENGINEER)
def correct(request: Request, pk: int) -> HttpResponse:
    wrong = _inspection_for(request, pk)
    if wrong.state == "superseded" and request.method != "POST":
        return redirect("correct-inspection", wrong.correction.pk)
    return _enter(request, wrong.bridge, wrong)


@require_POST
@for_role(Role.ENGINEER)
def drawing(request: Request, pk: int) -> HttpResponse:
    bridge = bridge_for(request, pk)
    losses = LossesForm(STRUCTURE_TYPES[bridge.structure_type], bridge.latest().data(), {}, request.POST)
    return render(request, "inspections/drawings.html", _drawings(bridge, losses))


@for_role()
def inspection_page(request: Request, pk: int) -> HttpResponse:
    inspection = _inspection_for(request, pk)
    rated = inspection.conditions.items()
    context = consequences(inspection.bridge, inspection) | {
        "inspection": inspection,
        "conditions": {name: "N" if each is None else f"{each}, {CONDITION_NAMES[each]}" for name, each in rated},
        "critical": critical_components(inspection.conditions),
        "files": [each.attachment for each in inspection.files.select_related("attachment")],
        **_as_recorded(inspection),
    }
    return render(request, "inspections/detail.html", context)


@for_role(Role.ENGINEER)
def attach_files(request: Request, pk: int) -> HttpResponse:
    inspection, form = _inspection_for(request, pk), FilesForm(posted(request), request.FILES)
    if form.attempt(lambda **_: add_files(inspection, request.user, form.uploads)):
        messages.success(request, "The files are added.")
        return redirect(inspection)
    context = {"inspection": inspection, "bridge": inspection.bridge, "form": form, "waiting": form.keep_files()}
    return render(request, "inspections/add_files.html", context)


def _enter(request: Request, bridge: Bridge, corrects: Inspection | None) -> HttpResponse:
    form = InspectionForm(bridge, corrects, posted(request), request.FILES)
    start = corrects.losses if corrects else _started_from(request, bridge)
    losses = LossesForm(STRUCTURE_TYPES[bridge.structure_type], bridge.latest().data(), start, posted(request))
    if all([form.is_valid(), losses.is_valid()]):
        with form.showing_refusals():
            try:
                found, seen = form.findings(losses.numbered()), form.cleaned_data["started_from"]
                saved = record_inspection(bridge, request.user, found, form.uploads, corrects, form.kept_files, seen)
            except OvertakenError as error:
                bridge = bridge_for(request, bridge.pk)
                form.overtaken(error, bridge.inspection_id)
            else:
                messages.success(request, f"{saved} is {'corrected' if corrects else 'saved'}.")
                return redirect(saved)
    context = {
        "bridge": bridge,
        "corrects": corrects,
        "form": form,
        "losses": losses,
        "base": request.POST.get("base", bridge.inspection_id or 0),
        "waiting": form.keep_files(),
        "tracks": followed_losses(bridge).tracks,
    }
    return render(request, "inspections/form.html", context | _drawings(bridge, losses))


def _started_from(request: Request, bridge: Bridge) -> dict[int, Any]:
    """The losses that filled the form when it was opened, which its rows are numbered by."""
    base = request.POST.get("base", "")
    if base.isdecimal() and len(base) < 16 and int(base) != (bridge.inspection_id or 0):
        opened = bridge.inspections.filter(pk=base).first()
        return opened.losses if opened else {}
    return present_losses(bridge)


def _drawings(bridge: Bridge, losses: LossesForm) -> dict[str, object]:
    """With those of the typed losses that fit."""
    structure, typed = bridge.latest().data(), dict(enumerate(losses.entries()))
    fitting = [typed[position] for position in known_losses(structure, typed)]
    try:
        file = bridge_with(structure, fitting)
    except InputError:  # each fits, but not with the others
        file = bridge_with(structure, ())
    kind = type_of(file)
    places = kind.tracking.places(file)
    views = sketch(kind, data_with(structure, list(typed.values())))
    return {"places_title": places.title, "places": SafeString(places_svg(places)), "views": views}


def _as_recorded(inspection: Inspection) -> dict[str, object]:
    """On the structure as it was then."""
    try:
        file = parse_bridge(inspected_text(inspection.revision, inspection))
    except InputError as error:
        return {"unreadable": error}
    entered = [(_POSITION.sub("", each.label).replace(" ()", ""), each) for each in inputs(file)]
    keys = ([each for each in entered if each[1].key.startswith(f"{LOSSES}.{at}.")] for at in range(1, len(entered)))
    return {
        "losses": list(zip(inspection.losses, losses_on(file), keys, strict=False)),
        "views": type_of(file).draw(file),
    }


def _inspection_for(request: Request, pk: int) -> Inspection:
    return get_object_or_404(visible_inspections(request.user), pk=pk)
