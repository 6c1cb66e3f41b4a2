"""Rating only what came close on the coarse mesh must give what rating every section gives."""

import pytest

from rating.bridges import validate_bridge
from rating.load_cases import load_cases
from rating.pipeline import no_progress
from rating.profiles.library import load_profile
from rating.structures.slab.plate.checks import PlateSlab, limit_states
from rating.structures.slab.plate.lanes import Roadway
from rating.structures.slab.plate.meshing import mesh_of
from rating.structures.slab.plate.refinement import SETTLED, Trial, refine
from rating.structures.slab.sections import SlabSections
from tests.rating.structures.slab.plate.plates import bars, plate, random_plate
from tests.rating.structures.slab.slabs import with_losses


def refined(data):
    bridge, profile = validate_bridge(data), load_profile(None)
    cases = list(load_cases(bridge, profile, buried=False))
    return refine(SlabSections(bridge, profile), Roadway.of(bridge), cases, no_progress), cases


def at_every_section(slab, cases):
    return Trial.of(slab, {state: slab.every_section(state.angles_deg) for state in limit_states(slab.bridge)}, cases)


BRIDGES = {f"seed {seed}": random_plate(seed) for seed in range(4)} | {
    "just above zero": with_losses(plate([16], 14, 15), (77,)),
    "below zero": with_losses(plate([16], 14, 15), (90, 4, 9)),
    "symmetric": plate([14], 24),
    "symmetric but for a narrow loss": with_losses(plate([14], 24), (1, 8.4, 8.6)),
    "no top bars": plate([10, 12], 14, 10, [bars()]),
}


@pytest.mark.parametrize("name", BRIDGES)
def test_screening_finds_the_lowest_section(name):
    trials, cases = refined(BRIDGES[name])
    every = at_every_section(trials.rating.slab, cases)
    assert trials.rating.lowest == pytest.approx(every.lowest, rel=1e-5)  # sums of axles are in single precision
    assert all(len(rated.sections) < len(every.rated[state].sections) for state, rated in trials.rating.rated.items())


def test_halving_around_the_governing_section_stands_for_halving_everywhere():
    """To a tenth of the change that it is there to detect."""
    trials, cases = refined(plate([12], 14, 45))
    slab = trials.rating.slab
    roadway = Roadway.of(slab.bridge)
    halved = PlateSlab(slab.bars, roadway, mesh_of(slab.bridge, roadway, 0.5), slab.size_ft / 2)
    assert trials.halved.lowest == pytest.approx(at_every_section(halved, cases).lowest, rel=SETTLED / 10)
