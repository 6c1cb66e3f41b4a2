"""Vehicles on a beam: every part of each load model, swept over the influence lines of one effect."""

from collections.abc import Callable
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from analysis.arrays import Floats
from analysis.beam import Beam
from analysis.influence import InfluenceLines
from analysis.moving_loads import AxleTrain, Placement, loads_at_peaks, worst_placement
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


class BeamSweep:
    """One sign of one effect at a set of stations. A vehicle is swept once, however many members and levels use it."""

    def __init__(
        self,
        beam: Beam,
        stations_ft: Floats,
        effect: Effect,
        sign: Literal[1, -1],
        tandem_pair: bool = False,
    ) -> None:
        self.beam, self.stations_ft, self.effect, self.sign = beam, stations_ft, effect, sign
        lines = beam.moment_lines(stations_ft) if effect == "moment" else beam.shear_lines(stations_ft)
        self._lines = lines if sign > 0 else -lines
        self._hogging = effect == "moment" and sign < 0
        self._tandem_pair, self._loaded_length_ft = tandem_pair, loaded_length_ft(beam, stations_ft, effect, sign)
        self._symbol, self._unit, self._area_unit = ("M", "kip-ft", "ft²") if effect == "moment" else ("V", "kip", "ft")
        self._placements: dict[tuple[AxleTrain | None, bool], Placement] = {}

    @cached_property
    def uniform_load_area(self) -> Term:
        label = f"Area of the influence line{', with hogging positive' * self._hogging}"
        return given(self._lines.area(), "Ω", label, self._area_unit, "beam analysis")

    def live_load(self, case: LoadCase, options: Options, distribute: Distribution) -> LiveLoad:
        at_piers = np.asarray(self.uniform_load_area.value > 0)
        acting = acting_loadings(case, options, self.beam, self._hogging, self._tandem_pair)
        loadings = [loading for loading in acting if applies(loading, at_piers).any()]
        allowance = 1 + impact(options, self._loaded_length_ft)
        effects = []
        for loading in loadings:
            axles = self._axle_effect(loading, case.vehicle)
            lane = self._lane_effect(loading) if loading.lane_klf else None
            effect = distribute(*with_impact(loading, axles, lane, allowance, options))
            effects.append(where(applies(loading, at_piers), effect, 0.0))
        return LiveLoad((alternatives(effects),), lambda at: self._describe(loadings[at[1]], case.vehicle, at[2]))

    def _felt_by(self, loading: Loading, vehicle: Vehicle) -> InfluenceLines:
        """A notional load drops its relieving axles (LRFD 3.6.1.3.1), so it feels only the line's positive part."""
        return self._lines.positive_part if vehicle.notional or loading.train is None else self._lines

    def _placement(self, loading: Loading, vehicle: Vehicle) -> Placement:
        key = loading.train, vehicle.notional
        if key not in self._placements:
            lines = self._felt_by(loading, vehicle)
            if loading.train is None:
                count = concentrated_loads(self._hogging)
                self._placements[key] = loads_at_peaks(
                    lines, LANE_LOADING_KIP[self.effect], count, self.beam.supports_ft
                )
            else:
                self._placements[key] = worst_placement(lines, loading.train)
        return self._placements[key]

    def _acting_axles(self, loading: Loading, vehicle: Vehicle, place: int) -> list[tuple[float, float, float]]:
        """Load, station and ordinate of each axle that has an effect at one place."""
        placement = self._placement(loading, vehicle)
        stations_ft = placement.stations_ft[place]
        ordinates = self._felt_by(loading, vehicle)[place : place + 1].ordinates(stations_ft[None])[0]
        axles = zip(placement.axles_kip, stations_ft.tolist(), ordinates.tolist(), strict=True)
        return [axle for axle in axles if abs(axle[2]) > 1e-9]

    def _axle_effect(self, loading: Loading, vehicle: Vehicle) -> Term:
        def axle_by_axle(index: Index) -> Term:
            acting = self._acting_axles(loading, vehicle, index[2])
            return total(number(load_kip) * ordinate for load_kip, _, ordinate in acting)

        can_relieve = self.effect == "shear" or len(self.beam.spans_ft) > 1
        label, source = axle_step(loading, vehicle.notional and can_relieve, self._hogging)
        effect = Term(self._placement(loading, vehicle).effect, resolve=axle_by_axle)
        return effect.named(f"{self._symbol}_axles", label, self._unit, source)

    def _lane_effect(self, loading: Loading) -> Term:
        effect = lane_load_klf(loading) * self._adding_area
        return effect.named(f"{self._symbol}_lane", "Effect of the lane load", self._unit)

    @cached_property
    def _adding_area(self) -> Term:
        label = "Area of the influence line where load adds to the effect"
        return given(self._lines.positive_part.area(), "Ω_+", label, self._area_unit, "beam analysis")

    def _describe(self, loading: Loading, vehicle: Vehicle, place: int) -> str:
        acting = self._acting_axles(loading, vehicle, place)
        axles = [f"{load_kip:g} kip at {station_ft:.2f} ft" for load_kip, station_ft, _ in acting]
        return f"{loading.label}: {listing(axles)}" if axles else loading.label
