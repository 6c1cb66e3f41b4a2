"""Permanent effects as the rating equation takes them."""

from collections.abc import Mapping

from analysis.arrays import Floats
from rating.checks import PermanentLoad, Quantity
from rating.girders.loads import STAGE_KINDS, STAGE_LABELS, Stage
from rating.provisions.factors import permanent_factors
from rating.structures.steel_girder.materials import Materials
from rating.working.terms import Term, given, where


def staged(effects: Mapping[Stage, Floats], quantity: Quantity) -> dict[Stage, Term]:
    symbol, label = quantity.symbol, quantity.label.capitalize()
    return {
        stage: given(values, f"{symbol}_{stage}", f"{label} from {STAGE_LABELS[stage]}", quantity.unit, "beam analysis")
        for stage, values in effects.items()
    }


def factored(effects: Mapping[Stage, Floats], quantity: Quantity, materials: Materials) -> list[PermanentLoad]:
    """Each stage that relieves a place takes its least factor there."""
    loads = []
    for stage, effect in staged(effects, quantity).items():
        greatest, *least = permanent_factors(STAGE_KINDS[stage], materials.bridge.rating, materials.profile, stage)
        factor = where(effect.value >= -1e-9, greatest, least[0]) if least else greatest
        loads.append(PermanentLoad(stage, (effect,), (factor,)))
    return loads
