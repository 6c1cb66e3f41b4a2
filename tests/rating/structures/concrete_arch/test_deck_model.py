"""The deck model's ratings, against statics, invariants and OpenSees."""

import tomllib
from functools import cache

import numpy as np
import pytest

import rating
from rating.bridges import EXAMPLES, validate_bridge
from rating.pipeline import evaluate, no_progress
from rating.profiles.library import load_profile
from rating.structures.concrete_arch.deck_model.checks import deck_model_checks
from rating.structures.concrete_arch.deck_model.plate import DeckPlate
from rating.structures.concrete_arch.exhibits.deck import deck_findings, deck_tables
from rating.structures.concrete_arch.floor.girders import SAGGING
from rating.structures.concrete_arch.model import build
from tests.rating.structures.concrete_arch.decks import (
    AXLE_KIP,
    ON_DEAD,
    ON_LIVE,
    deck_data,
    deck_rows,
    floor_of,
    girder,
    reservations,
    rows_of,
)
from tests.support import assert_working_holds

# By `python -m benchmarks.arch_deck`, in OpenSees 3.7.1: thin shells on beams in their plane. Dead, and live for SU6.
BY_OPENSEES = {
    ("floor_beam_at_column_2", "flexure"): (13.818, 33.344),
    ("floor_beam_at_column_6", "negative_flexure"): (20.055, 40.038),
    ("floor_beam_at_column_6", "shear"): (8.325, 22.442),
    ("stringer_5", "flexure"): (5.257, 18.340),
    ("stringer_4", "negative_flexure"): (3.473, 8.848),
    ("stringer_5", "shear"): (3.176, 14.398),
}


@cache
def plain_rows():
    return deck_rows(deck_data("deck_model"))


def factors(rows):
    return {key: row.rf for key, row in rows.items()}


def evaluated(data):
    return evaluate(validate_bridge(data), load_profile(None), build)


def test_agrees_with_opensees():
    data = tomllib.loads((EXAMPLES / "four-rib-arch.toml").read_text(encoding="utf-8"))
    data["rating"] |= {"deck_analysis": "deck_model", "vehicles": ["SU6"]}
    data["structure"]["deck"]["dead_loads"] = []
    data["structure"]["floor_beams"]["typical"]["length_ft"] = 38
    rows = deck_rows(data)
    for key, expected in BY_OPENSEES.items():
        found = rows[key].dead_load / ON_DEAD, rows[key].live_load / ON_LIVE
        assert found == pytest.approx(expected, rel=0.012 if key[1] == "negative_flexure" else 0.004), key


def test_the_stringers_carry_all_the_dead_moment_of_a_cantilever():
    """Statics, with a sidewalk that lies partly beyond the slab. Hung from the outer stringer, it gains leverage."""
    data = deck_data("deck_model")
    sidewalk = {"name": "sidewalk", "from_ft": 11, "to_ft": 15, "load_klf": 0.4, "kind": "dw"}
    data["structure"]["deck"] |= {"joints_x_ft": [-2], "dead_loads": [sidewalk]}
    deck = DeckPlate(floor_of(data)[0])
    cuts = (deck.cuts(0, stringer, np.array([5.0]), SAGGING) for stringer in range(5))
    moments = [deck.dead_loads[0].effects(deck.plate.surfaces(each)) for each in cuts]
    assert sum(each["DC"] for each in moments) == pytest.approx(-(0.075 * 24 + 5 * 0.15) * 7**2 / 2)
    assert sum(each["DW"] for each in moments) == pytest.approx(-2 * (0.1 + 0.3 * 8.5 / 5) * 7**2 / 2)


def test_a_floor_beam_between_far_supports_carries_its_wheels_by_statics():
    """With no stringers and a slab that is limp beside the beam. The span is 18 ft, and its faces are at 8 ft."""
    data = deck_data("deck_model", frames_ft=(0,), floor_beams={"beam": girder(200, length_ft=24)})
    del data["structure"]["stringers"]
    data["structure"]["deck"] |= {"thickness_in": 3, "ends_x_ft": [-40, 40]}
    data["rating"]["loaded_lanes"] = 1
    row = deck_rows(data)["floor_beam_at_f1", "shear"]
    wheels_ft = 8 - 10 / 12 - np.array([0, 6])
    assert row.live_load == pytest.approx(ON_LIVE * AXLE_KIP / 2 * ((9 + wheels_ft) / 18).sum(), rel=0.01)


def test_a_finer_mesh_rates_the_same():
    floor, case = floor_of(deck_data("deck_model"))
    finer = rows_of(deck_model_checks(DeckPlate(floor, refinement=2), [case], no_progress), case)
    assert factors(plain_rows()) == pytest.approx(factors(finer), rel=0.005)
    assert factors(plain_rows()) != factors(finer)


