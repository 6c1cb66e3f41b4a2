"""What a structure type gives the pipeline: at each place, a resistance, permanent effects and a live-load influence.

Terms broadcast to (combinations, candidates, places). A *candidate* is one way for a vehicle to load a place: a part of
its load model on a beam, a group of wheels on a ring, a truck position where effects must stay concurrent. Effects come
as tuples: the first is the one that is rated, and the others act with it, as thrust does with moment.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from pydantic import JsonValue

from analysis.arrays import Floats, Indices
from rating.formatting import offset
from rating.inputs import Default
from rating.load_cases import LoadCase
from rating.records.result import RatingWarning, Truck
from rating.working.terms import Index, Term

Effects: TypeAlias = tuple[Term, ...]

Resistance: TypeAlias = Callable[[Effects, Effects], Term]
"""From the factored permanent and live effects, the factored capacity. One that depends on the load, such as an
interaction diagram, searches along the live effects and returns the capacity at the solution."""


@dataclass(frozen=True)
class Quantity:
    symbol: str
    label: str
    unit: str


@dataclass(frozen=True, eq=False)
class PermanentLoad:
    name: str
    effects: Effects
    """Unfactored, and positive in the direction being rated."""
    factors: tuple[Term, ...] = ()
    """Each is tried, and may differ from place to place. None is given for a check without load factors."""


@dataclass(frozen=True, eq=False)
class LiveLoad:
    effects: Effects
    """With impact and distribution, without the load factor."""
    describe: Callable[[Index], str]
    """How the vehicle stands for one result."""
    trucks: Callable[[Index], tuple[Truck, ...]] = lambda _: ()
    """The same as data, from a model in plan or an arch."""
    conditions: Callable[[Index], dict[str, JsonValue]] = lambda _: {}
    magnifier: Term | None = None
    """For slenderness, on the first permanent effect. The first live effect has it already."""
    resistance: Resistance | None = None
    """In place of the check's, where that depends on this load case's effects elsewhere, as on a moment gradient."""


@dataclass(frozen=True, eq=False)
class InPlan:
    """Where a check's places lie on a deck."""

    x_ft: Floats
    y_ft: Floats
    angles_deg: Floats

    def describe(self, position: int) -> str:
        facing = f", facing {angle_deg:g}°" if (angle_deg := self.angles_deg[position]) else ""
        return offset(self.y_ft[position]) + facing


@dataclass(frozen=True, eq=False)
class Check:
    """Checks with the same member and limit state, such as a slab's two edges, give one row: the lowest."""

    member: str
    limit_state: str
    quantities: tuple[Quantity, ...]
    resistance: Resistance
    permanent: Sequence[PermanentLoad]
    influence: Callable[[LoadCase], LiveLoad | None]
    """None for a load case that this check does not apply to."""
    place: str
    stations_ft: Floats | None = None
    """Of the places, where they lie along a member."""
    in_plan: InPlan | None = None
    factored: bool = True
    service_factor: Callable[[LoadCase], Term] | None = None
    """On the live load of a check that takes no strength factors."""
    advisory: bool = False
    """Reported, but never posted on."""
    without_resistance: str = ""
    """What is missing where the capacity is zero, for the warning."""
    note: str = ""
    """For each of its rows."""
    reversible: bool = False
    """The effects keep their true signs, and the resistance answers in the sense of the live load."""
    parts: Mapping[str, Indices] = field(default_factory=dict)
    """Members that are some of its places, as a rib's springing is. Each has a row of its own. The check's own
    member is all of them, unless it is named here."""
    names_place: Callable[[int], str] | None = None
    """In place of the station, where that does not tell one place from another."""

    def __post_init__(self) -> None:
        if len({load.name for load in self.permanent}) < len(self.permanent):
            raise ValueError(f"Two permanent loads of {self.member} share a name, and one would be lost")

    def live_factor(self, case: LoadCase) -> Term | None:
        return case.strength_factor if self.factored else self.service_factor(case) if self.service_factor else None

    def describe_place(self, position: int) -> str:
        if self.names_place:
            return ", ".join(filter(None, (self.names_place(position), self.place)))
        if self.stations_ft is None:
            return self.place
        across = self.in_plan.describe(position) if self.in_plan else ""
        return ", ".join(filter(None, (f"{self.stations_ft[position]:.2f} ft", across, self.place)))


def fixed(capacity: Term) -> Resistance:
    """A resistance that does not depend on the load."""
    return lambda _dead, _live: capacity


@dataclass(frozen=True, eq=False)
class Model:
    """A structure, solved and ready for any vehicle."""

    checks: Sequence[Check]
    buried: bool = False
    cases: Sequence[LoadCase] = ()
    """The bridge's load cases, from a model that has already been through them."""
    warnings: Sequence[RatingWarning] = field(default_factory=list)
    defaults: Sequence[Default] = field(default_factory=list)
    """Values that the type worked out for keys left empty. Fixed defaults are listed from the schema."""
    not_rated: Sequence[str] = field(default_factory=list)
    unconfirmed: Sequence[str] = field(default_factory=list)
    """Unchecked provisions that the model applies outside any row's working."""
    own_figures: bool = False
    """The type plots its members itself."""
