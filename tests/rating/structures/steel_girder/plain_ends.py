"""A girder's resistances at a bearing (Knickle 2020, LRFD D6.5 and 6.10.11.2), by thin slices. Kip and inches."""

from math import pi, sqrt

import numpy as np

from tests.rating.structures.steel_girder.plain_sections import E

SLICES = 20_000


def survey(loss, built, start, end):
    """The share of start..end that is holed, and the mean thickness of the rest, in the web's bottom 4 in."""
    x = start + (np.arange(SLICES) + 0.5) * (end - start) / SLICES
    holed = np.zeros(SLICES, bool)
    for hole in loss.get("holes", []):
        holed |= (hole["y_in"] < 4) & (x > hole["x_in"]) & (x < hole["x_in"] + hole["length_in"])
    if "readings_in" not in loss:
        return holed.mean(), loss.get("remaining_thickness_in", built)
    columns = np.abs(x[:, None] - loss["grid_x_in"]).argmin(axis=1)
    rows = np.abs(np.arange(0.125, 4, 0.25)[:, None] - loss["grid_y_in"]).argmin(axis=1)
    readings = np.array(loss["readings_in"])[rows][:, columns]
    holed |= (readings == 0).any(axis=0)
    read = readings[:, ~holed][~np.isnan(readings[:, ~holed])]
    return holed.mean(), float(np.minimum(read, built).mean()) if read.size else 0.0


def end_resistances(section, bearing, loss, at_pier):
    n, fy, d = bearing["length_in"], section.fyw, section.depth
    k = section.given.get("k_in", section.bottom[1])
    centre = 0 if at_pier else bearing.get("end_projection_in", n / 2)
    start, end = centre - n / 2, centre + n / 2 + 2.5 * k
    if at_pier or start >= 5 * k:
        start -= 2.5 * k
    share, tw = survey(loss, section.built_web, start, end)
    found = {}
    if "stiffener_in" in bearing:
        b = loss.get("remaining_stiffener_width_in", bearing["stiffener_in"][0])
        tp = loss.get("remaining_stiffener_thickness_in", bearing["stiffener_in"][1])
        offsets = bearing.get("stiffener_offsets_in", [0])
        first, last, pairs = centre + min(offsets) - 9 * tw, centre + max(offsets) + 9 * tw, len(offsets)
        first = first if at_pier else max(first, 0)
        strip = (last - first) * (1 - survey(loss, section.built_web, first, last)[0])
        squash = fy * (2 * pairs * b * tp + strip * tw)
        inertia = pairs * tp * ((2 * b + tw) ** 3 - tw**3) / 12 + strip * tw**3 / 12
        euler = pi**2 * E * inertia / (0.75 * section.D) ** 2
        axial = 0.658 ** (squash / euler) * squash if euler >= 0.44 * squash else 0.877 * euler
        foot = 2 * pairs * tp * max(b - bearing.get("stiffener_clip_in", 1), 0)
        found = {"stiffener_axial": 0.95 * axial, "stiffener_bearing": 1.4 * fy * foot}
        if b <= 0.48 * tp * sqrt(E / fy):
            return found
    t, tf = tw * (1 - share), loss.get("remaining_flange_thickness_in", section.bottom[1])
    if t == 0:
        return found | {"web_yielding": 0.0, "web_crippling": 0.0}
    net, q, base = max(n - share * (end - start), 0), (t / tf) ** 1.5, t**2 * sqrt(E * fy * tf / t)
    if at_pier or centre >= d / 2:
        crippling = 0.8 * base * (1 + 3 * net / d * q)
    else:
        crippling = 0.4 * base * (1 + (3 * net / d if n / d <= 0.2 else 4 * net / d - 0.2) * q)
    return found | {"web_yielding": fy * t * (end - start), "web_crippling": 0.8 * crippling}
