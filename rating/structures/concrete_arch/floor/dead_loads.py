"""What the deck and its frames weigh, as bands across the bridge."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from analysis.arrays import Floats
from analysis.spring_beam import lever_rule
from rating.provisions.factors import PermanentKind
from rating.structures.concrete_arch.floor.deck import PlacedFrame
from rating.structures.concrete_arch.members import Girder, SideLoad
from rating.structures.concrete_arch.structure import Arch

_GAUSS_SHARES = (1 + np.array([-1, 1]) / np.sqrt(3)) / 2


@dataclass(frozen=True)
class Band:
    """A load spread evenly between two offsets from the centreline, which may be the same."""

    kind: PermanentKind
    start_ft: float
    end_ft: float
    load: float
    """In kip, or in kip for each foot of bridge."""

    def over(self, length_ft: float) -> "Band":
        return replace(self, load=self.load * length_ft)

    def split(self, start_ft: float, end_ft: float) -> tuple[list["Band"], list["Band"]]:
        """The parts between two offsets, and those outside."""
        edges_ft = np.unique(np.clip([self.start_ft, start_ft, end_ft, self.end_ft], self.start_ft, self.end_ft))
        parts = [
            Band(self.kind, left_ft, right_ft, self.load * (right_ft - left_ft) / (self.end_ft - self.start_ft))
            for left_ft, right_ft in pairwise(edges_ft.tolist())
        ] or [self]
        inside = [part for part in parts if start_ft <= part.start_ft and part.end_ft <= end_ft]
        return inside, [part for part in parts if part not in inside]

    def points(self, breaks_ft: Floats) -> tuple[Floats, Floats]:
        """Offsets and loads that have the band's effect on any line that is cubic between the breaks."""
        if self.end_ft <= self.start_ft:
            return np.array([self.start_ft]), np.array([self.load])
        edges_ft = np.unique(np.clip([self.start_ft, *breaks_ft, self.end_ft], self.start_ft, self.end_ft))
        widths_ft = np.diff(edges_ft)[:, None]
        loads = np.repeat(self.load * widths_ft / (2 * (self.end_ft - self.start_ft)), 2)
        return (edges_ft[:-1, None] + widths_ft * _GAUSS_SHARES).ravel(), loads


def effects_of(
    bands: Iterable[Band], lines: Callable[[Floats], Floats], breaks_ft: Floats
) -> dict[PermanentKind, Floats]:
    """`lines` gives the effects of unit loads at offsets, of shape (loads, ...)."""
    points: dict[PermanentKind, list[tuple[Floats, Floats]]] = {}
    for band in bands:
        points.setdefault(band.kind, []).append(band.points(breaks_ft))
    joined = {kind: np.concatenate(each, axis=1) for kind, each in points.items()}
    return {kind: np.tensordot(loads, lines(offsets_ft), 1) for kind, (offsets_ft, loads) in joined.items()}


def web_weight_klf(arch: Arch, girder: Girder) -> float:
    return arch.concrete_unit_weight_kcf * girder.width_in * girder.web_depth_in(arch.deck.thickness_in) / 144


def slab_bands(arch: Arch) -> Iterator[Band]:
    """The slab over the roadway, and what it carries, for each foot of bridge."""
    half_ft = arch.roadway_width_ft / 2
    yield Band("DC", -half_ft, half_ft, arch.concrete_unit_weight_kcf * arch.deck.thickness_in / 6 * half_ft)
    for layer in arch.surfacing:
        yield Band(layer.load_kind, -half_ft, half_ft, layer.unit_weight_kcf * layer.thickness_in / 6 * half_ft)
    for load in arch.deck.dead_loads:
        yield from _on_each_side(load, load.load_klf, half_ft)


def stringer_bands(arch: Arch) -> Iterator[Band]:
    """Their webs, for each foot of bridge."""
    if stringers := arch.stringers:
        yield from (Band("DC", each_ft, each_ft, web_weight_klf(arch, stringers)) for each_ft in stringers.offsets_ft)


def beam_bands(arch: Arch, placed: PlacedFrame) -> Iterator[Band]:
    """What a floor beam carries other than through the slab."""
    yield from own_bands(arch, placed)
    yield from (band.over(placed.tributary_ft) for band in stringer_bands(arch))


def own_bands(arch: Arch, placed: PlacedFrame) -> Iterator[Band]:
    """A floor beam's web, and the loads that are given on it."""
    beam, half_ft = placed.beam, placed.beam.length_ft / 2
    yield Band("DC", -half_ft, half_ft, web_weight_klf(arch, beam) * beam.length_ft)
    for load in beam.dead_loads:
        yield from _on_each_side(load, load.load_kip, half_ft)


def post_weight_kip(arch: Arch, placed: PlacedFrame) -> float:
    """Of one."""
    post = placed.post
    return arch.concrete_unit_weight_kcf * post.width_in * post.depth_in / 144 * placed.post_length_ft if post else 0.0


def on_ribs_kip(arch: Arch, placed: PlacedFrame) -> dict[PermanentKind, Floats]:
    """A frame's load on each rib, by the lever rule."""
    ribs_ft = np.array(arch.ribs_ft)
    bands = [*(band.over(placed.tributary_ft) for band in slab_bands(arch)), *beam_bands(arch, placed)]
    loads = effects_of(bands, lambda offsets_ft: lever_rule(ribs_ft, offsets_ft), ribs_ft)
    loads["DC"] += post_weight_kip(arch, placed) * len(placed.post.offsets_ft if placed.post else ())
    return loads


def _on_each_side(load: SideLoad, amount: float, edge_ft: float) -> Iterator[Band]:
    start_ft, end_ft = load.band_ft(edge_ft)
    yield Band(load.load_kind, start_ft, end_ft, amount)
    yield Band(load.load_kind, -end_ft, -start_ft, amount)
