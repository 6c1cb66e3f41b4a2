"""A plate on lines of supports, with paths for traffic: from its sections to their influence lines."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from analysis.arrays import Floats, Indices
from analysis.beam import Beam
from analysis.plate.solver import Plate, Sections
from analysis.plate.surfaces import Axle, InfluenceSurfaces, Tracks

_NEGLIGIBLE_SPAN = 0.01  # its share of the area under a pier's influence line
_NEAR_SPANS = 3  # these always count: near a short span, a plate's edges feel more than a beam would
_SURFACES_AT_A_TIME = 256
_ORDINATES_AT_A_TIME = 500_000


@dataclass(frozen=True, eq=False)
class Lines:
    """Influence lines of shape (stations, paths, sections)."""

    tracks: Tracks
    surfaces: Floats

    def signed(self, sign: int) -> "Lines":
        return self if sign > 0 else Lines(self.tracks, -self.surfaces)

    @cached_property
    def of_axle(self) -> Floats:
        return self.tracks.axle_lines(self.surfaces)

    @cached_property
    def of_lane(self) -> Floats:
        return self.tracks.lane_lines(self.surfaces)

    @cached_property
    def adding_lane_area(self) -> Floats:
        """The effect of a lane's unit load a foot, over every length on which it adds."""
        return np.asarray(np.maximum(self.of_lane, 0.0).sum(axis=0) * self.tracks.step_ft)


class Deck:
    def __init__(
        self, plate: Plate, beam: Beam, axle: Axle, lane_width_ft: float, offsets_ft: Floats, step_ft: float
    ) -> None:
        self.plate, self.beam = plate, beam
        self._paths = axle, lane_width_ft, offsets_ft, step_ft
        self._supports = plate.mesh.along.corner_at(beam.supports_ft).tolist()
        self._tracks: dict[range, Tracks] = {}

    def stations_ft(self, sections: Sections) -> Floats:
        return self.plate.mesh.along.corners_ft[sections.along]

    def lines(self, sections: Sections) -> Iterator[tuple[Indices, Lines]]:
        """A few sections at a time, with their positions among all."""
        spans = self.beam.span_at(self.stations_ft(sections))
        for span in np.unique(spans).tolist():
            for batch in _batches(np.flatnonzero(spans == span), _SURFACES_AT_A_TIME):
                surfaces, reach = self._surfaces(sections[batch], span), self._reaches[span]
                if reach not in self._tracks:
                    self._tracks[reach] = Tracks(surfaces.mesh, *self._paths)
                tracks = self._tracks[reach]
                at_a_time = _ORDINATES_AT_A_TIME // (len(tracks.stations_ft) * len(tracks.offsets_ft))
                for few in _batches(np.arange(len(batch)), max(at_a_time, 4)):
                    yield batch[few], Lines(tracks, surfaces.ordinates[..., few[0] : few[-1] + 1].copy())

    def _surfaces(self, sections: Sections, span: int) -> InfluenceSurfaces:
        """Solved for one span more than they reach, so that stopping short changes nothing."""
        reach, supports = self._reaches[span], self._supports
        first, last, solved = (
            supports[min(each, len(supports) - 1)] for each in (reach.start, reach.stop, reach.stop + 1)
        )
        return self.plate.influence_surfaces(sections, range(first, solved)).first_rows(last - first)

    @cached_property
    def _reaches(self) -> list[range]:
        """For each span, the spans on which a load matters to it. Leaving out the rest keeps the work linear."""
        supports_ft, spans_ft = self.beam.supports_ft, np.array(self.beam.spans_ft)
        midspans_ft = np.tile(supports_ft[:-1] + spans_ft / 2, (len(supports_ft), 1))
        areas = np.abs(self.beam.moment_lines(supports_ft).ordinates(midspans_ft)) * spans_ft
        matters = areas > _NEGLIGIBLE_SPAN * areas.sum(axis=1, keepdims=True)
        matters[[0, -1]] = False
        reaches = []
        for span in range(len(spans_ft)):
            near = np.abs(np.arange(len(spans_ft)) - span) <= _NEAR_SPANS
            felt = np.flatnonzero(matters[span] | matters[span + 1] | near)
            reaches.append(range(felt[0], felt[-1] + 1))
        return reaches


def _batches(positions: Indices, most: int) -> list[Indices]:
    return np.array_split(positions, -(-len(positions) // most))
