"""The plate against closed forms: classical plates, beams, and the rate at which a mesh approaches them.

The flexural rigidity is 1 throughout, so on a unit side under a unit pressure the results are the tabulated factors.
"""

import math

import numpy as np
import pytest

from analysis.beam import Beam
from analysis.plate.element import DEFLECTION, ROTATION_X, ROTATION_Y, RowStiffness, rigidities
from analysis.plate.mesh import LineMesh, Mesh
from analysis.plate.solver import Plate, line_supports
from tests.analysis.plate.plates import mesh_of, slab, solve, unit_pressure
from tests.analysis.stiffness_beam import ordinates

SHEAR_FACTOR = 5 / 6


def rhombus(sides_held, skew_deg=0.0, twist_held=False, elements=32, degree=2, thickness=0.01):
    """Deflections and moments of a plate with unit sides under a unit pressure, for a Poisson's ratio of 0.3."""
    corners = np.linspace(0, 1, elements + 1)
    across = (corners - 0.5) * math.cos(math.radians(skew_deg))
    mesh = Mesh(LineMesh(corners, degree), LineMesh(across, degree), skew_deg)
    held = line_supports(mesh, np.array([0.0, 1.0]))
    held[:, DEFLECTION, [0, -1]] |= sides_held == 4
    held[[0, -1], ROTATION_Y] = held[:, ROTATION_X, [0, -1]] = twist_held
    return solve(Plate(mesh, thickness, 0.3, held), unit_pressure(mesh))


def principal(moments):
    mx, my, mxy = moments
    return np.linalg.eigvalsh([[mx, mxy], [mxy, my]])[::-1]


def navier(positions, thickness):
    """Deflection, Mx, My and Mxy of the Mindlin square with its edge twist held, on a grid, by the double sine series.

    The moments are the thin plate's, and shear adds (Mx + My) / (1 + nu) / (k G h) to the deflection.
    """
    a = np.pi * np.arange(1, 800, 2)[:, None]
    b, nu = a.T, 0.3
    thin, sines, cosines = 16 / (a * b * (a**2 + b**2) ** 2), np.sin(a * positions), np.cos(a * positions)
    w, mx, my = (sines.T @ (thin * factor) @ sines for factor in (1, a**2 + nu * b**2, b**2 + nu * a**2))
    mxy = -(1 - nu) * cosines.T @ (thin * a * b) @ cosines
    shear_rigidity = SHEAR_FACTOR * 6 * (1 - nu) / thickness**2
    return np.array([w + (mx + my) / (1 + nu) / shear_rigidity, mx, my, mxy])


def summed_across(mesh, moments):
    return np.trapezoid(moments[0], mesh.across.corners_ft)


@pytest.mark.parametrize("degree", [1, 2])
def test_square_on_four_sides(degree):
    """Timoshenko and Woinowsky-Krieger (1959)."""
    w, moments = rhombus(4, twist_held=True, degree=degree)
    assert [w[16, 16], *moments[:2, 16, 16]] == pytest.approx([0.00406, 0.0479, 0.0479], rel=0.005)


def test_square_on_four_sides_that_may_twist():
    """An independent solver: 32 x 32 eight-node elements. Freeing the twist can only soften the plate."""
    w, moments = rhombus(4)
    assert [w[16, 16], *moments[:2, 16, 16]] == pytest.approx([0.004099, 0.04821, 0.04821], rel=0.01)
    assert w[16, 16] > 1.002 * navier(0.5, 0.01)[0].item()


def test_square_with_two_free_sides():
    """Timoshenko and Woinowsky-Krieger (1959)."""
    w, moments = rhombus(2)
    found = [w[16, 16], *moments[:2, 16, 16], *moments[0, 16, [0, -1]]]
    assert found == pytest.approx([0.01309, 0.1225, 0.0271, 0.1318, 0.1318], rel=0.015)


def test_razzaques_rhombus():
    """The deflection is from Razzaque (1973), and the moment from 32 x 32 eight-node elements."""
    w, moments = rhombus(2, skew_deg=30)
    assert [w[16, 16], principal(moments[:, 16, 16])[0]] == pytest.approx([0.007945, 0.0965], rel=0.01)


