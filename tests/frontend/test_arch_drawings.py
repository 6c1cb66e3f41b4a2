"""The arches' drawings, of whole files and of what is half typed."""

import random
from copy import deepcopy

import pytest

from frontend.svg import view_svg
from rating.bridge_file.table import locate
from rating.bridges import file_data
from rating.sketch import sketch
from rating.structures import STRUCTURE_TYPES
from tests.support import CASES

RIB_ARCH, FILLED_ARCH = "concrete-arch/bibb-graves-v-damaged", "filled-arch/arch-30ft-section-loss"


def case(name):
    return file_data((CASES / f"{name}.toml").read_text(encoding="utf-8"))


def drawn(data):
    return sketch(STRUCTURE_TYPES[data["structure"]["type"]], data)


def extents(view, style):
    """Of each shape: left, right, bottom, top."""
    shapes = (zip(*shape.points, strict=True) for shape in view.shapes if shape.style == style)
    return [(min(xs), max(xs), min(ys), max(ys)) for xs, ys in shapes]


def test_a_rib_is_to_scale_with_its_frames_mirrored_and_its_loss_not():
    elevation, _ = drawn(case(RIB_ARCH))
    assert max(top for *_, top in extents(elevation, "concrete")) == pytest.approx(44.57 + 27 / 24, abs=0.001)
    assert [each.at[0] for each in elevation.callouts if each.text == "hanger_2"] == [-14.79, 14.79]
    assert [each[:2] for each in extents(elevation, "loss")] == [pytest.approx((0, 10), abs=0.3)]


@pytest.mark.parametrize(("supports", "hinges"), [("fixed", 0), ("pinned", 2), ("three_hinged", 3)])
def test_a_ribs_hinges_are_drawn(supports, hinges):
    data = case(RIB_ARCH)
    data["structure"]["supports"] = supports
    assert len(extents(drawn(data)[0], "opening")) == hinges


def test_a_rings_loss_is_measured_from_the_left_springing():
    (section,) = drawn(case(FILLED_ARCH))
    assert extents(section, "loss")[1][:2] == pytest.approx((10 - 15, 20 - 15), abs=0.3)


def test_half_typed_tables_are_completed_to_suit_the_span_and_claim_no_value():
    typed = {"span_ft": 40, "deck": {"thickness_in": 7}, "floor_beams": {"end": {"width_in": 12}}}
    typed |= {"rib": {"stations": [{"x_ft": 0}, {"x_ft": 20}]}, "axis_points_ft": [[5, None]], "stringers": {}}
    elevation, section = drawn({"structure": {"type": "concrete_arch", **typed}})
    assert [each.text for each in (*elevation.dimensions, *section.dimensions)] == ["40'-0\"", "?", "?", "?"]
    assert ([note.text for note in section.notes], elevation.callouts) == (['Slab 7"'], ())
    assert max(right for _, right, *_ in extents(elevation, "concrete")) < 25


def test_a_frames_name_stays_text():
    data = case(RIB_ARCH)
    data["structure"]["frames"][0]["name"] = "<script>"
    assert "<script>" not in "".join(map(view_svg, drawn(data)))


def leaves(value, key=()):
    for part, inner in value.items() if isinstance(value, dict) else enumerate(value):
        yield from leaves(inner, (*key, part)) if isinstance(inner, dict | list) else [((*key, part), value)]


@pytest.mark.parametrize("name", [RIB_ARCH, FILLED_ARCH])
def test_keys_that_do_not_fit_together_are_drawn_all_the_same(name):
    whole, chance = case(name), random.Random(1)
    schema = STRUCTURE_TYPES[whole["structure"]["type"]].schema
    for _ in range(15):
        data = deepcopy(whole)
        for key, table in leaves(data):
            if isinstance(table[key[-1]], float) and chance.random() < 0.25:
                info = locate(schema, key)[1]
                table[key[-1]] = chance.choice([info.least, info.greatest, 0, None])
        for view in drawn(data):
            assert "nan" not in view_svg(view)
