"""The Bibb Graves Bridge of Le and Stallings (2014), ALDOT report 930-858. Each expected row names its source."""

import pytest

from tests.support import assert_case_agrees, expected_rows


@pytest.mark.parametrize("expected", expected_rows("concrete-arch"))
def test_reference_value(expected):
    assert_case_agrees(expected)
