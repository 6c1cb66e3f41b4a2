"""Small slabs to rate as plates."""

import numpy as np

from tests.rating.structures.slab.plate.serendipity import Load
from tests.support import lowest, rate_data

# The built-in vehicles again, from LRFD 3.6.1.2, MBE 6A.4.4.2.1 and Std 3.7, at the inventory or legal level.
LOADS = {
    "HL-93-TANDEM": Load(1.75, (25, 25), [(4,)], lane_klf=0.64, notional=True),
    "SU4": Load(1.45, (12, 8, 17, 17), [(10, 4, 4)]),
    "H20": Load(2.17, (8, 32), [(14,)], lane_loading=True),
}


def bars(face="bottom", area_in2=1.0, spacing_in=6, **keys):
    return {"face": face, "bar_area_in2": area_in2, "spacing_in": spacing_in, "clear_cover_in": 1.5} | keys


def cross_bars(direction="transverse", area_in2=0.6, **keys):
    return bars(area_in2=area_in2, direction=direction, clear_cover_in=2.7, **keys)


def edge(curb_in=12, rail_klf=0.2, **keys):
    rail = {"name": "rail", "load_klf": rail_klf}
    return {"curb_width_in": curb_in, "curb_height_in": 9 if curb_in else 0, "dead_loads": [rail]} | keys


def plate(spans_ft=(12,), width_ft=14, skew_deg=0, layers=None, left=None, right=None, thickness_in=14, **options):
    """Unless the edges are given, the roadway is 2 ft narrower than the slab."""
    structure = {
        "type": "slab",
        "spans_ft": list(spans_ft),
        "width_ft": width_ft,
        "skew_deg": skew_deg,
        "thickness_in": thickness_in,
        "fc_ksi": 4,
        "fy_ksi": 40,
        "bars": layers or [bars(), *[bars("top")] * (len(spans_ft) > 1)],
        "surfacing": [{"thickness_in": 3}],
        "left_edge": left or edge(),
        "right_edge": right or edge(),
    }
    options = {"method": "LRFR", "analysis": "plate", "vehicles": ["SU4"]} | options
    return {"format": 1, "id": "1", "name": "Plate", "structure": structure, "rating": options, "section_loss": []}


def with_options(data, **options):
    return data | {"rating": data["rating"] | options}


def random_plate(seed):
    """By turns: one span; two spans; one span in all directions; one span by LFR. Nothing in it is symmetric."""
    generator, kind = np.random.default_rng(seed), seed % 4

    def between(low, high):
        return round(float(generator.uniform(low, high)), 2)

    spans_ft = [between(10, 13), between(10, 13)] if kind == 1 else [between(10, 13 if kind == 2 else 18)]
    length_ft = sum(spans_ft)
    layers = [
        bars(spacing_in=12),
        bars(spacing_in=12, from_ft=between(1.5, 3), to_ft=length_ft - between(1.5, 3)),
        *[bars("top", spacing_in=9)] * (kind == 1),
        *[cross_bars("skew" if seed % 8 == 2 else "transverse")] * (kind == 2),
    ]
    data = plate(
        spans_ft,
        between(15, 17) if kind in (1, 2) else between(24, 28),
        between(-35, 35),
        layers,
        *(edge(between(4, 24), between(0.05, 0.5), stripe_offset_ft=between(2.1, 2.5)) for _ in "lr"),
        between(11, 15),
        method="LFR" if kind == 3 else "LRFR",
        vehicles=["HS20" if kind == 3 else "SU4" if kind else "HL-93"],
        truck_gap_ft=between(4, 5),
        rate_skew_flexure=kind == 2,
    )
    start_ft = between(3, length_ft - 5)
    loss = {"member": "slab", "face": "bottom", "bar_area_loss_pct": between(10, 30)}
    return data | {"section_loss": [loss | {"from_ft": start_ft, "to_ft": start_ft + between(0.5, 2)}]}


def plate_rows(result):
    return [row for row in result.ratings if row.member == "slab"]


def plate_row(data, limit_state="flexure", **filters):
    return lowest(rate_data(data), member="slab", limit_state=limit_state, **filters)


def factors(data):
    return {(row.limit_state, row.vehicle, row.level): row.rf for row in plate_rows(rate_data(data))}
