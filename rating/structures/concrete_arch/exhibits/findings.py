"""What is said of a rib arch beside its rows."""

from collections.abc import Iterator

from rating.exhibits import deciding_outcome
from rating.formatting import feet_and_inches, rating_factor, words
from rating.pipeline import Evaluation, lowest_by
from rating.posting.loads import decisive_cases, restricting_rf
from rating.records.result import Finding, RatingWarning
from rating.structures.concrete_arch.exhibits.deck import deck_findings
from rating.structures.concrete_arch.model import model_of
from rating.structures.concrete_arch.ribs.strains import StrainStudy
from rating.structures.concrete_arch.schema import ArchBridge
from rating.warnings import warning

_MOST_LISTED = 6


def describe(bridge: ArchBridge) -> str:
    arch = bridge.structure
    kind = "through" if arch.rise_ft > arch.deck.elevation_ft else "deck"
    return (
        f"A {words(arch.supports).replace(' ', '-')} concrete {kind} arch of {feet_and_inches(arch.span_ft)} span and "
        f"{feet_and_inches(arch.rise_ft)} rise, with {len(arch.ribs_ft)} ribs, {len(arch.in_order(arch.frames))} floor "
        f"beams{f', {len(arch.stringers.offsets_ft)} stringers' if arch.stringers else ''} and a roadway of "
        f"{feet_and_inches(arch.roadway_width_ft)}."
    )


def strain_studies(evaluation: Evaluation[ArchBridge]) -> list[StrainStudy]:
    """On the rib with the most live load."""
    case = deciding_outcome(evaluation).case
    loaded = max(model_of(evaluation).ribs, key=lambda each: float(each.distribution(case.special_permit)[0]))
    return [StrainStudy(loaded, strain, case) for strain in evaluation.bridge.structure.imposed_strains]


def findings(evaluation: Evaluation[ArchBridge]) -> Iterator[Finding]:
    yield from _members_below_one(evaluation)
    yield from deck_findings(evaluation)
    buckling = model_of(evaluation).buckling
    yield Finding(
        code="buckling",
        title="Buckling",
        message=f"The rib buckles in its plane at {buckling.multiplier:.2f} times the factored dead load and "
        f"{buckling.case.vehicle.name} at the {buckling.case.level} level, placed for the greatest crown thrust.",
        values={"multiplier": buckling.multiplier, "vehicle": buckling.case.vehicle.name},
    )
    yield from (study.finding() for study in strain_studies(evaluation))


def cautions(evaluation: Evaluation[ArchBridge]) -> Iterator[RatingWarning]:
    deciding = deciding_outcome(evaluation).row.member
    for posts in model_of(evaluation).posts:
        if posts.member == deciding and posts.is_clamped:
            yield warning(
                "post_pair_governs",
                f"The rating is governed by {words(deciding)}, one of a pair that clamps the floor beam. Its elastic "
                "rating is a lower bound, since yield would share the load, and takes the rib as rigid in torsion.",
            )
            return


def _members_below_one(evaluation: Evaluation[ArchBridge]) -> Iterator[Finding]:
    rules = evaluation.profile.posting
    cases = [case for case in decisive_cases(evaluation.cases, rules) if restricting_rf(case.vehicle, rules)]
    failing = (each for each in evaluation.governing if each.case in cases and each.row.rf < 1)
    rows = sorted(
        (each.row for each in lowest_by(failing, lambda row: (row.member, row.limit_state))), key=lambda row: row.rf
    )
    # The whole rib's row repeats that of a named section, if it lies at one.
    rows = [row for row in rows if row.member != "rib" or sum(other.rf == row.rf for other in rows) == 1]
    if rows:
        said = [
            f"{words(row.member)} in {words(row.limit_state)}, {rating_factor(row.rf)} with {row.vehicle}"
            for row in rows
        ]
        more = [f"{len(said) - _MOST_LISTED} more"] * (len(said) > _MOST_LISTED)
        yield Finding(
            code="members_below_one",
            title="Below 1",
            message=f"For the vehicles that are posted on: {'; '.join([*said[:_MOST_LISTED], *more])}.",
            values={
                "rows": [row.model_dump(include={"member", "limit_state", "vehicle", "level", "rf"}) for row in rows]
            },
        )
