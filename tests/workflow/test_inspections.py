"""What an inspection does to a bridge's ratings, clocks and people, and what it protects."""

from datetime import date

import pytest
from django.test import TestCase

from inventory.errors import RefusedError
from inventory.inspected import present_text
from inventory.models import Inspection
from inventory.revisions import create_bridge, revise_bridge, store_file
from rating import InputError, parse_bridge
from rating.bridge_file.problems import dotted
from rating.losses.entries import text_with
from tests.records import accept_all, inspect, slab_loss
from tests.workflow.steps import FILES, START, day, due, standings, status, unread
from workflow import comparison, review
from workflow.inspections import adopt_condition_factor, advice_on
from workflow.outlooks import followed_losses, start_outlook
from workflow.preparers import preparers
from workflow.runs import start_rating
from workflow.studies import start_study

CLEAR = FILES["clear"]
ONE_TRUCK = CLEAR + 'vehicles = ["SU7"]\n'


def worked():
    """Within it, the jobs that are queued are also done."""
    return TestCase.captureOnCommitCallbacks(execute=True)


def keys_refused(action, *arguments, **options):
    with pytest.raises(InputError) as refusal:
        action(*arguments, **options)
    return [dotted(each.key) for each in refusal.value.problems]


def lost_pct(text):
    return [loss.bar_area_loss_pct for loss in parse_bridge(text).section_loss]


@pytest.fixture
def slab(calendar, engineer):
    return create_bridge(ONE_TRUCK, engineer).revision.bridge


def test_a_worse_loss_makes_the_rating_stale_starts_the_clock_and_queues_a_lower_draft(adopt, engineer, person):
    bridge, colleague = adopt("clear"), person("colleague", "engineer")
    with worked():
        inspection = inspect(bridge, colleague, day(-9), [slab_loss(35)])
    record, draft = status(bridge).record, bridge.runs.first()
    assert (standings(bridge), due(bridge)) == ({"stale", "clear"}, {"rate": date(2026, 6, 1)})
    assert (draft.review, draft.stale, draft.inspection, lost_pct(draft.text)) == ("draft", False, inspection, [35])
    assert (record.result.verdict, draft.result.verdict) == ("no_posting", "post")
    assert draft.result.report.scenarios[1].rows == record.result.report.rating.ratings  # as built
    assert unread("to_rate") == [engineer.username]
    assert comparison.compare([record, draft]).inputs[0].values == ("the bridge file", "inspection 1 (1 Mar 2026)")
    assert "Loss 1 (Bottom bars" in comparison.changes_found(draft).get().reason
    assert colleague in preparers(start_rating(bridge.latest(), engineer))


def test_the_same_losses_and_no_lower_condition_leave_the_rating_current(calendar, engineer, reviewer, ready):
    revision = create_bridge(text_with(CLEAR, [slab_loss(2)]), engineer).revision
    review.approve(ready(revision), reviewer)
    bridge = revision.bridge
    inspect(bridge, engineer, day(-2), [slab_loss(2.0, location="Midspan")], superstructure=6, substructure=5)
    inspect(bridge, engineer, day(-1), [slab_loss(2)], superstructure=7, substructure=5)
    assert (standings(bridge), due(bridge), bridge.runs.count()) == ({"clear"}, {}, 1)
    assert inspect(bridge, engineer, START, [slab_loss(2)], substructure=4).called_for_rating
    assert "stale" in standings(bridge)


@pytest.mark.parametrize("losses", [[], [slab_loss(9)], [slab_loss(12, from_ft=1)]], ids=["gone", "less", "shorter"])
def test_a_lesser_loss_needs_a_reason_and_makes_the_ratings_stale_too(slab, engineer, losses):
    inspect(slab, engineer, day(-1), [slab_loss(10)])
    draft = slab.runs.get()
    assert keys_refused(inspect, slab, engineer, START, losses) == ["reason"]
    inspect(slab, engineer, START, losses, "Patched")
    assert slab.runs.get(pk=draft.pk).stale
    assert lost_pct(slab.runs.first().text) == [each["bar_area_loss_pct"] for each in losses]


