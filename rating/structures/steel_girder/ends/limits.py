"""Where an end lies outside what the formulas and their tests cover."""

from collections.abc import Iterator, Sequence

import numpy as np

from rating.formatting import numbered
from rating.records.result import RatingWarning
from rating.structures.steel_girder.end_window import WINDOW_HEIGHT_IN, BeamEnd
from rating.structures.steel_girder.ends.checks import REFINED, EndCheck, factored_resistance
from rating.structures.steel_girder.ends.resistance import BOUND, UNSTIFFENED, Ends, slender_stiffener
from rating.structures.steel_girder.loss_fit import thick_readings
from rating.structures.steel_girder.materials import Materials
from rating.structures.steel_girder.schema import SteelBridge
from rating.warnings import warning

_FLAT_WEB = 0.1  # of its thickness as built
_GRID_SPACING_IN, _GRID_MARGIN_IN = 4.0, 2.0
_MESSAGES = {
    "web_bowed": "The web is bowed ({}). The formulas assume a flat web, and the one bowed end that was tested failed "
    "below its rating. Evaluate it by other means, or repair it.",
    "window_all_hole": "Holes take the whole window ({}), so the formulas give no capacity: they have run out. A "
    "tested end with such a slit carried 84 kip. It needs a refined evaluation or a repair.",
    "loss_above_window": "There is a hole, or thinner steel, above the bottom 4 in. of the web ({}). The formulas do "
    "not see it. If it weakens the web in shear, enter it as a web loss too.",
    "coarse_grid": "The grid lines in the window are over 4 in. apart, or none lies within 2 in. of an edge of it "
    "({}). The mean may miss the thinnest steel.",
    "readings_capped": "Readings above the as-built thickness count as that thickness ({}).",
    "stiffener_doubtful": "The bearing stiffener is loose, or too slender to reach yield ({}), so the end is also "
    "rated as unstiffened.",
    "stiffeners_alone": "Over half of the web's foot is gone at a stiffened end ({}). The stiffeners are rated as if "
    "still joined to the web, whose shear is rated as built. Check their welds, and enter a web loss too.",
    "stiffener_off_bearing": "A pair of stiffeners stands off the bearing ({}), yet counts in full.",
    "flange_loss_credited": "The crippling formula gives more with the thinned flange than with a thicker one ({}). "
    "The rows of web crippling bound take the least.",
    "refined_capacity_lower": "The capacity by test or analysis is below the code's ({}), on which the posting rests. "
    "The rating may be too high in that ratio.",
    "web_loss_at_bearing": "A web loss reaches the bearing, but the check there takes a thicker web ({}). Record that "
    "beam end too.",
}
_TO_ACCEPT = ("web_bowed", "web_loss_at_bearing", "stiffeners_alone", "stiffener_off_bearing", "refined_capacity_lower")


def name_of(end: BeamEnd) -> str:
    return f"girder {end.girder}, support {end.support}"


def end_warnings(materials: Materials, checks: Sequence[EndCheck]) -> Iterator[RatingWarning]:
    states: dict[BeamEnd, set[str]] = {}
    for each in checks:
        for end in each.ends:
            states.setdefault(end, set()).add(each.check.limit_state)
    found: dict[str, list[str]] = {code: [] for code in _MESSAGES}
    for end in sorted(states, key=lambda end: (end.girder, end.support)):
        for code in (code for code, holds in _findings(end, states[end], materials).items() if holds):
            found[code].append(name_of(end))
    yield from (
        warning(code, _MESSAGES[code].format("; ".join(ends)), code in _TO_ACCEPT)
        for code, ends in found.items()
        if ends
    )


