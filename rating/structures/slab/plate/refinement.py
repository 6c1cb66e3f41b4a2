"""A slab rated on a coarse mesh to find what matters, on a fine one, and if those two differ on a finer one still.

The coarse mesh is rated at every corner. The rating's own mesh is rated around every section that came close to
governing there, for any vehicle, so a section that it leaves out has been shown to pass by a margin.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from analysis.arrays import Floats, Indices
from analysis.plate.solver import Sections
from rating.checks import Check
from rating.equation import first_lowest, rate_places
from rating.load_cases import LoadCase
from rating.pipeline import Progress, no_progress, part_of
from rating.records.result import Method
from rating.structures.slab.plate.checks import LimitState, PlateSlab, limit_states
from rating.structures.slab.plate.lanes import Roadway
from rating.structures.slab.plate.meshing import element_size_ft, halved, mesh_of
from rating.structures.slab.sections import SlabSections

ByCheck: TypeAlias = Mapping[tuple[LimitState, LoadCase], float]

SETTLED = 0.02
"""The most by which halving the elements may move a rating factor."""
LIVE_MARGIN = 0.08
"""By which the coarse mesh's live moment at one section may be out, against that at another."""
_DEAD_MARGIN = 0.01  # the same for the dead moment, of its greatest value
# Turned 5° from its worst direction, a section gains up to (1 - cos 10°) / 2 of the main bars' capacity.
_TURNING_MARGIN = 0.01
_LEAST_JUDGED_RF = 0.25  # below it, 2 % is less than the rounding of a rating factor


@dataclass(frozen=True, eq=False)
class Rated:
    """One limit state on one mesh."""

    sections: Sections
    check: Check
    rf: dict[LoadCase, Floats]
    rf_margin: dict[LoadCase, Floats]
    """For the error in the dead moment, and for the directions between those rated."""

    @classmethod
    def of(cls, sections: Sections, check: Check, cases: Sequence[LoadCase], method: Method) -> "Rated":
        rf, rf_margin = {}, {}
        for case in cases:
            if found := rate_places(check, case, method):
                rf[case] = found.rf.min(axis=(0, 1))
                error = _DEAD_MARGIN * np.abs(found.solution.dead_load.value).max()
                error += _TURNING_MARGIN * found.capacity.max() * sections.angles_deg.any()
                rf_margin[case] = error / np.maximum(found.live[0, 0], 1e-9)
        return cls(sections, check, rf, rf_margin)

    def governing(self) -> Sections:
        return self.sections[np.unique([first_lowest(rf)[0] for rf in self.rf.values()])]

    def close_to(self, lowest: Mapping[LoadCase, float]) -> Sections:
        limits = ((rf, max(lowest[case], 0) * (1 + LIVE_MARGIN) + self.rf_margin[case]) for case, rf in self.rf.items())
        return self.sections[self._without_twins(np.flatnonzero(np.any([rf <= most for rf, most in limits], axis=0)))]

    def _without_twins(self, places: Indices) -> Indices:
        """Of sections that mirror each other and rate alike for every vehicle, as on a symmetric slab, the first."""
        stations_ft, plan = self.check.stations_ft, self.check.in_plan
        assert stations_ft is not None
        assert plan is not None
        from_middle = np.abs([stations_ft - (stations_ft[0] + stations_ft[-1]) / 2, plan.y_ft, plan.angles_deg])
        traits = np.vstack([from_middle.round(3), np.round(list(self.rf.values()), 5)])[:, places]
        return places[np.sort(np.unique(traits, axis=1, return_index=True)[1])]


@dataclass(frozen=True, eq=False)
class Trial:
    slab: PlateSlab
    rated: dict[LimitState, Rated]

    @classmethod
    def of(
        cls,
        slab: PlateSlab,
        sections: Mapping[LimitState, Sections],
        cases: Sequence[LoadCase],
        progress: Progress = no_progress,
    ) -> "Trial":
        """Without a limit state that no vehicle loads."""
        rated: dict[LimitState, Rated] = {}
        distinct = list(dict.fromkeys(sections.values()))
        shares = np.cumsum([0, *map(len, distinct)]) / sum(map(len, distinct))
        for some, (start, end) in zip(distinct, pairwise(shares), strict=True):
            states = [state for state in sections if sections[state] is some]
            checks = slab.checks(states, some, cases, part_of(progress, start, end))
            found = (Rated.of(some, check, cases, slab.bridge.rating.method) for check in checks)
            rated |= {state: each for state, each in zip(states, found, strict=True) if each.rf}
        return cls(slab, rated)

    @property
    def lowest(self) -> ByCheck:
        return {(state, case): float(rf.min()) for state, each in self.rated.items() for case, rf in each.rf.items()}

    def changes_from(self, coarser: "Trial") -> ByCheck:
        """Of each rating factor, as a fraction. How far below zero one lies means nothing."""
        before = coarser.lowest
        return {
            key: (max(rf, 0) - max(before[key], 0)) / max(before[key], _LEAST_JUDGED_RF)
            for key, rf in self.lowest.items()
            if key in before
        }


