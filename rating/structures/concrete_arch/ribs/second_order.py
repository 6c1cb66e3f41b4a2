"""Dead and live load on a rib together, in second order, with the vehicle where the combined analysis puts it."""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from analysis.arrays import Flags, Floats
from analysis.frame import UnstableError
from analysis.rays import Reach
from rating.checks import LiveLoad
from rating.concurrent_loading import Worst
from rating.load_cases import LoadCase
from rating.provisions.factors import PermanentKind
from rating.structures.concrete_arch.ribs.checks import Action, RibCheck
from rating.working.terms import given, number, where

_NEAR_LOWEST = 1.05
_MOST_TRIALS, _CLOSE_ENOUGH = 40, 2e-4
_SOURCE = "second-order frame analysis"


@dataclass(frozen=True, eq=False)
class SecondOrder:
    """The live effect is what the vehicle adds at the rating factor, divided by that factor."""

    action: Action

    def check(self) -> RibCheck:
        return self.action.check(self.action.loaded.rib.diagrams.moment_capacity, self._live_load)

    def _live_load(self, case: LoadCase) -> LiveLoad:
        action, rib = self.action, self.action.loaded.rib
        worst = action.worst_bending(case)
        dead = action.permanent.totals
        capacity = rib.diagrams.moment_capacity(dead, tuple(map(number, worst.effects)))
        with np.errstate(divide="ignore", invalid="ignore"):
            by_combination = ((capacity - dead[0]).value / worst.effects[0])[:, 0]
        by_combination[:, rib.hinge_places] = np.inf
        effects, solved, buckles = self._solve_near_lowest(
            worst, np.nan_to_num(by_combination, nan=np.inf, posinf=np.inf)
        )
        live = action.live_load(case, worst)
        terms = (
            where(
                solved[:, None],
                given(
                    values[:, None],
                    f"{quantity.symbol}_LL,2",
                    f"Live {quantity.label} in second order, at the rating",
                    quantity.unit,
                    _SOURCE,
                ).beside(linear),
                linear,
            )
            for values, quantity, linear in zip(effects, action.quantities, live.effects, strict=True)
        )
        return replace(
            live,
            effects=tuple(terms),
            describe=lambda at: live.describe(at) + "; the rib buckles first" * bool(buckles[at[0], at[2]]),
            conditions=lambda at: live.conditions(at) | ({"forces": "second_order"} if solved[at[0], at[2]] else {}),
        )

    def _solve_near_lowest(self, worst: Worst, multiples: Floats) -> tuple[Floats, Flags, Flags]:
        """By combination and place: the live effects, which are of second order, and where the rib buckles first."""
        effects = np.repeat(worst.effects[:, None], len(multiples), axis=1)
        reached, buckles, drop = np.full_like(multiples, np.inf), np.zeros(multiples.shape, bool), 1.0
        # The more that second order takes from the sections already solved, the wider the net for the others.
        for places in (*self.action.loaded.rib.named_places.values(), np.arange(multiples.shape[1])):
            linear = multiples[:, places]
            for combination, among in zip(*np.unravel_index(linear.argsort(axis=None), linear.shape), strict=True):
                # The least factors soften the rib less than the combined analysis took, so their rating can rise.
                lowest = max(linear.min(), reached[:, places].min())
                if not 0 < linear[combination, among] < min(_NEAR_LOWEST * drop * lowest, 1e6):
                    break
                for at in ((int(combination), places[among]), (0, places[among])):  # the greatest factors lose most
                    if np.isinf(reached[at]) and 0 < multiples[at] < 1e6:
                        effects[:, *at], reached[at], buckles[at] = self._secant(worst, at[1], at[0], multiples[at])
                        drop = max(drop, multiples[at] / reached[at]) if reached[at] < 2 * multiples.min() else drop
        return effects, np.isfinite(reached), buckles

    @cached_property
    def _reaches(self) -> list[Reach]:
        return self.action.loaded.rib.diagrams.reaches(self.action.permanent.totals)

    def _secant(self, worst: Worst, place: int, combination: int, multiple: float) -> tuple[Floats, float, bool]:
        """The live effects, the multiple of the vehicle that they are for, and whether the rib buckles at it."""
        action, loaded = self.action, self.action.loaded
        factors: dict[PermanentKind, float] = {
            kind: action.permanent.factors[kind].at((combination, 0, 0)) for kind in action.forces.dead
        }
        dead = np.array([effect.at((combination, 0, place)) for effect in action.permanent.totals])
        vehicle_kip, thrust_kip = loaded.live_at_frames_kip(worst.stand(place)), loaded.dead_prestress.thrust_kip
        usage_of = partial(self._reaches[combination].usage, places=np.array([place]))
        safe, unsafe, step = 0.0, np.inf, worst.effects[:, place]
        for _ in range(_MOST_TRIALS):
            try:
                response, prestress = loaded.second_order(multiple * vehicle_kip, thrust_kip, factors)
            except UnstableError:
                unsafe, guess = multiple, np.inf
            else:
                step, thrust_kip = loaded.rib.forces(response)[:2, 0, place] - dead, prestress.thrust_kip
                usage = float(usage_of(step[:1], step[1:])[0])
                if abs(usage - 1) < _CLOSE_ENOUGH:
                    return step / multiple, multiple, False
                safe, unsafe = (multiple, unsafe) if usage < 1 else (safe, multiple)
                guess = multiple / usage
            if unsafe - safe < _CLOSE_ENOUGH * safe:
                break
            near = safe + (unsafe - safe) * np.array([0.02, 0.98]) if np.isfinite(unsafe) else (safe, unsafe)
            multiple = guess if near[0] < guess < near[1] else (safe + unsafe) / 2
        # It buckles inside the diagram. The effects are scaled so that the ray reaches the diagram at that load.
        safe = max(safe, _CLOSE_ENOUGH)
        return step / (safe * float(usage_of(step[:1], step[1:])[0])), safe, True
