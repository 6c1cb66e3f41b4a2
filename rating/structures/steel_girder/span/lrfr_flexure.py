"""Nominal moments by LRFD, 10th edition: articles 6.10.7 and 6.10.8, and Appendix A6."""

from functools import cached_property
from math import pi

from analysis.arrays import Flags
from rating.structures.steel_girder.materials import E_KSI, lrfd
from rating.structures.steel_girder.span.bending import Bending, DeadMoments
from rating.working.terms import Term, maximum, minimum, sqrt, where, within

STRONGEST_COMPACT_KSI = 70
MOST_SLENDER_WEB = 150
_LEAST_KIP_FT = 1e-3  # keeps a section that dead load alone yields out of a divisor


def composite_positive(section: Bending, dead: DeadMoments, continuous: bool) -> Term:
    fy_ksi, thickness_in, hybrid = section.fy_ksi, section.web_thickness_in, section.hybrid_factor
    slenderness = (2 * section.plastic_compressed_web_in / thickness_in).named("λ_cp", "Web slenderness at M_p")
    limit = (3.76 * sqrt(E_KSI / fy_ksi)).named("λ_cp,max", "Its limit for a compact section", "", lrfd("6.10.6.2.2"))
    stocky = section.web_depth_in.value <= MOST_SLENDER_WEB * thickness_in.value
    compact = (fy_ksi.value <= STRONGEST_COMPACT_KSI) & stocky & (slenderness.value <= limit.value)
    plastic, depth = section.plastic_moment_kip_ft, section.plastic_depth_in / section.total_depth_in
    moment = where(depth.value <= 0.1, plastic, plastic * (1.07 - 0.7 * depth))
    if continuous:
        moment = minimum(moment, 1.3 * hybrid * minimum(*section.yield_moments(dead)))
    elastic = minimum(
        *(section.moment_at(hybrid * fy_ksi, each, dead) for each in (section.compression, section.tension))
    )
    return where(
        compact,
        moment.named("M_n", "Nominal moment, compact composite section", "kip-ft", lrfd("6.10.7.1.2")),
        elastic.named("M_n", "Nominal moment, noncompact composite section", "kip-ft", lrfd("6.10.7.2")),
    ).beside(slenderness, limit)


