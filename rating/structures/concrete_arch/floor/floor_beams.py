"""The checks of floor beams: sagging, hogging and shear."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from analysis.arrays import Floats
from rating.checks import Check
from rating.structures.concrete_arch.floor.cross_frames import CrossFrame
from rating.structures.concrete_arch.floor.deck import PlacedFrame
from rating.structures.concrete_arch.floor.girders import HOGGING, Action, Loads, actions_of
from rating.structures.concrete_arch.floor.lanes import STEP_FT

_HAIR_FT = 1e-6


def floor_beam_member(placed: PlacedFrame) -> str:
    return f"floor_beam_at_{placed.frame.name}"


def sections_ft(frame: CrossFrame, to_centrelines: bool = False, step_ft: float = STEP_FT) -> Floats:
    """Clear of the supports or, for hogging, up to the centreline of the post on each side of a rib."""
    half_ft, faces_ft = frame.placed.beam.length_ft / 2, frame.faces_ft
    if to_centrelines:
        faces_ft = np.column_stack([frame.posts_ft.min(axis=1) - _HAIR_FT, frame.posts_ft.max(axis=1) + _HAIR_FT])
    steps_ft = step_ft * np.arange(-(count := int(half_ft / step_ft)), count + 1)
    every_ft = np.unique(np.round([*steps_ft, *frame.marks_ft, *faces_ft.ravel(), *frame.floor.stringers_ft], 9))
    on_support = (every_ft[:, None] > faces_ft[:, 0] + 1e-9) & (every_ft[:, None] < faces_ft[:, 1] - 1e-9)
    first_ft = 0.0 if frame.floor.mirrored else -half_ft
    return np.asarray(every_ft[~on_support.any(axis=1) & (every_ft >= first_ft) & (every_ft <= half_ft)] + 0.0)


def floor_beam_checks(frame: CrossFrame) -> Iterator[Check]:
    """On the frame's own beam."""
    for action in actions_of(frame.placed.beam):
        stations_ft = sections_ft(frame, to_centrelines=action is HOGGING)
        lines = partial(action.on, frame.beam, stations_ft)
        dead, influence = frame.dead(lines, stations_ft), frame.envelope(lines, action.quantity, action.effect)
        yield floor_beam_check(frame, action, stations_ft, Loads(dead, influence, "analysis across the bridge"))


def floor_beam_check(frame: CrossFrame, action: Action, stations_ft: Floats, loads: Loads) -> Check:
    return Check(
        member=floor_beam_member(frame.placed),
        limit_state=action.limit_state,
        quantities=(action.quantity,),
        resistance=frame.section.resistance(action, np.abs(stations_ft)),
        permanent=loads.permanent(frame.floor.materials, action),
        influence=loads.live,
        place=f"x = {frame.placed.frame.x_ft:.2f} ft",
        stations_ft=stations_ft,
        names_place=lambda at: f"y = {stations_ft[at]:.2f} ft",
    )
