"""The table of rolled shapes."""

from typing import NamedTuple


class RolledShape(NamedTuple):
    name: str
    depth_in: float
    flange_width_in: float
    flange_thickness_in: float
    web_thickness_in: float
    area_in2: float
    ix_in4: float
    k_in: float | None


def smallest_shape(name: str) -> RolledShape | None:
    """Of the rows with this name."""
    raise NotImplementedError(name)
