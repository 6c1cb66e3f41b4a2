"""What can be read from a what-if's trials, which come by rising value."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import groupby, pairwise

from rating.records.what_if import Caveat, Threshold, Trial, VehicleRating

_LEAST_JUMP = 0.02  # of the rating factor, or of 1 where the factor is less
_JUMP_STEEPNESS = 4  # over the slopes to both sides


def rated(trials: Sequence[Trial]) -> list[Trial]:
    return [trial for trial in trials if not trial.refusal]


def runs(trials: Sequence[Trial], holds: Callable[[Trial], object]) -> list[list[Trial]]:
    """The stretches of neighbouring trials of which something holds."""
    return [list(run) for held, run in groupby(trials, lambda trial: bool(holds(trial))) if held]


def posting_thresholds(trials: Sequence[Trial]) -> tuple[Threshold, ...]:
    return tuple(_thresholds(trials, lambda trial: trial.lowest if trial.posting_required else None))


def truck_thresholds(trials: Sequence[Trial]) -> tuple[Threshold, ...]:
    def posted(trial: Trial) -> VehicleRating | None:
        trucks = (each for each in trial.vehicles if each.role == "truck")
        return min(trucks, key=lambda each: each.rf) if trial.trucks_posted else None

    of_any_sign = {each.value for each in posting_thresholds(trials)}
    return tuple(each for each in _thresholds(trials, posted) if each.value not in of_any_sign)


def permit_thresholds(trials: Sequence[Trial]) -> tuple[Threshold, ...]:
    def failing(name: str, trial: Trial) -> VehicleRating | None:
        return next((each for each in trial.vehicles if each.vehicle == name and each.rf < 1), None)

    names = sorted({name for trial in trials for name in trial.failing_permits})
    return tuple(threshold for name in names for threshold in _thresholds(trials, partial(failing, name)))


def abrupt_changes(trials: Sequence[Trial]) -> Iterator[tuple[Trial, Trial]]:
    """Neighbours between which the lowest rating factor moves far faster than beside them."""
    for run in runs(trials, lambda trial: not trial.refusal):
        pairs = list(pairwise(run))
        changes = [abs(other.lowest.rf - one.lowest.rf) for one, other in pairs]
        slopes = [change / (other.value - one.value) for change, (one, other) in zip(changes, pairs, strict=True)]
        for at, (one, other) in enumerate(pairs):
            beside = [*slopes[max(at - 1, 0) : at], *slopes[at + 1 : at + 2]]
            large = changes[at] > _LEAST_JUMP * max(1, abs(one.lowest.rf))
            if large and beside and slopes[at] > _JUMP_STEEPNESS * max(beside):
                yield one, other


def caveats(trials: Sequence[Trial]) -> tuple[Caveat, ...]:
    """Reservations first, then those that come and go."""
    codes = dict.fromkeys(warning.code for trial in trials for warning in trial.warnings)
    found = (_caveat(trials, code) for code in codes)
    return tuple(sorted(found, key=lambda each: (not each.needs_acceptance, each.throughout)))


def _caveat(trials: Sequence[Trial], code: str) -> Caveat:
    stretches = runs(trials, lambda trial: any(warning.code == code for warning in trial.warnings))
    warned = [[each for each in trial.warnings if each.code == code] for run in stretches for trial in run]
    return Caveat(
        code=code,
        message=" ".join(each.message for each in warned[0]),
        needs_acceptance=any(each.needs_acceptance for warnings in warned for each in warnings),
        ranges=tuple((run[0].value, run[-1].value) for run in stretches),
        throughout=len(warned) == len(rated(trials)),
    )


def _thresholds(trials: Sequence[Trial], restricting: Callable[[Trial], VehicleRating | None]) -> Iterator[Threshold]:
    for lower, upper in pairwise(rated(trials)):
        for free, restricted in ((lower, upper), (upper, lower)):
            if (governing := restricting(restricted)) and not restricting(free):
                yield Threshold(
                    value=free.value,
                    restricted_value=restricted.value,
                    restricted_side="above" if restricted is upper else "below",
                    governing=governing,
                    across_gap=any(lower.value < each.value < upper.value for each in trials),
                )
