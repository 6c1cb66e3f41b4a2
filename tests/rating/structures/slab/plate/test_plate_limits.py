"""Each warning and refusal of the plate, on both sides of its limit."""

import json
from functools import cache

import pytest

from rating import InputError
from rating.bridges import validate_bridge
from tests.rating.structures.slab.plate.plates import bars, cross_bars, edge, plate, plate_row, plate_rows, with_options
from tests.rating.structures.slab.slabs import with_losses, with_vehicle
from tests.support import rate_data


@cache
def warnings_of(as_json):
    return {each.code: each for each in rate_data(json.loads(as_json)).warnings}


def warning(data, code):
    return warnings_of(json.dumps(data)).get(code)


def with_cross_bars(area_in2, **keys):
    """On 16 ft, LRFD 5.14.4.1 asks for 100 / sqrt(16) = 25 % of the main bars, which are 1 in² at the same spacing."""
    return plate([16], layers=[bars(), cross_bars(area_in2=area_in2, **keys)])


def striped(offset_ft, width_ft):
    return plate(width_ft=width_ft, left=edge(stripe_offset_ft=offset_ft), striped_lanes=True)


def permit(permit_type):
    return with_vehicle(plate(), "permit", (30, 30), (4,), permit_type=permit_type)


CROSSED = [bars(), cross_bars()]

# The code, a slab that earns it, and the nearest that does not.
WARNINGS = [
    ("plate_skew_over_20", plate(skew_deg=-20.01), plate(skew_deg=-20)),
    ("skew_over_45", plate(skew_deg=45.01), plate(skew_deg=45)),
    ("transverse_steel", plate(), plate(layers=CROSSED)),
    ("transverse_steel", with_cross_bars(0.249), with_cross_bars(0.251)),
    ("transverse_steel", with_cross_bars(0.6, to_ft=8), with_cross_bars(0.6, to_ft=14)),
    ("transverse_steel", with_cross_bars(0.6, face="top"), with_cross_bars(0.6, direction="skew")),
    ("obtuse_corners", plate(skew_deg=25), plate(skew_deg=25, layers=[bars(), bars("top")])),
    ("obtuse_corners", plate(skew_deg=25, layers=[bars(), bars("top", to_ft=6)]), plate(skew_deg=20)),
    (
        "obtuse_corners",
        plate(skew_deg=10, layers=CROSSED, rate_skew_flexure=True),
        plate(layers=CROSSED, rate_skew_flexure=True),
    ),
    ("lanes_left_out", plate(width_ft=22, truck_gap_ft=4.01), plate(width_ft=22, truck_gap_ft=4)),
    ("lanes_left_out", striped(2.01, 22), striped(2, 22)),
    ("weak_near_support", with_losses(plate(), (50, 0, 1)), with_losses(plate(), (50, 0, 1.5))),
    ("permit_by_refined_analysis", permit("single_trip"), permit("escorted")),
    ("face_without_bars", plate([10, 10], layers=[bars()]), plate([10, 10])),
    ("dead_load_exceeds_capacity", with_losses(plate(), (95,)), with_losses(plate(), (50,))),
    ("mesh_not_converged", plate(width_ft=24, skew_deg=75), plate()),
    ("option_not_used", plate(rate_edge_strip=False), plate(skew_deg=25, rate_edge_strip=False)),
]


@pytest.mark.parametrize(("code", "earns", "does_not"), WARNINGS, ids=[each[0] for each in WARNINGS])
def test_warning(code, earns, does_not):
    assert warning(earns, code)
    assert not warning(does_not, code)


def test_a_factor_that_is_still_falling_needs_acceptance_unless_strips_stand_behind_it():
    by_plate_alone = plate(width_ft=24, skew_deg=75, layers=CROSSED, rate_skew_flexure=True)
    found = [warning(data, "mesh_not_converged") for data in (by_plate_alone, plate(width_ft=24, skew_deg=75))]
    assert [("lowers" in each.message, each.needs_acceptance) for each in found] == [(True, True), (True, False)]


def test_above_20_degrees_only_the_rows_on_mx_alone_are_marked():
    rows = plate_rows(rate_data(plate(skew_deg=25, layers=CROSSED, rate_skew_flexure=True)))
    assert {row.limit_state: "overstates" in row.note for row in rows} == {"flexure": True, "skew_flexure": False}
    assert not plate_row(plate(skew_deg=20)).note


# The key that is named, a slab that is refused, and the nearest that is accepted.
REFUSALS = [
    ("structure.width_ft", plate(width_ft=11.99), plate(width_ft=12)),
    ("rating.striped_lanes", striped(4.01, 14), striped(4, 14)),
    ("rating.rate_skew_flexure", plate(rate_skew_flexure=True), plate(layers=CROSSED, rate_skew_flexure=True)),
    ("rating.analysis", plate([11.99], thickness_in=48), plate([12], thickness_in=48)),
    ("rating.analysis", plate([400], 300), plate([400], 300, analysis="strip")),
    ("structure.bars", plate(layers=[cross_bars()]), plate(layers=CROSSED)),
]


@pytest.mark.parametrize(("key", "refused", "rated"), REFUSALS, ids=[each[0] for each in REFUSALS])
def test_refusal(key, refused, rated):
    with pytest.raises(InputError, match=f"^{key}: "):
        rate_data(refused)
    assert validate_bridge(rated)


@pytest.mark.parametrize(
    "data",
    [
        with_losses(plate(), (50, 5.3, 5.3)),
        plate(layers=[bars(spacing_in=12), bars(spacing_in=12, to_ft=5.3), bars(spacing_in=12, from_ft=5.305)]),
    ],
    ids=["a loss of no length", "a gap of 0.005 ft between bars"],
)
def test_the_shortest_weakness_is_rated(data):
    """Each leaves half the bars at one station, and so the capacity of a slab with half the bars."""
    row = plate_row(data)
    assert row.station_ft == pytest.approx(5.3, abs=0.006)
    assert row.capacity == pytest.approx(plate_row(plate(layers=[bars(spacing_in=12)])).capacity)


def test_bars_lost_beside_a_support_rate_as_they_do_by_strips():
    data = with_losses(plate(), (100, 0, 1.1))
    by_plate, by_strips = rate_data(data), rate_data(with_options(data, analysis="strip"))
    assert by_plate.posting.verdict == "close"
    assert by_plate.posting.vehicles == by_strips.posting.vehicles


def test_a_direction_without_bars_is_named():
    layers = [bars(), cross_bars(from_ft=3, to_ft=11)]
    result = rate_data(plate([14], skew_deg=10, layers=layers, rate_skew_flexure=True))
    assert "face_without_bars" in [warning.code for warning in result.warnings]
