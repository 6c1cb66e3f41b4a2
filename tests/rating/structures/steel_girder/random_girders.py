"""Seeded random steel girder bridges, as a bridge file's data. They are odd on purpose, to reach every branch."""

from itertools import accumulate, pairwise
from math import nan
from random import Random


def random_bridge(seed):
    dice = Random(seed)
    lrfr = dice.random() < 0.55
    usual = dice.choice([25, 40, 60, 90, 120, 190])
    spans = [float(round(usual * dice.uniform(0.65, 1.25))) for _ in range(dice.choice([1, 1, 2, 2, 3, 4]))]
    length, count, spacing = sum(spans), dice.randint(4, 8), dice.choice([3.5, 5, 6.5, 8, 9.5, 11, 14.5])
    curb, girder = dice.uniform(-0.25, 3), dice.choice([1, 2, 2, count])
    rolled = usual <= 60 and dice.random() < 0.7
    depth = round(max(18, usual * dice.uniform(0.4, 0.65)))
    sections = {name: _section(dice, rolled, depth, lrfr) for name in "abc"[: dice.choice([1, 1, 2, 3])]}
    changes = sorted(dice.sample(range(1, int(length)), len(sections) - 1))
    segments = [{"section": name, "to_ft": float(to)} for name, to in zip(sections, changes, strict=False)]
    line = {"girders": [girder], "segments": [*segments, {"section": list(sections)[-1]}]}
    line["cover_plates"] = [
        {"face": face, "size_in": [dice.uniform(6, 12), dice.uniform(0.4, 1)], **_range(dice, length)}
        for face in ("bottom", "top")
        if dice.random() < 0.25
    ]
    if not rolled and dice.random() < 0.75:
        cuts = [0.0, *sorted(map(float, dice.sample(range(1, int(length)), dice.choice([0, 2])))), length]
        line["stiffeners"] = [
            {"from_ft": a, "to_ft": b, "spacing_in": float(round(depth * dice.choice([0.7, 1, 1.4, 1.4, 2.2, 3.2])))}
            for a, b in pairwise(cuts)
        ]
    supports, bays = [0.0, *accumulate(spans)], dice.choice([1, 2, 3, 4, 6, 9])
    structure = {
        "type": "steel_girder",
        "spans_ft": spans,
        "girder_count": count,
        "girder_spacing_ft": spacing,
        "overhang_ft": max(curb, 0) + 1,
        "roadway_width_ft": round((count - 1) * spacing + 2 * curb, 1),
        "skew_deg": dice.choice([0, 0, 15, 35, 50]),
        "fy_ksi": dice.choice([33, 36, 50, 50]),
        "steel_details_pct": dice.choice([0, 6]),
        "rigid_diaphragms": dice.random() < 0.7,
        "braces_ft": [float(round(a + (b - a) * n / bays)) for a, b in pairwise(supports) for n in range(1, bays)],
        "deck": _deck(dice, length),
        "sections": sections,
        "girder_lines": [line],
        "surfacing": [{"thickness_in": dice.uniform(1, 4), "field_measured": dice.random() < 0.3}],
        "dead_loads": [
            {"name": "barriers", "kind": "dc2", "load_klf": dice.uniform(0.2, 1.2)},
            {"name": "pipes", "kind": dice.choice(["dc1", "dw"]), "load_ksf": 0.003, "girders": [girder, 3]},
            {
                "name": "diaphragms",
                "kind": dice.choice(["dc1", "dc2", "dw"]),
                "load_kip": dice.uniform(2, 30),
                "at_ft": [dice.choice(supports), dice.randrange(int(length)) + 0.5],
            },
        ],
    }
    structure["top_flange_braced"] = structure["deck"]["composite"] or dice.random() < 0.4
    losses = [_loss(dice, line, sections, length) for _ in range(dice.choice([0, 0, 1, 2, 3]))]
    if dice.random() < 0.6:
        structure["bearings"] = [_bearing(dice)]
        support = dice.randint(1, len(supports))
        losses.append(_end_loss(dice, structure, support, 1 < support < len(supports)))
    return {
        "format": 1,
        "id": f"R-{seed}",
        "name": "Random girders",
        "structure": structure,
        "section_loss": [loss | {"member": f"girder_{girder}"} for loss in losses],
        "rating": _options(dice, lrfr),
        "vehicle": [
            {
                "name": "CRANE",
                "category": "permit",
                "permit_type": dice.choice(["routine", "escorted", "single_trip", "multiple_trip"]),
                "axles_kip": [dice.randint(12, 28) for _ in range(6)],
                "spacings_ft": [dice.choice([4, 4.5, 12, 20]) for _ in range(5)],
            }
        ],
    }


def _range(dice, length):
    start, end = sorted(dice.sample(range(int(length) + 1), 2))
    return {"from_ft": float(start), "to_ft": float(end)}


