"""Stringers: their spans along the bridge, their sections, and the checks that every model of the deck fills."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from analysis.arrays import Floats
from analysis.spring_beam import lever_rule
from rating.checks import Check
from rating.structures.concrete_arch.floor.cross_frames import Floor
from rating.structures.concrete_arch.floor.deck import Deck
from rating.structures.concrete_arch.floor.girders import SAGGING, Action, GirderSection, Loads
from rating.structures.concrete_arch.members import Stringers

_CLEAR_FT = 1e-4  # of a support with no width
_ROUNDING_FT = 1e-7


class Support(NamedTuple):
    x_ft: float
    half_width_ft: float
    overhang_ft: float
    """The cantilever beyond it, to an open joint."""


@dataclass(frozen=True, eq=False)
class Span:
    """A whole panel, with any cantilever that it holds."""

    left: Support
    right: Support

    @property
    def supports_ft(self) -> Floats:
        return np.array([self.left.x_ft, self.right.x_ft])

    @property
    def length_ft(self) -> float:
        return self.right.x_ft - self.left.x_ft

    @property
    def tips_ft(self) -> tuple[float, float]:
        return self.left.x_ft - self.left.overhang_ft, self.right.x_ft + self.right.overhang_ft

    @property
    def overhangs(self) -> bool:
        return bool(self.left.overhang_ft or self.right.overhang_ft)

    def sections_ft(self, action: Action, stringers: Stringers, divisions: int) -> Floats:
        """Shear is greatest at a face, or where a stirrup zone begins, on the side of a support that has its sign."""
        if action.effect == "moment":
            return np.linspace(self.left.x_ft, self.right.x_ft, divisions + 1 if action is SAGGING else 3)
        found_ft, zones_ft = [], [zone.to_ft for zone in stringers.stirrups if zone.to_ft]
        for support, inward in ((self.left, 1), (self.right, -1)):
            face_ft = max(support.half_width_ft, _CLEAR_FT)
            reach_ft = self.length_ft / 2 if inward == action.sign else support.overhang_ft
            clear_ft = (each_ft for each_ft in (face_ft, *zones_ft) if face_ft <= each_ft < reach_ft)
            found_ft += [support.x_ft + action.sign * each_ft for each_ft in clear_ft]
        return np.unique(found_ft or self.supports_ft.mean())


def spans_of(deck: Deck) -> list[Span]:
    half_widths_ft = [0.0, *(placed.beam.width_in / 24 for placed in deck.frames), 0.0]
    joints_ft = dict(
        zip(np.searchsorted(deck.supports_ft, deck.arch.deck.joints_x_ft), deck.arch.deck.joints_x_ft, strict=True)
    )

    def support(position: int, panel_beyond: int) -> Support:
        x_ft = float(deck.supports_ft[position])
        return Support(x_ft, half_widths_ft[position], abs(joints_ft.get(panel_beyond, x_ft) - x_ft))

    # A panel has the number of the support on its right.
    panels = (panel for panel in range(1, len(deck.supports_ft)) if panel not in joints_ft)
    return [Span(support(panel - 1, panel - 1), support(panel, panel + 1)) for panel in panels]


@dataclass(frozen=True, eq=False)
class Places:
    """Sections of a stringer, span by span."""

    by_span: Sequence[tuple[Span, Floats]]

    @cached_property
    def stations_ft(self) -> Floats:
        return np.concatenate([stations_ft for _, stations_ft in self.by_span])

    @property
    def spans_ft(self) -> Floats:
        return np.concatenate([np.full(len(stations_ft), span.length_ft) for span, stations_ft in self.by_span])

    @property
    def from_support_ft(self) -> Floats:
        return np.concatenate([np.abs(each[:, None] - span.supports_ft).min(axis=1) for span, each in self.by_span])


@dataclass(frozen=True, eq=False)
class Stringer:
    floor: Floor
    girder: Stringers
    position: int
    """From the lowest offset."""

    @property
    def member(self) -> str:
        return f"stringer_{self.position + 1}"

    @property
    def offset_ft(self) -> float:
        return float(self.floor.stringers_ft[self.position])

    @property
    def tributary_ft(self) -> tuple[float, float]:
        """Halfway to each neighbour. An outer stringer takes all that lies beyond it."""
        middles_ft = [sum(pair) / 2 for pair in pairwise(self.floor.stringers_ft.tolist())]
        return [-np.inf, *middles_ft][self.position], [*middles_ft, np.inf][self.position]

    @cached_property
    def section(self) -> GirderSection:
        """With the flange of the shortest span."""
        span_ft, web_ft = min(span.length_ft for span in spans_of(self.floor.deck)), self.girder.width_in / 12
        sides_ft = np.abs(np.clip(self.tributary_ft, *slab_edges_ft(self.floor)) - self.offset_ft)
        slab_ft = float(sides_ft.sum())
        if sides_ft.min() <= web_ft / 2:
            slab_ft = min(slab_ft, web_ft + span_ft / 12)  # Std 8.10.1.2, for a slab on one side only
        return GirderSection(self.floor.materials, self.girder, span_ft, slab_ft)

    def direct_shares(self, offsets_ft: Floats) -> Floats:
        """A load on the line between two stringers goes to the outer, so no truck puts both wheels on such lines."""
        side = -1 if self.offset_ft < 0 else 1
        inner_ft, outer_ft = sorted(side * each_ft - _ROUNDING_FT for each_ft in self.tributary_ft)
        return np.asarray((side * offsets_ft >= inner_ft) & (side * offsets_ft < outer_ft), dtype=float)

    def lever_shares(self, offsets_ft: Floats) -> Floats:
        """A load on the overhang is not counted on to lift the second stringer."""
        return np.maximum(lever_rule(self.floor.stringers_ft, offsets_ft)[:, self.position], 0.0)

    def check(self, action: Action, places: Places, loads: Loads) -> Check:
        return Check(
            member=self.member,
            limit_state=action.limit_state,
            quantities=(action.quantity,),
            resistance=self.section.resistance(action, places.from_support_ft),
            permanent=loads.permanent(self.floor.materials, action),
            influence=loads.live,
            place=f"y = {self.offset_ft:.2f} ft",
            stations_ft=places.stations_ft,
            names_place=lambda at: f"x = {places.stations_ft[at]:.2f} ft",
        )


def all_stringers(floor: Floor) -> Iterator[Stringer]:
    if girder := floor.arch.stringers:
        yield from (Stringer(floor, girder, position) for position in range(len(floor.stringers_ft)))


def rated_stringers(floor: Floor) -> list[Stringer]:
    """Of mirror twins, the one with the lower number."""
    every = list(all_stringers(floor))
    return every[: (len(every) + 1) // 2] if floor.mirrored else every


def slab_edges_ft(floor: Floor) -> tuple[float, float]:
    """The curb faces, or the outer stringers if they lie beyond."""
    half_ft = floor.arch.roadway_width_ft / 2
    return float(floor.stringers_ft.min(initial=-half_ft)), float(floor.stringers_ft.max(initial=half_ft))
