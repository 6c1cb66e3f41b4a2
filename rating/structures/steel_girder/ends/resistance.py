"""What a girder resists over a bearing: unstiffened by the MassDOT method of 2018, stiffened as a column."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import pi

import numpy as np
from numpy.typing import ArrayLike

from analysis.arrays import Flags, Floats
from rating.structures.steel_girder.end_window import BeamEnd
from rating.structures.steel_girder.materials import E_KSI, Materials, lrfd
from rating.working.terms import Source, Term, given, maximum, number, sqrt, where, within

METHOD = "MassDOT 2018"
_WEB = Source(f"{METHOD}, 7.2.9, as restated by Knickle (2020); LRFD 10th ed., D6.5", confirmed=False)
_COLUMN = Source("LRFD 10th ed., 6.10.11.2.4, with the remaining sizes over the whole height", confirmed=False)
_STRIP_THICKNESSES = 9

UNSTIFFENED = ("web_yielding", "web_crippling")
STIFFENED = ("stiffener_axial", "stiffener_bearing")
BOUND = "web_crippling_bound"


def crippling(thickness_in: Term, flange_in: Term, fy_ksi: Term, reach: Term, share: Term) -> Term:
    """Knickle's Eq. 5.6. `share` is 0.8 or 0.4, and `reach` is the multiplier of the thicknesses' ratio."""
    return (
        share
        * thickness_in**2
        * (1 + reach * (thickness_in / flange_in) ** 1.5)
        * sqrt(E_KSI * fy_ksi * flange_in / thickness_in)
    )


def column(squash_kip: Term, elastic_kip: Term) -> Term:
    """LRFD 6.9.4.1.1."""
    inelastic = number(0.658) ** (squash_kip / elastic_kip) * squash_kip
    return where(
        squash_kip.value > 0, where(elastic_kip.value >= 0.44 * squash_kip.value, inelastic, 0.877 * elastic_kip), 0.0
    )


def slender_stiffener(end: BeamEnd, materials: Materials) -> bool:
    """LRFD 6.10.11.2.2, after loss."""
    if end.stiffener_in is None:
        return False
    width_in, thickness_in = end.stiffener_in
    return bool(width_in > 0.48 * thickness_in * (float(E_KSI) / materials.yield_ksi(end.section)[1]) ** 0.5)


def limit_states(end: BeamEnd, materials: Materials) -> tuple[str, ...]:
    """A stiffener that is slender or loose may not act, so such an end is checked both ways."""
    doubtful = slender_stiffener(end, materials) or bool(end.loss and end.loss.stiffener_loose)
    found = (*STIFFENED * (end.stiffener_in is not None), *UNSTIFFENED * (end.stiffener_in is None or doubtful))
    if UNSTIFFENED[1] in found and end.flange_thickness_in < end.section.bottom_flange_in[1]:
        ends = Ends([end], materials)
        if float(ends.web_crippling_bound) < float(ends.web_crippling) * (1 - 1e-9):
            return *found, BOUND
    return found


@dataclass(frozen=True, eq=False)
class Ends:
    """Terms over some ends. Each resistance is factored, and is named as its limit state."""

    ends: Sequence[BeamEnd]
    materials: Materials
    trial_in: Floats | None = None
    """Thicknesses of the web to try on one end, in place of its own."""

    def _each(self, value: Callable[[BeamEnd], ArrayLike]) -> Floats:
        return np.array([value(end) for end in self.ends], dtype=float)

    @cached_property
    def _fy_ksi(self) -> Term:
        return given(
            self._each(lambda end: self.materials.yield_ksi(end.section)[1]), "F_yw", "Yield strength of the web", "ksi"
        )

    @cached_property
    def _bearing_in(self) -> Term:
        return given(self._each(lambda end: end.bearing.length_in), "N", "Length of the bearing", "in.")

    @cached_property
    def window_in(self) -> Term:
        fillet_in = given(
            self._each(lambda end: end.section.k_in), "k", "Flange's face to the toe of the fillet", "in."
        )
        spread = where(self._each(lambda end: end.spreads_both_ways) > 0, 5.0, 2.5)
        return (self._bearing_in + spread * fillet_in).named("L_c", "Length of the window", "in.", _WEB)

    @cached_property
    def holed_in(self) -> Term:
        return given(self._each(lambda end: end.holed_in(*end.window_in)), "H", "Length of holes in the window", "in.")

    @cached_property
    def thickness_in(self) -> Term:
        values_in = self._each(lambda end: end.web_thickness_in or 0.0) if self.trial_in is None else self.trial_in
        return given(values_in, "t_w", "Mean thickness of the steel left in the window", "in.")

    @cached_property
    def average_in(self) -> Term:
        average_in = self.thickness_in * (self.window_in - self.holed_in) / self.window_in
        return where(average_in.value > 1e-9, average_in, 0.0).named(
            "t_ave", "Average thickness, with holes", "in.", _WEB
        )

    @cached_property
    def flange_in(self) -> Term:
        return given(self._each(lambda end: end.flange_thickness_in), "t_f", "Thickness of the flange left", "in.")

    @cached_property
    def far_from_end(self) -> Flags:
        return self._each(lambda end: end.at_pier or end.centre_in >= end.section.depth_in / 2) > 0

    @cached_property
    def long_bearing(self) -> Flags:
        return ~self.far_from_end & (self._bearing_in.value > 0.2 * self._depth_in.value)

    @cached_property
    def _depth_in(self) -> Term:
        return given(self._each(lambda end: end.section.depth_in), "d", "Depth of the girder", "in.")

    @cached_property
    def _reach(self) -> Term:
        sound_in = maximum(self._bearing_in - self.holed_in, 0).named(
            "N_e", "Bearing length without holes", "in.", _WEB
        )
        return where(self.long_bearing, 4 * sound_in / self._depth_in - 0.2, 3 * sound_in / self._depth_in)

    @property
    def web_yielding(self) -> Term:
        nominal_kip = (self._fy_ksi * self.average_in * self.window_in).named("R_n", "Web yielding", "kip", _WEB)
        return given(1.0, "φ", "Resistance factor") * nominal_kip

    @property
    def web_crippling(self) -> Term:
        return self._crippling(self.flange_in)

    @property
    def web_crippling_bound(self) -> Term:
        """The formula rises again as the flange grows very thin. Its least lies where the bracket is 1.5."""
        built_in = given(self._each(lambda end: end.section.bottom_flange_in[1]), "t_f0", "Flange as built", "in.")
        flange_in = within(self.average_in * maximum(2 * self._reach, 0) ** (2 / 3), self.flange_in, built_in)
        label = "The flange, from what is left to as built, that gives the least"
        return self._crippling(flange_in.named("t_f*", label, "in.", "Spanrate's rule"))

    def _crippling(self, flange_in: Term) -> Term:
        nominal_kip = crippling(
            self.average_in, flange_in, self._fy_ksi, self._reach, where(self.far_from_end, 0.8, 0.4)
        )
        nominal_kip = where(nominal_kip.value > 0, nominal_kip, 0.0).beside(self.average_in)
        return given(0.8, "φ", "Resistance factor") * nominal_kip.named("R_n", "Web crippling", "kip", _WEB)

    @cached_property
    def _stiffeners(self) -> tuple[Term, Term, Term]:
        width_in, thickness_in = self._each(lambda end: end.stiffener_in or (0, 0)).T
        return (
            given(self._each(lambda end: len(end.bearing.stiffener_offsets_in)), "p", "Pairs of stiffeners"),
            given(width_in, "b", "Width left of each plate", "in."),
            given(thickness_in, "t_p", "Thickness left of each plate", "in."),
        )

    @property
    def stiffener_axial(self) -> Term:
        (pairs, width_in, plate_in), web_in = self._stiffeners, self.thickness_in
        ends = list(self.ends) * (len(web_in.value) // len(self.ends))
        label = "Strip of web within 9 t_w of the stiffeners, without holes"
        strip_in = given(list(map(_strip_in, ends, web_in.value.tolist())), "L_s", label, "in.", _COLUMN)
        area_in2 = (2 * pairs * width_in * plate_in + strip_in * web_in).named("A", "Area of the column", "in²")
        inertia_in4 = pairs * plate_in * ((2 * width_in + web_in) ** 3 - web_in**3) / 12 + strip_in * web_in**3 / 12
        depth_in = given(self._each(lambda end: end.section.web_depth_in), "D", "Depth of the web", "in.")
        elastic_kip = (
            pi**2 * E_KSI * inertia_in4.named("I", "Its inertia about the web", "in⁴") / (0.75 * depth_in) ** 2
        )
        nominal_kip = column(
            (self._fy_ksi * area_in2).named("P_o", "Its yield load", "kip"),
            elastic_kip.named("P_e", "Its elastic buckling load", "kip", lrfd("6.9.4.1.2")),
        )
        return given(0.95, "φ", "Resistance factor") * nominal_kip.named(
            "P_n", "Axial resistance", "kip", lrfd("6.9.4.1.1")
        )

    @property
    def stiffener_bearing(self) -> Term:
        pairs, width_in, plate_in = self._stiffeners
        clip_in = given(
            self._each(lambda end: end.bearing.stiffener_clip_in), "c", "Width clipped at the corner", "in."
        )
        nominal_kip = 1.4 * self._fy_ksi * 2 * pairs * plate_in * maximum(width_in - clip_in, 0)
        nominal_kip = nominal_kip.named("R_n", "Bearing on the stiffeners' feet", "kip", lrfd("6.10.11.2.3"))
        return given(1.0, "φ", "Resistance factor") * nominal_kip


def _strip_in(end: BeamEnd, web_in: float) -> float:
    offsets_in, reach_in = end.bearing.stiffener_offsets_in, _STRIP_THICKNESSES * web_in
    start_in, end_in = end.centre_in + min(offsets_in) - reach_in, end.centre_in + max(offsets_in) + reach_in
    start_in = start_in if end.at_pier else max(start_in, 0.0)
    return end_in - start_in - end.holed_in(start_in, end_in)
