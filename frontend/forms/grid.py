"""A grid of readings as one field. Its text is the editor's cells, by tabs and lines, under x and beside y.

One field, since a few large grids would have more cells than a request may have fields.
"""

import json
import math
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any, TypeAlias

from django import forms

from frontend.forms.fields import as_typed, as_written
from frontend.grids.cells import MISSING, length_in, reading_in
from rating.bridge_file.problems import Key
from rating.bridge_file.table import NOT_READ, KeyInfo

Place: TypeAlias = tuple[int, int]
"""A row and a column of the editor. Row 0 holds x, and column 0 holds y."""

_MOST_LISTED = 3


@dataclass
class Grid:
    """What the cells say. A line that cannot be placed is left out, and a faulty reading counts as not read."""

    cells: list[list[str]]
    faults: dict[Place, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        width = max(map(len, self.cells), default=0)
        self.cells = [[*row, *[MISSING if at else ""] * (width - len(row))] for at, row in enumerate(self.cells)]
        rows = [at for at, row in enumerate(self.cells) if at and any(row)]
        columns = [at for at in range(1, width) if any(row[at] for row in self.cells)]
        x_in, y_in = self._lines("x", [(0, at) for at in columns]), self._lines("y", [(at, 0) for at in rows])
        self.columns, self.rows = [place[1] for place in x_in.values()], [place[0] for place in y_in.values()]
        read = {(row, column): self._reading((row, column)) for row in rows for column in columns}
        readings_in = [[read[row, column] for column in self.columns] for row in self.rows]
        self.values: tuple[list[Any], ...] = (list(x_in), list(y_in), readings_in) if x_in and y_in else ([], [], [])
        """The lines of x and of y, and the readings, lowest row first."""
        if bool(rows) != bool(columns):
            self.faults[(0, 1) if rows else (1, 0)] = f"Give a line of {'x' if rows else 'y'}, or remove the grid."

    def name_of(self, place: Place) -> str:
        row, column = place
        x, y = (self.cells[r][c] if r < len(self.cells) and c < len(self.cells[r]) else "" for r, c in _heads(place))
        across = f"x = {x}" if row and x else f"column {column}"
        up = f"y = {y}" if column and y else f"row {row} from the top"
        return f"{across}, {up}" if row and column else f"y of {up}" if row else f"x of {across}"

    def _lines(self, axis: str, places: list[Place]) -> dict[float, Place]:
        """In ascending order, whatever order they were typed in."""
        lines: dict[float, Place] = {}
        for row, column in places:
            try:
                if not (text := self.cells[row][column]):
                    raise ValueError(f"Give the {axis} of these readings, or remove them.")
                if lines.setdefault(as_written(length_in(text)), (row, column)) != (row, column):
                    raise ValueError(f"Another line has this {axis}. Give each its own.")
            except ValueError as error:
                self.faults[row, column] = str(error)
        return dict(sorted(lines.items()))

    def _reading(self, place: Place) -> float | str:
        try:
            thickness_in = reading_in(self.cells[place[0]][place[1]])
        except ValueError as error:
            self.faults[place], thickness_in = str(error), None
        return NOT_READ if thickness_in is None else thickness_in


def _heads(place: Place) -> tuple[Place, Place]:
    return (0, place[1]), (place[0], 0)


class GridField(forms.CharField):
    widget = forms.HiddenInput

    def __init__(self, info: KeyInfo, line_keys: tuple[str, str], most_lines: int, text: str) -> None:
        super().__init__(label=info.title, required=False, strip=False)
        cells = [[cell.strip() for cell in line.split("\t")] for line in text.splitlines()]
        self.line_keys, self.most_lines = line_keys, most_lines
        self._too_large = max([len(cells), *map(len, cells)]) > most_lines + 1
        self.grid = Grid([] if self._too_large else cells)

    def validate(self, value: Any) -> None:
        if self._too_large:
            raise forms.ValidationError(f"Too large: the limit is {self.most_lines} lines each way.")
        messages = [self._listed(place, count) for count, place in enumerate(self.grid.faults, 1)]
        if messages:
            raise forms.ValidationError(list(filter(None, messages)))

    def mark(self, key: Key, message: str) -> str:
        """Puts a problem of the file at its cell. Gives what to say of it under the grid, if anything."""
        grid, place = self.grid, None
        match key:
            case (*_, int(row), int(column)) if row < len(grid.rows) and column < len(grid.columns):
                place = grid.rows[row], grid.columns[column]
            case (*_, str(name), int(line)) if name in self.line_keys:
                place = (0, grid.columns[line]) if name == self.line_keys[0] else (grid.rows[line], 0)
        if place is None:
            return message
        if place in grid.faults:
            return ""
        grid.faults[place] = message
        return self._listed(place, len(grid.faults))

    @property
    def faults_json(self) -> str:
        return json.dumps([[*place, message] for place, message in self.grid.faults.items()])

    def _listed(self, place: Place, count: int) -> str:
        if count <= _MOST_LISTED:
            return f"At {self.grid.name_of(place)}: {self.grid.faults[place]}"
        return "More cells are marked." if count == _MOST_LISTED + 1 else ""


def grid_text(x_in: Any, y_in: Any, readings_in: Any) -> str:
    """A file's grid as the inspector sees the web, the highest row first."""
    if not (readings_in or x_in or y_in):
        return ""
    pairs = zip_longest(y_in or (), readings_in or ())
    rows = [[None, *(x_in or ())], *reversed([[y, *(row or ())] for y, row in pairs])]
    return "\n".join("\t".join(map(_cell_text, row)) for row in rows)


def _cell_text(value: Any) -> str:
    return as_typed(value) if isinstance(value, int | float) and not math.isnan(value) else ""
