"""The columns of the audit trail, inspections, revisions, accounts, tokens, profiles and vehicles."""

from collections.abc import Callable
from typing import Any, NamedTuple

from django.contrib.auth.models import User
from django.db.models import Case, F, When
from django.db.models.functions import Coalesce, Lower
from django.urls import reverse

from inventory.access import display_name, limits_in_words, roles_of
from inventory.listing import Column, Listing
from inventory.models import Attachment, Bridge, Event, Inspection, Revision, Token
from inventory.models.inspections import COMPONENTS
from rating import InputError
from rating.formatting import words, written
from rating.losses.condition import critical_components
from rating.profiles.library import Library, is_shipped
from rating.records.losses import Component
from rating.vehicles import BUILT_IN, library


def bridge_columns(path: str = "bridge__") -> list[Column[Any]]:
    """For the rows of any model that has a `bridge`, or with an empty path for bridges."""

    def of_bridge(read: Callable[[Bridge], str]) -> Callable[[Any], str]:
        return lambda row: read(bridge) if (bridge := row.bridge if path else row) else ""

    link = of_bridge(Bridge.get_absolute_url)
    return [
        Column(
            "bridge" if path else "number",
            "Bridge",
            of_bridge(lambda bridge: bridge.number),
            f"{path}folded_number",
            link,
        ),
        Column("name", "Name", of_bridge(lambda bridge: bridge.name), Lower(f"{path}name")),
        Column(
            "district",
            "District",
            of_bridge(lambda bridge: str(bridge.district or "")),
            f"{path}district__folded_name",
            shown="with_room",
        ),
    ]


def _condition_column(name: Component) -> Column[Inspection]:
    """As text, since N is a rating too."""
    return Column(
        name,
        name.capitalize(),
        lambda inspection: "N" if (rated := inspection.conditions[name]) is None else str(rated),
        Coalesce(name, 10),
        tone=lambda inspection: "failed" * bool(critical_components({name: inspection.conditions[name]})),
    )


_INSPECTION_STATE = Case(When(correction__isnull=False, then=2), When(bridge__inspection=F("pk"), then=0), default=1)
INSPECTIONS: Listing[Inspection] = Listing(
    "inspections",
    [
        *bridge_columns(),
        Column("id", "Inspection", str, "number", Inspection.get_absolute_url),
        Column("inspected_on", "Inspected", lambda inspection: inspection.inspected_on),
        Column("inspector", "Inspector", lambda each: each.inspector, Lower("inspector"), shown="with_room"),
        *map(_condition_column, COMPONENTS),
        Column("state", "State", lambda each: each.state.capitalize(), _INSPECTION_STATE, tone=lambda each: each.state),
        Column("notes", "Notes", lambda inspection: inspection.notes, Lower("notes"), shown="in_exports"),
    ],
    "-inspected_on",
)

EVENTS: Listing[Event] = Listing(
    "audit-trail",
    [
        Column("at", "When", lambda event: event.at, "pk"),
        *bridge_columns()[:1],
        Column("by", "Who", lambda event: event.by_name, Lower("by_name")),
        Column("username", "Username", lambda event: event.by.username, "by__username", shown="in_exports"),
        Column("action", "Action", lambda event: event.action, shown="in_exports"),
        Column("summary", "What", lambda event: event.summary, link=lambda event: event.path),
        Column("reason", "Why", lambda event: event.reason),
    ],
    "-at",
)

REVISIONS: Listing[Revision] = Listing(
    "revisions",
    [
        *bridge_columns(),
        Column("number", "Revision", lambda each: f"Revision {each.number}", link=Revision.get_absolute_url),
        Column("created_at", "Saved", lambda revision: revision.created_at),
        Column("author", "By", lambda revision: display_name(revision.author), "author__username"),
        Column("note", "Note", lambda revision: revision.note),
    ],
    "-created_at",
)

