"""Where a rib arch lies at the edge of what its analysis can show, and what is left out."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from rating.bridge_file.problems import InputError, problem
from rating.formatting import listing, words
from rating.provisions.slenderness import GYRATION_SHARE
from rating.records.result import RatingWarning
from rating.remaining import EXPOSED_BARS, losses_without_amount
from rating.structures.concrete_arch.floor.posts import SHORT_COLUMN, Posts
from rating.structures.concrete_arch.ribs.buckling import Buckling
from rating.structures.concrete_arch.ribs.magnifier import RISE_RATIOS, effective_length_ft, quarter_places
from rating.structures.concrete_arch.ribs.rib import Rib
from rating.warnings import warning

NOT_RATED = (
    "The slab, the piers and their columns. Piers are taken as rigid.",
    "Temperature, shrinkage and other imposed strains, wind and pedestrians.",
    "Buckling out of the rib's plane. No help is taken from a continuous deck or from the spandrel's frames.",
    "The development of the bars: they are taken as anchored, and neither cut off nor bent up.",
)
_LEAST_MULTIPLIER, _NEAR_BUCKLING = 5, 2
_SHORT_RIB, _LONGEST_COLUMN = 22, 100  # k lu / r (Std 8.16.5.2)


def refuse_if_no_arch(rib: Rib) -> None:
    x_ft, y_ft = rib.nodes_ft.T
    above_ft = (y_ft - np.interp(x_ft, x_ft[[0, -1]], y_ft[[0, -1]]))[1:-1]
    if above_ft.min() <= 0:
        dip = f"At x = {x_ft[1 + above_ft.argmin()]:.1f} ft the axis is no higher than the springings"
        raise InputError([problem("structure.axis_points_ft", f"{dip}, so it is no arch. Check them.")])


def warnings(rib: Rib, posts: Sequence[Posts], buckling: Buckling) -> Iterator[RatingWarning]:
    yield from _stability(rib, buckling)
    yield from _shape(rib)
    yield from _sections(rib)
    yield from _frames(rib)
    yield from _posts(posts)


def _stability(rib: Rib, buckling: Buckling) -> Iterator[RatingWarning]:
    analysis = rib.materials.options.analysis
    if buckling.multiplier < _LEAST_MULTIPLIER:
        # Even in second order only the positions that govern the sections are followed.
        near = buckling.multiplier < (1 if analysis == "second_order" else _NEAR_BUCKLING)
        yield RatingWarning(
            code="low_buckling_multiplier",
            message=f"The rib buckles at {buckling.multiplier:.2f} times its factored dead and live load."
            + " The other analyses may then be too high: use the second-order one." * (analysis != "second_order"),
            needs_acceptance=near,
        )
    depth_in = rib.depth_in(rib.places_ft[quarter_places(rib)]).min()
    if (
        analysis == "first_order"
        and (ratio := 12 * float(effective_length_ft(rib)) / (GYRATION_SHARE * depth_in)) > _SHORT_RIB
    ):
        yield RatingWarning(
            code="slenderness_ignored",
            message=f"The rib's slenderness, k lu / r, is {ratio:.0f}. Over {_SHORT_RIB} it may not be ignored, so a "
            "first-order rating is for comparison only.",
            needs_acceptance=True,
        )


def _shape(rib: Rib) -> Iterator[RatingWarning]:
    arch, y_ft = rib.arch, rib.nodes_ft[:, 1]
    if not RISE_RATIOS[0] <= arch.rise_ft / arch.span_ft <= RISE_RATIOS[-1]:
        yield warning(
            "rise_outside_table",
            f"The rise is {arch.rise_ft / arch.span_ft:.2f} of the span, and the specification gives effective lengths "
            "from 0.1 to 0.4 only. The magnifier takes the nearest.",
        )
    if not arch.axis_points_ft:
        yield warning(
            "axis_taken_as_parabola",
            "No ordinates of the axis were given, so it is a parabola. Half a foot of difference can move the rating "
            "at the springing by a sixth: give the ordinates from the plans or a survey.",
        )
    if abs((rise_ft := y_ft.max() - y_ft[[0, -1]].mean()) - arch.rise_ft) > 0.02 * arch.rise_ft:
        yield warning(
            "rise_differs_from_axis",
            f"The axis points, which are used, rise {rise_ft:.2f} ft. The rise is given as {arch.rise_ft:g} ft.",
        )
    if (reversed_curve := rib.deck.axis.slope_change_per_ft(rib.middles_ft) > 0).any():
        yield warning(
            "axis_reverses",
            f"Near x = {rib.middles_ft[reversed_curve][0]:.1f} ft the curve through the axis points bends the wrong "
            "way. Check them for a slip.",
        )
    if arch.skew_deg:
        yield warning("skew_not_modelled", "The bridge is skewed, and is analysed as if it were square.")
    if len(arch.ribs_ft) > 2:
        yield warning(
            "more_than_two_ribs",
            "No published rating checks the method for more than two ribs. Each takes its load by the lever rule.",
        )


def _sections(rib: Rib) -> Iterator[RatingWarning]:
    losses = rib.materials.bridge.section_loss
    yield from losses_without_amount(losses)
    if rib.has_exposed_bars:
        yield EXPOSED_BARS
    if any((loss.fc_ksi or 0) > float(rib.materials.fc_ksi) for loss in losses):
        yield warning("loss_stronger_than_rib", "A section loss gives a greater f′c than the rib's own, which is used.")
    if (wide := rib.web.stirrups.wide).any():
        yield warning(
            "hoops_widely_spaced",
            f"Near x = {rib.places_ft[wide][0]:.1f} ft the rib's hoops are counted though they are up to 5 % further "
            "apart than half the depth or 24 in.",
        )


def _frames(rib: Rib) -> Iterator[RatingWarning]:
    arch, frames = rib.arch, rib.deck.frames
    gaps = [
        placed
        for placed in frames
        if placed.post is None
        and abs(placed.rib_above_deck_ft) > 2 + (placed.beam.depth_in + rib.depth_in(np.array(placed.frame.x_ft))) / 12
    ]
    if gaps:
        yield warning(
            "frame_without_post",
            f"At {_names(each.frame.name for each in gaps)} the floor beam is said to sit on the rib, which is "
            f"{abs(gaps[0].rib_above_deck_ft):.1f} ft from the deck. Any post there is neither weighed nor rated.",
        )
    if cracked := [placed.frame.name for placed in frames if placed.frame.outer_post_cracked and not placed.hangs]:
        yield warning(
            "outer_post_cracked",
            f"At {_names(cracked)} the outer column is taken as a tie of bare bars. Its rating depends wholly on that "
            "choice, and would be far lower as a sound column.",
        )
    used = [id(part) for placed in frames for part in (placed.beam, placed.post)]
    if idle := [name for name, part in (*arch.floor_beams.items(), *arch.posts.items()) if id(part) not in used]:
        yield warning("member_not_used", f"Described but in no frame, and so not rated: {listing(idle)}.")


def _posts(posts: Sequence[Posts]) -> Iterator[RatingWarning]:
    columns = [each for each in posts if not each.frame.is_tie(each.which)]
    if too_long := [
        each.member
        for each in columns
        if each.slenderness(min(each.post.depth_in, each.post.width_in)) > _LONGEST_COLUMN
    ]:
        yield RatingWarning(
            code="column_too_slender",
            message=f"The slenderness of {_names(too_long)} is over {_LONGEST_COLUMN}, beyond the magnifier's range.",
            needs_acceptance=True,
        )
    if thin := [
        each.member
        for each in columns
        if each.post.width_in < each.post.depth_in and each.slenderness(each.post.width_in) > SHORT_COLUMN
    ]:
        yield RatingWarning(
            code="column_slender_along_bridge",
            message="Columns are rated in their frame's plane. Along the bridge these are more slender, and may be "
            f"weaker: {_names(thin)}.",
            needs_acceptance=True,
        )


def _names(names: Iterable[str]) -> str:
    return listing(dict.fromkeys(map(words, names)))
