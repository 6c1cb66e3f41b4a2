"""The shape of a filled arch's ring: x from the crown, y up from the springing of the intrados."""

from dataclasses import dataclass

import numpy as np

from analysis.arrays import Floats
from rating.structures.filled_arch.schema import FilledArch

MEMBERS = 120
_TRACED_POINTS = 4001


@dataclass(frozen=True, eq=False)
class Ring:
    """Nodes at equal lengths of arc along the intrados. Points have shape (nodes, 2)."""

    intrados_ft: Floats
    normals: Floats
    """Outward."""
    thickness_in: Floats

    @classmethod
    def of(cls, arch: FilledArch) -> "Ring":
        traced, along = np.linspace(-1, 1, _TRACED_POINTS), np.linspace(-1, 1, MEMBERS + 1)
        arc_ft = np.cumsum([0, *np.hypot(*np.diff(_intrados(arch, traced)[0], axis=0).T)])
        points_ft, tangents = _intrados(arch, np.interp(along, 2 * arc_ft / arc_ft[-1] - 1, traced))
        normals = tangents[:, ::-1] * [-1, 1] / np.hypot(*tangents.T)[:, None]
        crown_in = arch.crown_thickness_in
        return cls(points_ft, normals, crown_in + (arch.end_thickness_in - crown_in) * along**2)

    def outward_ft(self, inches: Floats | float) -> Floats:
        """The points so far from the intrados."""
        return np.asarray(self.intrados_ft + self.normals * np.reshape(inches, (-1, 1)) / 12)

    @property
    def axis_ft(self) -> Floats:
        return self.outward_ft(self.thickness_in / 2)

    @property
    def extrados_ft(self) -> Floats:
        return self.outward_ft(self.thickness_in)

    @property
    def stations_ft(self) -> Floats:
        """Horizontal, from the left springing of the intrados."""
        return np.asarray(self.intrados_ft[:, 0] - self.intrados_ft[0, 0])


def _intrados(arch: FilledArch, along: Floats) -> tuple[Floats, Floats]:
    """Points and tangents, for a parameter that runs from -1 to 1."""
    half_ft, rise_ft = arch.span_ft / 2, arch.rise_ft
    if arch.shape == "parabolic":
        points, tangents = (half_ft * along, rise_ft * (1 - along**2)), (half_ft + 0 * along, -2 * rise_ft * along)
        return np.column_stack(points), np.column_stack(tangents)
    if arch.shape == "circular":
        wide_ft = tall_ft = (half_ft**2 + rise_ft**2) / (2 * rise_ft)
        angle = 2 * np.arctan(rise_ft / half_ft) * along
    else:
        wide_ft, tall_ft, angle = half_ft, rise_ft, np.pi / 2 * along
    points = wide_ft * np.sin(angle), rise_ft - tall_ft * (1 - np.cos(angle))
    return np.column_stack(points), np.column_stack([wide_ft * np.cos(angle), -tall_ft * np.sin(angle)])
