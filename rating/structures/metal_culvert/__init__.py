"""Corrugated metal pipes and arches, by ring compression (docs/metal-culvert.md)."""

from rating.structure_type import StructureType
from rating.structures.metal_culvert.drawing import PLACEHOLDER, draw
from rating.structures.metal_culvert.findings import describe, findings
from rating.structures.metal_culvert.form import FORM
from rating.structures.metal_culvert.model import build
from rating.structures.metal_culvert.schema import CulvertBridge
from rating.structures.metal_culvert.studies import figures, tables, variants
from rating.structures.metal_culvert.tracking import TRACKING

METAL_CULVERT = StructureType(
    name="metal_culvert",
    title="Metal culvert",
    scope="A corrugated steel or aluminum pipe, pipe-arch or arch of up to 26 ft, across the road, under 1 ft of fill "
    "or more. Not for metal boxes, long-span shapes with stiffeners, deep corrugations or lined pipes.",
    schema=CulvertBridge,
    build=build,
    describe=describe,
    draw=draw,
    placeholder=PLACEHOLDER,
    form=FORM,
    tracking=TRACKING,
    references=(
        "AASHTO LRFD Bridge Design Specifications, 9th edition, articles 3.6.1.2.6, 12.6 and 12.7, Appendix A12",
        "NCSPA Design Data Sheet 19 (1995): effective span and cover factors",
        "Armendariz and Bowman (2018), FHWA/IN/JTRP-2018/07, chapter 5",
    ),
    findings=findings,
    variants=variants,
    tables=tables,
    figures=figures,
)
