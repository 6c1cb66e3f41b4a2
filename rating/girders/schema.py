"""The keys that every girder bridge has."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import Annotated, Literal

from pydantic import Field

from rating.bridge_file.basis import Structure
from rating.bridge_file.envelope import Options
from rating.bridge_file.problems import Key, Problem, problem
from rating.bridge_file.shared import (
    Bars,
    BarStrength,
    ConcreteStrength,
    ConcreteWeight,
    DeadLoad,
    Skew,
    Surfacing,
    off_the_member,
)
from rating.bridge_file.table import Table
from rating.formatting import listing
from rating.provisions.traffic import CURB_CLEARANCE_FT, WHEEL_GAUGE_FT

MOST_GIRDERS = 40
MOST_SPANS = 20
_LOAD_KEYS = ("load_klf", "load_ksf", "load_kip")

GirderNumber = Annotated[int, Field(ge=1, le=MOST_GIRDERS)]
SupportNumber = Annotated[int, Field(ge=1, le=MOST_SPANS + 1)]
Station = Annotated[float, Field(ge=0, le=10_000)]


def member_name(girder: int) -> str:
    return f"girder_{girder}"


def numbering_problems(key: Key, numbers: Sequence[int], count: int, taken: Iterable[int] = ()) -> Iterator[Problem]:
    """The key's last part names what is numbered, as `girders`."""
    things, seen = str(key[-1]), set(taken)
    for position, number in enumerate(numbers):
        if number > count:
            yield Problem((*key, position), f"There are {count} {things}. Give a number from 1 to {count}.")
        elif number in seen:
            yield Problem((*key, position), f"Number {number} is already listed. List each of the {things} once.")
        seen.add(number)


class DeckBars(Bars):
    """Along the girders. They count in negative bending only."""

    spacing_in: float = Field(ge=0.5, le=120, title="Spacing")
    height_in: float = Field(ge=0.1, le=36, title="Height", description="Of their centres above the deck's soffit.")


class Deck(Table):
    thickness_in: float = Field(ge=1, le=36, title="Deck thickness")
    sacrificial_in: float = Field(
        0.0, ge=0, le=6, title="Sacrificial part", description="Of the thickness. It weighs, but does not resist."
    )
    fc_ksi: ConcreteStrength = None
    concrete_unit_weight_kcf: ConcreteWeight = 0.150
    fy_ksi: BarStrength = None
    composite: bool = Field(False, title="Composite", description="With shear connectors over the whole length.")
    share: Literal["tributary", "equal"] = Field(
        "tributary", title="Share of its weight", description="How the deck's weight goes to the girders."
    )
    haunch_in: float = Field(0.0, ge=0, le=24, title="Haunch", description="From the girder's top to the soffit.")
    haunch_structural: bool = Field(
        False, title="Haunch raises the deck", description="In the section. Otherwise it only weighs."
    )
    effective_width_in: float | None = Field(
        None, ge=1, le=600, title="Effective width", description="For every girder. Empty: computed."
    )
    modular_ratio: float | None = Field(
        None, ge=0.3, le=30, title="Modular ratio", description="The girder's modulus over the deck's. Empty: computed."
    )
    bars: tuple[DeckBars, ...] = Field((), max_length=60, title="Deck bars")

    @property
    def structural_in(self) -> float:
        return self.thickness_in - self.sacrificial_in

    def problems(self) -> Iterator[Problem]:
        if self.structural_in < 0.5:
            yield problem("sacrificial_in", f"It leaves no deck. Give well under {self.thickness_in:g} in.")
        for position, layer in enumerate(self.bars):
            if layer.height_in >= self.thickness_in:
                mend = f"Measure up from the soffit, and give under {self.thickness_in:g} in."
                yield Problem(("bars", position, "height_in"), f"The bars lie above the deck. {mend}")


class Bearing(Table):
    supports: tuple[SupportNumber, ...] | None = Field(
        None, min_length=1, max_length=MOST_SPANS + 1, title="Supports", description="1 is at station 0. Empty: all."
    )
    length_in: float = Field(ge=0.25, le=120, title="Bearing length", description="Of contact, along the girder.")
    end_projection_in: float | None = Field(
        None,
        ge=0,
        le=120,
        title="End projection",
        description="Of the girder beyond the bearing's centreline, at an end support. Empty: half the length.",
    )

    def not_quantities(self) -> Iterable[str]:
        return ("supports",)

    @property
    def projection_in(self) -> float:
        return self.length_in / 2 if self.end_projection_in is None else self.end_projection_in

    def problems(self) -> Iterator[Problem]:
        if self.projection_in < self.length_in / 2:
            mend = f"Measure from the bearing's centreline, and give {self.length_in / 2:g} in. or more."
            yield problem("end_projection_in", f"The girder would end within the bearing. {mend}")


