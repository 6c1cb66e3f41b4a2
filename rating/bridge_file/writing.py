"""Write a bridge file, keeping the comments and order of the text that it was edited from."""

import math
import tomllib
from collections.abc import MutableMapping
from difflib import SequenceMatcher
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Item

from rating.bridge_file.differences import are_rows
from rating.bridge_file.table import NOT_READ


def write_toml(data: dict[str, Any], earlier_text: str = "") -> str:
    try:
        document = tomlkit.parse(earlier_text)
        _update(document, _loaded(earlier_text), data)
        edited = tomlkit.dumps(document)
        if _loaded(edited) == data:
            return edited
    except (TOMLKitError, ValueError):
        pass
    # Some layouts cannot be edited in place. The values matter more than the comments, which the earlier text keeps.
    return tomlkit.dumps(_laid_out(data))


def _loaded(text: str) -> dict[str, Any]:
    """A reading not taken is spelt as in data, since NaN equals nothing and would pass for a change."""
    return tomllib.loads(text, parse_float=lambda number: NOT_READ if "nan" in number else float(number))


def _laid_out(value: Any) -> Any:
    """A grid of readings has a line for each row."""
    if isinstance(value, dict):
        return {key: _laid_out(inner) for key, inner in value.items()}
    if are_rows(value):
        return list(map(_laid_out, value))
    if isinstance(value, list) and value and all(isinstance(row, list) for row in value):
        rows = tomlkit.array()
        rows.extend([math.nan if cell == NOT_READ else cell for cell in row] for row in value)
        return rows.multiline(True)
    return value


def _update(table: MutableMapping[str, Any], old: dict[str, Any], new: dict[str, Any]) -> None:
    for key in old.keys() - new.keys():
        del table[key]
    for key, value in new.items():
        before = old.get(key)
        if before == value:
            continue
        if isinstance(value, dict) and isinstance(before, dict):
            _update(table[key], before, value)
        elif are_rows(before) and are_rows(value):
            _update_rows(table[key], old[key], value)
        else:
            table[key] = _laid_out(value)


def _update_rows(rows: Any, old: list[dict[str, Any]], new: list[dict[str, Any]]) -> None:
    # The parser gives the last row the comments that lead up to the next heading.
    trailing: list[Item] = []
    while isinstance(rows, AoT) and rows[-1].value.body and rows[-1].value.body[-1][0] is None:
        trailing.insert(0, rows[-1].value.body.pop()[1])
    before, after = ([repr(sorted(row.items())) for row in side] for side in (old, new))
    for _, old_start, old_end, new_start, new_end in reversed(SequenceMatcher(None, before, after).get_opcodes()):
        paired = min(old_end - old_start, new_end - new_start)
        for offset in range(paired):
            _update(rows[old_start + offset], old[old_start + offset], new[new_start + offset])
        for position in reversed(range(old_start + paired, old_end)):
            del rows[position]
        for offset in range(paired, new_end - new_start):
            rows.insert(old_start + offset, _laid_out(new[new_start + offset]))
    for item in trailing:
        rows[-1].add(item)
