"""What an inspection finds on a steel girder: a thinned plate along the span, or a corroded end over a bearing."""

import math
import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Annotated, Any, Literal

from pydantic import Field, PlainSerializer, ValidatorFunctionWrapHandler, WrapValidator, field_validator

from rating.bridge_file.problems import Problem, problem
from rating.bridge_file.shared import Ranged, SectionLoss
from rating.bridge_file.table import NOT_READ, Table, Text, squash
from rating.formatting import words
from rating.girders.schema import SupportNumber, member_name

Element = Literal["bottom_flange", "top_flange", "bottom_cover_plate", "top_cover_plate", "web", "beam_end"]

MOST_GRID_LINES = 60
GRID_KEYS = ("grid_x_in", "grid_y_in", "readings_in")
STIFFENER_KEYS = ("remaining_stiffener_width_in", "remaining_stiffener_thickness_in", "stiffener_loose")
END_KEYS = (
    "support",
    *GRID_KEYS,
    "holes",
    "remaining_flange_thickness_in",
    "out_of_plane_in",
    *STIFFENER_KEYS,
    "refined_capacity_kip",
    "refined_capacity_source",
)
KEYS_BY_ELEMENT: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(
        ("bottom_flange", "top_flange", "bottom_cover_plate", "top_cover_plate"),
        ("from_ft", "to_ft", "remaining_width_in"),
    ),
    "web": ("from_ft", "to_ft", "band_height_in"),
    "beam_end": END_KEYS,
}
"""Besides the member, the element, the location and the remaining thickness, which all take."""


def _reading(value: Any, as_number: ValidatorFunctionWrapHandler) -> Any:
    """JSON has no NaN, so a null or the word stands for it too."""
    unread = value is None or (isinstance(value, float | str) and str(value).strip().lower() in (NOT_READ, ""))
    return math.nan if unread else as_number(value)


Reading = Annotated[
    float,
    Field(ge=0, le=100),
    WrapValidator(_reading),
    PlainSerializer(lambda value: NOT_READ if math.isnan(value) else value),
]


class Hole(Table):
    """Its corner with the lowest coordinates, and its size."""

    x_in: float = Field(ge=-240, le=240, title="From x")
    y_in: float = Field(ge=0, le=240, title="From y", description="Up from the top of the bottom flange.")
    length_in: float = Field(ge=0.01, le=240, title="Length")
    height_in: float = Field(ge=0.01, le=240, title="Height")


