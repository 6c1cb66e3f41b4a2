"""The numbers of a bridge file that can be varied, found from its schema, and the bridge with one of them changed."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import reduce
from itertools import product
from typing import Any, TypeAlias

from rating.bridge_file.envelope import Bridge
from rating.bridge_file.problems import InputError, Key, dotted
from rating.bridge_file.shared import exactly_one
from rating.bridge_file.table import KeyInfo, Table, keys_of, label_of
from rating.bridges import validate_bridge
from rating.form_layout import Entry
from rating.formatting import words
from rating.inputs import Default
from rating.pipeline import no_progress
from rating.profiles.library import load_profile
from rating.records.what_if import NumericInput
from rating.structures import type_of
from rating.what_if.ranges import with_suggested_range

_LOSSES = "section_loss"
_NOT_ON_THE_FORM = "Other keys of the file"
_LONGEST_ROW = 60

Layout: TypeAlias = Mapping[str, tuple[str, object]]
"""By key, the title of the form's section and its item."""


@dataclass(frozen=True)
class Slot:
    """Where a number stands in a bridge file."""

    bridge: Bridge
    """The one that was asked about or, for a loss that it lacks, that bridge with a row for it."""
    path: Key
    input: NumericInput

    def bridge_with(self, value: float) -> Bridge:
        """Validated as a file is."""
        data = node = _data(self.bridge)
        held: Any = self.bridge
        for part in self.path[:-1]:
            held = getattr(held, str(part)) if isinstance(held, Table) else held[part]
            if isinstance(node, dict):
                node.setdefault(part, _data(held))  # a default, which the file does not write out
            node = node[part]
        node[self.path[-1]] = int(value) if self.input.whole else value
        if self.input.replaces:
            del node[self.input.replaces]
        return validate_bridge(data)


def numeric_inputs(bridge: Bridge, defaults: Sequence[Default] | None = None) -> list[NumericInput]:
    """In the order of the type's form. Unless a rating's `defaults` are given, the structure is solved to find them."""
    if defaults is None:
        defaults = ()
        with suppress(InputError):  # another value may be just what the structure needs
            defaults = type_of(bridge).build(bridge, load_profile(bridge.rating.agency), no_progress).defaults
    return [slot.input for slot in slots(bridge, defaults).values()]


def slots(bridge: Bridge, defaults: Sequence[Default] = ()) -> dict[str, Slot]:
    """By key."""
    layout = _layout(bridge)
    order = {title: place for place, title in enumerate((*(title for title, _ in layout.values()), _NOT_ON_THE_FORM))}
    worked_out = {each.key if isinstance(each.key, str) else dotted(each.key): each.value for each in defaults}
    found = [*_own_slots(bridge, worked_out, layout), *_new_losses(bridge, layout)]
    return {slot.input.key: slot for slot in sorted(found, key=lambda slot: order[slot.input.group])}


def _layout(bridge: Bridge) -> Layout:
    items = ((section.title, item) for section in type_of(bridge).form for item in (*section.items, *section.folded))
    return {item if isinstance(item, str) else item.key: (title, item) for title, item in items}


def _own_slots(bridge: Bridge, worked_out: Mapping[str, object], layout: Layout) -> Iterator[Slot]:
    unused, tables = bridge.unused_keys(), list(bridge.tables())
    numbers = [
        (parent, table, info, path, value)
        for parent, table in tables
        if parent[:2] != ("structure", "basis")
        for name, info in keys_of(type(table)).items()
        if info.kind in (int, float) and (*parent, name) != ("format",) and name not in table.not_quantities()
        for path, value in _entries(getattr(table, name), (*parent, name))
        if value is not None or info.container is None
    ]
    longest_ft = max((value or 0 for _, _, info, _, value in numbers if info.unit == "ft"), default=0)
    for parent, table, info, path, value in numbers:
        if any(name in unused for name in _general_keys(bridge, path)):
            continue
        origin = "given" if info.name in table.model_fields_set and value is not None else "default"
        if value is None and isinstance(default := worked_out.get(dotted(path)), int | float):
            value = default
        group, item = _on_the_form(layout, _general_keys(bridge, path))
        choices = tuple(sorted(map(int, info.choices or _listed(bridge, item))))
        basis = bridge.structure.basis_of(path[1:]) if path[0] == "structure" else None
        described = _described(
            info,
            choices,
            key=dotted(path),
            label=_label(bridge, table, info, parent, path),
            group=group,
            row=_row(table) if parent and isinstance(parent[-1], int) else "",
            value=value,
            origin="empty" if value is None else origin,
            replaces=_rival(table, info) if getattr(table, info.name) is None else None,
        )
        yield Slot(bridge, path, with_suggested_range(described, basis.range if basis else None, longest_ft))


