"""An agency profile's form. It shows the values in force, and writes those that differ from the profile extended."""

import re
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from django import forms
from django.contrib.auth.models import User
from django.forms import BoundField

from frontend.forms import tree
from frontend.forms.action import ActionForm
from frontend.forms.fields import as_typed, field_for
from frontend.forms.numbers import parse_number
from inventory import practice
from inventory.errors import RefusedError
from rating.bridge_file.problems import Key, dotted, parse_key
from rating.bridge_file.reading import parse_toml
from rating.bridge_file.table import KeyInfo, keys_of, locate, match
from rating.bridge_file.writing import write_toml
from rating.form_layout import Entry
from rating.profiles.library import NATIONAL, Library
from rating.profiles.schema import ByYear, Cited, Profile
from rating.vehicles import library

_VEHICLE_LISTS = {"lrfr.vehicles": "Rated by default in LRFR", "lfr.vehicles": "Rated by default in LFR"}
_POSTING = ("level", "emergency_level", "below_rf", "closing_tons", "reduce_lrfr_loads", "vehicles")
_CITED_TABLES = {
    "lrfr.permanent": "LRFR: permanent loads",
    "lrfr.live": "LRFR: live loads",
    "lrfr.service_ii": "LRFR: live load on steel at Service II",
    "lrfr": "LRFR: condition",
    "lfr": "LFR",
    "lfr.overload": "LFR: live load on steel at overload",
    "materials": "Unknown materials, ksi from a year",
}
_BY_VEHICLE = ("lrfr", "by_vehicle")


class _ValuesField(forms.CharField):
    """One number, or pairs written `1000: 1.30, 5000: 1.45`."""

    def to_python(self, value: Any) -> Any:
        typed = super().to_python(value)
        try:
            pairs = [[parse_number(part) for part in pair.split(":")] for pair in re.split("[,;]", typed or "") if pair]
        except ValueError:
            pairs = [[]]
        if [len(pair) for pair in pairs] == [1]:
            return pairs[0][0]
        if any(len(pair) != 2 for pair in pairs):
            raise forms.ValidationError("Give one number, or pairs such as 1000: 1.30, 5000: 1.45.")
        return pairs or None


@dataclass(frozen=True)
class CitedRow:
    title: str
    key: Key
    value: BoundField
    source: BoundField
    confirmed: BoundField


