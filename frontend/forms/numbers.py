"""Numbers as engineers type them: 27'-4 1/2", 7/32, 1½, 15°."""

import re
import unicodedata
from fractions import Fraction

_DECIMAL = r"(?:\d+(?:\.\d*)?|\.\d+)"
_AMOUNT = rf"(?:\d+[ -]+\d+/\d+|\d+/\d+|{_DECIMAL})"
_LENGTH = re.compile(
    rf"""(?:(?P<feet>{_AMOUNT})\s*(?:'|ft\.?|feet|foot)[\s-]*)?(?:(?P<inches>{_AMOUNT})\s*(?:"|in\.?|inch|inches)?)?"""
)
_MARKS = str.maketrans({"′": "'", "’": "'", "‘": "'", "″": '"', "”": '"', "“": '"', "−": "-", "–": "-", "⁄": "/"})
_OTHER_SPELLINGS = {"degrees": ("°", "deg"), "kip/ft": ("klf", "k/ft"), "kip": ("kips", "k"), "in²": ("in2",)}
_EXAMPLES = {"ft": """27.375 or 27'-4 1/2\"""", "in.": "0.25, 7/32 or 1 1/2"}
_ANGLE = re.compile(rf"""(\d+)\s*°[\s-]*({_DECIMAL})\s*'(?:[\s-]*({_DECIMAL})\s*")?""")
_DECIMALS_KEPT = 6
_LONGEST = 60


def parse_number(typed: str, unit: str = "") -> float:
    """In the field's unit. Raises ValueError with a message for the user."""
    text = _plain(typed)
    sign, text = (-1, text[1:].strip()) if text.startswith("-") else (1, text.removeprefix("+"))
    try:
        return round(sign * float(_magnitude(text, unit)), _DECIMALS_KEPT)
    except (ValueError, ArithmeticError):
        example = f", as {_EXAMPLES[unit]}" if unit in _EXAMPLES else ""
        comma = " Write decimals with a point." if "," in text else ""
        raise ValueError(f"Give a number{f' in {unit}' * bool(unit and not example)}{example}.{comma}") from None


def parse_numbers(typed: str, unit: str = "") -> list[float]:
    """Separated by commas, semicolons or tabs or, if all are plain decimals, by spaces. ±16 is two numbers."""
    if unit == "ft" and re.fullmatch(r"\d+[ ,]\d+", typed.strip()):
        raise ValueError("""This could be one length or two. Write one as 27.5 or 27'-6", and two as 27, 6.""")
    parts = typed.translate(_MARKS).split()
    if not all(re.fullmatch(rf"[-+±]?{_DECIMAL}", part) for part in parts):
        parts = [part.strip() for part in re.split(r"[,;\t]", typed) if part.strip()]
    signed = ([f"-{part[1:]}", part[1:]] if part.startswith("±") else [part] for part in parts)
    return [parse_number(part, unit) for either in signed for part in either]


def parse_size(typed: str, unit: str) -> list[float]:
    """A plate, as PL 16 x 1 1/4."""
    parts = re.split(r"\s*(?:[x×*,;\t]|by)\s*", re.sub(r"^(?:plate|pl\.?|⅊)", "", typed.strip().lower()))
    if len(parts) != 2:
        raise ValueError("Give two sizes with an x between them, as 16 x 1 1/4.")
    return [parse_number(part, unit) for part in parts]


def spell_out_runs(typed: str) -> str:
    """Of whole numbers: 2-5, or 2 to 5, is 2, 3, 4, 5."""

    def run(ends: re.Match[str]) -> str:
        return ", ".join(map(str, range(int(ends[1]), int(ends[2]) + 1))) or ends[0]

    return re.sub(r"(?<![\d./])(\d{1,2})\s*(?:-|to)\s*(\d{1,2})(?![\d./])", run, typed.translate(_MARKS))


def _plain(typed: str) -> str:
    spaced = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", typed.translate(_MARKS))
    return " ".join(unicodedata.normalize("NFKC", spaced).translate(_MARKS).replace("''", '"').lower().split())


def _magnitude(text: str, unit: str) -> Fraction:
    if len(text) > _LONGEST:
        raise ValueError(text)
    if unit == "degrees" and (angle := _ANGLE.fullmatch(text)):
        return Fraction(angle[1]) + Fraction(angle[2]) / 60 + Fraction(angle[3] or 0) / 3600
    if re.fullmatch(_AMOUNT, text):
        return _amount(text)
    if unit in _EXAMPLES and text and (length := _LENGTH.fullmatch(text)):
        inches = 12 * _amount(length["feet"] or "0") + _amount(length["inches"] or "0")
        return inches / 12 if unit == "ft" else inches
    if not unit and re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
        return _amount(text.replace(",", ""))
    for spelling in filter(None, (unit, *_OTHER_SPELLINGS.get(unit, ()))):
        if re.fullmatch(_AMOUNT, bare := text.removesuffix(spelling).strip()):
            return _amount(bare)
    raise ValueError(text)


def _amount(text: str) -> Fraction:
    return sum(map(Fraction, re.split(r"[ -]+", text)), Fraction(0))
