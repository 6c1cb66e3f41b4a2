"""The arches' forms: tables, pairs, named entries, and rows within rows."""

import pytest
from django.conf import settings
from django.http import QueryDict
from django.urls import reverse

from frontend.forms.bridge import BridgeForm
from frontend.forms.controls import Control, placed
from inventory.models import Bridge
from inventory.revisions import create_bridge
from rating.bridge_file.table import keys_of
from rating.bridges import file_data, validate_bridge
from rating.structures import STRUCTURE_TYPES
from tests.frontend.pages import form_values, resend
from tests.support import CASES

DAMAGED = (CASES / "concrete-arch/bibb-graves-v-damaged.toml").read_text(encoding="utf-8")
STRINGERS = {"offsets_ft": "-9 -3 3 9", "width_in": "12", "depth_in": "24", "bottom_steel_in2": "3"}
STRINGERS = {f"structure.stringers.{key}": typed for key, typed in (STRINGERS | {"bottom_inset_in": "2"}).items()}
BEAMS, FRAMES = "structure.floor_beams", "structure.frames"


def items_of(form):
    return [item for section in form.sections for item in (*section.items, *section.folded)]


def submitted(start, changes=(), without=()):
    """As `resend`, without the time that a page takes."""
    kind, sent = STRUCTURE_TYPES[start["structure"]["type"]], QueryDict(mutable=True)
    fields = (
        item.field for _, item in placed("", items_of(BridgeForm(kind, start, None))) if isinstance(item, Control)
    )
    for name, value in ({field.name: field.value() for field in fields} | dict(changes)).items():
        if value is not False and not name.startswith(tuple(without)):
            sent.setlist(name, value if isinstance(value, list) else ["" if value is None else str(value)])
    return BridgeForm(kind, start, sent)


@pytest.fixture
def start():
    return file_data(DAMAGED)


@pytest.mark.parametrize("path", sorted(CASES.glob("*-arch/*.toml")), ids=lambda path: path.stem)
def test_a_file_passes_through_its_form_unchanged(path):
    start = file_data(path.read_text(encoding="utf-8"))
    form = submitted(start)
    assert (form.errors, form.entered()) == ({}, start)


def test_an_edit_on_the_page_keeps_the_rest_of_the_text(client, engineer):
    client.force_login(engineer)
    path = reverse("edit-bridge", args=[create_bridge(DAMAGED, engineer).revision.bridge_id])
    resend(client, path, {"structure.rib.stations.3.depth_in": "28 1/2", f"{BEAMS}.1.stirrups.2.to_ft": "9'-6\""})
    expected = DAMAGED.replace("depth_in = 28.0", "depth_in = 28.5").replace("12.0, to_ft = 10.0", "12.0, to_ft = 9.5")
    assert Bridge.objects.get().latest().text == expected


def test_a_refused_page_shows_each_error_at_its_cell_and_keeps_what_was_typed(client, engineer):
    client.force_login(engineer)
    typed = {"structure.rib.stations.1.x_ft": "crown", f"{FRAMES}.1.post": "<b>", f"{BEAMS}.1.stirrups.7.to_ft": "3"}
    response = resend(client, "/bridges/new/concrete_arch/", typed)
    assert {name: form_values(response)[name][0] for name in typed} == typed
    errors = response.context["form"].errors
    assert {"structure.deck.thickness_in", "structure.rib.width_in", f"{BEAMS}.1.name"} < set(errors)
    assert [name for name in errors if f'id="id_{name}_error"' not in response.text] == []


@pytest.mark.parametrize("type_name", ["concrete_arch", "filled_arch"])
def test_every_key_that_a_rating_uses_has_a_field(type_name):
    def keys(table, prefix=""):
        for name, info in keys_of(table).items():
            yield from keys(info.table, f"{prefix}{name}.") if info.table and name != "basis" else [f"{prefix}{name}"]

    kind = STRUCTURE_TYPES[type_name]
    names = (name.split(".") for name in BridgeForm(kind, {}, None).fields)
    shown = {".".join(part for part in parts if not part.startswith("__row")) for parts in names}
    of_other_types = ["compacted_sides", "secant_modulus_ksi", "interaction_factor", "surcharge_coefficient", "rigid"]
    unshown = {key.rpartition(".")[2] for key in set(keys(kind.schema)) - shown}
    assert unshown - set(of_other_types) == {"format", "type", "basis", "member"}


@pytest.mark.parametrize("type_name", STRUCTURE_TYPES)
def test_a_form_with_every_list_at_its_limit_may_be_sent(type_name):
    def most_fields(items):
        return sum(
            1
            if isinstance(item, Control)
            else item.most_rows * most_fields([*item.blank_row.controls, *item.blank_row.lists])
            for item in items
        )

    vehicles_and_location = 200
    form = BridgeForm(STRUCTURE_TYPES[type_name], {}, None)
    assert most_fields(items_of(form)) + vehicles_and_location <= settings.DATA_UPLOAD_MAX_NUMBER_FIELDS


def test_pairs_and_rows_within_rows_come_and_go(start):
    added = {"structure.axis_points_ft.9.x_ft": "47'-3\"", "structure.axis_points_ft.9.y_ft": "21"}
    added |= {f"{BEAMS}.2.dead_loads.5.name": "pipe", f"{BEAMS}.2.dead_loads.5.load_kip": "1/2"}
    form = submitted(start, added, without=["structure.axis_points_ft.2.", f"{BEAMS}.2.dead_loads.1."])
    expected = file_data(DAMAGED)
    points, loads = expected["structure"]["axis_points_ft"], expected["structure"]["floor_beams"]["deep"]["dead_loads"]
    del points[1], loads[0]
    points.append([47.25, 21])
    loads.append({"name": "pipe", "load_kip": 0.5})
    assert (form.errors, form.entered()) == ({}, expected)


