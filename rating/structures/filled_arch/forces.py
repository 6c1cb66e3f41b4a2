"""A ring on one kind of support under one depth of fill: its permanent effects, and its influence lines."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from analysis.arrays import Floats
from analysis.frame import SHEAR, Frame
from analysis.soil import Soil
from analysis.soil_mesh import MeshError, SoilMesh
from analysis.straight_lines import StraightLines
from rating.bridge_file.problems import InputError, problem
from rating.provisions.concrete import modulus_ksi
from rating.structures.filled_arch.schema import Fixity
from rating.structures.filled_arch.sections import RingSections
from rating.structures.filled_arch.wheels import RingSweep, Wheels

_SOIL_SPANS = 2  # beyond each end of the ring
_ELEMENT_MEMBERS = 1.5


@dataclass(frozen=True, eq=False)
class LoadedRing:
    """Effects are moment, thrust and shear at each station, on one foot of barrel."""

    sections: RingSections
    fixity: Fixity
    wheels: Wheels

    @property
    def name(self) -> str:
        return self.fixity + f", under {self.wheels.depth_ft:g} ft" * (len(self.sections.arch.fills_ft) > 1)

    @cached_property
    def frame(self) -> Frame:
        sections = self.sections
        modulus_ksf = 144 * modulus_ksi(float(sections.fc.term), sections.arch.concrete_unit_weight_kcf)
        thickness_ft = _midway(sections.ring.thickness_in) / 12
        axial_kip = modulus_ksf * thickness_ft
        return Frame(sections.ring.axis_ft, axial_kip, axial_kip * thickness_ft**2 / 12, self.fixity == "fixed")

    @cached_property
    def permanent(self) -> dict[str, Floats]:
        """Unfactored, with the greatest side pressure. Pressures act on the projections of the members."""
        arch, ring = self.sections.arch, self.sections.ring
        run_ft, climb_ft = np.diff(self.frame.nodes_ft, axis=0).T
        road_ft = arch.rise_ft + arch.crown_thickness_in / 12 + self.wheels.depth_ft
        earth_ksf = arch.soil.unit_weight_kcf * (road_ft - arch.surfacing_ft - _midway(ring.extrados_ft[:, 1]))
        if earth_ksf.min() < 0:
            raise InputError([problem("structure.springing_thickness_in", "The ring would rise through the road.")])
        surfacing_ksf: dict[str, float] = {}
        for layer in arch.surfacing:
            surfacing_ksf[layer.load_kind] = surfacing_ksf.get(layer.load_kind, 0.0) + layer.weight_ksf
        downward_kip = {
            "DC": arch.concrete_unit_weight_kcf * _midway(ring.thickness_in) / 12 * self.frame.lengths_ft,
            **{kind: pressure_ksf * run_ft for kind, pressure_ksf in surfacing_ksf.items()},
            "EV": earth_ksf * run_ft,
        }
        at_rest = arch.soil.fluid_weights_kcf[1] / arch.soil.unit_weight_kcf
        loads_kip = {kind: np.outer(each, [0, -1]) for kind, each in downward_kip.items()}
        loads_kip["EH"] = np.outer(at_rest * (earth_ksf + sum(surfacing_ksf.values())) * climb_ft, [1, 0])
        effects = self._effects(np.array(list(loads_kip.values())))
        return {kind: effects[:, case] for case, kind in enumerate(loads_kip)}

    @cached_property
    def ordinates(self) -> tuple[Floats, Floats]:
        """Edges along the road, and between each two the effects of a unit load: (3, stretches, stations)."""
        if self.wheels.bridge.rating.analysis == "frame":
            x_ft = self.frame.nodes_ft[:, 0]
            edges_ft = np.clip(x_ft, x_ft[0], x_ft[-1])  # a ring that thins toward upright springings overhangs them
            effects = self._effects(np.eye(len(x_ft) - 1)[..., None] * [0, -1])
            effects[SHEAR] += self.sections.at_stations(_shear_lost_in_mean(self.frame))
            return edges_ft, effects
        surface_ft, response = self.soil.surface_loads(self.frame)
        return surface_ft, self.sections.at_stations(_midway(response.at_nodes, axis=1))

    @cached_property
    def soil(self) -> Soil:
        arch = self.sections.arch
        size_ft = _ELEMENT_MEMBERS * float(self.frame.lengths_ft.mean())
        try:
            mesh = SoilMesh.over(self.frame.nodes_ft, self.wheels.depth_ft, _SOIL_SPANS * arch.span_ft, size_ft)
        except MeshError:
            why = "The soil cannot be meshed over a ring so flat and so thick. Check its rise and thickness"
            raise InputError([problem("rating.analysis", f"{why}, or rate by frame.")]) from None
        return Soil(mesh, 144 * (arch.soil.modulus_ksi or 0.0), arch.soil.poisson_ratio)

    def sweep(self, effects: slice) -> RingSweep:
        edges_ft, ordinates = self.ordinates
        areas = np.cumsum(np.pad(ordinates[effects] * np.diff(edges_ft)[:, None], ((0, 0), (1, 0), (0, 0))), axis=1)
        clear_ft = self.wheels.depth_ft + self.sections.arch.rise_ft
        return RingSweep(
            self.wheels, StraightLines(edges_ft, areas), min(self.frame.nodes_ft[-1, 0] + clear_ft, edges_ft[-1])
        )

    def _effects(self, member_loads_kip: Floats) -> Floats:
        """Loads of shape (cases, members, 2) go half to each end."""
        node_loads_kip = _midway(np.pad(member_loads_kip, ((0, 0), (1, 1), (0, 0))), axis=1)
        return self.sections.at_stations(self.frame.solve(node_loads_kip).at_nodes)


def _shear_lost_in_mean(frame: Frame) -> Floats:
    """Shape (members, nodes), for a unit load on each member.

    The load lies wholly to one side of each of its nodes. The mean of two members' shears puts a quarter of it on the
    other side, which would blunt the peak at the edge of a patch.
    """
    shape = len(frame.lengths_ft), len(frame.nodes_ft)
    across = np.diff(frame.nodes_ft[:, 0]) / frame.lengths_ft
    lost = (np.eye(*shape) - np.eye(*shape, 1)) * across[:, None] / 4
    lost[:, [0, -1]] *= 2
    return np.asarray(lost)


def _midway(values: Floats, axis: int = 0) -> Floats:
    """The mean of each two neighbours."""
    return np.asarray(np.delete(values, 0, axis) + np.delete(values, -1, axis)) / 2
