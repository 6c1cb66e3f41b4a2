"""The keys of a metal culvert."""

from collections.abc import Iterator
from typing import Literal

from pydantic import Field, field_validator

from rating.bridge_file.envelope import Bridge, BuriedOptions
from rating.bridge_file.problems import Problem, problem
from rating.bridge_file.shared import BuriedStructure, SectionLoss, Skew, Soil, exactly_one
from rating.bridge_file.table import Text, keys_of
from rating.structures.metal_culvert import products
from rating.structures.metal_culvert.corrugations import dimensions_in, listed_name
from rating.structures.metal_culvert.products import SEAMS, SHEETS, Metal, Sheet
from rating.structures.metal_culvert.wall_rules import OTHER_ARTICLES, wall_problems

_SAME_THICKNESS_IN = 0.003 + 1e-9


class Culvert(BuriedStructure):
    REFUSALS = dict.fromkeys(("box", "long_span", "stiffener", "liner", "lining", "lined", "profile"), OTHER_ARTICLES)
    LIMITS = {
        "span_ft": f"Beyond 26 ft it is a long span. {OTHER_ARTICLES}",
        "fill_ft": "The spread of wheel loads starts at 1 ft; a shallower culvert needs a soil-structure analysis or a "
        "load test.",
        "skew_deg": "A barrel that runs along the road falls under another article (LRFD 3.6.1.2.6c).",
    }

    type: Literal["metal_culvert"] = Field(title="Type")
    shape: Literal["round", "pipe_arch", "arch"] = Field(title="Shape", description="An arch stands on footings.")
    span_ft: float = Field(ge=0.5, le=26, title="Span", description="The diameter or greatest clear span, to 26 ft.")
    rise_ft: float | None = Field(None, ge=0.3, le=40, title="Rise", description="Empty for a round pipe: the span.")
    barrels: int = Field(1, ge=1, le=20, title="Barrels")
    clear_spacing_ft: float | None = Field(None, ge=0.01, le=200, title="Clear spacing", description="Between barrels.")
    length_ft: float | None = Field(None, ge=1, le=10_000, title="Barrel length", description="Recorded only.")
    skew_deg: Skew = Field(0.0, description="0 is square. Recorded only: traffic is taken along the span.")
    material: Literal["steel", "aluminum"] = Field("steel", title="Material")
    corrugation: Text = Field(min_length=1, max_length=40, title="Corrugation", description="Pitch × depth, in inches.")
    gauge: int | None = Field(None, ge=0, le=30, title="Gauge", description="As built.")
    thickness_in: float | None = Field(
        None, ge=0.01, le=1, title="Plate thickness", description="As built, in place of a gauge."
    )
    seam: Literal["bolted", "helical", "single_riveted", "double_riveted"] | None = Field(
        None,
        title="Seam",
        description="Structural plate is bolted. Spot welds count as rivets; a lock seam is helical.",
    )
    bolts_per_ft: Literal[4, 6, 8] = Field(4, title="Bolts per foot", description="For 6x2 plate.")
    bolt_material: Literal["steel", "aluminum"] = Field(
        "steel", title="Bolt material", description="For 9x2-1/2 plate."
    )
    fy_ksi: float | None = Field(
        None, ge=5, le=100, title="Yield strength", description="Empty: the product's minimum."
    )
    fu_ksi: float | None = Field(
        None, ge=5, le=120, title="Tensile strength", description="Empty: the product's minimum."
    )
    wall_area_in2: float | None = Field(None, ge=0.01, le=20, title="Maker's wall area", description="Per foot.")
    gyration_radius_in: float | None = Field(None, ge=0.01, le=1.2, title="Maker's radius of gyration")
    seam_strength_klf: float | None = Field(None, ge=0.1, le=500, title="Maker's seam strength")
    fill_ft: float = Field(
        ge=1, le=200, title="Least fill", description="Road surface to crown, where wheels run; surfacing included."
    )
    deflection_pct: float = Field(
        0.0, ge=0, le=99, title="Crown deflection", description="Measured loss of rise, over the as-built rise."
    )
    top_radius_ft: float | None = Field(
        None,
        ge=0.1,
        le=200,
        title="Top radius",
        description="Of a flattened crown: c²/(8m) + m/2, chord c, ordinate m.",
    )
    corner_radius_in: float | None = Field(
        None, ge=1, le=120, title="Corner radius", description="Of a pipe-arch, for the bearing pressure."
    )

    @field_validator("corrugation")
    @classmethod
    def _as_listed(cls, name: str) -> str:
        return listed_name(name) or name

    @property
    def sheets(self) -> tuple[Sheet, ...]:
        return SHEETS.get((self.material, self.corrugation), ())

    @property
    def sheet(self) -> Sheet | None:
        """The as-built row of the product's table."""
        if self.thickness_in is None:
            return next((row for row in self.sheets if self.gauge is not None and row.gauge == self.gauge), None)
        return next(
            (row for row in self.sheets if abs(row.thickness_in - self.thickness_in) <= _SAME_THICKNESS_IN), None
        )

    @property
    def built_thickness_in(self) -> float:
        return self.sheet.thickness_in if self.sheet else self.thickness_in or 0.0

    @property
    def seam_kind(self) -> str:
        return self.seam or "bolted"

    @property
    def fasteners(self) -> str:
        if self.seam_kind != "bolted":
            return self.seam_kind
        bolts = f"{self.bolt_material} bolts"
        return f"{self.bolts_per_ft} {bolts} per foot" if self.corrugation == "6x2" else bolts

    @property
    def seam_strengths_klf(self) -> dict[float, float]:
        return SEAMS.get((self.material, self.corrugation, self.fasteners), {})

    @property
    def metal(self) -> Metal:
        return products.metal(self.material, self.corrugation, "riveted" in self.seam_kind, self.built_thickness_in)

    @property
    def spiral_rib(self) -> bool:
        """A corrugation whose name does not tell is taken as spiral rib, which needs more cover."""
        return len(dimensions_in(self.corrugation)) != 2

    @property
    def height_ft(self) -> float:
        return self.rise_ft or self.span_ft

    @property
    def overall_width_ft(self) -> float:
        return self.barrels * self.span_ft + (self.barrels - 1) * (self.clear_spacing_ft or 0.0)

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        yield from self._geometry_problems()
        yield from wall_problems(self)

    def _geometry_problems(self) -> Iterator[Problem]:
        if self.rise_ft is None and self.shape != "round":
            yield problem("rise_ft", "Required for an arch or a pipe-arch. Give the clear rise in feet.")
        if self.barrels > 1 and self.clear_spacing_ft is None:
            yield problem("clear_spacing_ft", "Required for several barrels. Give the width of soil between them.")


