"""A thin plate on beams and springs, in conforming Hermite rectangles, and the influence surfaces of its cuts.

Loads act downward, sagging is positive, and shear is positive just past a first support. A cut's force is that of a
beam together with its share of the plate. Its surface is the release itself, held exactly, plus the mesh's answer to it
(Müller-Breslau). So shear jumps at the cut on any mesh, and cuts whose shares add up to one add up to statics.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
import scipy

from analysis.arrays import Flags, Floats
from analysis.hermite import HermiteLine, Orders, Releases, Sparse, Spread
from analysis.plate.chain import Chain, Link

Axis = Literal[0, 1]
"""x or y."""


class Beams(NamedTuple):
    """Parallel, on lines of the grid from end to end, and with no stiffness in torsion."""

    at_ft: Floats
    flexural_kip_ft2: Floats
    """Beyond the plate's own."""


class Springs(NamedTuple):
    """On nodes of one line of constant x."""

    x_ft: float
    y_ft: Floats
    vertical_kip_per_ft: Floats
    """Infinite for a rigid support."""
    rotational_kip_ft: Floats
    """About the x axis."""


@dataclass(frozen=True, eq=False)
class Cuts:
    """Sections of one beam."""

    axis: Axis
    """That the beam runs along."""
    releases: Releases
    share: Floats
    """Of the plate beside the beam: a column of the other axis's `HermiteLine.shares`."""

    def __len__(self) -> int:
        return len(self.releases.stations_ft)

    def __getitem__(self, places: slice) -> "Cuts":
        return replace(self, releases=self.releases[places])


@dataclass(frozen=True, eq=False)
class Surfaces:
    cuts: Cuts
    answers: Floats
    """Shape (cuts, unknowns along x, unknowns along y)."""

    def of_each(self, along_x: Spread, along_y: Spread) -> Floats:
        """Shape (loads, cuts), for unit loads on rectangles: the first spread along x with the first along y."""
        by_x, by_y = self._released(along_x, along_y)
        on_y = along_y.on_unknowns.toarray()
        by_mesh = [((along_x.on_unknowns @ each) * on_y).sum(axis=1) for each in self.answers]
        return np.asarray(np.column_stack(by_mesh) + by_x * by_y)

    def on_grid(self, cut: int, along_x: Spread, along_y: Spread) -> Floats:
        """Of one cut, for every spread along x with every one along y."""
        by_x, by_y = Surfaces(self.cuts[cut : cut + 1], self.answers)._released(along_x, along_y)
        found: Floats = along_x.on_unknowns @ (along_y.on_unknowns @ self.answers[cut].T).T
        felt = np.flatnonzero(by_x)
        found[felt] += by_x[felt] * by_y.T
        return found

    def _released(self, *spreads: Spread) -> Iterator[Floats]:
        for axis, spread in enumerate(spreads):
            along = axis == self.cuts.axis
            yield self.cuts.releases.under(spread) if along else spread.on_unknowns @ self.cuts.share[:, None]


class _Factor(NamedTuple):
    """Along one axis, of a term of the stiffness, which is a sum of Kronecker products."""

    matrix: Sparse
    integral: tuple[Orders, Floats] | None = None
    """None for what stands on nodes."""


