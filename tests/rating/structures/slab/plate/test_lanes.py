"""Lanes, their factors and the places of wheels: MBE 6A.2.3.2, LRFD 3.6.1.1.2 and Std 3.12.1."""

import pytest

from rating import report
from rating.bridges import validate_bridge
from rating.provisions.traffic import presence_factor
from rating.structures.slab.plate.lanes import Roadway
from tests.rating.structures.slab.plate.plates import bars, edge, plate, plate_row
from tests.rating.structures.slab.slabs import with_structure, with_vehicle


def roadway(width_ft, **keys):
    return Roadway.of(validate_bridge(plate(width_ft=width_ft + 2, **keys)))


@pytest.mark.parametrize(
    ("roadway_ft", "trucks"), [(10, 1), (17.99, 1), (18, 2), (24, 2), (35.99, 2), (36, 3), (47.99, 3), (48, 4)]
)
def test_the_number_of_lanes(roadway_ft, trucks):
    assert roadway(roadway_ft).trucks == trucks
    assert roadway(roadway_ft, loaded_lanes=2).trucks == min(trucks, 2)


@pytest.mark.parametrize(("roadway_ft", "clearance_ft"), [(18, 1), (19, 1.5), (20, 2)])
def test_from_18_to_20_ft_two_trucks_keep_their_gap_and_one_keeps_its_clearance(roadway_ft, clearance_ft):
    pair = plate_row(plate([16], roadway_ft + 2)).trucks
    assert sorted(truck.y_ft for truck in pair) == pytest.approx([-5, 5])
    assert roadway(roadway_ft).abreast_ft[1] == pytest.approx(roadway_ft / 2 - clearance_ft)
    lanes = roadway(roadway_ft).paths(1.0)
    assert lanes.offsets_ft[lanes.alone][[0, -1]] == pytest.approx([5 - roadway_ft / 2, roadway_ft / 2 - 5])


def test_a_wheel_keeps_to_the_further_of_the_stripe_and_the_clearance():
    edges = {"left": edge(stripe_offset_ft=3.5), "right": edge(stripe_offset_ft=1)}
    assert roadway(24, **edges, striped_lanes=True).alone_ft == pytest.approx((-10, 8.5))
    assert roadway(24, **edges).alone_ft == pytest.approx((-10, 10))


def test_trucks_stand_no_closer_than_the_gap():
    first, second = plate_row(plate([16], 26, truck_gap_ft=4.7)).trucks
    assert abs(first.y_ft - second.y_ft) == pytest.approx(6 + 4.7)


@pytest.mark.parametrize(
    ("method", "presence"), [("LRFR", (1.20, 1.00, 0.85, 0.65)), ("LFR", (1.00, 1.00, 0.90, 0.75))]
)
def test_presence_factors(method, presence):
    assert [float(presence_factor(count, method)) for count in range(1, 7)] == [*presence, presence[-1], presence[-1]]


@pytest.mark.parametrize(("method", "factor"), [("LRFR", 0.85), ("LFR", 0.90)])
def test_three_lanes_govern_a_long_slab_with_their_factor(method, factor):
    """By statics the moment across the width sums to the beam's, so its greatest is at least the mean."""
    data = plate([36], 38, thickness_in=24, method=method, vehicles=[], truck_gap_ft=2)
    whole = report(validate_bridge(with_vehicle(data, "legal", [30])))
    row, steps = whole.rating.ratings[0], [step for stage in whole.working(0).values() for step in stage]
    assert (row.loaded_lanes, [step.value for step in steps if step.symbol == "m"]) == (3, [factor])
    assert row.live_load > row.live_load_factor * factor * 3 * 1.3 * 30 * 36 / 4 / 38


def test_the_lane_loading_of_lfr_on_a_slab_that_it_covers():
    """Closed form: a lane as wide as the slab bends it as a beam. Impact is 50 / (L + 125), on both of its parts."""
    span_ft = 70
    data = plate([span_ft], 10, 0, [bars(spacing_in=2)], edge(0), edge(0), 40, method="LFR", vehicles=["H20"])
    row = plate_row(with_structure(data, poisson_ratio=0), level="inventory")
    beam_kip_ft = (18 / span_ft + 0.64 / 2) * row.station_ft * (span_ft - row.station_ft)
    assert row.trucks[0].axles_kip == (18,)
    assert row.live_load == pytest.approx(2.17 * (1 + 50 / (span_ft + 125)) * beam_kip_ft / 10, rel=0.005)


@pytest.mark.parametrize(
    ("adtt", "permit_type", "with_lane"), [(501, "routine", True), (500, "routine", False), (501, "escorted", False)]
)
def test_a_permit_in_traffic_takes_a_lane_load_in_hogging(adtt, permit_type, with_lane):
    """MBE 6A.4.5.4.1."""
    data = with_vehicle(plate([10, 10], adtt=adtt, vehicles=[]), "permit", (30, 30), (4,), permit_type=permit_type)
    assert plate_row(data, "negative_flexure").loading.startswith("truck with lane") == with_lane
    assert not plate_row(data).loading.startswith("truck with lane")
