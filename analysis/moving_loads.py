"""The greatest effect of a train of axles on influence lines, found exactly.

As a rigid train moves, its effect is a piecewise cubic that changes wherever an axle meets a knot. So the maximum lies
at such a position or at a summit between two, and all of them are evaluated at once. With a variable spacing the best
gap is either one of its limits, or leaves the axles before and behind it each at a local maximum of their own.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import isfinite
from typing import NamedTuple

import numpy as np

from analysis import cubics
from analysis.arrays import Floats, Indices
from analysis.influence import InfluenceLines

_BLOCK_SIZE = 16_000  # cubics at a time, so that the arrays stay in the cache
_FAR_FT = 30_000.0  # beyond the longest bridge with the longest vehicle at each end
_NO_EFFECT = 1e-9
_NO_LENGTH_FT = 1e-9


@dataclass(frozen=True)
class AxleTrain:
    """Axles from front to rear. One spacing may stretch from its listed length up to `longest_ft`."""

    axles_kip: tuple[float, ...]
    spacings_ft: tuple[float, ...] = ()
    variable_spacing: int | None = None
    longest_ft: float = 0.0

    @property
    def offsets_ft(self) -> Floats:
        """Each axle's distance behind the first, with a variable spacing at its least."""
        return np.concatenate([[0.0], np.cumsum(self.spacings_ft)])

    @property
    def symmetric(self) -> bool:
        """Whether it is the same heading either way."""
        gap_in_middle = self.variable_spacing in (None, (len(self.spacings_ft) - 1) / 2)
        return gap_in_middle and (self.axles_kip, self.spacings_ft) == (self.axles_kip[::-1], self.spacings_ft[::-1])

    def followed_by_twin(self, least_gap_ft: float, longest_gap_ft: float) -> "AxleTrain":
        """Two of this train, each at its least spacings, heading the same way."""
        spacings_ft = (*self.spacings_ft, least_gap_ft, *self.spacings_ft)
        gap = len(self.spacings_ft) if longest_gap_ft > least_gap_ft else None
        return AxleTrain(self.axles_kip * 2, spacings_ft, gap, longest_gap_ft)


@dataclass(frozen=True, eq=False)
class Placement:
    """For each line, the greatest effect and where the axles then stand."""

    effect: Floats
    axles_kip: tuple[float, ...]
    stations_ft: Floats
    """Shape (lines, axles), front axle first."""

    def __getitem__(self, lines: Indices) -> "Placement":
        return Placement(self.effect[lines], self.axles_kip, self.stations_ft[lines])

    @staticmethod
    def join(parts: Sequence["Placement"]) -> "Placement":
        effects, stations_ft = [part.effect for part in parts], [part.stations_ft for part in parts]
        return Placement(np.concatenate(effects), parts[0].axles_kip, np.concatenate(stations_ft))


def worst_placement(lines: InfluenceLines, train: AxleTrain) -> Placement:
    """Run the train over every line in both directions. The effect is never below zero: the train can stay off."""
    return worst_placements(lines, train, (1,))[0]


