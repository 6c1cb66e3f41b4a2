"""Round values for axes, and the bands and colours of contours."""

import math
from bisect import bisect_right
from itertools import pairwise
from typing import NamedTuple

from frontend.palette import BLUE, ORANGE, RED, tint
from rating.records.report import Contours

_MOST_BANDS, _RATING_BANDS = 13, 9
_RATING_STEPS = (0, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.35, 1.5, 1.75, 2, 2.5, 3, 4, 5, 7, 10, 20, 50)
_DARKEST, _PALEST = 0.85, 0.06


class Band(NamedTuple):
    low: float
    high: float
    """Either may be infinite."""
    colour: str


def round_step(extent: float, most: int) -> float:
    """1, 2 or 5 times a power of ten: the least that covers the extent in so many steps."""
    power = 10.0 ** math.floor(math.log10(extent / most))
    return next(power * multiple for multiple in (1, 2, 5, 10, 20) if power * multiple >= extent / most)


def multiples(step: float, low: float, high: float) -> list[float]:
    """Those of the step from one value to the other, both included."""
    return [step * n for n in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def extremes(contours: Contours) -> tuple[float, float]:
    values = [value for row in contours.values for value in row if value is not None] or [0.0]
    return min(values), max(values)


def bands(contours: Contours) -> list[Band]:
    """The darker, the more it matters."""
    lowest, highest = extremes(contours)
    return _rating_bands(lowest) if contours.kind == "rating" else _effect_bands(lowest, highest)


def _effect_bands(lowest: float, highest: float) -> list[Band]:
    step = round_step(max(max(highest, 0) - min(lowest, 0), 1e-3), _MOST_BANDS)
    # A trace of the other sign, as along a support, earns no band of its own.
    first, last = min(math.floor(lowest / step + 0.2), 0), max(math.ceil(highest / step - 0.2), 0)
    edges = [-math.inf, *(step * n for n in range(first + 1, last)), math.inf]
    depth = max(-first, last, 2) - 1
    return [
        Band(low, high, tint(BLUE if n >= 0 else ORANGE, _PALEST + (_DARKEST - _PALEST) * max(n, -n - 1) / depth))
        for n, (low, high) in enumerate(pairwise(edges), first)
    ]


def _rating_bands(lowest: float) -> list[Band]:
    """From the lowest factor upward, and always with a break at 1."""
    first = min(bisect_right(_RATING_STEPS, lowest), len(_RATING_STEPS) - 1)
    steps = sorted({*_RATING_STEPS[first : first + _RATING_BANDS - 2], *[1] * (lowest < 1)})
    failing, edges = sum(step <= 1 for step in steps), list(pairwise([-math.inf, *steps, math.inf]))
    reds = (tint(RED, _DARKEST - 0.6 * n / failing) for n in range(failing))
    passing = len(edges) - failing
    blues = (tint(BLUE, _PALEST + (0.5 if failing else 0.7) * n / passing) for n in reversed(range(passing)))
    return [Band(low, high, colour) for (low, high), colour in zip(edges, (*reds, *blues), strict=True)]
