"""Vehicles on a deck: every part of each load model, on every path and in every number of lanes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from analysis.arrays import Flags, Floats, Indices
from analysis.moving_loads import AxleTrain
from analysis.plate.deck import Deck, Lines
from analysis.plate.solver import Sections
from analysis.stepped_loads import Stand, abreast, greatest_effects, highest_peaks, paths_taken, worst_stand
from analysis.threads import one_thread
from rating.bridge_file.envelope import Options
from rating.checks import LiveLoad
from rating.formatting import offset
from rating.load_cases import LoadCase
from rating.loadings import (
    acting_loadings,
    applies,
    axle_step,
    concentrated_loads,
    lane_load_klf,
    loaded_length_ft,
    with_impact,
)
from rating.pipeline import Progress
from rating.provisions.traffic import impact, presence_factor
from rating.records.result import Truck
from rating.vehicles import LANE_LOADING_KIP, Loading
from rating.working.terms import Term, given, number, total


@dataclass(frozen=True, eq=False)
class Lanes:
    """Where trucks may run."""

    offsets_ft: Floats
    """Of a truck's middle, ascending."""
    alone: Flags
    """Those that a truck by itself may take."""
    pitch_ft: float
    most: int


@dataclass(frozen=True)
class _Traffic:
    """All that a load case's effect depends on. The levels of one vehicle share it."""

    loadings: tuple[Loading, ...]
    notional: bool
    special_permit: bool


@dataclass(frozen=True, eq=False)
class _Arrangement:
    label: str
    trucks: tuple[Truck, ...]
    effect: Term


