"""The beams under the slab: their checks, and what the chosen model of the deck leaves out."""

from collections.abc import Iterator, Sequence

import numpy as np

from rating.checks import Model
from rating.formatting import listing, words
from rating.load_cases import LoadCase
from rating.pipeline import Progress
from rating.provisions.traffic import CURB_CLEARANCE_FT
from rating.records.result import RatingWarning
from rating.structures.concrete_arch.cross_frames import Floor
from rating.structures.concrete_arch.floor_beams import floor_beam_checks, sections_ft


def deck_rating(floor: Floor, _cases: Sequence[LoadCase], _progress: Progress) -> Model:
    bare = dict.fromkeys(each.placed.frame.floor_beam for each in floor.frames if not each.placed.beam.top_steel_in2)
    return Model(
        checks=[check for frame in floor.frames for check in floor_beam_checks(frame)],
        warnings=list(_warnings(floor)),
        not_rated=[f"Negative flexure of the floor beams without top steel: {listing(bare)}."] if bare else [],
    )


def _warnings(floor: Floor) -> Iterator[RatingWarning]:
    outer_wheel_ft, wide, hogged = floor.arch.roadway_width_ft / 2 - CURB_CLEARANCE_FT, {}, {}
    for frame in floor.frames:
        name = words(frame.placed.frame.name)
        if frame.section.web(np.abs(sections_ft(frame))).stirrups.wide.any():
            wide[name] = True
        overhung = min(-frame.posts_ft.min(), frame.posts_ft.max()) < outer_wheel_ft
        if not frame.placed.beam.top_steel_in2 and (overhung or len(frame.posts_ft) > 2):
            hogged[name] = True
    if wide:
        yield RatingWarning(
            code="stirrups_widely_spaced",
            message=f"At {listing(wide)}, floor beam stirrups are counted though they are up to 5 % further apart "
            "than half the depth or 24 in.",
        )
    if hogged:
        yield RatingWarning(
            code="negative_flexure_not_rated",
            message=f"At {listing(hogged)} the floor beam is continuous over a rib or carries wheels on its overhang, "
            "and no top steel is given. Its other ratings rely on a hogging strength that was not checked.",
            needs_acceptance=True,
        )
