"""The drawing."""

from typing import Any

from rating.records.drawing import View

PLACEHOLDER: dict[str, Any] = {}


def draw(bridge: Any) -> list[View]:
    return []
