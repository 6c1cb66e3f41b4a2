"""An inspection's losses as entries of a bridge file, and the file that has them in place of its own."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from rating.bridge_file.envelope import Bridge
from rating.bridge_file.problems import Problem, refuse_if_any
from rating.bridge_file.writing import write_toml
from rating.bridges import file_data, validate_bridge
from rating.losses.tracking import Assessment, losses_of
from rating.structures import type_of

LOSSES = "section_loss"
Entry: TypeAlias = dict[str, Any]
"""The keys of one `[[section_loss]]`."""


def entries_of(bridge: Bridge) -> list[Entry]:
    return [loss.model_dump(mode="json", exclude_unset=True, exclude_none=True) for loss in losses_of(bridge)]


def data_with(data: dict[str, Any], entries: Sequence[Entry]) -> dict[str, Any]:
    return data | {LOSSES: list(entries)} if entries else {key: each for key, each in data.items() if key != LOSSES}


def text_with(text: str, entries: Sequence[Entry]) -> str:
    """It keeps the file's comments."""
    data = file_data(text)
    return text if data.get(LOSSES, []) == list(entries) else write_toml(data_with(data, entries), text)


def bridge_with(data: dict[str, Any], entries: Sequence[Entry]) -> Bridge:
    """Raises `InputError` for an entry that does not fit the structure."""
    bridge = validate_bridge(data_with(data, entries))
    refuse_if_any(
        Problem(
            (LOSSES, position, measure.key), f"Leaves nothing: as built there is {measure.built:.4g} {measure.unit}"
        )
        for position, assessed in enumerate(assessments(bridge))
        for measure in assessed.measures
        if measure.left <= 0 and not measure.may_vanish
    )
    return bridge


def entered_on(data: dict[str, Any], entries: Sequence[Entry]) -> Bridge:
    """As `bridge_with`, for entries that are being typed. It also refuses what only a file may hold."""
    bridge = bridge_with(data, entries)
    refuse_if_any(bridge.entry_problems())
    return bridge


def assessments(bridge: Bridge) -> list[Assessment]:
    assess = type_of(bridge).tracking.assess
    return [assess(bridge, loss) for loss in losses_of(bridge)]
