"""Whole ratings of seeded random bridges. Expected values: the independent solver in `plain_solver.py`."""

import pytest

import rating
from rating.bridges import validate_bridge
from tests.rating.structures.steel_girder.plain_solver import plain_rating
from tests.rating.structures.steel_girder.random_girders import random_bridge

# Few bridges, picked so that every branch of every resistance governs some row.
SEEDS = [10, 16, 34, 39, 48, 55, 57, 63, 71, 83, 118, 129, 132, 134, 144, 148, 149, 150, 154, 155, 202, 208, 209, 213]
SEEDS += [214, 221, 222]


@pytest.mark.parametrize("seed", SEEDS)
def test_every_row_agrees_with_the_independent_solver(seed):
    data = random_bridge(seed)
    rows = [row for row in rating.rate(validate_bridge(data)).ratings if row.limit_state != "web_crippling_bound"]
    expected = plain_rating(data, {row.station_ft for row in rows})
    found = {(row.member, row.limit_state, row.vehicle, row.level): row.rf for row in rows}
    # A factor near nothing is a small difference of large numbers, so the tolerance has a floor.
    assert found == pytest.approx({key: check.rf for key, check in expected.items()}, rel=0.003, abs=0.0009)
