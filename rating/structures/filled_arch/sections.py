"""The one-foot section at each station of a ring, and its resistance."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from analysis.arrays import Flags, Floats, Indices
from rating.bridge_file.problems import Problem, refuse_if_any
from rating.bridge_file.shared import Ranged
from rating.diagrams import Diagrams
from rating.profiles.schema import Profile
from rating.provisions import concrete
from rating.provisions.concrete import Section
from rating.provisions.factors import with_condition
from rating.provisions.interaction import Column, Layer
from rating.provisions.materials import concrete_strengths
from rating.provisions.shear import least_shear_depth_in
from rating.remaining import below_remaining_top_in, remaining_height_in, remaining_steel_in2
from rating.structures.filled_arch.ring import MEMBERS, Ring
from rating.structures.filled_arch.schema import Face, FilledArchBridge, RingBars
from rating.working.terms import Term, given, maximum, minimum, number, unconfirmed, where

_PAST_FT = 1e-6
_SEARCHED_PER_MEMBER = 64


class RingSections:
    """At each node of the ring, wherever its section changes, and at any further positions. The extrados is the top."""

    def __init__(self, bridge: FilledArchBridge, profile: Profile, ring: Ring, further: Floats) -> None:
        self.bridge, self.profile, self.ring, self.arch = bridge, profile, ring, bridge.structure
        self.fc, self.fy = concrete_strengths(self.arch.fc_ksi, self.arch.fy_ksi, profile, bridge.year_built)
        nodes = np.arange(len(ring.stations_ft))
        edges = np.interp(list(self._edges_ft()), ring.stations_ft, nodes).round(12)
        self._regular, self._further = np.union1d(nodes, edges), further
        self.positions: Floats = np.union1d(self._regular, further)
        self.stations_ft, self.thickness_in = self.at_stations(ring.stations_ft), self.at_stations(ring.thickness_in)
        self._built_in = given(self.thickness_in, "h", "Thickness of the ring", "in.")
        self._lost_in = {face: self._lost(face, "concrete_loss_in") for face in ("intrados", "extrados")}
        refuse_if_any(self._problems())

    @classmethod
    def of(cls, bridge: FilledArchBridge, profile: Profile) -> "RingSections":
        """With the first sections that are rated in shear, since the next node can rate a third higher."""
        ring = Ring.of(bridge.structure)
        fine = cls(bridge, profile, ring, np.linspace(0, MEMBERS, MEMBERS * _SEARCHED_PER_MEMBER + 1))
        rated = fine.rated_in_shear
        return cls(bridge, profile, ring, fine.positions[rated & ~(np.roll(rated, 1) & np.roll(rated, -1))])

    def at_stations(self, at_nodes: Floats) -> Floats:
        """Along the last axis. A station's position counts the members to its left."""
        before = np.minimum(self.positions.astype(np.intp), at_nodes.shape[-1] - 2)
        share = self.positions - before
        return np.asarray(at_nodes.take(before, axis=-1) * (1 - share) + at_nodes.take(before + 1, axis=-1) * share)

    @cached_property
    def column(self) -> Column:
        layers = [self._layer(ordinal, bars) for ordinal, bars in enumerate(self.arch.bars, 1)]
        height = remaining_height_in(self._built_in, self._lost_in["intrados"] + self._lost_in["extrados"])
        axis = below_remaining_top_in(self._built_in / 2, self._lost_in["extrados"])
        return Column(given(12, "b_s", "Strip width", "in."), height, axis, layers, self.fc.term, self.fy.term, "/ft")

    @cached_property
    def diagrams(self) -> Diagrams:
        return Diagrams(self.column, self.bridge.rating, self.profile)

    @property
    def has_exposed_bars(self) -> bool:
        return any((self._exposed(bars) & self._within(bars)).any() for bars in self.arch.bars)

    def has_bars(self, face: Face) -> Flags:
        pairs = zip(self.arch.bars, self.column.layers, strict=True)
        present = (layer.area_in2.value > 0 for bars, layer in pairs if bars.face == face)
        return np.asarray(np.any([np.zeros(len(self.stations_ft), dtype=bool), *present], axis=0))

    @cached_property
    def shear_depth_in(self) -> Term:
        """To the farthest bars: from the worse face, or with bars on one face only from the other."""
        column, inner, outer = self.column, self.has_bars("intrados"), self.has_bars("extrados")
        depths = [
            given(column.farthest_bars_in(top).value, f"d_{face}", f"Depth of the farthest bars from the {face}", "in.")
            for top, face in ((True, "extrados"), (False, "intrados"))
        ]
        one_face = where(inner | outer, maximum(*depths), 0.72 * column.height_in)
        return where(inner & outer, minimum(*depths), one_face).named("d", "Depth for shear", "in.")

    @cached_property
    def rated_in_shear(self) -> Flags:
        """No nearer to a support than the depth for shear."""
        along_ft = self.at_stations(np.cumsum([0, *np.hypot(*np.diff(self.ring.axis_ft, axis=0).T)]))
        return np.asarray(np.minimum(along_ft, along_ft[-1] - along_ft) >= self.shear_depth_in.value / 12)

    @cached_property
    def shear_members(self) -> dict[str, Indices]:
        """The sections at that depth lie between nodes, and have a row of their own."""
        members = {"ring": self._regular, "ring_beside_support": self._further}
        return {name: np.searchsorted(self.positions, positions) for name, positions in members.items()}

    @cached_property
    def shear_capacity_kip(self) -> Term:
        """Stirrups and the help of thrust are ignored."""
        column, options, depth = self.column, self.bridge.rating, self.shear_depth_in
        section = Section(column.width_in, column.height_in, number(0.0), depth, column.fc_ksi, column.fy_ksi)
        if options.method == "LFR":
            resistance = concrete.lfr_shear_resistance_kip(section, depth)
        else:
            factor = given(0.85, "φ", "Resistance factor, shear", source=unconfirmed("LRFD Table 12.5.5-1"))
            beta = given(2, "β", "Concrete shear factor", source=unconfirmed("LRFD 5.7.3.4.1"))
            resistance = factor * concrete.lrfr_concrete_shear_kip(section, least_shear_depth_in(section), beta)
        return with_condition(resistance, options, self.profile, shear=True).named("C", "Capacity", "kip/ft")

    def _layer(self, ordinal: int, bars: RingBars) -> Layer:
        name = f"Layer {ordinal}, {bars.face}"
        area = (number(bars.area_in2) * 12 / bars.spacing_in).named(
            f"A_s{ordinal}", f"{name}: bar area × 12 / spacing", "in²/ft"
        )
        area = remaining_steel_in2(area, self._lost(bars.face, "bar_area_loss_pct"), self._exposed(bars))
        inset = given(bars.inset_in, f"e_{ordinal}", f"{name}: cover and half a bar", "in.")
        below_top = inset if bars.face == "extrados" else self._built_in - inset
        return Layer(
            name, where(self._within(bars), area, 0.0), below_remaining_top_in(below_top, self._lost_in["extrados"])
        )

    def _within(self, ranged: Ranged) -> Flags:
        return ranged.covers(self.stations_ft, self.arch.span_ft)

    def _exposed(self, bars: RingBars) -> Flags:
        """From their own face, or right through from the other."""
        from_behind_in = self._lost_in["extrados" if bars.face == "intrados" else "intrados"]
        return (self._lost_in[bars.face] >= bars.inset_in) | (from_behind_in >= self.thickness_in - bars.inset_in)

    def _lost(self, face: str, amount: str) -> Floats:
        """Where entries overlap, the worst counts."""
        each = (self._within(loss) * getattr(loss, amount) for loss in self.bridge.section_loss if loss.face == face)
        return np.asarray(np.max([np.zeros_like(self.stations_ft), *each], axis=0))

    def _edges_ft(self) -> Iterator[float]:
        """Where the ring is weakest beside each change of section: at the ends of a loss, and just past a bar's."""
        for loss in self.bridge.section_loss:
            yield from loss.ends_ft(self.arch.span_ft)
        for bars in self.arch.bars:
            start_ft, end_ft = bars.ends_ft(self.arch.span_ft)
            yield from (start_ft - _PAST_FT, end_ft + _PAST_FT)

    def _problems(self) -> Iterator[Problem]:
        thickness_in, stations_ft = self.thickness_in, self.stations_ft
        for position, bars in enumerate(self.arch.bars):
            if (outside := self._within(bars) & (bars.inset_in + bars.diameter_in / 2 >= thickness_in)).any():
                thin = f"the ring, which is {thickness_in[outside].min():.3g} in. thick"
                yield Problem(("structure", "bars", position, "clear_cover_in"), f"Puts the bars outside {thin}.")
        gone = self._lost_in["intrados"] + self._lost_in["extrados"] >= thickness_in
        for position, loss in enumerate(self.bridge.section_loss):
            if loss.concrete_loss_in and (here := gone & self._within(loss)).any():
                key = ("section_loss", position, "concrete_loss_in")
                yield Problem(
                    key, f"Leaves no ring at {stations_ft[here][0]:.2f} ft. Check the loss and the thickness."
                )
