"""What the drawings of a steel girder bridge share. They are given valid keys, which may not fit together."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import groupby

from rating.records.drawing import Note
from rating.structures.steel_girder.sections import BuiltSection
from rating.structures.steel_girder.structure import GirderLine, SteelGirders, Stretch

UNNAMED = "?"
_STAND_IN = BuiltSection(31.0, 0.6, (12.0, 1.0), (12.0, 1.0), 1.0, rolled=True)
_MOST_NOTES = 8


def described_section(girders: SteelGirders, name: str) -> BuiltSection | None:
    section = girders.sections.get(name)
    return section.built if section and name != UNNAMED and not any(section.problems()) else None


def drawn_section(girders: SteelGirders, name: str) -> BuiltSection:
    """Until it is described, the first that is, or else a common beam."""
    described = (described_section(girders, each) for each in (name, *girders.sections))
    return next(filter(None, described), _STAND_IN)


def drawn_stretches(girders: SteelGirders, line: GirderLine) -> list[Stretch]:
    """In order and on the girder, whatever stations were typed."""
    stretches, start_ft = [], 0.0
    for stretch in girders.stretches(line):
        if (end_ft := min(stretch.to_ft, girders.length_ft)) > start_ft:
            stretches.append(Stretch(start_ft, end_ft, stretch.section))
            start_ft = end_ft
    return stretches


def inches(size_in: float) -> str:
    """As on plans, if it is a whole number of sixteenths."""
    whole, part = divmod(Fraction(size_in), 1)
    return (
        " ".join(str(each) for each in (whole, part) if each)
        if size_in and part.denominator <= 16
        else f"{size_in:.4g}"
    )


def plate(size_in: Sequence[float]) -> str:
    return " × ".join(map(inches, size_in)).replace(" ", "\N{NO-BREAK SPACE}")


def girder_names(numbers: Iterable[int]) -> str:
    """As `Girders 1, 3 to 6`."""
    ordered, parts = sorted(set(numbers)), list[str]()
    for _, run in groupby(enumerate(ordered), lambda pair: pair[1] - pair[0]):
        each = [str(number) for _, number in run]
        parts += [f"{each[0]} to {each[-1]}"] if len(each) > 2 else each
    return f"Girder{'s' * (len(ordered) > 1)} {', '.join(parts)}"


def at_most(notes: Sequence[Note], things: str) -> list[Note]:
    """So that a view and its notes fit on a page. The inputs list them all."""
    if len(notes) <= _MOST_NOTES:
        return list(notes)
    return [*notes[: _MOST_NOTES - 1], Note(style=notes[0].style, text=f"{len(notes) - _MOST_NOTES + 1} more {things}")]
