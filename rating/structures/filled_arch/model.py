"""A filled arch's model: the ring on each kind of support that it may have, under its least and its greatest fill."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from analysis.frame import SHEAR, THRUST
from rating.checks import Check, LiveLoad, Model, PermanentLoad, Quantity, fixed
from rating.concurrent_loading import Severity, Worst, first_effect, once_a_vehicle
from rating.equation import permanent_effects
from rating.inputs import Default
from rating.load_cases import LoadCase
from rating.pipeline import Progress
from rating.profiles.schema import Profile
from rating.provisions.factors import PERMANENT_LABELS, analysed_load, permanent_factors
from rating.provisions.fill import earth_factors
from rating.structures.filled_arch.forces import LoadedRing
from rating.structures.filled_arch.limits import NOT_RATED, UNCONFIRMED, warnings
from rating.structures.filled_arch.ring import MEMBERS
from rating.structures.filled_arch.schema import FilledArchBridge
from rating.structures.filled_arch.sections import RingSections
from rating.structures.filled_arch.wheels import RingSweep, Wheels

QUANTITIES: tuple[Quantity, ...] = (
    Quantity("M", "moment", "kip-ft/ft"),
    Quantity("P", "thrust", "kip/ft"),
    Quantity("V", "shear", "kip/ft"),
)


@dataclass(frozen=True, eq=False, kw_only=True)
class RingCheck(Check):
    loaded: LoadedRing


@dataclass(frozen=True, eq=False, kw_only=True)
class RingModel(Model):
    sections: RingSections
    rings: Sequence[LoadedRing]


def build(bridge: FilledArchBridge, profile: Profile, progress: Progress) -> RingModel:
    arch = bridge.structure
    sections = RingSections.of(bridge, profile)
    rings = [
        LoadedRing(sections, fixity, Wheels(bridge, fill_ft)) for fill_ft in arch.fills_ft for fixity in arch.fixities
    ]
    checks: list[Check] = []
    for done, loaded in enumerate(rings):
        progress(done / len(rings), f"Solving the {loaded.fixity} ring")
        checks += [_bending(loaded), _shear(loaded, 1), _shear(loaded, -1)]
        checks += [_hinges(loaded)] if loaded.fixity == "pinned" else []
    return RingModel(
        checks=checks,
        buried=True,
        warnings=list(warnings(sections)),
        defaults=list(_defaults(sections)),
        not_rated=NOT_RATED,
        unconfirmed=UNCONFIRMED if bridge.rating.method == "LRFR" else (),
        own_figures=True,
        sections=sections,
        rings=rings,
    )


def permanent_loads(loaded: LoadedRing, effects: slice, sign: int = 1) -> list[PermanentLoad]:
    options, profile = loaded.sections.bridge.rating, loaded.sections.profile
    factors = earth_factors(loaded.sections.arch.soil, options, profile)
    factors |= {kind: permanent_factors(kind, options, profile) for kind in PERMANENT_LABELS}
    return [
        analysed_load(kind, list(sign * values[effects]), QUANTITIES[effects], factors[kind], "frame analysis")
        for kind, values in loaded.permanent.items()
    ]


def _bending(loaded: LoadedRing) -> RingCheck:
    diagrams, effects = loaded.sections.diagrams, slice(SHEAR)
    permanent = permanent_loads(loaded, effects)
    reach = cache(lambda: diagrams.reach(permanent_effects(permanent, QUANTITIES[effects]).totals))
    check = _check(loaded, effects, permanent, loaded.sweep(effects), lambda live: reach().usage(live[0], live[1]))
    return replace(check, limit_state="axial_flexure", resistance=diagrams.moment_capacity, reversible=True)


def _hinges(loaded: LoadedRing) -> RingCheck:
    """With no moment to rate, they are rated on their thrust."""
    sections, effects = loaded.sections, slice(THRUST, None, -1)
    sweep = loaded.sweep(effects).times(np.isin(sections.positions, (0, MEMBERS)))
    check = _check(loaded, effects, permanent_loads(loaded, effects), sweep, first_effect)
    return replace(check, limit_state="axial_flexure", resistance=sections.diagrams.thrust_capacity, reversible=True)


def _shear(loaded: LoadedRing, sign: int) -> RingCheck:
    effects = slice(SHEAR, None)
    sweep = loaded.sweep(effects).times(sign * loaded.sections.rated_in_shear)
    check = _check(loaded, effects, permanent_loads(loaded, effects, sign), sweep, first_effect)
    return replace(check, parts=loaded.sections.shear_members)


def _check(
    loaded: LoadedRing, effects: slice, permanent: list[PermanentLoad], sweep: RingSweep, severity: Severity
) -> RingCheck:
    wheels, quantities = loaded.wheels, QUANTITIES[effects]

    def influence(case: LoadCase) -> LiveLoad:
        found, (presence, per_ft) = Worst.of(sweep.trials(case), wheels.share(case), severity), wheels.across(case)
        share_per_ft, impact = float(presence * per_ft), float(wheels.impact)
        key = f"axles measured to the right from the crown; q = {share_per_ft:.5f} per ft, impact {impact:.3f}"
        return LiveLoad(
            found.terms(quantities),
            lambda at: f"{found.stand(at[2]).describe()}; {key}",
            lambda at: (found.stand(at[2]).truck(0.0),),
            lambda _: {
                "supports": loaded.fixity,
                "fill_ft": wheels.depth_ft,
                "q_per_ft": share_per_ft,
                "impact": impact,
            },
        )

    return RingCheck(
        member="ring",
        limit_state="shear",
        quantities=quantities,
        resistance=fixed(loaded.sections.shear_capacity_kip),
        permanent=permanent,
        influence=once_a_vehicle(influence),
        place=loaded.name,
        stations_ft=loaded.sections.stations_ft,
        loaded=loaded,
    )


def _defaults(sections: RingSections) -> Iterator[Default]:
    arch, options = sections.arch, sections.bridge.rating
    least_kcf, greatest_kcf = arch.soil.fluid_weights_kcf
    yield from (*sections.fc.assumed, *sections.fy.assumed)
    if arch.springing_thickness_in is None:
        yield Default("structure.springing_thickness_in", arch.crown_thickness_in, "as at the crown")
    if arch.max_fill_ft is None:
        yield Default("structure.max_fill_ft", arch.fill_ft, "the same as the least fill")
    if arch.soil.lateral_max_kcf is None:
        yield Default("structure.soil.lateral_max_kcf", round(greatest_kcf, 6), "earth at rest")
    if arch.soil.lateral_min_kcf is None:
        yield Default("structure.soil.lateral_min_kcf", round(least_kcf, 6), "half of the greatest")
    if options.loaded_lanes is None:
        yield Default("rating.loaded_lanes", options.lanes, f"the rule for buried structures in {options.method}")
