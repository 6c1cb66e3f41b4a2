"""Cubic elements along a line, with a value and a slope at each node."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
import scipy
from numpy.polynomial import legendre, polynomial

from analysis.arrays import Floats, Indices

Sparse: TypeAlias = Any
Orders: TypeAlias = tuple[int, int]
"""Of the derivatives of the two functions in a product."""

_SHAPES = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]], dtype=float).T
_DERIVATIVES = [polynomial.polyder(_SHAPES, order) for order in range(3)]
_GAUSS_SHARES, _GAUSS_WEIGHTS = (legendre.leggauss(4)[0] + 1) / 2, legendre.leggauss(4)[1] / 2


@dataclass(frozen=True, eq=False)
class HermiteLine:
    nodes_ft: Floats
    """Ascending. Two at one place cut the line there."""

    @property
    def unknowns(self) -> int:
        return 2 * len(self.nodes_ft)

    @cached_property
    def lengths_ft(self) -> Floats:
        return np.diff(self.nodes_ft)

    def nearest_nodes(self, stations_ft: Floats) -> Indices:
        return np.asarray(np.abs(np.subtract.outer(stations_ft, self.nodes_ft)).argmin(axis=-1))

    def elements_at(self, stations_ft: Floats) -> Indices:
        """On a node, the one ahead."""
        return np.clip(np.searchsorted(self.nodes_ft, stations_ft, side="right") - 1, 0, len(self.lengths_ft) - 1)

    def shapes(self, elements: Indices, stations_ft: Floats, order: int = 0) -> Floats:
        """Shape (4, elements, points), for stations of shape (elements, points)."""
        lengths_ft = self.lengths_ft[elements, None]
        values = polynomial.polyval((stations_ft - self.nodes_ft[elements, None]) / lengths_ft, _DERIVATIVES[order])
        values[1::2] *= lengths_ft
        return np.asarray(values / lengths_ft**order)

    def products(self, orders: Orders, weights: Floats) -> Sparse:
        """The integral of each shape function times each other, with a weight for each element."""
        elements = np.flatnonzero(self.lengths_ft)
        stations_ft, widths_ft = gauss_points(self.nodes_ft[elements], self.nodes_ft[elements + 1])
        first, second = (self.shapes(elements, stations_ft, order) for order in orders)
        blocks = np.einsum("aep,bep,ep->abe", first, second, widths_ft * weights[elements, None])
        rows, columns = np.broadcast_arrays(unknowns_of(elements)[:, None], unknowns_of(elements))
        return scipy.sparse.csr_array((blocks.ravel(), (rows.ravel(), columns.ravel())), (self.unknowns,) * 2)

    def spread(self, starts_ft: Floats, ends_ft: Floats) -> "Spread":
        """Unit loads, each in equal parts of shape (loads, parts). A part with no length is a point."""
        starts_ft, ends_ft = (each.reshape(len(each), -1) for each in (starts_ft, ends_ft))
        start_ft, end_ft, parts = starts_ft.ravel(), ends_ft.ravel(), starts_ft.shape[1]
        first, last = self.elements_at(start_ft), self.elements_at(end_ft)
        part, ahead = np.nonzero(np.arange((last - first).max() + 1) <= (last - first)[:, None])
        real = self.lengths_ft[first[part] + ahead] > 0
        part, elements = part[real], (first[part] + ahead)[real]
        stations_ft, widths_ft = gauss_points(
            np.maximum(start_ft[part], self.nodes_ft[elements]), np.minimum(end_ft[part], self.nodes_ft[elements + 1])
        )
        length_ft = (end_ft - start_ft)[part, None]
        shares = np.divide(widths_ft, length_ft, out=_GAUSS_WEIGHTS + 0 * widths_ft, where=length_ft > 0)
        values = (self.shapes(elements, stations_ft) * shares).sum(axis=2) / parts
        places = np.tile(part // parts, 4), unknowns_of(elements).ravel()
        return Spread(
            starts_ft, ends_ft, scipy.sparse.csr_array((values.ravel(), places), (len(ends_ft), self.unknowns))
        )

    def shares(self, supports_ft: Floats) -> Floats:
        """Shape (unknowns, supports): the reactions of a strip that is clamped at each support. They add up to one.

        The supports stand on nodes, and every piece of the line has one. An overhang goes whole to the nearest.
        """
        pieces = np.concatenate([[0], np.cumsum(self.lengths_ft == 0)])
        held, found = self.nearest_nodes(supports_ft), np.zeros((len(pieces), 2, len(supports_ft)))
        for node, station_ft in enumerate(self.nodes_ft):
            own = np.flatnonzero(pieces[held] == pieces[node])
            behind, ahead = own[held[own] <= node], own[held[own] > node]
            if len(behind) and len(ahead):
                bay = HermiteLine(self.nodes_ft[held[[behind[-1], ahead[0]]]])
                for order in (0, 1):
                    shapes = bay.shapes(np.zeros(1, np.intp), np.array([[station_ft]]), order)
                    found[node, order, [behind[-1], ahead[0]]] = shapes[::2].ravel()
            else:
                found[node, 0, behind[-1] if len(behind) else ahead[0]] = 1
        return found.reshape(self.unknowns, -1)


@dataclass(frozen=True, eq=False)
class Spread:
    starts_ft: Floats
    ends_ft: Floats
    on_unknowns: Sparse
    """Shape (loads, unknowns)."""


@dataclass(frozen=True, eq=False)
class Releases:
    """At each station a unit slip, for shear, or a unit kink, for sagging moment, less the cubic that fits it.

    What is left lies within one element and is zero at its nodes, so only that element's stiffness works on it.
    """

    line: HermiteLine
    stations_ft: Floats
    slips: bool

    def __getitem__(self, places: slice) -> "Releases":
        return Releases(self.line, self.stations_ft[places], self.slips)

    def under(self, loads: Spread) -> Floats:
        """Shape (loads, stations)."""
        start_ft, end_ft = (each[..., None] - self.stations_ft for each in (loads.starts_ft, loads.ends_ft))
        length_ft = end_ft - start_ft
        beyond = np.where(length_ft > 0, np.clip(end_ft / np.maximum(length_ft, 1e-12), 0, 1), end_ft > 0)
        means = beyond * self._opening((np.maximum(start_ft, 0) + end_ft) / 2, 0)
        return np.asarray(means.mean(axis=1) - loads.on_unknowns @ self._fitted)

    def products(self, orders: Orders, weights: Floats) -> Floats:
        """Shape (stations, unknowns): as `HermiteLine.products`, with a release for the second function."""
        line, places = self.line, np.arange(len(self.stations_ft))
        elements = line.elements_at(self.stations_ft)
        fitted, found = self._fitted[unknowns_of(elements), places], np.zeros((len(places), line.unknowns))
        sides = (line.nodes_ft[elements], self.stations_ft), (self.stations_ft, line.nodes_ft[elements + 1])
        for beyond, side in enumerate(sides):
            stations_ft, widths_ft = gauss_points(*side)
            release = beyond * self._opening(stations_ft - self.stations_ft[:, None], orders[1])
            release -= np.einsum("ae,aep->ep", fitted, line.shapes(elements, stations_ft, orders[1]))
            work = line.shapes(elements, stations_ft, orders[0]) * release * widths_ft
            found[places, unknowns_of(elements)] += work.sum(axis=2) * weights[elements]
        return found

    @cached_property
    def _fitted(self) -> Floats:
        """Shape (unknowns, stations)."""
        past_ft = self.line.nodes_ft[:, None] - self.stations_ft
        both = [(past_ft > 0) * self._opening(past_ft, order) for order in (0, 1)]
        return np.stack(both, axis=1).reshape(self.line.unknowns, -1)

    def _opening(self, past_ft: Floats, order: int) -> Floats:
        """Beyond the station."""
        at_station, slope = (1.0, 0.0) if self.slips else (0.0, -1.0)
        return at_station + slope * past_ft if order == 0 else np.full_like(past_ft, slope * (order == 1))


def unknowns_of(elements: Indices) -> Indices:
    """Shape (4, elements)."""
    return 2 * elements + np.arange(4)[:, None]


def gauss_points(starts_ft: Floats, ends_ft: Floats) -> tuple[Floats, Floats]:
    """Stations and the widths they stand for, of shape (ranges, 4): exact for the product of two cubics."""
    lengths_ft = (ends_ft - starts_ft)[:, None]
    return starts_ft[:, None] + lengths_ft * _GAUSS_SHARES, lengths_ft * _GAUSS_WEIGHTS
