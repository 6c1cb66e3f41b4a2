"""A rating's elevation, and the diagram of any section of it."""

from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.safestring import SafeString

from frontend import plots, section_figures
from frontend.access import Request, finished_run_for, for_role
from frontend.elevations import ElevationView
from rating.records.elevation import Elevation
from workflow.models import RatingRun


def elevation_context(run: RatingRun, drawn: Elevation, vehicle: int, chosen: int | None = None) -> dict[str, Any]:
    first = reverse("section", args=(run.pk, vehicle, 0)).removesuffix("0/")
    view = ElevationView(
        drawn,
        vehicle,
        drawn.lowest_zone(vehicle) if chosen is None else chosen,
        attributes=lambda at: {"data_address": f"{first}{at}/"},
    )
    readings = ((at, zone, reading) for at, zone in enumerate(drawn.zones) if (reading := zone.readings[vehicle]))
    listed = [each for each in readings if each[1].featured or (each[2].lowest_rf < 1 and not each[1].diagram)]
    listed.sort(key=lambda each: each[2].lowest_rf)
    return {
        "run": run,
        "elevation": drawn,
        "vehicle": vehicle,
        "picture": SafeString(view.svg()),
        "contours": view.contours,
        "featured": [(f"{first}{at}/", zone, reading) for at, zone, reading in listed],
    }


@for_role()
def elevation(request: Request, pk: int) -> HttpResponse:
    run = finished_run_for(request, pk)
    if (drawn := run.result.report.elevation) is None or not request.htmx:
        return redirect(run)
    chosen = {str(position): position for position in range(len(drawn.vehicles))}
    vehicle = chosen.get(request.GET.get("vehicle", ""), drawn.deciding)
    return render(request, "runs/elevation.html", elevation_context(run, drawn, vehicle))


@for_role()
def section(request: Request, pk: int, vehicle: int, zone: int) -> HttpResponse:
    run = finished_run_for(request, pk)
    if (drawn := run.result.report.elevation) is None:
        return redirect(run)
    if vehicle >= len(drawn.vehicles) or zone >= len(drawn.zones):
        raise Http404
    if (reading := drawn.zones[zone].readings[vehicle]) is None:
        raise Http404
    loaded = [at for at, each in enumerate(drawn.zones) if each.readings[vehicle]]
    context = elevation_context(run, drawn, vehicle, zone) | {
        "bridge": run.bridge,
        "zone": drawn.zones[zone],
        "subject": drawn.vehicles[vehicle],
        "reading": reading,
        "plots": [
            (figure, plots.plotly(figure)) for figure in section_figures.figures(drawn, drawn.zones[zone], reading)
        ],
        "neighbours": {
            label: reverse("section", args=(run.pk, vehicle, loaded[(loaded.index(zone) + step) % len(loaded)]))
            for label, step in (("Previous", -1), ("Next", 1))
        },
    }
    return render(request, "runs/section.html" if request.htmx else "runs/section_page.html", context)
