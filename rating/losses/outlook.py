"""Every present loss with its history, its posting point and the estimate of when that comes."""

import time
from collections.abc import Sequence

from rating.bridge_file.envelope import Bridge
from rating.losses.estimate import estimate
from rating.losses.history import Survey, followed
from rating.losses.threshold import Search
from rating.pipeline import Progress, no_progress
from rating.profiles.schema import Profile
from rating.records.losses import Outlook, PostingPoint, Track

MOST_SECONDS = 300.0
_UNSEARCHED = PostingPoint(
    state="unsearched", message="Not searched: the time ran out on the deeper losses. A what-if can vary this one."
)


def histories(bridge: Bridge, surveys: Sequence[Survey]) -> Outlook:
    """It rates nothing, and so has no posting points."""
    return Outlook(tracks=tuple(each.track for each in followed(bridge, surveys)))


def search_losses(
    bridge: Bridge,
    profile: Profile,
    surveys: Sequence[Survey],
    progress: Progress = no_progress,
    most_seconds: float = MOST_SECONDS,
) -> Outlook:
    """The deepest losses are searched first, and none is started after `most_seconds`."""
    every, until = list(followed(bridge, surveys)), time.monotonic() + most_seconds
    tracks: dict[int, Track] = {}
    doing = "Rating the bridge as inspected"
    search = Search(bridge, profile, lambda: progress(len(tracks) / max(len(every), 1), doing))
    for position, each in sorted(enumerate(every), key=lambda pair: pair[1].measure.left / pair[1].measure.built):
        doing = f"Searching loss {each.track.loss}"
        point = search.posting_point(each) if time.monotonic() < until or not tracks else _UNSEARCHED
        tracks[position] = each.track.model_copy(update={"posting": point, "estimate": estimate(each.track, point)})
    return Outlook(tracks=tuple(tracks[position] for position in range(len(every))))
