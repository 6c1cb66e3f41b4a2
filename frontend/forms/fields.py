"""Django fields for keys of the schema. They read what was typed; the schema judges it."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from django import forms

from frontend.forms.numbers import parse_number, parse_numbers, parse_size, spell_out_runs
from rating.bridge_file.table import KeyInfo
from rating.form_layout import Entry
from rating.formatting import feet_and_inches, words

_LOAD_KINDS = ("dc1", "dc2", "dw")


class NumberField(forms.CharField):
    def __init__(self, info: KeyInfo, **options: Any) -> None:
        hint = "" if info.default in (None, ()) else as_typed(info.default)
        widget = forms.TextInput(attrs={"placeholder": hint, "autocomplete": "off", "class": "number"})
        super().__init__(empty_value=None, widget=widget, **options)
        self.info = info

    def to_python(self, value: Any) -> Any:
        typed = super().to_python(value)
        if typed is None:
            return None
        try:
            numbers = self.parse(typed)
        except ValueError as error:
            raise forms.ValidationError(str(error)) from None
        plain = list(map(as_written, numbers))
        return plain if self.info.container else plain[0]

    def parse(self, typed: str) -> list[float]:
        if not self.info.container:
            return [parse_number(typed, self.info.unit)]
        return parse_numbers(spell_out_runs(typed) if self.info.kind is int else typed, self.info.unit)

    def prepare_value(self, value: Any) -> Any:
        return value if value is None or isinstance(value, str) else as_typed(value, self.info.unit)


class SizeField(NumberField):
    def parse(self, typed: str) -> list[float]:
        return parse_size(typed, self.info.unit)

    def prepare_value(self, value: Any) -> Any:
        return " x ".join(map(as_typed, value)) if isinstance(value, list) else value


class LineField(forms.CharField):
    def prepare_value(self, value: Any) -> Any:
        """A browser would join the lines of a text from a file without even a space."""
        return value.replace("\n", " ") if isinstance(value, str) else value


class PickField(forms.CharField):
    """A list to pick from. A value from a file that is not on it is kept, and offered too."""

    def __init__(self, info: KeyInfo, choices: Mapping[str, str], current: object, **options: Any) -> None:
        if info.default is not None:
            empty = f"{_choice_label(info.default)} (default)"
        else:
            empty = "Choose…" if info.required else "—"
        listed = {"": empty, **choices}
        if current is not None:
            listed.setdefault(str(current), str(current))
        super().__init__(empty_value=None, widget=forms.Select(choices=list(listed.items())), **options)
        self.info = info

    def to_python(self, value: Any) -> Any:
        picked = super().to_python(value)
        return int(picked) if self.info.kind is int and picked and picked.isdecimal() and len(picked) < 9 else picked


def as_written(number: float) -> float:
    """Whole numbers are written without a point, as a person would."""
    return int(number) if number.is_integer() and abs(number) < 1e15 else number


def as_typed(value: Any, unit: str = "") -> str:
    """A length that has no short decimal goes back to the feet and inches in which it was typed."""
    if isinstance(value, list | tuple):
        return ", ".join(as_typed(each, unit) for each in value)
    if unit == "ft" and round(value, 3) != value and abs(value * 192 - round(value * 192)) < 2e-4:
        return feet_and_inches(value)
    return f"{value:f}".rstrip("0").rstrip(".")


def field_for(
    info: KeyInfo, entry: Entry, values: Mapping[str, Any], name: str, names: Iterable[str] = ()
) -> forms.Field:
    """`values` holds what the form shows now, by field name, and `names` those that the entry may pick."""
    options: dict[str, Any] = {"label": info.title, "help_text": info.help, "required": False}
    field: forms.Field
    if entry.choices_by:
        lists = {key: list(choices.items()) for key, choices in entry.choices_for.items()}
        every = {value: label for choices in entry.choices_for.values() for value, label in choices.items()}
        field = PickField(info, every, values.get(name), **options)
        field.widget.attrs |= {"data-choices-by": " ".join(entry.choices_by), "data-choices": json.dumps(lists)}
    elif entry.names_from:
        field = PickField(info, {each: each for each in names}, values.get(name), **options)
        field.widget.attrs["data-names-from"] = entry.names_from
    elif entry.numbered:
        field = PickField(info, {each: _choice_label(each) for each in names}, values.get(name), **options)
        field.help_text = ""  # the schema's says how to spell it
        field.widget.attrs |= {"data-counted-by": entry.numbered[0], "data-noun": entry.numbered[1]}
    elif entry.switch:
        field = forms.CharField(widget=forms.Select(choices=list(entry.switch.items())), **options)
    elif entry.size:
        field = SizeField(info, **options)
    elif info.choices:
        labels = {str(choice): _choice_label(choice) for choice in info.choices}
        field = PickField(info, labels, values.get(name), **options)
    elif info.kind is bool:
        field = forms.BooleanField(initial=info.default, **options)
    elif info.kind is str:
        field = LineField(empty_value=None, widget=forms.TextInput(attrs={"autocomplete": "off"}), **options)
    else:
        field = NumberField(info, **options)
    if info.choices or entry.choices_by:
        field.widget.attrs["data-default"] = "" if info.default is None else str(info.default)
    if info.required or entry.required:
        field.widget.attrs["aria-required"] = "true"
    return field


def _choice_label(choice: str | int) -> str:
    text = words(str(choice))
    return text.upper() if text in _LOAD_KINDS else text[0].upper() + text[1:]
