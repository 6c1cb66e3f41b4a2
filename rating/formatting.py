"""How numbers and names are written for people."""

import datetime
import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import groupby

_ROUNDING = 1e-9


def round_down(value: float, decimals: int = 0) -> float:
    scale: int = 10**decimals
    return math.floor(value * scale + _ROUNDING) / scale


def rating_factor(rf: float, decimals: int = 2) -> str:
    """Cut, never rounded up, so that 0.996 does not read 1.00."""
    return f"{round_down(rf, decimals):.{decimals}f}"


def tons(weight_tons: float) -> str:
    return f"{round_down(weight_tons, 1):.1f}"


def significant(value: float, digits: int = 5) -> str:
    """Enough digits to follow a calculation by hand, with no exponent and no trailing zeros."""
    if abs(value) < _ROUNDING:
        return "0"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def feet_and_inches(length_ft: float) -> str:
    """As on plans, to the nearest sixteenth of an inch."""
    feet, sixteenths = divmod(round(abs(length_ft) * 192), 192)
    inches, fraction = divmod(Fraction(sixteenths, 16), 1)
    return f"{'-' * (length_ft < -1 / 384)}{feet}'-{inches}{f' {fraction}' if fraction else ''}\""


def day(when: datetime.date) -> str:
    return f"{when.day} {when:%b %Y}"


def words(name: str) -> str:
    """`edge_strip` as `edge strip`."""
    return name.replace("_", " ").replace("service ii", "service II")


def heading(name: str) -> str:
    """`edge_strip` as `Edge strip`. Unlike `capitalize`, it keeps other capitals."""
    return words(name)[:1].upper() + words(name)[1:]


def the(member: str) -> str:
    """`the edge strip`, but `girder 2`."""
    return words(member) if member[-1:].isdigit() else f"the {words(member)}"


def written(value: object) -> str:
    """A value of a bridge file, as in a sentence."""
    if isinstance(value, list):
        return ", ".join(f"({written(each)})" if isinstance(each, list) else written(each) for each in value)
    return str(value).lower() if isinstance(value, bool) else f"{value:g}" if isinstance(value, float) else str(value)


def quantity(value: object, unit: str) -> str:
    """An input as it is shown. A length that was typed in feet and inches reads so again."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    values = value if isinstance(value, list) else [value]
    on_a_tape = [each for each in values if isinstance(each, float) and each >= 0 and (each * 192 + 1e-3) % 1 < 2e-3]
    if unit == "ft" and on_a_tape == values and any(round(each, 3) != each for each in on_a_tape):
        return ", ".join(map(feet_and_inches, on_a_tape))
    return written(value) + (unit and f"\N{NO-BREAK SPACE}{unit}")


def listing(items: Iterable[object], conjunction: str = "and") -> str:
    *first, last = [str(item) for item in items]
    return f"{', '.join(first)} {conjunction} {last}" if first else last


def runs_of(numbers: Iterable[int]) -> str:
    """Ascending numbers, as `1, 3 to 6 and 8`."""
    runs = ([number for _, number in run] for _, run in groupby(enumerate(numbers), lambda each: each[1] - each[0]))
    return listing(part for run in runs for part in ([f"{run[0]} to {run[-1]}"] if len(run) > 2 else map(str, run)))


def numbered(noun: str, numbers: Sequence[int]) -> str:
    """As `girder 2` or `girders 2 to 6`."""
    return f"{noun}{'s' * (len(numbers) > 1)} {runs_of(numbers)}"


def offset(y_ft: float) -> str:
    """Across a deck, from its centreline."""
    return f"{abs(y_ft):.2f} ft {'left' if y_ft > 0 else 'right'} of centre" if round(y_ft, 2) else "on the centreline"
