"""The structure types. Each is one folder, whose name in capitals is its `StructureType`, and one entry here."""

from collections.abc import Iterator, Mapping
from importlib import import_module
from typing import Any

from rating.bridge_file.envelope import Bridge
from rating.structure_type import StructureType

_NAMES = ("metal_culvert", "slab", "concrete_arch", "filled_arch", "steel_girder")


class _Types(Mapping[str, StructureType[Any]]):
    """Each is imported on first use, so that rating one file does not wait for them all."""

    def __getitem__(self, name: str) -> StructureType[Any]:
        if name not in _NAMES:
            raise KeyError(name)
        kind: StructureType[Any] = getattr(import_module(f"{__name__}.{name}"), name.upper())
        return kind

    def __iter__(self) -> Iterator[str]:
        return iter(_NAMES)

    def __len__(self) -> int:
        return len(_NAMES)


STRUCTURE_TYPES = _Types()


def type_of(bridge: Bridge) -> StructureType[Any]:
    structure: Any = bridge.structure  # each type's own schema declares `type`
    return STRUCTURE_TYPES[structure.type]
