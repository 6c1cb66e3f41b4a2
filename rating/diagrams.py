"""Interaction diagrams as resistances: the rating factor is where the live load's ray leaves the diagram."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from analysis.arrays import Flags, Floats
from analysis.rays import Reach, cut_at, first_root, leaving_edges, side_of
from rating.bridge_file.envelope import Options
from rating.checks import Effects
from rating.profiles.schema import Profile
from rating.provisions import interaction
from rating.provisions.factors import with_condition
from rating.provisions.interaction import Column
from rating.working.terms import Term, given, number, where

# The neutral axis over the section's depth. At both extremes the two halves of a diagram meet.
_DEPTH_RATIOS = np.concatenate(
    [[1e-9], np.geomspace(0.002, 0.3, 64, endpoint=False), np.arange(0.3, 1.59, 0.025), [1.7, 2, 2.5, 4, 8, 30, 1e6]]
)
_RATIOS = np.concatenate([_DEPTH_RATIOS, _DEPTH_RATIOS[::-1], _DEPTH_RATIOS[:1]])
_TOP_COMPRESSED = np.arange(len(_RATIOS)) % (len(_RATIOS) - 1) < len(_DEPTH_RATIOS)


@dataclass(frozen=True, eq=False)
class _Crossing:
    point: tuple[Term, Term]
    on_limit: Flags
    """The ray meets the limit on thrust before the curve."""
    inside: Flags


class Diagrams:
    """One for each place of a column. Effects are moment and thrust, in that order and with their true signs."""

    def __init__(self, column: Column, options: Options, profile: Profile) -> None:
        self.column, self._options, self._profile = column, options, profile
        self.limit_kip = with_condition(interaction.thrust_limit_kip(column, options.method), options, profile).named(
            "P_max", "Greatest factored thrust", f"kip{column.per}"
        )
        self._crossings: dict[bytes, _Crossing] = {}

    @cached_property
    def outline(self) -> Floats:
        """Shape (2, vertices, places), with its top cut at the limit."""
        return cut_at(self._curve, self.limit_kip.value)

    def reach(self, dead: Effects) -> Reach:
        """To sort the positions of a vehicle by."""
        return Reach(self.outline, _values(dead)[:, :, 0])

    def reaches(self, dead: Effects) -> list[Reach]:
        """From each combination's own dead point."""
        origins = _values(dead)[:, :, 0]
        return [Reach(self.outline, origins[:, [combination]]) for combination in range(origins.shape[1])]

    def moment_capacity(self, dead: Effects, live: Effects) -> Term:
        return self._capacity(dead, live, 0).named("C", "Moment where the ray meets the diagram", self._unit("kip-ft"))

    def thrust_capacity(self, dead: Effects, live: Effects) -> Term:
        """At a hinge, whose effects come with the thrust first."""
        capacity = self._capacity(dead[::-1], live[::-1], 1)
        return capacity.named("C", "Thrust where the ray meets the diagram", self._unit("kip"))

    def _capacity(self, dead: Effects, live: Effects, effect: int) -> Term:
        crossing = self._crossing(_values(dead), _values(live))
        to_limit = dead[effect] + (self.limit_kip - dead[1]) / live[1] * live[effect]
        return where(crossing.inside, where(crossing.on_limit, to_limit, crossing.point[effect]), dead[effect])

    def _crossing(self, origins: Floats, steps: Floats) -> _Crossing:
        """Kept by direction, which a vehicle's levels share."""
        length = np.abs(steps).sum(axis=0)
        steps = np.divide(steps, length, out=np.ones_like(steps), where=length > 0)
        key = origins.astype(np.float32).tobytes() + steps.astype(np.float32).tobytes()
        if key not in self._crossings:
            self._crossings[key] = self._cross(*np.broadcast_arrays(origins, steps))
        return self._crossings[key]

    def _cross(self, origins: Floats, steps: Floats) -> _Crossing:
        edge, inside = leaving_edges(self._curve, origins, steps)
        top, height_in = _TOP_COMPRESSED[edge], self.column.height_in.value

        def side(neutral_axis_in: Floats) -> Floats:
            return side_of(_values(self._point(number(neutral_axis_in), top)), origins, steps)

        depth_in = first_root(side, _RATIOS[edge] * height_in, _RATIOS[edge + 1] * height_in)
        label = "Depth of the neutral axis, searched for so that the resistance lies on the live load's ray"
        point = self._point(given(depth_in, "c", label, "in."), top)
        limit_kip = self.limit_kip.value
        return _Crossing(point, (point[1].value > limit_kip) & (steps[1] > 0), inside & (origins[1] < limit_kip))

    def _point(self, neutral_axis_in: Term, top_compressed: Flags) -> tuple[Term, Term]:
        point = interaction.factored(self.column, neutral_axis_in, top_compressed, self._options.method)
        moment, thrust = (with_condition(each, self._options, self._profile) for each in point)
        thrust = thrust.named("P_r", "Factored thrust resisted", self._unit("kip"))
        return moment.named("M_r", "Factored moment resisted", self._unit("kip-ft")).beside(thrust), thrust

    @cached_property
    def _curve(self) -> Floats:
        depths_in = _RATIOS[:, None] * self.column.height_in.value
        return _values(self._point(number(depths_in), _TOP_COMPRESSED[:, None]), least_axes=2)

    def _unit(self, unit: str) -> str:
        return unit + self.column.per


def _values(effects: Effects, least_axes: int = 3) -> Floats:
    values = np.broadcast_arrays(*(effect.value for effect in effects))
    return np.array([np.array(each, ndmin=least_axes, copy=None) for each in values])
