"""An entry of a table of products, as a form offers it."""

from rating.records.base import Record


class Listed(Record):
    name: str
    source: str
    values: dict[str, float | None]
    """By key, what picking it writes beside its name. None empties the key."""
    default: bool = False
    """The one that is taken if the typed name is left as it is."""
