"""The checks of a slab's strips: sagging, hogging and shear."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from analysis.arrays import Flags, Floats
from analysis.beam import Beam
from rating.beam_loading import BeamSweep
from rating.checks import Check, LiveLoad, PermanentLoad, Quantity, Resistance
from rating.load_cases import LoadCase
from rating.profiles.schema import Profile
from rating.provisions.factors import PERMANENT_LABELS, permanent_factors
from rating.structures.slab.schema import SlabBridge
from rating.structures.slab.sections import MOMENT, SlabSections
from rating.structures.slab.strips import Strip, skew_factor, strips
from rating.working.terms import Term

_DIVISIONS_PER_SPAN = 100
_SHEAR = Quantity("V", "shear", "kip/ft")


@dataclass(frozen=True, eq=False)
class Action:
    """One limit state along the beam, which every strip shares."""

    limit_state: str
    quantity: Quantity
    sweep: BeamSweep
    resistance: Resistance
    live_reduction: Term | None = None
    permits_only: bool = False
    without_resistance: str = ""


def strip_checks(sections: SlabSections) -> list[Check]:
    bridge, beam = sections.bridge, Beam(sections.bridge.structure.spans_ft)
    actions = [*_flexure(sections, beam), *_shear(sections, beam)]
    return [_check(strip, action, bridge, sections.profile) for strip in strips(bridge) for action in actions]


def flexure_stations_ft(bridge: SlabBridge) -> Floats:
    """Hundredth points, and each end of a layer or a loss with the section just to either side."""
    supports_ft = Beam(bridge.structure.spans_ft).supports_ft
    regular = [np.linspace(start, end, _DIVISIONS_PER_SPAN + 1) for start, end in pairwise(supports_ft)]
    return np.unique(np.concatenate([*regular, bridge.beside_changes_ft()]))


def weak_near_ends_ft(sections: SlabSections) -> Floats:
    """Stations too near an end support for a plate to rate, with less bottom steel than the nearest that it does."""
    stations_ft = flexure_stations_ft(sections.bridge)
    nearest_ft = np.clip(stations_ft, *sections.bridge.structure.plate_range_ft)
    here_in2, nearest_in2 = (sections.at(each, top=False).steel_in2.value for each in (stations_ft, nearest_ft))
    return stations_ft[here_in2 < nearest_in2]


def shear_stations_ft(sections: SlabSections, beam: Beam) -> tuple[Floats, Flags]:
    """One shear depth from each support's centreline, and whether the top bars are in tension there."""
    supports_ft = np.repeat(beam.supports_ft, 2)[1:-1]
    inward, half_span_ft = np.tile([1, -1], len(beam.spans_ft)), np.repeat(beam.spans_ft, 2) / 2
    at_pier = (supports_ft > 0) & (supports_ft < beam.supports_ft[-1])
    nearest_ft = supports_ft + inward * np.minimum(0.72 * float(sections.height_in) / 12, half_span_ft)
    depth_ft = sections.shear_depth_in(sections.at(nearest_ft, at_pier, as_built=True)).value / 12
    return supports_ft + inward * np.minimum(depth_ft, half_span_ft), at_pier


def _flexure(sections: SlabSections, beam: Beam) -> Iterator[Action]:
    options = sections.bridge.rating
    rated = dict.fromkeys(sections.bridge.tension_on_top_by_strips, flexure_stations_ft(sections.bridge))
    if False not in rated and len(near_ends_ft := weak_near_ends_ft(sections)):  # sagging is left to a plate
        rated[False] = near_ends_ft
    reduction = skew_factor(sections.bridge.structure) if options.method == "LRFR" else None
    for top, stations_ft in rated.items():
        yield Action(
            "negative_flexure" if top else "flexure",
            MOMENT,
            BeamSweep(beam, stations_ft, "moment", -1 if top else 1, options.tandem_pair),
            sections.flexural_resistance(sections.at(stations_ft, top)),
            reduction,
            without_resistance=f"no {'top' if top else 'bottom'} bars",
        )


def _shear(sections: SlabSections, beam: Beam) -> Iterator[Action]:
    stations_ft, at_pier = shear_stations_ft(sections, beam)
    # As built: lost bar area shortens the stress block, and would raise the shear depth and with it the rating.
    resistance = sections.shear_resistance(sections.at(stations_ft, at_pier, as_built=True))
    for sweep in (BeamSweep(beam, stations_ft, "shear", 1), BeamSweep(beam, stations_ft, "shear", -1)):
        yield Action("shear", _SHEAR, sweep, resistance, permits_only=not sections.bridge.rating.rate_shear)


def _check(strip: Strip, action: Action, bridge: SlabBridge, profile: Profile) -> Check:
    quantity = action.quantity

    def on_one_foot(axles: Term, lane: Term | None) -> Term:
        effect = strip.per_foot(axles, lane)
        effect = action.live_reduction * effect if action.live_reduction else effect
        return effect.named(f"{quantity.symbol}_LL+IM", f"Live {quantity.label} with impact", quantity.unit)

    def influence(case: LoadCase) -> LiveLoad | None:
        if not strip.carries(case) or (action.permits_only and case.vehicle.category != "permit"):
            return None
        return action.sweep.live_load(case, bridge.rating, on_one_foot)

    permanent = []
    for kind, pressure in strip.dead_ksf.items():
        effect = (pressure * action.sweep.uniform_load_area).named(
            f"{quantity.symbol}_{kind}", f"{quantity.label.capitalize()} from {PERMANENT_LABELS[kind]}", quantity.unit
        )
        permanent.append(PermanentLoad(kind, (effect,), permanent_factors(kind, bridge.rating, profile)))
    return Check(
        member=strip.member,
        limit_state=action.limit_state,
        quantities=(quantity,),
        resistance=action.resistance,
        permanent=permanent,
        influence=influence,
        place=strip.side,
        stations_ft=action.sweep.stations_ft,
        without_resistance=action.without_resistance,
    )
