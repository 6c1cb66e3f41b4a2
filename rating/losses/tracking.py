"""What a structure type says of its losses, so that inspections can follow them."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, Generic

import numpy as np

from rating.bridge_file.envelope import Bridge
from rating.bridge_file.shared import SectionLoss
from rating.pipeline import B
from rating.records.drawing import Point, Shape
from rating.records.losses import Component


@dataclass(frozen=True)
class Measure:
    """A quantity of which a loss leaves less."""

    key: str
    """The key of the loss that a refusal of this quantity names."""
    label: str
    unit: str
    decimals: int
    """To which the posting point is found."""
    built: float
    left: float
    leaving: Callable[[float], SectionLoss]
    """The same loss, with so much left."""
    may_vanish: bool = True
    """Whether the method can rate a member with none of it left."""


@dataclass(frozen=True)
class Assessment:
    """One loss, in terms that every type shares."""

    part: str
    """As `Bottom bars`. Two records are of one loss only if they name one part, and their ranges meet."""
    measures: Sequence[Measure]
    range_ft: tuple[float, float] | None = None
    severities: Mapping[str, float] = field(default_factory=dict)
    """Whatever else makes it worse, by name, each rising as it worsens."""

    @property
    def worn(self) -> Sequence[Measure]:
        """Those that have lost anything, or else the first."""
        return [each for each in self.measures if each.left < each.built] or self.measures[:1]

    @property
    def where(self) -> str:
        return f"{self.part}, {self.range_ft[0]:g} to {self.range_ft[1]:g} ft" if self.range_ft else self.part


@dataclass(frozen=True)
class Place:
    """An area of a drawing, and the keys of a loss that lies there."""

    part: str
    outline: tuple[Point, ...]
    keys: Mapping[str, str | int]
    range_ft: tuple[float, float] | None = None
    stands_out: bool = False
    """For one that lies over others."""


@dataclass(frozen=True)
class Label:
    at: Point
    """The middle of the text."""
    text: str


@dataclass(frozen=True)
class PlaceView:
    """The structure with its losses, as it is picked on."""

    title: str
    shapes: Sequence[Shape]
    places: Sequence[Place]
    labels: Sequence[Label] = ()
    fills_width: bool = False
    """However tall that makes it."""


@dataclass(frozen=True)
class Tracking(Generic[B]):
    assess: Callable[[B, Any], Assessment]
    """Given a bridge, and a loss that is valid on it."""
    places: Callable[[B], PlaceView]
    rated_components: tuple[Component, ...] = ("superstructure", "culvert")
    """Those whose lowest condition rating suggests the condition factor."""
    narrowed: Callable[[B, Any], B] = lambda bridge, _: bridge
    """The bridge with only the members rated that a loss can weaken, for a quicker search."""


def losses_of(bridge: Bridge) -> tuple[SectionLoss, ...]:
    """Each type's own schema declares them."""
    return getattr(bridge, "section_loss", ())


def with_losses(bridge: B, losses: Iterable[SectionLoss]) -> B:
    return bridge.model_copy(update={"section_loss": tuple(losses)})


def bar_area(loss: SectionLoss, lost_pct: float) -> Measure:
    def leaving(left_pct: float) -> SectionLoss:
        return loss.model_copy(update={"bar_area_loss_pct": 100 - left_pct})

    return Measure("bar_area_loss_pct", "Bar area left", "%", 1, 100.0, 100 - lost_pct, leaving)


def concrete_depth(loss: SectionLoss, built_in: float, lost_in: float) -> Measure:
    """Where the member is thinnest within the loss."""

    def leaving(left_in: float) -> SectionLoss:
        return loss.model_copy(update={"concrete_loss_in": built_in - left_in})

    return Measure("concrete_loss_in", "Concrete left", "in.", 1, built_in, built_in - lost_in, leaving, False)


def stretches_ft(ends_ft: Iterable[float], parts: int) -> Iterator[tuple[float, float]]:
    """Each length between the ends in equal parts, at stations that a person would type."""
    for start_ft, end_ft in pairwise(ends_ft):
        yield from pairwise(np.linspace(start_ft, end_ft, parts + 1).round(2).tolist())
