"""Entering an inspection in its form, and where the other pages take their losses from."""

import io
from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import TestCase
from pypdf import PdfReader

from inventory.revisions import create_bridge
from rating import parse_bridge
from tests.frontend.pages import form_values
from tests.records import example, inspect, photograph, slab_loss

DAY = date(2024, 5, 3)
HEADER = {"inspected_on": DAY, "inspector": "<b>Team leader</b>", "deck": "N", "substructure": "7"}
HEADER |= {"superstructure": "6", "culvert": "6"}
LOST = "section_loss.1.bar_area_loss_pct"


@pytest.fixture
def slab(client, engineer):
    """Its file has one loss: 15 % of the bottom bars from 30 to 48 ft."""
    client.force_login(engineer)
    return create_bridge(example("three-span-slab"), engineer).revision.bridge


def new(bridge):
    return f"/bridges/{bridge.pk}/inspections/new/"


def filled(client, path, changes):
    return form_values(client.get(path)) | HEADER | changes


@pytest.mark.parametrize("name", ["atwater-avenue", "three-span-slab", "doans-creek", "four-rib-arch", "colrain"])
def test_the_first_inspection_starts_from_the_files_losses_and_untouched_changes_nothing(client, engineer, name):
    client.force_login(engineer)
    bridge = create_bridge(example(name), engineer).revision.bridge
    page = client.post(new(bridge), filled(client, new(bridge), {}), follow=True)
    inspection = bridge.inspections.get()
    assert list(inspection.losses.values()) == bridge.latest().data().get("section_loss", [])
    assert not inspection.called_for_rating
    assert "&lt;b&gt;Team leader" in page.text
    assert client.get(f"/bridges/{bridge.pk}/inspections/").status_code == 200


def test_a_refused_entry_keeps_what_was_typed_and_the_files_that_were_sent(client, slab):
    files = {"photographs": [photograph("north.jpg"), SimpleUploadedFile("cut.jpg", b"no picture")]}
    files["documents"] = [SimpleUploadedFile("page.html", b"<script>1</script>")]
    refused = client.post(new(slab), filled(client, new(slab), {LOST: "18", "section_loss.1.to_ft": "480"} | files))
    assert list(refused.context["losses"].errors) == ["section_loss.1.to_ft"]
    assert "cut.jpg: This is no whole picture" in refused.context["form"].errors["photographs"][0]
    assert not slab.attachments.exists()

    saved = client.post(new(slab), form_values(refused) | {"section_loss.1.to_ft": "48"})
    inspection = slab.inspections.get()
    assert (saved.url, inspection.inspector) == (inspection.get_absolute_url(), HEADER["inspector"])
    assert inspection.losses == {1: slab_loss(18, from_ft=30, to_ft=48)}
    replies = [client.get(f"/attachments/{each.attachment_id}/") for each in inspection.files.all()]
    assert [(reply["Content-Type"], reply.getvalue()) for reply in replies] == [
        ("image/jpeg", photograph().read()),
        ("application/octet-stream", b"<script>1</script>"),
    ]


def test_rows_keep_their_losses_numbers_when_one_before_them_is_removed(client, slab, engineer):
    inspect(slab, engineer, date(2022, 1, 1), [slab_loss(pct) for pct in (15, 16, 17)])
    values = {name: value for name, value in filled(client, new(slab), {}).items() if ".1." not in name}
    assert (
        "Loss 1 (Bottom bars, 0 to 78 ft) is gone" in client.post(new(slab), values).context["form"].errors["reason"][0]
    )
    client.post(new(slab), values | {"reason": "It was entered twice"})
    assert slab.inspections.last().losses == {2: slab_loss(16), 3: slab_loss(17)}


def test_an_inspection_saved_meanwhile_is_told_of_before_this_one_is_taken(client, slab, engineer):
    values = filled(client, new(slab), {LOST: "20"})
    inspect(slab, engineer, DAY, [slab_loss(16, from_ft=30, to_ft=48)])
    refused = client.post(new(slab), values)
    assert "saved inspection 1 (3 May 2024) after this one was begun" in refused.text
    client.post(new(slab), form_values(refused))
    assert [each.losses[1]["bar_area_loss_pct"] for each in slab.inspections.all()] == [16, 20]


