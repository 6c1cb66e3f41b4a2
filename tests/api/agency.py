"""Records for tests that read many of them, made once for a module."""

import io
import re
import shutil
from contextlib import contextmanager
from datetime import timedelta

import openpyxl
import pytest
from django.contrib.auth.models import User
from django.db import transaction
from django.test import TestCase
from django.utils import timezone

from inventory.accounts import group
from inventory.locations import area_named
from inventory.revisions import create_bridge, revise_bridge
from tests.records import PE, accept_all, example, inspect, photograph, slab_loss
from workflow import comments, posting, review
from workflow.models import RatingRun
from workflow.runs import start_rating
from workflow.studies import start_study

WORKING_ROLES = ("engineer", "reviewer", "manager")


def bridge_file(number, name="A slab", like="milford"):
    text = re.sub(r"(?m)^id = .*", lambda _: f"id = '{number}'", example(like), count=1)
    return re.sub(r"(?m)^name = .*", lambda _: f"name = '{name}'", text, count=1)


def account(username, *roles, **limits):
    user = User.objects.create_user(username)
    user.groups.set(map(group, roles))
    user.areas.set(area_named(kind, name) for kind, name in limits.items())
    return user


def submitted(bridge, engineer):
    with TestCase.captureOnCommitCallbacks(execute=True):
        run = start_rating(bridge.latest(), engineer)
    review.submit(run, engineer, pe=review.Engineer(*PE))
    return RatingRun.objects.get(pk=run.pk)


def studied(bridge, engineer, key="rating.loaded_lanes"):
    """A finished what-if of two trials."""
    with TestCase.captureOnCommitCallbacks(execute=True):
        return start_study(bridge.latest(), engineer, key, 1, 2, 2)


def inspected(bridge, engineer):
    """Two inspections of a slab, or of a culvert, whose loss is expected to call for posting within five years."""
    if bridge.structure_type == "slab":
        text = bridge.latest().text.replace("thickness_in = 16.5", "thickness_in = 20")
        revise_bridge(bridge, text, engineer)
        losses = [slab_loss(lost_pct) for lost_pct in (4, 1)]
    else:
        losses = [{"member": "wall", "thickness_loss_pct": lost_pct} for lost_pct in (50, 30)]
    with TestCase.captureOnCommitCallbacks(execute=True):
        for years_ago, loss in enumerate(losses):
            inspect(bridge, engineer, timezone.localdate() - timedelta(days=365 * years_ago), [loss])


def posted_bridge(text, location, engineer, reviewer, manager, choice="recommended"):
    """Rated, commented on, approved and ordered, with a photograph of its signs."""
    bridge = create_bridge(text, engineer, location=location).revision.bridge
    run = submitted(bridge, engineer)
    comments.follow_up(comments.add_comment(run, reviewer, "Check the cover"), engineer, "resolved", "Checked")
    accept_all(run, reviewer)
    review.approve(run, reviewer)
    order = posting.give_order(bridge, manager, posting.Decision(choice), "For safety")
    posting.signs_in_place(order, manager, timezone.localdate(), photograph())
    return bridge


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def module_records(build):
    """A fixture of what `build` returns. Each test's changes are undone, and the records after the module's last."""

    @pytest.fixture(scope="module")
    def built(django_db_setup, django_db_blocker, tmp_path_factory):
        folder = tmp_path_factory.mktemp("records")
        with django_db_blocker.unblock(), undone():
            with pytest.MonkeyPatch.context() as patch:
                patch.setenv("SPANRATE_DATA", str(folder))
                records = build()
            yield records, folder

    @pytest.fixture
    def records(built, db, data_folder):
        shutil.copytree(built[1], data_folder, dirs_exist_ok=True)
        return built[0]

    return built, records


def sheet(content):
    return openpyxl.load_workbook(io.BytesIO(content)).active