@dataclass(frozen=True, eq=False)
class RibbedPlate:
    """On line supports at both ends of x. Beyond its edges only the beams along y go on."""

    lines: tuple[HermiteLine, HermiteLine]
    edges_ft: tuple[float, float]
    rigidity_kip_ft: float
    poisson_ratio: float
    beams: tuple[Beams, Beams]
    """Those that run along x, and along y."""
    springs: Sequence[Springs]

    @property
    def unknowns(self) -> int:
        return self.lines[0].unknowns * self.lines[1].unknowns

    @property
    def memory_mb(self) -> float:
        """Two square blocks of the stiffness for each node along x, and two of its factor."""
        return 4 * 8 * self.unknowns * self._block / 1e6

    def surfaces(self, cuts: Cuts) -> Surfaces:
        terms = [(term[cuts.axis].integral, term[1 - cuts.axis].matrix) for term in self._terms]
        works = [(cuts.releases.products(*along), beside @ cuts.share) for along, beside in terms if along]
        on_cut, on_share = (np.array(each) for each in zip(*works, strict=True))
        loads = -np.tensordot(on_cut, on_share, (0, 0)).transpose((1, 2, 0) if cuts.axis == 0 else (2, 1, 0))
        by_node = loads.reshape(-1, self._block, len(cuts))
        loaded = {int(node): by_node[node] for node in np.flatnonzero(by_node.any(axis=(1, 2)))}
        solved = self._chain.solve(loaded or {0: by_node[0]}, range(len(by_node) - 1), self._block)
        return Surfaces(cuts, np.ascontiguousarray(np.moveaxis(solved.reshape(loads.shape), 2, 0)))

    @property
    def _block(self) -> int:
        return 2 * self.lines[1].unknowns

    @cached_property
    def _terms(self) -> list[tuple[_Factor, _Factor]]:
        along, across = self.lines
        middles_ft = across.nodes_ft[:-1] + across.lengths_ft / 2
        plate = self.rigidity_kip_ft * ((middles_ft > self.edges_ft[0]) & (middles_ft < self.edges_ft[1]))
        poisson, twist = self.poisson_ratio, 2 * (1 - self.poisson_ratio)
        energy = [((2, 2), (0, 0), 1.0), ((0, 0), (2, 2), 1.0), ((1, 1), (1, 1), twist)]
        energy += [((2, 0), (0, 2), poisson), ((0, 2), (2, 0), poisson)]
        terms = [(_integral(along, in_x, 1.0), _integral(across, in_y, share * plate)) for in_x, in_y, share in energy]
        terms.append((_integral(along, (2, 2), 1.0), _on_nodes(across, *self.beams[0])))
        terms.append((_on_nodes(along, *self.beams[1]), _integral(across, (2, 2), 1.0)))
        for x_ft, y_ft, vertical, rotational in self.springs:
            springs = _on_nodes(across, y_ft, np.where(np.isfinite(vertical), vertical, 0.0), rotational)
            terms.append((_on_nodes(along, np.array([x_ft]), np.ones(1)), springs))
        return terms

    @cached_property
    def _chain(self) -> Chain:
        in_x = [term[0].matrix.toarray() for term in self._terms]
        in_y, size = np.array([term[1].matrix.toarray() for term in self._terms]), self._block

        def block(row: int, column: int) -> Floats:
            pairs = np.array([each[2 * row : 2 * row + 2, 2 * column : 2 * column + 2] for each in in_x])
            used = pairs.any(axis=(1, 2))
            return np.tensordot(pairs[used], in_y[used], (0, 0)).swapaxes(1, 2).reshape(size, size)

        own, nothing = [block(node, node) for node in range(len(self.lines[0].nodes_ft))], np.zeros((size, size))
        links = [
            Link((own[node], own[-1] if node == len(own) - 2 else nothing), block(node, node + 1))
            for node in range(len(own) - 1)
        ]
        return Chain(links, self._supported() | np.array([np.diag(each) == 0 for each in own]))

    def _supported(self) -> Flags:
        along, across = self.lines
        held = np.zeros((len(along.nodes_ft), self._block), dtype=bool)
        held[[0, -1], : across.unknowns] = True
        for x_ft, y_ft, vertical, _ in self.springs:
            held[along.nearest_nodes(np.array(x_ft)), 2 * across.nearest_nodes(y_ft[np.isinf(vertical)])] = True
        return held


def _integral(line: HermiteLine, orders: Orders, weight: Floats | float) -> _Factor:
    weights = weight * np.ones_like(line.lengths_ft)
    return _Factor(line.products(orders, weights), (orders, weights))


def _on_nodes(line: HermiteLine, at_ft: Floats, *on_value_and_slope: Floats) -> _Factor:
    diagonal = np.zeros(line.unknowns)
    for unknown, stiffnesses in enumerate(on_value_and_slope):
        np.add.at(diagonal, 2 * line.nearest_nodes(at_ft) + unknown, stiffnesses)
    return _Factor(scipy.sparse.diags_array(diagonal, format="csr"))
