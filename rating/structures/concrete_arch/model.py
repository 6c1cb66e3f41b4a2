"""A rib arch's model: the ribs, and each frame across the bridge."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rating.checks import Model
from rating.load_cases import load_cases
from rating.pipeline import Progress
from rating.profiles.schema import Profile
from rating.structures.concrete_arch.cross_frames import Floor
from rating.structures.concrete_arch.deck import Deck
from rating.structures.concrete_arch.deck_rating import deck_rating
from rating.structures.concrete_arch.magnifier import Magnifier
from rating.structures.concrete_arch.materials import MOMENT, SHEAR, THRUST, Materials
from rating.structures.concrete_arch.posts import posts_of
from rating.structures.concrete_arch.rib import Rib
from rating.structures.concrete_arch.rib_checks import Action, RibCheck, bending_check, hinge_check, shear_check
from rating.structures.concrete_arch.rib_forces import LoadedRib
from rating.structures.concrete_arch.schema import Analysis, ArchBridge
from rating.structures.concrete_arch.second_order import SecondOrder


@dataclass(frozen=True, eq=False, kw_only=True)
class ArchModel(Model):
    floor: Floor
    ribs: Sequence[LoadedRib]
    """One of each mirror pair."""


def build(bridge: ArchBridge, profile: Profile, progress: Progress) -> ArchModel:
    materials, deck = Materials(bridge, profile), Deck(bridge.structure)
    rib, floor, count = Rib(materials, deck), Floor(materials, deck), len(bridge.structure.ribs_ft)
    ribs = [LoadedRib(rib, floor, position) for position in range(count // 2 * floor.mirrored, count)]
    cases = list(load_cases(bridge, profile, buried=False))
    on_ribs = [check for loaded in ribs for check in rib_checks(loaded, bridge.rating.analysis)]
    beams, posts = deck_rating(floor, cases, progress), [each for frame in floor.frames for each in posts_of(frame)]
    return ArchModel(
        checks=[*on_ribs, *beams.checks, *(each.check() for each in posts)],
        cases=cases,
        warnings=beams.warnings,
        defaults=list(materials.defaults()),
        not_rated=beams.not_rated,
        unconfirmed=beams.unconfirmed,
        own_figures=True,
        floor=floor,
        ribs=ribs,
    )


def rib_checks(loaded: LoadedRib, analysis: Analysis) -> Iterator[RibCheck]:
    """Second-order action can also lower a force, so first-order forces are always rated too."""
    stiffnesses = {"first_order": loaded.first_order}
    if analysis in ("combined", "second_order"):
        stiffnesses = {"combined": loaded.combined} | stiffnesses
    for order, forces in stiffnesses.items():
        bending = Action(loaded, forces, (MOMENT, THRUST), order)
        if analysis == "magnifier":
            yield Magnifier(bending).check()
        elif analysis == "second_order" and order == "combined":
            yield SecondOrder(bending).check()
        else:
            yield bending_check(bending)
        if len(loaded.rib.hinge_places):
            yield hinge_check(Action(loaded, forces, (THRUST, MOMENT), order))
        yield shear_check(Action(loaded, forces, (SHEAR, THRUST), order))
