"""Doan's Creek and three scenarios after Armendariz and Bowman (2018). Each expected row names its source."""

import numpy as np
import pytest

from tests.rating.structures.filled_arch.arches import case, evaluated
from tests.support import assert_case_agrees, expected_rows

# These were computed at the nodes alone. The section at d from the support lies between two, and rates lower by more
# than their tolerance; test_independent_solver.py confirms that.
AT_NODES = {"doans-creek-continuum-ring-shear-HS20-inventory-rf", "doans-creek-lrfr-ring-shear-HL-93-inventory-rf"}
ROWS = expected_rows("filled-arch")


@pytest.mark.parametrize("expected", [row for row in ROWS if row.id not in AT_NODES])
def test_reference_value(expected):
    assert_case_agrees(expected)


@pytest.mark.parametrize("expected", [row for row in ROWS if row.id in AT_NODES])
def test_reference_shear_at_the_nodes(expected):
    evaluation = evaluated(case(expected["case"], vehicles=[expected["vehicle"]]))
    nodes = evaluation.model.sections.positions % 1 == 0
    shear = [each for each in evaluation.outcomes if (each.row.limit_state, each.row.level) == ("shear", "inventory")]
    least = np.min([each.rf_by_place[nodes] for each in shear])
    assert least == pytest.approx(float(expected["value"]), rel=float(expected["tolerance_pct"]) / 100)
