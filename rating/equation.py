"""The rating equation, and the choice of what governs. Every structure type is rated here."""

from dataclasses import dataclass
from itertools import product
from weakref import WeakKeyDictionary

import numpy as np

from analysis.arrays import Floats
from rating.checks import Check, Effects, LiveLoad, PermanentLoad
from rating.load_cases import LoadCase
from rating.records.result import Method, Row
from rating.vehicles import Vehicle
from rating.working.terms import Index, Term, given, maximum, number, total

_NO_LIVE_LOAD = 1e-7  # of the check's greatest live effect; below it lies rounding, not load
_ARTICLES = {"LRFR": "MBE Eq. 6A.4.2.1-1", "LFR": "MBE Eq. 6B.4.1-1"}
# Shared by a check's load cases. Held weakly, or an idle worker would keep its last structure in memory.
_PERMANENT: WeakKeyDictionary[Check, tuple[dict[str, Term], Effects]] = WeakKeyDictionary()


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
class Solution:
    """One check under one load case, at every combination, candidate and place."""

    live: LiveLoad
    permanent: dict[str, Term]
    dead_load: Term
    live_load: Term
    capacity: Term
    rf: Term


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
    rf, live, capacity = (
        values.reshape((1,) * (3 - values.ndim) + values.shape)
        for values in np.broadcast_arrays(solution.rf.value, solution.live_load.value, solution.capacity.value)
    )
    if np.isnan(capacity).any() or np.isnan(live).any():
        raise ArithmeticError(f"{check.member} {check.limit_state} has an undefined capacity or live load")
    loaded = live > max(_NO_LIVE_LOAD * live.max(), 1e-9)
    if not loaded.any():
        return None
    # Below zero a lighter load would rate lower, so of the candidates that are there the heaviest stands for all.
    heaviest_below_zero = np.where(rf <= 0, live, -np.inf).max(axis=1, keepdims=True)
    rf = np.where(loaded & ((rf > 0) | (live == heaviest_below_zero)), rf, np.inf)
    return RatedPlaces(solution, rf, live, capacity)


def rate_check(check: Check, case: LoadCase, method: Method) -> Outcome | None:
    rated = rate_places(check, case, method)
    if rated is None:
        return None
    combination, candidate, place = first_lowest(rated.rf)
    index = combination, candidate, place
    row = _row(check, case, rated.solution, index)
    return Outcome(check, case, method, row, index, rated.rf.min(axis=(0, 1)), rated.capacity.min(axis=(0, 1)))


def first_lowest(rf: Floats) -> tuple[int, ...]:
    """Among results that differ by rounding alone, as on a symmetric bridge, the first."""
    lowest = rf.min()
    return tuple(map(int, np.unravel_index(np.argmax(rf <= lowest + 1e-9 * abs(lowest)), rf.shape)))


def _solve(check: Check, case: LoadCase, method: Method) -> Solution | None:
    live = check.influence(case)
    if live is None:
        return None
    live_loads = tuple(
        (case.strength_factor * effect if check.factored else effect).named(
            f"{quantity.symbol}_L", _label(check, f"live {quantity.label}"), quantity.unit
        )
        for quantity, effect in zip(check.quantities, live.effects, strict=True)
    )
    if check not in _PERMANENT:
        _PERMANENT[check] = _permanent_effects(check)
    parts, dead_loads = _PERMANENT[check]
    capacity = check.resistance(dead_loads, live_loads)
    rf = rating_factor(capacity, dead_loads[0], live_loads[0]).named("RF", "Rating factor", "", _ARTICLES[method])
    return Solution(live, parts, dead_loads[0], live_loads[0], capacity, rf)


def _permanent_effects(check: Check) -> tuple[dict[str, Term], Effects]:
    """The rated effect load by load, and each effect's total, under every combination of greatest and least factors."""
    combinations = list(product(*(range(len(load.factors) or 1) for load in check.permanent)))
    factored = {
        load.name: _factored(load, [combination[position] for combination in combinations])
        for position, load in enumerate(check.permanent)
    }
    totals = tuple(
        total(effects[position] for effects in factored.values()).named(
            f"{quantity.symbol}_D", _label(check, f"permanent {quantity.label}"), quantity.unit
        )
        for position, quantity in enumerate(check.quantities)
    )
    return {name: effects[0] for name, effects in factored.items()}, totals


def _factored(load: PermanentLoad, choices: list[int]) -> Effects:
    if not load.factors:
        return load.effects
    factors = [load.factors[choice] for choice in choices]
    factor = Term(np.array([float(each) for each in factors])[:, None, None], resolve=lambda index: factors[index[0]])
    return tuple(factor * effect for effect in load.effects)


def _label(check: Check, effect: str) -> str:
    return f"Factored {effect}" if check.factored else effect.capitalize()


def _row(check: Check, case: LoadCase, solution: Solution, index: Index) -> Row:
    rf = solution.rf.at(index)
    overridden = case.factor_overridden and check.factored
    plan, trucks = check.in_plan, solution.live.trucks(index)
    return Row(
        member=check.member,
        limit_state=check.limit_state,
        vehicle=case.vehicle.name,
        level=case.level,
        rf=rf,
        tons=float(rating_tons(number(rf), case.vehicle)),
        capacity=solution.capacity.at(index),
        dead_load=solution.dead_load.at(index),
        live_load=solution.live_load.at(index),
        unit=check.quantities[0].unit,
        permanent={name: effect.at(index) for name, effect in solution.permanent.items()},
        live_load_factor=float(case.strength_factor) if check.factored else 1.0,
        place=check.describe_place(index[2]),
        station_ft=None if check.stations_ft is None else float(check.stations_ft[index[2]]),
        loading=solution.live.describe(index),
        nominal_tons=case.vehicle.notional,
        advisory=check.advisory,
        note=" ".join(filter(None, (check.note, "The live-load factor was set by the engineer." * overridden))),
        x_ft=plan and float(plan.x_ft[index[2]]),
        y_ft=plan and float(plan.y_ft[index[2]]),
        angle_deg=plan and float(plan.angles_deg[index[2]]),
        loaded_lanes=len(trucks) or None,
        trucks=trucks,
    )
