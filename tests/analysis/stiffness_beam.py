"""An independent solver to test against: a beam by direct stiffness, and trucks moved over it in small steps.

It shares no code and no method with the engine, which solves for the moments at the supports and never steps.
"""

import numpy as np


def ordinates(spans_ft, station_ft, effect, loads_ft):
    """Moment or shear at a station under a unit load at each position. A load on the station counts as ahead of it."""
    supports, loads = np.concatenate([[0.0], np.cumsum(spans_ft)]), np.asarray(loads_ft, dtype=float).ravel()
    stiffness, fixed_end = np.zeros((len(supports), len(supports))), []
    unbalanced = np.zeros((len(supports), len(loads)))
    for span, length in enumerate(spans_ft):
        a = loads - supports[span]
        on_span = (a >= 0) & (a < length)
        fixed_end.append(on_span * np.array([a * (length - a) ** 2, -(a**2) * (length - a)]) / length**2)
        stiffness[span : span + 2, span : span + 2] += np.array([[4, 2], [2, 4]]) / length
        unbalanced[span : span + 2] -= fixed_end[-1]
    rotations = np.linalg.inv(stiffness) @ unbalanced

    span = min(np.searchsorted(supports, station_ft, side="right"), len(spans_ft)) - 1
    length, x, a = spans_ft[span], station_ft - supports[span], loads - supports[span]
    left, right = fixed_end[span] + np.array([[4, 2], [2, 4]]) / length @ rotations[span : span + 2]
    reaction = (left + right + ((a >= 0) & (a < length)) * (length - a)) / length
    behind = (a >= 0) & (a < x)
    values = reaction * x - left - behind * (x - a) if effect == "moment" else reaction - behind
    return values.reshape(np.shape(loads_ft))


def stepped_maximum(line, length_ft, axles_kip, spacings_ft, step_ft=0.05):
    """The greatest effect on `line`, a function of position, of rigid axles stepped along in both directions."""
    offsets = np.concatenate([[0.0], np.cumsum(spacings_ft)])
    fronts = np.arange(-offsets[-1], length_ft + offsets[-1], step_ft)[:, None]
    return max(0.0, *((line(fronts + heading * offsets) @ axles_kip).max() for heading in (1, -1)))


def effect_of_axles(line, axles_kip, stations_ft):
    """The effect of axles that stand still, on the worse side of any jump."""
    return max(line(np.asarray(stations_ft) + nudge) @ axles_kip for nudge in (-1e-9, 1e-9))
