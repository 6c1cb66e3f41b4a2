"""A plate rating in plan: its mesh, moments, rating factors and governing influence surface."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from analysis.arrays import Floats
from analysis.beam import Beam
from analysis.plate.element import normal_moment
from analysis.plate.mesh import Mesh
from rating.exhibits import plotted
from rating.formatting import rating_factor, words
from rating.pipeline import Evaluation
from rating.provisions.traffic import LANE_LOAD_WIDTH_FT
from rating.records.drawing import Point, Shape, line, rectangle
from rating.records.report import Contours, Plan
from rating.records.result import Truck
from rating.structures.slab.plate.checks import AXLE
from rating.structures.slab.plate.exhibits import Shown
from rating.structures.slab.schema import SlabBridge
from rating.structures.slab.structure import Slab

_MOST_SPANS = 3  # more would leave a plan too thin to read


class _Sheet:
    """The spans around the governing section, with their supports and curbs."""

    def __init__(self, slab: Slab, station_ft: float, point: Point) -> None:
        beam, self._slab, self._point = Beam(slab.spans_ft), slab, point
        first = max(0, min(int(beam.span_at(np.array(station_ft))) - 1, len(slab.spans_ft) - _MOST_SPANS))
        self._supports_ft = beam.supports_ft[first : first + _MOST_SPANS + 1]
        self._extent = f" Spans {first + 1} to {first + _MOST_SPANS}." * (len(slab.spans_ft) > _MOST_SPANS)

    def plan(
        self,
        title: str,
        caption: str,
        mesh: Mesh,
        field: tuple[str, Literal["effect", "rating"], Floats] | None = None,
        trucks: tuple[Truck, ...] = (),
    ) -> Plan:
        first, last = mesh.along.corner_at(self._supports_ft[[0, -1]])
        contours = None
        if field:
            label, kind, values = field
            contours = Contours(label=label, kind=kind, values=tuple(map(plotted, values[first : last + 1])))
        return Plan(
            title=title,
            caption=caption + self._extent,
            stations_ft=tuple(np.round(mesh.along.corners_ft[first : last + 1], 3).tolist()),
            offsets_ft=tuple(np.round(mesh.across.corners_ft, 3).tolist()),
            skew_deg=mesh.skew_deg,
            contours=contours,
            shapes=(
                *self._lines(mesh.slope),
                *(shape for truck in trucks for shape in self._wheels(truck, mesh.slope)),
            ),
            point=self._point,
        )

    def _lines(self, slope: float) -> Iterator[Shape]:
        half_ft, supports_ft = self._slab.width_ft / 2, self._supports_ft.tolist()
        for y_ft in self._slab.curb_faces_ft:
            yield line(
                "centreline", *((station_ft + slope * y_ft, y_ft) for station_ft in (supports_ft[0], supports_ft[-1]))
            )
        for station_ft in supports_ft:
            yield line("support", *((station_ft + slope * y_ft, y_ft) for y_ft in (-half_ft, half_ft)))

    def _wheels(self, truck: Truck, slope: float) -> Iterator[Shape]:
        long_ft, wide_ft = AXLE.patch_length_ft / 2, AXLE.patch_width_ft / 2
        for x_ft in truck.axles_x_ft:
            if (
                not self._supports_ft[0] - AXLE.gauge_ft
                < x_ft - slope * truck.y_ft
                < self._supports_ft[-1] + AXLE.gauge_ft
            ):
                continue
            half_ft = (AXLE.gauge_ft if truck.on_wheels else LANE_LOAD_WIDTH_FT) / 2
            ends = [
                (x_ft + slope * side_ft * (not truck.on_wheels), truck.y_ft + side_ft)
                for side_ft in (-half_ft, half_ft)
            ]
            yield line("load", *ends)
            if truck.on_wheels:
                yield from (rectangle("load", x - long_ft, y - wide_ft, x + long_ft, y + wide_ft) for x, y in ends)


def plans(evaluation: Evaluation[SlabBridge]) -> Iterator[Plan]:
    shown = Shown.of(evaluation)
    state = min(shown.outcomes, key=lambda each: shown.outcomes[each].row.rf)
    row, section, slab = shown.outcomes[state].row, shown.section(state), shown.trials.rating.slab
    mesh, plate = slab.mesh, slab.plate
    station_ft, y_ft = mesh.along.corners_ft[section.along[0]], mesh.across.corners_ft[section.across[0]]
    sheet = _Sheet(evaluation.bridge.structure, station_ft, (station_ft + mesh.slope * y_ft, y_ft))
    shares = normal_moment(section.angles_deg[0])
    moment = f"the moment on sections facing {row.angle_deg:g}°" if row.angle_deg else "the longitudinal moment"

    rf = np.min([shown.coarse_rf(each) for each in shown.outcomes], axis=0)
    lowest = f"The ring marks the lowest on the rating's mesh: {rating_factor(row.rf)}, in {words(row.limit_state)}."
    caption = f"{shown.subject}, on the coarse mesh, with the governing wheels. {lowest}"
    yield sheet.plan(
        "Rating factor", caption, shown.trials.coarse.slab.mesh, ("Rating factor", "rating", rf), row.trucks
    )

    surface = plate.influence_surfaces(section).ordinates[:: mesh.along.degree, :: mesh.across.degree, 0]
    caption = f"For {moment} at the ring, sagging positive, with the governing wheels."
    yield sheet.plan("Influence surface", caption, mesh, ("Moment, kip-ft/ft for 1 kip", "effect", surface), row.trucks)

    dead = np.tensordot(shares, sum(float(load.intensity) * moments for load, moments in slab.unit_moments), axes=1)
    caption = f"Contours of {moment}, unfactored, sagging positive."
    yield sheet.plan("Dead-load moment", caption, mesh, ("Moment, kip-ft/ft", "effect", dead))

    live = np.tensordot(shares, plate.moments(plate.displacements(axle_forces(mesh, row.trucks)[..., None]))[0], axes=1)
    caption = f"Contours of {moment} under the governing axles of {row.vehicle}, without impact, lane load or factors."
    yield sheet.plan("Live-load moment", caption, mesh, ("Moment, kip-ft/ft", "effect", live), row.trucks)

    caption = (
        f"{len(mesh.along.lengths_ft)} × {len(mesh.across.lengths_ft)} nine-node elements. Heavy lines are supports, "
        "and broken ones the curb faces. Stations run to the right."
    )
    yield sheet.plan("Mesh", caption, mesh)


def axle_forces(mesh: Mesh, trucks: tuple[Truck, ...]) -> Floats:
    forces = np.zeros((mesh.along.nodes, mesh.across.nodes))
    for truck in trucks:
        for load_kip, x_ft in zip(truck.axles_kip, truck.axles_x_ft, strict=True):
            if truck.on_wheels:
                for y_ft in (truck.y_ft - AXLE.gauge_ft / 2, truck.y_ft + AXLE.gauge_ft / 2):
                    forces += load_kip / 2 * mesh.patch_load(x_ft, y_ft, AXLE.patch_length_ft, AXLE.patch_width_ft)
            else:
                forces += load_kip * mesh.knife_edge_load(x_ft, truck.y_ft, LANE_LOAD_WIDTH_FT)
    return forces
