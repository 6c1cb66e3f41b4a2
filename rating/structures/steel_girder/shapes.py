"""The table of rolled shapes, current and historic. shapes.LICENSE says whose data it is."""

import csv
import re
from collections import defaultdict
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from rating.records.catalogue import Listed

_NUMBER = r"\d+(?:\.\d+)?"
_SPELLINGS = (
    re.compile(rf"(?P<family>[A-Z]*)(?P<depth>{_NUMBER})(?:X(?P<weight>{_NUMBER})?)?"),
    re.compile(rf"(?P<depth>{_NUMBER})(?P<family>[A-Z]+?)X?(?P<weight>{_NUMBER})?"),
)
_RENAMED = {"W": "WF", "WF": "W", "S": "I", "I": "S", "HP": "BP", "BP": "HP"}
"""AISC renamed these families in 1970, and plans and inventories use either name."""
_EDITIONS = {"v16": "AISC v16", "13th": "13th ed."}


class RolledShape(NamedTuple):
    name: str
    depth_in: float
    flange_width_in: float
    flange_thickness_in: float
    web_thickness_in: float
    area_in2: float | None
    ix_in4: float | None
    k_in: float | None
    source: str = ""
    """The editions of the AISC manual, or the mill's designation."""


_VALUES = RolledShape._fields[1:-1]
_DIMENSIONS = _VALUES[:4]
_ALIKE = 1.02


class _Name(NamedTuple):
    family: str
    depth_in: float
    weight_plf: float | None


def smallest_shape(name: str) -> RolledShape | None:
    """The least of each value among the rows with this name, which is safe whichever mill rolled the beam."""
    rows = shapes_named(name)
    return _smallest(rows) if rows else None


def shapes_named(name: str) -> list[RolledShape]:
    """However it is spelt. A family's other name counts only if the table lacks the shape under this one."""
    if (wanted := _parsed(name)) is None:
        return []
    renamed = wanted._replace(family=_RENAMED.get(wanted.family, ""))
    return _table().get(wanted) or _table().get(renamed, [])


def all_shapes() -> list[RolledShape]:
    return [row for rows in _table().values() for row in rows]


def listed_shapes(typed: str) -> list[Listed]:
    """For the picker: the shape that is named, its like in other families, or all that begin so."""
    if (wanted := _parsed(typed)) is None:
        return []
    weight = f"{wanted.weight_plf:g}" if wanted.weight_plf else ""
    families = (wanted.family, _RENAMED.get(wanted.family))

    def kinship(name: _Name) -> tuple[bool, int, float]:
        family = families.index(name.family) if name.family in families else len(families)
        return name.weight_plf != wanted.weight_plf, family, name.weight_plf or 0

    names = [
        name
        for name in _table()
        if name.depth_in == wanted.depth_in
        and f"{name.weight_plf:g}".startswith(weight)
        and (name.family in families or not wanted.family or name.weight_plf == wanted.weight_plf)
    ]
    named = shapes_named(typed)
    return [
        _listed(row, default=position == 0 and _table()[name] is named)
        for name in sorted(names, key=kinship)
        for position, row in enumerate(_offered(_table()[name]))
    ]


def _offered(rows: list[RolledShape]) -> list[RolledShape]:
    """The smallest comes first, as the row that it is or else as one more."""
    smallest = _smallest(rows)
    same = [row for row in rows if row[:-1] == smallest[:-1]]
    if same and len(rows) > 1:
        smallest = smallest._replace(source=f"{smallest.source}: {same[0].source}")
    return [smallest, *(row for row in rows if row not in same)]


def _smallest(rows: list[RolledShape]) -> RolledShape:
    if len(rows) == 1:
        return rows[0]
    least: dict[str, Any] = {
        key: min(filter(None, (getattr(row, key) for row in rows)), default=None) for key in _VALUES
    }
    smallest = rows[0]._replace(**least, source=f"Smallest of {len(rows)}")
    if any(all(getattr(row, key) <= _ALIKE * least[key] for key in _DIMENSIONS) for row in rows):
        return smallest
    return smallest._replace(area_in2=None, ix_in4=None)  # no row's would fit, so those of the rectangles count


def _listed(row: RolledShape, default: bool) -> Listed:
    values = {key: getattr(row, key) for key in _VALUES}
    return Listed(name=row.name, source=row.source, values=values, default=default)


def _parsed(name: str) -> _Name | None:
    plain = re.sub(r"(?<=\d)\s+(?=\d)", "X", name.upper().replace("×", "X").replace("@", "X").replace("*", "X"))
    plain = re.sub(r"""[\s_"”″#\-\u2010-\u2015]|LBS?\.?$""", "", plain)
    for spelling in _SPELLINGS:
        if found := spelling.fullmatch(plain):
            return _Name(found["family"], float(found["depth"]), float(found["weight"]) if found["weight"] else None)
    return None


@cache
def _table() -> dict[_Name, list[RolledShape]]:
    table = defaultdict(list)
    with Path(__file__).with_suffix(".csv").open(encoding="utf-8", newline="") as file:
        for name, *numbers, k_in, sources in list(csv.reader(file))[1:]:
            source = ", ".join(_EDITIONS.get(each, each) for each in sources.split(";"))
            depth, width, flange, web, area, inertia = map(float, numbers)
            row = RolledShape(name, depth, width, flange, web, area, inertia, float(k_in) if k_in else None, source)
            parsed = _parsed(name)
            assert parsed, name
            table[parsed].append(row)
    return dict(table)
