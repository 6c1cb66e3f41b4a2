"""A named section of a bridge file: a rolled shape, or three welded plates."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

from pydantic import Field

from rating.bridge_file.problems import Problem, problem
from rating.bridge_file.table import Table, Text
from rating.bridge_file.validation import shown
from rating.structures.steel_girder.shapes import smallest_shape

Plate = Annotated[tuple[Annotated[float, Field(ge=0.05, le=240)], ...], Field(min_length=2, max_length=2)]
SteelStrength = Annotated[float | None, Field(ge=15, le=100)]

ROLLED_KEYS = ("depth_in", "flange_width_in", "flange_thickness_in", "web_thickness_in")
_PLATE_KEYS = ("web_in", "top_flange_in", "bottom_flange_in")
_TABULATED_KEYS = ("area_in2", "ix_in4", "k_in")
TABULATED_TOLERANCE = 0.15
"""Fillets and sloping flanges part a shape's area and inertia from its rectangles' by less than this."""


@dataclass(frozen=True)
class BuiltSection:
    """Either kind, as three rectangles. A flange is its width and its thickness."""

    web_depth_in: float
    web_thickness_in: float
    top_flange_in: tuple[float, ...]
    bottom_flange_in: tuple[float, ...]
    k_in: float
    rolled: bool
    extra_area_in2: float = 0.0
    """This and the next bring a rolled shape's rectangles to its tabulated values."""
    extra_inertia_in4: float = 0.0
    fy_ksi: float | None = None
    web_fy_ksi: float | None = None
    haunch_in: float | None = None

    @property
    def depth_in(self) -> float:
        return self.web_depth_in + self.top_flange_in[1] + self.bottom_flange_in[1]


def rectangles_of_shape(depth_in: float, width_in: float, flange_in: float, web_in: float) -> tuple[float, float]:
    """The area and the moment of inertia of a symmetric I."""
    clear_in, beside_web_in = depth_in - 2 * flange_in, width_in - web_in
    return width_in * depth_in - beside_web_in * clear_in, (width_in * depth_in**3 - beside_web_in * clear_in**3) / 12


