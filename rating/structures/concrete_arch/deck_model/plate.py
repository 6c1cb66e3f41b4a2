"""The deck model's structure: slab, floor beams and stringers on the posts' springs, and its dead load."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from analysis.arrays import Floats
from analysis.hermite import HermiteLine, Releases, Spread
from analysis.ribbed_plate import Axis, Beams, Cuts, RibbedPlate, Springs, Surfaces
from rating.bridge_file.problems import Problem, problem, refuse_if_any
from rating.provisions.factors import PermanentKind
from rating.structures.concrete_arch.floor.cross_frames import CrossFrame, Floor
from rating.structures.concrete_arch.floor.dead_loads import Band, effects_of, own_bands, slab_bands, stringer_bands
from rating.structures.concrete_arch.floor.girders import Action, GirderSection
from rating.structures.concrete_arch.floor.stringers import all_stringers, slab_edges_ft, spans_of

POISSON_RATIO = 0.2
_MOST_UNKNOWNS, _MOST_MB = 200_000, 1000
_ELEMENTS_A_BAY, _ELEMENT_FT = 2, (1.0, 3.0)
_SAME_LINE_FT = 0.01  # a shorter element would cost the solution its digits
_SIMPLER = "Give direct or, with stringers, lever_rule."


class DeadLoad:
    """Bands, each over a range of x that may be a point."""

    def __init__(self, plate: RibbedPlate, placed: Sequence[tuple[Band, float, float]]) -> None:
        self._bands = [band for band, _, _ in placed]
        ranges_ft = np.array([(start_ft, end_ft, band.start_ft, band.end_ft) for band, start_ft, end_ft in placed]).T
        self._spreads: tuple[Spread, Spread] = (
            plate.lines[0].spread(*ranges_ft[:2]),
            plate.lines[1].spread(*ranges_ft[2:]),
        )

    def effects(self, surfaces: Surfaces) -> dict[PermanentKind, Floats]:
        of_units, kinds = surfaces.of_each(*self._spreads), dict.fromkeys(band.kind for band in self._bands)
        return {kind: np.array([band.load * (band.kind == kind) for band in self._bands]) @ of_units for kind in kinds}


class DeckPlate:
    def __init__(self, floor: Floor, refinement: float = 1.0) -> None:
        """`refinement` divides the size of the elements."""
        self.floor, self.frames = floor, [CrossFrame(floor, placed) for placed in floor.deck.frames]
        self._stringers, self._edges_ft = list(all_stringers(floor)), slab_edges_ft(floor)
        bays_ft = (
            [span.length_ft for span in spans_of(floor.deck)],
            np.diff([*floor.stringers_ft] or floor.arch.ribs_ft),
        )
        bay_ft = min(float(np.median(each)) for each in bays_ft)
        self.element_ft = float(np.clip(bay_ft / _ELEMENTS_A_BAY, *_ELEMENT_FT)) / refinement
        self.plate = self._plate()
        refuse_if_any(self._problems())

    def cuts(self, axis: Axis, beam: int, stations_ft: Floats, action: Action) -> Cuts:
        """Of a stringer, along x, or a floor beam, along y, by its position among all of them."""
        releases = Releases(self.plate.lines[axis], stations_ft, slips=action.effect == "shear")
        return Cuts(axis, releases, self._shares[axis][:, beam])

    def on_grid_ft(self, offsets_ft: Floats) -> Floats:
        """Where the grid has these stringers or posts."""
        across = self.plate.lines[1]
        return across.nodes_ft[across.nearest_nodes(offsets_ft)]

    @cached_property
    def dead_loads(self) -> tuple[DeadLoad, DeadLoad]:
        """For rating the stringers, and the floor beams. Each kind is given the loads that lie beyond the slab."""
        arch, deck = self.floor.arch, self.floor.deck
        parts = [band.split(*self._edges_ft) for band in slab_bands(arch)]
        on_slab, beyond = ([band for each in parts for band in each[side]] for side in (0, 1))
        hung = [
            Band(kind, stringer.offset_ft, stringer.offset_ft, float(load_klf))
            for stringer in self._stringers
            for kind, load_klf in effects_of(beyond, stringer.lever_shares, self.floor.stringers_ft).items()
        ]

        def along(bands: Iterable[Band]) -> list[tuple[Band, float, float]]:
            return [(band.over(deck.length_ft), *arch.deck_ends_ft) for band in bands]

        shared, on_beams = along([*on_slab, *stringer_bands(arch)]), []
        for placed in deck.frames:
            x_ft = placed.frame.x_ft
            shared += [(band, x_ft, x_ft) for band in own_bands(arch, placed)]
            on_beams += [(band.over(placed.tributary_ft), x_ft, x_ft) for band in beyond]
        return DeadLoad(self.plate, shared + along(hung)), DeadLoad(self.plate, shared + on_beams)

    @cached_property
    def symmetric(self) -> bool:
        """About x = 0, in everything. The slab carries a difference anywhere to every frame."""
        deck = self.floor.deck
        marks_ft = deck.supports_ft, np.sort(self.floor.arch.deck.joints_x_ft)
        return all(np.allclose(each, -each[::-1]) for each in marks_ft) and all(
            (one.placed.beam, one.placed.post) == (twin.placed.beam, twin.placed.post)
            and np.allclose(one.springs, twin.springs)
            for one, twin in zip(self.frames, self.frames[::-1], strict=True)
        )

    @cached_property
    def _shares(self) -> tuple[Floats, Floats]:
        along, across = self.plate.lines
        of_stringers = across.shares(self.floor.stringers_ft) if self._stringers else np.empty((0, 0))
        return of_stringers, along.shares(self.floor.deck.supports_ft)[:, 1:-1]

    def _plate(self) -> RibbedPlate:
        floor, arch, frames = self.floor, self.floor.arch, self.frames
        bands = [*slab_bands(arch), *(band for each in frames for band in own_bands(arch, each.placed))]
        posts_ft = np.unique(np.concatenate([frame.beam.supports_ft for frame in frames]))
        # Past the last load and support, so that every section has an element on each side.
        reach_ft = 0.5 + max(*(band.end_ft for band in bands), *np.abs(posts_ft))
        joints_ft = list(arch.deck.joints_x_ft)
        along_ft = np.sort([*self._nodes_ft([*floor.deck.supports_ft, *joints_ft]), *joints_ft])
        across_ft = self._nodes_ft([*floor.stringers_ft, *posts_ft, *self._edges_ft, -reach_ft, reach_ft])
        modulus_ksf = 144 * floor.materials.modulus_ksi
        return RibbedPlate(
            (HermiteLine(along_ft), HermiteLine(across_ft)),
            self._edges_ft,
            modulus_ksf * (arch.deck.thickness_in / 12) ** 3 / (12 * (1 - POISSON_RATIO**2)),
            POISSON_RATIO,
            (
                Beams(floor.stringers_ft, np.array([_added_kip_ft2(each.section) for each in self._stringers])),
                Beams(floor.deck.supports_ft[1:-1], np.array([_added_kip_ft2(each.section) for each in frames])),
            ),
            [
                Springs(each.placed.frame.x_ft, beam.supports_ft, beam.vertical_kip_per_ft, beam.rotational_kip_ft)
                for each, beam in ((frame, frame.beam) for frame in frames)
            ],
        )

    def _nodes_ft(self, lines_ft: Iterable[float]) -> Floats:
        """Of lines that all but meet, the first stands for both."""
        kept_ft: list[float] = []
        for line_ft in lines_ft:
            if all(abs(line_ft - other_ft) > _SAME_LINE_FT for other_ft in kept_ft):
                kept_ft.append(line_ft)
        bays = (
            np.linspace(start_ft, end_ft, math.ceil((end_ft - start_ft) / self.element_ft - 1e-6) + 1)
            for start_ft, end_ft in pairwise(sorted(kept_ft))
        )
        return np.unique(np.concatenate(list(bays)))

    def _problems(self) -> Iterator[Problem]:
        plate, key = self.plate, "rating.deck_analysis"
        if skew_deg := self.floor.arch.skew_deg:
            yield problem(key, f"The deck model is square, and cannot represent a skew of {skew_deg:g}°. {_SIMPLER}")
        if plate.unknowns > _MOST_UNKNOWNS or plate.memory_mb > _MOST_MB:
            size = f"The deck model would have {plate.unknowns:,} unknowns and take {plate.memory_mb:,.0f} MB"
            yield problem(key, f"{size}; the limits are {_MOST_UNKNOWNS:,} and {_MOST_MB:,} MB. {_SIMPLER}")


def _added_kip_ft2(section: GirderSection) -> float:
    """The gross section's stiffness, less that of the slab within it, which the plate has already."""
    tee = section.tee
    slab_in4 = tee.flange_in * tee.slab_in**3 / 12 * section.girder.composite
    return section.materials.modulus_ksi * (tee.inertia_in4 - slab_in4) / 144