def test_every_fault_is_told_at_once_and_nothing_is_stored(slab, engineer):
    losses = [slab_loss(5), slab_loss(5, to_ft=40)]
    assert keys_refused(inspect, slab, engineer, day(1), losses, deck=10) == [
        "inspected_on",
        "deck",
        "section_loss.2.to_ft",
    ]
    assert keys_refused(inspect, slab, engineer, START, [], superstructure=None, substructure=7) == ["deck"]
    assert not Inspection.objects.exists()


def test_an_earlier_day_adds_history_and_an_estimate_but_displaces_nothing(slab, engineer):
    with worked():
        current = inspect(slab, engineer, START, [slab_loss(8)])
        changes = slab.changes
        inspect(slab, engineer, day(-1461), [slab_loss(40, to_ft=2), slab_loss(4)], superstructure=2)
    assert (slab.inspection, slab.changes, lost_pct(present_text(slab))) == (current, changes, [8])
    [track] = followed_losses(slab).tracks
    assert [each.left for each in track.readings] == [96, 92]
    years = 92 - track.posting.left  # at 4 % in 4 years
    assert abs((track.estimate.on - START).days - 365.25 * years) <= 1
    assert "critical" not in standings(slab)


def test_the_dashboard_has_a_bridge_from_five_years_before_its_estimate_until_a_repair(
    calendar, slab, engineer, client
):
    with worked():
        inspect(slab, engineer, day(-1461), [slab_loss(1)])
        inspect(slab, engineer, START, [slab_loss(2)])
    estimated = slab.outlooks.first().result.posting_on
    for days, listed in ((1827, False), (1826, True), (-30, True)):
        calendar.go_to(date.fromordinal(estimated.toordinal() - days))
        assert ("nearing" in standings(slab)) == listed, days
        client.force_login(engineer)
        assert ("Bottom bars, 0 to 27" in client.get("/dashboard/").text) == listed, days
    with worked():
        inspect(slab, engineer, estimated, [], "New slab soffit")
    assert "nearing" not in standings(slab)


def test_a_posting_point_is_never_shown_for_a_bridge_that_has_changed_since(slab, engineer):
    with worked():
        inspect(slab, engineer, START, [slab_loss(2)])
    before = followed_losses(slab).tracks[0].posting.left
    slab = revise_bridge(slab, ONE_TRUCK.replace("thickness_in = 20", "thickness_in = 19"), engineer).revision.bridge
    assert followed_losses(slab).tracks[0].posting is None
    with worked():
        overtaken = start_outlook(slab, engineer)
        start_outlook(slab, engineer)
        start_rating(slab.latest(), engineer)
    assert followed_losses(slab).tracks[0].posting.left > before
    assert [each.job.status for each in slab.outlooks.filter(pk__gte=overtaken.pk)] == ["done", "cancelled"]


def test_a_correction_supersedes_and_may_hand_the_bridge_back_to_an_earlier_inspection(slab, engineer):
    first, wrong = inspect(slab, engineer, day(-30), [slab_loss(5)]), inspect(slab, engineer, day(-9), [slab_loss(60)])
    assert keys_refused(inspect, slab, engineer, day(-9), [slab_loss(6)], corrects=wrong) == ["reason"]
    right = inspect(slab, engineer, day(-9), [slab_loss(6)], "A slip", wrong)
    assert (right.number, slab.inspection, lost_pct(slab.runs.first().text)) == (2, right, [6])
    assert [each.left for each in followed_losses(slab).tracks[0].readings] == [95, 94]
    with pytest.raises(RefusedError, match="corrected this inspection meanwhile"):
        inspect(slab, engineer, day(-9), [], "Again", wrong)
    inspect(slab, engineer, day(-400), [slab_loss(6)], "The year was wrong", right)
    assert (slab.inspection, lost_pct(slab.runs.first().text)) == (first, [5])


def test_a_corrected_date_brings_the_clock_forward(adopt, engineer):
    bridge = adopt("clear")
    wrong = inspect(bridge, engineer, date(2026, 3, 2), [slab_loss(5)])
    inspect(bridge, engineer, date(2026, 2, 3), [slab_loss(5)], "Day and month were swapped", wrong)
    assert due(bridge) == {"rate": date(2026, 5, 3)}


