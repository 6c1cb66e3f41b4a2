"""What a page that waits for a job polls."""

from django.http import HttpResponse
from django.shortcuts import render
from django_htmx.http import HttpResponseClientRefresh

from frontend.access import Request
from workflow import jobs
from workflow.models import Job


def job_progress(request: Request, job: Job) -> HttpResponse:
    """How far it has come or, once it has ended, an order to load the page again."""
    jobs.fail_if_abandoned(job)
    if not job.unfinished:
        return HttpResponseClientRefresh()
    return render(request, "runs/progress.html", {"job": job})
