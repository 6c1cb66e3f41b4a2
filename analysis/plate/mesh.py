"""A mesh of parallelograms, as the product of a mesh along the plate and one across it.

A point has the station u = x - y tan(skew). Every shape function is one of u times one of y, so every integral over
the plate is a product of two integrals along a line.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np
from numpy.polynomial import legendre, polynomial
from scipy.sparse import csr_array

from analysis.arrays import Floats, Indices

VALUE, SLOPE, PROJECTED = OPERATORS = range(3)
"""What is taken of a shape function. Projected, it keeps all but its highest Legendre term."""

Sparse: TypeAlias = "csr_array[np.float64]"

_STRIP_SHIFT_FT = 0.4  # about, between neighbouring strips of a rectangle, on a skewed mesh


@dataclass(frozen=True, eq=False)
class LineMesh:
    """Lagrange elements end to end, with evenly spaced nodes in each."""

    corners_ft: Floats
    degree: Literal[1, 2] = 2

    @cached_property
    def lengths_ft(self) -> Floats:
        return np.diff(self.corners_ft)

    @property
    def nodes(self) -> int:
        return self.degree * len(self.lengths_ft) + 1

    @property
    def nodes_ft(self) -> Floats:
        return np.interp(np.arange(self.nodes) / self.degree, np.arange(len(self.corners_ft)), self.corners_ft)

    def corner_at(self, coordinates_ft: Floats) -> Indices:
        """The nearest corner."""
        return np.searchsorted(self.corners_ft[:-1] + self.lengths_ft / 2, coordinates_ft)

    def part(self, first_corner: int, last_corner: int) -> "LineMesh":
        return LineMesh(self.corners_ft[first_corner : last_corner + 1], self.degree)

    @cached_property
    def products(self) -> Floats:
        """Integrals of two shape functions' product, of shape (operators, operators, nodes, nodes)."""
        points, weights = legendre.leggauss(self.degree + 1)
        sampled = self._sampled((points + 1) / 2)
        integrals = np.zeros((len(OPERATORS), len(OPERATORS), self.nodes, self.nodes))
        by_element = np.einsum("eoaq,epbq,q,e->eopab", sampled, sampled, weights / 2, self.lengths_ft)
        for element, block in enumerate(by_element):
            own = slice(self.degree * element, self.degree * (element + 1) + 1)
            integrals[:, :, own, own] += block
        return integrals

    @cached_property
    def at_corners(self) -> Floats:
        """Of shape (operators, corners, nodes). At a corner that two elements share, their mean."""
        sampled, element = self._sampled(np.array([0.0, 1.0])), np.arange(len(self.lengths_ft))[:, None]
        found = np.zeros((len(OPERATORS), len(self.corners_ft), self.nodes))
        for end in (0, 1):
            found[:, element + end, self._nodes_of(element[:, 0])] += sampled[..., end].transpose(1, 0, 2)
        found[:, 1:-1] /= 2
        return found

    def values(self, coordinates_ft: Floats) -> Sparse:
        """The shape functions at points, of shape (points, nodes). Off the mesh they are zero."""
        element = self._element_at(coordinates_ft)
        local = (coordinates_ft - self.corners_ft[element]) / self.lengths_ft[element]
        weights = polynomial.polyval(local, self._shapes) * (np.abs(local - 0.5) <= 0.5 + 1e-9)
        return self._rows(np.asarray(weights, dtype=float).T, self._nodes_of(element))

    def integrals(self, starts_ft: Floats, ends_ft: Floats) -> Sparse:
        """Of the shape functions over ranges, of shape (ranges, nodes). What lies off the mesh is dropped."""
        first = self._element_at(starts_ft)[:, None]
        element = first + np.arange((self._element_at(ends_ft)[:, None] - first).max() + 1)
        exists, element = element < len(self.lengths_ft), np.minimum(element, len(self.lengths_ft) - 1)
        origin_ft, length_ft = self.corners_ft[element], self.lengths_ft[element]
        before, after = (
            polynomial.polyval(np.clip((ft[:, None] - origin_ft) / length_ft, 0, 1), polynomial.polyint(self._shapes))
            for ft in (starts_ft, ends_ft)
        )
        return self._rows(np.moveaxis((after - before) * length_ft * exists, 0, -1), self._nodes_of(element))

    def means(self, centres_ft: Floats, length_ft: float) -> Sparse:
        """The nodes' shares of a unit load spread over a length."""
        if length_ft == 0:
            return self.values(centres_ft)
        shares = self.integrals(centres_ft - length_ft / 2, centres_ft + length_ft / 2)
        shares.data /= length_ft
        return shares

    @cached_property
    def _shapes(self) -> Floats:
        """Polynomials on 0 to 1, one a column."""
        return np.linalg.inv(polynomial.polyvander(np.linspace(0, 1, self.degree + 1), self.degree)).astype(float)

    def _sampled(self, local: Floats) -> Floats:
        """Of shape (elements, operators, nodes of an element, points)."""
        highest = polynomial.polyfromroots((legendre.leggauss(self.degree)[0] + 1) / 2)
        projected = self._shapes - np.outer(highest, self._shapes[-1])
        taken = [
            polynomial.polyval(local, each) for each in (self._shapes, polynomial.polyder(self._shapes), projected)
        ]
        sampled = np.tile(np.array(taken, dtype=float), (len(self.lengths_ft), 1, 1, 1))
        sampled[:, SLOPE] /= self.lengths_ft[:, None, None]
        return sampled

    def _element_at(self, coordinates_ft: Floats) -> Indices:
        return np.searchsorted(self.corners_ft[1:-1], coordinates_ft)

    def _nodes_of(self, element: Indices) -> Indices:
        return self.degree * element[..., None] + np.arange(self.degree + 1)

    def _rows(self, weights: Floats, nodes: Indices) -> Sparse:
        starts = np.arange(len(nodes) + 1) * (nodes.size // len(nodes))
        rows: Sparse = csr_array((weights.ravel(), nodes.ravel(), starts), shape=(len(nodes), self.nodes))
        rows.sum_duplicates()
        rows.eliminate_zeros()
        return rows


@dataclass(frozen=True, eq=False)
class Mesh:
    along: LineMesh
    across: LineMesh
    skew_deg: float = 0.0

    @property
    def slope(self) -> float:
        """How far x advances, for each foot of y, along a line of one station."""
        return math.tan(math.radians(self.skew_deg))

    @property
    def unknowns(self) -> int:
        """On the lines between rows of elements. Those inside a row are condensed out."""
        return 3 * len(self.along.corners_ft) * self.across.nodes

    def strips(self, width_ft: float) -> Iterator[tuple[float, float]]:
        """The offset and width of strips into which a rectangle splits, so that each is nearly a parallelogram."""
        count = 1 + round(width_ft * abs(self.slope) / _STRIP_SHIFT_FT)
        return (((strip + 0.5) * width_ft / count - width_ft / 2, width_ft / count) for strip in range(count))

    def patch_load(self, x_ft: float, y_ft: float, length_ft: float, width_ft: float) -> Floats:
        """Nodal forces of a unit load on a rectangle that is square to x, of shape (nodes along, nodes across)."""
        forces = np.zeros((self.along.nodes, self.across.nodes))
        for offset_ft, strip_ft in self.strips(width_ft):
            along = self.along.means(np.array([x_ft - self.slope * (y_ft + offset_ft)]), length_ft)
            forces += self._spread(along, y_ft + offset_ft, strip_ft) * (strip_ft / width_ft if width_ft else 1)
        return forces

    def knife_edge_load(self, x_ft: float, y_ft: float, width_ft: float) -> Floats:
        """Nodal forces of a unit load spread over a width, along a line of one station."""
        return self._spread(self.along.values(np.array([x_ft - self.slope * y_ft])), y_ft, width_ft)

    def band_load(self, y_ft: float, width_ft: float) -> Floats:
        """Nodal forces of a unit load a foot along the whole plate, spread over a width, which may be nil."""
        along = self.along.integrals(self.along.corners_ft[:1], self.along.corners_ft[-1:])
        return self._spread(along, y_ft, width_ft)

    def _spread(self, along: Sparse, y_ft: float, width_ft: float) -> Floats:
        """From one load's shares along the plate, its nodal forces when it is spread over a width."""
        return np.asarray((along.T @ self.across.means(np.array([y_ft]), width_ft)).toarray())
