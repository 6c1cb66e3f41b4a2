"""The form of any structure type, built from the type's layout and schema.

A field is named by its dotted key, as `structure.bars.2.spacing_in`; a named entry is numbered like any other row. Keys
that the layout does not show are kept.
"""

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any

from django import forms
from django.forms import BoundField
from django.http import QueryDict
from pydantic import Field

from frontend.forms import tree
from frontend.forms.controls import Control, FormSection, Row, RowList, placed
from frontend.forms.fields import LineField, PickField, field_for
from frontend.forms.reading import Reading
from frontend.forms.vehicle_choices import VehicleChoices
from rating import InputError
from rating.bridge_file.problems import Problem, parse_key
from rating.bridge_file.table import KeyInfo, locate, match
from rating.bridges import check_names, validate_bridge
from rating.form_layout import NAME, Entry, Rows
from rating.structure_type import StructureType

_NEW_ROW = re.compile(r"__row\d+__")
_ROW_NUMBER = re.compile(r"\.([1-9]\d{0,5})(?=\.)")
_VEHICLES, _AGENCY = "rating.vehicles", "rating.agency"


class BridgeForm(forms.Form):
    note = forms.CharField(label="What changed, and why", required=False, max_length=500)

    def __init__(self, kind: StructureType[Any], start: dict[str, Any], data: QueryDict | None) -> None:
        super().__init__(data, use_required_attribute=False)
        self.kind, self.start, self.vehicles = kind, start, VehicleChoices(start)
        self._posted_rows: dict[str, set[int]] = defaultdict(set)
        for name in self.data:
            for number in _ROW_NUMBER.finditer(name):
                self._posted_rows[name[: number.start()]].add(int(number[1]))
        self.sections = [
            FormSection(section, self._items(section.items), self._items(section.folded)) for section in kind.form
        ]

    def entered(self) -> dict[str, Any]:
        """The bridge file's data as the form now has it, without what could not be read."""
        if not self.is_bound:
            return self.start
        self.is_valid()  # reads the fields, once
        return self._reading.data

    def clean(self) -> None:
        data = self.entered()
        if data["rating"].get("vehicles") == []:
            self.add_error(_VEHICLES, "Tick at least one.")
        for name, message in self._reading.faults.items():
            if name not in self.errors:
                self.add_error(name, message)
        try:
            check_names(validate_bridge(data))
        except InputError as error:
            self.show(error.problems)

    def show(self, problems: Iterable[Problem]) -> None:
        """Put each problem at its field or its list of rows, or else above the form."""
        for problem in problems:
            item = self._reading.item_at(problem.key)
            name = _VEHICLES if problem.key[:2] == parse_key(_VEHICLES) else item and item.field.name
            if not name:
                self.add_error(None, str(problem))
            elif isinstance(item, RowList) and item.info.required and not any(row.filled for row in item.rows):
                self.add_error(name, f"Required. Give at least one {item.layout.noun}.")
            elif name not in self.errors:
                self.add_error(name, self._in_form_words(problem.message))

    def faulty_fields(self) -> list[tuple[str, BoundField]]:
        return [(place, item.field) for place, item in self._placed() if item.field.errors]

    @property
    def default_sets_json(self) -> str:
        return json.dumps(self.vehicles.default_sets)

    # Building the fields

    def _items(self, layout: Sequence[str | Entry | Rows]) -> list[Control | RowList]:
        return [
            self._row_list(item, "", self.start) if isinstance(item, Rows) else self._control(item, "", self.start)
            for item in layout
        ]

    def _info(self, name: str) -> KeyInfo:
        info = locate(self.kind.schema, parse_key(_NEW_ROW.sub("1", name)))[1]
        if info is None:
            raise LookupError(f"The layout of {self.kind.name} names {name}, which its schema lacks")
        return info

    def _control(self, item: str | Entry, prefix: str, earlier: dict[str, Any]) -> Control:
        entry = _entry(item)
        name = f"{prefix}{entry.key}"
        if entry.title:
            info = KeyInfo(
                entry.key, Field(title=entry.title), str if entry.title == NAME.title else float, None, (), None, None
            )
        else:
            info = self._info(name)
        if (value := tree.get(earlier, parse_key(entry.key))) is not None:
            self.initial[name] = value
        shown = self.data if self.is_bound else self.initial
        if name == _VEHICLES:
            self.fields[name] = self._vehicle_field()
        elif name == _AGENCY:
            names = {agency: agency for agency in self.vehicles.profiles}
            self.initial[name] = value and (match(value, names) or value)
            self.fields[name] = PickField(
                info, names, shown.get(name), label=info.title, help_text=info.help, required=False
            )
        else:
            self.fields[name] = field_for(info, entry, shown, name, self._names(entry.names_from))
        if entry.title == NAME.title:
            self.fields[name].widget.attrs["data-known-as"] = shown.get(name, "")
        self.fields[name].disabled = bool(_NEW_ROW.search(name))  # so that it shows its default, whatever was posted
        return Control(self[name], entry, info)

    def _names(self, key: str) -> list[str]:
        """Those of a table of named entries, as the form shows them."""
        if not self.is_bound:
            return list(tree.get(self.start, parse_key(key)) or ()) if key else []
        typed = (self.data.get(f"{key}.{number}.{NAME.key}", "").strip() for number in sorted(self._posted_rows[key]))
        return list(filter(None, typed))

    def _vehicle_field(self) -> forms.Field:
        self.initial[_VEHICLES] = self.vehicles.ticked
        return forms.MultipleChoiceField(
            label="Vehicles", choices=self.vehicles.by_category(), required=False, widget=forms.CheckboxSelectMultiple
        )

    def _row_list(self, layout: Rows, prefix: str, earlier: dict[str, Any]) -> RowList:
        name = f"{prefix}{layout.key}"
        info, known = self._info(name), dict(enumerate(_as_rows(layout, tree.get(earlier, parse_key(layout.key))), 1))
        if self.is_bound:
            numbers = sorted(self._posted_rows[name])
        else:
            numbers = list(range(1, max(len(known), layout.start_with_one) + 1))
        rows = [
            self._row(layout, f"{name}.{number}.", ordinal, *known.get(number, (None, {})))
            for ordinal, number in enumerate(numbers, 1)
        ]
        stand_in = f"__row{name.count('.')}__"  # differs between a list and those within it
        blank = self._row(layout, f"{name}.{stand_in}.", 0, None, {})
        self.fields[name] = forms.Field(label=layout.title or info.title, required=False, disabled=True)
        return RowList(self[name], layout, info, rows, blank, stand_in, max([len(known), *numbers]) + 1)

    def _row(self, layout: Rows, prefix: str, ordinal: int, place: int | str | None, earlier: dict[str, Any]) -> Row:
        controls = [self._control(item, prefix, earlier) for item in layout.entries]
        for control in controls if layout.as_table else ():
            control.field.help_text = ""  # the table gives it once
            control.field.field.widget.attrs["aria-label"] = f"{control.heading}, {layout.noun} {ordinal}"
        return Row(controls, [self._row_list(inner, prefix, earlier) for inner in layout.within], earlier, place)

    # Reading them

    @cached_property
    def _reading(self) -> Reading:
        items = [item for section in self.sections for item in (*section.items, *section.folded)]
        of_keys = [item for item in items if item.field.name != _VEHICLES]
        reading = Reading(self.kind, self.start, of_keys, self.cleaned_data)
        vehicles = self.vehicles.listed(self.cleaned_data.get(_VEHICLES, []), reading.data)
        tree.put(reading.data.setdefault("rating", {}), ("vehicles",), vehicles)
        return reading

    def _placed(self) -> Iterator[tuple[str, Control | RowList]]:
        for section in self.sections:
            yield from placed(section.layout.title, [*section.items, *section.folded])

    def _in_form_words(self, message: str) -> str:
        """The file's keys, as the labels that the form gives them."""
        return re.sub(
            r"\b[a-z]+(_[a-z0-9]+)+\b", lambda key: self._wording.get(key[0], key[0].replace("_", " ")), message
        )

    @cached_property
    def _wording(self) -> dict[str, str]:
        """A name that the engineer typed stays as she typed it."""
        fields = self.fields.items()
        texts = (
            name for name, field in fields if isinstance(field, LineField) or "data-names-from" in field.widget.attrs
        )
        labels = {name.rpartition(".")[2]: str(field.label).lower() for name, field in reversed(fields)}
        return {word: word for name in texts for word in self.data.get(name, "").split()} | labels


def _entry(item: str | Entry) -> Entry:
    return Entry(item) if isinstance(item, str) else item


def _as_rows(layout: Rows, value: Any) -> Iterator[tuple[int | str, dict[str, Any]]]:
    """Each row of the starting data, by its position or name, with a key for each of its fields."""
    if isinstance(value, dict):
        yield from ((name, {**row, NAME.key: name}) for name, row in value.items())
        return
    keys = [_entry(item).key for item in layout.entries]
    for position, row in enumerate(value or ()):
        yield position, row if isinstance(row, dict) else dict(zip(keys, row, strict=False))
