"""A steel girder bridge in words."""

from collections.abc import Iterator

from rating.exhibits import table
from rating.formatting import feet_and_inches, heading, listing
from rating.pipeline import Evaluation
from rating.records.report import Table
from rating.structures.steel_girder.ends.checks import REFINED
from rating.structures.steel_girder.ends.resistance import BOUND, METHOD
from rating.structures.steel_girder.schema import SteelBridge

_LRFD = "AASHTO LRFD Bridge Design Specifications, 10th edition (2024)"
_STD = "AASHTO Standard Specifications, 17th edition (2002)"
_MASSDOT = f"{METHOD}: LRFD Bridge Manual, Part I, 2018 draft, as restated by Knickle (2020)"
_AT_ENDS = {
    "web_yielding": (_MASSDOT, "7.2.9"),
    "web_crippling": (_MASSDOT, "7.2.9"),
    BOUND: ("Spanrate's bound on that formula", ""),
    "stiffener_axial": (f"{_LRFD}, with the sizes that remain. Not a MassDOT rating", "6.10.11.2.4"),
    "stiffener_bearing": (f"{_LRFD}, with the sizes that remain. Not a MassDOT rating", "6.10.11.2.3"),
    REFINED: ("The source that the engineer names", ""),
}
_EDITIONS = {
    "LRFR": {
        "flexure": (_LRFD, "6.10.7, 6.10.8, Appendices A6 and D6"),
        "negative_flexure": (_LRFD, "6.10.8, Appendices A6 and D6"),
        "shear": (_LRFD, "6.10.9"),
        "service_ii": (_LRFD, "6.10.4.2"),
    },
    "LFR": {
        "flexure": (_STD, "10.48, 10.50"),
        "negative_flexure": (_STD, "10.48, 10.50"),
        "shear": (_STD, "10.48.8"),
        "overload": (_STD, "10.57"),
    },
}

REFERENCES = (
    f"{_LRFD}, articles 4.6.2.2 and 6.10",
    f"{_STD}, articles 3.23, 10.48, 10.50 and 10.57",
    "Knickle (2020), University of Massachusetts Amherst: the rating of corroded beam ends, and the Colrain tests",
)


def describe(bridge: SteelBridge) -> str:
    structure, losses = bridge.structure, bridge.section_loss
    kinds = {"rolled beams" if section.rolled else "plate girders" for section in structure.sections.values()}
    spans = listing(map(feet_and_inches, structure.spans_ft))
    layout = f"a simple span of {spans}" if len(structure.spans_ft) == 1 else f"continuous spans of {spans}"
    skew = f"skewed {abs(structure.skew_deg):g} degrees" if structure.skew_deg else "square"
    ends = sum(loss.element == "beam_end" for loss in losses)
    counts = {"corroded beam end{}": ends, "loss{} along the span": len(losses) - ends}
    found = [
        f"{count} {noun.format(('es' if 'loss' in noun else 's') * (count > 1))}"
        for noun, count in counts.items()
        if count
    ]
    return (
        f"{structure.girder_count} {'composite' if structure.composite else 'noncomposite'} steel "
        f"{listing(sorted(kinds))} at {feet_and_inches(structure.girder_spacing_ft)}, on {layout}, {skew}. "
        f"{f'Recorded: {listing(found)}.' if found else 'No section loss is recorded.'}"
        f"{' A partial rating.' * bool(bridge.rating.girders or bridge.rating.points_ft)}"
    )


def editions(evaluation: Evaluation[SteelBridge]) -> Iterator[Table]:
    method, rated = evaluation.bridge.rating.method, {row.limit_state for row in evaluation.rows}
    rows = [[heading(name), *source] for name, source in (_EDITIONS[method] | _AT_ENDS).items() if name in rated]
    caption = "A rating by an edition before the 10th will differ in lateral-torsional buckling." * (method == "LRFR")
    if rated & set(_AT_ENDS):
        caption += " Massachusetts may since have revised its method for beam ends."
    yield table(
        "What each resistance follows", caption.strip(), dict.fromkeys(("Limit state", "Edition", "Articles")), rows
    )
