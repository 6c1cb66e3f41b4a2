"""Where the grids lie in a sheet: as a block under or over its lines of x, or as a list of points."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

from frontend.grids.cells import MISSING, fraction_behind, is_length, is_no_steel, is_unread, length_in
from frontend.grids.sheets import MOST_CELLS, Cell, Sheet, SheetError

MOST_GRIDS = 200
NAMES = {
    "x": re.compile(r"(?<![a-z])(x|distance|offset|station)(?![a-z])", re.IGNORECASE),
    "y": re.compile(r"(?<![a-z])(y|height|elevation)(?![a-z])", re.IGNORECASE),
    "readings": re.compile(r"(?<![a-z])(t|tw|thk|thick\w*|readings?)(?![a-z])", re.IGNORECASE),
}
_SUMMARY = re.compile(r"(avg|average|mean|min|minimum|max|maximum|total)\b", re.IGNORECASE)


@dataclass(frozen=True)
class Block:
    """As the sheet has it: the lines across it and down its side, and a row of readings for each of the latter."""

    across: list[Cell]
    down: list[Cell]
    readings: list[list[Cell]]
    corner: Cell
    rows: range
    headings: dict[str, Cell] = field(default_factory=dict)
    """Of a list of points."""


def blocks_in(sheet: Sheet) -> list[Block]:
    """Beside a wider one, a single column is taken for part of a title."""
    filled = [row for row, cells in enumerate(sheet.rows) if any(cells)]
    for found in (_point_lists(sheet, filled), _blocks(sheet, filled), _blocks(sheet, filled[::-1])):
        if blocks := list(islice(found, MOST_GRIDS + 1)):
            return [each for each in blocks if sum(is_length(cell.text) for cell in each.across) > 1] or blocks
    return []


def _blocks(sheet: Sheet, filled: Sequence[int]) -> Iterator[Block]:
    """Given the rows from the bottom up, it finds those whose lines of x are written beneath them."""
    sides = {row: side for at, row in enumerate(filled) if (side := _side(sheet, filled[at : at + 4])) is not None}
    end = 0
    for at, head in enumerate(filled):
        if at < end or head not in sides:
            continue
        side, numbered = sides[head], _numbered(sheet, head)
        # A title such as "Girder, 4" can pass for a heading, but the true one then has its y further to the left.
        stop = next((each for each in range(at, len(filled)) if sides.get(filled[each], side) < side), len(filled))
        if not (rows := list(_rows_of_readings(sheet, filled[at:stop], side, numbered))):
            continue
        end = filled.index(rows[-1], at) + 1
        if len(rows) * len(numbered) > MOST_CELLS:
            raise SheetError(f"The grid under row {head + 1} has over the limit of {MOST_CELLS:,} cells.")
        width = max(len(sheet.rows[row]) for row in (head, *rows))
        columns = [column for column in range(side + 1, width) if _holds_readings(sheet, head, rows, column)]
        yield Block(
            [sheet.cell(head, column) for column in columns],
            [sheet.cell(row, side) for row in rows],
            [[_reading(sheet, row, column, numbered[-1]) for column in columns] for row in rows],
            sheet.cell(head, side),
            range(min(head, rows[-1]), max(head, rows[-1]) + 1),
        )


def _numbered(sheet: Sheet, row: int) -> list[int]:
    return [column for column, text in enumerate(sheet.rows[row]) if is_length(text)]


def _side(sheet: Sheet, rows: Sequence[int]) -> int | None:
    """If the first of these rows can be a grid's heading, the column of y: the next has a number to the left of its."""
    head, *following = rows
    first = next((row for row in following if any(map(_is_reading, sheet.rows[row]))), None)
    if first is None or not (numbered := _numbered(sheet, head)):
        return None
    columns = [each for each in _numbered(sheet, first) if each < numbered[0]]
    if not columns or _SUMMARY.match(sheet.text(head, columns[0])):
        return None
    return next((column for column in columns if NAMES["y"].search(sheet.text(head, column))), columns[0])


