"""Resistance of a rectangular reinforced concrete section with tension bars only."""

import math
from dataclasses import dataclass, replace

from analysis.arrays import Flags
from rating.records.result import Method
from rating.working.terms import Term, apply, given, maximum, minimum, sqrt, unconfirmed, where, within

_CRUSHING_STRAIN = 0.003
BAR_MODULUS_KSI = 29_000
STRESS_AT_CRUSHING_KSI = _CRUSHING_STRAIN * BAR_MODULUS_KSI


@dataclass(frozen=True, eq=False)
class Section:
    width_in: Term
    height_in: Term
    steel_in2: Term
    depth_in: Term
    """To the centroid of the tension bars; undefined where there are none."""
    fc_ksi: Term
    fy_ksi: Term
    per: str = "/ft"
    """Empty for a whole member."""


@dataclass(frozen=True, eq=False)
class Flexure:
    block_depth_in: Term
    bar_strain: Term
    bar_stress_ksi: Term
    nominal_kip_ft: Term


def modulus_ksi(fc_ksi: float, unit_weight_kcf: float | None = None) -> float:
    """LRFD C5.4.2.4 and Std 8.7.1. With no unit weight, the short form for normal concrete."""
    return math.sqrt(fc_ksi) * (57 * math.sqrt(1000) if unit_weight_kcf is None else 33_000 * unit_weight_kcf**1.5)


def block_ratio(fc_ksi: Term) -> Term:
    ratio = within(0.85 - 0.05 * (fc_ksi - 4), 0.65, 0.85)
    return ratio.named("β_1", "Stress block factor", "", "LRFD 5.6.2.2")


def bar_stress_ksi(section: Section, beta_1: Term) -> Term:
    """The yield strength, unless the concrete crushes first (strain compatibility, LRFD 5.6.2.1)."""
    crushing_ksi = STRESS_AT_CRUSHING_KSI
    ratio = (0.85 * section.fc_ksi * section.width_in * beta_1 * section.depth_in / section.steel_in2).named(
        "k", "Concrete force with the neutral axis at the bars, over their area", "ksi"
    )
    elastic = (sqrt(crushing_ksi**2 + 4 * crushing_ksi * ratio) - crushing_ksi) / 2
    elastic = elastic.named("f_s", "Stress in bars that do not yield", "ksi", "LRFD 5.6.2.1")
    return where(elastic.value < section.fy_ksi.value, elastic, section.fy_ksi)


def with_ductile_steel(section: Section) -> Section:
    """LFR counts no more than 75 % of the steel that would balance the section."""
    crushing_ksi = STRESS_AT_CRUSHING_KSI
    block_in = block_ratio(section.fc_ksi) * section.depth_in * crushing_ksi / (crushing_ksi + section.fy_ksi)
    most = (0.75 * 0.85 * section.fc_ksi * section.width_in * block_in / section.fy_ksi).named(
        "A_s,max", "Steel that counts: 75 % of the balanced area", f"in²{section.per}", unconfirmed("MBE 6B.5.3.2")
    )
    return replace(section, steel_in2=where(most.value < section.steel_in2.value, most, section.steel_in2))


def net_tensile_strain(depth_in: Term, neutral_axis_in: Term) -> Term:
    strain = _CRUSHING_STRAIN * (depth_in - neutral_axis_in) / neutral_axis_in
    return strain.named("ε_t", "Net tensile strain", "", "LRFD 5.6.2.1")


def flexure(section: Section) -> Flexure:
    beta_1 = block_ratio(section.fc_ksi)
    stress = bar_stress_ksi(section, beta_1)
    block = (section.steel_in2 * stress / (0.85 * section.fc_ksi * section.width_in)).named(
        "a", "Depth of the stress block", "in.", "LRFD 5.6.3.1.1"
    )
    axis = (block / beta_1).named("c", "Depth of the neutral axis", "in.", "LRFD 5.6.3.1.1")
    nominal = (section.steel_in2 * stress * (section.depth_in - block / 2) / 12).named(
        "M_n", "Nominal moment", f"kip-ft{section.per}", "LRFD 5.6.3.2.3"
    )
    return Flexure(block, net_tensile_strain(section.depth_in, axis), stress, nominal)


