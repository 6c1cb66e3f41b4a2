"""The built-in vehicles, and the ways in which each loads a structure."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from math import inf
from typing import Literal

from analysis.moving_loads import AxleTrain
from rating.bridge_file.envelope import CustomVehicle, PermitType
from rating.bridge_file.problems import Problem
from rating.bridge_file.table import match
from rating.records.result import Category, Method
from rating.working.terms import Source, unconfirmed

Scope = Literal["everywhere", "hogging", "pier_moment", "long_spans"]
"""Where a loading applies. `pier_moment` is hogging between the points of contraflexure under uniform load."""


@dataclass(frozen=True)
class Loading:
    """One part of a vehicle's load model. The vehicle's effect is the envelope of its parts."""

    label: str
    train: AxleTrain | None
    """None for the lane loading of LFR, whose concentrated load stands on the peak of the influence line."""
    source: Source
    lane_klf: float = 0.0
    axle_share: float = 1.0
    lane_share: float = 1.0
    scope: Scope = "everywhere"
    method: Method | None = None
    """The one method that uses it, if not both."""

    @property
    def axles_label(self) -> str:
        return self.label.removesuffix(" with lane")


@dataclass(frozen=True)
class Vehicle:
    name: str
    category: Category
    gross_tons: float
    loadings: tuple[Loading, ...]
    notional: bool = False
    """No real truck: on a slab or girder its relieving axles are dropped, and its tons are nominal."""
    screens: tuple[str, ...] = ()
    """The vehicles that pass if this one does. A screen is never posted on."""
    permit_type: PermitType | None = None

    @property
    def trucks(self) -> list[tuple[Loading, AxleTrain]]:
        """The loadings that are one truck, as a buried structure takes them."""
        return [(part, part.train) for part in self.loadings if part.train and part.scope == "everywhere"]

    @property
    def train(self) -> AxleTrain:
        return self.trucks[0][1]


_DESIGN = Source("LRFD 3.6.1.2")
_LANE_TYPE = Source("MBE 6A.4.4.2.1a")
DESIGN_LANE_KLF = 0.64
TRAFFIC_LANE_KLF = 0.2
LANE_LOADING_KIP = {"moment": 18.0, "shear": 26.0, "reaction": 26.0}

_HS20 = AxleTrain((8, 32, 32), (14, 14), variable_spacing=1, longest_ft=30)
_TANDEM = AxleTrain((25, 25), (4,))
_TYPE3_3 = AxleTrain((12, 12, 12, 16, 14, 14), (15, 4, 15, 16, 4))

_DESIGN_TRUCK = Loading("design truck with lane", _HS20, _DESIGN, DESIGN_LANE_KLF)
_DESIGN_TANDEM = Loading("design tandem with lane", _TANDEM, _DESIGN, DESIGN_LANE_KLF)
_TRUCK_PAIR = Loading(
    "90 % of two design trucks with lane",
    _HS20.followed_by_twin(50, inf),
    Source("LRFD 3.6.1.3.1"),
    DESIGN_LANE_KLF,
    axle_share=0.9,
    lane_share=0.9,
    scope="pier_moment",
)
_TANDEM_PAIR = Loading(
    "two design tandems with lane",
    _TANDEM.followed_by_twin(26, 40),
    unconfirmed("LRFD C3.6.1.3.1"),
    DESIGN_LANE_KLF,
    scope="pier_moment",
)
_LANE_LOADING = Loading("lane loading", None, Source("Std 3.7.1"), DESIGN_LANE_KLF, method="LFR")
_LANE_TYPE_TRUCK = Loading(
    "75 % of the truck with lane", _TYPE3_3, _LANE_TYPE, TRAFFIC_LANE_KLF, 0.75, scope="long_spans", method="LRFR"
)
_LANE_TYPE_PAIR = replace(
    _LANE_TYPE_TRUCK, label="75 % of two trucks with lane", train=_TYPE3_3.followed_by_twin(30, 30), scope="hogging"
)


def _truck(name: str, category: Category, train: AxleTrain, source: Source, *others: Loading) -> Vehicle:
    return Vehicle(name, category, sum(train.axles_kip) / 2, (Loading("truck", train, source), *others))


def _legal(name: str, train: AxleTrain, *others: Loading) -> Vehicle:
    return _truck(name, "legal", train, Source("MBE 6A.4.4.2.1"), *others)


def _emergency(name: str, train: AxleTrain) -> Vehicle:
    return _truck(name, "emergency", train, Source("FHWA memorandum of 3 November 2016"))


BUILT_IN: dict[str, Vehicle] = {
    vehicle.name: vehicle
    for vehicle in (
        Vehicle("HL-93", "design", 36, (_DESIGN_TRUCK, _DESIGN_TANDEM, _TRUCK_PAIR), notional=True),
        Vehicle("HL-93-TRUCK", "design", 36, (_DESIGN_TRUCK, _TRUCK_PAIR), notional=True),
        Vehicle("HL-93-TANDEM", "design", 25, (_DESIGN_TANDEM,), notional=True),
        _truck("HS20", "design", _HS20, Source("Std 3.7.6"), _LANE_LOADING),
        _truck("H20", "design", AxleTrain((8, 32), (14,)), Source("Std 3.7.5"), _LANE_LOADING),
        _truck(
            "H15",
            "design",
            AxleTrain((6, 24), (14,)),
            unconfirmed("Std 3.7.5"),
            replace(_LANE_LOADING, axle_share=0.75, lane_share=0.75),
        ),
        _legal("TYPE3", AxleTrain((16, 17, 17), (15, 4))),
        _legal("TYPE3S2", AxleTrain((10, 15.5, 15.5, 15.5, 15.5), (11, 4, 22, 4))),
        _legal("TYPE3-3", _TYPE3_3, _LANE_TYPE_TRUCK, _LANE_TYPE_PAIR),
        replace(
            _legal("NRL", AxleTrain((6, 8, 8, 17, 17, 8, 8, 8), (6, 4, 4, 4, 4, 4, 4), 0, longest_ft=14)),
            notional=True,
            screens=("SU4", "SU5", "SU6", "SU7"),
        ),
        _legal("SU4", AxleTrain((12, 8, 17, 17), (10, 4, 4))),
        _legal("SU5", AxleTrain((12, 8, 8, 17, 17), (10, 4, 4, 4))),
        _legal("SU6", AxleTrain((11.5, 8, 8, 17, 17, 8), (10, 4, 4, 4, 4))),
        _legal("SU7", AxleTrain((11.5, 8, 8, 17, 17, 8, 8), (10, 4, 4, 4, 4, 4))),
        _emergency("EV2", AxleTrain((24, 33.5), (15,))),
        _emergency("EV3", AxleTrain((24, 31, 31), (15, 4))),
    )
}
DESIGN_VEHICLES = {"LRFR": "HL-93", "LFR": "HS20"}


def with_tandem_pair(vehicle: Vehicle) -> Vehicle:
    """HL-93 with the commentary's pair of tandems; any other vehicle as it is."""
    return (
        replace(vehicle, loadings=(*vehicle.loadings, _TANDEM_PAIR)) if _DESIGN_TANDEM in vehicle.loadings else vehicle
    )


def library(custom: Iterable[CustomVehicle]) -> dict[str, Vehicle]:
    """The built-in vehicles and these."""
    return BUILT_IN | {entry.name: _custom(entry) for entry in custom}


def name_clashes(custom: Iterable[CustomVehicle], taken: Iterable[str]) -> Iterator[Problem]:
    names = list(taken)
    for position, entry in enumerate(custom):
        if clash := match(entry.name, names):
            yield Problem(("vehicle", position, "name"), f"There is already a vehicle {clash}. Choose another name.")
        names.append(entry.name)


def _custom(entry: CustomVehicle) -> Vehicle:
    vehicle = _truck(
        entry.name, entry.category, AxleTrain(entry.axles_kip, entry.spacings_ft), Source("custom vehicle")
    )
    return replace(vehicle, permit_type=entry.permit_type if entry.category == "permit" else None)
