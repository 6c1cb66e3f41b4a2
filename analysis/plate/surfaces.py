"""Influence surfaces, and the influence lines of an axle or a lane that runs along them."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.sparse import hstack

from analysis.arrays import Floats
from analysis.plate.mesh import Mesh, Sparse


@dataclass(frozen=True, eq=False)
class InfluenceSurfaces:
    mesh: Mesh
    ordinates: Floats
    """Of shape (nodes along, nodes across, surfaces): the effect of a unit load on a node."""

    def first_rows(self, count: int) -> "InfluenceSurfaces":
        mesh = replace(self.mesh, along=self.mesh.along.part(0, count))
        return InfluenceSurfaces(mesh, self.ordinates[: mesh.along.nodes])


@dataclass(frozen=True)
class Axle:
    """Two wheels on rectangles, square to x."""

    gauge_ft: float
    patch_length_ft: float
    patch_width_ft: float


@dataclass(frozen=True, eq=False)
class Tracks:
    """Paths along a mesh, each sampled at the same evenly spaced stations."""

    mesh: Mesh
    axle: Axle
    lane_width_ft: float
    offsets_ft: Floats
    """The y of each path."""
    step_ft: float

    @cached_property
    def stations_ft(self) -> Floats:
        """Of an axle's middle, from before its first wheel is on the mesh until its last has left.

        They are centred on the mesh, so that its mirror image is sampled alike.
        """
        (start_ft, end_ft), axle = self.mesh.along.corners_ft[[0, -1]], self.axle
        reach_ft = (axle.patch_length_ft + abs(self.mesh.slope) * (axle.gauge_ft + axle.patch_width_ft)) / 2
        steps = math.ceil(((end_ft - start_ft) / 2 + reach_ft) / self.step_ft)
        return np.asarray((start_ft + end_ft) / 2 + self.step_ft * np.arange(-steps, steps + 1))

    def axle_lines(self, ordinates: Floats) -> Floats:
        """The effect of a unit axle, of shape (stations, paths, surfaces)."""
        return self._lines(*self._axle_shares, ordinates)

    def lane_lines(self, ordinates: Floats) -> Floats:
        """The effect of a unit load spread across a lane, parallel to the mesh: (stations, paths, surfaces)."""
        return self._lines(*self._lane_shares, ordinates)

    def _lines(self, along: Sparse, across: Floats, ordinates: Floats) -> Floats:
        under_strips = (across[:, None] @ ordinates).reshape(along.shape[1], -1)
        return np.asarray(along @ under_strips).reshape(len(self.stations_ft), len(self.offsets_ft), -1)

    @cached_property
    def _axle_shares(self) -> tuple[Sparse, Floats]:
        """For strips of the two patches: the nodes' shares along the mesh, side by side, and across it, stacked."""
        mesh, axle = self.mesh, self.axle
        across: dict[float, Floats] = {}
        for side in (-1, 1):
            for offset_ft, width_ft in mesh.strips(axle.patch_width_ft):
                y_ft = side * axle.gauge_ft / 2 + offset_ft
                shares = mesh.across.means(self.offsets_ft + y_ft, width_ft).toarray() * width_ft / axle.patch_width_ft
                # Without skew both wheels have one station, and share the work.
                across[y_ft * mesh.slope] = across.get(y_ft * mesh.slope, 0.0) + shares / 2
        along = [mesh.along.means(self.stations_ft - lag_ft, axle.patch_length_ft) for lag_ft in across]
        return hstack(along, format="csr"), np.array(list(across.values()))

    @cached_property
    def _lane_shares(self) -> tuple[Sparse, Floats]:
        across = self.mesh.across.means(self.offsets_ft, self.lane_width_ft).toarray()
        return self.mesh.along.means(self.stations_ft, self.step_ft), across[None]
