"""Vehicles on the deck model's influence surfaces: every part of each load model, in every pattern of lanes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

import numpy as np

from analysis.arrays import Floats, Indices
from analysis.beam import Beam
from analysis.hermite import Spread
from analysis.moving_loads import AxleTrain
from analysis.ribbed_plate import Cuts, Surfaces
from analysis.stepped_loads import Stand, greatest_effects, highest_peaks, worst_stand
from analysis.threads import one_thread
from rating.checks import LiveLoad
from rating.concurrent_loading import Share, once_a_vehicle
from rating.formatting import listing
from rating.load_cases import LoadCase
from rating.loadings import acting_loadings, axle_step, concentrated_loads, lane_load_klf
from rating.provisions.factors import PermanentKind
from rating.provisions.traffic import TIRE_LENGTH_IN, TIRE_WIDTH_IN, WHEEL_GAUGE_FT
from rating.records.result import Truck
from rating.structures.concrete_arch.deck_model.plate import DeckPlate
from rating.structures.concrete_arch.floor.cross_frames import one_lane
from rating.structures.concrete_arch.floor.girders import HOGGING, Action, Loads
from rating.structures.concrete_arch.floor.lanes import STEP_FT, Lanes
from rating.vehicles import LANE_LOADING_KIP, Loading
from rating.working.terms import Term, given, number, total

HALF_TIRE_LENGTH_FT, HALF_TIRE_WIDTH_FT = TIRE_LENGTH_IN / 24, TIRE_WIDTH_IN / 24
_SOURCE = "deck model"
_SECTIONS_AT_A_TIME = 64
_NEGLIGIBLE = 5e-4  # of a surface's peak; further along the deck it is not followed


class Tires:
    """Where wheels may stand on a deck."""

    def __init__(self, deck: DeckPlate) -> None:
        self.deck, self._along = deck, cache(self._stepped)
        self.across = cache(self._across)

    def along(self, through_ft: float) -> tuple[Floats, Spread]:
        """Even steps, one of them at a station."""
        return self._along(round(through_ft % STEP_FT, 9))

    def _stepped(self, first_ft: float) -> tuple[Floats, Spread]:
        """A tire that would overhang a joint or an end stands just inside it, so no step misses a cantilever's tip."""
        arch = self.deck.floor.arch
        edges_ft = np.sort([*arch.deck_ends_ft, *arch.deck.joints_x_ft])
        first, last = (edges_ft[[0, -1]] - first_ft) / STEP_FT
        stations_ft = first_ft + STEP_FT * np.arange(np.ceil(first), np.floor(last) + 1)
        piece = np.clip(np.searchsorted(edges_ft, stations_ft), 1, len(edges_ft) - 1)
        left_ft, right_ft, tire_ft = edges_ft[piece - 1], edges_ft[piece], 2 * HALF_TIRE_LENGTH_FT
        starts_ft = np.maximum(np.minimum(stations_ft - HALF_TIRE_LENGTH_FT, right_ft - tire_ft), left_ft)
        ends_ft = np.minimum(starts_ft + tire_ft, right_ft)
        return stations_ft, self.deck.plate.lines[0].spread(starts_ft, ends_ft)

    def _across(self, marks_ft: tuple[float, ...]) -> tuple[Lanes, Spread]:
        floor = self.deck.floor
        lanes = Lanes(floor.arch.roadway_width_ft, floor.materials.options, marks_ft)
        wheels_ft = np.add.outer(lanes.trucks_ft, [-WHEEL_GAUGE_FT / 2, WHEEL_GAUGE_FT / 2])
        return lanes, self.deck.plate.lines[1].spread(wheels_ft - HALF_TIRE_WIDTH_FT, wheels_ft + HALF_TIRE_WIDTH_FT)


@dataclass(frozen=True)
class _Part:
    """A loading, as one vehicle applies it. A notional one drops its relieving axles (LRFD 3.6.1.3.1)."""

    loading: Loading
    notional: bool


@dataclass(frozen=True, eq=False)
class _Lines:
    """Of one section, for a unit axle."""

    stations_ft: Floats
    ordinates: Floats
    """Shape (stations, paths)."""

    @cached_property
    def adding(self) -> Floats:
        return np.maximum(self.ordinates, 0.0)

    @cached_property
    def adding_area(self) -> Floats:
        return np.asarray(STEP_FT * self.adding.sum(axis=0))


