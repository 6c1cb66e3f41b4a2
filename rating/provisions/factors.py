"""Factors on permanent loads and on resistance."""

from collections.abc import Sequence
from typing import Literal

from analysis.arrays import Floats
from rating.bridge_file.envelope import Options
from rating.checks import PermanentLoad, Quantity
from rating.profiles.schema import Profile
from rating.working.terms import Term, given, maximum

PermanentKind = Literal["DC", "DW", "DWm"]
"""DWm is surfacing that was measured in the field."""

LEAST_CONDITION_PRODUCT = 0.85
PERMANENT_LABELS: dict[PermanentKind, str] = {
    "DC": "structure",
    "DW": "surfacing and utilities",
    "DWm": "field-measured surfacing",
}


def permanent_factors(kind: PermanentKind, options: Options, profile: Profile, name: str = "") -> tuple[Term, ...]:
    """The greatest factor and, in LRFR, the least, which holds where the load relieves."""
    if options.method == "LFR":
        return (profile.lfr.permanent.term("A_1", "Dead-load factor"),)
    table = profile.lrfr.permanent
    greatest = {"DC": table.dc, "DW": table.dw, "DWm": table.dw_measured}[kind]
    least = table.dc_least if kind == "DC" else table.dw_least
    return (
        greatest.term(f"γ_{name or kind}", f"Load factor, {PERMANENT_LABELS[kind]}"),
        least.term(f"γ_{name or kind}", f"Least load factor, {PERMANENT_LABELS[kind]}"),
    )


def analysed_load(
    kind: str, effects: Sequence[Floats], quantities: Sequence[Quantity], factors: tuple[Term, ...], source: str
) -> PermanentLoad:
    """One whose effects come from a model of the structure, and so have no formula."""
    load = dict([*PERMANENT_LABELS.items(), ("EV", "earth's weight"), ("EH", "earth's greatest side pressure")])[kind]
    terms = (
        given(values, f"{quantity.symbol}_{kind}", f"{quantity.label.capitalize()} from {load}", quantity.unit, source)
        for values, quantity in zip(effects, quantities, strict=True)
    )
    return PermanentLoad(kind, tuple(terms), factors)


def with_condition(resistance: Term, options: Options, profile: Profile, shear: bool = False) -> Term:
    """MBE Eq. 6A.4.2.1-2 and -3. Shear takes no system factor, and LFR takes neither."""
    if options.method == "LFR":
        return resistance
    if profile.lrfr.condition_factor:
        condition = profile.lrfr.condition_factor.term("φ_c", "Condition factor")
    else:
        condition = given(options.condition_factor, "φ_c", "Condition factor", source="MBE Table 6A.4.2.3-1")
    system = given(options.system_factor, "φ_s", "System factor", source="MBE Table 6A.4.2.4-1")
    return maximum(condition if shear else condition * system, LEAST_CONDITION_PRODUCT) * resistance
