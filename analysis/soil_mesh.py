"""A mesh of six-node triangles for the soil over a symmetric arch, fine at the ring and coarser away from it."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import scipy

from analysis.arrays import Flags, Floats, Indices

_GROWTH = 0.3  # of an element's size, for each foot from the ring
_CLEARANCE = 0.3  # of the local size, between an inner point and an edge; twice that from the ring
_TRACED_POINTS = 2000


class MeshError(ArithmeticError):
    """The ring is no arch that soil can be fitted to."""


@dataclass(frozen=True, eq=False)
class SoilMesh:
    points_ft: Floats
    """The ring's nodes come first, in their order."""
    triangles: Indices
    """Shape (triangles, 6): the corners, and then the middle of the side that faces each."""
    ring_middles: Indices
    """The middle of each of the ring's members."""

    @classmethod
    def over(cls, ring_ft: Floats, cover_ft: float, beyond_ft: float, size_ft: float) -> "SoilMesh":
        """The ring has a node at its crown. The soil reaches from the level of its ends to `cover_ft` above that."""
        crown = len(ring_ft) // 2
        half_ft = ring_ft[crown:].copy()
        half_ft[0, 0] = 0.0
        corner_ft = np.array([half_ft[-1, 0] + beyond_ft, half_ft[0, 1] + cover_ft])
        if half_ft[:-1, 1].min() <= half_ft[-1, 1] or half_ft[:, 1].max() >= corner_ft[1]:
            raise MeshError("The ring sinks below its ends, or rises through the surface")
        right_ft = np.vstack([half_ft, _free_points(half_ft, corner_ft, size_ft)])
        corners = _triangulate(right_ft, half_ft)
        # The left half is the mirror image, so that a symmetric load has symmetric effects.
        free = np.arange(len(half_ft), len(right_ft))
        mirrored = free[right_ft[free, 0] > 0]
        right = np.concatenate([crown + np.arange(len(half_ft)), len(ring_ft) + np.arange(len(free))])
        left = right.copy()
        left[: len(half_ft)] = crown - np.arange(len(half_ft))
        left[mirrored] = len(ring_ft) + len(free) + np.arange(len(mirrored))
        points_ft = np.vstack([ring_ft, right_ft[free], right_ft[mirrored] * [-1, 1]])
        return cls._with_middles(points_ft, np.vstack([right[corners], left[corners]]), len(ring_ft))

    @classmethod
    def _with_middles(cls, points_ft: Floats, corners: Indices, ring_nodes: int) -> "SoilMesh":
        count = len(points_ft)
        ends = np.sort(corners[:, [[1, 2], [2, 0], [0, 1]]], axis=2)
        sides, middles = np.unique(ends[..., 0] * count + ends[..., 1], return_inverse=True)
        members = np.arange(ring_nodes - 1) * (count + 1) + 1
        if not np.isin(members, sides).all():
            raise MeshError("The soil mesh does not follow the ring")
        middles_ft = (points_ft[sides // count] + points_ft[sides % count]) / 2
        triangles = np.hstack([corners, count + middles.reshape(-1, 3)])
        return cls(np.vstack([points_ft, middles_ft]), triangles, count + np.searchsorted(sides, members))


def _free_points(half_ft: Floats, corner_ft: Floats, size_ft: float) -> Floats:
    """Of the right half, other than the ring's."""
    ring, low_ft = scipy.spatial.KDTree(half_ft), np.array([0, half_ft[-1, 1]])

    def size_at(points_ft: Floats) -> Floats:
        return np.asarray(size_ft + _GROWTH * ring.query(points_ft)[0])

    path_ft = np.array([half_ft[0], [0, corner_ft[1]], corner_ft, [corner_ft[0], low_ft[1]], half_ft[-1]])
    edges_ft = np.vstack([_along(start_ft, end_ft, size_at) for start_ft, end_ft in pairwise(path_ft)])[:-1]
    inner_ft = _cell_centres(low_ft, corner_ft, size_ft, size_at)
    room_ft = np.minimum(np.minimum(inner_ft - low_ft, corner_ft - inner_ft).min(axis=1), ring.query(inner_ft)[0] / 2)
    inner_ft = inner_ft[(room_ft > _CLEARANCE * size_at(inner_ft)) & _in_soil(inner_ft, half_ft)]
    # A point within the circle on a long member would keep that member from being the side of a triangle.
    to_nodes_ft = half_ft - inner_ft[:, None]
    return np.vstack([edges_ft, inner_ft[((to_nodes_ft[:, 1:] * to_nodes_ft[:, :-1]).sum(axis=2) > 0).all(axis=1)]])


def _along(start_ft: Floats, end_ft: Floats, size_at: Callable[[Floats], Floats]) -> Floats:
    """With the end, and without the start."""
    shares, run_ft = np.linspace(0, 1, _TRACED_POINTS), end_ft - start_ft
    counts = np.cumsum(np.hypot(*run_ft) / _TRACED_POINTS / size_at(start_ft + np.outer(shares, run_ft)))
    even = np.linspace(counts[0], counts[-1], max(round(counts[-1]), 1) + 1)[1:]
    return np.asarray(start_ft + np.outer(np.interp(even, counts, shares), run_ft))


def _cell_centres(low_ft: Floats, high_ft: Floats, least_ft: float, size_at: Callable[[Floats], Floats]) -> Floats:
    """Of squares that are quartered until they are as small as their place asks."""
    side_ft = least_ft * 2 ** np.ceil(np.log2(np.max(high_ft - low_ft) / least_ft))
    cells_ft, centres_ft = low_ft[None], []
    while len(cells_ft := cells_ft[(cells_ft < high_ft).all(axis=1)]):
        small = side_ft <= np.sqrt(2) * size_at(cells_ft + side_ft / 2)
        side_ft /= 2
        centres_ft.append(cells_ft[small] + side_ft)
        cells_ft = (cells_ft[~small, None] + side_ft * np.array([[0, 0], [0, 1], [1, 0], [1, 1]])).reshape(-1, 2)
    return np.vstack(centres_ft)


def _triangulate(points_ft: Floats, half_ft: Floats) -> Indices:
    corners = scipy.spatial.Delaunay(points_ft).simplices.astype(np.intp)
    first, second = np.moveaxis(points_ft[corners[:, 1:]] - points_ft[corners[:, :1]], 1, 0)
    flat = np.abs(first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]) < 1e-9 * (first**2 + second**2).sum(axis=1)
    return np.asarray(corners[~flat & _in_soil(points_ft[corners].mean(axis=1), half_ft)])


def _in_soil(points_ft: Floats, half_ft: Floats) -> Flags:
    """By how often the ring passes overhead, since it may overhang its ends."""
    x_ft, y_ft = np.moveaxis(half_ft - points_ft[:, None], 2, 0)
    passes = np.diff((x_ft > 0).astype(np.intp), axis=1)
    overhead = passes * (x_ft[:, 1:] * y_ft[:, :-1] - x_ft[:, :-1] * y_ft[:, 1:]) > 0
    return np.asarray(overhead.sum(axis=1) % 2 == 0)
