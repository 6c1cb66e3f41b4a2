from typing import Any

from rating.bridges import EXAMPLES, file_data


def example_data(name: str, options: dict[str, Any], **structure: Any) -> dict[str, Any]:
    """An example's file, with some keys of `[rating]` and `[structure]` changed."""
    data = file_data((EXAMPLES / f"{name}.toml").read_text(encoding="utf-8"))
    return data | {"structure": data["structure"] | structure, "rating": data["rating"] | options}
