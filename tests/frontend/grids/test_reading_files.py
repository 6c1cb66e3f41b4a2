"""Each sheet here spells one grid, GRID, in a way that an inspector might."""

import datetime
import io
import zipfile

import openpyxl
import pytest
import xlsxwriter

from frontend.forms.grid import Grid
from frontend.grids.found import grids_in
from frontend.grids.sheets import SheetError, read_sheets

GRID = ([1, 5, 9], [1, 3], [[0, 0.375, 0.5], [0.25, "nan", 0.5625]])
PLAIN = "y\\x,1,5,9\n3,0.25,,0.5625\n1,0,0.375,0.5\n"
ROWS = [["y\\x", 1, 5, 9], [3, 0.25, None, 0.5625], [1, 0, 0.375, 0.5]]


def found(content):
    return grids_in(read_sheets(content.encode() if isinstance(content, str) else content))


def only(content):
    [grid] = found(content)
    return grid


def values(grid):
    assert grid.faults == []
    return Grid(grid.cells).values


def workbook(*sheets, change=lambda sheet: None):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet(f"G{number + 1}")
        for row in rows:
            sheet.append(row)
        change(sheet)
    book.save(file)
    return file.getvalue()


SPELLINGS = {
    "plain": PLAIN,
    "ascending y, descending x": ",9,5,1\n1,0.5,0.375,0\n3,0.5625,,0.25\n",
    "titles and notes": f"Girder,,4\nSpan,5,Date,3/4/2026\n\n{PLAIN}Average,0.2,0.4,0.5\n\nRead by,JS\n",
    "empty rows and columns": "\n,,,1,,5,9,\n\n,,3,.25,,,.5625,\n,,,,,,,\n,,1,0,,.375,.5,\n",
    "remarks": "y,1,5,9,Remarks\n3,0.25,,0.5625,pack rust\n1,0,0.375,0.5\n",
    "x beneath": "3,0.25,,0.5625\n1,0,0.375,0.5\n,1,5,9\n",
    "semicolons and decimal commas": "sep=;\ny;1,0;5,0;9,0\n3;0,25;;0,5625\n1;0;0,375;0,5\n",
    "tabs in UTF-16": PLAIN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "Windows-1252": 'Bridge nº 4 – web\n,1",5",9"\n3",¼,—,9/16\n1",HOLE,3/8 in.,½\n'.encode("cp1252"),
    "words": ',x=1,x=5,x=9\ny=3,\'1/4,N/A,="9/16"\ny=1,hole,.375,.5\n',
    "turned": ",y=1,y=3\nx=1,0,0.25\nx=5,0.375,\nx=9,0.5,0.5625\n",
    "millimetres": "All sizes in mm\n,25.4,127,228.6\n76.2,6.35,,14.2875\n25.4,0,9.525,12.7\n",
    "mils": "Thickness (mils). A 50 mm hole\ny (in) \\ x (in),1,5,9\n3,250,,562.5\n1,0,375,500\n",
    "dates": "y\\x,1,5,9\n3,4-Jan,,Sep-16\n1,0,3/8/2026,1-Feb\n",
    "points": "No.,Height (in),x (in),t (in)\n1,1,1,hole\n2,1,5,3/8\n3,1,9,.5\n4,3,1,.25\n5,3,9,.5625\n",
    "workbook": workbook([["Girder 4"], [], *([None, *row] for row in ROWS)]),
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_a_grid_is_read_however_it_is_saved(name):
    assert values(only(SPELLINGS[name])) == GRID


def test_the_editor_gets_the_highest_row_first_and_an_account_of_the_rest():
    grid = only(SPELLINGS["titles and notes"])
    assert [row[0] for row in grid.cells] == ["", "3", "1"]
    assert "3 lines of x and 2 of y from rows 4 to 6" in grid.done[0]
    assert "A1 “Girder”" in grid.done[-1]
    assert "B2 as 1/4, D2 as 9/16, C3 as 3/8 and D3 as 1/2" in only(SPELLINGS["dates"]).doubts[0]
    assert "not the loss" in only(f"Section loss\n{PLAIN}").doubts[0]
    assert "y must run up" in only(f"y from the top flange\n{PLAIN}").doubts[0]
    assert only(f"y from the top of the bottom flange\n{PLAIN}").doubts == []


@pytest.mark.parametrize(
    ("before", "after", "place", "address", "why"),
    [
        ("1,0,0.375,0.5", "1,0,0.5", (2, 3), "D3", "ended early"),
        ("1,0,0.375,0.5", "1,0,0,375,0.5", (0, 4), "E1", "Give the x"),
        ("0.375", "0.3x", (2, 2), "C3", "Give a thickness"),
        ("0.375", "-0.375", (2, 2), "C3", "0 or more"),
        ("0.375", "65%", (2, 2), "C3", "percentage"),
        ("0.375", "#REF!", (2, 2), "C3", "Give a thickness"),
        ("0.375", "1932-08-01", (2, 2), "C3", "date"),  # 1/8 by day and month, or 8/32 by month and year
        ("0.5\n", "0.5\n,0,0,0\n", (3, 0), "A4", "Give the y"),
        ("x,1,5", "x,l,5", (0, 1), "B1", "Give a number"),
        ("1,5,9", "1,5,5", (0, 3), "D1", "Another line"),
    ],
)
def test_a_faulty_cell_is_marked_with_its_address_and_the_rest_is_kept(before, after, place, address, why):
    grid = only(PLAIN.replace(before, after))
    [(*at, message)] = grid.faults
    assert tuple(at) == place
    assert why in message
    assert f"{address} in the sheet" in message
    assert grid.cells[1][:4] == ["3", "0.25", "", "0.5625"]


@pytest.mark.parametrize(
    ("content", "why"),
    [
        (f"Thickness in mm\n{PLAIN}", "A1 gives a metric unit, but nothing gives that of the x"),
        (f"Readings (mm)\nReadings (inches)\nx and y in inches\n{PLAIN}", "A1 gives mm, and A2 gives in"),
        ("y," + ",".join(map(str, range(61))) + "\n1" + ",0.5" * 61, "61 by 1 lines, and the limit is 60"),
    ],
)
def test_a_grid_in_doubt_is_not_taken(content, why):
    grid = only(content)
    assert grid.cells == []
    assert why in grid.doubts[0]


def test_she_chooses_among_sheets_grids_and_ways_to_turn_one():
    assert [grid.label for grid in found(workbook(ROWS, [["Notes"]], ROWS))] == ["G1, rows 1 to 3", "G3, rows 1 to 3"]
    north, south = found(f"North\n{PLAIN}\nSouth\n{PLAIN.replace('0.375', '0.3')}")
    assert (values(north), south.label, values(south)[2][0][1]) == (GRID, "rows 7 to 9, South", 0.3)
    across, down = found(PLAIN.replace("y\\x", "x/y"))
    assert (values(across), values(down)[:2]) == (GRID, ([1, 3], [1, 5, 9]))


def test_a_workbooks_dates_merged_holes_percentages_and_formulas_are_not_misread():
    def change(sheet):
        sheet["B2"], sheet["C2"], sheet["D2"] = datetime.date(1932, 7, 1), "=B2*2", 0.8
        sheet["D2"].number_format = "0%"
        sheet["B3"] = "hole"
        sheet.merge_cells("B3:C3")

    grid = only(workbook(ROWS, change=change))
    assert grid.cells[1:] == [["3", "7/32", "=B2*2", "80%"], ["1", "hole", "hole", "0.5"]]
    assert [fault[:2] for fault in grid.faults] == [(1, 2), (1, 3)]


def test_a_formulas_saved_result_is_read():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(ROWS):
            sheet.write_row(number, 0, row)
        sheet.write_formula("C3", "=3/8", None, 0.375)
    assert values(only(file.getvalue())) == GRID


def zipped(name, content):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return file.getvalue()


REFUSED = {
    "No grid was found": "0,1,5\n1,0.3,0.4\n",
    "C2 and C3 are readings of one point": "x,y,t\n1,1,0.3\n1,1,0.4\n",
    "not a CSV or XLSX": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(50),
    "not a CSV or XLSX file that": workbook(ROWS)[:900],
    "limit of 5 MB": zipped("xl/worksheets/sheet1.xml", bytes(5_000_001)),
    "limit of 10 MB": bytes(10_000_001),
    "limit of 50,000 filled cells": ("a," * 100 + "\n") * 501,
    "limit of 10,000 rows": "\n" * 10_001 + PLAIN,
}


@pytest.mark.parametrize("why", REFUSED)
def test_a_file_is_refused_with_the_reason(why):
    with pytest.raises(SheetError, match=why):
        found(REFUSED[why])