class GirderLoss(Ranged, SectionLoss):
    REFUSALS = dict.fromkeys(
        ("cope", "repair", "encase", "rivet"),
        "Coped, riveted, plated and encased ends are outside the method, and need another analysis.",
    )

    member: Text = Field(title="Girder", description="As girder_2.")
    element: Element = Field(title="Element")
    remaining_thickness_in: float | None = Field(
        None, ge=0, le=12, title="Thickness left", description="At a beam end: the mean in its window, without holes."
    )
    remaining_width_in: float | None = Field(None, ge=0, le=240, title="Width left", description="Empty: as built.")
    band_height_in: float | None = Field(
        None, ge=0.01, le=240, title="Band height", description="Up from the bottom flange. Empty: the whole web."
    )
    support: SupportNumber | None = Field(None, title="Support", description="1 is at station 0.")
    grid_x_in: tuple[Annotated[float, Field(ge=-240, le=240)], ...] = Field(
        (),
        max_length=MOST_GRID_LINES,
        title="Grid lines, x",
        description="From the girder's end into the span; at a pier, up-station from the bearing's centreline.",
    )
    grid_y_in: tuple[Annotated[float, Field(ge=0, le=240)], ...] = Field(
        (), max_length=MOST_GRID_LINES, title="Grid lines, y", description="Up from the top of the bottom flange."
    )
    readings_in: tuple[tuple[Reading, ...], ...] = Field(
        (),
        max_length=MOST_GRID_LINES,
        title="Thickness readings",
        description="In place of the mean: a row for each y, lowest first. 0 is no steel, and nan is not read.",
    )
    holes: tuple[Hole, ...] = Field((), max_length=50, title="Hole")
    remaining_flange_thickness_in: float | None = Field(
        None, ge=0.01, le=12, title="Flange left", description="Its thickness on the bearing. Empty: as built."
    )
    out_of_plane_in: float = Field(0.0, ge=0, le=24, title="Bow of the web", description="Its greatest lateral offset.")
    remaining_stiffener_width_in: float | None = Field(
        None, ge=0, le=240, title="Stiffener width left", description="Of each plate, at its foot. Empty: as built."
    )
    remaining_stiffener_thickness_in: float | None = Field(
        None, ge=0, le=12, title="Stiffener thickness left", description="Empty: as built."
    )
    stiffener_loose: bool = Field(False, title="Stiffener loose from the flange")
    refined_capacity_kip: float | None = Field(
        None,
        ge=0,
        le=10_000,
        title="Capacity by test or analysis",
        description="Factored. It is shown beside the code's, and never replaces it.",
    )
    refined_capacity_source: Text | None = Field(None, min_length=1, max_length=500, title="Source of that capacity")

    @field_validator("member")
    @classmethod
    def _a_girder(cls, typed: str) -> str:
        if found := re.fullmatch(r"(?:girder|g)?0*([1-9][0-9]?)", squash(typed)):
            return member_name(int(found[1]))
        raise ValueError("Name a girder by its number, as girder_2.")

    @property
    def girder(self) -> int:
        return int(self.member.rpartition("_")[2])

    @property
    def _foreign_keys(self) -> list[str]:
        own = KEYS_BY_ELEMENT[self.element]
        return list(dict.fromkeys(key for keys in KEYS_BY_ELEMENT.values() for key in keys if key not in own))

    def not_quantities(self) -> Iterable[str]:
        return "support", *GRID_KEYS, *self._foreign_keys, *["remaining_thickness_in"] * bool(self.readings_in)

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        for key in self._foreign_keys:
            if getattr(self, key) != GirderLoss.model_fields[key].default:
                yield problem(key, f"Does not apply to a {words(self.element)}. Remove it, or change the element.")
        if self.element == "beam_end":
            yield from self._end_problems()
        elif self.remaining_thickness_in is None and self.remaining_width_in is None:
            yield problem("remaining_thickness_in", "Required. Give what is left of the plate.")

    def _end_problems(self) -> Iterator[Problem]:
        if self.support is None:
            yield problem("support", "Required for a beam end. Give its support's number; 1 is at station 0.")
        if self.refined_capacity_kip is not None and self.refined_capacity_source is None:
            yield problem("refined_capacity_source", "Required with a capacity. Name the test or the analysis.")
        if self.refined_capacity_kip is None and self.refined_capacity_source:
            yield problem("refined_capacity_kip", "Required with its source.")
        if any(getattr(self, key) for key in GRID_KEYS):
            yield from self._grid_problems()

    def _grid_problems(self) -> Iterator[Problem]:
        if self.remaining_thickness_in is not None:
            yield problem("remaining_thickness_in", "Give the mean thickness or a grid of readings, not both.")
        if missing := [key for key in GRID_KEYS if not getattr(self, key)]:
            yield from (problem(key, "Required for a grid.") for key in missing)
            return
        for key in GRID_KEYS[:2]:
            for position, (before_in, line_in) in enumerate(pairwise(getattr(self, key)), 1):
                if line_in <= before_in:
                    yield Problem((key, position), f"Grid lines ascend. Give more than {before_in:g} in.")
        columns, rows = len(self.grid_x_in), len(self.grid_y_in)
        if len(self.readings_in) != rows:
            yield problem("readings_in", f"Give a row for each of the {rows} lines of y, not {len(self.readings_in)}.")
        for position, row in enumerate(self.readings_in):
            if len(row) != columns:
                message = f"This row has {len(row)} readings for {columns} lines of x. Give nan where none was read."
                yield Problem(("readings_in", position, min(len(row), columns)), message)
