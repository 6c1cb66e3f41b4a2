"""Draw a bridge that is still being typed."""

from collections.abc import Iterable, Mapping
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError

from rating.bridge_file.problems import Key, parse_key
from rating.bridge_file.table import Table, locate
from rating.records.drawing import View
from rating.structure_type import StructureType


@dataclass(frozen=True)
class Share:
    """In a placeholder, a multiple of an earlier key of `[structure]`, so that it suits what has been typed."""

    ratio: float
    of: str


def sketch(kind: StructureType[Any], data: dict[str, Any]) -> list[View]:
    """Whatever is faulty is left out. What the drawing cannot do without is stood in for, and labelled `?`."""
    typed = deepcopy({"structure": data.get("structure", {}), "section_loss": data.get("section_loss", [])})
    method = "LFR" if data.get("rating", {}).get("method") == "LFR" else "LRFR"
    envelope = {"format": 1, "id": "sketch", "name": "sketch", "rating": {"method": method}}
    while True:
        structure = _completed(kind.schema, ("structure",), typed["structure"], kind.placeholder) | {"type": kind.name}
        try:
            bridge = kind.schema.model_validate(envelope | typed | {"structure": structure})
        except ValidationError as error:
            if not _remove(typed, _faulty_keys(error)):
                raise
            continue
        faulty_rows = [key for key, row in bridge.tables() if key and isinstance(key[-1], int) and any(row.problems())]
        if not _remove(typed, faulty_rows):
            return [_with_unknowns(view, typed["structure"]) for view in kind.draw(bridge)]


def _completed(
    schema: type[Table],
    at: Key,
    typed: dict[str, Any],
    placeholder: Mapping[str, Any],
    structure: dict[str, Any] | None = None,
) -> dict[str, Any]:
    """A table is completed key by key. Rows and named entries are all typed, or all stood in for."""
    table = dict(typed)
    structure = table if structure is None else structure
    for name, stand_in in placeholder.items():
        info, inner = locate(schema, (*at, name))[1], typed.get(name, {})
        if info and info.table and not info.container and isinstance(inner, dict):
            table[name] = _completed(schema, (*at, name), inner, stand_in, structure)
        elif name not in typed:
            table[name] = _scaled(stand_in, structure)
    return table


def _scaled(stand_in: Any, structure: dict[str, Any]) -> Any:
    if isinstance(stand_in, list):
        return [_scaled(each, structure) for each in stand_in]
    if isinstance(stand_in, Share):
        whole = structure[stand_in.of]
        return stand_in.ratio * whole if isinstance(whole, int | float) and abs(whole) < 1e9 else None
    return stand_in


def _faulty_keys(error: ValidationError) -> list[Key]:
    """A row that lacks a key is at fault as a whole. A list is not, for being short of its faulty rows."""
    faults = error.errors(include_url=False)
    outer = {fault["loc"][:size] for fault in faults for size in range(len(fault["loc"]))}
    return [f["loc"][:-1] if f["type"] == "missing" else f["loc"] for f in faults if f["loc"] not in outer]


def _holds(data: Any, key: Key) -> bool:
    try:
        for part in key:
            data = data[part]
    except (LookupError, TypeError):
        return False
    return True


def _remove(data: Any, keys: Iterable[Key]) -> bool:
    """Whether any was there. The last go first, so that the others keep their positions."""
    present = sorted({key for key in keys if _holds(data, key)}, reverse=True)
    for key in present:
        table = data
        for part in key[:-1]:
            table = table[part]
        del table[key[-1]]
    return bool(present)


def _with_unknowns(view: View, structure: dict[str, Any]) -> View:
    def typed(key: str) -> bool:
        return _holds(structure, parse_key(key))

    dimensions = tuple(each if typed(each.key) else each.model_copy(update={"text": "?"}) for each in view.dimensions)
    notes = tuple(note for note in view.notes if typed(note.key))
    callouts = tuple(callout for callout in view.callouts if typed(callout.key))
    labels = tuple(each if typed(each.key) else each.model_copy(update={"text": "?"}) for each in view.labels)
    return view.model_copy(update={"dimensions": dimensions, "notes": notes, "callouts": callouts, "labels": labels})
