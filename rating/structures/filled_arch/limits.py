"""Where a filled arch lies at the edge of what its analysis can show."""

from collections.abc import Iterator

import numpy as np

from rating.pipeline import Evaluation
from rating.provisions.fill import SHALLOW_FILL_FT, live_load_negligible
from rating.records.result import RatingWarning
from rating.remaining import EXPOSED_BARS, losses_without_amount
from rating.structures.filled_arch.ring import Ring
from rating.structures.filled_arch.schema import FilledArchBridge
from rating.structures.filled_arch.sections import RingSections
from rating.warnings import warning

NOT_RATED = (
    "Headwalls, spandrel walls, footings and the development of the bars.",
    "Soil arching, water, temperature, shrinkage, slenderness and moving footings are not modelled.",
    "A sloping road, scour, tilted footings and cracks along the barrel are not modelled, and can lower the rating.",
)
UNCONFIRMED = ("The lane load of HL-93, which acts only on spans over 15 ft (LRFD 3.6.1.3.3)",)
_THIN_MEMBER_IN = 16


def warnings(sections: RingSections) -> Iterator[RatingWarning]:
    arch, options = sections.arch, sections.bridge.rating
    if arch.fill_ft < SHALLOW_FILL_FT:
        yield warning(
            "shallow_fill",
            "Under 2 ft of fill the rules for slabs stand in for those of fill, and the rating jumps at 2 ft.",
        )
    if live_load_negligible(arch.fill_ft, arch.barrels * arch.span_ft):
        yield warning(
            "live_load_negligible",
            "The fill is deeper than 8 ft and than the arch is wide, so the specification lets live load be neglected. "
            "It is rated all the same.",
        )
    if arch.barrels > 1:
        yield warning(
            "several_barrels",
            "One barrel is analysed, with immovable piers and fill on both sides. A slender pier lowers the rating.",
        )
    if arch.span_ft > 40 or arch.rise_ft < 0.2 * arch.span_ft:
        yield warning(
            "beyond_surveyed_arches",
            "The span is over 40 ft, or the rise under 0.2 of it: beyond the arches on which the method was studied. "
            "Slenderness, temperature, shrinkage and spreading footings are not included.",
        )
    if abs(arch.skew_deg) > 15:
        yield warning(
            "skew_not_modelled", "The skew is over 15 degrees, and the ring is analysed as if it were square."
        )
    bare = ~(sections.has_bars("intrados") | sections.has_bars("extrados"))
    if bare.any():
        yield warning(
            "section_without_bars",
            f"At {sections.stations_ft[bare][0]:.2f} ft the ring has no bars, and stands by its thrust alone. "
            "Check the ranges of the bars and losses.",
        )
    if sections.has_exposed_bars:
        yield EXPOSED_BARS
    yield from losses_without_amount(sections.bridge.section_loss)
    if options.earth_load_modifier < 1 and options.method == "LRFR":
        yield warning("earth_load_modifier_below_one", "An earth load modifier below 1.0 raises the rating.")
    if options.analysis == "continuum":
        yield warning(
            "soil_stiffness_credited",
            f"The rating rests on a soil modulus of {arch.soil.modulus_ksi:g} ksi, and on fill that is elastic and "
            "bonded to the ring. Record where the modulus came from, and try a lower one.",
        )


def cautions(evaluation: Evaluation[FilledArchBridge]) -> Iterator[RatingWarning]:
    ring = Ring.of(evaluation.bridge.structure)
    governing_ft = [row.station_ft or 0.0 for row in evaluation.rows if row.limit_state == "shear"]
    shear = np.interp(governing_ft, ring.stations_ft, ring.thickness_in).tolist()
    if evaluation.bridge.rating.method == "LRFR" and np.max([0, *shear]) >= _THIN_MEMBER_IN:
        yield warning(
            "thick_section_in_shear",
            f"Shear governs where the ring is {max(shear):.1f} in. thick. Its factor of 2 is meant for members under "
            f"{_THIN_MEMBER_IN} in., and may be too high there.",
        )
