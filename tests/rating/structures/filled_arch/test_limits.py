"""Refusals, warnings and the edges of the model. Each value is an invariant or a closed form."""

import numpy as np
import pytest

import rating
from rating.bridges import validate_bridge
from tests.rating.structures.filled_arch.arches import (
    FACES,
    arch,
    bending,
    built,
    evaluated,
    factors,
    layer,
    refusal,
    warning_codes,
)
from tests.support import assert_working_holds

CONTINUUM, LRFR = {"analysis": "continuum"}, {"method": "LRFR", "vehicles": ["EV2"]}
SOIL = {"modulus_ksi": 20}


def loss(face="intrados", **amounts):
    return {"face": face} | amounts


@pytest.mark.parametrize(
    ("data", "key", "why"),
    [
        (arch(bars=[]), "bars", "thrust-line"),
        (arch(masonry=True), "masonry", "thrust-line"),
        (arch(rise_ft=5.8), "rise_ft", "half circle"),
        (arch(bars=[layer("intrados", clear_cover_in=7.6)]), "clear_cover_in", "outside the ring"),
        (arch(bars=[layer("intrados", to_ft=12)]), "to_ft", "off the member"),
        (arch(losses=[loss(from_ft=12, concrete_loss_in=1)]), "from_ft", "off the member"),
        (arch(losses=[loss(face, concrete_loss_in=4) for face in FACES]), "concrete_loss_in", "no ring"),
        (arch(losses=[loss(from_ft=5.77, to_ft=5.78, concrete_loss_in=8)]), "concrete_loss_in", "no ring at 5.77"),
        (arch(fill_ft=0), "fill_ft", "0.01"),
        (arch(CONTINUUM), "modulus_ksi", "no default"),
        (arch(crown_thickness_in=70), "crown_thickness_in", "half its span"),
        (arch(soil={"lateral_min_kcf": 0.07}), "lateral_min_kcf", "0.06 kcf"),
        (arch(rise_ft=1, springing_thickness_in=48, fill_ft=1), "springing_thickness_in", "through the road"),
        (arch(CONTINUUM, rise_ft=0.6, springing_thickness_in=30, soil=SOIL), "analysis", "cannot be meshed"),
    ],
)
def test_refused(data, key, why):
    message = refusal(data)
    assert key in message
    assert why in message


@pytest.mark.parametrize(
    ("code", "within", "beyond"),
    [
        ("shallow_fill", arch(fill_ft=2), arch(fill_ft=1.99)),
        ("live_load_negligible", arch(fill_ft=11.5), arch(fill_ft=11.6)),
        ("live_load_negligible", arch(fill_ft=8, span_ft=6, rise_ft=3), arch(fill_ft=8.1, span_ft=6, rise_ft=3)),
        ("live_load_negligible", arch(fill_ft=23, barrels=2), arch(fill_ft=23.1, barrels=2)),
        ("several_barrels", arch(), arch(barrels=2)),
        ("beyond_surveyed_arches", arch(span_ft=40, rise_ft=10), arch(span_ft=40.1, rise_ft=10)),
        ("beyond_surveyed_arches", arch(span_ft=20, rise_ft=4), arch(span_ft=20, rise_ft=3.9)),
        ("skew_not_modelled", arch(skew_deg=15), arch(skew_deg=-16)),
        (
            "section_without_bars",
            arch(bars=[layer("intrados", to_ft=5.77), layer("intrados", from_ft=5.77)]),
            arch(bars=[layer("intrados", to_ft=5.77), layer("intrados", from_ft=5.78)]),
        ),
        ("bars_exposed", arch(losses=[loss(concrete_loss_in=2.2)]), arch(losses=[loss(concrete_loss_in=2.25)])),
        ("loss_without_amount", arch(losses=[loss(bar_area_loss_pct=1)]), arch(losses=[loss()])),
        ("earth_load_modifier_below_one", *(arch(LRFR | {"earth_load_modifier": each}) for each in (1, 0.95))),
        ("soil_stiffness_credited", arch(soil=SOIL), arch(CONTINUUM, soil=SOIL)),
    ],
)
def test_the_model_warns_only_beyond_a_limit(code, within, beyond):
    assert [code in {each.code for each in built(data).warnings} for data in (within, beyond)] == [False, True]


@pytest.mark.parametrize("subject", ["Headwalls", "development of the bars", "sloping road", "scour", "cracks"])
def test_what_no_key_describes_is_always_listed_as_not_rated(subject):
    assert subject in " ".join(built(arch()).not_rated)


