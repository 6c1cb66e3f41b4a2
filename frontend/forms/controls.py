"""The parts of a bridge's form, as its templates show them."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from django.forms import BoundField

from rating.bridge_file.table import KeyInfo
from rating.form_layout import Entry, Rows, Section


@dataclass(frozen=True)
class Control:
    field: BoundField
    entry: Entry
    info: KeyInfo
    applies: bool = True
    """False where its `only_if` does not hold."""

    @property
    def required(self) -> bool:
        return self.info.required or self.entry.required

    @property
    def filled(self) -> bool:
        if self.entry.switch or not self.applies:
            return False
        value = self.field.value()
        return bool(self.field.errors) or (value not in (None, "") and value != self.info.default)

    @property
    def heading(self) -> str:
        return f"{self.info.title}, {self.info.unit}" if self.info.unit else self.info.title

    @property
    def column_json(self) -> str:
        """What a script needs to label this column's cells, and to find it among pasted headings."""
        names = [self.info.title, self.entry.key, *self.entry.headings]
        column = {"title": self.info.title, "heading": self.heading, "unit": self.info.unit, "names": names}
        return json.dumps(column | {"numeric": self.info.kind in (int, float), "required": self.required})


@dataclass(frozen=True)
class Row:
    controls: list[Control]
    lists: list["RowList"]
    earlier: dict[str, Any]
    """Its keys in the starting data; none if it was added."""
    earlier_place: int | str | None
    """Its position or its name there."""

    @property
    def filled(self) -> bool:
        inner = (row for each in self.lists if each.applies for row in each.rows)
        return any(control.filled for control in self.controls) or any(row.filled for row in inner)

    @property
    def faulty(self) -> list[BoundField]:
        return [control.field for control in self.controls if control.field.errors]


@dataclass(frozen=True)
class RowList:
    field: BoundField
    """Takes no input. It holds the errors of the list as a whole."""
    layout: Rows
    info: KeyInfo
    rows: list[Row]
    blank_row: Row
    stand_in: str
    """What the blank row has for a number in its fields' names."""
    next_number: int
    """Rows of the starting data keep their numbers; added rows get higher ones."""
    applies: bool = True

    @property
    def filled(self) -> bool:
        return bool(self.rows or self.field.errors)

    @property
    def named(self) -> bool:
        return self.info.container is dict

    @property
    def most_rows(self) -> int:
        return most_entries(self.info)


@dataclass(frozen=True)
class FormSection:
    layout: Section
    items: list[Control | RowList]
    folded: list[Control | RowList]

    @property
    def unfolded(self) -> bool:
        """Also where an error in view may be mended by a folded option. What has required keys is no mere option."""
        options = [item for item in self.folded if isinstance(item, Control)]
        faulty = any(isinstance(item, Control) and item.field.errors for item in self.items)
        may_mend = faulty and bool(options) and not any(option.required for option in options)
        return may_mend or any(item.filled for item in self.folded)


def most_entries(info: KeyInfo) -> int:
    return next(int(rule.max_length) for rule in info.field.metadata if hasattr(rule, "max_length"))


def placed(place: str, items: Iterable[Control | RowList]) -> Iterator[tuple[str, Control | RowList]]:
    """These items and all within their rows, each with where it stands, in words."""
    for item in items:
        yield place, item
        if isinstance(item, RowList):
            for ordinal, row in enumerate(item.rows, 1):
                yield from placed(f"{place}, {item.layout.noun} {ordinal}", [*row.controls, *row.lists])
