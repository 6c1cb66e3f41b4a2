"""Rate a bridge at each value of one input, and close in on where its posting begins."""

import logging
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from rating.bridge_file.envelope import Bridge
from rating.bridge_file.problems import InputError, Problem, problem, refuse_if_any
from rating.bridge_file.table import label_of
from rating.bridge_file.validation import shown, suggestion
from rating.formatting import listing
from rating.inputs import Default
from rating.pipeline import Evaluation, Progress, evaluate, no_progress
from rating.posting.loads import is_posting_vehicle
from rating.profiles.library import load_profile
from rating.profiles.schema import Profile
from rating.records.what_if import Answer, NumericInput, Trial, VehicleRating, WhatIf
from rating.structures import type_of
from rating.version import __version__
from rating.warnings import common_warnings
from rating.what_if.ranges import even_values, finest_decimals
from rating.what_if.slots import Slot, slots
from rating.what_if.trials import abrupt_changes, caveats, permit_thresholds, posting_thresholds, truck_thresholds
from rating.what_if.wording import explanation, headline

logger = logging.getLogger(__name__)

STEPS, FEWEST_STEPS, MOST_STEPS = 10, 2, 50
MOST_REFINING = 60
_EVEN_SHARE = 0.5  # of the work; how many trials will follow is not known
_TRIALS_TO_BISECT = 9


def rate_what_if(
    bridge: Bridge,
    key: str,
    low: float | None = None,
    high: float | None = None,
    steps: int = STEPS,
    profile: Profile | None = None,
    progress: Progress = no_progress,
) -> WhatIf:
    """An end that is not given is the suggested one. Raises `InputError` for a key or a range that will not do."""
    slot_for(bridge, key)
    profile = profile or load_profile(bridge.rating.agency)
    today, defaults = _rate(bridge, profile, _within(progress, 0, 0, "Rating the bridge as it stands"))
    slot = slot_for(bridge, key, defaults)
    varied = slot.input
    low, high = checked_range(varied, low, high, steps)

    def trial(value: float, refining: bool, start: float, end: float, doing: str) -> Trial:
        watch = _within(progress, start, end, f"Rating at {varied.written(value)} ({doing})")
        try:
            answer = _rate(slot.bridge_with(value), profile, watch)[0]
        except InputError as error:
            answer = _refused(bridge, error)
        return Trial(**dict(answer), value=value, refining=refining)

    trials = []
    if varied.value is not None and low <= varied.value <= high:
        trials.append(Trial(**dict(today), value=varied.value, refining=False))
    values = [value for value in even_values(varied, low, high, steps) if value != varied.value]
    for done, value in enumerate(values):
        start, end = (_EVEN_SHARE * count / len(values) for count in (done, done + 1))
        trials.append(trial(value, False, start, end, f"trial {done + 1} of {len(values)}"))

    def unexplored() -> float | None:
        trials.sort(key=lambda each: each.value)
        return next(_halfway_values(varied, trials, finest_decimals(varied, low, high)), None)

    for done in range(MOST_REFINING):
        if (halfway := unexplored()) is None:
            break
        start, end = (1 - (1 - _EVEN_SHARE) * math.exp(-count / _TRIALS_TO_BISECT) for count in (done, done + 1))
        trials.append(trial(halfway, True, start, end, "closing in on a change"))
    settled = unexplored() is None

    return WhatIf(
        id=bridge.id,
        name=bridge.name,
        method=bridge.rating.method,
        analysis=bridge.rating.analysis,
        engine_version=__version__,
        profile=profile.name,
        profile_version=profile.version,
        input=varied,
        low=low,
        high=high,
        headline=headline(varied, trials),
        explanation=tuple(explanation(varied, today, trials, settled)),
        posting_rf=profile.posting.below_rf,
        thresholds=posting_thresholds(trials),
        truck_thresholds=truck_thresholds(trials),
        permit_thresholds=permit_thresholds(trials),
        caveats=caveats(trials),
        today=today,
        trials=tuple(trials),
    )


def slot_for(bridge: Bridge, key: str, defaults: Sequence[Default] = ()) -> Slot:
    known = slots(bridge, defaults)
    if key in known:
        return known[key]
    if reason := bridge.unused_keys().get(key):
        raise InputError([problem("key", f"{key} changes nothing in this rating: {reason}.")])
    meant = suggestion(key, list(known))
    mend = f"Did you mean {meant}?" if meant else "Give one from the list of its inputs."
    raise InputError([problem("key", f"{shown(key)} is not a number of this bridge that can be varied. {mend}")])


