"""A slab solved on one mesh, and its checks at any of that mesh's corners."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from analysis.arrays import Floats
from analysis.beam import Beam
from analysis.plate.deck import Deck
from analysis.plate.mesh import Mesh
from analysis.plate.solver import Plate, Sections, line_supports
from analysis.plate.surfaces import Axle
from rating.checks import Check, InPlan, PermanentLoad, Resistance
from rating.deck_loading import DeckSweep
from rating.load_cases import LoadCase
from rating.pipeline import Progress
from rating.provisions.factors import PERMANENT_LABELS, permanent_factors
from rating.provisions.traffic import LANE_LOAD_WIDTH_FT, TIRE_LENGTH_IN, TIRE_WIDTH_IN, WHEEL_GAUGE_FT
from rating.structures.slab.dead_loads import DeadLoad, edge_loads, own_weight, surfacing
from rating.structures.slab.plate.lanes import Roadway
from rating.structures.slab.plate.meshing import SAME_LINE_FT
from rating.structures.slab.schema import SlabBridge
from rating.structures.slab.sections import MOMENT, SlabSections
from rating.working.terms import Term, given, number, total

AXLE = Axle(WHEEL_GAUGE_FT, TIRE_LENGTH_IN / 12, TIRE_WIDTH_IN / 12)
STEPS_IN_AN_ELEMENT = 4
_OVERSTATED = "On the longitudinal moment alone, which overstates capacity at this skew."


@dataclass(frozen=True)
class LimitState:
    name: str
    top: bool
    """Whether the top bars are in tension."""
    angles_deg: tuple[float, ...] = (0.0,)

    @property
    def in_all_directions(self) -> bool:
        return len(self.angles_deg) > 1

    @property
    def screened_deg(self) -> tuple[float, ...]:
        """Every third direction, so that each of the others is beside one."""
        return tuple(angle for angle in self.angles_deg if angle % 15 == 0)

    @property
    def sign(self) -> int:
        return -1 if self.top else 1


def limit_states(bridge: SlabBridge) -> Iterator[LimitState]:
    for top in bridge.structure.tension_on_top:
        yield LimitState("negative_flexure" if top else "flexure", top)
    if bridge.in_all_directions:
        yield LimitState("skew_flexure", False, tuple(range(-85, 95, 5)))


class PlateSlab:
    def __init__(self, bars: SlabSections, roadway: Roadway, mesh: Mesh, size_ft: float) -> None:
        self.bars, self.bridge, self.mesh, self.size_ft = bars, bars.bridge, mesh, size_ft
        slab, self.lanes = self.bridge.structure, roadway.paths(size_ft)
        beam = Beam(slab.spans_ft)
        self.plate = Plate(mesh, slab.thickness_in / 12, slab.poisson_ratio, line_supports(mesh, beam.supports_ft))
        self.deck = Deck(
            self.plate, beam, AXLE, LANE_LOAD_WIDTH_FT, self.lanes.offsets_ft, size_ft / STEPS_IN_AN_ELEMENT
        )

    def every_section(self, angles_deg: Sequence[float]) -> Sections:
        (first_ft, last_ft), stations_ft = self.bridge.structure.plate_range_ft, self.mesh.along.corners_ft
        lines = np.flatnonzero((stations_ft > first_ft - SAME_LINE_FT) & (stations_ft < last_ft + SAME_LINE_FT))
        across, angles = np.arange(len(self.mesh.across.corners_ft)), np.array(angles_deg, dtype=float)
        grid = np.meshgrid(lines, across, np.arange(len(angles)), indexing="ij")
        return Sections(grid[0].ravel(), grid[1].ravel(), angles[grid[2].ravel()])

    def checks(
        self, states: Sequence[LimitState], sections: Sections, cases: Sequence[LoadCase], progress: Progress
    ) -> list[Check]:
        options, at_piers = self.bridge.rating, sections.moments(self.unit_moments[0][1]) < 0
        sweeps = [
            DeckSweep(self.deck, self.lanes, sections, state.sign, options, at_piers, options.tandem_pair)
            for state in states
        ]
        DeckSweep.run(sweeps, cases, progress)
        return [self._check(state, sections, sweep) for state, sweep in zip(states, sweeps, strict=True)]

    @cached_property
    def unit_moments(self) -> list[tuple[DeadLoad, Floats]]:
        """Each dead load, the slab's own first, with Mx, My and Mxy at every corner for a unit of its intensity."""
        slab = self.bridge.structure
        edges = (load for side in slab.edges for load in edge_loads(slab, side) if float(load.intensity))
        loads = [own_weight(slab), *edges, *surfacing(slab)]
        forces = [
            self.mesh.band_load(load.y_ft, load.width_ft) * (load.width_ft if load.is_pressure else 1) for load in loads
        ]
        return list(zip(loads, self.plate.moments(self.plate.displacements(np.stack(forces, axis=-1))), strict=True))

    def _check(self, state: LimitState, sections: Sections, sweep: DeckSweep) -> Check:
        y_ft = self.mesh.across.corners_ft[sections.across]
        stations_ft = self._weakest_stations_ft(state, sections)
        overstated = not state.in_all_directions and self.bridge.structure.too_skewed_for_a_plate
        return Check(
            member="slab",
            limit_state=state.name,
            quantities=(MOMENT,),
            resistance=self._resistance(state, stations_ft, sections.angles_deg),
            permanent=list(self._permanent(state, sections)),
            influence=sweep.live_load,
            place="",
            stations_ft=stations_ft,
            in_plan=InPlan(stations_ft + self.mesh.slope * y_ft, y_ft, sections.angles_deg),
            without_resistance=f"no {'top' if state.top else 'bottom'} bars",
            note=_OVERSTATED * overstated,
        )

    def _permanent(self, state: LimitState, sections: Sections) -> Iterator[PermanentLoad]:
        def moment(load: DeadLoad, unit_moments: Floats) -> Term:
            assert load.intensity.name is not None
            symbol, unit = load.intensity.name.symbol.partition("_")[2], "ft²" if load.is_pressure else "ft"
            label = f"Moment from a unit of that load{', with hogging positive' * state.top}"
            return load.intensity * given(
                state.sign * sections.moments(unit_moments), f"Ω_{symbol}", label, unit, "plate analysis"
            )

        for kind, label in PERMANENT_LABELS.items():
            if parts := [moment(load, moments) for load, moments in self.unit_moments if load.kind == kind]:
                effect = total(parts).named(f"M_{kind}", f"Moment from {label}", MOMENT.unit)
                yield PermanentLoad(kind, (effect,), permanent_factors(kind, self.bridge.rating, self.bars.profile))

    def _resistance(self, state: LimitState, stations_ft: Floats, angles_deg: Floats) -> Resistance:
        if state.in_all_directions:
            return self.bars.resistance_facing(stations_ft, angles_deg)
        return self.bars.flexural_resistance(self.bars.at(stations_ft, state.top))

    def _weakest_stations_ft(self, state: LimitState, sections: Sections) -> Floats:
        """On a line where the section changes, the weakest of those at it and to either side."""
        stations_ft, unloaded = self.deck.stations_ft(sections), (number(0.0),)
        changes_ft = self.bridge.beside_changes_ft(state.in_all_directions)
        for line in np.intersect1d(sections.along, lines := self.mesh.along.corner_at(changes_ft)).tolist():
            on_line, tried_ft = sections.along == line, changes_ft[lines == line]
            resistance = self._resistance(state, tried_ft[:, None], sections.angles_deg[on_line])
            stations_ft[on_line] = tried_ft[resistance(unloaded, unloaded).value.argmin(axis=0)]
        return stations_ft
