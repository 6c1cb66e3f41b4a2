"""The one pipeline: bridge -> structural model -> checks -> vehicles swept -> rows -> posting."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeAlias, TypeVar

from rating.bridge_file.envelope import Bridge
from rating.checks import Model
from rating.equation import Outcome, rate_check
from rating.load_cases import LoadCase, load_cases
from rating.posting.decision import Judged, judge, recommend
from rating.profiles.schema import Profile
from rating.records.result import Posting, Row

B = TypeVar("B", bound=Bridge)
_BUILDING = 0.7  # of the work, where the model is slow enough for anyone to watch

Progress: TypeAlias = Callable[[float, str], None]
"""Told the fraction done and what is being done. It stops the work by raising."""
Build: TypeAlias = Callable[[B, Profile, Progress], Model]


def no_progress(_fraction: float, _doing: str) -> None:
    """For a caller that does not watch."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """For a step that takes the work from one fraction to another."""
    return lambda done, doing: progress(start + (end - start) * done, doing)


@dataclass(frozen=True, eq=False)
class Evaluation(Generic[B]):
    bridge: B
    profile: Profile
    build: Build[B]
    model: Model
    cases: list[LoadCase]
    outcomes: list[Outcome]
    """One for each check, or part of one, and load case."""
    governing: list[Outcome]
    """The lowest for each member, limit state, vehicle and level: the rows of the rating."""
    posting: Posting

    @property
    def rows(self) -> tuple[Row, ...]:
        return tuple(outcome.row for outcome in self.governing)

    @cached_property
    def judged(self) -> list[Judged]:
        return judge(self.rows, self.cases, self.profile.posting)

    def of(self, variant: B) -> "Evaluation[B]":
        """The same rating of a changed bridge."""
        return evaluate(variant, self.profile, self.build)


def evaluate(bridge: B, profile: Profile, build: Build[B], progress: Progress = no_progress) -> Evaluation[B]:
    progress(0.0, "Solving the structure")
    model = build(bridge, profile, part_of(progress, 0.0, _BUILDING))
    cases = list(model.cases or load_cases(bridge, profile, model.buried))
    outcomes, rating = [], part_of(progress, _BUILDING, 1.0)
    for done, (check, case) in enumerate((check, case) for check in model.checks for case in cases):
        rating(done / (len(model.checks) * len(cases)), f"Rating {case.vehicle.name}")
        outcomes += rate_check(check, case, bridge.rating.method)
    governing = lowest_by(outcomes, lambda row: (row.member, row.limit_state, row.vehicle, row.level))
    open_questions = [warning for warning in model.warnings if warning.needs_acceptance]
    posting = recommend([outcome.row for outcome in governing], cases, bridge.rating.method, profile, open_questions)
    return Evaluation(bridge, profile, build, model, cases, outcomes, governing, posting)


def lowest_by(outcomes: Iterable[Outcome], group: Callable[[Row], object]) -> list[Outcome]:
    lowest: dict[object, Outcome] = {}
    for outcome in outcomes:
        key = group(outcome.row)
        if key not in lowest or outcome.row.rf < lowest[key].row.rf:
            lowest[key] = outcome
    return list(lowest.values())
