"""The beams under the slab: their checks, and what the chosen model of the deck leaves out."""

from collections.abc import Iterator, Sequence

import numpy as np

from analysis.arrays import Floats
from rating.checks import Model
from rating.formatting import listing, words
from rating.load_cases import LoadCase
from rating.pipeline import Progress
from rating.provisions.traffic import CURB_CLEARANCE_FT
from rating.records.result import RatingWarning
from rating.structures.concrete_arch.floor.cross_frames import Floor
from rating.structures.concrete_arch.floor.floor_beams import floor_beam_checks, sections_ft
from rating.structures.concrete_arch.floor.simple_stringers import beyond_the_wheels, stringer_checks
from rating.structures.concrete_arch.floor.stringers import rated_stringers

_BY_DECK_MODEL = (
    "The slab. The deck model counts on it, uncracked, to share wheels among the beams, and rates each beam for its "
    "own force and the slab's beside it."
)
_DECK_MODEL_RULES = (
    "Tire contact area of 10 by 20 in., used with either method (LRFD 3.6.1.2.5)",
    "Distribution of wheels to floor beams and stringers by a refined analysis (LRFD 4.6.3; MBE 6A.3.3)",
)


def deck_rating(floor: Floor, cases: Sequence[LoadCase], progress: Progress) -> Model:
    warnings, not_rated = [*_floor_beam_warnings(floor), *_stringer_warnings(floor)], list(_without_top_steel(floor))
    if floor.materials.options.deck_analysis == "deck_model":
        # Imported on demand, since SciPy's solvers come with them.
        from rating.structures.concrete_arch.deck_model.checks import deck_model_checks
        from rating.structures.concrete_arch.deck_model.plate import DeckPlate

        return Model(
            checks=deck_model_checks(DeckPlate(floor), cases, progress),
            warnings=[*warnings, _rigid_ribs()],
            not_rated=[*not_rated, _BY_DECK_MODEL],
            unconfirmed=_DECK_MODEL_RULES,
        )
    if unloaded := [words(each.member) for each in beyond_the_wheels(floor)]:
        not_rated.append(f"Stringers that no wheel reaches in this model of the deck: {listing(unloaded)}.")
    if floor.materials.options.deck_analysis == "lever_rule":
        warnings += _too_few_stringers(floor)
    checks = [check for frame in floor.frames for check in floor_beam_checks(frame)]
    return Model(checks=[*checks, *stringer_checks(floor)], warnings=warnings, not_rated=not_rated)


def _without_top_steel(floor: Floor) -> Iterator[str]:
    bare = dict.fromkeys(each.placed.frame.floor_beam for each in floor.frames if not each.placed.beam.top_steel_in2)
    if bare:
        yield f"Negative flexure of the floor beams without top steel: {listing(bare)}."
    if floor.arch.stringers and not floor.arch.stringers.top_steel_in2:
        yield "Negative flexure of the stringers, which have no top steel."


def _rigid_ribs() -> RatingWarning:
    return RatingWarning(
        code="deck_model_on_rigid_ribs",
        message="The deck model stands on rigid ribs, so it leaves out the bending that their deflection gives the "
        "deck. It also leaves out shear deformation, which adds a few percent to the sagging of short, deep beams. "
        "Ribs and posts keep the loads of the simple models.",
    )


def _too_few_stringers(floor: Floor) -> Iterator[RatingWarning]:
    def fewest_in_a_bay(faces_ft: Floats) -> int:
        clear = (floor.stringers_ft > faces_ft[:-1, 1:]) & (floor.stringers_ft < faces_ft[1:, :1])
        return int(clear.sum(axis=1).min())

    if any(fewest_in_a_bay(frame.faces_ft) < 2 for frame in floor.frames):
        yield RatingWarning(
            code="lever_rule_bypasses_floor_beam",
            message="A span of a floor beam has fewer than two stringers. The lever rule takes a wheel that stands on "
            "it to the stringers, and so can rate it far too high. If the slab bears on the floor beams, give direct "
            "or deck_model.",
            needs_acceptance=True,
        )


def _stringer_warnings(floor: Floor) -> Iterator[RatingWarning]:
    if (stringers := floor.arch.stringers) is None:
        return
    zone_starts_ft = np.array([0.0, *(zone.to_ft + 0.01 for zone in stringers.stirrups if zone.to_ft)])
    if rated_stringers(floor)[0].section.web(zone_starts_ft).stirrups.wide.any():
        yield _wide_stirrups("Stringer")
    continuous = floor.materials.options.deck_analysis == "deck_model"
    if not stringers.top_steel_in2 and (continuous or floor.arch.deck.joints_x_ft):
        how = "are continuous over the floor beams in the deck model" if continuous else "cantilever to an open joint"
        yield _hogging_not_rated(f"The stringers {how}", "Their")


def _wide_stirrups(subject: str) -> RatingWarning:
    return RatingWarning(
        code="stirrups_widely_spaced",
        message=f"{subject} stirrups are counted though they are up to 5 % further apart than half the depth or 24 in.",
    )


def _hogging_not_rated(why: str, whose: str) -> RatingWarning:
    return RatingWarning(
        code="negative_flexure_not_rated",
        message=f"{why}, and no top steel is given. {whose} other ratings rely on a hogging strength that was not "
        "checked.",
        needs_acceptance=True,
    )


def _floor_beam_warnings(floor: Floor) -> Iterator[RatingWarning]:
    outer_wheel_ft, wide, hogged = floor.arch.roadway_width_ft / 2 - CURB_CLEARANCE_FT, {}, {}
    for frame in floor.frames:
        name = words(frame.placed.frame.name)
        if frame.section.web(np.abs(sections_ft(frame))).stirrups.wide.any():
            wide[name] = True
        overhung = min(-frame.posts_ft.min(), frame.posts_ft.max()) < outer_wheel_ft
        if not frame.placed.beam.top_steel_in2 and (overhung or len(frame.posts_ft) > 2):
            hogged[name] = True
    if wide:
        yield _wide_stirrups(f"At {listing(wide)}, floor beam")
    if hogged:
        why = f"At {listing(hogged)} the floor beam is continuous over a rib or carries wheels on its overhang"
        yield _hogging_not_rated(why, "Its")
