"""Answers to a bridge form's scripts. They store nothing."""

from dataclasses import asdict

from django.http import JsonResponse
from django.views.decorators.http import require_GET, require_POST

from frontend.access import Request, for_role
from frontend.grids.found import grids_in
from frontend.grids.sheets import MOST_BYTES, SheetError, read_sheets
from inventory.access import Role
from rating.form_layout import entries_of
from rating.structures import STRUCTURE_TYPES

_MOST_LISTED, _LONGEST_NAME = 60, 60


@require_GET
@for_role(Role.ENGINEER)
def catalogue(request: Request, type_name: str) -> JsonResponse:
    sections = STRUCTURE_TYPES[type_name].form if type_name in STRUCTURE_TYPES else ()
    entries = entries_of(item for section in sections for item in (*section.items, *section.folded))
    table = next((each.catalogue for each in entries if each.key == request.GET.get("entry")), None)
    if table is None:
        return JsonResponse({"refusal": "This entry has no table to pick from."}, status=400)
    found = table.search(request.GET.get("typed", "")[:_LONGEST_NAME])
    listed = [each.model_dump() for each in found[:_MOST_LISTED]]
    return JsonResponse({"listed": listed, "more": len(found) - len(listed), "symbols": table.symbols})


@require_POST
@for_role()
def read_grid(request: Request) -> JsonResponse:
    """Cells that are pasted come as a file too. Whoever may record an inspection may use it, so any role may."""
    if (file := request.FILES.get("file")) is None:
        return JsonResponse({"refusal": "Choose a CSV or XLSX file."}, status=400)
    try:
        grids = grids_in(read_sheets(file.read(MOST_BYTES + 1)))
    except SheetError as error:
        return JsonResponse({"refusal": str(error)}, status=400)
    return JsonResponse({"grids": list(map(asdict, grids))})
