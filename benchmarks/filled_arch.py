"""Filled arches: whole ratings, and the soil continuum beside OpenSees (`pip install openseespy`; it is no dependency).

Both build and factor once, then find the ring's forces for a unit load on each node of the road. OpenSees has its own
mesh, of four-node quadrilaterals that fan out from the ring.
"""

from functools import partial
from itertools import pairwise, product
from typing import Any

import numpy as np
import openseespy.opensees as ops

import rating
from analysis.arrays import Floats
from analysis.frame import Frame
from benchmarks.examples import example_data
from benchmarks.timing import fastest
from rating.bridges import validate_bridge
from rating.pipeline import no_progress
from rating.profiles.library import load_profile
from rating.structures.filled_arch.forces import LoadedRing
from rating.structures.filled_arch.model import build
from rating.structures.filled_arch.schema import FilledArchBridge

LAYERS, COLUMNS, GROWTH = 24, 14, 1.08
RINGS: dict[str, dict[str, Any]] = {
    "Doan's Creek, fixed": {},
    "Pinned": {"supports": "pinned"},
    "Soil of 0.5 ksi": {"soil": {"modulus_ksi": 0.5}},
    "Soil of 200 ksi": {"soil": {"modulus_ksi": 200}},
    "Poisson's ratio 0.49": {"soil": {"modulus_ksi": 20, "poisson_ratio": 0.49}},
    "0.5 ft of fill": {"fill_ft": 0.5},
    "30 by 6 ft, tapered": {"span_ft": 30, "rise_ft": 6, "crown_thickness_in": 10, "springing_thickness_in": 24},
}


def doans_creek(options: dict[str, Any], **structure: Any) -> FilledArchBridge:
    bridge = validate_bridge(example_data("doans-creek", options, **structure))
    assert isinstance(bridge, FilledArchBridge)
    return bridge


def ring_of(bridge: FilledArchBridge) -> LoadedRing:
    return build(bridge, load_profile(None), no_progress).rings[0]


def by_spanrate(bridge: FilledArchBridge) -> tuple[Floats, Floats]:
    """The x of each load, and moment and thrust with shape (2, loads, nodes)."""
    ring = ring_of(bridge)
    surface_ft, response = ring.soil.surface_loads(ring.frame)
    return surface_ft, response.at_nodes[:2]


def quadrilaterals(ring_ft: Floats, cover_ft: float, beyond_ft: float) -> list[Floats]:
    """Grids of points, each counterclockwise by its two axes: from the ring out to a box, and one on either side."""
    base_ft, top_ft = ring_ft[0, 1], ring_ft[:, 1].max() + cover_ft
    rays_ft, height_ft = ring_ft - [0, base_ft], top_ft - base_ft
    on_top_ft = rays_ft[1:-1, 0] * height_ft / rays_ft[1:-1, 1]
    corner = int(np.argmax(on_top_ft > -1.6 * ring_ft[-1, 0])) + 1
    half_ft = -on_top_ft[corner - 1]
    box_ft = rays_ft / np.abs(rays_ft / [half_ft, height_ft]).max(axis=1, keepdims=True) + [0, base_ft]
    shares = (GROWTH ** np.arange(LAYERS + 1) - 1) / (GROWTH**LAYERS - 1)
    fan_ft = ring_ft[:, None] + (box_ft - ring_ft)[:, None] * shares[:, None]
    x_ft, y_ft = np.geomspace(half_ft, ring_ft[-1, 0] + beyond_ft, COLUMNS + 1), box_ft[: corner + 1, 1]
    return [fan_ft, *(np.stack(np.meshgrid(each, y_ft, indexing="ij"), axis=2) for each in (x_ft, -x_ft[::-1]))]


def add_soil(grids: list[Floats], modulus_ksf: float, poisson_ratio: float) -> tuple[Floats, list[int]]:
    """Each node's point, by its tag, and the tags of those on the ring."""
    tags: dict[tuple[float, ...], int] = {}
    numbered = [
        [[tags.setdefault(tuple(point), len(tags)) for point in row] for row in grid.round(7).tolist()]
        for grid in grids
    ]
    points_ft = np.array(list(tags))
    held = np.column_stack([np.abs(points_ft[:, 0]) == points_ft[:, 0].max(), points_ft[:, 1] == points_ft[0, 1]])
    on_ring = [row[0] for row in numbered[0]]
    held[[on_ring[0], on_ring[-1]]] = True
    ops.model("basic", "-ndm", 2, "-ndf", 2)
    for point, tag in tags.items():
        ops.node(tag, *point)
        if held[tag].any():
            ops.fix(tag, *map(int, held[tag]))
    ops.nDMaterial("ElasticIsotropic", 1, modulus_ksf, poisson_ratio)
    cells = (
        (row[at], after[at], after[at + 1], row[at + 1])
        for grid in numbered
        for row, after in pairwise(grid)
        for at in range(len(row) - 1)
    )
    for element, corners in enumerate(cells, len(on_ring)):
        ops.element("bbarQuad", element, *corners, 1.0, 1)
    return points_ft, on_ring


