"""The least that may be left of a member before its bridge needs posting."""

import math

import pytest

import rating
from rating.bridges import file_data
from rating.losses.entries import bridge_with, data_with
from tests.rating.losses.corroded import SOUND_SLAB, data_of, searched
from tests.records import example, slab_loss

ONE_TRUCK = SOUND_SLAB | {"rating": SOUND_SLAB["rating"] | {"vehicles": ["SU7"]}}


def bar_area_needed_pct():
    """Closed form: 0.9 A fy (d - a / 2) equals the factored loads, which no loss changes."""
    rows = rating.rate(bridge_with(ONE_TRUCK, ())).ratings
    moment_kip_in = 12 * max(row.dead_load + row.live_load for row in rows)
    depth_in, block_kip_per_in = 20 - 1 - math.sqrt(1.267 / math.pi), 0.85 * 2.5 * 12
    force_kip = block_kip_per_in * (depth_in - math.sqrt(depth_in**2 - 2 * moment_kip_in / 0.9 / block_kip_per_in))
    return 100 * force_kip / 40 / (1.267 * 12 / 6.5)


@pytest.mark.parametrize(("lost_pct", "state"), [(1, "ahead"), (60, "reached")])
def test_a_slabs_is_the_closed_form_rounded_up_from_either_side(lost_pct, state):
    [track] = searched(ONE_TRUCK, slab_loss(lost_pct))
    assert (track.posting.state, track.posting.posted_otherwise) == (state, False)
    assert track.posting.left == math.ceil(10 * bar_area_needed_pct()) / 10


@pytest.mark.parametrize("name", ["atwater-avenue", "corroded-pipe-arch"])
def test_a_culverts_agrees_with_the_scan_of_its_own_rating(name):
    data = data_of(name)
    [track] = searched(data, *data["section_loss"])
    findings = rating.rate(bridge_with(data, data["section_loss"])).findings
    assert track.posting.left == next(each for each in findings if each.code == "posting_loss").values["remaining_in"]


def test_a_filled_arch_passes_at_its_point_and_fails_one_step_below():
    data, loss = data_of("doans-creek", vehicles=["TYPE3"]), {"member": "ring", "face": "intrados", "to_ft": 8}
    [track] = searched(data, loss | {"concrete_loss_in": 0.5})
    assert track.label == "Concrete left"
    lost_in = track.built - track.posting.left
    ratings = [rating.rate(bridge_with(data, [loss | {"concrete_loss_in": lost_in + more}])) for more in (0, 0.1)]
    assert [each.posting.required for each in ratings] == [False, True]


def test_each_loss_is_told_whether_it_is_the_cause():
    """Two cause the posting, each by itself; the third would not until it is as deep."""
    ranges_ft = ((12, 13.7), (13.6, 15), (13, 14))
    losses = [
        slab_loss(pct, from_ft=start, to_ft=end) for pct, (start, end) in zip((60, 60, 1), ranges_ft, strict=True)
    ]
    points = [track.posting for track in searched(ONE_TRUCK, *losses)]
    assert [(each.state, each.posted_otherwise) for each in points] == [("reached", True)] * 2 + [("ahead", True)]
    assert points[2].left == pytest.approx(bar_area_needed_pct(), abs=0.5)  # its range is near the greatest moment


@pytest.mark.parametrize(
    ("data", "loss", "state"),
    [
        (file_data(example("milford")), slab_loss(5), "as_built"),
        (data_of("milford", vehicles=["HL-93"]), slab_loss(5), "undecided"),
        # The top of an end span's first foot never hogs.
        (data_of("three-span-slab", vehicles=["TYPE3"]), slab_loss(5, face="top", from_ft=0, to_ft=1), "never"),
    ],
)
def test_where_there_is_no_point_it_says_why(data, loss, state):
    [track] = searched(data, loss)
    assert (track.posting.state, track.posting.left, track.estimate) == (state, None, None)


def test_when_time_runs_out_the_deepest_loss_has_been_searched():
    tracks = searched(ONE_TRUCK, slab_loss(1, to_ft=14), slab_loss(3, from_ft=13), most_seconds=0)
    assert [track.posting.state for track in tracks] == ["unsearched", "ahead"]


def test_as_built_is_the_rating_with_no_loss_and_is_left_out_where_there_is_none():
    inspected, built = rating.report(bridge_with(ONE_TRUCK, [slab_loss(20)])).scenarios
    [sound] = rating.report(bridge_with(data_with(ONE_TRUCK, ()), ())).scenarios
    assert (inspected.title, built.title, built.rows) == ("As inspected", "As built", sound.rows)
    assert inspected.rows[0].rf < built.rows[0].rf


def end_rf(data, loss):
    rows = rating.rate(bridge_with(data, [loss])).ratings
    return min(row.rf for row in rows if row.limit_state in ("web_yielding", "web_crippling"))


def test_a_beam_end_has_its_own_point_on_a_bridge_that_is_posted_as_built_and_a_grid_that_of_its_mean():
    """The whole bridge, rated with the point and with one step less, brackets 1 at that end."""
    data, end = data_of("colrain", vehicles=["SU7"]), {"member": "girder_4", "element": "beam_end", "support": 1}
    mean = end | {"remaining_thickness_in": 0.5, "holes": [{"x_in": 0, "y_in": 0, "length_in": 2, "height_in": 1}]}
    grid = end | {"grid_x_in": [1, 3, 9], "grid_y_in": [2], "readings_in": [[0, 0.5, 0.5]]}
    [by_mean], [by_grid] = searched(data, mean), searched(data, grid)
    point = by_mean.posting
    assert (by_grid.left, by_grid.posting, point.posted_otherwise) == (pytest.approx(0.5), point, True)
    passes, fails = (end_rf(data, mean | {"remaining_thickness_in": point.left - less}) for less in (0, 0.001))
    assert fails < 1 <= passes
