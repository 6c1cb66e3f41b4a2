"""A separate program's values for the Bibb Graves Bridge under the triaxle, operating.

They are good to 1 %. Those in whole numbers are also allowed their rounding.
"""

from functools import cache

import numpy as np
import pytest

from rating.bridges import validate_bridge
from rating.pipeline import evaluate
from rating.profiles.library import load_profile
from rating.structures.concrete_arch.materials import MOMENT, THRUST
from rating.structures.concrete_arch.members import ImposedStrain
from rating.structures.concrete_arch.model import build
from rating.structures.concrete_arch.ribs.checks import Action
from rating.structures.concrete_arch.ribs.forces import SAG
from rating.structures.concrete_arch.ribs.magnifier import Magnifier
from rating.structures.concrete_arch.ribs.strains import StrainStudy
from tests.rating.structures.concrete_arch.arches import rated, span_v
from tests.support import case_data, lowest

SECTIONS = {"hanger_1": 4.0, "hanger_3": 25.58, "right_springing": 64.15}
A2 = 1.3


def near(expected, rounding=0.0):
    return pytest.approx(expected, rel=0.01, abs=rounding)


@cache
def evaluation(**options):
    return evaluate(validate_bridge(span_v(**options)), load_profile(None), build)


def rib_and_case():
    return evaluation().model.ribs[0], evaluation().cases[1]


def springing_side(name):
    rib = rib_and_case()[0].rib
    return rib.springing_side(rib.nodes_at([SECTIONS[name]])[0])


def action(forces):
    loaded = rib_and_case()[0]
    return Action(loaded, getattr(loaded, forces), (MOMENT, THRUST), forces)


def dead_and_live(forces, place):
    """Each as thrust and moment, with the truck where it rates the section lowest."""
    bending = action(forces)
    dead = np.array([effect.at((0, 0, place)) for effect in bending.permanent.totals])
    return dead[::-1], A2 * bending.worst_bending(rib_and_case()[1]).effects[::-1, place]


def test_the_rib():
    loaded = rib_and_case()[0]
    rib, factor = loaded.rib, float(loaded.distribution(False)[0])
    assert (factor, rib.arc_ft.sum() / 2, rib.weights_kip.sum()) == pytest.approx((1.156, 81.15, 262.1), rel=5e-4)
    assert rib.deck.axis.slope(-np.array([*SECTIONS.values()])) == pytest.approx([0.085, 0.551, 1.489], abs=5e-4)
    stand = action("first_order").worst_bending(rib_and_case()[1]).stand(springing_side("hanger_3"))
    on_frames = sum(load * rib.deck.reactions.at(x, 0, frame) for load, x in stand.acting for frame in range(12))
    assert loaded.live_at_frames_kip(stand).sum() / (factor * on_frames) == pytest.approx(1.190, abs=5e-4)


def test_the_frames():
    loaded, case = rib_and_case()
    right = loaded.rib.deck.frames[6:]
    assert [each.tributary_ft for each in right] == pytest.approx([10.14, 10.05, 10.79, 10.80, 10.79, 10.79], abs=0.006)
    assert loaded.frame_loads_kip["DC"][6:] == near([41.16, 40.23, 40.13, 37.62, 47.20, 43.99])
    above_ft = [each.rib_above_deck_ft for each in right]
    assert above_ft == pytest.approx([18.00, 15.86, 11.20, 4.03, -5.47, -17.80], abs=0.006)
    wheel_lines_kip = loaded.floor.reactions["moment"](case).effects[0] / 1.3 / 2  # without the impact of 0.3
    assert wheel_lines_kip[[6, 11]] == pytest.approx([31.39, 23.05], abs=0.006)


@pytest.mark.parametrize(
    ("name", "dead", "live", "combined", "second_order"),
    [
        ("hanger_1", (370, 56), (97, 669), (469, 751), (469, 759)),
        ("hanger_3", (429, 48), (86, 700), (517, 793), (518, 792)),
        ("right_springing", (660, -239), (120, -1300), (782, -1599), (782, -1606)),
    ],
)
def test_the_ribs_forces(name, dead, live, combined, second_order):
    (loaded, case), place = rib_and_case(), springing_side(name)
    assert np.concatenate(dead_and_live("first_order", place)) == near([*dead, *live], 0.5)
    assert sum(dead_and_live("combined", place)) == near(combined)
    truck_kip = A2 * loaded.live_at_frames_kip(action("combined").worst_bending(case).stand(place))
    together = loaded.second_order(truck_kip, loaded.dead_prestress.thrust_kip)[0]
    assert loaded.rib.forces(together)[1::-1, 0, place] == near(second_order)


