"""Sections of the NSBA Steel Bridge Design Handbook, example 1 (2025), and Caltrans Bridge Design Practice 6.2 (2022).

The values were read at second hand, where open-source programs quote them.
"""

import numpy as np
import pytest

from rating.bridges import validate_bridge
from rating.profiles.library import load_profile
from rating.structures.steel_girder.materials import Materials
from rating.structures.steel_girder.span.bending import DeadMoments, bending, stages
from rating.structures.steel_girder.span.lrfr_flexure import LrfrFlexure
from rating.structures.steel_girder.span.plates import plates_at
from rating.structures.steel_girder.span.web_shear import Panels, web_shear
from rating.working.terms import number
from tests.rating.structures.steel_girder.bridges import changed, two_spans
from tests.support import lowest, rate_data

MIDSPAN = {"web_in": [69, 0.5], "top_flange_in": [16, 1], "bottom_flange_in": [18, 1.75], "haunch_in": 2.5}
DECK = {"thickness_in": 9, "fc_ksi": 4, "modular_ratio": 8, "effective_width_in": 114, "haunch_structural": True}


def section(plates, **deck):
    lines = [{"girders": [2], "segments": [{"section": "one"}]}]
    data = changed(two_spans(), sections={"one": plates}, girder_lines=lines, deck=DECK | deck)
    materials = Materials(validate_bridge(data), load_profile(None))
    return plates_at(materials, 2, np.array([10.0]), np.array([0])), materials


def flexure(plates, materials, sagging, length_in, a6=False):
    no_dead_load = DeadMoments(number(0), number(0))
    return LrfrFlexure(bending(plates, materials, sagging), no_dead_load, number(length_in), a6)


def test_the_composite_section_in_positive_bending():
    plates, materials = section(MIDSPAN, composite=True)
    found = bending(plates, materials, sagging=True)
    values = (
        stages(plates, materials, True)[2].inertia.item(),
        12 * float(found.plastic_moment_kip_ft),
        float(found.plastic_depth_in),
    )
    assert values == pytest.approx((191_183, 197_572, 11.88), rel=5e-4)


@pytest.mark.parametrize(("spacing_in", "at_end", "kip"), [(np.inf, False, 239), (87, True, 390), (207, False, 468)])
def test_its_web_in_shear(spacing_in, at_end, kip):
    panels = Panels(np.array([spacing_in]), np.array([at_end]), np.array([False]))
    assert float(web_shear(section(MIDSPAN)[0], panels, "LRFR").nominal_kip) == pytest.approx(kip, abs=0.5)


def test_its_steel_alone_buckles_sideways():
    found = flexure(*section(MIDSPAN), True, 288)
    assert float(found.buckling_stress_ksi(number(1.016)) / found.shedding) == pytest.approx(35.62, abs=0.02)


def test_the_hybrid_section_at_the_pier():
    pier = {"web_in": [69, 0.5625], "top_flange_in": [18, 2], "bottom_flange_in": [20, 2], "haunch_in": 1.5}
    bars = [{"bar_area_in2": 10.56 / 19, "spacing_in": 6, "height_in": 9 - 4.37}]
    plates, materials = section(pier | {"fy_ksi": 70, "web_fy_ksi": 50}, composite=True, bars=bars)
    found = flexure(plates, materials, False, 204)
    values = bending(plates, materials, False).hybrid_factor, found.shedding, found.buckling_stress_ksi(number(1.229))
    assert list(map(float, values)) == pytest.approx([0.984, 0.989, 68.12], rel=6e-4)


def test_the_caltrans_girder_by_appendix_a6():
    plates = {"web_in": [78, 0.625], "top_flange_in": [18, 2], "bottom_flange_in": [18, 2]}
    found = flexure(*section(plates), True, 330, a6=True)
    assert float(found.nominal(found.buckling(number(1.51)), None)) == pytest.approx(14_690, rel=5e-4)


@pytest.mark.parametrize(("station_ft", "kip_ft"), [(44, 2713), (110, -3426), (192.5, 3455), (275, -3563), (350, 3168)])
def test_one_lane_of_hl_93_on_the_caltrans_spans(station_ft, kip_ft):
    """The source steps its trucks, and at the piers differs from any recomputation by up to 0.8 %."""
    lines = [{"girders": [2], "segments": [{"section": "span"}]}]
    data = changed(
        two_spans(points_ft=[station_ft], distribution={"moment": 1}), spans_ft=[110, 165, 125], girder_lines=lines
    )
    row = lowest(rate_data(data), limit_state="flexure" if kip_ft > 0 else "negative_flexure", level="inventory")
    assert row.live_load / 1.75 == pytest.approx(abs(kip_ft), rel=0.001 if kip_ft > 0 else 0.009)
