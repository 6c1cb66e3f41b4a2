"""The slabs of Poulin and Davids (2012), recomputed apart from the product on eight-node elements of 1 ft.

Two sound meshes may differ by the 2 % that the product itself accepts as converged, and a place by one element.
"""

import pytest

from tests.rating.structures.slab.plate.plates import plate, plate_row, with_options
from tests.support import case_data, lowest, rate_data

CONVERGED = 0.02

# Bridge, capacity, station, offset, loaded lanes, factored dead and live moment, rating factor.
TANDEM_INVENTORY = """
bradford      48.61 11.7  -9.0 2 24.13 54.24 0.451
brewer        63.65 10.6  12.1 1  6.93 21.32 2.661
carmel-5191   94.66 20.6  12.2 2 43.63 61.24 0.833
carmel-5632   58.04 12.0   9.4 1 12.68 33.76 1.344
hermon        44.85  9.5  -3.5 2 28.86 41.00 0.390
levant        62.11 13.3   9.0 2 33.48 61.63 0.465
liberty       60.17 14.9  12.0 2 38.26 52.32 0.419
linneus-5773  66.71 11.4  11.2 2 20.59 44.02 1.048
milford       91.44 12.7  12.0 2 30.04 59.23 1.037
milo         129.90 11.3  -7.4 2 26.87 48.24 2.136
palmyra       53.51 10.8 -12.0 2 15.94 48.77 0.770
sherman       82.89 17.0 -15.9 2 54.78 64.06 0.439
"""


def tandem(name):
    return with_options(case_data("slab", f"{name}-plate"), vehicles=["HL-93-TANDEM"])


def assert_lies_at(row, station_ft, y_ft, length_ft):
    """These bridges are all but symmetric, so a mirror image of the place serves as well."""
    assert min(abs(row.station_ft - station_ft), abs(length_ft - row.station_ft - station_ft)) <= 1.05
    assert abs(row.y_ft) == pytest.approx(abs(y_ft), abs=1.05)


@pytest.mark.parametrize("line", TANDEM_INVENTORY.strip().splitlines(), ids=lambda line: line.split()[0])
def test_tandem_at_inventory(line):
    name, *values = line.split()
    (capacity, station_ft, y_ft, lanes, *expected), data = map(float, values), tandem(name)
    row = plate_row(data)
    assert (row.capacity, row.loaded_lanes) == (pytest.approx(capacity, abs=0.01), lanes)
    assert [row.dead_load, row.live_load, row.rf] == pytest.approx(expected, rel=CONVERGED)
    assert_lies_at(row, station_ft, y_ft, sum(data["structure"]["spans_ft"]))


def test_albion_is_governed_under_a_wheel():
    """From `serendipity.Slab(data, size_ft=0.5)`. At 1 ft that element ties this place with the curb, at 1.11."""
    row = plate_row(tandem("albion"))
    assert (row.capacity, row.loaded_lanes) == (pytest.approx(36.14, abs=0.01), 1)
    assert [row.dead_load, row.live_load, row.rf] == pytest.approx([6.99, 26.64, 1.094], rel=CONVERGED)
    assert_lies_at(row, 10.9, -8.5, 20.77)


def test_three_spans_under_hl93():
    result = rate_data(with_options(case_data("slab", "three-span-plate"), vehicles=["HL-93"]))
    sagging, hogging = (lowest(result, limit_state=state) for state in ("flexure", "negative_flexure"))
    assert [sagging.capacity, hogging.capacity] == pytest.approx([60.31, 86.04], abs=0.01)
    assert [sagging.dead_load, sagging.live_load] == pytest.approx([12.79, 46.54], rel=CONVERGED)
    assert [hogging.dead_load, hogging.live_load] == pytest.approx([27.10, 41.08], rel=CONVERGED)
    assert sagging.station_ft == pytest.approx(39, abs=1.05)
    assert hogging.station_ft in (24, 54)
    assert abs(hogging.y_ft) >= 16.5  # at the outer wheel, or between it and the edge


def test_thirty_degrees_in_all_directions():
    result = rate_data(tandem("skew-30"))
    assert lowest(result, member="slab", limit_state="flexure").rf == pytest.approx(2.33, rel=CONVERGED)
    row = lowest(result, limit_state="skew_flexure")
    assert (row.capacity, row.angle_deg) == (pytest.approx(57.93, abs=0.01), -55)
    assert [row.dead_load, row.live_load, row.rf] == pytest.approx([18.86, 42.11, 0.928], rel=CONVERGED)
    assert_lies_at(row, 12, 5.5, 26)


@pytest.mark.parametrize(("skew_deg", "converged"), [(15, 2.532), (20, 2.407)])
def test_hogging_beside_the_edge_of_a_skewed_pier(skew_deg, converged):
    """From `serendipity`, on a mesh graded to 1/16 ft at the pier and the edges."""
    assert plate_row(plate([20, 20], 24, skew_deg), "negative_flexure").rf == pytest.approx(converged, rel=0.02)