class SteelSection(Table):
    REFUSALS = dict.fromkeys(
        ("angle", "rivet", "box", "longitudinal"),
        "Riveted built-up girders, boxes and longitudinal stiffeners are not modelled.",
    )

    shape: Text | None = Field(
        None, max_length=40, title="Shape", description="As W33X130 or 33WF125. It supplies dimensions left empty."
    )
    depth_in: float | None = Field(None, ge=2, le=60, title="Depth")
    flange_width_in: float | None = Field(None, ge=1, le=30, title="Flange width")
    flange_thickness_in: float | None = Field(None, ge=0.05, le=8, title="Flange thickness")
    web_thickness_in: float | None = Field(None, ge=0.05, le=6, title="Web thickness")
    area_in2: float | None = Field(None, ge=0.5, le=400, title="Area", description="Empty: that of the rectangles.")
    ix_in4: float | None = Field(None, ge=0.5, le=150_000, title="Ix", description="Empty: that of the rectangles.")
    web_in: Plate | None = Field(None, title="Web plate", description="Depth and thickness.")
    top_flange_in: Plate | None = Field(None, title="Top flange plate", description="Width and thickness.")
    bottom_flange_in: Plate | None = Field(None, title="Bottom flange plate", description="Width and thickness.")
    k_in: float | None = Field(
        None,
        ge=0.05,
        le=12,
        title="k",
        description="From the flange's outer face to the toe of the fillet. Empty: the bottom flange's thickness.",
    )
    haunch_in: float | None = Field(None, ge=0, le=24, title="Haunch", description="Empty: the deck's.")
    fy_ksi: SteelStrength = Field(None, title="Fy", description="Empty: the structure's.")
    web_fy_ksi: SteelStrength = Field(None, title="Web's Fy", description="Empty: the flanges'.")

    @property
    def rolled(self) -> bool:
        return not any(getattr(self, key) for key in _PLATE_KEYS)

    @cached_property
    def from_table(self) -> dict[str, float]:
        """What the table of shapes supplies. With all four dimensions given that is nothing, so no rating moves
        with the table; and its area, inertia and k fit only its own dimensions."""
        empty = [key for key in ROLLED_KEYS if getattr(self, key) is None]
        shape = smallest_shape(self.shape) if self.rolled and self.shape and empty else None
        keys = [*empty, *_TABULATED_KEYS * (len(empty) == len(ROLLED_KEYS))]
        return {key: value for key in keys if getattr(self, key) is None and (value := getattr(shape, key, None))}

    @cached_property
    def built(self) -> BuiltSection:
        steel = {"fy_ksi": self.fy_ksi, "web_fy_ksi": self.web_fy_ksi, "haunch_in": self.haunch_in}
        if self.web_in and self.top_flange_in and self.bottom_flange_in:
            (depth_in, web_in), top_in, bottom_in = self.web_in, self.top_flange_in, self.bottom_flange_in
            return BuiltSection(depth_in, web_in, top_in, bottom_in, self.k_in or bottom_in[1], False, 0, 0, **steel)
        depth_in, width_in, flange_in, web_in = map(self._value, ROLLED_KEYS)
        area_in2, inertia_in4 = rectangles_of_shape(depth_in, width_in, flange_in, web_in)
        return BuiltSection(
            depth_in - 2 * flange_in,
            web_in,
            (width_in, flange_in),
            (width_in, flange_in),
            self._value("k_in") or flange_in,
            True,
            (self._value("area_in2") or area_in2) - area_in2,
            (self._value("ix_in4") or inertia_in4) - inertia_in4,
            **steel,
        )

    def not_quantities(self) -> Iterable[str]:
        return () if self.rolled else (*ROLLED_KEYS, "area_in2", "ix_in4")

    def problems(self) -> Iterator[Problem]:
        faults = list(self._rolled_problems() if self.rolled else self._plate_problems())
        yield from faults
        if not faults and self.k_in:
            flange_in = self.built.bottom_flange_in[1]
            if not flange_in <= self.k_in <= flange_in + min(2, self.built.web_depth_in / 2):
                yield problem("k_in", f"It includes the flange, {flange_in:g} in., and a fillet of 2 in. at most.")

    def _value(self, key: str) -> float:
        value: float = getattr(self, key) or self.from_table.get(key, 0.0)
        return value

    def _rolled_problems(self) -> Iterator[Problem]:
        if missing := [key for key in ROLLED_KEYS if not self._value(key)]:
            if self.shape:
                yield problem("shape", f"{shown(self.shape)} is not in the table of shapes. Give its dimensions.")
            elif len(missing) == len(ROLLED_KEYS):
                yield problem(
                    "shape", "Required. Give a shape, or its four dimensions, or the three plates of a girder."
                )
            else:
                yield from (problem(key, "Required for a rolled shape.") for key in missing)
            return
        depth_in, width_in, flange_in, web_in = map(self._value, ROLLED_KEYS)
        if flange_in > min(depth_in / 3, width_in) or web_in >= width_in:
            key = "web_thickness_in" if web_in >= width_in else "flange_thickness_in"
            yield problem(key, "Too thick for the shape's depth and width. Check the dimensions.")
            return
        for key, plain in zip(
            _TABULATED_KEYS, rectangles_of_shape(depth_in, width_in, flange_in, web_in), strict=False
        ):
            if self._value(key) and abs(self._value(key) / plain - 1) > TABULATED_TOLERANCE:
                yield problem(key, f"The four dimensions give about {plain:,.{1 if plain < 1000 else 0}f}. Check both.")

    def _plate_problems(self) -> Iterator[Problem]:
        for key in ("shape", *ROLLED_KEYS, "area_in2", "ix_in4"):
            if getattr(self, key) is not None:
                yield problem(key, "A section is a rolled shape or three plates, not both. Remove one or the other.")
        for key in _PLATE_KEYS:
            if (plate := getattr(self, key)) is None:
                yield problem(key, "Required for a plate girder.")
            elif plate[1] >= plate[0]:
                yield problem(key, f"Give the {'depth' if key == 'web_in' else 'width'} first, and then the thickness.")
