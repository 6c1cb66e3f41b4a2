"""Columns with little or no moment, and near buckling. Expected values are closed forms, or plain_diagram.py's.

One truck fills the roadway with its wheels over the columns, so each takes half an axle and no live moment.
"""

import numpy as np
import pytest
from scipy.optimize import brentq

import rating
from rating.bridges import validate_bridge
from tests.rating.plain_diagram import multiples, polygon
from tests.rating.structures.concrete_arch.arches import (
    on_columns,
    rated,
    small_arch,
    with_part,
    with_structure,
    with_truck,
)
from tests.support import assert_working_holds, lowest

AXLE_KIP, LEAST_FT = 40, (0.6 + 0.03 * 12) / 12  # Std 8.16.5.2.8
DEAD_KIP = 0.150 * (10 * 14 * 8 / 12 + 24 * 16 * 28 / 144) / 2  # the slab, and the beam's web
LIVE_KIP = 1.3 * 1.3 * AXLE_KIP / 2
DIAGRAM = polygon(12, 12, [(1.2, 2), (1.2, 10)], 3.0, 40.0)
MODULUS_KSI = 57 * np.sqrt(3000)


def narrow(length_ft, method="LFR", **keys):
    data = with_truck(on_columns(small_arch(method=method), length_ft), [AXLE_KIP])
    return with_structure(data, **{"rib_offsets_ft": [-3, 3], "roadway_width_ft": 10} | keys)


def with_walks(length_ft, load_klf):
    """And the column's factored dead moment and thrust, by moment distribution: 3 EI / L to the beam's 2 EI / L."""
    walk_kip, slab_klf, web_klf = load_klf * 14, 0.150 * 14 * 8 / 12, 0.150 * 16 * 28 / 144
    unbalanced = walk_kip * 9 + slab_klf * (2**2 / 2 - 6**2 / 12) + web_klf * (9**2 / 2 - 6**2 / 12)
    web_in2, wings_in2 = 16 * 36, 2 * 8  # the flange is a quarter of the span, 18 in.
    inertia = (web_in2 * 36**2 + wings_in2 * 8**2) / 12 + web_in2 * wings_in2 / (web_in2 + wings_in2) * 14**2
    of_column, of_beam = 3 * 12**4 / 12 / length_ft, 2 * inertia / 6
    walk = {"name": "walk", "load_klf": load_klf, "from_ft": 12, "to_ft": 12}
    dead = 1.3 * unbalanced * of_column / (of_column + of_beam), 1.3 * (DEAD_KIP + walk_kip)
    return with_part(narrow(length_ft), "deck", dead_loads=[walk]), dead


def column(data):
    """At the operating or legal level."""
    return lowest(rated(data), member="f1", level=rated(data).ratings[-1].level)


def critical_kip(length_ft, creep):
    """Std 8.16.5.2.7, with φ, on the length from the beam's soffit to the rib's face."""
    stiffness = MODULUS_KSI * 12**4 / 12 / 5 + 29_000 * 2.4 * 4**2
    return 0.70 * np.pi**2 * stiffness / (1 + creep) / (12 * length_ft - 32 - 12) ** 2


def thrust_on_diagram(moment, most_kip):
    """The thrust at which a moment that depends on it meets the diagram."""
    return brentq(lambda thrust: multiples(DIAGRAM, (0, 0), [moment(thrust), thrust])[0] - 1, 1, most_kip)


@pytest.mark.parametrize(
    ("method", "phi", "on_dead", "on_live"), [("LFR", 0.70, 1.3, 1.3 * 1.3), ("LRFR", 0.75, 1.25, 1.45 * 1.33 * 1.2)]
)
def test_a_short_column_with_no_moment_is_rated_on_its_thrust(method, phi, on_dead, on_live):
    greatest_kip = 0.80 * phi * (0.85 * 3 * (144 - 2.4) + 40 * 2.4)  # Std 8.16.4.1.2
    expected = (greatest_kip - on_dead * DEAD_KIP) / (on_live * AXLE_KIP / 2)
    assert column(narrow(6, method)).rf == pytest.approx(expected, rel=1e-6)


