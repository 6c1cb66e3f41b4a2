"""A range worth trying for an input, and the values to try within one."""

import math
from collections.abc import Sequence

from rating.records.what_if import NumericInput

_USUAL = {"%": (0, 80), "degrees": (0, 45)}
_YEARS_BUILT = (1900, 2000)  # the tables of strengths by year change only within these
_WIDE = 20
"""A schema's greatest value above this is far beyond what is built, by about this ratio."""
_DIGITS_SHOWN = 6


def with_suggested_range(
    varied: NumericInput, plausible: Sequence[float] | None = None, longest_ft: float = 0
) -> NumericInput:
    """The plausible range of the value's basis, or else round numbers about half of it to either side."""
    return varied.model_copy(update={"suggested": tuple(map(float, _suggested(varied, plausible, longest_ft)))})


def _suggested(varied: NumericInput, plausible: Sequence[float] | None, longest_ft: float) -> tuple[float, float]:
    least = -math.inf if varied.least is None else varied.least
    greatest = math.inf if varied.greatest is None else varied.greatest
    if plausible and (low := max(plausible[0], least)) < (high := min(plausible[1], greatest)):
        return (math.floor(low), math.ceil(high)) if varied.whole else (low, high)
    if varied.choices:
        return least, greatest
    low, high = _around(varied, max(least, 0), greatest, longest_ft)
    decimals = 0 if varied.whole else _decimals((high - low) / 3, 1)
    scale = 10.0**decimals
    low, high = (
        round(end / scale, decimals) for end in (math.floor(low * scale + 1e-9), math.ceil(high * scale - 1e-9))
    )
    return max(low, least), min(high, greatest)


def finest_decimals(varied: NumericInput, low: float, high: float) -> int:
    """Four digits of the values, but three or four of the range's width, and no more than are ever shown."""
    width, size = high - low, max(abs(low), abs(high))
    wanted = min(max(_decimals(size, 4), _decimals(width, 3)), _decimals(width, 4))
    return 0 if varied.whole else min(wanted, _decimals(size, _DIGITS_SHOWN))


def even_values(varied: NumericInput, low: float, high: float, steps: int) -> list[float]:
    if varied.choices:
        return [choice for choice in varied.choices if low <= choice <= high]
    decimals = finest_decimals(varied, low, high)
    between = (round(low + (high - low) * step / steps, decimals) + 0.0 for step in range(1, steps))  # no minus zero
    return sorted({low, high, *(value for value in between if low < value < high)})


def _around(varied: NumericInput, start: float, greatest: float, longest_ft: float) -> tuple[float, float]:
    value = varied.value
    if usual := _YEARS_BUILT if varied.key == "year_built" else _USUAL.get(varied.unit):
        return min(usual[0], value or usual[0]), max(usual[1], value or 0)
    if value:
        reach = max(abs(value) / 2, 2 * varied.whole)
        return value - reach, value + reach
    if varied.unit == "ft" and longest_ft > start:
        return start, longest_ft
    if greatest <= _WIDE * max(1, 2 * start):
        return min(start, greatest - 1e-3), greatest
    return start, start + (greatest / _WIDE if math.isfinite(greatest) else _WIDE)


def _decimals(amount: float, digits: int) -> int:
    return digits - 1 - math.floor(math.log10(amount) + 1e-9)
