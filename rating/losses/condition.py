"""What an inspection's condition ratings mean for a rating, and how a report names the inspection."""

from collections.abc import Iterator, Mapping

from rating.bridge_file.envelope import Bridge
from rating.formatting import day, listing
from rating.losses.tracking import losses_of
from rating.profiles.schema import Profile
from rating.records.losses import Component, FactorAdvice, Inspected
from rating.records.report import Report
from rating.records.result import Finding, RatingWarning
from rating.structures import type_of

CONDITION_NAMES = (
    *("failed", "imminent failure", "critical", "serious", "poor"),
    *("fair", "satisfactory", "good", "very good", "excellent"),
)
"""By NBI condition rating."""
CRITICAL = 2
"""A component at or under it is a critical finding (23 CFR 650.313(q)(1))."""


def suggested_factor(condition: int) -> float:
    """MBE Table 6A.4.2.3-1, with its commentary's NBI ratings (unconfirmed for 5 and 4)."""
    return 1.0 if condition >= 6 else 0.95 if condition == 5 else 0.85


def critical_components(conditions: Mapping[Component, int | None]) -> list[str]:
    return [f"{name} {rated}" for name, rated in conditions.items() if rated is not None and rated <= CRITICAL]


def factor_advice(bridge: Bridge, profile: Profile, conditions: Mapping[Component, int | None]) -> FactorAdvice | None:
    """None if no component that the rating covers has a condition rating."""
    covered = type_of(bridge).tracking.rated_components
    rated = [(condition, name) for name in covered if (condition := conditions.get(name)) is not None]
    if not rated:
        return None
    condition, component = min(rated)
    suggested, fixed = suggested_factor(condition), profile.lrfr.condition_factor
    in_use, adoptable = None, False
    if bridge.rating.method == "LFR":
        use = "LFR has no such factor."
    elif fixed and fixed.value:
        in_use, use = fixed.value, f"The {profile.name} profile fixes it at {fixed.value:.2f}."
    else:
        in_use = bridge.rating.condition_factor
        use, adoptable = f"The bridge is rated with {in_use:.2f}.", in_use != suggested
    found = f"The {component} is rated {condition} ({CONDITION_NAMES[condition]})"
    message = f"{found}, which suggests a condition factor of {suggested:.2f}. {use}"
    return FactorAdvice(suggested=suggested, in_use=in_use, adoptable=adoptable, message=message)


def resting_on(inspected: Inspected, report: Report, bridge: Bridge, profile: Profile) -> Report:
    """The report of a bridge that has the inspection's losses, made to say so."""
    advice, count = factor_advice(bridge, profile, inspected.conditions), len(losses_of(bridge))
    name = f"inspection {inspected.number}, of {day(inspected.on)}"
    conditions = listing(f"{part} {rated}" for part, rated in inspected.conditions.items() if rated is not None)
    finding = Finding(
        code="inspection",
        title="Inspection",
        message=f"The rating rests on {name} ({inspected.inspector}), with {count or 'no'} section "
        f"loss{'es' * (count != 1)}. Condition: {conditions}. {advice.message if advice else ''}".strip(),
        values=inspected.model_dump(mode="json") | {"suggested_condition_factor": advice and advice.suggested},
    )
    rating, (entered, *others) = report.rating, report.scenarios
    said = {"findings": (finding, *rating.findings), "warnings": (*_warnings(inspected, advice), *rating.warnings)}
    scenarios = (entered.model_copy(update={"description": f"By {name}."}), *others)
    return report.model_copy(
        update={"rating": rating.model_copy(update=said), "scenarios": scenarios, "inspection": inspected}
    )


def _warnings(inspected: Inspected, advice: FactorAdvice | None) -> Iterator[RatingWarning]:
    if critical := critical_components(inspected.conditions):
        message = f"The inspection has a critical finding: {listing(critical)}. Check that the rating reflects it."
        yield RatingWarning(code="critical_finding", message=message, needs_acceptance=True)
    if advice and advice.exceeded:
        # What a profile fixes is the agency's decision, and no reviewer's.
        message = f"The condition factor is above the suggestion. {advice.message}"
        yield RatingWarning(code="condition_factor_above_suggested", message=message, needs_acceptance=advice.adoptable)
