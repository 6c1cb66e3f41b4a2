"""The numbers on the way to a rating factor, independently recomputed for the reference cases."""

import pytest

from tests.rating.structures.steel_girder.bridges import (
    assert_printed,
    case,
    reported,
    stringer,
    table_of,
    two_spans,
    working,
)


def test_the_stringer_by_lrfr():
    whole = reported(stringer(points_ft=[0, 32.5]))
    assert_printed(
        working(whole, limit_state="flexure", level="inventory")[1],
        "M_DC1 442.0 M_DC2 129.1 K_g 275350 g_1 0.458 g_2 0.624 M_p 3030 D_p 7.134 M_n 2873 M_D 713.9 M_L 1661.6",
    )
    assert_printed(working(whole, limit_state="shear")[1], "g_1 0.653 g_2 0.767")
    assert_printed(working(whole, limit_state="service_ii")[1], "S_b1 563.8 S_b2 717.5 S_b3 788.0 f_D 11.57 f_L 18.80")
    assert [row["I, in⁴"] for row in table_of(whole, "Section properties")[3:]] == ["8292", "15778", "22068"]


def test_the_stringer_by_lfr():
    whole = reported(case("mbe-a1-lfr", vehicles=["HS20"]))
    row, values = working(whole, limit_state="flexure")
    assert_printed(values, "M_p 3025 D_p 7.213 D′ 4.917 M_u 2906 M_D 735.0 M_L 1634.9")
    assert row.station_ft == 29.25
    assert_printed(working(whole, limit_state="shear")[1], "V_L 125.9")


def test_the_stringer_with_losses_governs_at_the_edge_of_one():
    whole = reported(case("mbe-a1-section-loss"))
    row, values = working(whole, limit_state="service_ii")
    assert_printed(values, "S_b1 288.2 S_b2 378.4 S_b3 420.5 f_D 14.37 f_L 23.92")
    assert row.place == "13.00 ft, just before, bottom flange in tension"
    assert_printed(working(whole, limit_state="flexure")[1], "M_p 1885.6")
    assert_printed(working(whole, limit_state="shear")[1], "V_n 297.5 V_R 282.6")
    plotted = next(figure for figure in whole.figures if "as built" in figure.title)
    lowest = [min(filter(None, curve.y)) for curve in plotted.series]
    assert lowest == pytest.approx(
        [min(row.rf for row in each.rows if row.level == "operating") for each in whole.scenarios], abs=1e-4
    )


def test_the_plate_girder_of_fhwa_hif_18_043():
    whole = reported(case("fhwa-plate-girder"))
    assert_printed(working(whole, limit_state="flexure")[1], "S_b 1426 M_D 1834.6")
    assert_printed(working(whole, limit_state="shear")[1], "k 12.55 C 0.641 V_D 85.3")


def test_the_two_span_girder_by_lrfr():
    whole = reported(two_spans(points_ft=[36, 90]))
    assert_printed(
        working(whole, member="girder_1", limit_state="flexure")[1],
        "M_DC1 693.7 M_DC2 146.1 M_DW 119.4 M_p 6462 M_yt 4818 M_n 6263 M_L 2907 g_1 0.840 g_r2 0.860",
    )
    assert_printed(
        working(whole, member="girder_1", limit_state="negative_flexure")[1],
        "M_DC1 1388.5 M_DC2 266.6 M_DW 217.9 D_c 23.03 M_p 5184 M_yc 4183 C_b 1.233 M_n 4775 M_L 3041",
    )
    used = [row["Used"] for row in table_of(whole, "Distribution") if row["Used"]]
    assert used == ["0.860", "0.860", "0.735", "0.952"]  # the handbook prints 0.860, 0.734 and 0.952


def test_the_two_span_girder_by_lfr_is_held_to_first_yield_by_its_pier():
    whole = reported(case("sbdh-2a-lfr", points_ft=[0, 36, 90]))
    assert_printed(working(whole, member="girder_2", limit_state="flexure")[1], "M_yt 4792 M_u 4792")
    assert_printed(working(whole, member="girder_2", limit_state="negative_flexure")[1], "M_u 4167")
    assert_printed(working(whole, member="girder_2", limit_state="shear")[1], "V_n 260.2")


def test_beams_braced_at_midspan_only():
    assert_printed(
        working(reported(case("unbraced-lrfr")), member="girder_2", limit_state="flexure")[1],
        "g 0.472 r_t 2.553 L_p 79.7 L_r 308.5 C_b 1.243 M_p 821.8 M_n 750.6",
    )
    whole = reported(case("unbraced-lfr"))
    assert_printed(working(whole, member="girder_2", limit_state="flexure")[1], "C_b 1.75 M_u 729.4")
    shears_kip = [working(whole, member=f"girder_{n}", limit_state="shear")[0].live_load for n in (1, 2)]
    assert shears_kip == pytest.approx([70.8, 83.9], abs=0.1)


@pytest.mark.parametrize(
    ("name", "limit_state", "expected"),
    [
        ("colrain-g4", "web_crippling", "L_c 15.633 H 5.0 t_ave 0.2857 R_R 48.76 R_D 34.54 R_L 115.0 c_skew 1.174"),
        ("colrain-g1-corrected", "web_crippling", "L_c 15.820 R_R 57.55 R_L 91.5 g_r2 0.457 c_skew 1.218"),
        ("grid-unstiffened", "web_crippling", "H 4.0 t_w 0.435 t_ave 0.323 R_R 59.81 R_L 119.8 c_skew 1.223"),
        ("stiffened-end", "stiffener_axial", "L_s 3.25 A 4.938 I 44.50 P_n 244.9 R_D 74.6 R_L 180.9"),
    ],
)
def test_beam_ends(name, limit_state, expected):
    whole = reported(case(name, vehicles=["HL-93"]))
    assert_printed(working(whole, limit_state=limit_state, level="inventory")[1], expected)
