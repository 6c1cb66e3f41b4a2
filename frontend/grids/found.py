"""The grids of a file as the editor takes them, each with an account of what was read."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from frontend.forms.grid import Grid
from frontend.grids.cells import fraction_behind, is_length, length_in, with_unit
from frontend.grids.layouts import MOST_GRIDS, NAMES, Block, blocks_in
from frontend.grids.sheets import Cell, Sheet, SheetError
from frontend.grids.units import units_of
from rating.formatting import listing
from rating.structures.steel_girder.losses import MOST_GRID_LINES

_MOST_NAMED = 5
_FEW_GRIDS, _NEAR_ROWS, _TITLE_ROWS = 5, 10, 10
"""Among more grids than a few, the notes of one are the sheet's first rows and those near it."""
_SPELT = {"ft": "feet", "m": "metres"}
_CAUTIONS = {
    r"\b(loss(es)?|lost|pit(ting)? depths?)\b": "Readings must be the thickness that is left, not the loss.",
    r"\b(from|below) (the )?top\b(?! of (the )?(bottom|lower))": "y must run up from the top of the bottom flange.",
    r"\b(from (the )?(cl|c/l|cent(er|re) ?line|bearing))\b": "At an end support, x must run from the girder's end.",
}
_NO_GRID = (
    "No grid was found. Put the lines of x along a row, those of y down a column to their left, and no number in the "
    "corner between them. Or head three columns x, y and thickness."
)


@dataclass(frozen=True)
class Found:
    label: str
    """Where it lies, for her to choose among several."""
    cells: list[list[str]]
    """Under x and beside y, the highest row first. Empty if it is refused as a whole."""
    faults: list[tuple[int, int, str]]
    done: list[str]
    doubts: list[str]


def grids_in(sheets: Sequence[Sheet]) -> list[Found]:
    blocks = [(sheet, blocks_in(sheet)) for sheet in sheets]
    count = sum(len(each) for _, each in blocks)
    if count > MOST_GRIDS:
        raise SheetError(f"The file has over the limit of {MOST_GRIDS} grids. Save the grid's sheet by itself.")
    if not count:
        raise SheetError(_NO_GRID)
    return [grid for sheet, each in blocks for at in range(len(each)) for grid in _readings_of(sheet, each, at)]


def _readings_of(sheet: Sheet, blocks: Sequence[Block], at: int) -> Iterator[Found]:
    """Two, if the sheet leaves it open which way x runs."""
    block = blocks[at]
    start = blocks[at - 1].rows.stop if at and blocks[at - 1].rows.stop <= block.rows.start else 0
    own = {cell.address for cells in (block.across, block.down, *block.readings) for cell in cells}
    others = {row for other in blocks if other is not block for row in other.rows}
    near = range(max(block.rows.start - _NEAR_ROWS, 0), min(block.rows.stop + _NEAR_ROWS, len(sheet.rows)))
    around = {
        row: [cell for cell in sheet.filled(row) if cell.address not in own]
        for row in (
            sorted({*near, *range(min(_TITLE_ROWS, near.start))})
            if len(blocks) > _FEW_GRIDS
            else range(len(sheet.rows))
        )
        if row not in others
    }
    texts = [cell for cells in around.values() for cell in cells]
    title = next((cells[0].text for row, cells in around.items() if cells and start <= row < block.rows.start), "")
    label = ", ".join(filter(None, [sheet.name, f"rows {block.rows.start + 1} to {block.rows.stop}", title[:50]]))
    turns = _turns(block)
    for turned in turns:
        name = label + (f", with x {'down the side' if turned else 'across'}" if len(turns) > 1 else "")
        try:
            yield _found(name, _turned(block) if turned else block, texts, turned)
        except SheetError as error:
            yield Found(name, [], [], [], [str(error)])


