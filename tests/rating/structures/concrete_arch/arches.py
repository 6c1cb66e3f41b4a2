"""Rib arches for tests to vary."""

import json
from functools import cache

import numpy as np

from tests.support import case_data, rate_data


def station(x_ft, depth_in=24.0, top_in2=6.0, bottom_in2=6.0, inset_in=2.5):
    steel = {"top_steel_in2": top_in2, "bottom_steel_in2": bottom_in2}
    return {"x_ft": x_ft, "depth_in": depth_in, "top_inset_in": inset_in, "bottom_inset_in": inset_in} | steel


def frames(*stations_ft, **keys):
    return [{"name": f"f{at}", "x_ft": x_ft, "floor_beam": "beam"} | keys for at, x_ft in enumerate(stations_ft, 1)]


def small_arch(**options):
    """A parabolic deck arch of 60 ft with three frames and no posts, under one truck."""
    beam = {"length_ft": 24, "width_in": 16, "depth_in": 36, "bottom_steel_in2": 10, "bottom_inset_in": 3}
    structure = {
        "type": "concrete_arch",
        "span_ft": 60,
        "rise_ft": 15,
        "rib_offsets_ft": [-10, 10],
        "roadway_width_ft": 24,
        "fc_ksi": 3.0,
        "fy_ksi": 40.0,
        "rib": {"width_in": 30, "stations": [station(-30), station(30)]},
        "deck": {"elevation_ft": 18, "thickness_in": 8, "ends_x_ft": [-32, 32]},
        "floor_beams": {"beam": beam},
        "frames": frames(-17, 2, 15),
    }
    rating = {"method": "LFR", "vehicles": ["TYPE3"]} | options
    return {"format": 1, "id": "A", "name": "A small arch", "structure": structure, "rating": rating}


def span_v(**options):
    """Bibb Graves Span V under the triaxle alone."""
    data = case_data("concrete-arch", "bibb-graves-v")
    return data | {"rating": data["rating"] | {"vehicles": ["AL-TRIAXLE"]} | options, "vehicle": data["vehicle"][:1]}


def with_structure(data, **keys):
    return data | {"structure": data["structure"] | keys}


def with_part(data, part, **keys):
    """With keys of the rib or the deck changed."""
    return with_structure(data, **{part: data["structure"][part] | keys})


def with_depth(data, depth_in, **keys):
    return with_part(data, "rib", stations=[station(x_ft, depth_in, **keys) for x_ft in (-30, 30)])


def on_columns(data, length_ft, **keys):
    """With one frame, at the crown, whose columns are this long."""
    post = {"width_in": 12, "depth_in": 12, "steel_in2": 2.4, "inset_in": 2} | keys
    data = with_structure(data, posts={"column": post}, frames=frames(0, post="column"))
    return with_part(data, "deck", elevation_ft=15 + length_ft, ends_x_ft=[-14, 14])


def with_truck(data, axles_kip, spacings_ft=(), category="legal", **keys):
    truck = {"name": "TEST", "category": category, "axles_kip": list(axles_kip), "spacings_ft": list(spacings_ft)}
    return data | {"vehicle": [truck | keys], "rating": data["rating"] | {"vehicles": ["TEST"]}}


def rated(data):
    """Kept, since many tests ask for the same arch."""
    return _rated(json.dumps(data))


@cache
def _rated(text):
    return rate_data(json.loads(text))


def factors(result):
    return {(row.member, row.limit_state, row.level): row.rf for row in result.ratings}


def random_arch(seed, thickness=1.0, **options):
    """Plausible, and symmetric in nothing. `thickness` multiplies the rib's depth."""
    random = np.random.default_rng(seed)

    def between(low, high):
        return round(float(random.uniform(low, high)), 2)

    def one_of(*choices):
        return choices[random.integers(len(choices))]

    half_ft, roadway_ft = between(20, 40), one_of(14, 19, 22, 27, 38)
    rise_ft, depth_in = round(2 * half_ft * between(0.12, 0.4), 2), thickness * half_ft * between(0.6, 0.9)
    shares = np.array([-1, -0.5, 0, 0.5, 1])
    heights_ft = rise_ft * (1 - shares**2) * [1, between(0.98, 1.03), 1, between(0.98, 1.03), 1]
    stations = [
        station(share * half_ft, depth_in * between(1, 1.3), between(3, 9), between(3, 9), between(2, 3))
        for share in (-1, between(-0.5, 0.5), 1)
    ]
    frames_ft = [round(half_ft * (share + between(-0.08, 0.08)), 2) for share in (-0.66, -0.22, 0.22, 0.66)]
    post = {"width_in": 14, "depth_in": between(10, 16), "steel_in2": between(2, 6), "inset_in": 2}
    method, supports = one_of("LFR", "LRFR"), one_of("fixed", "pinned", "three_hinged")
    data = with_structure(
        small_arch(**{"method": method} | options),
        span_ft=2 * half_ft,
        rise_ft=rise_ft,
        axis_points_ft=np.column_stack([half_ft * shares, heights_ft]).tolist(),
        supports=supports,
        rib_offsets_ft=[-roadway_ft * between(0.3, 0.5), roadway_ft * between(0.3, 0.5)],
        roadway_width_ft=roadway_ft,
        fc_ksi=between(2.5, 6),
        fy_ksi=one_of(33.0, 40.0, 60.0),
        surfacing=[{"thickness_in": between(1, 5)}] * one_of(0, 1),
        rib={"width_in": between(30, 48), "stations": stations},
        deck={
            "elevation_ft": rise_ft * one_of(0.3, 1.1, 1.5),
            "thickness_in": between(7, 10),
            "ends_x_ft": [-half_ft - between(0, 5), half_ft + between(0, 5)],
            "joints_x_ft": [between(-2, 2)] * one_of(0, 1),
        },
        posts={"post": post | {"offsets_ft": one_of([0], [-1, 1])}},
        frames=frames(*frames_ft, post="post"),
    )
    beam = data["structure"]["floor_beams"]["beam"] | {"length_ft": roadway_ft + 4}
    return with_structure(data, floor_beams={"beam": beam | {"top_steel_in2": 4, "top_inset_in": 2.5}})
