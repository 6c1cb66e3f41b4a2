"""Run the pipeline and gather its records: the rating alone, or the whole report."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from rating.bridge_file.envelope import Bridge
from rating.checks import Check
from rating.equation import Outcome, Solution, rating_tons
from rating.exhibits import common_figures, common_tables
from rating.formatting import words
from rating.inputs import assumptions, changed_options, inputs
from rating.losses.tracking import losses_of, with_losses
from rating.pipeline import Evaluation, Progress, evaluate, no_progress, part_of
from rating.posting.findings import posting_findings
from rating.posting.loads import posting_load_tons
from rating.profiles.library import load_profile
from rating.profiles.schema import Profile
from rating.records.report import AS_BUILT, Report, Scenario
from rating.records.result import Rating
from rating.records.working import Stage, Step
from rating.structure_type import Variant
from rating.structures import type_of
from rating.version import __version__
from rating.warnings import common_warnings
from rating.working.steps import StepReader, unconfirmed_sources


def rate(bridge: Bridge, profile: Profile | None = None) -> Rating:
    """Rate by the profile that the bridge names, unless another is given."""
    return _rating(_evaluate(bridge, profile, no_progress))


def report(bridge: Bridge, profile: Profile | None = None, progress: Progress = no_progress) -> Report:
    """The rating with its working, scenarios, tables, figures and drawing."""
    kind = type_of(bridge)
    evaluation = _evaluate(bridge, profile, part_of(progress, 0.0, 0.5))
    progress(0.5, "Writing out the working")
    steps: dict[Step, int] = {}
    as_built = [Variant(AS_BUILT, "With no section loss.", with_losses(bridge, ()))] if losses_of(bridge) else []
    variants = [*as_built, *kind.variants(evaluation)]
    title, analysis = "As inspected", words(bridge.rating.analysis)
    if any(variant.bridge.rating.analysis != bridge.rating.analysis for variant in variants):
        title = f"As inspected, by {analysis}" if as_built else f"By {analysis}"
    scenarios = [_scenario(title, "The bridge as entered.", evaluation, steps)]
    for done, variant in enumerate(variants):
        progress(0.6 + 0.25 * done / len(variants), f"Rating the scenario: {variant.title.lower()}")
        scenarios.append(_scenario(variant.title, variant.description, evaluation.of(variant.bridge), steps))
    progress(0.85, "Drawing the plots")
    return Report(
        rating=_rating(evaluation),
        description=kind.describe(bridge),
        drawing=tuple(kind.draw(bridge)),
        scenarios=tuple(scenarios),
        tables=(*kind.tables(evaluation), *common_tables(evaluation)),
        figures=(*common_figures(evaluation), *kind.figures(evaluation)),
        references=(evaluation.profile.description or evaluation.profile.name, *kind.references),
        steps=tuple(steps),
        inputs=inputs(bridge),
        plans=tuple(kind.plans(evaluation)),
        elevation=kind.elevation(evaluation),
        refinement=kind.refinement(bridge) if evaluation.posting.restricted_vehicles else None,
    )


def _evaluate(bridge: Bridge, profile: Profile | None, progress: Progress) -> Evaluation[Any]:
    return evaluate(bridge, profile or load_profile(bridge.rating.agency), type_of(bridge).build, progress)


def _rating(evaluation: Evaluation[Any]) -> Rating:
    bridge, model, kind = evaluation.bridge, evaluation.model, type_of(evaluation.bridge)
    return Rating(
        id=bridge.id,
        name=bridge.name,
        structure_type=kind.name,
        method=bridge.rating.method,
        analysis=bridge.rating.analysis,
        engine_version=__version__,
        profile=evaluation.profile.name,
        profile_version=evaluation.profile.version,
        ratings=evaluation.rows,
        posting=evaluation.posting,
        warnings=(*model.warnings, *kind.cautions(evaluation), *common_warnings(evaluation)),
        assumptions=assumptions(bridge, model.defaults),
        options=changed_options(bridge),
        findings=(*posting_findings(evaluation), *kind.findings(evaluation)),
        not_rated=tuple(model.not_rated),
        unconfirmed=tuple(sorted({*model.unconfirmed, *_unconfirmed(evaluation)})),
    )


def _unconfirmed(evaluation: Evaluation[Any]) -> Iterator[str]:
    """A check at a time, so that its solutions are let go before the next is solved."""
    for outcomes in _by_check(evaluation.governing):
        yield from unconfirmed_sources((solution.rf, outcome.index) for outcome, solution in _solved(outcomes))


def _by_check(outcomes: Sequence[Outcome]) -> list[list[Outcome]]:
    groups: dict[Check, list[Outcome]] = {}
    for outcome in outcomes:
        groups.setdefault(outcome.check, []).append(outcome)
    return list(groups.values())


def _solved(outcomes: Sequence[Outcome]) -> Iterator[tuple[Outcome, Solution]]:
    """The parts of a check, which follow one another, share its solution."""
    for _, parts in groupby(outcomes, lambda outcome: (outcome.check, outcome.case)):
        first, *others = parts
        solution = first.solution()
        yield from ((outcome, solution) for outcome in (first, *others))


def _scenario(title: str, description: str, evaluation: Evaluation[Any], steps: dict[Step, int]) -> Scenario:
    working = tuple(tuple(_stages(evaluation, *solved, steps)) for solved in _solved(evaluation.governing))
    return Scenario(
        title=title, description=description, rows=evaluation.rows, posting=evaluation.posting, working=working
    )


def _stages(
    evaluation: Evaluation[Any], outcome: Outcome, solution: Solution, steps: dict[Step, int]
) -> Iterator[Stage]:
    """One row's working. Its steps join the report's, where most already stand."""
    reader = StepReader(outcome.index)
    row, vehicle = outcome.row, outcome.case.vehicle
    stages = {
        "Permanent load": solution.dead_load,
        "Live load": solution.live_load,
        "Resistance": solution.capacity,
        "Rating factor": solution.rf,
        "Tons": rating_tons(solution.rf, vehicle),
    }
    if any(entry.posting_tons is not None and entry.is_from(row) for entry in evaluation.posting.vehicles):
        stages["Posting"] = posting_load_tons(solution.rf, vehicle, outcome.method, evaluation.profile.posting)
    for title, term in stages.items():
        yield Stage(title=title, steps=tuple(steps.setdefault(step, len(steps)) for step in reader.steps(term)))
