"""`[structure.basis]`: where each value came from. It changes no number."""

import datetime
from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, field_validator

from rating.bridge_file.problems import Key, Problem, parse_key, problem
from rating.bridge_file.table import Table, Text, locate

ASSUMED_KINDS = ("comparable", "era", "judgment")


def _date_as_text(value: Any) -> Any:
    return value.isoformat() if isinstance(value, datetime.date) else value


class Basis(Table):
    kind: Literal["plans", "measured", "tested", "record", "comparable", "era", "judgment"] = Field(title="Kind")
    note: Text | None = Field(None, max_length=1000, title="Note", description="Required for a judgment.")
    by: Text | None = Field(None, max_length=200, title="By")
    date: Annotated[Text | None, BeforeValidator(_date_as_text)] = Field(None, max_length=40, title="Date")
    range: tuple[float, ...] | None = Field(
        None, min_length=2, max_length=2, title="Range", description="The least and greatest plausible value."
    )

    def problems(self) -> Iterator[Problem]:
        if self.kind == "judgment" and not self.note:
            yield problem("note", "Required for a judgment. Say what it rests on.")
        if self.range and self.range[0] > self.range[1]:
            yield problem("range", "Give the least value first.")


class Structure(Table):
    """What the `[structure]` table of every type has."""

    basis: dict[str, Basis] = Field({}, title="Basis", description="Where each value came from, by its dotted key.")

    @field_validator("basis", mode="before")
    @classmethod
    def _keys_in_lower_case(cls, entries: Any) -> Any:
        return {key.lower(): entry for key, entry in entries.items()} if isinstance(entries, dict) else entries

    def problems(self) -> Iterator[Problem]:
        for name in self.basis:
            key = parse_key(name)
            if key[:1] == ("basis",) or locate(type(self), key)[1] is None or not self._has_entries(key):
                yield Problem(
                    ("basis", name),
                    'Names no key of this [structure]. Write a nested key as "bars.2.spacing_in", counting from 1.',
                )

    def basis_of(self, key: Key) -> Basis | None:
        """The entry with the longest match."""
        entries = {parse_key(name): entry for name, entry in self.basis.items()}
        key = tuple(part.lower() if isinstance(part, str) else part for part in key)
        return next((entries[key[:size]] for size in range(len(key), 0, -1) if key[:size] in entries), None)

    def _has_entries(self, key: Key) -> bool:
        value: Any = self
        for part in key:
            if isinstance(part, int) and not (isinstance(value, tuple) and 0 <= part < len(value)):
                return False
            if isinstance(value, dict):
                if (value := {name.lower(): entry for name, entry in value.items()}.get(part)) is None:
                    return False
            else:
                value = value[part] if isinstance(part, int) else getattr(value, part, None)
        return True
