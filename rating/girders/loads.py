"""The permanent loads on one girder, item by item."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from analysis.arrays import Floats, Indices
from analysis.influence import InfluenceLines
from rating.girders.schema import GirderStructure
from rating.provisions.factors import PermanentKind

Stage: TypeAlias = Literal["DC1", "DC2", "DW", "DWm"]
"""DC1 acts on the bare girder and the others on the composite one. DWm is surfacing that was measured in the field."""

STAGE_KINDS: dict[Stage, PermanentKind] = {"DC1": "DC", "DC2": "DC", "DW": "DW", "DWm": "DWm"}
STAGE_LABELS: dict[Stage, str] = {
    "DC1": "the girder, deck and other load on the bare girder",
    "DC2": "barriers and other later structure",
    "DW": "surfacing and utilities",
    "DWm": "field-measured surfacing",
}
_STAGES: dict[str, Stage] = {"dc1": "DC1", "dc2": "DC2", "dw": "DW"}


@dataclass(frozen=True)
class Item:
    """Line loads between edges, or one point load at each of some stations."""

    name: str
    stage: Stage
    loads_klf: tuple[float, ...] = ()
    edges_ft: tuple[float, ...] = ()
    load_kip: float = 0.0
    at_ft: tuple[float, ...] = ()


def shared_items(structure: GirderStructure, girder: int) -> Iterator[Item]:
    """All but the girder's own weight and its haunch."""
    count, whole_ft = structure.girder_count, (0.0, structure.length_ft)
    if deck := structure.deck:
        width_ft = structure.width_ft / count if deck.share == "equal" else structure.tributary_ft(girder)
        yield Item("Deck", "DC1", (deck.concrete_unit_weight_kcf * deck.thickness_in / 12 * width_ft,), whole_ft)
    for load in structure.dead_loads:
        sharing = load.girders or range(1, count + 1)
        if girder not in sharing:
            continue
        if load.load_kip:
            at_ft = tuple(min(station_ft, structure.length_ft) for station_ft in load.at_ft)
            yield Item(load.name, _STAGES[load.kind], load_kip=load.load_kip / len(sharing), at_ft=at_ft)
        else:
            load_klf = load.load_klf or (load.load_ksf or 0.0) * structure.roadway_width_ft
            yield Item(load.name, _STAGES[load.kind], (load_klf / len(sharing),), whole_ft)
    for ordinal, layer in enumerate(structure.surfacing, 1):
        load_klf = layer.weight_ksf * (layer.width_ft or structure.roadway_width_ft) / count
        yield Item(f"Surfacing{f' {ordinal}' * (len(structure.surfacing) > 1)}", layer.load_kind, (load_klf,), whole_ft)


def effect_of(items: Sequence[Item], lines: InfluenceLines, sides: Indices | None = None) -> Floats:
    """`sides` says for each line whether its section lies just before (-1) or after (1) a load on its station."""
    effect = np.zeros(len(lines))
    for item in items:
        if item.at_ft:
            at_ft = np.broadcast_to(item.at_ft, (len(lines), len(item.at_ft)))
            ordinates = lines.ordinates(at_ft) if sides is None else lines.ordinates_beside(at_ft, -sides)
            effect += item.load_kip * ordinates.sum(axis=1)
    spread = [item for item in items if len(item.loads_klf) == 1]
    effect += sum(item.loads_klf[0] for item in spread) * lines.area()
    for item in (item for item in items if len(item.loads_klf) > 1):
        effect += lines.areas_between(np.array(item.edges_ft)) @ item.loads_klf
    return effect
