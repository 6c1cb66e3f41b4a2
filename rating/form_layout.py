"""How a structure type orders its keys for entry, as plain data. Labels, units and help come from the schema."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Entry:
    """One key, dotted from the top of the file; within `Rows`, from the row."""

    key: str
    choices_by: tuple[str, ...] = ()
    """Keys whose values, joined by spaces, select from `choices_for`."""
    choices_for: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """Lists of values to pick from, with their labels, where the schema has none."""
    shown_if: tuple[str, tuple[str, ...]] | None = None
    """Another key, and its values for which this one is asked."""
    wide: bool = False
    required: bool = False
    """Asked for in the form, though a file may leave it out."""
    names_from: str = ""
    """The key of a table of named entries, one of which this one picks."""
    title: str = ""
    """Only for what the schema has no key for: the name of an entry, or one number of a pair."""
    headings: tuple[str, ...] = ()
    """What else a spreadsheet may call this column, besides its title and its key."""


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


@dataclass(frozen=True)
class Section:
    title: str
    items: Sequence[str | Entry | Rows]
    hint: str = ""
    folded: Sequence[str | Entry | Rows] = ()
    """Rare options, out of sight until they are asked for or hold a value."""
    folded_title: str = "More options"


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
