"""Permanent pressure at the crown, and its load factors. No arching and no self weight (LRFD 12.7.2.2)."""

from collections.abc import Iterator

from rating.checks import PermanentLoad
from rating.profiles.schema import Profile
from rating.provisions.factors import PERMANENT_LABELS, PermanentKind, permanent_factors
from rating.structures.metal_culvert.schema import Culvert, CulvertBridge
from rating.structures.metal_culvert.wall import effective_span_ft
from rating.working.terms import Term, given, number, total


def earth_ksf(culvert: Culvert) -> Term:
    soil = given(culvert.soil.unit_weight_kcf, "w_soil", "Unit weight of the fill", "kcf")
    depth = given(culvert.greatest_fill_ft, "H_max", "Greatest fill over the crown", "ft")
    if culvert.surfacing:
        depth = depth - given(culvert.surfacing_ft, "t_p", "Surfacing", "ft")
    return (soil * depth).named("p_EV", "Earth pressure at the crown", "ksf", "LRFD 12.7.2.2")


def surfacing_ksf(culvert: Culvert) -> dict[PermanentKind, Term]:
    layers: dict[PermanentKind, list[Term]] = {}
    for layer in culvert.surfacing:
        weight = number(layer.unit_weight_kcf) * layer.thickness_in / 12
        layers.setdefault(layer.load_kind, []).append(weight)
    return {
        kind: total(weights).named(f"p_{kind}", f"Pressure of the {PERMANENT_LABELS[kind]}", "ksf")
        for kind, weights in layers.items()
    }


def permanent_ksf(culvert: Culvert) -> Term:
    return total([earth_ksf(culvert), *surfacing_ksf(culvert).values()])


def earth_factor(bridge: CulvertBridge, profile: Profile) -> Term:
    options, name = bridge.rating, ("γ_EV", "Load factor, earth on a flexible culvert")
    if options.earth_load_factor is not None:
        return given(options.earth_load_factor, *name, source="set by the engineer")
    return (profile.lfr if options.method == "LFR" else profile.lrfr.permanent).earth_on_metal.term(*name)


def permanent_thrusts(bridge: CulvertBridge, profile: Profile) -> Iterator[PermanentLoad]:
    """Both loads always add to the thrust, so neither needs its least factor."""
    culvert, options = bridge.structure, bridge.rating
    span, on_earth = effective_span_ft(culvert), earth_factor(bridge, profile)

    def thrust(name: str, label: str, pressure: Term, factor: Term) -> PermanentLoad:
        effect = (pressure * span / 2).named(f"T_{name}", f"Thrust from {label}", "kip/ft", "LRFD Eq. 12.7.2.2-1")
        return PermanentLoad(name, (effect,), (factor,))

    modifier = given(options.earth_load_modifier, "η", "Load modifier on earth")
    yield thrust("EV", "earth", earth_ksf(culvert), on_earth if options.method == "LFR" else modifier * on_earth)
    for kind, pressure in surfacing_ksf(culvert).items():
        factor = on_earth if options.method == "LFR" else permanent_factors(kind, options, profile)[0]
        yield thrust(kind, PERMANENT_LABELS[kind], pressure, factor)
