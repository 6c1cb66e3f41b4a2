"""A filled arch's description, scenarios, figures, tables and elevation."""

from collections.abc import Iterator

import numpy as np

from analysis.arrays import Floats
from rating.checks import Check
from rating.concurrent_loading import Worst, first_effect, least_effect
from rating.elevation import Spot, band_points, elevation
from rating.equation import permanent_effects
from rating.exhibits import deciding_outcome, envelope_figure, rating_figure, series, subject_of, table
from rating.formatting import feet_and_inches, words
from rating.load_cases import LoadCase
from rating.pipeline import Evaluation
from rating.records.drawing import Shape, line
from rating.records.elevation import Elevation, Spread
from rating.records.report import Figure, Refinement, Table
from rating.structure_type import Variant
from rating.structures.filled_arch.forces import LoadedRing
from rating.structures.filled_arch.model import QUANTITIES, RingCheck, RingModel, permanent_loads
from rating.structures.filled_arch.ring import MEMBERS
from rating.structures.filled_arch.schema import FilledArchBridge

_NAMED = {0: "Left springing", MEMBERS // 2: "Crown", MEMBERS: "Right springing"}
_STATION = "From the left springing, ft"


def describe(bridge: FilledArchBridge) -> str:
    arch = bridge.structure
    barrels = "One barrel" if arch.barrels == 1 else f"{arch.barrels} barrels"
    thickness = f"{arch.crown_thickness_in:g} in. thick at the crown and {arch.end_thickness_in:g} in. at the springing"
    return (
        f"{barrels} of a {arch.shape} earth-filled concrete arch, {feet_and_inches(arch.span_ft)} span by "
        f"{feet_and_inches(arch.rise_ft)} rise, {thickness}, under {arch.fill_ft:g} ft of fill."
    ).replace("a elliptical", "an elliptical")


def refinement(bridge: FilledArchBridge) -> Refinement | None:
    if bridge.rating.analysis == "continuum" or bridge.structure.soil.modulus_ksi is None:
        return None
    return Refinement(
        analysis="continuum", message="A stiff fill shares the trucks' load, and may spare the restriction."
    )


def variants(evaluation: Evaluation[FilledArchBridge]) -> Iterator[Variant[FilledArchBridge]]:
    bridge = evaluation.bridge
    if bridge.rating.analysis == "continuum":
        options = bridge.rating.model_copy(update={"analysis": "frame"})
        yield Variant("By frame", "With no help from the soil.", bridge.model_copy(update={"rating": options}))


def tables(evaluation: Evaluation[FilledArchBridge]) -> Iterator[Table]:
    model, nodes = _model(evaluation), {"springing": 0, "quarter": MEMBERS // 4, "crown": MEMBERS // 2}
    stations = np.searchsorted(model.sections.positions, list(nodes.values()))
    rows = (
        [f"{kind}, {loaded.name}", *effects[1::-1, stations].T.ravel()]
        for loaded in model.rings
        for kind, effects in loaded.permanent.items()
    )
    headings = {"Load": None} | {f"{symbol}, {name}": 3 for name in nodes for symbol in "PM"}
    caption = "Unfactored, in kip and kip-ft for one foot of barrel. EH is the greatest side pressure."
    yield table("Permanent effects", caption, headings, rows)


def figures(evaluation: Evaluation[FilledArchBridge]) -> Iterator[Figure]:
    model, case = _model(evaluation), deciding_outcome(evaluation).case
    stations_ft, lowest = model.sections.stations_ft, dict[str, Floats]()
    for outcome in evaluation.outcomes:
        if outcome.case is case:
            name = f"{words(outcome.row.limit_state).capitalize()}, {outcome.check.place}"
            lowest[name] = np.minimum(lowest.get(name, np.inf), outcome.rf_by_place)
    curves = [series(name, stations_ft, rf, dashed=name.startswith("Shear")) for name, rf in lowest.items()]
    yield rating_figure("Rating factor along the ring", f"{subject_of(case)}.", _STATION, curves)
    for effect, quantity in enumerate(QUANTITIES):
        parts = {loaded.name: _envelope(loaded, case, slice(effect, effect + 1)) for loaded in model.rings}
        yield envelope_figure(quantity, f"{subject_of(case)}.", _STATION, stations_ft, parts)


def rated_elevation(evaluation: Evaluation[FilledArchBridge]) -> Elevation:
    model, arch, case = _model(evaluation), evaluation.bridge.structure, deciding_outcome(evaluation).case
    ring, nearest = model.sections.ring, model.sections.positions.round()
    featured = {*_NAMED, *(nearest[each.index[2]] for each in evaluation.governing if each.case is case)}
    spots = (
        Spot(
            f"{_NAMED.get(node, 'Ring')}, {ring.stations_ft[node]:.2f} ft",
            points,
            model.checks,
            np.flatnonzero(nearest == node),
            model.sections.diagrams,
            node in featured,
            _influence,
        )
        for node, points in enumerate(band_points(ring.axis_ft, ring.normals, ring.thickness_in / 24))
    )
    road_ft, outer_ft = arch.rise_ft + arch.crown_thickness_in / 12 + arch.fill_ft, ring.extrados_ft.round(3).tolist()
    edge_ft = round(outer_ft[-1][0] + arch.span_ft / 4, 3)
    corners = [(edge_ft, outer_ft[-1][1]), (edge_ft, road_ft), (-edge_ft, road_ft), (-edge_ft, outer_ft[0][1])]
    backdrop = [Shape(style="soil", points=(*outer_ft, *corners)), line("surfacing", *corners[1:3])]
    drawn, wheels = elevation(evaluation, spots, backdrop, road_ft, "/ft"), model.rings[0].wheels
    spread = Spread(length_ft=wheels.patch_ft, depth_ft=wheels.depth_ft)
    return drawn.model_copy(update={"spread": spread}) if evaluation.bridge.rating.analysis == "frame" else drawn


def _model(evaluation: Evaluation[FilledArchBridge]) -> RingModel:
    assert isinstance(evaluation.model, RingModel)
    return evaluation.model


def _envelope(loaded: LoadedRing, case: LoadCase, effect: slice) -> tuple[Floats, Floats]:
    dead = permanent_effects(permanent_loads(loaded, effect), QUANTITIES[effect]).totals[0].value
    trials = list(loaded.sweep(effect).trials(case))
    live = [Worst.of(trials, loaded.wheels.share(case), each).effects[0] for each in (least_effect, first_effect)]
    return dead, float(case.strength_factor) * np.array(live)


def _influence(check: Check, place: int) -> tuple[Floats, Floats]:
    assert isinstance(check, RingCheck)
    edges_ft, ordinates = check.loaded.ordinates
    return (edges_ft[1:] + edges_ft[:-1]) / 2, ordinates[:, :, place]
