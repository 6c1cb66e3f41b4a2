"""A beam on springs. Every expected value is statics or a closed form of beam theory."""

import numpy as np
import pytest

from analysis.spring_beam import SpringBeam, lever_rule

EI = 1e5


def beam(supports_ft, vertical=np.inf, rotational=0.0):
    return SpringBeam(np.array(supports_ft, float), *np.broadcast_arrays(vertical, rotational, supports_ft)[:2], EI)


def test_a_simple_span_with_overhangs():
    loads_ft, simple = np.array([-4.0, 5, 26]), beam([0, 20], vertical=300.0)
    assert simple.reactions(loads_ft)[0] == pytest.approx(np.array([[1.2, -0.2], [0.75, 0.25], [-0.3, 1.3]]))
    assert simple.moments(loads_ft, np.array([0.0, 10])) == pytest.approx(np.array([[-4, -2], [0, 2.5], [0, -3]]))


def test_a_load_on_a_section_counts_on_its_worse_side():
    at_ft = np.array([5.0])
    assert [beam([0, 20]).shears(at_ft, at_ft, sign).item() for sign in (1, -1)] == pytest.approx([0.75, 0.25])


def test_two_continuous_spans():
    two, load_ft = beam([0, 20, 40]), np.array([10.0])
    assert two.reactions(load_ft)[0][0] == pytest.approx(np.array([13, 22, -3]) / 32)
    assert two.moments(load_ft, np.array([20.0])).item() == pytest.approx(-3 * 20 / 32)


def test_a_spring_as_stiff_as_the_beam_takes_half():
    middle = beam([0, 20, 40], vertical=np.array([np.inf, 48 * EI / 40**3, np.inf]))
    assert middle.reactions(np.array([20.0]))[0][0] == pytest.approx([0.25, 0.5, 0.25])


@pytest.mark.parametrize(("rotational", "fixity"), [(2 * EI / 20, 0.5), (np.inf, 1)])
def test_end_springs_take_their_share_of_the_fixing_moment(rotational, fixity):
    """P L / 8 over 1 + 2 EI / (k L)."""
    held, load_ft = beam([0, 20], rotational=rotational), np.array([10.0])
    assert held.reactions(load_ft)[1][0] == pytest.approx([2.5 * fixity, -2.5 * fixity])
    assert held.moments(load_ft, load_ft).item() == pytest.approx(5 - 2.5 * fixity)


def test_the_lever_rule_loads_only_the_two_nearest_supports():
    found = lever_rule(np.array([-10.0, 0, 20]), np.array([-12.0, 0, 5]))
    assert found == pytest.approx(np.array([[1.2, -0.2, 0], [0, 1, 0], [0, 0.75, 0.25]]))
