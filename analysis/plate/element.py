"""The isotropic Mindlin element, with unit flexural rigidity.

Its unknowns are the deflection w, downward, and two rotations that equal its slopes in a thin plate. Against locking,
each shear strain along a mesh line is projected in that direction. On parallelograms this is the four-node MITC element
of Bathe and Dvorkin (1985) at degree 1, and the nine-node element of Huang and Hinton (1984) at degree 2.
"""

import numpy as np

from analysis.arrays import Floats
from analysis.plate.mesh import OPERATORS, PROJECTED, SLOPE, VALUE, LineMesh, Mesh

DEFLECTION, ROTATION_X, ROTATION_Y = FIELDS = range(3)
_SHEAR_FACTOR = 5 / 6


def strains(slope: float) -> Floats:
    """Three curvatures and two shear strains, of shape (strains, fields, operators along, operators across)."""

    def term(field: int, along: int, across: int) -> Floats:
        coefficients = np.zeros((len(FIELDS), len(OPERATORS), len(OPERATORS)))
        coefficients[field, along, across] = 1
        return coefficients

    def by_x(field: int) -> Floats:
        return term(field, SLOPE, VALUE)

    def by_y(field: int) -> Floats:
        return term(field, VALUE, SLOPE) - slope * by_x(field)

    shear_along = by_x(DEFLECTION) - term(ROTATION_X, PROJECTED, VALUE)
    rotation_across = slope * term(ROTATION_X, VALUE, PROJECTED) + term(ROTATION_Y, VALUE, PROJECTED)
    shear_across = term(DEFLECTION, VALUE, SLOPE) - rotation_across
    twist = by_y(ROTATION_X) + by_x(ROTATION_Y)
    return np.array([-by_x(ROTATION_X), -by_y(ROTATION_Y), -twist, shear_along, shear_across - slope * shear_along])


def rigidities(thickness_ft: float, poisson_ratio: float) -> Floats:
    """From the strains to Mx, My and Mxy, sagging positive, and the two shears."""
    shear = 6 * _SHEAR_FACTOR * (1 - poisson_ratio) / thickness_ft**2
    matrix = np.diag([1, 1, (1 - poisson_ratio) / 2, shear, shear])
    matrix[0, 1] = matrix[1, 0] = poisson_ratio
    return matrix


def normal_moment(angles_deg: Floats) -> Floats:
    """The shares of Mx, My and Mxy in the moment on a section whose normal is turned from x towards y."""
    angles = np.radians(angles_deg)
    return np.stack([np.cos(angles) ** 2, np.sin(angles) ** 2, np.sin(2 * angles)], axis=-1)


class RowStiffness:
    """Of one row of elements across the whole plate. A line of nodes holds each field in turn."""

    def __init__(self, mesh: Mesh, rigidity: Floats) -> None:
        strain, self._degree = strains(mesh.slope), mesh.along.degree
        energy = np.einsum("sfuv,st,tgUV->uUfgvV", strain, rigidity, strain)
        across = np.tensordot(energy, mesh.across.products).transpose(0, 1, 2, 4, 3, 5)
        self._across = across.reshape(*across.shape[:2], *[len(FIELDS) * mesh.across.nodes] * 2)

    def of_length(self, length_ft: float) -> Floats:
        """Of shape (lines, lines, unknowns of a line, unknowns of a line)."""
        along = LineMesh(np.array([0, length_ft]), self._degree).products
        return np.tensordot(along, self._across, axes=([0, 1], [0, 1]))
