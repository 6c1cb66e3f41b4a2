"""The invariant: a damaged file gives a finite result, or a refusal that names a key. It never crashes."""

import copy
import datetime
import json
import math
import random
import tomllib

import pytest

import rating
from rating.bridge_file.table import keys_of
from rating.bridges import EXAMPLES, validate_bridge
from rating.structures import STRUCTURE_TYPES

NUMBERS = [0, -1, math.nan, math.inf, -math.inf, 1e308, 10**400, 1e-300]
WRONG_TYPES = ["", "7", True, [], [0], [[1]], [{}], {}, {"a": 1}, datetime.date(2024, 1, 1)]
EACH_EXAMPLE = pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)


def slots(table, schema):
    """Every key that the schema allows in the file's tables, given or not."""
    for name, info in keys_of(schema).items():
        yield table, name, info
        if info.table and name != "basis" and (name in table or (info.default and not info.container)):
            inner = table.setdefault(name, {})
            for entry in inner.values() if info.container is dict else inner if info.container else [inner]:
                yield from slots(entry, info.table)


def opened(path):
    data = tomllib.loads(path.read_text(encoding="utf-8"))
    data["rating"]["vehicles"] = ["TYPE3"]
    return data, list(slots(data, STRUCTURE_TYPES[data["structure"]["type"]].schema))


def is_arch(path):
    return "_arch" in opened(path)[0]["structure"]["type"]


def trials(path, usual):
    """An arch takes ten times as long to rate as the others."""
    return usual // 5 if is_arch(path) else usual


def is_rated(data, run):
    """False for a proper refusal; anything but that or a finite result fails the test."""
    try:
        result = run(validate_bridge(data))
    except rating.InputError as error:
        problems = error.problems
    else:
        return bool(json.dumps(result.model_dump(), allow_nan=False))
    assert problems
    assert all(problem.key and problem.message for problem in problems), problems
    return False


@EACH_EXAMPLE
def test_a_damaged_file_is_rated_or_refused(path):
    rng, outcomes = random.Random(path.stem), set()
    for _ in range(trials(path, 120)):
        data, places = opened(path)
        table, name, _ = rng.choice(places)
        value = table.pop(name, 1)
        match rng.choice(["missing", "misspelt", "moved", "nested", "number", "number", "type"]):
            case "misspelt":
                table[name[:-1]] = value
            case "moved":
                rng.choice(places)[0][name] = copy.deepcopy(value)
            case "nested":
                table[name] = rng.choice([[value], {name: value}])
            case "number":
                table[name] = rng.choice(NUMBERS)
            case "type":
                table[name] = rng.choice(WRONG_TYPES)
        outcomes.add(is_rated(data, rating.rate))
    assert outcomes == {True, False}


@EACH_EXAMPLE
def test_values_at_their_bounds_are_reported_or_refused(path):
    rng, outcomes = random.Random(path.stem), []
    while len(outcomes) < (trials(path, 10) if any(outcomes) else 40):
        data, places = opened(path)
        for table, name, info in rng.sample([each for each in places if each[2].greatest is not None], 3):
            value = rng.choice([info.least, info.greatest])
            table[name] = [value] * len(table.get(name, [0])) if info.container else value
        outcomes.append(is_rated(data, rating.report))
    assert any(outcomes)


@EACH_EXAMPLE
@pytest.mark.parametrize("value", [math.nan, math.inf, -1000, 1e9])
def test_no_number_escapes_its_bounds(path, value):
    if value == -1000 and "concrete_arch" in path.read_text(encoding="utf-8"):
        value = -1e9  # a rib's strains and coordinates are signed
    data, places = opened(path)
    numeric = [(table, name, info) for table, name, info in places if info.kind in (int, float)]
    for table, name, info in numeric:
        table[name] = [[value, 0]] if name == "axis_points_ft" else [value] if info.container else value
    with pytest.raises(rating.InputError) as caught:
        validate_bridge(data)
    assert len({problem.key for problem in caught.value.problems}) == len(numeric)
