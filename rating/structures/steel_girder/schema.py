"""A steel girder bridge's file: its options, and what follows from them with the structure and its losses."""

from collections.abc import Iterator

from pydantic import Field

from rating.bridge_file.envelope import Bridge
from rating.bridge_file.problems import Problem, problem
from rating.bridge_file.shared import off_the_member
from rating.formatting import listing
from rating.girders.schema import GirderOptions
from rating.structures.steel_girder.end_window import BeamEnd, beam_end
from rating.structures.steel_girder.loss_fit import misfits, thick_readings
from rating.structures.steel_girder.losses import GirderLoss
from rating.structures.steel_girder.structure import SteelGirders

FEWEST_GIRDERS_BY_FORMULA = 4


class SteelOptions(GirderOptions):
    appendix_a6: bool = Field(
        True, title="Use Appendix A6", description="LRFR: a stocky web may go beyond first yield."
    )


class SteelBridge(Bridge):
    structure: SteelGirders
    rating: SteelOptions
    section_loss: tuple[GirderLoss, ...] = Field((), max_length=200, title="Section loss")

    @property
    def rated_girders(self) -> list[int]:
        return sorted(set(self.rating.girders or self.structure.described))

    def span_losses(self, girder: int) -> list[GirderLoss]:
        return [loss for loss in self.section_loss if loss.girder == girder and loss.element != "beam_end"]

    def ends(self, girder: int) -> list[BeamEnd]:
        """At each support that has a bearing, corroded or not."""
        losses = {loss.support: loss for loss in self.section_loss if loss.girder == girder}
        supports = range(1, len(self.structure.supports_ft) + 1)
        return [end for support in supports if (end := beam_end(self.structure, girder, support, losses.get(support)))]

    def problems(self) -> Iterator[Problem]:
        girders, options = self.structure, self.rating
        recorded = set()
        for position, loss in enumerate(self.section_loss):
            yield from (fault.under("section_loss", position) for fault in misfits(girders, loss))
            if loss.support and (loss.girder, loss.support) in recorded:
                yield Problem(("section_loss", position, "support"), "This end has another record. Join the two.")
            recorded.add((loss.girder, loss.support))
        yield from off_the_member(("rating", "points_ft"), options.points_ft or (), girders.length_ft)
        if set(options.girders or ()) - set(girders.described):
            yield problem(
                "rating.girders", f"Only girders that are described can be rated: {listing(girders.described)}."
            )
        if girders.deck is None or girders.girder_count < FEWEST_GIRDERS_BY_FORMULA:
            why = "with fewer than four girders" if girders.deck else "without a concrete deck"
            for effect in ("moment", "shear"):
                if getattr(options.distribution, effect) is None:
                    mend = "Give the lanes that one girder carries, from the lever rule or a refined analysis."
                    yield problem(f"rating.distribution.{effect}", f"Required {why}, where no formula holds. {mend}")

    def entry_problems(self) -> Iterator[Problem]:
        for position, loss in enumerate(self.section_loss):
            if loss.support and (end := beam_end(self.structure, loss.girder, loss.support, loss)):
                yield from (fault.under("section_loss", position) for fault in thick_readings(end))

    def unused_keys(self) -> dict[str, str]:
        girders = self.structure
        unused = super().unused_keys() | {"structure.surfacing.rigid": "it concerns metal culverts"}
        if self.rating.method == "LFR":
            lrfr_only = ("rating.appendix_a6", "rating.skew_reduces_moment", "structure.rigid_diaphragms")
            unused |= dict.fromkeys(lrfr_only, "it applies to LRFR only")
        elif self.rating.distribution.moment:
            unused["rating.skew_reduces_moment"] = "the distribution of moment is given"
        if not girders.composite:
            unused["structure.deck.haunch_structural"] = "the deck is not composite"
        if not any(bearing.stiffener_in for bearing in girders.bearings):
            stiffener = ("structure.bearings.stiffener_clip_in", "structure.bearings.stiffener_offsets_in")
            unused |= dict.fromkeys((*stiffener, "section_loss.stiffener_loose"), "no bearing has a stiffener")
        if not any(loss.support for loss in self.section_loss):
            of_ends = ("section_loss.out_of_plane_in", "section_loss.stiffener_loose")
            unused |= dict.fromkeys(of_ends, "no beam end is recorded")
        return unused
