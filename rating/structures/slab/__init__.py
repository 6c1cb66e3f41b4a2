"""Solid reinforced concrete slab bridges, by strips or as a plate (docs/slab.md)."""

from rating.structure_type import StructureType
from rating.structures.slab.drawing import PLACEHOLDER, draw
from rating.structures.slab.exhibits import describe, figures, findings, plans, refinement, tables, variants
from rating.structures.slab.form import FORM
from rating.structures.slab.model import build
from rating.structures.slab.schema import SlabBridge
from rating.structures.slab.tracking import TRACKING

SLAB = StructureType(
    name="slab",
    title="Concrete slab",
    scope="A solid reinforced slab of constant depth on simple or continuous supports, square or skewed. "
    "Not for voids, haunches, integral abutments, rigid frames, prestress, or curved or flared plans.",
    schema=SlabBridge,
    build=build,
    describe=describe,
    draw=draw,
    placeholder=PLACEHOLDER,
    form=FORM,
    tracking=TRACKING,
    references=("Poulin and Davids (2012), MaineDOT report 14-06: load rating of flat-slab concrete bridges",),
    findings=findings,
    variants=variants,
    tables=tables,
    figures=figures,
    plans=plans,
    refinement=refinement,
)
