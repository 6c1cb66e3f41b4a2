"""Interaction diagrams beside concreteproperties (`pip install concreteproperties`; it is no dependency).

Each of its points, for bending one way, is the tip of a ray from the origin. The difference is that between the ray's
length and the distance to Spanrate's nominal curve. Spanrate is timed for its whole factored diagram, both ways:
alone, and as one of a rib's. The peer is timed with its usual points, and with as many as Spanrate has for one way.
"""

from functools import partial
from typing import Any, NamedTuple

import numpy as np
from concreteproperties import stress_strain_profile as profiles
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from concreteproperties.pre import add_bar
from sectionproperties.pre.library import rectangular_section

from analysis.arrays import Floats
from analysis.rays import first_root, side_of
from benchmarks.timing import fastest
from rating.bridge_file.envelope import Options
from rating.diagrams import Diagrams
from rating.profiles.library import load_profile
from rating.provisions.concrete import BAR_MODULUS_KSI, block_ratio
from rating.provisions.interaction import Column, Layer, nominal
from rating.working.terms import number

USUAL_POINTS, RIB_PLACES = 24, 300
OPTIONS, PROFILE = Options(method="LFR", analysis="first_order"), load_profile(None)


class Rectangle(NamedTuple):
    width_in: float
    height_in: float
    top_in2: float
    bottom_in2: float
    inset_in: float
    fc_ksi: float
    fy_ksi: float
    bars_a_face: int


SECTIONS = {
    "12 × 18 in. column": Rectangle(12, 18, 1, 1, 2.5, 4, 60, 1),
    "48 × 28 in. rib": Rectangle(48, 28, 8, 8, 3, 3, 33, 8),
    "48 × 16.8 in. rib, unequal steel": Rectangle(48, 16.8, 3.53, 4.81, 2.9, 4.74, 33, 8),
    "12 × 8 in. ring": Rectangle(12, 8, 0.2, 0.2, 2.25, 3, 33, 1),
}


def column_of(section: Rectangle, places: int = 1) -> Column:
    height = number(np.full(places, float(section.height_in)))
    layers = [
        Layer("Top", number(section.top_in2), number(section.inset_in)),
        Layer("Bottom", number(section.bottom_in2), height - section.inset_in),
    ]
    return Column(number(section.width_in), height, height / 2, layers, number(section.fc_ksi), number(section.fy_ksi))


def by_spanrate(section: Rectangle, places: int = 1) -> Floats:
    return Diagrams(column_of(section, places), OPTIONS, PROFILE).outline


def peer_section(section: Rectangle) -> Any:
    beta_1 = float(block_ratio(number(section.fc_ksi)))
    block = profiles.RectangularStressBlock(section.fc_ksi, 0.85, beta_1, 0.003)
    concrete = Concrete("Concrete", 1.0, profiles.ConcreteLinear(3600), "grey", block, 0.0)
    steel = SteelBar("Steel", 1.0, profiles.SteelElasticPlastic(section.fy_ksi, BAR_MODULUS_KSI, 1.0), "black")
    geometry = rectangular_section(d=section.height_in, b=section.width_in, material=concrete)
    faces = ((section.top_in2, section.height_in - section.inset_in), (section.bottom_in2, section.inset_in))
    for area_in2, y_in in faces:
        for x_in in (np.arange(section.bars_a_face) + 0.5) * section.width_in / section.bars_a_face:
            geometry = add_bar(geometry, area_in2 / section.bars_a_face, steel, x_in, y_in)
    return ConcreteSection(geometry, moment_centroid=(section.width_in / 2, section.height_in / 2))


def by_peer(built: Any, points: int) -> Floats:
    """Moments in kip-ft, and thrusts."""
    found = built.moment_interaction_diagram(n_points=points, progress_bar=False).results
    return np.array([[point.m_x / 12 for point in found], [point.n for point in found]])


def differences(section: Rectangle, points: Floats) -> Floats:
    column = column_of(section)

    def curve(logarithm: Floats) -> Floats:
        return np.array([each.value for each in nominal(column, number(np.exp(logarithm)), True)])

    # Pure tension and pure compression end the curve, and have no neutral axis to search for.
    ends, between = np.full(1, 20.0), points[:, 1:-1]
    start = np.full(between.shape[1], np.log(1e-3 * section.height_in))
    found = first_root(lambda at: side_of(curve(at), np.zeros(2), between), start, start + 12)
    ours = np.hstack([curve(ends), curve(found), curve(-ends)])
    return np.asarray(np.abs(np.hypot(*ours) / np.hypot(*points) - 1))


if __name__ == "__main__":
    print(f"{'Section':<34}{'Alone':>11}{'In a rib':>11}{'Peer, usual':>13}{'As fine':>11}{'Ratios':>14}{'Off by':>9}")
    for name, each in SECTIONS.items():
        alone_s, outline = fastest(partial(by_spanrate, each), 200)
        in_rib_s = fastest(partial(by_spanrate, each, RIB_PLACES), 20)[0] / RIB_PLACES
        usual_s = fastest(partial(by_peer, peer_section(each), USUAL_POINTS), 3)[0]
        fine_s, theirs = fastest(partial(by_peer, peer_section(each), outline.shape[1] // 2), 3)
        print(
            f"{name:<34}{1e3 * alone_s:>8.2f} ms{1e3 * in_rib_s:>8.3f} ms{1e3 * usual_s:>10.0f} ms"
            f"{1e3 * fine_s:>8.0f} ms{fine_s / alone_s:>7.0f}{fine_s / in_rib_s:>7.0f}"
            f"{differences(each, theirs).max():>9.2%}"
        )
