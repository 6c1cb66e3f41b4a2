import random
import re
from itertools import combinations

import pytest

from frontend.svg import view_svg
from rating.sketch import sketch
from rating.structures import STRUCTURE_TYPES
from tests.support import case_data

STEEL = STRUCTURE_TYPES["steel_girder"]


def case(name):
    return case_data("steel-girder", name)


def extent_in(shape):
    xs, ys = zip(*shape.points, strict=True)
    return pytest.approx([12 * min(xs), 12 * min(ys), 12 * max(xs), 12 * max(ys)], abs=0.002)


def styled(view, style):
    return [extent_in(shape) for shape in view.shapes if shape.style == style]


def test_an_end_shows_its_window_holes_and_readings():
    """The window is N + 2.5 k = 15.633 in. long, and each reading reaches halfway to the next. The web is 0.57 in."""
    data = case("grid-unstiffened")
    data["section_loss"][0]["out_of_plane_in"] = 1.5
    *_, end = sketch(STEEL, data)
    assert styled(end, "window") == [[0, 0, 15.633, 4]]
    assert styled(end, "hole") == [[0, 0, 3, 2], [2, 0.5, 4, 1.5]]
    assert styled(end, "left_50") == [[3, 0, 11, 2], [0, 2, 7, 4.5]]  # 0.36, 0.40; and 0.34, 0.42
    readings = [label.text for label in end.labels if label.on != "opening"]
    assert (len(readings), readings[:3]) == (23, ["0", ".36", ".40"])
    notes = " ".join(note.text for note in end.notes)
    assert 'mean 0.435"' in notes
    assert 'bowed 1 1/2"' in notes


def test_a_slit_is_drawn_high_enough_to_see():
    data = case("colrain-g3")
    data["section_loss"][0]["holes"] = [{"x_in": 0, "y_in": 0, "length_in": 18, "height_in": 0.01}]
    [slit] = [shape for shape in sketch(STEEL, data)[-1].shapes if shape.style == "hole"]
    length, height = slit.points[2]
    assert (length, height > length / 100) == (1.5, True)


def test_an_elevation_has_its_plates_and_losses_at_their_stations():
    data = case("sbdh-2a-lrfr")
    data["structure"]["girder_lines"][0]["cover_plates"] = [
        {"face": "top", "size_in": [9, 1], "from_ft": 80, "to_ft": 100}
    ]
    loss = {"element": "web", "remaining_thickness_in": 0.3, "from_ft": 10, "to_ft": 25}
    data["section_loss"] = [loss | {"member": "girder_2"}, loss | {"member": "girder_3", "to_ft": 50}]
    _, elevation = sketch(STEEL, data)

    def ranges_ft(style):
        return [(shape.points[0][0], shape.points[1][0]) for shape in elevation.shapes if shape.style == style]

    assert ranges_ft("steel") == [(0, 63), (63, 117), (117, 180)]
    assert (ranges_ft("surfacing"), ranges_ft("loss")) == ([(80, 100)], [(10, 25)])
    assert [start for start, _ in ranges_ft("support")] == [0, 90, 180]
    assert len(ranges_ft("brace")) == 8


def test_the_largest_bridge_and_grid_stay_legible():
    data, lines = case("grid-unstiffened"), [step / 2 for step in range(60)]
    data["structure"] |= {"spans_ft": [50] * 20, "girder_count": 40}
    data["section_loss"][0] |= {"grid_x_in": lines, "grid_y_in": lines, "readings_in": [[0.438] * 60] * 60, "holes": []}
    _, elevation, _, *window = views = sketch(STEEL, data)
    assert {str(number) for number in range(1, 22)} <= set(re.findall(r">(\d+)</text>", view_svg(elevation)))
    assert sum(view_svg(part).count(">.438<") for part in window) >= 30 * 7  # all its whole cells
    for view in views:
        texts = re.findall(r'<text x="([\d.]+)" y="([\d.]+)"[^>]*stroke[^>]*>(.*?)<', view_svg(view))
        for (x, y, text), (other_x, other_y, other) in combinations(texts, 2):
            apart = abs(float(x) - float(other_x)) >= 1.4 * len(text + other) or abs(float(y) - float(other_y)) >= 10
            assert apart, (view.title, text, other)


def test_a_name_stays_text():
    data = case("grid-unstiffened")
    data["structure"]["sections"]["<b>"] = data["structure"]["sections"].pop("wf125")
    data["structure"]["girder_lines"][0]["segments"] = [{"section": "<b>"}]
    assert ">&lt;b&gt;</text>" in view_svg(sketch(STEEL, data)[1])


def leaves(value):
    for key, inner in list(value.items() if isinstance(value, dict) else enumerate(value)):
        yield value, key
        if isinstance(inner, dict | list):
            yield from leaves(inner)


@pytest.mark.parametrize("name", ["grid-unstiffened", "sbdh-2a-lrfr", "mbe-a1-section-loss", "stiffened-end"])
def test_keys_that_do_not_fit_together_are_still_drawn(name):
    chance = random.Random(name)
    for _ in range(60):
        data = case(name)
        places = list(leaves(data["structure"])) + 2 * list(leaves(data.get("section_loss", [])))
        for holder, key in chance.sample(places, 4):
            if isinstance(holder, dict) and chance.random() < 0.4:
                holder.pop(key, None)
            elif isinstance(holder, list) or key in holder:
                holder[key] = chance.choice(
                    [0, 0.05, 1, 2, 3, 21, 40, 200, -5, "other"]
                    if isinstance(holder[key], int | float | str)
                    else [holder[key]]
                )
        for view in sketch(STEEL, data):
            assert not re.search(r"\b(nan|inf)\b", view_svg(view))
