"""The resistance of a floor beam or a stringer."""

from dataclasses import dataclass

from analysis.arrays import Floats
from rating.checks import Resistance, fixed
from rating.provisions import concrete
from rating.provisions.concrete import Section
from rating.provisions.factors import with_condition
from rating.provisions.shear import Stirrups, Web
from rating.provisions.tees import Tee, rectangle_resistance_kip_ft, sagging_resistance_kip_ft
from rating.structures.concrete_arch.materials import Materials
from rating.structures.concrete_arch.members import Girder
from rating.working.terms import Term, given


@dataclass(frozen=True, eq=False)
class GirderSection:
    materials: Materials
    girder: Girder
    span_ft: float
    slab_ft: float
    """The width of slab that it carries."""

    @property
    def tee(self) -> Tee:
        girder, slab_in = self.girder, self.materials.arch.deck.thickness_in
        flange_in = min(12 * self.span_ft / 4, 12 * self.slab_ft, 12 * slab_in + girder.width_in)  # Std 8.10.1
        return Tee(girder.width_in, girder.depth_in, max(flange_in * girder.composite, girder.width_in), slab_in)

    def flexure(self, hogging: bool) -> Resistance:
        options, girder = self.materials.options, self.girder
        if hogging:
            section = self._section("top", girder.top_steel_in2 or 0.0, girder.top_inset_in or 0.0)
            resistance = rectangle_resistance_kip_ft(section, options.method)
        else:
            section = self._bottom
            resistance = sagging_resistance_kip_ft(section, self.tee, options.method)
        resistance = resistance.named("M_r", "Factored resistance", "kip-ft")

        def capacity(resistance: Term) -> Term:
            return with_condition(resistance, options, self.materials.profile).named("C", "Capacity", "kip-ft")

        if options.method == "LFR":
            return fixed(capacity(resistance))
        cracking = concrete.cracking_moment_kip_ft(section, self.tee.modulus_in3(top=hogging))
        return lambda dead, live: capacity(concrete.with_minimum_steel(resistance, cracking, dead[0] + live[0], ""))

    def web(self, zone_stations_ft: Floats) -> Web:
        """At stations measured as the stirrup zones are."""
        section, materials = self._bottom, self.materials
        stirrups = Stirrups.at(self.girder.stirrups, zone_stations_ft, section.depth_in.value)
        return Web(section, stirrups, materials.stirrup_fy_ksi, materials.options, materials.profile)

    @property
    def _bottom(self) -> Section:
        return self._section("bottom", self.girder.bottom_steel_in2, self.girder.bottom_inset_in)

    def _section(self, face: str, steel_in2: float, inset_in: float) -> Section:
        height = given(self.girder.depth_in, "h", "Depth of the beam", "in.")
        return Section(
            given(self.girder.width_in, "b_w", "Width of the web", "in."),
            height,
            given(steel_in2, "A_s", f"{face.capitalize()} steel", "in²"),
            (height - inset_in).named("d", f"Depth to the {face} steel", "in."),
            self.materials.fc_ksi,
            self.materials.fy_ksi,
            per="",
        )