class LrfrFlexure:
    """A section in negative bending, or a noncomposite one. `length_in` is None where the deck holds the flange."""

    def __init__(self, section: Bending, dead: DeadMoments, length_in: Term | None, allows_a6: bool) -> None:
        self._section, self._dead, self._length_in = section, dead, length_in
        self.yield_moment, self._tension_yield_moment = section.yield_moments(dead)
        web_in2 = section.compressed_web_in * section.web_thickness_in
        self._root = sqrt(E_KSI / section.fy_ksi)
        self._web_share = (2 * web_in2 / section.flange_area_in2).named("a_wc", "Compressed web over the flange")
        self._web = (2 * section.compressed_web_in / section.web_thickness_in).named("λ_w", "Web slenderness")
        self._noncompact_web = (within(3.1 + 5 / self._web_share, 4.6, 5.7) * self._root).named(
            "λ_rw", "Its limit for a noncompact web", "", lrfd("6.10.1.10.2")
        )
        self._flange = (section.flange_width_in / (2 * section.flange_thickness_in)).named("λ_f", "Flange slenderness")
        self._compact_flange = (0.38 * self._root).named(
            "λ_pf", "Its limit for a compact flange", "", lrfd("6.10.8.2.2")
        )
        self._radius_in = sqrt(section.flange_inertia_in4 / (section.flange_area_in2 + web_in2 / 3)).named(
            "r_t", "Radius of gyration for lateral-torsional buckling", "in.", lrfd("6.10.8.2.3")
        )
        self._plateau_in = (1.1 * self._radius_in * self._root).named(
            "L_p", "Longest unbraced length at the plateau", "in.", lrfd("6.10.8.2.3")
        )
        self._onset_ksi = where(section.rolled, 0.7 * section.fy_ksi, 0.5 * section.fy_ksi).named(
            "F_L", "Stress at the onset of yielding", "ksi", lrfd("6.10.8.2.3")
        )
        self.by_a6: Flags = (
            allows_a6
            & (section.fy_ksi.value <= STRONGEST_COMPACT_KSI)
            & (self._web.value <= self._noncompact_web.value)
            & (section.flange_inertia_in4.value >= 0.3 * section.other_flange_inertia_in4.value)
        )

    def nominal(self, buckling: Term | None, _end_moment: Term | None) -> Term:
        """The least of the section's own limits and the moment of lateral-torsional buckling."""
        return self._nominal(minimum(*self._section_limits, *([buckling] if buckling else [])))

    def buckling(self, gradient: Term) -> Term:
        label = "Moment at lateral-torsional buckling"
        by_a6 = by_article = gradient
        if self.by_a6.any():
            by_a6 = self._a6_buckling(gradient).named("M_LTB", label, "kip-ft", lrfd("A6.3.3"))
        if not self.by_a6.all():
            by_article = self._at(self.buckling_stress_ksi(gradient)).named("M_LTB", label, "kip-ft", lrfd("D6.2"))
        return where(self.by_a6, by_a6, by_article)

    def _nominal(self, moment: Term) -> Term:
        return where(
            self.by_a6,
            moment.named("M_n", "Nominal moment, by Appendix A6", "kip-ft", lrfd("A6.1")),
            moment.named("M_n", "Nominal moment", "kip-ft", lrfd("6.10.8.1")),
        ).beside(self._web, self._noncompact_web)

    @cached_property
    def _section_limits(self) -> tuple[Term, Term]:
        """Of the tension flange, and of the compression flange with its local buckling."""
        section, hybrid_ksi = self._section, self._section.hybrid_factor * self._section.fy_ksi
        slender = (self._flange.value > self._compact_flange.value) & (self._length_in is not None)
        seen = () if self._length_in is None else (self._flange, self._compact_flange)
        stress_ksi = where(slender, self._local_buckling_ksi, self._plateau_ksi).beside(*seen)
        stress_ksi = stress_ksi.named("F_nc", "Stress that the compression flange reaches", "ksi", lrfd("6.10.8.2.2"))
        moment, tension = self._a6_plateaus
        moment = where(slender, self._a6_local_buckling, moment).beside(*seen)
        label = "Moment that the {} flange allows".format
        return (
            where(
                self.by_a6,
                tension.named("M_nt", label("tension"), "kip-ft", lrfd("A6.4")),
                section.moment_at(hybrid_ksi, section.tension, self._dead).named(
                    "M_nt", label("tension"), "kip-ft", lrfd("6.10.8.3")
                ),
            ),
            where(
                self.by_a6,
                moment.named("M_nc", label("compression"), "kip-ft", lrfd("A6.3.2")),
                self._at(stress_ksi).named("M_nc", label("compression"), "kip-ft", lrfd("D6.2")),
            ),
        )

    def _at(self, stress_ksi: Term) -> Term:
        return self._section.moment_at(stress_ksi, self._section.compression, self._dead)

    def _by_length(self, plateau: Term, onset: Term, elastic: Term, limit_in: Term, gradient: Term) -> Term:
        """Flat to Lp, straight down to the onset of yielding at Lr, and elastic beyond."""
        length_in, short_in = self._length_in, self._plateau_in
        assert length_in is not None
        sloping = plateau - (plateau - onset) * (length_in - short_in) / (limit_in - short_in)
        curve = where(length_in.value <= limit_in.value, sloping, elastic.beside(limit_in))
        return where(length_in.value <= short_in.value, plateau, minimum(gradient * curve, plateau)).beside(
            length_in, short_in
        )

    # Article 6.10.8, in stresses

    @cached_property
    def shedding(self) -> Term:
        factor = 1 - self._web_share * (self._web - self._noncompact_web) / (1200 + 300 * self._web_share)
        return minimum(factor, 1).named("R_b", "Web load-shedding factor", "", lrfd("6.10.1.10.2"))

    @cached_property
    def _plateau_ksi(self) -> Term:
        stress_ksi = self.shedding * self._section.hybrid_factor * self._section.fy_ksi
        return stress_ksi.named("F_max", "Stress at the plateau", "ksi", lrfd("6.10.8.2"))

    @property
    def _local_buckling_ksi(self) -> Term:
        section = self._section
        residual_ksi = self._residual_ksi(section.web_fy_ksi)
        share = (self._flange - self._compact_flange) / (0.56 * sqrt(E_KSI / residual_ksi) - self._compact_flange)
        return self._plateau_ksi * (1 - (1 - residual_ksi / (section.hybrid_factor * section.fy_ksi)) * share)

    def _residual_ksi(self, *others_ksi: Term) -> Term:
        fy_ksi = self._section.fy_ksi
        stress_ksi = maximum(minimum(0.7 * fy_ksi, *others_ksi), 0.5 * fy_ksi)
        return stress_ksi.named("F_yr", "Yield stress less residual stress", "ksi", lrfd("6.10.8.2.2"))

    @cached_property
    def _article_curve(self) -> tuple[Term, Term, Term]:
        assert self._length_in is not None
        limit_in = pi * self._radius_in * sqrt(E_KSI / self._onset_ksi)
        return (
            self.shedding * self._onset_ksi,
            self.shedding * pi**2 * E_KSI / (self._length_in / self._radius_in) ** 2,
            limit_in.named("L_r", "Unbraced length at which buckling is elastic", "in.", lrfd("6.10.8.2.3")),
        )

    def buckling_stress_ksi(self, gradient: Term) -> Term:
        stress_ksi = self._by_length(self._plateau_ksi, *self._article_curve, gradient)
        return stress_ksi.named("F_LTB", "Stress at lateral-torsional buckling", "ksi", lrfd("6.10.8.2.3"))

    # Appendix A6, in moments

    @cached_property
    def _a6_plateaus(self) -> tuple[Term, Term]:
        """Of the compression flange and of the tension flange."""
        section, plastic, hybrid = self._section, self._section.plastic_moment_kip_ft, self._section.hybrid_factor
        elastic_in, plastic_in = section.compressed_web_in, section.plastic_compressed_web_in
        first_yield = minimum(self.yield_moment, self._tension_yield_moment)
        first_yield = where(first_yield.value > _LEAST_KIP_FT, first_yield, _LEAST_KIP_FT)
        limit = self._root / (0.54 * plastic / (hybrid * first_yield) - 0.09) ** 2
        limit = minimum(limit, self._noncompact_web * plastic_in / elastic_in).named(
            "λ_pw", "Limit for a compact web, on D_cp", "", lrfd("A6.2.1")
        )
        web = (2 * plastic_in / section.web_thickness_in).named("λ_cp", "Web slenderness at M_p")
        start = minimum(limit * elastic_in / plastic_in, self._noncompact_web).named("λ′_pw", "The same limit, on D_c")
        share = ((self._web - start) / (self._noncompact_web - start)).named("s", "Share of the way to a slender web")
        compact = web.value <= limit.value * (1 + 1e-12)
        compression, tension = (
            where(compact, plastic, minimum(plastic - (plastic - hybrid * each) * share, plastic)).beside(web, limit)
            for each in (self.yield_moment, self._tension_yield_moment)
        )
        return compression.named("M_max,c", "Moment at the plateau", "kip-ft", lrfd("A6.2")), tension

    @cached_property
    def _modulus_in3(self) -> Term:
        moment = where(self.yield_moment.value > _LEAST_KIP_FT, self.yield_moment, _LEAST_KIP_FT)
        return (12 * moment / self._section.fy_ksi).named("S_xc", "Modulus to the compression flange", "in³")

    @property
    def _a6_local_buckling(self) -> Term:
        section, plateau = self._section, self._a6_plateaus[0]
        tension_ksi = 12 * section.hybrid_factor * self._tension_yield_moment / self._modulus_in3
        residual_ksi = self._residual_ksi(tension_ksi, section.web_fy_ksi)
        restraint = within(4 / sqrt(section.web_depth_in / section.web_thickness_in), 0.35, 0.76).named(
            "k_c", "Flange local buckling coefficient", "", lrfd("A6.3.2")
        )
        limit = 0.95 * sqrt(E_KSI * restraint / residual_ksi)
        share = (self._flange - self._compact_flange) / (limit - self._compact_flange)
        return plateau - (plateau - residual_ksi * self._modulus_in3 / 12) * share

    @cached_property
    def _a6_curve(self) -> tuple[Term, Term, Term]:
        assert self._length_in is not None
        section, modulus_in3, onset_ksi = self._section, self._modulus_in3, self._onset_ksi
        torsion = (section.torsion_in4 / (modulus_in3 * section.between_flanges_in)).named("X", "Torsion's share")
        root = sqrt(1 + sqrt(1 + 6.76 * (onset_ksi / (E_KSI * torsion)) ** 2))
        limit_in = 1.95 * self._radius_in * (E_KSI / onset_ksi) * sqrt(torsion) * root
        slenderness = (self._length_in / self._radius_in) ** 2
        return (
            onset_ksi * modulus_in3 / 12,
            pi**2 * E_KSI * modulus_in3 * sqrt(1 + 0.078 * torsion * slenderness) / slenderness / 12,
            limit_in.named("L_r", "Unbraced length at which buckling is elastic", "in.", lrfd("A6.3.3")),
        )

    def _a6_buckling(self, gradient: Term) -> Term:
        return self._by_length(self._a6_plateaus[0], *self._a6_curve, gradient)
