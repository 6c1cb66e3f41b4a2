"""Earth-filled reinforced concrete arches (docs/filled-arch.md)."""

from rating.structure_type import StructureType
from rating.structures.filled_arch.drawing import PLACEHOLDER, draw
from rating.structures.filled_arch.exhibits import describe, figures, rated_elevation, refinement, tables, variants
from rating.structures.filled_arch.form import FORM
from rating.structures.filled_arch.limits import cautions
from rating.structures.filled_arch.model import build
from rating.structures.filled_arch.schema import FilledArchBridge
from rating.structures.filled_arch.tracking import TRACKING

FILLED_ARCH = StructureType(
    name="filled_arch",
    title="Earth-filled concrete arch",
    scope="A reinforced concrete barrel on footings, under fill. Not for masonry or plain concrete.",
    schema=FilledArchBridge,
    build=build,
    describe=describe,
    draw=draw,
    placeholder=PLACEHOLDER,
    form=FORM,
    tracking=TRACKING,
    references=("Armendariz and Bowman (2018), FHWA/IN/JTRP-2018/07: bridge load rating",),
    cautions=cautions,
    variants=variants,
    tables=tables,
    figures=figures,
    elevation=rated_elevation,
    refinement=refinement,
)
