"""What the steel girder model refuses, and what it rates with a warning."""

import re

import pytest

from rating import InputError
from tests.rating.structures.steel_girder.bridges import case, changed, codes, stringer, two_spans, with_line, with_loss
from tests.support import rate_data

PLATES = {"web_in": [42, 0.5], "top_flange_in": [14, 1], "bottom_flange_in": [16, 1.25]}
ROLLED = stringer()["structure"]["sections"]["w33"]
PLATE = {"face": "bottom", "size_in": [10, 0.5]}
BEARING = {"length_in": 10}


def with_section(keys, **options):
    return changed(stringer(**options), sections={"w33": keys})


@pytest.mark.parametrize(
    ("data", "key", "words"),
    [
        (changed(stringer(), curve_radius_ft=500), "structure.curve_radius_ft", "another analysis"),
        (changed(stringer(), hinges_ft=[20]), "structure.hinges_ft", "hinges"),
        (with_line(stringer(), longitudinal_stiffeners=[]), "structure.girder_lines.1.longitudinal_stiffeners", "need"),
        (changed(stringer(), girder_count=3), "rating.distribution.moment", "fewer than four"),
        (changed(stringer(), deck=None), "rating.distribution.moment", "without a concrete deck"),
        (changed(stringer(), braces_ft=[20, 66]), "structure.braces_ft.2", "0 to 65 ft"),
        (with_section(PLATES | {"web_fy_ksi": 33}, method="LFR"), "structure.sections.w33.web_fy_ksi", "hybrid"),
        (with_section(PLATES | {"web_in": [0.5, 42]}), "structure.sections.w33.web_in", "depth first"),
        (with_section(PLATES | {"depth_in": 44}), "structure.sections.w33.depth_in", "not both"),
        (with_section({"shape": "W33X131"}), "structure.sections.w33.shape", "not in the table"),
        (with_section(ROLLED | {"ix_in4": 66_990}), "structure.sections.w33.ix_in4", "about 6,"),
        (with_section(ROLLED | {"k_in": 0.5}), "structure.sections.w33.k_in", "includes the flange"),
        (with_line(stringer(), girders=[2, 5]), "structure.girder_lines.1.girders.2", "1 to 4"),
        (with_line(stringer(), girders=[2, 2]), "structure.girder_lines.1.girders.2", "already"),
        (
            with_line(stringer(), segments=[{"section": "w36"}]),
            "structure.girder_lines.1.segments.1.section",
            "Give w33",
        ),
        (
            with_line(stringer(), segments=[{"section": "w33", "to_ft": 40}]),
            "structure.girder_lines.1.segments.1.to_ft",
            "end",
        ),
        (
            with_line(stringer(), cover_plates=[PLATE, PLATE]),
            "structure.girder_lines.1.cover_plates.2.from_ft",
            "overlaps",
        ),
        (
            changed(stringer(), bearings=[BEARING | {"end_projection_in": 4}]),
            "structure.bearings.1.end_projection_in",
            "5 in",
        ),
        (changed(stringer(), bearings=[BEARING, BEARING]), "structure.bearings.2.supports", "Required"),
        (changed(stringer(), dead_loads=[{"name": "Sign", "load_kip": 2}]), "structure.dead_loads.1.at_ft", "Required"),
        (stringer(girders=[1]), "rating.girders", "described"),
        (
            with_loss(stringer(), "web", remaining_thickness_in=0.3, to_ft=65.2),
            "section_loss.1.to_ft",
            "off the member",
        ),
        (with_loss(stringer(), "web", remaining_thickness_in=0.6), "section_loss.1.remaining_thickness_in", "0.58 in"),
        (with_loss(stringer(), "web", remaining_thickness_in=0), "section_loss.1.remaining_thickness_in", "whole web"),
        (with_loss(stringer(), "web", remaining_width_in=3), "section_loss.1.remaining_width_in", "not apply"),
        (with_loss(stringer(), "top_flange"), "section_loss.1.remaining_thickness_in", "Required"),
        (
            with_loss(stringer(), "top_flange", member="girder_3", remaining_width_in=9),
            "section_loss.1.member",
            "not descr",
        ),
        (
            with_loss(stringer(), "bottom_cover_plate", to_ft=9, remaining_width_in=9),
            "section_loss.1.element",
            "has no",
        ),
        (with_loss(stringer(), "beam_end", support=1), "section_loss.1.support", "No bearing"),
    ],
)
def test_refused_at_its_key(data, key, words):
    with pytest.raises(InputError, match=rf"^{re.escape(key)}: .*{words}"):
        rate_data(data)


