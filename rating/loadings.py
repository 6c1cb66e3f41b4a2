"""Which parts of a vehicle's load model act on a line of spans, and with what impact. Beams and plates share this."""

from dataclasses import replace
from typing import Literal

import numpy as np

from analysis.arrays import Flags, Floats
from analysis.beam import Beam
from rating.bridge_file.envelope import Options
from rating.load_cases import LoadCase
from rating.vehicles import TRAFFIC_LANE_KLF, Loading, with_tandem_pair
from rating.working.terms import Source, Term, given, unconfirmed

Effect = Literal["moment", "shear", "reaction"]

_LONG_SPAN_FT = 200
_LIGHT_TRAFFIC_ADTT = 500


def acting_loadings(
    case: LoadCase, options: Options, beam: Beam, hogging: bool, tandem_pair: bool = False, reaction: bool = False
) -> list[Loading]:
    """Those with the scope `pier_moment` act only where a uniform load hogs, which is the caller's to know."""
    longest_ft, pairs = max(beam.spans_ft), hogging or reaction
    acts = {"everywhere": True, "hogging": pairs, "pier_moment": pairs, "long_spans": longest_ft > _LONG_SPAN_FT}
    vehicle = with_tandem_pair(case.vehicle) if tandem_pair else case.vehicle
    loadings = [each for each in vehicle.loadings if each.method in (None, options.method) and acts[each.scope]]
    in_traffic = vehicle.permit_type != "escorted" and (options.adtt is None or options.adtt > _LIGHT_TRAFFIC_ADTT)
    if case.level == "permit" and in_traffic and (hogging or longest_ft >= _LONG_SPAN_FT):
        # MBE 6A.4.5.4.1
        return [replace(loading, label="truck with lane", lane_klf=TRAFFIC_LANE_KLF) for loading in loadings]
    return loadings


def applies(loading: Loading, at_piers: Flags, effect: Effect = "moment") -> Flags:
    """`at_piers` marks the places between the points of contraflexure under a uniform load, or the piers' reactions."""
    at_piers_only = loading.scope == "pier_moment" or (loading.scope == "hogging" and effect == "reaction")
    return at_piers if at_piers_only else np.asarray(True)


def concentrated_loads(hogging: bool) -> int:
    """Of the lane loading. The second stands in another span (Std 3.11.3)."""
    return 2 if hogging else 1


def axle_step(loading: Loading, drops_relief: bool, hogging: bool) -> tuple[str, Source]:
    """The label and source of the step that sums the axles' effects."""
    label = "Axle loads times their influence ordinates"
    if drops_relief:
        return f"{label}, without relieving axles", unconfirmed("LRFD 3.6.1.3.1")
    if loading.train is None and hogging:
        return f"{label}, with a second load in another span", unconfirmed("Std 3.11.3")
    return label, loading.source


def lane_load_klf(loading: Loading) -> Term:
    return given(loading.lane_klf, "w_lane", "Lane load", "kip/ft")


def with_impact(
    loading: Loading, axles: Term, lane: Term | None, allowance: Term, options: Options
) -> tuple[Term, Term | None]:
    """The loading's share of each effect. Only LFR puts impact on the lane load."""
    axles = _share(loading.axle_share, axles) * allowance
    if lane is None:
        return axles, None
    lane = _share(loading.lane_share, lane)
    return axles, lane * allowance if options.method == "LFR" else lane


def loaded_length_ft(beam: Beam, stations_ft: Floats, effect: Effect, sign: int) -> Term:
    """For LFR impact: the span, the mean of those at the nearest pier (hogging), or the loaded side (shear)."""
    supports_ft, span = beam.supports_ft, beam.span_at(stations_ft)
    if effect == "shear":
        length_ft = np.abs(supports_ft[span + (sign > 0)] - stations_ft)
    elif sign < 0 and len(supports_ft) > 2:
        pier = 1 + np.abs(stations_ft[:, None] - supports_ft[1:-1]).argmin(axis=1)
        length_ft = (supports_ft[pier + 1] - supports_ft[pier - 1]) / 2
    else:
        length_ft = np.diff(supports_ft)[span]
    return loaded_length(length_ft)


def loaded_length(length_ft: Floats) -> Term:
    return given(length_ft, "L_I", "Loaded length", "ft", unconfirmed("Std 3.8.2.2"))


def _share(share: float, effect: Term) -> Term:
    return effect if share == 1 else share * effect
