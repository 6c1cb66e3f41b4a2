"""An arch's deck model beside OpenSees (`pip install openseespy`; it is no dependency).

The four-rib example is rated for one truck. For the lowest row of each kind, OpenSees takes the row's trucks and the
dead load, and its forces are summed over the same cut. It does so twice: as the same thin plate on beams in its plane,
which checks the solution, and as thick shells on offset webs that deform in shear, which checks the model.
"""

from collections.abc import Iterable, Iterator
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
import openseespy.opensees as ops

from analysis.arrays import Floats
from benchmarks.examples import example_data
from rating.bridges import validate_bridge
from rating.pipeline import evaluate, lowest_by
from rating.profiles.library import load_profile
from rating.provisions.traffic import presence_factor
from rating.records.result import Row
from rating.structures import type_of
from rating.structures.concrete_arch.floor.cross_frames import CrossFrame, Floor
from rating.structures.concrete_arch.floor.dead_loads import own_bands, slab_bands, stringer_bands
from rating.structures.concrete_arch.floor.girders import GirderSection
from rating.structures.concrete_arch.floor.stringers import all_stringers
from rating.structures.concrete_arch.model import ArchModel

VEHICLE, ELEMENT_FT, POISSON_RATIO, IMPACT, DEAD_FACTOR = "SU6", 0.6, 0.2, 1.3, 1.3
NONE = 1e-6


class Patch(NamedTuple):
    load_kip: float
    x_ft: tuple[float, float]
    y_ft: tuple[float, float]


class Cut(NamedTuple):
    axis: int
    """That the beam runs along."""
    beam_ft: float
    station_ft: float
    row: Row