def test_a_file_may_hold_no_loss_that_the_inspection_would_hide(slab, engineer):
    inspect(slab, engineer, START, [slab_loss(10, from_ft=5, to_ft=25)])
    assert store_file(present_text(slab), engineer).outcome == "unchanged"
    for hidden in (slab_loss(11, from_ft=5, to_ft=25), slab_loss(10, to_ft=25), slab_loss(1, from_ft=26)):
        assert keys_refused(store_file, text_with(ONE_TRUCK, [hidden]), engineer) == ["section_loss.1"]
    revision = store_file(text_with(ONE_TRUCK, [slab_loss(3, from_ft=6, to_ft=7)]), engineer).revision
    assert lost_pct(start_rating(revision, engineer, "LFR").text) == [10]
    study = start_study(revision, engineer, "section_loss.1.bar_area_loss_pct", 0, 20)
    assert (lost_pct(study.text), study.inspection) == ([10], slab.inspection)


def test_a_revision_that_leaves_a_loss_off_the_member_is_refused_with_the_cause(slab, engineer):
    inspect(slab, engineer, START, [slab_loss(10, to_ft=25)])
    data = slab.latest().data()["structure"]
    with pytest.raises(InputError, match=r"Loss 1 of inspection 1 \(10 Mar 2026\) would not fit.*0 to 20 ft"):
        revise_bridge(slab, ONE_TRUCK.replace(str(data["spans_ft"][0]), "20"), engineer)


def test_the_draft_is_by_the_method_of_the_rating_of_record(slab, engineer, reviewer):
    with worked():
        run = start_rating(slab.latest(), engineer, "LFR")
    review.submit(run, engineer, pe=review.Engineer("Responsible engineer", "1"))
    accept_all(slab.runs.get(), reviewer)
    review.approve(run, reviewer)
    inspect(slab, engineer, START, [slab_loss(10)], superstructure=4)
    assert (slab.runs.first().method, slab.outlooks.first().method) == ("LFR", "LFR")
    assert (advice_on(slab).adoptable, advice_on(slab).exceeded) == (False, False)


def reservations(run):
    return {each.code: each.needs_acceptance for each in run.result.report.rating.warnings}


def test_the_condition_factor_is_suggested_and_applied_only_when_it_is_adopted(slab, engineer):
    with worked():
        inspect(slab, engineer, START, [], deck=5, superstructure=6, substructure=3)
    draft = slab.runs.get()
    assert reservations(draft)["condition_factor_above_suggested"] is True
    with pytest.raises(RefusedError, match=r"suggests a condition factor of 0\.95"):
        adopt_condition_factor(slab, engineer, 0.85)
    with worked():
        adopted = adopt_condition_factor(slab, engineer, 0.95)
    assert "condition_factor_above_suggested" not in reservations(adopted)
    before, after = (run.result.report.rating.ratings[0].capacity for run in (draft, adopted))
    assert after == pytest.approx(0.95 * before)


def test_a_profile_that_fixes_the_factor_leaves_nothing_to_adopt_but_is_said(calendar, engineer):
    bridge = create_bridge(ONE_TRUCK + 'agency = "MassDOT"\n', engineer).revision.bridge
    assert not inspect(bridge, engineer, START, [], superstructure=4).called_for_rating
    with worked():
        run = start_rating(bridge.latest(), engineer)
    assert reservations(run)["condition_factor_above_suggested"] is False
    with pytest.raises(RefusedError, match=r"MassDOT profile fixes it at 1\.00"):
        adopt_condition_factor(bridge, engineer, 0.85)


def test_a_component_of_two_or_less_is_a_critical_finding_told_once(slab, engineer, manager):
    inspect(slab, engineer, day(-2), [], substructure=3)
    assert "critical" not in standings(slab)
    with worked():
        for on in (day(-1), START):
            inspect(slab, engineer, on, [], substructure=2)
    assert "critical" in standings(slab)
    assert unread("news") == [manager.username]
    assert reservations(slab.runs.first())["critical_finding"] is True