def test_a_thick_section_in_shear_is_a_warning_in_lrfr():
    cases = [(LRFR, 15.9), (LRFR, 16), ({}, 16)]
    warned = ["thick_section_in_shear" in warning_codes(arch(each, crown_thickness_in=t)) for each, t in cases]
    assert warned == [False, True, False]


def test_a_ring_that_fails_under_its_fill_rates_zero_and_says_so():
    data = arch(span_ft=30, rise_ft=15, fill_ft=10)
    assert bending(data).rf == 0
    assert "dead_load_exceeds_capacity" in warning_codes(data)


def test_a_loss_between_two_nodes_is_rated():
    """The nodes are at 5.75 and 5.90 ft. So short a loss rates as one that takes in the crown does."""
    short, longer = (
        bending(arch(supports="pinned", losses=[loss(from_ft=start_ft, to_ft=5.78, bar_area_loss_pct=60)]))
        for start_ft in (5.77, 5.7)
    )
    assert short.station_ft == pytest.approx(5.77)
    assert short.rf == pytest.approx(longer.rf, rel=0.005)
    assert short.rf < 0.8 * bending(arch(supports="pinned")).rf


def test_a_gap_in_the_bars_between_two_nodes_rates_as_their_loss_does():
    bars = [layer("extrados"), layer("intrados", to_ft=5.77), layer("intrados", from_ft=5.78)]
    lost = arch(supports="pinned", losses=[loss(from_ft=5.77, to_ft=5.78, bar_area_loss_pct=100)])
    assert factors(arch(supports="pinned", bars=bars)) == pytest.approx(factors(lost), rel=1e-4)


def test_a_hinge_is_rated_on_its_thrust():
    """With 0.6 in. of plain concrete left about the axis, the limit is 0.80 × 0.70 × 0.85 f′c b h."""
    data = arch(supports="pinned", losses=[loss(face, to_ft=0, concrete_loss_in=3.7) for face in FACES])
    row = bending(data)
    assert (row.station_ft, row.unit) == (0, "kip/ft")
    assert row.capacity == pytest.approx(0.80 * 0.70 * 0.85 * 3 * 12 * 0.6)
    assert_working_holds(rating.report(validate_bridge(data)))


@pytest.mark.parametrize(("supports", "worst_ft"), [("fixed", 2), ("pinned", 1.99)])
def test_a_range_of_fill_is_tried_on_both_sides_of_2_ft(supports, worst_ft):
    whole, worst, *ends = (
        bending(arch(supports=supports, fill_ft=least_ft, max_fill_ft=greatest_ft))
        for least_ft, greatest_ft in ((1.2, 3), (worst_ft, worst_ft), (1.2, 1.2), (3, 3))
    )
    assert (whole.rf, whole.conditions["fill_ft"]) == (worst.rf, worst_ft)
    assert whole.rf < min(end.rf for end in ends)


@pytest.mark.parametrize(
    ("fill_ft", "length_ft", "lanes", "share_per_ft"),
    [
        (1.5, 40, 2, 1 / (2 * (4 + 0.06 * 11.5))),
        (1.5, 9, 2, 1 / 9),  # one truck fits
        (1.5, 18, 2, 2 / 18),
        (1.5, 18, 1, 1 / (2 * (4 + 0.06 * 11.5))),
        (6, 20, 2, 2 / 20),
        (6, 40, 2, 2 / (16 + 1.75 * 6)),
    ],
)
def test_the_trucks_spread_no_wider_than_the_barrel(fill_ft, length_ft, lanes, share_per_ft):
    row = evaluated(arch({"loaded_lanes": lanes}, fill_ft=fill_ft, length_ft=length_ft)).rows[0]
    assert row.conditions["q_per_ft"] == pytest.approx(share_per_ft)


@pytest.mark.parametrize(("lost_in", "area_in2"), [(5.7, 0.2), (5.75, 0)])
@pytest.mark.parametrize(("face", "other"), [FACES, FACES[::-1]])
def test_bars_reached_from_behind_do_not_count(face, other, lost_in, area_in2):
    sections = built(arch(bars=[layer(face)], losses=[loss(other, concrete_loss_in=lost_in)])).sections
    assert sections.column.layers[0].area_in2.value == pytest.approx(area_in2)
    assert sections.has_exposed_bars == (not area_in2)


def test_the_continuum_takes_a_ring_that_overhangs_its_springings():
    shape = {"shape": "elliptical", "rise_ft": 9, "crown_thickness_in": 24, "springing_thickness_in": 10}
    edges_ft, (moments, *_) = built(arch(CONTINUUM, soil=SOIL, **shape)).rings[0].ordinates
    assert (np.diff(edges_ft) > 0).all()
    assert moments == pytest.approx(moments[::-1, ::-1], abs=1e-7)
