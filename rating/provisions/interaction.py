"""A reinforced concrete rectangle under thrust and moment, by strain compatibility (Std 8.16.2, LRFD 5.6.2).

Thrust is positive in compression, and moment with tension at the bottom. Moments are about the member's axis.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from analysis.arrays import Flags
from rating.provisions.concrete import (
    STRESS_AT_CRUSHING_KSI,
    block_ratio,
    lrfr_flexure_factor,
    net_tensile_strain,
)
from rating.records.result import Method
from rating.working.terms import Term, given, maximum, minimum, total, unconfirmed, where, within

_HAIR = 1e-6


@dataclass(frozen=True, eq=False)
class Layer:
    name: str
    area_in2: Term
    below_top_in: Term


@dataclass(frozen=True, eq=False)
class Column:
    """Any member in thrust and bending, as it remains after any loss."""

    width_in: Term
    height_in: Term
    axis_below_top_in: Term
    layers: Sequence[Layer]
    fc_ksi: Term
    fy_ksi: Term
    per: str = ""
    """`/ft` for a strip."""

    @cached_property
    def beta_1(self) -> Term:
        return block_ratio(self.fc_ksi)

    def depths_in(self, top_compressed: Flags | bool) -> list[Term]:
        """Of each layer, from the compressed face."""
        return [
            where(top_compressed, layer.below_top_in, self.height_in - layer.below_top_in).named(
                f"d_{number}", f"{layer.name}: depth from the compressed face", "in."
            )
            for number, layer in enumerate(self.layers, 1)
        ]

    def farthest_bars_in(self, top_compressed: Flags | bool) -> Term:
        depths = zip(self.layers, self.depths_in(top_compressed), strict=True)
        present = [where(layer.area_in2.value > 0, depth, _HAIR) for layer, depth in depths]
        return (maximum(*present) if len(present) > 1 else present[0]).named("d_t", "Depth of the farthest bars", "in.")

    @cached_property
    def balanced_thrusts_kip(self) -> list[Term]:
        """With the top compressed, and with the bottom."""
        share = STRESS_AT_CRUSHING_KSI / (STRESS_AT_CRUSHING_KSI + self.fy_ksi)
        return [nominal(self, share * self.farthest_bars_in(top), top)[1] for top in (True, False)]


def nominal(column: Column, neutral_axis_in: Term, top_compressed: Flags | bool) -> tuple[Term, Term]:
    """The moment, positive if it compresses that face, and the thrust."""
    source, force = "Std 8.16.2; LRFD 5.6.2", f"kip{column.per}"
    block = minimum(column.beta_1 * neutral_axis_in, column.height_in).named("a", "Depth of the stress block", "in.")
    concrete_ksi = 0.85 * column.fc_ksi
    concrete = (concrete_ksi * column.width_in * block).named("C_c", "Force in the concrete", force, source)
    arm = where(top_compressed, column.axis_below_top_in, column.height_in - column.axis_below_top_in).named(
        "y", "From the compressed face to the axis", "in."
    )
    forces, moments = [concrete], [concrete * (arm - block / 2)]
    for number, (layer, depth) in enumerate(zip(column.layers, column.depths_in(top_compressed), strict=True), 1):
        elastic = STRESS_AT_CRUSHING_KSI * (neutral_axis_in - depth) / neutral_axis_in
        stress = within(elastic, -1 * column.fy_ksi, column.fy_ksi).named(
            f"f_s{number}", f"{layer.name}: stress", "ksi", source
        )
        net = where(block.value > depth.value, stress - concrete_ksi, stress)
        forces.append((layer.area_in2 * net).named(f"F_{number}", f"{layer.name}: force", force))
        moments.append(forces[-1] * (arm - depth))
    return (
        (total(moments) / 12).named("M_n", "Nominal moment", f"kip-ft{column.per}", source),
        total(forces).named("P_n", "Nominal thrust", force, source),
    )


def resistance_factor(
    column: Column, neutral_axis_in: Term, top_compressed: Flags | bool, thrust_kip: Term, method: Method
) -> Term:
    if method == "LRFR":
        return lrfr_flexure_factor(net_tensile_strain(column.farthest_bars_in(top_compressed), neutral_axis_in))
    force = f"kip{column.per}"
    balanced = given(
        np.where(top_compressed, *(each.value for each in column.balanced_thrusts_kip)),
        "P_b",
        "Nominal thrust when the farthest bars just yield",
        force,
        "Std 8.16.4.2.3",
    )
    limit = minimum(0.10 * column.fc_ksi * column.width_in * column.height_in, 0.70 * balanced)
    limit = where(limit.value > 0, limit, _HAIR).named(
        "P_t", "Factored thrust below which φ rises", force, unconfirmed("Std 8.16.1.2.2")
    )
    # The closed form of a φ that rises from 0.70 to 0.90 as φ Pn falls from Pt to zero.
    return within(0.9 / (1 + 0.2 * maximum(thrust_kip, 0) / limit), 0.70, 0.90).named(
        "φ", "Resistance factor", "", "Std 8.16.1.2"
    )


def factored(column: Column, neutral_axis_in: Term, top_compressed: Flags | bool, method: Method) -> tuple[Term, Term]:
    """A point of the interaction diagram: moment and thrust."""
    moment, thrust = nominal(column, neutral_axis_in, top_compressed)
    factor = resistance_factor(column, neutral_axis_in, top_compressed, thrust, method)
    return where(top_compressed, factor * moment, -1 * factor * moment), factor * thrust


def thrust_limit_kip(column: Column, method: Method) -> Term:
    """Of a tied member."""
    steel = total(layer.area_in2 for layer in column.layers).named("A_st", "All bars", f"in²{column.per}")
    squash = (0.85 * column.fc_ksi * (column.width_in * column.height_in - steel) + column.fy_ksi * steel).named(
        "P_o", "Nominal thrust with no moment", f"kip{column.per}"
    )
    factor, source = (0.70, "Std 8.16.4.1.2") if method == "LFR" else (0.75, unconfirmed("LRFD 5.6.4.4"))
    return 0.80 * given(factor, "φ_o", "Resistance factor, compression", source=source) * squash
