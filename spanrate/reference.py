"""Writes the manual's page of keys from the schema: `python -m spanrate.reference > docs/keys.md`."""

from collections.abc import Iterator

from rating.bridge_file.basis import Basis, Structure
from rating.bridge_file.envelope import Bridge, Options
from rating.bridge_file.table import KeyInfo, Table, keys_of
from rating.formatting import written
from rating.structures import STRUCTURE_TYPES

_INTRODUCTION = """# Keys of the bridge file

Generated from the schema by `python -m spanrate.reference`. [bridge-file.md](bridge-file.md) explains the format.
"""


def page() -> str:
    common = {name: info for name, info in keys_of(Bridge).items() if name not in ("structure", "rating")}
    lines = [_INTRODUCTION, "## Every type\n", *_tables(common, "")]
    lines += _tables({name: info for name, info in keys_of(Options).items() if name != "analysis"}, "[rating]")
    lines += _tables(keys_of(Basis), "[structure.basis.KEY]")
    for kind in STRUCTURE_TYPES.values():
        lines.append(f"## `{kind.name}`\n")
        schema: type[Bridge] = kind.schema
        own = keys_of(schema)
        for name, shared in (("structure", Structure), ("section_loss", Table), ("rating", Options)):
            table = own[name].table
            assert table is not None
            keys = {key: info for key, info in keys_of(table).items() if not _same(info, keys_of(shared).get(key))}
            lines += _tables(keys, _heading("", own[name]))
    return "\n".join(lines)


def _same(info: KeyInfo, shared: KeyInfo | None) -> bool:
    return shared is not None and _row(info) == _row(shared)


def _heading(parent: str, info: KeyInfo) -> str:
    path = f"{parent.strip('[]')}.{info.name}".lstrip(".")
    return f"[[{path}]]" if info.container is tuple else f"[{path}.NAME]" if info.container else f"[{path}]"


def _tables(keys: dict[str, KeyInfo], heading: str) -> Iterator[str]:
    yield f"### `{heading}`\n" if heading else "### Top of the file\n"
    yield "| Key | Values | Default | Meaning |\n|---|---|---|---|"
    yield from (_row(info) for info in keys.values() if info.table is None)
    yield ""
    for info in keys.values():
        if info.name == "right_edge":
            yield "`[structure.right_edge]` takes the same keys.\n"
        elif info.table:
            yield from _tables(keys_of(info.table), _heading(heading, info))


def _row(info: KeyInfo) -> str:
    if info.choices:
        values = ", ".join(f"`{choice}`" for choice in info.choices)
    elif info.least is not None:
        values = f"{info.least:g} to {info.greatest:g} {info.unit}".strip()
    else:
        values = {bool: "true, false", str: "text"}.get(info.kind, "number")
    default = "required" if info.required else "" if info.default in (None, ()) else written(info.default)
    meaning = f"{info.title}. {info.help}".strip() if info.field.title else ""
    return f"| `{info.name}` | {'list: ' * bool(info.container)}{values} | {default} | {meaning} |"


if __name__ == "__main__":
    print(page(), end="")
