"""Stringers by the direct and lever-rule models. Expected values are worked by hand."""

import pytest

import rating
from rating.bridges import validate_bridge
from tests.rating.structures.concrete_arch.decks import (
    AXLE_KIP,
    ON_DEAD,
    ON_LIVE,
    deck_data,
    deck_model_of,
    deck_rows,
    girder,
    reservations,
)
from tests.support import assert_working_holds

SLAB_KSF, WEB_KLF = 0.075, 0.15
MIDSPAN_KIP_FT = AXLE_KIP * 10 / 4


def jointed(analysis):
    """Cantilevers of 3 and 7 ft."""
    data = deck_data(analysis)
    data["structure"]["deck"]["joints_x_ft"] = [-2]
    return data


@pytest.mark.parametrize(
    ("analysis", "member", "wheels", "slab_ft"),
    [
        ("direct", "stringer_1", 1, 4.5),
        ("direct", "stringer_2", 1, 5),
        ("direct", "stringer_3", 2, 5),  # the inner wheels of two trucks, at -2 and 2 ft
        ("lever_rule", "stringer_1", 1, 7**2 / 2 / 5),
        ("lever_rule", "stringer_2", 1, 5),  # with nothing taken off for the overhang
        ("lever_rule", "stringer_3", 2 * 3 / 5, 5),
    ],
)
def test_midspan_moment(analysis, member, wheels, slab_ft):
    row = deck_rows(deck_data(analysis))[member, "flexure"]
    assert row.live_load == pytest.approx(ON_LIVE * MIDSPAN_KIP_FT * wheels / 2)
    assert row.dead_load == pytest.approx(ON_DEAD * (SLAB_KSF * slab_ft + WEB_KLF) * 10**2 / 8)


def test_flexural_capacity_has_a_flange_of_a_quarter_span():
    block_in = 3 * 40 / (0.85 * 3.6 * 30)
    row = deck_rows(deck_data("direct"))["stringer_3", "flexure"]
    assert row.capacity == pytest.approx(0.9 * 3 * 40 * (16 - block_in / 2) / 12)


def test_a_wheel_on_the_overhang_has_leverage():
    """Wheels at -10 and -4 ft, and stringers at -8 and 0 ft."""
    row = deck_rows(deck_data("lever_rule", stringers=girder(18, offsets_ft=[-8, 0, 8])))["stringer_1", "flexure"]
    assert row.live_load == pytest.approx(ON_LIVE * MIDSPAN_KIP_FT * (10 / 8 + 4 / 8) / 2)


def test_stringers_a_gauge_apart_take_one_wheel_of_a_truck():
    data = deck_data("direct", stringers=girder(18, offsets_ft=[-6, 0, 6]))
    data["rating"]["loaded_lanes"] = 1
    assert deck_rows(data)["stringer_2", "flexure"].live_load == pytest.approx(ON_LIVE * MIDSPAN_KIP_FT / 2)


def test_shear_is_rated_where_the_stirrups_end():
    zones = [{"stirrup_area_in2": 0.4, "spacing_in": 6, "to_ft": 2}]
    data = deck_data("direct", stringers=girder(18, offsets_ft=[-10, -5, 0, 5, 10], stirrups=zones))
    row = deck_rows(data)["stringer_2", "shear"]
    assert row.capacity == pytest.approx(0.85 * 2 * 60 * 12 * 16 / 1000)
    assert row.live_load == pytest.approx(ON_LIVE * AXLE_KIP / 2 * 0.8, rel=1e-5)
    assert row.dead_load == pytest.approx(ON_DEAD * (5 * SLAB_KSF + WEB_KLF) * 3, rel=1e-5)


def test_a_cantilever_hogs_and_shears_at_its_root():
    rows, load_klf = deck_rows(jointed("direct")), 5 * SLAB_KSF + WEB_KLF
    hogging, shear = rows["stringer_2", "negative_flexure"], rows["stringer_2", "shear"]
    assert hogging.station_ft == 5
    assert (hogging.live_load, hogging.dead_load) == pytest.approx((ON_LIVE * 10 * 7, ON_DEAD * load_klf * 7**2 / 2))
    assert (shear.live_load, shear.dead_load) == pytest.approx((ON_LIVE * 10, ON_DEAD * load_klf * 6.5), rel=1e-5)
    assert ("stringer_2", "negative_flexure") not in deck_rows(deck_data("direct"))


def test_hogging_without_top_steel_is_a_reservation():
    for data, expected in ((jointed("lever_rule"), 1), (deck_data("lever_rule"), 0)):
        assert not reservations(data)
        del data["structure"]["stringers"]["top_steel_in2"], data["structure"]["stringers"]["top_inset_in"]
        assert len(reservations(data)) == expected


def test_lrfr_puts_impact_on_the_truck_and_presence_on_one_lane():
    data = deck_data("direct")
    data["rating"] |= {"method": "LRFR", "vehicles": ["HL-93"]}
    row = deck_rows(data)["stringer_2", "flexure"]
    truck_kip_ft, lane_kip_ft = 32 * 10 / 4, 0.64 * 10**2 / 8
    assert row.live_load == pytest.approx(1.35 * 1.2 * (1.33 * truck_kip_ft + lane_kip_ft) / 2)


def test_the_lane_loading_governs_a_long_stringer_at_its_own_impact():
    data = deck_data("direct")
    data["structure"]["deck"]["ends_x_ft"] = [-15, 85]
    data["rating"]["vehicles"] = ["H20"]
    expected_kip_ft = (18 * 80 / 4 + 0.64 * 80**2 / 8) * (1 + 50 / 205)
    assert deck_rows(data)["stringer_2", "flexure"].live_load == pytest.approx(1.3 * expected_kip_ft / 2)


def test_an_uneven_deck_rates_every_stringer_and_names_those_without_wheels():
    data = deck_data("direct", stringers=girder(18, offsets_ft=[-12, -9, 0, 8]))
    assert {member for member, _ in deck_rows(data) if "stringer" in member} == {f"stringer_{n}" for n in (2, 3, 4)}
    assert any(note.endswith(": stringer 1.") for note in deck_model_of(data)[0].not_rated)


@pytest.mark.parametrize(("method", "vehicle"), [("LFR", "H20"), ("LRFR", "HL-93")])
def test_working_holds(method, vehicle):
    data = jointed("lever_rule")
    data["rating"] |= {"method": method, "vehicles": [vehicle]}
    assert_working_holds(rating.report(validate_bridge(data)))
