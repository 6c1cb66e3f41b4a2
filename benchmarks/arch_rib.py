"""Rib arches: whole ratings, and a rib's forces beside OpenSees (`pip install openseespy`; it is no dependency).

Bibb Graves Span V carries its factored dead load and the triaxle, at operating level, placed for each named section.
In second order OpenSees is corotational, and its hangers and columns are real links to a deck that is held lengthwise.
"""

from functools import partial
from typing import Any, get_args

import numpy as np
import openseespy.opensees as ops

import rating
from analysis.arrays import Floats
from analysis.frame import Frame
from benchmarks.examples import example_data
from benchmarks.timing import fastest
from rating.bridges import validate_bridge
from rating.load_cases import load_cases
from rating.profiles.library import load_profile
from rating.structures.concrete_arch.materials import MOMENT, THRUST
from rating.structures.concrete_arch.model import loaded_ribs
from rating.structures.concrete_arch.ribs.checks import Action
from rating.structures.concrete_arch.ribs.forces import LoadedRib
from rating.structures.concrete_arch.schema import Analysis, ArchBridge

FACTOR, LINK_KIP, STEPS = 1.3, 1e8, 5
SECTIONS = ("rib_at_crown", "rib_at_hanger_1", "rib_at_hanger_3", "rib_at_right_springing")


def example(name: str, options: dict[str, Any], **structure: Any) -> ArchBridge:
    bridge = validate_bridge(example_data(name, options, **structure))
    assert isinstance(bridge, ArchBridge)
    return bridge


def trucks_kip(loaded: LoadedRib) -> Floats:
    """The factored loads on the frames, for each section."""
    cases = load_cases(loaded.materials.bridge, loaded.materials.profile, buried=False)
    case = next(case for case in cases if case.vehicle.name.startswith("AL-TRIAXLE"))
    worst = Action(loaded, loaded.combined, (MOMENT, THRUST), "combined").worst_bending(case)
    places = (int(loaded.rib.named_places[name][-1]) for name in SECTIONS)
    return FACTOR * np.array([loaded.live_at_frames_kip(worst.stand(place)) for place in places])


def by_spanrate(loaded: LoadedRib, live_kip: Floats, second_order: bool) -> Floats:
    """Moment, thrust and shear at each place."""
    if second_order:
        return loaded.rib.forces(loaded.second_order(live_kip, loaded.dead_prestress.thrust_kip)[0])[:, 0]
    at_nodes_kip = np.outer(frame_loads_kip(loaded, live_kip) + rib_loads_kip(loaded), [0, -1])
    return loaded.rib.forces(loaded.elastic_frame.solve(at_nodes_kip[None], -FACTOR * loaded.rib.weights_kip))[:, 0]


def frame_loads_kip(loaded: LoadedRib, live_kip: Floats) -> Floats:
    at_frames_kip = live_kip + FACTOR * sum(loaded.frame_loads_kip.values())
    return np.asarray(np.bincount(loaded.rib.frame_nodes, at_frames_kip, len(loaded.rib.nodes_ft)), dtype=float)


def rib_loads_kip(loaded: LoadedRib) -> Floats:
    rib, loads_kip = loaded.rib, np.zeros(len(loaded.rib.nodes_ft))
    for load in rib.arch.rib.dead_loads:
        nodes = rib.nodes_at([twin_ft for x_ft in load.at_ft for twin_ft in rib.arch.with_twin(x_ft)])
        np.add.at(loads_kip, nodes, FACTOR * load.load_kip)
    return loads_kip


def add_rib(frame: Frame, second_order: bool) -> None:
    count = len(frame.nodes_ft)
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Corotational" if second_order else "Linear", 1)
    for node, point in enumerate(frame.nodes_ft.tolist()):
        ops.node(node, *point)
    for node in (0, count - 1):
        ops.fix(node, 1, 1, int(frame.fixed_ends))
    if frame.hinge:
        ops.node(count, *frame.nodes_ft[frame.hinge].tolist())
        ops.equalDOF(frame.hinge, count, 1, 2)
    for member, (axial, flexural) in enumerate(zip(frame.axial_kip, frame.flexural_kip_ft2, strict=True)):
        start = count if member == frame.hinge else member
        ops.element("elasticBeamColumn", member, start, member + 1, axial, 1.0, flexural, 1)


