"""Concrete rib arches, with the deck above or hung from the ribs (docs/concrete-arch.md)."""

from rating.structure_type import StructureType
from rating.structures.concrete_arch.drawing import PLACEHOLDER, draw
from rating.structures.concrete_arch.exhibits.figures import figures, tables
from rating.structures.concrete_arch.exhibits.findings import cautions, describe, findings
from rating.structures.concrete_arch.exhibits.studies import measures
from rating.structures.concrete_arch.exhibits.zones import rated_elevation
from rating.structures.concrete_arch.form import FORM
from rating.structures.concrete_arch.model import build
from rating.structures.concrete_arch.schema import ArchBridge
from rating.structures.concrete_arch.tracking import TRACKING

CONCRETE_ARCH = StructureType(
    name="concrete_arch",
    title="Concrete rib arch",
    scope="An open-spandrel deck arch or a through arch: solid ribs, columns or hangers, floor beams and stringers. "
    "Not for tied arches, filled spandrels, or hollow or prestressed ribs.",
    schema=ArchBridge,
    build=build,
    describe=describe,
    draw=draw,
    placeholder=PLACEHOLDER,
    form=FORM,
    tracking=TRACKING,
    references=("Le and Stallings (2014), ALDOT report 930-858: load rating of the Bibb Graves Bridge",),
    cautions=cautions,
    findings=findings,
    tables=tables,
    figures=figures,
    elevation=rated_elevation,
    measures=measures,
)
