"""The axis of a rib."""

import numpy as np
import scipy
from numpy.typing import ArrayLike

from analysis.arrays import Floats
from rating.structures.concrete_arch.structure import Arch


class Axis:
    """A cubic spline with not-a-knot ends, which through three points is the parabola."""

    def __init__(self, arch: Arch) -> None:
        x_ft, y_ft = np.array(arch.axis_points).T
        self._spline = scipy.interpolate.CubicSpline(x_ft, y_ft)

    def height_ft(self, x_ft: ArrayLike) -> Floats:
        return self._derivative(x_ft, 0)

    def slope(self, x_ft: ArrayLike) -> Floats:
        return self._derivative(x_ft, 1)

    def slope_change_per_ft(self, x_ft: ArrayLike) -> Floats:
        return self._derivative(x_ft, 2)

    def _derivative(self, x_ft: ArrayLike, order: int) -> Floats:
        return np.asarray(self._spline(np.asarray(x_ft, dtype=float), order))
