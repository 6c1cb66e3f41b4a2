"""Where rays from points inside closed curves leave them, as a growing load leaves an interaction diagram.

An outline has shape (2, vertices, places), runs counterclockwise, and ends where it began. Origins and steps have shape
(2, ..., places).
"""

from collections.abc import Callable

import numpy as np

from analysis.arrays import Flags, Floats, Indices

_DIRECTIONS = 1024
_TURN = 4.0
_HEADINGS = np.linspace(0, _TURN, _DIRECTIONS + 1)
_UNIT_X, _UNIT_Y = (np.interp(_HEADINGS, range(5), corners) for corners in ([1, 0, -1, 0, 1], [0, 1, 0, -1, 0]))
_SAMPLES, _ROUNDS = 13, 3
_TINY = 1e-300


def first_root(function: Callable[[Floats], Floats], low: Floats, high: Floats) -> Floats:
    """Where a function, at most zero at `low`, first rises above zero; `high` if it never does.

    The function is given a leading axis of samples. Each round narrows the range twelvefold.
    """
    shares = np.linspace(0, 1, _SAMPLES).reshape(-1, *(1,) * low.ndim)
    for _ in range(_ROUNDS):
        trials = low + shares * (high - low)
        values = function(trials)
        above = values[1:] > 0
        first = np.where(above.any(axis=0), above.argmax(axis=0), _SAMPLES - 2)[None]
        (low, before), (high, after) = (
            [np.take_along_axis(each, first + end, axis=0)[0] for each in (trials, values)] for end in (0, 1)
        )
    share = np.divide(before, before - after, out=np.ones_like(before), where=(after > 0) & (after > before))
    return np.asarray(low + np.clip(share, 0, 1) * (high - low))


def cut_at(outline: Floats, top: Floats) -> Floats:
    """With its second coordinate held to `top`. The vertices next to the cut move along their edges to its corners."""
    first, over = outline[0].copy(), outline[1] - top
    for shift in (1, -1):
        beside, beside_over = np.roll(outline[0], shift, axis=0), np.roll(over, shift, axis=0)
        corner = (over > 0) & (beside_over <= 0)
        first[corner] += (beside - outline[0])[corner] * over[corner] / (over - beside_over)[corner]
    return np.array([first, np.minimum(outline[1], top)])


def side_of(points: Floats, origins: Floats, steps: Floats) -> Floats:
    """Positive for a point to the left of its ray."""
    return np.asarray(steps[0] * (points[1] - origins[1]) - steps[1] * (points[0] - origins[0]))


def leaving_edges(outline: Floats, origins: Floats, steps: Floats) -> tuple[Indices, Flags]:
    """For each ray the first vertex of the edge by which it first leaves, and whether its origin lies inside."""
    origins, steps = np.broadcast_arrays(origins, steps)
    shape, places = origins.shape[1:], outline.shape[2]
    origins, steps = origins.reshape(2, -1, places), steps.reshape(2, -1, places)
    side = side_of(outline[:, :, None], origins, steps)
    left = side > 0
    edge, ray, place = np.nonzero(left[1:] != left[:-1])
    before, after = side[edge, ray, place], side[edge + 1, ray, place]
    start, end = outline[:, edge, place], outline[:, edge + 1, place]
    crossing = start + (end - start) * before / (before - after)
    ahead = ((crossing - origins[:, ray, place]) * steps[:, ray, place]).sum(axis=0)
    flat, leaves = ray * places + place, after > 0
    winding = np.bincount(flat, np.where(leaves, 1, -1) * (ahead > 0), origins[0].size)
    farthest_first = np.argsort(-ahead)
    exits = farthest_first[(leaves & (ahead > 0))[farthest_first]]
    edges = np.zeros(origins[0].size, dtype=np.intp)
    edges[flat[exits]] = edge[exits]  # of a ray's exits the last one written, and so the nearest, stands
    return edges.reshape(shape), (winding > 0).reshape(shape)


class Reach:
    """A table, by direction, of the distance to each outline from the worst of its origins.

    It sorts many rays quickly, to about a part in a thousand. Where an origin lies outside, every step is too long.
    """

    def __init__(self, outline: Floats, origins: Floats) -> None:
        """`origins` has shape (2, origins, places)."""
        self._scale = 1 / np.ptp(outline, axis=1)
        spokes = (outline.transpose(0, 2, 1)[:, None] - origins[..., None]) * self._scale[:, None, :, None]
        spokes = spokes.reshape(2, -1, outline.shape[1])
        heading = np.unwrap(_polar(*spokes)[1], period=_TURN)
        inside = heading[:, -1] - heading[:, 0] > _TURN / 2
        # All the spokes in one ascending list. Where an outline doubles back, it is read both forward and backward.
        rows, first = 3 * _TURN * np.arange(len(heading))[:, None], heading[:, :1]
        wanted = (_HEADINGS - first) % _TURN + rows
        turned = np.clip(heading - first, 0, _TURN) + rows
        forward, backward = np.maximum.accumulate(turned, axis=1), np.minimum.accumulate(turned[:, ::-1], axis=1)
        gradients, nearness = _gradients(spokes).reshape(2, -1), np.zeros_like(wanted)
        for order in (forward,) if np.array_equal(forward, turned) else (forward, backward[:, ::-1]):
            edges = np.interp(wanted, order.ravel(), np.arange(order.size)).astype(np.intp)
            nearness = np.maximum(nearness, gradients[0].take(edges) * _UNIT_X + gradients[1].take(edges) * _UNIT_Y)
        nearness[~inside] = 1e12
        self._table = np.pad(nearness.reshape(*origins.shape[1:], -1).max(axis=0), ((0, 0), (0, 1)), "edge")

    def usage(self, first: Floats, second: Floats, places: Indices | slice = slice(None)) -> Floats:
        """The share of the way to the outline that each step covers, from its two components."""
        length, heading = _polar(first * self._scale[0, places], second * self._scale[1, places])
        heading *= _DIRECTIONS / _TURN
        below = heading.astype(np.intp)
        heading -= below
        below += np.arange(len(self._table))[places] * self._table.shape[1]
        near = self._table.take(below)
        return np.asarray(length * (near + heading * (self._table.take(below + 1) - near)))


def _gradients(spokes: Floats) -> Floats:
    """Of the share of the way to the edge that follows each spoke. One too short to have a direction is set square."""
    edges = np.diff(spokes, append=spokes[..., -1:])
    normals = np.array([edges[1], -edges[0]])
    normals = np.where(np.abs((spokes * normals).sum(axis=0)) > 1e-10, normals, spokes)
    return np.asarray(normals / ((spokes * normals).sum(axis=0) + _TINY))


def _polar(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """Length and heading measured round a diamond, on which the nearness of a straight edge is linear."""
    length = np.abs(x) + np.abs(y) + _TINY
    return length, _TURN / 2 - np.copysign(1 + x / length, y)
