"""How a structure type orders its keys for entry, as plain data. Labels, units and help come from the schema."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from rating.records.catalogue import Listed

Condition: TypeAlias = tuple[str, tuple[str, ...]]
"""Another key, and its values for which something is asked."""


@dataclass(frozen=True)
class Catalogue:
    """A table of products. Picking one writes its values into the row, so that no rating moves with the table."""

    search: Callable[[str], Sequence[Listed]]
    symbols: Mapping[str, str]
    """By key, the short heading of each value that it writes."""


@dataclass(frozen=True)
class Entry:
    """One key, dotted from the top of the file; within `Rows`, from the row."""

    key: str
    choices_by: tuple[str, ...] = ()
    """Keys whose values, joined by spaces, select from `choices_for`."""
    choices_for: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """Lists of values to pick from, with their labels, where the schema has none."""
    shown_if: Condition | None = None
    """A value that was typed stays in view, and counts, whatever the other key becomes."""
    only_if: Condition | None = None
    """On an earlier key of its row. Where that does not hold, this one is hidden and left out of the file."""
    wide: bool = False
    required: bool = False
    """Asked for in the form, though a file may leave it out."""
    names_from: str = ""
    """The key of a table of named entries, one of which this one picks."""
    title: str = ""
    """Only for what the schema has no key for: the name of an entry, or one number of a pair."""
    headings: tuple[str, ...] = ()
    """What else a spreadsheet may call this column, besides its title and its key."""
    switch: Mapping[str, str] = field(default_factory=dict)
    """Choices, with their labels, that are no part of the file: they only decide the `only_if` of other entries."""
    numbered: tuple[str, str] | None = None
    """The key of a count, and the noun of the members that it counts, one of which this picks, as `girder_2`."""
    size: bool = False
    """A width and a thickness, as 16 x 1 1/4."""
    catalogue: Catalogue | None = None
    grid_lines: tuple[str, str] | None = None
    """For a grid of readings: the row's keys for its lines of x and of y, which are entered with it."""


NAME = Entry("name", title="Name", required=True)
"""The first entry of `Rows` that stand for a table of named entries."""


@dataclass(frozen=True)
class Rows:
    """An array of tables, a table of named entries, or an array of pairs."""

    key: str
    noun: str
    entries: Sequence[str | Entry]
    constant: Mapping[str, str] = field(default_factory=dict)
    """Keys that every row has, and that nobody need type."""
    start_with_one: bool = False
    as_table: bool = False
    """One line for each row, under headings. A block of cells can be pasted into it."""
    within: Sequence["Rows"] = ()
    """The rows that each row has of its own. A table has no room for them."""
    title: str = ""
    hint: str = ""
    only_if: Condition | None = None


@dataclass(frozen=True)
class Section:
    title: str
    items: Sequence[str | Entry | Rows]
    hint: str = ""
    folded: Sequence[str | Entry | Rows] = ()
    """Rare options, out of sight until they are asked for or hold a value."""
    folded_title: str = "More options"


def entries_of(items: Iterable[str | Entry | Rows]) -> Iterator[Entry]:
    """At any depth."""
    for item in items:
        if isinstance(item, Rows):
            yield from entries_of([*item.entries, *item.within])
        else:
            yield Entry(item) if isinstance(item, str) else item


def identity() -> Section:
    return Section("Bridge", ["id", Entry("name", wide=True), "year_built"])


def surfacing(*more: str) -> Rows:
    return Rows("structure.surfacing", "surfacing layer", ["thickness_in", "unit_weight_kcf", "field_measured", *more])


def how_to_rate(items: Sequence[str | Entry], folded: Sequence[str | Entry]) -> list[Section]:
    custom = Rows(
        "vehicle",
        "vehicle",
        ["name", "category", "permit_type", Entry("axles_kip", wide=True), Entry("spacings_ft", wide=True)],
    )
    overrides = ["rating.system_factor", "rating.impact", "rating.live_load_factor", "rating.loaded_lanes"]
    return [
        Section(
            "Rating",
            ["rating.method", "rating.agency", "rating.adtt", "rating.condition_factor", *items],
            folded=[*overrides, *folded],
        ),
        Section(
            "Vehicles",
            ["rating.vehicles"],
            folded=[custom],
            folded_title="Custom vehicles: state trucks and permits (a new one is rated)",
        ),
    ]
