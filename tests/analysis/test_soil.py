"""Closed forms and invariants of the plane-strain soil and of its mesh."""

from functools import cache

import numpy as np
import pytest

from analysis.frame import MOMENT, Frame
from analysis.soil import Soil
from analysis.soil_mesh import MeshError, SoilMesh

RADIUS_FT, COVER_FT, BEYOND_FT, MODULUS_KSF = 6.0, 3.0, 20.0, 3000.0


def ring(rise_ft=RADIUS_FT, degrees=90, members=40):
    """Past 90 degrees it overhangs its ends."""
    angles = np.radians(np.linspace(-degrees, degrees, members + 1))
    return np.column_stack([RADIUS_FT * np.sin(angles), rise_ft * (np.cos(angles) - np.cos(angles[0]))])


def mesh_over(ring_ft, cover_ft=COVER_FT, members_in_size=1.5):
    member_ft = np.hypot(*np.diff(ring_ft, axis=0).T).mean()
    return SoilMesh.over(ring_ft, cover_ft, BEYOND_FT, members_in_size * member_ft)


def area_ft2(outlines_ft):
    x_ft, y_ft = np.moveaxis(outlines_ft, -1, 0)
    return np.abs((x_ft * np.roll(y_ft, 1, -1) - y_ft * np.roll(x_ft, 1, -1)).sum(axis=-1)) / 2


def frame_of(ring_ft, fixed=True):
    members = np.ones(len(ring_ft) - 1)
    return Frame(ring_ft, 3e5 * members, 1e4 * members, fixed)


@cache
def loaded(fixed=True, modulus_ksf=MODULUS_KSF, members_in_size=1.5):
    soil = Soil(mesh_over(ring(), members_in_size=members_in_size), modulus_ksf, 0.3)
    return soil.surface_loads(frame_of(ring(), fixed))


@pytest.mark.parametrize("cover_ft", [0.05, 3, 40])
@pytest.mark.parametrize("ring_ft", [ring(), ring(1.5), ring(15), ring(degrees=30), ring(degrees=110)])
def test_the_mesh_fills_the_soil_once_and_follows_the_ring(ring_ft, cover_ft):
    mesh = mesh_over(ring_ft, cover_ft)
    corners_ft, middles_ft = mesh.points_ft[mesh.triangles[:, :3]], mesh.points_ft[mesh.triangles[:, 3:]]
    box_ft2 = 2 * (ring_ft[-1, 0] + BEYOND_FT) * (ring_ft[:, 1].max() + cover_ft)
    assert area_ft2(corners_ft).sum() == pytest.approx(box_ft2 - area_ft2(ring_ft))
    assert area_ft2(corners_ft).min() > 1e-6
    assert np.allclose(middles_ft, (corners_ft.sum(axis=1, keepdims=True) - corners_ft) / 2)
    assert np.allclose(mesh.points_ft[mesh.ring_middles], (ring_ft[1:] + ring_ft[:-1]) / 2)
    assert len(np.unique(mesh.triangles)) == len(np.unique(mesh.points_ft.round(7), axis=0))


@pytest.mark.parametrize(("node", "y_ft"), [(-2, -0.1), (-10, RADIUS_FT + COVER_FT)])
def test_a_ring_that_leaves_the_soil_is_refused(node, y_ft):
    ring_ft = ring()
    ring_ft[[node, -1 - node], 1] = y_ft
    with pytest.raises(MeshError):
        mesh_over(ring_ft)


def test_rigid_movements_take_no_force():
    mesh = mesh_over(ring())
    x_ft, y_ft = mesh.points_ft.T
    forces_kip = Soil(mesh, MODULUS_KSF, 0.3).stiffness() @ np.column_stack([1 - y_ft, 2 + x_ft]).ravel()
    assert np.abs(forces_kip).max() < 1e-6


@pytest.mark.parametrize("ratio", [0, 0.3, 0.49])
def test_uniform_strain_stores_the_energy_of_hookes_law(ratio):
    mesh, (along, up, shear) = mesh_over(ring()), (0.002, -0.005, 0.003)
    moved_ft = (mesh.points_ft @ [[along, 0], [shear, up]]).ravel()
    normal = (1 - ratio) * (along**2 + up**2) + 2 * ratio * along * up
    density_ksf = MODULUS_KSF / (1 + ratio) * (normal / (1 - 2 * ratio) + shear**2 / 2)
    whole_ft2 = area_ft2(mesh.points_ft[mesh.triangles[:, :3]]).sum()
    work = moved_ft @ Soil(mesh, MODULUS_KSF, ratio).stiffness() @ moved_ft
    assert work == pytest.approx(density_ksf * whole_ft2)


def test_pure_bending_is_in_balance_at_every_inner_point():
    """Six-node triangles hold its quadratic displacements exactly."""
    mesh, ratio = mesh_over(ring()), 0.3
    x_ft, y_ft = mesh.points_ft.T
    moved_ft = np.column_stack([x_ft * y_ft, -(x_ft**2 + ratio / (1 - ratio) * y_ft**2) / 2])
    forces_kip = (Soil(mesh, 1.0, ratio).stiffness() @ moved_ft.ravel()).reshape(-1, 2)
    inner = (np.abs(x_ft) < x_ft.max() - 1e-6) & (y_ft > 1e-6) & (np.hypot(x_ft, y_ft) > RADIUS_FT + 1e-6)
    assert np.abs(forces_kip[inner]).max() < 1e-8 < np.abs(forces_kip).max()


@pytest.mark.parametrize("fixed", [True, False])
def test_mirrored_loads_have_mirrored_effects_and_the_supports_hold(fixed):
    surface_ft, response = loaded(fixed)
    moments = response.at_nodes[MOMENT]
    assert np.allclose(surface_ft, -surface_ft[::-1])
    assert np.allclose(moments, moments[::-1, ::-1], atol=1e-8)
    assert not response.displacements_ft[:, [0, -1]].any()
    assert (np.abs(moments[:, 0]).max() > 1e-8) == fixed


def test_stiffer_soil_leaves_the_crown_less_moment():
    peaks = [loaded(modulus_ksf=each)[1].at_nodes[MOMENT, :, 20].max() for each in (300, MODULUS_KSF, 30_000)]
    assert peaks[0] > peaks[1] > peaks[2] > 0


def test_soft_soil_over_a_low_ring_passes_a_uniform_load_straight_down():
    """A confined layer on a rigid base carries the surface's pressure, so each support takes it over half the span."""
    ring_ft = ring(0.05)
    surface_ft, response = Soil(mesh_over(ring_ft), 1e-3, 0.0).surface_loads(frame_of(ring_ft))
    # The first member does not carry the half of its load that goes straight to the support.
    carried_ft = -(ring_ft[0, 0] + ring_ft[1, 0]) / 2
    assert np.trapezoid(response.end_forces[:, 0, 0, 1], surface_ft) == pytest.approx(carried_ft, rel=0.01)


def test_a_load_between_the_surfaces_nodes_acts_as_on_a_finer_mesh():
    x_ft = np.linspace(-3, 3, 61)
    usual, fine = (
        np.interp(x_ft, surface_ft, response.at_nodes[MOMENT, :, 20])
        for surface_ft, response in (loaded(), loaded(members_in_size=0.5))
    )
    assert usual == pytest.approx(fine, abs=0.01 * fine.max())
