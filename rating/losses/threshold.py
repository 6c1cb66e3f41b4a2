"""How little of a member may be left before the bridge needs posting. It is found by rating, trial after trial."""

import math
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any, NamedTuple

from rating.bridge_file.envelope import Bridge
from rating.bridge_file.problems import InputError
from rating.bridge_file.shared import SectionLoss
from rating.formatting import words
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
        posted = bool(self._today.posting.required)
        if posted and self._as_built.posted:
            message = f"The bridge needs posting even as built, so no loss is the cause: {self._as_built.why}."
            return PostingPoint(state="as_built", message=message)
        others = [loss for loss in losses_of(self._bridge) if loss is not followed.loss]
        for_others = posted and bool(others) and self._try(self._bridge, others).posted
        point = self._search(followed, [] if for_others else others)
        if not for_others:
            return point
        also = "Other losses call for posting too" if point.state == "reached" else "Other losses call for posting now"
        message = f"{also}, so this one is taken by itself. {point.message}"
        return point.model_copy(update={"posted_for_others": True, "message": message})

    def _search(self, followed: Followed, others: list[SectionLoss]) -> PostingPoint:
        """By halving, over whole steps of the measure's last decimal. Less is taken never to rate higher."""
        measure, written, per_unit = followed.measure, followed.track.written, 10**followed.measure.decimals
        bridge = self._kind.tracking.narrowed(self._bridge, followed.loss)

        def trial(steps: int) -> _Trial:
            return self._try(bridge, [*others, measure.leaving(min(steps / per_unit, measure.built))])

        today = self._try(bridge, [*others, followed.loss])
        if today.posted:
            failing, why = math.floor(measure.left * per_unit + _ON_A_STEP), today.why
            passing = math.ceil(measure.built * per_unit - _ON_A_STEP)
            if trial(passing).posted:
                message = f"This loss calls for posting now, and would with all {written(measure.built)} left: {why}."
                return PostingPoint(state="reached", message=message)
        else:
            failing, passing = int(not measure.may_vanish), math.ceil(measure.left * per_unit - _ON_A_STEP)
            posted, why = trial(failing)
            if not posted:
                return PostingPoint(state="never", message="No amount of this loss calls for posting.")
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
        why = f"{row.vehicle} governs, by {words(row.limit_state)} of the {words(row.member)}"
        return _Trial(bool(posting.required) or posting.verdict == "undecided", why)

    def _evaluate(self, bridge: Bridge) -> Evaluation[Any]:
        self._tick()
        return evaluate(bridge, self._profile, self._kind.build)
