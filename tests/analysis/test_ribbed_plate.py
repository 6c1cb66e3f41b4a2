"""The plate on beams, against closed forms and statics."""

from itertools import product

import numpy as np
import pytest

from analysis.hermite import HermiteLine, Releases
from analysis.ribbed_plate import Beams, Cuts, RibbedPlate, Springs
from analysis.spring_beam import SpringBeam

NO_BEAMS = Beams(np.empty(0), np.empty(0))
STRINGERS_FT, RIBS_FT = np.array([-6.0, -2.0, 3.0, 6.0]), np.array([-4.0, 5.0])


def effect(plate, axis, share, station_ft, x_ft, y_ft, shear=False):
    """Of a unit load on a rectangle, or on a point where both ranges are numbers."""
    cuts = Cuts(axis, Releases(plate.lines[axis], np.array([station_ft]), shear), share)
    ranges = (np.resize(np.array(each, float), (2, 1)) for each in (x_ft, y_ft))
    spreads = [line.spread(*each) for line, each in zip(plate.lines, ranges, strict=True)]
    surfaces = plate.surfaces(cuts)
    assert surfaces.on_grid(0, *spreads) == pytest.approx(surfaces.of_each(*spreads), abs=1e-12)
    return surfaces.of_each(*spreads).item()


def navier_plate(elements):
    """12 by 8 ft. Beams too stiff to bend, and with no torsion, support its long edges."""
    lines = HermiteLine(np.linspace(0, 12, elements + 1)), HermiteLine(np.linspace(0, 8, elements + 1))
    return RibbedPlate(lines, (0, 8), 1.0, 0.2, (Beams(np.array([0.0, 8.0]), np.full(2, 1e9)), NO_BEAMS), [])


def navier_moment(x_ft, y_ft, at_ft):
    """Navier's series for My under a unit patch, summed over the length of the section y = at_ft."""
    alpha, beta = np.arange(1, 400)[:, None] * np.pi / 12, np.arange(1, 4000) * np.pi / 8
    along, across = (
        (np.cos(k * start) - np.cos(k * end)) / (k * (end - start)) for k, (start, end) in ((alpha, x_ft), (beta, y_ft))
    )
    moments = 4 / 96 * along * across * (beta**2 + 0.2 * alpha**2) / (alpha**2 + beta**2) ** 2
    # The share of a beam at midspan is 3t² - 2t³ of the way from each end.
    stations_ft = np.linspace(0, 12, 4801)
    t = 1 - np.abs(stations_ft - 6) / 6
    weights = np.trapezoid(t**2 * (3 - 2 * t) * np.sin(alpha * stations_ft), stations_ft)
    return weights @ moments @ np.sin(beta * at_ft)


@pytest.mark.parametrize(("x_ft", "y_ft"), [((0, 12), (0, 8)), ((4.6, 5.4), (2.5, 4.2))], ids=["uniform", "patch"])
def test_moment_converges_on_naviers_plate(x_ft, y_ft):
    errors = []
    for plate in map(navier_plate, (4, 16)):
        share = plate.lines[0].shares(np.array([0.0, 6.0, 12.0]))[:, 1]
        errors.append(abs(effect(plate, 1, share, 3.3, x_ft, y_ft) / navier_moment(x_ft, y_ft, 3.3) - 1))
    assert errors[0] < 5e-3
    assert errors[1] < min(errors[0] / 10, 1e-4)


@pytest.fixture(scope="module")
def jointed():
    """Frames at 7, 13, 20 and 26 ft, and joints at 9 and 22 ft: each of the three pieces is statically determinate."""
    along = HermiteLine(np.array([0, 3, 7, 9, 9, 13, 16, 20, 22, 22, 26, 29, 33], float))
    across, frames_ft = HermiteLine(np.array([-7, -6, -4, -2, 0, 3, 5, 6, 8], float)), np.array([7.0, 13, 20, 26])
    springs = [Springs(x_ft, RIBS_FT, np.array([np.inf, 900.0]), np.zeros(2)) for x_ft in frames_ft]
    beams = Beams(STRINGERS_FT, np.array([4e3, 2e3, 3e3, 5e3])), Beams(frames_ft, np.array([9e3, 7e3, 2e4, 8e3]))
    return RibbedPlate((along, across), (-7, 8), 800.0, 0.2, beams, springs)


