"""Maximum moments by the Standard Specifications, 17th edition: articles 10.48 and 10.50."""

from functools import cached_property

import numpy as np

from analysis.arrays import Flags
from rating.structures.steel_girder.materials import std
from rating.structures.steel_girder.span.bending import Bending, DeadMoments
from rating.working.terms import Term, minimum, sqrt, where


def _root_psi(section: Bending) -> Term:
    return sqrt(1000 * section.fy_ksi).named("r", "Root of F_y in psi")


def _plastic_web(section: Bending, article: str) -> tuple[Term, Term]:
    return (
        (2 * section.plastic_compressed_web_in / section.web_thickness_in).named("λ_cp", "Web slenderness at M_p"),
        (19_230 / _root_psi(section)).named("λ_cp,max", "Its limit for a compact section", "", std(article)),
    )


def composite_positive(section: Bending, dead: DeadMoments, beside_compact_piers: Flags) -> Term:
    web, limit = _plastic_web(section, "10.50.1.1.2")
    plastic, depth_in, fy_ksi = section.plastic_moment_kip_ft, section.plastic_depth_in, section.fy_ksi
    ductile_in = (where(fy_ksi.value < 50, 0.9, 0.7) * section.total_depth_in / 7.5).named(
        "D′", "Depth at which the steel just hardens", "in.", std("10.50.1.1.2")
    )
    reduced = plastic - (plastic - 0.85 * fy_ksi * section.tension.live / 12) * (depth_in / ductile_in - 1) / 4
    moment = where(depth_in.value <= ductile_in.value, plastic, reduced)
    elastic = minimum(*section.yield_moments(dead))
    compact = (web.value <= limit.value) & (depth_in.value <= 5 * ductile_in.value)
    return where(
        compact & beside_compact_piers,
        moment.named("M_u", "Maximum moment, compact composite section", "kip-ft", std("10.50.1.1.2")),
        where(
            compact,
            elastic.named("M_u", "Maximum moment, beside a pier that is not compact", "kip-ft", std("10.50.1.1.2")),
            elastic.named("M_u", "Maximum moment, noncompact composite section", "kip-ft", std("10.50.1.2")),
        ),
    ).beside(web, limit, depth_in, ductile_in)


