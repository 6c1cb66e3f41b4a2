"""Read the steps behind one result off the terms that computed it."""

from collections.abc import Iterable, Iterator

from rating.records.working import Expression, Operation, Step, Variable
from rating.working.terms import Index, Term


class StepReader:
    """Lists steps in the order in which a hand calculation needs them, each once while its symbol keeps its value."""

    def __init__(self, index: Index) -> None:
        self._index = index
        self._listed: dict[str, tuple[str, float]] = {}

    def steps(self, term: Term) -> list[Step]:
        """The steps that lead to a term and were not listed before."""
        found: list[Step] = []
        self._reference(term, found)
        return found

    def _reference(self, term: Term, found: list[Step]) -> Expression:
        """How a formula shows one of its operands."""
        if term.name is None:
            return self._formula(term, found)
        name, value = term.name, term.at(self._index)
        if self._listed.get(name.symbol) != (name.label, value):
            formula = self._formula(term, found)
            self._listed[name.symbol] = name.label, value
            found.append(
                Step(
                    symbol=name.symbol,
                    label=name.label,
                    expression=None if isinstance(formula, float) else formula,
                    value=value,
                    unit=name.unit,
                    article=name.source.text,
                    confirmed=name.source.confirmed,
                )
            )
        return Variable(name.symbol, value)

    def _formula(self, term: Term, found: list[Step]) -> Expression:
        for companion in term.companions:
            self._reference(companion, found)
        if term.resolve is not None:
            return self._reference(term.resolve(self._index), found)
        if not term.operands:
            return term.at(self._index)
        return Operation(term.operation, tuple(self._reference(operand, found) for operand in term.operands))


def unconfirmed_sources(results: Iterable[tuple[Term, Index]]) -> Iterator[str]:
    """The provisions behind these results that were not checked against the specification."""
    seen: dict[Index, set[Term]] = {}
    for result, index in results:
        yield from _unconfirmed(result, index, seen.setdefault(index, set()))


def _unconfirmed(term: Term, index: Index, seen: set[Term]) -> Iterator[str]:
    waiting = [term]
    while waiting:
        term = waiting.pop()
        if term in seen:
            continue
        seen.add(term)
        if term.name is not None and not term.name.source.confirmed:
            yield f"{term.name.label} ({term.name.source.text})"
        waiting += term.companions
        if term.resolve is None:
            waiting += term.operands
        elif not term.plain:
            waiting.append(term.resolve(index))