def _rows_of_readings(sheet: Sheet, rows: Sequence[int], side: int, columns: Sequence[int]) -> Iterator[int]:
    """After the heading row. One with readings but no y belongs to the grid, to be refused, unless a gap parts them."""
    last, heading = rows[0], [sheet.text(rows[0], column) for column in (side, *columns)]
    for row in rows[1:]:
        label, cells = sheet.text(row, side), [sheet.text(row, column) for column in columns]
        if is_length(label):
            last = row
            yield row
        elif any(map(_is_reading, cells)) and not _SUMMARY.match(label):
            if abs(row - last) > 1 or [label, *cells] == heading:
                return
            last = row
            yield row


def _holds_readings(sheet: Sheet, head: int, rows: Sequence[int], column: int) -> bool:
    """Readings with no x, or a misspelt one, belong to the grid, to be refused. Remarks and means do not."""
    heading = sheet.text(head, column)
    if is_length(heading):
        return True
    if _SUMMARY.match(heading) or (
        heading and not any(map(is_length, sheet.rows[head][column:])) and heading.isalpha()
    ):
        return False
    return any(_is_reading(sheet.text(row, column)) for row in rows)


def _reading(sheet: Sheet, row: int, column: int, last_column: int) -> Cell:
    """A line of text that ends early may have lost a cell anywhere along it."""
    cell = sheet.cell(row, column)
    return cell._replace(text=MISSING) if len(sheet.rows[row]) <= column <= last_column else cell


def _is_reading(text: str) -> bool:
    return bool(text) and (is_length(text) or is_no_steel(text) or fraction_behind(text) is not None)


def _point_lists(sheet: Sheet, filled: Sequence[int]) -> Iterator[Block]:
    heads = {row: columns for row in filled if (columns := _named_columns(sheet.rows[row]))}
    for head, end in zip(heads, [*list(heads)[1:], len(sheet.rows)], strict=False):
        columns = heads[head]
        points = [[sheet.cell(row, column) for column in columns.values()] for row in range(head + 1, end)]
        points = [point for point in points if sum(_is_reading(cell.text) for cell in point) > 1 or _is_unplaced(point)]
        if points:
            headings = {name: sheet.cell(head, column) for name, column in columns.items()}
            yield Block(*_pivoted(points), Cell("", headings["x"].address), range(head, end), headings)


def _named_columns(cells: Sequence[str]) -> dict[str, int] | None:
    named = [
        (column, [name for name in NAMES if NAMES[name].search(text)]) for column, text in enumerate(cells) if text
    ]
    columns = {name: [column for column, names in named if names == [name]] for name in NAMES}
    if any(map(is_length, cells)) or any(len(found) != 1 for found in columns.values()):
        return None
    return {name: found[0] for name, found in columns.items()}


def _is_unplaced(point: Sequence[Cell]) -> bool:
    return _is_reading(point[2].text) and not _SUMMARY.match(point[0].text or point[1].text)


def _pivoted(points: Sequence[Sequence[Cell]]) -> tuple[list[Cell], list[Cell], list[list[Cell]]]:
    across: dict[float, Cell] = {}
    down: dict[float, Cell] = {}
    readings: dict[tuple[float, float], Cell] = {}
    for x, y, reading in points:
        for cell in (x, y):
            if not is_length(cell.text):
                raise SheetError(f"{cell.address} should place the reading in {reading.address}. Give a number there.")
        place = length_in(x.text), length_in(y.text)
        across.setdefault(place[0], x)
        down.setdefault(place[1], y)
        earlier = readings.setdefault(place, reading)
        if is_unread(earlier.text):
            readings[place] = reading
        elif earlier.text != reading.text:
            raise SheetError(f"{earlier.address} and {reading.address} are readings of one point. Remove one.")
    if len(across) * len(down) > MOST_CELLS:
        raise SheetError("The points do not lie on a grid. Give readings where lines of x and of y cross.")
    rows = [[readings.get((x_in, y_in), Cell("", "")) for x_in in across] for y_in in down]
    return list(across.values()), list(down.values()), rows