def checked_range(varied: NumericInput, low: float | None, high: float | None, steps: int) -> tuple[float, float]:
    low, high = varied.suggested[0] if low is None else low, varied.suggested[1] if high is None else high
    refuse_if_any(_range_problems(varied, low, high, steps))
    return float(low), float(high)


def _range_problems(varied: NumericInput, low: float, high: float, steps: int) -> Iterator[Problem]:
    if not FEWEST_STEPS <= steps <= MOST_STEPS:
        yield problem("steps", f"Give from {FEWEST_STEPS} to {MOST_STEPS}.")
    faults = [problem(name, fault) for name, end in (("low", low), ("high", high)) if (fault := _fault(varied, end))]
    if faults:
        yield from faults
    elif high <= low:
        yield problem("high", f"Give more than {varied.written(low)}, where the range starts.")
    elif varied.choices and not even_values(varied, low, high, steps):
        yield problem("high", f"The range holds none of {listing(varied.choices, 'or')}.")


def _fault(varied: NumericInput, value: float) -> str:
    if not math.isfinite(value) or abs(value) > 1e15:
        return "Give a number that a bridge could have."
    if varied.least is not None and value < varied.least:
        return f"Out of range. Give {varied.written(varied.least)} or more."
    if varied.greatest is not None and value > varied.greatest:
        return f"Out of range. Give {varied.written(varied.greatest)} or less."
    return "Give a whole number." if varied.whole and value != int(value) else ""


def _halfway_values(varied: NumericInput, trials: Sequence[Trial], decimals: int) -> Iterator[float]:
    """Between neighbours that differ. A restriction is placed first, and ten times as finely as a gap or a jump."""
    if varied.choices:
        return  # all have been tried
    rated = [(one, other) for one, other in pairwise(trials) if not one.refusal and not other.refusal]
    restrictions = [pair for pair in rated if _restrictions(pair[0]) != _restrictions(pair[1])]
    gaps = [(one, other) for one, other in pairwise(trials) if bool(one.refusal) != bool(other.refusal)]
    for pairs, places in ((restrictions, decimals), ([*gaps, *abrupt_changes(trials)], decimals - (not varied.whole))):
        for one, other in pairs:
            if one.value < (halfway := round((one.value + other.value) / 2, places) + 0.0) < other.value:
                yield halfway


def _restrictions(trial: Trial) -> tuple[object, ...]:
    reservations = {warning.code for warning in trial.warnings if warning.needs_acceptance}
    return trial.posting_required, trial.trucks_posted, trial.failing_permits, reservations


def _within(progress: Progress, start: float, end: float, doing: str) -> Progress:
    """One rating's share of the work, under the trial's name."""
    progress(start, doing)
    return lambda done, _step: progress(start + (end - start) * done, doing)


def _rate(bridge: Bridge, profile: Profile, progress: Progress) -> tuple[Answer, Sequence[Default]]:
    try:
        evaluation = evaluate(bridge, profile, type_of(bridge).build, progress)
        return _answer(evaluation), evaluation.model.defaults
    except InputError as error:
        return _refused(bridge, error), ()
    except (ArithmeticError, ValueError) as error:  # a range reaches values that no real bridge has
        logger.exception("A trial of a what-if broke down")
        return Answer(refusal=f"The analysis broke down ({type(error).__name__}), which is a fault in Spanrate."), ()


def _refused(bridge: Bridge, error: InputError) -> Answer:
    faults = (f"{label_of(type(bridge), each.key)}: " * bool(each.key) + each.message for each in error.problems)
    return Answer(refusal=" ".join(faults))


def _answer(evaluation: Evaluation[Any]) -> Answer:
    posting, rules = evaluation.posting, evaluation.profile.posting
    vehicles = []
    for entry in evaluation.judged:
        category = entry.vehicle.category
        role = category if category in ("emergency", "permit") else "other"
        row = entry.row.model_dump(include={"vehicle", "level", "rf", "member", "limit_state"})
        vehicles.append(VehicleRating(**row, role="truck" if is_posting_vehicle(entry.vehicle, rules) else role))
    measures = type_of(evaluation.bridge).measures(evaluation)
    return Answer(
        vehicles=tuple(vehicles),
        posting_required=bool(posting.required),
        trucks_posted=any(each.posting_tons is not None for each in posting.vehicles),
        verdict=posting.verdict,
        headline=posting.headline,
        warnings=(*evaluation.model.warnings, *common_warnings(evaluation)),
        measures={label: value for label, value in measures.items() if math.isfinite(value)},
    )