def lrfr_flexure_factor(bar_strain: Term) -> Term:
    factor = within(0.75 + 0.15 * (bar_strain - 0.002) / 0.003, 0.75, 0.90)
    name = ("φ", "Resistance factor, flexure", "")
    transition = factor.named(*name, unconfirmed("LRFD 5.5.4.2, below a strain of 0.005"))
    return where(bar_strain.value >= 0.005, factor.named(*name, "LRFD 5.5.4.2"), transition)


def lfr_flexure_factor() -> Term:
    return given(0.90, "φ", "Resistance factor, flexure", source=unconfirmed("Std 8.16.1.2.2"))


def cracking_moment_kip_ft(section: Section, modulus_in3: Term | None = None) -> Term:
    """The section modulus is the rectangle's, unless it is given."""
    moment = 0.37 * sqrt(section.fc_ksi) * (modulus_in3 or section.width_in * section.height_in**2 / 6) / 12
    return moment.named("M_cr", "Cracking moment", f"kip-ft{section.per}", "LRFD 5.7.3.3.2 (2007)")


def with_minimum_steel(resistance_kip_ft: Term, cracking_kip_ft: Term, factored_kip_ft: Term, per: str = "/ft") -> Term:
    """A lightly reinforced section keeps only the share of its resistance that it has of the minimum (MBE 6A.5.6)."""
    least = minimum(1.2 * cracking_kip_ft, 1.33 * factored_kip_ft).named(
        "M_min", "Least resistance allowed", f"kip-ft{per}", "LRFD 5.7.3.3.2 (2007)"
    )
    share, name = resistance_kip_ft / least, ("K", "Reduction for minimum steel", "")
    reduced = share.named(*name, unconfirmed("MBE 6A.5.6"))
    whole = (resistance_kip_ft / maximum(least, resistance_kip_ft)).named(*name, "MBE 6A.5.6")
    return where(resistance_kip_ft.value < least.value, reduced, whole) * resistance_kip_ft


def moment_across(resistance_kip_ft: Term, bars_deg: Term, normal_deg: Term) -> Term:
    """What bars in one direction resist on a section that faces in another (Johansen's stepped yield line)."""
    return resistance_kip_ft * apply("cos", normal_deg - bars_deg) ** 2


def shear_depth_in(section: Section) -> Term:
    least = 0.72 * section.height_in
    depth = maximum(section.depth_in - flexure(section).block_depth_in / 2, 0.9 * section.depth_in, least)
    return where(section.steel_in2.value > 0, depth, least).named(
        "d_v", "Effective shear depth", "in.", unconfirmed("LRFD 5.7.2.8")
    )


def lrfr_concrete_shear_kip(section: Section, depth_in: Term, beta: Term) -> Term:
    return (0.0316 * beta * sqrt(section.fc_ksi) * section.width_in * depth_in).named(
        "V_c", "Nominal shear", f"kip{section.per}", unconfirmed("LRFD 5.7.3.3")
    )


def shear_factor(section: Section, depth_in: Term, has_least_stirrups: Flags | bool = False) -> Term:
    """Taking the bars' strain at yield avoids iteration and errs on the safe side."""
    spacing = within(depth_in, 12, 80).named("s_xe", "Crack spacing", "in.", unconfirmed("LRFD 5.7.3.4.2"))
    general = 4.8 / (1 + 750 * section.fy_ksi / BAR_MODULUS_KSI) * (51 / (39 + spacing))
    return where((section.height_in.value < 16) | has_least_stirrups, maximum(general, 2), general).named(
        "β", "Concrete shear factor", "", unconfirmed("LRFD 5.7.3.4")
    )


def lfr_concrete_shear_kip(section: Section, depth_in: Term) -> Term:
    return (2 * sqrt(1000 * section.fc_ksi) * section.width_in * depth_in / 1000).named(
        "V_c", "Nominal shear", f"kip{section.per}", unconfirmed("Std 8.16.6.2.1")
    )


def shear_resistance_factor(method: Method) -> Term:
    value, source = (0.90, "LRFD 5.5.4.2") if method == "LRFR" else (0.85, unconfirmed("Std 8.16.1.2.2"))
    return given(value, "φ", "Resistance factor, shear", source=source)


def lrfr_shear_resistance_kip(section: Section) -> Term:
    """Without stirrups."""
    depth = shear_depth_in(section)
    return shear_resistance_factor("LRFR") * lrfr_concrete_shear_kip(section, depth, shear_factor(section, depth))


def lfr_shear_resistance_kip(section: Section, depth_in: Term) -> Term:
    return shear_resistance_factor("LFR") * lfr_concrete_shear_kip(section, depth_in)
