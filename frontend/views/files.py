"""Uploading and downloading."""

from django.core.files.uploadedfile import UploadedFile
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, render

from frontend.access import Request, bridge_for, finished_run_for, for_role
from frontend.forms.location import AreasForm
from frontend.views.actions import posted
from inventory.access import Role, in_reach
from inventory.downloads import attachment_response, file_response
from inventory.errors import RefusedError
from inventory.inspected import present_text
from inventory.locations import Location
from inventory.models import Attachment
from inventory.revisions import store_file
from rating import InputError
from rating.bridge_file.reading import MOST_BYTES, decode
from workflow.reports import report_response


@for_role(Role.ENGINEER)
def upload(request: Request) -> HttpResponse:
    form = AreasForm(request.user, posted(request))
    files = request.FILES.getlist("files") if form.is_valid() else []
    outcomes = [_store(request, file, form.location) for file in files]
    return render(request, "bridges/upload.html", {"outcomes": outcomes, "where": form})


@for_role()
def download(request: Request, pk: int, number: int) -> FileResponse:
    bridge = bridge_for(request, pk)
    text = get_object_or_404(bridge.revisions, number=number).text
    return file_response(text.encode(), "application/toml; charset=utf-8", f"{bridge.number}-r{number}.toml")


@for_role()
def download_inspected(request: Request, pk: int) -> FileResponse:
    """The latest revision with the current inspection's losses, so that it rates elsewhere as it does here."""
    bridge = bridge_for(request, pk)
    name = f"{bridge.number}-r{bridge.latest_revision}{f'-i{bridge.inspection.number}' if bridge.inspection else ''}"
    return file_response(present_text(bridge).encode(), "application/toml; charset=utf-8", f"{name}.toml")


@for_role()
def download_result(request: Request, pk: int) -> FileResponse:
    run = finished_run_for(request, pk)
    text = run.result.report.rating.model_dump_json(indent=2)
    return file_response(text.encode(), "application/json; charset=utf-8", f"{run.bridge.number}-rating-{pk}.json")


@for_role()
def report(request: Request, pk: int) -> FileResponse:
    return report_response(finished_run_for(request, pk))


@for_role()
def attachment(request: Request, pk: int) -> FileResponse:
    return attachment_response(get_object_or_404(Attachment.objects.filter(in_reach(request.user)), pk=pk))


def _store(request: Request, file: "UploadedFile[bytes]", location: Location) -> dict[str, object]:
    try:
        saved = store_file(decode(file.read(MOST_BYTES + 1)), request.user, f"Uploaded from {file.name}", location)
    except InputError as error:
        return {"name": file.name, "problems": error.problems}
    except RefusedError as error:
        return {"name": file.name, "problems": [error]}
    return {"name": file.name, "saved": saved}
