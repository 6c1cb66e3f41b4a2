"""Fixtures for people, bridges and ratings in the test database."""

import io

import pytest
from PIL import Image

from rating.bridges import EXAMPLES

PE = ("Responsible engineer", "TEST-1")


def example(name):
    return (EXAMPLES / f"{name}.toml").read_text(encoding="utf-8")


def plain_report(report, sign_off):
    """Stands in for the PDF, which takes 0.4 s, in the many tests that approve a rating and never open it."""
    return sign_off.model_dump_json().encode()


def photograph(name="sign.jpg", kind="JPEG"):
    from django.core.files.uploadedfile import SimpleUploadedFile

    content = io.BytesIO()
    Image.new("RGB", (64, 48), "grey").save(content, kind)
    return SimpleUploadedFile(name, content.getvalue())


def slab_loss(lost_pct, **keys):
    return {"member": "slab", "face": "bottom", "bar_area_loss_pct": lost_pct, **keys}


def inspect(bridge, user, on, losses, reason="", corrects=None, uploads=(), **conditions):
    """A loss may be paired with its number. Unless a condition is given, the superstructure is good."""
    from inventory.inspections import Findings
    from workflow.inspections import record_inspection

    numbered = [each if isinstance(each, tuple) else (None, each) for each in losses]
    found = Findings(on, "Team leader", {"superstructure": 7} | conditions, numbered, reason=reason)
    inspection = record_inspection(bridge, user, found, uploads, corrects)
    bridge.refresh_from_db()
    return inspection


def accept_all(run, reviewer):
    from workflow import review
    from workflow.items import items_of

    for item in items_of(run):
        review.accept(run, reviewer, item.key, "Sound" * item.needs_reason)


@pytest.fixture
def person(django_user_model):
    from inventory.accounts import group
    from inventory.locations import area_named

    def make(username, *roles, **limits):
        """As `person("consultant", "engineer", district="North")`."""
        user = django_user_model.objects.create_user(username)
        user.groups.set(map(group, roles))
        user.areas.set(area_named(kind, name) for kind, name in limits.items())
        return user

    return make


@pytest.fixture
def engineer(person):
    return person("engineer", "engineer")


@pytest.fixture
def reviewer(person):
    return person("reviewer", "reviewer")


@pytest.fixture
def manager(person):
    return person("manager", "manager")


@pytest.fixture
def milford(engineer):
    """The first revision of a slab that needs posting."""
    from inventory.revisions import create_bridge

    return create_bridge(example("milford"), engineer).revision


@pytest.fixture
def rated(engineer, django_capture_on_commit_callbacks):
    """Rates a revision through its Celery task, and gives the finished run."""
    from workflow.models import RatingRun
    from workflow.runs import start_rating

    def rate(revision, by=engineer):
        with django_capture_on_commit_callbacks(execute=True):
            run = start_rating(revision, by)
        return RatingRun.objects.get(pk=run.pk)

    return rate


@pytest.fixture
def accepted(rated, engineer, reviewer):
    """Gives a submitted run of a revision, with all its warnings and assumptions accepted."""
    from workflow import review

    def submit(revision):
        run = rated(revision)
        review.submit(run, engineer, pe=review.Engineer(*PE))
        accept_all(run, reviewer)
        return run

    return submit


@pytest.fixture
def approved(accepted, reviewer):
    from workflow import review
    from workflow.models import RatingRun

    def approve(revision):
        run = accepted(revision)
        review.approve(run, reviewer, "Agreed")
        return RatingRun.objects.get(pk=run.pk)

    return approve


@pytest.fixture
def typeset_reports(settings):
    """The product's PDF, in place of `plain_report`."""
    from spanrate.settings import REPORT_WRITER

    settings.REPORT_WRITER = REPORT_WRITER
