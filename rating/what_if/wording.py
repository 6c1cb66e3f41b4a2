"""A what-if's answer in words."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import attrgetter

from rating.formatting import listing, rating_factor, the, words
from rating.records.what_if import Answer, NumericInput, Threshold, Trial
from rating.what_if.trials import abrupt_changes, permit_thresholds, posting_thresholds, rated, runs, truck_thresholds

_LEAST_TURN = 0.01  # a smaller one does not show in a rating factor of two decimals
_SAME_RF = 1e-9
_OPEN_VERDICTS = {
    "conditional": "the ratings call for no posting, but do not alone show the bridge safe: see the reservation",
    "undecided": "the vehicles that were rated do not decide the posting",
}


def headline(varied: NumericInput, trials: Sequence[Trial]) -> str:
    answers, thresholds = rated(trials), posting_thresholds(trials)
    if not answers:
        return "No value in this range can be rated"
    if not thresholds:
        every = "value tried" if len(answers) == len(trials) else "value that could be rated"
        if answers[0].posting_required:
            return f"Posting is needed at every {every}"
        verdicts = {trial.verdict for trial in answers}
        if "undecided" in verdicts:
            return "No posting decision" + (" at some values" if len(verdicts) > 1 else "")
        return f"No posting is needed at any {every}{', with a reservation' * ('conditional' in verdicts)}"
    ends = [varied.written(threshold.value) for threshold in thresholds]
    stretches = [f"below {ends.pop(0)}"] if answers[0].posting_required else []
    stretches += [f"between {start} and {end}" for start, end in zip(ends[::2], ends[1::2], strict=False)]
    stretches += [f"above {ends[-1]}"] if answers[-1].posting_required else []
    reserved = any(trial.verdict == "conditional" for trial in answers)
    return f"Posting is needed {listing(stretches)}{', with a reservation elsewhere' * reserved}"


def explanation(varied: NumericInput, today: Answer, trials: Sequence[Trial], settled: bool) -> Iterator[str]:
    sentences = [
        *(_threshold(varied, each, "no posting is needed") for each in posting_thresholds(trials)),
        *(_threshold(varied, each, "only emergency vehicles need a sign") for each in truck_thresholds(trials)),
        *(_threshold(varied, each, f"{each.governing.vehicle} passes") for each in permit_thresholds(trials)),
        _today(varied, today),
        *_open_verdicts(varied, trials),
        *_shape(varied, trials, settled),
        *_gaps(varied, trials),
    ]
    if varied.replaces:
        sentences.append(f"In the trials it stands in place of {varied.replaces}, which the file gives")
    if not settled:
        sentences.append("There were too many changes to close in on each. Try a narrower range")
    return (f"{sentence.removesuffix('.')}." for sentence in sentences)


def _threshold(varied: NumericInput, threshold: Threshold, free: str) -> str:
    by = threshold.governing
    return (
        f"At {varied.written(threshold.value)} {free}; at {varied.written(threshold.restricted_value)} {by.vehicle} "
        f"rates {rating_factor(by.rf, 3)} at the {by.level} level, by {words(by.limit_state)} of {the(by.member)}"
        + ". The values between them cannot be rated"
        * threshold.across_gap
    )


def _today(varied: NumericInput, today: Answer) -> str:
    value = "not given" if varied.value is None else varied.written(varied.value)
    stands = f"Today it is {value}{' by default' * (varied.origin == 'default' and varied.value != 0)}"
    if today.refusal:
        return f"{stands}, and the bridge cannot be rated. {today.refusal}"
    lowest = f"The lowest rating factor is {rating_factor(today.lowest.rf)}, for {today.lowest.vehicle}"
    return f"{stands}: {today.headline[0].lower()}{today.headline[1:]}. {lowest}"


def _open_verdicts(varied: NumericInput, trials: Sequence[Trial]) -> Iterator[str]:
    for verdict, meaning in _OPEN_VERDICTS.items():
        if found := [list(run) for each, run in groupby(trials, attrgetter("verdict")) if each == verdict]:
            yield f"At {_stretches(varied, found)} {meaning}"


def _shape(varied: NumericInput, trials: Sequence[Trial], settled: bool) -> Iterator[str]:
    answers = rated(trials)
    if len(answers) < 2:
        return
    first = {each.vehicle: each.rf for each in answers[0].vehicles}
    if all(abs(each.rf - first.get(each.vehicle, 0)) < _SAME_RF for trial in answers for each in trial.vehicles):
        yield "In this range the input changes no vehicle's lowest rating factor"
        return
    rf = [trial.lowest.rf for trial in answers]
    rise = max(value - min(rf[: place + 1]) for place, value in enumerate(rf))
    fall = max(max(rf[: place + 1]) - value for place, value in enumerate(rf))

    def at(trial: Trial) -> str:
        return f"{rating_factor(trial.lowest.rf)} at {varied.written(trial.value)}"

    if min(rise, fall) > _LEAST_TURN:
        worst, best = (at(answers[rf.index(pick(rf))]) for pick in (min, max))
        yield (
            f"The lowest rating factor both rises and falls, between {worst} and {best}, so a dip between two trials "
            "could go unseen. More steps would show it"
        )
    elif max(rise, fall) < _SAME_RF:
        yield f"The lowest rating factor stays at {rating_factor(rf[0])}; only other vehicles' change"
    elif not posting_thresholds(trials):
        yield f"The lowest rating factor goes from {at(answers[0])} to {at(answers[-1])}"
    if settled and not varied.choices and (jumps := list(abrupt_changes(trials))):
        yield f"The curve jumps {listing(f'from {at(one)} to {at(other)}' for one, other in jumps)}"


def _gaps(varied: NumericInput, trials: Sequence[Trial]) -> Iterator[str]:
    for run in runs(trials, lambda trial: trial.refusal):
        varies = any(trial.refusal != run[0].refusal for trial in run)
        example = f"For example, at {varied.written(run[0].value)}, " * varies
        yield f"The bridge cannot be rated at {_stretches(varied, [run]).removesuffix('.')}. {example}{run[0].refusal}"


def _stretches(varied: NumericInput, found: Sequence[Sequence[Trial]]) -> str:
    return listing(varied.range_written(run[0].value, run[-1].value) for run in found)
