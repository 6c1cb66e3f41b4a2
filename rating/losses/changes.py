"""How the losses of one inspection differ from those of another."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from rating.bridge_file.envelope import Bridge
from rating.bridge_file.problems import InputError
from rating.losses.entries import Entry, assessments, bridge_with
from rating.losses.tracking import Assessment, losses_of

_SAME = 1e-9


@dataclass(frozen=True)
class Loss:
    assessed: Assessment
    location: str
    rated: str
    """All that a rating reads of it, to compare."""


@dataclass(frozen=True)
class Change:
    number: int
    summary: str
    worse: bool
    better: bool
    """One that has moved, or is thinner but shorter, is both."""


def losses_on(bridge: Bridge) -> list[Loss]:
    return [
        Loss(assessed, loss.location or "", loss.model_dump_json(exclude={"location"}))
        for loss, assessed in zip(losses_of(bridge), assessments(bridge), strict=True)
    ]


def known_losses(data: dict[str, Any], entries: Mapping[int, Entry]) -> dict[int, Loss]:
    """By number. An old record that a later revision of the structure has left no place for is passed over."""
    try:
        return dict(zip(entries, losses_on(bridge_with(data, list(entries.values()))), strict=True))
    except InputError:
        alone = (known_losses(data, {number: entry}) for number, entry in entries.items() if len(entries) > 1)
        return {number: loss for found in alone for number, loss in found.items()}


def same_place(one: Assessment, other: Assessment) -> bool:
    (start_ft, end_ft), (other_start_ft, other_end_ft) = one.range_ft or (0, 0), other.range_ft or (0, 0)
    return one.part == other.part and start_ft <= other_end_ft and other_start_ft <= end_ft


def covers(one: Assessment, other: Assessment) -> bool:
    """Whether the one is at the other's place, and in no way milder."""
    return same_place(one, other) and not any(_worse_ways(one, other))


def numbered(
    losses: Sequence[Loss], claimed: Sequence[int | None], earlier: Mapping[int, Loss], first_free: int
) -> list[int]:
    """A record continues the earlier loss at its place that it claims, or else the one most like it."""
    pairs = sorted(
        (
            number != claimed[position],
            old.location != loss.location,
            old.assessed.where != loss.assessed.where,
            position,
            number,
        )
        for position, loss in enumerate(losses)
        for number, old in earlier.items()
        if same_place(old.assessed, loss.assessed)
    )
    numbers: dict[int, int] = {}
    for *_, position, number in pairs:
        if position not in numbers and number not in numbers.values():
            numbers[position] = number
    new = iter(range(first_free, first_free + len(losses)))
    return [numbers.get(position) or next(new) for position in range(len(losses))]


def changes(before: Mapping[int, Loss], after: Mapping[int, Loss]) -> Iterator[Change]:
    """By the losses' numbers. Whatever could change a rating is a change, though it be neither worse nor better."""
    for number in sorted({*before, *after}):
        old, new = before.get(number), after.get(number)
        name = f"Loss {number} ({(new or before[number]).assessed.where})"
        if old is None or new is None:
            yield Change(number, f"{name} is {'new' if new else 'gone'}", worse=old is None, better=new is None)
        elif old.rated != new.rated:
            worse, better = list(_worse_ways(old.assessed, new.assessed)), list(_worse_ways(new.assessed, old.assessed))
            found = _in_words(old.assessed, new.assessed, worse, better) or "its record changed"
            yield Change(number, f"{name}: {found}", bool(worse), bool(better))


def _severities(assessed: Assessment) -> dict[str, float]:
    start_ft, end_ft = assessed.range_ft or (0, 0)
    measured = {each.label: -each.left for each in assessed.measures}
    return {**measured, "start": -start_ft, "end": end_ft, **assessed.severities}


def _worse_ways(old: Assessment, new: Assessment) -> Iterator[str]:
    before = _severities(old)
    return (name for name, severity in _severities(new).items() if severity > before.get(name, severity) + _SAME)


def _in_words(old: Assessment, new: Assessment, worse: list[str], better: list[str]) -> str:
    was, moved = {each.label: each.left for each in old.measures}, {*worse, *better}
    found = [
        f"{each.label[0].lower()}{each.label[1:]} {was[each.label]:.4g} to {each.left:.4g} {each.unit}"
        for each in new.measures
        if each.label in moved
    ]
    if old.range_ft and moved & {"start", "end"}:
        found.append(f"it lay from {old.range_ft[0]:g} to {old.range_ft[1]:g} ft")
    found += [f"{'worse' if name in worse else 'better'} in {name}" for name in new.severities if name in moved]
    return "; ".join(found)
