"""Where a girder is rated: at twentieth points, and on both sides of every station at which something changes."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from analysis.arrays import Flags, Floats, Indices
from rating.structures.steel_girder.materials import Materials
from rating.structures.steel_girder.schema import SteelBridge
from rating.structures.steel_girder.span.plates import Plates, plates_at

_DIVISIONS_PER_SPAN = 20
_BESIDE_FT = 1e-7
_SAME_STATION_FT = 1e-8


@dataclass(frozen=True, eq=False)
class Places:
    """Arrays over places, in order along the girder. A station has one place, or one for each side and section."""

    stations_ft: Floats
    sides: Indices
    """-1 just before the station, and 1 just after."""
    at_change: Flags
    on_station: Flags
    """True for the section on the station itself, where a range that ends there makes it unlike that side's."""
    plates: Plates

    def __len__(self) -> int:
        return len(self.stations_ft)

    @property
    def beside_ft(self) -> Floats:
        return self.stations_ft + _BESIDE_FT * self.sides

    def between(self, edges_ft: Floats) -> Indices:
        """For each place, the stretch between two edges that holds it."""
        return np.clip(np.searchsorted(edges_ft, self.beside_ft) - 1, 0, len(edges_ft) - 2)

    def nearest(self, stations_ft: Floats) -> Indices:
        """A station that lies a little to one side picks that side's place."""
        return np.asarray(np.abs(np.where(self.on_station, np.inf, self.beside_ft) - stations_ft[..., None]).argmin(-1))

    def describe(self, place: int) -> str:
        return f"{self.stations_ft[place]:.2f} ft{self._sides[place]}"

    @cached_property
    def _sides(self) -> list[str]:
        sided = self.at_change & (self.stations_ft > 0) & (self.stations_ft < self.stations_ft[-1])
        words: list[str] = np.where(sided, np.where(self.sides < 0, ", just before", ", just after"), "").tolist()
        return words


def braces_ft(bridge: SteelBridge) -> Floats:
    """A brace that lies within rounding of a support is that support."""
    supports_ft, typed_ft = np.array(bridge.structure.supports_ft), np.array(bridge.structure.braces_ft)
    return np.union1d(supports_ft, typed_ft[np.abs(typed_ft[:, None] - supports_ft).min(axis=1) > 0.01])


def can_buckle_sideways(bridge: SteelBridge, sagging: bool) -> bool:
    structure = bridge.structure
    return not (structure.composite or structure.top_flange_braced) if sagging else len(structure.spans_ft) > 1


def built_changes_ft(bridge: SteelBridge, girder: int) -> Floats:
    """The girder's ends, and where its steel as built changes."""
    structure, line = bridge.structure, bridge.structure.line_of(girder)
    plates_ft = [end_ft for plate in line.cover_plates for end_ft in plate.ends_ft(structure.length_ft)]
    return np.unique([0.0, *(stretch.to_ft for stretch in structure.stretches(line)), *plates_ft])


def segments_at(bridge: SteelBridge, girder: int, stations_ft: Floats) -> Indices:
    stretches = bridge.structure.stretches(bridge.structure.line_of(girder))
    return np.searchsorted([stretch.to_ft for stretch in stretches[:-1]], stations_ft)


def thinned_panels_ft(bridge: SteelBridge, girder: int) -> list[tuple[float, float]]:
    """The stiffened panels that a web loss reaches into. Stiffeners are counted from the start of their zone."""
    length_ft, found = bridge.structure.length_ft, []
    losses_ft = [loss.ends_ft(length_ft) for loss in bridge.span_losses(girder) if loss.element == "web"]
    for zone in bridge.structure.line_of(girder).stiffeners:
        (first_ft, last_ft), panel_ft = zone.ends_ft(length_ft), zone.spacing_in / 12
        for start_ft, end_ft in (each for each in losses_ft if each[0] < last_ft and each[1] > first_ft):
            panels = np.floor((start_ft - first_ft) / panel_ft + 1e-9), np.ceil((end_ft - first_ft) / panel_ft - 1e-9)
            before_ft, after_ft = np.clip(first_ft + panel_ft * np.array(panels), first_ft, last_ft).tolist()
            found.append((before_ft, after_ft))
    return found


def places_of(materials: Materials, girder: int) -> Places:
    bridge = materials.bridge
    changes_ft, length_ft = _changes_ft(bridge, girder), bridge.structure.length_ft
    regular_ft = _regular_ft(bridge)
    regular_ft = regular_ft[np.abs(regular_ft[:, None] - changes_ft).min(axis=1) > _SAME_STATION_FT]
    stations_ft = np.concatenate([np.repeat(changes_ft, 4), regular_ft])
    sides = np.concatenate([np.tile([-1, -1, 1, 1], len(changes_ft)), np.ones(len(regular_ft), dtype=int)])
    at_change = np.arange(len(sides)) < 4 * len(changes_ft)
    on_station = at_change & np.isin(np.arange(len(sides)) % 4, (1, 2))
    beside_ft = stations_ft + _BESIDE_FT * sides
    probes_ft, segment = np.where(on_station, stations_ft, beside_ft), segments_at(bridge, girder, beside_ft)
    plates = plates_at(materials, girder, probes_ft, segment, bridge.span_losses(girder))
    own_side = np.arange(len(sides)) + on_station * sides
    kept = (beside_ft > 0) & (beside_ft < length_ft) & ~(on_station & (plates.kinds == plates.kinds[own_side]))
    order = np.flatnonzero(kept)[np.argsort(stations_ft[kept], kind="stable")]
    return Places(stations_ft[order], sides[order], at_change[order], on_station[order], plates[order])


def _changes_ft(bridge: SteelBridge, girder: int) -> Floats:
    structure, length_ft = bridge.structure, bridge.structure.length_ft
    bars = structure.deck.bars if structure.deck and structure.composite else ()
    ranges = (*structure.line_of(girder).stiffeners, *bars, *bridge.span_losses(girder))
    stations_ft = [
        *built_changes_ft(bridge, girder),
        *(end_ft for each in ranges for end_ft in each.ends_ft(length_ft)),
        *(end_ft for panel in thinned_panels_ft(bridge, girder) for end_ft in panel),
        *(at_ft for load in structure.dead_loads if girder in (load.girders or (girder,)) for at_ft in load.at_ft),
        *(bridge.rating.points_ft or ()),
    ]
    braced_ft, others_ft = braces_ft(bridge), _distinct(np.minimum(stations_ft, length_ft))
    return np.union1d(braced_ft, others_ft[np.abs(others_ft[:, None] - braced_ft).min(axis=1) > _SAME_STATION_FT])


def _regular_ft(bridge: SteelBridge) -> Floats:
    """With the quarter points between braces, whose moments the gradient factor needs."""
    divided = [(bridge.structure.supports_ft, _DIVISIONS_PER_SPAN)]
    if can_buckle_sideways(bridge, sagging=True) or can_buckle_sideways(bridge, sagging=False):
        divided.append((tuple(braces_ft(bridge)), 4))
    points_ft = [a + (b - a) * np.arange(1, parts) / parts for edges, parts in divided for a, b in pairwise(edges)]
    return _distinct(np.concatenate(points_ft))


def _distinct(stations_ft: Floats) -> Floats:
    ordered_ft = np.sort(stations_ft)
    return ordered_ft[np.diff(ordered_ft, prepend=-1.0) > _SAME_STATION_FT]