@dataclass(frozen=True, eq=False)
class _Arrangement:
    effect: Term
    trucks: tuple[Truck, ...]
    description: str


@dataclass(frozen=True, eq=False)
class SurfaceSweep:
    """One action at a beam's sections. How the trucks stood is found again for the few sections that are shown."""

    tires: Tires
    cuts: Cuts
    action: Action
    peaks_ft: Floats
    """For each section, the x of the wheel that loads it most."""
    spans_ft: Floats
    """For each section's impact."""
    marks_ft: tuple[float, ...] = ()
    """Offsets at which a wheel stands, besides the even steps."""

    def loads(self, cases: Sequence[LoadCase]) -> Loads:
        """All vehicles at once, so that each surface is solved once."""
        vehicles, dead_load = {case.vehicle.name: case for case in cases}, self.tires.deck.dead_loads[self.cuts.axis]
        parts = list(dict.fromkeys(part for case in vehicles.values() for part in self._parts(case)))
        dead: list[dict[PermanentKind, Floats]] = []
        by_place: list[Floats] = []
        for first in range(0, len(self.cuts), _SECTIONS_AT_A_TIME):
            surfaces = self.tires.deck.plate.surfaces(self.cuts[first : first + _SECTIONS_AT_A_TIME])
            dead.append(dead_load.effects(surfaces))
            places = range(len(surfaces.cuts))
            by_place += [self._by_path(self._lines(surfaces, at, first + at), parts) for at in places]
        by_path = dict(zip(parts, np.stack(by_place, axis=-1), strict=True))
        greatest = {
            name: np.array([self._in_lanes(case, part, by_path[part]) for part in self._parts(case)])
            for name, case in vehicles.items()
        }
        lines_at = lru_cache(maxsize=2)(self._lines_at)

        def live(case: LoadCase) -> LiveLoad:
            by_part, quantity = greatest[case.vehicle.name], self.action.quantity

            @cache
            def arranged(place: int) -> _Arrangement:
                return self._arrange(case, self._parts(case)[by_part[:, place].argmax()], lines_at(place), place)

            effect = Term(by_part.max(axis=0), resolve=lambda at: arranged(at[2]).effect)
            return LiveLoad(
                (effect.named(f"{quantity.symbol}_LL+IM", f"Live {quantity.label} with impact", quantity.unit),),
                lambda at: arranged(at[2]).description,
                lambda at: arranged(at[2]).trucks,
            )

        signed = {kind: self.action.sign * np.concatenate([each[kind] for each in dead]) for kind in dead[0]}
        return Loads(signed, once_a_vehicle(live), _SOURCE)

    @property
    def _lanes(self) -> Lanes:
        return self.tires.across(self.marks_ft)[0]

    @property
    def _over_supports(self) -> bool:
        """Hogging of a beam that is continuous along the traffic."""
        return self.action is HOGGING and self.cuts.axis == 0

    def _parts(self, case: LoadCase) -> list[_Part]:
        floor = self.tires.deck.floor
        spans = Beam(tuple(np.diff(floor.deck.supports_ft)))
        loadings = acting_loadings(case, floor.materials.options, spans, self._over_supports)
        return [_Part(loading, case.vehicle.notional) for loading in loadings]

    def _lines(self, surfaces: Surfaces, cut: int, place: int) -> _Lines:
        stations_ft, along = self.tires.along(float(self.peaks_ft[place]))
        ordinates = surfaces.on_grid(cut, along, self.tires.across(self.marks_ft)[1])
        sizes = np.abs(ordinates).max(axis=1)
        first, last = np.flatnonzero(sizes >= _NEGLIGIBLE * sizes.max())[[0, -1]]
        return _Lines(stations_ft[first : last + 1], self.action.sign * ordinates[first : last + 1])

    def _lines_at(self, place: int) -> _Lines:
        with one_thread():
            return self._lines(self.tires.deck.plate.surfaces(self.cuts[place : place + 1]), 0, place)

    def _by_path(self, lines: _Lines, parts: Sequence[_Part]) -> Floats:
        """Shape (parts, 2, paths): the greatest effect of the axles, and the area that a lane load covers."""
        by_train: dict[tuple[AxleTrain, bool], Floats] = {}
        for notional in {part.notional for part in parts}:
            trains = [part.loading.train for part in parts if part.loading.train and part.notional == notional]
            effects = greatest_effects(lines.adding if notional else lines.ordinates, trains, STEP_FT)
            by_train |= {(train, notional): effect for train, effect in zip(trains, effects, strict=True)}

        def axles(part: _Part) -> Floats:
            if part.loading.train:
                return by_train[part.loading.train, part.notional]
            return np.asarray(LANE_LOADING_KIP[self.action.effect] * self._peaks(lines, lines.ordinates)[1].sum(axis=0))

        return np.array([(axles(part), lines.adding_area) for part in parts])

    def _peaks(self, lines: _Lines, ordinates: Floats) -> tuple[Indices, Floats]:
        """Where the concentrated loads of the lane loading stand."""
        supports_ft = self.tires.deck.floor.deck.supports_ft if self._over_supports else np.empty(0)
        firsts = np.unique(np.searchsorted(lines.stations_ft, [-np.inf, *supports_ft]))
        return highest_peaks(ordinates, firsts[firsts < len(ordinates)], concentrated_loads(self._over_supports))

    def _share(self, places: slice | int) -> Share:
        return one_lane(self.tires.deck.floor.materials, self.spans_ft[places])

    def _in_lanes(self, case: LoadCase, part: _Part, by_path: Floats) -> Floats:
        return self._lanes.worst(_one_truck(self._share(slice(None)), part, by_path), case.special_permit)[0]

    def _arrange(self, case: LoadCase, part: _Part, lines: _Lines, place: int) -> _Arrangement:
        share = self._share(place)
        by_truck = _one_truck(share, part, self._by_path(lines, [part])[0])
        pattern = self._lanes.worst(by_truck[:, None], case.special_permit)[1](0)
        trucks, effects = zip(*self._trucks(part, lines, pattern.trucks, share), strict=True)
        stands = "; ".join(map(_describe, trucks))
        return _Arrangement(
            pattern.presence * total(effects),
            trucks,
            f"{part.loading.label}, {self._lanes.describe(pattern)}: {stands}",
        )

    def _trucks(self, part: _Part, lines: _Lines, paths: Indices, share: Share) -> Iterator[tuple[Truck, Term]]:
        loading, quantity = part.loading, self.action.quantity
        label, source = axle_step(loading, part.notional, self._over_supports)
        for ordinal, path in enumerate(paths, 1):
            line = (lines.adding if part.notional else lines.ordinates)[:, path]
            if loading.train:
                axles_kip, stand = np.array(loading.train.axles_kip, float), worst_stand(line, loading.train, STEP_FT)
            else:
                steps, ordinates = self._peaks(lines, line)
                axles_kip = np.full(len(steps), LANE_LOADING_KIP[self.action.effect])
                stand = Stand(1, steps.astype(float), ordinates)
            acting = np.flatnonzero(stand.ordinates)
            axles = total(number(axles_kip[axle]) * stand.ordinates[axle] for axle in acting)
            axles, lane = axles.named(f"{quantity.symbol}_axles,{ordinal}", label, quantity.unit, source), None
            if loading.lane_klf:
                area_label = "Area of the lane's influence line where load adds to the effect"
                lane = lane_load_klf(loading) * given(
                    lines.adding_area[path], f"Ω_+,{ordinal}", area_label, "", _SOURCE
                )
            truck = Truck(
                y_ft=float(self._lanes.trucks_ft[path]) + 0.0,
                heading="ahead" if stand.heading > 0 else "back",
                axles_kip=tuple(axles_kip[acting].tolist()),
                axles_x_ft=tuple((lines.stations_ft[0] + STEP_FT * stand.steps[acting]).tolist()),
                on_wheels=loading.train is not None,
            )
            yield truck, share(loading, axles, lane)


def _one_truck(share: Share, part: _Part, by_path: Floats) -> Floats:
    lane = lane_load_klf(part.loading) * number(by_path[1]) if part.loading.lane_klf else None
    return share(part.loading, number(by_path[0]), lane).value


def _describe(truck: Truck) -> str:
    pairs = zip(truck.axles_kip, truck.axles_x_ft, strict=True)
    return listing([f"{load_kip:g} kip at {x_ft + 0.0:.2f} ft" for load_kip, x_ft in pairs] or ["no axle"])
