"""The core-strength calculator. It stores nothing, and its address holds the cores, so a result can be cited."""

from django.http import HttpResponse
from django.shortcuts import render

from frontend.access import Request, for_role
from frontend.forms.cores import CoresForm


@for_role()
def cores(request: Request) -> HttpResponse:
    form = CoresForm(request.GET if "strengths" in request.GET else None)
    result = form.steps[-1] if form.is_valid() else None
    return render(request, "cores.html", {"form": form, "result": result, "psi": result and 1000 * result.value})
