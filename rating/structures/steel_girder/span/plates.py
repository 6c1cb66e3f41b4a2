"""The steel and deck that a girder has at each of some stations, as built or with its losses."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from analysis.arrays import Flags, Floats, Indices
from analysis.plated_section import Elastic, Rectangles
from rating.structures.steel_girder.losses import GirderLoss
from rating.structures.steel_girder.materials import Materials

PLATES = ("bottom_cover_plate", "bottom_flange", "band", "web", "top_flange", "top_cover_plate")
"""From the bottom up. The band is the part of the web that a loss has thinned."""
BOTTOM, WEB, TOP = np.s_[:2], np.s_[2:4], np.s_[4:]
_BAR_LAYER_IN = 1e-3  # a layer of bars is a rectangle of no height to speak of


@dataclass(frozen=True, eq=False)
class Plates:
    """Arrays over places, in inches and ksi. Heights are from the underside of the bottom flange as built."""

    steel: Rectangles
    deck: Rectangles
    """The structural thickness over the effective width. It has no area without a deck."""
    bars: Rectangles
    web_thickness_in: Floats
    """For slenderness: as built, unless a loss covers the whole depth."""
    fy_ksi: Floats
    web_fy_ksi: Floats
    rolled: Flags
    extra_area_in2: Floats
    extra_inertia_in4: Floats
    haunch_area_in2: Floats
    segment: Indices

    def __getitem__(self, places: Indices) -> "Plates":
        def picked(value: Rectangles | Floats) -> object:
            if isinstance(value, Rectangles):
                return Rectangles(value.bottom[:, places], value.height[:, places], value.width[:, places])
            return value[places]

        return Plates(*(picked(getattr(self, field.name)) for field in fields(self)))  # type: ignore[arg-type]

    @property
    def web_bottom_in(self) -> Floats:
        return np.asarray(self.steel.bottom[WEB][0])

    @property
    def web_depth_in(self) -> Floats:
        return np.asarray(self.steel.height[WEB].sum(axis=0))

    @cached_property
    def faces_in(self) -> tuple[Floats, Floats]:
        """The lowest and the highest steel that is left."""
        there = self.steel.areas > 0
        return np.where(there, self.steel.bottom, np.inf).min(axis=0), np.where(there, self.steel.top, 0).max(axis=0)

    @cached_property
    def bare(self) -> Elastic:
        """A rolled shape's fillets lie at its mid-depth as built."""
        return self.steel.elastic() + Elastic(self.extra_area_in2, self.steel.top[TOP][0] / 2, self.extra_inertia_in4)

    @cached_property
    def kinds(self) -> Indices:
        """The same number for places whose sections are alike."""
        stacks = (self.steel.height, self.steel.width, self.bars.width, self.deck.bottom)
        rows = np.vstack([*stacks, self.fy_ksi, self.web_fy_ksi, self.bare.inertia]).T.round(9).tolist()
        seen: dict[tuple[float, ...], int] = {}
        return np.array([seen.setdefault(tuple(row), len(seen)) for row in rows])


def plates_at(
    materials: Materials, girder: int, stations_ft: Floats, segment: Indices, losses: Sequence[GirderLoss] = ()
) -> Plates:
    """Plates, bars and losses hold over their ranges, ends included."""
    structure, deck = materials.bridge.structure, materials.bridge.structure.deck
    line, length_ft = structure.line_of(girder), structure.length_ft
    sections = [structure.sections[stretch.section].built for stretch in structure.stretches(line)]
    table = [
        (
            *(*each.bottom_flange_in, each.web_thickness_in, each.web_depth_in, *each.top_flange_in),
            *(*materials.yield_ksi(each), each.rolled, each.extra_area_in2, each.extra_inertia_in4),
            materials.haunch_in(each),
        )
        for each in sections
    ]
    columns = np.array(table, dtype=float)[segment].T
    fy_ksi, web_fy_ksi, rolled, extra_area_in2, extra_inertia_in4, haunch_in = columns[6:]
    width, height = np.zeros((2, len(PLATES), len(stations_ft)))
    width[[1, 3, 4]], height[[1, 3, 4]] = columns[0:6:2], columns[1:6:2]
    for plate in sorted(line.cover_plates, key=lambda plate: -plate.size_in[0] * plate.size_in[1]):
        # Where two plates meet, the lighter counts.
        at = PLATES.index(f"{plate.face}_cover_plate"), plate.covers(stations_ft, length_ft)
        width[at], height[at] = plate.size_in
    built = Rectangles(np.cumsum(height, axis=0) - height - height[0], height, width)
    steel = _remaining(built, [(loss, loss.covers(stations_ft, length_ft)) for loss in losses])
    soffit_in = np.maximum(built.top[4] + haunch_in * bool(deck and deck.haunch_structural), built.top[5])
    deck_in = (deck.structural_in, materials.effective_width_in(girder)) if deck else (0.0, 0.0)
    layers = [
        (
            soffit_in + layer.height_in - _BAR_LAYER_IN / 2,
            np.full_like(soffit_in, _BAR_LAYER_IN),
            layer.covers(stations_ft, length_ft) * layer.area_in2 * deck_in[1] / layer.spacing_in / _BAR_LAYER_IN,
        )
        for layer in (deck.bars if deck and deck.composite else ())
    ]
    return Plates(
        steel,
        Rectangles(soffit_in[None], *np.multiply.outer(deck_in, np.ones((1, len(stations_ft))))),
        Rectangles(*np.array(layers).reshape(-1, 3, len(stations_ft)).swapaxes(0, 1)),
        np.where(steel.height[3] > 0, steel.width[3], steel.width[2]),
        fy_ksi,
        web_fy_ksi,
        rolled > 0,
        extra_area_in2,
        extra_inertia_in4,
        haunch_in * width[4],
        segment,
    )


def _remaining(built: Rectangles, losses: Sequence[tuple[GirderLoss, Flags]]) -> Rectangles:
    """Where losses overlap on one plate, the worst of each value counts."""
    width, height, band, web = built.width.copy(), built.height.copy(), PLATES.index("band"), PLATES.index("web")
    width[band] = width[web]
    for loss, covered in losses:
        thickness_in, width_in = (
            np.inf if left_in is None else left_in for left_in in (loss.remaining_thickness_in, loss.remaining_width_in)
        )
        if loss.element == "web":
            thinned = covered & (thickness_in < built.width[web])
            np.minimum(width[band], thickness_in, out=width[band], where=thinned)
            band_in = np.minimum(loss.band_height_in or np.inf, built.height[web])
            np.maximum(height[band], band_in, out=height[band], where=thinned)
        else:
            plate = PLATES.index(loss.element)
            np.minimum(height[plate], thickness_in, out=height[plate], where=covered)
            np.minimum(width[plate], width_in, out=width[plate], where=covered)
    height[web] = np.where(built.height[web] - height[band] > 0.01, built.height[web] - height[band], 0.0)
    bottom = built.top - height  # a plate loses its lower face,
    bottom[band] = built.bottom[band]
    bottom[1] = np.where(built.height[0] > 0, built.bottom[1], bottom[1])  # unless a cover plate shields it
    return Rectangles(bottom, height, width)
