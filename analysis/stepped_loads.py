"""Trains of axles stepped along sampled influence lines, and trucks set side by side.

Lines come as an array of shape (stations, ...), evenly sampled, and are zero beyond both ends. A train's effect is then
a sum of shifted copies of that array.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import floor
from typing import Any, TypeAlias

import numpy as np
import scipy
from numpy.typing import NDArray

from analysis.arrays import Flags, Floats, Indices
from analysis.moving_loads import AxleTrain

Samples: TypeAlias = NDArray[np.floating[Any]]

_BLOCK_SIZE = 64_000  # ordinates at a time, so that they and their sums stay in the cache
_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class Stand:
    """Where a train's effect on one line is greatest."""

    heading: int
    steps: Floats
    """Of each axle from the line's first station, front axle first."""
    ordinates: Floats


def greatest_effects(lines: Floats, trains: Sequence[AxleTrain], step_ft: float) -> Floats:
    """Of shape (trains, ...), for either heading. Never below zero: a train can stay off.

    The sums are in single precision, which is twice as fast and right to six digits.
    """
    columns = lines.reshape(len(lines), -1)
    found = np.empty((len(trains), columns.shape[1]))
    stepped = [_SteppedTrain(train, step_ft, len(lines)) for train in trains]
    width = max(16, _BLOCK_SIZE // (2 * len(lines)))
    for first in range(0, columns.shape[1], width):
        block = columns[:, first : first + width]
        both_ways = np.hstack([block, block[::-1]], dtype=np.float32)
        for greatest, train in zip(found, stepped, strict=True):
            greatest[first : first + width] = _greatest_row(train.effects(both_ways).reshape(-1, block.shape[1]))
    return np.maximum(found, 0.0).reshape(len(trains), *lines.shape[1:])


def worst_stand(line: Floats, train: AxleTrain, step_ft: float) -> Stand:
    stepped, both_ways = _SteppedTrain(train, step_ft, len(line)), np.column_stack([line, line[::-1]])
    effects = stepped.effects(both_ways).T
    backward, position = divmod(_first_greatest(effects.ravel()), effects.shape[1])
    steps = position - stepped.lags
    if stepped.stretch:
        rear = stepped.part(both_ways, stepped.behind_gap)[max(position - stepped.stretch, 0) : position + 1, backward]
        steps -= stepped.behind_gap * _first_greatest(rear[::-1])
    ordinates = np.interp(steps, np.arange(-1, len(line) + 1), np.pad(both_ways[:, backward], 1))
    return Stand(-1, len(line) - 1 - steps, ordinates) if backward else Stand(1, steps, ordinates)


def highest_peaks(lines: Floats, first_stations: Indices, count: int) -> tuple[Indices, Floats]:
    """Stations and ordinates of the peaks, highest first, of shape (count, ...). No two lie in one stretch."""
    stretches = np.split(lines, first_stations[1:])
    stations = np.array([first + each.argmax(axis=0) for first, each in zip(first_stations, stretches, strict=True)])
    peaks = np.maximum(np.take_along_axis(lines, stations, axis=0), 0.0)
    highest = np.argsort(-peaks, axis=0, kind="stable")[:count]
    return np.take_along_axis(stations, highest, axis=0), np.take_along_axis(peaks, highest, axis=0)


def abreast(effects: Floats, offsets_ft: Floats, pitch_ft: float, most: int) -> list[Floats]:
    """For 1 to `most` trucks at least a pitch apart, their greatest total with the last of them on each path.

    `effects` has a row for each path, in the order of their offsets. A total is minus infinity where there is no room.
    """
    clear, totals = _paths_clear_of(offsets_ft, pitch_ft), [effects]
    while len(totals) < most:
        best_so_far = np.concatenate([np.full_like(effects[:1], -np.inf), np.maximum.accumulate(totals[-1], axis=0)])
        totals.append(effects + best_so_far[clear])
    return totals


def paths_taken(totals: Sequence[Floats], offsets_ft: Floats, pitch_ft: float) -> list[int]:
    """Of the trucks behind the greatest of the last total, for one line."""
    clear, free, taken = _paths_clear_of(offsets_ft, pitch_ft), len(offsets_ft), []
    for total in reversed(totals):
        taken.append(_first_greatest(total[:free]))
        free = clear[taken[-1]]
    return taken[::-1]


def _paths_clear_of(offsets_ft: Floats, pitch_ft: float) -> Indices:
    """For each path, how many lie a pitch or more before it."""
    return np.searchsorted(offsets_ft, offsets_ft - pitch_ft + 1e-6)


def _greatest_row(rows: Samples) -> Samples:
    """`rows.max(axis=0)`, overwriting them. Folding in halves is several times as fast on short rows."""
    while len(rows) > 1:
        half = len(rows) // 2
        np.maximum(rows[:half], rows[-half:], out=rows[:half])
        rows = rows[:-half]
    return rows[:1]


def _first_greatest(values: Samples) -> int:
    """Among values that differ by rounding alone, the first."""
    greatest = values.max()
    return int(np.argmax(values >= greatest - _ROUNDING * abs(greatest)))


class _SteppedTrain:
    """Its front axle stands on each station in turn. An axle between two stations shares its load between them."""

    def __init__(self, train: AxleTrain, step_ft: float, stations: int) -> None:
        self._axles_kip, gap = np.array(train.axles_kip, dtype=float), train.variable_spacing
        # Axles further apart than the line is long never act together, however far that is.
        self.lags = np.cumsum([0, *np.minimum(np.array(train.spacings_ft) / step_ft, stations + 1)])
        stretch_ft = 0 if gap is None else train.longest_ft - train.spacings_ft[gap]
        self.stretch = floor(min(stretch_ft / step_ft, stations) + _ROUNDING)
        self.behind_gap = np.arange(len(self.lags)) > (gap if self.stretch and gap is not None else len(self.lags))
        self._positions = stations + int(self.lags[-1]) + 2

    def effects(self, lines: Samples) -> Samples:
        """Of shape (positions, lines), with a variable spacing at its worst for each position."""
        if not self.stretch:
            return self.part(lines, ~self.behind_gap)
        rear, covered = self.part(lines, self.behind_gap), 1
        spare = np.empty_like(rear)
        while covered <= self.stretch:  # a running maximum, by doubling
            shift = min(covered, self.stretch + 1 - covered)
            spare[:shift] = rear[:shift]
            np.maximum(rear[shift:], rear[:-shift], out=spare[shift:])
            rear, spare, covered = spare, rear, covered + shift
        return rear + self.part(lines, ~self.behind_gap)

    def part(self, lines: Samples, axles: Flags) -> Samples:
        total, ordinates = np.zeros(self._positions * lines.shape[1], lines.dtype), lines.ravel()
        add = scipy.linalg.blas.saxpy if lines.dtype == np.float32 else scipy.linalg.blas.daxpy
        for load_kip, lag in zip(self._axles_kip[axles].tolist(), self.lags[axles].tolist(), strict=True):
            whole = floor(lag + _ROUNDING)
            for shift, share in ((whole, whole + 1 - lag), (whole + 1, lag - whole)):
                if share > _ROUNDING:
                    total = add(ordinates, total, n=lines.size, a=share * load_kip, offy=shift * lines.shape[1])
        return total.reshape(self._positions, -1)
