"""A girder's checks along its length: each sign of moment, shear, and the flanges' stresses in service."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, cached_property, partial

import numpy as np

from analysis.arrays import Flags, Floats, Indices
from rating.checks import Check, Effects, LiveLoad, PermanentLoad, Quantity, fixed
from rating.girders.loads import STAGE_LABELS
from rating.girders.schema import member_name
from rating.load_cases import LoadCase
from rating.provisions.factors import with_condition
from rating.structures.steel_girder.dead_effects import factored, staged
from rating.structures.steel_girder.girder import QUANTITIES, Girder, Sign
from rating.structures.steel_girder.span import lfr_flexure, lrfr_flexure, service
from rating.structures.steel_girder.span.bays import UNIFORM, Bays, Flexure
from rating.structures.steel_girder.span.bending import Bending, DeadMoments, at_least_zero, bending
from rating.structures.steel_girder.span.places import braces_ft, can_buckle_sideways
from rating.structures.steel_girder.span.web_shear import Panels, panels_of, web_shear, with_moment
from rating.working.terms import Term, given, total, where

_GREATEST_A6_SKEW_DEG = 20
_MOMENT, _SHEAR, _STRESS = QUANTITIES["moment"], QUANTITIES["shear"], Quantity("f", "flange stress", "ksi")


class Moment:
    """One sign of moment along a girder, and what resists it under each load case."""

    def __init__(self, girder: Girder, sign: Sign, hogging: "Moment | None" = None) -> None:
        self._girder, self._hogging, self._options = girder, hogging, girder.bridge.rating
        self.sign, self.section = sign, bending(girder.places.plates, girder.materials, sign > 0)
        self.permanent = factored({k: sign * v for k, v in girder.permanent_moments.items()}, _MOMENT, girder.materials)
        bare, *later = (load.factors[0] * load.effects[0] for load in self.permanent)
        self._dead = DeadMoments(
            bare.named("M_D1", "Factored permanent moment on the bare girder", "kip-ft"),
            total(later).named("M_D2", "Factored later permanent moment", "kip-ft"),
        )
        self.dead_kip_ft: Floats = self._dead.bare.value + self._dead.long_term.value
        self.live = girder.moments(sign, np.arange(len(girder.places)))
        buckles = can_buckle_sideways(girder.bridge, sign > 0)
        self._bays = Bays(girder.places, braces_ft(girder.bridge)) if buckles else None
        self._nominal: dict[LoadCase, Term] = {}

    def live_kip_ft(self, case: LoadCase) -> Floats:
        """Factored, of the worst part of the load model."""
        return np.asarray(float(case.strength_factor) * self.live(case).effects[0].value.max(axis=0))

    def nominal(self, case: LoadCase) -> Term:
        if self._bays is None and not (self._options.method == "LFR" and self._hogging):
            return self.least_nominal
        if case not in self._nominal:
            self._nominal[case] = self._resisting(*self._gradient(case), self._beside_compact_piers(case))
        return self._nominal[case]

    @cached_property
    def least_nominal(self) -> Term:
        """Whatever the load case: under uniform moment, and with no pier taken as compact."""
        return self._resisting(UNIFORM, self.section.plastic_moment_kip_ft, np.asarray(self._hogging is None))

    def compact(self, case: LoadCase) -> Flags:
        """By the Standard Specifications."""
        assert isinstance(self._flexure, lfr_flexure.LfrFlexure)
        return self._flexure.compact(self._gradient(case)[1])[0]

    def _gradient(self, case: LoadCase) -> tuple[Term, Term | None]:
        if self._bays is None:
            return UNIFORM, None
        return self._bays.gradient(self.dead_kip_ft + self.live_kip_ft(case), self._options.method)

    def _beside_compact_piers(self, case: LoadCase) -> Flags:
        girder = self._girder
        if self._hogging is None or self._options.method != "LFR":
            return np.asarray(True)
        weak_ft = girder.places.stations_ft[~self._hogging.compact(case)]
        weak = np.pad(np.isin(girder.supports_ft[1:-1], weak_ft), 1)
        return np.asarray(~(weak[girder.span] | weak[girder.span + 1]))

    def _resisting(self, gradient: Term, end_moment: Term | None, beside_compact_piers: Flags) -> Term:
        section, flexure, bays = self.section, self._flexure, self._bays
        if section.sagging and section.composite and self._options.method == "LFR":
            moment = lfr_flexure.composite_positive(section, self._dead, beside_compact_piers)
        elif section.sagging and section.composite:
            moment = lrfr_flexure.composite_positive(section, self._dead, self._girder.continuous)
        elif bays and bays.stepped.any():
            moment = flexure.nominal(where(bays.stepped, self._stepped, flexure.buckling(gradient)), end_moment)
        else:
            moment = flexure.nominal(flexure.buckling(gradient) if bays else None, end_moment)
        return at_least_zero(moment)

    def _flexure_of(self, section: Bending) -> Flexure:
        length_in = self._bays.length_in if self._bays else None
        if self._options.method == "LFR":
            return lfr_flexure.LfrFlexure(section, self._dead, length_in)
        square_enough = abs(self._girder.bridge.structure.skew_deg) <= _GREATEST_A6_SKEW_DEG
        return lrfr_flexure.LrfrFlexure(section, self._dead, length_in, self._options.appendix_a6 and square_enough)

    @cached_property
    def _flexure(self) -> Flexure:
        return self._flexure_of(self.section)

    @cached_property
    def _stepped(self) -> Term:
        assert self._bays is not None
        return self._bays.stepped_buckling(self.section, self._flexure_of, self._flexure.yield_moment)


class SpanChecks:
    def __init__(self, girder: Girder) -> None:
        self.girder, self._materials, self._options = girder, girder.materials, girder.bridge.rating
        hogging = Moment(girder, -1) if girder.continuous else None
        self.moments = [Moment(girder, 1, hogging), *([hogging] if hogging else [])]
        # Shear's two signs, and service's two flanges, are each one check over every place twice.
        self._twice = np.tile(np.arange(len(girder.places)), 2)
        self._second = np.repeat([False, True], len(girder.places))
        self.checks = [*map(self._flexure, self.moments), self._shear(), *map(self._service, self.moments)]

    def _check(self, limit_state: str, places: Indices, names: Callable[[int], str]) -> partial[Check]:
        stations_ft, chosen_ft = self.girder.places.stations_ft[places], self._options.points_ft
        rated = np.arange(len(places))
        if chosen_ft:
            rated = np.flatnonzero(
                np.abs(stations_ft[:, None] - np.minimum(chosen_ft, stations_ft[-1])).min(axis=1) < 1e-6
            )
        members = dict.fromkeys(map(member_name, self.girder.numbers), rated)
        return partial(
            Check, next(iter(members)), limit_state, place="", stations_ft=stations_ft, parts=members, names_place=names
        )

    def _factored(self, nominal: Term, quantity: Quantity) -> Term:
        """φ is 1.0 in flexure and in shear."""
        resistance = with_condition(nominal, self._options, self._materials.profile, shear=quantity is _SHEAR)
        return resistance.named(f"{quantity.symbol}_R", "Factored resistance, with φ = 1", quantity.unit)

    def _flexure(self, moment: Moment) -> Check:
        places, resistance = self.girder.places, cache(lambda nominal: fixed(self._factored(nominal, _MOMENT)))
        return self._check(
            "flexure" if moment.sign > 0 else "negative_flexure", self._twice[~self._second], places.describe
        )(
            quantities=(_MOMENT,),
            resistance=lambda dead, live: resistance(moment.least_nominal)(dead, live),
            permanent=moment.permanent,
            influence=lambda case: replace(moment.live(case), resistance=resistance(moment.nominal(case))),
        )

    def _shear(self) -> Check:
        girder, twice, signs = self.girder, self._twice, np.where(self._second, -1, 1)
        panels = panels_of(girder.bridge, girder.numbers[0], girder.places)
        panels = Panels(panels.spacing_in[twice], panels.at_end[twice], panels.thinned[twice])
        web, live = web_shear(girder.places.plates[twice], panels, self._options.method), girder.shears(signs, twice)

        def beside_moment(case: LoadCase, dead: Effects, live: Effects) -> Term:
            least = []
            for moment in self.moments:
                sense = "sagging" if moment.sign > 0 else "hogging"
                dead_kip_ft, live_kip_ft, capacity = (
                    given(
                        values[twice], f"M_{symbol},{sense[0]}", f"{label}, {sense}", "kip-ft", "the check in flexure"
                    )
                    for symbol, label, values in (
                        ("D", "Factored permanent moment", moment.dead_kip_ft),
                        ("L", "Factored live moment at its greatest", moment.live_kip_ft(case)),
                        ("u", "Maximum moment", moment.nominal(case).value),
                    )
                )
                least.append(with_moment(web, (dead[0], live[0]), (dead_kip_ft, live_kip_ft), capacity))
            return self._factored(where(least[0].value <= least[-1].value, least[0], least[-1]), _SHEAR)

        def influence(case: LoadCase) -> LiveLoad:
            interacts = self._options.method == "LFR" and web.tension_field.any()
            return replace(live(case), resistance=partial(beside_moment, case)) if interacts else live(case)

        effects = {stage: signs * values[twice] for stage, values in girder.permanent("shear").items()}
        return self._check("shear", twice, lambda place: girder.places.describe(twice[place]))(
            quantities=(_SHEAR,),
            resistance=fixed(self._factored(web.nominal_kip, _SHEAR)),
            permanent=factored(effects, _SHEAR, self._materials),
            influence=influence,
        )

    def _service(self, moment: Moment) -> Check:
        girder, twice, method = self.girder, self._twice, self._options.method
        plates, sagging, compressed = girder.places.plates[twice], moment.sign > 0, self._second
        section, live = bending(plates, self._materials, sagging), girder.moments(moment.sign, twice)
        moduli = [where(compressed, *pair) for pair in zip(section.compression, section.tension, strict=True)]
        moments = staged({k: moment.sign * v[twice] for k, v in girder.permanent_moments.items()}, _MOMENT)
        stresses = {
            stage: (12 * effect / moduli[stage != "DC1"]).named(
                f"f_{stage}", f"Stress from {STAGE_LABELS[stage]}", "ksi"
            )
            for stage, effect in moments.items()
        }

        def influence(case: LoadCase) -> LiveLoad:
            stress_ksi = 12 * live(case).effects[0] / moduli[2]
            return replace(live(case), effects=(stress_ksi.named("f_LL+IM", "Live stress with impact", "ksi"),))

        def describe(place: int) -> str:
            flange = "top" if compressed[place] == sagging else "bottom"
            sense = "compression" if compressed[place] else "tension"
            return f"{girder.places.describe(twice[place])}, {flange} flange in {sense}"

        acts_composite = section.composite & (sagging | (plates.bars.areas.sum(axis=0) > 0))
        return self._check("overload" if method == "LFR" else "service_ii", twice, describe)(
            quantities=(_STRESS,),
            resistance=fixed(service.allowed_ksi(section, acts_composite, compressed, method)),
            permanent=[PermanentLoad(stage, (stress_ksi,)) for stage, stress_ksi in stresses.items()],
            influence=influence,
            factored=False,
            service_factor=cache(partial(service.live_factor, method=method, profile=self._materials.profile)),
        )
