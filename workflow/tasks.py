"""Celery tasks. Each takes a job's id."""

from collections.abc import Sequence

from celery import shared_task
from celery.signals import task_failure
from django.db import connection

import rating
from rating.bridge_file.validation import validate
from rating.pipeline import Progress
from rating.profiles.schema import Profile
from workflow import jobs
from workflow.models import Job, RunResult, StudyResult


@shared_task(name="spanrate.rate")
def rate(job_id: int) -> None:
    jobs.run(job_id, _rate)


@shared_task(name="spanrate.what_if")
def what_if(job_id: int) -> None:
    jobs.run(job_id, _what_if)


@task_failure.connect
def _fail_job_of_lost_task(args: Sequence[int], **_details: object) -> None:
    """A task records its own failures. This is for one whose process died, and runs in the worker's parent."""
    jobs.fail_lost(args[0])
    connection.close()  # the next child must not inherit it


def _rate(job: Job, progress: Progress) -> RunResult:
    run = job.run
    return RunResult.of(run, rating.report(rating.parse_bridge(run.text), validate(Profile, run.profile), progress))


def _what_if(job: Job, progress: Progress) -> StudyResult:
    study = job.study
    bridge, profile = rating.parse_bridge(study.text), validate(Profile, study.profile)
    found = rating.rate_what_if(bridge, study.key, study.low, study.high, study.steps, profile, progress)
    return StudyResult(study=study, headline=found.headline, what_if_json=found.model_dump_json())
