"""Corroded ends: the window and its grid by hand, the formulas' branches, and what is reported."""

import math
import re

import pytest

from rating import InputError
from rating.bridges import EXAMPLES, read_bridge, validate_bridge
from rating.results import report
from tests.rating.structures.steel_girder.bridges import (
    case,
    changed,
    codes,
    colrain,
    reported,
    table_of,
    two_spans,
    with_loss,
    working,
)
from tests.support import lowest, rate_data

WINDOW_IN = 12 + 2.5 * 1.453
GRID = {"grid_x_in": [2, 6, 10, 14], "grid_y_in": [1, 3], "readings_in": [[0.4] * 4, [0.5] * 4]}


def hole(x_in, length_in, y_in=0):
    return {"x_in": x_in, "y_in": y_in, "length_in": length_in, "height_in": 1}


def first_end(data):
    return validate_bridge(data).ends(4)[0]


def capacity_kip(data, limit_state="web_crippling"):
    return lowest(rate_data(data), limit_state=limit_state).capacity


def crippling_kip(share, reach, web_in=0.57, flange_in=0.805):
    """LRFD Eq. D6.5.3-2 to -4, factored."""
    return (
        0.8
        * share
        * web_in**2
        * (1 + reach * (web_in / flange_in) ** 1.5)
        * math.sqrt(29_000 * 33 * flange_in / web_in)
    )


@pytest.mark.parametrize(
    ("bearing", "spreads", "share", "reach"),
    [
        ({"length_in": 12}, 2.5, 0.4, 4 * 12 / 33 - 0.2),
        ({"length_in": 6}, 2.5, 0.4, 3 * 6 / 33),
        ({"length_in": 6, "end_projection_in": 3 + 5 * 1.453}, 5, 0.4, 3 * 6 / 33),
        ({"length_in": 12, "end_projection_in": 16.5}, 5, 0.8, 3 * 12 / 33),
    ],
)
def test_a_sound_end_has_the_resistances_of_lrfd_d6_5(bearing, spreads, share, reach):
    rating = rate_data(changed(colrain(), bearings=[bearing]))
    found = [lowest(rating, limit_state=name).capacity for name in ("web_yielding", "web_crippling")]
    assert found == pytest.approx([33 * 0.57 * (bearing["length_in"] + spreads * 1.453), crippling_kip(share, reach)])


@pytest.mark.parametrize(("web_in", "holes", "kip"), [(0.33, [hole(0, 5)], 32.7), (0.33, [], 70.8), (0.42, [], 112.6)])
def test_the_first_colrain_specimen(web_in, holes, kip):
    """Knickle (2020) prints 112.6; the others are recomputed from the thickness in the text."""
    assert capacity_kip(colrain(remaining_thickness_in=web_in, holes=holes)) == pytest.approx(kip, abs=0.05)


@pytest.mark.parametrize(
    ("loss", "holed_in", "mean_in"),
    [
        (GRID, 0, 0.45),
        (GRID | {"grid_y_in": [1, 5]}, 0, 0.425),
        (GRID | {"readings_in": [[0.4] * 4, [math.nan] * 4]}, 0, 0.4),
        (GRID | {"readings_in": [[0.4] * 4, ["nan", None, "NaN", ""]]}, 0, 0.4),
        (GRID | {"readings_in": [[0.4] * 4, [0.6] * 4]}, 0, (0.4 + 0.57) / 2),
        (GRID | {"readings_in": [[0.1, 0.4, 0.4, 0.4], [0, 0.5, 0.5, 0.5]]}, 4, 0.45),
        (GRID | {"holes": [hole(1, 3), hole(2, 4), hole(15, 9), hole(8, 2, y_in=4)]}, 5 + WINDOW_IN - 15, 0.45),
        (GRID | {"readings_in": [[0] * 4, [math.nan] * 4]}, WINDOW_IN, 0),
    ],
)
def test_a_grid_by_hand(loss, holed_in, mean_in):
    end = first_end(colrain(**loss))
    assert (end.holed_in(*end.window_in), end.web_thickness_in) == pytest.approx((holed_in, mean_in))