class WallLoss(SectionLoss):
    REFUSALS = dict.fromkeys(
        ("from_ft", "to_ft"), "Thrust goes round the whole ring, so the thinnest band governs. Remove the range."
    )
    LIMITS = dict.fromkeys(("remaining_thickness_in", "thickness_loss_pct"), "A perforated wall is outside the method.")

    member: Literal["wall"] = Field(title="Member")
    remaining_thickness_in: float | None = Field(None, ge=0.0001, le=1, title="Thickness left")
    thickness_loss_pct: float | None = Field(
        None, ge=0, le=99.99, title="Thickness lost", description="In place of the thickness left."
    )
    at_seam: bool = Field(
        True, title="Reaches a seam", description="Unless no longitudinal seam lies in the corroded band."
    )

    def problems(self) -> Iterator[Problem]:
        yield from exactly_one(self, "remaining_thickness_in", "thickness_loss_pct")

    def remaining_in(self, built_in: float) -> float:
        return self.remaining_thickness_in or built_in * (1 - (self.thickness_loss_pct or 0.0) / 100)


class CulvertOptions(BuriedOptions):
    analysis: Literal["ring_compression"] = Field("ring_compression", title="Analysis")
    loaded_lanes: int | None = Field(None, ge=1, le=2, title="Loaded lanes", description="Empty: LRFR 1, LFR 2.")
    earth_load_factor: float | None = Field(
        None, ge=1, le=3, title="Earth load factor", description="Empty: the profile's, 1.95 in AASHTO."
    )
    lane_load: Literal["none", "surface", "boussinesq"] = Field(
        "none", title="Lane load", description="The specification's crown pressure has none."
    )
    loss_model: Literal["tabulated", "scaled"] = Field(
        "tabulated", title="Loss model", description="Scaled only reproduces ratings that were made so."
    )
    rate_minimum_cover: bool = Field(
        False, title="Rate minimum cover", description="Makes rows of the NCSPA cover factors, and posts on them."
    )
    rate_ring_deflection: bool = Field(
        False, title="Rate ring deflection", description="Needs the soil's secant modulus. Never posted on."
    )
    scenario_loss_pct: float = Field(
        50.0, ge=0, le=99.99, title="What-if loss", description="A uniform loss, rated beside the measured one."
    )
    scenario_at_seam: bool = Field(
        True, title="What-if loss reaches the seams", description="Also in the search for the loss that needs posting."
    )
    plate_age_years: float | None = Field(
        None, ge=0.1, le=200, title="Plate age", description="When the loss was measured; gives the years left."
    )


class CulvertBridge(Bridge):
    structure: Culvert
    rating: CulvertOptions
    section_loss: tuple[WallLoss, ...] = Field((), max_length=200, title="Section loss")

    def remaining_in(self, at_seam: bool = False) -> float:
        """The least thickness of the wall, or of the wall at its seams."""
        built_in = self.structure.built_thickness_in
        losses = [loss for loss in self.section_loss if loss.at_seam or not at_seam]
        return min((loss.remaining_in(built_in) for loss in losses), default=built_in)

    @property
    def loss_pct(self) -> float:
        return 100 * (1 - self.remaining_in() / self.structure.built_thickness_in)

    def problems(self) -> Iterator[Problem]:
        built_in = self.structure.built_thickness_in
        for position, loss in enumerate(self.section_loss):
            if loss.remaining_in(built_in) > built_in:
                key = ("section_loss", position, "remaining_thickness_in")
                yield Problem(
                    key, f"More than the as-built thickness. Give at most {built_in:g} in., or check the gauge."
                )
        if self.rating.rate_ring_deflection and self.structure.soil.secant_modulus_ksi is None:
            yield problem("structure.soil.secant_modulus_ksi", "Required to rate ring deflection. Give E′ in ksi.")

    def unused_keys(self) -> dict[str, str]:
        culvert = self.structure
        soil = keys_of(Soil).keys() - {"unit_weight_kcf", "secant_modulus_ksi"}
        idle = ["rating.min_lateral_factor", "structure.skew_deg", "structure.length_ft"]
        idle += [f"structure.soil.{name}" for name in soil]
        idle += ["structure.bolts_per_ft"] * (culvert.corrugation != "6x2")
        idle += ["structure.bolt_material"] * (culvert.corrugation != "9x2-1/2")
        return super().unused_keys() | dict.fromkeys(idle, "ring compression does not use it")
