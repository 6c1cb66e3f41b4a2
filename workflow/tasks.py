"""Celery tasks. Each takes a job's id."""

from collections.abc import Sequence

from celery import shared_task
from celery.signals import task_failure
from django.db import connection

import rating
from rating.bridge_file.validation import validate
from rating.losses.condition import resting_on
from rating.losses.outlook import search_losses
from rating.pipeline import Progress
from rating.profiles.schema import Profile
from workflow import jobs
from workflow.models import Job, OutlookResult, RunResult, StudyResult


@shared_task(name="spanrate.rate")
def rate(job_id: int) -> None:
    jobs.run(job_id, _rate)


@shared_task(name="spanrate.what_if")
def what_if(job_id: int) -> None:
    jobs.run(job_id, _what_if)


@shared_task(name="spanrate.outlook")
def outlook(job_id: int) -> None:
    jobs.run(job_id, _outlook)


@task_failure.connect
def _fail_job_of_lost_task(args: Sequence[int], **_details: object) -> None:
    """A task records its own failures. This is for one whose process died, and runs in the worker's parent."""
    jobs.fail_lost(args[0])
    connection.close()  # the next child must not inherit it


def _rate(job: Job, progress: Progress) -> RunResult:
    run = job.run
    bridge, profile = rating.parse_bridge(run.text), validate(Profile, run.profile)
    report = rating.report(bridge, profile, progress)
    if run.inspection:
        report = resting_on(run.inspection.inspected, report, bridge, profile)
    return RunResult.of(run, report)


def _what_if(job: Job, progress: Progress) -> StudyResult:
    study = job.study
    bridge, profile = rating.parse_bridge(study.text), validate(Profile, study.profile)
    found = rating.rate_what_if(bridge, study.key, study.low, study.high, study.steps, profile, progress)
    return StudyResult(study=study, headline=found.headline, what_if_json=found.model_dump_json())


def _outlook(job: Job, progress: Progress) -> OutlookResult:
    asked = job.outlook
    bridge, profile = rating.parse_bridge(asked.text), validate(Profile, asked.profile)
    return OutlookResult.of(asked, search_losses(bridge, profile, asked.surveys, progress))
