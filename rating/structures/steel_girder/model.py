"""A steel girder bridge's model: each distinct girder line, solved once."""

from collections.abc import Sequence
from dataclasses import dataclass

from rating.checks import Model
from rating.pipeline import Evaluation, Progress
from rating.profiles.schema import Profile
from rating.structures.steel_girder.ends.checks import EndCheck, end_checks
from rating.structures.steel_girder.girder import Girder, SweptBefore
from rating.structures.steel_girder.limits import not_rated, refuse_hybrids_in_lfr, warnings
from rating.structures.steel_girder.materials import Materials
from rating.structures.steel_girder.schema import SteelBridge
from rating.structures.steel_girder.span.checks import SpanChecks


@dataclass(frozen=True, eq=False)
class SteelModel(Model):
    spans: Sequence[SpanChecks] = ()
    ends: Sequence[EndCheck] = ()


def model_of(evaluation: Evaluation[SteelBridge]) -> SteelModel:
    assert isinstance(evaluation.model, SteelModel)
    return evaluation.model


def alike_girders(bridge: SteelBridge) -> list[list[int]]:
    """Those that are built, loaded and worn alike along their spans."""
    structure, groups = bridge.structure, dict[object, list[int]]()
    for girder in bridge.rated_girders:
        line = structure.line_of(girder)
        loads = tuple(girder in (load.girders or (girder,)) for load in structure.dead_loads)
        losses = tuple(loss.model_dump_json(exclude={"member", "location"}) for loss in bridge.span_losses(girder))
        key = line.segments, line.cover_plates, line.stiffeners, structure.is_exterior(girder), loads, losses
        groups.setdefault(key, []).append(girder)
    return list(groups.values())


def build(bridge: SteelBridge, profile: Profile, progress: Progress) -> SteelModel:
    materials, groups = Materials(bridge, profile), alike_girders(bridge)
    refuse_hybrids_in_lfr(materials)
    swept: SweptBefore = {}
    spans, ends, checks = [], [], []
    for done, numbers in enumerate(groups):
        progress(done / len(groups), f"Solving girder {numbers[0]}")
        girder = Girder(materials, numbers, swept)
        spans.append(SpanChecks(girder))
        at_ends = list(end_checks(girder))
        checks += [*spans[-1].checks, *(each.check for each in at_ends)]
        ends += at_ends
    return SteelModel(
        checks=checks,
        warnings=list(warnings(materials, spans, ends)),
        defaults=list(materials.defaults()),
        not_rated=list(not_rated(bridge)),
        unconfirmed=list(materials.unconfirmed()),
        own_figures=True,
        spans=spans,
        ends=ends,
    )
