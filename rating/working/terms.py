"""Numbers that remember their formula."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import reduce
from operator import mod
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from analysis.arrays import Flags, Floats

Index: TypeAlias = tuple[int, int, int]
"""One result among many: (combination of permanent load factors, live-load candidate, place)."""
Operand: TypeAlias = "Term | float"

OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "sqrt": np.sqrt,
    "atan": np.arctan,
    "cos": lambda degrees: np.cos(np.radians(degrees)).round(15),  # so that it is zero at a right angle
    "tan": lambda degrees: np.tan(np.radians(degrees)),
}


@dataclass(frozen=True)
class Source:
    """Where a formula or a value comes from."""

    text: str
    confirmed: bool = True
    """False for a provision that was not checked against the specification or a reprint of it."""


def unconfirmed(text: str) -> Source:
    return Source(text, confirmed=False)


@dataclass(frozen=True)
class Name:
    symbol: str
    """An underscore starts the subscript, as in `f_y`."""
    label: str
    unit: str
    source: Source


@dataclass(eq=False, slots=True)  # never changed, though not frozen: that would treble the cost of making one
class Term:
    """A value that broadcasts to (combinations, candidates, places), with the operation that made it."""

    value: Floats
    operation: str = ""
    operands: tuple["Term", ...] = ()
    name: Name | None = None
    resolve: Callable[[Index], "Term"] | None = None
    """For a value whose formula differs from place to place: gives the formula that holds at one."""
    companions: tuple["Term", ...] = ()
    """Steps that the working shows with this one, though its formula does not use them."""
    plain: bool = False
    """True where `resolve` gives bare numbers, so that a search for sources need not ask it."""

    __array_ufunc__ = None  # so that `array * term` comes here, not to NumPy

    def named(self, symbol: str, label: str, unit: str = "", source: Source | str = "") -> "Term":
        """This term as a step of the working. Later formulas show its symbol."""
        name = Name(symbol, label, unit, Source(source) if isinstance(source, str) else source)
        if self.name is None:
            return Term(self.value, self.operation, self.operands, name, self.resolve, self.companions, self.plain)
        return Term(self.value, name=name, resolve=lambda _: self)

    def beside(self, *companions: "Term") -> "Term":
        return Term(self.value, self.operation, self.operands, self.name, self.resolve, companions, self.plain)

    def at(self, index: Index) -> float:
        return float(pick(self.value, index))

    def __float__(self) -> float:
        return float(self.value.item())

    def __add__(self, other: Operand) -> "Term":
        return apply("+", self, other)

    def __radd__(self, other: float) -> "Term":
        return apply("+", other, self)

    def __sub__(self, other: Operand) -> "Term":
        return apply("-", self, other)

    def __rsub__(self, other: float) -> "Term":
        return apply("-", other, self)

    def __mul__(self, other: Operand) -> "Term":
        return apply("*", self, other)

    def __rmul__(self, other: float) -> "Term":
        return apply("*", other, self)

    def __truediv__(self, other: Operand) -> "Term":
        return apply("/", self, other)

    def __rtruediv__(self, other: float) -> "Term":
        return apply("/", other, self)

    def __pow__(self, other: Operand) -> "Term":
        return apply("^", self, other)


def pick(values: NDArray[Any], index: Index) -> Any:
    """The element that an array would have at `index` once broadcast."""
    if values.size == 1:
        return values.item()
    return values[tuple(map(mod, index[-values.ndim :], values.shape))]


def number(value: "Term | ArrayLike") -> Term:
    """A value that formulas show as its digits."""
    return value if isinstance(value, Term) else Term(np.asarray(value, dtype=float))


def given(value: ArrayLike, symbol: str, label: str, unit: str = "", source: Source | str = "") -> Term:
    """An input, or a value looked up in a table."""
    return number(value).named(symbol, label, unit, source)


@np.errstate(divide="ignore", invalid="ignore")  # a formula is evaluated also where `where` will discard it
def apply(operation: str, *operands: Operand) -> Term:
    terms = tuple(map(number, operands))
    return Term(np.asarray(OPERATIONS[operation](*[term.value for term in terms])), operation, terms)


def minimum(*operands: Operand) -> Term:
    return apply("min", *operands)


def maximum(*operands: Operand) -> Term:
    return apply("max", *operands)


def within(term: Term, least: Operand, greatest: Operand) -> Term:
    return minimum(maximum(term, least), greatest)


def sqrt(operand: Operand) -> Term:
    return apply("sqrt", operand)


def where(condition: Flags | np.bool_ | bool, if_true: Operand, if_false: Operand) -> Term:
    """One formula or the other. The working shows only the one that holds."""
    holds, first, second = np.asarray(condition), number(if_true), number(if_false)
    return Term(np.where(holds, first.value, second.value), resolve=lambda at: first if pick(holds, at) else second)


def total(parts: Iterable[Term]) -> Term:
    """A sum. The working leaves out the parts that are zero."""
    terms = list(parts)

    def shown(index: Index) -> Term:
        return reduce(Term.__add__, [term for term in terms if term.at(index)] or [number(0.0)])

    return Term(np.asarray(sum(term.value for term in terms), dtype=float), resolve=shown)


def alternatives(candidates: Iterable[Term]) -> Term:
    """Terms with one value a place, as the candidates of one term."""
    terms = list(candidates)
    values = [np.atleast_1d(term.value) for term in terms]
    stacked = np.array(values if len({each.shape for each in values}) == 1 else np.broadcast_arrays(*values))
    return Term(stacked, resolve=lambda index: terms[index[1]])
