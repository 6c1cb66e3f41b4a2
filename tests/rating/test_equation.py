"""The one pipeline, given checks that no slab has. Every expected value is a closed form."""

import numpy as np
import pytest

from rating.bridges import validate_bridge
from rating.checks import Check, LiveLoad, Model, PermanentLoad, Quantity, fixed
from rating.pipeline import evaluate
from rating.profiles.library import load_profile
from rating.working.terms import given, maximum, number, sqrt
from tests.rating.structures.slab.slabs import milford

MOMENT, THRUST = Quantity("M", "moment", "kip-ft"), Quantity("P", "thrust", "kip")
GAMMA = 1.45  # of a legal truck in unknown traffic


def permanent(name, *effects, factors=()):
    return PermanentLoad(name, tuple(map(number, effects)), tuple(given(each, "γ", "Factor") for each in factors))


def check(resistance, loads, *live_effects, **keys):
    """Live effects have the shape (candidates, places)."""
    live = LiveLoad(tuple(map(number, live_effects)), lambda index: f"position {index[1]}")
    quantities, stations_ft = (MOMENT, THRUST)[: len(live_effects)], np.arange(np.shape(live_effects)[-1], dtype=float)
    keys = {"member": "rib", "limit_state": "strength", "place": "", "stations_ft": stations_ft} | keys
    return Check(quantities=quantities, resistance=resistance, permanent=loads, influence=lambda _: live, **keys)


def rated(*checks):
    bridge = validate_bridge(milford(vehicles=["TYPE3"]))
    return evaluate(bridge, load_profile(None), lambda *_: Model(checks))


def parabolic_diagram(dead, live):
    """M = 100 + 0.8 P - 0.002 P², met along the live load's ray. Thrust helps up to 200 kip, and then harms."""
    (dead_moment, dead_thrust), (moment, thrust) = dead, live
    reserve = maximum(100 + 0.8 * dead_thrust - 0.002 * dead_thrust**2 - dead_moment, 0)
    slope = moment - (0.8 - 0.004 * dead_thrust) * thrust
    return dead_moment + moment * 2 * reserve / (slope + sqrt(slope**2 + 0.008 * thrust**2 * reserve))


def test_thrust_and_moment_stay_concurrent_through_many_candidates_and_combinations():
    random = np.random.default_rng(0)
    moments, thrusts = random.uniform(-20, 40, (200, 3)), random.uniform(5, 90, (200, 3))
    own, earth = np.array([[30, 20, 10], [60, 80, 90]]), np.array([[15, -10, 20], [30, 70, 60]])
    loads = [permanent("DC", *own, factors=(1.25, 0.9)), permanent("EV", *earth, factors=(1.3, 0.9))]
    (row,) = rated(check(parabolic_diagram, loads, moments, thrusts)).rows

    roots = {}  # of the quadratic in RF, solved afresh for each case
    for factors in ((1.25, 1.3), (1.25, 0.9), (0.9, 1.3), (0.9, 0.9)):
        for candidate, place in np.argwhere(moments > 0):
            dead_moment, dead_thrust = factors[0] * own[:, place] + factors[1] * earth[:, place]
            thrust = np.polynomial.Polynomial([dead_thrust, GAMMA * thrusts[candidate, place]])
            moment = np.polynomial.Polynomial([dead_moment, GAMMA * moments[candidate, place]])
            roots[factors, candidate, place] = (100 + 0.8 * thrust - 0.002 * thrust**2 - moment).roots().max()
    factors, candidate, place = min(roots, key=roots.get)

    assert row.rf == pytest.approx(min(roots.values()))
    assert (row.loading, row.station_ft) == (f"position {candidate}", place)
    assert row.permanent == pytest.approx({"DC": factors[0] * own[0, place], "EV": factors[1] * earth[0, place]})
    assert row.rf == pytest.approx((row.capacity - row.dead_load) / row.live_load)


def test_the_governing_candidate_need_not_have_the_greatest_moment():
    """With no dead load, 100 + 0.8 P - 0.002 P² meets M = P / 10 at P = 25 (7 + sqrt(129))."""
    (row,) = rated(check(parabolic_diagram, [permanent("DC", 0, 0)], [[12], [10]], [[24], [100]])).rows
    assert (row.loading, row.rf) == ("position 1", pytest.approx(25 * (7 + 129**0.5) / (GAMMA * 100)))


def test_a_searched_rating_is_zero_where_dead_load_lies_outside_the_diagram():
    (row,) = rated(check(parabolic_diagram, [permanent("DC", 190, 200)], [[10], [20]], [[30], [10]])).rows
    assert (row.rf, row.tons) == (0, 0)


def test_a_lighter_candidate_that_fails_is_not_hidden_by_a_heavier_one_that_passes():
    """Like minimum steel, this capacity is taken under the vehicle as it is: 100 - P / 2."""
    failing = check(lambda _, live: 100 - live[1] / 2, [permanent("DC", 60, 0)], [[10], [5]], [[0], [100]])
    assert rated(failing).rows[0].rf == pytest.approx((100 - GAMMA * 50 - 60) / (GAMMA * 5))


def test_a_linear_check_keeps_the_negative_rating_of_its_heaviest_candidate():
    (row,) = rated(check(fixed(number(50)), [permanent("DC", 60)], [[1], [20]])).rows
    assert (row.rf, row.tons) == (pytest.approx(-10 / (GAMMA * 20)), 0)


def test_a_place_without_live_load_has_no_rating():
    loads = [permanent("DC", [90, 90, 20])]
    (row,) = rated(check(fixed(number(50)), loads, [[0, -5, 10]])).rows
    assert (row.station_ft, row.rf, row.tons) == pytest.approx((2, 30 / (GAMMA * 10), 25 * 30 / (GAMMA * 10)))


def test_checks_of_one_member_and_limit_state_give_their_lowest_row():
    checks = [check(fixed(number(capacity)), [permanent("DC", 0)], [[10]]) for capacity in (40, 30, 50)]
    assert [row.capacity for row in rated(*checks).rows] == [30]


def test_an_advisory_check_without_load_factors_is_reported_but_not_posted_on():
    strength = check(fixed(number(50)), [permanent("DC", 10)], [[10]])
    service = check(fixed(number(15)), [permanent("DC", 10)], [[10]], limit_state="sag", factored=False, advisory=True)
    evaluation = rated(strength, service)
    assert (evaluation.rows[1].rf, evaluation.posting.required) == (0.5, False)


def test_an_undefined_capacity_is_an_error_and_never_a_skipped_place():
    with pytest.raises(ArithmeticError, match="rib strength"):
        rated(check(fixed(number([50, np.nan])), [permanent("DC", 10)], [[10, 10]]))
