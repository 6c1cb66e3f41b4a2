"""Sections under thrust. Those of Bibb Graves have a separate program's values, after Le and Stallings (2014)."""

import numpy as np
import pytest

from rating.bridge_file.envelope import Options
from rating.diagrams import Diagrams
from rating.profiles.library import load_profile
from rating.provisions import interaction, slenderness
from rating.provisions.interaction import Column, Layer
from rating.working.terms import number
from tests.rating.plain_diagram import multiples, polygon

RIB_28, RIB_27 = (48, 28, [(8, 3), (8, 25)]), (48, 27.1, [(8, 3), (8, 24.1)])
RIB_17, COLUMN = (48, 16.8, [(3.53, 2.88), (4.81, 13.9)]), (15, 14, [(2, 2.375), (2, 11.625)])


def diagrams(width, height, layers, fc=3.0, fy=33.0, method="LFR", **options):
    bars = [Layer("Bars", number(area), number(depth)) for area, depth in layers]
    column = Column(number(width), number(np.array([height])), number(height / 2), bars, number(fc), number(fy))
    return Diagrams(column, Options(method=method, analysis="any", **options), load_profile(None))


def terms(effects):
    return tuple(number(np.reshape(each, (1, -1, 1)).astype(float)) for each in effects)


def factors(diagram, dead, live):
    """Effects are moment and thrust."""
    return (diagram.moment_capacity(terms(dead), terms(live)).value.ravel() - dead[0]) / live[0]


@pytest.mark.parametrize(
    ("section", "fc", "dead", "live", "crossing", "rf"),
    [
        (RIB_28, 3.0, (57.8, 375), (704, 100), (782.1, 477.9), 1.029),
        (RIB_27, 3.0, (65.0, 367), (703, 101), (741.3, 464.2), 0.962),
        (RIB_27, 4.74, (65.2, 367), (696, 100), (815.4, 474.8), 1.078),
        (RIB_27, 2.0, (64.9, 367), (710, 101), (683.7, 455.0), 0.872),
        (RIB_17, 3.0, (32.6, 94.9), (147, 79.6), (230.6, 202.1), 1.347),
        (RIB_17, 3.0, (30, 90), (-120, 50), (-196.3, 184.3), 1.886),
        (COLUMN, 3.0, (4.94, 43.16), (16.71, 92.61), (56.1, 326.5), 3.059),
        (COLUMN, 3.0, (4, 10), (15, -30), (33.8, -49.6), 1.988),
        (COLUMN, 3.0, (1, 50), (2, 100), (7.4, 368.1), 3.181),
    ],
)
def test_bibb_graves_sections(section, fc, dead, live, crossing, rf):
    (found,) = factors(diagrams(*section, fc), dead, live)
    assert found == pytest.approx(rf, rel=0.002)
    assert np.add(dead, found * np.array(live)) == pytest.approx(crossing, rel=0.002, abs=0.05)


@pytest.mark.parametrize(("thrust", "moment"), [(-45, 35.7), (0, 53.5), (20.1, 57.7), (167.3, 88.5), (303.1, 63.0)])
def test_bibb_graves_15_by_14_column(thrust, moment):
    assert factors(diagrams(*COLUMN), (0, thrust), (1, 0)) == pytest.approx([moment], abs=0.1)


def test_the_cap_and_transition_of_that_column():
    diagram = diagrams(*COLUMN)
    assert diagram.limit_kip.value == pytest.approx([368], abs=0.5)
    phi = interaction.resistance_factor(diagram.column, number(3.0), True, number(20.1 / 0.836), "LFR")
    assert phi.value == pytest.approx([0.836], abs=0.001)


def test_bibb_graves_slender_column():
    critical = slenderness.critical_thrust_kip(number(2_570_046 + 1_954_512), number(0.1108), number(19.59))
    assert float(critical) == pytest.approx(727.5, abs=0.1)
    assert float(slenderness.magnifier(number(262.7), critical, number(0.70))) == pytest.approx(2.07, abs=0.01)


@pytest.mark.parametrize("method", ["LFR", "LRFR"])
@pytest.mark.parametrize("seed", range(6))
def test_rays_in_every_direction_meet_an_independent_polygon(seed, method):
    random = np.random.default_rng(seed)
    width, height, fc, fy, top, bottom = random.uniform([12, 12, 2, 33, 0.2, 0.2], [48, 48, 8, 75, 10, 10])
    section = width, height, [(top, 2.5), (bottom, height - 3)], fc, fy
    plain = polygon(*section, method)
    scale, angles = np.abs(plain[0]).max(axis=1), np.linspace(0.1, 2 * np.pi + 0.1, 40)
    dead, live = scale * [0.1, 0.2], scale[:, None] * [np.cos(angles), np.sin(angles)]
    assert factors(diagrams(*section, method), dead, live) == pytest.approx(multiples(plain, dead, live), rel=0.003)


@pytest.mark.parametrize("dead", [(100, 150), (-100, 150), (0, 370), (0, -125)])
@pytest.mark.parametrize("live", [(10, 5), (-10, -5)])
def test_a_dead_point_outside_rates_zero_even_if_the_live_load_relieves_it(dead, live):
    """A section that has already failed carries no truck."""
    assert factors(diagrams(*COLUMN), dead, live) == [0]


def test_thrust_alone_is_rated_against_the_cap():
    """0.80 φ (0.85 f′c (Ag - Ast) + fy Ast), times the condition factor."""
    diagram = diagrams(*COLUMN, method="LRFR", condition_factor=0.9)
    capacity = diagram.thrust_capacity(terms((50, 0)), terms((100, 0)))
    assert capacity.value.item() == pytest.approx(0.9 * 0.8 * 0.75 * (2.55 * 206 + 132))


@pytest.mark.parametrize("live", [(12, 60), (0.3, 60), (-0.3, 60), (-1, 60)])
def test_a_magnified_ray_ends_on_the_diagram_however_its_moment_is_shared_out(live):
    """Against a scan of δ (Md + r Ml) on the independent polygon. A small live moment lets δ grow very large."""
    diagram, dead, critical = diagrams(*COLUMN), (3.0, 40.0), 200.0

    def delta(multiple):
        return slenderness.magnifier(number(dead[1] + multiple * live[1]), number(critical), number(1.0))

    reach, moment = diagram.reach(terms(dead)), np.array([dead[0]])
    found = slenderness.magnified_multiple(reach, moment, np.array(live)[:, None], lambda at: delta(at).value)
    far = slenderness.moves_dead_point_far(reach, moment, found, delta(found).value)
    on_dead, on_live = slenderness.magnified_moments(number(dead[0]), number(live[0]), found, delta(found), far)
    rf = factors(diagram, (dead[0] * on_dead.value.item(), dead[1]), (on_live.value.item(), live[1]))

    (moments, thrusts), scan = polygon(*COLUMN, 3.0, 33.0)[0][:, :1500], np.linspace(0, 160 / 60, 20_000)
    resisted = np.interp(dead[1] + scan * live[1], thrusts, moments)
    assert rf == pytest.approx(
        [scan[np.argmax(delta(scan).value * abs(dead[0] + scan * live[0]) > resisted)]], rel=0.005
    )
