"""Small decks with round numbers, and their floor beams and stringers rated without the ribs."""

from rating.bridges import validate_bridge
from rating.equation import rate_check
from rating.load_cases import load_cases
from rating.pipeline import lowest_by, no_progress
from rating.profiles.library import load_profile
from rating.structures.concrete_arch.floor.cross_frames import Floor
from rating.structures.concrete_arch.floor.deck import Deck
from rating.structures.concrete_arch.floor.deck_rating import deck_rating
from rating.structures.concrete_arch.materials import Materials

ON_LIVE = 1.3 * 1.3  # LFR operating, with the impact of a short span
ON_DEAD = 1.3
AXLE_KIP = 20


def girder(depth_in, **keys):
    bars = {"bottom_steel_in2": 3, "bottom_inset_in": 2, "top_steel_in2": 2, "top_inset_in": 2}
    return {"width_in": 12, "depth_in": depth_in, **bars} | keys


def deck_data(analysis, frames_ft=(-5, 5), **structure):
    """Panels of 10 ft, a 6 in. slab on five stringers 5 ft apart, two lanes, and one axle for a vehicle."""
    station = {"depth_in": 24, "top_steel_in2": 6, "bottom_steel_in2": 6, "top_inset_in": 2, "bottom_inset_in": 2}
    return {
        "format": 1,
        "id": "DECK",
        "name": "Deck",
        "structure": {
            "type": "concrete_arch",
            "span_ft": 40,
            "rise_ft": 10,
            "rib_offsets_ft": [-9, 9],
            "roadway_width_ft": 24,
            "fc_ksi": 3.6,
            "fy_ksi": 40,
            "rib": {"width_in": 24, "stations": [station | {"x_ft": x_ft} for x_ft in (-20, 20)]},
            "deck": {"elevation_ft": 14, "thickness_in": 6, "ends_x_ft": [frames_ft[0] - 10, frames_ft[-1] + 10]},
            "stringers": girder(18, offsets_ft=[-10, -5, 0, 5, 10]),
            "floor_beams": {"beam": girder(30, length_ft=24)},
            "frames": [{"name": f"f{at}", "x_ft": x_ft, "floor_beam": "beam"} for at, x_ft in enumerate(frames_ft, 1)],
        }
        | structure,
        "rating": {"method": "LFR", "analysis": "first_order", "deck_analysis": analysis, "vehicles": ["AXLE"]},
        "vehicle": [{"name": "AXLE", "category": "legal", "axles_kip": [AXLE_KIP], "spacings_ft": []}],
    }


def floor_of(data):
    """With the last load case, which in LFR is at the operating level."""
    bridge, profile = validate_bridge(data), load_profile(None)
    return Floor(Materials(bridge, profile), Deck(bridge.structure)), list(load_cases(bridge, profile, False))[-1]


def rows_of(checks, case, method="LFR"):
    outcomes = (outcome for check in checks for outcome in rate_check(check, case, method))
    lowest = lowest_by(outcomes, lambda row: (row.member, row.limit_state))
    return {(each.row.member, each.row.limit_state): each.row for each in lowest}


def deck_model_of(data):
    floor, case = floor_of(data)
    return deck_rating(floor, [case], no_progress), case


def deck_rows(data):
    model, case = deck_model_of(data)
    return rows_of(model.checks, case, data["rating"]["method"])


def reservations(data):
    return [warning.message for warning in deck_model_of(data)[0].warnings if warning.needs_acceptance]
