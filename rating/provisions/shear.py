"""Shear in a concrete member with vertical stirrups, and with thrust."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from analysis.arrays import Flags, Floats
from rating.bridge_file.envelope import Options
from rating.bridge_file.shared import StirrupZone
from rating.checks import Effects
from rating.profiles.schema import Profile
from rating.provisions import concrete
from rating.provisions.concrete import Section
from rating.provisions.factors import with_condition
from rating.working.terms import Term, given, maximum, minimum, sqrt, unconfirmed, where

_SPACING_ALLOWANCE = 1.05  # or a fraction of an inch would halve a rating
_ON_ZONE_END_FT = 1e-6
_NEVER = 1e6


@dataclass(frozen=True, eq=False)
class Stirrups:
    """At each place. Those that are too far apart to count have no area."""

    area_in2: Floats
    spacing_in: Floats
    wide: Flags
    """Counted, though slightly over the greatest spacing."""

    @classmethod
    def at(cls, zones: Sequence[StirrupZone], stations_ft: Floats, depth_in: Floats) -> "Stirrups":
        """Where two zones meet, the weaker counts. Beyond the end of the last there are none."""
        greatest_in = np.minimum(depth_in / 2, 24) + 0 * stations_ft  # Std 8.19.3
        area_in2, spacing_in, start_ft = np.full_like(stations_ft, np.inf), np.ones_like(stations_ft), -np.inf
        for zone in (*zones, StirrupZone(stirrup_area_in2=0, spacing_in=1)):
            end_ft = np.inf if zone.to_ft is None else zone.to_ft
            here = (stations_ft >= start_ft - _ON_ZONE_END_FT) & (stations_ft <= end_ft + _ON_ZONE_END_FT)
            counted_in2 = zone.stirrup_area_in2 * (zone.spacing_in <= _SPACING_ALLOWANCE * greatest_in)
            weaker = here & (counted_in2 / zone.spacing_in < area_in2 / spacing_in)
            area_in2, spacing_in = (
                np.where(weaker, counted_in2, area_in2),
                np.where(weaker, zone.spacing_in, spacing_in),
            )
            start_ft = end_ft
        return cls(area_in2, spacing_in, (area_in2 > 0) & (spacing_in > greatest_in + 1e-9))


def least_shear_depth_in(section: Section) -> Term:
    return maximum(0.9 * section.depth_in, 0.72 * section.height_in).named(
        "d_v", "Effective shear depth", "in.", unconfirmed("LRFD 5.7.2.8")
    )


def thrust_factor(thrust_kip: Term, gross_in2: Term) -> Term:
    """On the concrete's shear. The specification's 2000 and 500 are for pounds."""
    name = ("k_N", "Effect of the thrust on the concrete's shear", "")
    compressed = (1 + thrust_kip / (2 * gross_in2)).named(*name, "Std 8.16.6.2.2")
    stretched = maximum(1 + thrust_kip / (0.5 * gross_in2), 0).named(*name, unconfirmed("Std 8.16.6.2.3"))
    return where(thrust_kip.value >= 0, compressed, stretched)


@dataclass(frozen=True, eq=False)
class Web:
    section: Section
    stirrups: Stirrups
    stirrup_fy_ksi: Term
    options: Options
    profile: Profile

    @cached_property
    def capacity_kip(self) -> Term:
        """With no thrust."""
        return self._factored(self._nominal_kip[0]).named("C", "Capacity", "kip")

    def capacity_with_thrust(self, dead: Effects, live: Effects) -> Term:
        """Effects are shear and thrust, with their true signs. The thrust is that at the rating factor."""
        upward = live[0].value > 0
        dead_kip, live_kip = (where(upward, effects[0], -1 * effects[0]) for effects in (dead, live))

        def meets(slope: Term) -> Term:
            rising = live_kip - slope * live[1]
            return where(rising.value > 0, (self._bare_kip + slope * dead[1] - dead_kip) / rising, _NEVER)

        resistance = standing = self._bare_kip
        if self.options.method == "LFR":
            stretched = maximum(meets(4 * self._slope), (self._factored(0 * self._bare_kip) - dead_kip) / live_kip)
            with np.errstate(invalid="ignore"):
                in_tension = dead[1].value + stretched.value * live[1].value < 0
            multiple = minimum(where(in_tension, stretched, meets(self._slope)), _NEVER).named(
                "r", "Multiple of the live load at which shear meets the resistance"
            )
            resistance = self._at_thrust((dead[1] + multiple * live[1]).named("N_u", "Thrust that acts with it", "kip"))
            standing = self._at_thrust(dead[1])
        stands = (np.abs(dead[0].value) < standing.value) & (live[0].value != 0)
        return where(stands, where(upward, resistance, -1 * resistance), dead[0]).named("C", "Capacity", "kip")

    def usage(self, dead: Effects, live: Floats) -> Floats:
        """One over the rating factor, under the worst combination, to sort the positions of a vehicle by."""
        slopes = [self._slope.value, 4 * self._slope.value] if self.options.method == "LFR" else [0.0]
        usages = []
        for slope, sign in ((slope, sign) for slope in slopes for sign in (1, -1)):
            margin = np.maximum((self._bare_kip.value + slope * dead[1].value - sign * dead[0].value).min(axis=0), 1e-9)
            usages.append(live[0] * (sign / margin) - live[1] * (slope / margin))
        return np.asarray(np.max(usages, axis=0))

    @cached_property
    def _bare_kip(self) -> Term:
        return self._factored(self._nominal_kip[0]).named("V_r0", "Factored resistance with no thrust", "kip")

    @cached_property
    def _gross_in2(self) -> Term:
        return (self.section.width_in * self.section.height_in).named("A_g", "Gross area", "in²")

    @cached_property
    def _slope(self) -> Term:
        gain = concrete.shear_resistance_factor("LFR") * self._nominal_kip[0] / (2 * self._gross_in2)
        return gain.named("m_N", "Resistance gained from each kip of thrust", "", "Std 8.16.6.2.2")

    def _at_thrust(self, thrust_kip: Term) -> Term:
        return self._factored(thrust_factor(thrust_kip, self._gross_in2) * self._nominal_kip[0])

    def _factored(self, concrete_kip: Term) -> Term:
        nominal = where(self.stirrups.area_in2 > 0, concrete_kip + self._nominal_kip[1], concrete_kip)
        resistance = concrete.shear_resistance_factor(self.options.method) * nominal
        return with_condition(resistance, self.options, self.profile, shear=True)

    @cached_property
    def _nominal_kip(self) -> tuple[Term, Term]:
        """Of the concrete, and of the stirrups."""
        section, fy_ksi = self.section, self.stirrup_fy_ksi
        area = given(self.stirrups.area_in2, "A_v", "Stirrups, all legs", "in²")
        spacing = given(self.stirrups.spacing_in, "s", "Spacing of the stirrups", "in.")
        if self.options.method == "LFR":
            depth = section.depth_in
            own = concrete.lfr_concrete_shear_kip(section, depth)
            most, source = 4 * own, unconfirmed("Std 8.16.6.3.2, 8.16.6.3.9")
        else:
            depth = least_shear_depth_in(section)
            least = 0.0316 * sqrt(section.fc_ksi) * section.width_in * spacing / fy_ksi  # LRFD 5.7.2.5
            beta = concrete.shear_factor(section, depth, area.value >= least.value)
            own = concrete.lrfr_concrete_shear_kip(section, depth, beta)
            most, source = 0.25 * section.fc_ksi * section.width_in * depth - own, unconfirmed("LRFD 5.7.3.3")
        return own, minimum(area * fy_ksi * depth / spacing, most).named("V_s", "Shear in the stirrups", "kip", source)
