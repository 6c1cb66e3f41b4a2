"""A plane frame whose straight members form a chain, as an arch does: linear, second order, and its buckling.

Members are Euler-Bernoulli beams with axial strain. x runs along the chain and y upward. Thrust is positive in
compression, and moment with tension on the underside.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from analysis.arrays import Flags, Floats, Indices

MOMENT, THRUST, SHEAR = range(3)

_MOST_PASSES, _SETTLED = 60, 1e-7
# On the transverse displacement and the rotation of each end, with the rotations multiplied by the length.
BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_GEOMETRIC = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30


class UnstableError(ArithmeticError):
    """The frame buckles under its load."""


@dataclass(frozen=True, eq=False)
class Prestress:
    """What a load that is already on the frame adds to its stiffness."""

    thrust_kip: Floats
    """In each member."""
    sway_kip_per_ft: Floats
    """A horizontal spring at each node, as a loaded link gives. It is negative where the link is a strut."""


@dataclass(frozen=True, eq=False)
class Response:
    """With a leading axis for the load cases."""

    displacements_ft: Floats
    """Shape (cases, nodes, 2)."""
    end_forces: Floats
    """Shape (cases, members, 2 ends, 3): x, y and moment, with which the left of a cut acts on its right."""
    directions: Floats

    def resolved(self, tangents: Floats) -> Floats:
        """Shape (3, cases, members, 2 ends): moment, thrust and shear, on unit tangents of shape (members, 2, 2)."""
        x_kip, y_kip, turning = np.moveaxis(self.end_forces, -1, 0)
        cos, sin = np.moveaxis(tangents, -1, 0)
        return np.array([-turning, x_kip * cos + y_kip * sin, y_kip * cos - x_kip * sin])

    @property
    def thrust_kip(self) -> Floats:
        """Shape (cases, members)."""
        return np.asarray(np.einsum("cmek,mk->cm", self.end_forces[..., :2], self.directions) / 2)

    @property
    def at_nodes(self) -> Floats:
        """Shape (3, cases, nodes): the means of the two members that meet, each on its own axis."""
        ends = self.resolved(self.directions[:, None])
        return np.concatenate([ends[..., :1, 0], (ends[..., :-1, 1] + ends[..., 1:, 0]) / 2, ends[..., -1:, 1]], axis=2)


@dataclass(frozen=True, eq=False)
class Frame:
    """Both end nodes are held in x and y."""

    nodes_ft: Floats
    axial_kip: Floats
    flexural_kip_ft2: Floats
    fixed_ends: bool
    hinge: int | None = None
    """A node between the ends."""

    @cached_property
    def lengths_ft(self) -> Floats:
        return np.asarray(np.hypot(*np.diff(self.nodes_ft, axis=0).T))

    @cached_property
    def translations(self) -> Indices:
        """Shape (nodes, 2): the unknowns of x and y. A hinge has a second rotation, which shifts those after it."""
        node = np.arange(len(self.nodes_ft))
        return np.asarray((3 * node + (node > (self.hinge or len(node))))[:, None] + [0, 1])

    @cached_property
    def held(self) -> Flags:
        held = np.zeros(self.translations[-1, 0] + 3, dtype=bool)
        held[:3] = held[-3:] = True, True, self.fixed_ends
        return held

    def solve(
        self,
        node_loads_kip: Floats,
        member_loads_kip: Floats | float = 0.0,
        strains: Floats | float = 0.0,
        prestress: Prestress | None = None,
    ) -> Response:
        """Node loads have shape (cases, nodes, 2).

        Member loads are vertical, positive upward, and spread along each member. They and the imposed strains
        broadcast to (cases, members).
        """
        cases = len(node_loads_kip)
        carried = np.broadcast_to(
            np.asarray(member_loads_kip)[..., None] * self._spread + np.asarray(strains)[..., None] * self._swelling,
            (cases, *self._unknowns.shape),
        )
        loads = np.zeros((cases, len(self.held)))
        loads[:, self.translations] = node_loads_kip
        loads[:, self._unknowns[:, :3]] += carried[..., :3]
        loads[:, self._unknowns[:, 3:]] += carried[..., 3:]
        found = scipy.linalg.cho_solve_banded((self._root(prestress), True), (loads * ~self.held).T, check_finite=False)
        return self.respond(found.T, prestress, carried)

    def respond(self, unknowns: Floats, prestress: Prestress | None = None, carried: Floats | float = 0.0) -> Response:
        """To displacements of shape (cases, unknowns), however they were found."""
        on_members = (self._members(prestress) @ unknowns[:, self._unknowns].transpose(1, 2, 0)).transpose(2, 0, 1)
        end_forces = (on_members - carried).reshape(len(unknowns), -1, 2, 3) * [[1], [-1]]
        return Response(unknowns[:, self.translations], end_forces, self._directions)

    def settle(self, node_loads_kip: Floats, member_loads_kip: Floats, start: Prestress) -> tuple[Response, Prestress]:
        """One load case in second order: solved again until the thrust that softens the frame is the one it carries."""
        prestress = start
        for _ in range(_MOST_PASSES):
            response = self.solve(node_loads_kip[None], member_loads_kip, prestress=prestress)
            thrust_kip = response.thrust_kip[0]
            if np.abs(thrust_kip - prestress.thrust_kip).max() <= _SETTLED * np.abs(thrust_kip).max():
                return response, prestress
            prestress = Prestress(thrust_kip, start.sway_kip_per_ft)
        raise UnstableError("The thrust does not settle")

    def buckling(self, prestress: Prestress) -> tuple[float, Floats]:
        """The least multiple of a load at which the frame buckles, and the shape, whose greatest movement is 1."""
        elastic, root = self.stiffness(), self._root(None)
        softening = elastic - self.stiffness(prestress)
        inverse = scipy.sparse.linalg.LinearOperator(
            elastic.shape, lambda loads: scipy.linalg.cho_solve_banded((root, True), loads), dtype=float
        )
        start = np.cos(np.arange(len(self.held))) * ~self.held  # neither symmetric nor antisymmetric
        values, shapes = scipy.sparse.linalg.eigsh(softening, 1, elastic, Minv=inverse, which="LA", v0=start, tol=1e-9)
        shape = shapes[self.translations, 0]
        return float(1 / values[0]) if values[0] > 0 else np.inf, shape / shape.flat[np.abs(shape).argmax()]

    def stiffness(self, prestress: Prestress | None = None) -> "scipy.sparse.csr_array":
        """A held unknown has a 1 on the diagonal, and nothing else."""
        band, size = self._band(prestress), len(self.held)
        lower = scipy.sparse.dia_array((band, -np.arange(len(band))), shape=(size, size))
        return scipy.sparse.csr_array(lower + lower.T - scipy.sparse.diags_array(band[0]))

    def _root(self, prestress: Prestress | None) -> Floats:
        try:
            return np.asarray(scipy.linalg.cholesky_banded(self._band(prestress), lower=True, check_finite=False))
        except scipy.linalg.LinAlgError:
            raise UnstableError("The stiffness is not positive definite") from None

    def _band(self, prestress: Prestress | None) -> Floats:
        kept, slots = self._band_slots
        band = np.bincount(slots, self._members(prestress)[kept], 7 * len(self.held)).reshape(7, -1)
        if prestress:
            band[0, self.translations[:, 0]] += prestress.sway_kip_per_ft
        band[0, self.held] = 1
        return np.asarray(band, dtype=float)

    @cached_property
    def _band_slots(self) -> tuple[Flags, Indices]:
        row, column = self._unknowns[:, :, None], self._unknowns[:, None, :]
        kept = (row >= column) & ~self.held[row] & ~self.held[column]
        return kept, ((row - column) * len(self.held) + column)[kept]

    def _members(self, prestress: Prestress | None) -> Floats:
        return self._elastic - prestress.thrust_kip[:, None, None] * self._geometric if prestress else self._elastic

    @cached_property
    def _unknowns(self) -> Indices:
        first = self.translations[:, :1]
        unknowns = np.hstack([first[:-1] + np.arange(3), first[1:] + np.arange(3)])
        if self.hinge:
            unknowns[self.hinge, 2] += 1
        return unknowns

    @cached_property
    def _directions(self) -> Floats:
        return np.diff(self.nodes_ft, axis=0) / self.lengths_ft[:, None]

    @cached_property
    def _stretch(self) -> Floats:
        """Each member's extension, from its six unknowns."""
        along = np.pad(self._directions, ((0, 0), (0, 1)))
        return np.hstack([-along, along])

    @cached_property
    def _swelling(self) -> Floats:
        return np.asarray(self.axial_kip[:, None] * self._stretch)

    @cached_property
    def _spread(self) -> Floats:
        moment = np.diff(self.nodes_ft[:, 0])[:, None] / 12
        return np.asarray([0, 0.5, 0, 0, 0.5, 0] + moment * [0, 0, 1, 0, 0, -1])

    @cached_property
    def _elastic(self) -> Floats:
        axial = self._swelling[:, :, None] * self._stretch[:, None, :] / self.lengths_ft[:, None, None]
        return np.asarray(axial + self._transverse(BENDING, self.flexural_kip_ft2 / self.lengths_ft**3))

    @cached_property
    def _geometric(self) -> Floats:
        return self._transverse(_GEOMETRIC, 1 / self.lengths_ft)

    def _transverse(self, pattern: Floats, scale: Floats) -> Floats:
        turn = np.zeros((len(scale), 4, 6))
        turn[:, 0, :2] = turn[:, 2, 3:5] = self._directions[:, ::-1] * [-1, 1]
        turn[:, 1, 2] = turn[:, 3, 5] = self.lengths_ft
        return np.asarray(scale[:, None, None] * (turn.transpose(0, 2, 1) @ pattern @ turn))
