"""Flexure of a concrete beam that may have a slab for its flange. Compression bars are ignored."""

from dataclasses import dataclass, replace

from rating.provisions import concrete
from rating.provisions.concrete import Section
from rating.records.result import Method
from rating.working.terms import Term, given, where


@dataclass(frozen=True)
class Tee:
    """The gross concrete. A flange no wider than the web makes a rectangle."""

    web_in: float
    height_in: float
    flange_in: float
    slab_in: float

    @property
    def centroid_below_top_in(self) -> float:
        web_in2, wings_in2 = self.web_in * self.height_in, (self.flange_in - self.web_in) * self.slab_in
        return (web_in2 * self.height_in + wings_in2 * self.slab_in) / (2 * (web_in2 + wings_in2))

    @property
    def inertia_in4(self) -> float:
        below_in = self.centroid_below_top_in
        parts = (self.web_in, self.height_in), (self.flange_in - self.web_in, self.slab_in)
        return sum(wide * deep * (deep**2 / 12 + (deep / 2 - below_in) ** 2) for wide, deep in parts)

    def modulus_in3(self, top: bool) -> Term:
        fibre_in = self.centroid_below_top_in if top else self.height_in - self.centroid_below_top_in
        return given(self.inertia_in4 / fibre_in, "S_c", "Gross section modulus, tension face", "in³")


def rectangle_resistance_kip_ft(section: Section, method: Method, flange_kip_ft: Term | None = None) -> Term:
    flexure = concrete.flexure(concrete.with_ductile_steel(section) if method == "LFR" else section)
    factor = concrete.lfr_flexure_factor() if method == "LFR" else concrete.lrfr_flexure_factor(flexure.bar_strain)
    return factor * (flexure.nominal_kip_ft + flange_kip_ft if flange_kip_ft else flexure.nominal_kip_ft)


def sagging_resistance_kip_ft(web: Section, tee: Tee, method: Method) -> Term:
    """A block deeper than the slab leaves the flange's wings to balance their own share of the bars (Std 8.16.3.3)."""
    if tee.flange_in <= tee.web_in:
        return rectangle_resistance_kip_ft(web, method)
    flange = given(tee.flange_in, "b_f", "Effective width of the flange", "in.", "Std 8.10.1")
    slab, whole = given(tee.slab_in, "t_s", "Slab thickness", "in."), replace(web, width_in=flange)
    wings_in2 = (0.85 * web.fc_ksi * (flange - web.width_in) * slab / web.fy_ksi).named(
        "A_sf", "Steel that balances the wings of the flange", "in²", "Std 8.16.3.3.2"
    )
    wings = wings_in2 * web.fy_ksi * (web.depth_in - slab / 2) / 12
    in_web = rectangle_resistance_kip_ft(replace(web, steel_in2=web.steel_in2 - wings_in2), method, wings)
    in_slab = concrete.flexure(whole).block_depth_in.value <= tee.slab_in
    return where(in_slab, rectangle_resistance_kip_ft(whole, method), in_web)
