"""Bridges of Poulin and Davids (2012), MaineDOT report 14-06. Moments are in kN-m/m, as published.

"Recomputed" figures are from an independent solver, with eight-node elements of 0.5 ft.
"""

from typing import NamedTuple

import pytest

from tests.analysis.plate.plates import mesh_of, slab, solve, unit_axle, unit_pressure

KN_IN_A_KIP = 4.448
CONCRETE_KCF, SURFACING_KCF = 0.150, 0.140


class Edge(NamedTuple):
    curb_width_in: float
    curb_height_in: float
    rail_klf: float


class Bridge(NamedTuple):
    span_ft: float
    width_ft: float
    skew_deg: float
    thickness_in: float
    surfacing_in: float
    left: Edge
    right: Edge

    def plate(self, size_ft, from_midspan_ft=(0,), offsets_ft=()):
        spans_ft, stations_ft = (self.span_ft,), [self.span_ft / 2 + each for each in from_midspan_ft]
        mesh = mesh_of(spans_ft, self.width_ft, size_ft, self.skew_deg, stations_ft=stations_ft, offsets_ft=offsets_ft)
        return slab(mesh, spans_ft, self.thickness_in / 12, 0.19)

    def own_weight(self, mesh):
        return CONCRETE_KCF * self.thickness_in / 12 * unit_pressure(mesh)

    def dead_load(self, mesh):
        forces, faces_ft = self.own_weight(mesh), []
        for side, edge in ((1, self.left), (-1, self.right)):
            curb_ft = edge.curb_width_in / 12
            y_ft = side * (self.width_ft - curb_ft) / 2
            forces += CONCRETE_KCF * curb_ft * edge.curb_height_in / 12 * mesh.band_load(y_ft, curb_ft)
            forces += edge.rail_klf * mesh.band_load(y_ft, 0)
            faces_ft.append(y_ft - side * curb_ft / 2)
        roadway_ft = faces_ft[0] - faces_ft[1]
        surfacing_klf = SURFACING_KCF * self.surfacing_in / 12 * roadway_ft
        return forces + surfacing_klf * mesh.band_load(sum(faces_ft) / 2, roadway_ft)


LEVANT = Bridge(26.62, 25.67, 0, 18.5, 4, Edge(22, 12, 0.062), Edge(22, 12, 0.062))
CARMEL = Bridge(33.33, 25.5, -30, 22, 4, Edge(13, 12, 0.134), Edge(13, 12, 0.134))
BREWER = Bridge(23.1, 37.5, -45, 13.75, 2, Edge(42, 11.4, 0.129), Edge(72, 12.1, 0.129))


def moments(plate, forces):
    return KN_IN_A_KIP * solve(plate, forces)[1]


@pytest.mark.parametrize(
    ("bridge", "ansys", "recomputed", "whole_tolerance"),
    [
        pytest.param(LEVANT, (93.79, 122.12), (93.78, 122.12), 0.002, id="Levant, Table 2.6"),
        pytest.param(CARMEL, (123.70, 154.74), (123.70, 154.69), 0.002, id="Carmel 5191, Table 2.5"),
        # The sides of Brewer's unequal sidewalks are inferred, and the recomputation is 1.4 % below ANSYS too.
        pytest.param(BREWER, (23.72, 41.38), (23.69, 40.81), 0.02, id="Brewer, Table 2.4"),
    ],
)
def test_greatest_dead_load_moments(bridge, ansys, recomputed, whole_tolerance):
    plate = bridge.plate(0.5)
    own, whole = (moments(plate, load(plate.mesh))[0].max() for load in (bridge.own_weight, bridge.dead_load))
    assert own == pytest.approx(ansys[0], rel=0.005)
    assert whole == pytest.approx(ansys[1], rel=whole_tolerance)
    assert (own, whole) == pytest.approx(recomputed, rel=0.005)


def test_design_truck_on_levant():
    """Table 2.9: the middle axle at midspan. ANSYS gives 53.60, and the recomputation 54.54."""
    plate = LEVANT.plate(1, offsets_ft=[1.33, 7.33])
    axles = ((8, 14), (32, 0), (32, -14))
    truck = sum(kip * unit_axle(plate.mesh, LEVANT.span_ft / 2 + ahead_ft, 4.33) for kip, ahead_ft in axles)
    greatest = moments(plate, truck)[0].max()
    assert greatest == pytest.approx(53.60, rel=0.02)
    assert greatest == pytest.approx(54.54, rel=0.005)


@pytest.mark.parametrize(
    ("skew_deg", "mx", "my", "mxy"),
    [
        (0, 416.9, 78.2, -3.5),
        (10, 402.0, 81.8, -48.9),
        (20, 358.1, 91.3, -87.0),
        (30, 292.8, 105.6, -110.9),
        (40, 207.9, 122.0, -114.2),
    ],
)
def test_carmel_with_its_skew_varied(skew_deg, mx, my, mxy):
    """Tables 5.1, 5.9 and 5.11: factored moments at the centre, with one wheel of a tandem on it.

    Only the size of Mxy is published. Its sign is the recomputation's, and turns the greatest moment towards the
    supports' normal.
    """
    bridge, midspan_ft = CARMEL._replace(skew_deg=skew_deg), CARMEL.span_ft / 2
    under_wheel_ft = (-1, -0.5, 0, 0.5, 1)
    plate = bridge.plate(1, under_wheel_ft, under_wheel_ft)
    tandem = 25 * (unit_axle(plate.mesh, midspan_ft, 3) + unit_axle(plate.mesh, midspan_ft + 4, 3))
    found = moments(plate, 1.25 * bridge.dead_load(plate.mesh) + 1.35 * 1.33 * 1.2 * tandem)
    centre = found[:, found.shape[1] // 2, found.shape[2] // 2]
    assert centre[:2] == pytest.approx([mx, my], rel=0.01)
    assert centre[2] == pytest.approx(mxy, rel=0.015)
