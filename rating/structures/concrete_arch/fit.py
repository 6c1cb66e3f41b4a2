"""Whether the parts of a rib arch, each valid by itself, fit together."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from rating.bridge_file.problems import Key, Problem, problem
from rating.bridge_file.shared import zone_problems
from rating.bridge_file.table import squash
from rating.bridge_file.validation import shown
from rating.formatting import listing
from rating.structures.concrete_arch.members import Girder

if TYPE_CHECKING:
    from rating.structures.concrete_arch.structure import Arch

ROUNDING_FT = 0.02
_LEAST_PANEL_FT = 0.5
_RESERVED_NAMES = ("rib", "stringer", "crown", "left_springing", "right_springing")


def fit_problems(arch: "Arch") -> Iterator[Problem]:
    yield from _rib(arch)
    yield from _names(arch)
    yield from _frames(arch)
    yield from _joints(arch)
    yield from _cross_section(arch)
    for position, strain in enumerate(arch.imposed_strains):
        yield from range_problems(arch, ("imposed_strains", position), strain.from_ft, strain.to_ft)
        if strain.from_ft is not None and strain.from_ft == strain.to_ft:
            yield Problem(("imposed_strains", position, "to_ft"), "The range has no length.")


def range_problems(arch: "Arch", key: Key, from_ft: float | None, to_ft: float | None) -> Iterator[Problem]:
    for name, x_ft in (("from_ft", from_ft), ("to_ft", to_ft)):
        yield from _off_the_rib(arch, (*key, name), x_ft or 0.0)
    if from_ft is not None and to_ft is not None and to_ft < from_ft:
        yield Problem((*key, "to_ft"), f"Lies before the start of the range, {from_ft:g} ft. Swap the two.")


def _off_the_rib(arch: "Arch", key: Key, x_ft: float) -> Iterator[Problem]:
    if abs(x_ft) > arch.half_span_ft + ROUNDING_FT:
        within = f"give a value from {-arch.half_span_ft:g} to {arch.half_span_ft:g} ft"
        yield Problem(key, f"{x_ft:g} ft lies outside the span. x runs from its middle: {within}.")


def _repeats(arch: "Arch", placed: Iterable[tuple[Key, float]], least_gap_ft: float) -> Iterator[Problem]:
    """Of two entries at one place, twins included, the later."""
    taken_ft: list[float] = []
    for key, x_ft in placed:
        for twin_ft in arch.with_twin(x_ft):
            if any(abs(twin_ft - other) < least_gap_ft for other in taken_ft):
                mirror = " With symmetric, give only x of 0 and above." * arch.symmetric
                yield Problem(key, f"There is already one within {least_gap_ft:g} ft of x = {twin_ft:g} ft.{mirror}")
                break
            taken_ft.append(twin_ft)


def _along_the_rib(arch: "Arch", key: Key, placed: list[tuple[Key, float]]) -> Iterator[Problem]:
    """A list that must run from springing to springing."""
    faults = [fault for at, x_ft in placed for fault in _off_the_rib(arch, at, x_ft)]
    yield from faults or _repeats(arch, placed, ROUNDING_FT)
    reached_ft = [twin_ft for _, x_ft in placed for twin_ft in arch.with_twin(x_ft)]
    missed = [
        f"{end:g}"
        for end in (-arch.half_span_ft, arch.half_span_ft)
        if all(abs(x_ft - end) > ROUNDING_FT for x_ft in reached_ft)
    ]
    if missed and not faults:
        half = ", or make the arch symmetric" * (min(reached_ft) >= 0 and len(missed) == 1)
        yield Problem(key, f"They must reach both springings. Add one at x = {listing(missed)} ft{half}.")


def _rib(arch: "Arch") -> Iterator[Problem]:
    stations = [(("rib", "stations", at, "x_ft"), station.x_ft) for at, station in enumerate(arch.rib.stations)]
    yield from _along_the_rib(arch, ("rib", "stations"), list(stations))
    if arch.axis_points_ft:
        points = [(("axis_points_ft", at), point[0]) for at, point in enumerate(arch.axis_points_ft)]
        yield from _along_the_rib(arch, ("axis_points_ft",), list(points))
        if len(arch.axis_points) < 3:
            yield problem("axis_points_ft", "Give the crown as well as the springings.")
    start_ft = 0.0 if arch.symmetric else -arch.half_span_ft
    yield from (fault.under("rib") for fault in zone_problems(arch.rib.stirrups, start_ft))
    for position, load in enumerate(arch.rib.dead_loads):
        key = ("rib", "dead_loads", position, "at_ft")
        yield from _off_the_rib(arch, key, max(load.at_ft, key=abs))
        if arch.symmetric and any(-x_ft in load.at_ft for x_ft in load.at_ft if x_ft):
            yield Problem(key, "With symmetric the load would count twice. Give only x of 0 and above.")
    if 2 * max(station.depth_in for station in arch.rib.stations) / 12 > arch.span_ft:
        yield problem("rib.stations", "A rib deeper than half its span does not bend as a beam. Depths are in inches.")


def _names(arch: "Arch") -> Iterator[Problem]:
    for table in ("floor_beams", "posts"):
        names = list(getattr(arch, table))
        for position, name in enumerate(names):
            if not name.isprintable() or not squash(name) or name.isdecimal() or "." in name or len(name) > 40:
                yield Problem((table, name), "Name it in up to 40 characters, with no dot, and not by a number alone.")
            elif squash(name) in map(squash, names[:position]):
                yield Problem((table, name), "Another has the same name, but for letter case or spacing.")
    for position, frame in enumerate(arch.frames):
        key = ("frames", position)
        if (
            re.sub(r"(?<=stringer)\d+", "", squash(frame.name)) in map(squash, _RESERVED_NAMES)
            or not frame.name.isprintable()
        ):
            yield Problem((*key, "name"), f"Choose a name on one line, other than {listing(_RESERVED_NAMES, 'or')}.")
        elif any(other.name == frame.name and other.x_ft != -frame.x_ft for other in arch.frames[:position]):
            yield Problem((*key, "name"), "Another frame has this name, which only its mirror image may share.")
        if arch.beam_of(frame) is None:
            known = listing(arch.floor_beams, "or")
            yield Problem((*key, "floor_beam"), f"There is no floor beam {shown(frame.floor_beam)}. Give {known}.")
        post = arch.post_of(frame)
        if frame.post and post is None:
            known = f"Give {listing(arch.posts, 'or')}, or none" if arch.posts else "Describe it among the posts"
            yield Problem((*key, "post"), f"There is no post {shown(frame.post)}. {known}.")
        elif frame.outer_post_cracked and (post is None or len(post.offsets_ft) < 2):
            yield Problem((*key, "outer_post_cracked"), "Applies to a pair of columns only.")


def _frames(arch: "Arch") -> Iterator[Problem]:
    left_ft, right_ft = arch.deck_ends_ft
    placed: list[tuple[Key, float]] = [(("frames", at, "x_ft"), frame.x_ft) for at, frame in enumerate(arch.frames)]
    for key, x_ft in placed:
        if faults := list(_off_the_rib(arch, key, x_ft)):
            yield from faults
        elif not all(left_ft + _LEAST_PANEL_FT <= twin <= right_ft - _LEAST_PANEL_FT for twin in arch.with_twin(x_ft)):
            ends = f"the deck ends, {left_ft:g} and {right_ft:g} ft"
            yield Problem(key, f"A frame must lie at least {_LEAST_PANEL_FT:g} ft inside {ends}.")
    yield from _repeats(arch, placed, _LEAST_PANEL_FT)
    if all(abs(abs(x_ft) - arch.half_span_ft) <= ROUNDING_FT for _, x_ft in placed):
        yield problem("frames", "No frame loads the rib. Give those between the springings.")


def _joints(arch: "Arch") -> Iterator[Problem]:
    left_ft, right_ft = arch.deck_ends_ft
    panels = list(pairwise([left_ft, *(frame.x_ft for frame in arch.in_order(arch.frames)), right_ft]))
    jointed: list[int] = []
    for position, x_ft in enumerate(arch.deck.joints_x_ft):
        key, joint = ("deck", "joints_x_ft", position), f"The joint at {x_ft:g} ft"
        panel = next((at for at, (a, b) in enumerate(panels) if a + ROUNDING_FT < x_ft < b - ROUNDING_FT), None)
        if panel is None:
            yield Problem(key, f"{joint} lies between no two frames. One on a frame or a deck end needs no entry.")
        elif panel in (0, len(panels) - 1) or any(abs(panel - other) <= 1 for other in jointed):
            yield Problem(key, f"{joint} has no back span: each cantilever needs a whole panel behind it.")
        else:
            jointed.append(panel)


def _cross_section(arch: "Arch") -> Iterator[Problem]:
    if any(12 * (right - left) < arch.rib.width_in for left, right in pairwise(arch.ribs_ft)):
        yield problem("rib_offsets_ft", f"The ribs would overlap: each is {arch.rib.width_in:g} in. wide.")
        return
    if not arch.ribs_ft[0] < 0 < arch.ribs_ft[-1]:
        yield problem("rib_offsets_ft", "List every rib, with those on one side of the centreline negative.")
        return
    girders: dict[Key, Girder] = {("floor_beams", name): beam for name, beam in arch.floor_beams.items()}
    if stringers := arch.stringers:
        girders["stringers",] = stringers
        offsets_ft = sorted(stringers.offsets_ft)
        if any(12 * (right - left) < stringers.width_in for left, right in pairwise(offsets_ft)):
            yield problem(
                "stringers.offsets_ft", f"The stringers would overlap: each is {stringers.width_in:g} in. wide."
            )
        elif not offsets_ft[0] < 0 < offsets_ft[-1]:
            yield problem("stringers.offsets_ft", "List every stringer, with those on one side negative.")
        elif max(-offsets_ft[0], offsets_ft[-1]) > min(beam.length_ft for beam in arch.floor_beams.values()) / 2:
            yield problem("stringers.offsets_ft", "The outer stringer lies beyond the end of a floor beam.")
    for key, girder in girders.items():
        if girder.web_depth_in(arch.deck.thickness_in) <= 0:
            yield Problem((*key, "depth_in"), "No deeper than the slab. Give its depth with the slab.")
    for position, frame in enumerate(arch.frames):
        beam, post = arch.beam_of(frame), arch.post_of(frame)
        groups_ft, key = arch.posts_ft(post), ("frames", position, "floor_beam")
        across_ft = (post.depth_in if post else arch.rib.width_in) / 12
        if any(min(right) - max(left) <= across_ft for left, right in pairwise(groups_ft)):
            yield Problem(("frames", position, "post"), "The supports of two ribs would meet. Check their offsets.")
        elif beam and (reach_ft := max(-min(groups_ft[0]), max(groups_ft[-1]))) > (beam.length_ft + across_ft) / 2:
            short = (
                f"It is {beam.length_ft:g} ft long, and does not reach its support {reach_ft:g} ft from the centreline."
            )
            yield Problem(key, f"{short} Give its whole length.")
