"""The ribs rated other ways, for the vehicle that decides: by each analysis, and with other concrete."""

from collections.abc import Iterator, Sequence
from typing import get_args

import numpy as np

from rating.bridge_file.problems import InputError
from rating.equation import rate_check
from rating.exhibits import RF_ONE, deciding_outcome, series, subject_of, table
from rating.formatting import rating_factor, words
from rating.load_cases import LoadCase
from rating.pipeline import Evaluation, lowest_by
from rating.records.report import Figure, Guide, Table
from rating.structures.concrete_arch.materials import MOMENT, THRUST
from rating.structures.concrete_arch.model import loaded_ribs, model_of, rib_checks
from rating.structures.concrete_arch.ribs.checks import Action
from rating.structures.concrete_arch.ribs.forces import SAG, LoadedRib
from rating.structures.concrete_arch.schema import Analysis, ArchBridge

_STRENGTH_RATIOS = (2 / 3, 5 / 6, 1, 1.3, 1.6)
_SAGS = ("Factored dead sag, in.", "Factored live sag, in.")


def slenderness_table(evaluation: Evaluation[ArchBridge]) -> Table:
    model, case = model_of(evaluation), deciding_outcome(evaluation).case
    found = {analysis: _rib_factors(model.ribs, analysis, case) for analysis in get_args(Analysis)}
    rows = (
        [
            words(member.removeprefix("rib_at_")).capitalize().replace("Rib", "Lowest anywhere"),
            *(
                rating_factor(each[key], 3) if (key := (member, "axial_flexure")) in each else "unstable"
                for each in found.values()
            ),
        ]
        for member in ("rib", *model.ribs[0].rib.named_places)
    )
    caption = (
        f"Rating factors of the rib in thrust and moment for {subject_of(case)}. The rating uses the "
        f"{words(evaluation.bridge.rating.analysis)} analysis. "
        f"The buckling multiplier is {model.buckling.multiplier:.2f}."
    )
    return table(
        "Four analyses of slenderness",
        caption,
        {"Section": None} | {words(name).capitalize(): 3 for name in found},
        rows,
    )


def sags_in(ribs: Sequence[LoadedRib], case: LoadCase) -> dict[str, float]:
    """The greatest, by the combined analysis on the long-term stiffness."""
    dead = (
        sum(each.materials.greatest_factor(kind) * load[SAG] for kind, load in each.combined.dead.items())
        for each in ribs
    )
    live = (
        float(case.strength_factor) * Action(each, each.combined, (MOMENT, THRUST), "").envelope(case, SAG)[1]
        for each in ribs
    )
    return {name: float(np.max(list(sags))) for name, sags in zip(_SAGS, (dead, live), strict=True)}


def measures(evaluation: Evaluation[ArchBridge]) -> dict[str, float]:
    """Under the vehicle that sags it most, since the one that decides may change from trial to trial."""
    found = [sags_in(model_of(evaluation).ribs, case) for case in evaluation.cases if case.level != "inventory"]
    return {name: max(each[name] for each in found) for name in _SAGS}


def strength_figures(evaluation: Evaluation[ArchBridge]) -> Iterator[Figure]:
    bridge, case, materials = evaluation.bridge, deciding_outcome(evaluation).case, model_of(evaluation).floor.materials
    analysis: Analysis = "combined" if bridge.rating.analysis == "second_order" else bridge.rating.analysis
    today_ksi, factors, sags = float(materials.fc_ksi), {}, {}
    for ratio in _STRENGTH_RATIOS:
        changed = {"fc_ksi": ratio * today_ksi, "ec_ksi": materials.modulus_ksi * ratio**0.5}
        try:
            ribs = loaded_ribs(
                bridge.model_copy(update={"structure": bridge.structure.model_copy(update=changed)}), evaluation.profile
            )
            sags[ratio], factors[ratio] = sags_in(ribs, case), _rib_factors(ribs, analysis, case)
        except InputError:  # so soft a rib buckles
            continue
    strengths_ksi, today = (
        today_ksi * np.array(list(sags)),
        Guide(axis="x", value=today_ksi, label=f"As rated, {today_ksi:g} ksi"),
    )
    curves = (
        series(
            f"Rib, {words(state)}",
            strengths_ksi,
            np.array([each.get(("rib", state), np.nan) for each in factors.values()]),
        )
        for state in ("axial_flexure", "shear")
    )
    caption = f"{subject_of(case)}, by the {words(analysis)} analysis, with the modulus following the strength."
    axis = "Concrete strength, ksi"
    yield Figure(
        title="The rib's rating against f′c",
        caption=caption,
        x_label=axis,
        y_label="Rating factor",
        series=tuple(curves),
        guides=(RF_ONE, today),
    )
    curves = (
        series(name.removesuffix(", in."), strengths_ksi, np.array([each[name] for each in sags.values()]))
        for name in _SAGS
    )
    caption = f"{subject_of(case)}, by the combined analysis."
    yield Figure(
        title="The rib's deflection against f′c",
        caption=caption,
        x_label=axis,
        y_label="Sag, in.",
        series=tuple(curves),
        guides=(today,),
    )


def _rib_factors(ribs: Sequence[LoadedRib], analysis: Analysis, case: LoadCase) -> dict[tuple[str, str], float]:
    """By member and limit state. None where the analysis finds the rib unstable."""
    method = ribs[0].materials.options.method
    try:
        outcomes = [
            each
            for loaded in ribs
            for check in rib_checks(loaded, analysis)
            for each in rate_check(check, case, method)
        ]
    except InputError:
        return {}
    lowest = lowest_by(outcomes, lambda row: (row.member, row.limit_state))
    return {(each.row.member, each.row.limit_state): each.row.rf for each in lowest}
