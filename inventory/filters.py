"""Filters that live in the URL, for pages and the API alike."""

from typing import Any, ClassVar

import django_filters as filters
from django import forms
from django.db.models import F, QuerySet
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field

from inventory.locations import NONE, folded
from inventory.search import matching
from rating.structures import STRUCTURE_TYPES


@extend_schema_field(OpenApiTypes.INT)
class IdFilter(filters.Filter):
    field_class = forms.IntegerField

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, min_value=1, max_value=10**15, **options)


class YesNoFilter(filters.ChoiceFilter):
    """A slip such as `ture` is refused, where a plain boolean filter would ignore it."""

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, choices=[("true", "Yes"), ("false", "No")], **options)

    def filter(self, qs: QuerySet[Any], value: Any) -> QuerySet[Any]:
        return super().filter(qs, {"true": True, "false": False}.get(value))


class ByBridge(filters.FilterSet):
    """For bridges, or any records that belong to one."""

    PATH: ClassVar[str] = "bridge__"

    q = filters.CharFilter(method="_search", label="Number or name")
    district = filters.CharFilter(method="_in_area", label="District", help_text=f"Its name, or `{NONE}` for none.")
    county = filters.CharFilter(method="_in_area", label="County")
    owner = filters.CharFilter(method="_in_area", label="Owner")
    type = filters.ChoiceFilter(
        method="_of_type", label="Type", choices=[(name, kind.title) for name, kind in STRUCTURE_TYPES.items()]
    )
    bridge = IdFilter(method="_of_bridge", label="Bridge", help_text="Its `id`.")

    def _search(self, rows: QuerySet[Any], _name: str, words: str) -> QuerySet[Any]:
        return matching(rows, words, self.PATH)

    def _in_area(self, rows: QuerySet[Any], kind: str, name: str) -> QuerySet[Any]:
        return rows.filter(**{f"{self.PATH}{kind}__folded_name": None if name == NONE else folded(name)})

    def _of_type(self, rows: QuerySet[Any], _name: str, type_name: str) -> QuerySet[Any]:
        return rows.filter(**{f"{self.PATH}structure_type": type_name})

    def _of_bridge(self, rows: QuerySet[Any], _name: str, bridge_id: int) -> QuerySet[Any]:
        return rows.filter(**{f"{self.PATH}id": bridge_id})


class RevisionFilter(ByBridge):
    number = IdFilter(label="Revision", help_text="Its number within the bridge.")


class EventFilter(ByBridge):
    action = filters.CharFilter(label="Action")
    since = filters.DateFilter("at", "date__gte", label="From")
    until = filters.DateFilter("at", "date__lte", label="To")


class InspectionFilter(ByBridge):
    state = filters.ChoiceFilter(
        method="_in_state",
        label="State",
        choices=[(name, name.title()) for name in ("current", "earlier", "superseded")],
    )

    def _in_state(self, inspections: QuerySet[Any], _name: str, state: str) -> QuerySet[Any]:
        if state == "earlier":
            return inspections.filter(correction=None).exclude(bridge__inspection=F("pk"))
        return (
            inspections.filter(bridge__inspection=F("pk"))
            if state == "current"
            else inspections.exclude(correction=None)
        )
