"""What the rating rests on: inputs, assumptions and warnings."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from frontend.report.cells import Content, Run, column, run, sentence, table
from frontend.report.review import signed
from rating import formatting
from rating.bridge_file.basis import ASSUMED_KINDS
from rating.bridge_file.differences import is_grid
from rating.records.report import Input, Report
from rating.records.result import Assumption, Rating, RatingWarning
from rating.records.sign_off import Signature, SignOff

_IN_A_PART = re.compile(r"(.*) \((.*)\)")
_IN_A_LIST = re.compile(r"(.*)\.\d+\.\w+")
_LONG_LIST, _MOST_COLUMNS, _GRID_COLUMNS = 4, 8, 16


def inputs(report: Report) -> list[dict[str, Any]]:
    """One row for each value. A long list whose values share a basis has a table, with one row for each entry."""
    lists: dict[str, list[Input]] = defaultdict(list)
    for each in report.inputs:
        if match := _IN_A_LIST.fullmatch(each.key):
            lists[match[1]].append(each)
    tables = {key: found for key, values in lists.items() if (found := _list_table(values))}
    tabled = {each.key for key in tables for each in lists[key]}
    rows = [
        ["" if position else part, label, _value(each), _basis(each.basis, each.note)]
        for part, values in _by_part(each for each in report.inputs if each.key not in tabled).items()
        for position, (label, each) in enumerate(values)
    ]
    columns = [column("Part", 2), column("Input", 3), column("Value", 2.6), column("Basis", 3.8)]
    grids = (part for each in report.inputs if is_grid(each.value) for part in _grid_tables(each))
    return [table(columns, rows), *tables.values(), *grids] if rows else []


def assumptions(rating: Rating, sign_off: SignOff | None) -> dict[str, Any]:
    accepted = sign_off.accepted_assumptions if sign_off else {}
    rows = [
        [each.label, _value(each), _basis(each.kind, each.note), _acceptance(accepted.get(position))]
        for position, each in enumerate(rating.assumptions)
    ]
    columns = [column("Assumption", 3.2), column("Value", 1.5), column("Basis", 3.4), column("Accepted", 3.4)]
    shown = len(columns) if accepted else -1
    return table(columns[:shown], (row[:shown] for row in rows))


def warnings(rating: Rating, sign_off: SignOff | None) -> dict[str, Any]:
    accepted = sign_off.accepted_warnings if sign_off else {}
    rows = (
        [
            warning_text(warning),
            _acceptance(accepted.get(position))
            or (run("Not yet accepted", "below") if warning.needs_acceptance else run("Needs no acceptance", "muted")),
        ]
        for position, warning in enumerate(rating.warnings)
    )
    return table([column("Warning", 8), column("Accepted", 3.4)], rows)


def warning_text(warning: RatingWarning) -> list[str | Run]:
    return [run("Reservation. " if warning.needs_acceptance else "Warning. ", "strong", "caution"), warning.message]


def _by_part(values: Iterable[Input]) -> dict[str, list[tuple[str, Input]]]:
    parts = defaultdict(list)
    for each in values:
        part, label = _part_and_label(each)
        parts[part].append((label, each))
    return parts


def _list_table(values: list[Input]) -> dict[str, Any] | None:
    entries = {part: dict(labelled) for part, labelled in _by_part(values).items()}
    labels = list(dict.fromkeys(label for entry in entries.values() for label in entry))
    if len(entries) < _LONG_LIST or len(labels) > _MOST_COLUMNS or len({(v.basis, v.note) for v in values}) > 1:
        return None
    basis = _basis(values[0].basis, values[0].note)
    rows = (
        [part, *(_value(entry[label]) if label in entry else "" for label in labels), basis]
        for part, entry in entries.items()
    )
    return table([column("Part", 1.2), *(column(label, 1) for label in labels), column("Basis", 1.2)], rows)


def _grid_tables(grid: Input) -> Iterator[dict[str, Any]]:
    """A wide one is cut into several."""
    rows: Any = grid.value
    for first in range(0, len(rows[0]), _GRID_COLUMNS):
        shown = range(first, min(first + _GRID_COLUMNS, len(rows[0])))
        yield table(
            [column("Row", 1), *(column(str(each + 1), 1, numeric=True) for each in shown)],
            ([str(number), *(formatting.written(row[each]) for each in shown)] for number, row in enumerate(rows, 1)),
            title=f"{grid.label}, {grid.unit}" + ", continued" * bool(first),
        )


def _part_and_label(each: Input) -> tuple[str, str]:
    """A value in a nested table has that table's name in brackets at the end of its label."""
    parent = each.key.rpartition(".")[0]
    if "." in parent and (match := _IN_A_PART.fullmatch(each.label)):
        return sentence(match[2]), match[1]
    return sentence(parent or "bridge"), each.label


def _value(given: Input | Assumption) -> Run:
    if is_grid(given.value):
        return run("In its table below", "muted")
    return run(formatting.quantity(given.value, given.unit), "strong")


def _basis(kind: str, note: str) -> Content:
    if kind in ASSUMED_KINDS:
        return [run("Assumed", "strong", "caution"), f" ({formatting.words(kind)})", note and f": {note}"]
    return run("Not stated", "muted") if kind == "unstated" else sentence(kind) + (note and f": {note}")


def _acceptance(signature: Signature | None) -> Content:
    return [run(signed(signature), "muted"), signature.note and f"\n{signature.note}"] if signature else ""
