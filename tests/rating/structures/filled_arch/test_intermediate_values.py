"""A separate program's values for the reference cases, met to the digits that it prints unless stated."""

from functools import cache

import numpy as np
import pytest
from scipy.optimize import brentq

from analysis.frame import MOMENT, SHEAR, THRUST
from rating.provisions import fill, interaction
from rating.provisions.concrete import modulus_ksi
from rating.provisions.traffic import TIRE_WIDTH_IN
from rating.working.terms import number
from tests.rating.structures.filled_arch.arches import arch, as_printed, built, case, evaluated

CROWN = 60


@cache
def rated(name):
    return evaluated(case(name))


def ring_of(name):
    return rated(name).model.rings[0]


def first_row(evaluation):
    return next(row for row in evaluation.rows if (row.limit_state, row.level) == ("axial_flexure", "inventory"))


def at(loaded, node):
    return np.searchsorted(loaded.sections.positions, node)


def printed(text, units=0.5):
    return [as_printed(digits, units) for digits in text.replace("/", " ").split()]


def test_doans_creek_has_its_radius_and_modulus():
    frame = ring_of("doans-creek-fixed").frame
    assert np.hypot(*frame.nodes_ft.T).tolist() == [as_printed("6.083")] * 121
    assert modulus_ksi(3.0, 0.150) == as_printed("3321")
    assert frame.axial_kip / (12 * 8) == as_printed("3321")


def test_wheels_spread_by_lfr():
    wheels = ring_of("doans-creek-fixed").wheels
    width_ft = float(fill.patch_width_ft("LFR", wheels.fill_ft, 11.5, number(TIRE_WIDTH_IN)))
    one, two = (float(fill.strip_share_per_ft(trucks, "LFR", wheels.fill_ft, 11.5, None)) for trucks in (1, 2))
    found = [wheels.patch_ft, width_ft, one, two, float(wheels.impact), 32 * two / wheels.patch_ft]
    assert found == printed("5.985 5.985 0.08354 0.10015 0.000 0.5355")


def test_wheels_spread_by_lrfr():
    wheels = ring_of("doans-creek-lrfr").wheels
    width_ft = float(fill.patch_width_ft("LRFR", wheels.fill_ft, 11.5, number(TIRE_WIDTH_IN)))
    one = float(fill.strip_share_per_ft(1, "LRFR", wheels.fill_ft, 11.5, None))
    assert [wheels.patch_ft, width_ft, one, float(wheels.impact)] == printed("4.766 6.290 0.08137 0.189")


def under_uniform_load(loaded, half_ft):
    """Of 1 kip on each foot, as far as that from the crown: shape (effects, stations)."""
    areas = loaded.sweep(slice(SHEAR)).areas
    return areas.on_knots(np.array([1, -1]), np.array([[half_ft, -half_ft]]))[0] @ areas.ordinates


@pytest.mark.parametrize(
    ("supports", "load", "expected"),
    [
        ("pinned", "DC", "0.951/0.000 0.703/-0.317 0.553/-0.165 0.304/0.266"),
        ("pinned", "EV", "3.518/0.000 3.027/-1.388 2.373/-0.694 1.289/1.122"),
        ("pinned", "EH", "-0.016/0.000 0.135/1.314 0.510/0.679 1.187/-1.052"),
        ("pinned", "LL", "1.615/0.000 1.855/-1.541 1.795/-1.170 0.936/1.656"),
        ("fixed", "DC", "0.953/0.391 0.744/-0.174 0.610/-0.125 0.385/0.159"),
        ("fixed", "EV", "3.522/1.704 3.206/-0.768 2.625/-0.523 1.645/0.658"),
        ("fixed", "EH", "-0.020/-1.674 -0.040/0.705 0.262/0.510 0.837/-0.596"),
        ("fixed", "LL", "1.619/1.765 2.040/-0.898 2.056/-0.993 1.305/1.176"),
    ],
)
def test_doans_creek_thrust_and_moment_at_0_30_45_and_90_degrees(supports, load, expected):
    loaded = ring_of(f"doans-creek-{supports}")
    axle = 32 / (4 + 5.985) / 5.985 * under_uniform_load(loaded, 5.985 / 2)
    effects = axle if load == "LL" else loaded.permanent[load]
    assert [effects[each, at(loaded, node)] for node in (0, 20, 30, CROWN) for each in (THRUST, MOMENT)] == printed(
        expected
    )


