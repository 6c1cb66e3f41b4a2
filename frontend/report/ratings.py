"""The rating tables. Vehicles run down the page, and a table with too many columns is split."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import Any

from frontend import rating_tables
from frontend.rating_tables import Grid, Line
from frontend.report.cells import column, rating_cells, rating_columns, sentence, table
from rating.records.report import Report, Table

_MOST_CHECKS, _MOST_COLUMNS = 5, 8
_FEWEST_LETTERS, _MOST_LETTERS = 10, 45
_LINE_LETTERS, _PADDING_LETTERS, _LONGEST_WORD = 105, 2, 20
_LONG_ROWS, _NARROW_COLUMNS = 40, 5  # such a table of numbers is set in two halves, side by side


def tables(report: Report) -> Iterator[dict[str, Any]]:
    if scenarios := rating_tables.side_by_side(report):
        yield _scenario_verdicts(report)
        yield from _rating_grid(scenarios, "Each vehicle's lowest. The row that decides the posting is in bold.")
    for scenario, grids in rating_tables.every_check(report):
        caption = "Each vehicle's lowest is in bold."
        advisory = dict.fromkeys(sentence(row.limit_state).lower() for row in scenario.rows if row.advisory)
        if advisory:
            caption += f" Advisory rows, which are never posted on: {', '.join(advisory)}."
        yield from _rating_grid(_vehicles_down(f"Every check: {scenario.title}", grids), caption)
    for each in report.tables:
        yield from _structure_table(each)


def _scenario_verdicts(report: Report) -> dict[str, Any]:
    return table(
        [column("Scenario", 2), column("State", 6), column("Recommendation", 4)],
        ([each.title, each.description, each.posting.headline] for each in report.scenarios),
        title="Scenarios",
    )


def _vehicles_down(title: str, levels: Sequence[Grid]) -> Grid:
    """The grids of all levels as one, transposed."""
    checks = dict.fromkeys(line.labels for grid in levels for line in grid.lines)
    lines = []
    for grid in levels:
        cells = {line.labels: line.cells for line in grid.lines}
        lines += [
            Line((vehicle, grid.title), [cells[check][position] if check in cells else None for check in checks])
            for position, vehicle in enumerate(grid.columns)
        ]
    return Grid(title, [sentence(", ".join(check)) for check in checks], lines)


def _rating_grid(grid: Grid, caption: str) -> Iterator[dict[str, Any]]:
    for part, title in _parts(grid.title, len(grid.columns), _MOST_CHECKS):
        yield table(
            [column("Vehicle", 2.6), column("Level", 1.5), *rating_columns(grid.columns[part], 1)],
            ([*line.labels, *rating_cells(line.cells[part])] for line in grid.lines if any(line.cells[part])),
            title,
            caption,
        )


def _structure_table(source: Table) -> Iterator[dict[str, Any]]:
    """The first column names the row, so every part repeats it."""
    if len(source.rows) > _LONG_ROWS and len(source.columns) <= _NARROW_COLUMNS and source.columns[0].numeric:
        half, blank = -(-len(source.rows) // 2), ("",) * len(source.columns)
        halves = zip_longest(source.rows[:half], source.rows[half:], fillvalue=blank)
        columns = [column(each.heading, 1, each.numeric) for each in source.columns]
        yield table(columns * 2, ([*left, *right] for left, right in halves), source.title, source.caption)
        return
    for part, title in _parts(source.title, len(source.columns) - 1, _MOST_COLUMNS):
        heads = [source.columns[0], *source.columns[1:][part]]
        rows = [[row[0], *row[1:][part]] for row in source.rows]
        shares = _shares([each.heading for each in heads], rows)
        columns = [column(each.heading, share, each.numeric) for each, share in zip(heads, shares, strict=True)]
        yield table(columns, rows, title, source.caption)


def _shares(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> list[float]:
    """In letters. Each column has room for its longest word, and what is left goes to those with longer texts."""
    least, more = [], []
    for heading, *texts in zip(headings, *rows, strict=True):
        longest_word = min(max(map(len, " ".join([heading, *texts]).split()), default=0), _LONGEST_WORD)
        least.append(longest_word + _PADDING_LETTERS)
        more.append(max(min(max([_FEWEST_LETTERS, *map(len, texts)]), _MOST_LETTERS) - longest_word, 1))
    spare = max(_LINE_LETTERS - sum(least), 0)
    return [needed + spare * wanted / sum(more) for needed, wanted in zip(least, more, strict=True)]


def _parts(title: str, columns: int, most: int) -> Iterator[tuple[slice, str]]:
    """Nearly equal runs of columns, each with its title."""
    count = max(1, -(-columns // most))
    for number in range(count):
        part = slice(number * columns // count, (number + 1) * columns // count)
        yield part, title if count == 1 else f"{title} ({number + 1} of {count})"
