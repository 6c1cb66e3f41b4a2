"""The tables of a rib arch's members. Along the bridge x runs from the middle of the rib's span."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from rating.bridge_file.problems import Problem, problem
from rating.bridge_file.shared import DeadLoad, Ranged, StirrupZone, zone_problems
from rating.bridge_file.table import Table, Text

Along = Annotated[float, Field(ge=-1000, le=1000)]
Across = Annotated[float, Field(ge=-150, le=150)]
Width = Annotated[float, Field(ge=4, le=1200, title="Width")]
Depth = Annotated[float, Field(ge=4, le=240, title="Depth")]
Steel = Annotated[float, Field(ge=0, le=500)]
Inset = Annotated[float, Field(ge=0.25, le=60)]
Stirrups = Annotated[tuple[StirrupZone, ...], Field(max_length=20, title="Stirrup zone")]

_TO_CENTROID = "From the face to the centroid of its bars."
_MOST_STEEL = 0.15  # of the section; twice what any specification allows


def _past_mid_depth(table: Table, depth_in: float, *keys: str) -> Iterator[Problem]:
    for key in keys:
        if (getattr(table, key) or 0) >= depth_in / 2:
            yield problem(key, f"Puts the bars past mid-depth, {depth_in / 2:g} in. Measure from the nearer face.")


def too_much_steel(key: str, steel_in2: float, gross_in2: float) -> Iterator[Problem]:
    if steel_in2 > _MOST_STEEL * gross_in2:
        yield problem(key, f"The bars would fill {steel_in2 / gross_in2:.0%} of the section. Check its size and steel.")


class Station(Table):
    """Between stations the depth is linear; the steel is the smaller, and the inset the larger, of the two."""

    x_ft: Along = Field(title="x")
    depth_in: Depth
    top_steel_in2: Steel = Field(title="Top steel", description="All bars of that face.")
    bottom_steel_in2: Steel = Field(title="Bottom steel")
    top_inset_in: Inset = Field(title="Top inset", description=_TO_CENTROID)
    bottom_inset_in: Inset = Field(title="Bottom inset")

    def problems(self) -> Iterator[Problem]:
        yield from _past_mid_depth(self, self.depth_in, "top_inset_in", "bottom_inset_in")
        if not self.top_steel_in2 + self.bottom_steel_in2:
            yield problem("bottom_steel_in2", "A plain concrete rib needs a thrust-line method. Give its bars.")


class RibLoad(DeadLoad):
    load_kip: float = Field(ge=0.001, le=5000, title="Load", description="On one rib, at each x.")
    at_ft: tuple[Along, ...] = Field(min_length=1, max_length=100, title="At x")


class Rib(Table):
    REFUSALS = dict.fromkeys(
        ("hollow", "void", "cell", "wall", "prestress", "strand", "tendon"),
        "The rib is a solid reinforced rectangle. A hollow or prestressed rib needs another analysis.",
    )

    width_in: Width
    stations: tuple[Station, ...] = Field(min_length=1, max_length=200, title="Rib station")
    stirrups: Stirrups = ()
    dead_loads: tuple[RibLoad, ...] = Field((), max_length=100, title="Rib load")

    def problems(self) -> Iterator[Problem]:
        for position, station in enumerate(self.stations):
            steel_in2, gross_in2 = station.top_steel_in2 + station.bottom_steel_in2, self.width_in * station.depth_in
            yield from too_much_steel(f"stations.{position + 1}.bottom_steel_in2", steel_in2, gross_in2)


class SideLoad(Ranged, DeadLoad):
    """On each side of the centreline, over a range measured from it."""

    from_ft: float | None = Field(None, ge=0, le=150, title="From", description="From the centreline. Empty: 0.")
    to_ft: float | None = Field(None, ge=0, le=150, title="To", description="The same as From for a line or point.")

    def band_ft(self, edge_ft: float) -> tuple[float, float]:
        start_ft = self.from_ft or 0.0
        return start_ft, max(start_ft, edge_ft) if self.to_ft is None else self.to_ft


class DeckLoad(SideLoad):
    load_klf: float = Field(ge=0.0001, le=50, title="Load", description="On each side, per foot of bridge.")


class BeamLoad(SideLoad):
    load_kip: float = Field(ge=0.001, le=1000, title="Load", description="On each side, on one beam.")


class Deck(Table):
    elevation_ft: float = Field(
        ge=-500, le=1000, title="Deck level", description="Mid-thickness of the slab, above the springing line."
    )
    thickness_in: float = Field(ge=3, le=60, title="Slab thickness")
    ends_x_ft: tuple[Along, ...] = Field(
        min_length=2, max_length=2, title="Deck ends", description="x of the two supports that do not load the rib."
    )
    joints_x_ft: tuple[Along, ...] = Field(
        (), max_length=50, title="Open joints", description="x of each, between frames. The slab cantilevers to it."
    )
    dead_loads: tuple[DeckLoad, ...] = Field((), max_length=20, title="Deck load")


class Girder(Table):
    """A beam under the slab."""

    width_in: Width
    depth_in: Depth = Field(description="With the slab, if composite.")
    composite: bool = Field(True, title="Cast with the slab")
    bottom_steel_in2: float = Field(ge=0.01, le=500, title="Bottom steel")
    bottom_inset_in: Inset = Field(title="Bottom inset", description=_TO_CENTROID)
    top_steel_in2: Steel | None = Field(None, title="Top steel", description="Empty: negative flexure is not rated.")
    top_inset_in: Inset | None = Field(None, title="Top inset")
    stirrups: Stirrups = ()

    def web_depth_in(self, slab_in: float) -> float:
        """Below the slab."""
        return self.depth_in - slab_in * self.composite

    def problems(self) -> Iterator[Problem]:
        yield from _past_mid_depth(self, self.depth_in, "top_inset_in", "bottom_inset_in")
        yield from too_much_steel("bottom_steel_in2", self.bottom_steel_in2, self.width_in * self.depth_in)
        yield from zone_problems(self.stirrups, 0.0)
        if (self.top_steel_in2 is None) != (self.top_inset_in is None):
            missing = "top_inset_in" if self.top_inset_in is None else "top_steel_in2"
            yield problem(missing, "Give top_steel_in2 and top_inset_in together, or neither.")


class FloorBeam(Girder):
    """Its stirrup zones run outward from the centreline."""

    length_ft: float = Field(ge=4, le=300, title="Length")
    dead_loads: tuple[BeamLoad, ...] = Field((), max_length=20, title="Beam load")


class Stringers(Girder):
    """Alike in every panel. Their stirrup zones run from each support toward the middle of the panel."""

    offsets_ft: tuple[Across, ...] = Field(
        min_length=2, max_length=40, title="Stringer offsets", description="Of every stringer, from the centreline."
    )


class Post(Table):
    """A column or hanger."""

    width_in: Width
    depth_in: Depth = Field(description="Across the bridge.")
    steel_in2: float = Field(ge=0.01, le=500, title="Steel", description="All bars of one post, half on each face.")
    inset_in: Inset = Field(title="Inset", description=_TO_CENTROID)
    offsets_ft: tuple[Annotated[float, Field(ge=-20, le=20)], ...] = Field(
        (0.0,),
        min_length=1,
        max_length=2,
        title="Offsets",
        description="From the rib's centreline, positive outward. Two make a pair.",
    )

    def problems(self) -> Iterator[Problem]:
        yield from _past_mid_depth(self, self.depth_in, "inset_in")
        yield from too_much_steel("steel_in2", self.steel_in2, self.width_in * self.depth_in)
        if len(self.offsets_ft) == 2 and 12 * abs(self.offsets_ft[1] - self.offsets_ft[0]) < self.depth_in:
            yield problem("offsets_ft", f"The two posts would overlap: each is {self.depth_in:g} in. across.")


class Frame(Table):
    """A floor beam with its posts."""

    name: Text = Field(min_length=1, max_length=40, title="Name")
    x_ft: Along = Field(title="x")
    floor_beam: Text = Field(min_length=1, max_length=40, title="Floor beam")
    post: Text | None = Field(
        None, min_length=1, max_length=40, title="Post", description="Empty: the beam sits on the rib."
    )
    outer_post_cracked: bool = Field(
        False, title="Outer post cracked", description="The outer column of a pair is then a tie of bare bars."
    )


class ImposedStrain(Table):
    """Studied beside the ratings, which it does not change."""

    name: Text = Field(min_length=1, max_length=100, title="Name")
    from_ft: Along | None = Field(None, title="From x", description="Empty: from the left springing.")
    to_ft: Along | None = Field(None, title="To x", description="Empty: to the right springing.")
    strain_microstrain: float = Field(
        ge=-100_000, le=100_000, title="Strain", description="Positive is expansion. A degree F is 5.5 to 7."
    )
