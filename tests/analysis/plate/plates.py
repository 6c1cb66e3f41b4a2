"""Plates to test on, and their direct solution under loads."""

import math
from itertools import pairwise

import numpy as np

from analysis.beam import Beam
from analysis.plate.mesh import LineMesh, Mesh
from analysis.plate.solver import Plate, Sections, line_supports
from analysis.plate.surfaces import Axle

AXLE = Axle(gauge_ft=6.0, patch_length_ft=10 / 12, patch_width_ft=20 / 12)


def divided(lines_ft, size_ft):
    """Corners on each of these lines, and evenly between them."""
    parts = (
        np.linspace(start, end, math.ceil((end - start) / size_ft - 1e-9), endpoint=False)
        for start, end in pairwise(sorted(lines_ft))
    )
    return np.concatenate([*parts, [max(lines_ft)]])


def mesh_of(spans_ft, width_ft, size_ft, skew_deg=0.0, degree=2, stations_ft=(), offsets_ft=()):
    along = divided([*Beam(spans_ft).supports_ft, *stations_ft], size_ft)
    across = divided([-width_ft / 2, width_ft / 2, *offsets_ft], size_ft)
    return Mesh(LineMesh(along, degree), LineMesh(across, degree), skew_deg)


def slab(mesh, spans_ft, thickness_ft=1.5, poisson_ratio=0.19):
    return Plate(mesh, thickness_ft, poisson_ratio, line_supports(mesh, Beam(spans_ft).supports_ft))


def sections_at(mesh, *places):
    """Each place is a station, a y and an angle, and goes to the nearest corner."""
    stations_ft, offsets_ft, angles_deg = np.array(places, dtype=float).T
    return Sections(mesh.along.corner_at(stations_ft), mesh.across.corner_at(offsets_ft), angles_deg)


def unit_pressure(mesh):
    right_ft, left_ft = mesh.across.corners_ft[[0, -1]]
    return mesh.band_load((right_ft + left_ft) / 2, left_ft - right_ft) * (left_ft - right_ft)


def unit_axle(mesh, x_ft, y_ft):
    wheels_ft = (y_ft - AXLE.gauge_ft / 2, y_ft + AXLE.gauge_ft / 2)
    return sum(mesh.patch_load(x_ft, each, AXLE.patch_length_ft, AXLE.patch_width_ft) for each in wheels_ft) / 2


def solve(plate, forces):
    """Deflections, and Mx, My and Mxy, at the corners."""
    displacements, mesh = plate.displacements(forces[..., None]), plate.mesh
    return displacements[:: mesh.along.degree, 0, :: mesh.across.degree, 0], plate.moments(displacements)[0]


def moments_at(plate, sections, loads):
    """Of shape (loads, sections)."""
    return np.array([sections.moments(each) for each in plate.moments(plate.displacements(np.stack(loads, axis=-1)))])
