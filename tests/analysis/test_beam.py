"""Influence lines against closed forms and against the direct-stiffness solver."""

import numpy as np
import pytest

from analysis.beam import Beam
from tests.analysis.stiffness_beam import ordinates

LAYOUTS = [(27.349,), (19.7, 31.13), (24.0, 30.0, 24.0), (8.1, 52.77, 11.3, 36.9), (33.33,) * 20]


def lines_at(spans_ft, effect, stations_ft):
    return getattr(Beam(spans_ft), f"{effect}_lines")(np.array(stations_ft, dtype=float))


@pytest.mark.parametrize("effect", ["moment", "shear"])
@pytest.mark.parametrize("spans_ft", LAYOUTS)
def test_ordinates_equal_direct_stiffness(spans_ft, effect):
    random = np.random.default_rng(1)
    stations_ft = [*random.uniform(0, sum(spans_ft), 8), *Beam(spans_ft).supports_ft]
    loads_ft = random.uniform(-5, sum(spans_ft) + 5, (len(stations_ft), 60))
    expected = [ordinates(spans_ft, x, effect, loads) for x, loads in zip(stations_ft, loads_ft, strict=True)]
    assert lines_at(spans_ft, effect, stations_ft).ordinates(loads_ft) == pytest.approx(np.array(expected), abs=1e-8)


@pytest.mark.parametrize(
    ("spans_ft", "effect", "station_ft", "whole", "adding"),
    [
        ((30.0,), "moment", 15, 30**2 / 8, 30**2 / 8),
        ((30.0,), "shear", 6, 15 - 6, 24**2 / (2 * 30)),
        ((20.0, 20.0), "moment", 20, -(20**2) / 8, 0),
        ((20.0, 20.0), "moment", 7.5, 9 / 128 * 20**2, 7 / 16 * 20 * 7.5 - 7.5**2 / 2),
        ((20.0, 20.0), "shear", 0, 3 / 8 * 20, 7 / 16 * 20),
        ((20.0, 20.0), "shear", 20, 5 / 8 * 20, 5 / 8 * 20),
        ((20.0, 20.0, 20.0), "moment", 20, -(20**2) / 10, 20**2 / 60),
    ],
)
def test_areas_equal_the_closed_forms_for_uniform_load(spans_ft, effect, station_ft, whole, adding):
    lines = lines_at(spans_ft, effect, [station_ft])
    assert (lines.area()[0], lines.positive_part.area()[0]) == pytest.approx((whole, adding), abs=1e-9)


@pytest.mark.parametrize("effect", ["moment", "shear"])
@pytest.mark.parametrize("spans_ft", LAYOUTS[:4])
def test_positive_part_is_the_line_cut_off_at_zero(spans_ft, effect):
    """By definition. Near a pier a moment line changes sign inside a span."""
    lines = lines_at(spans_ft, effect, np.linspace(0, sum(spans_ft), 61))
    loads_ft = np.random.default_rng(2).uniform(0, sum(spans_ft), (61, 200))
    for signed in (lines, -lines):
        expected = np.maximum(signed.ordinates(loads_ft), 0)
        np.testing.assert_allclose(signed.positive_part.ordinates(loads_ft), expected, rtol=0, atol=1e-9)


def test_a_load_on_a_shear_jump_counts_on_the_side_that_adds():
    """Closed form: 1 - x / L ahead of the station, and -x / L behind it."""
    lines, on_station = lines_at((40.0,), "shear", [10]), np.array([[10.0]])
    assert (lines.ordinates(on_station).item(), (-lines).ordinates(on_station).item()) == pytest.approx((0.75, 0.25))


def test_a_stiffer_span_draws_the_moment_of_the_three_moment_equation():
    """Closed form: a uniform load on the first of two spans gives -w L1³ / (8 I1 (L1 / I1 + L2 / I2)) at the pier."""
    lines = Beam((40.0, 25.0), (40.0,), (1.0, 3.0)).moment_lines(np.array([40.0]))
    assert lines.areas_between(np.array([0.0, 40.0])).item() == pytest.approx(-(40**3) / (8 * (40 + 25 / 3)))


def test_a_stepped_beam_does_not_deflect_at_its_piers():
    """Compatibility: the curvature under any load, integrated twice, is a straight line through every support."""
    beam = Beam((30.0, 45.0, 20.0), (12.0, 41.0, 75.0, 88.0), (1.0, 2.5, 0.7, 4.0, 1.2))
    along_ft = np.arange(0.005, 95, 0.01)
    moments = beam.moment_lines(along_ft).ordinates(np.tile([7.0, 52.0, 90.0], (len(along_ft), 1)))
    curvatures = moments / np.array(beam.rigidities)[np.searchsorted(beam.changes_ft, along_ft), None]
    deflections = 0.01 * np.maximum(beam.supports_ft[:, None] - along_ft, 0) @ curvatures
    assert deflections == pytest.approx(np.outer(beam.supports_ft / 95, deflections[-1]), abs=1e-3)


def test_reactions_balance_the_load_and_step_the_shear():
    """Statics."""
    beam, loads_ft = Beam((30.0, 45.0, 20.0), (12.0, 41.0), (1.0, 2.5, 0.7)), np.array([3.0, 29.0, 50.0, 94.0])
    reactions = beam.reaction_lines().ordinates(np.tile(loads_ft, (4, 1)))
    assert np.array([np.ones(4), beam.supports_ft]) @ reactions == pytest.approx(np.array([np.ones(4), loads_ft]))
    before, after = beam.shear_lines(np.array([30.0, 30.0]), np.array([0, 1])).ordinates(np.tile(loads_ft, (2, 1)))
    assert after - before == pytest.approx(reactions[1])
