"""A plate on its supports, factored once."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_array

from analysis.arrays import Flags, Floats, Indices
from analysis.plate.chain import Chain, Link
from analysis.plate.element import DEFLECTION, FIELDS, RowStiffness, normal_moment, rigidities, strains
from analysis.plate.mesh import SLOPE, VALUE, Mesh
from analysis.plate.surfaces import InfluenceSurfaces
from analysis.threads import one_thread


@dataclass(frozen=True, eq=False)
class Sections:
    """Where moments are wanted: each at a corner of the mesh, and facing in one direction."""

    along: Indices
    across: Indices
    angles_deg: Floats
    """Of the normal, from x towards y."""

    def __len__(self) -> int:
        return len(self.along)

    def __getitem__(self, some: slice | Flags | Indices) -> "Sections":
        return Sections(self.along[some], self.across[some], self.angles_deg[some])

    @staticmethod
    def join(sets: Iterable["Sections"]) -> "Sections":
        along, across, angles_deg = zip(*((each.along, each.across, each.angles_deg) for each in sets), strict=True)
        return Sections(np.concatenate(along), np.concatenate(across), np.concatenate(angles_deg))

    def moments(self, components: Floats) -> Floats:
        """From Mx, My and Mxy of one load case, of shape (3, corners along, corners across)."""
        return np.asarray((normal_moment(self.angles_deg) * components[:, self.along, self.across].T).sum(axis=1))


def line_supports(mesh: Mesh, stations_ft: Floats) -> Flags:
    """What is held, of shape (nodes along, fields, nodes across): only the deflection at these stations."""
    held = np.zeros((mesh.along.nodes, len(FIELDS), mesh.across.nodes), dtype=bool)
    held[mesh.along.degree * mesh.along.corner_at(stations_ft), DEFLECTION] = True
    return held


def _check_held(mesh: Mesh, held: Flags) -> None:
    """Rounding can carry a factorisation past a mechanism, so the three rigid motions are tried on the supports."""
    along, field, across = np.nonzero(held)
    y_ft = mesh.across.nodes_ft[across]
    deflections = np.column_stack([np.ones(len(y_ft)), mesh.along.nodes_ft[along] + mesh.slope * y_ft, y_ft])
    motions = np.where(field[:, None] == DEFLECTION, deflections, np.eye(len(FIELDS))[field])
    if len(motions) < 3 or np.linalg.matrix_rank(motions) < 3:
        raise ArithmeticError("The plate is not held against moving as a rigid body")


class Plate:
    """The modulus cancels out of every moment, so the flexural rigidity is taken as 1."""

    def __init__(self, mesh: Mesh, thickness_ft: float, poisson_ratio: float, held: Flags) -> None:
        _check_held(mesh, held)
        self.mesh, rigidity = mesh, rigidities(thickness_ft, poisson_ratio)
        self._moments = np.tensordot(rigidity[:3], strains(mesh.slope), axes=1)
        held, degree = held.reshape(len(held), -1), mesh.along.degree
        with one_thread():
            rows, links = RowStiffness(mesh, rigidity), []
            alike: dict[tuple[float, bytes], Link] = {}
            for row, length_ft in enumerate(mesh.along.lengths_ft.tolist()):
                middle_held = held[degree * row + 1]
                key = round(length_ft, 10), middle_held.tobytes()
                if key not in alike:
                    alike[key] = Link.of(rows.of_length(length_ft), middle_held)
                links.append(alike[key])
            self._chain = Chain(links, held[::degree])

    def displacements(self, forces: Floats) -> Floats:
        """From forces of shape (nodes along, nodes across, cases), to (nodes along, fields, nodes across, cases)."""
        loads = np.zeros((len(forces), len(FIELDS), *forces.shape[1:]))
        loads[:, DEFLECTION] = forces
        lines = loads.reshape(len(loads), -1, forces.shape[2])
        with one_thread():
            every_row = range(len(self.mesh.along.lengths_ft))
            return self._chain.solve(dict(enumerate(lines)), every_row, lines.shape[1]).reshape(loads.shape)

    def moments(self, displacements: Floats) -> Floats:
        """Mx, My and Mxy, of shape (cases, 3, corners along, corners across), averaged between elements."""
        along, across = self.mesh.along.at_corners, self.mesh.across.at_corners
        rotations, found = displacements[:, 1:], []
        for by_u, by_y in ((SLOPE, VALUE), (VALUE, SLOPE)):
            on_lines = csr_array(along[by_u]) @ rotations.reshape(len(rotations), -1)
            slopes = across[by_y] @ on_lines.reshape(-1, *rotations.shape[1:])
            found.append(np.tensordot(self._moments[:, 1:, by_u, by_y], slopes, axes=(1, 1)))
        return np.moveaxis(found[0] + found[1], -1, 0)

    def influence_surfaces(self, sections: Sections, rows: range | None = None) -> InfluenceSurfaces:
        """By reciprocity: loaded with the row that recovers a moment, the plate deflects into that moment's surface.

        With `rows`, over those rows of elements only. They must reach to where the surfaces have died away.
        """
        mesh, rows = self.mesh, rows or range(len(self.mesh.along.lengths_ft))
        shares = normal_moment(sections.angles_deg)
        corners, corner = np.unique([sections.along, sections.across], axis=1, return_inverse=True)
        if len(sections) <= 3 * corners.shape[1]:
            ordinates = self._solve_for(sections.along, sections.across, shares, rows)
        else:  # all directions at a corner follow from its Mx, My and Mxy
            mixed = np.eye(corners.shape[1])[corner][:, :, None] * shares[:, None]
            on_line, at_offset = corners.repeat(3, axis=1)
            components = self._solve_for(on_line, at_offset, np.tile(np.eye(3), (corners.shape[1], 1)), rows)
            ordinates = components @ mixed.reshape(len(sections), -1).T
        return InfluenceSurfaces(replace(mesh, along=mesh.along.part(rows.start, rows.stop)), ordinates)

    def _solve_for(self, on_line: Indices, at_offset: Indices, shares: Floats, rows: range) -> Floats:
        """The surfaces of moments at corners, each a mix of Mx, My and Mxy."""
        mesh, coefficients = self.mesh, np.tensordot(shares, self._moments, axes=1)
        across = np.einsum("cfuv,vcn->cufn", coefficients, mesh.across.at_corners[:, at_offset])
        across, along = across.reshape(*across.shape[:2], -1), mesh.along.at_corners[:, on_line]
        loads = {}
        for line in np.flatnonzero(along[SLOPE].any(axis=0) | along[VALUE].any(axis=0)).tolist():
            touched = np.flatnonzero(along[:, :, line].any(axis=0))
            loads[line] = np.zeros((across.shape[2], len(shares)), order="F")
            loads[line][:, touched] = np.einsum("uc,cun->nc", along[:, touched, line], across[touched])
        with one_thread():
            return self._chain.solve(loads, rows, mesh.across.nodes)
