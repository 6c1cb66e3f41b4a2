"""Equivalent strips: the width of slab that carries a lane, and the dead load on it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from rating.load_cases import LoadCase
from rating.provisions.factors import PERMANENT_LABELS, PermanentKind
from rating.provisions.traffic import LANE_LOAD_WIDTH_FT, design_lanes
from rating.structures.slab.dead_loads import edge_loads, own_weight, surfacing
from rating.structures.slab.schema import SlabBridge
from rating.structures.slab.structure import Slab
from rating.working.terms import Term, apply, given, minimum, sqrt, total, unconfirmed

_STRIP_ARTICLE = "LRFD 4.6.2.3"
_EDGE_ARTICLE = unconfirmed("LRFD 4.6.2.1.4b")
_GREATEST_SKEW_DEG = 60  # the limit that LRFD sets on the same reduction for girders


@dataclass(frozen=True, eq=False)
class Strip:
    member: str
    side: str
    width_ft: Term
    dead_ksf: dict[PermanentKind, Term]
    carries: Callable[[LoadCase], bool]
    axle_share: float = 1.0
    lane_share: Term | None = None

    def per_foot(self, axles: Term, lane: Term | None) -> Term:
        """One lane's effect, as an effect on one foot of this strip."""
        effect = axles if self.axle_share == 1 else self.axle_share * axles
        if lane is not None:
            effect = effect + (lane if self.lane_share is None else self.lane_share * lane)
        return effect / self.width_ft


def one_lane_width_in(span_ft: Term, width_ft: Term) -> Term:
    width = 10 + 5 * sqrt(minimum(span_ft, 60) * minimum(width_ft, 30))
    return width.named("E_1", "Strip for one loaded lane", "in.", _STRIP_ARTICLE)


def multiple_lane_width_in(span_ft: Term, width_ft: Term, lanes: Term) -> Term:
    width = minimum(84 + 1.44 * sqrt(minimum(span_ft, 60) * minimum(width_ft, 60)), 12 * width_ft / lanes)
    return width.named("E_2", "Strip for two or more loaded lanes", "in.", _STRIP_ARTICLE)


def lfr_lane_width_ft(span_ft: Term) -> Term:
    wheel_line = minimum(4 + 0.06 * span_ft, 7)
    return (2 * wheel_line).named("E", "Strip for one lane: two wheel lines", "ft", unconfirmed("Std 3.24.3.2"))


def edge_width_ft(curb_ft: Term, interior_ft: Term) -> Term:
    width = minimum(curb_ft + 1 + interior_ft / 4, interior_ft / 2, 6)
    return width.named("E_e", "Edge strip", "ft", _EDGE_ARTICLE)


def skew_factor(slab: Slab) -> Term:
    """Multiplies the live-load moment, not the strip's width."""
    skew = minimum(given(abs(slab.skew_deg), "θ", "Skew", "degrees"), _GREATEST_SKEW_DEG)
    return minimum(1.05 - 0.25 * apply("tan", skew), 1).named("r", "Skew reduction of moment", "", _STRIP_ARTICLE)


def lane_widths_in(bridge: SlabBridge) -> list[Term]:
    """The LRFR strip for one lane and, if more can be loaded, for more."""
    slab = bridge.structure
    lanes = design_lanes(slab.roadway_ft)
    widths = [one_lane_width_in(_shortest_span_ft(slab), _width_ft(slab))]
    if float(lanes) > 1 and bridge.rating.loaded_lanes != 1:
        widths.append(multiple_lane_width_in(_shortest_span_ft(slab), _width_ft(slab), lanes))
    return widths


