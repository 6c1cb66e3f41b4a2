"""The model that a slab's plate analysis gives the pipeline."""

from dataclasses import dataclass

from rating.checks import Model
from rating.load_cases import load_cases
from rating.pipeline import Progress
from rating.structures.slab.plate.lanes import Roadway
from rating.structures.slab.plate.limits import UNCONFIRMED, not_rated, refuse_if_too_large, warnings
from rating.structures.slab.plate.refinement import Trials, refine
from rating.structures.slab.sections import SlabSections


@dataclass(frozen=True, eq=False, kw_only=True)
class PlateModel(Model):
    trials: Trials


def plate_model(bars: SlabSections, progress: Progress) -> PlateModel:
    bridge, roadway = bars.bridge, Roadway.of(bars.bridge)
    refuse_if_too_large(bridge, roadway)
    cases = list(load_cases(bridge, bars.profile, buried=False))
    trials = refine(bars, roadway, cases, progress)
    return PlateModel(
        checks=[rated.check for rated in trials.rating.rated.values()],
        cases=cases,
        warnings=list(warnings(bars, roadway, cases, trials)),
        not_rated=list(not_rated(bridge)),
        unconfirmed=UNCONFIRMED,
        trials=trials,
    )
