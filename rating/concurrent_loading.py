"""Vehicles where effects act together, as thrust does with moment: each place keeps its one worst position."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias, TypeVar

import numpy as np

from analysis.arrays import Floats, Indices
from analysis.beam import Beam
from analysis.straight_lines import StraightLines
from rating.bridge_file.envelope import Options
from rating.checks import Effects, Quantity
from rating.formatting import listing
from rating.load_cases import LoadCase
from rating.loadings import Effect, acting_loadings, lane_load_klf
from rating.records.result import Truck
from rating.vehicles import LANE_LOADING_KIP, Loading
from rating.working.terms import Term, given, number, total

T = TypeVar("T")

Share: TypeAlias = Callable[[Loading, Term, Term | None], Term]
"""From the effect of one vehicle's axles, and of its lane load if any, the effect on the member with impact."""
Severity: TypeAlias = Callable[[Floats], Floats]
"""From effects of shape (effects, stands, places), a value that is greatest for the worst stand."""


@dataclass(frozen=True, eq=False)
class LanePattern:
    label: str
    areas: Floats
    """Shape (effects, places): the effects of a unit uniform load."""
    on_knots: Floats | None = None
    """Shape (knots, places): that load itself."""


@dataclass(frozen=True, eq=False)
class Part:
    """One part of a vehicle's load model, with one pattern of its lane load."""

    loading: Loading
    axles_kip: tuple[float, ...]
    ordinates: Callable[[Floats, int, int], Floats]
    """Of axles at these stations, for an effect and a place."""
    lane: LanePattern | None = None


@dataclass(frozen=True, eq=False)
class Trial:
    part: Part
    stations_ft: Floats
    """Shape (stands, places or 1, axles)."""
    effects: Floats
    """Of the axles alone, of shape (effects, stands, places)."""


@dataclass(frozen=True, eq=False)
class Stand:
    """How a vehicle stands for one place."""

    part: Part
    place: int
    stations_ft: Floats
    share: Share

    def term(self, effect: int, quantity: Quantity) -> Term:
        part, symbol = self.part, quantity.symbol
        pairs = zip(part.axles_kip, part.ordinates(self.stations_ft, effect, self.place).tolist(), strict=True)
        axles = total(number(load_kip) * ordinate for load_kip, ordinate in pairs if ordinate).named(
            f"{symbol}_axles", f"Axle loads times their ordinates of {quantity.label}", "", part.loading.source
        )
        lane = None
        if part.lane:
            label = f"Area under the influence line of {quantity.label}, {part.lane.label}"
            lane = lane_load_klf(part.loading) * given(part.lane.areas[effect, self.place], f"Ω_{symbol}", label)
        return self.share(part.loading, axles, lane).named(
            f"{symbol}_LL+IM", f"Live {quantity.label} with impact", quantity.unit
        )

    @cached_property
    def acting(self) -> list[tuple[float, float]]:
        """The load and station of each axle that has an effect."""
        ordinates = self.part.ordinates(self.stations_ft, 0, self.place).tolist()
        axles = zip(self.part.axles_kip, self.stations_ft.tolist(), ordinates, strict=True)
        return [(load_kip, station_ft) for load_kip, station_ft, ordinate in axles if abs(ordinate) > 1e-9]

    def describe(self) -> str:
        axles = [f"{load_kip:g} kip at {station_ft:z.2f} ft" for load_kip, station_ft in self.acting]
        lane = [f"lane load {self.part.lane.label}"] if self.part.lane else []
        label = self.part.loading.label if lane else self.part.loading.axles_label
        return f"{label}: {listing([*axles, *lane])}" if axles or lane else label

    def truck(self, y_ft: float) -> Truck:
        acting = self.acting
        return Truck(
            y_ft=y_ft,
            heading="ahead" if self.stations_ft[0] >= self.stations_ft[-1] else "back",
            axles_kip=tuple(load_kip for load_kip, _ in acting),
            axles_x_ft=tuple(station_ft for _, station_ft in acting),
            on_wheels=self.part.loading.train is not None,
        )