def _section(dice, rolled, depth, lrfr):
    if rolled:
        b, t, web = dice.uniform(8, 14), dice.uniform(0.55, 1.3), dice.uniform(0.4, 0.7)
        fillets = dice.uniform(0.1, 0.4)
        return {
            "depth_in": depth,
            "flange_width_in": b,
            "flange_thickness_in": t,
            "web_thickness_in": web,
            "area_in2": 2 * b * t + (depth - 2 * t) * web + fillets,
            "ix_in4": (b * depth**3 - (b - web) * (depth - 2 * t) ** 3) / 12 + fillets * (depth / 2 - t) ** 2,
            "k_in": t + 0.6,
        }
    section = {"web_in": [depth, max(0.26, depth / dice.uniform(60, 175))]}
    for key in ("top_flange_in", "bottom_flange_in"):
        width = max(10, depth * dice.uniform(0.22, 0.42))
        section[key] = [width, width / dice.uniform(9, 25)]
    if lrfr and dice.random() < 0.3:
        section |= dice.choice([{"fy_ksi": 70, "web_fy_ksi": 50}, {"fy_ksi": 50, "web_fy_ksi": 36}, {"fy_ksi": 100}])
    return section


def _deck(dice, length):
    deck = {
        "thickness_in": dice.uniform(6.5, 9.5),
        "sacrificial_in": dice.choice([0, 0.5]),
        "fc_ksi": dice.choice([3, 4]),
        "fy_ksi": 60,
        "composite": dice.random() < 0.55,
        "share": dice.choice(["tributary", "equal"]),
        "haunch_in": dice.choice([0, 2]),
        "haunch_structural": dice.random() < 0.5,
    }
    if deck["composite"] and dice.random() < 0.7:
        layer = {"bar_area_in2": dice.uniform(0.3, 1), "spacing_in": 10, "height_in": 4}
        deck["bars"] = [layer | (_range(dice, length) if dice.random() < 0.3 else {})]
    return deck


def _least(sections, plate):
    """The least width (or depth) and thickness that a plate has in any section."""
    rolled = ("depth_in", "web_thickness_in") if plate == "web" else ("flange_width_in", "flange_thickness_in")
    sizes = [s.get(f"{plate}_in") or [s[key] for key in rolled] for s in sections.values()]
    return [min(size) for size in zip(*sizes, strict=True)]


def _loss(dice, line, sections, length):
    plate = dice.choice(["web", "web", "top_flange", "bottom_flange", *line["cover_plates"]])
    if isinstance(plate, dict):
        (width, thickness), loss = plate["size_in"], {key: plate[key] for key in ("from_ft", "to_ft")}
        loss["element"] = f"{plate['face']}_cover_plate"
    else:
        (width, thickness), loss = _least(sections, plate), {"element": plate, **_range(dice, length)}
    loss["remaining_thickness_in"] = thickness * dice.uniform(0.6, 0.95)
    if dice.random() < 0.5:
        loss |= {"band_height_in": 0.3 * width} if plate == "web" else {"remaining_width_in": 0.85 * width}
    return loss


def _bearing(dice):
    length = dice.choice([4, 8, 14])
    bearing = {"length_in": length, "end_projection_in": length / 2 + dice.choice([0, 3, 12])}
    if dice.random() < 0.45:
        bearing |= {
            "stiffener_in": [3.5, dice.uniform(0.4, 0.8)],
            "stiffener_offsets_in": dice.choice([[0], [-1.5, 1.5]]),
        }
    return bearing


def _end_loss(dice, structure, support, at_pier):
    web, origin = _least(structure["sections"], "web")[1], -14 if at_pier else 0
    loss = {"element": "beam_end", "support": support}
    loss["holes"] = [
        {"x_in": origin + dice.uniform(0, 18), "y_in": dice.choice([0, 2, 5]), "length_in": 2.5, "height_in": 1}
        for _ in range(dice.choice([0, 1, 3]))
    ]
    if dice.random() < 0.5:
        loss["remaining_thickness_in"] = web * dice.uniform(0.4, 1)
    else:
        loss |= {"grid_x_in": [origin + 1 + 3.5 * n for n in range(9)], "grid_y_in": [0.5, 3, 7]}
        loss["readings_in"] = [
            [dice.choices([0, nan, web * dice.uniform(0.4, 1.1)], [1, 2, 20])[0] for _ in range(9)] for _ in range(3)
        ]
    if "stiffener_in" in structure["bearings"][0]:
        return loss | {"remaining_stiffener_width_in": 3.0, "remaining_stiffener_thickness_in": 0.3}
    return loss | {"remaining_flange_thickness_in": 0.8 * _least(structure["sections"], "bottom_flange")[1]}


def _options(dice, lrfr):
    others = ["TYPE3", "TYPE3-3", "NRL", "SU7", "EV3", "CRANE", "CRANE" if lrfr else "H20"]
    options = {"method": "LRFR" if lrfr else "LFR", "vehicles": ["HL-93" if lrfr else "HS20", dice.choice(others)]}
    if dice.random() < 0.15:
        options["loaded_lanes"] = dice.choice([1, 2])
    if lrfr:
        options |= {
            "adtt": dice.choice([300, 2500, 6000]),
            "condition_factor": dice.choice([1, 0.95, 0.85]),
            "system_factor": dice.choice([1, 0.9]),
            "appendix_a6": dice.random() < 0.8,
            "skew_reduces_moment": dice.random() < 0.3,
        }
    return options
