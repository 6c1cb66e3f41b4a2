"""A rating run: its progress, result and working."""

from urllib.parse import urlencode

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from frontend import plots, rating_tables
from frontend.access import Request, bridge_for, finished_run_for, for_role, run_for
from frontend.views.progress import job_progress
from frontend.views.review import decision_context
from frontend.views.sections import elevation_context
from inventory.access import Role
from inventory.errors import RefusedError
from rating import InputError, Report, parse_bridge
from rating.alternatives import Way, ways_to_rate
from workflow.comments import check_subject
from workflow.inspections import advice_on
from workflow.models import Job, RatingRun
from workflow.runs import cancel_rating, start_rating

_MOST_WAYS = 4


@require_POST
@for_role(Role.ENGINEER)
def rate(request: Request, pk: int) -> HttpResponse:
    bridge = bridge_for(request, pk)
    method, _, analysis = request.POST.get("way", "").partition(" ")
    try:
        address = start_rating(bridge.latest(), request.user, method, analysis).get_absolute_url()
    except InputError as error:
        messages.error(request, f"The bridge cannot be rated. {error}")
        return redirect(bridge)
    beside = request.POST.get("beside")
    return redirect(f"{address}?{urlencode({'beside': beside})}" if beside else address)


@for_role()
def run_page(request: Request, pk: int) -> HttpResponse:
    run = run_for(request, pk)
    if run.job.status != Job.Status.DONE:
        return render(request, "runs/unfinished.html", {"run": run, "bridge": run.bridge, "job": run.job})
    if beside := request.GET.get("beside"):
        return redirect(reverse("compare", query={"rating": [beside, run.pk]}))
    report = run.result.report
    decision = decision_context(request, run)
    context = decision | {
        "report": report,
        "other_ways": _other_ways(run),
        "advice": None if run.stale else advice_on(run.bridge),
        "assumed": rating_tables.notable_assumptions(report),
        "by_level": rating_tables.by_level(report),
        "scenarios": rating_tables.side_by_side(report),
        "checks": rating_tables.every_check(report),
        "plots": [(figure, plots.plotly(figure)) for figure in report.figures],
        "plans": [(plan, plots.plan_plotly(plan)) for plan in report.plans],
        "refined": _refined(run, report, decision["alternatives"]),
    }
    if report.elevation:
        context |= elevation_context(run, report.elevation, report.elevation.deciding)
    return render(request, "runs/result.html", context)


@for_role()
def progress(request: Request, pk: int) -> HttpResponse:
    return job_progress(request, run_for(request, pk).job)


@require_POST
@for_role(Role.ENGINEER)
def cancel(request: Request, pk: int) -> HttpResponse:
    run = run_for(request, pk)
    try:
        cancel_rating(run, request.user)
    except RefusedError as error:
        messages.warning(request, f"The rating was not cancelled. {error}")
    return redirect(run)


@for_role()
def working(request: Request, pk: int, scenario: int, row: int) -> HttpResponse:
    run = finished_run_for(request, pk)
    try:
        shown, stages = run.result.report.scenarios[scenario], run.result.report.working(row, scenario)
    except IndexError:
        raise Http404 from None
    context = {
        "run": run,
        "bridge": run.bridge,
        "scenario": shown,
        "row": shown.rows[row],
        "stages": stages,
        "subject": check_subject(shown.rows[row].member, shown.rows[row].limit_state),
    }
    return render(request, "runs/working.html" if request.htmx else "runs/working_page.html", context)


def _refined(run: RatingRun, report: Report, alternatives: list[RatingRun]) -> RatingRun | None:
    """The run that has already taken up the report's offer of a refined analysis."""
    if report.refinement is None:
        return None
    wanted = run.method, report.refinement.analysis
    return next((other for other in alternatives if (other.method, other.analysis) == wanted), None)


def _other_ways(run: RatingRun) -> list[Way]:
    try:
        own, *others = ways_to_rate(parse_bridge(run.text))
    except InputError:  # a file that an earlier version took
        return []
    one_change = [way for way in others if way.method == own.method or way.analysis == own.analysis]
    return [] if run.stale else others if len(others) <= _MOST_WAYS else one_change