class Peer:
    def __init__(self, floor: Floor, cuts: list[Cut], offset: bool) -> None:
        self.offset, self.modulus_ksf = offset, 144 * floor.materials.modulus_ksi
        self.slab_ft, self.beams_ft = floor.arch.deck.thickness_in / 12, (floor.stringers_ft, floor.deck.supports_ft)
        self.lines_ft = [
            grid_ft([*self.beams_ft[1 - axis], *others_ft, *(cut.station_ft for cut in cuts if cut.axis == axis)])
            for axis, others_ft in enumerate(([], floor.arch.ribs_ft))
        ]
        self.tags = 1 + np.arange(len(self.lines_ft[0]) * len(self.lines_ft[1])).reshape(len(self.lines_ft[0]), -1)
        self.elements: list[tuple[list[tuple[int, int]], float]] = []
        """Each with its corners on the grid, and how far it lies below them."""
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        ops.geomTransf("Linear", 1, 0.0, 0.0, 1.0)
        self._slab()
        for stringer in all_stringers(floor):
            self._beam(0, stringer.offset_ft, stringer.section)
        frames = [CrossFrame(floor, placed) for placed in floor.deck.frames]
        for frame in frames:
            self._beam(1, frame.placed.frame.x_ft, frame.section)
        for number, (frame, y_ft) in enumerate(product(frames, floor.arch.ribs_ft), 1):
            self._column(number, frame, y_ft)
        ops.timeSeries("Constant", 1)
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system("BandSPD")
        ops.algorithm("Linear", "-factorOnce")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")

    def solve(self, patches: Iterable[Patch]) -> None:
        # Shape (elements along x, its 2 nodes, elements along y, its 2 nodes)
        self.loads = sum(
            load_kip * np.multiply.outer(on_nodes(self.lines_ft[0], *x_ft), on_nodes(self.lines_ft[1], *y_ft))
            for load_kip, x_ft, y_ft in patches
        ) + np.zeros(1)
        nodal = sum(np.pad(self.loads[:, a, :, b], ((a, 1 - a), (b, 1 - b))) for a, b in product((0, 1), repeat=2))
        ops.remove("loadPattern", 1)
        ops.pattern("Plain", 1, 1)
        for tag, load_kip in zip(self.tags.ravel().tolist(), np.ravel(nodal).tolist(), strict=True):
            ops.load(tag, 0.0, 0.0, -load_kip, 0.0, 0.0, 0.0)
        ops.analyze(1)
        ops.reactions()

    def force(self, cut: Cut) -> float:
        """The work of the end forces of the elements on one side, through the beam's share of a slip or a turn."""
        axis, line = cut.axis, self._line(cut.axis, cut.station_ft)
        side, found = 1 if cut.station_ft >= self.lines_ft[axis][line] - 1e-9 else -1, 0.0
        for tag, (corners, below_ft) in enumerate(self.elements, 1):
            if {corner[axis] for corner in corners} != {line, line + side}:
                continue
            for corner, forces in zip(corners, np.reshape(ops.eleForce(tag), (-1, 6)), strict=True):
                if corner[axis] == line:
                    share, slope = self._share(cut, self.lines_ft[1 - axis][corner[1 - axis]])
                    i, j = corners[0]
                    upward = forces[2] + (self.loads[i, corner[0] - i, j, corner[1] - j] if len(corners) == 4 else 0)
                    on_slopes = below_ft * forces[0] - forces[4], forces[3] + below_ft * forces[1]
                    shear = share * upward + slope * on_slopes[1 - axis]
                    found += side * (shear if cut.row.limit_state == "shear" else -share * on_slopes[axis])
        return found

    def _share(self, cut: Cut, at_ft: float) -> tuple[float, float]:
        beams_ft = self.beams_ft[cut.axis]
        bay = int(np.clip(np.searchsorted(beams_ft, at_ft), 1, len(beams_ft) - 1))
        start, end = np.isclose(beams_ft[bay - 1 : bay + 1], cut.beam_ft).astype(float)
        length_ft = beams_ft[bay] - beams_ft[bay - 1]
        t = (at_ft - beams_ft[bay - 1]) / length_ft
        return start + (end - start) * t**2 * (3 - 2 * t), (end - start) * 6 * t * (1 - t) / length_ft

    def _line(self, axis: int, at_ft: float) -> int:
        return int(np.abs(self.lines_ft[axis] - at_ft).argmin())

    def _slab(self) -> None:
        last = len(self.tags) - 1
        for (i, x_ft), (j, y_ft) in product(*map(enumerate, self.lines_ft)):
            ops.node(int(self.tags[i, j]), x_ft, y_ft, 0.0)
            if i in (0, last):
                ops.fix(int(self.tags[i, j]), int(i == j == 0), int(j == 0), 1, 1, 0, 0)
        ops.section("ElasticMembranePlateSection", 1, self.modulus_ksf, POISSON_RATIO, self.slab_ft, 0.0)
        for i, j in product(range(last), range(self.tags.shape[1] - 1)):
            corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)]
            self.elements.append((corners, 0.0))
            kind = "ShellMITC4" if self.offset else "ShellDKGQ"
            ops.element(kind, len(self.elements), *(int(self.tags[each]) for each in corners), 1)

    def _beam(self, axis: int, at_ft: float, section: GirderSection) -> None:
        tee, line, shear_ksf = section.tee, self._line(1 - axis, at_ft), self.modulus_ksf / (2 + 2 * POISSON_RATIO)
        width_ft, web_ft = tee.web_in / 12, tee.height_in / 12 - self.slab_ft
        below_ft, area_ft2 = (web_ft + self.slab_ft) / 2 * self.offset, width_ft * web_ft
        corners = [(line, each) if axis else (each, line) for each in range(len(self.lines_ft[axis]))]
        tags = [int(self.tags[each]) + (1 + axis) * self.tags.size * self.offset for each in corners]
        if self.offset:
            for tag, corner in zip(tags, corners, strict=True):
                ops.node(tag, *ops.nodeCoord(int(self.tags[corner]))[:2], -below_ft)
                ops.rigidLink("beam", int(self.tags[corner]), tag)
        for ends, nodes in zip(pairwise(corners), pairwise(tags), strict=True):
            self.elements.append((list(ends), below_ft))
            if self.offset:
                web = area_ft2, NONE, area_ft2 * web_ft**2 / 12, NONE, area_ft2 / 1.2, area_ft2 / 1.2
                ops.element("ElasticTimoshenkoBeam", len(self.elements), *nodes, self.modulus_ksf, shear_ksf, *web, 1)
            else:
                added_ft4 = (tee.inertia_in4 - tee.flange_in * tee.slab_in**3 / 12) / 12**4
                beam = NONE, self.modulus_ksf, shear_ksf, NONE, added_ft4, NONE
                ops.element("elasticBeamColumn", len(self.elements), *nodes, *beam, 1)

    def _column(self, number: int, frame: CrossFrame, y_ft: float) -> None:
        top, foot = int(self.tags[self._line(0, frame.placed.frame.x_ft), self._line(1, y_ft)]), 3 * self.tags.size
        ops.node(foot + number, *ops.nodeCoord(top))
        ops.fix(foot + number, *[1] * 6)
        for tag, stiffness in enumerate(frame.springs.ravel().tolist(), 2 * number):
            ops.uniaxialMaterial("Elastic", tag, stiffness)
        springs = "-mat", 2 * number, 2 * number + 1, "-dir", 3, 4
        ops.element("zeroLength", len(self.elements) + number, foot + number, top, *springs)


def grid_ft(lines_ft: Iterable[float]) -> Floats:
    marks_ft = np.sort(list(lines_ft))
    rounded_ft = np.where(np.abs(marks_ft - marks_ft.round(2)) < 2e-3, marks_ft.round(2), marks_ft)
    bays = pairwise(np.unique(rounded_ft))
    return np.unique(np.concatenate([np.linspace(a, b, int(np.ceil((b - a) / ELEMENT_FT)) + 1) for a, b in bays]))


