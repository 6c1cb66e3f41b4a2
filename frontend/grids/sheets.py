"""From the bytes of a CSV or XLSX file to its cells, as text."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from frontend.grids.cells import is_length, is_no_steel
from rating import InputError
from rating.bridge_file import reading

MOST_BYTES = 10_000_000
"""A workbook may hold photographs, which are not read."""
MOST_UNPACKED_BYTES, MOST_ROWS, MOST_COLUMNS = 5_000_000, 10_000, 200
MOST_CELLS = 50_000
_LONGEST_CELL = 300
_SEPARATORS = "\t;,|"
_OTHER_KIND = "This is not a CSV or XLSX file that can be read. Save it as one of those, with no password."


class SheetError(ValueError):
    """Says why, and how to mend it."""


class Cell(NamedTuple):
    text: str
    address: str


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: list[list[str]]
    """A workbook's are all of one length. A text's end where its lines do."""

    def text(self, row: int, column: int) -> str:
        return self.rows[row][column] if column < len(self.rows[row]) else ""

    def filled(self, row: int) -> list[Cell]:
        return [self.cell(row, column) for column, text in enumerate(self.rows[row]) if text]

    def cell(self, row: int, column: int) -> Cell:
        letters = (chr(ord("A") + column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
        return Cell(self.text(row, column), f"{letters}{row + 1}")


def read_sheets(content: bytes) -> list[Sheet]:
    if len(content) > MOST_BYTES:
        raise SheetError("The file is over the limit of 10 MB. Save the grid's sheet by itself.")
    sheets = _workbook(content) if content.startswith(b"PK\x03\x04") else [_text_sheet(content)]
    if sum(len(row) - row.count("") for sheet in sheets for row in sheet.rows) > MOST_CELLS:
        raise SheetError(
            f"The file has over the limit of {MOST_CELLS:,} filled cells. Save the grid's sheet by itself."
        )
    return sheets


def _workbook(content: bytes) -> list[Sheet]:
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions that openpyxl would not save
            return list(_workbook_sheets(content))
    except SheetError:
        raise
    except Exception:  # a damaged workbook fails in the zip, XML or cell readers, each in its own ways
        raise SheetError(_OTHER_KIND) from None


def _text_sheet(content: bytes) -> Sheet:
    if len(content) > reading.MOST_BYTES:
        raise SheetError("A CSV file may hold 1 MB, and any other must be XLSX. Save the grid's sheet by itself.")
    try:
        text = reading.decode(content)
        if text.count("\n") > MOST_ROWS:
            raise _too_long()
        readings = [_split(text, separator) for separator in _SEPARATORS if separator in text] or [_split(text, ",")]
    except (InputError, csv.Error):
        raise SheetError(f"{_OTHER_KIND} For CSV, choose UTF-8.") from None
    # With decimal commas a count of separators would mislead. The right one leaves the most cells that are numbers.
    return Sheet("", max(readings, key=lambda rows: sum(is_length(cell) for row in rows[:200] for cell in row)))


def _split(text: str, separator: str) -> list[list[str]]:
    lines = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    return [[_tidy(cell) for cell in line[:MOST_COLUMNS]] for line in lines]


def _workbook_sheets(content: bytes) -> Iterator[Sheet]:
    import openpyxl  # slow to import, and seldom needed

    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(part.file_size for part in archive.infolist() if "/media/" not in part.filename) > MOST_UNPACKED_BYTES:
        raise SheetError("The workbook's cells unpack to over the limit of 5 MB. Save the grid's sheet by itself.")
    # Once for results, and once for formulas: one with no saved result would pass for a reading not taken.
    books: list[Any] = [
        openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=results, keep_links=False)
        for results in (True, False)
    ]
    count = 0
    for results, formulas in zip(*(book.worksheets for book in books), strict=True):
        rows = []
        for each in (results, formulas):
            each.reset_dimensions()  # some programs write them wrongly
        for pair in zip(results.iter_rows(max_col=MOST_COLUMNS), formulas.iter_rows(max_col=MOST_COLUMNS), strict=True):
            if (count := count + 1) > MOST_ROWS:
                raise _too_long()
            rows.append(list(map(_shown, *pair)))
        width = max((at + 1 for row in rows for at, text in enumerate(row) if text), default=0)
        rows = [row[:width] + [""] * (width - len(row)) for row in rows]
        _spread_merged_holes(rows, archive.read(results._worksheet_path))
        yield Sheet(results.title + " (hidden)" * (results.sheet_state != "visible"), rows)


def _shown(result: Any, formula: Any) -> str:
    value = result.value
    if value is None:
        return f"={str(formula.value).lstrip('=')}"[:40] if formula.data_type == "f" and result.data_type == "n" else ""
    if isinstance(value, datetime.date):
        return f"{value:%Y-%m-%d}"
    if isinstance(value, bool) or not isinstance(value, int | float):
        return _tidy(str(value))
    if "%" in result.number_format:
        return f"{100 * value:g}%"
    unit = re.search(r'"\s*(mm|cm|mils?|ft)\s*"', result.number_format)
    return f"{value:f}".rstrip("0").rstrip(".") + (f" {unit[1]}" if unit else "")


def _spread_merged_holes(rows: list[list[str]], sheet_xml: bytes) -> None:
    """Only the first of merged cells holds their text, and the rest of a hole would pass for steel not read."""
    from openpyxl.worksheet.cell_range import CellRange

    for reference in re.findall(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"', sheet_xml)[:MOST_ROWS]:
        left, top, right, bottom = CellRange(reference.decode()).bounds
        first = "".join(rows[top - 1][left - 1 : left]) if top <= len(rows) else ""
        for row in rows[top - 1 : bottom][:MOST_COLUMNS] if is_no_steel(first) else ():
            row[left - 1 : right] = [first] * len(row[left - 1 : right])


def _tidy(text: str) -> str:
    """Also without what keeps Excel from making a date of a fraction: '3/8, or ="3/8"."""
    plain = " ".join(re.sub(r"[\u200b-\u200f\ufeff]", "", text[:_LONGEST_CELL]).split())
    return re.sub(r"""^'(?=[\d.])([^']*)$|^="(.*)"$""", r"\1\2", plain)


def _too_long() -> SheetError:
    return SheetError(f"The file has over the limit of {MOST_ROWS:,} rows. Save the grid's sheet by itself.")
