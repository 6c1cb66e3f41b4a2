"""A beam on pins, simple or continuous, solved once for the moments at its supports."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from analysis import cubics
from analysis.arrays import Floats, Indices
from analysis.influence import InfluenceLines


@dataclass(frozen=True)
class Beam:
    """Sagging moment is positive; shear is positive just right of the first support."""

    spans_ft: tuple[float, ...]
    changes_ft: tuple[float, ...] = ()
    """The stations, ascending, at which its stiffness steps."""
    rigidities: tuple[float, ...] = (1.0,)
    """Before, between and after them, in any one unit."""

    @cached_property
    def supports_ft(self) -> Floats:
        return np.concatenate([[0.0], np.cumsum(self.spans_ft)])

    def span_at(self, stations_ft: Floats) -> Indices:
        """The span that holds each station. A station on a pier belongs to the span ahead."""
        return np.clip(np.searchsorted(self.supports_ft, stations_ft, side="right") - 1, 0, len(self.spans_ft) - 1)

    def moment_lines(self, stations_ft: Floats) -> InfluenceLines:
        span = self.span_at(stations_ft)
        start, end = self.supports_ft[span], self.supports_ft[span + 1]
        ahead = (stations_ft - start) / (end - start)
        return self._lines(stations_ft, span, support_weights=(1 - ahead, ahead), simple_slopes=(1 - ahead, -ahead))

    def shear_lines(self, stations_ft: Floats, span: Indices | None = None) -> InfluenceLines:
        """`span` says on which side of a pier a station lies."""
        span = self.span_at(stations_ft) if span is None else span
        per_span = 1 / np.diff(self.supports_ft)[span]
        return self._lines(
            stations_ft, span, support_weights=(-per_span, per_span), simple_slopes=(-per_span, -per_span)
        )

    def reaction_lines(self) -> InfluenceLines:
        """One for each support, positive upward."""
        slopes = np.diff(np.eye(len(self.supports_ft)), axis=1) / self.spans_ft
        pieces = -(slopes * self.spans_ft) @ slopes.T @ self._support_moments + self._triangles
        return InfluenceLines(np.tile(self._knots_ft, (len(slopes), 1)), pieces)

    def _lines(
        self,
        stations_ft: Floats,
        span: Indices,
        support_weights: tuple[Floats, Floats],
        simple_slopes: tuple[Floats, Floats],
    ) -> InfluenceLines:
        """The simple span's line, straight from each support to the station, plus the two support moments' share."""
        first, last = (np.searchsorted(self._knots_ft, self.supports_ft[span + side]) for side in (0, 1))
        split = np.clip(np.searchsorted(self._knots_ft, stations_ft, side="right") - 1, first, last - 1)
        ahead = np.arange(len(self._knots_ft)) > split[:, None]
        stretch = np.arange(len(self._knots_ft)) - ahead
        pieces = np.zeros((4, *stretch.shape))
        for side, (weight, slope) in enumerate(zip(support_weights, simple_slopes, strict=True)):
            pieces += weight[:, None] * self._support_moments[:, (span + side)[:, None], stretch]
            slopes = slope[:, None] * ((self._stretch_spans[stretch] == span[:, None]) & (ahead == side))
            pieces[0] -= slopes * self.supports_ft[span + side, None]
            pieces[1] += slopes
        knots = np.column_stack([np.tile(self._knots_ft, (len(span), 1)), stations_ft])
        return InfluenceLines(np.sort(knots, axis=1), pieces)

    @cached_property
    def _knots_ft(self) -> Floats:
        """They bound the stretches, each of one span and one stiffness."""
        return np.union1d(self.supports_ft, self.changes_ft)

    @cached_property
    def _stretch_spans(self) -> Indices:
        return self.span_at(self._knots_ft[:-1])

    @cached_property
    def _triangles(self) -> Floats:
        """Shape (4, supports, stretches): for each support, the lines from 1 on it to 0 on its neighbours."""
        span, length_ft = self._stretch_spans, np.diff(self.supports_ft)[self._stretch_spans]
        triangles, stretch = np.zeros((4, len(self.supports_ft), len(span))), np.arange(len(span))
        triangles[:2, span, stretch] = self.supports_ft[span + 1] / length_ft, -1 / length_ft
        triangles[:2, span + 1, stretch] = -self.supports_ft[span] / length_ft, 1 / length_ft
        return triangles

    @cached_property
    def _support_moments(self) -> Floats:
        """Shape (4, supports, stretches): each support's moment, as a cubic in the station of a unit load.

        With the spans cut apart, the gap that a load opens at a pier equals the deflection, at the load, from a unit
        pair of moments there (Maxwell). The support moments are those that close every gap.
        """
        moments = np.zeros_like(self._triangles)
        if len(self.spans_ft) > 1:
            start_ft, length_ft = self._knots_ft[:-1], np.diff(self._knots_ft)
            rigidity = np.array(self.rigidities)[np.searchsorted(self.changes_ft, start_ft, side="right")]
            unit = cubics.shift(self._triangles[:, 1:-1], start_ft)
            flexibility = sum(
                (sampled := cubics.evaluate(unit, at * length_ft)) * (weight * length_ft / rigidity) @ sampled.T
                for at, weight in ((0, 1 / 6), (0.5, 4 / 6), (1, 1 / 6))
            )
            deflections = cubics.shift(self._deflections(unit / rigidity), -start_ft)
            moments[:, 1:-1] = -np.linalg.solve(flexibility, deflections)
        return moments

    def _deflections(self, curvatures: Floats) -> Floats:
        """Downward, and zero at the supports, under curvatures that are linear. Both run from each stretch's start."""
        length_ft, span = np.diff(self._knots_ft), self._stretch_spans
        c2, c3 = -curvatures[0] / 2, -curvatures[1] / 6
        turns = (2 * c2 + 3 * c3 * length_ft) * length_ft
        slopes = np.cumsum(turns, axis=1) - turns
        drops = (slopes + (c2 + c3 * length_ft) * length_ft) * length_ft
        at_knots = np.pad(np.cumsum(drops, axis=1), ((0, 0), (1, 0)))
        at_supports = at_knots[:, np.searchsorted(self._knots_ft, self.supports_ft)]
        chords = (np.diff(at_supports, axis=1) / self.spans_ft)[:, span]
        on_chords = at_supports[:, span] + chords * (self._knots_ft[:-1] - self.supports_ft[span])
        return np.array([at_knots[:, :-1] - on_chords, slopes - chords, c2, c3])
