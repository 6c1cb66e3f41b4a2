"""An inspection's loss records, asked for as the bridge's own form asks for them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.http import QueryDict

from frontend.forms.bridge import BridgeForm
from frontend.forms.controls import RowList
from rating import InputError
from rating.form_layout import Rows, Section
from rating.losses.entries import LOSSES, Entry, bridge_with, data_with
from rating.structure_type import StructureType


class LossesForm(BridgeForm):
    def __init__(
        self, kind: StructureType[Any], structure: dict[str, Any], start: Mapping[int, Entry], data: QueryDict | None
    ) -> None:
        """`structure` is the data of the bridge's file, and `start` the losses to begin with, by number."""
        section, rows = next((each, item) for each in kind.form for item in _items(each) if _is_losses(item))
        assert isinstance(rows, Rows)
        only = Section("Section loss", [replace(rows, noun="record", title="")], hint=section.hint)
        super().__init__(replace(kind, form=(only,)), data_with(structure, list(start.values())), data)
        self._structure, self._numbers = structure, list(start)
        for name in self.fields:
            if name.endswith(".location"):
                self[name].label = "Where, in words"  # a file's label also asks which inspection it was

    def entered(self) -> dict[str, Any]:
        return data_with(self._structure, super().entered().get(LOSSES, ()))

    def entries(self) -> list[Entry]:
        return list(self.entered().get(LOSSES, ()))

    def numbered(self) -> list[tuple[int | None, Entry]]:
        """Each with the number of the loss that its row started as."""
        [rows] = self.sections[0].items
        assert isinstance(rows, RowList)
        places = (row.earlier_place for row in rows.rows if row.filled)
        numbers = (self._numbers[place] if isinstance(place, int) else None for place in places)
        return list(zip(numbers, self.entries(), strict=True))

    def clean(self) -> None:
        super().clean()
        if not self.errors:
            try:
                bridge_with(self._structure, self.entries())
            except InputError as error:
                self.show(error.problems)


def without_losses(kind: StructureType[Any], hint: str) -> StructureType[Any]:
    """The type with a form that gives the hint where it would ask for the losses."""

    def stripped(section: Section) -> Section:
        items, folded = ([item for item in part if not _is_losses(item)] for part in (section.items, section.folded))
        return replace(section, items=items, folded=folded, hint=hint)

    return replace(kind, form=[stripped(each) if any(map(_is_losses, _items(each))) else each for each in kind.form])


def _items(section: Section) -> list[object]:
    return [*section.items, *section.folded]


def _is_losses(item: object) -> bool:
    return isinstance(item, Rows) and item.key == LOSSES
