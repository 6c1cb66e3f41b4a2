"""What a structure type registers."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic

from rating.form_layout import Section
from rating.losses.tracking import Tracking
from rating.pipeline import B, Build, Evaluation
from rating.records.drawing import View
from rating.records.elevation import Elevation
from rating.records.report import Figure, Plan, Refinement, Table
from rating.records.result import Finding, RatingWarning


@dataclass(frozen=True)
class Variant(Generic[B]):
    """The bridge in another state, to be rated beside it."""

    title: str
    description: str
    bridge: B


def _nothing(_evaluation: Evaluation[Any]) -> tuple[()]:
    return ()


@dataclass(frozen=True)
class StructureType(Generic[B]):
    name: str
    """The value of `structure.type`."""
    title: str
    scope: str
    """What the type covers and what it does not, for the person who picks it."""
    schema: type[B]
    build: Build[B]
    describe: Callable[[B], str]
    draw: Callable[[B], Sequence[View]]
    """Given valid keys, though perhaps not a structure that can be rated."""
    placeholder: Mapping[str, Any]
    """Keys of `[structure]` that stand in, for the drawing, until they are typed."""
    form: Sequence[Section]
    references: Sequence[str]
    tracking: Tracking[B]
    """What inspections need to know of its losses."""
    cautions: Callable[[Evaluation[B]], Iterable[RatingWarning]] = _nothing
    """Warnings that depend on what governs."""
    findings: Callable[[Evaluation[B]], Iterable[Finding]] = _nothing
    variants: Callable[[Evaluation[B]], Iterable[Variant[B]]] = _nothing
    tables: Callable[[Evaluation[B]], Iterable[Table]] = _nothing
    figures: Callable[[Evaluation[B]], Iterable[Figure]] = _nothing
    plans: Callable[[Evaluation[B]], Iterable[Plan]] = _nothing
    elevation: Callable[[Evaluation[B]], Elevation | None] = lambda _: None
    refinement: Callable[[B], Refinement | None] = lambda _: None
    """Offered where the rating calls for a restriction."""
    measures: Callable[[Evaluation[B]], Mapping[str, float]] = lambda _: {}
    """Values that a what-if plots against its input, each by its label with its unit, as `Crown deflection, in.`"""
