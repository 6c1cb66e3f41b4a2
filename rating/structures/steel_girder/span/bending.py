"""A section's properties for one sign of moment, stage by stage."""

from dataclasses import dataclass, fields, replace
from typing import NamedTuple

import numpy as np

from analysis.arrays import Flags, Floats, Indices
from analysis.plated_section import Elastic, Rectangles
from rating.structures.steel_girder.materials import Materials, lrfd
from rating.structures.steel_girder.span.plates import BOTTOM, TOP, Plates
from rating.working.terms import Term, given, maximum, where

_NEAR_ZERO_IN = 1e-4  # keeps a flange that lies on the neutral axis, or beyond it, out of a divisor
_SECTION = "section properties"


class Moduli(NamedTuple):
    """Of one flange: on the bare girder, under later permanent load, and under live load."""

    bare: Term
    long_term: Term
    live: Term


class DeadMoments(NamedTuple):
    """Factored, and positive in the sense that is rated."""

    bare: Term
    long_term: Term


@dataclass(frozen=True, eq=False)
class Bending:
    """Terms over places. "The flange" is the one in compression, with its cover plate."""

    sagging: bool
    composite: bool
    rolled: Flags
    fy_ksi: Term
    web_fy_ksi: Term
    web_depth_in: Term
    web_thickness_in: Term
    steel_depth_in: Term
    steel_area_in2: Term
    compression: Moduli
    tension: Moduli
    compressed_web_in: Term
    plastic_compressed_web_in: Term
    plastic_moment_kip_ft: Term
    plastic_depth_in: Term
    total_depth_in: Term
    flange_area_in2: Term
    flange_width_in: Term
    flange_inertia_in4: Term
    other_flange_inertia_in4: Term
    torsion_in4: Term
    between_flanges_in: Term
    hybrid_factor: Term

    def __getitem__(self, places: Indices) -> "Bending":
        """For values alone: their working would still be that of the first places."""

        def picked(value: object) -> object:
            if isinstance(value, Moduli):
                return Moduli(*(Term(modulus.value[places]) for modulus in value))
            if isinstance(value, Term):
                return Term(value.value[places])
            return value[places] if isinstance(value, np.ndarray) else value

        return replace(self, **{field.name: picked(getattr(self, field.name)) for field in fields(self)})  # type: ignore[arg-type]

    @property
    def flange_thickness_in(self) -> Term:
        return (self.flange_area_in2 / self.flange_width_in).named(
            "t_f", "Thickness of the flange, with any plate", "in."
        )

    def moment_at(self, stress_ksi: Term, moduli: Moduli, dead: DeadMoments) -> Term:
        """LRFD D6.2: the whole moment that brings a flange to a stress, each stage on its own section."""
        if not self.composite:
            return stress_ksi * moduli.live / 12
        spare_ksi = stress_ksi - 12 * dead.bare / moduli.bare - 12 * dead.long_term / moduli.long_term
        return dead.bare + dead.long_term + spare_ksi * moduli.live / 12

    def yield_moments(self, dead: DeadMoments) -> tuple[Term, Term]:
        compression, tension = (self.moment_at(self.fy_ksi, each, dead) for each in (self.compression, self.tension))
        return (
            compression.named("M_yc", "Moment that yields the compression flange", "kip-ft", lrfd("D6.2")),
            tension.named("M_yt", "Moment that yields the tension flange", "kip-ft", lrfd("D6.2")),
        )


def stages(plates: Plates, materials: Materials, sagging: bool) -> tuple[Elastic, Elastic, Elastic]:
    """The sections that carry DC1, the later permanent loads, and live load."""
    bare, ratio = plates.bare, materials.modular_ratio
    if not materials.bridge.structure.composite:
        return bare, bare, bare
    if sagging:
        return bare, bare + plates.deck.elastic(1 / (3 * ratio)), bare + plates.deck.elastic(1 / ratio)
    with_bars = bare + plates.bars.elastic()
    return bare, with_bars, with_bars


