"""Wheel pressure at the crown and the thrust from it, for every group of wheels whose patches merge."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from analysis.moving_loads import AxleTrain
from rating.checks import LiveLoad
from rating.load_cases import DESIGN_LEVELS, LoadCase
from rating.profiles.schema import Profile
from rating.provisions import fill
from rating.provisions.traffic import (
    LANE_LOAD_WIDTH_FT,
    TIRE_LENGTH_IN,
    TIRE_WIDTH_IN,
    TRUCK_GAP_FT,
    buried_impact,
)
from rating.structures.metal_culvert.schema import CulvertBridge
from rating.structures.metal_culvert.wall import effective_span_ft
from rating.vehicles import DESIGN_LANE_KLF, LANE_LOADING_KIP
from rating.working.terms import Index, Term, apply, given, maximum, minimum, number, where


@dataclass(frozen=True)
class WheelGroup:
    """Consecutive axles and consecutive wheel lines, whose patches at the crown form one."""

    description: str
    axles_kip: float
    wheelbase_ft: float
    tire_width_in: float
    lines: int
    track_ft: float
    trucks: int
    lane_klf: float


@dataclass(frozen=True, eq=False)
class CrownLoad:
    """One candidate for each wheel group."""

    pressure_ksf: Term
    thrust_klf: Term
    groups: Sequence[WheelGroup]

    def describe(self, index: Index) -> str:
        return self.groups[index[1]].description

    def as_live_load(self, effect: Term) -> LiveLoad:
        return LiveLoad((effect,), self.describe)


def fill_term(bridge: CulvertBridge) -> Term:
    return given(bridge.structure.fill_ft, "H", "Least fill over the crown", "ft")


def patch_length_ft(bridge: CulvertBridge) -> Term:
    return fill.patch_length_ft(bridge.rating.method, fill_term(bridge))


def patch_width_ft(bridge: CulvertBridge, tire_width_in: Term) -> Term:
    return fill.patch_width_ft(bridge.rating.method, fill_term(bridge), bridge.structure.span_ft, tire_width_in)


def lrfr_thrust_klf(pressure_ksf: Term, length_ft: Term, span_ft: Term) -> Term:
    loaded = minimum(length_ft, span_ft).named("C_L", "Loaded width of the span", "ft", "LRFD Eq. 12.7.2.2-2")
    factor = maximum(0.75 * span_ft / length_ft, 15 / (12 * span_ft), 1).named(
        "F_1", "Thrust factor", "", "LRFD Eqs. 12.7.2.2-3, -4"
    )
    return (pressure_ksf * loaded * factor / 2).named("T_LL+IM", "Live thrust", "kip/ft", "LRFD Eq. 12.7.2.2-1")


def boussinesq_lane_ksf(surface_ksf: Term, trucks: Term, fill_ft: Term) -> Term:
    """Under the middle of a strip load."""
    half = (LANE_LOAD_WIDTH_FT / 2 * trucks).named("c", "Half-width of the lane load", "ft")
    return (
        surface_ksf * (2 / number(math.pi)) * (apply("atan", half / fill_ft) + half * fill_ft / (half**2 + fill_ft**2))
    )


def takes_lane_load(bridge: CulvertBridge, case: LoadCase) -> bool:
    has_lane = any(loading.lane_klf for loading, _ in case.vehicle.trucks)
    return (has_lane and bridge.rating.lane_load != "none") or _takes_lane_loading(bridge, case)


def crown_load(bridge: CulvertBridge, profile: Profile, case: LoadCase) -> CrownLoad:
    options, groups = bridge.rating, list(_groups(bridge, profile, case))

    def each(attribute: str, symbol: str, label: str, unit: str = "") -> Term:
        return given([[getattr(group, attribute)] for group in groups], symbol, label, unit)

    article = "LRFD 3.6.1.2.6b" if options.method == "LRFR" else "Std 6.4"
    length = (patch_length_ft(bridge) + each("wheelbase_ft", "s_a", "First to last axle of the group", "ft")).named(
        "l_w", "Length of the group's patch", "ft", article
    )
    patch = patch_width_ft(bridge, each("tire_width_in", "w_t", "Tire width", "in."))
    width = (patch + each("track_ft", "s_w", "First to last wheel line of the group", "ft")).named(
        "w_w", "Width of the group's patch", "ft", article
    )
    load = (each("axles_kip", "W_a", "Axle loads of the group", "kip") / 2 * each("lines", "n_w", "Wheel lines")).named(
        "P", "Load on the patch", "kip"
    )
    pressure = load * (1 + buried_impact(options, fill_term(bridge))) / (length * width)
    trucks, lane_klf = each("trucks", "n", "Trucks abreast"), each("lane_klf", "w_lane", "Lane load", "kip/ft")
    if lane_klf.value.any():
        lane = lane_klf / LANE_LOAD_WIDTH_FT
        lane = boussinesq_lane_ksf(lane, trucks, fill_term(bridge)) if options.lane_load == "boussinesq" else lane
        lane = lane.named("q", "Lane load at the crown", "ksf", "on the engineer's request")
        pressure = where(lane_klf.value > 0, pressure + lane, pressure)
    span = effective_span_ft(bridge.structure)
    if options.method == "LFR":
        pressure = pressure.named("p", "Live pressure at the crown", "ksf", article)
        thrust = (pressure * span / 2).named("T_LL+IM", "Live thrust", "kip/ft", "Std 12.1.4")
        return CrownLoad(pressure, thrust, groups)
    alone = (trucks.value == 1) & (case.level in DESIGN_LEVELS)
    presence = given(np.where(alone, 1.2, 1.0), "m", "Multiple presence factor", source="LRFD 3.6.1.1.2; MBE 6A.5.12")
    pressure = (presence * pressure).named("p", "Live pressure at the crown", "ksf", "LRFD Eq. 3.6.1.2.6b-7")
    return CrownLoad(pressure, lrfr_thrust_klf(pressure, length, span), groups)


def _groups(bridge: CulvertBridge, profile: Profile, case: LoadCase) -> Iterator[WheelGroup]:
    """Every run is tried, not only the longest: a light axle merged into a heavy group lowers its mean pressure."""
    options = bridge.rating
    two_lanes = options.lanes == 2 and case.level in DESIGN_LEVELS
    lines_ft = fill.WHEEL_LINES_FT[: 4 if two_lanes else 2]
    length_ft = float(patch_length_ft(bridge))
    widths_ft: dict[float, float] = {}
    for loading, train in case.vehicle.trucks:
        lane_klf = loading.lane_klf if options.lane_load != "none" else 0.0
        label, offsets_ft = (
            loading.label if lane_klf else loading.axles_label,
            train.offsets_ft.tolist(),
        )
        runs = list(_runs(offsets_ft, length_ft))
        for first, last in runs if lane_klf else _undominated(runs, train, profile):
            axles_kip = train.axles_kip[first : last + 1]
            tire_in = _tire_width_in(profile, max(axles_kip) / 2)
            if tire_in not in widths_ft:
                widths_ft[tire_in] = float(patch_width_ft(bridge, number(tire_in)))
            axles = f"axle {first + 1}" if first == last else f"axles {first + 1} to {last + 1}"
            for left, right in _runs(lines_ft, widths_ft[tire_in]):
                lines, trucks = right - left + 1, right // 2 - left // 2 + 1
                across = "one wheel line" if lines == 1 else f"{lines} wheel lines{' of two trucks' * (trucks == 2)}"
                yield WheelGroup(
                    description=f"{label}: {axles}, {across}",
                    axles_kip=sum(axles_kip),
                    wheelbase_ft=offsets_ft[last] - offsets_ft[first],
                    tire_width_in=tire_in,
                    lines=lines,
                    track_ft=lines_ft[right] - lines_ft[left],
                    trucks=trucks,
                    lane_klf=lane_klf,
                )
    if _takes_lane_loading(bridge, case):
        # Armendariz and Bowman (2018) set each lane's concentrated load on one wheel's patch, 4 ft from the next.
        for lanes in (1, 2) if two_lanes and length_ft >= TRUCK_GAP_FT else (1,):
            description = f"lane loading as a point load, in {'one lane' if lanes == 1 else 'two lanes'}"
            load_kip, track_ft = 2 * LANE_LOADING_KIP["shear"], TRUCK_GAP_FT * (lanes - 1)
            yield WheelGroup(description, load_kip, 0.0, TIRE_WIDTH_IN, lanes, track_ft, lanes, DESIGN_LANE_KLF)


def _undominated(runs: list[tuple[int, int]], train: AxleTrain, profile: Profile) -> Iterator[tuple[int, int]]:
    """Without a lane load, a run that is no heavier than a shorter one on the same tires gives no more thrust."""
    offsets_ft = train.offsets_ft.tolist()
    heaviest_kip: dict[float, float] = {}
    for first, last in sorted(runs, key=lambda run: round(offsets_ft[run[1]] - offsets_ft[run[0]], 9)):
        axles_kip = train.axles_kip[first : last + 1]
        tire_in = _tire_width_in(profile, max(axles_kip) / 2)
        if sum(axles_kip) > heaviest_kip.get(tire_in, 0.0):
            heaviest_kip[tire_in] = sum(axles_kip)
            yield first, last


def _takes_lane_loading(bridge: CulvertBridge, case: LoadCase) -> bool:
    return bridge.rating.method == "LFR" and bridge.rating.lane_load == "boussinesq" and case.vehicle.name == "HS20"


def _tire_width_in(profile: Profile, wheel_kip: float) -> float:
    pressure_psi = profile.lrfr.tire_pressure_psi
    return TIRE_WIDTH_IN if pressure_psi is None else 1000 * wheel_kip / (pressure_psi * TIRE_LENGTH_IN)


def _runs(positions_ft: Sequence[float], reach_ft: float) -> Iterator[tuple[int, int]]:
    """First and last of every run of neighbours in which no gap is over the reach."""
    joined = [ahead - behind <= reach_ft + fill.TOUCHING_FT for behind, ahead in pairwise(positions_ft)]
    for first in range(len(positions_ft)):
        last = first
        yield first, last
        while last < len(joined) and joined[last]:
            last += 1
            yield first, last
