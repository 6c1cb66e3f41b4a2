"""The core-strength calculator: its equation, its page and its address in the API."""

import pytest

from rating import InputError
from rating.provisions.cores import core_working, equivalent_strength_ksi
from tests.api.caller import Caller, keys_at_fault
from tests.frontend.pages import form_values


@pytest.mark.parametrize(
    ("cores_psi", "published_psi"),
    [([10040, 10300, 4940, 5400], 4740), ([4940, 5400], 3980), ([7250, 3460, 3830, 5600, 2300], 2820)],
)
def test_the_strengths_of_le_and_stallings(cores_psi, published_psi):
    """ALDOT report 930-858, Table 11."""
    equivalent_ksi = equivalent_strength_ksi([psi / 1000 for psi in cores_psi])
    assert 1000 * float(equivalent_ksi) == pytest.approx(published_psi, rel=0.003)


@pytest.mark.parametrize(
    ("count", "factor", "confirmed"), [(3, 1.47, False), (5, 1.20, True), (7, 1.15, False), (100, 1.02, False)]
)
def test_between_the_tables_rows_the_greater_factor_is_taken(count, factor, confirmed):
    steps = core_working([4 + core / 100 for core in range(count)])
    assert [(step.value, step.confirmed) for step in steps if step.symbol == "k_c"] == [(factor, confirmed)]


def test_cores_that_scatter_too_widely_give_no_negative_strength():
    with pytest.raises(InputError, match="scatter"):
        core_working([2, 8])


@pytest.mark.parametrize(
    ("typed", "unit"),
    [
        ("10040\r\n10300\r\n4940\r\n5400\r\n", "psi"),
        ("10,040, 10,300 psi\t4940,5400psi", "psi"),
        ("10.04,10.3; 4.94 5.4", "ksi"),
    ],
)
def test_the_page_reads_a_list_as_it_is_typed_or_pasted(client, person, typed, unit):
    client.force_login(person("someone", "manager"))
    page = client.get("/cores/", {"strengths": typed, "unit": unit}).text
    assert "4.74 ksi" in page
    assert "Coefficient of variation" in page


@pytest.mark.parametrize(
    ("typed", "unit", "message"),
    [
        ("", "psi", "two cores or more"),
        ("4940", "psi", "from 2 to 100 cores, not 1"),
        ("4.94 5.4", "psi", "If it is in ksi"),
        ("4940 5400", "ksi", "If it is in psi"),
        ("5400 4.94ksi", "psi", "Give all in one unit"),
        ("4,9 5,4", "ksi", "one strength or two"),
        ("4940 nan", "psi", "“nan” is not a number"),
    ],
)
def test_the_page_says_what_to_mend_and_keeps_the_unit(client, engineer, typed, unit, message):
    client.force_login(engineer)
    response = client.get("/cores/", {"strengths": typed, "unit": unit})
    assert message in response.context["form"].errors["strengths"][0]
    assert (response.context["result"], form_values(response)["unit"]) == (None, [unit])


def test_the_api_gives_the_result_with_its_working(engineer):
    caller = Caller(engineer)
    reply = caller.post("cores/", strengths_ksi=[4.94, 5.4])
    assert reply["equivalent_fc_ksi"] == reply["steps"][-1]["value"] == pytest.approx(3.98, abs=0.005)
    assert keys_at_fault(caller.post("cores/", 400, strengths_ksi=[4.94, 5400])) == ["strengths_ksi.2"]
