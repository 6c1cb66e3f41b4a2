"""Shear with thrust, stirrup zones, flanged beams and losses. Values are closed forms unless a source is named."""

import numpy as np
import pytest

from rating.bridge_file.envelope import Options
from rating.bridge_file.shared import StirrupZone
from rating.profiles.library import load_profile
from rating.provisions.concrete import Section
from rating.provisions.shear import Stirrups, Web
from rating.provisions.tees import Tee, sagging_resistance_kip_ft
from rating.remaining import remaining_steel_in2
from rating.working.terms import number

BARE_KIP = 0.85 * 2 * 3000**0.5 * 48 * 25 / 1000


def section(width, height, depth, steel=8.0, fc=3.0, fy=33.0):
    return Section(*map(number, (width, height, steel, depth, fc, fy)), per="")


def zone(area_in2, spacing_in, to_ft=None):
    return StirrupZone(stirrup_area_in2=area_in2, spacing_in=spacing_in, to_ft=to_ft)


def web(height=28, depth=25, fc=3.0, zones=(), method="LFR"):
    stirrups, options = Stirrups.at(zones, np.zeros(1), np.array([depth])), Options(method=method, analysis="any")
    return Web(section(48, height, depth, fc=fc), stirrups, number(33.0), options, load_profile(None))


def capacity(web, dead, live):
    """Effects are shear and thrust."""
    return web.capacity_with_thrust(tuple(map(number, dead)), tuple(map(number, live))).value.item()


@pytest.mark.parametrize(
    ("height", "depth", "fc", "thrust", "dead", "live", "resistance", "rf"),
    [
        (28, 25, 3.0, 375, 45.6, 71.5, 127.3, 1.143),
        (27.1, 24.1, 3.0, 367, 46.5, 72.2, 122.9, 1.058),
        (27.1, 24.1, 4.74, 367, 46.5, 72.2, 154.5, 1.496),
        (27.1, 24.1, 2.0, 367, 46.5, 72.2, 100.4, 0.746),
        (16.8, 13.9, 3.0, 94.9 + 79.6, 28.9, 46.0, 68.8, 0.868),
    ],
)
def test_bibb_graves_sections(height, depth, fc, thrust, dead, live, resistance, rf):
    """A separate program's values, after Le and Stallings (2014), who hold the thrust constant."""
    found = capacity(web(height, depth, fc), (dead, thrust), (live, 0))
    assert (found, (found - dead) / live) == pytest.approx((resistance, rf), rel=0.002)


@pytest.mark.parametrize("sense", [1, -1])
@pytest.mark.parametrize("live_thrust", [100, -100, -900, -20_000])
def test_the_resistance_is_that_at_the_thrust_of_the_rating(live_thrust, sense):
    """Std 8.16.6.2: in compression, in tension, and with only the stirrups left."""
    found = sense * capacity(web(zones=[zone(0.4, 12)]), (sense * 20, 300), (sense * 70, live_thrust))
    psi = 1000 * (300 + (found - 20) / 70 * live_thrust) / (48 * 28)
    assert found == pytest.approx(BARE_KIP * max(1 + psi / (2000 if psi > 0 else 500), 0) + 0.85 * 0.4 * 33 * 25 / 12)


@pytest.mark.parametrize("live", [70, -70])
def test_dead_shear_beyond_the_resistance_rates_zero_whichever_way_the_live_load_acts(live):
    assert capacity(web(), (200, 300), (live, 100)) == 200


def test_lrfr_takes_no_help_from_thrust():
    """LRFD 5.7.3.3 with the bars' strain at yield, and dv = 0.9 d."""
    beta = 4.8 / (1 + 750 * 33 / 29_000) * 51 / (39 + 22.5)
    expected = 0.9 * 0.0316 * beta * 3**0.5 * 48 * 22.5
    assert capacity(web(method="LRFR"), (20, 300), (70, 100)) == pytest.approx(expected)


def test_stirrups_give_no_more_than_four_times_the_concrete():
    assert web(zones=[zone(6, 3)]).capacity_kip.value == pytest.approx([5 * BARE_KIP])


def test_the_weaker_zone_counts_where_two_meet_and_wide_stirrups_do_not():
    zones = [zone(0.4, 6, 2), zone(0.4, 12.5, 4), zone(0.4, 13, 6), zone(0.4, 6, 8)]
    found = Stirrups.at(zones, np.arange(1.0, 10), np.array(24.0))
    assert found.area_in2 / found.spacing_in == pytest.approx(
        0.4 / np.array([6, 12.5, 12.5, *[np.inf] * 3, 6, np.inf, np.inf])
    )
    assert np.flatnonzero(found.wide).tolist() == [1, 2]


@pytest.mark.parametrize("method", ["LFR", "LRFR"])
@pytest.mark.parametrize(
    ("flange", "steel", "nominal_kip_in"),
    [
        (12, 4, 160 * (36 - 160 / 61.2)),
        (48, 10, 400 * (36 - 400 / 244.8)),
        (48, 14, 367.2 * 34 + 192.8 * (36 - 192.8 / 61.2)),
    ],
    ids=["rectangle", "block in the slab", "block in the web"],
)
def test_a_tee_in_sagging(flange, steel, nominal_kip_in, method):
    """Std 8.16.3.2 and 8.16.3.3, with a slab of 4 in."""
    found = sagging_resistance_kip_ft(section(12, 40, 36, steel, fy=40.0), Tee(12, 40, flange, 4), method)
    assert float(found) == pytest.approx(0.9 * nominal_kip_in / 12)


def test_a_tees_gross_section():
    tee = Tee(12, 40, 48, 4)
    centroid_in = (480 * 20 + 144 * 2) / 624
    assert tee.centroid_below_top_in == pytest.approx(centroid_in)
    assert tee.inertia_in4 == pytest.approx(12 * 40**3 / 3 + 36 * 4**3 / 3 - 624 * centroid_in**2)


def test_exposed_bars_do_not_count():
    left = remaining_steel_in2(number(8.0), np.array([0.0, 25, 25]), np.array([False, False, True]))
    assert left.value == pytest.approx([8, 6, 0])
