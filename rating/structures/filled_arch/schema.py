"""The keys of an earth-filled arch."""

from collections.abc import Iterator
from typing import Literal

from pydantic import Field

from rating.bridge_file.envelope import Bridge, BuriedOptions
from rating.bridge_file.problems import Problem, problem
from rating.bridge_file.shared import (
    BarAreaLoss,
    BarStrength,
    BuriedStructure,
    ConcreteLoss,
    ConcreteStrength,
    ConcreteWeight,
    Ranged,
    SectionLoss,
    Skew,
    SpacedBars,
)
from rating.provisions.fill import SHALLOW_FILL_FT

Face = Literal["intrados", "extrados"]
Fixity = Literal["fixed", "pinned"]

_PLAIN = "A plain concrete or masonry arch needs a thrust-line method."


class RingBars(SpacedBars):
    """Along the arc. A range is horizontal, from the left springing."""

    face: Face = Field(title="Face", description="The intrados is the inner face.")


class FilledArch(BuriedStructure):
    REFUSALS = dict.fromkeys(("masonry", "stone", "brick", "plain"), _PLAIN)

    type: Literal["filled_arch"] = Field(title="Type")
    shape: Literal["circular", "parabolic", "elliptical"] = Field(
        "circular", title="Shape", description="Of the intrados: a segment of a circle, a parabola or a half ellipse."
    )
    span_ft: float = Field(ge=2, le=200, title="Span", description="Of the intrados, between the springings.")
    rise_ft: float = Field(ge=0.5, le=150, title="Rise", description="Of the intrados, above the springings.")
    crown_thickness_in: float = Field(ge=3, le=120, title="Thickness at the crown")
    springing_thickness_in: float | None = Field(
        None, ge=3, le=240, title="Thickness at the springing", description="Empty: as at the crown."
    )
    supports: Literal["unknown", "fixed", "pinned"] = Field(
        "unknown", title="Supports", description="Unknown rates both, and reports the lower."
    )
    barrels: int = Field(1, ge=1, le=20, title="Barrels")
    length_ft: float | None = Field(
        None, ge=8, le=10_000, title="Barrel length", description="Between headwalls. It limits the spread of wheels."
    )
    skew_deg: Skew = Field(0.0, description="0 is square. Recorded only.")
    fc_ksi: ConcreteStrength = None
    fy_ksi: BarStrength = None
    concrete_unit_weight_kcf: ConcreteWeight = 0.150
    bars: tuple[RingBars, ...] = Field((), max_length=20, title="Bar layer")

    @property
    def end_thickness_in(self) -> float:
        return self.springing_thickness_in or self.crown_thickness_in

    @property
    def fixities(self) -> tuple[Fixity, ...]:
        return ("fixed", "pinned") if self.supports == "unknown" else (self.supports,)

    @property
    def fills_ft(self) -> list[float]:
        """The wheels' rules change at one depth, either side of which can rate lower than both ends of a range."""
        least_ft, greatest_ft = self.fill_ft, self.greatest_fill_ft
        changes_ft = (SHALLOW_FILL_FT - 0.01, SHALLOW_FILL_FT)
        return sorted({least_ft, greatest_ft, *(each for each in changes_ft if least_ft < each < greatest_ft)})

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        if not self.bars:
            yield problem("bars", f"Give at least one layer. {_PLAIN}")
        if self.shape == "circular" and self.rise_ft > self.span_ft / 2 + 1e-9:
            most = f"A circular arch is at most a half circle, with a rise of {self.span_ft / 2:g} ft."
            yield problem("rise_ft", f"{most} Check the rise, or give another shape.")
        if max(self.crown_thickness_in, self.end_thickness_in) > 6 * self.span_ft:
            key = "crown_thickness_in" if self.crown_thickness_in > 6 * self.span_ft else "springing_thickness_in"
            yield problem(key, "A ring thicker than half its span does not bend as a beam. The span is in feet.")
        for position, layer in enumerate(self.bars):
            yield from (fault.under("bars", position) for fault in layer.beyond(self.span_ft))
        if self.soil.fluid_weights_kcf[0] > self.soil.fluid_weights_kcf[1]:
            greatest = f"{self.soil.fluid_weights_kcf[1]:.4g} kcf"
            yield problem("soil.lateral_min_kcf", f"More than the greatest equivalent fluid weight, {greatest}.")


class RingLoss(Ranged, SectionLoss):
    """A range is horizontal, from the left springing."""

    member: Literal["ring"] = Field(title="Member")
    face: Face = Field(title="Face")
    bar_area_loss_pct: BarAreaLoss = 0.0
    concrete_loss_in: ConcreteLoss = 0.0


class FilledArchOptions(BuriedOptions):
    analysis: Literal["frame", "continuum"] = Field(
        "frame", title="Analysis", description="The continuum lets the soil help, and needs its modulus."
    )
    loaded_lanes: int | None = Field(None, ge=1, le=2, title="Loaded lanes", description="Empty: LRFR 1, LFR 2.")
    earth_load_modifier: float = Field(
        1.05, ge=0.9, le=1.5, title="Earth load modifier", description="LRFR: multiplies the factor on earth loads."
    )


class FilledArchBridge(Bridge):
    structure: FilledArch
    rating: FilledArchOptions
    section_loss: tuple[RingLoss, ...] = Field((), max_length=200, title="Section loss")

    def problems(self) -> Iterator[Problem]:
        for position, loss in enumerate(self.section_loss):
            yield from (fault.under("section_loss", position) for fault in loss.beyond(self.structure.span_ft))
        if self.rating.analysis == "continuum" and self.structure.soil.modulus_ksi is None:
            why = "The continuum's gain depends wholly on it, so it has no default."
            typical = "Typical: 8 ksi for plastic silt and clay, 20 for sand with fines, 36 for clean gravel."
            yield problem("structure.soil.modulus_ksi", f"Required. {why} {typical}")

    def unused_keys(self) -> dict[str, str]:
        soil = ["compacted_sides", "secant_modulus_ksi", "interaction_factor", "surcharge_coefficient"]
        soil += ["modulus_ksi", "poisson_ratio"] * (self.rating.analysis == "frame")
        soil += ["friction_angle_deg"] * (self.structure.soil.lateral_max_kcf is not None)
        idle = ["structure.surfacing.rigid", *(f"structure.soil.{name}" for name in soil)]
        idle += ["rating.min_lateral_factor"] * (self.rating.method == "LFR")
        return super().unused_keys() | dict.fromkeys(idle, "this analysis does not use it")
