"""Floor beams that are continuous over four ribs. Expected values are from the three-moment equation, by hand."""

import numpy as np
import pytest

from rating.structures.concrete_arch.floor.dead_loads import on_ribs_kip
from tests.rating.structures.concrete_arch.decks import (
    AXLE_KIP,
    ON_DEAD,
    ON_LIVE,
    deck_data,
    deck_rows,
    floor_of,
    girder,
    reservations,
)

BAY_FT, RIBS_FT = 8, [-12, -4, 4, 12]
SLAB_KLF, WEB_KLF = 0.075 * 10, 0.3


def four_ribs(analysis, stringers_ft=None):
    data = deck_data(analysis, rib_offsets_ft=RIBS_FT, stringers=girder(18, offsets_ft=stringers_ft))
    if stringers_ft is None:
        del data["structure"]["stringers"]
    return data


def support_moment(y_ft):
    """Hogging over the rib at 4 ft from a unit load, on three equal spans."""
    bay, t = divmod((y_ft + 12) / BAY_FT, 1)
    at_left, at_right = t * (1 - t) * (2 - t), t * (1 - t**2)
    return BAY_FT * np.select([bay == 0, bay == 1], [-at_right, 4 * at_right - at_left], 4 * at_left) / 15


def test_hogging_over_an_inner_rib():
    row = deck_rows(four_ribs("direct"))["floor_beam_at_f1", "negative_flexure"]
    left, right = (
        support_moment(y_ft - 3) + support_moment(y_ft + 3) for y_ft in np.outer([-1, 1], np.linspace(5, 7, 9))
    )
    anywhere = (support_moment(y_ft - 3) + support_moment(y_ft + 3) for y_ft in np.linspace(-7, 7, 57))
    assert row.station_ft == pytest.approx(4, abs=1e-5)
    assert row.dead_load == pytest.approx(ON_DEAD * (SLAB_KLF + WEB_KLF) * BAY_FT**2 / 10, rel=1e-5)
    assert row.live_load == pytest.approx(ON_LIVE * AXLE_KIP / 2 * max(left.max() + right.max(), *anywhere), rel=1e-5)


def test_by_the_lever_rule_wheels_reach_the_beam_at_the_stringers():
    """Stringers over the ribs bend nothing, so only the one at midspan counts: M = 7 P L / 40."""
    row = deck_rows(four_ribs("lever_rule", [-12, -4, 0, 4, 12]))["floor_beam_at_f1", "flexure"]
    assert row.station_ft == 0
    assert row.live_load == pytest.approx(ON_LIVE * AXLE_KIP / 2 * 7 * BAY_FT / 40)
    stringer_kip = (0.075 * 4 + 0.15) * 10
    assert row.dead_load == pytest.approx(ON_DEAD * (stringer_kip * 7 * BAY_FT / 40 + WEB_KLF * BAY_FT**2 / 40))


def test_reactions_of_a_uniform_load():
    """0.4 and 1.1 w L on the continuous beam, and 0.5 and 1 on the ribs, which take the lever rule."""
    floor, _ = floor_of(four_ribs("direct"))
    frame, bay_kip = floor.frames[0], (SLAB_KLF + WEB_KLF) * BAY_FT
    reactions = frame.dead(lambda loads_ft: frame.beam.reactions(loads_ft)[0], np.empty(0))
    assert reactions["DC"] == pytest.approx(bay_kip * np.array([0.4, 1.1, 1.1, 0.4]))
    assert on_ribs_kip(floor.arch, frame.placed)["DC"] == pytest.approx(bay_kip * np.array([0.5, 1, 1, 0.5]))


def test_continuity_without_top_steel_is_a_reservation():
    data = four_ribs("direct")
    assert not reservations(data)
    data["structure"]["floor_beams"]["beam"] |= {"top_steel_in2": 0}
    assert ["continuous over a rib" in each for each in reservations(data)] == [True]


def test_the_lever_rule_is_a_reservation_where_stringers_are_too_few_to_load_the_beam():
    assert not reservations(four_ribs("lever_rule", [-10, -6, -2, 2, 6, 10]))
    assert ["fewer than two stringers" in each for each in reservations(four_ribs("lever_rule", RIBS_FT))] == [True]
