"""One girder line, solved: its places, its permanent effects, and the lines that vehicles cross."""

from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from analysis.arrays import Flags, Floats, Indices
from analysis.beam import Beam
from analysis.influence import InfluenceLines
from analysis.swept_lines import SweptLines
from rating.beam_loading import Sweep, Targets
from rating.checks import LiveLoad, Quantity
from rating.formatting import numbered
from rating.girders.distribution import Action, Lanes, Reach
from rating.girders.loads import Item, Stage, effect_of, shared_items
from rating.load_cases import LoadCase
from rating.loadings import Effect, loaded_length
from rating.structures.steel_girder.materials import STEEL_KCF, Materials
from rating.structures.steel_girder.span.bending import stages
from rating.structures.steel_girder.span.places import built_changes_ft, places_of, segments_at
from rating.structures.steel_girder.span.plates import plates_at
from rating.working.terms import Term, given

Sign: TypeAlias = Literal[1, -1]
SweptBefore: TypeAlias = dict[tuple[object, ...], SweptLines]
"""Shared by a bridge's girders, since those of one stiffness and one set of stations feel a vehicle alike."""

QUANTITIES = {
    "moment": Quantity("M", "moment", "kip-ft"),
    "shear": Quantity("V", "shear", "kip"),
    "reaction": Quantity("R", "reaction", "kip"),
}


class Loaded:
    """A sweep with the lanes that the girder takes at each of its places."""

    def __init__(self, girder: "Girder", targets: Targets, reach: Reach, near_support: Floats | float = 1.0) -> None:
        self._girder, self._sweep, self._quantity = girder, Sweep(targets), QUANTITIES[targets.effect]
        self._action: Action = "moment" if targets.effect == "moment" else "shear"
        self._reach, self._near_support = reach, near_support
        self._factors: dict[bool, Term] = {}
        self._live: dict[tuple[str, bool], LiveLoad] = {}

    def __call__(self, case: LoadCase) -> LiveLoad:
        """A vehicle's levels share one."""
        key, alone = (case.vehicle.name, case.level == "permit"), case.special_permit
        if alone not in self._factors:
            self._factors[alone] = self._girder.lanes.factor(self._action, self._reach, alone, self._near_support)
        if key not in self._live:
            symbol, label, unit = self._quantity.symbol, self._quantity.label, self._quantity.unit

            def distributed(axles: Term, lane: Term | None) -> Term:
                effect = self._factors[alone] * (axles + lane if lane else axles)
                return effect.named(f"{symbol}_LL+IM", f"Live {label} with impact", unit)

            self._live[key] = self._sweep.live_load(case, self._girder.bridge.rating, distributed)
        return self._live[key]


