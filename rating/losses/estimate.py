"""When a loss will reach its posting point, if it goes on as it has."""

import datetime
from collections.abc import Sequence
from itertools import pairwise
from statistics import linear_regression

from rating.formatting import day, significant
from rating.records.losses import Estimate, PostingPoint, Reading, Track

DAYS_A_YEAR = 365.25
_FURTHEST_YEARS = 100
_REPAIR = 0.05  # of the as-built value. A smaller gain is taken for the scatter of measurement
_QUICKENING = 1.25


def estimate(track: Track, posting: PostingPoint) -> Estimate | None:
    """The least-squares rate, carried on from the latest reading. None where no posting point lies ahead."""
    if posting.state != "ahead" or posting.left is None:
        return None
    readings = _since_repair(track)
    first, last = readings[0], readings[-1]
    since = " since its repair" * (len(readings) < len(track.readings))
    if first.on == last.on:
        return Estimate(message=f"No estimate: a trend needs readings on two days{since}.")
    fitted = f"the {len(readings)} readings from {day(first.on)} to {day(last.on)}"
    rate = _lost_per_year(readings)
    if rate <= 1e-9:
        return Estimate(message=f"No estimate: {fitted} show no further loss.")
    years = max(last.left - posting.left, 0) / rate
    line = f"A straight line fitted to {fitted} loses {significant(rate, 2)} {track.unit} a year."
    if readings[-2].on < last.on and (lately := _lost_per_year(readings[-2:])) > _QUICKENING * rate:
        line += f" Between the last two it was {significant(lately, 2)}, so expect it sooner."
    if years > _FURTHEST_YEARS:
        return Estimate(lost_per_year=rate, message=f"More than {_FURTHEST_YEARS} years off. {line}")
    on = last.on + datetime.timedelta(days=int(years * DAYS_A_YEAR))
    return Estimate(lost_per_year=rate, on=on, message=f"About {on:%B %Y}, counted from the last reading. {line}")


def _since_repair(track: Track) -> Sequence[Reading]:
    gains = (later.left - earlier.left for earlier, later in pairwise(track.readings))
    start = max((at for at, gain in enumerate(gains, 1) if gain > _REPAIR * track.built), default=0)
    return track.readings[start:]


def _lost_per_year(readings: Sequence[Reading]) -> float:
    years = [(each.on - readings[0].on).days / DAYS_A_YEAR for each in readings]
    return -linear_regression(years, [each.left for each in readings]).slope