class GirderLoad(DeadLoad):
    """A total, which the girders that it names share equally."""

    kind: Literal["dc1", "dc2", "dw"] = Field(
        "dc1", title="Kind", description="dc1 acts on the bare girder; dc2 and dw on the composite one."
    )
    load_klf: float | None = Field(None, ge=0.0001, le=100, title="Line load", description="Per foot of bridge.")
    load_ksf: float | None = Field(None, ge=0.0001, le=5, title="Pressure", description="On the roadway.")
    load_kip: float | None = Field(None, ge=0.001, le=1000, title="Point load", description="At each station.")
    at_ft: tuple[Station, ...] = Field((), max_length=200, title="At stations")
    girders: tuple[GirderNumber, ...] | None = Field(
        None, min_length=1, max_length=MOST_GIRDERS, title="Shared by girders", description="Equally. Empty: all."
    )

    def not_quantities(self) -> Iterable[str]:
        return ("girders", *(name for name in _LOAD_KEYS if getattr(self, name) is None))

    def problems(self) -> Iterator[Problem]:
        given = [name for name in _LOAD_KEYS if getattr(self, name) is not None]
        if len(given) != 1:
            yield problem(
                given[1] if given else _LOAD_KEYS[0], f"Give one of {listing(_LOAD_KEYS, 'or')}, and only one."
            )
        elif bool(self.load_kip) != bool(self.at_ft):
            yield problem("at_ft", "Required with load_kip." if self.load_kip else "Applies to load_kip only.")


class GirderSurfacing(Surfacing):
    width_ft: float | None = Field(
        None, ge=0.1, le=300, title="Width", description="All girders share it equally. Empty: the roadway."
    )


class GirderStructure(Structure):
    spans_ft: tuple[Annotated[float, Field(ge=4, le=500)], ...] = Field(
        min_length=1,
        max_length=MOST_SPANS,
        title="Spans",
        description="Bearing centre to bearing centre. Several are continuous.",
    )
    girder_count: int = Field(ge=2, le=MOST_GIRDERS, title="Number of girders")
    girder_spacing_ft: float = Field(ge=0.5, le=60, title="Girder spacing")
    overhang_ft: float = Field(
        ge=0, le=20, title="Overhang", description="From an exterior girder's centreline to the deck's edge."
    )
    roadway_width_ft: float = Field(
        ge=WHEEL_GAUGE_FT + 2 * CURB_CLEARANCE_FT,
        le=300,
        title="Roadway width",
        description="Between the curb faces, centred on the girders.",
    )
    skew_deg: Skew = 0.0
    rigid_diaphragms: bool = Field(
        True, title="Rigid diaphragms", description="LRFR: exterior girders take the rigid-section check."
    )
    deck: Deck | None = Field(None, title="Deck")
    surfacing: tuple[GirderSurfacing, ...] = Field((), max_length=10, title="Surfacing")
    dead_loads: tuple[GirderLoad, ...] = Field((), max_length=100, title="Dead load")

    @property
    def supports_ft(self) -> tuple[float, ...]:
        return (0.0, *accumulate(self.spans_ft))

    @property
    def length_ft(self) -> float:
        return self.supports_ft[-1]

    @property
    def width_ft(self) -> float:
        return (self.girder_count - 1) * self.girder_spacing_ft + 2 * self.overhang_ft

    @property
    def curb_offset_ft(self) -> float:
        """de: how far the curb face lies outboard of an exterior girder."""
        return (self.roadway_width_ft - (self.girder_count - 1) * self.girder_spacing_ft) / 2

    @property
    def composite(self) -> bool:
        return bool(self.deck and self.deck.composite)

    def is_exterior(self, girder: int) -> bool:
        return girder in (1, self.girder_count)

    def tributary_ft(self, girder: int) -> float:
        spacing_ft = self.girder_spacing_ft
        return spacing_ft / 2 + self.overhang_ft if self.is_exterior(girder) else spacing_ft

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        for position, layer in enumerate(self.deck.bars if self.deck else ()):
            yield from (fault.under("deck", "bars", position) for fault in layer.beyond(self.length_ft))
        for position, load in enumerate(self.dead_loads):
            yield from numbering_problems(("dead_loads", position, "girders"), load.girders or (), self.girder_count)
            yield from off_the_member(("dead_loads", position, "at_ft"), load.at_ft, self.length_ft)


class Distribution(Table):
    """From a refined analysis or a test."""

    moment: float | None = Field(
        None, ge=0.02, le=5, title="Lanes a girder, moment", description="Final, skew included. Empty: computed."
    )
    shear: float | None = Field(
        None, ge=0.02, le=5, title="Lanes a girder, shear", description="Final, skew included. Empty: computed."
    )
    kg_in4: float | None = Field(
        None, ge=10, le=1e8, title="Stiffness parameter, Kg", description="LRFR. Empty: computed."
    )


class GirderOptions(Options):
    analysis: Literal["line_girder"] = Field("line_girder", title="Analysis")
    girders: tuple[GirderNumber, ...] | None = Field(
        None,
        min_length=1,
        max_length=MOST_GIRDERS,
        title="Only these girders",
        description="For a partial rating. Empty: all that are described.",
    )
    points_ft: tuple[Station, ...] | None = Field(
        None,
        min_length=1,
        max_length=200,
        title="Only these stations",
        description="And the bearings, for a partial rating. Empty: the whole length.",
    )
    skew_reduces_moment: bool = Field(
        False, title="Skew reduces moment", description="LRFR: take the optional reduction, from 30 degrees."
    )
    distribution: Distribution = Field(Distribution(), title="Distribution")

    def not_quantities(self) -> Iterable[str]:
        return ("girders", "points_ft")
