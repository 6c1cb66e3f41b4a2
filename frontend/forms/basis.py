"""What an edit leaves of `[structure.basis]`."""

from collections.abc import Container, Mapping
from typing import Any

from frontend.forms import tree
from rating.bridge_file.problems import Key, dotted, parse_key


def surviving_basis(
    start: dict[str, Any], data: dict[str, Any], moved_rows: Mapping[Key, Key], lists: Container[Key]
) -> dict[str, Any]:
    """Changing a value clears its basis. An entry for a row follows the row when it moves or is renamed.

    `lists` has the keys in `start` of the form's lists, and `moved_rows` the new key of each row that is still there.
    """
    new_names = {old[-1]: new[-1] for old, new in moved_rows.items() if isinstance(old[-1], str)}
    kept = {}
    for name, entry in (tree.get(start, ("structure", "basis")) or {}).items():
        old = _as_spelt(start, ("structure", *parse_key(name)))
        row = next((old[:size] for size in range(len(old), 0, -1) if old[: size - 1] in lists), ())
        if row and row not in moved_rows:
            continue
        new, before = (*moved_rows.get(row, ()), *old[len(row) :]), tree.get(start, old)
        if tree.get(data, new) in (before, _renamed(before, new_names)):
            kept[dotted(new[1:]).lower()] = entry
    return kept


def _as_spelt(data: dict[str, Any], key: Key) -> Key:
    """A basis names an entry in lower case."""
    spelt: Key = ()
    for part in key:
        table = tree.get(data, spelt)
        names = table if isinstance(table, dict) else ()
        spelt = (*spelt, next((name for name in names if name.lower() == part), part))
    return spelt


def _renamed(value: Any, new_names: Mapping[Any, Any]) -> Any:
    if isinstance(value, dict):
        return {new_names.get(name, name): _renamed(inner, new_names) for name, inner in value.items()}
    if isinstance(value, list):
        return [_renamed(inner, new_names) for inner in value]
    return new_names.get(value, value)
