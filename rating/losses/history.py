"""Each present loss through the inspections that measured it."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rating.bridge_file.envelope import Bridge
from rating.bridge_file.shared import SectionLoss
from rating.losses.changes import known_losses
from rating.losses.entries import Entry, assessments
from rating.losses.tracking import Measure, losses_of
from rating.records.base import Record
from rating.records.losses import Reading, Track


class Survey(Record):
    """One inspection's losses."""

    on: datetime.date
    entries: dict[int, Entry]
    """By the number that each loss keeps on its bridge."""


@dataclass(frozen=True)
class Followed:
    track: Track
    loss: SectionLoss
    measure: Measure


def followed(bridge: Bridge, surveys: Sequence[Survey]) -> Iterator[Followed]:
    """The surveys come oldest first, and the bridge has the losses of the last, in its order."""
    data = bridge.model_dump(mode="json", exclude_unset=True)
    past = [(survey.on, known_losses(data, survey.entries)) for survey in surveys]
    for number, loss, assessed in zip(surveys[-1].entries, losses_of(bridge), assessments(bridge), strict=True):
        measured = [(on, each) for on, found in past if number in found for each in found[number].assessed.measures]
        lost = {each.label for _, each in measured if each.left < each.built}
        for measure in [each for each in assessed.measures if each.label in lost] or assessed.measures[:1]:
            track = Track(
                loss=number,
                where=assessed.where,
                location=loss.location or "",
                label=measure.label,
                unit=measure.unit,
                decimals=measure.decimals,
                built=measure.built,
                readings=tuple(Reading(on=on, left=each.left) for on, each in measured if each.label == measure.label),
            )
            yield Followed(track, loss, measure)
