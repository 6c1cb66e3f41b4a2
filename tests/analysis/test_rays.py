"""Rays and outlines. Every expected value is plane geometry."""

import numpy as np
import pytest

from analysis.rays import Reach, first_root, leaving_edges

SQUARE = np.array([[1.0, 1, -1, -1, 1], [-1, 1, 1, -1, -1]])[..., None]
HORSESHOE = np.array([[0.0, 3, 3, 2, 2, 1, 1, 0, 0], [0, 0, 3, 3, 1, 1, 3, 3, 0]])[..., None]
ANGLES = np.linspace(0, 2 * np.pi, 721)[:, None]
STEPS = np.array([np.cos(ANGLES), np.sin(ANGLES)])


def point(x, y):
    return np.array([[[x]], [[y]]], dtype=float)


def test_the_first_of_several_roots_is_found():
    found = first_root(lambda x: -np.cos(x), np.zeros(2), np.array([10.0, 1.0]))
    assert found == pytest.approx([np.pi / 2, 1.0])  # the second range holds none


@pytest.mark.parametrize(("step", "edge"), [((1, 0), 0), ((0.2, 1), 1), ((-1, 0.5), 2), ((0, -1), 3)])
def test_the_edge_by_which_a_ray_leaves(step, edge):
    assert [each.item() for each in leaving_edges(SQUARE, point(0.3, 0.1), point(*step))] == [edge, True]


def test_a_ray_that_leaves_and_returns_ends_where_it_first_left():
    assert [each.item() for each in leaving_edges(HORSESHOE, point(0.5, 2), point(1, 0))] == [5, True]


@pytest.mark.parametrize("step", [(1, 0), (-1, 0), (0, 1)])
def test_an_origin_outside_is_told_whichever_way_its_ray_points(step):
    assert not leaving_edges(HORSESHOE, point(1.5, 2), point(*step))[1].item()


def test_the_reach_to_an_ellipse_is_that_of_the_worse_origin():
    axes, origins = np.array([300.0, 2000.0])[:, None, None], np.array([[0.5, -0.2], [0.1, 0.6]])
    along = np.einsum("ko,kap->oap", origins, STEPS)
    distances = np.sqrt(along**2 + 1 - (origins**2).sum(axis=0)[:, None, None]) - along
    usage = Reach(axes * STEPS, axes * origins[..., None]).usage(*(axes * STEPS))
    assert usage == pytest.approx(1 / distances.min(axis=0), rel=1e-3)


def test_the_reach_is_exact_on_a_long_edge_that_crosses_an_axis():
    """As where a live load of nearly pure moment meets an interaction diagram."""
    usage = Reach(SQUARE, point(0, 0)).usage(*STEPS)
    assert usage == pytest.approx(np.abs(STEPS).max(axis=0), rel=1e-3)


def test_from_outside_every_step_is_too_long():
    assert Reach(SQUARE, point(2, 0)).usage(*(1e-3 * STEPS)).min() > 1
