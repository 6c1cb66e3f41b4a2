"""One frame across the bridge: a floor beam on springs at its posts, and what dead load and trucks do to it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import TypeAlias

import numpy as np

from analysis.arrays import Floats
from analysis.spring_beam import SpringBeam, lever_rule
from rating.checks import LiveLoad, Quantity
from rating.concurrent_loading import LineSweep, Worst, first_effect, once_a_vehicle
from rating.load_cases import LoadCase
from rating.loadings import Effect, with_impact
from rating.provisions.concrete import BAR_MODULUS_KSI
from rating.provisions.factors import PermanentKind
from rating.provisions.traffic import impact
from rating.structures.concrete_arch.floor.dead_loads import beam_bands, effects_of, slab_bands
from rating.structures.concrete_arch.floor.deck import Deck, PlacedFrame
from rating.structures.concrete_arch.floor.girders import GirderSection
from rating.structures.concrete_arch.floor.lanes import Lanes, Pattern
from rating.structures.concrete_arch.materials import Materials
from rating.vehicles import Loading
from rating.working.terms import Index, Term, given, total

Lines: TypeAlias = Callable[[Floats], Floats]
"""The effects of unit loads at offsets from the centreline, of shape (loads, ...)."""

_REACTION = Quantity("R", "reaction of one lane at the frame", "kip")


def one_lane(materials: Materials, loaded_length_ft: Floats | float) -> Callable[[Loading, Term, Term | None], Term]:
    """The effect of a lane with impact."""
    allowance = 1 + impact(materials.options, given(loaded_length_ft, "L_I", "Loaded length", "ft"))

    def share(loading: Loading, axles: Term, lane: Term | None) -> Term:
        return total(filter(None, with_impact(loading, axles, lane, allowance, materials.options)))

    return share


class Floor:
    """What the frames share."""

    def __init__(self, materials: Materials, deck: Deck) -> None:
        self.materials, self.deck, self.arch = materials, deck, materials.arch
        self.span_ft = float(np.diff(self.arch.ribs_ft).min())
        self.frames = [CrossFrame(self, placed) for placed in deck.distinct_frames]
        self.stringers_ft = np.sort(self.arch.stringers.offsets_ft if self.arch.stringers else [])
        marks_ft = {*self.arch.ribs_ft, *self.stringers_ft, *(y for each in self.frames for y in each.marks_ft)}
        self.lanes = Lanes(self.arch.roadway_width_ft, materials.options, marks_ft)
        self.reactions = {effect: self._reactions(effect) for effect in ("moment", "shear")}

    @cached_property
    def mirrored(self) -> bool:
        """Whether one half of the cross-section stands for both."""
        arch = self.arch
        even_posts = all(_centred(post.offsets_ft) for post in arch.posts.values())
        even_middle = even_posts and not any(frame.outer_post_cracked for frame in arch.frames)
        in_pairs = all(np.allclose(each, -each[::-1]) for each in (np.array(arch.ribs_ft), self.stringers_ft))
        return in_pairs and (len(arch.ribs_ft) % 2 == 0 or even_middle)

    def _reactions(self, effect: Effect) -> Callable[[LoadCase], Worst]:
        sweep = LineSweep(self.deck.reactions, effect, [(0, 1, "where it loads the frame")])
        share = one_lane(self.materials, self.span_ft)
        return once_a_vehicle(lambda case: Worst.of(sweep.trials(case, self.materials.options), share, first_effect))


@dataclass(frozen=True, eq=False)
class CrossFrame:
    floor: Floor
    placed: PlacedFrame

    @cached_property
    def section(self) -> GirderSection:
        return GirderSection(self.floor.materials, self.placed.beam, self.floor.span_ft, self.placed.slab_ft)

    @cached_property
    def posts_ft(self) -> Floats:
        """Shape (ribs, posts): the inner one of a pair first. With no post, the rib's centreline."""
        return np.array(self.floor.arch.posts_ft(self.placed.post))

    @cached_property
    def faces_ft(self) -> Floats:
        """Shape (ribs, 2): the two outer faces of what supports the beam at each rib."""
        half_ft = (self.placed.post.depth_in if self.placed.post else self.floor.arch.rib.width_in) / 24
        return np.column_stack([self.posts_ft.min(axis=1) - half_ft, self.posts_ft.max(axis=1) + half_ft])

    @cached_property
    def marks_ft(self) -> list[float]:
        """Sections that lie off the even steps."""
        zone_ends_ft = [zone.to_ft for zone in self.placed.beam.stirrups if zone.to_ft is not None]
        return [*self.faces_ft.ravel(), *zone_ends_ft, *(-end_ft for end_ft in zone_ends_ft)]

    def is_tie(self, post: int) -> bool:
        return self.placed.hangs or (post == 1 and self.placed.frame.outer_post_cracked)

    @cached_property
    def springs(self) -> Floats:
        """Shape (2, posts): vertical and rotational. A tie has its bars alone, and a column a pinned foot."""
        post, length_ft, modulus_ksi = self.placed.post, self.placed.post_length_ft, self.floor.materials.modulus_ksi
        if post is None:
            return np.array([[np.inf], [0.0]])
        tie = BAR_MODULUS_KSI * post.steel_in2, 0.0
        column = modulus_ksi * post.width_in * post.depth_in, 3 * modulus_ksi * post.width_in * post.depth_in**3 / 12**3
        stiffnesses = [tie if self.is_tie(each) else column for each in range(len(post.offsets_ft))]
        return np.asarray(np.transpose(stiffnesses) / length_ft)

    @cached_property
    def beam(self) -> SpringBeam:
        order = np.argsort(self.posts_ft.ravel())
        vertical, rotational = np.tile(self.springs, len(self.posts_ft))[:, order]
        stiffness = self.floor.materials.modulus_ksi * self.section.tee.inertia_in4 / 144
        return SpringBeam(self.posts_ft.ravel()[order], vertical, rotational, stiffness)

    def through_slab(self, lines: Lines) -> Lines:
        """By the lever rule a load on the slab reaches the beam at the stringers. Otherwise it bears straight on it."""
        stringers_ft = self.floor.stringers_ft
        if self.floor.materials.options.deck_analysis == "direct" or not len(stringers_ft):
            return lines
        return lambda offsets_ft: np.tensordot(lever_rule(stringers_ft, offsets_ft), lines(stringers_ft), 1)

    def dead(self, lines: Lines, sections_ft: Floats) -> dict[PermanentKind, Floats]:
        arch, breaks_ft = self.floor.arch, np.concatenate([sections_ft, self.beam.supports_ft, self.floor.stringers_ft])
        on_slab = (band.over(self.placed.tributary_ft) for band in slab_bands(arch))
        effects = effects_of(on_slab, self.through_slab(lines), breaks_ft)
        for kind, effect in effects_of(beam_bands(arch, self.placed), lines, breaks_ft).items():
            effects[kind] = effects.get(kind, 0.0) + effect
        return effects

    def live(
        self,
        case: LoadCase,
        effect: Effect,
        per_lane: list[tuple[Quantity, Term]],
        pattern: Callable[[Index], Pattern],
    ) -> LiveLoad:
        """From each effect of a unit load in every loaded lane, with the vehicle where it loads the frame most."""
        worst, lanes = self.floor.reactions[effect](case), self.floor.lanes
        reaction, stand = worst.term_at(self.placed.position, 0, _REACTION), worst.stand(self.placed.position)
        return LiveLoad(
            tuple(
                (reaction * unit).named(f"{each.symbol}_LL+IM", f"Live {each.label} with impact", each.unit)
                for each, unit in per_lane
            ),
            lambda at: f"{stand.describe()}; {lanes.describe(pattern(at))}",
            lambda at: tuple(map(stand.truck, lanes.offsets_ft(pattern(at)))),
        )

    def envelope(self, lines: Lines, quantity: Quantity, effect: Effect) -> Callable[[LoadCase], LiveLoad]:
        """The greatest of one effect at each of its places."""
        lanes = self.floor.lanes
        ordinates = lanes.ordinates(self.through_slab(lines))

        @cache
        def across(special_permit: bool) -> tuple[Term, Callable[[int], Pattern]]:
            greatest, find = lanes.worst(ordinates.mean(axis=1), special_permit)
            pattern = cache(find)
            term = cache(lambda place: pattern(place).term(ordinates[..., place]))
            return unit_effect(Term(greatest, resolve=lambda at: term(at[2])), quantity), pattern

        def influence(case: LoadCase) -> LiveLoad:
            unit, pattern = across(case.special_permit)
            return self.live(case, effect, [(quantity, unit)], lambda at: pattern(at[2]))

        return once_a_vehicle(influence)


def unit_effect(term: Term, quantity: Quantity) -> Term:
    label = f"{quantity.label.capitalize()} from a unit load in each loaded lane: half of each wheel's ordinate"
    return term.named(f"η_{quantity.symbol}", label, "", "analysis across the bridge")


def _centred(offsets_ft: tuple[float, ...]) -> bool:
    return abs(sum(offsets_ft)) < 1e-9
