"""The moment magnifier of a slender member (Std 8.16.5.2, LRFD 4.5.3.2.2)."""

import math
from collections.abc import Callable

import numpy as np

from analysis.arrays import Flags, Floats
from analysis.rays import Reach, first_root
from rating.working.terms import Operand, Term, given, maximum, number, where

GYRATION_SHARE = 0.3  # of a rectangle's depth
_NEARLY_BUCKLED = 1e-3
_STEEP, _NEAR_ROOT = 3, 1e-3
_LEAST_MULTIPLE, _MUCH_OF_THE_WAY = 1e-3, 0.5


def critical_thrust_kip(stiffness_kip_in2: Term, creep_ratio: Term, effective_length_ft: Term) -> Term:
    load = number(math.pi) ** 2 * stiffness_kip_in2 / (1 + creep_ratio) / (12 * effective_length_ft) ** 2
    return load.named("P_c", "Critical thrust", "kip", "Std 8.16.5.2.7")


def magnifier(thrust_kip: Term, critical_kip: Term, factor: Term, moment_shape: Operand = 1.0) -> Term:
    spare = maximum(1 - thrust_kip / (factor * critical_kip), _NEARLY_BUCKLED)
    return maximum(moment_shape / spare, 1).named("δ", "Moment magnifier", "", "Std 8.16.5.2.7")


def magnified_step(dead_kip_ft: Floats, live: Floats, multiple: Floats, delta: Floats) -> tuple[Floats, Floats]:
    """From the unmagnified dead point to the loaded one. `dead_kip_ft` is the moment that is magnified."""
    return (delta - 1) * dead_kip_ft + delta * multiple * live[0], multiple * live[1]


def magnified_multiple(reach: Reach, dead_kip_ft: Floats, live: Floats, delta: Callable[[Floats], Floats]) -> Floats:
    """The multiple of the live load that reaches the diagram when its moment grows by a magnifier that follows it."""
    most = 1.05 / np.maximum(reach.usage(live[0], live[1]), 1e-9)

    def excess(multiple: Floats) -> Floats:
        return reach.usage(*magnified_step(dead_kip_ft, live, multiple, delta(multiple))) - 1

    found = first_root(excess, np.zeros_like(most), most)
    if (delta(found) > _STEEP).any():  # near buckling, a hair in the multiple is much in the magnifier
        found = first_root(excess, np.maximum(found - _NEAR_ROOT * most, 0), found + _NEAR_ROOT * most)
    return np.where(excess(np.zeros_like(most)) > 0, 0.0, found)


def moves_dead_point_far(reach: Reach, dead_kip_ft: Floats, multiple: Floats, delta: Floats) -> Flags:
    """Whether the magnifier that the vehicle's thrust brings would put the dead point near the diagram, or outside."""
    added_kip_ft = (delta - 1) * dead_kip_ft
    return np.asarray((multiple > _LEAST_MULTIPLE) & (reach.usage(added_kip_ft, 0 * added_kip_ft) > _MUCH_OF_THE_WAY))


def magnified_moments(dead: Term, live: Term, multiple: Floats, delta: Term, far: Flags) -> tuple[Term, Term]:
    """The factor on the dead moment, and the live moment.

    Where the dead point would move `far`, what it gains counts with the live moment. The total is the same, and a
    member that stands is not taken to fail under its dead load.
    """
    label = "Multiple of the live load at which the magnified moment meets the diagram"
    gained = (delta - 1) * dead / given(np.maximum(multiple, _LEAST_MULTIPLE), "r", label)
    return where(far, 1, delta), where(far, delta * live + gained, delta * live)
