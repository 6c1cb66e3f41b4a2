"""Nested bridge-file data, reached by key."""

from typing import Any

from rating.bridge_file.problems import Key


def get(data: Any, key: Key) -> Any:
    try:
        for part in key:
            data = data[part]
    except (LookupError, TypeError):
        return None
    return data


def put(data: dict[str, Any], key: Key, value: Any) -> None:
    """None removes the key, and any table that is left empty."""
    name = str(key[0])
    if len(key) > 1:
        inner = data.get(name, {})
        put(inner, key[1:], value)
        value = inner or None
    if value is None:
        data.pop(name, None)
    else:
        data[name] = value