def worst_placements(lines: InfluenceLines, train: AxleTrain, signs: Sequence[int]) -> list[Placement]:
    """The same for the lines times each sign. The second sign costs little."""
    step = max(1, _BLOCK_SIZE // (2 * lines.knots_ft.shape[1] * len(train.axles_kip)))
    blocks = [_placements(lines[first : first + step], train, signs) for first in range(0, len(lines), step)]
    return [
        Placement.join([Placement(np.maximum(effect, 0.0), train.axles_kip, at_ft) for effect, at_ft in found])
        for found in zip(*blocks, strict=True)
    ]


def loads_at_peaks(lines: InfluenceLines, load_kip: float, count: int, edges_ft: Floats) -> Placement:
    """Equal loads on the highest peaks of each line, no two between the same pair of edges, which must be knots."""
    stations_ft, ordinates = _Crossing(lines, np.ones(1), np.zeros((1, 1))).trials(1)
    line = np.arange(len(lines))
    peaks_ft, peaks = [], []
    for start, end in pairwise(edges_ft):
        within = np.where((stations_ft >= start) & (stations_ft <= end), ordinates, -np.inf)
        peaks_ft.append(stations_ft[line, within.argmax(axis=1)])
        peaks.append(within.max(axis=1))
    highest = np.argsort(-np.array(peaks), axis=0, kind="stable")[:count]
    effect = load_kip * np.take_along_axis(np.maximum(peaks, 0.0), highest, axis=0).sum(axis=0)
    return Placement(effect, (load_kip,) * len(highest), np.take_along_axis(np.array(peaks_ft), highest, axis=0).T)


def _placements(lines: InfluenceLines, train: AxleTrain, signs: Sequence[int]) -> list[tuple[Floats, Floats]]:
    """For each sign, each line's greatest effect and the axles' stations."""
    axles_kip, headings = np.array(train.axles_kip, dtype=float), np.array([1] if train.symmetric else [1, -1])
    layouts_ft = least_ft = -np.outer(headings, train.offsets_ft)
    if train.variable_spacing is None:
        return list(map(_Crossing(lines, axles_kip, least_ft).greatest, signs))
    split, stretch_ft = train.variable_spacing + 1, train.longest_ft - train.spacings_ft[train.variable_spacing]
    if isfinite(stretch_ft):
        behind_gap = np.arange(len(axles_kip)) >= split
        layouts_ft = np.vstack([least_ft, least_ft - np.outer(headings, stretch_ft * behind_gap)])
    rigid = _Crossing(lines, axles_kip, layouts_ft)
    front, rear = (_Crossing(lines, axles_kip[part], least_ft[:, part]) for part in (np.s_[:split], np.s_[split:]))
    found = []
    for sign in signs:
        effect, stations_ft = rigid.greatest(sign)
        apart_ft = np.repeat(-stretch_ft * headings, len(lines))
        both, row, front_ft, rear_ft = _joined(front.peaks(sign), rear.peaks(sign), apart_ft)
        heading, line = np.divmod(row, len(lines))
        won = _greatest_of_each(line, both)
        won = won[both[won] > effect[line[won]]]
        effect[line[won]] = both[won]
        ahead_ft = np.where(np.arange(len(axles_kip)) < split, front_ft[won, None], rear_ft[won, None])
        stations_ft[line[won]] = ahead_ft + least_ft[heading[won]]
        found.append((effect, stations_ft))
    return found


class _Peaks(NamedTuple):
    """Local maxima, in order of row and position."""

    row: Indices
    position_ft: Floats
    effect: Floats


def _joined(front: _Peaks, rear: _Peaks, stretches_ft: Floats) -> tuple[Floats, Indices, Floats, Floats]:
    """Each pair of peaks, of the axles before and behind the gap, that the gap can join: effect, row and positions."""
    apart_ft = np.clip(stretches_ft, -_FAR_FT, _FAR_FT)[front.row]
    nearest_ft = front.position_ft + 4 * _FAR_FT * front.row  # so that one search serves all rows
    low, high = np.searchsorted(
        rear.position_ft + 4 * _FAR_FT * rear.row,
        [nearest_ft + np.minimum(apart_ft, 0), nearest_ft + np.maximum(apart_ft, 0)],
    )
    first = np.repeat(np.arange(len(low)), high - low)
    second = np.arange(len(first)) + (high - np.cumsum(high - low))[first]
    return (
        front.effect[first] + rear.effect[second],
        front.row[first],
        front.position_ft[first],
        rear.position_ft[second],
    )


def _greatest_of_each(groups: Indices, values: Floats) -> Indices:
    """For each group, in order, the position of its greatest value: the first, if several are equal."""
    order = np.lexsort((-values, groups))
    greatest: Indices = order[np.append(True, groups[order[1:]] > groups[order[:-1]])[: len(order)]]
    return greatest


class _Crossing:
    """The effect of rigid axles as they cross: a cubic in their position, between each two meetings of axle and knot.

    A row is one line under one layout of the axles, such as a heading: all lines under the first, then the next.
    """

    def __init__(self, lines: InfluenceLines, axles_kip: Floats, layouts_ft: Floats) -> None:
        self._layouts_ft, self._line_count = layouts_ft, len(lines)
        meetings = lines.knots_ft.shape[1] * len(axles_kip)
        events_ft = (
            np.repeat(lines.knots_ft, len(axles_kip), axis=1) - np.tile(layouts_ft, meetings // len(axles_kip))[:, None]
        )
        order = events_ft.argsort(kind="stable").reshape(-1, meetings)
        order += np.arange(0, order.size, meetings)[:, None]
        before = order[:, :-1].copy()
        self._start_ft, self._end_ft = events_ft.take(before), events_ft.take(order[:, 1:])
        changes = lines.changes @ (cubics.shifts(layouts_ft) * axles_kip)
        self._cubics = changes.reshape(4, -1).take(before, axis=1)
        self._cubics.cumsum(axis=2, out=self._cubics)
        self._length_ft = self._end_ft - self._start_ft
        self._no_length = self._length_ft <= _NO_LENGTH_FT

    def greatest(self, sign: int) -> tuple[Floats, Floats]:
        """For each line, the effect and the axles' stations. Only a cubic that may bulge above the best is searched."""
        highest = np.maximum(*self._at_ends) if sign > 0 else -np.minimum(*self._at_ends)
        highest[self._no_length] = -np.inf
        row, best = np.arange(len(highest)), highest.argmax(axis=1)
        to_beat = highest[row, best].reshape(-1, self._line_count).max(axis=0)[row % self._line_count]
        may_win = highest + self._bulge > to_beat[:, None]
        may_win[row, best] = True
        intervals = may_win.ravel().nonzero()[0]
        positions_ft, effects = self._trials_in(intervals, sign)
        layout, line = np.divmod(intervals // highest.shape[1], self._line_count)
        effect = effects.max(axis=0)
        won = _greatest_of_each(line, effect)
        return effect[won], positions_ft[effects.argmax(axis=0)[won], won, None] + self._layouts_ft[layout[won]]

    def trials(self, sign: int) -> tuple[Floats, Floats]:
        """Each position, ascending, at which there can be a local maximum, and the effect: (rows, trials)."""
        positions_ft, effects = self._trials_in(np.s_[:], sign)
        effects[:, self._no_length.ravel()] = -np.inf
        return positions_ft.T.reshape(len(self._length_ft), -1), effects.T.reshape(len(self._length_ft), -1)

    def peaks(self, sign: int) -> _Peaks:
        positions_ft, effects = self.trials(sign)
        kept = np.flatnonzero(effects > -np.inf)
        row, values = kept // effects.shape[1], effects.take(kept)
        rises, new_row = np.diff(values), np.diff(row) > 0
        # A position may stand twice. Of a level run, as where every axle is dropped, only the two ends are wanted.
        moves = np.flatnonzero((np.abs(rises) > _NO_EFFECT) | new_row)
        first, last = np.append(0, moves + 1), np.append(moves, len(values) - 1)
        summit = np.append(True, (rises > 0)[moves] | new_row[moves]) & np.append(
            (rises < 0)[moves] | new_row[moves], True
        )
        ends = np.union1d(first[summit], last[summit])
        return _Peaks(row[ends], positions_ft.take(kept[ends]), values[ends])

    @cached_property
    def _at_ends(self) -> tuple[Floats, Floats]:
        return cubics.evaluate(self._cubics, self._start_ft), cubics.evaluate(self._cubics, self._end_ft)

    @cached_property
    def _bulge(self) -> Floats:
        """No cubic strays further from its chord: an eighth of its greatest curvature times its length squared."""
        _, _, c2, c3 = self._cubics
        curvature = np.abs(c2 + 1.5 * c3 * (self._start_ft + self._end_ft)) + 1.5 * np.abs(c3) * self._length_ft
        return np.asarray(curvature * self._length_ft**2 / 4)

    def _trials_in(self, intervals: Indices | slice, sign: int) -> tuple[Floats, Floats]:
        cubic = sign * self._cubics.reshape(4, -1)[:, intervals]
        start_ft, end_ft = self._start_ft.ravel()[intervals], self._end_ft.ravel()[intervals]
        positions_ft = np.array([start_ft, cubics.summit(cubic, start_ft, end_ft), end_ft])
        return positions_ft, cubics.evaluate(cubic, positions_ft)
