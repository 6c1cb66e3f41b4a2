"""From the fields of a bridge's form to the data of its file, and from a key of that data back to its field."""

from collections.abc import Iterable
from copy import deepcopy
from typing import Any

from frontend.forms import tree
from frontend.forms.basis import surviving_basis
from frontend.forms.controls import Control, Row, RowList
from frontend.forms.grid import GridField
from rating.bridge_file.problems import Key, parse_key
from rating.bridge_file.table import locate, match
from rating.form_layout import NAME
from rating.structure_type import StructureType


class Reading:
    def __init__(
        self,
        kind: StructureType[Any],
        start: dict[str, Any],
        items: list[Control | RowList],
        cleaned: dict[str, Any],
    ) -> None:
        self._cleaned = cleaned
        self._moved_rows: dict[Key, Key] = {}
        self._earlier_lists: set[Key] = set()
        self._items: dict[Key, Control | RowList] = {}
        self.faults: dict[str, str] = {}
        """By field, what the schema would not see: a file cannot hold it, or may leave it out."""
        self.data: dict[str, Any] = deepcopy({"format": 1} | start)
        self.data["structure"] = {"type": kind.name} | self.data.get("structure", {})
        self._enter(items, self.data, (), ())
        self._settle_tables(kind, {parse_key(item.field.name)[:-1] for item in items})
        basis = surviving_basis(start, self.data, self._moved_rows, self._earlier_lists)
        tree.put(self.data, ("structure", "basis"), basis or None)

    def item_at(self, key: Key) -> Control | RowList | None:
        """Where a problem with this key belongs. One with a row as a whole goes to the row's first field."""
        in_a_list = key[:-1] if key and isinstance(key[-1], int) else key
        in_a_grid = key[:-2] if key[2:] and isinstance(key[-2], int) and isinstance(key[-1], int) else key
        return self._items.get(key) or self._items.get(in_a_list) or self._items.get(in_a_grid)

    def _enter(
        self, items: Iterable[Control | RowList], table: dict[str, Any], at: Key, earlier_at: Key | None
    ) -> None:
        for item in items:
            keys = [item.layout.key] if isinstance(item, RowList) else [*(item.entry.grid_lines or ()), item.entry.key]
            self._items |= {(*at, *parse_key(each)): item for each in keys}
            key = parse_key(keys[-1])
            if not item.applies:
                for each in keys:
                    tree.put(table, parse_key(each), None)
            elif isinstance(item, RowList):
                rows = self._rows(item, (*at, *key), None if earlier_at is None else (*earlier_at, *key))
                if rows != tree.get(table, key):
                    tree.put(table, key, rows or None)
            elif isinstance(item.field.field, GridField):
                if (item.field.value() or "").splitlines() != item.field.initial.splitlines():  # a browser sends CRLF
                    for each, value in zip(keys, item.field.field.grid.values, strict=True):
                        tree.put(table, parse_key(each), value or None)
            elif not item.entry.switch:
                self._enter_value(item, table, key)

    def _enter_value(self, control: Control, table: dict[str, Any], key: Key) -> None:
        """A default is never written as though it had been typed, and a value that was not touched is not rewritten."""
        field, before = control.field, tree.get(table, key)
        value = self._cleaned.get(field.name)
        if control.entry.required and value is None:
            self.faults[field.name] = "Required."
        untouched = before is not None and field.value() == field.field.prepare_value(field.initial)
        if not untouched and not (before is None and control.info.kind is bool and value == control.info.default):
            tree.put(table, key, value)

    def _rows(self, rows: RowList, at: Key, earlier_at: Key | None) -> list[Any] | dict[Any, Any]:
        entered: dict[Any, Any] = {}
        if earlier_at is not None:
            self._earlier_lists.add(earlier_at)
        for row in (row for row in rows.rows if row.filled):
            place = self._name(row, rows.layout.noun, list(entered)) if rows.named else len(entered)
            earlier = None if earlier_at is None or row.earlier_place is None else (*earlier_at, row.earlier_place)
            if earlier:
                self._moved_rows[earlier] = (*at, place)
            table = entered[place] = deepcopy(row.earlier) or dict(rows.layout.constant)
            self._enter([*row.controls, *row.lists], table, (*at, place), earlier)
            self._items[(*at, place)] = row.controls[0]
            _take_from_catalogues(row, table)
            if rows.named:
                table.pop(NAME.key, None)
            elif rows.info.table is None:
                entered[place] = [table.get(control.entry.key) for control in row.controls]
                self._items |= {(*at, place, position): control for position, control in enumerate(row.controls)}
        return entered if rows.named else list(entered.values())

    def _name(self, row: Row, noun: str, taken: list[str]) -> str:
        """One that is missing or taken is stood in for, so that the row's other fields are still judged."""
        field = row.controls[0].field
        name: str = self._cleaned.get(field.name) or ""
        if name and match(name, taken) is None:
            return name
        self.faults[field.name] = f"Another {noun} has this name. Give each its own."
        return f"({noun} {len(taken) + 1})"

    def _settle_tables(self, kind: StructureType[Any], keys: Iterable[Key]) -> None:
        """A required table is there though empty, so that each key is asked for. Ticks alone make no optional one."""
        for key in sorted(keys):
            info, table = locate(kind.schema, key)[1], tree.get(self.data, key) or {}
            if info and info.required:
                tree.put(self.data, key, table)
            elif info and info.default is None and all(isinstance(value, bool) for value in table.values()):
                tree.put(self.data, key, None)


def _take_from_catalogues(row: Row, table: dict[str, Any]) -> None:
    """A name that was just typed, with none of its values, takes the default's, as though that had been picked."""
    for entry in (control.entry for control in row.controls):
        if entry.catalogue and (name := table.get(entry.key)) and name != row.earlier.get(entry.key):
            values = next((each.values for each in entry.catalogue.search(name) if each.default), {})
            if not values.keys() & table.keys():
                table |= {key: value for key, value in values.items() if value is not None}
