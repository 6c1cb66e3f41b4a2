"""The checks of floor beams and stringers by the deck model."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import TypeAlias

import numpy as np

from analysis.arrays import Floats
from analysis.threads import one_thread
from rating.checks import Check
from rating.load_cases import LoadCase
from rating.pipeline import Progress
from rating.structures.concrete_arch.deck_model.plate import DeckPlate
from rating.structures.concrete_arch.deck_model.traffic import (
    HALF_TIRE_LENGTH_FT,
    HALF_TIRE_WIDTH_FT,
    SurfaceSweep,
    Tires,
)
from rating.structures.concrete_arch.floor.cross_frames import CrossFrame
from rating.structures.concrete_arch.floor.floor_beams import floor_beam_check, sections_ft
from rating.structures.concrete_arch.floor.girders import HOGGING, Action, Loads, actions_of
from rating.structures.concrete_arch.floor.stringers import Places, Stringer, rated_stringers, spans_of

_Job: TypeAlias = tuple[SurfaceSweep, Callable[[Loads], Check]]

_SECTIONS_APART_FT = {"flexure": 0.5, "negative_flexure": 2.0, "shear": 2.0}
_DIVISIONS = 10
_HAIR_FT = 1e-3


def deck_model_checks(deck: DeckPlate, cases: Sequence[LoadCase], progress: Progress) -> list[Check]:
    floor, tires = deck.floor, Tires(deck)
    frames = floor.frames if deck.symmetric else deck.frames
    jobs = [_floor_beam(tires, frame, action) for frame in frames for action in actions_of(frame.placed.beam)]
    jobs += [job for stringer in rated_stringers(floor) for job in _stringer(tires, stringer)]
    checks, done, sections = [], 0, sum(len(sweep.cuts) for sweep, _ in jobs)
    with one_thread():
        for sweep, check in jobs:
            progress(done / sections, "Placing the trucks on the deck")
            checks.append(check(sweep.loads(cases)))
            done += len(sweep.cuts)
    return checks


def _floor_beam(tires: Tires, frame: CrossFrame, action: Action) -> _Job:
    deck, stations_ft = tires.deck, sections_ft(frame, action is HOGGING, _SECTIONS_APART_FT[action.limit_state])
    marks_ft: list[float] = []
    if action is HOGGING:
        stations_ft = _beside(stations_ft, frame.beam.supports_ft, deck)
    elif action.effect == "shear":
        stations_ft = _beside(stations_ft, deck.floor.stringers_ft, deck)
        # Shear peaks with the whole of a tire just past the section.
        marks_ft = [
            mark_ft + action.sign * HALF_TIRE_WIDTH_FT for mark_ft in frame.marks_ft if mark_ft >= stations_ft[0]
        ]
    sweep = SurfaceSweep(
        tires,
        deck.cuts(1, frame.placed.position, stations_ft, action),
        action,
        np.full_like(stations_ft, frame.placed.frame.x_ft),
        np.full_like(stations_ft, deck.floor.span_ft),
        tuple(marks_ft),
    )
    return sweep, partial(floor_beam_check, frame, action, stations_ft)


def _beside(stations_ft: Floats, jumps_ft: Floats, deck: DeckPlate) -> Floats:
    """A section where the effect jumps, at a stringer or a post, becomes one on each side of it."""
    on_jump = np.abs(stations_ft[:, None] - jumps_ft) < _HAIR_FT
    sides_ft = np.add.outer(deck.on_grid_ft(jumps_ft[on_jump.any(axis=0)]), [-_HAIR_FT, _HAIR_FT])
    return np.unique([*stations_ft[~on_jump.any(axis=1)], *sides_ft.ravel()])


def _stringer(tires: Tires, stringer: Stringer) -> Iterator[_Job]:
    for action in actions_of(stringer.girder):
        if tires.deck.symmetric and action.effect == "shear" and action.sign > 0:
            continue  # the mirror image of the other sign
        places = _places(tires.deck, stringer, action)
        peaks_ft = places.stations_ft + action.sign * HALF_TIRE_LENGTH_FT * (action.effect == "shear")
        cuts = tires.deck.cuts(0, stringer.position, places.stations_ft, action)
        sweep = SurfaceSweep(tires, cuts, action, peaks_ft, places.spans_ft, (stringer.offset_ft,))
        yield sweep, partial(stringer.check, action, places)


def _places(deck: DeckPlate, stringer: Stringer, action: Action) -> Places:
    """Each once, and none on a deck end, which has no moment."""
    (after_ft, end_ft), by_span = deck.floor.arch.deck_ends_ft, []
    if deck.symmetric and action.effect == "moment":
        after_ft = -_HAIR_FT
    for span in spans_of(deck.floor.deck):
        stations_ft = span.sections_ft(action, stringer.girder, _DIVISIONS)
        by_span.append((span, stations_ft[(stations_ft > after_ft) & (stations_ft < end_ft)]))
        after_ft = max(after_ft, stations_ft[-1])
    return Places(by_span)
