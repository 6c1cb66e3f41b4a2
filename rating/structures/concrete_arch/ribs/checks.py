"""The checks of a rib: thrust with moment, and shear with thrust."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from analysis import frame
from analysis.arrays import Floats
from analysis.rays import Reach
from rating.checks import Check, Effects, LiveLoad, PermanentLoad, Quantity, Resistance
from rating.concurrent_loading import LineSweep, Severity, Worst, first_effect, least_effect, once_a_vehicle
from rating.equation import Permanent, permanent_effects
from rating.load_cases import LoadCase
from rating.structures.concrete_arch.materials import MOMENT, SHEAR, THRUST
from rating.structures.concrete_arch.ribs.forces import Forces, LoadedRib
from rating.working.terms import Term, where

_EFFECTS = {MOMENT: frame.MOMENT, THRUST: frame.THRUST, SHEAR: frame.SHEAR}
THRUST_PATTERNS = ((0, 1, "for thrust"),)
_BENDING_PATTERNS = ((0, 1, "where it sags the section"), (0, -1, "where it hogs the section"), (1, 1, "for thrust"))
_SHEAR_PATTERNS = ((0, 1, "where it shears upward"), (0, -1, "where it shears downward"))


@dataclass(frozen=True, eq=False)
class Action:
    """Effects that act together, on one stiffness of one rib."""

    loaded: LoadedRib
    forces: Forces
    quantities: tuple[Quantity, ...]
    order: str
    """Of the analysis, for the rows."""

    @cached_property
    def permanent_loads(self) -> list[PermanentLoad]:
        dead = {kind: list(each[self._effects]) for kind, each in self.forces.dead.items()}
        return self.loaded.materials.permanent(dead, self.quantities, "frame analysis")

    @cached_property
    def permanent(self) -> Permanent:
        return permanent_effects(self.permanent_loads, self.quantities)

    @cached_property
    def reach(self) -> Reach:
        return self.loaded.rib.diagrams.reach(self.permanent.totals)

    @cached_property
    def sweep(self) -> LineSweep:
        lines = self.forces.lines_of(*self._effects)
        if self.quantities[0] is SHEAR:
            return LineSweep(lines, "shear", _SHEAR_PATTERNS)
        if self.quantities[0] is THRUST:
            return LineSweep(lines, "shear", THRUST_PATTERNS)
        return LineSweep(lines, "moment", _BENDING_PATTERNS)

    def worst(self, case: LoadCase, severity: Severity, sweep: LineSweep | None = None) -> Worst:
        trials = (sweep or self.sweep).trials(case, self.loaded.materials.options)
        return Worst.of(trials, self.loaded.share(case.special_permit), severity)

    def worst_bending(self, case: LoadCase) -> Worst:
        return self.worst(case, lambda effects: self.reach.usage(effects[0], effects[1]))

    def envelope(self, case: LoadCase, effect: int) -> Floats:
        """The least and the greatest of any one effect of the vehicle, unfactored."""
        sweep = LineSweep(
            self.forces.lines_of(effect), "shear" if effect == frame.SHEAR else "moment", _BENDING_PATTERNS[:2]
        )
        return np.array([self.worst(case, each, sweep).effects[0] for each in (least_effect, first_effect)])

    def live_load(self, case: LoadCase, worst: Worst) -> LiveLoad:
        lanes, pattern = self.loaded.floor.lanes, self.loaded.distribution(case.special_permit)[1]
        return LiveLoad(
            worst.terms(self.quantities),
            lambda at: f"{worst.stand(at[2]).describe()}; {lanes.describe(pattern)}",
            lambda at: tuple(map(worst.stand(at[2]).truck, lanes.offsets_ft(pattern))),
            lambda _: {"rib_offset_ft": self.loaded.offset_ft, "forces": self.order},
        )

    def check(self, resistance: Resistance, influence: Callable[[LoadCase], LiveLoad]) -> "RibCheck":
        rib = self.loaded.rib
        which = f"rib at y = {self.loaded.offset_ft:g} ft" * (
            len(rib.arch.ribs_ft) > 2 or not self.loaded.floor.mirrored
        )
        return RibCheck(
            member="rib",
            limit_state="shear" if self.quantities[0] is SHEAR else "axial_flexure",
            quantities=self.quantities,
            resistance=resistance,
            permanent=self.permanent_loads,
            influence=once_a_vehicle(influence),
            place=which,
            stations_ft=rib.places_ft,
            reversible=True,
            parts=rib.named_places,
            names_place=rib.name_place,
            action=self,
        )

    @property
    def _effects(self) -> list[int]:
        return [_EFFECTS[quantity] for quantity in self.quantities]


@dataclass(frozen=True, eq=False, kw_only=True)
class RibCheck(Check):
    action: Action


def bending_check(action: Action) -> RibCheck:
    capacity = action.loaded.rib.diagrams.moment_capacity
    return action.check(capacity, lambda case: action.live_load(case, action.worst_bending(case)))


def shear_check(action: Action) -> RibCheck:
    web = action.loaded.rib.web

    def influence(case: LoadCase) -> LiveLoad:
        return action.live_load(case, action.worst(case, lambda live: web.usage(action.permanent.totals, live)))

    return action.check(web.capacity_with_thrust, influence)


def hinge_check(action: Action) -> RibCheck:
    """With no moment, a hinge is rated on its thrust."""
    rib = action.loaded.rib
    at_hinge = np.isin(np.arange(len(rib.places_ft)), rib.hinge_places)

    def influence(case: LoadCase) -> LiveLoad:
        worst = action.worst(case, first_effect)
        return action.live_load(case, replace(worst, effects=worst.effects * at_hinge))

    def capacity(dead: Effects, live: Effects) -> Term:
        return where(at_hinge, rib.diagrams.thrust_capacity(dead, live), dead[0])  # elsewhere there is no ray

    return action.check(capacity, influence)
