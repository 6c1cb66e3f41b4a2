"""A plain arch for tests to vary, random ones, and ways to read what becomes of them."""

import pytest

import rating
from rating.bridges import validate_bridge
from rating.pipeline import evaluate, no_progress
from rating.profiles.library import load_profile
from rating.structures.filled_arch.model import build
from tests.support import case_data, lowest, rate_data

FACES = ("intrados", "extrados")


def layer(face, **changes):
    return {"face": face, "size": 4, "spacing_in": 12, "clear_cover_in": 2} | changes


def arch(options=None, losses=(), **structure):
    """One fixed barrel of Doan's Creek, under an H20 truck."""
    plain = {"type": "filled_arch", "span_ft": 11.5, "rise_ft": 5.75, "fill_ft": 3.42, "crown_thickness_in": 8}
    plain |= {"supports": "fixed", "fc_ksi": 3, "fy_ksi": 33, "bars": [*map(layer, FACES)]}
    return {
        "format": 1,
        "id": "A-1",
        "name": "Arch",
        "structure": plain | structure,
        "section_loss": [{"member": "ring"} | loss for loss in losses],
        "rating": {"method": "LFR", "vehicles": ["H20"]} | (options or {}),
    }


def random_arch(random, **options):
    """Lopsided in its bars and its loss, and stout enough that most carry their fill."""
    span_ft = random.uniform(8, 40)
    crown_in = 6 + span_ft * random.uniform(0.2, 0.4)
    fill_ft = random.choice([random.uniform(0.8, 2), random.uniform(2, 4), random.uniform(4, 9)])

    def stretch():
        return dict(zip(("from_ft", "to_ft"), sorted(random.uniform(0, span_ft) for _ in range(2)), strict=True))

    bars = [layer(face, size=random.randint(5, 8), spacing_in=random.uniform(6, 12)) for face in FACES]
    loss = {"bar_area_loss_pct": random.uniform(0, 50), "concrete_loss_in": random.uniform(0, 2)}
    return arch(
        {"method": random.choice(["LFR", "LRFR"]), "loaded_lanes": random.randint(1, 2)} | options,
        [{"face": random.choice(FACES)} | loss | stretch()],
        shape=random.choice(["circular", "parabolic", "elliptical"]),
        span_ft=span_ft,
        rise_ft=span_ft * random.uniform(0.2, 0.5),
        crown_thickness_in=crown_in,
        springing_thickness_in=crown_in * random.uniform(1, 2),
        supports=random.choice(["fixed", "pinned"]),
        fill_ft=fill_ft,
        length_ft=random.uniform(20, 60),
        fc_ksi=random.uniform(2.5, 6),
        fy_ksi=random.choice([33, 40, 60]),
        bars=[*bars, layer(random.choice(FACES), clear_cover_in=3) | stretch()],
        surfacing=[{"thickness_in": random.uniform(2, 8)}],
    )


def case(name, **options):
    data = case_data("filled-arch", name)
    data["rating"] |= options
    return data


def built(data):
    bridge = validate_bridge(data)
    return build(bridge, load_profile(bridge.rating.agency), no_progress)


def evaluated(data):
    bridge = validate_bridge(data)
    return evaluate(bridge, load_profile(bridge.rating.agency), build)


def factors(data):
    return {(row.limit_state, row.vehicle, row.level, row.member): row.rf for row in evaluated(data).rows}


def bending(data):
    return lowest(rate_data(data), limit_state="axial_flexure")


def refusal(data):
    with pytest.raises(rating.InputError) as caught:
        rate_data(data)
    return str(caught.value)


def warning_codes(data):
    return {warning.code for warning in rate_data(data).warnings}


def as_printed(digits, units=0.5):
    """Equal to any number within so many units of the last digit."""
    return pytest.approx(float(digits), abs=1.0002 * units * 10 ** -len(digits.partition(".")[2]))