def test_a_mirrored_deck_rates_the_same():
    def rows(side):
        stringers = girder(18, offsets_ft=[side * each for each in (-10, -3, 4, 9)])
        data = deck_data("deck_model", stringers=stringers, rib_offsets_ft=[-9 * side, side, 8 * side])
        data["structure"]["deck"] |= {"ends_x_ft": [-12 * side, 15 * side], "joints_x_ft": [-2.1 * side]}
        data["rating"]["vehicles"] = ["TYPE3"]
        return factors(deck_rows(data))

    twins = {"floor_beam_at_f1": "floor_beam_at_f2", "stringer_1": "stringer_4", "stringer_2": "stringer_3"}
    twins |= {twin: member for member, twin in twins.items()}
    assert {(twins[member], state): rf for (member, state), rf in rows(1).items()} == pytest.approx(rows(-1), rel=2e-3)


def test_skipping_mirror_twins_loses_nothing():
    """A deck a hair out of symmetry has every section rated."""
    data = deck_data("deck_model", rib_offsets_ft=[-9, 9.001])
    data["structure"]["deck"]["ends_x_ft"] = [-15, 15.001]
    whole = factors(deck_rows(data))
    assert ("stringer_5", "shear") in whole.keys() - plain_rows().keys()
    assert factors(plain_rows()) == pytest.approx({key: whole[key] for key in plain_rows()}, rel=2e-3)


def test_a_heavier_truck_never_rates_higher():
    data = deck_data("deck_model")
    data["vehicle"][0] |= {"axles_kip": [AXLE_KIP + 1, AXLE_KIP + 1], "spacings_ft": [40]}
    assert all(row.rf < plain_rows()[key].rf for key, row in deck_rows(data).items())


def test_continuous_stringers_without_top_steel_are_a_reservation():
    data = deck_data("deck_model", stringers=girder(18, offsets_ft=[-8, 8], top_steel_in2=0))
    assert ["continuous over the floor beams" in each for each in reservations(data)] == [True]
    assert ("stringer_1", "negative_flexure") in plain_rows()


def test_refusals_name_their_limit():
    wide = deck_data(
        "deck_model", stringers=girder(18, offsets_ft=np.arange(-11, 12, 2).tolist()), roadway_width_ft=150
    )
    wide["structure"]["deck"]["ends_x_ft"] = [-200, 200]
    for data, limit in ((deck_data("deck_model", skew_deg=20), "skew of 20°"), (wide, "limits are 200,000")):
        with pytest.raises(rating.InputError, match=f"rating.deck_analysis: .*{limit}"):
            deck_rows(data)


@pytest.mark.parametrize(("method", "vehicles"), [("LFR", ["H20"]), ("LRFR", ["HL-93", "PERMIT"])])
def test_working_holds(method, vehicles):
    data, fractions = deck_data("deck_model", frames_ft=(0,), stringers=girder(18, offsets_ft=[-8, 0, 8])), []
    data["rating"] |= {"method": method, "vehicles": vehicles}
    data["vehicle"][0] |= {"name": "PERMIT", "category": "permit", "permit_type": "single_trip"}
    report = rating.report(validate_bridge(data), progress=lambda done, _: fractions.append(done))
    assert_working_holds(report)
    assert fractions == sorted(fractions)
    assert all(row.loaded_lanes == 1 for row in report.rating.ratings if row.vehicle == "PERMIT")


def test_the_table_repeats_each_models_own_rating():
    (table,) = deck_tables(evaluated(deck_data("lever_rule")))
    assert [column.heading for column in table.columns[2:]] == ["Direct", "Lever rule", "Deck model"]
    cells = {row[:2]: row[2:] for row in table.rows}
    by_model = deck_rows(deck_data("direct")), deck_rows(deck_data("lever_rule")), plain_rows()
    expected = [rows["stringer_3", "flexure"].rf - 0.005 for rows in by_model]
    assert list(map(float, cells["Stringer 3", "flexure"])) == pytest.approx(expected, abs=0.005)
    assert cells["Stringer 3", "negative flexure"][:2] == ("", "")


def test_the_table_says_why_a_model_is_missing():
    (table,) = deck_tables(evaluated(deck_data("direct", skew_deg=20)))
    assert len(table.columns) == 4
    assert "skew of 20°." in table.caption


def test_the_deck_model_is_suggested_only_where_a_beam_falls_short():
    data = deck_data("direct")
    data["vehicle"][0]["axles_kip"] = [5]
    assert not list(deck_findings(evaluated(data)))
    data["structure"]["stringers"]["bottom_steel_in2"] = 0.5
    (finding,) = deck_findings(evaluated(data))
    assert finding.values["members"] == ["stringer_3"]