class Girder:
    """It stands for all the girders that are built, loaded and worn alike along their spans."""

    def __init__(self, materials: Materials, numbers: list[int], swept: SweptBefore) -> None:
        self.materials, self.bridge, self.numbers, self._swept = materials, materials.bridge, numbers, swept
        structure, number = self.bridge.structure, numbers[0]
        self.places, self.lanes = places_of(materials, number), Lanes(structure, self.bridge.rating, number)
        self._edges_ft = built_changes_ft(self.bridge, number)
        middles_ft = (self._edges_ft[:-1] + self._edges_ft[1:]) / 2
        self._built = plates_at(materials, number, middles_ft, segments_at(self.bridge, number, middles_ft))
        bare, long_term, self.beam = (self._beam(each.inertia) for each in stages(self._built, materials, sagging=True))
        self.items = [*self._own_weight(), *shared_items(structure, number)]
        self._stage_beams: dict[Stage, Beam] = {
            item.stage: bare if item.stage == "DC1" else long_term
            for item in sorted(self.items, key=lambda item: item.stage)
        }
        self.supports_ft, self.span = self.beam.supports_ft, self.places.between(self.beam.supports_ft)
        self.continuous = len(structure.spans_ft) > 1
        self._stations_ft, self._moment_rows = np.unique(self.places.stations_ft, return_inverse=True)

    @property
    def title(self) -> str:
        return numbered("girder", self.numbers)

    # Permanent load

    def permanent(self, effect: Effect) -> dict[Stage, Floats]:
        """Unfactored, at each place or, for reactions, at each support."""
        lines = {beam: self._lines(beam, effect) for beam in set(self._stage_beams.values())}
        sides = self.places.sides if effect == "shear" else None
        return {
            stage: effect_of([item for item in self.items if item.stage == stage], lines[beam], sides)
            for stage, beam in self._stage_beams.items()
        }

    @cached_property
    def permanent_moments(self) -> dict[Stage, Floats]:
        return self.permanent("moment")

    def _lines(self, beam: Beam, effect: Effect) -> InfluenceLines:
        if effect == "reaction":
            return beam.reaction_lines()
        stations_ft = self.places.stations_ft
        return beam.moment_lines(stations_ft) if effect == "moment" else beam.shear_lines(stations_ft, self.span)

    def _own_weight(self) -> list[Item]:
        structure = self.bridge.structure
        weights = {"Girder": STEEL_KCF * (1 + structure.steel_details_pct / 100) * self._built.bare.area / 144}
        if structure.deck and self._built.haunch_area_in2.any():
            weights["Haunch"] = structure.deck.concrete_unit_weight_kcf * self._built.haunch_area_in2 / 144
        return [Item(name, "DC1", tuple(klf.tolist()), tuple(self._edges_ft.tolist())) for name, klf in weights.items()]

    def _beam(self, inertias_in4: Floats) -> Beam:
        spans_ft, ratios = self.bridge.structure.spans_ft, (inertias_in4 / inertias_in4[0]).round(12)
        steps = np.flatnonzero(np.diff(ratios)) + 1 if len(spans_ft) > 1 else np.arange(0)
        return Beam(spans_ft, tuple(self._edges_ft[steps].tolist()), (1.0, *ratios[steps].tolist()))

    # Live load

    def reach(self, first: Indices, last: Indices) -> Reach:
        """Of the girder between two supports, counted from 0: one span, or the two at a pier."""
        length_ft = self.supports_ft[last] - self.supports_ft[first]
        mean_ft = given(length_ft / (last - first), "L", "Span or, for a pier effect, the mean of two", "ft")
        if typed_in4 := self.bridge.rating.distribution.kg_in4:
            return Reach(mean_ft, given(typed_in4, "K_g", "Longitudinal stiffness", "in⁴", "set by the engineer"))
        if self.bridge.structure.deck is None:
            return Reach(mean_ft, None)
        bare, deck = self._built.bare, self._built.deck
        apart_in = (deck.elastic().centroid - bare.centroid) * self.bridge.structure.composite
        stiffness_in4 = self.materials.modular_ratio * (bare.inertia + bare.area * apart_in**2)
        summed = np.interp(
            self.supports_ft, self._edges_ft, np.append(0, np.cumsum(stiffness_in4 * np.diff(self._edges_ft)))
        )
        label = "Longitudinal stiffness, n (I + A e²), averaged over that length"
        return Reach(mean_ft, given((summed[last] - summed[first]) / length_ft, "K_g", label, "in⁴", "LRFD 4.6.2.2.1"))

    @cached_property
    def at_piers(self) -> Flags:
        """The places that a uniform load on all spans puts in hogging."""
        return np.asarray(self._moments.lines.area()[self._moment_rows] < -1e-6)

    def moments(self, sign: Sign, places: Indices) -> Loaded:
        hogging, span = sign < 0, self.span[places]
        at_piers, first, last = hogging & self.at_piers[places], span, span + 1
        if hogging:
            distances_ft = np.abs(self.places.stations_ft[places, None] - self.supports_ft[1:-1])
            pier = np.clip(1 + distances_ft.argmin(axis=1), span, span + 1)
            first, last = np.where(at_piers, pier - 1, first), np.where(at_piers, pier + 1, last)
        reach, rows = self.reach(first, last), self._moment_rows[places] + hogging * len(self._stations_ft)
        length_ft = loaded_length(reach.length_ft.value)
        return Loaded(self, Targets(self.beam, self._moments, rows, "moment", hogging, at_piers, length_ft), reach)

    def shears(self, signs: Indices, places: Indices) -> Loaded:
        stations_ft, span = self.places.stations_ft[places], self.span[places]
        _, first, rows = np.unique(self._moment_rows[places] + span, return_index=True, return_inverse=True)
        start_ft, end_ft, reach = self.supports_ft[span], self.supports_ft[span + 1], self.reach(span, span + 1)
        sense = ((stations_ft == start_ft) * 1 - (stations_ft == end_ft))[first]
        lines = self.beam.shear_lines(stations_ft[first], span[first])
        swept, note = self._with_axle_on_support(lines, "shear", stations_ft[first], sense, sense, reach)
        length_ft = loaded_length(np.abs(np.where(signs > 0, end_ft, start_ft) - stations_ft))
        rows += len(first) * (signs < 0)
        targets = Targets(self.beam, swept, rows, "shear", False, np.asarray(False), length_ft, note)
        return Loaded(self, targets, reach, np.abs(2 * stations_ft - start_ft - end_ft) / (end_ft - start_ft))

    def reactions(self, supports: Indices) -> Loaded:
        """At supports counted from 0."""
        every = np.arange(len(self.supports_ft))
        first, last = np.maximum(supports - 1, 0), np.minimum(supports + 1, every[-1])
        reach, inward = self.reach(first, last), np.where(every < every[-1], 1, -1)
        lines = self.beam.reaction_lines()
        swept, note = self._with_axle_on_support(lines, "reaction", self.supports_ft, inward, inward**2, reach)
        length_ft = loaded_length(reach.length_ft.value)
        return Loaded(
            self, Targets(self.beam, swept, supports, "reaction", False, last - first > 1, length_ft, note), reach
        )

    @cached_property
    def _moments(self) -> SweptLines:
        key, signs = (self.beam, "moment", self._stations_ft.tobytes()), (1, -1) if self.continuous else (1,)
        return self._swept.setdefault(key, SweptLines(self.beam.moment_lines(self._stations_ft), signs))

    def _with_axle_on_support(
        self, lines: InfluenceLines, effect: Effect, stations_ft: Floats, inward: Indices, sense: Indices, reach: Reach
    ) -> tuple[SweptLines, str]:
        """In LFR that axle counts more, so a line whose `sense` is not zero gets a spike on its support."""
        ratio, note = self.lanes.on_support_ratio(reach), ""
        if ratio > 1:
            lines = lines.with_spike(stations_ft, inward, (ratio - 1) * sense.astype(float))
            note = f"; that of an axle on the support is {ratio:.3f}, by the lever rule (Std 3.23.1.2)"
        key, signs = (self.beam, effect, stations_ft.tobytes(), ratio), (1, -1) if effect == "shear" else (1,)
        return self._swept.setdefault(key, SweptLines(lines, signs)), note
