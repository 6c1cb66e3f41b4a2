"""Whether a loss fits the girder that it is on."""

from collections.abc import Iterator

from rating.bridge_file.problems import Problem, problem
from rating.formatting import listing, words
from rating.structures.steel_girder.end_window import BeamEnd, beam_end
from rating.structures.steel_girder.losses import STIFFENER_KEYS, GirderLoss
from rating.structures.steel_girder.structure import SteelGirders

THICKEST_READING = 1.25
"""Of the web as built. Paint and pack rust read thick, and a file may hold such readings; beyond this lies a slip."""


def built_plates_in(girders: SteelGirders, loss: GirderLoss) -> list[tuple[float, ...]]:
    """The width, or depth, and the thickness of each plate that a loss along the span lies on."""
    start_ft, end_ft = loss.ends_ft(girders.length_ft)
    if loss.element.endswith("cover_plate"):
        plates = [each for each in girders.line_of(loss.girder).cover_plates if loss.element.startswith(each.face)]
        ranges = [(plate.size_in, *plate.ends_ft(girders.length_ft)) for plate in plates]
        return [size_in for size_in, first_ft, last_ft in ranges if first_ft <= end_ft and last_ft >= start_ft]
    sections = girders.sections_between(loss.girder, start_ft, end_ft)
    if loss.element == "web":
        return [(section.web_depth_in, section.web_thickness_in) for section in sections]
    return [section.top_flange_in if loss.element == "top_flange" else section.bottom_flange_in for section in sections]


def misfits(girders: SteelGirders, loss: GirderLoss) -> Iterator[Problem]:
    if loss.girder not in girders.described:
        mend = f"Give girder {listing(girders.described, 'or')}, or describe this one in a girder line."
        yield problem("member", f"Girder {loss.girder} is not described. {mend}")
    elif loss.support is None:
        yield from list(loss.beyond(girders.length_ft)) or _plate_misfits(girders, loss)
    elif loss.support > len(girders.supports_ft):
        yield problem("support", f"Lies off the member. Give a number from 1 to {len(girders.supports_ft)}.")
    elif end := beam_end(girders, loss.girder, loss.support, loss):
        yield from _end_misfits(end, loss)
    else:
        yield problem("support", f"No bearing is described at support {loss.support}. Add one, with its length.")


def thick_readings(end: BeamEnd, allowed: float = 1.0) -> Iterator[Problem]:
    built_in = end.section.web_thickness_in
    for row, readings_in in enumerate(end.loss.readings_in if end.loss else ()):
        for column, reading_in in enumerate(readings_in):
            if reading_in > allowed * built_in + 1e-9:
                mend = "If paint or pack rust reads thick, give the as-built thickness."
                message = f"{reading_in:g} in. is more than the web as built, {built_in:g} in. {mend}"
                yield Problem(("readings_in", row, column), message)


def _above_built(loss: GirderLoss, key: str, built_in: float, part: str) -> Iterator[Problem]:
    if (getattr(loss, key) or 0) > built_in + 1e-9:
        yield problem(key, f"More than the {part} as built. Give {built_in:g} in. or less.")


def _plate_misfits(girders: SteelGirders, loss: GirderLoss) -> Iterator[Problem]:
    plates_in, part = built_plates_in(girders, loss), words(loss.element)
    if not plates_in:
        yield problem("element", f"Girder {loss.girder} has no {part} in this range. Correct the element or the range.")
        return
    widths_in, thicknesses_in = zip(*plates_in, strict=True)
    yield from _above_built(loss, "remaining_thickness_in", max(thicknesses_in), part)
    yield from _above_built(loss, "band_height_in" if part == "web" else "remaining_width_in", max(widths_in), part)
    severs = part.endswith("flange") or (part == "web" and (loss.band_height_in or max(widths_in)) >= min(widths_in))
    for key in ("remaining_thickness_in", "remaining_width_in"):
        if severs and (left_in := getattr(loss, key)) is not None and left_in < 0.01:
            yield problem(key, f"A girder whose whole {part} is gone is outside the method. Close it, or analyse it.")


def _end_misfits(end: BeamEnd, loss: GirderLoss) -> Iterator[Problem]:
    section, stiffener_in = end.section, end.bearing.stiffener_in
    yield from _above_built(loss, "remaining_thickness_in", section.web_thickness_in, "web")
    yield from _above_built(loss, "remaining_flange_thickness_in", section.bottom_flange_in[1], "flange")
    if stiffener_in:
        for key, built_in in zip(STIFFENER_KEYS, stiffener_in, strict=False):
            yield from _above_built(loss, key, built_in, "stiffener")
    else:
        given = (key for key in STIFFENER_KEYS if getattr(loss, key) is not GirderLoss.model_fields[key].default)
        yield from (problem(key, "This bearing has no stiffener. Describe one, or remove this.") for key in given)
    yield from thick_readings(end, THICKEST_READING)
    off_the_end = "Lies beyond the girder's end, from which x is measured. Give 0 or more."
    above_the_web = f"Lies above the web, which is {section.web_depth_in:.4g} in. deep."
    for position, x_in in enumerate(loss.grid_x_in):
        if x_in < 0 and not end.at_pier:
            yield Problem(("grid_x_in", position), off_the_end)
    for position, y_in in enumerate(loss.grid_y_in):
        if y_in > section.web_depth_in:
            yield Problem(("grid_y_in", position), above_the_web)
    for position, hole in enumerate(loss.holes):
        if hole.x_in < 0 and not end.at_pier:
            yield Problem(("holes", position, "x_in"), off_the_end)
        if hole.y_in + hole.height_in > section.web_depth_in + 0.01:
            yield Problem(("holes", position, "y_in" if hole.y_in else "height_in"), above_the_web)
    if end.web_thickness_in is None:
        window = "x = {:.3g} to {:.3g} in.".format(*end.window_in)
        yield problem("readings_in", f"No reading covers the bottom 4 in. of the web from {window} Give at least one.")