class Trials(NamedTuple):
    coarse: Trial
    rating: Trial
    halved: Trial | None
    """Tried only if the rating is not within `SETTLED` of the coarse one."""

    @property
    def tried(self) -> list[Trial]:
        return [trial for trial in self if trial]

    @property
    def last_changes(self) -> ByCheck:
        return self.tried[-1].changes_from(self.tried[-2])

    @property
    def settled(self) -> bool:
        return all(abs(change) <= SETTLED for change in self.last_changes.values())


def refine(bars: SlabSections, roadway: Roadway, cases: Sequence[LoadCase], progress: Progress) -> Trials:
    bridge, size_ft = bars.bridge, element_size_ft(bars.bridge.structure)
    progress(0.0, "Solving the plate on a coarse mesh")
    slab = PlateSlab(bars, roadway, mesh_of(bridge, roadway, 2), 2 * size_ft)
    facing = {state.angles_deg: slab.every_section(state.screened_deg) for state in limit_states(bridge)}
    every = {state: facing[state.angles_deg] for state in limit_states(bridge)}
    coarse = Trial.of(slab, every, cases, part_of(progress, 0.0, 0.5))

    progress(0.5, "Solving the plate on a fine mesh")
    slab = PlateSlab(bars, roadway, mesh_of(bridge, roadway), size_ft)
    rating = _rate_what_matters(slab, coarse, coarse.lowest, cases, part_of(progress, 0.5, 0.9))
    lowest = {key: max(rf, rating.lowest.get(key, rf)) for key, rf in coarse.lowest.items()}
    if any(rf > max(coarse.lowest[key], 0) * (1 + LIVE_MARGIN / 2) and rf > 0 for key, rf in lowest.items()):
        # The worst sections have eased, so one that was left out might now govern.
        rating = _rate_what_matters(slab, coarse, lowest, cases, part_of(progress, 0.9, 0.9))

    if (trials := Trials(coarse, rating, None)).settled:
        return trials

    progress(0.9, "Halving the elements")
    governing = {state: rated.governing() for state, rated in rating.rated.items()}
    finer = PlateSlab(
        bars, roadway, halved(slab.mesh, bridge.structure, Sections.join(governing.values())), size_ft / 2
    )
    around = {state: _around(some, slab, finer, state) for state, some in governing.items()}
    return Trials(coarse, rating, Trial.of(finer, around, cases, part_of(progress, 0.9, 1.0)))


def _rate_what_matters(
    slab: PlateSlab, coarse: Trial, lowest: ByCheck, cases: Sequence[LoadCase], progress: Progress
) -> Trial:
    close = {
        state: each.close_to({case: lowest[state, case] for case in each.rf}) for state, each in coarse.rated.items()
    }
    return Trial.of(
        slab, {state: _around(some, coarse.slab, slab, state) for state, some in close.items()}, cases, progress
    )


def _around(sections: Sections, coarse: PlateSlab, fine: PlateSlab, state: LimitState) -> Sections:
    """Those of the finer mesh that lie in an element with one of these at a corner, and face within a step of it."""

    def beside(coarse_ft: Floats, fine_ft: Floats) -> Floats:
        padded_ft = np.concatenate([[-np.inf], coarse_ft, [np.inf]])
        inside = (fine_ft[:, None] > padded_ft[:-2] + 1e-6) & (fine_ft[:, None] < padded_ft[2:] - 1e-6)
        return np.asarray(inside, dtype=float)

    along = beside(coarse.mesh.along.corners_ft, fine.mesh.along.corners_ft)
    across = beside(coarse.mesh.across.corners_ft, fine.mesh.across.corners_ft)
    marked = np.zeros((len(state.angles_deg), along.shape[1], across.shape[1]))
    for turn in (-1, 0, 1):
        direction = (np.searchsorted(state.angles_deg, sections.angles_deg) + turn) % len(state.angles_deg)
        marked[direction, sections.along, sections.across] = 1
    near, every = along @ marked @ across.T > 0, fine.every_section(state.angles_deg)
    return every[near[np.searchsorted(state.angles_deg, every.angles_deg), every.along, every.across]]
