"""Arrays of cubic polynomials. The first axis holds the four coefficients, constant term first."""

import numpy as np

from analysis.arrays import Floats

_BISECTIONS = 45
_BINOMIALS = np.array([[1, 1, 1, 1], [0, 1, 2, 3], [0, 0, 1, 3], [0, 0, 0, 1]])[:, None, :, None]
_POWERS = np.maximum(np.arange(4) - np.arange(4)[:, None], 0)[:, None, :, None]


def evaluate(cubic: Floats, x: Floats) -> Floats:
    return np.asarray(cubic[0] + x * (cubic[1] + x * (cubic[2] + x * cubic[3])))


def integrate(cubic: Floats, start: Floats, end: Floats) -> Floats:
    """Simpson's rule, which is exact for a cubic."""
    middle = evaluate(cubic, (start + end) / 2)
    return (end - start) * (evaluate(cubic, start) + 4 * middle + evaluate(cubic, end)) / 6


def shift(cubic: Floats, by: Floats) -> Floats:
    """The coefficients of p(x + by)."""
    _, c1, c2, c3 = cubic
    return np.stack(np.broadcast_arrays(evaluate(cubic, by), c1 + by * (2 * c2 + 3 * c3 * by), c2 + 3 * c3 * by, c3))


def shifts(by: Floats) -> Floats:
    """The same as matrices, for `by` of shape (m, n): a row of coefficients times [i, j] is the i-th, for by[j]."""
    return np.asarray(_BINOMIALS * by[:, None] ** _POWERS)


def summit(cubic: Floats, start: Floats, end: Floats) -> Floats:
    """Where each cubic has its local maximum, held within its interval; an end where it has none."""
    _, c1, c2, c3 = cubic
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        root = np.sqrt(c2 * c2 - 3 * c3 * c1)
        # Two forms of the same root of the slope; each avoids cancellation for one sign of c2.
        x = np.where(c2 <= 0, c1 / (root - c2), -(c2 + root) / (3 * c3))
    return np.minimum(np.where(x > start, x, start), end)


def zero_crossings(cubic: Floats, start: Floats, end: Floats) -> Floats:
    """Where each cubic changes sign within its interval: three places on a new first axis, NaN where there is none."""
    edges = np.sort([start, summit(cubic, start, end), summit(-cubic, start, end), end], axis=0)
    values = evaluate(cubic, edges)
    rounding = 1e-10 * np.abs(values).max(initial=0.0)
    crosses = (values[:-1] * values[1:] < 0) & (np.minimum(np.abs(values[:-1]), np.abs(values[1:])) > rounding)
    low, high, rising = edges[:-1][crosses], edges[1:][crosses], values[1:][crosses] > 0
    crossing = np.broadcast_to(cubic[:, None], (4, *crosses.shape))[:, crosses]
    for _ in range(_BISECTIONS if low.size else 0):
        middle = (low + high) / 2
        beyond = (evaluate(crossing, middle) > 0) == rising
        low, high = np.where(beyond, low, middle), np.where(beyond, middle, high)
    roots = np.full(crosses.shape, np.nan)
    roots[crosses] = (low + high) / 2
    return roots
