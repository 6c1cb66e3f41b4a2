"""A deck solves each section over the spans near it only. The reference is the surface over the whole plate."""

import numpy as np
import pytest

from analysis.beam import Beam
from analysis.moving_loads import AxleTrain
from analysis.plate.deck import Deck
from analysis.plate.surfaces import Tracks
from analysis.stepped_loads import greatest_effects
from tests.analysis.plate.plates import AXLE, mesh_of, sections_at, slab

TRAINS = [AxleTrain((8, 32, 32), (14, 14), variable_spacing=1, longest_ft=30), AxleTrain((25, 25), (4,))]
STEP_FT = 1.0
PATHS = AXLE, 10, np.array([-3.0, 3.0]), STEP_FT


def deck_of(spans_ft, skew_deg, size_ft):
    return Deck(slab(mesh_of(spans_ft, 16, size_ft, skew_deg), spans_ft), Beam(spans_ft), *PATHS)


def whole_lines(deck, sections):
    tracks, surfaces = Tracks(deck.plate.mesh, *PATHS), deck.plate.influence_surfaces(sections).ordinates
    return tracks.axle_lines(surfaces), tracks.lane_lines(surfaces)


def design_moments(of_axle, of_lane):
    """Of one lane of HL-93, sagging and hogging, of shape (2, sections)."""
    axles = np.array([greatest_effects(sign * of_axle, TRAINS, STEP_FT).max(axis=0) for sign in (1, -1)])
    lane = np.array([np.maximum(sign * of_lane, 0).sum(axis=0) * STEP_FT for sign in (1, -1)])
    return (1.33 * axles + 0.64 * lane).max(axis=1)


def windowed_and_whole(spans_ft, skew_deg):
    """Design moments along an edge and the centreline.

    Spans must be whole pairs of steps, so that a window is sampled at the same stations as the whole plate.
    """
    deck = deck_of(spans_ft, skew_deg, 4)
    mesh = deck.plate.mesh
    sections = sections_at(mesh, *((u_ft, y_ft, 0) for u_ft in mesh.along.corners_ft[1:-1] for y_ft in (-8, 0)))
    windowed = np.full((2, len(sections)), np.nan)
    for places, lines in deck.lines(sections):
        windowed[:, places] = design_moments(lines.of_axle, lines.of_lane)
    return windowed, design_moments(*whole_lines(deck, sections))


LAYOUTS = {
    "equal": (24.0,) * 10,
    "alternating": (40.0, 8.0) * 5,
    "growing": (10.0, 12.0, 16.0, 20.0, 24.0, 30.0, 38.0),
    "shrinking": (48.0, 38.0, 30.0, 24.0, 20.0, 16.0),
    "short end span": (50.0, 10.0),
    "one long span": (8.0, 8.0, 50.0, 8.0, 8.0, 8.0),
    "long end spans": (46.0, 12.0, 12.0, 12.0, 46.0),
    "very long end spans": (60.0, *[6.0] * 8, 60.0),
}


@pytest.mark.parametrize("skew_deg", [0, 45])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_spans_left_out_change_no_section(layout, skew_deg):
    """By more than 0.5 % of its greater moment; or, where a truck is longer than three spans, the 1 % left out."""
    windowed, whole = windowed_and_whole(LAYOUTS[layout], skew_deg)
    assert (np.abs(windowed - whole) / whole.max(axis=0)).max() < (0.01 if min(LAYOUTS[layout]) < 8 else 0.005)


def test_the_work_for_a_section_does_not_grow_with_the_bridge():
    def stations(spans):
        deck = deck_of((24.0,) * spans, 0, 8)
        [(_, lines)] = deck.lines(sections_at(deck.plate.mesh, (12 * spans + 8, 0, 0)))
        return len(lines.of_axle)

    assert stations(10) == stations(20)


@pytest.mark.parametrize("spans_ft", [(24.0,), (20.0, 24.0)])
def test_on_a_short_bridge_each_section_gets_its_whole_lines(spans_ft):
    """Sections in no order, and more in a span than are solved at a time."""
    deck, random = deck_of(spans_ft, 20, 4), np.random.default_rng(1)
    sections = sections_at(deck.plate.mesh, *random.uniform([0, -8, -90], [sum(spans_ft), 8, 90], (700, 3)))
    (of_axle, of_lane), seen = whole_lines(deck, sections), []
    for places, lines in deck.lines(sections):
        seen.extend(places)
        np.testing.assert_allclose(lines.of_axle, of_axle[..., places], atol=1e-10)
        np.testing.assert_allclose(lines.signed(-1).of_lane, -of_lane[..., places], atol=1e-10)
    assert sorted(seen) == list(range(len(sections)))


@pytest.mark.parametrize(
    ("station_ft", "sign", "area"),
    [(20, -1, 20**2 / 8), (20, 1, 0), (8, 1, 7 / 16 * 20 * 8 - 8**2 / 2), (8, -1, 1 / 16 * 20 * 8)],
)
def test_a_lane_loads_only_the_lengths_on_which_it_adds(station_ft, sign, area):
    """Closed forms for two equal spans: a thin slab without Poisson's ratio, as wide as its lane, is a beam."""
    spans_ft = (20.0, 20.0)
    mesh = mesh_of(spans_ft, 4, 1)
    deck = Deck(slab(mesh, spans_ft, 0.1, poisson_ratio=0), Beam(spans_ft), AXLE, 4, np.zeros(1), 0.25)
    [(_, lines)] = deck.lines(sections_at(mesh, (station_ft, 0, 0)))
    assert 4 * lines.signed(sign).adding_lane_area.item() == pytest.approx(area, abs=0.1)
