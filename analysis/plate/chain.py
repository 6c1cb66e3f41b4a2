"""Equations whose unknowns lie on a chain of lines, each tied only to its neighbours: a block Cholesky factorisation.

SciPy's banded and sparse solvers take right-hand sides one at a time, at a fraction of the speed of the matrix
products here, and cannot stop short of the far end of a long plate.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg import blas, lapack

from analysis.arrays import Flags, Floats


@dataclass(frozen=True, eq=False)
class Link:
    """What joins two lines, with the line between them, if there is one, condensed out."""

    ends: tuple[Floats, Floats]
    coupling: Floats
    middle_root: Floats | None = None
    """The inverse of the middle line's Cholesky factor."""
    middle_follows: tuple[Floats, ...] = ()
    """How the unloaded middle line moves with each end."""

    @classmethod
    def of(cls, stiffness: Floats, middle_held: Flags) -> "Link":
        """From blocks of shape (lines, lines, unknowns, unknowns)."""
        if len(stiffness) == 2:
            return cls((stiffness[0, 0], stiffness[1, 1]), np.asfortranarray(stiffness[0, 1]))
        _invert_root(root := np.array(stiffness[1, 1], order="F"), middle_held)
        near, far = (_times(root, stiffness[1, end]) for end in (0, 2))
        return cls(
            ((stiffness[0, 0] - near.T @ near).T, (stiffness[2, 2] - far.T @ far).T),
            np.asfortranarray(stiffness[0, 2] - near.T @ far),
            root,
            tuple(-_times(root, each, transposed=True) for each in (near, far)),
        )


class Chain:
    """Factored once. Lines are numbered with the middle ones among them."""

    def __init__(self, links: Sequence[Link], held: Flags) -> None:
        """`held` has a row for each line that ends a link."""
        self._links, self._stride = links, 1 if links[0].middle_root is None else 2
        # Worked in place in one array, each block in Fortran's order: fresh memory for each would cost as much again.
        self._roots, self._couplings = np.empty((2, len(held), *links[0].coupling.shape)).swapaxes(2, 3)
        self._roots[0] = links[0].ends[0]
        for end, link in enumerate(links):
            _invert_root(self._roots[end], held[end])
            self._couplings[end] = link.coupling
            blas.dtrmm(1.0, self._roots[end], self._couplings[end], lower=1, overwrite_b=1)
            np.add(link.ends[1], links[end + 1].ends[0] if end + 1 < len(links) else 0.0, out=self._roots[end + 1])
            blas.dsyrk(-1.0, self._couplings[end], 1.0, self._roots[end + 1], trans=1, lower=1, overwrite_c=1)
        _invert_root(self._roots[-1], held[-1])

    def solve(self, loads: Mapping[int, Floats], links: range, unknowns: int) -> Floats:
        """The first `unknowns` of each line of these links, of shape (lines, unknowns, load cases).

        `loads` has the lines that carry any, with a column for each case. The chain is taken as clamped just beyond
        the last link, unless it ends there.
        """
        at_ends = self._loads_at_ends(loads)
        size, cases = next(iter(loads.values())).shape
        forward = {}
        carried = np.zeros((size, cases), order="F")
        for end in range(min(at_ends), links.stop + 1):
            forward[end] = _times(self._roots[end], carried + at_ends[end] if end in at_ends else carried)
            if end < links.stop:
                carried = blas.dgemm(-1.0, self._couplings[end], forward[end], trans_a=1)
        found = np.empty((self._stride * len(links) + 1, unknowns, cases))
        ahead = _times(self._roots[links.stop], forward.pop(links.stop), transposed=True)
        found[-1] = ahead[:unknowns]
        for end in reversed(links):
            remainder = blas.dgemm(-1.0, self._couplings[end], ahead, float(end in forward), forward.pop(end, ahead))
            here, line = _times(self._roots[end], remainder, transposed=True), self._stride * (end - links.start)
            found[line] = here[:unknowns]
            if (root := self._links[end].middle_root) is not None:
                near, far = self._links[end].middle_follows
                found[line + 1] = near[:unknowns] @ here + far[:unknowns] @ ahead
                if (load := loads.get(2 * end + 1)) is not None:
                    found[line + 1] += _times(root, _times(root, load), transposed=True)[:unknowns]
            ahead = here
        return found

    def _loads_at_ends(self, loads: Mapping[int, Floats]) -> dict[int, Floats]:
        at_ends: dict[int, Floats] = {}
        for line, load in loads.items():
            first, in_middle = divmod(line, self._stride)
            shares = [(load.T @ follows).T for follows in self._links[first].middle_follows] if in_middle else [load]
            for end, share in enumerate(shares, first):
                at_ends[end] = at_ends[end] + share if end in at_ends else share
        return at_ends


def _invert_root(matrix: Floats, held: Flags) -> None:
    """Overwrite with the inverse of its lower Cholesky factor. Held unknowns get zeros: they take no load, and stay."""
    matrix[held] = matrix[:, held] = 0
    matrix[held, held] = 1
    if lapack.dpotrf(matrix, lower=1, overwrite_a=1)[1]:
        raise ArithmeticError("The stiffness is not positive definite")
    lapack.dtrtri(matrix, lower=1, overwrite_c=1)
    matrix[held, held] = 0


def _times(lower: Floats, matrix: Floats, transposed: bool = False) -> Floats:
    return np.asarray(blas.dtrmm(1.0, lower, matrix, lower=1, trans_a=int(transposed)))
