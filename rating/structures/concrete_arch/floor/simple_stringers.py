"""Stringers by the direct and lever-rule models: one lane on simple spans, times the stringer's share of the lanes."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache

import numpy as np

from analysis.arrays import Floats
from analysis.spring_beam import SpringBeam
from analysis.straight_lines import StraightLines
from rating.checks import Check, LiveLoad, Quantity
from rating.concurrent_loading import LineSweep, Worst, first_effect, once_a_vehicle
from rating.load_cases import LoadCase
from rating.structures.concrete_arch.floor.cross_frames import Floor, one_lane
from rating.structures.concrete_arch.floor.dead_loads import effects_of, slab_bands, web_weight_klf
from rating.structures.concrete_arch.floor.girders import HOGGING, Action, Loads, actions_of
from rating.structures.concrete_arch.floor.lanes import Lanes, Pattern
from rating.structures.concrete_arch.floor.stringers import Places, Span, Stringer, rated_stringers, spans_of
from rating.structures.concrete_arch.materials import Materials
from rating.working.terms import Term, unconfirmed

_DIVISIONS = 20
_HAIR_FT = 1e-6


def stringer_checks(floor: Floor) -> Iterator[Check]:
    if (girder := floor.arch.stringers) is None:
        return
    spans, lanes, alongs = _distinct(spans_of(floor.deck)), _lanes(floor), []
    for action in actions_of(girder):
        if acting := [span for span in spans if span.overhangs or action is not HOGGING]:
            places = Places([(span, span.sections_ft(action, girder, _DIVISIONS)) for span in acting])
            alongs.append(_Along(floor.materials, action, places))
    for stringer in rated_stringers(floor):
        across = _Across(stringer, lanes)
        for along in alongs:
            yield stringer.check(along.action, along.places, _loads(along, across))


def beyond_the_wheels(floor: Floor) -> list[Stringer]:
    """Those that these models give no live load, and so no rating."""
    lanes = _lanes(floor)
    return [each for each in rated_stringers(floor) if _Across(each, lanes).ordinates.max() < 1e-9]


class _Along:
    """One lane on the spans."""

    def __init__(self, materials: Materials, action: Action, places: Places) -> None:
        self.action, self.places = action, places
        lines = [_lines(span, action, stations_ft) for span, stations_ft in places.by_span]
        self.areas = np.concatenate([np.trapezoid(each.ordinates[0], each.knots_ft, axis=0) for each in lines])
        self.within = [(span, at) for span, (_, each) in enumerate(places.by_span) for at in range(len(each))]
        sweeps = [LineSweep(each, action.effect, [(0, 1, "where it adds")]) for each in lines]
        shares = [one_lane(materials, span.length_ft) for span, _ in places.by_span]
        self.worst: Callable[[LoadCase], list[Worst]] = once_a_vehicle(
            lambda case: [
                Worst.of(sweep.trials(case, materials.options), share, first_effect)
                for sweep, share in zip(sweeps, shares, strict=True)
            ]
        )


class _Across:
    """What reaches one stringer."""

    def __init__(self, stringer: Stringer, lanes: Lanes) -> None:
        floor, self.lanes = stringer.floor, lanes
        self._direct = floor.materials.options.deck_analysis == "direct"
        shares = stringer.direct_shares if self._direct else stringer.lever_shares
        self.ordinates = lanes.ordinates(shares)
        self.dead_klf = effects_of(slab_bands(floor.arch), shares, _breaks_ft(floor))
        self.dead_klf["DC"] = self.dead_klf["DC"] + web_weight_klf(floor.arch, stringer.girder)
        self.distribution = cache(self._distribution)

    def _distribution(self, special_permit: bool) -> tuple[Term, Pattern]:
        pattern = self.lanes.worst(self.ordinates.mean(axis=1, keepdims=True), special_permit)[1](0)
        if self._direct:
            label, source = "Lanes on the stringer: half of each wheel within its tributary width", "direct model"
            return pattern.term(self.ordinates).named("DF", label, "", source), pattern
        label = "Lanes on the stringer: half of each wheel's share, by the lever rule"
        return pattern.term(self.ordinates).named("DF", label, "", unconfirmed("Std 3.23.2")), pattern


def _loads(along: _Along, across: _Across) -> Loads:
    rated = along.action.quantity
    of_one_lane = Quantity(rated.symbol.lower(), f"{rated.label} of one lane", rated.unit)

    def live(case: LoadCase) -> LiveLoad:
        worst, (distribution, pattern) = along.worst(case), across.distribution(case.special_permit)
        found = [(worst[span], place) for span, place in along.within]
        lane = Term(
            np.concatenate([each.effects[0] for each in worst]),
            resolve=lambda at: found[at[2]][0].term_at(found[at[2]][1], 0, of_one_lane),
        )
        return LiveLoad(
            ((lane * distribution).named(f"{rated.symbol}_LL+IM", f"Live {rated.label} with impact", rated.unit),),
            lambda at: f"{Worst.stand(*found[at[2]]).describe()}; {across.lanes.describe(pattern)}",
            lambda at: tuple(map(Worst.stand(*found[at[2]]).truck, across.lanes.offsets_ft(pattern))),
        )

    dead = {kind: load_klf * along.areas for kind, load_klf in across.dead_klf.items()}
    return Loads(dead, once_a_vehicle(live), "simple spans")


def _lines(span: Span, action: Action, stations_ft: Floats) -> StraightLines:
    beside_ft = np.add.outer(stations_ft, [-_HAIR_FT, _HAIR_FT] if action.effect == "shear" else [0.0]).ravel()
    loads_ft = np.unique([*span.tips_ft, *span.supports_ft, *beside_ft])
    beam = SpringBeam(span.supports_ft, np.full(2, np.inf), np.zeros(2), 1.0)
    ordinates = np.pad(action.on(beam, stations_ft, loads_ft), ((1, 1), (0, 0)))
    return StraightLines(np.array([loads_ft[0] - _HAIR_FT, *loads_ft, loads_ft[-1] + _HAIR_FT]), ordinates[None])


def _distinct(spans: Sequence[Span]) -> list[Span]:
    """The first of each shape, whichever way round it lies."""
    shapes: dict[object, Span] = {}
    for span in spans:
        ends = sorted((end.half_width_ft, round(end.overhang_ft, 9)) for end in (span.left, span.right))
        shapes.setdefault((round(span.length_ft, 9), *ends), span)
    return list(shapes.values())


def _breaks_ft(floor: Floor) -> Floats:
    """Where a stringer's share turns or jumps."""
    return np.concatenate([floor.stringers_ft, (floor.stringers_ft[1:] + floor.stringers_ft[:-1]) / 2])


def _lanes(floor: Floor) -> Lanes:
    return Lanes(floor.arch.roadway_width_ft, floor.materials.options, _breaks_ft(floor).tolist())
