"""A rib's slenderness by the moment magnifier (Std 8.14.3, LRFD 4.5.3.2.2c)."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from analysis.arrays import Floats, Indices
from analysis.straight_lines import StraightLines
from rating.bridge_file.problems import InputError, problem
from rating.checks import LiveLoad
from rating.concurrent_loading import LineSweep, Severity
from rating.load_cases import LoadCase, operating_factor
from rating.provisions import slenderness
from rating.structures.concrete_arch.ribs.checks import Action, RibCheck
from rating.structures.concrete_arch.ribs.rib import Rib
from rating.working.terms import Term, given, unconfirmed, where

RISE_RATIOS = (0.1, 0.2, 0.3, 0.4)
_LENGTH_FACTORS = {"fixed": (0.70, 0.70, 0.72), "pinned": (1.04, 1.10, 1.16), "three_hinged": (1.16, 1.13, 1.16)}
_SEARCHES = 2


def effective_length_ft(rib: Rib) -> Term:
    """Beyond the table of rise over span, its nearest column."""
    arch, source = rib.arch, "Std Table 8.14.3"
    column = int(np.searchsorted(RISE_RATIOS[1:-1], arch.rise_ft / arch.span_ft, side="right"))
    cited = source if arch.supports == "fixed" else unconfirmed(source)
    factor = given(_LENGTH_FACTORS[arch.supports][column], "k", "Effective length factor", source=cited)
    return factor * given(unsupported_length_ft(rib), "l_u", "Unsupported length", "ft")


def unsupported_length_ft(rib: Rib) -> float:
    return rib.materials.options.unsupported_length_ft or float(rib.arc_ft.sum() / 2)


def quarter_places(rib: Rib) -> Indices:
    """The springing side of each quarter point, where a frame there would add to the thrust."""
    return rib.places_at([-rib.arch.span_ft / 4, rib.arch.span_ft / 4])[[0, -1]]


@dataclass(frozen=True, eq=False)
class Magnifier:
    """Stiffness, thrust and creep are those of the quarter point that gives the greater magnifier."""

    action: Action

    def check(self) -> RibCheck:
        return self.action.check(self.action.loaded.rib.diagrams.moment_capacity, self._live_load)

    def critical_thrusts_kip(self, case: LoadCase) -> list[Term]:
        action, rib, materials = self.action, self.action.loaded.rib, self.action.loaded.materials
        dead_kip_ft, operating = self._dead[0], operating_factor(materials.options, materials.profile)
        worst = action.worst(case, lambda live: np.abs(dead_kip_ft + operating * live[0]))
        greatest_kip_ft = np.maximum(np.abs(dead_kip_ft + operating * worst.effects[0]), np.abs(dead_kip_ft) + 1e-9)
        found = []
        for place in quarter_places(rib):
            inertia_in4 = rib.arch.rib.width_in * rib.depth_in(rib.places_ft[place]) ** 3 / 12
            modulus = given(materials.modulus_ksi, "E_c", "Modulus of the concrete", "ksi")
            stiffness = modulus * given(inertia_in4, "I_g", "Gross inertia at the quarter point", "in⁴") / 2.5
            ratio = abs(dead_kip_ft[place]) / greatest_kip_ft[place]
            creep = given(ratio, "β_d", "There, the factored dead moment over the greatest with operating live load")
            found.append(slenderness.critical_thrust_kip(stiffness, creep, effective_length_ft(rib)))
        return found

    @cached_property
    def _dead(self) -> Floats:
        """At the greatest factors."""
        return np.array([effect.value[0, 0] for effect in self.action.permanent.totals])

    @cached_property
    def _sweep(self) -> LineSweep:
        """With the thrust at each quarter point as a further effect of every place."""
        sweep = self.action.sweep
        ordinates = sweep.lines.ordinates
        quarters = np.broadcast_to(ordinates[1].T[quarter_places(self.action.loaded.rib), :, None], ordinates.shape)
        return replace(sweep, lines=StraightLines(sweep.lines.knots_ft, np.concatenate([ordinates, quarters])))

    def _live_load(self, case: LoadCase) -> LiveLoad:
        action, lfr = self.action, self.action.loaded.materials.options.method == "LFR"
        factor = given(0.85 if lfr else 0.75, "φ_K", "Stiffness factor", source="Std 8.16.5.2.7; LRFD 4.5.3.2.2b")
        quarters = list(
            zip(self._dead[1, quarter_places(action.loaded.rib)], self.critical_thrusts_kip(case), strict=True)
        )
        for dead_kip, critical in quarters:
            if dead_kip >= float(factor * critical):
                beyond = f"its factored dead thrust, {dead_kip:.0f} kip, is beyond {float(factor * critical):.0f} kip"
                raise InputError(
                    [problem("rating.analysis", f"By the magnifier the rib is unstable: {beyond}. Give second_order.")]
                )

        def delta(live: Floats, multiple: Floats) -> Term:
            label = "Factored thrust at the quarter point, at the rating"
            left, right = (
                slenderness.magnifier(given(dead_kip + multiple * live_kip, "P_u", label, "kip"), critical, factor)
                for (dead_kip, critical), live_kip in zip(quarters, live[2:], strict=True)
            )
            return where(left.value >= right.value, left, right)

        magnified_kip_ft = self._dead[0] * lfr  # LRFD magnifies the live moment alone

        def multiple_of(live: Floats) -> Floats:
            return slenderness.magnified_multiple(
                action.reach, magnified_kip_ft, live, lambda at: delta(live, at).value
            )

        def furthest_at(multiple: Floats) -> Severity:
            return lambda live: action.reach.usage(
                *slenderness.magnified_step(magnified_kip_ft, live, multiple, delta(live, multiple).value)
            )

        worst = action.worst(case, lambda live: action.reach.usage(live[0], live[1]), self._sweep)
        for _ in range(_SEARCHES):
            worst = action.worst(case, furthest_at(np.maximum(multiple_of(worst.effects), 1e-3)), self._sweep)
        live, multiple = action.live_load(case, worst), multiple_of(worst.effects)
        found = delta(worst.effects, multiple)
        far = slenderness.moves_dead_point_far(action.reach, magnified_kip_ft, multiple, found.value)
        on_dead, moment = slenderness.magnified_moments(
            action.permanent.totals[0], live.effects[0], multiple, found, far
        )
        return replace(
            live,
            effects=(moment, live.effects[1]),
            magnifier=on_dead if lfr else None,
            conditions=lambda at: live.conditions(at) | {"magnifier": found.at(at)},
        )
