"""Influence lines that are straight between shared knots, so that any load acts as loads on the knots."""

from dataclasses import dataclass

import numpy as np

from analysis.arrays import Floats
from analysis.moving_loads import AxleTrain


@dataclass(frozen=True, eq=False)
class StraightLines:
    """A load beyond the first or last knot acts on that knot. A jump is two knots a hair apart."""

    knots_ft: Floats
    ordinates: Floats
    """Shape (effects, knots, places)."""

    def on_knots(self, loads_kip: Floats, stations_ft: Floats) -> Floats:
        """Shape (stands, knots), for stations of shape (stands, loads)."""
        count = len(self.knots_ft)
        position = np.interp(stations_ft, self.knots_ft, np.arange(count))
        before = np.minimum(position.astype(np.intp), count - 2)
        ahead_kip, slots = loads_kip * (position - before), before + count * np.arange(len(position))[:, None]
        shares = np.concatenate([loads_kip - ahead_kip, ahead_kip]).ravel()
        found = np.bincount(np.concatenate([slots, slots + 1]).ravel(), shares, count * len(position))
        return np.asarray(found.reshape(-1, count), dtype=float)

    def at(self, stations_ft: Floats, effect: int, place: int) -> Floats:
        return np.asarray(np.interp(stations_ft, self.knots_ft, self.ordinates[effect, :, place]))

    def covering(self, lines: Floats) -> Floats:
        """Shape (knots, places): a unit uniform load wherever `lines`, of that shape, is positive."""
        left, right = lines[:-1], lines[1:]
        zero = np.divide(left, left - right, out=np.zeros_like(left), where=(left > 0) != (right > 0))
        start, end = np.where(left > 0, 0.0, zero), np.where(right > 0, 1.0, zero)
        load = (end - start) * np.diff(self.knots_ft)[:, None]
        ahead = load * (start + end) / 2
        return np.asarray(np.pad(load - ahead, ((0, 1), (0, 0))) + np.pad(ahead, ((1, 0), (0, 0))))

    def stands(self, train: AxleTrain) -> Floats:
        """Shape (stands, axles): every position, in either direction, at which the train's effects turn a corner.

        That is with an axle on a knot. With a variable spacing, it is also with one on a knot on each side of the gap.
        """
        return np.vstack([_stands(train, self.knots_ft), -_stands(train, -self.knots_ft)])


def _stands(train: AxleTrain, knots_ft: Floats) -> Floats:
    """Heading toward greater stations."""
    offsets_ft = train.offsets_ft
    fronts_ft = knots_ft[:, None] + offsets_ft
    if train.variable_spacing is None:
        return np.asarray(np.unique(fronts_ft)[:, None] - offsets_ft)
    behind = np.arange(len(offsets_ft)) > train.variable_spacing
    most_ft = train.longest_ft - train.spacings_ft[train.variable_spacing]
    ahead_ft, rear_ft = np.unique(fronts_ft[:, ~behind]), np.unique(fronts_ft[:, behind])
    stretch_ft = ahead_ft[:, None] - rear_ft
    front, rear = np.nonzero((stretch_ft > 0) & (stretch_ft < most_ft))
    stretched: list[tuple[Floats, Floats | float]] = [
        (np.concatenate([ahead_ft, rear_ft]), 0.0),
        (np.concatenate([ahead_ft, rear_ft + most_ft]), most_ft),
        (ahead_ft[front], stretch_ft[front, rear][:, None]),
    ]
    return np.vstack([front_ft[:, None] - offsets_ft - gap_ft * behind for front_ft, gap_ft in stretched])
