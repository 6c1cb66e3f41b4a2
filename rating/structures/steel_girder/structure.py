"""The keys of a steel girder bridge's `[structure]`."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import Annotated, Literal, NamedTuple

from pydantic import Field

from rating.bridge_file.problems import Problem, problem
from rating.bridge_file.shared import Ranged, off_the_member
from rating.bridge_file.table import Table, Text, match
from rating.bridge_file.validation import shown
from rating.formatting import listing
from rating.girders.schema import MOST_GIRDERS, Bearing, GirderNumber, GirderStructure, Station, numbering_problems
from rating.structures.steel_girder.sections import BuiltSection, Plate, SteelSection, SteelStrength

NOT_THIS_MODEL = dict.fromkeys(
    ("curve", "radius", "splay", "flare", "haunched", "taper", "box", "rivet", "hinge", "floorbeam", "longitudinal"),
    "The model is straight, parallel, rolled or welded I-girders of constant depth between section changes. Curved, "
    "splayed, haunched, box and riveted girders, hinges, floorbeams and longitudinal stiffeners need another analysis.",
)


class Segment(Table):
    section: Text = Field(min_length=1, max_length=60, title="Section")
    to_ft: float | None = Field(None, ge=0.01, le=10_000, title="To", description="Empty for the last segment.")


class CoverPlate(Ranged):
    """Over its effective length, without the development at its ends."""

    face: Literal["bottom", "top"] = Field(title="Face")
    size_in: Plate = Field(title="Width and thickness")

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        if self.size_in[1] > self.size_in[0]:
            yield problem("size_in", "Give the width first, and then the thickness.")


class StiffenerZone(Ranged):
    spacing_in: float = Field(ge=1, le=1200, title="Spacing")


class Stretch(NamedTuple):
    from_ft: float
    to_ft: float
    section: str


class GirderLine(Table):
    REFUSALS = NOT_THIS_MODEL

    girders: tuple[GirderNumber, ...] = Field(
        min_length=1, max_length=MOST_GIRDERS, title="Girders", description="The numbers of those built this way."
    )
    segments: tuple[Segment, ...] = Field(min_length=1, max_length=100, title="Segment")
    cover_plates: tuple[CoverPlate, ...] = Field((), max_length=100, title="Cover plate")
    stiffeners: tuple[StiffenerZone, ...] = Field((), max_length=100, title="Stiffener zone")

    def not_quantities(self) -> Iterable[str]:
        return ("girders",)


class SteelBearing(Bearing):
    stiffener_in: Plate | None = Field(
        None, title="Stiffener", description="Projecting width and thickness of one plate of a pair. Empty: none."
    )
    stiffener_clip_in: float = Field(
        1.0, ge=0, le=12, title="Stiffener clip", description="The width cut away at the web-to-flange corner."
    )
    stiffener_offsets_in: tuple[Annotated[float, Field(ge=-60, le=60)], ...] = Field(
        (0.0,),
        min_length=1,
        max_length=6,
        title="Stiffener pairs at",
        description="From the bearing's centreline: positive into the span, or at a pier up-station.",
    )

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        if self.stiffener_in is None:
            if {"stiffener_clip_in", "stiffener_offsets_in"} & self.model_fields_set:
                yield problem("stiffener_in", "Required with a stiffener's clip or offsets. Give it, or remove those.")
            return
        width_in, thickness_in = self.stiffener_in
        if thickness_in > width_in:
            yield problem("stiffener_in", "Give the width first, and then the thickness.")
        elif self.stiffener_clip_in >= width_in:
            yield problem("stiffener_clip_in", f"It leaves nothing to bear. Give under {width_in:g} in.")
        if any(abs(one - other) < thickness_in for one, other in combinations(self.stiffener_offsets_in, 2)):
            yield problem("stiffener_offsets_in", "Two pairs stand in one place. Give each pair's offset once.")


class SteelGirders(GirderStructure):
    REFUSALS = NOT_THIS_MODEL

    type: Literal["steel_girder"] = Field(title="Type")
    fy_ksi: SteelStrength = Field(None, title="Steel, Fy", description="Empty: by the year built.")
    steel_details_pct: float = Field(
        0.0, ge=0, le=100, title="Steel details", description="Added to a girder's weight, for stiffeners and splices."
    )
    braces_ft: tuple[Station, ...] = Field(
        (), max_length=500, title="Braces at", description="Cross-frames or diaphragms. Supports are always braced."
    )
    top_flange_braced: bool = Field(True, title="Deck holds the top flange", description="Along its whole length.")
    sections: dict[str, SteelSection] = Field(min_length=1, max_length=60, title="Section")
    girder_lines: tuple[GirderLine, ...] = Field(min_length=1, max_length=MOST_GIRDERS, title="Girder line")
    bearings: tuple[SteelBearing, ...] = Field((), max_length=21, title="Bearing")

    @property
    def described(self) -> list[int]:
        return sorted(girder for line in self.girder_lines for girder in line.girders)

    def line_of(self, girder: int) -> GirderLine:
        return next(line for line in self.girder_lines if girder in line.girders)

    def stretches(self, line: GirderLine) -> list[Stretch]:
        """Each with its section's name as `sections` spells it."""
        ends_ft = [*(segment.to_ft or self.length_ft for segment in line.segments[:-1]), self.length_ft]
        names = [self._section_name(segment) or segment.section for segment in line.segments]
        return list(map(Stretch, [0.0, *ends_ft], ends_ft, names))

    def sections_between(self, girder: int, from_ft: float, to_ft: float) -> list[BuiltSection]:
        """Ends included, so that a station at a change of section has both."""
        stretches = self.stretches(self.line_of(girder))
        return [
            self.sections[each.section].built for each in stretches if each.from_ft <= to_ft and each.to_ft >= from_ft
        ]

    def section_at_support(self, girder: int, support: int) -> BuiltSection:
        """Where two meet on a pier, the one with the thinner web."""
        station_ft = self.supports_ft[support - 1]
        sections = self.sections_between(girder, station_ft - 1e-6, station_ft + 1e-6)
        return min(sections, key=lambda section: (section.web_thickness_in, section.bottom_flange_in[1]))

    def bearing_at(self, support: int) -> SteelBearing | None:
        return next((each for each in self.bearings if each.supports is None or support in each.supports), None)

    def is_pier(self, support: int) -> bool:
        return 1 < support <= len(self.spans_ft)

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        yield from off_the_member(("braces_ft",), self.braces_ft, self.length_ft)
        described: list[int] = []
        for position, line in enumerate(self.girder_lines):
            faults = [
                *numbering_problems(("girders",), line.girders, self.girder_count, described),
                *self._segment_problems(line.segments),
                *self._range_problems("cover_plates", line.cover_plates),
                *self._range_problems("stiffeners", line.stiffeners),
            ]
            yield from (fault.under("girder_lines", position) for fault in faults)
            described += line.girders
        supports, borne = len(self.supports_ft), set[int]()
        for position, bearing in enumerate(self.bearings):
            if bearing.supports is None and borne:
                yield Problem(("bearings", position, "supports"), "Required, since another bearing is described.")
            yield from numbering_problems(("bearings", position, "supports"), bearing.supports or (), supports, borne)
            borne.update(bearing.supports or range(1, supports + 1))
            at_an_end = not all(map(self.is_pier, bearing.supports or (1,)))
            if at_an_end and min(bearing.stiffener_offsets_in) <= -bearing.projection_in:
                message = f"A pair stands beyond the girder's end. Give more than {-bearing.projection_in:g} in."
                yield Problem(("bearings", position, "stiffener_offsets_in"), message)

    def _section_name(self, segment: Segment) -> str | None:
        return segment.section if segment.section in self.sections else match(segment.section, self.sections)

    def _segment_problems(self, segments: Sequence[Segment]) -> Iterator[Problem]:
        start_ft = 0.0
        for position, segment in enumerate(segments):
            if self._section_name(segment) is None:
                known = f"Give {listing(self.sections, 'or')}."
                yield Problem(
                    ("segments", position, "section"), f"No section is named {shown(segment.section)}. {known}"
                )
            key, end_ft = ("segments", position, "to_ft"), segment.to_ft
            if position == len(segments) - 1:
                if end_ft is not None and abs(end_ft - self.length_ft) > 0.01:
                    yield Problem(
                        key, f"The last segment runs to the girder's end, {self.length_ft:g} ft. Leave it empty."
                    )
            elif end_ft is None:
                yield Problem(key, "Required in every segment but the last.")
            elif not start_ft < end_ft < self.length_ft:
                yield Problem(
                    key, f"List the segments in order: give a station between {start_ft:g} and {self.length_ft:g} ft."
                )
            else:
                start_ft = end_ft

    def _range_problems(self, name: str, ranges: Sequence[CoverPlate | StiffenerZone]) -> Iterator[Problem]:
        for position, each in enumerate(ranges):
            yield from (fault.under(name, position) for fault in each.beyond(self.length_ft))
            start_ft, end_ft = each.ends_ft(self.length_ft)
            if start_ft == end_ft:
                yield Problem((name, position, "to_ft"), "The range has no length. Give the station at which it ends.")
            for ordinal, earlier in enumerate(ranges[:position], 1):
                first_ft, last_ft = earlier.ends_ft(self.length_ft)
                same_face = getattr(each, "face", None) == getattr(earlier, "face", None)
                if same_face and max(start_ft, first_ft) < min(end_ft, last_ft):
                    mend = "Give stacked plates as one thicker plate." if name == "cover_plates" else "Shorten one."
                    yield Problem((name, position, "from_ft"), f"It overlaps number {ordinal}. {mend}")
