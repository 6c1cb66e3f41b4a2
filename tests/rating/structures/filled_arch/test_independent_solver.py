"""Whole ratings beside plain_solver.py, which shares no code with the product."""

from random import Random

import pytest

from tests.rating.structures.filled_arch.arches import arch, case, evaluated, layer, random_arch
from tests.rating.structures.filled_arch.plain_solver import plain_rating

# In bending the two have the same members. In shear the solver has four times as many.
TOLERANCES = {"axial_flexure": 0.003, "shear": 0.015}


def assert_agrees(data, limit_state):
    row = min((row for row in evaluated(data).rows if row.limit_state == limit_state), key=lambda row: row.rf)
    assert row.rf > 0
    assert row.rf == pytest.approx(plain_rating(data, row), rel=TOLERANCES[limit_state])


@pytest.mark.parametrize("limit_state", TOLERANCES)
@pytest.mark.parametrize(
    ("seed", "method", "vehicle"), [(0, "LFR", "HS20"), (3, "LRFR", "HL-93"), (10, "LFR", "EV3"), (22, "LFR", "H20")]
)
def test_a_random_arch(seed, method, vehicle, limit_state):
    assert_agrees(random_arch(Random(seed), method=method, vehicles=[vehicle]), limit_state)


def test_shear_is_rated_at_its_depth_from_the_support():
    """The first node beyond it rates a third higher."""
    assert_agrees(random_arch(Random(63), vehicles=["H20"]), "shear")


def test_shear_beside_a_support_can_decide_the_posting():
    """An invariant: the posting follows the lowest row. Heavy bars leave shear to govern."""
    bars = [layer(face, size=8, spacing_in=4) for face in ("intrados", "extrados")]
    evaluation = evaluated(arch({"vehicles": ["TYPE3"]}, supports="fixed", bars=bars))
    row = evaluation.rows[evaluation.posting.governing_row]
    assert (row.member, row.limit_state) == ("ring_beside_support", "shear")


def test_doans_creek_in_shear_by_lrfr():
    assert_agrees(case("doans-creek-lrfr", vehicles=["HL-93"]) | {"section_loss": []}, "shear")


def test_shear_peaks_at_the_edge_of_a_short_patch():
    assert_agrees(case("arch-25ft-shallow", vehicles=["H20"]) | {"section_loss": []}, "shear")


def test_a_ring_that_overhangs_its_springings():
    bars = [layer(face, size=8, spacing_in=6) for face in ("intrados", "extrados")]
    data = arch(shape="elliptical", rise_ft=9, crown_thickness_in=24, springing_thickness_in=10, bars=bars)
    x_ft = evaluated(data).model.rings[0].frame.nodes_ft[:, 0]
    assert x_ft.max() > x_ft[-1]
    assert_agrees(data, "axial_flexure")