def test_morleys_rhombus():
    """Morley (1963). The obtuse corners are singular, hence the wide tolerance."""
    w, moments = rhombus(4, skew_deg=60)
    assert [w[16, 16], *principal(moments[:, 16, 16])] == pytest.approx([0.000408, 0.0191, 0.0108], rel=0.05)


@pytest.mark.parametrize("thickness", [0.1, 0.001])
@pytest.mark.parametrize(("degree", "deflection_order"), [(1, 2), (2, 4)])
def test_errors_fall_at_the_theoretical_rate(degree, deflection_order, thickness):
    """Against Navier's series, at the quarter points. A moment at a corner is of second order at either degree."""
    exact, errors = navier(np.array([0.25, 0.5, 0.75]), thickness), []
    for elements in (8, 16, 32):
        w, moments = rhombus(4, twist_held=True, elements=elements, degree=degree, thickness=thickness)
        quarters = slice(elements // 4, -1, elements // 4)
        found = np.array([w, *moments])[:, quarters, quarters]
        errors.append(np.abs(found - exact).max(axis=(1, 2)) / np.abs(exact).max(axis=(1, 2)))
    orders = -np.diff(np.log2(errors), axis=0)
    assert np.all(orders > np.array([deflection_order, 2, 2, 2]) - 0.15)
    assert errors[-1].max() < 0.002


@pytest.mark.parametrize(("degree", "tolerance"), [(1, 0.02), (2, 0.001)])
def test_a_very_thin_plate_does_not_lock(degree, tolerance):
    """Navier's series, with elements over a thousand times as long as they are thick."""
    w, _ = rhombus(4, twist_held=True, elements=8, degree=degree, thickness=1e-4)
    assert w[4, 4] == pytest.approx(navier(0.5, 1e-4)[0].item(), rel=tolerance)


@pytest.mark.parametrize("degree", [1, 2])
def test_a_very_thin_skewed_plate_does_not_lock(degree):
    """Razzaque (1973)."""
    w, _ = rhombus(2, skew_deg=30, elements=16, degree=degree, thickness=1e-4)
    assert w[8, 8] == pytest.approx(0.007945, rel=0.02)


@pytest.mark.parametrize(("degree", "size_ft"), [(1, 0.5), (2, 1)])
def test_without_poissons_ratio_a_right_slab_bends_as_a_beam(degree, size_ft):
    """Closed form: q L^2 / 8, all the way across."""
    mesh = mesh_of((30.0,), 24, size_ft, degree=degree, offsets_ft=[-7.3, 2.2])
    mx, my, mxy = solve(slab(mesh, (30.0,), poisson_ratio=0), unit_pressure(mesh))[1]
    assert mx[len(mx) // 2] == pytest.approx(30**2 / 8, rel=0.002)
    assert np.abs([my, mxy]).max() < 1e-6


@pytest.mark.parametrize("thickness_ft", [0.1, 2.5, 5.0])
def test_a_thick_slab_deflects_as_timoshenkos_beam(thickness_ft):
    """Closed form: shear adds M / (k G A), which in the thickest is a third of the whole."""
    mesh, shear_rigidity = mesh_of((10.0,), 4, 1), SHEAR_FACTOR * 6 / thickness_ft**2
    plate = slab(mesh, (10.0,), thickness_ft, poisson_ratio=0)
    uniform, at_midspan = (solve(plate, each)[0][5] for each in (unit_pressure(mesh), 4 * mesh.patch_load(5, 0, 0, 4)))
    assert uniform == pytest.approx(5 * 10**4 / 384 + 10**2 / 8 / shear_rigidity, rel=1e-6)
    assert at_midspan == pytest.approx(10**3 / 48 + 10 / 4 / shear_rigidity, rel=1e-6)


@pytest.mark.parametrize("poisson_ratio", [0.19, 0.45])
@pytest.mark.parametrize("spans_ft", [(24.0,), (16.0, 24.0, 20.0)])
def test_moments_summed_across_are_in_equilibrium(spans_ft, poisson_ratio):
    """Statics: in each span, the simple beam's moment on top of a straight line between the supports' moments."""
    beam, mesh = Beam(spans_ft), mesh_of(spans_ft, 12, 0.5)
    plate, stations_ft = slab(mesh, spans_ft, poisson_ratio=poisson_ratio), mesh.along.corners_ft
    span = beam.span_at(stations_ft)
    behind_ft, ahead_ft = stations_ft - beam.supports_ft[span], beam.supports_ft[span + 1] - stations_ft
    under_point = (span == 0) * np.minimum(behind_ft * (spans_ft[0] - 9), ahead_ft * 9) / spans_ft[0]
    for forces, simple, tolerance in (
        (unit_pressure(mesh), 12 * behind_ft * ahead_ft / 2, 0.002),
        (mesh.patch_load(9, 2, 0, 0), under_point, 0.01),  # the sum passes through a singular peak
    ):
        total = summed_across(mesh, solve(plate, forces)[1])
        at_piers = total[mesh.along.corner_at(beam.supports_ft[1:-1])]
        expected = simple + np.interp(stations_ft, beam.supports_ft, [0, *at_piers, 0])
        assert total == pytest.approx(expected, abs=tolerance * simple.max())


@pytest.mark.parametrize(("poisson_ratio", "tolerance"), [(0, 0.005), (0.19, 0.01)])
def test_moments_summed_across_a_continuous_slab_are_the_beams(poisson_ratio, tolerance):
    """The direct-stiffness beam. It has no shear strain, so the slab is thin; only at nu = 0 are the two alike."""
    spans_ft = (16.0, 24.0, 20.0)
    mesh = mesh_of(spans_ft, 12, 0.5)
    plate, stations_ft = slab(mesh, spans_ft, 0.25, poisson_ratio), mesh.along.corners_ft
    loads_ft = [25, *np.arange(0.125, 60, 0.25)]
    lines = np.array([ordinates(spans_ft, station_ft, "moment", loads_ft) for station_ft in stations_ft])
    for forces, expected in (
        (mesh.patch_load(25, 2, 0, 0), lines[:, 0]),
        (unit_pressure(mesh), 12 * 0.25 * lines[:, 1:].sum(axis=1)),
    ):
        total = summed_across(mesh, solve(plate, forces)[1])
        assert total == pytest.approx(expected, abs=tolerance * np.abs(expected).max())


@pytest.mark.parametrize("skew_deg", [0, 40])
@pytest.mark.parametrize("elements_across", [1, 3])
@pytest.mark.parametrize("degree", [1, 2])
def test_only_rigid_motions_are_free_of_energy(degree, elements_across, skew_deg):
    """A free plate has three: a lift and two tilts. A fourth would be a spurious mechanism."""
    along, across = np.array([0, 1.3]), np.linspace(0, elements_across, elements_across + 1)
    mesh = Mesh(LineMesh(along, degree), LineMesh(across, degree), skew_deg)
    blocks = RowStiffness(mesh, rigidities(0.5, 0.19)).of_length(1.3)
    stiffness = np.block([list(row) for row in blocks])
    np.testing.assert_allclose(stiffness, stiffness.T, atol=1e-10)
    assert (np.linalg.eigvalsh(stiffness) < 1e-4).sum() == 3

    u, y = np.meshgrid(np.linspace(*along, degree + 1), np.linspace(0, across[-1], mesh.across.nodes), indexing="ij")
    for lift, tilt_x, tilt_y in np.eye(3):
        w = lift + tilt_x * (u + math.tan(math.radians(skew_deg)) * y) + tilt_y * y
        motion = np.stack([w, np.full_like(w, tilt_x), np.full_like(w, tilt_y)], axis=1)
        assert np.abs(stiffness @ motion.ravel()).max() < 1e-10


@pytest.mark.parametrize("skew_deg", [0, 30])
@pytest.mark.parametrize("degree", [1, 2])
@pytest.mark.parametrize("supports_ft", [[], [0.0], [6.0]])
def test_a_plate_on_fewer_than_two_supports_is_refused(supports_ft, degree, skew_deg):
    mesh = mesh_of((12.0,), 8, 2, skew_deg, degree)
    with pytest.raises(ArithmeticError, match="not held"):
        Plate(mesh, 1.5, 0.19, line_supports(mesh, np.array(supports_ft)))