@pytest.mark.parametrize(
    ("loss", "key"),
    [
        (GRID | {"readings_in": [[0.4] * 4, [0.5, 0.5, 5.0, 0.5]]}, "readings_in.2.3"),
        (GRID | {"readings_in": [[0.4] * 4, [0.5, -0.5, 0.5, 0.5]]}, "readings_in.2.2"),
        (GRID | {"readings_in": [[0.4] * 4, [0.5] * 3]}, "readings_in.2.4"),
        (GRID | {"readings_in": [[0.4] * 4]}, "readings_in"),
        (GRID | {"readings_in": [[math.nan] * 4] * 2}, "readings_in"),
        (GRID | {"grid_x_in": [2, 10, 6, 14]}, "grid_x_in.3"),
        (GRID | {"grid_x_in": [-2, 6, 10, 14]}, "grid_x_in.1"),
        (GRID | {"grid_y_in": [1, 32]}, "grid_y_in.2"),
        (GRID | {"remaining_thickness_in": 0.4}, "remaining_thickness_in"),
        ({"remaining_flange_thickness_in": 0.9}, "remaining_flange_thickness_in"),
        ({"remaining_stiffener_width_in": 0}, "remaining_stiffener_width_in"),
        ({"support": 3}, "support"),
        ({"from_ft": 0}, "from_ft"),
        ({"refined_capacity_kip": 80}, "refined_capacity_source"),
        ({"coped": True}, "coped"),
    ],
)
def test_refused_at_its_cell(loss, key):
    with pytest.raises(InputError, match=rf"^section_loss\.1\.{re.escape(key)}: "):
        validate_bridge(colrain(**loss))


def test_a_reading_a_little_thick_is_refused_on_entry_and_capped_in_a_file():
    data = colrain(**GRID | {"readings_in": [[0.4] * 4, [0.5, 0.6, 0.5, 0.5]]})
    assert [problem.key for problem in validate_bridge(data).entry_problems()] == [
        ("section_loss", 0, "readings_in", 1, 1)
    ]
    assert "readings_capped" in codes(rate_data(data))


@pytest.mark.parametrize(
    ("loss", "expected"),
    [
        (GRID | {"out_of_plane_in": 0.057}, {}),
        ({"out_of_plane_in": 0.06}, {"web_bowed": True}),
        (
            {"holes": [hole(0, 16)]},
            {"window_all_hole": False, "end_below_dead_load": False, "dead_load_exceeds_capacity": False},
        ),
        ({"holes": [hole(0, 1, y_in=14)]}, {"loss_above_window": False}),
        (GRID | {"grid_y_in": [2, 6], "readings_in": [[0.5] * 4, [0.4] * 4]}, {"loss_above_window": False}),
        (GRID | {"grid_x_in": [2, 6, 10.5, 14]}, {"coarse_grid": False}),
        (GRID | {"grid_x_in": [2.5, 6, 10, 14]}, {"coarse_grid": False}),
        ({"refined_capacity_kip": 60, "refined_capacity_source": "A test"}, {"refined_capacity_lower": True}),
    ],
)
def test_warned_and_whether_a_reviewer_must_accept_it(loss, expected):
    sound = codes(rate_data(colrain()))
    assert {code: accept for code, accept in codes(rate_data(colrain(**loss))).items() if code not in sound} == expected


def test_a_thinned_flange_never_raises_the_rating_though_it_raises_the_formula():
    sound_kip = capacity_kip(colrain())
    data = changed(colrain(remaining_flange_thickness_in=0.3), bearings=[{"supports": [1], "length_in": 12}])
    assert capacity_kip(data) == pytest.approx(crippling_kip(0.4, 4 * 12 / 33 - 0.2, flange_in=0.3))
    assert capacity_kip(data) > 1.4 * sound_kip
    assert capacity_kip(data, "web_crippling_bound") == pytest.approx(sound_kip)


