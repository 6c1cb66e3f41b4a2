"""Sweeping both signs at once, and mirrored lines once, changes nothing: each line alone gives the expected value."""

import numpy as np
import pytest

from analysis.beam import Beam
from analysis.influence import InfluenceLines
from analysis.moving_loads import AxleTrain, worst_placement
from analysis.swept_lines import SweptLines

TRUCK = AxleTrain((8, 32, 27), (14, 14), variable_spacing=1, longest_ft=30)


@pytest.mark.parametrize("drops_relief", [False, True])
@pytest.mark.parametrize("effect", ["moment", "shear"])
@pytest.mark.parametrize("rigidities", [(1.0, 2.0, 1.0), (1.0, 2.0, 1.01)], ids=["symmetric", "nearly"])
def test_each_row_has_its_own_worst_placement(rigidities, effect, drops_relief):
    lines = getattr(Beam((20.0, 28.0, 20.0), (15.0, 53.0), rigidities), f"{effect}_lines")(np.linspace(0, 68, 18))
    felt = InfluenceLines.join([lines, -lines])
    felt = felt.positive_part if drops_relief else felt
    found = SweptLines(lines).placement(TRUCK, drops_relief)
    assert found.effect == pytest.approx(worst_placement(felt, TRUCK).effect, abs=1e-8)
    assert np.maximum(felt.ordinates(found.stations_ft) @ TRUCK.axles_kip, 0) == pytest.approx(found.effect, abs=1e-8)


def test_a_spike_counts_one_axle_more():
    """Closed form: on 40 ft, 32 kip on the support times 1.25, and 32 kip at 14 ft."""
    lines = Beam((40.0,)).shear_lines(np.zeros(1)).with_spike(np.zeros(1), np.array([1]), np.array([0.25]))
    assert worst_placement(lines, AxleTrain((32, 32), (14,))).effect.item() == pytest.approx(32 * (1.25 + 26 / 40))