def doans_column():
    return rated("doans-creek-fixed").model.sections.column


def nominal(depth_in):
    """Moment and thrust."""
    return [float(each.value[0]) for each in interaction.nominal(doans_column(), number(depth_in), True)]


def depth_where(function):
    return brentq(lambda depth_in: function(*nominal(depth_in)), 0.1, 8)


@pytest.mark.parametrize(
    ("depth_in", "expected"),
    [
        (13.2 / (0.85 * 3 * 12 * 0.85), "0.507 0.000 4.163 0.900 0.900"),  # both layers yield in tension
        (1.0, "1.0 12.81 7.749 0.826 0.900"),
        (1.5, "1.5 25.82 10.93 0.763 0.900"),
        (3.0, "3.0 75.27 19.24 0.700 0.787"),
        (87 * 5.75 / (87 + 33), "4.169 107.9 21.985 0.700 0.750"),  # balanced; it prints 21.99
        (6.0, "6.0 162.9 19.64 0.700 0.750"),
    ],
)
@pytest.mark.parametrize("top", [True, False])
def test_doans_creek_interaction_curve(depth_in, expected, top):
    column, depth = doans_column(), number(depth_in)
    moment, thrust = interaction.nominal(column, depth, top)
    factors = [interaction.resistance_factor(column, depth, top, thrust, method) for method in ("LFR", "LRFR")]
    assert [depth_in, *(each.value[0] for each in (thrust, moment, *factors))] == printed(expected)


@pytest.mark.parametrize(("eccentricity_in", "expected"), [(2, "130.2"), (4, "42.5"), (8, "10.8"), (24, "2.44")])
def test_nominal_thrust_at_an_eccentricity(eccentricity_in, expected):
    """The other program prints 130.3. At c = 4.890 in. block and bars give 127.19 + 6.09 - 3.06 = 130.22 kip."""
    depth_in = depth_where(lambda moment, thrust: 12 * moment - eccentricity_in * thrust)
    assert nominal(depth_in)[1] == as_printed(expected)


# Station, supports, factors, q and impact, P_D and M_D, P_L and M_L, and the rating factor.
LFR_LEAST = {"DC": 1.3, "EV": 1.3, "EH": 0.65}
GOVERNING = {
    "doans-creek-pinned": ("crown", "pinned", LFR_LEAST, "0.10015 0.000", "2.842/1.120", (2.032, 3.594), 1.098),
    "doans-creek-fixed": ("springing", "fixed", LFR_LEAST, "0.10015 0.000", "5.804/1.635", (2.311, 4.409), 0.941),
    "doans-creek-no-plans": ("springing", "fixed", LFR_LEAST, "0.10015 0.000", "5.804/1.635", (2.311, 4.409), 0.899),
    "doans-creek-continuum": ("springing", "fixed", LFR_LEAST, "0.10015 0.000", "5.804/1.635", (2.402, 3.343), 1.312),
    "doans-creek-lrfr": (
        *("springing", "fixed", {"DC": 1.25, "EV": 1.365, "EH": 0.5}),
        *("0.09764 0.189", "5.989/1.977", (3.259, 5.028), 0.846),
    ),
    "arch-25ft-shallow": (
        *("springing", "fixed", LFR_LEAST | {"EH": 1.3}),
        *("0.09091 0.200", "10.26/-13.66", (6.473, -21.05), 0.514),
    ),
    "arch-25ft-elliptical": ("springing", "fixed", LFR_LEAST, "0.10852 0.100", "17.17/11.25", (3.465, 36.26), 1.244),
    "arch-30ft-section-loss": (
        *("springing", "fixed", {"DC": 0.9, "DW": 0.65, "EV": 0.9 / 1.05, "EH": 0.5}),
        *("0.08119 0.139", "16.85/-1.482", (4.948, 27.96), 1.125),
    ),
}


def with_true_signs(name):
    """The permanent and the live moment, which a row turns so that the live one is positive."""
    row = first_row(rated(name))
    outcome = next(each for each in rated(name).governing if each.row is row)
    solution = outcome.solution()
    return solution.dead_load.at(outcome.index), solution.live_load.at(outcome.index)


