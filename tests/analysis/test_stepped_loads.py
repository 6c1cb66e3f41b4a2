"""Stepped trains and trucks abreast against brute force, on random lines that are as rough as lines can be."""

from itertools import combinations, pairwise
from math import inf

import numpy as np
import pytest

from analysis.moving_loads import AxleTrain
from analysis.stepped_loads import abreast, greatest_effects, highest_peaks, paths_taken, worst_stand

STEP_FT, STATIONS = 0.5, 41
TRAINS = {
    "one axle": AxleTrain((20,)),
    "on the grid": AxleTrain((8, 32, 20), (4, 1.5)),
    "off the grid": AxleTrain((12, 17, 25, 9), (3.37, 4.21, 0.3)),
    "longer than the line": AxleTrain((12, 17, 25, 9, 30), (11.1, 4.2, 13.7, 3.9)),
    "variable last gap": AxleTrain((8, 32, 30), (3, 4), 1, 9.5),
    "variable first gap, off the grid": AxleTrain((8, 32, 30), (2.3, 4.1), 0, 7.7),
    "gap that varies by one step": AxleTrain((8, 32, 30), (2.3, 4.1), 1, 4.6),
    "gap that varies by less than a step": AxleTrain((8, 32, 30), (2.3, 4.1), 1, 4.4),
    "gap that outgrows the line": AxleTrain((8, 32, 30), (2.3, 4.1), 1, 70),
    "infinite gap": AxleTrain((10, 25), (3.2,)).followed_by_twin(5.1, inf),
    "gap as long as the line": AxleTrain((10, 25, 30, 7), (3.2, 20, 1.7)),
    "gap longer than the line": AxleTrain((10, 25, 30, 7), (3.2, 50, 1.7)),
    "infinite gap that starts longer than the line": AxleTrain((10, 25), (3.2,)).followed_by_twin(50, inf),
}
each_train = pytest.mark.parametrize("train", TRAINS.values(), ids=TRAINS)


def random_lines(seed, count, stations=STATIONS):
    """From nearly all relieving, where a train does best partly off the line, to nearly all adding."""
    return np.random.default_rng(seed).normal(np.linspace(-2, 2, count), size=(stations, count))


def ordinates_at(line, steps):
    """Straight between stations, and down to zero one step beyond each end."""
    return np.interp(steps, np.arange(-1, len(line) + 1), [0, *line, 0])


def brute_force(line, train, step_ft=STEP_FT):
    """The front axle on every station, on the line or off it, for both headings and each whole step of stretch."""
    stretch = 0 if train.variable_spacing is None else train.longest_ft - train.spacings_ft[train.variable_spacing]
    greatest = 0.0
    for extra in range(int(min(stretch / step_ft, 2 * len(line)) + 1e-9) + 1):
        gaps = [gap_ft / step_ft + extra * (i == train.variable_spacing) for i, gap_ft in enumerate(train.spacings_ft)]
        lags = np.cumsum([0, *gaps])
        steps = np.arange(len(line) + lags[-1] + 2)[:, None] - lags
        greatest = max(greatest, *((ordinates_at(each, steps) @ train.axles_kip).max() for each in (line, line[::-1])))
    return greatest


@each_train
def test_greatest_effects_equal_brute_force(train):
    lines = random_lines(1, 12)
    expected = [brute_force(line, train) for line in lines.T]
    assert greatest_effects(lines, [train], STEP_FT)[0] == pytest.approx(expected, rel=1e-5, abs=1e-4)


@pytest.mark.parametrize("seed", range(12))
def test_random_trains_on_lines_of_any_length(seed):
    random = np.random.default_rng(seed)
    axles, step_ft = int(random.integers(2, 7)), random.uniform(0.2, 1.2)
    lines = random_lines(seed, 5, int(random.integers(8, 40)))
    spacings_ft = tuple(step_ft * random.uniform(1, len(lines), axles - 1))
    varied = int(random.integers(axles - 1)) if seed % 3 else None
    longest_ft = inf if seed % 3 == 1 else spacings_ft[varied or 0] + random.uniform(0, 15)
    train = AxleTrain(tuple(random.uniform(4, 35, axles)), spacings_ft, varied, longest_ft)
    expected = [brute_force(line, train, step_ft) for line in lines.T]
    assert greatest_effects(lines, [train], step_ft)[0] == pytest.approx(expected, rel=1e-5, abs=1e-4)
    stands = [worst_stand(line, train, step_ft) for line in lines.T]
    assert [stand.ordinates @ train.axles_kip for stand in stands] == pytest.approx(expected, abs=1e-7)


