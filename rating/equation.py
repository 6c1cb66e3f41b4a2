"""The rating equation, and the choice of what governs. Every structure type is rated here."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product
from weakref import WeakKeyDictionary

import numpy as np

from analysis.arrays import Floats
from rating.checks import Check, Effects, LiveLoad, PermanentLoad, Quantity
from rating.load_cases import LoadCase
from rating.records.result import Method, Row, Thrust
from rating.vehicles import Vehicle
from rating.working.terms import Index, Term, given, maximum, number, total

_NO_LIVE_LOAD = 1e-7  # of the check's greatest live effect; below it lies rounding, not load
_ARTICLES = {"LRFR": "MBE Eq. 6A.4.2.1-1", "LFR": "MBE Eq. 6B.4.1-1"}
# Shared by a check's load cases. Held weakly, or an idle worker would keep its last structure in memory.
_PERMANENT: WeakKeyDictionary[Check, "Permanent"] = WeakKeyDictionary()


def rating_factor(capacity: Term, dead_load: Term, live_load: Term) -> Term:
    """MBE Eq. 6A.4.2.1-1 and 6B.4.1-1, on factored effects."""
    return (capacity - dead_load) / live_load


def gross_weight_tons(vehicle: Vehicle) -> Term:
    return given(
        vehicle.gross_tons, "W_v", f"{'Nominal' if vehicle.notional else 'Gross'} weight of the vehicle", "tons"
    )


def rating_tons(rf: Term, vehicle: Vehicle) -> Term:
    return (maximum(rf, 0) * gross_weight_tons(vehicle)).named("RT", "Rating in tons", "tons", "MBE Eq. 6A.4.4.4-1")


@dataclass(frozen=True, eq=False)
class Permanent:
    """Under every combination of greatest and least factors."""

    factors: dict[str, Term]
    parts: dict[str, Term]
    """The rated effect, load by load."""
    totals: Effects


@dataclass(frozen=True, eq=False)
class Solution:
    """One check under one load case, at every combination, candidate and place."""

    live: LiveLoad
    permanent: Permanent
    dead_loads: Effects
    live_loads: Effects
    capacity: Term
    rf: Term

    @property
    def dead_load(self) -> Term:
        return self.dead_loads[0]

    @property
    def live_load(self) -> Term:
        return self.live_loads[0]


@dataclass(frozen=True, eq=False)
class Outcome:
    """What is kept of a solution: its governing row, and the least rating factor and capacity at each place."""

    check: Check
    case: LoadCase
    method: Method
    row: Row
    index: Index
    rf_by_place: Floats
    """Infinite where the vehicle has no effect."""
    capacity_by_place: Floats

    def solution(self) -> Solution:
        """Solved again on demand: keeping every array of every row would take far more memory than time."""
        solved = _solve(self.check, self.case, self.method)
        assert solved is not None
        return solved


@dataclass(frozen=True, eq=False)
class RatedPlaces:
    """A solution's values, each of shape (combinations, candidates, places)."""

    solution: Solution
    rf: Floats
    """Infinite where the candidate is not rated."""
    live: Floats
    capacity: Floats


def rate_places(check: Check, case: LoadCase, method: Method) -> RatedPlaces | None:
    """None if the vehicle has no effect on the check."""
    solution = _solve(check, case, method)
    if solution is None:
        return None
    rf = np.array(solution.rf.value, copy=None, ndmin=3)
    live, capacity = (np.broadcast_to(term.value, rf.shape) for term in (solution.live_load, solution.capacity))
    if np.isnan(capacity).any() or np.isnan(live).any():
        raise ArithmeticError(f"{check.member} {check.limit_state} has an undefined capacity or live load")
    live = np.abs(live) if check.reversible else live
    loaded = live > max(_NO_LIVE_LOAD * live.max(), 1e-9)
    if not loaded.any():
        return None
    # Below zero a lighter load would rate lower, so of the candidates that are there the heaviest stands for all.
    if not (above_zero := rf > 0)[loaded].all():
        loaded &= above_zero | (live == np.where(rf <= 0, live, -np.inf).max(axis=1, keepdims=True))
    return RatedPlaces(solution, np.where(loaded, rf, np.inf), live, capacity)


def rate_check(check: Check, case: LoadCase, method: Method) -> list[Outcome]:
    """The whole check's outcome, and then its parts'. None where the vehicle has no effect."""
    rated = rate_places(check, case, method)
    if rated is None:
        return []
    by_place = rated.rf.min(axis=(0, 1)), rated.capacity.min(axis=(0, 1))
    outcomes: list[Outcome] = []
    earlier = None
    for member, places in {check.member: np.arange(rated.rf.shape[2]), **check.parts}.items():
        if places is earlier:  # like members, as interior girders often are
            outcomes.append(replace(outcomes[-1], row=outcomes[-1].row.model_copy(update={"member": member})))
        elif np.isfinite(by_place[0][places]).any():
            earlier = places
            combination, candidate, place = first_lowest(rated.rf[..., places])
            index = combination, candidate, int(places[place])
            row = _row(member, check, case, rated.solution, index)
            outcomes.append(Outcome(check, case, method, row, index, *by_place))
    return outcomes


