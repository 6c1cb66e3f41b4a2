"""Warnings that any girder bridge can earn."""

from collections.abc import Iterator, Sequence

import numpy as np

from rating.formatting import listing, numbered
from rating.girders.distribution import Reach
from rating.girders.schema import GirderOptions, GirderStructure
from rating.records.result import RatingWarning
from rating.warnings import warning


def partial_rating(
    structure: GirderStructure, options: GirderOptions, rated: Sequence[int], worn: Sequence[int]
) -> Iterator[RatingWarning]:
    """Rating one exterior and one interior girder is usual. Less than that cannot show the bridge safe."""
    if options.points_ft:
        stations = listing(f"{station_ft:g}" for station_ft in options.points_ft)
        yield warning("partial_rating", f"A partial rating: only the bearings and the stations at {stations} ft.", True)
    if left := [girder for girder in range(1, structure.girder_count + 1) if girder not in rated]:
        message = f"{numbered('Girder', left)} {'are' if len(left) > 1 else 'is'} not rated."
        gaps = [
            f"No {'exterior' if exterior else 'interior'} girder is."
            for exterior in {*map(structure.is_exterior, left)} - {*map(structure.is_exterior, rated)}
        ]
        gaps += ["A loss is recorded on one that is left out."] * bool(set(worn) - set(rated))
        code, prefix = ("partial_rating", "A partial rating. ") if options.girders else ("girder_left_out", "")
        yield warning(code, " ".join([prefix + message, *gaps]), bool(gaps))


def formula_ranges(
    structure: GirderStructure, options: GirderOptions, reaches: Sequence[Reach]
) -> Iterator[RatingWarning]:
    typed = options.distribution
    if given := [f"{lanes:g} for {name}" for name in ("moment", "shear") if (lanes := getattr(typed, name))]:
        yield warning("distribution_override", f"The lanes that every girder carries were set to {listing(given)}.")
    if structure.roadway_width_ft > structure.width_ft + 0.01:
        message = (
            f"The roadway is wider than the girders and their overhangs, {structure.width_ft:g} ft. Check all three."
        )
        yield warning("roadway_wider_than_deck", message)
    if options.method == "LFR" or (typed.moment and typed.shear) or structure.deck is None:
        return
    stiffnesses_in4 = np.hstack([reach.stiffness_in4.value for reach in reaches if reach.stiffness_in4])
    ranges = (
        ("girder spacing", [structure.girder_spacing_ft], 3.5, 16, " ft"),
        ("deck's thickness", [structure.deck.structural_in], 4.5, 12, " in."),
        ("span", structure.spans_ft, 20, 240, " ft"),
        ("stiffness Kg", stiffnesses_in4.round().tolist(), 1e4, 7e6, " in⁴"),
        ("curb's offset de", [structure.curb_offset_ft], -1, 5.5, " ft"),
        ("skew", [abs(structure.skew_deg)], 0, 60, " degrees"),
    )
    for name, values, least, greatest, unit in ranges:
        if outside := [value for value in values if not least - 1e-9 <= value <= greatest + 1e-9]:
            limits = f"{least:,.8g} to {greatest:,.8g}{unit}"
            message = (
                f"The {name}, {round(outside[0], 3):,.8g}{unit}, lies outside the range of the distribution formulas"
            )
            yield warning("outside_distribution_range", f"{message}, {limits} (LRFD 4.6.2.2).")