def ends_without_bearings(bridge: SteelBridge) -> Iterator[RatingWarning]:
    structure = bridge.structure
    if bare := [each for each in range(1, len(structure.supports_ft) + 1) if structure.bearing_at(each) is None]:
        message = f"No bearing is described at {numbered('support', bare)}, so the web is not checked there."
        worn = any(_web_loss_in(bridge, girder, support, 0.0) for girder in bridge.rated_girders for support in bare)
        why = "A web loss reaches such a support." if worn else "Without bearing stiffeners that can govern."
        yield warning("bearing_not_described", f"{message} {why}", worn)


def _findings(end: BeamEnd, states: set[str], materials: Materials) -> dict[str, bool]:
    loss, bearing, left_in = end.loss, end.bearing, end.web_thickness_in or 0.0
    reach_ft = (end.window_in[1] - end.centre_in) / 12
    along_in = _web_loss_in(materials.bridge, end.girder, end.support, reach_ft)
    recorded = bool(loss and (loss.readings_in or loss.remaining_thickness_in is not None))
    alone = Ends([end], materials)
    share_left = float(alone.average_in) / end.section.web_thickness_in

    def capacity_kip(limit_state: str) -> float:
        return float(factored_resistance(alone, limit_state))

    return {
        "web_bowed": bool(loss and loss.out_of_plane_in > _FLAT_WEB * end.section.web_thickness_in + 1e-9),
        "window_all_hole": end.all_hole and UNSTIFFENED[0] in states,
        "loss_above_window": _worse_above(end),
        "coarse_grid": _coarse(end),
        "readings_capped": any(thick_readings(end)),
        "stiffener_doubtful": slender_stiffener(end, materials) or bool(loss and loss.stiffener_loose),
        "stiffeners_alone": UNSTIFFENED[0] not in states and share_left < 0.5 and not along_in,
        "stiffener_off_bearing": max(map(abs, bearing.stiffener_offsets_in)) > bearing.length_in / 2,
        "flange_loss_credited": BOUND in states,
        "refined_capacity_lower": REFINED in states and min(states, key=capacity_kip) == REFINED,
        "web_loss_at_bearing": not recorded and min(along_in, default=np.inf) < left_in,
    }


def _web_loss_in(bridge: SteelBridge, girder: int, support: int, reach_ft: float) -> list[float]:
    """What the web losses near a support leave."""
    station_ft, found = bridge.structure.supports_ft[support - 1], []
    for loss in (loss for loss in bridge.span_losses(girder) if loss.element == "web"):
        start_ft, end_ft = loss.ends_ft(bridge.structure.length_ft)
        if start_ft - reach_ft <= station_ft <= end_ft + reach_ft:
            found.append(loss.remaining_thickness_in or 0.0)
    return found


def _worse_above(end: BeamEnd) -> bool:
    if end.loss is None:
        return False
    if any(hole.y_in + hole.height_in > WINDOW_HEIGHT_IN for hole in end.loss.holes):
        return True
    if not end.loss.readings_in:
        return False
    edges_in = np.clip(end.cell_edges_in[1], WINDOW_HEIGHT_IN, end.section.web_depth_in)
    means_in = map(end.mean_reading_in, edges_in[:-1], edges_in[1:])
    holed = (np.array(end.loss.readings_in)[np.array(end.loss.grid_y_in) > WINDOW_HEIGHT_IN] == 0).any()
    return bool(holed) or any(mean is not None and mean < (end.web_thickness_in or 0.0) - 1e-9 for mean in means_in)


def _coarse(end: BeamEnd) -> bool:
    if end.loss is None or not end.loss.readings_in:
        return False
    for lines_in, (start_in, end_in) in (
        (end.loss.grid_x_in, end.window_in),
        (end.loss.grid_y_in, (0, WINDOW_HEIGHT_IN)),
    ):
        lines = np.array(lines_in)
        gaps_in = np.diff(lines[(lines >= start_in) & (lines <= end_in)])
        margin_in = np.abs(lines[:, None] - [start_in, end_in]).min(axis=0).max()
        if (gaps_in > _GRID_SPACING_IN + 1e-9).any() or margin_in > _GRID_MARGIN_IN + 1e-9:
            return True
    return False
