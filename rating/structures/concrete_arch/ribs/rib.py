"""A rib's nodes and sections. Its places are both ends of every element, since thrust and shear jump at a frame."""

from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

import numpy as np

from analysis.arrays import Flags, Floats, Indices
from analysis.frame import Frame, Response
from rating.bridge_file.problems import InputError, Problem
from rating.diagrams import Diagrams
from rating.provisions.concrete import Section
from rating.provisions.interaction import Column, Layer
from rating.provisions.shear import Stirrups, Web
from rating.remaining import below_remaining_top_in, remaining_height_in, remaining_steel_in2
from rating.structures.concrete_arch.fit import ROUNDING_FT
from rating.structures.concrete_arch.floor.deck import Deck
from rating.structures.concrete_arch.materials import Materials
from rating.structures.concrete_arch.members import Station
from rating.structures.concrete_arch.schema import RibLoss
from rating.working.terms import Term, given, maximum, where

_LONGEST_ELEMENT_FT, _FEWEST_ELEMENTS = 1.0, 40
_BESIDE_STATION_FT = 0.05
_FACES = ("top", "bottom")


class Rib:
    def __init__(self, materials: Materials, deck: Deck) -> None:
        self.materials, self.deck, self.arch = materials, deck, materials.arch
        self._stations = self.arch.in_order(self.arch.rib.stations)
        x_ft = self._nodes_x_ft()
        self.nodes_ft = np.column_stack([x_ft, deck.axis.height_ft(x_ft)])
        self.place_nodes = np.repeat(np.arange(len(x_ft)), 2)[1:-1]
        self.places_ft = x_ft[self.place_nodes]
        self.frame_nodes = self.nodes_at([placed.frame.x_ft for placed in deck.frames])
        self.middles_ft = (x_ft[:-1] + x_ft[1:]) / 2
        self.arc_ft = np.hypot(*np.diff(self.nodes_ft, axis=0).T)

    def nodes_at(self, x_ft: list[float]) -> Indices:
        return np.asarray(np.abs(self.nodes_ft[:, :1] - x_ft).argmin(axis=0))

    def places_at(self, x_ft: list[float]) -> Indices:
        return np.flatnonzero(np.isin(self.place_nodes, self.nodes_at(x_ft)))

    def springing_side(self, node: int) -> int:
        """The place beside a node that is further from the crown."""
        places = np.flatnonzero(self.place_nodes == node)
        return int(places[0] if self.nodes_ft[node, 0] < 0 else places[-1])

    def depth_in(self, x_ft: Floats) -> Floats:
        """As built."""
        return self._along(x_ft, "depth_in")

    @cached_property
    def named_places(self) -> dict[str, Indices]:
        half_ft, named = self.arch.half_span_ft, {"crown": [0.0]}
        for placed in sorted(self.deck.frames, key=lambda placed: abs(placed.frame.x_ft) * self.arch.symmetric):
            named.setdefault(placed.frame.name, []).append(placed.frame.x_ft)
        named |= {"left_springing": [-half_ft], "right_springing": [half_ft]}
        return {f"rib_at_{name}": self.places_at(x_ft) for name, x_ft in named.items()}

    @cached_property
    def hinge_places(self) -> Indices:
        half_ft = self.arch.half_span_ft
        hinges_ft = {"fixed": [], "pinned": [-half_ft, half_ft], "three_hinged": [-half_ft, 0.0, half_ft]}
        return self.places_at(hinges_ft[self.arch.supports])

    def name_place(self, place: int) -> str:
        x_ft, toward_right = self.places_ft[place] + 0.0, place % 2 == 0
        if self.place_nodes[place] not in self.frame_nodes:
            return f"x = {x_ft:.2f} ft"
        side = ("left", "right")[toward_right] if x_ft == 0 else ("crown", "springing")[toward_right == bool(x_ft > 0)]
        return f"x = {x_ft:.2f} ft, {side} side"

    def frame(self, modulus_ksi: float, inertia_factor: float = 1.0) -> Frame:
        depth_in, width_in = self.depth_in(self.middles_ft), self.arch.rib.width_in
        return Frame(
            self.nodes_ft,
            modulus_ksi * width_in * depth_in,
            modulus_ksi * inertia_factor * width_in * depth_in**3 / 12 / 144,
            fixed_ends=self.arch.supports == "fixed",
            hinge=int(self.nodes_at([0.0])[0]) if self.arch.supports == "three_hinged" else None,
        )

    @cached_property
    def weights_kip(self) -> Floats:
        """Of each element."""
        area_ft2 = self.arch.rib.width_in * self.depth_in(self.middles_ft) / 144
        return np.asarray(self.arch.concrete_unit_weight_kcf * area_ft2 * self.arc_ft)

    @cached_property
    def tangents(self) -> Floats:
        """Shape (places, 2). A chord is off the axis by enough for thrust to show as false shear."""
        angle = np.arctan(self.deck.axis.slope(self.places_ft))
        return np.column_stack([np.cos(angle), np.sin(angle)])

    def forces(self, response: Response) -> Floats:
        """Shape (3, cases, places): moment, thrust and shear."""
        return response.resolved(self.tangents.reshape(-1, 2, 2)).reshape(3, -1, len(self.places_ft))

    @cached_property
    def diagrams(self) -> Diagrams:
        built, layers = self._built_in, []
        for face in _FACES:
            inset, label = self._inset_in(face), face.capitalize()
            steel = given(self._between_stations(f"{face}_steel_in2", np.minimum), f"A_{face}", f"{label} steel", "in²")
            steel = remaining_steel_in2(steel, self._lost(face, "bar_area_loss_pct"), self._exposed(face))
            below_top = below_remaining_top_in(inset if face == "top" else built - inset, self._concrete_lost_in("top"))
            layers.append(Layer(f"{label} bars", steel, below_top))
        axis = below_remaining_top_in(built / 2, self._concrete_lost_in("top"))
        column = Column(self._width_in, self._height_in, axis, layers, self._fc_ksi, self.materials.fy_ksi)
        return Diagrams(column, self.materials.options, self.materials.profile)

    @cached_property
    def web(self) -> Web:
        materials = self.materials
        inset = maximum(*(self._inset_in(face) for face in _FACES))
        depth = maximum(self._height_in - inset, self._height_in / 2).named("d", "Depth to the tension bars", "in.")
        steel = self.diagrams.column.layers[1].area_in2
        section = Section(self._width_in, self._height_in, steel, depth, self._fc_ksi, materials.fy_ksi, per="")
        zones_ft = np.abs(self.places_ft) if self.arch.symmetric else self.places_ft
        stirrups = Stirrups.at(self.arch.rib.stirrups, zones_ft, depth.value)
        return Web(section, stirrups, materials.stirrup_fy_ksi, materials.options, materials.profile)

    @property
    def has_exposed_bars(self) -> bool:
        return any(self._exposed(face).any() for face in _FACES)

    def _exposed(self, face: str) -> Flags:
        return self._concrete_lost_in(face) >= self._inset_in(face).value

    @cached_property
    def _width_in(self) -> Term:
        return given(self.arch.rib.width_in, "b", "Width of the rib", "in.")

    @cached_property
    def _built_in(self) -> Term:
        return given(self.depth_in(self.places_ft), "h", "Depth of the rib", "in.")

    @cached_property
    def _height_in(self) -> Term:
        lost_in = self._concrete_lost_in("top") + self._concrete_lost_in("bottom")
        if (gone := lost_in >= self._built_in.value).any():
            place = int(gone.argmax())
            position = next(
                at for at, loss in enumerate(self._losses) if loss.concrete_loss_in and self._covers(loss)[place]
            )
            key = ("section_loss", position, "concrete_loss_in")
            raise InputError([Problem(key, f"Leaves no rib at x = {self.places_ft[place]:.2f} ft. Check the loss.")])
        return remaining_height_in(self._built_in, lost_in)

    @cached_property
    def _fc_ksi(self) -> Term:
        lower_ksi = np.full_like(self.places_ft, np.inf)
        for loss in self._losses:
            lower_ksi = np.where(self._covers(loss), np.minimum(lower_ksi, loss.fc_ksi or np.inf), lower_ksi)
        own = self.materials.fc_ksi
        lower = given(np.minimum(lower_ksi, own.value), "f′_c", "Concrete strength, as inspected", "ksi")
        return where(lower_ksi < own.value, lower, own)

    @property
    def _losses(self) -> tuple[RibLoss, ...]:
        return self.materials.bridge.section_loss

    def _inset_in(self, face: str) -> Term:
        return given(
            self._between_stations(f"{face}_inset_in", np.maximum), f"e_{face}", f"Inset of the {face} bars", "in."
        )

    def _concrete_lost_in(self, face: str) -> Floats:
        return self._lost(face, "concrete_loss_in")

    def _lost(self, face: str, amount: str) -> Floats:
        """Where entries overlap, the worst counts."""
        each = (self._covers(loss) * getattr(loss, amount) for loss in self._losses if loss.face == face)
        return np.asarray(np.max([np.zeros_like(self.places_ft), *each], axis=0))

    def _covers(self, loss: RibLoss) -> Flags:
        first, last = self.nodes_at(list(self.arch.range_ft(loss.from_ft, loss.to_ft)))
        return np.asarray((self.place_nodes >= first) & (self.place_nodes <= last))

    def _along(self, x_ft: Floats, key: str) -> Floats:
        stations = self._stations
        return np.asarray(np.interp(x_ft, [each.x_ft for each in stations], [getattr(each, key) for each in stations]))

    def _between_stations(self, key: str, worse: np.ufunc) -> Floats:
        """At each place: a station's own value, and between two stations the worse of theirs."""
        nodes = self.nodes_at([station.x_ft for station in self._stations])
        values = np.array([getattr(station, key) for station in self._stations])
        behind = np.maximum(np.searchsorted(nodes, self.place_nodes, side="right") - 1, 0)
        ahead = np.minimum(np.searchsorted(nodes, self.place_nodes), len(nodes) - 1)
        return np.asarray(worse(values[behind], values[ahead]))

    def _nodes_x_ft(self) -> Floats:
        half_ft, kept_ft = self.arch.half_span_ft, list[float]()
        for x_ft in self._wanted_x_ft():
            if abs(x_ft) <= half_ft and all(abs(x_ft - other) > ROUNDING_FT for other in kept_ft):
                kept_ft.append(x_ft)
        longest_ft = min(_LONGEST_ELEMENT_FT, self.arch.span_ft / _FEWEST_ELEMENTS)
        runs = (
            np.linspace(start, end, int(np.ceil((end - start) / longest_ft - 1e-9)), endpoint=False)
            for start, end in pairwise(sorted(kept_ft))
        )
        return np.concatenate([*runs, [half_ft]])

    def _wanted_x_ft(self) -> Iterator[float]:
        """Of two that nearly coincide, the earlier stands."""
        arch, half_ft = self.arch, self.arch.half_span_ft
        yield from (-half_ft, half_ft, 0.0)
        yield from (placed.frame.x_ft for placed in self.deck.frames)
        yield from (station.x_ft for station in self._stations)
        zone_ends_ft = (zone.to_ft for zone in arch.rib.stirrups if zone.to_ft is not None)
        for x_ft in (*(x_ft for load in arch.rib.dead_loads for x_ft in load.at_ft), *zone_ends_ft):
            yield from arch.with_twin(x_ft)
        yield from (x_ft for loss in self._losses for x_ft in arch.range_ft(loss.from_ft, loss.to_ft))
        yield from (-half_ft / 2, half_ft / 2)
        # A station's own bars count at it alone, and under a frame the moment is nearly as great just beside it.
        for left, right in pairwise(self._stations):
            for own, other, side in ((left, right, 1), (right, left, -1)):
                if _is_stronger(own, other):
                    yield own.x_ft + side * _BESIDE_STATION_FT


def _is_stronger(own: Station, other: Station) -> bool:
    """In the bars of either face."""
    more_steel = own.top_steel_in2 > other.top_steel_in2 or own.bottom_steel_in2 > other.bottom_steel_in2
    return more_steel or own.top_inset_in < other.top_inset_in or own.bottom_inset_in < other.bottom_inset_in
