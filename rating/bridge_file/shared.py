"""Tables that several structure types share. A key here means the same in every type that takes it."""

import math
from collections.abc import Iterator, Sequence
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from analysis.arrays import Flags, Floats
from rating.bridge_file.basis import Structure
from rating.bridge_file.problems import Key, Problem, problem
from rating.bridge_file.table import Table, Text

_ON_STATION_FT = 1e-9
_ROUNDING_FT = 0.01
_OFF_THE_MEMBER = "Lies off the member. Give a station from 0 to {:g} ft."

BAR_SIZES: dict[int, tuple[float, float]] = {
    3: (0.11, 0.375),
    4: (0.20, 0.500),
    5: (0.31, 0.625),
    6: (0.44, 0.750),
    7: (0.60, 0.875),
    8: (0.79, 1.000),
    9: (1.00, 1.128),
    10: (1.27, 1.270),
    11: (1.56, 1.410),
    14: (2.25, 1.693),
    18: (4.00, 2.257),
}
"""US bar number: area in square inches, diameter in inches."""

Skew = Annotated[
    float, Field(ge=-75, le=75, title="Skew", description="0 is square; positive puts the left edge ahead.")
]
ConcreteStrength = Annotated[
    float | None, Field(ge=0.5, le=15, title="Concrete, f′c", description="Empty: by the year built.")
]
BarStrength = Annotated[float | None, Field(ge=10, le=100, title="Bars, fy", description="Empty: by the year built.")]
ConcreteWeight = Annotated[float, Field(ge=0.08, le=0.3, title="Concrete unit weight")]
BarAreaLoss = Annotated[float, Field(ge=0, le=100, title="Bar area lost")]
ConcreteLoss = Annotated[float, Field(ge=0, le=240, title="Concrete lost", description="Depth gone from that face.")]


def exactly_one(table: Table, first: str, second: str) -> Iterator[Problem]:
    given = [name for name in (first, second) if getattr(table, name) is not None]
    if len(given) == 2:
        yield problem(second, f"Give {first} or {second}, not both.")
    if not given:
        yield problem(first, f"Required. Give {first} or {second}.")


def off_the_member(key: Key, stations_ft: Sequence[float], length_ft: float) -> Iterator[Problem]:
    for position, station_ft in enumerate(stations_ft):
        if station_ft > length_ft + _ROUNDING_FT:
            yield Problem((*key, position), _OFF_THE_MEMBER.format(length_ft))


class Ranged(Table):
    from_ft: float | None = Field(None, ge=0, le=10_000, title="From", description="Empty: from the start.")
    to_ft: float | None = Field(None, ge=0, le=10_000, title="To", description="Empty: to the end.")

    def problems(self) -> Iterator[Problem]:
        if self.from_ft is not None and self.to_ft is not None and self.to_ft < self.from_ft:
            yield problem("to_ft", f"Lies before the start of the range, {self.from_ft:g} ft. Swap the two.")

    def beyond(self, length_ft: float) -> Iterator[Problem]:
        """A range that leaves the member."""
        for name, station_ft in (("from_ft", self.from_ft), ("to_ft", self.to_ft)):
            if station_ft is not None and station_ft > length_ft + _ROUNDING_FT:
                yield problem(name, _OFF_THE_MEMBER.format(length_ft))

    def ends_ft(self, length_ft: float) -> tuple[float, float]:
        """A station that is the member's length, rounded, is its end."""
        start_ft, end_ft = (
            length_ft if station_ft is None or station_ft >= length_ft - _ROUNDING_FT else station_ft
            for station_ft in (self.from_ft or 0.0, self.to_ft)
        )
        return start_ft, end_ft

    def covers(self, stations_ft: Floats, length_ft: float) -> Flags:
        start_ft, end_ft = self.ends_ft(length_ft)
        return np.asarray((stations_ft >= start_ft - _ON_STATION_FT) & (stations_ft <= end_ft + _ON_STATION_FT))


class Bars(Ranged):
    """One layer of reinforcement, over the range in which it is fully developed."""

    size: Literal[3, 4, 5, 6, 7, 8, 9, 10, 11, 14, 18] | None = Field(None, title="Size", description="US bar number.")
    bar_area_in2: float | None = Field(
        None, ge=0.001, le=10, title="Bar area", description="Of one bar, in place of a size."
    )
    bar_diameter_in: float | None = Field(
        None, ge=0.03, le=4, title="Diameter", description="Give it for square bars. Empty: by the size or area."
    )

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        yield from exactly_one(self, "size", "bar_area_in2")

    @property
    def area_in2(self) -> float:
        return BAR_SIZES[self.size][0] if self.size else self.bar_area_in2 or 0.0

    @property
    def diameter_in(self) -> float:
        nominal_in = BAR_SIZES[self.size][1] if self.size else math.sqrt(4 * self.area_in2 / math.pi)
        return self.bar_diameter_in or nominal_in


class SpacedBars(Bars):
    """In a slab, wall or ring."""

    spacing_in: float = Field(ge=0.5, le=120, title="Spacing", description="Square to the bars.")
    clear_cover_in: float = Field(ge=0.01, le=60, title="Clear cover")

    @property
    def inset_in(self) -> float:
        """From the face to the bars' centres."""
        return self.clear_cover_in + self.diameter_in / 2

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        if self.spacing_in < self.diameter_in:
            yield problem("spacing_in", f"The bars would overlap. Give at least {self.diameter_in:.3g} in.")


