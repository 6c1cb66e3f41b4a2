"""Lanes and impact."""

import math

from rating.bridge_file.envelope import Options
from rating.records.result import Method
from rating.working.terms import Term, given, maximum, minimum, number, unconfirmed

WHEEL_GAUGE_FT = 6.0
TRUCK_GAP_FT = 4.0
CURB_CLEARANCE_FT = 2.0
LANE_LOAD_WIDTH_FT = 10.0
TIRE_LENGTH_IN, TIRE_WIDTH_IN = 10.0, 20.0  # LRFD 3.6.1.2.5

_IMPACT = "Dynamic load allowance"


def design_lanes(roadway_ft: float) -> Term:
    roadway_ft += 1e-9
    count = 1 if roadway_ft < 18 else max(2, math.floor(roadway_ft / 12))
    label = f"Design lanes on a roadway of {roadway_ft:.2f} ft"
    return given(count, "N_L", label, source=unconfirmed("MBE 6A.2.3.2, 6B.6.2.2"))


def presence_factor(loaded_lanes: int, method: Method) -> Term:
    """For a refined model, which has none built in."""
    lanes = f"{loaded_lanes} loaded lane{'s' * (loaded_lanes > 1)}"
    if method == "LRFR":
        factor = (1.20, 1.00, 0.85, 0.65)[min(loaded_lanes, 4) - 1]
        return given(factor, "m", f"Multiple presence, {lanes}", source="LRFD 3.6.1.1.2")
    factor = (1.00, 1.00, 0.90, 0.75)[min(loaded_lanes, 4) - 1]
    return given(factor, "m", f"Reduction in load intensity, {lanes}", source=unconfirmed("Std 3.12.1"))


def impact(options: Options, loaded_length_ft: Term) -> Term:
    """On a slab or girder. Only LFR uses the loaded length."""
    if options.impact is not None:
        return _set_impact(options.impact)
    if options.method == "LRFR":
        return given(0.33, "IM", _IMPACT, source="MBE 6A.4.3.3")
    return minimum(50 / (loaded_length_ft + 125), 0.30).named("I", "Impact", "", "Std 3.8.2.1")


def buried_impact(options: Options, fill_ft: Term) -> Term:
    if options.impact is not None:
        return _set_impact(options.impact)
    if options.method == "LRFR":
        return maximum(0.33 * (1 - 0.125 * fill_ft), 0).named("IM", _IMPACT, "", "LRFD 3.6.2.2")
    depth_ft = float(fill_ft)
    fraction = 0.30 if depth_ft <= 1 else 0.20 if depth_ft <= 2 else 0.10 if depth_ft < 3 else 0.0
    return number(fraction).named("I", f"Impact under {depth_ft:g} ft of fill", "", "Std 3.8.2.3")


def _set_impact(fraction: float) -> Term:
    return given(fraction, "IM", _IMPACT, source="set by the engineer")
