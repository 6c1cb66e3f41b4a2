"""A slab's bridge file: its losses and options, and what follows from them with the structure."""

from collections.abc import Iterator
from typing import Literal

import numpy as np
from pydantic import Field

from analysis.arrays import Floats
from rating.bridge_file.envelope import Bridge, Options
from rating.bridge_file.problems import Problem, problem
from rating.bridge_file.shared import BarAreaLoss, Ranged, SectionLoss
from rating.bridge_file.table import match
from rating.provisions.traffic import CURB_CLEARANCE_FT, WHEEL_GAUGE_FT
from rating.structures.slab.structure import Face, Slab
from rating.vehicles import BUILT_IN

_LEAST_PLATE_SLENDERNESS = 3
_BESIDE_FT = 1e-6


class SlabLoss(Ranged, SectionLoss):
    REFUSALS = {"concrete_loss": "Lost concrete is not modelled in a slab. Give the sound depth as its thickness."}

    member: Literal["slab"] = Field(title="Member")
    face: Face = Field(title="Face")
    bar_area_loss_pct: BarAreaLoss = Field(0.0, description="From that face's longitudinal bars.")


class SlabOptions(Options):
    analysis: Literal["strip", "plate"] = Field(
        "strip", title="Analysis", description="A plate often rates 20 to 40 % higher."
    )
    rate_edge_strip: bool = Field(True, title="Rate the edge strips", description="LRFR only.")
    rate_shear: bool = Field(False, title="Rate shear", description="Permit vehicles are always rated in shear.")
    tandem_pair: bool = Field(
        False, title="Pair of tandems", description="HL-93 at piers also takes two tandems 26 to 40 ft apart."
    )
    rate_skew_flexure: bool = Field(
        False, title="Rate in all directions", description="Plate only. Needs the transverse bottom bars."
    )
    truck_gap_ft: float = Field(
        4.0, ge=2, le=20, title="Gap between trucks", description="Plate only: between neighbouring wheel lines."
    )
    striped_lanes: bool = Field(
        False, title="Keep wheels in the lanes", description="Plate only: inside the painted edge lines."
    )


class SlabBridge(Bridge):
    structure: Slab
    rating: SlabOptions
    section_loss: tuple[SlabLoss, ...] = Field((), max_length=200, title="Section loss")

    @property
    def in_all_directions(self) -> bool:
        return self.rating.analysis == "plate" and self.rating.rate_skew_flexure

    @property
    def tension_on_top_by_strips(self) -> tuple[bool, ...]:
        """The signs of moment that strips rate. Beside a plate, those that it rates on Mx alone at too great a skew."""
        slab = self.structure
        if self.rating.analysis == "strip":
            return slab.tension_on_top
        on_mx_alone = (top for top in slab.tension_on_top if top or not self.in_all_directions)
        return tuple(on_mx_alone) if slab.too_skewed_for_a_plate else ()

    def section_changes_ft(self, cross_bars: bool = False) -> Floats:
        """The stations at which a layer of bars or a loss begins or ends."""
        slab = self.structure
        ranges = (*slab.main_bars.values(), *self.section_loss, *(slab.cross_bars if cross_bars else ()))
        return np.unique(
            [end for each in ranges for end in each.ends_ft(slab.length_ft) if 1e-3 < end < slab.length_ft - 1e-3]
        )

    def beside_changes_ft(self, cross_bars: bool = False) -> Floats:
        """Each change of section, and the stations just to either side of it."""
        return np.add.outer(self.section_changes_ft(cross_bars), [0, -_BESIDE_FT, _BESIDE_FT]).ravel()

    def wheel_limits_ft(self, clearance_ft: float = CURB_CLEARANCE_FT) -> tuple[float, float]:
        """The y of the rightmost and the leftmost wheel line."""
        slab, striped = self.structure, self.rating.striped_lanes
        right_ft, left_ft = (
            max(clearance_ft, edge.stripe_offset_ft * striped) for edge in (slab.right_edge, slab.left_edge)
        )
        return slab.curb_faces_ft[0] + right_ft, slab.curb_faces_ft[1] - left_ft

    def problems(self) -> Iterator[Problem]:
        if self.rating.analysis == "plate":
            yield from self._plate_problems()
        faces = {layer.face for layer in self.structure.main_bars.values()}
        for position, loss in enumerate(self.section_loss):
            yield from (fault.under("section_loss", position) for fault in loss.beyond(self.structure.length_ft))
            if loss.face not in faces:
                mend = "Add its bars, or correct the face."
                yield Problem(
                    ("section_loss", position, "face"), f"The {loss.face} face has no longitudinal bars. {mend}"
                )

    def _may_rate_strips(self) -> bool:
        """Beside a plate they serve at a great skew, near weak ends and in shear, which any permit vehicle has."""
        options, (first_ft, last_ft) = self.rating, self.structure.plate_range_ft
        near_ends = any(not first_ft < station_ft < last_ft for station_ft in self.beside_changes_ft())
        may_be_permit = options.agency or not all(match(name, BUILT_IN) for name in options.vehicles or ())
        return bool(self.tension_on_top_by_strips or near_ends or options.rate_shear or may_be_permit)

    def _plate_problems(self) -> Iterator[Problem]:
        slab, (right_ft, left_ft) = self.structure, self.wheel_limits_ft()
        if left_ft - right_ft < WHEEL_GAUGE_FT - 1e-9:
            room = f"The stripes leave {left_ft - right_ft:.4g} ft, and one truck's wheels need {WHEEL_GAUGE_FT:g} ft."
            yield problem("rating.striped_lanes", f"{room} Check the stripe offsets, which are from the curb faces.")
        if self.rating.rate_skew_flexure and not slab.cross_bars:
            mend = "Add a bottom layer with the direction transverse or skew, or turn this off."
            yield problem("rating.rate_skew_flexure", f"It needs the transverse bottom bars. {mend}")
        if min(slab.spans_ft) < _LEAST_PLATE_SLENDERNESS * slab.thickness_in / 12:
            deep = f"A span under {_LEAST_PLATE_SLENDERNESS} times the thickness does not bend as a plate."
            yield problem("rating.analysis", f"{deep} Check the spans and the thickness, or give strip.")

    def unused_keys(self) -> dict[str, str]:
        options, stripes = self.rating, [f"structure.{side}_edge.stripe_offset_ft" for side in self.structure.edges]
        unused = super().unused_keys() | {"structure.surfacing.rigid": "it concerns metal culverts"}
        if options.analysis == "strip":
            plate_only = ("rating.rate_skew_flexure", "rating.truck_gap_ft", "rating.striped_lanes", *stripes)
            unused |= dict.fromkeys((*plate_only, "structure.poisson_ratio"), "the strip method does not use it")
        elif not options.striped_lanes:
            unused |= dict.fromkeys(stripes, "wheels are not kept in the lanes")
        if len(self.structure.spans_ft) == 1:
            unused["rating.tandem_pair"] = "a single span has no pier"
        if not self._may_rate_strips():
            unused["rating.rate_edge_strip"] = "the plate takes in the edges"
        if options.method == "LFR":
            unused["rating.rate_edge_strip"] = "LFR rates the interior strip alone"
            if options.analysis == "strip":
                unused["rating.loaded_lanes"] = "the LFR strip is the same for any number of lanes"
        return unused