class DeckSweep:
    """One sign of the moment at a set of sections.

    Only each section's greatest effect is kept. How the trucks stood is found again for the few that are shown.
    """

    def __init__(
        self,
        deck: Deck,
        lanes: Lanes,
        sections: Sections,
        sign: int,
        options: Options,
        at_piers: Flags,
        tandem_pair: bool,
    ) -> None:
        self._deck, self._lanes, self._sections, self._sign = deck, lanes, sections, sign
        self._options, self._at_piers, self._tandem_pair = options, at_piers, tandem_pair
        self._greatest: dict[_Traffic, Floats] = {}
        self._lines: dict[int, Lines] = {}
        self._arrangements: dict[tuple[_Traffic, int], _Arrangement] = {}

    @staticmethod
    def run(sweeps: Sequence["DeckSweep"], cases: Sequence[LoadCase], progress: Progress) -> None:
        """Sweeps of the same sections, and all their vehicles at once, so that each surface is solved only once."""
        deck, sections = sweeps[0]._deck, sweeps[0]._sections
        for sweep in sweeps:
            sweep._greatest = {sweep._traffic(case): np.zeros(len(sections)) for case in cases}
        with one_thread():
            for places, lines in deck.lines(sections):
                progress(places[0] / len(sections), "Placing the trucks")
                for sweep in sweeps:
                    sweep._take(lines.signed(sweep._sign), places)

    def live_load(self, case: LoadCase) -> LiveLoad:
        traffic = self._traffic(case)
        effect = Term(self._greatest[traffic], resolve=lambda at: self._arrangement(traffic, at[2]).effect)
        return LiveLoad(
            (effect.named("M_LL+IM", "Live moment with impact", "kip-ft/ft"),),
            lambda at: _describe(self._arrangement(traffic, at[2])),
            lambda at: self._arrangement(traffic, at[2]).trucks,
        )

    def _take(self, lines: Lines, places: Indices) -> None:
        for traffic, _, _, effect in self._candidates(lines, places, list(self._greatest)):
            self._greatest[traffic][places] = np.maximum(self._greatest[traffic][places], effect)

    def _traffic(self, case: LoadCase) -> _Traffic:
        loadings = acting_loadings(case, self._options, self._deck.beam, self._sign < 0, self._tandem_pair)
        return _Traffic(tuple(loadings), case.vehicle.notional, case.special_permit)

    def _candidates(
        self, lines: Lines, places: Indices, traffics: Sequence[_Traffic]
    ) -> Iterator[tuple[_Traffic, Loading, list[Floats], Floats]]:
        """For each loading and number of lanes: the totals of `abreast`, and the greatest effect at each place."""
        lanes, allowance = self._lanes, self._allowance(places)
        acting = [
            (each, part) for each in traffics for part in each.loadings if applies(part, self._at_piers[places]).any()
        ]
        by_train: dict[tuple[AxleTrain, bool], Floats] = {}
        for notional in (False, True):
            wanted = (part.train for each, part in acting if part.train and each.notional == notional)
            if trains := list(dict.fromkeys(wanted)):
                effects = greatest_effects(_felt(lines.of_axle, notional), trains, lines.tracks.step_ft)
                by_train |= {(train, notional): effect for train, effect in zip(trains, effects, strict=True)}
        for traffic, loading in acting:
            if loading.train:
                axles = by_train[loading.train, traffic.notional]
            else:
                axles = LANE_LOADING_KIP["moment"] * self._peaks(lines, lines.of_lane)[1].sum(axis=0)
            lane = lane_load_klf(loading) * number(lines.adding_lane_area) if loading.lane_klf else None
            one_truck = self._one_truck(loading, number(axles), lane, allowance).value
            one_truck = one_truck * applies(loading, self._at_piers[places])
            yield traffic, loading, *self._in_lanes(traffic, [np.where(lanes.alone[:, None], one_truck, -np.inf)])
            totals = abreast(one_truck, lanes.offsets_ft, lanes.pitch_ft, 1 if traffic.special_permit else lanes.most)
            for count in range(2, len(totals) + 1):
                yield traffic, loading, *self._in_lanes(traffic, totals[:count])

    def _in_lanes(self, traffic: _Traffic, totals: list[Floats]) -> tuple[list[Floats], Floats]:
        return totals, float(self._presence(traffic, len(totals))) * totals[-1].max(axis=0)

    def _presence(self, traffic: _Traffic, count: int) -> Term:
        if traffic.special_permit:
            return given(1.0, "m", "A special permit: one lane, no multiple presence", source="MBE Table 6A.4.5.4.2a-1")
        return presence_factor(count, self._options.method)

    def _allowance(self, places: Indices) -> Term:
        stations_ft = self._deck.stations_ft(self._sections[places])
        return 1 + impact(self._options, loaded_length_ft(self._deck.beam, stations_ft, "moment", self._sign))

    def _one_truck(self, loading: Loading, axles: Term, lane: Term | None, allowance: Term) -> Term:
        axles, lane = with_impact(loading, axles, lane, allowance, self._options)
        return axles if lane is None else axles + lane

    def _peaks(self, lines: Lines, lane_lines: Floats) -> tuple[Indices, Floats]:
        """Where the concentrated loads of the lane loading stand."""
        stations_ft, (start_ft, end_ft) = lines.tracks.stations_ft, lines.tracks.mesh.along.corners_ft[[0, -1]]
        piers_ft = [pier_ft for pier_ft in self._deck.beam.supports_ft if start_ft + 1e-6 < pier_ft < end_ft - 1e-6]
        first_stations = np.searchsorted(stations_ft, [-np.inf, *piers_ft])
        return highest_peaks(lane_lines, first_stations, concentrated_loads(self._sign < 0))

    def _arrangement(self, traffic: _Traffic, place: int) -> _Arrangement:
        if place not in self._lines:
            self._lines[place] = next(self._deck.lines(self._sections[place : place + 1]))[1].signed(self._sign)
        if (traffic, place) not in self._arrangements:
            self._arrangements[traffic, place] = self._arrange(traffic, self._lines[place], np.array([place]))
        return self._arrangements[traffic, place]

    def _arrange(self, traffic: _Traffic, lines: Lines, places: Indices) -> _Arrangement:
        _, loading, totals, _ = max(self._candidates(lines, places, [traffic]), key=lambda found: found[3][0])
        paths = paths_taken([each[:, 0] for each in totals], self._lanes.offsets_ft, self._lanes.pitch_ft)
        allowance = self._allowance(places)
        placed = [self._truck(traffic, loading, lines, path, ordinal) for ordinal, path in enumerate(paths[::-1], 1)]
        effect = total(self._one_truck(loading, axles, lane, allowance) for _, axles, lane in placed)
        return _Arrangement(
            loading.label, tuple(each[0] for each in placed), self._presence(traffic, len(paths)) * effect
        )

    def _truck(
        self, traffic: _Traffic, loading: Loading, lines: Lines, path: int, ordinal: int
    ) -> tuple[Truck, Term, Term | None]:
        """With the effects of its axles and of its lane load."""
        tracks, y_ft = lines.tracks, float(self._lanes.offsets_ft[path])
        if loading.train:
            axles_kip = np.array(loading.train.axles_kip, dtype=float)
            stand = worst_stand(_felt(lines.of_axle[:, path, 0], traffic.notional), loading.train, tracks.step_ft)
        else:
            steps, ordinates = self._peaks(lines, lines.of_lane[:, path, 0])
            axles_kip, stand = np.full(len(steps), LANE_LOADING_KIP["moment"]), Stand(1, steps.astype(float), ordinates)
        acting = np.abs(stand.ordinates) > 1e-12
        x_ft = tracks.stations_ft[0] + tracks.step_ft * stand.steps + tracks.mesh.slope * y_ft
        truck = Truck(
            y_ft=y_ft,
            heading="ahead" if stand.heading > 0 else "back",
            axles_kip=tuple(axles_kip[acting].tolist()),
            axles_x_ft=tuple(x_ft[acting].tolist()),
            on_wheels=loading.train is not None,
        )
        label, source = axle_step(loading, traffic.notional, self._sign < 0)
        axles = total(number(load) * ordinate for load, ordinate in zip(axles_kip, stand.ordinates, strict=True))
        axles = axles.named(f"M_axles,{ordinal}", label, "kip-ft/ft", source)
        if not loading.lane_klf:
            return truck, axles, None
        label = "Area of the lane's influence line where load adds to the effect"
        area = given(lines.adding_lane_area[path, 0], f"Ω_+,{ordinal}", label, "ft", "plate analysis")
        lane = (lane_load_klf(loading) * area).named(f"M_lane,{ordinal}", "Effect of the lane load", "kip-ft/ft")
        return truck, axles, lane


def _felt(lines: Floats, notional: bool) -> Floats:
    """A notional load drops its relieving axles (LRFD 3.6.1.3.1)."""
    return np.maximum(lines, 0.0) if notional else lines


def _describe(arrangement: _Arrangement) -> str:
    def stands(truck: Truck) -> str:
        loads = ", ".join(f"{load_kip:g}" for load_kip in truck.axles_kip)
        places = ", ".join(f"{x_ft:.2f}" for x_ft in truck.axles_x_ft)
        return f"{offset(truck.y_ft)}, {f'{loads} kip at x = {places} ft' if loads else 'no axle'}"

    count = len(arrangement.trucks)
    return f"{arrangement.label} in {count} lane{'s' * (count > 1)}: {'; '.join(map(stands, arrangement.trucks))}"
