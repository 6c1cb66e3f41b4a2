"""The base of every table in a bridge file or profile, and ways to look into the schema."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, ClassVar, Literal, Union, get_args, get_origin

from pydantic import AfterValidator, BaseModel, ConfigDict, model_validator
from pydantic.fields import FieldInfo

from rating.bridge_file.problems import Key, Problem, dotted

NOT_READ = "nan"
"""A reading that was not taken, wherever a float's NaN cannot stand: in JSON, and in data that is compared."""

_UNITS = {
    "ft": "ft",
    "in": "in.",
    "in2": "in²",
    "in4": "in⁴",
    "ksf": "ksf",
    "ksi": "ksi",
    "psi": "psi",
    "kcf": "kcf",
    "klf": "kip/ft",
    "kip": "kip",
    "deg": "degrees",
    "pct": "%",
    "microstrain": "microstrain",
    "tons": "tons",
    "years": "years",
}


def squash(name: str) -> str:
    """A name without what people vary in it, so that `Type 3S2` finds TYPE3S2 and `6 × 2` finds 6x2."""
    return re.sub(r"[\s_\-\u2010-\u2015]", "", name).casefold().replace("×", "x")


def match(name: str, known: Iterable[str]) -> str | None:
    """The known name that was meant, if there is one."""
    wanted = squash(name)
    return next((candidate for candidate in known if squash(candidate) == wanted), None)


def _printable(text: str) -> str:
    if re.search(r"[\x00-\x08\x0b-\x1f\x7f]", text):
        raise ValueError("Holds a control character. Type the text again without it.")
    return text.strip()


Text = Annotated[str, AfterValidator(_printable)]


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, allow_inf_nan=False, str_strip_whitespace=True)

    REFUSALS: ClassVar[dict[str, str]] = {}
    """Why a thing is not taken, by a word in the unknown key or choice that asks for it."""
    LIMITS: ClassVar[dict[str, str]] = {}
    """By key, why its range ends where it does, if that is a limit of the method."""

    @model_validator(mode="before")
    @classmethod
    def _as_meant(cls, data: Any) -> Any:
        """Take keys and choices in any letter case, and arrays as tuples."""
        if not isinstance(data, dict):
            return data
        keys, meant = keys_of(cls), {}
        for typed, value in data.items():
            name = typed.strip().lower()
            if name not in keys or name in meant or (name != typed and name in data):
                name = typed
            elif isinstance(value, str):
                value = match(value, map(str, keys[name].choices)) or value
            meant[name] = _frozen(value)
        return meant

    def problems(self) -> Iterator[Problem]:
        """What is wrong between this table's keys, once each is valid by itself."""
        yield from ()

    def not_quantities(self) -> Iterable[str]:
        """Numeric keys that a what-if does not offer: those that name things, and those that do not apply here."""
        return ()

    def tables(self, key: Key = ()) -> Iterator[tuple[Key, "Table"]]:
        """This table and all within it."""
        yield key, self
        for name, value in self:
            if isinstance(value, Table):
                yield from value.tables((*key, name))
            elif isinstance(value, tuple | dict):
                entries: Iterable[tuple[Any, Any]] = enumerate(value) if isinstance(value, tuple) else value.items()
                for position, entry in entries:
                    if isinstance(entry, Table):
                        yield from entry.tables((*key, name, position))


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


@dataclass(frozen=True)
class KeyInfo:
    """What the schema says of one key. Forms, error messages and the manual all read it from here."""

    name: str
    field: FieldInfo
    kind: Any
    """The type of the value, or of each entry of an array."""
    container: type | None
    """`tuple` for an array, `dict` for a table of named entries."""
    choices: tuple[str | int, ...]
    least: float | None
    greatest: float | None

    @property
    def title(self) -> str:
        return self.field.title or self.name

    @property
    def help(self) -> str:
        return self.field.description or ""

    @property
    def unit(self) -> str:
        return "" if "_per_" in self.name else _UNITS.get(self.name.rpartition("_")[2], "")

    @property
    def required(self) -> bool:
        return self.field.is_required()

    @property
    def default(self) -> Any:
        return None if self.required else self.field.get_default(call_default_factory=True)

    @property
    def table(self) -> type[Table] | None:
        return self.kind if isinstance(self.kind, type) and issubclass(self.kind, Table) else None


@cache
def keys_of(table: type[Table]) -> dict[str, KeyInfo]:
    return {name: _describe(name, field) for name, field in table.model_fields.items()}


def _describe(name: str, field: FieldInfo) -> KeyInfo:
    kind: Any = field.annotation
    container, rules = None, list(field.metadata)
    while (origin := get_origin(kind)) not in (None, Literal):
        arguments = [argument for argument in get_args(kind) if argument is not NoneType]
        if origin is Annotated:
            rules += [rule for extra in arguments[1:] for rule in getattr(extra, "metadata", [])]
        elif origin not in (Union, UnionType):
            container = origin
        kind = arguments[-1] if origin is dict else arguments[0]
    choices = get_args(kind)
    least, greatest = (next((getattr(r, bound) for r in rules if hasattr(r, bound)), None) for bound in ("ge", "le"))
    return KeyInfo(name, field, type(choices[0]) if choices else kind, container, choices, least, greatest)


def homes(root: type[Table], name: str, heading: str = "") -> Iterator[str]:
    """The headings under which a key belongs or, if it is a table, its own."""
    for info in keys_of(root).values():
        path = f"{heading.strip('[]')}.{info.name}".lstrip(".")
        own = f"[[{path}]]" if info.container is tuple else f"[{path}.NAME]" if info.container else f"[{path}]"
        if info.name == name:
            yield own if info.table else heading or "the top of the file"
        elif info.table and info.name != "basis":
            yield from homes(info.table, name, own)


def locate(root: type[Table], key: Key) -> tuple[type[Table], KeyInfo | None]:
    """The table that holds a key, and the key's entry in it; None if the schema has no such key."""
    table, info = root, None
    parts = iter(key)
    for part in parts:
        if info is not None:
            if info.table is None:
                return table, info if isinstance(part, int) and info.container else None
            table = info.table
        if (info := keys_of(table).get(str(part))) is None:
            break
        if info.container is not None and info.table is not None:
            entry = next(parts, 0)
            if info.container is tuple and not isinstance(entry, int):
                return table, None
    return table, info


def label_of(root: type[Table], key: Key) -> str:
    """A key in words, as `Spacing (bars 2)`. A key that has no title, or that the schema lacks, stays as written."""
    info = locate(root, key)[1]
    if info is None or info.field.title is None:
        return dotted(key)
    tables = []
    for size in range(2 if key[0] in ("structure", "rating") else 1, len(key)):
        part, table = key[size - 1], locate(root, key[:size])[1]
        if isinstance(part, int):
            tables.append(f" {part + 1}")
        else:
            tables.append(f", {table.title.lower() if table and table.name == part else part}")
    return f"{info.title} ({''.join(tables).removeprefix(', ')})" if tables else info.title
