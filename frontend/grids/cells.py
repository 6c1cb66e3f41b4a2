"""What one cell of a grid says: a length in any unit, no steel, or nothing."""

import re
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache

from frontend.forms.numbers import parse_number

MISSING = "?"
"""Stands where a row ended early, until she says which of its readings is the missing one."""
INCHES_IN = {"in": 1.0, "ft": 12.0, "mm": 1 / 25.4, "cm": 1 / 2.54, "m": 1 / 0.0254, "mils": 0.001}

_DECIMAL = re.compile(r"[0-9]{1,9}(\.[0-9]{0,20})?")
_UNREAD = re.compile(r"|nan|n[/.]?[amr]\.?|null|not (read|measured|taken)|no (reading|access)|inaccessible|[-–—]+")
_NO_STEEL = re.compile(r"(thru |through )?(hole[ds]?)|no steel|perforat(ed|ion)")
_PREFIX = re.compile(r"^[xy]\s*[=:]\s*", re.IGNORECASE)
_UNIT = re.compile(r"(.*?[\d.¼-¾⅐-⅞])\s*\(?(mm|cm|m|mils?|thou|in\.?|inch(?:es)?)\)?", re.IGNORECASE)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_DENOMINATORS = (2, 4, 8, 16, 32, 64)


def length_in(text: str) -> float:
    """Raises ValueError with a message for the user."""
    bare, unit = _split(text)
    if unit in ("mm", "mils") and re.fullmatch(r"-?[1-9]\d*,\d{3}", bare):
        raise ValueError("The comma could mark thousands or decimals. Write the number without it.")
    if re.fullmatch(r"[-+]?\d*,\d+\D*", bare):
        bare = bare.replace(",", ".")
    if re.fullmatch(r"[-+]?\d+(\.\d+)?[eE][-+]?\d\d?", bare):
        bare = f"{float(bare):f}"
    return round(parse_number(bare, "in.") * INCHES_IN[unit or "in"], 6)


@lru_cache(maxsize=4096)
def is_length(text: str) -> bool:
    if _DECIMAL.fullmatch(text):  # most cells, and much the quicker
        return True
    with suppress(ValueError):
        return bool(text) and length_in(text) is not None
    return False


def is_no_steel(text: str) -> bool:
    return bool(_NO_STEEL.fullmatch(text.strip().lower()))


def is_unread(text: str) -> bool:
    return bool(_UNREAD.fullmatch(text.strip().lower()))


def reading_in(text: str) -> float | None:
    """None where none was taken. Raises ValueError with a message for the user."""
    if is_unread(text):
        return None
    if is_no_steel(text):
        return 0.0
    if text == MISSING:
        raise ValueError("The row ended early. Put each of its readings under its x, and empty what was not read.")
    if text.startswith("="):
        raise ValueError("A formula whose result was not saved. Type its value, or save the file again in Excel.")
    if text.endswith("%"):
        raise ValueError("Give the thickness that is left, not a percentage.")
    if _dates(text):
        raise ValueError("A spreadsheet made a date of this. Type the fraction again.")
    if not is_length(text):
        raise ValueError("Give a thickness, as 0.42 or 7/16; “hole” for no steel; or nothing if it was not read.")
    if (thickness_in := length_in(text)) < 0:
        raise ValueError("Give the thickness that is left, which is 0 or more.")
    return thickness_in


def with_unit(text: str, unit: str) -> str:
    """A heading's unit goes into a cell that has none, where she sees it."""
    bare = _PREFIX.sub("", text)
    return f"{bare} {unit}" if unit != "in" and is_length(bare) and re.fullmatch(r"[^a-zA-Z'\"′″”]+", bare) else bare


def fraction_behind(text: str) -> str | None:
    """The fraction of an inch that a spreadsheet took for this date, if only one can have been typed."""
    pairs = [(top, bottom) for top, bottom in _dates(text) if 0 < top < bottom and bottom in _DENOMINATORS]
    return "{}/{}".format(*pairs[0]) if len({Fraction(*pair) for pair in pairs}) == 1 else None


def _split(text: str) -> tuple[str, str]:
    bare = _PREFIX.sub("", text.strip())
    if found := _UNIT.fullmatch(bare[:100]):
        unit = found[2].lower()
        return found[1], "in" if unit.startswith("in") else "mils" if unit in ("mil", "thou") else unit
    return bare, ""


def _dates(text: str) -> list[tuple[int, int]]:
    """Each pair of numbers that, typed with a stroke between them, some country's Excel shows as this date."""
    text = text.strip().lower()
    if found := re.fullmatch(r"(\d{4})-(\d\d)-(\d\d)(?:[ t]00:00:00)?", text):
        year, one, other = map(int, found.groups())
    elif found := re.fullmatch(r"(\d\d?)[/.](\d\d?)[/.](\d{4})", text):
        one, other, year = map(int, found.groups())
    elif found := re.fullmatch(rf"(?:(\d\d?)[-. ]+)?({'|'.join(_MONTHS)})(?(1)|[-. ]+(\d\d?))", text):
        one, other, year = int(found[1] or found[3]), _MONTHS.index(found[2]) + 1, 0
    else:
        return []
    of_a_month = [(one * other, year % 100)] if 1 in (one, other) else []  # 7/32 becomes 1 July 1932
    return [(one, other), (other, one), *of_a_month]