class ProfileForm(ActionForm):
    name = forms.CharField(max_length=60, help_text="Bridges name the profile by it, so it cannot change later.")

    def __init__(self, data: Any, name: str = "", extends: str = NATIONAL) -> None:
        """With no name, a new profile that extends another."""
        super().__init__(data)
        installed = Library()
        self._text = installed.profile_text(name) if name else ""
        self._own: dict[str, Any] = parse_toml(self._text) if name else {"extends": extends}
        self.saved_as, self.extends = name, match(self._own.get("extends", NATIONAL), installed.names()) or NATIONAL
        profile = installed.checked(name or self.extends)
        self._in_force = profile.model_dump(mode="json") | ({} if name else {"version": "1", "description": ""})
        self._inherited = installed.checked(self.extends).model_dump(mode="json")
        self._vehicles = library(profile.vehicle)
        if name:
            del self.fields["name"]
        self.sections = {
            "Profile": [*([] if name else [self["name"]]), *map(self._plain, ("version", "description"))],
            "Vehicles": [
                self._plain(key) for key in (*_VEHICLE_LISTS, "lrfr.rate_all_as_design", "lrfr.tire_pressure_psi")
            ],
            "Posting": [self._plain(f"posting.{key}") for key in _POSTING],
        }
        self.cited = {title: self._cited_rows(parse_key(key)) for key, title in _CITED_TABLES.items()}
        self.cited["LRFR: one vehicle's own live-load factor"] = [
            self._cited_row(vehicle, (*_BY_VEHICLE, vehicle))
            for vehicle, known in self._vehicles.items()
            if known.category != "design"
        ]

    def save(self, user: User) -> bool:
        return self.attempt(lambda **typed: self._save(user, typed))

    def _save(self, user: User, typed: dict[str, Any]) -> None:
        if not self.saved_as and match(typed["name"], Library().names()):
            raise RefusedError("There is already a profile of this name.", "name")
        own = deepcopy(self._own)
        tree.put(own, ("version",), typed["version"])
        tree.put(own, ("description",), typed["description"])
        for field in (*self.sections["Vehicles"], *self.sections["Posting"]):
            self._put(own, parse_key(field.name), typed[field.name], field.name)
        for row in (row for rows in self.cited.values() for row in rows):
            self._put(own, row.key, self._cited_value(row, typed), row.value.name)
        self.saved_as = practice.save_profile(self.saved_as or typed["name"], write_toml(own, self._text), user)

    def _put(self, own: dict[str, Any], key: Key, value: Any, field_name: str) -> None:
        if _same(value, tree.get(self._in_force, key)):
            return
        inherited = tree.get(self._inherited, key)
        if value is None and inherited is not None:
            raise RefusedError(f"{self.extends} gives this a value, which can be changed but not removed.", field_name)
        tree.put(own, key, None if _same(value, inherited) else value)

    def _cited_value(self, row: CitedRow, typed: dict[str, Any]) -> dict[str, Any] | None:
        values, source = typed[row.value.name], typed[row.source.name]
        if values is None:
            return None
        name = (
            "from_year" if self._info(row.key).table is ByYear else "by_adtt" if isinstance(values, list) else "value"
        )
        inherited = tree.get(self._inherited, row.key) or {}
        if not source:
            raise RefusedError("Name the source of this value: the working prints it.", row.source.name)
        if source == inherited.get("source") and values != inherited.get(name):
            raise RefusedError("That source gives another value. Name the source of yours.", row.source.name)
        return {name: values, "source": source, "confirmed": typed[row.confirmed.name]}

    def _info(self, key: Key) -> KeyInfo:
        info = locate(Profile, key)[1]
        assert info is not None
        return info

    def _plain(self, name: str) -> BoundField:
        info = self._info(parse_key(name))
        self.initial[name] = tree.get(self._in_force, parse_key(name))
        if info.container:
            self.fields[name] = forms.MultipleChoiceField(
                label=_VEHICLE_LISTS.get(name, info.title),
                help_text=info.help,
                required=False,
                choices=[(vehicle, vehicle) for vehicle in self._vehicles],
                widget=forms.CheckboxSelectMultiple,
            )
        else:
            self.fields[name] = field_for(info, Entry(name), self.initial, name)
            self.fields[name].label = ", ".join(filter(None, (info.title, info.unit)))
        return self[name]

    def _cited_rows(self, key: Key) -> list[CitedRow]:
        table = self._info(key).table
        assert table is not None
        cited = (info for info in keys_of(table).values() if info.table and issubclass(info.table, Cited))
        return [self._cited_row(info.title, (*key, info.name)) for info in cited if not info.container]

    def _cited_row(self, title: str, key: Key) -> CitedRow:
        name, entry = dotted(key), tree.get(self._in_force, key) or {}
        pairs = entry.get("by_adtt") or entry.get("from_year")
        shown = ", ".join(f"{as_typed(at)}: {as_typed(value)}" for at, value in pairs) if pairs else entry.get("value")
        fields = {
            name: _ValuesField(required=False, initial=shown),
            f"{name}.source": forms.CharField(required=False, max_length=200, initial=entry.get("source")),
            f"{name}.confirmed": forms.BooleanField(required=False, initial=entry.get("confirmed", True)),
        }
        for field, part in zip(fields.values(), ("value", "source", "source checked"), strict=True):
            field.label = field.widget.attrs["aria-label"] = f"{title}: {part}"
        self.fields |= fields
        return CitedRow(title, key, *(self[each] for each in fields))


def _same(typed: Any, known: Any) -> bool:
    """Lists of vehicles are sets, and a cited value leaves out what it does not have."""
    if isinstance(typed, list) and isinstance(known, list):
        return set(typed) == set(known)
    if isinstance(known, dict):
        return bool(typed == {key: value for key, value in known.items() if value is not None})
    return bool(typed == known)


class ProfileFileForm(ActionForm):
    file = forms.FileField(label="Profile file (TOML)", help_text="The file's name becomes the profile's.")
