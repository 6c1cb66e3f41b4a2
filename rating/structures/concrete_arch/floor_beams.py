"""The checks of floor beams: sagging, hogging and shear."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from analysis.arrays import Floats
from rating.checks import Check, Quantity, Resistance, fixed
from rating.loadings import Effect
from rating.structures.concrete_arch.cross_frames import CrossFrame, Lines
from rating.structures.concrete_arch.lanes import STEP_FT
from rating.structures.concrete_arch.materials import MOMENT, SHEAR

_HAIR_FT = 1e-6


def sections_ft(frame: CrossFrame, to_centrelines: bool = False) -> Floats:
    """Clear of the supports or, for hogging, up to the centreline of the post on each side of a rib."""
    half_ft, faces_ft = frame.placed.beam.length_ft / 2, frame.faces_ft
    if to_centrelines:
        faces_ft = np.column_stack([frame.posts_ft.min(axis=1) - _HAIR_FT, frame.posts_ft.max(axis=1) + _HAIR_FT])
    steps_ft = STEP_FT * np.arange(-(count := int(half_ft / STEP_FT)), count + 1)
    every_ft = np.unique(np.round([*steps_ft, *frame.marks_ft, *faces_ft.ravel(), *frame.floor.stringers_ft], 9))
    on_support = (every_ft[:, None] > faces_ft[:, 0] + 1e-9) & (every_ft[:, None] < faces_ft[:, 1] - 1e-9)
    first_ft = 0.0 if frame.floor.mirrored else -half_ft
    return np.asarray(every_ft[~on_support.any(axis=1) & (every_ft >= first_ft) & (every_ft <= half_ft)] + 0.0)


def floor_beam_checks(frame: CrossFrame) -> Iterator[Check]:
    beam, section, clear_ft = frame.beam, frame.section, sections_ft(frame)
    sagging = partial(beam.moments, sections_ft=clear_ft)
    yield _check(frame, "flexure", MOMENT, "moment", clear_ft, sagging, section.flexure(hogging=False))
    if frame.placed.beam.top_steel_in2:
        hogged_ft = sections_ft(frame, to_centrelines=True)
        hogging = partial(_hogging, frame, hogged_ft)
        yield _check(frame, "negative_flexure", MOMENT, "moment", hogged_ft, hogging, section.flexure(hogging=True))
    capacity = fixed(section.web(np.abs(clear_ft)).capacity_kip)
    for sign in (-1, 1):
        lines = partial(beam.shears, sections_ft=clear_ft, sign=sign)
        yield _check(frame, "shear", SHEAR, "shear", clear_ft, lines, capacity)


def _hogging(frame: CrossFrame, stations_ft: Floats, loads_ft: Floats) -> Floats:
    return -frame.beam.moments(loads_ft, stations_ft)


def _check(
    frame: CrossFrame,
    limit_state: str,
    quantity: Quantity,
    effect: Effect,
    stations_ft: Floats,
    lines: Lines,
    resistance: Resistance,
) -> Check:
    dead = {kind: [values] for kind, values in frame.dead(lines, stations_ft).items()}
    return Check(
        member=f"floor_beam_at_{frame.placed.frame.name}",
        limit_state=limit_state,
        quantities=(quantity,),
        resistance=resistance,
        permanent=frame.floor.materials.permanent(dead, [quantity], "analysis across the bridge"),
        influence=frame.envelope(lines, quantity, effect),
        place=f"x = {frame.placed.frame.x_ft:.2f} ft",
        stations_ft=stations_ft,
        names_place=lambda at: f"y = {stations_ft[at]:.2f} ft",
    )
