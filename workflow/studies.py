"""Starting, cancelling and reading what-if studies."""

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet

from inventory import trail
from inventory.access import Role, in_reach, locked, require
from inventory.inspected import inspected_text
from inventory.models import Bridge, Inspection, Revision
from rating import NumericInput, numeric_inputs, parse_bridge
from rating.alternatives import rated_by
from rating.inputs import Default
from rating.profiles.library import load_profile
from rating.what_if.sweep import STEPS, checked_range, slot_for
from workflow import jobs, tasks
from workflow.models import Job, Study
from workflow.runs import profile_changed


def inputs_of(revision: Revision, method: str = "", analysis: str = "") -> list[NumericInput]:
    text = rated_by(inspected_text(revision, _current_inspection(revision)), method, analysis)
    return numeric_inputs(parse_bridge(text), _defaults_as_rated(revision, text))


def start_study(
    revision: Revision,
    user: User,
    key: str,
    low: float | None = None,
    high: float | None = None,
    steps: int = STEPS,
    method: str = "",
    analysis: str = "",
) -> Study:
    """An end of the range that is not given is the suggested one."""
    require(user, Role.ENGINEER)
    inspection = _current_inspection(revision)
    text = rated_by(inspected_text(revision, inspection), method, analysis)
    file = parse_bridge(text)
    varied = slot_for(file, key).input
    if varied.value is None and None in (low, high):  # the suggestion may rest on a default that is worked out
        varied = next(each for each in inputs_of(revision, method, analysis) if each.key == key)
    low, high = checked_range(varied, low, high, steps)
    profile = load_profile(file.rating.agency).model_dump(mode="json")
    with transaction.atomic():
        bridge = locked(revision.bridge_id, user, Role.ENGINEER)
        study = Study.objects.create(
            bridge=bridge,
            revision=revision,
            inspection=inspection,
            method=file.rating.method,
            analysis=file.rating.analysis,
            text=text,
            profile=profile,
            key=key,
            label=varied.label,
            unit=varied.unit,
            low=low,
            high=high,
            steps=steps,
            job=jobs.queue(tasks.what_if.name, user),
        )
        summary = f"{study} started on revision {revision.number}: {study.label}, {study.range_written}"
        trail.record(bridge, user, "what_if_started", summary, path=study.get_absolute_url())
    return study


@transaction.atomic
def cancel_study(study: Study, user: User) -> None:
    bridge = locked(study.bridge_id, user, Role.ENGINEER)
    jobs.cancel(study.job, user)
    trail.record(bridge, user, "what_if_cancelled", f"{study} cancelled", path=study.get_absolute_url())


def visible_studies(user: User) -> QuerySet[Study]:
    """With all that a list shows, and without the large fields."""
    studies = Study.objects.select_related("bridge__district", "revision", "job__created_by", "result")
    return studies.defer("text", "profile", "revision__text", "result__what_if_json").filter(in_reach(user))


def _current_inspection(revision: Revision) -> Inspection | None:
    return Bridge.objects.get(pk=revision.bridge_id).inspection


def _defaults_as_rated(revision: Revision, text: str) -> list[Default] | None:
    """From a rating of the same file, which spares solving the structure while a page waits."""
    run = revision.runs.filter(text=text, job__status=Job.Status.DONE).first()
    if run is None or profile_changed(run):
        return None
    tables = revision.bridge.schema.model_fields  # an assumption names a key of [structure] bare
    return [
        Default(each.key if each.key.partition(".")[0] in tables else f"structure.{each.key}", each.value, each.note)
        for each in run.result.report.rating.assumptions
        if each.kind == "default"
    ]
