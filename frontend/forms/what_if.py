"""Which input a what-if varies, and over what range."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from django import forms

from frontend.forms.action import ActionForm
from frontend.forms.fields import as_typed
from frontend.forms.numbers import parse_number
from rating import NumericInput
from rating.formatting import listing
from rating.what_if.sweep import FEWEST_STEPS, MOST_STEPS, STEPS

_ENDS = ("low", "high")


class Option(NamedTuple):
    """An input as the list shows it, with what the range's fields say once it is picked."""

    input: NumericInput
    today: str
    allowed: str
    low: str
    high: str


def _number_input(placeholder: object = "") -> forms.TextInput:
    return forms.TextInput(attrs={"autocomplete": "off", "class": "number", "placeholder": placeholder})


class WhatIfForm(ActionForm):
    key = forms.ChoiceField(
        error_messages={
            "required": "Pick the input to vary.",
            "invalid_choice": "The bridge no longer has that input. Pick another.",
        }
    )
    low = forms.CharField(label="From", required=False, empty_value=None, widget=_number_input())
    high = forms.CharField(label="To", required=False, empty_value=None, widget=_number_input())
    steps = forms.IntegerField(
        required=False, widget=_number_input(STEPS), help_text=f"{FEWEST_STEPS} to {MOST_STEPS}, each a rating."
    )

    def __init__(self, inputs: Sequence[NumericInput], data: Any = None, initial: Any = None) -> None:
        super().__init__(data, initial=initial)
        self._options = {each.key: _option(each) for each in inputs}
        self.fields["key"].choices = [(key, key) for key in self._options]  # type: ignore[attr-defined]
        self.picked = self._options.get(self["key"].value())
        for end in _ENDS if self.picked else ():
            self.fields[end].widget.attrs["placeholder"] = getattr(self.picked, end)

    def groups(self) -> Iterator[tuple[str, list[Option]]]:
        for title, options in groupby(self._options.values(), lambda option: option.input.group):
            yield title, list(options)

    def ends(self) -> list[forms.BoundField]:
        return [self[end] for end in _ENDS]

    def clean_steps(self) -> int:
        steps: int | None = self.cleaned_data["steps"]
        return STEPS if steps is None else steps

    def clean(self) -> None:
        for end in _ENDS:
            if self.picked and (typed := self.cleaned_data.get(end)):
                try:
                    self.cleaned_data[end] = parse_number(typed, self.picked.input.unit)
                except ValueError as error:
                    self.add_error(end, str(error))


def _option(varied: NumericInput) -> Option:
    if varied.choices:
        allowed = f"Allowed: {listing(varied.choices, 'or')}"
    elif varied.least is not None and varied.greatest is not None:
        allowed = f"Allowed: {varied.range_written(varied.least, varied.greatest)}{', whole numbers' * varied.whole}"
    else:
        allowed = ""
    today = "not given" if varied.value is None else varied.written(varied.value)
    low, high = (as_typed(end, varied.unit) for end in varied.suggested)
    return Option(varied, today, allowed, low, high)
