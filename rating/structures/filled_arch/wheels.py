"""Vehicles on the road over a ring."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from analysis.arrays import Flags, Floats, Indices
from analysis.moving_loads import AxleTrain
from analysis.straight_lines import StraightLines
from rating.concurrent_loading import LanePattern, Part, Share, Trial
from rating.load_cases import LoadCase
from rating.provisions import fill
from rating.provisions.traffic import LANE_LOAD_WIDTH_FT, TIRE_LENGTH_IN, buried_impact
from rating.structures.filled_arch.schema import FilledArchBridge
from rating.vehicles import Loading
from rating.working.terms import Term, given

LANE_SPAN_FT = 15.0  # LRFD 3.6.1.3.3
_STEP_FT, _SPACING_STEP_FT = 0.25, 2.0


@dataclass(frozen=True, eq=False)
class Wheels:
    """How the wheels spread through one depth of fill."""

    bridge: FilledArchBridge
    depth_ft: float

    @cached_property
    def fill_ft(self) -> Term:
        return given(self.depth_ft, "H", "Fill over the crown", "ft")

    @cached_property
    def impact(self) -> Term:
        return buried_impact(self.bridge.rating, self.fill_ft)

    @cached_property
    def patch_ft(self) -> float:
        """The continuum does its own spreading along the span."""
        options = self.bridge.rating
        if options.analysis == "continuum" or (options.method == "LFR" and self.depth_ft < fill.SHALLOW_FILL_FT):
            return TIRE_LENGTH_IN / 12
        return float(fill.patch_length_ft(options.method, self.fill_ft))

    def across(self, case: LoadCase) -> tuple[Term, Term]:
        """The multiple presence and the share of an axle on one foot of barrel, of the trucks that load it most."""
        arch, options = self.bridge.structure, self.bridge.rating
        choices = (
            (presence, fill.strip_share_per_ft(trucks, options.method, self.fill_ft, arch.span_ft, arch.length_ft))
            for trucks, presence in enumerate(fill.presences(case, options), 1)
        )
        return max(choices, key=lambda choice: float(choice[0] * choice[1]))

    def share(self, case: LoadCase) -> Share:
        presence, per_ft = self.across(case)
        on_axles = presence * per_ft * (1 + self.impact)

        def share(_loading: Loading, axles: Term, lane: Term | None) -> Term:
            return on_axles * axles + presence * lane / LANE_LOAD_WIDTH_FT if lane else on_axles * axles

        return share

    def patches(self, stations_ft: Floats) -> tuple[Floats, Floats]:
        """For each axle, the ends of the patch that it shares, from stations of shape (stands, axles)."""
        offsets_ft = np.abs(stations_ft[0] - stations_ft[0, 0]).tolist()
        merges = self.bridge.rating.analysis == "frame"
        start_ft, end_ft = np.empty((2, *stations_ft.shape))
        for group in fill.merged(offsets_ft, self.patch_ft * merges):
            start_ft[:, group] = stations_ft[:, group].min(axis=1, keepdims=True) - self.patch_ft / 2
            end_ft[:, group] = stations_ft[:, group].max(axis=1, keepdims=True) + self.patch_ft / 2
        return start_ft, end_ft


@dataclass(frozen=True, eq=False)
class RingSweep:
    wheels: Wheels
    areas: StraightLines
    """The effects of a unit load on every foot from the first knot up to each."""
    reach_ft: float
    """From the crown, beyond which a vehicle is not placed."""

    def times(self, by_station: Flags | Indices) -> "RingSweep":
        return replace(self, areas=replace(self.areas, ordinates=by_station * self.areas.ordinates))

    def trials(self, case: LoadCase) -> Iterator[Trial]:
        for loading, train in case.vehicle.trucks:
            stands = [stations_ft for offsets_ft in _spacings(train) for stations_ft in self._stands(offsets_ft)]
            on_knots = np.vstack([self._on_knots(train.axles_kip, stations_ft) for stations_ft in stands])
            effects, ordinates = on_knots @ self.areas.ordinates, self._mean_ordinates
            takes_lane = loading.lane_klf and self.wheels.bridge.structure.span_ft > LANE_SPAN_FT
            for lane in (None, *self._lanes) if takes_lane else (None,):
                yield Trial(Part(loading, train.axles_kip, ordinates, lane), np.vstack(stands)[:, None], effects)

    def _stands(self, offsets_ft: Floats) -> tuple[Floats, Floats]:
        """Each way, without the positions at which no axle is near."""
        reach_ft = self.reach_ft + self.wheels.patch_ft / 2
        steps = np.arange(-np.ceil(reach_ft / _STEP_FT), np.ceil((reach_ft + offsets_ft[-1]) / _STEP_FT) + 1)
        stations_ft = _STEP_FT * steps[:, None] - offsets_ft
        stations_ft = stations_ft[(np.abs(stations_ft) <= reach_ft).any(axis=1)]
        return stations_ft, -stations_ft

    def _on_knots(self, axles_kip: tuple[float, ...], stations_ft: Floats) -> Floats:
        start_ft, end_ft = self.wheels.patches(stations_ft)
        loads_klf = axles_kip / (end_ft - start_ft)
        return self.areas.on_knots(np.hstack([loads_klf, -loads_klf]), np.hstack([end_ft, start_ft]))

    def _mean_ordinates(self, stations_ft: Floats, effect: int, place: int) -> Floats:
        (start_ft,), (end_ft,) = self.wheels.patches(stations_ft[None])
        under_patches = self.areas.at(end_ft, effect, place) - self.areas.at(start_ft, effect, place)
        return np.asarray(under_patches / (end_ft - start_ft))

    @cached_property
    def _lanes(self) -> list[LanePattern]:
        left = self.areas.on_knots(np.ones(1), np.zeros((1, 1)))[0] @ self.areas.ordinates
        whole = self.areas.ordinates[:, -1]
        patterns = {"over the whole arch": whole, "on the left half": left, "on the right half": whole - left}
        return [LanePattern(label, areas) for label, areas in patterns.items()]


def _spacings(train: AxleTrain) -> Iterator[Floats]:
    """The offsets of its axles, for each step of a variable spacing."""
    if train.variable_spacing is None:
        yield train.offsets_ft
        return
    most_ft = train.longest_ft - train.spacings_ft[train.variable_spacing]
    behind = np.arange(len(train.axles_kip)) > train.variable_spacing
    for stretch_ft in np.linspace(0, most_ft, int(np.ceil(most_ft / _SPACING_STEP_FT)) + 1):
        yield train.offsets_ft + stretch_ft * behind
