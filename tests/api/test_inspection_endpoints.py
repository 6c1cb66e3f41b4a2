"""A program records inspections, and reads what they mean."""

from inventory.revisions import create_bridge
from tests.api.caller import Caller, keys_at_fault
from tests.records import example, photograph


def test_from_the_first_inspection_to_an_estimate_a_correction_and_the_factor(engineer):
    api = Caller(engineer)
    bridge = create_bridge(example("corroded-pipe-arch").replace('"LFR"', '"LRFR"'), engineer).revision.bridge_id
    header = {"bridge": bridge, "inspector": "Team leader"}
    assert api.get(f"bridges/{bridge}/losses/") == {
        "inspection": None,
        "condition_factor": None,
        "search": None,
        "tracks": [],
    }
    first = api.post("inspections/", 201, **header, inspected_on="2016-01-01", culvert=6)
    [loss] = first["section_loss"]
    assert (loss["loss"], loss["thickness_loss_pct"], first["called_for_rating"]) == (1, 30, False)

    header["inspected_on"] = "2020-01-01"
    for keys, key in (({"thickness_loss_pct": 100}, "thickness_loss_pct"), ({"loss": "1"}, "loss")):
        refusal = api.post("inspections/", 400, **header, section_loss=[loss | keys])
        assert keys_at_fault(refusal) == [f"section_loss.1.{key}"]
    wrong = api.post("inspections/", 201, **header, section_loss=[loss | {"thickness_loss_pct": 34}], notes="Dry")
    api.post("inspections/", 409, **header, started_from=first["id"])
    [file] = api.post(f"inspections/{wrong['id']}/files/", photographs=photograph())["attachments"]
    header.pop("bridge")
    right = api.post(f"inspections/{wrong['id']}/correct/", 201, **header, culvert=5, reason="It is fair")
    assert (right["attachments"], right["notes"], right["section_loss"]) == ([file], "Dry", wrong["section_loss"])
    assert [each["state"] for each in api.rows("inspections/")] == ["current", "superseded", "earlier"]

    losses = api.get(f"bridges/{bridge}/losses/")
    [track] = losses["tracks"]
    assert round(track["estimate"]["lost_per_year"], 9) == 0.00109  # 1 % a year of 0.109 in.
    assert losses["search"]["posting_on"] == track["estimate"]["on"]
    run = api.post(f"bridges/{bridge}/condition-factor/", 202, condition_factor=losses["condition_factor"]["suggested"])
    assert (run["inspection"], run["revision_number"]) == (right["id"], 2)
    assert api.get(f"bridges/{bridge}/losses/")["tracks"][0]["posting"]["left"] > track["posting"]["left"]