def add_loads(loaded: LoadedRib, live_kip: Floats, second_order: bool) -> None:
    """The rib's weight goes half to each end of a member, since a corotational one takes no load along it."""
    rib, from_deck_kip = loaded.rib, frame_loads_kip(loaded, live_kip)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.uniaxialMaterial("Elastic", 1, LINK_KIP)
    for node in rib.frame_nodes.tolist() if second_order else ():
        top = len(rib.nodes_ft) + 1 + node
        ops.node(top, rib.nodes_ft[node, 0], rib.arch.deck.elevation_ft)
        ops.fix(top, 1, 0, 1)
        ops.element("corotTruss", top, node, top, 1.0, 1)
        ops.load(top, 0.0, -from_deck_kip[node], 0.0)
    weights_kip = FACTOR * np.convolve(rib.weights_kip, [0.5, 0.5])
    for node, load_kip in enumerate(weights_kip + rib_loads_kip(loaded) + (not second_order) * from_deck_kip):
        ops.load(node, 0.0, -load_kip, 0.0)


def by_opensees(loaded: LoadedRib, live_kip: Floats, second_order: bool) -> Floats:
    rib, steps = loaded.rib, STEPS if second_order else 1
    add_rib(loaded.long_term_frame if second_order else loaded.elastic_frame, second_order)
    add_loads(loaded, live_kip, second_order)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandGeneral")
    ops.test("NormDispIncr", 1e-9, 50)
    ops.algorithm("Newton" if second_order else "Linear")
    ops.integrator("LoadControl", 1 / steps)
    ops.analysis("Static")
    if ops.analyze(steps):
        raise ArithmeticError("OpenSees did not converge")
    ends = np.array([ops.eleForce(member) for member in range(len(rib.arc_ft))]).reshape(-1, 2, 3)
    ends[..., 1] += FACTOR * rib.weights_kip[:, None] / 2
    (x_kip, y_kip, turning), (cos, sin) = (ends * [[1], [-1]]).reshape(-1, 3).T, rib.tangents.T
    return np.array([-turning, x_kip * cos + y_kip * sin, y_kip * cos - x_kip * sin])


def time_ratings() -> None:
    print(f"{'Example, analysis':<28}{'Vehicles':>9}{'Rows':>6}{'Rating':>9}{'Report':>9}")
    ribs = [("bibb-graves", "analysis", each) for each in get_args(Analysis)]
    decks = [("four-rib-arch", "deck_analysis", each) for each in ("lever_rule", "deck_model")]
    for name, option, analysis in ribs + decks:
        bridge = example(name, {option: analysis})
        rating_s, result = fastest(partial(rating.rate, bridge), 5)
        report_s = fastest(partial(rating.report, bridge), 2)[0]
        vehicles = len({row.vehicle for row in result.ratings})
        print(f"{f'{name}, {analysis}':<28}{vehicles:>9}{len(result.ratings):>6}{rating_s:>7.2f} s{report_s:>7.2f} s")


def compare_forces() -> None:
    print("Differences are of the greatest value, over all places and four positions of the truck.")
    print(f"{'Rib':<28}{'Spanrate':>10}{'OpenSees':>10}{'Moment':>9}{'Thrust':>9}{'Shear':>9}")
    for supports, second_order in (("fixed", False), ("pinned", False), ("three_hinged", False), ("fixed", True)):
        loaded = loaded_ribs(example("bibb-graves", {}, supports=supports), load_profile(None))[0]
        runs = [
            [fastest(partial(solve, loaded, live_kip, second_order), 3) for live_kip in trucks_kip(loaded)]
            for solve in (by_spanrate, by_opensees)
        ]
        times = "".join(f"{1e3 * np.mean([time_s for time_s, _ in each]):>7.1f} ms" for each in runs)
        ours, theirs = (np.array([forces for _, forces in each]) for each in runs)
        shares = np.abs(ours - theirs).max(axis=(0, 2)) / np.abs(theirs).max(axis=(0, 2))
        name = f"{supports}, {'second order' if second_order else 'linear'}"
        print(f"{name:<28}{times}{''.join(f'{share:>9.3%}' for share in shares)}")


if __name__ == "__main__":
    time_ratings()
    compare_forces()
