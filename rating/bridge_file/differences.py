"""Compare and merge the data of two files, key by key."""

from collections.abc import Iterator
from copy import deepcopy
from typing import Any

from pydantic import JsonValue

from rating.bridge_file.problems import Key, dotted, parse_key
from rating.bridge_file.table import Table, label_of, locate
from rating.records.base import Record

_BASIS = "basis"


class Difference(Record):
    key: str
    label: str
    unit: str
    before: JsonValue
    """Null if the key was not given."""
    after: JsonValue


def differences(schema: type[Table], before: dict[str, Any], after: dict[str, Any]) -> list[Difference]:
    old, new = dict(_values(before)), dict(_values(after))
    return [
        Difference(
            key=dotted(key + cell),
            label=label_of(schema, key) + (f", row {cell[0] + 1}, column {cell[1] + 1}" if cell else ""),
            unit=info.unit if (info := locate(schema, key)[1]) else "",
            before=was,
            after=now,
        )
        for key in new | old
        for cell, was, now in _changes(old.get(key), new.get(key))
    ]


def is_grid(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(row, list) for row in value)


def _changes(before: Any, after: Any) -> list[tuple[tuple[int, ...], JsonValue, JsonValue]]:
    """A grid that keeps its shape changes cell by cell."""
    if not (is_grid(before) and is_grid(after) and [*map(len, before)] == [*map(len, after)]):
        return [((), before, after)] * (before != after)
    return [
        ((row, column), was, now)
        for row, cells in enumerate(zip(before, after, strict=True))
        for column, (was, now) in enumerate(zip(*cells, strict=True))
        if was != now
    ]


def merged(ancestor: Any, theirs: Any, ours: Any) -> Any:
    """Both sets of changes. Where both changed a value, or one moved the rows that the other changed, ours stands."""
    if ours == ancestor:
        return theirs
    if theirs == ancestor:
        return ours
    if isinstance(theirs, dict) and isinstance(ours, dict):
        earlier = ancestor if isinstance(ancestor, dict) else {}
        with_basis = any(_BASIS in table for table in (earlier, theirs, ours))
        if with_basis:
            earlier, theirs, ours = map(_basis_in_rows, (earlier, theirs, ours))
        values = {key: merged(earlier.get(key), theirs.get(key), ours.get(key)) for key in ours | theirs}
        table = {key: value for key, value in values.items() if value is not None}
        return _basis_by_position(table) if with_basis else table
    rows = ancestor if are_rows(ancestor) else []
    if all(are_rows(side) and _in_place(rows, side) for side in (theirs, ours)):
        size = len(rows)
        added = theirs[size:] + [row for row in ours[size:] if row not in theirs[size:]]
        return [*map(merged, rows, theirs, ours), *added]
    return ours


def are_rows(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(entry, dict) for entry in value)


def _basis_in_rows(table: dict[str, Any]) -> dict[str, Any]:
    """A basis names its row by position, which a merge may change. So it travels in the row, under a tuple."""
    table = deepcopy(table)
    for name in list(table.get(_BASIS, ())):
        key = parse_key(name)
        for path, row in reversed(list(_rows(table))):
            if key[: len(path)] == path:
                row[key[len(path) :]] = table[_BASIS].pop(name)
                break
    return table


def _basis_by_position(table: dict[str, Any]) -> dict[str, Any]:
    basis = table.pop(_BASIS, {})
    for path, row in list(_rows(table)):
        basis |= {dotted(path + key): row.pop(key) for key in list(row) if isinstance(key, tuple)}
    return table | {_BASIS: basis} if basis else table


def _rows(value: Any, key: Key = ()) -> Iterator[tuple[Key, dict[Any, Any]]]:
    """At any depth, each before those within it."""
    if isinstance(value, dict):
        for name, inner in value.items():
            yield from _rows(inner, (*key, name))
    elif are_rows(value):
        for at, row in enumerate(value):
            yield (*key, at), row
            yield from _rows(row, (*key, at))


def _in_place(before: list[dict[str, Any]], after: list[dict[str, Any]]) -> bool:
    """Whether rows were only edited or added at the end, so that a position still means the same row."""
    if len(after) < len(before):
        return False
    # A row may be moved and edited at once, so each that changed must be likest to the one now in its place.
    changed = [at for at, row in enumerate(after) if at >= len(before) or row != before[at]]
    likeness = {(old, new): _shared(before[old], after[new]) for old in changed if old < len(before) for new in changed}
    return all(
        shared < likeness[at, at]
        for (old, new), shared in likeness.items()
        for at in (old, new)
        if old != new and at < len(before)
    )


def _shared(row: dict[str, Any], other: dict[str, Any]) -> int:
    return sum(other.get(key) == value for key, value in row.items())


def _values(value: Any, key: Key = ()) -> Iterator[tuple[Key, JsonValue]]:
    if isinstance(value, dict) or are_rows(value):
        for part, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _values(inner, (*key, part))
    elif value not in (None, []):
        yield key, value if isinstance(value, str | int | float | list) else str(value)
