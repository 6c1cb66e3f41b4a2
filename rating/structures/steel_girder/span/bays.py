"""The unbraced lengths of a compression flange, and what the moments and sections within each do to its buckling."""

from collections.abc import Callable
from functools import cached_property
from typing import TypeAlias

import numpy as np

from analysis.arrays import Flags, Floats, Indices
from rating.records.result import Method
from rating.structures.steel_girder.materials import lrfd, std
from rating.structures.steel_girder.span.bending import Bending
from rating.structures.steel_girder.span.lfr_flexure import LfrFlexure
from rating.structures.steel_girder.span.lrfr_flexure import LrfrFlexure
from rating.structures.steel_girder.span.places import Places
from rating.working.terms import Term, given, maximum, minimum, number, where

Flexure: TypeAlias = LrfrFlexure | LfrFlexure

_NO_MOMENT_KIP_FT = 1e-6
_GRADIENT = "Moment gradient factor"
UNIFORM = given(1.0, "C_b", _GRADIENT)


def lrfr_gradient(greatest: Term, quarter: Term, middle: Term, three_quarter: Term) -> Term:
    return maximum(12.5 * greatest / (2.5 * greatest + 3 * quarter + 4 * middle + 3 * three_quarter), 1)


def lfr_gradient(smaller_end: Term, larger_end: Term) -> Term:
    ratio = smaller_end / larger_end
    return minimum(1.75 - 1.05 * ratio + 0.3 * ratio**2, 2.3)


class Bays:
    """Arrays are over places, each with the values of the bay that holds it."""

    def __init__(self, places: Places, braces_ft: Floats) -> None:
        self._places, self._bay = places, places.between(braces_ft)
        self.length_in = given(12 * np.diff(braces_ft)[self._bay], "L_b", "Unbraced length", "in.")
        shares = np.array([1e-9, 0.25, 0.5, 0.75, 1 - 1e-9])[:, None]
        self._five_points = places.nearest(braces_ft[:-1] + shares * np.diff(braces_ft))[:, self._bay]
        self._on_brace = places.on_station & np.isin(places.stations_ft, braces_ft)

    @cached_property
    def _sections_within(self) -> Indices:
        """Shape (sections, places): a place of each section in the bay, the first repeated where there are fewer."""
        found: list[dict[int, int]] = [{} for _ in range(self._bay.max() + 1)]
        for place in np.flatnonzero(~self._on_brace).tolist():
            found[self._bay[place]].setdefault(self._places.plates.kinds[place], place)
        most = max(map(len, found))
        return np.array([([*each.values()] * most)[:most] for each in found]).T[:, self._bay]

    @cached_property
    def stepped(self) -> Flags:
        return np.asarray((self._sections_within != self._sections_within[0]).any(axis=0))

    def gradient(self, envelope_kip_ft: Floats, method: Method) -> tuple[Term, Term]:
        """Cb, and the smaller end moment, from the factored envelope in the sense that is rated."""
        five = envelope_kip_ft[self._five_points]
        smaller = given(five[[0, 4]].min(axis=0), "M_1", "Smaller moment at the braces", "kip-ft")
        if method == "LFR":
            larger = given(five[[0, 4]].max(axis=0), "M_2", "Larger moment at the braces", "kip-ft")
            usable = (larger.value > _NO_MOMENT_KIP_FT) & (five[1:4].max(axis=0) < larger.value * (1 - 1e-9))
            return where(usable, lfr_gradient(smaller, larger), 1.0).named(
                "C_b", _GRADIENT, "", std("10.48.4.1")
            ), smaller
        names = {"max": "Greatest moment", "A": "At the quarter point", "B": "At mid-length", "C": "At three quarters"}
        moments = (
            given(values, f"M_{symbol}", f"{name} of the unbraced length", "kip-ft")
            for (symbol, name), values in zip(names.items(), (five.max(axis=0), *five[1:4]), strict=True)
        )
        usable = (five.min(axis=0) > -_NO_MOMENT_KIP_FT) & (five.max(axis=0) > _NO_MOMENT_KIP_FT)
        return where(usable, lrfr_gradient(*moments), 1.0).named("C_b", _GRADIENT, "", lrfd("6.10.8.2.3")), smaller

    def stepped_buckling(self, section: Bending, flexure_of: Callable[[Bending], Flexure], yield_moment: Term) -> Term:
        """Where the section changes within a bay: under uniform moment, in the ratio of its weakest section."""
        each = flexure_of(section[self._sections_within])
        ratios = each.buckling(number(1.0)).value / np.maximum(each.yield_moment.value, _NO_MOMENT_KIP_FT)
        label = "Least M_LTB / M_yc, with C_b = 1, of the sections in the unbraced length"
        ratio = given(np.maximum(ratios.min(axis=0), 0), "ρ_LTB", label, source="Spanrate's rule")
        moment = (ratio * yield_moment).beside(self.length_in)
        return moment.named("M_LTB", "Moment at lateral-torsional buckling", "kip-ft")