def test_a_renamed_entry_keeps_its_keys_and_its_basis(start):
    kept = ["floor_beams", "frames", "frames.5.floor_beam", "floor_beams.deep", "floor_beams.deep.dead_loads.2.to_ft"]
    start["structure"]["basis"] = {key: {"kind": "plans"} for key in kept}
    form = submitted(start, {f"{BEAMS}.2.name": "Seat beam", f"{FRAMES}.5.floor_beam": "Seat beam"})
    structure = form.entered()["structure"]
    assert (form.errors, structure["floor_beams"]["Seat beam"]) == ({}, start["structure"]["floor_beams"]["deep"])
    assert list(structure["basis"]) == [key.replace("deep", "seat beam") for key in kept]
    assert submitted(form.entered()).entered() == form.entered()


def test_a_basis_follows_a_row_within_a_row_and_goes_with_its_own(start):
    keys = ["floor_beams.typical.stirrups.1.stirrup_area_in2", "floor_beams.typical.stirrups.3", "rib_offsets_ft.2"]
    start["structure"]["basis"] = {key: {"kind": "plans"} for key in keys}
    basis = submitted(start, without=[f"{BEAMS}.1.stirrups.1."]).entered()["structure"]["basis"]
    assert list(basis) == ["floor_beams.typical.stirrups.2", "rib_offsets_ft.2"]


def test_stringers_come_when_typed_and_vanish_when_emptied(start):
    entered = submitted(start, STRINGERS | {"structure.stringers.composite": False}).entered()
    stringers = validate_bridge(entered).structure.stringers
    assert (stringers.offsets_ft, stringers.composite) == ((-9, -3, 3, 9), False)
    assert submitted(entered, dict.fromkeys(STRINGERS, "")).entered() == start


def test_a_negative_length_comes_back_as_it_was_typed(start):
    entered = submitted(start, {"structure.rib_offsets_ft": "-15'-4\", 15'-4\""}).entered()
    form = BridgeForm(STRUCTURE_TYPES["concrete_arch"], entered, None)
    assert form["structure.rib_offsets_ft"].value() == "-15'-4\", 15'-4\""


# A file is judged in stages: each value, then each table, then how the tables fit, then the rating's options.
# By field or table: what is typed there, if anything, and words of its error.
STAGES = {
    "values": {
        "structure.axis_points_ft.3.y_ft": ("", "Required"),
        "structure.axis_points_ft.4.y_ft": ("5000", "out of range"),
        f"{BEAMS}.2.name": ("Typical", "Another floor beam has this name"),
        f"{BEAMS}.2.dead_loads.2.load_kip": ("heavy", "Give a number"),
        "structure.posts.1.name": ("", "Required"),
    },
    "tables": {
        "structure.rib.stations.4.top_inset_in": ("20", "past mid-depth"),
        f"{BEAMS}.1.stirrups.2.to_ft": ("", "every zone but the last"),
        "structure.posts.2.offsets_ft": ("0, 0.5", "would overlap"),
    },
    "fit of values": {
        "structure.rib.stations.4.x_ft": ("70", "outside the span"),
        "structure.axis_points_ft.4.x_ft": ("14.79", "already one within"),
        "structure.rib.stirrups.1.to_ft": ("-3", "zone starts at 0"),
        "structure.rib.dead_loads.2.at_ft": ("±4", "count twice"),
        "structure.rib_offsets_ft": ("-1 1", "overlap"),
        "structure.deck.joints_x_ft": ("0, 60", "no back span"),
        "structure.posts.2.name": ("2", "not by a number"),
        f"{FRAMES}.3.name": ("crown", "Choose a name"),
        f"{FRAMES}.5.outer_post_cracked": ("on", "pair of columns"),
        f"{FRAMES}.6.post": ("round_3_4", 'no post "round_3_4"'),
        "structure.imposed_strains.1.to_ft": ("-41", "no length"),
    },
    "fit of tables": {
        "structure.rib.stations.8.x_ft": ("60", None),
        "structure.rib.stations": (None, "reach both springings"),
        "structure.axis_points_ft.7.x_ft": ("60", None),
        "structure.axis_points_ft": (None, "reach both springings"),
        f"{BEAMS}.2.length_ft": ("20", None),
        f"{FRAMES}.5.floor_beam": (None, "does not reach"),
        "structure.deck.thickness_in": ("50", None),
        f"{BEAMS}.1.depth_in": (None, "No deeper than the slab"),
    },
    "options": {"section_loss.1.to_ft": ("-5", "Swap the two"), "rating.deck_analysis": ("lever_rule", "stringers")},
}


@pytest.mark.parametrize("stage", STAGES)
def test_each_refusal_lands_at_its_field_or_table(start, stage):
    # With earlier rows removed, a row's place in the file is no longer the number in its fields' names.
    removed = ["structure.rib.stations.2.", "structure.axis_points_ft.2.", f"{FRAMES}.1."]
    errors = submitted(
        start, {name: typed for name, (typed, _) in STAGES[stage].items() if typed is not None}, removed
    ).errors
    expected = {name: words for name, (_, words) in STAGES[stage].items() if words}
    assert set(errors) == set(expected)
    assert {name: errors[name] for name, words in expected.items() if words not in errors[name][0]} == {}
