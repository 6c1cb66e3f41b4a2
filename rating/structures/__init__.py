"""The structure types. Each is one folder, and one entry here."""

from typing import Any

from rating.bridge_file.envelope import Bridge
from rating.structure_type import StructureType
from rating.structures.concrete_arch import CONCRETE_ARCH
from rating.structures.filled_arch import FILLED_ARCH
from rating.structures.metal_culvert import METAL_CULVERT
from rating.structures.slab import SLAB

_REGISTERED: tuple[StructureType[Any], ...] = (METAL_CULVERT, SLAB, CONCRETE_ARCH, FILLED_ARCH)

STRUCTURE_TYPES = {kind.name: kind for kind in _REGISTERED}


def type_of(bridge: Bridge) -> StructureType[Any]:
    return next(kind for kind in _REGISTERED if isinstance(bridge, kind.schema))
