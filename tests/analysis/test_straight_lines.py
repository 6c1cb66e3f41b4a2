"""Straight influence lines, against closed forms and a train moved in small steps."""

import numpy as np
import pytest

from analysis.moving_loads import AxleTrain
from analysis.straight_lines import StraightLines


def random_lines(seed):
    random = np.random.default_rng(seed)
    ordinates = np.pad(random.normal(size=(1, 6, 20)), ((0, 0), (1, 1), (0, 0)))
    return StraightLines(np.cumsum(random.integers(3, 16, 8)).astype(float), ordinates)


def test_loads_go_to_the_knots_by_the_lever_rule():
    lines = StraightLines(np.array([0.0, 10, 30]), np.zeros((1, 3, 1)))
    found = lines.on_knots(np.array([8.0, 4]), np.array([[2.5, 25], [-5, 30]]))
    assert found == pytest.approx(np.array([[6, 3, 3], [8, 0, 4]]))


def test_a_uniform_load_stops_where_the_line_changes_sign():
    """Triangles: the line is positive from 0 to 15 ft, and negative from there to 30."""
    line = np.array([[0.0], [2], [-2], [0]])
    lines = StraightLines(np.array([0.0, 10, 20, 30]), line[None])
    covered = lines.covering(line)
    assert (covered.sum(), (covered * line).sum(), (lines.covering(-line) * line).sum()) == pytest.approx((15, 15, -15))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("longest_ft", [14, 30])
def test_the_stands_hold_the_extremes_of_a_stepped_train(seed, longest_ft):
    """Knots and spacings are whole feet, so steps of a foot miss nothing."""
    lines, axles_kip = random_lines(seed), np.array([8.0, 32, 20])
    train = AxleTrain((8, 32, 20), (11, 14), *((1, longest_ft) if longest_ft > 14 else ()))
    found = lines.on_knots(axles_kip, lines.stands(train)) @ lines.ordinates[0]
    offsets_ft = [way * np.array([0, 11, 11 + gap]) for way in (1, -1) for gap in range(14, longest_ft + 1)]
    stations_ft = np.arange(-50.0, 180)[:, None, None] + offsets_ft
    stepped = np.array([np.interp(stations_ft, lines.knots_ft, line) @ axles_kip for line in lines.ordinates[0].T])
    assert found.max(axis=0) == pytest.approx(stepped.max(axis=(1, 2)))
    assert found.min(axis=0) == pytest.approx(stepped.min(axis=(1, 2)))
