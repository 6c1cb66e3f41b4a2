"""The flange stress allowed at Service II (LRFD 6.10.4.2) and at overload (Std 10.57)."""

import numpy as np

from analysis.arrays import Flags
from rating.load_cases import LoadCase
from rating.profiles.schema import Profile
from rating.records.result import Method
from rating.structures.steel_girder.materials import E_KSI, lrfd, std
from rating.structures.steel_girder.span.bending import Bending
from rating.structures.steel_girder.span.lrfr_flexure import MOST_SLENDER_WEB
from rating.working.terms import Term, minimum, where


def live_factor(case: LoadCase, method: Method, profile: Profile) -> Term:
    table, name = (profile.lfr.overload, "overload") if method == "LFR" else (profile.lrfr.service_ii, "Service II")
    factor: Term = getattr(table, case.level).term("γ_LL", f"Live-load factor, {name}, {case.level}")
    return factor


def allowed_ksi(section: Bending, acts_composite: Flags, compressed: Flags, method: Method) -> Term:
    """`compressed` marks the places that stand for the compression flange."""
    share, label = where(acts_composite, 0.95, 0.80), "Stress allowed in the flange"
    if method == "LFR":
        return (share * section.fy_ksi).named("f_R", label, "ksi", std("10.57"))
    stress_ksi = share * section.hybrid_factor * section.fy_ksi
    buckling_ksi = (8.1 * E_KSI * (section.web_thickness_in / section.compressed_web_in) ** 2).named(
        "F_crw", "Stress at which the web buckles in bending", "ksi", lrfd("6.10.1.9.1")
    )
    stocky = section.web_depth_in.value <= MOST_SLENDER_WEB * section.web_thickness_in.value
    capped = compressed & np.logical_not(section.sagging & section.composite & stocky)
    return where(capped, minimum(stress_ksi, buckling_ksi), stress_ksi).named("f_R", label, "ksi", lrfd("6.10.4.2.2"))
