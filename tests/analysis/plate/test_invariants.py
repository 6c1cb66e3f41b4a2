"""What must hold on any mesh: statics of the loads, symmetry, continuity in the skew, and reciprocity."""

import numpy as np
import pytest

from analysis.plate.mesh import LineMesh, Mesh
from analysis.plate.solver import Sections
from analysis.plate.surfaces import Tracks
from tests.analysis.plate.plates import AXLE, mesh_of, moments_at, sections_at, slab, solve, unit_axle, unit_pressure

SPANS_FT = (14.0, 11.0)
OFFSETS_FT = np.array([-3.4, 0.3, 2.9])
PLACES = np.array([(6, -2.5, 0), (6, 8, 0), (14, 1.5, 0), (9, 1.5, 90), (19, -2.5, -55), (2, -8, 35), (25, 1.5, 20)])
MIRRORED = np.array([1, 1, -1])[:, None, None]


def two_spans(skew_deg, side=1, degree=2, stations_ft=()):
    """Unevenly meshed, so that no symmetry hides a fault. A side of -1 mirrors the mesh about the centreline."""
    offsets_ft = side * np.array([-2.5, 1.5, 2.2])
    return slab(mesh_of(SPANS_FT, 16, 1.5, skew_deg, degree, [2, 6, 9, 19, *stations_ft], offsets_ft), SPANS_FT)


def direct_moments(plate, side=1):
    """Under a pressure, a rail, a wheel, and a wheel that hangs over an end."""
    mesh = plate.mesh
    wheels = (mesh.patch_load(x_ft, side * y_ft, 0.8, 1.7) for x_ft, y_ft in ((6.2, -2.1), (0.3, 0.4)))
    return [solve(plate, each)[1] for each in (unit_pressure(mesh), mesh.band_load(side * 7.1, 0), *wheels)]


def traffic_lines(plate, side=1):
    """The tracks, and the lines of an axle and of a lane."""
    tracks = Tracks(plate.mesh, AXLE, 10, side * OFFSETS_FT, 0.5)
    surfaces = plate.influence_surfaces(sections_at(plate.mesh, *PLACES * [1, side, side])).ordinates
    return tracks, tracks.axle_lines(surfaces), tracks.lane_lines(surfaces)


def assert_alike(found, expected, share):
    """To a share of the greatest value."""
    np.testing.assert_allclose(found, expected, rtol=0, atol=share * np.abs(expected).max())


def node_positions_ft(line):
    return np.interp(np.arange(line.nodes) / line.degree, np.arange(len(line.corners_ft)), line.corners_ft)


@pytest.mark.parametrize("size_ft", [(0, 0), (0.8, 1.7), (5, 4)])
@pytest.mark.parametrize("skew_deg", [0, 30, -30])
@pytest.mark.parametrize("degree", [1, 2])
def test_a_patch_keeps_its_weight_and_its_centre(degree, skew_deg, size_ft):
    mesh = mesh_of(SPANS_FT, 16, 1.5, skew_deg, degree, [6.1], [2.2])
    forces, y_ft = mesh.patch_load(7.3, 2.6, *size_ft), node_positions_ft(mesh.across)
    x_ft = node_positions_ft(mesh.along)[:, None] + np.tan(np.radians(skew_deg)) * y_ft
    assert (forces.sum(), (forces * x_ft).sum(), (forces * y_ft).sum()) == pytest.approx((1, 7.3, 2.6))


@pytest.mark.parametrize(
    ("skew_deg", "x_ft", "y_ft", "share"),
    [(0, 0.2, 0, 0.7), (0, 25.2, 0, 0.3), (0, 7, 7.5, 0.75), (0, -0.6, 0, 0), (45, 3, 3, 0.5), (45, 3, 5, 0)],
)
def test_what_hangs_over_the_plate_is_dropped(skew_deg, x_ft, y_ft, share):
    """Geometry: the share of a rectangle, 1 ft by 2 ft, that lies on the plate."""
    assert mesh_of(SPANS_FT, 16, 1.5, skew_deg).patch_load(x_ft, y_ft, 1, 2).sum() == pytest.approx(share)


@pytest.mark.parametrize("skew_deg", [13, 30, -45])
def test_a_wheel_on_a_skewed_mesh_acts_as_a_rectangle(skew_deg):
    """Against 4 x 8 point loads on the rectangle. At 13 degrees one parallelogram still stands for it."""
    mesh = mesh_of((20.0,), 12, 1, skew_deg)
    plate, (length_ft, width_ft) = slab(mesh, (20.0,)), (AXLE.patch_length_ft, AXLE.patch_width_ft)
    along_ft, across_ft = (np.arange(4) - 1.5) / 4 * length_ft, (np.arange(8) - 3.5) / 8 * width_ft
    points = np.mean([mesh.patch_load(10 + x_ft, y_ft, 0, 0) for x_ft in along_ft for y_ft in across_ft], axis=0)
    found, expected = (solve(plate, forces)[1] for forces in (mesh.patch_load(10, 0, length_ft, width_ft), points))
    assert_alike(found[0], expected[0], 0.015)
    assert_alike(found, expected, 0.02)


def test_a_slight_skew_is_continuous_with_none():
    right, skewed = two_spans(0), two_spans(0.01)
    for found, expected in zip(direct_moments(skewed), direct_moments(right), strict=True):
        assert_alike(found, expected, 0.0005)
    for found, expected in zip(traffic_lines(skewed)[1:], traffic_lines(right)[1:], strict=True):
        assert_alike(found, expected, 0.0005)