def test_many_lines_and_trains_at_once_keep_their_places():
    """More lines than one block holds, in an array that is not contiguous."""
    lines = random_lines(2, 2 * 7 * 150).reshape(STATIONS, 7, -1)[..., ::2]
    trains = [TRAINS["off the grid"], TRAINS["on the grid"]]
    expected = [[[brute_force(line, train) for line in path.T] for path in lines.swapaxes(0, 1)] for train in trains]
    np.testing.assert_allclose(greatest_effects(lines, trains, STEP_FT), expected, rtol=1e-5, atol=1e-4)


@each_train
def test_a_train_stays_off_a_line_that_only_relieves(train):
    line = -np.random.default_rng(3).uniform(0.1, 1, STATIONS)
    assert greatest_effects(line[:, None], [train], STEP_FT).item() == 0
    assert not worst_stand(line, train, STEP_FT).ordinates.any()


@each_train
def test_the_worst_stand_is_a_possible_one_and_gives_the_greatest_effect(train):
    lines = random_lines(4, 12)
    least_ft, longest_ft = np.array(train.spacings_ft, dtype=float), np.array(train.spacings_ft, dtype=float)
    if train.variable_spacing is not None:
        longest_ft[train.variable_spacing] = train.longest_ft
    # Axles too far apart to act together need only be shown so.
    least_ft = np.minimum(least_ft, (STATIONS + 1) * STEP_FT)
    for line, greatest in zip(lines.T, greatest_effects(lines, [train], STEP_FT)[0], strict=True):
        stand = worst_stand(line, train, STEP_FT)
        assert stand.ordinates == pytest.approx(ordinates_at(line, stand.steps))
        assert stand.ordinates @ train.axles_kip == pytest.approx(greatest, rel=1e-5, abs=1e-4)
        gaps_ft = -stand.heading * np.diff(stand.steps) * STEP_FT
        assert np.all((gaps_ft >= least_ft - 1e-7) & (gaps_ft <= longest_ft + 1e-7))


def test_rounding_does_not_choose_between_equal_stands():
    """On a symmetric line both headings do equally well."""
    line, noise = 20.0 - np.abs(np.arange(STATIONS) - 20), np.random.default_rng(5).normal(0, 1e-13, (8, STATIONS))
    assert {worst_stand(line + each, TRAINS["on the grid"], STEP_FT).heading for each in noise} == {1}


def ways_abreast(offsets_ft, pitch_ft, count):
    ways = combinations(range(len(offsets_ft)), count)
    return [way for way in ways if all(offsets_ft[b] - offsets_ft[a] > pitch_ft - 1e-9 for a, b in pairwise(way))]


@pytest.mark.parametrize("seed", range(8))
def test_trucks_abreast_equal_brute_force(seed):
    """Paths on tenths of a foot, so that some are a pitch apart but for rounding. There is never room for five."""
    random = np.random.default_rng(seed)
    offsets_ft = np.unique([*random.integers(-170, 170, 8), -123, -23, 77]) * 0.1
    effects = random.normal(1, 2, (len(offsets_ft), 4))
    totals = abreast(effects, offsets_ft, 10, 5)
    assert len(totals) == 5
    for count, total in enumerate(totals, 1):
        ways, expected = ways_abreast(offsets_ft, 10, count), np.full_like(effects, -inf)
        for way in ways:
            expected[way[-1]] = np.maximum(expected[way[-1]], effects[list(way)].sum(axis=0))
        np.testing.assert_allclose(total, expected)
        for line in range(effects.shape[1] if ways else 0):
            best = ways[np.argmax([effects[list(way), line].sum() for way in ways])]
            assert paths_taken([each[:, line] for each in totals[:count]], offsets_ft, 10) == list(best)


@pytest.mark.parametrize("count", [1, 2])
@pytest.mark.parametrize("first_stations", [[0, 20], [0, 1, 9, 30, 40]])
def test_highest_peaks_equal_brute_force(first_stations, count):
    """A stretch that only relieves has a peak of zero."""
    lines = random_lines(6, 24)
    found = highest_peaks(lines.reshape(STATIONS, 4, 6), np.array(first_stations), count)
    for line, stations, peaks in zip(lines.T, *(each.reshape(count, -1).T for each in found), strict=True):
        by_stretch = [max(0, *line[first:end]) for first, end in pairwise([*first_stations, STATIONS])]
        assert list(peaks) == sorted(by_stretch, reverse=True)[:count]
        assert list(np.maximum(line[stations], 0)) == list(peaks)
        assert len(set(np.searchsorted(first_stations, stations, side="right"))) == count
