"""What a floor beam or a stringer is rated for, and its resistance."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from analysis.arrays import Floats
from analysis.spring_beam import SpringBeam
from rating.checks import LiveLoad, PermanentLoad, Quantity, Resistance, fixed
from rating.load_cases import LoadCase
from rating.loadings import Effect
from rating.provisions import concrete
from rating.provisions.concrete import Section
from rating.provisions.factors import PermanentKind, with_condition
from rating.provisions.shear import Stirrups, Web
from rating.provisions.tees import Tee, rectangle_resistance_kip_ft, sagging_resistance_kip_ft
from rating.structures.concrete_arch.materials import MOMENT, SHEAR, Materials
from rating.structures.concrete_arch.members import Girder
from rating.working.terms import Term, given


@dataclass(frozen=True)
class Action:
    """One sign of moment or shear."""

    limit_state: str
    effect: Effect
    sign: int

    @property
    def quantity(self) -> Quantity:
        return SHEAR if self.effect == "shear" else MOMENT

    def on(self, beam: SpringBeam, sections_ft: Floats, loads_ft: Floats) -> Floats:
        """Shape (loads, sections)."""
        if self.effect == "shear":
            return beam.shears(loads_ft, sections_ft, self.sign)
        return self.sign * beam.moments(loads_ft, sections_ft)


SAGGING, HOGGING = Action("flexure", "moment", 1), Action("negative_flexure", "moment", -1)
_SHEARS = Action("shear", "shear", -1), Action("shear", "shear", 1)


def actions_of(girder: Girder) -> tuple[Action, ...]:
    return (SAGGING, HOGGING, *_SHEARS) if girder.top_steel_in2 else (SAGGING, *_SHEARS)


@dataclass(frozen=True, eq=False)
class Loads:
    """What a model of the deck finds at a beam's sections, for one action."""

    dead: Mapping[PermanentKind, Floats]
    live: Callable[[LoadCase], LiveLoad]
    source: str

    def permanent(self, materials: Materials, action: Action) -> list[PermanentLoad]:
        return materials.permanent({kind: [each] for kind, each in self.dead.items()}, [action.quantity], self.source)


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

    def resistance(self, action: Action, zone_stations_ft: Floats) -> Resistance:
        if action.effect == "shear":
            return fixed(self.web(zone_stations_ft).capacity_kip)
        return self.flexure(hogging=action is HOGGING)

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
