"""A what-if from its form to its answer, by page and by API."""

import json
import re
from dataclasses import replace

import pytest

from inventory.revisions import create_bridge
from rating.structures.slab import SLAB
from rating.what_if import slots, sweep
from tests.api.caller import Caller, keys_at_fault
from tests.frontend.pages import form_values
from tests.records import example
from workflow import tasks
from workflow.models import Study, StudyResult
from workflow.status import status_of
from workflow.studies import inputs_of, start_study

ONE_TRUCK = 'vehicles = ["SU7"]\n'
THICKNESS = "structure.thickness_in"


@pytest.fixture
def slab(client, engineer):
    client.force_login(engineer)
    return create_bridge(example("milford") + ONE_TRUCK, engineer).revision


def test_from_the_form_to_the_answer_and_back(client, slab, django_capture_on_commit_callbacks, monkeypatch):
    measuring = replace(SLAB, measures=lambda evaluation: {"Depth, ft": evaluation.bridge.structure.thickness_in / 12})
    monkeypatch.setattr(sweep, "type_of", lambda _: measuring)
    bridge, typed = slab.bridge, {"key": THICKNESS, "low": "1'-2\"", "high": "20 1/2", "steps": "2"}
    with django_capture_on_commit_callbacks(execute=True):
        address = client.post(f"/bridges/{bridge.pk}/what-if/?method=LRFR&analysis=strip", typed).url
    page, found = client.get(address), Study.objects.get().result.what_if
    (threshold,) = found.thresholds
    assert (found.low, found.high) == (14, 20.5)
    assert f"Posting is needed below {threshold.value:g}\xa0in." in page.text
    assert found.headline in client.get(bridge.get_absolute_url()).text

    plot, measured = map(json.loads, re.findall(r'<script type="application/json">(.*?)</script>', page.text))
    assert measured["data"][0]["y"] == [trial.value / 12 for trial in found.trials]
    assert plot["data"][0]["y"] == [trial.lowest.rf for trial in found.trials]
    assert [label["x"] for label in plot["layout"]["annotations"]] == [threshold.value, 16.5]

    again = form_values(client.get(page.context["again"]))
    assert [again[name] for name in typed] == [[THICKNESS], ["14"], ["20.5"], ["2"]]
    bridge.refresh_from_db()
    assert (bridge.latest_revision, bridge.runs.count(), status_of(bridge).record) == (1, 0, None)
    assert bridge.events.first().action == "what_if_started"


@pytest.mark.parametrize(
    ("typed", "field"),
    [({}, "key"), ({"key": THICKNESS, "low": "thin"}, "low"), ({"key": THICKNESS, "high": "11'"}, "high")],
)
def test_an_error_sits_at_its_field_and_keeps_what_was_typed(client, slab, typed, field):
    page = client.post(f"/bridges/{slab.bridge_id}/what-if/", typed)
    assert re.findall(r'id="id_(\w+)_error"', page.text) == [field]
    assert {name: form_values(page)[name][0] for name in typed} == typed
    assert not Study.objects.exists()


def test_a_cancelled_what_if_stores_no_answer(client, slab, engineer):
    study = start_study(slab, engineer, THICKNESS)
    assert "Waiting for a worker" in client.get(f"/what-ifs/{study.pk}/progress/").text
    assert "Cancelled by engineer." in client.post(f"/what-ifs/{study.pk}/cancel/", follow=True).text
    tasks.what_if(study.job_id)
    assert not StudyResult.objects.exists()
    assert "cancelled" in Caller(engineer).get(f"what-ifs/{study.pk}/result/", 409)["detail"]


def test_a_rating_gives_the_same_defaults_without_solving_the_structure_again(engineer, rated, monkeypatch):
    revision = create_bridge(example("peru-pipes") + ONE_TRUCK, engineer).revision
    solved = inputs_of(revision)
    rated(revision)
    monkeypatch.setattr(slots, "load_profile", None)
    assert inputs_of(revision) == solved
    assert {each.key: each.value for each in solved}["structure.max_fill_ft"] == 11.3


def test_a_program_lists_the_inputs_and_varies_one_by_another_method(slab, engineer):
    api, bridge = Caller(engineer), slab.bridge_id
    by_method = {method: api.get(f"bridges/{bridge}/inputs/", method=method)["inputs"] for method in ("LRFR", "LFR")}
    assert [any(each["key"] == "rating.system_factor" for each in found) for found in by_method.values()] == [
        True,
        False,
    ]
    assert keys_at_fault(api.post("what-ifs/", 400, bridge=bridge, key=THICKNESS, low=1)) == ["low"]

    cover = next(each for each in by_method["LFR"] if each["key"].endswith("clear_cover_in"))
    study = api.post("what-ifs/", 202, bridge=bridge, key=cover["key"], method="LFR", steps=2)
    found = api.get(f"what-ifs/{study['id']}/result/")
    assert ([found["low"], found["high"]], found["method"]) == (cover["suggested"], "LFR")
    assert api.get(f"what-ifs/{study['id']}/")["headline"] == found["headline"]
    api.post(f"what-ifs/{study['id']}/cancel/", 409)
