"""What an inspection leaves of a concrete section. A loss changes resistance only."""

import numpy as np

from analysis.arrays import Flags, Floats
from rating.working.terms import Term, given, where


def remaining_height_in(built_in: Term, lost_in: Floats) -> Term:
    lost = given(lost_in, "Δ_h", "Concrete lost", "in.")
    return where(lost_in > 0, (built_in - lost).named("h_r", "Depth that remains", "in."), built_in)


def below_remaining_top_in(below_built_top_in: Term, top_lost_in: Floats) -> Term:
    lost = given(top_lost_in, "Δ_top", "Concrete lost from the top", "in.")
    return where(top_lost_in > 0, below_built_top_in - lost, below_built_top_in)


def remaining_steel_in2(built_in2: Term, lost_pct: Floats, exposed: Flags) -> Term:
    """Bars whose concrete is gone as deep as their centres have lost their bond, and do not count."""
    lost = given(np.where(exposed, 1.0, lost_pct / 100), "loss", "Share of bar area lost")
    return where(lost.value > 0, built_in2 * (1 - lost), built_in2)
