"""Invariants of a rib arch's rating."""

import pytest

import rating
from rating.bridges import validate_bridge
from tests.rating.structures.concrete_arch.arches import (
    factors,
    frames,
    on_columns,
    random_arch,
    rated,
    small_arch,
    station,
    with_part,
    with_structure,
    with_truck,
)
from tests.support import assert_working_holds, lowest

ROUNDING = 1e-6
HOOPS = {"stirrup_area_in2": 0.4, "spacing_in": 8}
WIDER_HOOPS = {"stirrup_area_in2": 0.2, "spacing_in": 10}


def turned(entries):
    return [entry | {"x_ft": -entry["x_ft"]} for entry in reversed(entries)]


def mirrored(data):
    """End for end, and side for side."""
    arch = data["structure"]
    data = with_structure(
        data,
        axis_points_ft=[[-x_ft, y_ft] for x_ft, y_ft in reversed(arch["axis_points_ft"])],
        rib_offsets_ft=[-y_ft for y_ft in arch["rib_offsets_ft"]],
        frames=turned(arch["frames"]),
    )
    deck = {key: [-x_ft for x_ft in reversed(arch["deck"][key])] for key in ("ends_x_ft", "joints_x_ft")}
    losses = [loss | {"from_ft": -loss["to_ft"], "to_ft": -loss["from_ft"]} for loss in data["section_loss"]]
    return with_part(with_part(data, "deck", **deck), "rib", stations=turned(arch["rib"]["stations"])) | {
        "section_loss": losses
    }


def with_loss(data, **keys):
    return data | {"section_loss": [{"member": "rib", "from_ft": -16, "to_ft": -3} | keys]}


def assert_never_higher(lower, higher):
    lower, higher = factors(rated(lower)), factors(rated(higher))
    assert {key: rf for key, rf in lower.items() if rf > higher[key] * (1 + ROUNDING)} == {}
    assert any(rf < 0.999 * higher[key] for key, rf in lower.items())


@pytest.mark.parametrize(("seed", "analysis"), [(0, "combined"), (1, "magnifier"), (3, "second_order")])
def test_a_mirrored_arch_rates_the_same(seed, analysis):
    data = with_loss(random_arch(seed, analysis=analysis), face="bottom", bar_area_loss_pct=30)
    ends = {"rib_at_left_springing": "rib_at_right_springing", "rib_at_right_springing": "rib_at_left_springing"}
    found = {(ends.get(member, member), *rest): rf for (member, *rest), rf in factors(rated(mirrored(data))).items()}
    assert found == pytest.approx(factors(rated(data)), rel=ROUNDING)


@pytest.mark.parametrize(("method", "supports"), [("LFR", "fixed"), ("LRFR", "three_hinged")])
def test_symmetric_is_the_file_written_out(method, supports):
    points, stations = [[0, 15], [14, 12], [30, 0]], [station(0, 20, 4, 5), station(12, 22, 6, 4), station(30, 28)]
    load, half = {"name": "pipe", "load_kip": 9, "at_ft": [0, 11]}, frames(0, 9, 20, post="column")
    data = with_structure(on_columns(small_arch(method=method), 5), supports=supports)
    data = with_part(data, "deck", ends_x_ft=[-32, 32], joints_x_ft=[4])
    short = with_part(
        with_structure(data, symmetric=True, axis_points_ft=points, frames=half),
        "rib",
        stations=stations,
        stirrups=[HOOPS | {"to_ft": 15}, WIDER_HOOPS],
        dead_loads=[load],
    )
    long = with_part(
        with_structure(data, axis_points_ft=[[-30, 0], [-14, 12], *points], frames=turned(half[1:]) + half),
        "rib",
        stations=turned(stations[1:]) + stations,
        stirrups=[WIDER_HOOPS | {"to_ft": -15}, HOOPS | {"to_ft": 15}, WIDER_HOOPS],
        dead_loads=[load | {"at_ft": [-11, 0, 11]}],
    )
    assert factors(rated(short)) == pytest.approx(factors(rated(long)), rel=ROUNDING)


@pytest.mark.parametrize(("seed", "analysis"), [(2, "combined"), (4, "magnifier")])
def test_a_heavier_truck_rates_lower_in_proportion(seed, analysis):
    """Every check depends on the product of the rating factor and the truck alone."""
    light, heavy = (
        factors(rated(with_truck(random_arch(seed, analysis=analysis), [12 * scale, 25 * scale], [13])))
        for scale in (1, 2)
    )
    # The magnifier's creep ratio follows the truck, and a heavier one lowers it.
    exempt = {key for key in light if analysis == "magnifier" and key[1] == "axial_flexure"}
    assert all(light[key] / 2 <= heavy[key] * (1 + 1e-3) < light[key] for key in exempt)
    others = light.keys() - exempt
    assert {key: 2 * heavy[key] for key in others} == pytest.approx({key: light[key] for key in others}, rel=1e-3)


@pytest.mark.parametrize(
    ("seed", "less", "more"),
    [
        (0, {"face": "bottom", "bar_area_loss_pct": 10}, {"face": "bottom", "bar_area_loss_pct": 60}),
        (1, {"face": "top", "concrete_loss_in": 1}, {"face": "top", "concrete_loss_in": 3.5}),
        (3, {"fc_ksi": 2.4}, {"fc_ksi": 1.8}),
    ],
)
def test_more_loss_never_rates_higher(seed, less, more):
    assert_never_higher(with_loss(random_arch(seed), **more), with_loss(random_arch(seed), **less))


@pytest.mark.parametrize("seed", [7, 11])
def test_combined_never_rates_above_first_order(seed):
    assert_never_higher(random_arch(seed), random_arch(seed, analysis="first_order"))


def test_bars_that_are_given_at_one_station_alone_do_not_raise_the_rib():
    """Beside it the smaller steel counts. Only the moment's fall in 0.05 ft, under 1 %, is gained."""
    plain = small_arch()
    heavy = with_part(plain, "rib", stations=[station(-30), station(15, 24, 12, 12), station(30)])
    before, after, at_station = (
        lowest(rated(data), member=member, limit_state="axial_flexure")
        for data, member in ((plain, "rib"), (heavy, "rib"), (heavy, "rib_at_f3"))
    )
    assert before.station_ft == 15
    assert after.rf == pytest.approx(before.rf, rel=0.01)
    assert at_station.rf > 1.5 * before.rf


@pytest.mark.parametrize("analysis", ["first_order", "magnifier", "combined", "second_order"])
@pytest.mark.parametrize(("method", "vehicle"), [("LFR", "H20"), ("LRFR", "HL-93")])
def test_working_holds(method, vehicle, analysis):
    """On a hinged rib with hoops, a loss and a slender column."""
    data = on_columns(small_arch(method=method, vehicles=[vehicle], analysis=analysis), 30)
    data = with_part(with_structure(data, supports="pinned"), "rib", stirrups=[HOOPS])
    data = with_loss(data, face="top", bar_area_loss_pct=20, concrete_loss_in=1, to_ft=2)
    assert_working_holds(rating.report(validate_bridge(data)))