@pytest.mark.parametrize("name", GOVERNING)
def test_governing_point(name):
    station, supports, factors, spread, dead, live, rf = GOVERNING[name]
    row, (dead_moment, live_moment) = first_row(rated(name)), with_true_signs(name)
    assert row.station_ft == pytest.approx({"springing": 0, "crown": 5.75}[station])
    assert (row.conditions["supports"], row.permanent_factors) == (supports, pytest.approx(factors))
    assert [row.conditions["q_per_ft"], row.conditions["impact"]] == printed(spread)
    # The other program rounds its factors, as 0.9 / 1.05 to 0.857, which can move the last digit by one.
    assert [row.thrust.dead, dead_moment] == printed(dead, units=1)
    # Other steps of the vehicle moved its ratings by 0.6 %, and another mesh of the soil its forces by 1 %.
    tolerance = 0.01 if "continuum" in name else 0.006
    assert (row.thrust.live, live_moment, row.rf) == pytest.approx((*live, rf), rel=tolerance)


@pytest.mark.parametrize(("name", "lane"), [("doans-creek-lrfr", False), ("arch-30ft-section-loss", True)])
def test_the_tandem_governs(name, lane):
    row = first_row(rated(name))
    assert row.trucks[0].axles_kip == (25, 25)
    assert ("lane load on the right half" in row.loading) == lane


def test_the_fixed_springing_is_worst_with_the_axle_past_the_crown():
    """The row's station is from the springing, so its text must say where the axles are from."""
    row = first_row(rated("doans-creek-fixed"))
    assert row.place == "0.00 ft, fixed"
    assert "32 kip at 1.75 ft; axles measured to the right from the crown" in row.loading


@pytest.mark.parametrize(
    ("name", "expected"),
    [("arch-30ft-section-loss", "31.879 10.533 40.449"), ("arch-25ft-shallow", "26.313 7.820 31.534")],
)
def test_span_rise_and_length_of_the_axis(name, expected):
    frame = ring_of(name).frame
    assert [*np.ptp(frame.nodes_ft, axis=0), frame.lengths_ft.sum()] == printed(expected)


@pytest.mark.parametrize(
    ("node", "expected"),
    [
        (0, "3.968/0.413 1.399/1.227 15.52/3.954 -1.872/-12.08"),
        (CROWN, "1.890/0.077 0.944/0.176 8.243/0.442 1.531/-1.029"),
    ],
)
def test_permanent_effects_of_the_30_ft_arch(node, expected):
    loaded = ring_of("arch-30ft-section-loss")
    station = at(loaded, node)
    found = [loaded.permanent[load][each, station] for load in ("DC", "DW", "EV", "EH") for each in (THRUST, MOMENT)]
    assert found == printed(expected)


@pytest.mark.parametrize(
    ("soil_ksi", "supports", "expected"),
    [
        *[(8, "fixed", 0.99), (20, "fixed", 1.31), (36, "fixed", 1.70)],
        *[(8, "pinned", 1.01), (20, "pinned", 1.30), (36, "pinned", 1.65)],
    ],
)
def test_the_continuums_gain_follows_the_soils_modulus(soil_ksi, supports, expected):
    """To the 1 % by which two meshes differ."""
    data = case("doans-creek-continuum")
    data["structure"]["supports"], data["structure"]["soil"]["modulus_ksi"] = supports, soil_ksi
    assert first_row(evaluated(data)).rf == pytest.approx(expected, rel=0.01)


def crown_coefficients(loaded):
    """Of w R² and w R, under a uniform load."""
    radius_ft = loaded.frame.nodes_ft[-1, 0]
    return (under_uniform_load(loaded, radius_ft)[:, at(loaded, CROWN)] / [radius_ft**2, radius_ft]).tolist()


def test_a_pinned_half_circle_under_a_uniform_load():
    assert crown_coefficients(ring_of("doans-creek-pinned")) == printed("0.0764 0.4237")


def test_a_ring_too_slender_to_shorten_meets_the_closed_form():
    """H = 4 w R / 3π, and so M = (1/2 - 4/3π) w R². The members at the crown slope, and take in a little shear."""
    thrust, slope = 4 / (3 * np.pi), np.pi / 240
    on_members = thrust * np.cos(slope) + np.sin(slope) ** 2
    slender = built(arch(supports="pinned", span_ft=200, rise_ft=100)).rings[0]
    assert crown_coefficients(slender) == pytest.approx([0.5 - thrust, on_members], abs=2e-5)
