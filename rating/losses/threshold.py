"""How little of a member may be left before the bridge needs posting. It is found by rating, trial after trial."""

import math
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any, NamedTuple

from rating.bridge_file.envelope import Bridge
from rating.bridge_file.problems import InputError
from rating.bridge_file.shared import SectionLoss
from rating.formatting import the, words
from rating.losses.history import Followed
from rating.losses.tracking import losses_of, with_losses
from rating.pipeline import Evaluation, evaluate
from rating.posting.loads import restricting_rf
from rating.profiles.schema import Profile
from rating.records.losses import PostingPoint
from rating.structures import type_of

_ON_A_STEP = 1e-6


class _Trial(NamedTuple):
    posted: bool
    why: str


class Search:
    """Over the losses of one bridge. `tick` is called before each rating, and stops the work by raising."""

    def __init__(self, bridge: Bridge, profile: Profile, tick: Callable[[], None]) -> None:
        self._profile, self._kind, self._tick = profile, type_of(bridge), tick
        self._today = self._evaluate(bridge)
        rated = (case.vehicle for case in self._today.cases)
        deciding = dict.fromkeys(each.name for each in rated if restricting_rf(each, profile.posting) or each.screens)
        options = bridge.rating.model_copy(update={"vehicles": tuple(deciding)})
        self._bridge = bridge.model_copy(update={"rating": options})

    def posting_point(self, followed: Followed) -> PostingPoint:
        if self._today.posting.verdict == "undecided":
            message = "The vehicles that are rated do not decide the posting. Add the legal vehicles to the bridge."
            return PostingPoint(state="undecided", message=message)
        others = [loss for loss in losses_of(self._bridge) if loss is not followed.loss]
        narrowed = self._kind.tracking.narrowed(self._bridge, followed.loss)
        if not self._today.posting.required:
            return self._search(narrowed, followed, others)
        if self._as_built.posted:
            cause = f"The bridge needs posting even as built: {self._as_built.why}."
            if narrowed is self._bridge or self._try(narrowed, ()).posted:
                return PostingPoint(state="as_built", message=cause)
        elif others and self._try(self._bridge, others).posted:
            cause = "The other losses call for posting by themselves."
        else:
            return self._search(narrowed, followed, others)
        alone = self._search(narrowed, followed, [])
        message = f"{cause} So this one is taken alone. {alone.message}"
        return alone.model_copy(update={"posted_otherwise": True, "message": message})

    def _search(self, bridge: Bridge, followed: Followed, others: list[SectionLoss]) -> PostingPoint:
        """By halving, over whole steps of the measure's last decimal. Less is taken never to rate higher."""
        measure, written, per_unit = followed.measure, followed.track.written, 10**followed.measure.decimals

        def trial(steps: int) -> _Trial:
            return self._try(bridge, [*others, measure.leaving(min(steps / per_unit, measure.built))])

        today = self._try(bridge, [*others, followed.loss])
        if today.posted:
            failing, why = math.floor(measure.left * per_unit + _ON_A_STEP), today.why
            passing = math.ceil(measure.built * per_unit - _ON_A_STEP)
            if trial(passing).posted:
                message = f"The rest of this record calls for posting now, even with {written(measure.built)}: {why}."
                return PostingPoint(state="reached", message=message)
        else:
            failing, passing = int(not measure.may_vanish), math.ceil(measure.left * per_unit - _ON_A_STEP)
            posted, why = trial(failing)
            if not posted:
                message = "No amount of this loss calls for posting, while all else stays as it is."
                return PostingPoint(state="never", message=message)
        while passing - failing > 1:
            middle = (passing + failing) // 2
            if (found := trial(middle)).posted:
                failing, why = middle, found.why
            else:
                passing = middle
        left = min(passing / per_unit, measure.built)
        begins = f"Posting begins below {written(left)}: {why}."
        if today.posted:
            return PostingPoint(state="reached", left=left, message=f"This loss calls for posting now. {begins}")
        return PostingPoint(state="ahead", left=left, message=begins)

    @cached_property
    def _as_built(self) -> _Trial:
        return self._try(self._bridge, ())

    def _try(self, bridge: Bridge, losses: Iterable[SectionLoss]) -> _Trial:
        """What cannot be rated, or decided, is not shown to be safe."""
        try:
            evaluation = self._evaluate(with_losses(bridge, losses))
        except InputError:
            return _Trial(True, "with less, the method cannot rate the bridge")
        posting = evaluation.posting
        row = evaluation.rows[posting.governing_row]
        why = f"{row.vehicle} governs, by {words(row.limit_state)} of {the(row.member)}"
        return _Trial(bool(posting.required) or posting.verdict == "undecided", why)

    def _evaluate(self, bridge: Bridge) -> Evaluation[Any]:
        self._tick()
        return evaluate(bridge, self._profile, self._kind.build)
