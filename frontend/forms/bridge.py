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
from django.urls import reverse
from pydantic import ValidationError
from pydantic.fields import FieldInfo

from frontend.forms import tree
from frontend.forms.controls import Control, FormSection, Row, RowList, most_entries, placed
from frontend.forms.fields import LineField, PickField, field_for
from frontend.forms.grid import GridField, grid_text
from frontend.forms.reading import Reading
from frontend.forms.vehicle_choices import VehicleChoices
from rating import InputError
from rating.bridge_file.problems import Problem, parse_key
from rating.bridge_file.table import KeyInfo, locate, match
from rating.bridges import check_names, validate_bridge
from rating.form_layout import NAME, Condition, Entry, Rows, entries_of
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
        self._unasked: set[str] = set()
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
            bridge = validate_bridge(data)
            self.show(bridge.entry_problems())
            check_names(bridge)
        except InputError as error:
            self.show(error.problems)

    def add_error(self, field: str | None, error: Any) -> None:
        """What is out of sight is left out of the file, and so refuses nothing."""
        if field not in self._unasked:
            super().add_error(field, error)

    def show(self, problems: Iterable[Problem]) -> None:
        """Put each problem at its field or its list of rows, or else above the form."""
        given = list(problems)
        for problem in (*given, *self._other_readings(given)):
            item = self._reading.item_at(problem.key)
            name = _VEHICLES if problem.key[:2] == parse_key(_VEHICLES) else item and item.field.name
            if not name:
                self.add_error(None, str(problem))
            elif isinstance(item, Control) and isinstance(grid := item.field.field, GridField):
                if message := grid.mark(problem.key, self._in_form_words(problem.message)):
                    self.add_error(name, message)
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
            kind = str if entry.title == NAME.title or entry.switch else float
            described = FieldInfo(title=entry.title, default="") if entry.switch else FieldInfo(title=entry.title)
            info = KeyInfo(entry.key, described, kind, None, (), None, None)
        else:
            info = self._info(name)
        if (value := tree.get(earlier, parse_key(entry.key))) is not None:
            self.initial[name] = value
        shown = self.data if self.is_bound else self.initial
        if name == _VEHICLES:
            self.fields[name] = self._vehicle_field()
        elif name == _AGENCY:
            agencies = {agency: agency for agency in self.vehicles.profiles}
            self.initial[name] = value and (match(value, agencies) or value)
            self.fields[name] = PickField(
                info, agencies, shown.get(name), label=info.title, help_text=info.help, required=False
            )
        elif entry.grid_lines:
            self.initial[name] = grid_text(*(earlier.get(key) for key in (*entry.grid_lines, entry.key)))
            self.fields[name] = GridField(info, entry.grid_lines, most_entries(info), shown.get(name, ""))
        else:
            names = self._numbered(*entry.numbered) if entry.numbered else self._names(entry.names_from)
            self.fields[name] = field_for(info, entry, shown, name, names)
        if entry.catalogue:
            address = reverse("catalogue", args=[self.kind.name])
            picker = {"data-catalogue": f"{address}?entry={entry.key}", "data-fills": " ".join(entry.catalogue.symbols)}
            self.fields[name].widget.attrs |= picker
        if entry.title == NAME.title:
            self.fields[name].widget.attrs["data-known-as"] = shown.get(name, "")
        self.fields[name].disabled = bool(_NEW_ROW.search(name))  # so that it shows its default, whatever was posted
        applies = self._holds(entry.only_if, prefix)
        if not applies:
            self._unasked.add(name)
        return Control(self[name], entry, info, applies)

    def _holds(self, condition: Condition | None, prefix: str) -> bool:
        return condition is None or self[f"{prefix}{condition[0]}"].value() in condition[1]

    def _numbered(self, count_key: str, noun: str) -> list[str]:
        """As the form shows the count or, if it does not, as the file has it."""
        typed = str(self.data.get(count_key, tree.get(self.start, parse_key(count_key)))).strip()
        count = min(int(typed), self._info(count_key).greatest or 0) if typed.isdecimal() and len(typed) < 9 else 0
        return [f"{noun}_{number}" for number in range(1, int(count) + 1)]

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
        if self.is_bound and not _NEW_ROW.search(name):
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
        applies = self._holds(layout.only_if, prefix)
        if not applies:
            self._unasked |= {control.field.name for row in rows for control in row.controls}
        return RowList(self[name], layout, info, rows, blank, stand_in, max([len(known), *numbers]) + 1, applies)

    def _row(self, layout: Rows, prefix: str, ordinal: int, place: int | str | None, earlier: dict[str, Any]) -> Row:
        shown = earlier | _switches(layout, earlier)
        controls = [self._control(item, prefix, shown) for item in layout.entries]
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

    def _other_readings(self, problems: Sequence[Problem]) -> list[Problem]:
        """If only readings were refused, those that entry refuses too, so that a grid is mended in one go."""
        items = (self._reading.item_at(problem.key) for problem in problems)
        if not problems or not all(item and isinstance(item.field.field, GridField) for item in items):
            return []
        try:
            return list(self.kind.schema.model_validate(self._reading.data).entry_problems())
        except ValidationError:
            return []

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


def _switches(layout: Rows, row: dict[str, Any]) -> dict[str, str]:
    """Each is set so that the row's values are in view."""
    entries = list(entries_of(layout.entries))
    needed = {entry.only_if[0]: entry.only_if[1][0] for entry in entries if entry.only_if and entry.key in row}
    return {entry.key: needed.get(entry.key, next(iter(entry.switch))) for entry in entries if entry.switch}


def _as_rows(layout: Rows, value: Any) -> Iterator[tuple[int | str, dict[str, Any]]]:
    """Each row of the starting data, by its position or name, with a key for each of its fields."""
    if isinstance(value, dict):
        yield from ((name, {**row, NAME.key: name}) for name, row in value.items())
        return
    keys = [_entry(item).key for item in layout.entries]
    for position, row in enumerate(value or ()):
        yield position, row if isinstance(row, dict) else dict(zip(keys, row, strict=False))