def test_a_middle_column_is_rated_under_two_trucks_whose_moments_cancel():
    """They press hardest, and by symmetry give it no moment, so it reaches its greatest thrust (Std 8.16.4.1.2)."""
    row = column(narrow(8, rib_offsets_ft=[-11, 0, 11], roadway_width_ft=20))
    assert (row.station_ft, [truck.y_ft for truck in row.trucks]) == (0, [-5, 5])
    assert row.thrust.at_capacity == pytest.approx(0.80 * 0.70 * (0.85 * 3 * (144 - 2.4) + 40 * 2.4))


def test_the_dead_moment_counts_where_no_truck_bends_the_column():
    data, dead = with_walks(4, load_klf=4)
    assert column(data).rf == pytest.approx(multiples(DIAGRAM, dead, [0, LIVE_KIP])[0], rel=1e-3)
    assert_working_holds(rating.report(validate_bridge(data)))


def test_a_slender_column_with_no_moment_takes_the_least_eccentricity_and_a_cm_of_one():
    critical = critical_kip(20, creep=1.3 * DEAD_KIP / (1.3 * DEAD_KIP + LIVE_KIP))
    thrust = thrust_on_diagram(lambda thrust: thrust * LEAST_FT / (1 - thrust / critical), 0.999 * critical)
    row = column(narrow(20))
    assert row.rf == pytest.approx((thrust - 1.3 * DEAD_KIP) / LIVE_KIP, rel=1e-3)
    assert "least eccentricity, 0.96 in." in row.note


@pytest.mark.parametrize("length_ft", [22, 40], ids=["magnified", "near buckling"])
def test_too_little_eccentricity_is_raised_to_the_least(length_ft):
    """On ribs 20 ft apart two trucks bend the column a little, so Cm is 0.6. By the lever rule it takes 1.1 of them."""
    dead_kip, live_kip = 1.3 * (DEAD_KIP + 0.150 * 14 * 14 * 8 / 12 / 2), 2 * 1.1 * LIVE_KIP
    critical = critical_kip(length_ft, creep=dead_kip / (dead_kip + live_kip))
    thrust = thrust_on_diagram(
        lambda thrust: thrust * LEAST_FT * max(0.6 / (1 - thrust / critical), 1), 0.999 * critical
    )
    row = column(narrow(length_ft, rib_offsets_ft=[-10, 10], roadway_width_ft=24))
    assert row.rf == pytest.approx((thrust - dead_kip) / live_kip, rel=2e-3)
    assert "least eccentricity" in row.note


@pytest.mark.parametrize("load_klf", [1, 0.1], ids=["magnified", "steeply"])
def test_near_buckling_a_column_that_stands_does_not_fail_under_dead_load(load_klf):
    """The magnifier at the rating, on the dead moment alone, puts the dead point outside the diagram."""
    data, (dead_kip_ft, dead_kip) = with_walks(30, load_klf)
    row = column(data)
    trace_kip_ft = LIVE_KIP * 1e-3 / 12  # what a column that no truck bends is given
    critical = critical_kip(30, creep=dead_kip_ft / (dead_kip_ft + trace_kip_ft))
    thrust = thrust_on_diagram(lambda thrust: dead_kip_ft * 0.6 / (1 - thrust / critical), 0.9999 * critical)
    assert multiples(DIAGRAM, (dead_kip_ft * 0.6 / (1 - thrust / critical), dead_kip), [1, 0])[0] == 0
    assert row.rf == pytest.approx((thrust - dead_kip) / LIVE_KIP, rel=1e-3)


def test_a_column_that_buckles_under_dead_load_rates_zero():
    data = narrow(70, rib_offsets_ft=[-10, 10], roadway_width_ft=24)
    assert column(data).thrust.dead > critical_kip(70, creep=0)
    assert column(data).rf == 0
    assert "dead_load_exceeds_capacity" in [warning.code for warning in rated(data).warnings]


def test_a_hanger_is_a_tie_that_carries_its_own_weight():
    row = column(with_part(narrow(6), "deck", elevation_ft=5))
    expected = (0.9 * 2.4 * 40 - 1.3 * (DEAD_KIP + 0.150 * 10)) / LIVE_KIP
    assert (row.limit_state, row.rf) == ("tension", pytest.approx(expected))