def _new_losses(bridge: Bridge, layout: Layout) -> Iterator[Slot]:
    """A loss over the whole of each member or face that has none, keyed as `section_loss.wall.thickness_loss_pct`."""
    rows = keys_of(type(bridge)).get(_LOSSES)
    if rows is None or rows.table is None:
        return
    keys, present = keys_of(rows.table).values(), getattr(bridge, _LOSSES)
    picks = {
        each.name: each.choices if each.required else (None, *each.choices)
        for each in keys
        if each.choices and each.kind is str and each.default is None
    }
    amounts = [each for each in keys if each.kind is float and "loss" in each.name and each.container is None]
    for picked, amount in product(product(*picks.values()), amounts):
        where = {name: str(choice) for name, choice in zip(picks, picked, strict=True) if choice}
        if any(all(getattr(loss, name) == choice for name, choice in where.items()) for loss in present):
            continue
        try:  # which amounts go with which members, only the type's own rules know
            slight = {amount.name: (amount.least or 0) + 1e-3}
            corroded = validate_bridge(_data(bridge) | {_LOSSES: [*_data(present), where | slight]})
        except InputError:
            continue
        described = _described(
            amount,
            (),
            key=".".join((_LOSSES, *where.values(), amount.name)),
            label=f"{amount.title} (new loss: {words(', '.join(where.values()))})",
            group=_on_the_form(layout, [_LOSSES])[0],
            row="over the whole member",
            value=0,
            origin="default",
            replaces=None,
        )
        yield Slot(corroded, (_LOSSES, len(present), amount.name), with_suggested_range(described))


def _described(info: KeyInfo, choices: Sequence[int], **fields: Any) -> NumericInput:
    """Its suggested range is still to come."""
    least, greatest = (choices[0], choices[-1]) if choices else (info.least, info.greatest)
    from_schema = {"unit": info.unit, "least": least, "greatest": greatest, "whole": info.kind is int}
    return NumericInput.model_validate({**from_schema, "choices": choices, "suggested": (0, 0), **fields})


def _on_the_form(layout: Layout, keys: Iterable[str]) -> tuple[str, object]:
    return next((layout[key] for key in keys if key in layout), (_NOT_ON_THE_FORM, None))


def _entries(value: Any, path: Key) -> Iterator[tuple[Key, float | None]]:
    if isinstance(value, tuple | dict):
        for part, entry in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _entries(entry, (*path, part))
    else:
        yield path, value


def _general_keys(bridge: Bridge, path: Key) -> Iterator[str]:
    """The key and the tables that hold it, innermost first, without positions, and with and without entries' names."""
    named: list[str] = []
    bare: list[str] = []
    held: Any = bridge
    found = []
    for part in path:
        named += [part] if isinstance(part, str) else []
        bare += [str(part)] if isinstance(held, Table) else []
        held = getattr(held, str(part)) if isinstance(held, Table) else held[part]
        found += [".".join(bare), ".".join(named)]
    return reversed(found)


def _listed(bridge: Bridge, item: object) -> list[str]:
    """The values that the form offers where the schema has no list, as a product's gauges."""
    if not isinstance(item, Entry) or not item.choices_by:
        return []
    by = " ".join(str(reduce(getattr, key.split("."), bridge)) for key in item.choices_by)
    return [choice for choice in item.choices_for.get(by, ()) if choice.isdecimal()]


def _label(bridge: Bridge, table: Table, info: KeyInfo, parent: Key, path: Key) -> str:
    label, within = label_of(type(bridge), (*parent, info.name)), path[len(parent) + 1 :]
    if not within or (within == (0,) and len(getattr(table, info.name)) == 1):
        return label
    entry = f"no. {within[0] + 1}" if isinstance(within[0], int) else within[0]
    return ", ".join((label, entry, *(f"value {dotted((part,))}" for part in within[1:])))


def _row(table: Table) -> str:
    texts = (value for name, value in table if isinstance(value, str) and name in table.model_fields_set)
    return words(", ".join(texts))[:_LONGEST_ROW]


def _rival(table: Table, info: KeyInfo) -> str | None:
    """The key that is given in place of an empty one, as a bar's size is of its area."""
    both = table.model_copy(update={info.name: info.choices[0] if info.choices else info.greatest or 1})
    faults = set(both.problems())
    for name in table.model_fields_set if faults else ():
        if faults & {*exactly_one(both, name, info.name), *exactly_one(both, info.name, name)}:
            return name
    return None


def _data(value: Any) -> Any:
    """As a file would give it."""
    if isinstance(value, Table):
        return value.model_dump(mode="json", exclude_unset=True)
    if isinstance(value, dict):
        return {name: _data(entry) for name, entry in value.items()}
    return [_data(entry) for entry in value] if isinstance(value, tuple) else value
