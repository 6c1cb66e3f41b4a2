"""Where a slab lies at the edge of what a plate model can show."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from analysis.beam import Beam
from rating.bridge_file.problems import InputError, problem
from rating.formatting import words
from rating.load_cases import LoadCase
from rating.records.result import RatingWarning
from rating.structures.slab.plate.lanes import Roadway
from rating.structures.slab.plate.meshing import mesh_of
from rating.structures.slab.plate.refinement import SETTLED, Trials
from rating.structures.slab.schema import SlabBridge
from rating.structures.slab.sections import SlabSections
from rating.structures.slab.strip_checks import weak_near_ends_ft
from rating.structures.slab.structure import GREATEST_PLATE_SKEW_DEG

_MOST_UNKNOWNS, _MOST_FACTOR_MB = 200_000, 1000
UNCONFIRMED = (
    "Number of lanes, and the places of wheels across the roadway (MBE 6A.2.3.2)",
    "Least transverse steel (LRFD 5.14.4.1)",
)


def refuse_if_too_large(bridge: SlabBridge, roadway: Roadway) -> None:
    mesh = mesh_of(bridge, roadway)
    factor_mb = 2 * 8 * mesh.unknowns * 3 * mesh.across.nodes / 1e6  # two square blocks for each line
    if mesh.unknowns > _MOST_UNKNOWNS or factor_mb > _MOST_FACTOR_MB:
        size = f"The plate would have {mesh.unknowns:,} unknowns and take {factor_mb:,.0f} MB"
        limits = f"the limits are {_MOST_UNKNOWNS:,} and {_MOST_FACTOR_MB:,} MB"
        mend = "Give strip, or rate each part between joints by itself."
        raise InputError([problem("rating.analysis", f"{size}; {limits}. {mend}")])


def least_transverse_pct(span_ft: float) -> float:
    """Of the main bottom steel (LRFD 5.14.4.1)."""
    return min(50, 100 / math.sqrt(span_ft))


def warnings(
    bars: SlabSections, roadway: Roadway, cases: Sequence[LoadCase], trials: Trials
) -> Iterator[RatingWarning]:
    said = {
        "plate_skew_over_20": _skew(bars.bridge),
        "transverse_steel": _transverse_steel(bars),
        "obtuse_corners": _obtuse_corners(bars),
        "lanes_left_out": _lanes_left_out(roadway),
        "weak_near_support": _weak_near_support(bars),
        "permit_by_refined_analysis": _permits(cases),
    }
    yield from (RatingWarning(code=code, message=message) for code, message in said.items() if message)
    yield from _convergence(bars.bridge, trials)


def not_rated(bridge: SlabBridge) -> Iterator[str]:
    yield "The plate within its thickness of an end support."
    if bridge.in_all_directions:
        yield "The top face in any direction but along traffic."


def _skew(bridge: SlabBridge) -> str:
    if not bridge.structure.too_skewed_for_a_plate:
        return ""
    said = (
        f"The skew is over {GREATEST_PLATE_SKEW_DEG} degrees, so the plate's rows on the longitudinal moment alone "
        "overstate capacity, and cannot lift a posting. "
    )
    if not bridge.in_all_directions:
        return (
            f"{said}The strips are rated beside them, and the lower governs. To have the plate decide, enter the "
            "transverse bars and rate in all directions."
        )
    hogging = ", and so do the strips in hogging, which it does not cover" * bool(bridge.tension_on_top_by_strips)
    return f"{said}The check in all directions counts beside them{hogging}."


def _convergence(bridge: SlabBridge, trials: Trials) -> Iterator[RatingWarning]:
    """A factor that is still falling may be too high. Unless strips stand behind it, a reviewer must accept that."""
    unsettled = [
        (
            change < 0 and (state.in_all_directions or state.top not in bridge.tension_on_top_by_strips),
            change,
            state,
            case,
        )
        for (state, case), change in trials.last_changes.items()
        if abs(change) > SETTLED
    ]
    if unsettled:
        may_be_too_high, change, state, case = max(unsettled, key=lambda entry: (entry[0], abs(entry[1])))
        yield RatingWarning(
            code="mesh_not_converged",
            message=f"Halving the elements {'raises' if change > 0 else 'lowers'} the factor of {case.vehicle.name} in "
            f"{words(state.name)} by {100 * abs(change):.1f} %, which is over {100 * SETTLED:g} %.",
            needs_acceptance=may_be_too_high,
        )


def _transverse_steel(bars: SlabSections) -> str:
    slab, relies = bars.bridge.structure, "The plate relies on them to spread the wheels"
    if not slab.cross_bars:
        return f"The transverse bottom bars are not given. {relies} (LRFD 5.14.4.1)."
    for start_ft, span_ft in zip(Beam(slab.spans_ft).supports_ft, slab.spans_ft, strict=False):
        stations_ft = start_ft + span_ft * np.linspace(0.25, 0.75, 11)
        main_in2 = bars.at(stations_ft, top=False, as_built=True).steel_in2.value
        cross_in2 = bars.at(stations_ft, top=False, direction="transverse").steel_in2.value
        cross_in2 = cross_in2 + bars.at(stations_ft, top=False, direction="skew").steel_in2.value
        share_pct = 100 * cross_in2 / np.maximum(main_in2, 1e-9)
        if share_pct.min() < least_transverse_pct(span_ft):
            return (
                f"At {stations_ft[share_pct.argmin()]:.2f} ft the transverse bars are {share_pct.min():.1f} % of the "
                f"main bars, under the {least_transverse_pct(span_ft):.1f} % of LRFD 5.14.4.1. {relies}."
            )
    return ""


def _obtuse_corners(bars: SlabSections) -> str:
    slab = bars.bridge.structure
    if not (slab.too_skewed_for_a_plate or (slab.skew_deg and bars.bridge.in_all_directions)):
        return ""
    ends_ft, top = np.array(slab.plate_range_ft), [layer for layer in slab.bars if layer.face == "top"]
    if np.any([layer.covers(ends_ft, slab.length_ft) for layer in top], axis=0).all():
        return ""
    return "A skewed slab hogs at its obtuse corners, and this one has no top bars there. Look for cracks in the top."


def _lanes_left_out(roadway: Roadway) -> str:
    if roadway.trucks == roadway.lanes:
        return ""
    return (
        f"The roadway has {roadway.lanes} lanes, but the gap between trucks and the stripes leave room for "
        f"{roadway.trucks} abreast. No more were rated."
    )


def _weak_near_support(bars: SlabSections) -> str:
    if not len(stations_ft := weak_near_ends_ft(bars)):
        return ""
    return (
        f"The bottom bars are less at {stations_ft[0]:.2f} ft than at the nearest section that the plate rates, one "
        "thickness from the support. The strips rate them there."
    )


def _permits(cases: Sequence[LoadCase]) -> str:
    if not any(case.level == "permit" and case.vehicle.permit_type != "escorted" for case in cases):
        return ""
    return (
        "Permit vehicles take the factors of the strip method. For a refined analysis, MBE 6A.4.5.4.2c (unconfirmed) "
        "adds 0.10 to a routine permit's factor, and sets a legal truck beside a special permit. Neither was applied."
    )
