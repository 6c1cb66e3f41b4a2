import pytest

from rating.bridge_file.validation import validate
from rating.structures.steel_girder.sections import TABULATED_TOLERANCE, SteelSection
from rating.structures.steel_girder.shapes import all_shapes, listed_shapes, shapes_named, smallest_shape

FIT = 0.05  # fillets and sloping flanges add about 1 % to three rectangles
KEYS = ("depth_in", "flange_width_in", "flange_thickness_in", "web_thickness_in", "area_in2", "ix_in4", "k_in")


def test_each_rows_area_and_inertia_fit_its_dimensions():
    """By the parallel-axis theorem."""
    assert FIT < TABULATED_TOLERANCE
    assert len(all_shapes()) > 3500
    for row in all_shapes():
        d, b, tf, tw = row[1:5]
        area = 2 * b * tf + (d - 2 * tf) * tw
        inertia = tw * (d - 2 * tf) ** 3 / 12 + 2 * (b * tf**3 / 12 + b * tf * ((d - tf) / 2) ** 2)
        assert abs(row.area_in2 / area - 1) <= FIT, row
        assert abs(row.ix_in4 / inertia - 1) <= FIT, row


def test_each_rows_area_fits_the_weight_in_its_name():
    """Steel of 490 lb/ft³ weighs 3.40 lb/ft for each square inch."""
    for row in all_shapes():
        weight = float(row.name[max(at for at, letter in enumerate(row.name) if letter.isalpha()) + 1 :])
        assert abs(weight / (3.4 * row.area_in2) - 1) <= FIT, row


def test_all_that_can_be_picked_passes_the_schema():
    rows = all_shapes()
    assert len({row[:-1] for row in rows}) == len(rows)
    for row in {*rows, *(smallest_shape(row.name) for row in rows)}:
        validate(SteelSection, {"shape": row.name} | {key: getattr(row, key) for key in KEYS})


@pytest.mark.parametrize("typed", ["33WF125", "33 WF 125", '33" wf 125#', "WF33x125", "33 WF @ 125 lb", "W 33 × 125"])
def test_a_historic_name_is_found_however_it_is_spelt(typed):
    """Knickle (2020), Table 3.2. Its two mills differ in k, 1.453 and 1.618."""
    assert smallest_shape(typed)[:-1] == ("33WF125", 33.0, 11.5, 0.805, 0.57, 36.78, 6354.7, 1.453)


def test_a_renamed_family_keeps_its_own_rows():
    """Ix is 6,710 in the AISC manual since its 7th edition, and 6,699 before."""
    assert {row.ix_in4 for row in shapes_named("w33x130")} == {6710}
    assert {row.ix_in4 for row in shapes_named("33WF130")} == {6699}


@pytest.mark.parametrize("typed", ["33WF128", "W33", "33x125", "C15X50", "", "W33X130X2", "<b>"])
def test_what_names_no_shape_finds_none(typed):
    assert smallest_shape(typed) is None


def test_the_default_is_nowhere_larger_than_a_row_of_its_name():
    first, *rows = (each for each in listed_shapes("33CB125") if each.name == "33CB125")
    assert [row.values["web_thickness_in"] for row in rows] == [0.54, 0.57]
    least = {key: min(row.values[key] for row in rows) for key in KEYS}
    assert first.values == least | {"area_in2": None, "ix_in4": None}  # its rectangles' are less than any row's
    assert first.values == {key: getattr(smallest_shape("33CB125"), key) for key in KEYS}


def test_the_picker_lists_the_named_shape_first_and_completes_a_part_of_a_name():
    assert list(dict.fromkeys(each.name for each in listed_shapes("33 wf 130"))) == ["33WF130", "W33X130"]
    assert {"W33X118", "W33X130", "33WF125"} <= {each.name for each in listed_shapes("W33x1")}
    assert all(each.name.startswith(("W33X", "33WF")) for each in listed_shapes("W33"))
