"""Storing an inspection, and finding what it changes. `workflow.inspections` holds the lock, and acts on that."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.contrib.auth.models import User
from django.db.models import Max

from inventory import deadlines
from inventory.errors import RefusedError
from inventory.inspected import present_losses, standing_inspections
from inventory.models import Bridge, Inspection
from inventory.models.inspections import COMPONENTS
from rating.bridge_file.envelope import Bridge as BridgeFile
from rating.bridge_file.problems import InputError, Problem, problem, refuse_if_any
from rating.formatting import listing
from rating.losses.changes import Change, changes, known_losses, losses_on, numbered
from rating.losses.condition import critical_components, factor_advice
from rating.losses.entries import Entry, entered_on, entries_of
from rating.profiles.library import load_profile
from rating.records.losses import Component
from rating.structures import type_of


@dataclass(frozen=True)
class Findings:
    """An inspection as it is entered."""

    inspected_on: date
    inspector: str
    conditions: Mapping[Component, int | None]
    losses: Sequence[tuple[int | None, Entry]]
    """Each with the number of the loss that it measures again, if that is known."""
    notes: str = ""
    reason: str = ""


def store_inspection(bridge: Bridge, user: User, found: Findings, corrects: Inspection | None) -> Inspection:
    """Raises `InputError`, keyed as the fields of `Findings` are, and `section_loss`."""
    revision, earlier = bridge.latest(), list(standing_inspections(bridge))
    if corrects and corrects not in earlier:
        raise RefusedError("Someone has corrected this inspection meanwhile. Open that correction, and mend it.")
    data, before = revision.data(), present_losses(bridge)
    file = _checked(data, found)
    number = corrects.number if corrects else (bridge.inspections.aggregate(most=Max("number"))["most"] or 0) + 1
    inspection = Inspection(
        bridge=bridge,
        number=number,
        corrects=corrects,
        revision=revision,
        inspected_on=found.inspected_on,
        inspector=found.inspector.strip(),
        **{name: found.conditions.get(name) for name in COMPONENTS},
        critical=bool(critical_components(found.conditions)),
        notes=found.notes.strip(),
        reason=found.reason.strip(),
        recorded_by=user,
    )
    standing = [*(each for each in earlier if each != corrects), inspection]
    current = max(standing, key=lambda each: (each.inspected_on, each.number))
    # A loss that was repaired keeps its number in the inspections before the repair, but not in those to come.
    past = [each.losses for each in earlier] if corrects or current is not inspection else []
    known = known_losses(data, {number: entry for losses in (*past, before) for number, entry in losses.items()})
    taken = max((0, *before, *(number for each in bridge.inspections.all() for number in each.losses)))
    numbers = numbered(losses_on(file), [claimed for claimed, _ in found.losses], known, taken + 1)
    inspection.losses_json = json.dumps(dict(sorted(zip(numbers, entries_of(file), strict=True))))

    of_losses = _changes(data, before, current)
    of_conditions = list(_condition_changes(file, bridge.inspection, current))
    if not inspection.reason:
        refuse_if_any(_unexplained(of_losses, corrects))
    inspection.changes = [*(each.summary for each in of_losses), *(line for line, _ in of_conditions)]
    inspection.called_for_rating = bool(of_losses) or any(worse for _, worse in of_conditions)
    inspection.save()
    bridge.inspection = current
    bridge.save(update_fields=["inspection"])
    return inspection


def _checked(data: dict[str, Any], found: Findings) -> BridgeFile:
    """The bridge with the losses that were found. Every fault is told at once."""
    problems = list(_problems(found))
    try:
        file = entered_on(data, [entry for _, entry in found.losses])
    except InputError as error:
        raise InputError([*problems, *error.problems]) from None
    covered = type_of(file).tracking.rated_components
    if all(found.conditions.get(name) is None for name in covered):
        message = f"Rate the {listing(covered, 'or the')} from 0 to 9: the condition factor is suggested from it."
        problems.append(problem(covered[0], message))
    refuse_if_any(problems)
    return file


def _problems(found: Findings) -> Iterator[Problem]:
    try:
        deadlines.check_past(found.inspected_on, "inspected_on")
    except RefusedError as error:
        yield problem(error.field, str(error))
    if not found.inspector.strip():
        yield problem("inspector", "Required. Name the inspector, or the team's leader.")
    for name, rated in found.conditions.items():
        if rated is not None and not 0 <= rated <= 9:
            yield problem(name, "Give 0 to 9, or N.")


def _changes(data: dict[str, Any], before: Mapping[int, Entry], current: Inspection) -> list[Change]:
    after = known_losses(data, current.losses)
    if len(after) < len(current.losses):
        unfit = f"That would make {current.dated} the current one, and its losses no longer fit the bridge."
        raise InputError([problem("inspected_on", f"{unfit} Correct it first.")])
    return list(changes(known_losses(data, before), after))


def _condition_changes(file: BridgeFile, before: Inspection | None, after: Inspection) -> Iterator[tuple[str, bool]]:
    """Each with whether it is for the worse. A first rating is so if it is critical, or calls for a lower factor."""
    for name, now in after.conditions.items():
        was = before.conditions[name] if before else None
        if was is not None and now != was:
            yield f"The {name} is rated {'N' if now is None else now}, from {was}", now is not None and now < was
        elif was is None and now is not None:
            advice = factor_advice(file, load_profile(file.rating.agency), {name: now})
            if critical_components({name: now}) or (advice and advice.exceeded and advice.adoptable):
                yield f"The {name} is rated {now}", True


def _unexplained(found: Sequence[Change], corrects: Inspection | None) -> Iterator[Problem]:
    if corrects:
        yield problem("reason", "Required. Say what was wrong.")
    elif better := [each.summary for each in found if each.better]:
        mend = "That could raise the rating. Name the repair, or say why the earlier record was wrong."
        yield problem("reason", f"Required. {'. '.join(each.removesuffix('.') for each in better)}. {mend}")
