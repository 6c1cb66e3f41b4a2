"""The units that a sheet's titles and headings give for a grid's x, y and readings."""

import re
from collections.abc import Iterable, Iterator

from frontend.grids.layouts import NAMES, Block
from frontend.grids.sheets import Cell, SheetError

# "in" is mostly a preposition, and a unit after a number is part of some other size.
_UNIT = re.compile(
    r"(?<![a-z\d.])(?<!\d )(?:"
    r"(?P<mm>mm|millimet(?:er|re)s?)|(?P<cm>cm|centimet(?:er|re)s?)|(?P<mils>mils?|thou\w*ths)"
    r"|(?P<ft>ft|feet)|(?P<m>(?<=[(\[_])m(?=[)\]]|$)|met(?:er|re)s)"
    r"|(?P<in>inch(?:es)?|in(?=[.)\]]|\s*(?:$|[\\/,;]))))(?![a-z])",
    re.IGNORECASE,
)


def units_of(block: Block, texts: Iterable[Cell]) -> dict[str, str]:
    """By `x`, `y` and `readings`. Inches, unless the sheet says otherwise; but never inches unsaid beside metric."""
    said: dict[str, dict[str, Cell]] = {role: {} for role in (*NAMES, "all")}
    for cell in (block.corner, *texts):
        for roles, unit in _statements(cell.text):
            for role in roles or (["x", "y"] if cell == block.corner and unit in ("ft", "m") else ["all"]):
                said[role].setdefault(unit, cell)
    foreign = next((cell for each in said.values() for unit, cell in each.items() if unit in ("mm", "cm", "m")), None)
    cells = {"x": block.across, "y": block.down, "readings": [cell for row in block.readings for cell in row]}
    units = {}
    for role in NAMES:
        stated = said[role] or said["all"]
        bare = any(re.fullmatch(r"(?:[xy]\s*[=:])?[-+\d\s.,/]*\d", cell.text, re.IGNORECASE) for cell in cells[role])
        if bare and len(stated) > 1:
            one, other = (f"{cell.address} gives {unit}" for unit, cell in list(stated.items())[:2])
            raise SheetError(f"The unit of the {role} is in doubt: {one}, and {other}. Remove one.")
        if bare and foreign and not stated:
            mend = "Add a note, as “x and y in mm” or “readings in inches”."
            raise SheetError(f"{foreign.address} gives a metric unit, but nothing gives that of the {role}. {mend}")
        units[role] = next(iter(stated), "in")
    return units


def _statements(text: str) -> Iterator[tuple[list[str], str]]:
    """Each unit, with what is named between it and the unit before."""
    start = 0
    for unit in _UNIT.finditer(text):
        yield [role for role, name in NAMES.items() if name.search(text[start : unit.start()])], str(unit.lastgroup)
        start = unit.end()