def add_ring(frame: Frame, on_ring: list[int], first_tag: int) -> None:
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    for node, point in enumerate(frame.nodes_ft.tolist()):
        ops.node(first_tag + node, *point)
        if 0 < node < len(on_ring) - 1:
            ops.equalDOF(first_tag + node, on_ring[node], 1, 2)
        else:
            ops.fix(first_tag + node, 1, 1, int(frame.fixed_ends))
    for member, (axial, flexural) in enumerate(zip(frame.axial_kip, frame.flexural_kip_ft2, strict=True)):
        ops.element("elasticBeamColumn", member, first_tag + member, first_tag + member + 1, axial, 1.0, flexural, 1)


def by_opensees(bridge: FilledArchBridge) -> tuple[Floats, Floats]:
    arch, frame = bridge.structure, ring_of(bridge).frame
    ops.wipe()
    grids = quadrilaterals(frame.nodes_ft, arch.fill_ft, 2 * arch.span_ft)
    points_ft, on_ring = add_soil(grids, 144 * (arch.soil.modulus_ksi or 0), arch.soil.poisson_ratio)
    add_ring(frame, on_ring, len(points_ft))
    ops.timeSeries("Constant", 1)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("ProfileSPD")
    ops.algorithm("Linear", "-factorOnce")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    surface = np.flatnonzero(points_ft[:, 1] == points_ft[:, 1].max())
    surface, forces = surface[np.argsort(points_ft[surface, 0])], []
    for tag in surface.tolist():
        ops.remove("loadPattern", 1)
        ops.pattern("Plain", 1, 1)
        ops.load(tag, 0.0, -1.0)
        ops.analyze(1)
        forces.append([ops.eleResponse(member, "localForce") for member in range(len(on_ring) - 1)])
    thrust, _, start, _, _, end = np.moveaxis(np.array(forces), 2, 0)
    thrust = np.pad(thrust, ((0, 0), (1, 1)), "edge")
    return points_ft[surface, 0], np.array([np.hstack([-start, end[:, -1:]]), (thrust[:, 1:] + thrust[:, :-1]) / 2])


def under_axles(surface_ft: Floats, effects: Floats, span_ft: float) -> Floats:
    """Of a unit load spread over 10 in., at 41 positions across twice the span."""
    x_ft = np.linspace(-span_ft, span_ft, 41)[:, None] + np.linspace(-5, 5, 21) / 12
    shares = [np.interp(x_ft, surface_ft, unit).mean(axis=1) for unit in np.eye(len(surface_ft))]
    return np.asarray(np.transpose(shares) @ effects)


def time_ratings() -> None:
    print(f"{'Analysis':<11}{'Method':<8}{'One truck, fixed':>18}{'Ten, unknown':>14}{'Its report':>12}")
    for analysis, method in product(("frame", "continuum"), ("LFR", "LRFR")):
        options = {"analysis": analysis, "method": method}
        one = doans_creek(options | {"vehicles": ["HS20" if method == "LFR" else "HL-93"]}, supports="fixed")
        works = (
            partial(rating.rate, one),
            *(partial(work, doans_creek(options)) for work in (rating.rate, rating.report)),
        )
        one_s, ten_s, report_s = (fastest(work, 3)[0] for work in works)
        print(f"{analysis:<11}{method:<8}{one_s:>16.2f} s{ten_s:>12.2f} s{report_s:>10.2f} s")


def compare_continuum() -> None:
    print("Differences are of the greatest value, over all nodes of the ring and 41 positions of an axle.")
    print(f"{'Ring':<22}{'Spanrate':>10}{'Loads':>7}{'OpenSees':>10}{'Loads':>7}{'Moment':>9}{'Thrust':>9}")
    for name, changes in RINGS.items():
        bridge = doans_creek({"analysis": "continuum"}, **{"supports": "fixed"} | changes)
        ours_s, ours = fastest(partial(by_spanrate, bridge), 3)
        theirs_s, theirs = fastest(partial(by_opensees, bridge), 1)
        mine, other = (under_axles(*each, bridge.structure.span_ft) for each in (ours, theirs))
        moment, thrust = np.abs(mine - other).max(axis=(1, 2)) / np.abs(other).max(axis=(1, 2))
        times = f"{ours_s:>8.2f} s{len(ours[0]):>7}{theirs_s:>8.2f} s{len(theirs[0]):>7}"
        print(f"{name:<22}{times}{moment:>9.1%}{thrust:>9.1%}")


if __name__ == "__main__":
    time_ratings()
    compare_continuum()
