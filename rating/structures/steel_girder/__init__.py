"""Steel girder bridges, one girder line at a time (docs/steel-girder.md and docs/beam-ends.md)."""

from rating.structure_type import StructureType
from rating.structures.steel_girder.drawing import PLACEHOLDER, draw
from rating.structures.steel_girder.exhibits.beam_ends import end_cautions, end_findings, end_tables
from rating.structures.steel_girder.exhibits.figures import figures
from rating.structures.steel_girder.exhibits.girder_tables import girder_tables
from rating.structures.steel_girder.exhibits.words import REFERENCES, describe, editions
from rating.structures.steel_girder.form import FORM
from rating.structures.steel_girder.model import build
from rating.structures.steel_girder.schema import SteelBridge
from rating.structures.steel_girder.tracking import TRACKING

STEEL_GIRDER = StructureType(
    name="steel_girder",
    title="Steel girders",
    scope="Straight rolled beams or welded plate girders, composite or not, on simple or continuous spans, with losses "
    "and corroded ends. Not for curved, haunched, box or riveted girders, hinges or floorbeam systems.",
    schema=SteelBridge,
    build=build,
    describe=describe,
    draw=draw,
    placeholder=PLACEHOLDER,
    form=FORM,
    references=REFERENCES,
    tracking=TRACKING,
    cautions=end_cautions,
    findings=end_findings,
    tables=lambda evaluation: (*end_tables(evaluation), *editions(evaluation), *girder_tables(evaluation)),
    figures=figures,
)