def first_lowest(rf: Floats) -> tuple[int, ...]:
    """Among results that differ by rounding alone, as on a symmetric bridge, the first."""
    lowest = rf.min()
    return tuple(map(int, np.unravel_index(np.argmax(rf <= lowest + 1e-9 * abs(lowest)), rf.shape)))


def _solve(check: Check, case: LoadCase, method: Method) -> Solution | None:
    live = check.influence(case)
    if live is None:
        return None
    factor = check.live_factor(case)
    live_loads = tuple(
        (factor * effect if factor else effect).named(
            f"{quantity.symbol}_L", _label(factor is not None, f"live {quantity.label}"), quantity.unit
        )
        for quantity, effect in zip(check.quantities, live.effects, strict=True)
    )
    if check not in _PERMANENT:
        _PERMANENT[check] = permanent_effects(check.permanent, check.quantities, check.factored)
    permanent, rated = _PERMANENT[check], check.quantities[0]
    dead_loads = permanent.totals
    if live.magnifier:
        magnified = (live.magnifier * dead_loads[0]).named(f"{rated.symbol}_Dδ", "The same, magnified", rated.unit)
        dead_loads = magnified, *dead_loads[1:]
    dead_loads, live_loads = (
        (first.beside(*others), *others) if others else (first,) for first, *others in (dead_loads, live_loads)
    )
    capacity = (live.resistance or check.resistance)(dead_loads, live_loads)
    rf = rating_factor(capacity, dead_loads[0], live_loads[0]).named("RF", "Rating factor", "", _ARTICLES[method])
    return Solution(live, permanent, dead_loads, live_loads, capacity, rf)


def permanent_effects(
    loads: Sequence[PermanentLoad], quantities: Sequence[Quantity], factored: bool = True
) -> Permanent:
    """The first combination has the first factor of every load."""
    combinations = list(product(*(range(len(load.factors) or 1) for load in loads)))
    factors = {
        load.name: _factor([load.factors[combination[position]] for combination in combinations])
        for position, load in enumerate(loads)
        if load.factors
    }
    effects = {
        load.name: [factors[load.name] * effect if load.factors else effect for effect in load.effects]
        for load in loads
    }
    totals = tuple(
        total(each[position] for each in effects.values()).named(
            f"{quantity.symbol}_D", _label(factored, f"permanent {quantity.label}"), quantity.unit
        )
        for position, quantity in enumerate(quantities)
    )
    return Permanent(factors, {name: each[0] for name, each in effects.items()}, totals)


def _factor(by_combination: list[Term]) -> Term:
    values = np.array([each.value for each in by_combination]).reshape(len(by_combination), 1, -1)
    return Term(values, resolve=lambda index: by_combination[index[0]])


def _label(factored: bool, effect: str) -> str:
    return f"Factored {effect}" if factored else effect.capitalize()


def _thrust(check: Check, solution: Solution, index: Index, rf: float) -> Thrust | None:
    for quantity, dead, live in zip(check.quantities, solution.dead_loads, solution.live_loads, strict=True):
        if quantity.symbol == "P" and len(check.quantities) > 1:
            return Thrust(dead=dead.at(index), live=live.at(index), at_capacity=dead.at(index) + rf * live.at(index))
    return None


def _row(member: str, check: Check, case: LoadCase, solution: Solution, index: Index) -> Row:
    rf = solution.rf.at(index) + 0.0  # never minus zero
    overridden = case.factor_overridden and check.factored
    plan, live, trucks = check.in_plan, solution.live, solution.live.trucks(index)
    sense = math.copysign(1, solution.live_load.at(index))
    on_parts = sense * (live.magnifier.at(index) if live.magnifier else 1)
    return Row(
        member=member,
        limit_state=check.limit_state,
        vehicle=case.vehicle.name,
        level=case.level,
        rf=rf,
        tons=float(rating_tons(number(rf), case.vehicle)),
        capacity=sense * solution.capacity.at(index),
        dead_load=sense * solution.dead_load.at(index),
        live_load=sense * solution.live_load.at(index),
        unit=check.quantities[0].unit,
        permanent={name: on_parts * effect.at(index) for name, effect in solution.permanent.parts.items()},
        live_load_factor=float(check.live_factor(case) or 1.0),
        place=check.describe_place(index[2]),
        station_ft=None if check.stations_ft is None else float(check.stations_ft[index[2]]),
        loading=live.describe(index),
        nominal_tons=case.vehicle.notional,
        advisory=check.advisory,
        note=" ".join(filter(None, (check.note, "The live-load factor was set by the engineer." * overridden))),
        x_ft=plan and float(plan.x_ft[index[2]]),
        y_ft=plan and float(plan.y_ft[index[2]]),
        angle_deg=plan and float(plan.angles_deg[index[2]]),
        loaded_lanes=len(trucks) or None,
        trucks=trucks,
        permanent_factors={name: factor.at(index) for name, factor in solution.permanent.factors.items()},
        thrust=_thrust(check, solution, index, rf),
        conditions=live.conditions(index),
    )
