"""Strengths that the plans do not give, by the year built."""

from dataclasses import dataclass

from rating.inputs import Default
from rating.profiles.schema import ByYear, Profile
from rating.working.terms import Term, given


@dataclass(frozen=True, eq=False)
class Strength:
    term: Term
    assumed: tuple[Default, ...]


def concrete_strengths(
    fc_ksi: float | None, fy_ksi: float | None, profile: Profile, year: int | None
) -> tuple[Strength, Strength]:
    return (
        strength("fc_ksi", fc_ksi, profile.materials.fc_ksi, year, "f′_c", "Concrete strength"),
        strength("fy_ksi", fy_ksi, profile.materials.bar_fy_ksi, year, "f_y", "Yield strength of the bars"),
    )


def strength(key: str, typed_ksi: float | None, table: ByYear, year: int | None, symbol: str, label: str) -> Strength:
    if typed_ksi is not None:
        return Strength(given(typed_ksi, symbol, label, "ksi"), ())
    value_ksi = table.value(year)
    note = f"{table.source}, {f'for {year}' if year else 'the oldest row, since no year built is given'}"
    return Strength(
        given(value_ksi, symbol, f"{label}, assumed", "ksi", table.citation),
        (Default(f"structure.{key}", value_ksi, note),),
    )
