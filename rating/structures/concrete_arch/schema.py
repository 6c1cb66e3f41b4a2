"""A rib arch's bridge file: its losses and options."""

from collections.abc import Iterator
from typing import Literal

from pydantic import Field

from rating.bridge_file.envelope import Bridge, Options
from rating.bridge_file.problems import Problem, problem
from rating.bridge_file.shared import BarAreaLoss, ConcreteLoss, ConcreteStrength, SectionLoss
from rating.structures.concrete_arch.fit import range_problems
from rating.structures.concrete_arch.members import Along
from rating.structures.concrete_arch.structure import Arch

Analysis = Literal["first_order", "magnifier", "combined", "second_order"]
DeckAnalysis = Literal["direct", "lever_rule", "deck_model"]


class RibLoss(SectionLoss):
    """Taken on every rib, and never mirrored."""

    member: Literal["rib"] = Field(title="Member")
    from_ft: Along | None = Field(None, title="From x", description="Empty: from the left springing.")
    to_ft: Along | None = Field(None, title="To x", description="Empty: to the right springing.")
    face: Literal["top", "bottom"] | None = Field(None, title="Face")
    bar_area_loss_pct: BarAreaLoss = 0.0
    concrete_loss_in: ConcreteLoss = 0.0
    fc_ksi: ConcreteStrength = Field(None, title="Lower f′c", description="Of the whole section. Empty: unchanged.")

    def problems(self) -> Iterator[Problem]:
        if self.face is None and (self.bar_area_loss_pct or self.concrete_loss_in):
            yield problem("face", "Required with a loss of bars or concrete. Give top or bottom.")


class ArchOptions(Options):
    analysis: Analysis = Field("combined", title="Analysis", description="How the rib's slenderness is allowed for.")
    deck_analysis: DeckAnalysis = Field(
        "direct",
        title="Deck analysis",
        description="How wheels reach the beams. The lever rule needs stringers; the deck model is the refined one.",
    )
    stiffness_factor: float = Field(
        0.85,
        ge=0.1,
        le=1,
        title="Stiffness factor",
        description="On the rib's gross inertia, in second-order analysis.",
    )
    unsupported_length_ft: float | None = Field(
        None, ge=1, le=1000, title="Unsupported length", description="For the magnifier. Empty: half the rib's arc."
    )


class ArchBridge(Bridge):
    structure: Arch
    rating: ArchOptions
    section_loss: tuple[RibLoss, ...] = Field((), max_length=200, title="Section loss")

    def problems(self) -> Iterator[Problem]:
        for position, loss in enumerate(self.section_loss):
            yield from range_problems(self.structure, ("section_loss", position), loss.from_ft, loss.to_ft)
        if self.rating.deck_analysis == "lever_rule" and self.structure.stringers is None:
            yield problem(
                "rating.deck_analysis", "The lever rule carries wheels to stringers. Add them, or give direct."
            )

    def unused_keys(self) -> dict[str, str]:
        unused = super().unused_keys() | {"structure.surfacing.rigid": "it concerns metal culverts"}
        if self.rating.analysis != "magnifier":
            unused["rating.unsupported_length_ft"] = "only the magnifier uses it"
        return unused
