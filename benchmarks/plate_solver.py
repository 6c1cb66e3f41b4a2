"""One plate under 200 load positions, beside OpenSees (`pip install openseespy`; it is no dependency).

Both build and factor once, then find the deflections and the moments everywhere for each position. Slabs are rated with
the nine-node element. The four-node one is the same code at a lower degree, and the same element as ShellMITC4.
"""

from functools import partial
from itertools import product
from typing import Literal

import numpy as np
import openseespy.opensees as ops
from numpy.polynomial import legendre, polynomial

from analysis.arrays import Floats, Indices
from analysis.plate.element import DEFLECTION
from analysis.plate.mesh import LineMesh, Mesh
from analysis.plate.solver import Plate, line_supports
from benchmarks.timing import fastest

SIDE_FT, THICKNESS_FT, MODULUS_KSF, POISSON_RATIO = 30.0, 1.5, 3600 * 144, 0.2
NODES_A_SIDE, POSITIONS = 41, 200
RIGIDITY = MODULUS_KSF * THICKNESS_FT**3 / 12 / (1 - POISSON_RATIO**2)
# OpenSees numbers an element's nodes, and its Gauss points, round the corners, then the sides, then the middle.
ORDER = {
    1: [(0, 0), (1, 0), (1, 1), (0, 1)],
    2: [(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1), (1, 1)],
}
GAUSS_ORDER = {1: ORDER[1], 2: [(0, 0), (1, 0), (2, 0), (2, 1), (2, 2), (1, 2), (0, 2), (0, 1), (1, 1)]}
ELEMENTS = {1: "ShellMITC4", 2: "ShellMITC9"}


def by_spanrate(degree: Literal[1, 2], loaded: Indices) -> tuple[Floats, Floats]:
    """The deflection under each load, and Mx at every corner."""
    line = LineMesh(np.linspace(0, SIDE_FT, (NODES_A_SIDE - 1) // degree + 1), degree)
    mesh, cases = Mesh(line, line), np.arange(len(loaded))
    plate = Plate(mesh, THICKNESS_FT, POISSON_RATIO, line_supports(mesh, np.array([0, SIDE_FT])))
    forces = np.zeros((NODES_A_SIDE, NODES_A_SIDE, len(loaded)))
    forces[loaded[:, 0], loaded[:, 1], cases] = 1
    moved = plate.displacements(forces)
    return moved[loaded[:, 0], DEFLECTION, loaded[:, 1], cases] / RIGIDITY, plate.moments(moved)[:, 0]


def by_opensees(degree: int, loaded: Indices) -> tuple[Floats, Floats]:
    """The deflection under each load, and every element's stresses. In-plane freedoms are fixed, for a fair race."""
    tags = np.arange(1, NODES_A_SIDE**2 + 1).reshape(NODES_A_SIDE, NODES_A_SIDE).tolist()
    step_ft, starts = SIDE_FT / (NODES_A_SIDE - 1), range(0, NODES_A_SIDE - 1, degree)
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for i, j in product(range(NODES_A_SIDE), repeat=2):
        ops.node(tags[i][j], i * step_ft, j * step_ft, 0.0)
        ops.fix(tags[i][j], 1, 1, int(i in (0, NODES_A_SIDE - 1)), 0, 0, 1)
    ops.section("ElasticMembranePlateSection", 1, MODULUS_KSF, POISSON_RATIO, THICKNESS_FT, 0.0)
    for element, (i, j) in enumerate(product(starts, repeat=2), 1):
        ops.element(ELEMENTS[degree], element, *(tags[i + a][j + b] for a, b in ORDER[degree]), 1)
    ops.timeSeries("Constant", 1)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandSPD")
    ops.algorithm("Linear", "-factorOnce")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    deflections, stresses = [], []
    for i, j in loaded.tolist():
        ops.remove("loadPattern", 1)
        ops.pattern("Plain", 1, 1)
        ops.load(tags[i][j], 0.0, 0.0, 1.0, 0.0, 0.0, 0.0)
        ops.analyze(1)
        ops.reactions()
        deflections.append(ops.nodeDisp(tags[i][j], 3))
        stresses.append(np.array([ops.eleResponse(element + 1, "stresses") for element in range(len(starts) ** 2)]))
    return np.array(deflections), np.array(stresses)


def at_corners(degree: int, stresses: Floats) -> Floats:
    """OpenSees' Mx, carried from the Gauss points to the corners and averaged there."""
    count = (NODES_A_SIDE - 1) // degree
    to_ends = polynomial.polyvander([-1, 1], degree) @ np.linalg.inv(
        polynomial.polyvander(legendre.leggauss(degree + 1)[0], degree)
    )
    moments = stresses[..., 3 : 8 * (degree + 1) ** 2 : 8].reshape(len(stresses), count, count, -1)
    total, shared = np.zeros((len(stresses), count + 1, count + 1)), np.zeros((count + 1, count + 1))
    for a, b in product((0, 1), repeat=2):
        total[:, a : a + count, b : b + count] += moments @ [
            to_ends[a, i] * to_ends[b, j] for i, j in GAUSS_ORDER[degree]
        ]
        shared[a : a + count, b : b + count] += 1
    return total / shared


def main() -> None:
    loaded = np.random.default_rng(1).integers((1, 0), (NODES_A_SIDE - 1, NODES_A_SIDE), (POSITIONS, 2))
    print(f"{NODES_A_SIDE} x {NODES_A_SIDE} nodes, {POSITIONS} positions. Differences are of the greatest value.")
    print(f"{'Peer element':<14}{'Spanrate':>10}{'OpenSees':>10}{'Ratio':>7}{'Deflections':>13}{'Moments':>10}")
    degrees: tuple[Literal[1, 2], ...] = (1, 2)
    for degree in degrees:
        ours_s, ours = fastest(partial(by_spanrate, degree, loaded), 7)
        theirs_s, (deflections, stresses) = fastest(partial(by_opensees, degree, loaded), 2)
        pairs = zip(ours, (deflections, at_corners(degree, stresses)), strict=True)
        deflection, moment = (np.abs(mine - other).max() / np.abs(other).max() for mine, other in pairs)
        times = f"{1000 * ours_s:>7.0f} ms{theirs_s:>8.1f} s{theirs_s / ours_s:>7.0f}"
        print(f"{ELEMENTS[degree]:<14}{times}{deflection:>13.1e}{moment:>10.1e}")


if __name__ == "__main__":
    main()
