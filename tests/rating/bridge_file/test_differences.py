"""Invariant: a merge keeps both edits where it can, else ours, and never puts a value in another row."""

from copy import deepcopy

import pytest

from rating import parse_bridge
from rating.bridge_file.differences import differences, merged
from rating.bridges import file_data
from tests.records import example

BOTTOM = {"face": "bottom", "bar_area_in2": 1.0, "spacing_in": 6, "clear_cover_in": 1}
TOP = {"face": "top", "bar_area_in2": 0.6, "spacing_in": 12, "clear_cover_in": 2}
EXTRA = {"face": "bottom", "bar_area_in2": 0.3, "spacing_in": 18, "clear_cover_in": 3}
CLOSER, DEEPER = {"spacing_in": 5}, {"clear_cover_in": 4}
MEASURED, PLANS = {"kind": "measured"}, {"kind": "plans"}


def test_differences_are_of_values_and_not_of_spelling():
    text = example("milford")
    edited = (
        text.replace("6.5\nclear", "6\nclear").replace("skew_deg = 15\n", "").replace("fy_ksi = 40", "FY_KSI = 40.0")
    )
    found = differences(type(parse_bridge(text)), file_data(text), file_data(edited + "adtt = 0\n"))
    assert {each.key: (each.before, each.after, each.unit) for each in found} == {
        "structure.bars.1.spacing_in": (6.5, 6, "in."),
        "structure.skew_deg": (15, None, "degrees"),
        "rating.adtt": (None, 0, ""),
    }


def test_a_grid_differs_cell_by_cell_until_its_shape_changes():
    def found(*grids):
        files = ({"section_loss": [{"readings_in": grid}]} for grid in grids)
        return differences(type(parse_bridge(example("colrain"))), *files)

    (cell,) = found([[0.4, "nan"], [0.5, 0.5]], [[0.4, "nan"], [0.3, 0.5]])
    assert (cell.key, cell.before, cell.after) == ("section_loss.1.readings_in.2.1", 0.5, 0.3)
    assert cell.label.endswith("row 2, column 1")
    assert [each.after for each in found([[0.4]], [[0.4], [0.5]])] == [[[0.4], [0.5]]]


@pytest.mark.parametrize(
    ("ancestor", "theirs", "ours", "expected"),
    [
        ({"a": 1, "b": 1}, {"a": 2, "b": 1}, {"a": 1, "b": 0}, {"a": 2, "b": 0}),
        ({"a": 1, "b": 1}, {"b": 1}, {"a": 1, "b": 1, "c": False}, {"b": 1, "c": False}),
        ({"a": 1}, {"a": 2}, {"a": 3}, {"a": 3}),
        ({}, {"edge": {"a": 1}}, {"edge": {"b": 2}}, {"edge": {"a": 1, "b": 2}}),
        ([BOTTOM], [BOTTOM | CLOSER], [BOTTOM | DEEPER], [BOTTOM | CLOSER | DEEPER]),
        ([BOTTOM], [BOTTOM | CLOSER, TOP], [BOTTOM, EXTRA], [BOTTOM | CLOSER, TOP, EXTRA]),
        ([BOTTOM], [BOTTOM, TOP], [BOTTOM | CLOSER, TOP], [BOTTOM | CLOSER, TOP]),
        (None, [TOP], [EXTRA], [TOP, EXTRA]),
    ],
)
def test_edits_merge_key_by_key_and_row_by_row(ancestor, theirs, ours, expected):
    assert merged(ancestor, theirs, ours) == expected


@pytest.mark.parametrize(
    ("ancestor", "moved"),
    [
        ([BOTTOM, TOP], [TOP, BOTTOM]),
        ([BOTTOM, TOP], [TOP]),
        ([BOTTOM], [TOP, BOTTOM]),
        ([BOTTOM], [TOP, BOTTOM | DEEPER]),
        ([BOTTOM, TOP], [TOP | DEEPER, EXTRA]),
        ([BOTTOM, TOP], [TOP | DEEPER, BOTTOM | DEEPER]),
    ],
)
def test_an_edit_never_lands_on_a_row_that_took_its_rows_place(ancestor, moved):
    edited = [BOTTOM | CLOSER, *ancestor[1:]]
    assert (merged(ancestor, moved, edited), merged(ancestor, edited, moved)) == (edited, moved)


@pytest.mark.parametrize(
    ("theirs", "ours", "expected"),
    [
        (
            {"bars": [BOTTOM, TOP], "basis": {"bars.2": PLANS}},
            {"bars": [BOTTOM, EXTRA], "basis": {"bars.2.spacing_in": MEASURED, "fc_ksi": PLANS}},
            {"bars": [BOTTOM, TOP, EXTRA], "basis": {"bars.2": PLANS, "bars.3.spacing_in": MEASURED, "fc_ksi": PLANS}},
        ),
        (
            {"bars": [TOP, BOTTOM], "basis": {"bars.1": PLANS}},
            {"bars": [BOTTOM | CLOSER]},
            {"bars": [BOTTOM | CLOSER]},
        ),
        (
            {"bars": [BOTTOM | CLOSER]},
            {"bars": [BOTTOM], "basis": {"bars.1.face": PLANS}},
            {"bars": [BOTTOM | CLOSER], "basis": {"bars.1.face": PLANS}},
        ),
    ],
)
def test_a_basis_stays_with_its_row(theirs, ours, expected):
    sides = deepcopy((theirs, ours))
    assert merged({"bars": [BOTTOM]}, theirs, ours) == expected
    assert (theirs, ours) == sides
