"""Invariants of a steel girder's rating, on seeded bridges."""

import numpy as np
import pytest

from tests.rating.structures.steel_girder.bridges import changed, reported, stringer, two_spans, with_line, with_loss
from tests.support import lowest, rate_data

TRUCK = {"name": "TEST", "category": "legal", "axles_kip": [12, 20, 17, 9], "spacings_ft": [11.3, 4.2, 17.9]}


def lopsided(seed, mirrored=False):
    random = np.random.default_rng(seed)
    spans_ft = random.uniform(50, 90, 2 + seed % 2).round(1)
    length_ft = float(spans_ft.sum())

    def stations(count):
        along_ft = random.uniform(1, length_ft - 1, count).round(2)
        return sorted((length_ft - along_ft if mirrored else along_ft).tolist())

    def ranged():
        return dict(zip(("from_ft", "to_ft"), stations(2), strict=True))

    first_ft, second_ft = stations(2)
    segments = [{"section": "span", "to_ft": first_ft}, {"section": "pier", "to_ft": second_ft}, {"section": "span"}]
    line = {"girders": [2], "segments": segments, "cover_plates": [{"face": "bottom", "size_in": [12, 0.5]} | ranged()]}
    data = changed(
        two_spans(method=("LRFR", "LFR")[seed // 2 % 2], vehicles=["HS20" if seed // 2 % 2 else "HL-93", "TEST"]),
        spans_ft=spans_ft[:: -1 if mirrored else 1].tolist(),
        skew_deg=25 * (seed % 2),
        braces_ft=stations(7),
        girder_lines=[line | {"stiffeners": [{"spacing_in": 60}]}],
        dead_loads=[{"name": "Sign", "load_kip": 20, "at_ft": stations(1)}],
        bearings=[{"length_in": 12}],
    )
    return with_loss(data, "bottom_flange", remaining_thickness_in=0.9, **ranged()) | {"vehicle": [TRUCK]}


def factors(data):
    return {(row.member, row.limit_state, row.vehicle, row.level): row.rf for row in rate_data(data).ratings}


@pytest.mark.parametrize("seed", range(4))
def test_a_mirrored_bridge_rates_the_same(seed):
    assert factors(lopsided(seed, mirrored=True)) == pytest.approx(factors(lopsided(seed)), rel=1e-5)


@pytest.mark.parametrize("seed", range(4))
def test_a_heavier_truck_never_rates_higher(seed):
    light, heavy = (
        factors(lopsided(seed) | {"vehicle": [TRUCK | {"axles_kip": [12, kip, 17, 9]}]}) for kip in (20, 26)
    )
    assert all(heavy[key] < rf for key, rf in light.items() if key[2] == "TEST" and rf > 0)


def test_girders_that_share_a_solution_rate_as_they_do_alone():
    data = with_loss(
        changed(with_line(two_spans(), girders=[1, 2, 3, 4]), bearings=[{"length_in": 12}]),
        "beam_end",
        support=3,
        remaining_thickness_in=0.3,
    )
    alone = {
        key: rf
        for girder in (1, 2, 3, 4)
        for key, rf in factors(data | {"rating": data["rating"] | {"girders": [girder]}}).items()
    }
    assert factors(data) == pytest.approx(alone)
    assert (
        alone["girder_2", "web_crippling", "HL-93", "inventory"]
        != alone["girder_3", "web_crippling", "HL-93", "inventory"]
    )


@pytest.mark.parametrize("station_ft", [0, 13.5, 17.123, 32.5, 65])
def test_a_loss_of_no_length_is_rated_exactly_at_its_station(station_ft):
    """It rates as a loss over the whole girder does when that one station is asked for."""
    loss = {"remaining_thickness_in": 0.1}
    row = lowest(
        rate_data(with_loss(stringer(), "web", from_ft=station_ft, to_ft=station_ft, **loss)), limit_state="shear"
    )
    expected = lowest(rate_data(with_loss(stringer(points_ft=[station_ft]), "web", **loss)), limit_state="shear")
    assert (row.station_ft, row.rf) == (station_ft, pytest.approx(expected.rf))


def test_a_loss_that_starts_on_a_pier_weakens_both_its_sides():
    data = changed(two_spans(girders=[2]), spans_ft=[100, 80])
    row = lowest(
        rate_data(with_loss(data, "web", from_ft=100, to_ft=101, remaining_thickness_in=0.3)), limit_state="shear"
    )
    assert row.place == "100.00 ft, just before"


def test_a_loss_changes_no_load_and_overlapping_losses_take_the_worst_of_each_value():
    thin, narrow = {"remaining_thickness_in": 0.5}, {"remaining_width_in": 9}
    sound = stringer(points_ft=[10])
    both, one = (
        with_loss(with_loss(sound, "bottom_flange", **thin), "bottom_flange", **narrow),
        with_loss(sound, "bottom_flange", **thin, **narrow),
    )
    assert factors(both) == factors(one)
    worn, built = (lowest(rate_data(data), limit_state="flexure") for data in (one, sound))
    assert (worn.dead_load, worn.live_load) == (built.dead_load, built.live_load)
    assert worn.capacity < built.capacity


def test_the_plotted_permanent_shear_of_a_symmetric_span_is_antisymmetric():
    figure = next(each for each in reported(stringer()).figures if each.title.startswith("Factored shear"))
    shear_kip = next(each.y for each in figure.series if each.name == "Permanent alone")
    assert shear_kip[0] > 0
    assert shear_kip[-1] == pytest.approx(-shear_kip[0])