def on_nodes(nodes_ft: Floats, start_ft: float, end_ft: float) -> Floats:
    """Shape (elements, 2): a unit load, over the part of a range that lies on the deck."""
    start_ft, end_ft = np.clip([start_ft - NONE, end_ft + NONE], nodes_ft[0], nodes_ft[-1])
    left_ft, right_ft = (np.clip(each_ft, nodes_ft[:-1], nodes_ft[1:]) for each_ft in (start_ft, end_ft))
    ahead = ((left_ft + right_ft) / 2 - nodes_ft[:-1]) / np.diff(nodes_ft)
    return np.asarray(np.column_stack([1 - ahead, ahead]) * ((right_ft - left_ft) / (end_ft - start_ft))[:, None])


def wheels(row: Row, ends_ft: tuple[float, float]) -> Iterator[Patch]:
    for truck, side_ft in product(row.trucks, (-3, 3)):
        y_ft = truck.y_ft + side_ft
        on_deck_ft = np.clip(truck.axles_x_ft, ends_ft[0] + 5 / 12, ends_ft[1] - 5 / 12)
        for axle_kip, x_ft in zip(truck.axles_kip, on_deck_ft, strict=True):
            yield Patch(axle_kip / 2, (x_ft - 5 / 12, x_ft + 5 / 12), (y_ft - 10 / 12, y_ft + 10 / 12))


def dead_load(floor: Floor) -> Iterator[Patch]:
    for band in (*slab_bands(floor.arch), *stringer_bands(floor.arch)):
        yield Patch(band.load * floor.deck.length_ft, floor.arch.deck_ends_ft, (band.start_ft, band.end_ft))
    for placed in floor.deck.frames:
        for band in own_bands(floor.arch, placed):
            yield Patch(band.load, (placed.frame.x_ft,) * 2, (band.start_ft, band.end_ft))


def example() -> tuple[Floor, list[Cut]]:
    """Cut off at the curb faces, so that all its load lies on the shells."""
    data = example_data("four-rib-arch", {"deck_analysis": "deck_model", "vehicles": [VEHICLE]})
    structure = data["structure"]
    structure["deck"]["dead_loads"] = []
    structure["floor_beams"]["typical"]["length_ft"] = structure["roadway_width_ft"]
    bridge = validate_bridge(data)
    evaluation = evaluate(bridge, load_profile(None), type_of(bridge).build)
    assert isinstance(evaluation.model, ArchModel)
    floor, cuts = evaluation.model.floor, []
    beams_ft = {each.member: (0, each.offset_ft) for each in all_stringers(floor)}
    beams_ft |= {f"floor_beam_at_{each.placed.frame.name}": (1, each.placed.frame.x_ft) for each in floor.frames}
    rated = (each for each in evaluation.governing if each.row.member in beams_ft and each.row.level == "operating")
    for outcome in lowest_by(rated, lambda row: (beams_ft[row.member][0], row.limit_state)):
        assert outcome.row.station_ft is not None
        cuts.append(Cut(*beams_ft[outcome.row.member], outcome.row.station_ft, outcome.row))
    return floor, cuts


def by_opensees(floor: Floor, cuts: list[Cut], offset: bool) -> Floats:
    """Shape (cuts, 2): dead and live, both in the sense of the live."""
    peer, live = Peer(floor, cuts, offset), []
    for cut in cuts:
        peer.solve(wheels(cut.row, floor.arch.deck_ends_ft))
        live.append(peer.force(cut))
    peer.solve(dead_load(floor))
    return np.asarray(np.column_stack([list(map(peer.force, cuts)), live]) * np.sign(live)[:, None])


def main() -> None:
    floor, cuts = example()
    peers = [by_opensees(floor, cuts, offset) for offset in (False, True)]
    print(
        f"{VEHICLE} with no impact or presence factor, and dead load, in kip and kip-ft. Ratios are Spanrate's to each."
    )
    print(f"{'':<56}{'Spanrate':>9}{'Same model':>18}{'Offset webs':>18}")
    for (*_, station_ft, row), *found in zip(cuts, *peers, strict=True):
        on_live = row.live_load_factor * IMPACT * float(presence_factor(len(row.trucks), "LFR"))
        for column, (load, ours) in enumerate(
            (("dead", row.dead_load / DEAD_FACTOR), ("live", row.live_load / on_live))
        ):
            theirs = "".join(f"{each[column]:>10.3f}{ours / each[column]:>8.3f}" for each in found)
            print(f"{row.member:<24}{row.limit_state:<17}{station_ft:>7.2f} ft {load}{ours:>9.3f}{theirs}")


if __name__ == "__main__":
    main()
