"""Steel girders of the MBE, the FHWA handbooks and Knickle (2020). Each expected row names its source."""

import pytest

from tests.support import assert_case_agrees, expected_rows


@pytest.mark.parametrize("expected", expected_rows("steel-girder"))
def test_reference_value(expected):
    assert_case_agrees(expected)