def statics(supports_ft, load_ft, station_ft, shear):
    beam = SpringBeam(np.array(supports_ft, float), np.full(2, np.inf), np.zeros(2), 1.0)
    loads_ft, sections_ft = np.array([load_ft]), np.array([station_ft])
    return (beam.shears(loads_ft, sections_ft, 1) if shear else beam.moments(loads_ft, sections_ft)).item()


@pytest.mark.parametrize("shear", [False, True])
def test_stringers_together_carry_the_moment_and_shear_of_statics(jointed, shear):
    shares = jointed.lines[1].shares(STRINGERS_FT).T
    for station_ft, x_ft in product((11.0, 13.4, 16.0, 19.9, 21.0), (9.5, 13.39, 13.41, 18.0, 21.7)):
        found = sum(effect(jointed, 0, share, station_ft, x_ft, 1.2, shear) for share in shares)
        assert found == pytest.approx(statics((13, 20), x_ft, station_ft, shear), abs=1e-8)


@pytest.mark.parametrize("shear", [False, True])
def test_floor_beams_together_carry_the_moment_and_shear_of_statics(jointed, shear):
    shares = jointed.lines[0].shares(np.array([0.0, 7, 13, 20, 26, 33])).T[2:4]
    for station_ft, y_ft in product((-5.0, -3.5, 1.0, 4.6), (-6.5, -3.49, 2.0, 7.0)):
        found = sum(effect(jointed, 1, share, station_ft, 15.0, y_ft, shear) for share in shares)
        assert found == pytest.approx(statics(RIBS_FT, y_ft, station_ft, shear), abs=1e-8)


def test_reactions_add_up_to_the_load(jointed):
    """Statics. A reaction is the jump of shear over its support."""
    shares = jointed.lines[0].shares(np.array([0.0, 7, 13, 20, 26, 33])).T[2:4]
    reactions = [
        sum(side * effect(jointed, 1, share, rib_ft + side * 1e-6, (14, 15), (0, 2), True) for side in (-1, 1))
        for share, rib_ft in product(shares, RIBS_FT)
    ]
    assert sum(reactions) == pytest.approx(1)
    assert np.dot(reactions, np.tile(RIBS_FT, 2)) == pytest.approx(1.0)
    assert np.dot(reactions, np.repeat([13, 20], 2)) == pytest.approx(14.5)


def test_shear_jumps_by_the_whole_load_within_an_element(jointed):
    """Statics, on elements 2 ft long."""
    share = jointed.lines[0].shares(np.array([0.0, 7, 13, 20, 26, 33]))[:, 2]
    before, after = (effect(jointed, 1, share, -3.3, 13.0, -3.3 + each, True) for each in (-1e-6, 1e-6))
    assert after - before == pytest.approx(1, abs=1e-5)


def test_nothing_crosses_a_joint(jointed):
    share = jointed.lines[1].shares(STRINGERS_FT)[:, 1]
    assert effect(jointed, 0, share, 13.0, (8, 9), -2.0) == pytest.approx(0, abs=1e-12)
    assert effect(jointed, 0, share, 13.0, (9, 10), -2.0) < -1


def test_with_a_limp_plate_a_floor_beam_is_a_beam_on_springs():
    """Against the stiffness solution of the beam alone."""
    beam = SpringBeam(np.array([-9.0, -3, 3, 9]), np.array([4e3, 9e3, 2e3, np.inf]), np.array([5e3, 0, 8e3, 1e3]), 3e4)
    lines = HermiteLine(np.array([0.0, 5, 10])), HermiteLine(np.arange(-12.0, 13, 3))
    springs = [Springs(5.0, beam.supports_ft, beam.vertical_kip_per_ft, beam.rotational_kip_ft)]
    plate = RibbedPlate(lines, (-12, 12), 1e-4, 0.2, (NO_BEAMS, Beams(np.array([5.0]), np.array([3e4]))), springs)
    share = lines[0].shares(lines[0].nodes_ft)[:, 1]
    for station_ft, y_ft in product((-7.0, 2.9, 3.1), (-11.0, 1.0, 5.0)):
        expected = beam.moments(np.array([y_ft]), np.array([station_ft])).item()
        assert effect(plate, 1, share, station_ft, 5.0, y_ft) == pytest.approx(expected, abs=1e-6)
