"""The checks of a metal culvert: thrust against three resistances and, on request, cover and deflection."""

from collections.abc import Callable, Iterator
from functools import cache, partial

from rating.checks import Check, LiveLoad, Model, PermanentLoad, Quantity, fixed
from rating.inputs import Default
from rating.load_cases import LoadCase
from rating.pipeline import Progress
from rating.profiles.schema import Profile
from rating.structures.metal_culvert.cover import cover
from rating.structures.metal_culvert.earth import earth_factor, permanent_ksf, permanent_thrusts
from rating.structures.metal_culvert.limits import NOT_RATED, UNCONFIRMED, warnings
from rating.structures.metal_culvert.schema import CulvertBridge
from rating.structures.metal_culvert.wall import capacities_klf, remaining_wall
from rating.structures.metal_culvert.wheels import CrownLoad, crown_load
from rating.working.terms import Source, given, maximum, where

_THRUST = (Quantity("T", "thrust", "kip/ft"),)
_DEFLECTION_SOURCE = Source("Armendariz and Bowman (2018), Appendix C; not an AASHTO rating")


def build(bridge: CulvertBridge, profile: Profile, _progress: Progress) -> Model:
    crown = cache(partial(crown_load, bridge, profile))

    def thrust(case: LoadCase) -> LiveLoad:
        return crown(case).as_live_load(crown(case).thrust_klf)

    wall = remaining_wall(bridge, bridge.remaining_in(), bridge.remaining_in(at_seam=True))
    permanent = list(permanent_thrusts(bridge, profile))
    checks = [
        Check("wall", limit_state, _THRUST, fixed(capacity), permanent, thrust, place="thinnest section")
        for limit_state, capacity in capacities_klf(bridge, profile, wall).items()
    ]
    if bridge.rating.rate_minimum_cover:
        checks.append(_cover_check(bridge))
    if bridge.rating.rate_ring_deflection:
        checks.append(_deflection_check(bridge, crown))
    return Model(
        checks,
        buried=True,
        warnings=list(warnings(bridge, profile)),
        defaults=list(_defaults(bridge, profile)),
        not_rated=NOT_RATED,
        unconfirmed=UNCONFIRMED,
    )


def _cover_check(bridge: CulvertBridge) -> Check:
    found = cover(bridge.structure)

    def demand(case: LoadCase) -> LiveLoad:
        return LiveLoad((found.demand_ft2(inventory=case.level == "inventory"),), lambda _: "the same for any vehicle")

    quantity = Quantity("h²", "demand for cover", "ft²")
    return Check("wall", "minimum_cover", (quantity,), fixed(found.capacity_ft2), (), demand, "crown", factored=False)


def _deflection_check(bridge: CulvertBridge, crown: Callable[[LoadCase], CrownLoad]) -> Check:
    """The ring is taken to shorten by the strain of the side fill."""
    culvert = bridge.structure
    modulus = (
        144 * given(culvert.soil.secant_modulus_ksi or 0.0, "E′_ksi", "Secant modulus of the fill", "ksi")
    ).named("E′", "Secant modulus of the fill", "ksf")
    measured = given(culvert.deflection_pct, "δ", "Measured deflection", "%")
    permanent = PermanentLoad("permanent", (maximum(100 * permanent_ksf(culvert) / modulus, measured),))

    def strain(case: LoadCase) -> LiveLoad:
        load = crown(case)
        governs_thrust = load.thrust_klf.value == load.thrust_klf.value.max()
        return load.as_live_load(where(governs_thrust, 100 * load.pressure_ksf / modulus, 0.0))

    limit = fixed(given(5, "C", "Deflection allowed", "%", _DEFLECTION_SOURCE))
    quantity = Quantity("δ", "deflection", "%")
    return Check(
        "wall", "ring_deflection", (quantity,), limit, (permanent,), strain, "crown", factored=False, advisory=True
    )


def _defaults(bridge: CulvertBridge, profile: Profile) -> Iterator[Default]:
    culvert, options = bridge.structure, bridge.rating
    standard = f"the minimum for {culvert.metal.description}, LRFD Tables A12-9 and A12-10"
    if culvert.fy_ksi is None:
        yield Default("structure.fy_ksi", culvert.metal.fy_ksi, standard)
    if culvert.fu_ksi is None:
        yield Default("structure.fu_ksi", culvert.metal.fu_ksi, standard)
    if culvert.seam is None:
        yield Default("structure.seam", culvert.seam_kind, "structural plate is bolted")
    if culvert.rise_ft is None:
        yield Default("structure.rise_ft", culvert.height_ft, "the span of a round pipe")
    if culvert.max_fill_ft is None:
        yield Default("structure.max_fill_ft", culvert.fill_ft, "the same as the least fill")
    if options.earth_load_factor is None:
        yield Default("rating.earth_load_factor", float(earth_factor(bridge, profile)), f"the {profile.name} profile's")
    if options.loaded_lanes is None:
        yield Default("rating.loaded_lanes", options.lanes, f"the rule for buried structures in {options.method}")