@pytest.mark.parametrize(
    ("keys", "expected", "crown_rise_in"),
    [
        ({"strain_microstrain": 10_000, "from_ft": -41, "to_ft": 41}, [99, -1157, 87, -485, 55, 3235], 9.25),
        ({"strain_microstrain": -440}, [-6.8, 80, -6.0, 33, -3.8, -223], None),
    ],
)
def test_imposed_strains(keys, expected, crown_rise_in):
    loaded, case = rib_and_case()
    study = StrainStudy(loaded, ImposedStrain(name="strain", **keys), case)
    found = study.effects[1::-1, [springing_side(name) for name in SECTIONS]].T.ravel()
    assert found.tolist() == [near(each, 0.5 if isinstance(each, int) else 0.05) for each in expected]
    assert crown_rise_in is None or study.crown_rise_in == near(crown_rise_in)


@pytest.mark.parametrize(
    ("analysis", "expected"),
    [
        ("first_order", (1.014, 1.034, 1.384)),
        ("magnifier", (0.706, 0.744, 0.984)),
        ("combined", (0.975, 0.970, 1.319)),
        ("second_order", (0.962, 0.971, 1.309)),
    ],
)
def test_the_four_analyses(analysis, expected):
    rows = {(row.member, row.limit_state, row.level): row.rf for row in evaluation(analysis=analysis).rows}
    assert [rows[f"rib_at_{name}", "axial_flexure", "operating"] for name in SECTIONS] == near(expected)


@pytest.mark.parametrize(("options", "critical_kip"), [({}, 2340), ({"unsupported_length_ft": 64.15}, 3745)])
def test_the_magnifier(options, critical_kip):
    """Pc holds βd = 0.035."""
    found = evaluation(analysis="magnifier", **options)
    bending, quarter = found.model.checks[0].action, found.model.ribs[0].rib.places_at([128.3 / 4])[-1]
    assert [*map(float, Magnifier(bending).critical_thrusts_kip(found.cases[1]))] == near([critical_kip] * 2)
    assert bending.permanent.totals[1].at((0, 0, quarter)) == near(436.6)
    if options:
        row = next(row for row in found.rows if (row.member, row.level) == ("rib_at_hanger_1", "operating"))
        assert (row.conditions["magnifier"], row.rf) == near((1.20, 0.815))


def test_buckling():
    """The second has EI = 0.364 Ec Ig."""
    assert evaluation().model.buckling.multiplier == near(9.9)
    assert evaluation(stiffness_factor=0.364 * 2.06).model.buckling.multiplier == near(8.7)


def test_deflections_at_hanger_3():
    (loaded, case), place = rib_and_case(), springing_side("hanger_3")
    assert 1.3 * loaded.combined.dead["DC"][SAG, place] == near(0.24, 0.005)
    assert A2 * action("combined").envelope(case, SAG)[1, place] == near(2.36)


@pytest.mark.parametrize(
    ("span", "member", "limit_state", "side", "values", "thrusts"),
    [
        ("v", "rib_at_hanger_3", "axial_flexure", "crown side", (770.7, 47.9, 745.0, 0.970), (400.7, 47.9)),
        ("v", "rib_at_hanger_1", "shear", "springing side", (128.7, 35.4, 69.5, 1.342), (370.1, 101.1)),
        ("v", "floor_beam_at_hanger_1", "flexure", "", (1323.8, 227.1, 1108.9, 0.989), None),
        ("v", "floor_beam_at_hanger_1", "shear", "10.00 ft", (145.1, 21.7, 117.9, 1.047), None),
        ("v", "hanger_1_inner", "tension", "", (118.8, 30.1, 76.4, 1.162), None),
        ("v", "column_2_inner", "axial_flexure", "", (56.3, 5.0, 16.7, 3.067), (38.5, 93.7)),
        ("v", "column_2_outer", "axial_flexure", "", (43.7, 4.8, 15.9, 2.450), (8.6, -13.6)),
        ("vii", "rib_at_column_5", "axial_flexure", "crown side", (201.3, 36.8, 162.9, 1.010), (85.8, 42.8)),
        ("vii", "rib_at_column_6", "shear", "crown side", (67.2, 24.4, 42.1, 1.017), (84.0, 47.4)),
    ],
)
def test_the_governing_sections(span, member, limit_state, side, values, thrusts):
    data = case_data("concrete-arch", f"bibb-graves-{span}")
    data["rating"]["vehicles"] = ["AL-TRIAXLE"]
    row = lowest(rated(data), member=member, limit_state=limit_state, level="operating")
    assert side in row.place
    assert (row.capacity, row.dead_load, row.live_load) == near(values[:3], 0.05)
    assert row.rf == near(values[3])
    assert (row.thrust and (row.thrust.dead, row.thrust.live)) == (thrusts and near(thrusts, 0.05))
