"""The shear that a web resists (LRFD 6.10.9, Std 10.48.8)."""

from dataclasses import dataclass

import numpy as np

from analysis.arrays import Flags, Floats
from rating.records.result import Method
from rating.structures.steel_girder.materials import E_KSI, lrfd, std
from rating.structures.steel_girder.schema import SteelBridge
from rating.structures.steel_girder.span.places import Places, thinned_panels_ft
from rating.structures.steel_girder.span.plates import BOTTOM, TOP, WEB, Plates
from rating.working.terms import Term, given, sqrt, where, within


@dataclass(frozen=True, eq=False)
class Panels:
    spacing_in: Floats
    """Of the transverse stiffeners; infinite where there are none."""
    at_end: Flags
    thinned: Flags


@dataclass(frozen=True, eq=False)
class WebShear:
    nominal_kip: Term
    buckling_kip: Term
    tension_field: Flags


def panels_of(bridge: SteelBridge, girder: int, places: Places) -> Panels:
    beside_ft, length_ft = places.beside_ft, bridge.structure.length_ft
    spacing_in, thinned = np.full(len(places), np.inf), places.plates.steel.height[WEB][0] > 0
    for zone in bridge.structure.line_of(girder).stiffeners:
        spacing_in[zone.covers(beside_ft, length_ft)] = zone.spacing_in
    for start_ft, end_ft in thinned_panels_ft(bridge, girder):
        thinned |= (beside_ft > start_ft) & (beside_ft < end_ft)
    return Panels(spacing_in, 12 * np.minimum(beside_ft, length_ft - beside_ft) < spacing_in, thinned)


def buckling_ratio(slenderness: Term, coefficient: Term, web_fy_ksi: Term, method: Method) -> Term:
    """C: the stress at which the web buckles in shear, over that at which it yields."""
    if method == "LRFR":
        root, limits, source = sqrt(E_KSI * coefficient / web_fy_ksi), (1.12, 1.40, 1.57), lrfd("6.10.9.3.2")
    else:
        root, limits, source = sqrt(coefficient / (1000 * web_fy_ksi)), (6_000, 7_500, 4.5e7), std("10.48.8.1")
    root = root.named("a", "Scale of the web's slenderness")
    ratio = where(
        slenderness.value <= limits[1] * root.value,
        limits[0] * root / slenderness,
        limits[2] * root**2 / slenderness**2,
    )
    ratio = where(slenderness.value <= limits[0] * root.value, 1.0, ratio).beside(slenderness, root)
    return ratio.named("C", "Shear buckling ratio", "", source)


def web_shear(plates: Plates, panels: Panels, method: Method) -> WebShear:
    source = lrfd("6.10.9") if method == "LRFR" else std("10.48.8")
    depth_in = given(plates.web_depth_in, "D", "Depth of the web", "in.")
    thickness_in = given(plates.web_thickness_in, "t_w", "Thickness of the web", "in.")
    fy_ksi = given(plates.web_fy_ksi, "F_yw", "Yield strength of the web", "ksi")
    stiffened = panels.spacing_in <= np.where(panels.at_end, 1.5, 3.0) * depth_in.value + 1e-9
    aspect = given(np.where(stiffened, panels.spacing_in, 1.0), "d_o", "Spacing of the stiffeners", "in.") / depth_in
    coefficient = where(stiffened, 5 + 5 / aspect**2, 5.0).named("k", "Shear buckling coefficient", "", source)
    ratio = buckling_ratio((depth_in / thickness_in).named("D/t_w", "Web slenderness"), coefficient, fy_ksi, method)
    left_in2 = given(plates.steel[WEB].areas.sum(axis=0), "A_w", "Area of the web that is left", "in²")
    area_in2 = where(plates.steel.height[WEB][0] > 0, left_in2, depth_in * thickness_in)
    plastic_kip = (0.58 * fy_ksi * area_in2).named("V_p", "Plastic shear", "kip", source)
    diagonal = sqrt(1 + aspect**2)
    if method == "LRFR":
        flanges_in2 = (plates.steel[BOTTOM] + plates.steel[TOP]).areas.sum(axis=0)
        diagonal = where(2 * depth_in.value * thickness_in.value > 2.5 * flanges_in2, diagonal + aspect, diagonal)
    tension_field = stiffened & ~panels.at_end & ~panels.thinned
    nominal_kip = where(
        tension_field,
        (plastic_kip * (ratio + 0.87 * (1 - ratio) / diagonal)).named(
            "V_n", "Nominal shear, with the tension field", "kip", source
        ),
        (ratio * plastic_kip).named("V_n", "Nominal shear", "kip", source),
    )
    return WebShear(nominal_kip, ratio * plastic_kip, tension_field & (ratio.value < 1))


def with_moment(web: WebShear, shear_kip: tuple[Term, Term], moment_kip_ft: tuple[Term, Term], capacity: Term) -> Term:
    """Std 10.48.8.2: the shear that a tension field resists beside a moment. Each effect is a pair, dead and live.

    Both grow with the rating factor along straight lines, so the one at which they meet the limit has a closed form.
    """
    (dead_kip, live_kip), (dead, live), nominal_kip = shear_kip, moment_kip_ft, web.nominal_kip
    multiple = (nominal_kip * (2.2 - 1.6 * dead / capacity) - dead_kip) / (
        live_kip + 1.6 * nominal_kip * live / capacity
    )
    multiple = multiple.named("RF_MV", "Multiple of the live load at which moment and shear meet their limit")
    meeting_kip = within(nominal_kip * (2.2 - 1.6 * (dead + multiple * live) / capacity), web.buckling_kip, nominal_kip)
    meeting_kip = where(np.isnan(meeting_kip.value), web.buckling_kip, meeting_kip)
    return where(
        web.tension_field,
        meeting_kip.named("V_nM", "Nominal shear beside the moment", "kip", std("10.48.8.2")),
        nominal_kip,
    )