@pytest.mark.parametrize("degree", [1, 2])
def test_opposite_skews_are_mirror_images(degree):
    plate, mirror = two_spans(30, degree=degree), two_spans(-30, side=-1, degree=degree)
    for found, expected in zip(direct_moments(mirror, side=-1), direct_moments(plate), strict=True):
        assert_alike(MIRRORED * found[..., ::-1], expected, 1e-9)
    for found, expected in zip(traffic_lines(mirror, side=-1)[1:], traffic_lines(plate)[1:], strict=True):
        assert_alike(found, expected, 1e-9)


def test_an_angled_section_takes_the_moment_that_mohrs_circle_gives():
    components = np.array([5.0, 1.0, -2.0])[:, None, None]
    sections = Sections(np.zeros(5, int), np.zeros(5, int), np.array([0, 90, 45, -45, -22.5]))
    assert sections.moments(components) == pytest.approx([5, 1, 3 - 2, 3 + 2, 3 + 8**0.5])


@pytest.mark.parametrize("skew_deg", [0, 0.01, 30, -30])
@pytest.mark.parametrize("degree", [1, 2])
def test_influence_surfaces_equal_direct_solutions(degree, skew_deg):
    """Reciprocity, for random forces on every node."""
    plate = two_spans(skew_deg, degree=degree)
    sections = sections_at(plate.mesh, *PLACES, (0, -8, 10))
    surfaces = plate.influence_surfaces(sections).ordinates
    loads = np.random.default_rng(1).normal(size=(3, *surfaces.shape[:2]))
    assert_alike(np.tensordot(loads, surfaces), moments_at(plate, sections, loads), 1e-9)


def test_surfaces_for_many_directions_at_a_few_corners_equal_direct_solutions():
    """Reciprocity, with the corners in no order."""
    plate, random = two_spans(30), np.random.default_rng(2)
    places = np.column_stack([PLACES[random.integers(4, size=30), :2], random.uniform(-90, 90, 30)])
    sections = sections_at(plate.mesh, *places)
    surfaces = plate.influence_surfaces(sections).ordinates
    loads = random.normal(size=(3, *surfaces.shape[:2]))
    assert_alike(np.tensordot(loads, surfaces), moments_at(plate, sections, loads), 1e-9)


@pytest.mark.parametrize("skew_deg", [0, 0.01, 30, -45])
def test_axle_lines_equal_direct_solutions(skew_deg):
    """Reciprocity, above all where wheels hang over the ends."""
    plate = two_spans(skew_deg)
    mesh, (tracks, lines, _) = plate.mesh, traffic_lines(plate)
    count = len(tracks.stations_ft)
    for path, y_ft in enumerate(OFFSETS_FT):
        steps = [*range(2 * path, 15, 5), count // 2, *range(count - 1 - 2 * path, count - 16, -5)]
        axles = [unit_axle(mesh, u_ft + mesh.slope * y_ft, y_ft) for u_ft in tracks.stations_ft[steps]]
        assert_alike(lines[steps, path], moments_at(plate, sections_at(mesh, *PLACES), axles), 1e-9)


@pytest.mark.parametrize("skew_deg", [0, 30, -45])
def test_tracks_run_from_wholly_off_to_wholly_off(skew_deg):
    mesh = mesh_of(SPANS_FT, 16, 1.5, skew_deg)
    stations_ft = Tracks(mesh, AXLE, 10, OFFSETS_FT, 0.3).stations_ft
    assert np.diff(stations_ft) == pytest.approx(0.3)
    assert stations_ft + stations_ft[::-1] == pytest.approx(25)
    assert [unit_axle(mesh, u_ft, 0).sum() for u_ft in stations_ft[[0, -1]]] == [0, 0]


@pytest.mark.parametrize("skew_deg", [0, 30, -45])
def test_lane_lines_equal_direct_solutions(skew_deg):
    """Reciprocity. A step of lane is a parallelogram, which has the nodal forces of a rectangle on the unskewed mesh.

    The first path's lane hangs over the edge.
    """
    plate = two_spans(skew_deg)
    mesh, (tracks, _, lines) = plate.mesh, traffic_lines(plate)
    sections, unskewed = sections_at(mesh, *PLACES), Mesh(mesh.along, mesh.across)
    steps = np.searchsorted(tracks.stations_ft, [0, 6, 13.5, 25])
    for path, y_ft in enumerate(OFFSETS_FT):
        pieces = [unskewed.patch_load(u_ft, y_ft, tracks.step_ft, 10) for u_ft in tracks.stations_ft[steps]]
        *expected, whole = moments_at(plate, sections, [*pieces, mesh.band_load(y_ft, 10)])
        assert_alike(lines[steps, path], np.array(expected), 1e-9)
        assert_alike(lines[:, path].sum(axis=0) * tracks.step_ft, whole, 1e-9)


@pytest.mark.parametrize("skew_deg", [0, 30])
@pytest.mark.parametrize("station_ft", [0.01, 10.01, 12.01, 19.99])
def test_a_very_narrow_row_changes_nothing(station_ft, skew_deg):
    """A row of 0.01 ft, beside a support or not, against the mesh without it. It differs as any two meshes do."""
    plain = mesh_of((20.0,), 12, 1, skew_deg)
    narrow = Mesh(LineMesh(np.sort([*plain.along.corners_ft, station_ft])), plain.across, skew_deg)
    places = [(u_ft, y_ft, angle) for u_ft in (4, 10, 12) for y_ft in (-6, 0, 3) for angle in (0, -50)]
    found, expected = (
        moments_at(slab(mesh, (20.0,)), sections_at(mesh, *places), [unit_pressure(mesh), unit_axle(mesh, 10, 0)])
        for mesh in (narrow, plain)
    )
    assert_alike(found[0], expected[0], 0.005)
    assert_alike(found[1], expected[1], 0.005)