class LfrFlexure:
    """A section in negative bending, or a noncomposite one. `length_in` is None where the deck holds the flange."""

    def __init__(self, section: Bending, dead: DeadMoments, length_in: Term | None) -> None:
        self._section, self._dead, self._length_in = section, dead, length_in
        self.yield_moment, self._tension_yield_moment = section.yield_moments(dead)
        self._root = _root_psi(section)
        self._flange = (section.flange_width_in / section.flange_thickness_in).named("b/t", "Flange slenderness")
        self._web = (section.compressed_web_in / section.web_thickness_in).named("D_c/t_w", "Web slenderness")
        half_or_less = section.compressed_web_in.value <= section.web_depth_in.value / 2 + 1e-9
        self._web_constant = where(half_or_less, 15_400, 12_500).named(
            "λ", "Web buckling constant", "", std("10.48.4.1")
        )

    def compact(self, end_moment: Term | None) -> tuple[Flags, tuple[Term, ...]]:
        """With the steps that decide it. `end_moment` is the smaller at the braces, positive in single curvature."""
        compact, steps = self._stocky
        if self._length_in is None or end_moment is None:
            return compact, steps
        section = self._section
        radius_in = sqrt((section.flange_inertia_in4 + section.other_flange_inertia_in4) / section.steel_area_in2)
        slenderness = (self._length_in / radius_in).named("L_b/r_y", "Lateral slenderness")
        limit = ((3.6 - 2.2 * end_moment / section.plastic_moment_kip_ft) * 1e6 / self._root**2).named(
            "L_b/r_y,max", "Its limit for a compact section", "", std("10.48.1.1", confirmed=False)
        )
        return compact & (slenderness.value <= limit.value), (*steps, slenderness, limit)

    def nominal(self, buckling: Term | None, end_moment: Term | None) -> Term:
        compact, steps = self.compact(end_moment)
        least = minimum(self._tension_yield_moment, self._local_buckling, *([buckling] if buckling else []))
        return where(
            compact,
            self._section.plastic_moment_kip_ft.named("M_u", "Maximum moment, compact", "kip-ft", std("10.48.1")),
            least.named("M_u", "Maximum moment, noncompact", "kip-ft", std("10.48.2 and 10.48.4")),
        ).beside(*steps)

    def buckling(self, gradient: Term) -> Term:
        assert self._length_in is not None
        section, modulus_in3 = self._section, self._section.compression.live
        braced_in = (2e7 * section.flange_area_in2 / (self._root**2 * section.steel_depth_in)).named(
            "L_b,max", "Longest unbraced length of a braced section", "in.", std("10.48.2.1")
        )
        first_yield = section.fy_ksi * modulus_in3
        moment = minimum(gradient * self._uniform_buckling, first_yield)
        moment = where(self._length_in.value <= braced_in.value, first_yield, moment).beside(self._length_in, braced_in)
        moment = moment.named("M_r", "Lateral-torsional buckling moment of the section", "kip-in.", std("10.48.4.1"))
        stress_ksi = (moment / modulus_in3).named("F_r", "Its stress in the flange", "ksi")
        return self._at(stress_ksi, "r").named(
            "M_LTB", "Moment at lateral-torsional buckling", "kip-ft", std("10.48.4")
        )

    @cached_property
    def _stocky(self) -> tuple[Flags, tuple[Term, ...]]:
        web, web_limit = _plastic_web(self._section, "10.48.1.1")
        compact = web.value <= web_limit.value
        if self._length_in is None:
            return compact, (web, web_limit)
        limit = (4_110 / self._root).named("b/t,max", "Its limit for a compact section", "", std("10.48.1.1"))
        flange = self._flange.value
        both_near = (web.value > 0.75 * web_limit.value) & (flange > 0.75 * limit.value)
        together = web.value + 4.68 * flange <= 33_650 / self._root.value
        return compact & (flange <= limit.value) & np.where(both_near, together, True), (
            web,
            web_limit,
            self._flange,
            limit,
        )

    @cached_property
    def _local_buckling(self) -> Term:
        stress_ksi = self._section.fy_ksi
        if self._length_in is not None:
            stress_ksi = minimum((4_400 / self._flange) ** 2 / 1000, stress_ksi)
        stress_ksi = stress_ksi.named("F_cr", "Stress that the compression flange reaches", "ksi", std("10.48.2"))
        return self._at(stress_ksi, "cr").named(
            "M_cr", "Moment that the compression flange allows", "kip-ft", std("10.48.2")
        )

    @cached_property
    def _uniform_buckling(self) -> Term:
        """Mr under uniform moment, in kip-in."""
        section, length_in, root = self._section, self._length_in, self._root
        assert length_in is not None
        inertia_in4, depth_in, modulus_in3 = (
            section.flange_inertia_in4,
            section.steel_depth_in,
            section.compression.live,
        )
        twisting = sqrt(0.772 * section.torsion_in4 / inertia_in4 + 9.87 * (depth_in / length_in) ** 2)
        short_in = (9_500 * sqrt(inertia_in4 / section.flange_area_in2) / root).named(
            "L_p", "Longest unbraced length at first yield", "in.", std("10.48.4.1")
        )
        long_in = sqrt(572e6 * inertia_in4 * depth_in / (root**2 * modulus_in3)).named(
            "L_r", "Unbraced length at which buckling is elastic", "in.", std("10.48.4.1")
        )
        share = where(
            length_in.value <= long_in.value,
            1 - 0.5 * (length_in - short_in) / (long_in - short_in),
            0.5 * (long_in / length_in) ** 2,
        )
        slender = section.fy_ksi * modulus_in3 * where(length_in.value <= short_in.value, 1.0, share)
        stocky = self._web.value <= self._web_constant.value / root.value
        return where(stocky, 91_000 * (inertia_in4 / length_in) * twisting, slender)

    def _at(self, stress_ksi: Term, suffix: str) -> Term:
        """With the web's shedding of load at that stress."""
        section = self._section
        share = section.compressed_web_in * section.web_thickness_in / section.flange_area_in2
        shedding = 1 - 0.002 * share * (self._web - self._web_constant / sqrt(1000 * stress_ksi))
        shedding = minimum(shedding, 1).named(f"R_b,{suffix}", "Web load-shedding factor", "", std("10.48.4.1"))
        return section.moment_at(shedding * stress_ksi, section.compression, self._dead)
