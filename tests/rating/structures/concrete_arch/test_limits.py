"""Each refusal and warning of docs/concrete-arch.md, "Limits", and the nearest arch that does not earn it."""

import numpy as np
import pytest

import rating
from tests.rating.structures.concrete_arch.arches import (
    frames,
    on_columns,
    rated,
    small_arch,
    span_v,
    station,
    with_depth,
    with_part,
    with_structure,
    with_truck,
)
from tests.support import lowest, rate_data

PARABOLA = [[-30, 0], [0, 15], [30, 0]]
ARCH = with_structure(small_arch(), axis_points_ft=PARABOLA, frames=frames(-8, 2, 9))


def changed(**keys):
    return with_structure(ARCH, **keys)


def with_options(data, **options):
    return data | {"rating": data["rating"] | options}


def with_loss(**keys):
    return ARCH | {"section_loss": [{"member": "rib"} | keys]}


def with_rise(rise_ft):
    data = changed(rise_ft=rise_ft, axis_points_ft=[[-30, 0], [0, rise_ft], [30, 0]])
    return with_part(data, "deck", elevation_ft=rise_ft + 3)


def pinned(depth_in, analysis="combined"):
    return with_options(with_depth(changed(supports="pinned"), depth_in, top_in2=4, bottom_in2=4), analysis=analysis)


def cracked_pair():
    return with_structure(
        on_columns(ARCH, 6, offsets_ft=[-1, 1]), frames=frames(0, post="column", outer_post_cracked=True)
    )


def warnings_of(data):
    """Other than those about the one truck that is rated."""
    return {each.code: each for each in rated(data).warnings if not each.code.endswith("_not_rated")}


REFUSALS = {
    "tied": (changed(tie={"steel_in2": 9}), "structure.tie", "tied arch"),
    "filled": (changed(fill={"depth_ft": 3}), "structure.fill", "filled_arch"),
    "hollow": (with_part(ARCH, "rib", hollow=True), "structure.rib.hollow", "hollow or prestressed"),
    "prestressed": (with_part(ARCH, "rib", strands=12), "structure.rib.strands", "hollow or prestressed"),
    "plain": (with_depth(ARCH, 24, top_in2=0, bottom_in2=0), "structure.rib.stations.1.bottom_steel_in2", "plain"),
    "stations short": (
        with_part(ARCH, "rib", stations=[station(-30), station(29)]),
        "structure.rib.stations",
        "both springings. Add one at x = 30 ft",
    ),
    "axis short": (changed(axis_points_ft=[[-29, 0], *PARABOLA[1:]]), "structure.axis_points_ft", "at x = -30 ft"),
    "axis dips": (
        changed(axis_points_ft=[[-30, 0], [-20, -1], *PARABOLA[1:]]),
        "structure.axis_points_ft",
        "no higher than the springings",
    ),
    "frame off the span": (changed(frames=frames(0, 31)), "structure.frames.2.x_ft", "outside the span"),
    "frame off the deck": (with_part(ARCH, "deck", ends_x_ft=[-32, 9]), "structure.frames.3.x_ft", "inside the deck"),
    "frames at the springings only": (changed(frames=frames(-30, 30)), "structure.frames", "No frame loads the rib"),
    "joint in an end panel": (with_part(ARCH, "deck", joints_x_ft=[20]), "structure.deck.joints_x_ft.1", "back span"),
    "joints side by side": (with_part(ARCH, "deck", joints_x_ft=[0, 5]), "structure.deck.joints_x_ft.2", "back span"),
    "buckles": (pinned(7), "structure.rib.stations", "buckles under its factored dead load"),
    "buckles in first order too": (pinned(7, "first_order"), "structure.rib.stations", "buckles under"),
    "unstable by the magnifier": (
        with_options(ARCH, analysis="magnifier", unsupported_length_ft=400),
        "rating.analysis",
        "By the magnifier the rib is unstable",
    ),
    "no rib left": (with_loss(face="top", concrete_loss_in=24), "section_loss.1.concrete_loss_in", "Leaves no rib"),
}


@pytest.mark.parametrize(("data", "key", "cause"), REFUSALS.values(), ids=REFUSALS)
def test_refusals_name_their_cause(data, key, cause):
    with pytest.raises(rating.InputError) as raised:
        rate_data(data)
    assert any(str(each).startswith(f"{key}: ") and cause in each.message for each in raised.value.problems), raised


def test_the_arch_that_the_others_vary_has_no_warning():
    assert warnings_of(ARCH) == {}


def test_one_frame_between_the_springings_is_enough():
    """Those at the springings stand on the piers, as the deck's ends do."""
    on_piers = with_structure(with_part(ARCH, "deck", ends_x_ft=[-31, 31]), frames=frames(2, -30, 30))
    alone = with_structure(with_part(ARCH, "deck", ends_x_ft=[-30, 30]), frames=frames(2))
    first, second = (
        lowest(rated(with_options(data, impact=0.3)), member="rib_at_f1", limit_state="axial_flexure").rf
        for data in (on_piers, alone)
    )
    assert first == pytest.approx(second)


