"""A rib arch's elevation, zone by zone: the rib at each node, and each frame's posts and floor beam."""

from collections.abc import Iterator

import numpy as np

from analysis.arrays import Floats
from rating.checks import Check
from rating.elevation import Spot, band_points, elevation
from rating.exhibits import deciding_outcome
from rating.formatting import words
from rating.pipeline import Evaluation
from rating.records.drawing import Point, rectangle
from rating.records.elevation import Elevation
from rating.structures.concrete_arch.model import model_of
from rating.structures.concrete_arch.ribs.checks import RibCheck
from rating.structures.concrete_arch.schema import ArchBridge

_LEAST_DRAWN = 1 / 130  # of the deck's length, so that a post can be seen and clicked


def rated_elevation(evaluation: Evaluation[ArchBridge]) -> Elevation:
    arch = evaluation.bridge.structure
    (left_ft, right_ft), half_ft, level_ft = arch.deck_ends_ft, arch.deck.thickness_in / 24, arch.deck.elevation_ft
    slab = rectangle("concrete", left_ft, level_ft - half_ft, right_ft, level_ft + half_ft)
    return elevation(evaluation, [*_frames(evaluation), *_rib(evaluation)], [slab], level_ft + half_ft)


def _rib(evaluation: Evaluation[ArchBridge]) -> Iterator[Spot]:
    rib, case = model_of(evaluation).ribs[0].rib, deciding_outcome(evaluation).case
    checks = [check for check in evaluation.model.checks if isinstance(check, RibCheck)]
    names = {
        rib.place_nodes[place]: words(member).capitalize()
        for member, places in rib.named_places.items()
        for place in places
    }
    bending = (each for each in evaluation.governing if each.case is case and each.row.limit_state == "axial_flexure")
    featured = {rib.place_nodes[each.index[2]] for each in bending if each.check in checks}
    normals = rib.tangents[np.searchsorted(rib.place_nodes, np.arange(len(rib.nodes_ft))), ::-1] * [-1, 1]
    for node, points in enumerate(band_points(rib.nodes_ft, normals, rib.depth_in(rib.nodes_ft[:, 0]) / 24)):
        name = f"{names.get(node, 'Rib')}, x = {rib.nodes_ft[node, 0] + 0.0:.2f} ft"
        yield Spot(
            name, points, checks, np.flatnonzero(rib.place_nodes == node), rib.diagrams, node in featured, _influence
        )


def _influence(check: Check, place: int) -> tuple[Floats, Floats]:
    assert isinstance(check, RibCheck)
    lines = check.action.forces.lines
    return lines.knots_ft, lines.ordinates[:3, :, place]


def _frames(evaluation: Evaluation[ArchBridge]) -> Iterator[Spot]:
    """A pair's posts stand one behind the other. They are drawn side by side, the inner on the left."""
    model, arch = model_of(evaluation), evaluation.bridge.structure
    deck, level_ft = model.floor.deck, arch.deck.elevation_ft
    least_ft = _LEAST_DRAWN * deck.length_ft

    def checks(member: str) -> list[Check]:
        return [check for check in model.checks if check.member == member]

    for placed in deck.frames:
        x_ft, name, rated_here = placed.frame.x_ft, placed.frame.name, placed in deck.distinct_frames
        soffit_ft = level_ft - (placed.beam.web_depth_in(arch.deck.thickness_in) + arch.deck.thickness_in / 2) / 12
        own = [each for each in model.posts if each.frame.placed.frame.name == name]
        own = [each for each in own if each.frame.placed is placed] or own
        for posts in own:
            width_ft = max(posts.post.width_in / 12 / len(own), least_ft)
            left_ft = x_ft + width_ft * (posts.which - len(own) / 2)
            points = _box(left_ft, left_ft + width_ft, level_ft, level_ft + placed.rib_above_deck_ft)
            diagrams = None if posts.frame.is_tie(posts.which) else posts.diagrams
            title = f"{words(posts.member).capitalize()}, x = {x_ft:.2f} ft"
            yield Spot(title, points, checks(posts.member), slice(None), diagrams, rated_here and bool(diagrams))
        half_ft = max(placed.beam.width_in / 24, 1.5 * least_ft)
        points = _box(x_ft - half_ft, x_ft + half_ft, soffit_ft, level_ft)
        yield Spot(
            f"Floor beam at {words(name)}, x = {x_ft:.2f} ft", points, checks(f"floor_beam_at_{name}"), slice(None)
        )


def _box(left_ft: float, right_ft: float, bottom_ft: float, top_ft: float) -> tuple[Point, ...]:
    return rectangle("concrete", *(round(each, 3) for each in (left_ft, bottom_ft, right_ft, top_ft))).points
