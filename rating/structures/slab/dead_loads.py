"""What a slab weighs and carries."""

from collections.abc import Iterator
from dataclasses import dataclass

from rating.provisions.factors import PermanentKind
from rating.structures.slab.structure import Slab
from rating.working.terms import Term, given, number


@dataclass(frozen=True, eq=False)
class DeadLoad:
    """On a band along the whole slab: a pressure, or for a curb or a rail its weight a foot."""

    kind: PermanentKind
    intensity: Term
    y_ft: float
    """Of the band's middle."""
    width_ft: float
    is_pressure: bool = False


def own_weight(slab: Slab) -> DeadLoad:
    pressure = _concrete_kcf(slab) * given(slab.thickness_in, "h", "Slab thickness", "in.") / 12
    return DeadLoad("DC", pressure.named("q_slab", "Slab", "ksf"), 0.0, slab.width_ft, is_pressure=True)


def edge_loads(slab: Slab, side: str) -> Iterator[DeadLoad]:
    """The curb, then the line loads."""
    edge, tag = slab.edges[side], side[0].upper()

    def y_ft(inset_in: float) -> float:
        return (slab.width_ft / 2 - inset_in / 12) * (1 if side == "left" else -1)

    curb = _concrete_kcf(slab) * edge.curb_width_in * edge.curb_height_in / 144
    curb = curb.named(f"w_curb,{tag}", f"Curb, {side}: unit weight × width × height", "kip/ft")
    yield DeadLoad("DC", curb, y_ft(edge.curb_width_in / 2), edge.curb_width_in / 12)
    for ordinal, load in enumerate(edge.dead_loads, 1):
        line = given(load.load_klf, f"w_{ordinal},{tag}", f"Line load, {side}: {load.name}", "kip/ft")
        yield DeadLoad(load.load_kind, line, y_ft(edge.inset_in(load)), 0.0)


def surfacing(slab: Slab) -> Iterator[DeadLoad]:
    for ordinal, layer in enumerate(slab.surfacing, 1):
        pressure = (number(layer.unit_weight_kcf) * layer.thickness_in / 12).named(
            f"q_{ordinal}", f"Surfacing layer {ordinal}: unit weight × thickness", "ksf"
        )
        yield DeadLoad(layer.load_kind, pressure, sum(slab.curb_faces_ft) / 2, slab.roadway_ft, is_pressure=True)


def _concrete_kcf(slab: Slab) -> Term:
    return given(slab.concrete_unit_weight_kcf, "w_c", "Unit weight of concrete", "kcf")
