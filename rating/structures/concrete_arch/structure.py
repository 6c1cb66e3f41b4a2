"""The keys of a rib arch's `[structure]`."""

from collections.abc import Iterator
from typing import Annotated, Literal, TypeVar

from pydantic import Field

from rating.bridge_file.basis import Structure
from rating.bridge_file.problems import Problem
from rating.bridge_file.shared import BarStrength, ConcreteStrength, ConcreteWeight, Skew, Surfacing
from rating.bridge_file.table import match
from rating.structures.concrete_arch.fit import fit_problems
from rating.structures.concrete_arch.members import (
    Across,
    Along,
    Deck,
    FloorBeam,
    Frame,
    ImposedStrain,
    Post,
    Rib,
    Station,
    Stringers,
)

Placed = TypeVar("Placed", Frame, Station)
AxisPoint = Annotated[tuple[Along, ...], Field(min_length=2, max_length=2)]


class Arch(Structure):
    REFUSALS = {
        "tie": "A tied arch needs another analysis: here the ribs thrust against rigid piers.",
        **dict.fromkeys(("fill", "soil"), "An arch that carries fill is of the type filled_arch."),
        **Rib.REFUSALS,
    }

    type: Literal["concrete_arch"] = Field(title="Type")
    span_ft: float = Field(ge=10, le=600, title="Span", description="Of the rib's axis.")
    rise_ft: float = Field(ge=1, le=400, title="Rise", description="Of the rib's axis.")
    axis_points_ft: tuple[AxisPoint, ...] = Field(
        (),
        max_length=200,
        title="Axis point",
        description="Pairs of x and height, springing to springing, joined by a cubic spline. Empty: a parabola.",
    )
    symmetric: bool = Field(
        False,
        title="Symmetric",
        description="Mirrors the axis points, stations, frames, rib loads and hoops that have x above 0.",
    )
    supports: Literal["fixed", "pinned", "three_hinged"] = Field(
        "fixed", title="Supports", description="A third hinge is at x = 0."
    )
    rib_offsets_ft: tuple[Across, ...] = Field(
        min_length=2, max_length=10, title="Rib offsets", description="Of every rib, from the bridge's centreline."
    )
    roadway_width_ft: float = Field(ge=10, le=150, title="Roadway", description="Between the curb faces, centred.")
    skew_deg: Skew = Field(0.0, description="0 is square. Recorded only.")
    fc_ksi: ConcreteStrength = None
    fy_ksi: BarStrength = None
    stirrup_fy_ksi: BarStrength = Field(None, title="Stirrups, fy", description="Empty: as the bars.")
    concrete_unit_weight_kcf: ConcreteWeight = 0.150
    ec_ksi: float | None = Field(None, ge=500, le=10_000, title="Modulus, Ec", description="Empty: 57 √f′c, in psi.")
    creep_coefficient: float = Field(
        2.0, ge=0, le=6, title="Creep coefficient", description="Ultimate (ACI 209R). It softens a slender rib."
    )
    surfacing: tuple[Surfacing, ...] = Field((), max_length=10, title="Surfacing")
    rib: Rib = Field(title="Rib")
    deck: Deck = Field(title="Deck")
    stringers: Stringers | None = Field(None, title="Stringers")
    floor_beams: dict[str, FloorBeam] = Field(min_length=1, max_length=60, title="Floor beam")
    posts: dict[str, Post] = Field({}, max_length=60, title="Post")
    frames: tuple[Frame, ...] = Field(min_length=1, max_length=60, title="Frame")
    imposed_strains: tuple[ImposedStrain, ...] = Field((), max_length=10, title="Imposed strain")

    @property
    def half_span_ft(self) -> float:
        return self.span_ft / 2

    @property
    def ribs_ft(self) -> list[float]:
        return sorted(self.rib_offsets_ft)

    @property
    def deck_ends_ft(self) -> tuple[float, float]:
        return min(self.deck.ends_x_ft), max(self.deck.ends_x_ft)

    def with_twin(self, x_ft: float) -> tuple[float, ...]:
        return (x_ft, -x_ft) if self.symmetric and x_ft > 0 else (x_ft,)

    def range_ft(self, from_ft: float | None, to_ft: float | None) -> tuple[float, float]:
        return -self.half_span_ft if from_ft is None else from_ft, self.half_span_ft if to_ft is None else to_ft

    def in_order(self, entries: tuple[Placed, ...]) -> list[Placed]:
        """From left to right, with their twins."""
        placed = (entry.model_copy(update={"x_ft": x_ft}) for entry in entries for x_ft in self.with_twin(entry.x_ft))
        return sorted(placed, key=lambda entry: entry.x_ft)

    @property
    def axis_points(self) -> list[tuple[float, float]]:
        """From left to right. Three make the parabola."""
        typed = [(x_ft, y_ft) for x, y_ft in self.axis_points_ft for x_ft in self.with_twin(x)]
        return sorted(typed) or [(-self.half_span_ft, 0.0), (0.0, self.rise_ft), (self.half_span_ft, 0.0)]

    def beam_of(self, frame: Frame) -> FloorBeam | None:
        return self.floor_beams.get(match(frame.floor_beam, self.floor_beams) or "")

    def post_of(self, frame: Frame) -> Post | None:
        return self.posts.get(match(frame.post, self.posts) or "") if frame.post else None

    def posts_ft(self, post: Post | None) -> list[list[float]]:
        """For each rib, the offsets of its posts from the bridge's centreline, the inner one first."""
        offsets_ft = sorted(post.offsets_ft) if post else [0.0]
        middle_ft = (self.ribs_ft[0] + self.ribs_ft[-1]) / 2
        return [[rib + (offset if rib >= middle_ft else -offset) for offset in offsets_ft] for rib in self.ribs_ft]

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        yield from fit_problems(self)
