"""Invariants of any filled arch."""

from copy import deepcopy
from random import Random

import pytest

import rating
from rating.bridges import validate_bridge
from tests.rating.structures.filled_arch.arches import factors, random_arch
from tests.support import assert_working_holds

SEEDS = range(3)


def changed(data, **structure):
    return data | {"structure": data["structure"] | structure}


@pytest.mark.parametrize("seed", SEEDS)
def test_mirrored_losses_and_bars_rate_the_same(seed):
    data = random_arch(Random(seed), vehicles=["EV3"])
    data["section_loss"][0] |= {"bar_area_loss_pct": 80, "concrete_loss_in": 3}
    mirror, span_ft = deepcopy(data), data["structure"]["span_ft"]
    for ranged in (mirror["section_loss"][0], mirror["structure"]["bars"][2]):
        ranged["from_ft"], ranged["to_ft"] = span_ft - ranged["to_ft"], span_ft - ranged["from_ft"]
    assert factors(data) != pytest.approx(factors(data | {"section_loss": []}))
    assert factors(mirror) == pytest.approx(factors(data), rel=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_heavier_truck_rates_lower_in_proportion(seed):
    """Every axle grows together: one alone may relieve a section, and rightly raise its rating."""
    random = Random(seed)
    axles_kip, spacings_ft = [random.uniform(8, 30) for _ in range(3)], [random.uniform(4, 12) for _ in range(2)]
    trucks = [
        {
            "name": name,
            "category": "legal",
            "axles_kip": [scale * each for each in axles_kip],
            "spacings_ft": spacings_ft,
        }
        for name, scale in (("LIGHT", 1), ("HEAVY", 1.25))
    ]
    found = factors(random_arch(random, vehicles=["LIGHT", "HEAVY"]) | {"vehicle": trucks})
    light, heavy = ([rf for key, rf in found.items() if key[1] == name] for name in ("LIGHT", "HEAVY"))
    assert max(light) > 0
    assert [1.25 * rf for rf in heavy] == pytest.approx(light)


@pytest.mark.parametrize("seed", SEEDS)
def test_unknown_supports_give_the_lower_of_fixed_and_pinned(seed):
    data = random_arch(Random(seed))
    fixed, pinned, unknown = (factors(changed(data, supports=each)) for each in ("fixed", "pinned", "unknown"))
    assert fixed != pinned
    assert unknown == {key: min(fixed[key], pinned[key]) for key in fixed}


@pytest.mark.parametrize(
    ("seed", "analysis", "method", "vehicles"),
    [
        (0, "frame", "LFR", ["HS20"]),
        (3, "frame", "LRFR", ["HL-93", "EV3"]),
        (4, "continuum", "LFR", ["H20"]),
        (1, "continuum", "LRFR", ["HL-93"]),
    ],
)
def test_the_working_holds(seed, analysis, method, vehicles):
    data = random_arch(Random(seed), analysis=analysis, method=method, vehicles=vehicles)
    assert_working_holds(rating.report(validate_bridge(changed(data, soil={"modulus_ksi": 20}))))
