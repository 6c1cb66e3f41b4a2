"""A rib arch's model: the ribs, and each frame across the bridge."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rating.checks import Model
from rating.inputs import Default
from rating.load_cases import load_cases
from rating.pipeline import Evaluation, Progress
from rating.profiles.schema import Profile
from rating.structures.concrete_arch.floor.cross_frames import Floor
from rating.structures.concrete_arch.floor.deck import Deck
from rating.structures.concrete_arch.floor.deck_rating import deck_rating
from rating.structures.concrete_arch.floor.posts import Posts, posts_of
from rating.structures.concrete_arch.limits import NOT_RATED, refuse_if_no_arch, warnings
from rating.structures.concrete_arch.materials import MOMENT, SHEAR, THRUST, Materials
from rating.structures.concrete_arch.ribs.buckling import Buckling, least_buckling
from rating.structures.concrete_arch.ribs.checks import Action, RibCheck, bending_check, hinge_check, shear_check
from rating.structures.concrete_arch.ribs.forces import LoadedRib
from rating.structures.concrete_arch.ribs.magnifier import Magnifier, unsupported_length_ft
from rating.structures.concrete_arch.ribs.rib import Rib
from rating.structures.concrete_arch.ribs.second_order import SecondOrder
from rating.structures.concrete_arch.schema import Analysis, ArchBridge

_UNCONFIRMED = {"LFR": (), "LRFR": ("The rating of a rib arch by LRFR as a whole, which no published case checks",)}


@dataclass(frozen=True, eq=False, kw_only=True)
class ArchModel(Model):
    floor: Floor
    ribs: Sequence[LoadedRib]
    posts: Sequence[Posts]
    buckling: Buckling


def build(bridge: ArchBridge, profile: Profile, progress: Progress) -> ArchModel:
    ribs, cases = loaded_ribs(bridge, profile), list(load_cases(bridge, profile, buried=False))
    rib, floor = ribs[0].rib, ribs[0].floor
    on_ribs = [check for loaded in ribs for check in rib_checks(loaded, bridge.rating.analysis)]
    buckling, posts = least_buckling(ribs, cases), [each for frame in floor.frames for each in posts_of(frame)]
    beams = deck_rating(floor, cases, progress)
    return ArchModel(
        checks=[*on_ribs, *beams.checks, *(check for each in posts for check in each.checks())],
        cases=cases,
        warnings=[*warnings(rib, posts, buckling), *beams.warnings],
        defaults=list(_defaults(rib)),
        not_rated=[*beams.not_rated, *NOT_RATED],
        unconfirmed=[*beams.unconfirmed, *_UNCONFIRMED[bridge.rating.method]],
        own_figures=True,
        floor=floor,
        ribs=ribs,
        posts=posts,
        buckling=buckling,
    )


def model_of(evaluation: Evaluation[ArchBridge]) -> ArchModel:
    assert isinstance(evaluation.model, ArchModel)
    return evaluation.model


def loaded_ribs(bridge: ArchBridge, profile: Profile) -> list[LoadedRib]:
    """One of each mirror pair. A rib that cannot stand is refused, whichever analysis is to rate it."""
    materials, deck = Materials(bridge, profile), Deck(bridge.structure)
    rib, floor, count = Rib(materials, deck), Floor(materials, deck), len(bridge.structure.ribs_ft)
    refuse_if_no_arch(rib)
    return [LoadedRib(rib, floor, position) for position in range(count // 2 * floor.mirrored, count)]


def _defaults(rib: Rib) -> Iterator[Default]:
    options = rib.materials.options
    yield from rib.materials.defaults()
    if options.analysis == "magnifier" and options.unsupported_length_ft is None:
        yield Default("rating.unsupported_length_ft", round(unsupported_length_ft(rib), 2), "half the rib's arc")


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
