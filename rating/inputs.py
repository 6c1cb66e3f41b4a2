"""Every value of a bridge with its basis, and those among them that were assumed, by the engineer or the product."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from pydantic import JsonValue

from rating.bridge_file.basis import ASSUMED_KINDS, Basis
from rating.bridge_file.envelope import Bridge, CustomVehicle
from rating.bridge_file.problems import Key, dotted, parse_key
from rating.bridge_file.table import NOT_READ, keys_of, label_of, locate
from rating.records.report import Input
from rating.records.result import Assumption


class Default(NamedTuple):
    """A value that was worked out for a key left empty."""

    key: str | Key
    """From the top of the file: dotted, or in parts where one is a name that the engineer chose."""
    value: JsonValue
    note: str


def inputs(bridge: Bridge) -> tuple[Input, ...]:
    """The values that the file gives, in the order of the schema."""
    found = []
    for key, value, typed in _values(bridge):
        if typed and key != ("format",):
            basis = _basis(bridge, key)
            found.append(
                Input(
                    key=dotted(key),
                    label=label_of(type(bridge), key),
                    value=value,
                    unit=_unit(bridge, key),
                    basis=basis.kind if basis else "unstated" if key[0] == "structure" else "",
                    note=_source(basis) if basis else "",
                )
            )
    return tuple(found)


def assumptions(bridge: Bridge, worked_out: Sequence[Default]) -> tuple[Assumption, ...]:
    """Values with an assumed basis, then those that the type worked out, then the schema's fixed defaults."""
    stated, fixed = [], []
    unused = bridge.unused_keys()
    for key, value, typed in _values(bridge):
        basis = _basis(bridge, key)
        if typed and basis and basis.kind in ASSUMED_KINDS:
            stated.append(_assumption(bridge, key, value, basis.kind, basis.note or ""))
        elif not typed and dotted(tuple(part for part in key if isinstance(part, str))) not in unused:
            fixed.append(_assumption(bridge, key, value, "default", "not given"))
    defaults = (
        _assumption(bridge, parse_key(key) if isinstance(key, str) else key, value, "default", note)
        for key, value, note in worked_out
    )
    return (*stated, *defaults, *fixed)


def changed_options(bridge: Bridge) -> dict[str, JsonValue]:
    return bridge.rating.model_dump(mode="json", exclude_defaults=True, exclude={"method"})


def _assumption(bridge: Bridge, key: Key, value: JsonValue, kind: str, note: str) -> Assumption:
    """Keys of `[structure]` stand bare, as in `[structure.basis]`; others carry their table's name."""
    name, label = dotted(key).removeprefix("structure."), label_of(type(bridge), key)
    return Assumption(key=name, value=value, kind=kind, note=note, label=label, unit=_unit(bridge, key))


def _unit(bridge: Bridge, key: Key) -> str:
    info = locate(type(bridge), key)[1]
    assert info is not None
    return info.unit


def _basis(bridge: Bridge, key: Key) -> Basis | None:
    return bridge.structure.basis_of(key[1:]) if key[0] == "structure" else None


def _source(basis: Basis) -> str:
    plausible = basis.range and f"from {basis.range[0]:g} to {basis.range[1]:g}"
    return "; ".join(part for part in (basis.note, plausible, basis.by, basis.date) if part)


def _values(bridge: Bridge) -> Iterator[tuple[Key, JsonValue, bool]]:
    """Each value that is not a table or empty, and whether the file gives it."""
    for parent, table in bridge.tables():
        if "basis" in parent:
            continue
        for name, info in keys_of(type(table)).items():
            value = getattr(table, name)
            idle = isinstance(table, CustomVehicle) and table.category != "permit" and name == "permit_type"
            if info.table is None and value not in (None, ()) and not idle:
                typed = name in table.model_fields_set
                yield (*parent, name), _as_json(value), typed


def _as_json(value: Any) -> JsonValue:
    if isinstance(value, tuple):
        return [_as_json(each) for each in value]
    plain: JsonValue = NOT_READ if isinstance(value, float) and math.isnan(value) else value
    return plain
