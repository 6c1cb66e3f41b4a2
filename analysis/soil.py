"""A frame bonded to linear elastic soil in plane strain, one foot thick, under loads on the soil's surface."""

from dataclasses import dataclass

import numpy as np
import scipy

from analysis.arrays import Floats
from analysis.frame import Frame, Response
from analysis.soil_mesh import SoilMesh

_ON_EDGE_FT = 1e-7
_LOADS_AT_A_TIME = 32
_MOST_PIECES = 8
# Area coordinates of the middles of the sides, which integrate a six-node triangle's stiffness exactly.
_POINTS = (1 - np.eye(3)) / 2


@dataclass(frozen=True, eq=False)
class Soil:
    """Its base is held vertically and its two sides horizontally. The frame keeps its supports."""

    mesh: SoilMesh
    modulus_ksf: float
    poisson_ratio: float

    def surface_loads(self, frame: Frame) -> tuple[Floats, Response]:
        """The x of points along the surface, ascending, and the frame's response to a unit downward load at each."""
        points_ft, own = self.mesh.points_ft, len(frame.held)
        ties = self._ties(frame)
        stiffness = ties.T @ self.stiffness() @ ties + scipy.sparse.block_diag(
            [frame.stiffness(), scipy.sparse.csr_array((ties.shape[1] - own,) * 2)]
        )
        factors = scipy.sparse.linalg.splu(
            scipy.sparse.csc_array(stiffness), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}
        )
        surface = np.flatnonzero(points_ft[:, 1] > points_ft[:, 1].max() - _ON_EDGE_FT)
        surface = surface[np.argsort(points_ft[surface, 0])]
        batches = np.array_split(2 * surface + 1, len(surface) // _LOADS_AT_A_TIME + 1)
        unknowns = np.hstack([factors.solve(-ties[batch].toarray().T)[:own] for batch in batches])
        shares = _between_nodes(points_ft[surface, 0], float(frame.lengths_ft.mean()) / 2)
        return shares @ points_ft[surface, 0], frame.respond(shares @ unknowns.T)

    def stiffness(self) -> "scipy.sparse.csr_array":
        """On the x and y of every point."""
        triangles, ratio = self.mesh.triangles, self.poisson_ratio
        corners_ft = self.mesh.points_ft[triangles[:, :3]]
        mapping = np.concatenate([np.ones((len(triangles), 3, 1)), corners_ft], axis=2)
        slopes, areas_ft2 = np.linalg.inv(mapping)[:, 1:], np.abs(np.linalg.det(mapping)) / 2
        shear = self.modulus_ksf / (2 * (1 + ratio))
        elasticity = shear * np.diag([2, 2, 1]) + 2 * shear * ratio / (1 - 2 * ratio) * np.outer([1, 1, 0], [1, 1, 0])
        blocks = np.zeros((len(triangles), 12, 12))
        for point in _POINTS:
            gradients = slopes @ _shape_slopes(point)
            strains = np.zeros((len(triangles), 3, 12))
            strains[:, 0, ::2] = strains[:, 2, 1::2] = gradients[:, 0]
            strains[:, 1, 1::2] = strains[:, 2, ::2] = gradients[:, 1]
            blocks += areas_ft2[:, None, None] / 3 * (strains.transpose(0, 2, 1) @ elasticity @ strains)
        unknowns = (2 * triangles[..., None] + np.arange(2)).reshape(-1, 12)
        rows, columns = np.broadcast_arrays(unknowns[:, :, None], unknowns[:, None, :])
        return scipy.sparse.csr_array((blocks.ravel(), (rows.ravel(), columns.ravel())))

    def _ties(self, frame: Frame) -> "scipy.sparse.csr_array":
        """From the unknowns, the frame's and then the soil's own, to the x and y of every point."""
        points_ft, middles, nodes = self.mesh.points_ft, self.mesh.ring_middles, len(frame.nodes_ft)
        x_ft, y_ft = points_ft.T
        free = ~np.column_stack([np.abs(x_ft) > x_ft.max() - _ON_EDGE_FT, y_ft < y_ft.min() + _ON_EDGE_FT])
        free[:nodes] = free[middles] = False
        own, of_ring = np.flatnonzero(free), frame.translations.ravel()
        of_middles = (2 * middles[:, None] + np.arange(2)).ravel()
        rows = np.concatenate([own, np.arange(2 * nodes), of_middles, of_middles])
        columns = np.concatenate([len(frame.held) + np.arange(len(own)), of_ring, of_ring[:-2], of_ring[2:]])
        moves = ~frame.held[of_ring]
        shares = np.concatenate([np.ones(len(own)), moves, moves[:-2] / 2, moves[2:] / 2])
        return scipy.sparse.csr_array((shares, (rows, columns)), shape=(free.size, len(frame.held) + len(own)))


def _between_nodes(nodes_ft: Floats, step_ft: float) -> Floats:
    """Shape (points, nodes): how a load at each point goes to the three nodes of its side.

    The response is a parabola on each side, and straight lines between the nodes alone would cut its peaks.
    """
    pieces = np.minimum(np.ceil(np.diff(nodes_ft[::2]) / step_ft / 2).astype(np.intp) * 2, _MOST_PIECES)
    side = np.append(np.repeat(np.arange(len(pieces)), pieces), len(pieces) - 1)
    along = np.concatenate([*(np.arange(count) / count for count in pieces), [1]])
    shares = np.zeros((len(side), len(nodes_ft)))
    for node, share in enumerate([(1 - along) * (1 - 2 * along), 4 * along * (1 - along), along * (2 * along - 1)]):
        shares[np.arange(len(side)), 2 * side + node] = share
    return shares


def _shape_slopes(point: Floats) -> Floats:
    """Shape (3, 6): of the quadratic shape functions, by each area coordinate."""
    first, second, third = point
    middles = 4 * np.array([[0, third, second], [third, 0, first], [second, first, 0]])
    return np.hstack([np.diag(4 * point - 1), middles])
