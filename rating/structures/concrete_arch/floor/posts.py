"""The checks of posts: hangers and cracked columns as ties, and columns in thrust and bending at their tops."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from analysis.arrays import Flags, Floats
from analysis.rays import Reach
from rating.checks import Check, LiveLoad, Quantity, fixed
from rating.concurrent_loading import once_a_vehicle
from rating.diagrams import Diagrams
from rating.equation import permanent_effects
from rating.load_cases import LoadCase, operating_factor
from rating.provisions import slenderness
from rating.provisions.concrete import BAR_MODULUS_KSI
from rating.provisions.factors import with_condition
from rating.provisions.interaction import Column, Layer
from rating.structures.concrete_arch.floor.cross_frames import CrossFrame, Lines, unit_effect
from rating.structures.concrete_arch.floor.dead_loads import post_weight_kip
from rating.structures.concrete_arch.floor.lanes import Pattern
from rating.structures.concrete_arch.materials import MOMENT, THRUST
from rating.structures.concrete_arch.members import Post
from rating.working.terms import Term, given, minimum, unconfirmed

SHORT_COLUMN = 34  # k lu / r, with no moment at the foot (Std 8.16.5.2.4)
_CLAMPED_SHARE = 0.2
_NO_ECCENTRICITY_IN = 1e-3
_TENSION = Quantity("T", "tension", "kip")
_SOURCE = "analysis across the bridge"
_DIRECTIONS = np.exp(2j * np.pi * np.arange(72) / 72)


@dataclass(frozen=True, eq=False)
class Posts:
    """The inner, the outer or the only post of a frame, at every rib."""

    frame: CrossFrame
    post: Post
    which: int

    @property
    def member(self) -> str:
        name = self.frame.placed.frame.name
        return f"{name}_{('inner', 'outer')[self.which]}" if len(self.post.offsets_ft) == 2 else name

    @cached_property
    def offsets_ft(self) -> Floats:
        every_ft = self.frame.posts_ft[:, self.which]
        return np.asarray(every_ft[len(every_ft) // 2 * self.frame.floor.mirrored :])

    @property
    def clear_length_ft(self) -> float:
        """From the floor beam's soffit to the rib's face."""
        arch, placed = self.frame.floor.arch, self.frame.placed
        soffit_in = placed.beam.web_depth_in(arch.deck.thickness_in) + arch.deck.thickness_in / 2
        rib_in = min(station.depth_in for station in arch.rib.stations)
        return max(placed.post_length_ft - (soffit_in + rib_in / 2) / 12, 0.0)

    @property
    def is_clamped(self) -> bool:
        """Whether it is of a pair so stiff that one post takes little of a load at midspan, or less than none."""
        reactions = self.frame.beam.reactions(np.array([self.frame.posts_ft[-2:].mean()]))[0][0, -2:]
        return len(self.post.offsets_ft) == 2 and bool(reactions.min() < _CLAMPED_SHARE * reactions.sum())

    def slenderness(self, depth_in: float) -> float:
        return 12 * self.clear_length_ft / (slenderness.GYRATION_SHARE * depth_in)

    @cached_property
    def diagrams(self) -> Diagrams:
        post, materials = self.post, self.frame.floor.materials
        depth = given(np.full(len(self.offsets_ft), post.depth_in), "h", "Depth of the column", "in.")
        steel = (given(post.steel_in2, "A_s,all", "All bars", "in²") / 2).named("A_s", "Bars on each face", "in²")
        inset = given(post.inset_in, "e", "Inset of the bars", "in.")
        layers = [Layer("Bars of one face", steel, inset), Layer("Bars of the other", steel, depth - inset)]
        width = given(post.width_in, "b", "Width of the column", "in.")
        column = Column(width, depth, depth / 2, layers, materials.fc_ksi, materials.fy_ksi)
        return Diagrams(column, materials.options, materials.profile)

    def checks(self) -> Iterator[Check]:
        if self.frame.is_tie(self.which):
            yield self._tie()
            return
        yield self._column(self._lines)
        # With no moment there is no ray to rate, and with too little the magnifier cannot show that the column buckles.
        least_in, found_in = 0.6 + 0.03 * self.post.depth_in, self._eccentricity_in()
        if found_in < (least_in if self._is_slender else _NO_ECCENTRICITY_IN):
            arms_ft, centred = np.array([[least_in / 12], [1]]), found_in < _NO_ECCENTRICITY_IN
            check = self._column(lambda loads_ft: self._lines(loads_ft)[:, 1:] * arms_ft, centred)
            note = (
                f"The moment is the thrust at the least eccentricity, {least_in:.2f} in. (Std 8.16.5.2.8, unconfirmed)."
            )
            yield replace(check, note=note)

    @property
    def _is_slender(self) -> bool:
        return self.slenderness(self.post.depth_in) > SHORT_COLUMN

    def _eccentricity_in(self) -> float:
        """The least, of the trucks that press hardest on a column."""
        by_truck = self.frame.floor.lanes.ordinates(self.frame.through_slab(self._lines)).mean(axis=1)
        moment, thrust = np.moveaxis(by_truck, 1, 0)
        heavy = thrust > np.abs(thrust).max(axis=0) / 2
        return float(np.min(12 * np.abs(moment[heavy]) / thrust[heavy], initial=np.inf))

    def _lines(self, loads_ft: Floats) -> Floats:
        """Shape (loads, 2, posts): the moment, and the force that holds the beam up."""
        supports = np.searchsorted(self.frame.beam.supports_ft, self.offsets_ft)
        return np.stack(self.frame.beam.reactions(loads_ft)[::-1], axis=1)[..., supports]

    def _named(self, check: Callable[..., Check], **parts: object) -> Check:
        return check(
            member=self.member,
            place=f"x = {self.frame.placed.frame.x_ft:.2f} ft",
            stations_ft=self.offsets_ft,
            names_place=lambda at: f"y = {self.offsets_ft[at]:.2f} ft",
            **parts,
        )

    def _tie(self) -> Check:
        frame, materials = self.frame, self.frame.floor.materials

        def tension(loads_ft: Floats) -> Floats:
            return np.asarray(self._lines(loads_ft)[:, 1] * (1 if frame.placed.hangs else -1))

        dead = frame.dead(tension, np.empty(0))
        dead["DC"] = dead["DC"] + post_weight_kip(materials.arch, frame.placed) * frame.placed.hangs
        factor = given(0.9, "φ", "Resistance factor, tension", source="Std 8.16.1.2.2; LRFD 5.5.4.2")
        resistance = factor * given(self.post.steel_in2, "A_s", "All bars", "in²") * materials.fy_ksi
        return self._named(
            Check,
            limit_state="tension",
            quantities=(_TENSION,),
            resistance=fixed(
                with_condition(resistance, materials.options, materials.profile).named("C", "Capacity", "kip")
            ),
            permanent=materials.permanent({kind: [each] for kind, each in dead.items()}, [_TENSION], _SOURCE),
            influence=frame.envelope(tension, _TENSION, "shear"),
        )

    def _column(self, lines: Lines, centred: bool = False) -> Check:
        frame, quantities = self.frame, (MOMENT, THRUST)
        dead = {kind: list(each) for kind, each in frame.dead(lines, np.empty(0)).items()}
        permanent = frame.floor.materials.permanent(dead, quantities, _SOURCE)
        ordinates = _with_trace_of_moment(frame.floor.lanes.ordinates(frame.through_slab(lines)))
        totals = permanent_effects(permanent, quantities).totals
        reaches = self.diagrams.reaches(totals) if self._is_slender else []
        extremes = cache(lambda special_permit: self._extreme_patterns(ordinates.mean(axis=1), special_permit))

        def influence(case: LoadCase) -> LiveLoad:
            patterns, effects = extremes(case.special_permit)

            def unit(effect: int) -> Term:
                term = Term(effects[effect], resolve=lambda at: patterns[at[1]].term(ordinates[:, :, effect, at[2]]))
                return unit_effect(term, quantities[effect])

            live = frame.live(case, "shear", [(MOMENT, unit(0)), (THRUST, unit(1))], lambda at: patterns[at[1]])
            return self._magnified(live, totals, reaches, centred) if self._is_slender else live

        return self._named(
            Check,
            limit_state="axial_flexure",
            quantities=quantities,
            resistance=self.diagrams.moment_capacity,
            permanent=permanent,
            influence=once_a_vehicle(influence),
            reversible=True,
        )

    def _extreme_patterns(self, by_truck: Floats, special_permit: bool) -> tuple[list[Pattern], Floats]:
        """Those that reach furthest in any direction of moment and thrust, and their effects: (2, patterns, posts)."""
        moment, thrust = np.moveaxis(by_truck / (np.abs(by_truck).max(axis=0) + 1e-12), 1, 0)[..., None]
        along = (moment * _DIRECTIONS.real + thrust * _DIRECTIONS.imag).reshape(len(by_truck), -1)
        found = map(self.frame.floor.lanes.worst(along, special_permit)[1], range(along.shape[1]))
        patterns = list({pattern.trucks.tobytes(): pattern for pattern in found}.values())
        effects = [float(pattern.presence) * by_truck[pattern.trucks].sum(axis=0) for pattern in patterns]
        return patterns, np.stack(effects, axis=1)

    def _magnified(self, live: LiveLoad, dead: tuple[Term, ...], reaches: list[Reach], centred: bool) -> LiveLoad:
        """The whole moment: only for a rib does LRFD leave out the dead load's (4.5.3.2.2b and c)."""
        materials, post = self.frame.floor.materials, self.post
        lfr, effects = materials.options.method == "LFR", np.array([effect.value for effect in live.effects])
        dead_kip_ft, dead_kip = (effect.value for effect in dead)
        operating = operating_factor(materials.options, materials.profile)
        greatest_kip_ft = np.abs(dead_kip_ft[0] + operating * effects[0]).max(axis=0) + 1e-12
        creep = minimum(given(np.abs(dead_kip_ft[0]) / greatest_kip_ft, "β_d", "Dead moment over the greatest"), 1)
        concrete = given(materials.modulus_ksi * post.width_in * post.depth_in**3 / 12, "E_cI_g", "Concrete", "kip-in²")
        bars_kip_in2 = BAR_MODULUS_KSI * post.steel_in2 * (post.depth_in / 2 - post.inset_in) ** 2
        stiffness = concrete / 5 + given(bars_kip_in2, "E_sI_s", "Bars", "kip-in²")
        critical = slenderness.critical_thrust_kip(
            stiffness, creep, given(self.clear_length_ft, "l_u", "Clear length", "ft")
        )
        factor = given(0.70 if lfr else 0.75, "φ_K", "Stiffness factor")
        c_m, ends = (1.0, "either end") if centred else (0.6, "the foot")
        shape = given(c_m, "C_m", f"With no moment at {ends}", source=unconfirmed("Std 8.16.5.2.7"))

        def delta(permanent_kip: Floats, multiple: Floats) -> Term:
            thrust = given(permanent_kip + multiple * effects[1], "P_u", "Factored thrust at the rating", "kip")
            return slenderness.magnifier(thrust, critical, factor, shape)

        def search(combination: int) -> tuple[Floats, Flags]:
            reach, moment_kip_ft, thrust_kip = reaches[combination], dead_kip_ft[combination], dead_kip[combination]
            at = slenderness.magnified_multiple(reach, moment_kip_ft, effects, lambda at: delta(thrust_kip, at).value)
            return at, slenderness.moves_dead_point_far(reach, moment_kip_ft, at, delta(thrust_kip, at).value)

        multiple, far = map(np.array, zip(*map(search, range(len(dead_kip))), strict=True))
        on_dead, moment = slenderness.magnified_moments(
            dead[0], live.effects[0], multiple, delta(dead_kip, multiple), far
        )
        return replace(live, effects=(moment, live.effects[1]), magnifier=on_dead)


def _with_trace_of_moment(ordinates: Floats) -> Floats:
    """A column that no truck bends needs a ray all the same, or its dead moment would go unrated."""
    moment, thrust = np.abs(ordinates.mean(axis=1)).max(axis=0)
    trace_ft = _NO_ECCENTRICITY_IN / 12
    added = trace_ft * (moment < trace_ft * thrust / 2) * ordinates[:, :, 1]
    return np.stack([ordinates[:, :, 0] + added, ordinates[:, :, 1]], axis=2)


def posts_of(frame: CrossFrame) -> Iterator[Posts]:
    if post := frame.placed.post:
        yield from (Posts(frame, post, which) for which in range(len(post.offsets_ft)))
