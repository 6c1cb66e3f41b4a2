"""Checks whose effects keep their signs, and members that are parts of a check. Expected values are closed forms."""

from dataclasses import replace

import numpy as np
import pytest

from rating.working.terms import number, where
from tests.rating.test_equation import GAMMA, check, permanent, rated


def either_way(_dead, live):
    """100 in sagging and 60 in hogging."""
    return where(live[0].value > 0, 100.0, -60.0)


def reversible(dead, live, **keys):
    return check(either_way, [permanent("DC", dead, factors=(1.25, 0.9))], live, reversible=True, **keys)


def test_a_hogging_row_is_signed_so_that_its_live_load_is_positive():
    (row,) = rated(reversible([20.0], [[30.0], [-40.0]])).rows
    assert (row.capacity, row.dead_load, row.live_load) == pytest.approx((60, -18, 40 * GAMMA))
    assert (row.permanent, row.permanent_factors) == (pytest.approx({"DC": -18}), {"DC": 0.9})
    assert row.rf == pytest.approx(78 / (40 * GAMMA))


def test_each_part_has_the_row_of_its_own_worst_place_and_an_unloaded_part_has_none():
    parts = {"ends": np.array([0, 2]), "middle": np.array([1]), "hinge": np.array([3])}
    rows = rated(reversible(np.zeros(4), [[10.0, 50, -10, 0]], parts=parts)).rows
    assert {row.member: (row.station_ft, row.rf * GAMMA) for row in rows} == {
        "rib": (1, pytest.approx(2)),
        "ends": (2, pytest.approx(6)),
        "middle": (1, pytest.approx(2)),
    }


def test_a_magnifier_acts_on_the_dead_load_and_on_its_parts():
    plain = reversible([20.0], [[30.0]])
    magnified = replace(plain, influence=lambda case: replace(plain.influence(case), magnifier=number(1.2)))
    (row,) = rated(magnified).rows
    assert (row.dead_load, row.permanent["DC"], row.rf) == pytest.approx((30, 30, 70 / (30 * GAMMA)))
