"""Vehicles on a beam: every part of each load model, swept over the influence lines of one effect."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from analysis.arrays import Flags, Floats, Indices
from analysis.beam import Beam
from analysis.moving_loads import AxleTrain, Placement, loads_at_peaks
from analysis.swept_lines import SweptLines
from rating.bridge_file.envelope import Options
from rating.checks import LiveLoad
from rating.formatting import listing
from rating.load_cases import LoadCase
from rating.loadings import (
    Effect,
    acting_loadings,
    applies,
    axle_step,
    concentrated_loads,
    lane_load_klf,
    loaded_length_ft,
    with_impact,
)
from rating.provisions.traffic import impact
from rating.vehicles import LANE_LOADING_KIP, Loading, Vehicle
from rating.working.terms import Index, Term, alternatives, given, number, total, where

Distribution: TypeAlias = Callable[[Term, Term | None], Term]
"""From one lane's axle effect with impact, and its lane-load effect if any, the effect on the member."""

_UNITS = {"moment": ("M", "kip-ft", "ft²"), "shear": ("V", "kip", "ft"), "reaction": ("R", "kip", "ft")}


@dataclass(frozen=True, eq=False)
class Targets:
    """The places of a check, each with one of a set of signed lines. Several may share a line."""

    beam: Beam
    swept: SweptLines
    rows: Indices
    effect: Effect
    hogging: bool
    at_piers: Flags
    """Where a moment or a reaction is a pier effect, which pairs of trucks load."""
    loaded_length_ft: Term
    note: str = ""
    """What the working says of the ordinates."""


class Sweep:
    """One effect at a set of places. A vehicle is swept once, however many members and levels use it."""

    def __init__(self, targets: Targets, tandem_pair: bool = False) -> None:
        self._targets, self._tandem_pair = targets, tandem_pair
        self._symbol, self._unit, self._area_unit = _UNITS[targets.effect]
        self._placements: dict[tuple[AxleTrain | None, bool], Placement] = {}

    def live_load(self, case: LoadCase, options: Options, distribute: Distribution) -> LiveLoad:
        targets, vehicle = self._targets, case.vehicle
        reaction = targets.effect == "reaction"
        acting = acting_loadings(case, options, targets.beam, targets.hogging, self._tandem_pair, reaction)
        loadings = [loading for loading in acting if self._applies(loading).any()]
        allowance = 1 + impact(options, targets.loaded_length_ft)
        effects = []
        for loading in loadings:
            axles = self._axle_effect(loading, vehicle)
            lane = self._lane_effect(loading) if loading.lane_klf else None
            effect = distribute(*with_impact(loading, axles, lane, allowance, options))
            effects.append(effect if (acts := self._applies(loading)).all() else where(acts, effect, 0.0))
        return LiveLoad((alternatives(effects),), lambda at: self._describe(loadings[at[1]], vehicle, at[2]))

    def _applies(self, loading: Loading) -> Flags:
        return applies(loading, self._targets.at_piers, self._targets.effect)

    def _placement(self, loading: Loading, vehicle: Vehicle) -> Placement:
        key = loading.train, vehicle.notional
        if key not in self._placements:
            self._placements[key] = self._place(loading, _drops_relief(loading, vehicle))
        return self._placements[key]

    def _place(self, loading: Loading, drops_relief: bool) -> Placement:
        targets, swept = self._targets, self._targets.swept
        if loading.train is None:
            load_kip, count = LANE_LOADING_KIP[targets.effect], concentrated_loads(targets.hogging)
            return loads_at_peaks(swept.felt(drops_relief)[targets.rows], load_kip, count, targets.beam.supports_ft)
        if loading.scope not in ("hogging", "pier_moment"):
            return swept.placement(loading.train, drops_relief)[targets.rows]
        # A pair of trucks is long and serves few lines, so it crosses those alone.
        acts = np.broadcast_to(self._applies(loading), targets.rows.shape)
        return swept.placement_on(np.where(acts, targets.rows, targets.rows[acts][0]), loading.train, drops_relief)

    def _acting_axles(self, loading: Loading, vehicle: Vehicle, place: int) -> list[tuple[float, float, float]]:
        """Load, station and ordinate of each axle that has an effect at one place."""
        placement, lines = self._placement(loading, vehicle), self._targets.swept.felt(_drops_relief(loading, vehicle))
        stations_ft, row = placement.stations_ft[place].tolist(), int(self._targets.rows[place])
        axles = zip(placement.axles_kip, stations_ft, lines.ordinates_of(row, stations_ft), strict=True)
        return [axle for axle in axles if abs(axle[2]) > 1e-9]

    def _axle_effect(self, loading: Loading, vehicle: Vehicle) -> Term:
        def axle_by_axle(index: Index) -> Term:
            acting = self._acting_axles(loading, vehicle, index[2])
            return total(number(load_kip) * ordinate for load_kip, _, ordinate in acting)

        targets = self._targets
        can_relieve = targets.effect == "shear" or len(targets.beam.spans_ft) > 1
        label, source = axle_step(loading, vehicle.notional and can_relieve, targets.hogging)
        effect = Term(self._placement(loading, vehicle).effect, resolve=axle_by_axle, plain=True)
        return effect.named(f"{self._symbol}_axles", label + targets.note, self._unit, source)

    def _lane_effect(self, loading: Loading) -> Term:
        effect = lane_load_klf(loading) * self._adding_area
        return effect.named(f"{self._symbol}_lane", "Effect of the lane load", self._unit)

    @cached_property
    def _adding_area(self) -> Term:
        label = "Area of the influence line where load adds to the effect"
        areas = self._targets.swept.felt(True).area()[self._targets.rows]
        return given(areas, "Ω_+", label, self._area_unit, "beam analysis")

    def _describe(self, loading: Loading, vehicle: Vehicle, place: int) -> str:
        acting = self._acting_axles(loading, vehicle, place)
        axles = [f"{load_kip:g} kip at {station_ft:z.2f} ft" for load_kip, station_ft, _ in acting]
        return f"{loading.label}: {listing(axles)}" if axles else loading.label


class BeamSweep(Sweep):
    """One sign of moment or shear at stations along a beam."""

    def __init__(
        self, beam: Beam, stations_ft: Floats, effect: Effect, sign: Literal[1, -1], tandem_pair: bool = False
    ) -> None:
        lines = beam.moment_lines(stations_ft) if effect == "moment" else beam.shear_lines(stations_ft)
        hogging, areas = effect == "moment" and sign < 0, sign * lines.area()
        swept, length_ft = SweptLines(lines, (sign,)), loaded_length_ft(beam, stations_ft, effect, sign)
        super().__init__(
            Targets(beam, swept, np.arange(len(lines)), effect, hogging, areas > 0, length_ft), tandem_pair
        )
        label = f"Area of the influence line{', with hogging positive' * hogging}"
        self.stations_ft = stations_ft
        self.uniform_load_area = given(areas, "Ω", label, self._area_unit, "beam analysis")


def _drops_relief(loading: Loading, vehicle: Vehicle) -> bool:
    """A notional load drops its relieving axles (LRFD 3.6.1.3.1), so it feels only a line's positive part."""
    return vehicle.notional or loading.train is None
