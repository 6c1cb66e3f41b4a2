"""Where a culvert lies at the edge of what ring compression can show."""

from collections.abc import Iterator

from rating.formatting import listing
from rating.load_cases import load_cases
from rating.profiles.schema import Profile
from rating.provisions import fill
from rating.records.result import RatingWarning
from rating.structures.metal_culvert.cover import cover
from rating.structures.metal_culvert.schema import Culvert, CulvertBridge
from rating.structures.metal_culvert.wall import effective_span_ft
from rating.structures.metal_culvert.wheels import takes_lane_load

NOT_RATED = (
    "Perforations, cracked seams, missing bolts, lost backfill and scour are not modelled.",
    "Footings, headwalls and an arch's base connection.",
)
UNCONFIRMED = (
    "Cover factors (NCSPA Data Sheet 19)",
    "The limits of the method: a span of 26 ft, and a rise of 0.3 of an arch's span",
)


def live_load_negligible(culvert: Culvert) -> bool:
    return fill.live_load_negligible(culvert.fill_ft, culvert.overall_width_ft)


def warnings(bridge: CulvertBridge, profile: Profile) -> Iterator[RatingWarning]:
    found = cover(bridge.structure)
    if not found.sufficient:
        yield RatingWarning(
            code="minimum_cover_not_met",
            message=f"The cover is {float(found.available_ft):.2f} ft where {float(found.required_ft):.2f} ft is "
            "required. Ring compression ignores the bending by which a shallow crown fails, so the thrust ratings "
            "alone do not show this culvert safe.",
            needs_acceptance=True,
        )
    for code, message in (*_structure(bridge), *_options(bridge, profile)):
        yield RatingWarning(code=code, message=message)


def _structure(bridge: CulvertBridge) -> Iterator[tuple[str, str]]:
    culvert = bridge.structure
    if culvert.deflection_pct > 5:
        ask = "" if culvert.top_radius_ft else " Measure the crown's radius and give it as top_radius_ft."
        yield (
            "deflection_over_5_pct",
            f"The crown has deflected {culvert.deflection_pct:g} %. At 17 % no buckling resistance is left, and "
            f"reversed curvature is outside the method.{ask}",
        )
    if culvert.shape == "arch" and culvert.height_ft < 0.3 * culvert.span_ft:
        yield "flat_arch", "The rise is under 0.3 of the span: the arch is too flat for ring compression."
    if live_load_negligible(culvert):
        yield (
            "live_load_negligible",
            "The fill is deeper than 8 ft and than the culvert is wide, so the specification lets live load be "
            "neglected. Rating factors swing widely there; the share of capacity that earth takes says more.",
        )
    if bridge.rating.method == "LFR" and culvert.fill_ft < 2:
        yield "lfr_shallow_fill", "Under 2 ft of fill the LFR wheel patch is below its range, and very conservative."
    if abs(culvert.skew_deg) > 45:
        yield "skew_over_45", "Traffic is taken along the span. For a barrel nearly along the road that does not hold."
    if float(effective_span_ft(culvert)) > 26:
        yield (
            "effective_span_over_26_ft",
            "The crown is as flat as that of a long span, which this method does not cover.",
        )
    if culvert.shape == "round" and culvert.height_ft < 0.95 * culvert.span_ft and not culvert.deflection_pct:
        yield (
            "round_pipe_flattened",
            "The rise of this round pipe is well under its span. If it has sagged, give its deflection.",
        )
    idle = {
        "corner_radius_in": culvert.corner_radius_in and culvert.shape != "pipe_arch",
        "bolts_per_ft": culvert.bolts_per_ft != 4 and culvert.corrugation != "6x2",
        "bolt_material": culvert.bolt_material != "steel" and culvert.seam_kind != "bolted",
    }
    for key in filter(idle.get, idle):
        yield "value_not_used", f"{key} does not apply to this shape or product, and changes nothing."
    maker = [key for key in ("wall_area_in2", "gyration_radius_in", "seam_strength_klf") if getattr(culvert, key)]
    if maker:
        yield "makers_values", f"The maker's {listing(maker)} stand in place of the specification's tables."


def _options(bridge: CulvertBridge, profile: Profile) -> Iterator[tuple[str, str]]:
    options = bridge.rating
    if options.loss_model == "scaled":
        yield (
            "scaled_loss_model",
            "The scaled loss model shrinks the radius of gyration, which corrosion does not, and overstates a thinned "
            "seam. Use it only to reproduce a rating that was made so.",
        )
    if options.earth_load_modifier < 1 and options.method == "LRFR":
        yield "earth_load_modifier_below_one", "An earth load modifier below 1.0 raises the rating."
    if options.earth_load_factor is not None:
        yield "earth_load_factor_override", f"The earth load factor was set to {options.earth_load_factor:g}."
    if options.lane_load != "none" and not any(
        takes_lane_load(bridge, case) for case in load_cases(bridge, profile, True)
    ):
        yield "option_not_used", "rating.lane_load changes nothing here: no rated vehicle has a lane load."
