import pytest

from frontend.forms.numbers import parse_number, parse_numbers


@pytest.mark.parametrize(
    ("typed", "unit", "value"),
    [
        ("27'-4 1/2\"", "ft", 27.375),
        ("27′ 4½″", "ft", 27.375),
        ("27’-4-1/2”", "ft", 27.375),
        ("27 ft 4.5 in.", "ft", 27.375),
        ("27'4.5''", "ft", 27.375),
        ("27'", "ft", 27),
        ('92"', "ft", 7.666667),
        ("27 1/2", "ft", 27.5),
        ("7/32", "in.", 0.21875),
        ('1-1/2"', "in.", 1.5),
        ("1'-4 1/2\"", "in.", 16.5),
        (".5", "in.", 0.5),
        ("−15°", "degrees", -15),
        ("-25°30'", "degrees", -25.5),
        ("28 %", "%", 28),
        ("2.5 KSI", "ksi", 2.5),
        ("1,200", "", 1200),
    ],
)
def test_a_number_reads_as_it_stands_on_the_plans(typed, unit, value):
    assert parse_number(typed, unit) == value


@pytest.mark.parametrize(
    ("typed", "unit"),
    [
        ("27-4", "ft"),
        ("27 4", "ft"),
        ("8 m", "ft"),
        ("1,267", "in²"),
        ("2500 psi", "ksi"),
        ("3'", "ksi"),
        ("1/0", "in."),
        ("nan", "ft"),
        ("-", "ft"),
        ("9" * 400, "ft"),
    ],
)
def test_what_could_be_misread_is_refused(typed, unit):
    with pytest.raises(ValueError, match="Give a number"):
        parse_number(typed, unit)


@pytest.mark.parametrize("typed", ["24, 30.5, 24", "24 30.5 24", "24;30 1/2;24;", "24'\t30'-6\"\t24'"])
def test_a_list_takes_any_usual_separator(typed):
    assert parse_numbers(typed, "ft") == [24, 30.5, 24]


@pytest.mark.parametrize("typed", ["27 6", "27,5"])
def test_what_may_be_one_length_is_not_taken_for_two(typed):
    with pytest.raises(ValueError, match="one length or two"):
        parse_numbers(typed, "ft")


@pytest.mark.parametrize("typed", ["-16, 16", "-16 16", "−16 +16", "-16,16", "±16", "±16'-0\""])
def test_a_list_takes_negative_numbers(typed):
    assert parse_numbers(typed, "ft") == [-16, 16]
