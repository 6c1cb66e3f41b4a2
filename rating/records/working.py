"""The working behind a rating factor: symbol, equation, substituted values, result, unit and article."""

from dataclasses import dataclass
from typing import TypeAlias

from pydantic import computed_field

from rating.formatting import significant
from rating.records.base import Record

_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}
_TEXT = {"+": " + ", "-": " - ", "*": " × ", "/": " / ", "^": "^"}


@dataclass(frozen=True)
class Variable:
    symbol: str
    value: float


@dataclass(frozen=True)
class Operation:
    operator: str
    """One of + - * / ^, or a function: min, max, sqrt, atan, or cos or tan (of degrees)."""
    operands: tuple["float | Variable | Operation", ...]

    def needs_brackets(self, position: int, substituted: bool) -> bool:
        """Whether an operand must be bracketed when the operation is written on one line."""
        operand = self.operands[position]
        if self.operator not in _BINDING:
            return False
        if isinstance(operand, Variable):
            return substituted and operand.value < 0
        if not isinstance(operand, Operation):
            return operand < 0
        strict = self.operator == "^" or (position == 1 and self.operator in "-/")
        return _BINDING.get(operand.operator, 4) < _BINDING[self.operator] + strict


Expression: TypeAlias = float | Variable | Operation


def as_text(expression: Expression, substituted: bool) -> str:
    if isinstance(expression, Variable):
        return significant(expression.value) if substituted else expression.symbol
    if not isinstance(expression, Operation):
        return significant(expression)
    parts = [
        f"({as_text(operand, substituted)})"
        if expression.needs_brackets(position, substituted)
        else as_text(operand, substituted)
        for position, operand in enumerate(expression.operands)
    ]
    if expression.operator in _TEXT:
        return _TEXT[expression.operator].join(parts)
    return f"{expression.operator}({', '.join(parts)})"


class Step(Record):
    symbol: str
    label: str
    expression: Expression | None
    """The equation as a tree, for typesetting; null for an input or a value from a table."""
    value: float
    unit: str
    article: str
    confirmed: bool
    """False where the provision was not checked against the printed specification or a reprint."""

    @computed_field  # type: ignore[prop-decorator]
    @property
    def equation(self) -> str:
        return "" if self.expression is None else as_text(self.expression, substituted=False)

    @computed_field  # type: ignore[prop-decorator]
    @property
    def substituted(self) -> str:
        return "" if self.expression is None else as_text(self.expression, substituted=True)


class Stage(Record):
    """A part of one row's working, such as its live load."""

    title: str
    steps: tuple[int, ...]
    """Positions in the report's `steps`, which rows share."""
