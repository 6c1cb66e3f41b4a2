"""What a plate rating shows beside its rows: convergence, and rating factor along the slab and by direction."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from pydantic import JsonValue

from analysis.arrays import Floats
from analysis.plate.solver import Sections
from rating.equation import Outcome
from rating.exhibits import deciding_outcome, rating_figure, series, table
from rating.formatting import rating_factor, words
from rating.load_cases import LoadCase
from rating.pipeline import Evaluation
from rating.records.report import Figure, Table
from rating.records.result import Finding
from rating.structures.slab.plate.checks import LimitState
from rating.structures.slab.plate.model import PlateModel
from rating.structures.slab.plate.refinement import SETTLED, Trial, Trials
from rating.structures.slab.schema import SlabBridge


@dataclass(frozen=True, eq=False)
class Shown:
    """A plate rating, with the vehicle and level that decide its posting."""

    trials: Trials
    case: LoadCase
    outcomes: dict[LimitState, Outcome]

    @classmethod
    def of(cls, evaluation: Evaluation[SlabBridge]) -> "Shown":
        assert isinstance(evaluation.model, PlateModel)
        trials, deciding = evaluation.model.trials, deciding_outcome(evaluation).case
        by_check = {outcome.check: outcome for outcome in evaluation.outcomes if outcome.case is deciding}
        outcomes = {
            state: by_check[each.check] for state, each in trials.rating.rated.items() if each.check in by_check
        }
        return cls(trials, deciding, outcomes)

    @property
    def subject(self) -> str:
        return f"{self.case.vehicle.name}, {self.case.level} level"

    def section(self, state: LimitState) -> Sections:
        place = self.outcomes[state].index[2]
        return self.trials.rating.rated[state].sections[place : place + 1]

    def coarse_rf(self, state: LimitState) -> Floats:
        """At each corner of the coarse mesh, in its worst direction. Infinite where there is none."""
        mesh, rated = self.trials.coarse.slab.mesh, self.trials.coarse.rated[state]
        rf = np.full((len(mesh.along.corners_ft), len(mesh.across.corners_ft)), np.inf)
        np.minimum.at(rf, (rated.sections.along, rated.sections.across), rated.rf[self.case])
        return rf


def convergence_finding(evaluation: Evaluation[SlabBridge]) -> Finding:
    trials = Shown.of(evaluation).trials
    greatest = max(map(abs, trials.last_changes.values()))
    meshes: list[JsonValue] = [
        {
            "element_ft": trial.slab.size_ft,
            "unknowns": trial.slab.mesh.unknowns,
            "lowest_rf": min(trial.lowest.values()),
        }
        for trial in trials.tried
    ]
    return Finding(
        code="mesh_convergence",
        title="Mesh",
        message=f"Rated on elements of {trials.rating.slab.size_ft:g} ft or less. The last halving moved a rating "
        f"factor by {100 * greatest:.1f} % at most, against a limit of {100 * SETTLED:g} %.",
        values={"meshes": meshes, "greatest_change_pct": 100 * greatest, "converged": trials.settled},
    )


def convergence_table(evaluation: Evaluation[SlabBridge]) -> Table:
    shown, rows = Shown.of(evaluation), []
    tried = shown.trials.tried
    for state in shown.outcomes:
        for coarser, trial, use in zip((None, *tried), tried, ("screen", "rating", "check"), strict=False):
            if (state, shown.case) not in trial.lowest:
                continue
            changes = [each for key, each in trial.changes_from(coarser).items() if key[0] == state] if coarser else []
            mesh = trial.slab.mesh
            rows.append(
                [
                    words(state.name).capitalize(),
                    f"{trial.slab.size_ft:g} ft, {use}",
                    f"{len(mesh.along.lengths_ft)} × {len(mesh.across.lengths_ft)}",
                    f"{len(trial.rated[state].sections):,}",
                    rating_factor(trial.lowest[state, shown.case], 3),
                    f"{100 * max(changes, key=abs):+.1f}" if changes else "",
                ]
            )
    caption = (
        f"RF is for {shown.subject}; the change is the greatest of any vehicle. The screen rates every corner, and the "
        "rating those near a section that came close to governing."
    )
    if shown.trials.halved:
        caption += " The check halves the elements at the governing sections, supports and edges, and pairs the rest."
    headings = {"Limit state": None, "Mesh": None, "Elements": 0, "Sections": 0, "RF": 3, "Change, %": 1}
    return table("Mesh convergence", caption, headings, rows)


def figures(evaluation: Evaluation[SlabBridge]) -> Iterator[Figure]:
    shown = Shown.of(evaluation)
    stations_ft = shown.trials.coarse.slab.mesh.along.corners_ft
    yield rating_figure(
        "Rating factor along the plate",
        f"{shown.subject}. The lowest across the width, on the coarse mesh.",
        "Station, ft",
        [
            series(words(state.name).capitalize(), stations_ft, shown.coarse_rf(state).min(axis=1))
            for state in shown.outcomes
        ],
    )
    for state in shown.outcomes:
        if state.in_all_directions:
            yield _by_direction(shown, state)


def _by_direction(shown: Shown, state: LimitState) -> Figure:
    at, angles_deg = shown.section(state), np.array(state.angles_deg, dtype=float)
    turned = Sections(at.along.repeat(len(angles_deg)), at.across.repeat(len(angles_deg)), angles_deg)
    rf = Trial.of(shown.trials.rating.slab, {state: turned}, [shown.case]).rated[state].rf[shown.case]
    return rating_figure(
        "Rating factor by direction",
        f"{shown.subject}, at {shown.outcomes[state].row.place}. At 0° the section is square to traffic.",
        "Direction of the section's normal, degrees from x towards y",
        [series("Skew flexure", angles_deg, rf)],
    )