WARNINGS = [
    ("axis_taken_as_parabola", changed(axis_points_ft=[]), "No ordinates"),
    ("rise_outside_table", with_rise(5.4), "0.09 of the span"),
    ("rise_outside_table", with_rise(24.6), "0.41 of the span"),
    ("rise_differs_from_axis", changed(rise_ft=16), "rise 15.00 ft"),
    ("axis_reverses", changed(axis_points_ft=[[-30, 0], [-20, 5], [-10, 13], *PARABOLA[1:]]), "the wrong way"),
    ("skew_not_modelled", changed(skew_deg=10), "skewed"),
    ("more_than_two_ribs", changed(rib_offsets_ft=[-10, 0, 10]), "more than two ribs"),
    ("outer_post_cracked", cracked_pair(), "At f1 the outer column"),
    ("post_pair_governs", span_v(), "hanger 4 inner"),
    ("frame_without_post", changed(frames=frames(-8, 2, 20)), "At f3"),
    ("member_not_used", changed(posts=on_columns(ARCH, 6)["structure"]["posts"]), "not rated: column"),
    ("hoops_widely_spaced", with_part(ARCH, "rib", stirrups=[{"stirrup_area_in2": 0.4, "spacing_in": 11}]), "5 %"),
    ("bars_exposed", with_loss(face="top", concrete_loss_in=2.5), "not counted"),
    ("loss_stronger_than_rib", with_loss(fc_ksi=4), "greater f′c"),
]


@pytest.mark.parametrize(("code", "data", "cause"), WARNINGS, ids=[each[0] for each in WARNINGS])
def test_warnings_name_their_cause(code, data, cause):
    warning = warnings_of(data)[code]
    assert cause in warning.message
    assert not warning.needs_acceptance


def test_a_column_that_is_more_slender_along_the_bridge_needs_acceptance():
    warning = warnings_of(on_columns(ARCH, 13, width_in=10))["column_slender_along_bridge"]
    assert "weaker: f1" in warning.message
    assert warning.needs_acceptance


@pytest.mark.parametrize(
    ("depth_in", "analysis", "least", "most", "needs_acceptance"),
    [
        (22, "combined", 5, 7, None),
        (17, "combined", 2, 5, False),
        (14, "combined", 1, 2, True),
        (14, "second_order", 1, 2, False),
        (11.5, "second_order", 0, 1, True),
    ],
)
def test_a_low_buckling_multiplier(depth_in, analysis, least, most, needs_acceptance):
    data = pinned(depth_in, analysis)
    multiplier = next(each for each in rated(data).findings if each.code == "buckling").values["multiplier"]
    warning = warnings_of(data).get("low_buckling_multiplier")
    assert least < multiplier < most
    assert (warning and warning.needs_acceptance) is needs_acceptance
    assert warning is None or f"buckles at {multiplier:.2f} times" in warning.message


def test_first_order_is_a_reservation_over_a_slenderness_of_22():
    """k lu / r, with the closed form of half a parabola's arc."""
    limit_in = 0.70 * 12 * 15 * (np.sqrt(2) + np.arcsinh(1)) / (0.3 * 22)
    slender, stocky = (
        warnings_of(with_options(with_depth(ARCH, share * limit_in), analysis="first_order")) for share in (0.99, 1.01)
    )
    assert slender["slenderness_ignored"].needs_acceptance
    assert "slenderness_ignored" not in stocky


def test_a_column_is_a_reservation_over_a_slenderness_of_100():
    """With r = 0.3 h, that is a clear length of 30 ft. The beam and the rib take up 44 in."""
    slender, allowed = (warnings_of(on_columns(ARCH, clear_ft + 44 / 12)) for clear_ft in (30.1, 29.9))
    assert slender["column_too_slender"].needs_acceptance
    assert "of f1 is over 100" in slender["column_too_slender"].message
    assert "column_too_slender" not in allowed


def test_a_hinge_is_rated_on_its_thrust():
    """By statics, an axle on the crown hinge thrusts W L / 4 f. Two lanes put 1.1 trucks on the rib."""
    data = with_truck(changed(supports="three_hinged", frames=frames(0)), [40])
    row = lowest(rated(with_options(data, analysis="first_order")), member="rib_at_crown", limit_state="axial_flexure")
    assert row.unit == "kip"
    assert row.live_load == pytest.approx(2.17 * (1 + 50 / (64 + 125)) * 1.1 * 40 * 60 / (4 * 15))
    assert row.capacity == pytest.approx(0.80 * 0.70 * (0.85 * 3 * (30 * 24 - 12) + 40 * 12))  # Std 8.16.4.1.2