def test_a_correction_starts_from_the_mistake_and_keeps_the_ticked_files(client, slab):
    client.post(new(slab), filled(client, new(slab), {LOST: "81", "photographs": [photograph("a.jpg")]}))
    wrong = slab.inspections.get()
    client.post(f"/inspections/{wrong.pk}/files/", {"photographs": [photograph("b.png", "PNG")]})
    values = form_values(client.get(path := f"/inspections/{wrong.pk}/correct/"))
    assert (values[LOST], values["inspected_on"]) == (["81"], ["2024-05-03"])
    client.post(path, values | {LOST: "18", "reason": "Digits swapped", "kept": values["kept"][1:]})
    right = slab.inspections.last()
    assert (right.corrects, right.losses[1]["bar_area_loss_pct"], str(right.files.get())) == (wrong, 18, "b.png")
    assert "superseded by" in client.get(wrong.get_absolute_url()).text


def test_the_bridges_page_form_copy_and_download_have_the_inspections_losses(client, slab, engineer):
    edit = f"/bridges/{slab.pk}/edit/"
    opened_before = form_values(client.get(edit))
    inspect(slab, engineer, DAY, [slab_loss(22)])
    assert "22 % of bottom bars lost" in client.get(slab.get_absolute_url()).text
    assert form_values(client.get(f"/bridges/{slab.pk}/copy/"))[LOST] == ["22"]
    downloaded = client.get(f"/bridges/{slab.pk}/download/").getvalue().decode()
    assert [loss.bar_area_loss_pct for loss in parse_bridge(downloaded).section_loss] == [22]
    assert "has none as bad as this one" in client.post(edit, opened_before | {LOST: "30"}).text

    form = client.get(edit)
    assert LOST not in form_values(form)
    assert f'href="{slab.inspection.get_absolute_url()}"' in form.text
    assert "Nothing had changed" in client.post(edit, form_values(form), follow=True).text
    client.post(edit, form_values(form) | {"name": "Renamed", "rate": ""})
    assert [loss.bar_area_loss_pct for loss in parse_bridge(slab.runs.first().text).section_loss] == [22]


def test_the_result_the_review_and_the_report_name_the_inspection_and_the_factor(
    client, engineer, milford, typeset_reports
):
    client.force_login(engineer)
    with TestCase.captureOnCommitCallbacks(execute=True):
        inspect(milford.bridge, engineer, DAY, [slab_loss(5)], superstructure=4)
    run = milford.bridge.runs.get().get_absolute_url()
    for page in (run, f"{run}review/"):
        text = client.get(page).text
        assert "inspection 1 (3 May 2024)" in text
        assert "suggests a condition factor of 0.85" in text
    sheet = " ".join(PdfReader(io.BytesIO(client.get(f"{run}report/").getvalue())).pages[0].extract_text().split())
    assert "No. 1, 3 May 2024" in sheet
    assert "suggests a condition factor of 0.85" in sheet
    client.post(f"/bridges/{milford.bridge_id}/condition-factor/", {"condition_factor": "0.85"})
    assert parse_bridge(milford.bridge.runs.first().text).rating.condition_factor == 0.85


@pytest.mark.parametrize("lowest_row", ["1\t0.3\t0.6", "1\t0.3"], ids=["thick", "ragged"])
def test_a_grid_is_refused_at_its_cell_and_kept(client, engineer, lowest_row):
    client.force_login(engineer)
    bridge, name = create_bridge(example("colrain"), engineer).revision.bridge, "section_loss.1.readings_in"
    typed = {name: f"\t2\t8\n3\t0.4\t0.5\n{lowest_row}", "section_loss.1.remaining_thickness_in": ""}
    refused = client.post(new(bridge), filled(client, new(bridge), typed))
    assert list(refused.context["losses"].errors) == [name]
    assert list(refused.context["losses"].fields[name].grid.faults) == [(2, 2)]
    assert form_values(refused)[name] == [typed[name]]
