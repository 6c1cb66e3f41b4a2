"""What an inspection leaves of a concrete section. A loss changes resistance only."""

from collections.abc import Iterable, Iterator

import numpy as np

from analysis.arrays import Flags, Floats
from rating.bridge_file.shared import SectionLoss
from rating.records.result import RatingWarning
from rating.working.terms import Term, given, where

EXPOSED_BARS = RatingWarning(
    code="bars_exposed",
    message="Where concrete is lost as deep as the centres of the bars, those bars are not counted.",
)
_AMOUNTS = {"bar_area_loss_pct", "concrete_loss_in", "fc_ksi"}


def losses_without_amount(losses: Iterable[SectionLoss]) -> Iterator[RatingWarning]:
    for ordinal, loss in enumerate(losses, 1):
        if not _AMOUNTS & loss.model_fields_set:
            message = f"Section loss {ordinal} does not say how much is lost, so it changes nothing."
            yield RatingWarning(code="loss_without_amount", message=message)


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