def whole_bridge(**keys):
    """Every girder and bearing is described, so that it earns no warning."""
    return changed(
        with_line(stringer(adtt=100, vehicles=["HL-93", "TYPE3"]), girders=[1, 2, 3, 4]), bearings=[BEARING], **keys
    )


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (whole_bridge(), {}),
        (with_line(whole_bridge(), girders=[1, 2]), {"girder_left_out": False}),
        (with_line(whole_bridge(), girders=[2, 3]), {"girder_left_out": True}),
        (whole_bridge() | {"rating": whole_bridge()["rating"] | {"points_ft": [30]}}, {"partial_rating": True}),
        (
            whole_bridge() | {"structure": whole_bridge()["structure"] | {"bearings": []}},
            {"bearing_not_described": False},
        ),
        (whole_bridge(skew_deg=-61), {"outside_distribution_range": False}),
        (whole_bridge(spans_ft=[30, 35]), {"no_braces": False}),
        (whole_bridge(roadway_width_ft=25), {"roadway_wider_than_deck": False}),
        (whole_bridge(sections={"w33": PLATES | {"web_in": [76, 0.5]}}), {"slender_web": False}),
        (whole_bridge(sections={"w33": PLATES | {"bottom_flange_in": [24, 3]}}), {"not_ductile": False}),
        (with_loss(whole_bridge(), "top_flange", remaining_thickness_in=0.47), {"slender_flange": False}),
        (
            with_loss(whole_bridge(), "web", remaining_thickness_in=0.28, band_height_in=6, from_ft=3, to_ft=5),
            {"thin_web_band": False},
        ),
        (with_loss(whole_bridge(), "web", remaining_thickness_in=0.5, to_ft=5), {"web_loss_at_bearing": True}),
    ],
)
def test_warned_and_whether_a_reviewer_must_accept_it(data, expected):
    found = codes(rate_data(data))
    found.pop("posting_vehicles_not_rated")
    assert found == expected


def test_a_loss_on_a_girder_that_is_left_out_needs_acceptance():
    data = with_loss(with_line(two_spans(girders=[1, 3]), girders=[1, 2, 3]), "web", remaining_thickness_in=0.2)
    assert codes(rate_data(data))["partial_rating"] is True


@pytest.mark.parametrize(
    ("year", "ksi"), [(None, 26), (1904, 26), (1905, 30), (1936, 30), (1937, 33), (1963, 33), (1964, 36)]
)
def test_steel_by_the_year_built(year, ksi):
    """MBE Table 6A.6.2.1-1. A year that two rows share takes the lower."""
    rating = rate_data(changed(case("unbraced-lfr"), fy_ksi=None) | {"year_built": year})
    assert {each.key: each.value for each in rating.assumptions}["fy_ksi"] == ksi
    assert any("6A.6.2.1-1" in provision for provision in rating.unconfirmed)


def test_a_shape_supplies_only_what_is_left_empty_and_says_so():
    """AISC's table gives W27X94 as the case types it."""
    typed = case("unbraced-lrfr")
    named = rate_data(changed(typed, sections={"w27": {"shape": "W27x94"}}))
    assert [row.rf for row in named.ratings] == pytest.approx([row.rf for row in rate_data(typed).ratings], rel=0.005)
    assert "sections.w27.depth_in" in {each.key for each in named.assumptions}
    assert not any(each.key.startswith("sections") for each in rate_data(typed).assumptions)
