"""One rib solved under its dead load and under a unit load at each frame, in first order and in second."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from numpy.typing import ArrayLike

from analysis.arrays import Floats, Indices
from analysis.frame import Frame, Prestress, Response, UnstableError
from analysis.spring_beam import lever_rule
from analysis.straight_lines import StraightLines
from rating.bridge_file.problems import InputError, problem
from rating.concurrent_loading import Share, Stand
from rating.provisions.factors import PermanentKind
from rating.structures.concrete_arch.floor.cross_frames import Floor, one_lane
from rating.structures.concrete_arch.floor.dead_loads import on_ribs_kip
from rating.structures.concrete_arch.floor.lanes import Pattern
from rating.structures.concrete_arch.ribs.rib import Rib
from rating.working.terms import Term, number

SAG = 3
"""The fourth effect, after moment, thrust and shear: the downward movement, in inches."""

_SHORTEST_LINK_FT = 1.0
_UNSTABLE = (
    "The rib buckles under its factored dead load, with its long-term stiffness. Check the depths of its stations, "
    "its supports, the creep coefficient and the dead loads."
)


@dataclass(frozen=True, eq=False)
class Forces:
    """Unfactored, on one stiffness."""

    dead: dict[PermanentKind, Floats]
    """Each of shape (4 effects, places)."""
    lines: StraightLines
    """For a unit load on the deck, all of it on this rib."""

    def lines_of(self, *effects: int, places: Indices | slice = slice(None)) -> StraightLines:
        return StraightLines(self.lines.knots_ft, self.lines.ordinates[list(effects)][..., places])


class LoadedRib:
    def __init__(self, rib: Rib, floor: Floor, position: int) -> None:
        self.rib, self.floor, self.materials, self.position = rib, floor, rib.materials, position
        self.offset_ft = rib.arch.ribs_ft[position]
        self.distribution = cache(self._distribution)
        try:
            self.dead_prestress = self.second_order(np.zeros(len(rib.frame_nodes)), np.zeros(len(rib.arc_ft)))[1]
        except UnstableError:
            raise InputError([problem("structure.rib.stations", _UNSTABLE)]) from None

    @cached_property
    def frame_loads_kip(self) -> dict[PermanentKind, Floats]:
        each = [on_ribs_kip(self.rib.arch, placed) for placed in self.rib.deck.frames]
        kinds = dict.fromkeys(kind for loads in each for kind in loads)
        return {
            kind: np.array([loads[kind][self.position] if kind in loads else 0.0 for loads in each]) for kind in kinds
        }

    @cached_property
    def elastic_frame(self) -> Frame:
        return self.rib.frame(self.materials.modulus_ksi)

    @cached_property
    def long_term_frame(self) -> Frame:
        materials = self.materials
        return self.rib.frame(
            materials.modulus_ksi / (1 + materials.arch.creep_coefficient), materials.options.stiffness_factor
        )

    @cached_property
    def first_order(self) -> Forces:
        return self._forces(self.elastic_frame, None)

    @cached_property
    def combined(self) -> Forces:
        """On the tangent stiffness under the dead load at its greatest factors."""
        return self._forces(self.long_term_frame, self.dead_prestress)

    def second_order(
        self, live_kip: Floats, thrust_kip: Floats, factors: dict[PermanentKind, float] | None = None
    ) -> tuple[Response, Prestress]:
        """Dead load and a factored live load at each frame, together, starting from a guess at the thrust."""
        node_loads, weights, springs = self._factored(live_kip, factors)
        return self.long_term_frame.settle(node_loads, weights, Prestress(thrust_kip, springs))

    def buckling(self, live_kip: Floats) -> tuple[float, Floats]:
        node_loads, weights, springs = self._factored(live_kip, None)
        thrust_kip = self.long_term_frame.solve(node_loads[None], weights).thrust_kip[0]
        return self.long_term_frame.buckling(Prestress(thrust_kip, springs))

    def share(self, special_permit: bool) -> Share:
        lane, factor = one_lane(self.materials, self.rib.deck.length_ft), self.distribution(special_permit)[0]
        return lambda loading, axles, lane_load: factor * lane(loading, axles, lane_load)

    def live_at_frames_kip(self, stand: Stand) -> Floats:
        """With impact and distribution."""
        lines, part = self.rib.deck.reactions, stand.part
        axles = lines.on_knots(np.array(part.axles_kip), stand.stations_ft[None])[0] @ lines.ordinates[0]
        lane = None
        if part.lane and part.lane.on_knots is not None:
            lane = number(part.loading.lane_klf * part.lane.on_knots[:, stand.place] @ lines.ordinates[0])
        return stand.share(part.loading, number(axles), lane).value

    def effects(self, response: Response) -> Floats:
        """Shape (4 effects, cases, places)."""
        return np.concatenate(
            [self.rib.forces(response), [-12 * response.displacements_ft[:, self.rib.place_nodes, 1]]]
        )

    def _distribution(self, special_permit: bool) -> tuple[Term, Pattern]:
        lanes, ribs_ft = self.floor.lanes, np.array(self.rib.arch.ribs_ft)
        ordinates = lanes.ordinates(lambda offsets_ft: lever_rule(ribs_ft, offsets_ft)[:, self.position])
        pattern = lanes.worst(ordinates.mean(axis=1, keepdims=True), special_permit)[1](0)
        label = "Lanes on the rib: half of each wheel's share, by the lever rule"
        return pattern.term(ordinates).named("DF", label, "", "Std 3.6"), pattern

    @cached_property
    def _dead_at_nodes_kip(self) -> dict[PermanentKind, Floats]:
        """Downward."""
        rib, count = self.rib, len(self.rib.nodes_ft)
        loads = {kind: np.bincount(rib.frame_nodes, each, count) for kind, each in self.frame_loads_kip.items()}
        for load in rib.arch.rib.dead_loads:
            nodes = rib.nodes_at([twin_ft for x_ft in load.at_ft for twin_ft in rib.arch.with_twin(x_ft)])
            loads[load.load_kind] = loads.get(load.load_kind, 0.0) + load.load_kip * np.bincount(nodes, minlength=count)
        return {kind: np.asarray(each, dtype=float) for kind, each in loads.items()}

    @cached_property
    def _greatest_factors(self) -> dict[PermanentKind, float]:
        return {kind: self.materials.greatest_factor(kind) for kind in self._dead_at_nodes_kip}

    @cached_property
    def _link_per_ft(self) -> Floats:
        """The deck is held lengthwise, so a loaded hanger steadies the rib and a column pushes it aside."""
        above_ft = (placed.rib_above_deck_ft for placed in self.rib.deck.frames)
        return np.array([1 / each if abs(each) >= _SHORTEST_LINK_FT else 0.0 for each in above_ft])

    def _factored(self, live_kip: Floats, factors: dict[PermanentKind, float] | None) -> tuple[Floats, Floats, Floats]:
        """Node loads, member loads and sway springs."""
        factors, nodes, count = factors or self._greatest_factors, self.rib.frame_nodes, len(self.rib.nodes_ft)
        at_frames = live_kip + sum(factors[kind] * each for kind, each in self.frame_loads_kip.items())
        dead = sum(factors[kind] * each for kind, each in self._dead_at_nodes_kip.items())
        springs = np.asarray(np.bincount(nodes, at_frames * self._link_per_ft, count), dtype=float)
        return _downward(dead + np.bincount(nodes, live_kip, count)), -factors["DC"] * self.rib.weights_kip, springs

    def _forces(self, frame: Frame, prestress: Prestress | None) -> Forces:
        rib, dead = self.rib, self._dead_at_nodes_kip
        loads = np.vstack([*dead.values(), np.eye(len(rib.nodes_ft))[rib.frame_nodes]])
        weights = np.outer([*(kind == "DC" for kind in dead), *[False] * len(rib.frame_nodes)], -rib.weights_kip)
        effects = self.effects(frame.solve(_downward(loads), weights, prestress=prestress))
        reactions = rib.deck.reactions
        lines = StraightLines(reactions.knots_ft, reactions.ordinates[0] @ effects[:, len(dead) :])
        return Forces({kind: effects[:, case] for case, kind in enumerate(dead)}, lines)


def _downward(loads_kip: ArrayLike) -> Floats:
    return np.asarray(np.multiply.outer(loads_kip, [0.0, -1.0]))
