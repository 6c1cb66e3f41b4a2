"""The mesh of a slab, with lines wherever a peak can lie."""

import math
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

import numpy as np

from analysis.arrays import Flags, Floats, Indices
from analysis.beam import Beam
from analysis.plate.mesh import LineMesh, Mesh
from analysis.plate.solver import Sections
from rating.provisions.traffic import WHEEL_GAUGE_FT
from rating.structures.slab.plate.lanes import Roadway
from rating.structures.slab.schema import SlabBridge
from rating.structures.slab.structure import Slab

SAME_LINE_FT = 0.01

_FEWEST_IN_A_SPAN = 14  # Poulin and Davids (2012), chapter 2
_SHORT_SPAN_FT = 10
_SLIGHT_SKEW_DEG, _SHARP_SKEW_DEG = 1, 45
_HALVED_AROUND = 2  # elements, to each side of a section


def element_size_ft(slab: Slab) -> float:
    """The greatest, on a mesh to rate on. It divides the wheel gauge, so that both wheels of a truck stand on lines."""
    return 1.0 if min(slab.spans_ft) >= _SHORT_SPAN_FT else 0.5


def mesh_of(bridge: SlabBridge, roadway: Roadway, scale: float = 1.0) -> Mesh:
    """With elements `scale` times as large as those to rate on."""
    slab, changes_ft = bridge.structure, bridge.section_changes_ft(bridge.in_all_directions)
    longest_ft = np.minimum(element_size_ft(slab), np.array(slab.spans_ft) / _FEWEST_IN_A_SPAN)
    across_ft = _offsets_ft(slab, roadway, scale * element_size_ft(slab))
    if _peaks_beside_the_edges(bridge):
        for inset_ft in (scale * slab.thickness_in / 12 / 8, scale * slab.thickness_in / 12 / 3):
            y_ft = slab.width_ft / 2 - inset_ft
            across_ft = _joined(across_ft, (-y_ft, y_ft), scale * slab.thickness_in / 12 / 16)
    return Mesh(LineMesh(_stations_ft(slab, scale * longest_ft, changes_ft)), LineMesh(across_ft), slab.skew_deg)


def halved(mesh: Mesh, slab: Slab, around: Sections) -> Mesh:
    """Where the moments at these sections have their error: near them, at the supports and along the edges.

    Far from those the plate bends smoothly, and elements are joined in pairs instead, which saves most of the work.
    """
    supports = mesh.along.corner_at(Beam(slab.spans_ft).supports_ft)
    edges = np.array([0, len(mesh.across.lengths_ft)])
    along, across = _halved(mesh.along, around.along, supports), _halved(mesh.across, around.across, edges)
    return replace(mesh, along=along, across=across)


def _halved(line: LineMesh, sections: Indices, boundaries: Indices) -> LineMesh:
    def within(positions: Floats, elements: int) -> Flags:
        from_sections, from_boundaries = (
            np.abs(positions[:, None] - each).min(axis=1) for each in (sections, boundaries)
        )
        return np.asarray((from_sections <= elements) | (from_boundaries <= elements - 1))

    corners = np.arange(len(line.corners_ft), dtype=float)
    kept_ft = line.corners_ft[within(corners, _HALVED_AROUND + 1) | (corners % 2 == 0)]
    middles_ft = (line.corners_ft[:-1] + line.lengths_ft / 2)[within(corners[1:] - 0.5, _HALVED_AROUND)]
    return LineMesh(np.sort([*kept_ft, *middles_ft]))


def _peaks_beside_the_edges(bridge: SlabBridge) -> bool:
    """The twisting moment of a skewed slab dies away within a third of its thickness from a free edge.

    That band holds the greatest hogging at a pier, and may govern other directions, or sagging at a sharp skew.
    """
    skew_deg = abs(bridge.structure.skew_deg)
    feels_it = len(bridge.structure.spans_ft) > 1 or bridge.in_all_directions or skew_deg > _SHARP_SKEW_DEG
    return feels_it and skew_deg >= _SLIGHT_SKEW_DEG


def _stations_ft(slab: Slab, longest_ft: Floats, changes_ft: Floats) -> Floats:
    """A change of section keeps its line however close the next: a narrow row of parallelograms does no harm."""
    beam = Beam(slab.spans_ft)
    lines_ft = _joined(beam.supports_ft, slab.plate_range_ft, SAME_LINE_FT)
    lines_ft = _joined(lines_ft, changes_ft, SAME_LINE_FT)
    lines_ft = _joined(lines_ft, (beam.supports_ft[:-1] + beam.supports_ft[1:]) / 2, longest_ft.min() / 6)
    # The hogging moment has a sharp peak on a pier, which a narrow row to each side resolves.
    piers_ft = beam.supports_ft[1:-1]
    beside_piers_ft = (*(piers_ft - longest_ft[:-1] / 2), *(piers_ft + longest_ft[1:] / 2))
    lines_ft = _joined(lines_ft, beside_piers_ft, longest_ft.min() / 4)
    return _divided(lines_ft, longest_ft[beam.span_at(lines_ft[:-1])])


def _offsets_ft(slab: Slab, roadway: Roadway, size_ft: float) -> Floats:
    """The peak lies under a wheel, so the lines step in from each limit of the wheels as the trucks do."""
    right_ft, left_ft = roadway.abreast_ft
    steps_ft = np.arange(size_ft, (left_ft - right_ft - size_ft / 3) / 2, size_ft)
    lines_ft = np.array([-slab.width_ft / 2, right_ft, left_ft, slab.width_ft / 2])
    for wanted_ft in (
        roadway.alone_ft,
        (right_ft + WHEEL_GAUGE_FT, left_ft - WHEEL_GAUGE_FT),
        slab.curb_faces_ft,
        (*(right_ft + steps_ft), *(left_ft - steps_ft)),
    ):
        lines_ft = _joined(lines_ft, wanted_ft, size_ft / 3)
    return _divided(lines_ft, np.full(len(lines_ft) - 1, size_ft))


def _joined(lines_ft: Floats, wanted_ft: Iterable[float], least_gap_ft: float) -> Floats:
    """With each wanted line that has room. Those that crowd one another become one, at their mean."""
    least_gap_ft *= 1 - 1e-6  # so that rounding never decides
    free_ft = np.sort([each for each in wanted_ft if np.abs(lines_ft - each).min() > least_gap_ft])
    crowds = np.split(free_ft, np.flatnonzero(np.diff(free_ft) > least_gap_ft) + 1)
    return np.sort([*lines_ft, *(crowd.mean() for crowd in crowds if len(crowd))])


def _divided(lines_ft: Floats, longest_ft: Floats) -> Floats:
    parts = (
        np.linspace(start, end, math.ceil((end - start) / longest - 1e-6), endpoint=False)
        for (start, end), longest in zip(pairwise(lines_ft.tolist()), longest_ft.tolist(), strict=True)
    )
    return np.concatenate([*parts, lines_ft[-1:]])