class StirrupZone(Table):
    """Vertical stirrups or hoops. Each zone starts where the one before it ends."""

    stirrup_area_in2: float = Field(ge=0, le=20, title="Area of all legs")
    spacing_in: float = Field(ge=0.5, le=240, title="Spacing")
    to_ft: float | None = Field(None, ge=-1000, le=1000, title="To", description="Empty for the last zone.")


def zone_problems(zones: Sequence[StirrupZone], start_ft: float) -> Iterator[Problem]:
    for position, zone in enumerate(zones):
        key = ("stirrups", position, "to_ft")
        if zone.to_ft is None and position < len(zones) - 1:
            yield Problem(key, "Required in every zone but the last.")
        elif zone.to_ft is not None and zone.to_ft <= start_ft:
            yield Problem(
                key, f"The zone starts at {start_ft:g} ft. List the zones in order, and give a greater value."
            )
        start_ft = start_ft if zone.to_ft is None else zone.to_ft


class DeadLoad(Table):
    """A permanent load that the file's dimensions do not give."""

    name: Text = Field(min_length=1, max_length=100, title="Name")
    kind: Literal["dc1", "dc2", "dw"] = Field("dc1", title="Kind", description="dc1 and dc2 are DC; dw is DW.")

    @property
    def load_kind(self) -> Literal["DC", "DW"]:
        return "DW" if self.kind == "dw" else "DC"


class Surfacing(Table):
    """One layer of pavement, overlay or gravel."""

    thickness_in: float = Field(ge=0.01, le=240, title="Thickness")
    unit_weight_kcf: float = Field(0.140, ge=0.01, le=0.5, title="Unit weight")
    field_measured: bool = Field(False, title="Field measured", description="Lowers the layer's LRFR load factor.")
    rigid: bool = Field(False, title="Concrete", description="Counts toward a metal culvert's minimum cover.")

    @property
    def weight_ksf(self) -> float:
        return self.unit_weight_kcf * self.thickness_in / 12

    @property
    def load_kind(self) -> Literal["DW", "DWm"]:
        return "DWm" if self.field_measured else "DW"


class Soil(Table):
    """The fill. Every buried type takes every key, and uses those that its method needs."""

    unit_weight_kcf: float = Field(0.120, ge=0.01, le=0.2, title="Unit weight of fill")
    friction_angle_deg: float = Field(30.0, ge=1, le=60, title="Friction angle")
    lateral_max_kcf: float | None = Field(None, ge=0.001, le=0.2, title="Greatest equivalent fluid weight")
    lateral_min_kcf: float | None = Field(None, ge=0, le=0.2, title="Least equivalent fluid weight")
    modulus_ksi: float | None = Field(None, ge=0.01, le=1000, title="Young's modulus of the soil")
    poisson_ratio: float = Field(0.30, ge=0, le=0.49, title="Poisson's ratio of the soil")
    secant_modulus_ksi: float | None = Field(
        None, ge=0.01, le=1000, title="Secant modulus, E′", description="Vertical stress over strain of the side fill."
    )
    compacted_sides: bool = Field(True, title="Compacted side fill")
    interaction_factor: float | None = Field(None, ge=0.1, le=3, title="Soil interaction factor")
    surcharge_coefficient: float | None = Field(None, ge=0, le=1.5, title="Surcharge coefficient")

    @property
    def fluid_weights_kcf(self) -> tuple[float, float]:
        """The least and the greatest. Left empty, the greatest is that of earth at rest, and the least half of it."""
        at_rest_kcf = (1 - math.sin(math.radians(self.friction_angle_deg))) * self.unit_weight_kcf
        greatest_kcf = self.lateral_max_kcf or at_rest_kcf
        return greatest_kcf / 2 if self.lateral_min_kcf is None else self.lateral_min_kcf, greatest_kcf


class BuriedStructure(Structure):
    """What every structure under fill has."""

    fill_ft: float = Field(
        ge=0.01, le=200, title="Least fill", description="Road surface to crown, where wheels run; surfacing included."
    )
    max_fill_ft: float | None = Field(
        None, ge=0.01, le=200, title="Greatest fill", description="Under the roadway. Empty: the least fill."
    )
    surfacing: tuple[Surfacing, ...] = Field((), max_length=10, title="Surfacing")
    soil: Soil = Field(Soil(), title="Soil")

    @property
    def greatest_fill_ft(self) -> float:
        return self.max_fill_ft or self.fill_ft

    @property
    def surfacing_ft(self) -> float:
        return sum(layer.thickness_in for layer in self.surfacing) / 12

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        if self.greatest_fill_ft < self.fill_ft:
            yield problem("max_fill_ft", f"Less than the least fill. Give {self.fill_ft:g} ft or more.")
        if self.surfacing_ft >= self.fill_ft:
            thickness = f"The surfacing alone is {self.surfacing_ft:.3g} ft thick."
            yield problem("fill_ft", f"{thickness} Measure the fill from the road surface, surfacing included.")


class SectionLoss(Table):
    """What an inspection measured."""

    location: Text | None = Field(None, max_length=500, title="Where, and which inspection")
