"""The straight line to a posting point."""

from datetime import date, timedelta

import numpy as np
import pytest

from rating.losses.estimate import estimate
from rating.records.losses import PostingPoint, Reading, Track

START = date(2000, 1, 1)


def after(years):
    return START + timedelta(days=365.25 * years)


def estimated(*readings, posting_in=0.2):
    readings = tuple(Reading(on=after(years), left=left_in) for years, left_in in readings)
    track = Track(loss=1, where="", location="", label="", unit="in.", decimals=3, built=0.5, readings=readings)
    return estimate(track, PostingPoint(state="ahead", left=posting_in, message=""))


def test_readings_on_a_line_meet_the_point_where_the_line_does():
    found = estimated((0, 0.48), (4, 0.44), (8, 0.40))
    assert found.lost_per_year == pytest.approx(0.01)
    assert abs(found.on - after(28)) <= timedelta(days=1)
    assert "3 readings from 1 Jan 2000 to 1 Jan 2008" in found.message
    assert "sooner" not in found.message


def test_scattered_readings_take_numpys_slope_from_the_last_and_a_quickening_is_told():
    years, left_in = (0, 4, 12, 16), (0.46, 0.47, 0.42, 0.30)
    found, slope = estimated(*zip(years, left_in, strict=True)), np.polyfit(years, left_in, 1)[0]
    assert abs(found.on - after(16 + (0.2 - 0.30) / slope)) <= timedelta(days=1)
    assert "Between the last two it was 0.03" in found.message


def test_the_line_starts_again_at_a_repair():
    assert estimated((0, 0.4), (4, 0.25), (8, 0.5), (12, 0.42)).lost_per_year == pytest.approx(0.02)


@pytest.mark.parametrize(
    ("readings", "said"),
    [
        ([(0, 0.4)], "two days"),
        ([(0, 0.4), (0, 0.3)], "two days"),
        ([(0, 0.3), (4, 0.5)], "since its repair"),
        ([(0, 0.4), (4, 0.4), (8, 0.41)], "no further loss"),
        ([(0, 0.4), (4, 0.3999)], "More than 100 years"),
    ],
)
def test_no_date_is_given_without_a_trend(readings, said):
    found = estimated(*readings)
    assert found.on is None
    assert said in found.message
