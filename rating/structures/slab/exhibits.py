"""A slab in words, tables and plots. The plate's own are imported only for a plate."""

from collections.abc import Iterator

from rating.exhibits import table
from rating.formatting import feet_and_inches, listing, words
from rating.pipeline import Evaluation
from rating.records.report import Figure, Plan, Refinement, Table
from rating.records.result import Finding
from rating.structure_type import Variant
from rating.structures.slab.schema import SlabBridge
from rating.structures.slab.strips import lane_widths_in, skew_factor, strips
from rating.structures.slab.structure import GREATEST_PLATE_SKEW_DEG


def describe(bridge: SlabBridge) -> str:
    slab = bridge.structure
    spans = listing(map(feet_and_inches, slab.spans_ft))
    layout = f"a simple span of {spans}" if len(slab.spans_ft) == 1 else f"continuous spans of {spans}"
    skew = f"skewed {abs(slab.skew_deg):g} degrees" if slab.skew_deg else "square"
    worst_pct = max((loss.bar_area_loss_pct for loss in bridge.section_loss), default=0)
    loss = f"The bars have lost up to {worst_pct:g} % of their area." if worst_pct else "No section loss is recorded."
    way = "as an elastic plate" if bridge.rating.analysis == "plate" else "by equivalent strips"
    return (
        f"A solid reinforced concrete slab {slab.thickness_in:g} in. thick and {feet_and_inches(slab.width_ft)} wide, "
        f"on {layout}, {skew}. {loss} Rated {way}."
    )


def refinement(bridge: SlabBridge) -> Refinement | None:
    if bridge.rating.analysis != "strip":
        return None
    message = "A plate analysis spreads the wheels as the slab does, and often rates 20 to 40 % higher than strips."
    if bridge.structure.too_skewed_for_a_plate and not bridge.rating.rate_skew_flexure:
        message = (
            f"Above {GREATEST_PLATE_SKEW_DEG} degrees of skew, a plate analysis can lift this restriction only with "
            "its check in all directions. For that, edit the bridge: enter the transverse bars, and turn the check on."
        )
    return Refinement(analysis="plate", message=message)


def variants(evaluation: Evaluation[SlabBridge]) -> Iterator[Variant[SlabBridge]]:
    bridge = evaluation.bridge
    if bridge.rating.analysis == "plate" and False not in bridge.tension_on_top_by_strips:
        by_strips = bridge.model_copy(update={"rating": bridge.rating.model_copy(update={"analysis": "strip"})})
        yield Variant("By strips", "The same bridge by the strip method, for comparison.", by_strips)


def findings(evaluation: Evaluation[SlabBridge]) -> Iterator[Finding]:
    if evaluation.bridge.rating.analysis == "plate":
        from rating.structures.slab.plate.exhibits import convergence_finding

        yield convergence_finding(evaluation)


def figures(evaluation: Evaluation[SlabBridge]) -> Iterator[Figure]:
    if evaluation.bridge.rating.analysis == "plate":
        from rating.structures.slab.plate.exhibits import figures

        yield from figures(evaluation)


def plans(evaluation: Evaluation[SlabBridge]) -> Iterator[Plan]:
    if evaluation.bridge.rating.analysis == "plate":
        from rating.structures.slab.plate.plans import plans

        yield from plans(evaluation)


def tables(evaluation: Evaluation[SlabBridge]) -> Iterator[Table]:
    if evaluation.bridge.rating.analysis == "plate":
        from rating.structures.slab.plate.exhibits import convergence_table

        yield convergence_table(evaluation)
    if any(row.member != "slab" for row in evaluation.rows):
        yield _strips_table(evaluation)


def _strips_table(evaluation: Evaluation[SlabBridge]) -> Table:
    bridge = evaluation.bridge
    caption = "Dead loads are unfactored."
    if bridge.rating.method == "LRFR":
        widths = [f"E{lanes} = {float(width):.1f} in." for lanes, width in enumerate(lane_widths_in(bridge), 1)]
        caption = f"{', '.join(widths)}, skew factor r = {float(skew_factor(bridge.structure)):.3f}. {caption}"
    rows: list[list[str | float]] = []
    for strip in strips(bridge):
        if carried := [case for case in evaluation.cases if strip.carries(case)]:
            name = [words(strip.member).capitalize(), strip.side, "special permits" * carried[0].special_permit]
            surfacing_ksf = sum(float(load) for kind, load in strip.dead_ksf.items() if kind != "DC")
            rows.append(
                [", ".join(filter(None, name)), float(strip.width_ft), float(strip.dead_ksf["DC"]), surfacing_ksf]
            )
    return table("Strips", caption, {"Strip": None, "Width, ft": 2, "DC, ksf": 4, "DW, ksf": 4}, rows)