@pytest.mark.parametrize("loss", [{"stiffener_loose": True}, {"remaining_stiffener_thickness_in": 0.51}])
def test_a_doubtful_stiffener_is_also_rated_as_absent(loss):
    """A plate 6 in. wide of 50 ksi steel needs 6 / (0.48 √(E/Fy)) = 0.519 in."""
    data = with_loss(case("stiffened-end") | {"section_loss": []}, "beam_end", support=1, **loss)
    assert {row.limit_state for row in rate_data(data).ratings} > {"web_crippling", "stiffener_axial"}
    assert "web_crippling" not in {row.limit_state for row in rate_data(data | {"section_loss": []}).ratings}


def test_stiffeners_that_stand_nearly_alone_need_acceptance_until_a_web_loss_is_entered():
    def end(**loss):
        return with_loss(case("stiffened-end") | {"section_loss": []}, "beam_end", support=1, **loss)

    holed = end(holes=[hole(0, 30)])
    assert codes(rate_data(holed))["stiffeners_alone"]
    for data in (end(holes=[hole(0, 7)]), with_loss(holed, "web", to_ft=2, remaining_thickness_in=0.2)):
        assert "stiffeners_alone" not in codes(rate_data(data))


def test_a_pier_bears_both_spans_and_a_load_on_the_bearing():
    """Closed form: 5/4 of a span's uniform load, on a prismatic beam."""
    lines, load = (
        [{"girders": [2], "segments": [{"section": "span"}]}],
        {"name": "Diaphragm", "kind": "dc2", "girders": [2]},
    )
    loads = [load | {"load_klf": 1}, load | {"load_kip": 7, "at_ft": [90]}]
    data = changed(two_spans(), girder_lines=lines, dead_loads=loads, bearings=[{"supports": [2], "length_in": 12}])
    row, values = working(reported(data), limit_state="web_crippling")
    assert (values["R_DC2"], values["L_c"]) == pytest.approx((1.25 * 90 + 7, 12 + 5 * 1.25))
    assert row.loading.startswith("90 % of two design trucks")


def test_the_threshold_is_where_the_legal_vehicle_rates_one():
    data = colrain(remaining_thickness_in=0.3, holes=[hole(0, 1)])
    values = next(each for each in rate_data(data).findings if each.code == "beam_end_threshold").values
    needed_in = values["mean_thickness_at_rf_1_in"]
    below, above = (
        rate_data(colrain(remaining_thickness_in=t, holes=[hole(0, 1)])) for t in (needed_in - 0.001, needed_in)
    )
    assert lowest(below, vehicle=values["vehicle"]).rf < 1 <= lowest(above, vehicle=values["vehicle"]).rf
    assert values["average_thickness_at_rf_1_in"] == pytest.approx(needed_in * (1 - 1 / WINDOW_IN), abs=0.001)


def test_the_repair_list_has_every_end_worst_first_and_a_tested_capacity_stays_beside_the_code():
    whole = report(read_bridge(EXAMPLES / "colrain.toml"))
    rows = table_of(whole, "Beam ends, worst first")
    assert [row["End"] for row in rows] == [
        *(f"Girder {girder}, support 1" for girder in (3, 4, 1)),
        "Girders 2, 5 and 6, support 1; girders 2 to 6, support 2",
        "Girder 7, support 1; girders 1 and 7, support 2",
    ]
    assert rows[0]["Finding"] == "Does not carry its dead load by this method; 57.3 kip by test or analysis"
    assert lowest(whole.rating, limit_state="refined_capacity").advisory
    assert whole.rating.posting.close
    assert any("MassDOT 2018" in row["Edition"] for row in table_of(whole, "What each resistance follows"))
