"""What must hold of any plate rating, on seeded random slabs."""

from functools import cache

import pytest

from rating import report
from rating.bridges import validate_bridge
from tests.rating.structures.slab.plate.plates import bars, cross_bars, factors, plate, random_plate, with_options
from tests.rating.structures.slab.slabs import with_structure, with_vehicle
from tests.support import assert_working_holds, rate_data

each_kind = pytest.mark.parametrize("seed", range(4))
ROUNDING = 1e-5  # sums of axles are in single precision


@cache
def as_drawn(seed):
    return factors(random_plate(seed))


def assert_none_higher(lower, higher):
    """And one lower, so that the change was felt."""
    assert lower.keys() == higher.keys()
    assert all(lower[key] <= rf * (1 + ROUNDING) for key, rf in higher.items())
    assert any(lower[key] < rf * (1 - ROUNDING) for key, rf in higher.items())


@pytest.mark.parametrize("seed", [2, 3])
def test_left_for_right(seed):
    data = random_plate(seed)
    slab = data["structure"]
    swapped = {"left_edge": slab["right_edge"], "right_edge": slab["left_edge"], "skew_deg": -slab["skew_deg"]}
    assert factors(with_structure(data, **swapped)) == pytest.approx(as_drawn(seed), rel=ROUNDING)


@each_kind
def test_end_for_end(seed):
    data = random_plate(seed)
    slab, length_ft = data["structure"], sum(data["structure"]["spans_ft"])

    def turned(each):
        ends = {"from_ft": each.get("to_ft", length_ft), "to_ft": each.get("from_ft", 0)}
        return each | {key: length_ft - station_ft for key, station_ft in ends.items()}

    layers, losses = ([turned(each) for each in ranges] for ranges in (slab["bars"], data["section_loss"]))
    data = with_structure(data, spans_ft=slab["spans_ft"][::-1], skew_deg=-slab["skew_deg"], bars=layers)
    assert factors(data | {"section_loss": losses}) == pytest.approx(as_drawn(seed), rel=ROUNDING)


def test_a_trace_of_skew_is_no_skew():
    """A hundredth of a degree is 2e-4 radians, and a twisting moment grows in proportion."""
    square, skewed = (factors(with_structure(random_plate(1), skew_deg=skew_deg)) for skew_deg in (0, 0.01))
    assert skewed == pytest.approx(square, rel=1e-3)


def test_a_heavier_axle_rates_lower():
    data = with_options(random_plate(1), vehicles=[])
    light, heavy = (factors(with_vehicle(data, "legal", (20, kip), (4.3,))) for kip in (20, 22))
    assert_none_higher(heavy, light)


@pytest.mark.parametrize("seed", [0, 2])
def test_more_loss_rates_lower(seed):
    data = random_plate(seed)
    data["section_loss"].append({"member": "slab", "face": "bottom", "bar_area_loss_pct": 35})
    assert_none_higher(factors(data), as_drawn(seed))


def test_less_room_for_trucks_rates_higher():
    seed = 3  # by LFR, where two lanes govern
    for option in ({"truck_gap_ft": 6}, {"striped_lanes": True}, {"loaded_lanes": 1}):
        assert_none_higher(as_drawn(seed), factors(with_options(random_plate(seed), **option)))


@each_kind
def test_the_working_holds(seed):
    data = with_vehicle(random_plate(seed), "permit", (20, 30, 30), (9.1, 4.3), permit_type="single_trip")
    assert_working_holds(report(validate_bridge(data)))


@pytest.mark.parametrize(
    "data",
    [plate([2], 12, 75, thickness_in=8), plate([10, 10], layers=[bars()]), plate([15], 12, thickness_in=60)],
    ids=["shortest and most skewed", "no top bars", "thickest"],
)
def test_the_working_holds_at_the_extremes(data):
    assert_working_holds(report(validate_bridge(data)))


def weak(skew_deg, method, spans_ft=(16,), **options):
    layers = [bars(area_in2=0.45), cross_bars(), bars("top", 0.2)]
    return plate(spans_ft, 14, skew_deg, layers, thickness_in=12, method=method, **options)


def posted_tons(data):
    (vehicle,) = rate_data(data).posting.vehicles
    return vehicle.posting_tons


@pytest.mark.parametrize(
    "data",
    [weak(20.01, "LRFR"), weak(-45, "LRFR", rate_edge_strip=False), weak(35, "LFR"), weak(30, "LRFR", (14, 14))],
    ids=["just over", "interior strip alone", "LFR", "two spans"],
)
def test_above_20_degrees_mx_alone_eases_no_posting(data):
    by_strips = posted_tons(with_options(data, analysis="strip"))
    assert by_strips is not None
    assert posted_tons(data) == by_strips


def test_up_to_20_degrees_the_plate_eases_a_posting():
    data = weak(20, "LRFR")
    assert posted_tons(data) > posted_tons(with_options(data, analysis="strip"))


def test_in_all_directions_the_strips_still_rate_hogging_above_20_degrees():
    rows = rate_data(weak(30, "LRFR", (10, 10), rate_skew_flexure=True)).ratings
    assert {row.limit_state for row in rows if row.member != "slab"} == {"negative_flexure"}
    assert {row.limit_state for row in rows if row.member == "slab"} == {"flexure", "negative_flexure", "skew_flexure"}
