"""Entering a bridge: new, edited or copied, with the drawing that follows the typing."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.html import format_html
from django.views.decorators.http import require_POST

from frontend.access import Request, bridge_for, for_role
from frontend.forms.bridge import BridgeForm
from frontend.forms.location import LocationForm
from frontend.forms.losses import without_losses
from frontend.views.actions import posted
from inventory.access import Role
from inventory.inspected import present_text
from inventory.locations import NOWHERE, Location
from inventory.models import Bridge, Inspection
from inventory.revisions import ConflictError, Saved, create_bridge, merged_text, revise_bridge
from rating import InputError
from rating.bridge_file.writing import write_toml
from rating.bridges import file_data
from rating.losses.entries import LOSSES, data_with
from rating.sketch import sketch
from rating.structure_type import StructureType
from rating.structures import STRUCTURE_TYPES
from workflow.comments import open_comments
from workflow.runs import start_rating
from workflow.status import status_of


@for_role(Role.ENGINEER)
def choose_type(request: Request) -> HttpResponse:
    return render(request, "bridges/choose_type.html", {"types": STRUCTURE_TYPES.values()})


@for_role(Role.ENGINEER)
def new_bridge(request: Request, type_name: str) -> HttpResponse:
    return _create(request, BridgeForm(_kind(type_name), {}, posted(request)))


@for_role(Role.ENGINEER)
def copy_bridge(request: Request, pk: int) -> HttpResponse:
    """The copy takes the original's values, but not its identity, comments or bases, which speak of the original."""
    original = bridge_for(request, pk)
    start = {key: value for key, value in file_data(present_text(original)).items() if key not in ("id", "name")}
    start["structure"].pop("basis", None)
    return _create(request, BridgeForm(_kind(original.structure_type), start, posted(request)), original)


@for_role(Role.ENGINEER)
def edit_bridge(request: Request, pk: int) -> HttpResponse:
    """`base` fills the form. `seen` was the latest revision when it was opened, and `merging` when it was refused."""
    bridge = bridge_for(request, pk)
    base, seen, merging = (
        get_object_or_404(bridge.revisions, number=_number(request, name, bridge.latest_revision))
        for name in ("base", "seen", "merging")
    )
    kind, start = _kind(bridge.structure_type), base.data()
    if bridge.inspection and not _has_typed_losses(request):
        kind, start = without_losses(kind, _losses_are_elsewhere(bridge.inspection)), data_with(start, ())
    form = BridgeForm(kind, start, posted(request))

    def save(data: dict[str, Any], note: str) -> Saved:
        untouched = data == form.start and (bridge.inspection is None or base.number == bridge.latest_revision)
        text = base.text if untouched else write_toml(data, base.text)
        if "merging" in request.POST and merging.number == bridge.latest_revision:
            return revise_bridge(bridge, merged_text(seen, merging, text), request.user, note, merging.number)
        return revise_bridge(bridge, text, request.user, note, seen.number)

    context = {"bridge": bridge, "base": base.number, "seen": seen.number, "status": status_of(bridge)}
    context |= {"comments": open_comments(bridge), "merging": request.POST.get("merging")}
    try:
        return _enter(request, form, save, context)
    except ConflictError as conflict:
        return _form_page(request, form, context | {"conflict": conflict, "merging": conflict.latest.number})


@require_POST
@for_role(Role.ENGINEER)
def drawing(request: Request, type_name: str) -> HttpResponse:
    form = BridgeForm(_kind(type_name), {}, request.POST)
    return render(request, "parts/drawing.html", {"views": sketch(form.kind, form.entered())})


def _create(request: Request, form: BridgeForm, original: Bridge | None = None) -> HttpResponse:
    nearby = replace(Location.of(original), latitude_deg=None, longitude_deg=None) if original else NOWHERE
    where = LocationForm(request.user, posted(request), nearby)
    context = {"where": where, "original": original}

    def save(data: dict[str, Any], note: str) -> Saved:
        note = note or (f"Copied from {original.number}" if original else "")
        return create_bridge(write_toml(data), request.user, note, where.location)

    if where.is_valid():
        with where.showing_refusals():
            return _enter(request, form, save, context)
    return _form_page(request, form, context)


def _enter(
    request: Request, form: BridgeForm, save: Callable[[dict[str, Any], str], Saved], context: dict[str, Any]
) -> HttpResponse:
    if not form.is_valid():
        return _form_page(request, form, context)
    try:
        saved = save(form.entered(), form.cleaned_data["note"])
        if "rate" in request.POST:
            return redirect(start_rating(saved.revision, request.user))
    except InputError as error:
        form.show(error.problems)
        return _form_page(request, form, context)
    nothing = saved.outcome == "unchanged"
    messages.success(request, "Nothing had changed." if nothing else f"Saved as revision {saved.revision.number}.")
    return redirect(saved.revision.bridge)


def _form_page(request: Request, form: BridgeForm, context: dict[str, Any]) -> HttpResponse:
    return render(request, "bridges/form.html", context | {"form": form, "views": sketch(form.kind, form.entered())})


def _has_typed_losses(request: Request) -> bool:
    """A form that was opened before the first inspection. Its losses are checked against that, and never dropped."""
    return any(name.startswith(f"{LOSSES}.") for name in request.POST)


def _losses_are_elsewhere(inspection: Inspection) -> str:
    return format_html(
        'The section losses are those of <a href="{}">{}</a>, and are not drawn here. To change one, record an '
        "inspection or correct that one.",
        inspection.get_absolute_url(),
        inspection.dated,
    )


def _kind(type_name: str) -> StructureType[Any]:
    if type_name not in STRUCTURE_TYPES:
        raise Http404
    return STRUCTURE_TYPES[type_name]


def _number(request: Request, name: str, default: int) -> int:
    typed = request.POST.get(name) or request.GET.get(name, "")
    return int(typed) if typed.isdecimal() and len(typed) < 9 else default
