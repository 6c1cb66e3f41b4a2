"""What inspections show of each loss: its history, where posting begins, and when."""

import datetime
from typing import Literal, TypeAlias

from rating.records.base import Record

Component: TypeAlias = Literal["deck", "superstructure", "substructure", "culvert"]


class Inspected(Record):
    """The inspection that a rating rests on."""

    number: int
    on: datetime.date
    inspector: str
    conditions: dict[Component, int | None]
    """The NBI condition ratings, 0 to 9; null for N."""


class FactorAdvice(Record):
    """The condition factor that the condition ratings suggest."""

    suggested: float
    in_use: float | None
    """Null under LFR, which has none."""
    adoptable: bool
    """Whether giving the suggestion in the bridge file would change the rating's factor."""
    message: str

    @property
    def exceeded(self) -> bool:
        return self.in_use is not None and self.in_use > self.suggested


class Reading(Record):
    on: datetime.date
    left: float


class PostingPoint(Record):
    """`ahead`: more of this loss would call for posting. `reached`: it does. `as_built`: so does the sound bridge."""

    state: Literal["ahead", "reached", "never", "as_built", "undecided", "unsearched"]
    left: float | None = None
    """The least that needs no posting, rounded up. It was rated, and passed."""
    posted_otherwise: bool = False
    """The bridge needs posting for another cause, so this loss was rated alone."""
    message: str


class Estimate(Record):
    lost_per_year: float | None = None
    on: datetime.date | None = None
    """When the straight line reaches the posting point."""
    message: str


class Track(Record):
    """One quantity of one loss, through the inspections."""

    loss: int
    """The loss's number on its bridge."""
    where: str
    location: str
    """In the inspector's words."""
    label: str
    unit: str
    decimals: int
    built: float
    readings: tuple[Reading, ...]
    """Oldest first."""
    posting: PostingPoint | None = None
    """This and the estimate are null until a worker has searched."""
    estimate: Estimate | None = None

    @property
    def left(self) -> float:
        return self.readings[-1].left

    @property
    def built_written(self) -> str:
        return self.written(self.built)

    @property
    def left_written(self) -> str:
        return self.written(self.left)

    @property
    def posting_written(self) -> str:
        return self.written(self.posting.left) if self.posting and self.posting.left is not None else ""

    def written(self, left: float) -> str:
        return f"{round(left, self.decimals + 1):g}\N{NO-BREAK SPACE}{self.unit}"


class Outlook(Record):
    tracks: tuple[Track, ...]

    @property
    def soonest(self) -> tuple[datetime.date, Track] | None:
        """The first loss that is expected to post a bridge which needs no posting now."""
        ahead = (each for each in self.tracks if each.posting and not each.posting.posted_otherwise)
        dated = [(each.estimate.on, each) for each in ahead if each.estimate and each.estimate.on]
        return min(dated, key=lambda pair: pair[0], default=None)
