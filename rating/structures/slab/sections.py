"""The one-foot section of a slab at any station, and its resistance."""

import numpy as np

from analysis.arrays import Flags, Floats
from rating.checks import Quantity, Resistance, fixed
from rating.profiles.schema import Profile
from rating.provisions import concrete
from rating.provisions.concrete import Section
from rating.provisions.factors import with_condition
from rating.provisions.materials import concrete_strengths
from rating.provisions.tees import rectangle_resistance_kip_ft
from rating.structures.slab.schema import SlabBridge
from rating.structures.slab.structure import Direction, SlabBars
from rating.working.terms import Term, given, number, total, where

MOMENT = Quantity("M", "moment", "kip-ft/ft")


class SlabSections:
    def __init__(self, bridge: SlabBridge, profile: Profile) -> None:
        self.bridge, self.profile, slab = bridge, profile, bridge.structure
        self.fc, self.fy = concrete_strengths(slab.fc_ksi, slab.fy_ksi, profile, bridge.year_built)
        self.height_in = given(slab.thickness_in, "h", "Slab thickness", "in.")

    def at(
        self, stations_ft: Floats, top: Flags | bool, as_built: bool = False, direction: Direction = "longitudinal"
    ) -> Section:
        """With the bars of the tension face, which is the top where `top` holds."""
        slab, on_top = self.bridge.structure, np.asarray(top)
        areas, moments = [], []
        for ordinal, layer in slab.bars_running(direction).items():
            present = layer.covers(stations_ft, slab.length_ft) & (on_top == (layer.face == "top"))
            area_in2, depth_in = self._layer(ordinal, layer)
            areas.append(where(present, area_in2, 0.0))
            moments.append(where(present, area_in2 * depth_in, 0.0))
        steel = total(areas)
        depth = (total(moments) / steel).named("d", "Depth to the centroid of the bars", "in.")
        lost = given(
            0.0 if as_built or direction != "longitudinal" else self._loss_pct(stations_ft, on_top) / 100,
            "loss",
            "Share of bar area lost",
        )
        steel = where(lost.value > 0, steel * (1 - lost), steel).named("A_s", "Tension steel", "in²/ft")
        return Section(given(12, "b", "Strip width", "in."), self.height_in, steel, depth, self.fc.term, self.fy.term)

    def flexural_resistance(self, section: Section) -> Resistance:
        resistance = self._factored_moment(section)

        def capacity(resistance: Term) -> Term:
            return self._flexural_capacity(where(section.steel_in2.value > 0, resistance, 0 * section.steel_in2))

        if self.bridge.rating.method == "LFR":
            return fixed(capacity(resistance))
        cracking = concrete.cracking_moment_kip_ft(section)
        return lambda dead, live: capacity(concrete.with_minimum_steel(resistance, cracking, dead[0] + live[0]))

    def resistance_facing(self, stations_ft: Floats, angles_deg: Floats) -> Resistance:
        """Of the bottom bars, on sections whose normal is turned from x towards y."""
        slab, parts = self.bridge.structure, []
        facing = given(angles_deg, "t", "Direction of the section's normal, from x towards y", "degrees")
        runs: dict[Direction, float] = {"longitudinal": 0, "transverse": 90, "skew": 90 - slab.skew_deg}
        for direction, run_deg in runs.items():
            if any(layer.face == "bottom" for layer in slab.bars_running(direction).values()):
                section, tag = self.at(stations_ft, False, direction=direction), direction[0].upper()
                resistance = where(section.steel_in2.value > 0, self._factored_moment(section), 0 * section.steel_in2)
                resistance = resistance.named(f"M_r,{tag}", f"Resistance of the {direction} bars", "kip-ft/ft")
                run = given(run_deg, f"α_{tag}", f"Direction of the {direction} bars", "degrees")
                parts.append(concrete.moment_across(resistance, run, facing))
        normal = total(parts).named(
            "M_r,t", "Resistance normal to the section", "kip-ft/ft", "Denton and Burgoyne (1996)"
        )
        return fixed(self._flexural_capacity(normal))

    def shear_depth_in(self, section: Section) -> Term:
        """How far from a support shear is checked, and the depth that resists it."""
        if self.bridge.rating.method == "LRFR":
            return concrete.shear_depth_in(section)
        return where(section.steel_in2.value > 0, section.depth_in, 0.72 * section.height_in)

    def shear_resistance(self, section: Section) -> Resistance:
        options = self.bridge.rating
        if options.method == "LRFR":
            resistance = concrete.lrfr_shear_resistance_kip(section)
        else:
            resistance = concrete.lfr_shear_resistance_kip(section, self.shear_depth_in(section))
        factored = with_condition(resistance, options, self.profile, shear=True)
        return fixed(factored.named("C", "Capacity", "kip/ft", _capacity_article(options.method)))

    def _factored_moment(self, section: Section) -> Term:
        resistance = rectangle_resistance_kip_ft(section, self.bridge.rating.method)
        if self.bridge.rating.method == "LFR":
            return resistance
        return resistance.named("M_r", "Factored resistance", "kip-ft/ft", "LRFD 5.6.3.2.1")

    def _flexural_capacity(self, resistance: Term) -> Term:
        options = self.bridge.rating
        factored = with_condition(resistance, options, self.profile)
        return factored.named("C", "Capacity", "kip-ft/ft", _capacity_article(options.method))

    def _layer(self, ordinal: int, layer: SlabBars) -> tuple[Term, Term]:
        area = (number(layer.area_in2) * 12 / layer.spacing_in).named(
            f"A_s{ordinal}", f"Layer {ordinal}: bar area × 12 / spacing", "in²/ft"
        )
        depth = (self.height_in - layer.clear_cover_in - number(layer.diameter_in) / 2).named(
            f"d_{ordinal}", f"Layer {ordinal}: thickness less cover and half a bar", "in."
        )
        return area, depth

    def _loss_pct(self, stations_ft: Floats, on_top: Flags) -> Floats:
        """Where entries overlap, the worst counts."""
        worst = np.zeros_like(stations_ft)
        for loss in self.bridge.section_loss:
            applies = loss.covers(stations_ft, self.bridge.structure.length_ft) & (on_top == (loss.face == "top"))
            worst = np.maximum(worst, applies * loss.bar_area_loss_pct)
        return worst


def _capacity_article(method: str) -> str:
    return "MBE Eq. 6A.4.2.1-2, -3" if method == "LRFR" else "MBE 6B.5.3.2"