ATTACHMENTS: Listing[Attachment] = Listing(
    "attachments",
    [
        Column("id", "Attachment", lambda attachment: attachment.pk, decimals=0),
        *bridge_columns()[:1],
        Column("name", "Name", lambda attachment: attachment.name),
        Column("size_bytes", "Bytes", lambda attachment: attachment.size_bytes, decimals=0),
        Column("sha256", "SHA-256", lambda attachment: attachment.sha256),
    ],
    "id",
)

ACCOUNTS: Listing[User] = Listing(
    "accounts",
    [
        Column(
            "username", "Username", lambda user: user.username, link=lambda user: reverse("account", args=[user.pk])
        ),
        Column("name", "Name", lambda user: user.get_full_name()),
        Column("email", "E-mail", lambda user: user.email),
        Column("roles", "Roles", lambda user: ", ".join(sorted(roles_of(user))) if user.is_active else "Shut"),
        Column("limits", "Limited to", limits_in_words),
        Column("last_login", "Last signed in", lambda user: user.last_login),
    ],
    "username",
)

TOKENS: Listing[Token] = Listing(
    "tokens",
    [
        Column("name", "Name", lambda token: token.name),
        Column("ending", "Ends in", lambda token: token.ending),
        Column("created_at", "Made", lambda token: token.created_at),
        Column("last_used_on", "Last used", lambda token: token.last_used_on),
        Column("revoked_at", "Revoked", lambda token: token.revoked_at),
    ],
    "-created_at",
)


class ProfileEntry(NamedTuple):
    name: str
    version: str
    description: str
    shipped: bool
    fault: str
    """Why it cannot be used, if it cannot."""


def profile_entries() -> list[ProfileEntry]:
    installed, entries = Library(), []
    for name in installed.names():
        try:
            profile = installed.checked(name)
            entries.append(ProfileEntry(name, profile.version, profile.description, is_shipped(name), ""))
        except InputError as error:
            entries.append(ProfileEntry(name, "", "", is_shipped(name), str(error)))
    return entries


PROFILES: Listing[ProfileEntry] = Listing(
    "profiles",
    [
        Column("name", "Profile", lambda entry: entry.name, link=lambda entry: reverse("profile", args=[entry.name])),
        Column("version", "Version", lambda entry: entry.version),
        Column("description", "Description", lambda entry: entry.description or entry.fault),
        Column(
            "origin",
            "From",
            lambda entry: "Faulty" if entry.fault else "Spanrate" if entry.shipped else "This agency",
            tone=lambda entry: "failed" if entry.fault else "draft",
        ),
    ],
    "name",
)


class VehicleEntry(NamedTuple):
    name: str
    category: str
    permit_type: str | None
    axles_kip: tuple[float, ...]
    spacings_ft: tuple[float, ...]
    """The least, where one varies."""
    gross_tons: float
    built_in: bool


def vehicle_entries() -> list[VehicleEntry]:
    return [
        VehicleEntry(
            name,
            vehicle.category,
            vehicle.permit_type,
            vehicle.train.axles_kip,
            vehicle.train.spacings_ft,
            vehicle.gross_tons,
            name in BUILT_IN,
        )
        for name, vehicle in library(Library().vehicles()).items()
    ]


def _vehicle_page(entry: VehicleEntry) -> str:
    return "" if entry.built_in else reverse("vehicle", query={"name": entry.name})


VEHICLES: Listing[VehicleEntry] = Listing(
    "vehicles",
    [
        Column("name", "Vehicle", lambda entry: entry.name, link=_vehicle_page),
        Column("category", "Category", lambda entry: words(", ".join(filter(None, entry[1:3])))),
        Column("axles_kip", "Axles, kip", lambda entry: written(list(entry.axles_kip))),
        Column("spacings_ft", "Least spacings, ft", lambda entry: written(list(entry.spacings_ft))),
        Column("gross_tons", "Weight, tons", lambda entry: entry.gross_tons, decimals=2),
        Column("origin", "From", lambda entry: "Spanrate" if entry.built_in else "This agency", tone=lambda _: "draft"),
    ],
    "-origin",
)
