"""Random arches against plain_solver.py, which shares no code with the product."""

import numpy as np
import pytest

from tests.rating.plain_diagram import multiples
from tests.rating.structures.concrete_arch.arches import random_arch, rated, with_truck
from tests.rating.structures.concrete_arch.plain_solver import PlainRib, rib_multiples
from tests.support import lowest

TYPE3 = ([16, 17, 17], [15, 4])
HL_93 = [([25, 25], [4]), *(([8, 32, 32], [14, rear_ft]) for rear_ft in range(14, 31, 2))]
SORTING = 1e-3  # the product sorts a vehicle's positions to a part in a thousand


def rib_rows(data, limit_state):
    return [row for row in rated(data).ratings if row.member.startswith("rib") and row.limit_state == limit_state]


def assert_rows_agree(rows, by_x):
    assert rows
    for row in rows:
        expected = min(by_x.values()) if row.member == "rib" else by_x[round(row.station_ft, 6)]
        assert row.rf * row.live_load_factor == pytest.approx(expected, rel=SORTING), (row.member, row.level)


def assert_agrees_at(members, data, trucks, **keys):
    rows = [row for row in rib_rows(data, "axial_flexure") if row.member.removeprefix("rib_at_") in members]
    at_ft = [round(row.station_ft, 6) for row in rows]
    assert_rows_agree(rows, rib_multiples(data, trucks, at_ft, **keys)["axial_flexure"])


@pytest.mark.parametrize(
    ("seed", "method", "supports"),
    [
        (20, "LFR", "fixed"),
        (27, "LFR", "pinned"),
        (11, "LFR", "three_hinged"),
        (7, "LRFR", "fixed"),
        (19, "LRFR", "pinned"),
        (15, "LRFR", "three_hinged"),
    ],
)
def test_every_row_of_the_rib(seed, method, supports):
    """Those at hinges too, which the plain solver reads off the diagram like any other."""
    data = random_arch(seed)
    assert (data["rating"]["method"], data["structure"]["supports"]) == (method, supports)
    found = rib_multiples(data, [TYPE3])
    for limit_state in ("axial_flexure", "shear") if method == "LFR" else ("axial_flexure",):
        assert_rows_agree(rib_rows(data, limit_state), found[limit_state])


def test_hl_93_with_its_lane_load():
    data = random_arch(104, method="LRFR", vehicles=["HL-93"], analysis="first_order")
    assert_agrees_at(("f1", "left_springing"), data, HL_93, lane=True)


def test_a_special_permit_stands_alone():
    data = with_truck(random_arch(7), [20, 30, 30], [12, 5], "permit", permit_type="single_trip")
    assert_agrees_at(("f2",), data, [([20, 30, 30], [12, 5])], one_lane=True)


@pytest.mark.parametrize("seed", [3, 12], ids=["LFR", "LRFR, with a magnifier over 4"])
def test_the_magnifier(seed):
    assert_agrees_at(("f1",), random_arch(seed, 0.6, analysis="magnifier"), [TYPE3])


@pytest.mark.parametrize(("seed", "thickness", "on_dead"), [(6, 0.6, 1.3), (29, 1.0, 0.9)])
def test_second_order_puts_the_governing_combination_on_the_diagram(seed, thickness, on_dead):
    """With the row's truck at its rating factor, no other combination lies outside."""
    data = random_arch(seed, thickness, analysis="second_order")
    row = lowest(rated(data), member="rib", limit_state="axial_flexure")
    rib, truck = PlainRib(data, int(row.conditions["rib_offset_ft"] > 0)), row.trucks[0]
    live = row.rf * row.live_load_factor * rib.impact * rib.lanes() * np.array(truck.axles_kip)
    live, spare = live @ rib.reactions(np.array(truck.axles_x_ft)), {}
    for factors in rib.combinations:
        dead, loaded = (rib.settled(np.array(factors), each)[0][:2] for each in (0, live))
        spare[factors] = min(
            multiples(rib.diagram(place), dead[:, place], (loaded - dead)[:, place])[0]
            for place in np.flatnonzero(abs(rib.places - row.station_ft) < 1e-6)
        )
    assert row.conditions["forces"] == "second_order"
    assert min(spare.values()) == pytest.approx(1, rel=SORTING)
    assert row.permanent_factors["DC"] == min(spare, key=spare.get)[0] == on_dead
