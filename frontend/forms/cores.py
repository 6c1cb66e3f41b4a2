"""Core strengths, as they are typed or pasted from a laboratory's report."""

import re
from typing import Any

from django import forms

from frontend.forms.numbers import parse_number
from rating import InputError
from rating.provisions.cores import GREATEST_KSI, LEAST_KSI, core_working
from rating.records.working import Step

_PER_KSI = {"psi": 1000, "ksi": 1}
_THOUSANDS = re.compile(r"(?<![\d.])(\d{1,2}),(\d{3})(?!\d)")


class CoresForm(forms.Form):
    strengths = forms.CharField(
        label="Core strengths",
        max_length=2000,
        widget=forms.Textarea(attrs={"rows": 6}),
        help_text="Typed or pasted: one to a line, or with commas or spaces between. "
        "Give them as corrected for each core's diameter, length and moisture.",
        error_messages={"required": "Give the strengths of two cores or more."},
    )
    unit = forms.ChoiceField(label="Unit", choices=[(unit, unit) for unit in _PER_KSI])

    def __init__(self, data: Any) -> None:
        super().__init__(data, use_required_attribute=False)
        self.steps: list[Step] = []

    def clean(self) -> None:
        if self.errors:
            return
        try:
            self.steps = core_working(_strengths_ksi(self.cleaned_data["strengths"], self.cleaned_data["unit"]))
        except InputError as error:
            self.add_error("strengths", error.problems[0].message)
        except ValueError as error:
            self.add_error("strengths", str(error))


def _strengths_ksi(typed: str, unit: str) -> list[float]:
    text = _THOUSANDS.sub(r"\1\2", typed) if unit == "psi" else typed
    if unit == "ksi" and (
        unclear := next((each for each in text.split() if re.fullmatch(r"\d+,\d+[,;]?", each)), None)
    ):
        raise ValueError(f"“{unclear}” could be one strength or two. Write decimals with a point, and check the unit.")
    return [_strength_ksi(part, unit) for part in re.split(r"[\s,;]+", text) if part.lower() not in ("", unit)]


def _strength_ksi(typed: str, unit: str) -> float:
    other = next(each for each in _PER_KSI if each != unit)
    if typed.lower().endswith(other):
        raise ValueError(f"The strengths say {other}, but the unit chosen is {unit}. Give all in one unit.")
    try:
        value = parse_number(typed, unit)
    except ValueError:
        raise ValueError(f"“{typed[:30]}” is not a number. Give only the strengths.") from None
    if not LEAST_KSI <= value / _PER_KSI[unit] <= GREATEST_KSI:
        within = f"Give from {LEAST_KSI * _PER_KSI[unit]:g} to {GREATEST_KSI * _PER_KSI[unit]:g} {unit}."
        slip = f" If it is in {other}, choose that unit." * (LEAST_KSI <= value / _PER_KSI[other] <= GREATEST_KSI)
        raise ValueError(f"{value:g} is out of range. {within}{slip}")
    return value / _PER_KSI[unit]
