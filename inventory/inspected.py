"""A stored bridge as it was last inspected. Whatever rates or draws one takes its losses from here."""

from collections.abc import Iterator

from django.contrib.auth.models import User
from django.db.models import QuerySet

from inventory.access import in_reach
from inventory.models import Bridge, Inspection, Revision
from rating.bridge_file.envelope import Bridge as BridgeFile
from rating.bridge_file.problems import InputError, Problem, refuse_if_any
from rating.bridge_file.table import label_of
from rating.losses.changes import covers
from rating.losses.entries import LOSSES, Entry, assessments, bridge_with, text_with
from rating.losses.history import Survey


def inspected_text(revision: Revision, inspection: Inspection | None) -> str:
    """The revision's file with the inspection's losses. Until there is an inspection, the file's own hold."""
    return text_with(revision.text, list(inspection.losses.values())) if inspection else revision.text


def present_text(bridge: Bridge) -> str:
    return inspected_text(bridge.latest(), bridge.inspection)


def present_losses(bridge: Bridge) -> dict[int, Entry]:
    """By number: what the next inspection starts from."""
    return bridge.inspection.losses if bridge.inspection else dict(enumerate(bridge.latest().data().get(LOSSES, ()), 1))


def standing_inspections(bridge: Bridge) -> QuerySet[Inspection]:
    """Those that no correction supersedes, oldest first. The last is the current one."""
    return bridge.inspections.filter(correction=None)


def surveys(bridge: Bridge) -> list[Survey]:
    return [Survey(on=each.inspected_on, entries=each.losses) for each in standing_inspections(bridge)]


def visible_inspections(user: User) -> QuerySet[Inspection]:
    return Inspection.objects.select_related("bridge__district", "recorded_by", "correction").filter(in_reach(user))


def check_revision(file: BridgeFile, inspection: Inspection) -> None:
    """Refuse a file on which an inspected loss has no place, or with a loss that the inspection would hide."""
    data = file.model_dump(mode="json", exclude_unset=True)
    try:
        inspected = assessments(bridge_with(data, list(inspection.losses.values())))
    except InputError as error:
        raise InputError(_displaced(file, inspection, error)) from None
    refuse_if_any(
        Problem(
            (LOSSES, position),
            f"Ratings take their losses from {inspection.dated}, which has none as bad as this one ({own.where}). "
            "Record it in an inspection, or remove it from the file.",
        )
        for position, own in enumerate(assessments(file))
        if not any(covers(each, own) for each in inspected)
    )


def _displaced(file: BridgeFile, inspection: Inspection, error: InputError) -> Iterator[Problem]:
    """With no key, since the file does not hold what is at fault."""
    numbers = list(inspection.losses)
    for fault in error.problems:
        what, position = f"The losses of {inspection.dated} would not fit", fault.key[1:2]
        if fault.key[:1] == (LOSSES,) and position and isinstance(position[0], int):
            label = label_of(type(file), fault.key[:3]).partition(" (")[0].lower()
            what = f"Loss {numbers[position[0]]} of {inspection.dated} would not fit, in its “{label}”"
        yield Problem((), f"{what}: {fault.message} Check this change, or correct the inspection first.")
