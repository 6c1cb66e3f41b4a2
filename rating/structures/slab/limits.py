"""Where a slab lies at the edge of what either analysis can show, and what both leave out."""

from collections.abc import Iterator

from rating.provisions import concrete
from rating.provisions.traffic import design_lanes
from rating.records.result import RatingWarning
from rating.remaining import losses_without_amount
from rating.structures.slab.schema import SlabBridge
from rating.structures.slab.sections import SlabSections
from rating.structures.slab.strip_checks import flexure_stations_ft
from rating.structures.slab.strips import strips


def warnings(sections: SlabSections) -> Iterator[RatingWarning]:
    slab, lfr = sections.bridge.structure, sections.bridge.rating.method == "LFR"
    if abs(slab.skew_deg) > 45:
        yield RatingWarning(
            code="skew_over_45",
            message="The skew is over 45 degrees, beyond every bridge on which the method was studied. "
            "Shear at the obtuse corners may govern.",
        )
    if sum(layer.thickness_in for layer in slab.surfacing) >= 24:
        yield RatingWarning(
            code="deep_fill_on_slab",
            message="The slab carries 2 ft or more of fill. The spreading of wheels through it is ignored, which is "
            "on the safe side; a culvert method may suit better.",
        )
    yield from losses_without_amount(sections.bridge.section_loss)
    for side, edge in slab.edges.items():
        if edge.curb_width_in and "curb_height_in" not in edge.model_fields_set:
            message = f"The {side} curb has a width but no height, so it weighs nothing."
            yield RatingWarning(code="curb_without_height", message=message)
    share_ft = slab.width_ft / float(design_lanes(slab.roadway_ft))
    strip_ft, stations_ft = float(next(strips(sections.bridge)).width_ft), flexure_stations_ft(sections.bridge)
    if lfr and sections.bridge.tension_on_top_by_strips and strip_ft > share_ft:
        yield RatingWarning(
            code="lfr_strips_overlap",
            message=f"The LFR strip is {strip_ft:.2f} ft a lane, but with every lane loaded the slab "
            f"has {share_ft:.2f} ft for each. The rating may be too high in that ratio; LRFR has no such gap.",
        )
    for top in slab.tension_on_top:
        section = sections.at(stations_ft, top)
        if lfr:
            heavy = concrete.with_ductile_steel(section).steel_in2.value < section.steel_in2.value
            effect = "exceed 75 % of the balanced area, and the excess is not counted"
        else:
            heavy = concrete.flexure(section).bar_stress_ksi.value < section.fy_ksi.value
            effect = "do not yield before the concrete crushes, and count at their stress by strain compatibility"
        if heavy.any():
            yield RatingWarning(
                code="over_reinforced",
                message=f"At {stations_ft[heavy][0]:.2f} ft the {'top' if top else 'bottom'} bars {effect}. "
                "Failure would be brittle. Check the bars and the strengths.",
            )


def not_rated(bridge: SlabBridge) -> Iterator[str]:
    if not bridge.rating.rate_shear:
        yield "Shear, except under permit vehicles: the MBE takes slabs designed to AASHTO as adequate in shear."
    if bridge.tension_on_top_by_strips or bridge.rating.rate_shear:
        yield from _edges_not_rated(bridge)
    if not bridge.in_all_directions:
        yield "Transverse bending and twisting."
    yield "Pedestrian load, bearings and the substructure."


def _edges_not_rated(bridge: SlabBridge) -> Iterator[str]:
    if bridge.rating.method == "LFR":
        yield "The edge strips, which LFR does not define."
    elif not bridge.rating.rate_edge_strip:
        yield "The edge strips, by the engineer's choice."
    else:
        for side in bridge.structure.edges:
            if not any(strip.side.startswith(side) for strip in strips(bridge)):
                yield f"The {side} edge strip, which lies wholly under its curb or sidewalk."
