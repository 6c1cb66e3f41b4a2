"""The lanes that one I-girder carries, with every candidate (LRFD 4.6.2.2, Std 3.23)."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from analysis.arrays import Floats
from rating.girders.schema import GirderOptions, GirderStructure
from rating.provisions.traffic import CURB_CLEARANCE_FT, TRUCK_GAP_FT, WHEEL_GAUGE_FT, design_lanes, presence_factor
from rating.working.terms import Term, apply, given, maximum, minimum, number, total, unconfirmed

Action: TypeAlias = Literal["moment", "shear"]

_TRUCK_CENTRE_FT = CURB_CLEARANCE_FT + WHEEL_GAUGE_FT / 2


@dataclass(frozen=True, eq=False)
class Candidate:
    label: str
    factor: Term
    one_lane: bool


@dataclass(frozen=True, eq=False)
class Reach:
    """The length of girder that a factor is for, a span or the two at a pier, at each place of a check."""

    length_ft: Term
    stiffness_in4: Term | None
    """Kg. None without a concrete deck."""


def wheels_ft(trucks: int) -> Floats:
    """From the first wheel line."""
    return np.cumsum([0.0, WHEEL_GAUGE_FT, TRUCK_GAP_FT, WHEEL_GAUGE_FT])[: 2 * trucks]


def lever(wheels_inward_ft: Floats, spacing_ft: Term) -> Term:
    """In lanes, with the deck hinged over the next girder. A wheel outboard of the girder lies at less than zero."""
    reaching = wheels_inward_ft[wheels_inward_ft < float(spacing_ft)]
    return total(1 - number(inward_ft) / spacing_ft for inward_ft in reaching) / 2


def interior_moment(spacing_ft: Term, length_ft: Term, stiffness: Term, one_lane: bool) -> Term:
    """LRFD Table 4.6.2.2.2b-1."""
    if one_lane:
        return 0.06 + (spacing_ft / 14) ** 0.4 * (spacing_ft / length_ft) ** 0.3 * stiffness**0.1
    return 0.075 + (spacing_ft / 9.5) ** 0.6 * (spacing_ft / length_ft) ** 0.2 * stiffness**0.1


def interior_shear(spacing_ft: Term, one_lane: bool) -> Term:
    """LRFD Table 4.6.2.2.3a-1."""
    return 0.36 + spacing_ft / 25 if one_lane else 0.2 + spacing_ft / 12 - (spacing_ft / 35) ** 2


def exterior_correction(curb_offset_ft: Term, action: Action) -> Term:
    """LRFD Tables 4.6.2.2.2d-1 and 4.6.2.2.3b-1."""
    return 0.77 + curb_offset_ft / 9.1 if action == "moment" else 0.6 + curb_offset_ft / 10


class Lanes:
    """For one girder."""

    def __init__(self, structure: GirderStructure, options: GirderOptions, girder: int) -> None:
        self._structure, self._options, self._exterior = structure, options, structure.is_exterior(girder)
        self._spacing_ft = given(structure.girder_spacing_ft, "S", "Girder spacing", "ft")
        self._skew_deg = abs(structure.skew_deg)
        self._design_lanes = design_lanes(structure.roadway_width_ft)
        self._abreast = min(int(float(self._design_lanes)), options.loaded_lanes or 99)

    def candidates(self, action: Action, reach: Reach) -> list[Candidate]:
        """Before skew. The greatest governs."""
        if (typed := getattr(self._options.distribution, action)) is not None:
            factor = given(typed, "g_0", f"Lanes for {action}", source="set by the engineer")
            return [Candidate("Set by the engineer", factor, one_lane=False)]
        if self._options.method == "LFR":
            return self._by_lfr
        return self._by_lrfr(action, reach)

    def factor(self, action: Action, reach: Reach, special_permit: bool, near_support: Floats | float = 1.0) -> Term:
        """`near_support` is 1 at a support and 0 at midspan, for the skew correction of shear."""
        candidates = self.candidates(action, reach)
        alone = [each for each in candidates if each.one_lane] if special_permit else []
        first, *others = (each.factor for each in alone or candidates)
        factor = maximum(first, *others).beside(self._design_lanes) if others else first
        if alone:
            factor = factor / presence_factor(1, "LRFR")
        if skew := self.skew_factor(action, reach, near_support):
            factor = skew * factor
        label = f"Lanes that the girder carries, {action}{', one lane without multiple presence' * bool(alone)}"
        return factor.named("g", label, source="MBE Table 6A.4.5.4.2a-1" * bool(alone))

    def skew_factor(self, action: Action, reach: Reach, near_support: Floats | float = 1.0) -> Term | None:
        options = self._options
        if options.method == "LFR" or getattr(options.distribution, action) or not self._skew_deg:
            return None
        if action == "shear":
            tangent = apply("tan", given(self._skew_deg, "θ", "Skew", "degrees"))
            share = given(near_support, "ξ", "Share of the skew correction: 1 at a support, 0 at midspan")
            factor = 1 + share * 0.20 * self._stiffness(reach) ** -0.3 * tangent
            return factor.named("c_skew", "Skew correction of shear", "", "LRFD Table 4.6.2.2.3c-1")
        if not options.skew_reduces_moment or self._skew_deg < 30:
            return None
        tangent = apply("tan", minimum(given(self._skew_deg, "θ", "Skew", "degrees"), 60))
        factor = 1 - 0.25 * self._stiffness(reach) ** 0.25 * (self._spacing_ft / reach.length_ft) ** 0.5 * tangent**1.5
        return factor.named("c_skew", "Skew reduction of moment", "", "LRFD Table 4.6.2.2.2e-1")

    @cached_property
    def lever_value(self) -> Term:
        """LFR: of up to two trucks, without multiple presence."""
        return self._lever(min(self._abreast, 2)).named("g_lever", "By the lever rule", "", "Std 3.23")

    def on_support_ratio(self, reach: Reach) -> float:
        """Std 3.23.1.2: how much more than other load the axle that stands on a support counts, in shear."""
        if self._options.method == "LRFR" or self._options.distribution.shear:
            return 1.0
        return max(1.0, float(self.lever_value) / float(self.factor("shear", reach, special_permit=False)))

    def _lever(self, trucks: int) -> Term:
        wheels = wheels_ft(trucks)
        if self._exterior:
            clearance_ft = min(CURB_CLEARANCE_FT, (self._structure.roadway_width_ft - wheels[-1]) / 2)
            return lever(wheels + clearance_ft - self._structure.curb_offset_ft, self._spacing_ft)
        return max((lever(np.abs(wheels - over), self._spacing_ft) for over in wheels), key=float)

    def _stiffness(self, reach: Reach) -> Term:
        assert self._structure.deck is not None
        assert reach.stiffness_in4 is not None
        slab_in = given(self._structure.deck.structural_in, "t_s", "Structural thickness of the deck", "in.")
        ratio = reach.stiffness_in4 / (12 * reach.length_ft * slab_in**3)
        return ratio.named("K", "Stiffness term", "", "LRFD 4.6.2.2.1")

    def _by_lrfr(self, action: Action, reach: Reach) -> list[Candidate]:
        source = "LRFD Table 4.6.2.2.2b-1" if action == "moment" else "LRFD Table 4.6.2.2.3a-1"

        def interior(one_lane: bool) -> Term:
            if action == "shear":
                return interior_shear(self._spacing_ft, one_lane)
            return interior_moment(self._spacing_ft, reach.length_ft, self._stiffness(reach), one_lane)

        one, several = interior(True), interior(False)
        labels = "One lane", "Two or more lanes"
        if self._exterior:
            offset_ft = given(self._structure.curb_offset_ft, "d_e", "Curb face outboard of the girder", "ft")
            several = several.named("g_int", "Interior girder, two or more lanes", "", source)
            one, several = presence_factor(1, "LRFR") * self._lever(1), exterior_correction(offset_ft, action) * several
            source = "LRFD Table 4.6.2.2.2d-1" if action == "moment" else "LRFD Table 4.6.2.2.3b-1"
            labels = "One lane, by the lever rule", labels[1]
        found = [Candidate(labels[0], one.named("g_1", labels[0], "", source), True)]
        if self._abreast > 1:
            found.append(Candidate(labels[1], several.named("g_2", labels[1], "", source), False))
        return found + (self._rigid_section if self._exterior and self._structure.rigid_diaphragms else [])

    @cached_property
    def _rigid_section(self) -> list[Candidate]:
        structure, count = self._structure, self._structure.girder_count
        offsets_ft = (np.arange(count) - (count - 1) / 2) * structure.girder_spacing_ft
        outer_ft = given(offsets_ft[-1], "X_ext", "Exterior girder from the centre", "ft")
        squares_ft2 = given((offsets_ft**2).sum(), "Σx²", "Sum of the girders' offsets, squared", "ft²")
        lane_ft, found = min(12.0, structure.roadway_width_ft / 2), []
        for lanes in range(1, self._abreast + 1):
            label = f"Rigid section, {lanes} lane{'s' * (lanes > 1)}"
            trucks_ft = structure.roadway_width_ft / 2 - _TRUCK_CENTRE_FT - lane_ft * np.arange(lanes)
            sum_ft = given(trucks_ft.sum(), "Σe", f"Sum of the offsets of {lanes} truck{'s' * (lanes > 1)}", "ft")
            factor = presence_factor(lanes, "LRFR") * (number(lanes) / count + outer_ft * sum_ft / squares_ft2)
            found.append(Candidate(label, factor.named(f"g_r{lanes}", label, "", "LRFD C4.6.2.2.2d"), lanes == 1))
        return found

    @cached_property
    def _by_lfr(self) -> list[Candidate]:
        """The book's divisors count wheel lines; these are twice them, for lanes."""
        spacing_ft, one_lane = self._spacing_ft, self._abreast == 1
        by_lever = Candidate("By the lever rule", self.lever_value, one_lane)
        if self._exterior:
            least = spacing_ft / 11 if float(spacing_ft) <= 6 else spacing_ft / (8 + 0.5 * spacing_ft)
            label = "Least for an exterior steel stringer"
            return [by_lever, Candidate(label, least.named("g_min", label, "", unconfirmed("Std 3.23.2.3.1.5")), False)]
        divisor, widest_ft, label = (14, 10, "One lane") if one_lane else (11, 14, "Two or more lanes")
        if float(spacing_ft) > widest_ft:
            return [by_lever]
        return [Candidate(label, (spacing_ft / divisor).named("g_S", label, "", "Std Table 3.23.1"), one_lane)]