def bending(plates: Plates, materials: Materials, sagging: bool) -> Bending:
    composite, steel = materials.bridge.structure.composite, plates.steel
    sections, (lowest_in, highest_in) = stages(plates, materials, sagging), plates.faces_in
    flange, other = (steel[TOP], steel[BOTTOM]) if sagging else (steel[BOTTOM], steel[TOP])
    top = _moduli("top", composite, [each.inertia / _positive(highest_in - each.centroid) for each in sections])
    bottom = _moduli("bottom", composite, [each.inertia / _positive(each.centroid - lowest_in) for each in sections])
    level_in, plastic_kip_in = _plastic(plates, materials, sagging)
    web_in, axis_in = plates.web_depth_in, sections[2].centroid - plates.web_bottom_in
    fy_ksi = given(plates.fy_ksi, "F_y", "Yield strength of the flanges", "ksi")
    web_fy_ksi = given(plates.web_fy_ksi, "F_yw", "Yield strength of the web", "ksi")
    thickness_in = given(plates.web_thickness_in, "t_w", "Thickness of the web", "in.")
    far_area_in2 = np.where(axis_in > web_in / 2, steel[BOTTOM].areas.sum(axis=0), steel[TOP].areas.sum(axis=0))
    flanges = steel[BOTTOM] + steel[TOP]

    def compressed_in(height_in: Floats) -> Floats:
        return np.clip(web_in - height_in if sagging else height_in, 0, web_in)

    return Bending(
        sagging=sagging,
        composite=composite,
        rolled=plates.rolled,
        fy_ksi=fy_ksi,
        web_fy_ksi=web_fy_ksi,
        web_depth_in=given(web_in, "D", "Depth of the web", "in."),
        web_thickness_in=thickness_in,
        steel_depth_in=given(highest_in - lowest_in, "d", "Depth of the steel", "in."),
        steel_area_in2=given(plates.bare.area, "A", "Area of the steel", "in²", _SECTION),
        compression=top if sagging else bottom,
        tension=bottom if sagging else top,
        compressed_web_in=given(_positive(compressed_in(axis_in)), "D_c", "Web in compression", "in.", _SECTION),
        plastic_compressed_web_in=given(
            compressed_in(level_in - plates.web_bottom_in), "D_cp", "Web in compression at M_p", "in.", _SECTION
        ),
        plastic_moment_kip_ft=given(plastic_kip_in / 12, "M_p", "Plastic moment", "kip-ft", lrfd("D6.1")),
        plastic_depth_in=given(
            plates.deck.top[0] - level_in, "D_p", "Top of deck to the plastic axis", "in.", _SECTION
        ),
        total_depth_in=given(plates.deck.top[0] - lowest_in, "D_t", "Depth of the composite section", "in."),
        flange_area_in2=given(flange.areas.sum(axis=0), "A_f", "Area of the compression flange", "in²"),
        flange_width_in=given(flange.width[0 if sagging else 1], "b_f", "Width of the compression flange", "in."),
        flange_inertia_in4=given(
            flange.lateral_inertia, "I_yc", "Lateral inertia, compression flange", "in⁴", _SECTION
        ),
        other_flange_inertia_in4=given(
            other.lateral_inertia, "I_yt", "Lateral inertia, tension flange", "in⁴", _SECTION
        ),
        torsion_in4=given(
            _torsion_in4(flanges, web_in, plates.web_thickness_in), "J", "Torsional constant", "in⁴", lrfd("A6.3.3")
        ),
        between_flanges_in=given(
            steel[TOP].elastic().centroid - steel[BOTTOM].elastic().centroid,
            "h",
            "Between the flanges' centroids",
            "in.",
        ),
        hybrid_factor=hybrid_factor(
            web_fy_ksi / fy_ksi,
            given(np.maximum(axis_in, web_in - axis_in), "D_n", "Neutral axis to the farther flange", "in.", _SECTION),
            thickness_in,
            given(far_area_in2, "A_fn", "Area of that flange", "in²"),
        ),
    )


def hybrid_factor(strength_ratio: Term, far_in: Term, web_thickness_in: Term, far_flange_in2: Term) -> Term:
    ratio = strength_ratio.named("ρ", "Web's strength over the flanges'")
    share = (2 * far_in * web_thickness_in / far_flange_in2).named("β", "Web's share")
    factor = where(ratio.value < 1, (12 + share * (3 * ratio - ratio**3)) / (12 + 2 * share), 1.0)
    return factor.named("R_h", "Hybrid factor", "", lrfd("6.10.1.10.1"))


def at_least_zero(resistance: Term) -> Term:
    """A formula carried beyond its range may fall below it."""
    return (
        resistance if (resistance.value >= 0).all() else where(resistance.value < 0, maximum(resistance, 0), resistance)
    )


def _positive(length_in: Floats) -> Floats:
    return np.maximum(length_in, _NEAR_ZERO_IN)


def _moduli(face: str, composite: bool, moduli_in3: list[Floats]) -> Moduli:
    if not composite:
        return Moduli(*[given(moduli_in3[0], f"S_{face[0]}", f"Section modulus, {face}", "in³", _SECTION)] * 3)
    names = ("bare steel", "under later permanent load", "under live load")
    return Moduli(
        *(
            given(modulus_in3, f"S_{face[0]}{stage}", f"Section modulus, {face}, {name}", "in³", _SECTION)
            for stage, (modulus_in3, name) in enumerate(zip(moduli_in3, names, strict=True), 1)
        )
    )


def _plastic(plates: Plates, materials: Materials, sagging: bool) -> tuple[Floats, Floats]:
    """LRFD D6.1, on the rectangles alone. The deck takes compression only, and its bars count in hogging."""
    steel_ksi = np.array([plates.fy_ksi] * 2 + [plates.web_fy_ksi] * 2 + [plates.fy_ksi] * 2)
    if not materials.bridge.structure.composite:
        return plates.steel.plastic(steel_ksi, steel_ksi)
    added = plates.deck if sagging else plates.bars
    added_ksi = np.full_like(
        added.width, 0.85 * float(materials.concrete.term) if sagging else float(materials.bars.term)
    )
    return (plates.steel + added).plastic(
        np.vstack([steel_ksi, added_ksi]), np.vstack([steel_ksi, added_ksi * (not sagging)])
    )


def _torsion_in4(flanges: Rectangles, web_depth_in: Floats, web_thickness_in: Floats) -> Floats:
    long_in, short_in = np.maximum(flanges.width, flanges.height), np.minimum(flanges.width, flanges.height)
    return np.asarray(
        (web_depth_in * web_thickness_in**3 + ((long_in - 0.63 * short_in) * short_in**3).sum(axis=0)) / 3
    )
