"""The working that a calculation returns: arithmetic a checker can repeat, written as she would write it."""

import numpy as np
import pytest

from rating import Report, report
from rating.bridges import validate_bridge
from rating.formatting import rating_factor, tons
from rating.working.steps import StepReader, unconfirmed_sources
from rating.working.terms import alternatives, given, minimum, sqrt, total, unconfirmed, where
from tests.rating.structures.slab.slabs import milford, three_span
from tests.support import assert_working_holds

A, B, C = given(6, "a", "First"), given(-2, "b", "Second"), given(3, "c", "Third")


def steps(term, index=(0, 0, 0)):
    return StepReader(index).steps(term.named("x", "Result"))


@pytest.mark.parametrize(
    ("term", "equation", "substituted", "value"),
    [
        (A - (B + C), "a - (b + c)", "6 - ((-2) + 3)", 5),
        (A / (B * C), "a / (b × c)", "6 / ((-2) × 3)", -1),
        ((A + C) * C - A / C, "(a + c) × c - a / c", "(6 + 3) × 3 - 6 / 3", 25),
        ((B**2) ** C, "(b^2)^c", "((-2)^2)^3", 64),
        (minimum(sqrt(A + C), 12 / C), "min(sqrt(a + c), 12 / c)", "min(sqrt(6 + 3), 12 / 3)", 3),
        (total([A, 0 * B, C]), "a + c", "6 + 3", 9),
    ],
)
def test_a_formula_is_written_with_the_brackets_that_it_needs(term, equation, substituted, value):
    last = steps(term)[-1]
    assert (last.equation, last.substituted, last.value) == (equation, substituted, value)


def test_each_step_comes_once_and_before_its_use():
    double = (2 * A).named("d", "Double")
    assert [step.symbol for step in steps(double * double + A + C)] == ["a", "d", "c", "x"]


def test_only_the_formula_that_holds_at_a_place_is_shown_and_cited():
    doubtful = (A * C).named("y", "Product", source=unconfirmed("Article 1"))
    term = alternatives([B, where(np.array([True, False]), doubtful, A - C)])
    places = [(0, 0, 0), (0, 1, 0), (0, 1, 1)]
    assert [steps(term, index)[-1].equation for index in places] == ["b", "y", "a - c"]
    assert [list(unconfirmed_sources([(term, index)])) for index in places] == [[], ["Product (Article 1)"], []]


@pytest.mark.parametrize(
    "data",
    [
        milford(),
        milford(agency="MassDOT", impact=0.2),
        three_span(vehicles=["HL-93", "TYPE3-3", "NRL"], rate_shear=True, tandem_pair=True),
        three_span(method="LFR", vehicles=["HS20", "H15"], rate_shear=True),
    ],
    ids=["LRFR", "MassDOT", "continuous", "continuous LFR"],
)
def test_a_stored_report_can_be_followed_by_hand(data):
    assert_working_holds(Report.model_validate_json(report(validate_bridge(data)).model_dump_json()))


@pytest.mark.parametrize("symbol", ["M_axles", "f_y", "RF"])
def test_the_audit_of_the_working_notices_a_wrong_step(symbol):
    whole = report(validate_bridge(milford(vehicles=["SU4"])))
    wrong = [
        step.model_copy(update={"value": 1.001 * step.value}) if step.symbol == symbol else step for step in whole.steps
    ]
    with pytest.raises(AssertionError):
        assert_working_holds(whole.model_copy(update={"steps": tuple(wrong)}))


def test_shown_results_are_cut_and_never_rounded_up():
    assert [rating_factor(rf) for rf in (0.996, 1.0, 1.15, 0.29)] == ["0.99", "1.00", "1.15", "0.29"]
    assert tons(17.86) == "17.8"
