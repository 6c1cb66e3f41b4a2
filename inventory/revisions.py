"""Saving a bridge, which always makes a new revision of its file."""

from dataclasses import asdict
from typing import Literal, NamedTuple

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils import timezone

from inventory import trail
from inventory.access import Role, display_name, in_reach, locked, require, visible_bridges
from inventory.changes import count_change
from inventory.errors import RefusedError
from inventory.inspected import check_revision, inspected_text
from inventory.locations import NOWHERE, Location, place
from inventory.models import Bridge, Revision
from inventory.search import searchable
from rating.bridge_file.differences import Difference, differences, merged
from rating.bridge_file.envelope import Bridge as BridgeFile
from rating.bridge_file.problems import InputError, problem
from rating.bridge_file.writing import write_toml
from rating.bridges import check_names, file_data, parse_bridge
from rating.structures import type_of


class ConflictError(RefusedError):
    """Someone else saved first. It holds what each side changed."""

    def __init__(self, opened: Revision, latest: Revision, text: str) -> None:
        super().__init__(
            f"{display_name(latest.author)} saved revision {latest.number} while you were editing "
            f"revision {opened.number}."
        )
        self.latest = latest
        schema, ancestor = latest.bridge.schema, opened.data()
        self.theirs: list[Difference] = differences(schema, ancestor, latest.data())
        self.yours: list[Difference] = differences(schema, ancestor, file_data(text))
        self.merged_text = merged_text(opened, latest, text)
        theirs, overwritten = (
            {each.key for each in self.theirs},
            differences(schema, latest.data(), file_data(self.merged_text)),
        )
        self.lost: list[Difference] = [each for each in overwritten if each.key in theirs]


class Saved(NamedTuple):
    revision: Revision
    outcome: Literal["created", "updated", "unchanged"]
    earlier_name: str = ""
    """If this revision renamed the bridge."""


def create_bridge(text: str, user: User, note: str = "", location: Location = NOWHERE) -> Saved:
    file, bridge = _accepted(text, user), Bridge()
    with transaction.atomic():
        place(bridge, user, location)
        revision = _add_revision(bridge, file, text, user, note)
        summary, where = "Bridge entered, as revision 1", asdict(Location.of(bridge))
        trail.record(bridge, user, "created", summary, note, revision.get_absolute_url(), location=where)
    return Saved(revision, "created")


def revise_bridge(bridge: Bridge, text: str, user: User, note: str = "", edited_from: int | None = None) -> Saved:
    """With `edited_from`, refuse to save over a revision that the editor has not seen."""
    file = _accepted(text, user)
    with transaction.atomic():
        bridge = locked(bridge.pk, user, Role.ENGINEER)
        latest = bridge.latest()
        if text in (latest.text, inspected_text(latest, bridge.inspection)):
            return Saved(latest, "unchanged")
        if type_of(file).name != bridge.structure_type:
            taken = f"This is the number of {bridge.name}, a {bridge.type_title.lower()}."
            raise InputError([problem("id", f"{taken} A structure of another type needs a number of its own.")])
        if edited_from not in (None, latest.number):
            opened = bridge.revisions.filter(number=edited_from).first()
            if opened is None:
                raise RefusedError(f"The bridge has no such revision. Its latest is {latest.number}.", "edited_from")
            raise ConflictError(opened, latest, text)
        if bridge.inspection:
            check_revision(file, bridge.inspection)
        earlier_name = bridge.name if bridge.name != file.name else ""
        revision = _add_revision(bridge, file, text, user, note)
        trail.record(bridge, user, "revised", f"Revision {revision.number} saved", note, revision.get_absolute_url())
    return Saved(revision, "updated", earlier_name)


def store_file(text: str, user: User, note: str = "", location: Location = NOWHERE) -> Saved:
    """A new revision of the bridge that has the file's number, or else a new bridge at the location."""
    bridge = _numbered(parse_bridge(text).id, user)
    return revise_bridge(bridge, text, user, note) if bridge else create_bridge(text, user, note, location)


def merged_text(opened: Revision, latest: Revision, text: str) -> str:
    """The latest revision with the changes that `text` makes to the one that was opened."""
    return write_toml(merged(opened.data(), latest.data(), file_data(text)), latest.text)


def visible_revisions(user: User) -> QuerySet[Revision]:
    return Revision.objects.select_related("bridge__district", "author").filter(in_reach(user))


def _numbered(number: str, user: User) -> Bridge | None:
    return visible_bridges(user).filter(folded_number=number.casefold()).first()


def _accepted(text: str, user: User) -> BridgeFile:
    require(user, Role.ENGINEER)
    file = parse_bridge(text)
    check_names(file)
    return file


def _add_revision(bridge: Bridge, file: BridgeFile, text: str, user: User, note: str) -> Revision:
    bridge.number, bridge.name, bridge.structure_type = file.id, file.name, type_of(file).name
    bridge.folded_number, bridge.search_text = file.id.casefold(), searchable(f"{file.id} {file.name}")
    bridge.latest_revision += 1
    try:
        with transaction.atomic():
            bridge.save()
    except IntegrityError:
        message = "This number is in use outside the areas of your account. Give another, or ask an administrator."
        if other := _numbered(file.id, user):
            message = f"Another bridge has this number: {other}. Give another, or edit that bridge."
        raise InputError([problem("id", message)]) from None
    number = bridge.latest_revision
    count_change(bridge, timezone.localdate(), f"Revision {number} was saved" if number > 1 else "It was entered")
    return Revision.objects.create(bridge=bridge, number=number, text=text, note=note[:500], author=user)
