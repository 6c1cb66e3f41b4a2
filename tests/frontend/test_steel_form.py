import json
import re
import tomllib
from html import unescape

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from frontend.forms.numbers import parse_size, spell_out_runs
from inventory.models import Bridge
from inventory.revisions import create_bridge
from rating.bridge_file.differences import differences
from rating.bridge_file.table import keys_of
from rating.bridges import file_data
from rating.form_layout import Rows, entries_of
from rating.structures import STRUCTURE_TYPES
from rating.structures.steel_girder.losses import GirderLoss
from tests.frontend.pages import form_values, resend
from tests.support import CASES

GRID, LOSS, SECTION = "section_loss.1.readings_in", "section_loss.1.", "structure.sections.1."


def case(name):
    return (CASES / "steel-girder" / f"{name}.toml").read_text(encoding="utf-8")


@pytest.fixture
def edit(client, engineer):
    client.force_login(engineer)
    return lambda name: reverse("edit-bridge", args=[create_bridge(case(name), engineer).revision.bridge_id])


def latest():
    return Bridge.objects.latest("pk").latest()


def marked(response):
    faults = re.search(r'data-faults="(.*?)"', response.text)[1]
    return {(row, column): message for row, column, message in json.loads(unescape(faults))}


@pytest.mark.parametrize("name", ["grid-unstiffened", "sbdh-2a-lrfr", "mbe-a1-section-loss", "stiffened-end"])
def test_an_edit_changes_what_was_typed_and_nothing_else(client, edit, name):
    """The first holds a float NaN, which equals nothing."""
    form = edit(name)
    assert (resend(client, form).status_code, latest().number) == (302, 1)
    resend(client, form, {"name": "Renamed"})
    assert latest().text == case(name).replace(tomllib.loads(case(name))["name"] + '"', 'Renamed"')
    schema = STRUCTURE_TYPES["steel_girder"].schema
    assert [each.key for each in differences(schema, file_data(case(name)), latest().data())] == ["name"]


def test_every_key_of_a_loss_can_be_entered():
    items = (item for section in STRUCTURE_TYPES["steel_girder"].form for item in section.items)
    [rows] = [item for item in items if isinstance(item, Rows) and item.key == "section_loss"]
    keys = {key for entry in entries_of(rows.entries) for key in (entry.key, *(entry.grid_lines or ()))}
    assert keys | {inner.key for inner in rows.within} == set(keys_of(GirderLoss))


def test_a_grid_is_shown_highest_row_first_and_stored_lowest_first(client, edit):
    form = edit("grid-unstiffened")
    lines = form_values(client.get(form))[GRID][0].split("\n")
    assert (lines[0], lines[3]) == ("\t1\t5\t9\t13\t17\t21", "3\t0.34\t0.42\t\t0.5\t0.52\t0.55")
    resend(client, form, {GRID: "\t9\t\t1\r\n1\t7/16\t\thole\r\n\t\t\t\r\n3\t\t\t12.7 mm"})
    assert "grid_x_in = [1, 9]\ngrid_y_in = [1, 3]\n" in latest().text
    assert "    [0.0, 0.4375],\n    [0.5, nan],\n" in latest().text


def test_each_refusal_is_at_its_cell_and_all_that_was_typed_is_kept(client, edit):
    """The web is 0.57 in. thick and 31.39 in. deep. A file may hold 0.58, but not 0.9."""
    typed = "\t-1\t5\t9\n40\t0.5\t0.5\t0.5\n3\t0.58\tthin\t0.9\n1\t0.4\t0.4"
    response = resend(client, edit("grid-unstiffened"), {GRID: typed, "name": "Renamed"})
    reasons = {(0, 1): "girder's end", (1, 0): "above the web", (2, 1): "0.58 in. is more", (2, 3): "0.9 in. is more"}
    reasons |= {(2, 2): "Give a thickness", (3, 3): "ended early"}
    assert marked(response).keys() == reasons.keys()
    assert all(reason in marked(response)[place] for place, reason in reasons.items())
    assert (form_values(response)[GRID], form_values(response)["name"]) == ([typed], ["Renamed"])
    assert latest().number == 1


def test_a_reading_just_above_the_web_as_built_is_refused_on_entry(client, edit):
    response = resend(client, edit("grid-unstiffened"), {GRID: "\t1\t5\n1\t0.57\t0.571"})
    assert list(marked(response)) == [(1, 2)]
    assert "At x = 5, y = 1: 0.571 in. is more than the web as built" in response.text


def test_a_grid_over_the_limit_is_refused(client, edit):
    response = resend(client, edit("grid-unstiffened"), {GRID: "\t".join(map(str, range(62)))})
    assert "the limit is 60 lines each way" in response.text


def test_what_another_element_hides_is_left_out_and_refuses_nothing(client, edit):
    changes = {"element": "web", "remaining_thickness_in": "1/2", "support": "junk", "holes.1.x_in": "junk"}
    resend(client, edit("grid-unstiffened"), {LOSS + key: value for key, value in changes.items()} | {GRID: "\tx\n?"})
    assert latest().data()["section_loss"] == [{"member": "girder_4", "element": "web", "remaining_thickness_in": 0.5}]


def test_a_rolled_section_becomes_plates(client, edit):
    plates = {"kind": "plate", "web_in": "31 x 9/16", "top_flange_in": "PL 12×1", "bottom_flange_in": "12 x 1 1/4"}
    resend(client, edit("colrain-g1"), {SECTION + key: value for key, value in (plates | {"k_in": ""}).items()})
    [section] = latest().data()["structure"]["sections"].values()
    assert section == {"web_in": [31, 0.5625], "top_flange_in": [12, 1], "bottom_flange_in": [12, 1.25]}


def test_a_shape_that_is_only_named_has_its_dimensions_written(client, edit):
    """Knickle (2020), Table 3.2."""
    sizes = {"depth_in": 33, "flange_width_in": 11.5, "flange_thickness_in": 0.805, "web_thickness_in": 0.57}
    sizes |= {"area_in2": 36.78, "ix_in4": 6354.7, "k_in": 1.453}
    resend(client, edit("colrain-g1"), {SECTION + key: "" for key in sizes} | {f"{SECTION}shape": "33 wf 125"})
    assert list(latest().data()["structure"]["sections"].values()) == [{"shape": "33 wf 125", **sizes}]


def test_the_page_asks_for_shapes_and_does_not_carry_them(client, engineer):
    client.force_login(engineer)
    page = client.get(reverse("new-bridge", args=["steel_girder"])).text
    assert "W36X150" not in page
    address = re.search(r'data-catalogue="(.*?)"', page)[1]
    first, *_ = client.get(f"{address}&typed=w36x150").json()["listed"]
    assert (first["name"], first["default"]) == ("W36X150", True)
    file = SimpleUploadedFile("grid.csv", b"no numbers")
    assert "No grid was found" in client.post(reverse("read-grid"), {"file": file}).json()["refusal"]


def test_sizes_and_runs_are_read_as_typed():
    assert parse_size('PL 1\'-4" x 1-1/4"', "in.") == [16, 1.25]
    with pytest.raises(ValueError, match="two sizes"):
        parse_size("16 1 1/4", "in.")
    assert spell_out_runs("1, 3-5, 7 to 8, 9-2") == "1, 3, 4, 5, 7, 8, 9-2"
