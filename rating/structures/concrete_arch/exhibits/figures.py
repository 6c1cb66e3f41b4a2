"""A rib arch's figures and tables."""

from collections.abc import Iterator

import numpy as np

from rating.equation import Outcome
from rating.exhibits import deciding_outcome, effects_figure, envelope_figure, rating_figure, series, subject_of, table
from rating.formatting import words
from rating.pipeline import Evaluation
from rating.records.report import Figure, Table
from rating.structures.concrete_arch.exhibits.deck import deck_tables
from rating.structures.concrete_arch.exhibits.findings import strain_studies
from rating.structures.concrete_arch.exhibits.studies import slenderness_table, strength_figures
from rating.structures.concrete_arch.materials import MOMENT, SHEAR, THRUST
from rating.structures.concrete_arch.model import model_of
from rating.structures.concrete_arch.ribs.checks import Action, RibCheck
from rating.structures.concrete_arch.ribs.strains import strain_figures
from rating.structures.concrete_arch.schema import ArchBridge

_BUCKLED_SHARE = 0.04  # of the span


def tables(evaluation: Evaluation[ArchBridge]) -> Iterator[Table]:
    yield slenderness_table(evaluation)
    yield from deck_tables(evaluation)
    yield from (study.table() for study in strain_studies(evaluation))
    yield _frames_table(evaluation)


def figures(evaluation: Evaluation[ArchBridge]) -> Iterator[Figure]:
    case = deciding_outcome(evaluation).case
    outcomes = [each for each in evaluation.outcomes if each.case is case and each.row.member == each.check.member]
    yield from _rib_figures([each for each in outcomes if isinstance(each.check, RibCheck)])
    yield _buckled_shape(evaluation)
    for limit_state in ("flexure", "shear"):
        beams = (each for each in outcomes if each.row.member.startswith("floor_beam_at_"))
        if same := [each for each in beams if each.row.limit_state == limit_state]:
            yield effects_figure(
                min(same, key=lambda each: each.row.rf), "Offset from the centreline, ft", loaded_only=True
            )
    yield from strength_figures(evaluation)
    yield from strain_figures(strain_studies(evaluation))


def _rib_figures(outcomes: list[Outcome]) -> Iterator[Figure]:
    lowest = min(outcomes, key=lambda each: each.row.rf)
    assert isinstance(lowest.check, RibCheck)
    case, loaded = lowest.case, lowest.check.action.loaded
    x_ft = loaded.rib.places_ft
    curves = [
        series(
            words(state).capitalize(),
            x_ft,
            np.min([each.rf_by_place for each in outcomes if each.row.limit_state == state], axis=0),
        )
        for state in ("axial_flexure", "shear")
    ]
    yield rating_figure(
        "Rating factor along the rib", f"{subject_of(case)}. Each section has its own worst position.", "x, ft", curves
    )
    linear = loaded.materials.options.analysis in ("first_order", "magnifier")
    quantities = MOMENT, THRUST, SHEAR
    action = Action(loaded, loaded.first_order if linear else loaded.combined, quantities, "")
    caption = f"{subject_of(case)}, {'in first order' if linear else 'by the combined analysis'}."
    for effect, quantity in enumerate(quantities):
        live = float(case.strength_factor) * action.envelope(case, effect)
        yield envelope_figure(quantity, caption, "x, ft", x_ft, {"": (action.permanent.totals[effect].value, live)})


def _buckled_shape(evaluation: Evaluation[ArchBridge]) -> Figure:
    model = model_of(evaluation)
    rib = model.ribs[0].rib
    buckled_ft = rib.nodes_ft + _BUCKLED_SHARE * rib.arch.span_ft * model.buckling.shape
    return Figure(
        title="Buckled shape",
        caption=f"At {model.buckling.multiplier:.2f} times the factored load. The size of the movement is arbitrary.",
        x_label="x, ft",
        y_label="Height, ft",
        series=(series("Buckled", *buckled_ft.T), series("Axis", rib.nodes_ft[:, 0], rib.nodes_ft[:, 1], dashed=True)),
    )


def _frames_table(evaluation: Evaluation[ArchBridge]) -> Table:
    model, case = model_of(evaluation), deciding_outcome(evaluation).case
    factors = {each: float(each.distribution(case.special_permit)[0]) for each in model.ribs}
    loaded = max(factors, key=factors.__getitem__)
    dead_kip = np.sum(list(loaded.frame_loads_kip.values()), axis=0)
    rows = (
        [
            words(placed.frame.name).capitalize(),
            ("Hanger" if placed.hangs else "Column") if placed.post else "On the rib",
            placed.frame.x_ft,
            placed.rib_above_deck_ft,
            placed.tributary_ft,
            dead_kip[placed.position],
        ]
        for placed in model.floor.deck.distinct_frames
    )
    shares = "; ".join(f"{factor:.3f} at y = {each.offset_ft:g} ft" for each, factor in factors.items())
    caption = (
        f"Unfactored dead load on the rib at y = {loaded.offset_ft:g} ft, which itself weighs "
        f"{loaded.rib.weights_kip.sum():.1f} kip. Lanes of live load on a rib: {shares}."
    )
    headings = {
        "Frame": None,
        "Support": None,
        "x, ft": 2,
        "Rib above deck, ft": 2,
        "Tributary, ft": 2,
        "Dead load, kip": 2,
    }
    return table("Frames", caption, headings, rows)
