"""The deck along the bridge: a chain of simple spans that brings its loads to the frames (Std 3.23.3.2)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from analysis.arrays import Floats
from analysis.straight_lines import StraightLines
from rating.structures.concrete_arch.axis import Axis
from rating.structures.concrete_arch.members import FloorBeam, Frame, Post
from rating.structures.concrete_arch.structure import Arch

_BESIDE_JOINT_FT = 1e-7
_SHORTEST_POST_FT = 0.5


@dataclass(frozen=True, eq=False)
class PlacedFrame:
    frame: Frame
    position: int
    """Among all frames, from the left."""
    beam: FloorBeam
    post: Post | None
    rib_above_deck_ft: float
    tributary_ft: float
    slab_ft: float
    """The length of slab that can act as its flange: half of each panel, and no further than a joint."""

    @property
    def hangs(self) -> bool:
        return self.rib_above_deck_ft > 0

    @property
    def post_length_ft(self) -> float:
        return max(abs(self.rib_above_deck_ft), _SHORTEST_POST_FT)


class Deck:
    def __init__(self, arch: Arch) -> None:
        self.arch, self.axis = arch, Axis(arch)
        self._frames = arch.in_order(arch.frames)
        self.supports_ft = np.array([arch.deck_ends_ft[0], *(each.x_ft for each in self._frames), arch.deck_ends_ft[1]])

    @property
    def length_ft(self) -> float:
        return float(np.ptp(self.supports_ft))

    @cached_property
    def reactions(self) -> StraightLines:
        """One effect, whose places are the frames. Beside a joint the slab cantilevers from the panel behind."""
        supports_ft = self.supports_ft
        knots = dict(zip(supports_ft.tolist(), np.eye(len(supports_ft)), strict=True))
        for joint_ft in self.arch.deck.joints_x_ft:
            right = int(np.searchsorted(supports_ft, joint_ft))
            for root, behind, side in ((right - 1, right - 2, -1), (right, right + 1, 1)):
                lever = (joint_ft - supports_ft[root]) / (supports_ft[root] - supports_ft[behind])
                shares = knots[joint_ft + side * _BESIDE_JOINT_FT] = np.zeros(len(supports_ft))
                shares[[root, behind]] = 1 + lever, -lever
        return StraightLines(np.array(sorted(knots)), np.array([[knots[x_ft][1:-1] for x_ft in sorted(knots)]]))

    @cached_property
    def frames(self) -> list[PlacedFrame]:
        lines, placed = self.reactions, []
        tributaries_ft = np.trapezoid(lines.ordinates[0], lines.knots_ft, axis=0)
        for position, frame in enumerate(self._frames):
            beam = self.arch.beam_of(frame)
            assert beam is not None
            above_ft = float(self.axis.height_ft(frame.x_ft)) - self.arch.deck.elevation_ft
            neighbours_ft = self.supports_ft[[position, position + 2]]
            slab_ft = sum(self._slab_toward_ft(frame.x_ft, x_ft) for x_ft in neighbours_ft.tolist())
            post, tributary_ft = self.arch.post_of(frame), float(tributaries_ft[position])
            placed.append(PlacedFrame(frame, position, beam, post, above_ft, tributary_ft, slab_ft))
        return placed

    @cached_property
    def distinct_frames(self) -> list[PlacedFrame]:
        """Without those whose twin to the right carries the mirror image of their load."""

        def line(placed: PlacedFrame, stations_ft: Floats) -> Floats:
            return self.reactions.at(stations_ft, 0, placed.position)

        def repeats(left: PlacedFrame, right: PlacedFrame) -> bool:
            knots_ft = np.concatenate([self.reactions.knots_ft, -self.reactions.knots_ft])
            return (
                left.position < right.position
                and left.frame.model_copy(update={"x_ft": -left.frame.x_ft}) == right.frame
                and np.allclose(line(left, knots_ft), line(right, -knots_ft))
                and bool(np.isclose(left.rib_above_deck_ft, right.rib_above_deck_ft))
            )

        return [placed for placed in self.frames if not any(repeats(placed, other) for other in self.frames)]

    def _slab_toward_ft(self, x_ft: float, neighbour_ft: float) -> float:
        joints_ft = (joint for joint in self.arch.deck.joints_x_ft if (joint - x_ft) * (joint - neighbour_ft) < 0)
        return min(abs(edge_ft - x_ft) for edge_ft in ((x_ft + neighbour_ft) / 2, *joints_ft))