def strips(bridge: SlabBridge) -> Iterator[Strip]:
    slab = bridge.structure
    if bridge.rating.method == "LFR":
        yield _interior(slab, _on_the_slab(slab, lfr_lane_width_ft(_shortest_span_ft(slab))), lambda _: True)
        return
    widths_in = lane_widths_in(bridge)
    governing_in = minimum(*widths_in) if len(widths_in) > 1 else widths_in[0]
    governing_ft = (governing_in / 12).named("E", "Strip that carries one lane", "ft", _STRIP_ARTICLE)
    alone_ft = (1.2 * widths_in[0] / 12).named(
        "E", "Strip for a special permit: one lane, without multiple presence", "ft", "MBE Table 6A.4.5.4.2a-1"
    )
    one_lane_ft = (widths_in[0] / 12).named("E", "Interior strip for one lane", "ft", _STRIP_ARTICLE)
    yield _interior(slab, _on_the_slab(slab, governing_ft), _in_traffic)
    yield _interior(slab, _on_the_slab(slab, alone_ft), _special_permit)
    if bridge.rating.rate_edge_strip:
        # An edge strip's wheel line has no presence factor to take out, so a special permit does not widen it.
        yield from _edges(slab, governing_ft, _in_traffic)
        yield from _edges(slab, one_lane_ft, _special_permit)


def _on_the_slab(slab: Slab, width_ft: Term) -> Term:
    """On a long, narrow slab the formulas give more width than there is."""
    if float(width_ft) <= slab.width_ft:
        return width_ft
    return minimum(width_ft, _width_ft(slab)).named("E", "Strip, held to the width of the slab", "ft", "statics")


def _in_traffic(case: LoadCase) -> bool:
    return not case.special_permit


def _special_permit(case: LoadCase) -> bool:
    return case.special_permit


def _interior(slab: Slab, width_ft: Term, carries: Callable[[LoadCase], bool]) -> Strip:
    dead_ksf = _dead_ksf(slab, slab.edges, _width_ft(slab), surfaced_share=None)
    return Strip("interior_strip", "", width_ft, dead_ksf, carries)


def _edges(slab: Slab, interior_ft: Term, carries: Callable[[LoadCase], bool]) -> Iterator[Strip]:
    for side, edge in slab.edges.items():
        curb_ft = given(edge.curb_width_in / 12, "b_curb", f"Width of the {side} curb", "ft")
        width_ft = edge_width_ft(curb_ft, interior_ft)
        trafficked_ft = (width_ft - curb_ft).named("t", "Part of the edge strip under traffic", "ft", _EDGE_ARTICLE)
        if float(trafficked_ft) > 0:
            dead_ksf = _dead_ksf(slab, [side], width_ft, trafficked_ft / width_ft)
            lane_share = trafficked_ft / LANE_LOAD_WIDTH_FT
            yield Strip("edge_strip", f"{side} edge", width_ft, dead_ksf, carries, 0.5, lane_share)


def _dead_ksf(
    slab: Slab, sides: Iterable[str], spread_ft: Term, surfaced_share: Term | None
) -> dict[PermanentKind, Term]:
    """Pressures on a strip, over whose `spread_ft` the curbs and rails of these edges are shared."""
    pressures: dict[PermanentKind, list[Term]] = {"DC": [own_weight(slab).intensity], "DW": [], "DWm": []}
    lines = [load for side in sides for load in edge_loads(slab, side)]
    for kind, parts in pressures.items():
        if loads := [load.intensity for load in lines if load.kind == kind]:
            parts.append(total(loads) / spread_ft)
    for layer in surfacing(slab):
        pressures[layer.kind].append(layer.intensity * surfaced_share if surfaced_share else layer.intensity)
    return {
        kind: total(parts).named(f"q_{kind}", f"Dead load, {PERMANENT_LABELS[kind]}", "ksf")
        for kind, parts in pressures.items()
        if parts
    }


def _shortest_span_ft(slab: Slab) -> Term:
    return given(min(slab.spans_ft), "L", "Span" if len(slab.spans_ft) == 1 else "Shortest span", "ft")


def _width_ft(slab: Slab) -> Term:
    return given(slab.width_ft, "W", "Width of the slab", "ft")
