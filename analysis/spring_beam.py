"""A prismatic beam on springs, free to overhang. Loads act downward, and sagging moment is positive."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from analysis.arrays import Floats
from analysis.frame import BENDING

_ON_SECTION_FT = 1e-7


@dataclass(frozen=True, eq=False)
class SpringBeam:
    supports_ft: Floats
    """Ascending."""
    vertical_kip_per_ft: Floats
    """Infinite for a rigid support."""
    rotational_kip_ft: Floats
    flexural_kip_ft2: float

    def reactions(self, loads_ft: Floats) -> tuple[Floats, Floats]:
        """For unit loads, each support's upward force and counterclockwise moment, of shape (loads, supports)."""
        on_nodes = self._on_nodes(loads_ft)
        springs = np.column_stack([self.vertical_kip_per_ft, self.rotational_kip_ft]).ravel()
        free = np.isfinite(springs)
        stiffness = self._stiffness[np.ix_(free, free)] + np.diag(springs[free])
        found = on_nodes - np.linalg.solve(stiffness, on_nodes[:, free].T).T @ self._stiffness[free]
        return found[:, ::2], found[:, 1::2]

    def moments(self, loads_ft: Floats, sections_ft: Floats) -> Floats:
        """Shape (loads, sections)."""
        forces, moments = self.reactions(loads_ft)
        arms_ft = np.maximum(sections_ft - self.supports_ft[:, None], 0)
        return np.asarray(forces @ arms_ft - moments @ (arms_ft > 0) - np.maximum(sections_ft - loads_ft[:, None], 0))

    def shears(self, loads_ft: Floats, sections_ft: Floats, sign: int) -> Floats:
        """Shape (loads, sections), times `sign`. A load on a section counts on the side where it adds."""
        passed = loads_ft[:, None] < sections_ft - sign * _ON_SECTION_FT
        return np.asarray(sign * (self.reactions(loads_ft)[0] @ (sections_ft > self.supports_ft[:, None]) - passed))

    def _on_nodes(self, loads_ft: Floats) -> Floats:
        """By the cubic shape functions, which beyond the end supports run straight on."""
        within_ft = np.clip(loads_ft, self.supports_ft[0], self.supports_ft[-1])
        bay = np.clip(np.searchsorted(self.supports_ft, within_ft) - 1, 0, len(self.supports_ft) - 2)
        length_ft, beyond_ft = np.diff(self.supports_ft)[bay], loads_ft - within_ft
        ahead = (within_ft - self.supports_ft[bay]) / length_ft
        behind = 1 - ahead
        shapes = [
            behind**2 * (1 + 2 * ahead),
            length_ft * ahead * behind**2 + np.minimum(beyond_ft, 0),
            ahead**2 * (1 + 2 * behind),
            np.maximum(beyond_ft, 0) - length_ft * behind * ahead**2,
        ]
        found = np.zeros((len(loads_ft), 2 * len(self.supports_ft)))
        np.put_along_axis(found, 2 * bay[:, None] + np.arange(4), np.column_stack(shapes), axis=1)
        return found

    @cached_property
    def _stiffness(self) -> Floats:
        stiffness = np.zeros((2 * len(self.supports_ft),) * 2)
        for bay, length_ft in enumerate(np.diff(self.supports_ft)):
            scale, ends = np.array([1, length_ft, 1, length_ft]), slice(2 * bay, 2 * bay + 4)
            stiffness[ends, ends] += self.flexural_kip_ft2 / length_ft**3 * BENDING * np.outer(scale, scale)
        return stiffness


def lever_rule(supports_ft: Floats, loads_ft: Floats) -> Floats:
    """Shape (loads, supports): the reactions of a beam that is hinged over every inner support."""
    bay = np.clip(np.searchsorted(supports_ft, loads_ft) - 1, 0, len(supports_ft) - 2)
    ahead = (loads_ft - supports_ft[bay]) / np.diff(supports_ft)[bay]
    shares = np.zeros((len(loads_ft), len(supports_ft)))
    np.put_along_axis(shares, bay[:, None] + np.arange(2), np.column_stack([1 - ahead, ahead]), axis=1)
    return shares