def _turns(block: Block) -> list[bool]:
    """Whether x runs down the side."""
    for cells, letter in ((block.across, "y"), (block.down, "x")):
        if found := re.match(r"([xy])\s*[=:]", cells[0].text.lower()):
            return [found[1] == letter]
    x, y = (NAMES[axis].search(block.corner.text) for axis in "xy")
    return [False, True] if x and (not y or x.start() < y.start()) else [False]


def _turned(block: Block) -> Block:
    return replace(
        block, across=block.down, down=block.across, readings=list(map(list, zip(*block.readings, strict=True)))
    )


def _found(label: str, block: Block, texts: Sequence[Cell], turned: bool) -> Found:
    if max(len(block.across), len(block.down)) > MOST_GRID_LINES:
        size = f"{len(block.across)} by {len(block.down)}"
        raise SheetError(f"The grid is {size} lines, and the limit is {MOST_GRID_LINES} each way.")
    units = units_of(block, texts)
    columns, rows = _ascending(block.across), _ascending(block.down)[::-1]
    mended = {c.address: f for row in block.readings for c in row if (f := fraction_behind(c.text))}
    source = [
        [Cell("", ""), *(block.across[column] for column in columns)],
        *([block.down[row], *(block.readings[row][column] for column in columns)] for row in rows),
    ]
    cells = [
        [
            with_unit(mended.get(cell.address, cell.text), units["readings" if row and column else "y" if row else "x"])
            for column, cell in enumerate(line)
        ]
        for row, line in enumerate(source)
    ]
    grid = Grid(cells)
    faults = [
        (row, column, f"{why} It is {source[row][column].address} in the sheet.")
        for (row, column), why in grid.faults.items()
    ]
    doubts = list(_doubts(block, texts, mended))
    done = [f"Read {len(columns)} lines of x and {len(rows)} of y from {label}."]
    done += ["x ran down the side, so the grid was turned."] * turned
    other = [f"{role} in {_SPELT.get(unit, unit)}" for role, unit in units.items() if unit != "in"]
    done += [f"Took {listing(other)}." if other else "Took inches, where a cell has no unit."]
    unused = [cell for cell in texts if cell != block.corner and cell not in block.headings.values()]
    if unused:
        done.append(f"Left out: {_some(f'{cell.address} “{cell.text[:40]}”' for cell in unused)}.")
    return Found(label, cells, faults, done, doubts)


def _ascending(lines: Sequence[Cell]) -> list[int]:
    """One that is no number keeps its place among those that are."""
    numbered = [at for at, cell in enumerate(lines) if is_length(cell.text)]
    ordered = sorted(numbered, key=lambda at: length_in(lines[at].text))
    places, in_order = range(len(lines))[:: -1 if ordered[:1] > ordered[-1:] else 1], iter(ordered)
    return [next(in_order) if at in numbered else at for at in places]


def _doubts(block: Block, texts: Sequence[Cell], mended: dict[str, str]) -> Iterator[str]:
    if mended:
        yield f"Dates were read as the fractions that were typed: {_some(map(' as '.join, mended.items()))}."
    for axis, lines in () if block.headings else (("x", block.across), ("y", block.down)):
        order = [at for at in _ascending(lines) if is_length(lines[at].text)]
        if order not in (sorted(order), sorted(order, reverse=True)):
            yield f"The lines of {axis}, {lines[0].address} to {lines[-1].address}, were out of order. Check them."
    if numbers := [cell.address for cell in texts if is_length(cell.text)]:
        yield f"Numbers outside the grid were not read: {_some(numbers)}."
    for pattern, rule in _CAUTIONS.items():
        if cell := next((cell for cell in texts if re.search(pattern, cell.text, re.IGNORECASE)), None):
            yield f"{cell.address} says “{cell.text[:60]}”. {rule}"


def _some(items: Iterable[str]) -> str:
    every = list(items)
    return listing([*every[:_MOST_NAMED], *[f"{len(every) - _MOST_NAMED} more"] * (len(every) > _MOST_NAMED)])
