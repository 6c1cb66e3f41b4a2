"""Doan's Creek and three scenarios after Armendariz and Bowman (2018). Each expected row names its source."""

import pytest

from tests.support import assert_case_agrees, expected_rows


@pytest.mark.parametrize("expected", expected_rows("filled-arch"))
def test_reference_value(expected):
    assert_case_agrees(expected)
