"""The product against `serendipity`, a separate solver with another element that tries every place for the trucks."""

from functools import cache

import numpy as np
import pytest

from tests.rating.structures.slab.plate.plates import LOADS, bars, cross_bars, edge, plate, plate_row, plate_rows
from tests.rating.structures.slab.plate.serendipity import PRESENCE, Load, Slab, facing
from tests.rating.structures.slab.slabs import with_losses, with_vehicle
from tests.support import rate_data

ELEMENTS_DIFFER = 0.015  # by this much under a wheel, at 1 ft

CUT_OFF = [bars(spacing_in=12), bars(spacing_in=12, from_ft=3.3, to_ft=11.1)]
STRIPED = {"left": edge(8, stripe_offset_ft=3.3), "right": edge(30, 0.5), "striped_lanes": True}
BRIDGES = {
    "stripes, an odd gap and cut-offs": with_losses(
        plate([14], 26, -18, CUT_OFF, **STRIPED, truck_gap_ft=4.7, vehicles=["HL-93-TANDEM"]), (25, 8.2, 9.7)
    ),
    "two spans by LFR": plate([10, 12], 12, method="LFR", vehicles=["H20"]),
    "all directions": plate(
        [10], 12, -25, [bars(), cross_bars("skew", 0.3), cross_bars(area_in2=0.2)], rate_skew_flexure=True
    ),
}


@pytest.mark.parametrize("name", BRIDGES)
def test_the_ratings_agree(name):
    data = BRIDGES[name]
    other, rows = Slab(data), [row for row in plate_rows(rate_data(data)) if row.level != "operating"]
    assert len(rows) == len(data["structure"]["spans_ft"]) + ("rate_skew_flexure" in data["rating"])
    for row in rows:
        found = other.rate(LOADS[row.vehicle], row.limit_state)
        assert row.rf == pytest.approx(found.rf, rel=ELEMENTS_DIFFER), row.limit_state
        assert (row.capacity, row.angle_deg) == (pytest.approx(found.capacity), found.angle_deg)
        assert row.loaded_lanes == found.lanes


@cache
def permit_rf(special):
    """At a load factor of 1."""
    load = Load(1.0, (30, 30), [(4.5,)], special_permit=special)
    return Slab(plate([12], 22)).rate(load, only=lambda u, _: abs(u - 6) < 1.1).rf


@pytest.mark.parametrize(
    ("permit_type", "factor", "lanes"),
    [("routine", 1.30, 2), ("escorted", 1.10, 1), ("single_trip", 1.20, 1), ("multiple_trip", 1.40, 1)],
)
def test_only_a_routine_permit_has_company_and_multiple_presence(permit_type, factor, lanes):
    """The factors are those of MBE Table 6A.4.5.4.2a-1."""
    data = with_vehicle(plate([12], 22), "permit", (30, 30), (4.5,), permit_type=permit_type)
    row = plate_row(data, vehicle="TEST")
    assert row.loaded_lanes == lanes
    assert row.rf == pytest.approx(permit_rf(lanes == 1) / factor, rel=ELEMENTS_DIFFER)


def solved_directly(model, row):
    """The factored moment at the row's section, with its trucks standing where it says. No influence surface."""
    load = LOADS[row.vehicle]
    along, across = np.abs(model.us - row.station_ft).argmin(), np.abs(model.ys - row.y_ft).argmin()
    assert (model.us[along], model.ys[across]) == pytest.approx((row.station_ft, row.y_ft), abs=0.1)

    def moments(loads):
        sign = -1 if row.limit_state == "negative_flexure" else 1
        return sign * facing(row.angle_deg) @ model.moments(loads)[along, across]

    stations_ft, total = np.arange(0.125, model.us[-1], 0.25), 0
    for truck in row.trucks:
        total += 1.33 * moments(model.axles(truck.axles_x_ft, truck.y_ft)) @ truck.axles_kip
        total += load.lane_klf * 0.25 * np.maximum(moments(model.knife_edges(stations_ft, truck.y_ft)), 0).sum()
    return row.live_load_factor * PRESENCE["LRFR"][len(row.trucks) - 1] * total


@pytest.mark.parametrize(
    "data",
    [
        plate([14], 22, 15, right=edge(12, 0.6), vehicles=["SU4", "HL-93-TANDEM"]),
        plate([14, 16], 14),
        plate([14], 14, -25, [bars(), cross_bars()], rate_skew_flexure=True),
    ],
    ids=["two lanes, skewed", "two spans", "all directions"],
)
def test_the_trucks_of_each_row_give_its_live_load(data):
    model = Slab(data).plate
    for row in plate_rows(rate_data(data)):
        assert row.live_load == pytest.approx(solved_directly(model, row), rel=ELEMENTS_DIFFER), row
        assert row.x_ft == pytest.approx(row.station_ft + row.y_ft * np.tan(np.radians(data["structure"]["skew_deg"])))
        for truck in row.trucks:
            assert (np.diff(truck.axles_x_ft) * (1 if truck.heading == "back" else -1) > 0).all()
