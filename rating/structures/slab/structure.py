"""The keys of a slab's `[structure]`."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from rating.bridge_file.basis import Structure
from rating.bridge_file.problems import Problem, problem
from rating.bridge_file.shared import (
    BarStrength,
    ConcreteStrength,
    ConcreteWeight,
    DeadLoad,
    Skew,
    SpacedBars,
    Surfacing,
)
from rating.bridge_file.table import Table
from rating.provisions.traffic import CURB_CLEARANCE_FT, WHEEL_GAUGE_FT

Face = Literal["bottom", "top"]
Direction = Literal["longitudinal", "transverse", "skew"]

GREATEST_PLATE_SKEW_DEG = 20  # Poulin and Davids (2012), by judgment
_NOT_THIS_MODEL = (
    "The slab model is a solid, prismatic, reinforced slab on bearings. Voids, haunches, integral abutments, rigid "
    "frames, prestress, and curved or flared plans need another analysis."
)


class SlabBars(SpacedBars):
    face: Face = Field(title="Face")
    direction: Direction = Field(
        "longitudinal", title="Direction", description="Along traffic, square to it, or parallel to the supports."
    )


class EdgeLoad(DeadLoad):
    """A rail or other line load."""

    load_klf: float = Field(
        ge=0.0001, le=20, title="Load", description="Posts count as the uniform load of equal midspan moment."
    )
    offset_in: float | None = Field(
        None, ge=0, le=1200, title="From the edge", description="Empty: half the curb's width."
    )


class Edge(Table):
    curb_width_in: float = Field(
        0.0, ge=0, le=600, title="Curb width", description="Or sidewalk: from the slab's edge to the traffic face."
    )
    curb_height_in: float = Field(0.0, ge=0, le=120, title="Curb height", description="Above the slab.")
    stripe_offset_ft: float = Field(
        0.0, ge=0, le=50, title="Stripe offset", description="Plate only: curb face to painted edge line."
    )
    dead_loads: tuple[EdgeLoad, ...] = Field((), max_length=20, title="Line load")

    def inset_in(self, load: EdgeLoad) -> float:
        return self.curb_width_in / 2 if load.offset_in is None else load.offset_in

    def problems(self) -> Iterator[Problem]:
        if self.curb_height_in and not self.curb_width_in:
            yield problem("curb_width_in", "A curb with a height needs a width, or its weight would be left out.")


class Slab(Structure):
    REFUSALS = dict.fromkeys(
        ("void", "haunch", "integral", "frame", "prestress", "strand", "curve", "radius", "flare"), _NOT_THIS_MODEL
    ) | {
        "roadway": "A slab's roadway follows from width_ft and the curbs. Remove this key.",
        "fill": "Give fill on a slab as a layer of [[structure.surfacing]].",
    }

    type: Literal["slab"] = Field(title="Type")
    spans_ft: tuple[Annotated[float, Field(ge=2, le=400)], ...] = Field(
        min_length=1,
        max_length=20,
        title="Spans",
        description="Centre to centre of bearings, along traffic. Several, with commas, are continuous.",
    )
    width_ft: float = Field(ge=10, le=300, title="Width", description="Edge to edge, square to traffic.")
    thickness_in: float = Field(ge=3, le=120, title="Thickness", description="The structural depth.")
    skew_deg: Skew = 0.0
    fc_ksi: ConcreteStrength = None
    fy_ksi: BarStrength = None
    concrete_unit_weight_kcf: ConcreteWeight = 0.150
    poisson_ratio: float = Field(0.2, ge=0, le=0.49, title="Poisson's ratio", description="Plate only.")
    bars: tuple[SlabBars, ...] = Field((), max_length=100, title="Bar layer")
    surfacing: tuple[Surfacing, ...] = Field((), max_length=10, title="Surfacing")
    left_edge: Edge = Field(Edge(), title="Left edge")
    right_edge: Edge = Field(Edge(), title="Right edge")

    @property
    def length_ft(self) -> float:
        return sum(self.spans_ft)

    @property
    def edges(self) -> dict[str, Edge]:
        return {"left": self.left_edge, "right": self.right_edge}

    @property
    def roadway_ft(self) -> float:
        return self.width_ft - (self.left_edge.curb_width_in + self.right_edge.curb_width_in) / 12

    @property
    def curb_faces_ft(self) -> tuple[float, float]:
        """The y of the right one and the left."""
        half_ft = self.width_ft / 2
        return self.right_edge.curb_width_in / 12 - half_ft, half_ft - self.left_edge.curb_width_in / 12

    @property
    def plate_range_ft(self) -> tuple[float, float]:
        """Within its thickness of an end support a slab is no plate, and a plate's moments are singular at corners."""
        return self.thickness_in / 12, self.length_ft - self.thickness_in / 12

    @property
    def too_skewed_for_a_plate(self) -> bool:
        """To be rated on the longitudinal moment alone."""
        return abs(self.skew_deg) > GREATEST_PLATE_SKEW_DEG

    @property
    def tension_on_top(self) -> tuple[bool, ...]:
        """For each sign of moment that is rated: sagging and, in a continuous slab, hogging."""
        return (False, True) if len(self.spans_ft) > 1 else (False,)

    @property
    def main_bars(self) -> dict[int, SlabBars]:
        return self.bars_running("longitudinal")

    @property
    def cross_bars(self) -> list[SlabBars]:
        """The bottom layers that do not run along traffic."""
        return [layer for layer in self.bars if layer.face == "bottom" and layer.direction != "longitudinal"]

    def bars_running(self, direction: Direction) -> dict[int, SlabBars]:
        """By their number in the file."""
        return {number: layer for number, layer in enumerate(self.bars, 1) if layer.direction == direction}

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        least_ft = WHEEL_GAUGE_FT + 2 * CURB_CLEARANCE_FT
        if self.roadway_ft < least_ft - 1e-9:
            room = f"The curbs leave a roadway of {self.roadway_ft:.4g} ft, and one truck needs {least_ft:g} ft."
            yield problem("width_ft", f"{room} Check the width, and the curb widths, which are in inches.")
        if not any(layer.face == "bottom" for layer in self.main_bars.values()):
            yield problem("bars", "Give at least one longitudinal layer on the bottom face.")
        for position, layer in enumerate(self.bars):
            yield from (fault.under("bars", position) for fault in layer.beyond(self.length_ft))
            if layer.inset_in > self.thickness_in / 2:
                mend = "Check the cover, the face and the slab's thickness."
                yield Problem(("bars", position, "clear_cover_in"), f"Puts the bars past mid-depth of the slab. {mend}")
        for side, edge in self.edges.items():
            for position, load in enumerate(edge.dead_loads):
                if (load.offset_in or 0) > 6 * self.width_ft:
                    key = (f"{side}_edge", "dead_loads", position, "offset_in")
                    yield Problem(
                        key, f"Lies past mid-width, {6 * self.width_ft:g} in. List the load under the nearer edge."
                    )
