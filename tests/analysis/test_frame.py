"""The plane frame. Every expected value is a closed form (Timoshenko and Gere, for buckling)."""

import numpy as np
import pytest
from scipy.optimize import brentq

from analysis.frame import MOMENT, SHEAR, THRUST, Frame, Prestress, UnstableError

SPAN, RISE, EI, COUNT = 100.0, 20.0, 5e5, 80
X = np.linspace(-SPAN / 2, SPAN / 2, COUNT + 1)
Y = RISE * (1 - (2 * X / SPAN) ** 2)
UNLOADED = np.zeros((1, COUNT + 1, 2))


def arch(fixed, hinge=None):
    """A parabola that does not shorten, with I = Ic sec θ as the closed forms have it."""
    secants = np.hypot(1, np.diff(Y) / np.diff(X))
    return Frame(np.column_stack([X, Y]), np.full(COUNT, 1e10), EI * secants, fixed, hinge)


def beam(fixed):
    return Frame(np.column_stack([X, 0 * X]), np.full(COUNT, 1e6), np.full(COUNT, EI), fixed)


def unit_load(node):
    loads = UNLOADED.copy()
    loads[0, node, 1] = -1
    return loads


def horizontal_thrust(response):
    return response.end_forces[0, 0, 0, 0]


def pressed(thrust_kip):
    return Prestress(np.broadcast_to(thrust_kip, COUNT), np.zeros(COUNT + 1))


@pytest.mark.parametrize("node", [8, 20, 40])
def test_a_three_hinged_arch_obeys_statics(node):
    response, share = arch(False, COUNT // 2).solve(unit_load(node)), node / COUNT
    thrust = share * SPAN / (2 * RISE)
    simple = (1 - share) * (X - X[0]) - np.maximum(X - X[node], 0)
    assert response.at_nodes[MOMENT, 0] == pytest.approx(simple - thrust * Y, abs=1e-5)
    assert response.end_forces[0, 0, 0, :2] == pytest.approx([thrust, 1 - share], rel=1e-5)
    on_slope = response.resolved(np.broadcast_to([0.8, 0.6], (COUNT, 2, 2)))[[THRUST, SHEAR], 0, 0, 0]
    assert on_slope == pytest.approx([0.8 * thrust + 0.6 * (1 - share), 0.8 * (1 - share) - 0.6 * thrust], rel=1e-5)


@pytest.mark.parametrize("node", [10, 20, 40])
def test_the_thrust_and_fixing_moment_of_a_parabolic_arch(node):
    k, pinned, fixed = node / COUNT, arch(False).solve(unit_load(node)), arch(True).solve(unit_load(node))
    assert horizontal_thrust(pinned) == pytest.approx(5 * SPAN / (8 * RISE) * (k - 2 * k**3 + k**4), rel=1e-3)
    assert horizontal_thrust(fixed) == pytest.approx(15 * SPAN / (4 * RISE) * k**2 * (1 - k) ** 2, rel=1e-3)
    assert fixed.at_nodes[MOMENT, 0, 0] == pytest.approx(SPAN * k * (1 - k) ** 2 * (5 * k - 2) / 2, rel=1e-3)


def test_a_parabola_carries_a_uniform_load_by_thrust_alone():
    response = arch(True).solve(UNLOADED, -np.diff(X))
    assert horizontal_thrust(response) == pytest.approx(SPAN**2 / (8 * RISE), rel=1e-4)
    assert np.abs(response.at_nodes[MOMENT]).max() < 1.1 * (SPAN / COUNT) ** 2 / 12  # of a member between its ends


@pytest.mark.parametrize(("fixed", "factor"), [(False, 15 / 8), (True, 45 / 4)])
def test_the_thrust_of_an_imposed_strain(fixed, factor):
    response = arch(fixed).solve(UNLOADED, strains=1e-3)
    assert horizontal_thrust(response) == pytest.approx(factor * EI * 1e-3 / RISE**2, rel=1e-3)


def test_a_three_hinged_arch_expands_freely():
    response = arch(False, COUNT // 2).solve(UNLOADED, strains=1e-3)
    assert abs(horizontal_thrust(response)) < 1e-3
    assert response.displacements_ft[0, COUNT // 2, 1] == pytest.approx(1e-3 * (SPAN**2 / 4 + RISE**2) / RISE)


@pytest.mark.parametrize(("fixed", "factor"), [(False, 1), (True, 4)])
def test_euler_buckling(fixed, factor):
    multiplier, shape = beam(fixed).buckling(pressed(1.0))
    assert multiplier == pytest.approx(factor * np.pi**2 * EI / SPAN**2, rel=1e-5)
    assert shape[:, 1] == pytest.approx(np.cos(np.pi * X / SPAN) ** np.sqrt(factor), abs=1e-4)


@pytest.mark.parametrize("fixed", [False, True])
def test_a_shallow_circular_arch_buckles_sideways_under_a_uniform_thrust(fixed):
    """N = (k² - 1) EI / R², with k α = π if pinned and k tan α = tan kα if fixed. The arch is shallow."""
    radius, half_angle = 500.0, 0.1
    angles = np.linspace(-half_angle, half_angle, COUNT + 1)
    ring = Frame(
        radius * np.column_stack([np.sin(angles), np.cos(angles)]), np.full(COUNT, 1e9), np.full(COUNT, EI), fixed
    )
    k = brentq(lambda k: k * np.tan(half_angle) - np.tan(k * half_angle), 32, 47) if fixed else np.pi / half_angle
    multiplier, shape = ring.buckling(pressed(1.0))
    assert multiplier == pytest.approx((k**2 - 1) * EI / radius**2, rel=0.005)
    assert shape[:, 1] == pytest.approx(-shape[::-1, 1], abs=1e-4)


def test_a_beam_column_is_magnified_by_tan_u_over_u():
    u = 1.2
    response = beam(False).solve(unit_load(COUNT // 2), prestress=pressed(EI * (2 * u / SPAN) ** 2))
    assert response.at_nodes[MOMENT, 0, COUNT // 2] == pytest.approx(SPAN / 4 * np.tan(u) / u, rel=1e-6)


def test_a_sway_spring_shares_a_load_with_the_members():
    springs, push = np.zeros(COUNT + 1), -unit_load(COUNT // 2)[..., ::-1]
    springs[COUNT // 2] = -1e4
    response = beam(False).solve(push, prestress=Prestress(np.zeros(COUNT), springs))
    assert response.displacements_ft[0, COUNT // 2, 0] == pytest.approx(1 / (4e6 / SPAN - 1e4))


def test_second_order_settles_below_the_buckling_load_and_is_refused_above_it():
    frame, weights = arch(False), -np.diff(X)
    multiplier = frame.buckling(pressed(frame.solve(UNLOADED, weights).thrust_kip[0]))[0]
    response, prestress = frame.settle(UNLOADED[0], 0.95 * multiplier * weights, pressed(0.0))
    assert prestress.thrust_kip == pytest.approx(response.thrust_kip[0])
    with pytest.raises(UnstableError):
        frame.settle(UNLOADED[0], 1.05 * multiplier * weights, pressed(0.0))


def test_a_frame_in_tension_never_buckles_at_a_load_that_matters():
    assert beam(False).buckling(pressed(np.repeat([-1.0, 1e-6], COUNT // 2)))[0] > 1e6
