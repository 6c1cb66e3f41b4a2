"""An arch's elevation tells the same story as its rows. Every expected value is an invariant."""

import re
from functools import cache

import numpy as np
import pytest

import rating
from rating.bridges import validate_bridge
from tests.support import case_data


@cache
def reported(folder, name, supports):
    data = case_data(folder, name)
    data["structure"]["supports"], data["rating"]["vehicles"] = supports, ["H20", "TYPE3"]
    return rating.report(validate_bridge(data))


@pytest.fixture(
    params=[("concrete-arch", "bibb-graves-vii", "pinned"), ("filled-arch", "doans-creek-fixed", "unknown")]
)
def report(request):
    return reported(*request.param)


def readings(elevation, vehicle):
    return [(zone, zone.readings[vehicle]) for zone in elevation.zones if zone.readings[vehicle]]


def distance_to_outline(point, outline):
    """As a share of the outline's size in each direction."""
    vertices = (np.array(outline) - point) / np.ptp(outline, axis=0)
    start, run = vertices[:-1], np.diff(vertices, axis=0)
    along = np.clip(-(start * run).sum(axis=1) / ((run**2).sum(axis=1) + 1e-30), 0, 1)
    return np.hypot(*(start + along[:, None] * run).T).min()


def test_the_lowest_zone_is_the_lowest_row_in_each_limit_state(report):
    for vehicle, subject in enumerate(report.elevation.vehicles):
        rows = [row for row in report.rating.ratings if subject == f"{row.vehicle}, {row.level} level"]
        for limit_state in {row.limit_state for row in rows}:
            drawn = min(reading.rf.get(limit_state, np.inf) for _, reading in readings(report.elevation, vehicle))
            assert drawn == pytest.approx(min(row.rf for row in rows if row.limit_state == limit_state))


def test_every_ray_ends_on_its_diagram(report):
    ends = [
        distance_to_outline(reading.ray.at(reading.ray.rf), zone.diagram)
        for vehicle in range(len(report.elevation.vehicles))
        for zone, reading in readings(report.elevation, vehicle)
        if reading.ray
    ]
    assert len(ends) > 80
    assert max(ends) < 0.005


def test_a_rib_s_influence_lines_times_the_axles_give_the_direction_of_its_ray():
    elevation = reported("concrete-arch", "bibb-graves-vii", "pinned").elevation
    on_rib = [each for each in readings(elevation, elevation.deciding) if each[0].influence]
    assert len(on_rib) > 40
    for zone, reading in on_rib:
        lines, road_ft = (zone.influence.moment_ft, zone.influence.thrust), elevation.roads_ft[zone.influence.road]
        effects = np.array([np.interp(reading.axles_x_ft, road_ft, line) @ reading.axles_kip for line in lines])
        assert effects / np.hypot(*effects) == pytest.approx(reading.ray.live / np.hypot(*reading.ray.live), abs=2e-3)


def test_the_side_by_side_table_repeats_the_rating_in_its_own_column():
    report = reported("concrete-arch", "bibb-graves-vii", "pinned")
    table, deciding = report.tables[0], report.rating.ratings[report.rating.posting.governing_row]
    lowest = dict(zip((column.heading for column in table.columns), table.rows[0], strict=True))
    key = "rib", "axial_flexure", deciding.vehicle, deciding.level
    own = next(row for row in report.rating.ratings if (row.member, row.limit_state, row.vehicle, row.level) == key)
    assert float(lowest["Combined"]) == pytest.approx(own.rf, abs=1e-3)
    assert float(lowest["Magnifier"]) < float(lowest["Combined"]) <= float(lowest["First order"])
    assert re.search(r"buckling multiplier is \d", table.caption)
