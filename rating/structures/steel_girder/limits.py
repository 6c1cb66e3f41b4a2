"""Where a steel girder bridge lies at the edge of the method, and what the rating leaves out."""

from collections.abc import Iterator, Sequence

import numpy as np

from analysis.arrays import Flags
from rating.bridge_file.problems import Problem, refuse_if_any
from rating.formatting import listing
from rating.girders.limits import formula_ranges, partial_rating
from rating.records.result import RatingWarning
from rating.structures.steel_girder.ends.checks import EndCheck
from rating.structures.steel_girder.ends.limits import end_warnings, ends_without_bearings
from rating.structures.steel_girder.materials import Materials
from rating.structures.steel_girder.schema import SteelBridge
from rating.structures.steel_girder.span.checks import SpanChecks
from rating.structures.steel_girder.span.lrfr_flexure import MOST_SLENDER_WEB
from rating.structures.steel_girder.span.plates import WEB
from rating.warnings import warning

_MOST_SLENDER_FLANGE = 12
_DEEPEST_PLASTIC_AXIS = 0.42


def refuse_hybrids_in_lfr(materials: Materials) -> None:
    sections = materials.bridge.structure.sections if materials.bridge.rating.method == "LFR" else {}
    message = "A hybrid girder is rated by LRFR only. Rate by LRFR, or give the flanges the web's strength."
    refuse_if_any(
        Problem(("structure", "sections", name, "web_fy_ksi"), message)
        for name, section in sections.items()
        if (strengths_ksi := materials.yield_ksi(section.built))[1] < strengths_ksi[0]
    )


def warnings(materials: Materials, spans: Sequence[SpanChecks], ends: Sequence[EndCheck]) -> Iterator[RatingWarning]:
    bridge, structure = materials.bridge, materials.bridge.structure
    yield from end_warnings(materials, ends)
    yield from ends_without_bearings(bridge)
    yield from partial_rating(
        structure, bridge.rating, bridge.rated_girders, [each.girder for each in bridge.section_loss]
    )
    each_span = np.arange(len(structure.spans_ft))
    yield from formula_ranges(structure, bridge.rating, [each.girder.reach(each_span, each_span + 1) for each in spans])
    found: dict[tuple[str, str], list[str]] = {}
    for span in spans:
        for code, message, places in _sections(span):
            if places.any():
                found.setdefault((code, message), []).append(
                    f"{span.girder.title} at {span.girder.places.stations_ft[places][0]:.4g} ft"
                )
    yield from (warning(code, message.format("; ".join(places))) for (code, message), places in found.items())
    if len(structure.spans_ft) > 1 and not structure.braces_ft:
        message = "No braces are given, so the bottom flange at each pier is unbraced over a whole span."
        yield warning("no_braces", f"{message} Enter the cross-frames.")
    if structure.deck is None and "top_flange_braced" not in structure.model_fields_set:
        message = "No concrete deck is described, yet the top flange is taken as held along its length."
        yield warning("bracing_assumed", f"{message} A timber or steel deck may not hold it: say which is so.")
    if structure.deck is None and not structure.dead_loads:
        yield warning("deck_without_weight", "There is no deck and no dead load. Enter the deck's weight.", True)
    used = {stretch.section for line in structure.girder_lines for stretch in structure.stretches(line)}
    if unused := [name for name in structure.sections if name not in used]:
        yield warning("section_not_used", f"No segment has the section {listing(unused, 'or')}.")


def _sections(span: SpanChecks) -> Iterator[tuple[str, str, Flags]]:
    plates, sagging = span.girder.places.plates, span.moments[0].section
    yield (
        "slender_web",
        f"D/tw exceeds {MOST_SLENDER_WEB}, the limit of a web without longitudinal stiffeners ({{}}).",
        plates.web_depth_in > MOST_SLENDER_WEB * plates.web_thickness_in,
    )
    flanges = plates.steel[1::3]
    covered_in2 = flanges.areas + plates.steel[::5].areas
    yield (
        "slender_flange",
        f"A flange's bf/2tf exceeds {_MOST_SLENDER_FLANGE}, the limit of the formulas for its buckling ({{}}).",
        np.asarray((flanges.width**2 > 2 * _MOST_SLENDER_FLANGE * covered_in2).any(axis=0)),
    )
    yield (
        "not_ductile",
        f"Dp exceeds {_DEEPEST_PLASTIC_AXIS} Dt, so the deck may crush before the steel has yielded through ({{}}).",
        sagging.composite
        & ~span.girder.at_piers
        & (sagging.plastic_depth_in.value > _DEEPEST_PLASTIC_AXIS * sagging.total_depth_in.value),
    )
    web = plates.steel[WEB]
    yield (
        "thin_web_band",
        "A band of the web has lost more than half its thickness, and its own buckling is not checked ({}).",
        (web.height > 0).all(axis=0) & (web.width[0] < web.width[1] / 2),
    )


def not_rated(bridge: SteelBridge) -> Iterator[str]:
    yield "Fatigue, at the ends of cover plates above all."
    yield "Splices, shear connectors, cross-frames and the stiffeners between bearings."
    yield "Lateral bending of the flanges. Moment is not redistributed."
    if bridge.rating.method == "LFR":
        yield "Bend-buckling of the web."
    yield "The deck, pedestrian load, the bearings themselves and the substructure."
