"""Wheels through fill (Std 6.4, LRFD 3.6.1.2.6), and the load factors of a buried concrete structure."""

from collections.abc import Sequence
from itertools import pairwise

from rating.bridge_file.envelope import BuriedOptions
from rating.bridge_file.shared import Soil
from rating.load_cases import DESIGN_LEVELS, LoadCase
from rating.profiles.schema import Profile
from rating.provisions.traffic import TIRE_LENGTH_IN, TIRE_WIDTH_IN, TRUCK_GAP_FT, WHEEL_GAUGE_FT, presence_factor
from rating.records.result import Method
from rating.working.terms import Term, given, minimum, number, unconfirmed

SHALLOW_FILL_FT = 2.0
WHEEL_LINES_FT = (0.0, WHEEL_GAUGE_FT, WHEEL_GAUGE_FT + TRUCK_GAP_FT, 2 * WHEEL_GAUGE_FT + TRUCK_GAP_FT)
TOUCHING_FT = 1e-9


def patch_length_ft(method: Method, fill_ft: Term) -> Term:
    name = ("a", "One wheel's patch along traffic", "ft")
    if method == "LFR":
        return (1.75 * fill_ft).named(*name, "Std 6.4")
    return (number(TIRE_LENGTH_IN) / 12 + 1.15 * fill_ft).named(*name, "LRFD 3.6.1.2.6b")


def patch_width_ft(method: Method, fill_ft: Term, span_ft: float, tire_width_in: Term) -> Term:
    name = ("b", "One wheel's patch across traffic", "ft")
    if method == "LFR":
        return (1.75 * fill_ft).named(*name, "Std 6.4")
    return (tire_width_in / 12 + 1.15 * fill_ft + 0.06 * given(span_ft, "S", "Span", "ft")).named(
        *name, "LRFD 3.6.1.2.6b"
    )


def live_load_negligible(fill_ft: float, width_ft: float) -> bool:
    """LRFD 3.6.1.2.6a."""
    return fill_ft > max(8, width_ft)


def merged(positions_ft: Sequence[float], patch_ft: float) -> list[range]:
    """Runs of neighbours whose patches overlap or touch."""
    gaps = (at for at, pair in enumerate(pairwise(positions_ft), 1) if pair[1] - pair[0] > patch_ft + TOUCHING_FT)
    return [range(first, end) for first, end in pairwise([0, *gaps, len(positions_ft)])]


def strip_share_per_ft(trucks: int, method: Method, fill_ft: Term, span_ft: float, length_ft: float | None) -> Term:
    """Of an axle's weight, on one foot of barrel. Under shallow fill the rules for slabs stand in."""
    name = ("q", f"Share of an axle on one foot of barrel, {('one truck', 'two trucks')[trucks - 1]}", "1/ft")
    if float(fill_ft) < SHALLOW_FILL_FT:
        span = given(span_ft, "S", "Span", "ft")
        if method == "LFR":
            width, source = 2 * minimum(4 + 0.06 * span, 7), "Std 3.24.3.2"
        else:
            width, source = (96 + 1.44 * span) / 12, "LRFD 4.6.2.10.2"
        if length_ft:
            abreast = given(trucks if length_ft > WHEEL_LINES_FT[-1] else 1, "n_t", "Trucks that fit abreast")
            width = minimum(width, given(length_ft, "L_b", "Length of the barrel", "ft") / abreast)
        return (1 / width).named(*name, unconfirmed(source))
    patch, shares = patch_width_ft(method, fill_ft, span_ft, number(TIRE_WIDTH_IN)), []
    for lines in merged(WHEEL_LINES_FT[: 2 * trucks], float(patch)):
        width = patch + given(
            WHEEL_LINES_FT[lines[-1]] - WHEEL_LINES_FT[lines[0]], "s_w", "First to last wheel line", "ft"
        )
        width = minimum(width, given(length_ft, "L_b", "Length of the barrel", "ft")) if length_ft else width
        shares.append(0.5 * given(len(lines), "n_w", "Wheel lines whose patches merge") / width)
    return max(shares, key=float).named(*name, "Std 6.4" if method == "LFR" else "LRFD 3.6.1.2.6b")


def presences(case: LoadCase, options: BuriedOptions) -> list[Term]:
    """For one truck and, if it is tried, for two."""
    if case.level not in DESIGN_LEVELS:
        return [given(1.0, "m", "One lane, with no multiple presence", source=unconfirmed("MBE 6A.5.12.10.3"))]
    return [presence_factor(trucks, options.method) for trucks in range(1, options.lanes + 1)]


def earth_factors(soil: Soil, options: BuriedOptions, profile: Profile) -> dict[str, tuple[Term, ...]]:
    """The greatest and the least. Both of EH's multiply the effect of its greatest pressure."""
    least_kcf, greatest_kcf = soil.fluid_weights_kcf
    share = given(
        least_kcf / greatest_kcf, "r_EH", "Least side pressure over the greatest", source=unconfirmed("LRFD 3.11.7")
    )
    if options.method == "LFR":
        factor = profile.lfr.permanent.term("A_1", "Dead-load factor")
        on_earth = (factor * 1.0).named("γ_E", "Load factor, earth", "", unconfirmed("Std Table 3.22.1A"))
        return {"EV": (on_earth,), "EH": (on_earth, on_earth * share)}
    table, modifier = profile.lrfr.permanent, given(options.earth_load_modifier, "η", "Load modifier on earth")
    return {
        "EV": (
            modifier * table.earth_on_concrete.term("γ_EV", "Load factor, earth's weight"),
            table.earth_on_concrete_least.term("γ_EV", "Least load factor, earth's weight") / modifier,
        ),
        "EH": (
            modifier * table.lateral_earth.term("γ_EH", "Load factor, earth's side pressure"),
            given(options.min_lateral_factor, "γ_EH", "Factor on the least side pressure") * share,
        ),
    }