@dataclass(frozen=True, eq=False)
class Worst:
    effects: Floats
    """Shape (effects, places), with impact and distribution."""
    _parts: Sequence[tuple[Part, Floats]]
    _chosen: Indices
    _share: Share
    _stands: dict[int, Stand] = field(default_factory=dict)
    _terms: dict[tuple[int, int], Term] = field(default_factory=dict)

    @classmethod
    def of(cls, trials: Iterable[Trial], share: Share, severity: Severity) -> "Worst":
        parts, effects, severities = [], [], []
        for trial in trials:
            part, places = trial.part, np.arange(trial.effects.shape[2])
            lane = lane_load_klf(part.loading) * number(part.lane.areas[:, None]) if part.lane else None
            shared = share(part.loading, number(trial.effects), lane).value
            severe = severity(shared)
            stand = severe.argmax(axis=0)
            parts.append((part, trial.stations_ft[stand, places % trial.stations_ft.shape[1]]))
            effects.append(shared[:, stand, places])
            severities.append(severe[stand, places])
        chosen = np.argmax(severities, axis=0)
        return cls(np.array(effects)[chosen, :, places].T, parts, chosen, share)

    def stand(self, place: int) -> Stand:
        if place not in self._stands:
            part, stations_ft = self._parts[self._chosen[place]]
            self._stands[place] = Stand(part, place, stations_ft[place], self._share)
        return self._stands[place]

    def term_at(self, place: int, effect: int, quantity: Quantity) -> Term:
        if (place, effect) not in self._terms:
            self._terms[place, effect] = self.stand(place).term(effect, quantity)
        return self._terms[place, effect]

    def terms(self, quantities: Sequence[Quantity]) -> Effects:
        def term(effect: int) -> Term:
            return Term(self.effects[effect], resolve=lambda at: self.term_at(at[2], effect, quantities[effect]))

        return tuple(map(term, range(len(quantities))))


def first_effect(effects: Floats) -> Floats:
    """The severity of a check whose resistance does not depend on the load."""
    return np.asarray(effects[0])


def least_effect(effects: Floats) -> Floats:
    return np.asarray(-effects[0])


def once_a_vehicle(work: Callable[[LoadCase], T]) -> Callable[[LoadCase], T]:
    """A vehicle's levels differ in their load factor alone."""
    done: dict[str, T] = {}

    def cached(case: LoadCase) -> T:
        if case.vehicle.name not in done:
            done[case.vehicle.name] = work(case)
        return done[case.vehicle.name]

    return cached


@dataclass(frozen=True, eq=False)
class LineSweep:
    """Whole vehicles on lines that are straight between knots, and zero at the first and last."""

    lines: StraightLines
    effect: Effect
    """Which of the lane loading's two concentrated loads applies."""
    patterns: Sequence[tuple[int, int, str]]
    """For each way to lay a lane load: the effect and the sign of the ordinates that it covers, and how to say so."""

    def trials(self, case: LoadCase, options: Options) -> Iterator[Trial]:
        lines = self.lines
        for loading in acting_loadings(case, options, Beam((float(np.ptp(lines.knots_ft)),)), hogging=False):
            if (train := loading.train) is None:
                yield from self._lane_loading(loading)
                continue
            stations_ft = lines.stands(train)
            effects = lines.on_knots(np.array(train.axles_kip), stations_ft) @ lines.ordinates
            for lane in (*map(self._lane, self.patterns), None) if loading.lane_klf else (None,):
                yield Trial(Part(loading, train.axles_kip, lines.at, lane), stations_ft[:, None], effects)

    def _lane_loading(self, loading: Loading) -> Iterator[Trial]:
        lines, load_kip = self.lines, LANE_LOADING_KIP[self.effect]
        for pattern in self.patterns:
            peak = (pattern[1] * lines.ordinates[pattern[0]]).argmax(axis=0)
            effects = load_kip * np.take_along_axis(lines.ordinates, peak[None, None], axis=1)
            yield Trial(
                Part(loading, (load_kip,), lines.at, self._lane(pattern)), lines.knots_ft[peak][None, :, None], effects
            )

    def _lane(self, pattern: tuple[int, int, str]) -> LanePattern:
        effect, sign, label = pattern
        on_knots = self.lines.covering(sign * self.lines.ordinates[effect])
        return LanePattern(label, np.einsum("kp,ekp->ep", on_knots, self.lines.ordinates), on_knots)
