"""What the engine's tests share: the reference cases, and an audit of the printed working."""

import csv
import math
import operator
import tomllib
from functools import cache
from pathlib import Path

import pytest

import rating
from rating.bridges import validate_bridge
from rating.records.working import Operation, Variable

CASES = Path(__file__).parent / "cases"

_FILTERS = ("member", "limit_state", "vehicle", "level")
_RF_ROUNDING = 0.005  # published rating factors have two decimals at the least
_OPERATORS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "min": min,
    "max": max,
    "sqrt": math.sqrt,
    "atan": math.atan,
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
}


def case_data(folder, name):
    """A case file's data, fresh, for a test to change."""
    return tomllib.loads((CASES / folder / f"{name}.toml").read_text(encoding="utf-8"))


def rate_data(data):
    return rating.rate(validate_bridge(data))


def lowest(result, **filters):
    """Of the rows whose fields equal the filters, the one with the lowest rating factor."""
    rows = [row for row in result.ratings if all(getattr(row, key) == value for key, value in filters.items())]
    assert rows, f"No row has {filters}"
    return min(rows, key=lambda row: row.rf)


def expected_rows(folder):
    """Each row of a folder's expected.csv, as a parameter for `assert_case_agrees`. A row names its own source."""
    with (CASES / folder / "expected.csv").open(newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    return [
        pytest.param(
            row | {"folder": folder},
            id="-".join(filter(None, (row[key] for key in ("case", *_FILTERS, "quantity")))),
            # A published value that no recomputation met is shown when it differs, but decides nothing.
            marks=[pytest.mark.xfail(reason=row["source"], raises=AssertionError)] * (row["origin"] == "unverified"),
        )
        for row in rows
    ]


def assert_case_agrees(expected):
    row = lowest(_rated(expected["folder"], expected["case"]), **{k: expected[k] for k in _FILTERS if expected[k]})
    found, wanted = getattr(row, expected["quantity"]), float(expected["value"])
    rounding = _RF_ROUNDING if expected["quantity"] == "rf" else 1e-9
    allowed = max(abs(wanted) * float(expected["tolerance_pct"]) / 100, rounding)
    assert abs(found - wanted) <= allowed, f"{found:.5g} is not {wanted:g} ({expected['source']})"


def assert_working_holds(report):
    """Follow every row's working as a checker would, with plain arithmetic and only the steps above each line."""
    for number, scenario in enumerate(report.scenarios):
        assert scenario.rows
        for position, row in enumerate(scenario.rows):
            title = f"{scenario.title}: {row.member} {row.limit_state} {row.vehicle} {row.level}"
            steps = [step for stage in report.working(position, number).values() for step in stage]
            known = {}
            for step in steps:
                if step.expression is not None:
                    value = _evaluate(step.expression, known, f"{title}, {step.symbol}")
                    assert math.isclose(value, step.value, rel_tol=1e-6, abs_tol=1e-7), (
                        f"{title}: {step.symbol} = {step.substituted} gives {value}, not {step.value}"
                    )
                known[step.symbol] = step.value
            assert (known["RF"], known["RT"]) == (row.rf, row.tons), f"{title}: the working ends elsewhere"
            posted = [entry.posting_tons for entry in scenario.posting.vehicles if entry.is_from(row)]
            assert [known.get("W_post")] == (posted or [None]), f"{title}: the posting load is not the one worked out"


@cache
def _rated(folder, name):
    return rating.rate_file(CASES / folder / f"{name}.toml")


def _evaluate(expression, known, place):
    if isinstance(expression, Operation):
        return _OPERATORS[expression.operator](*(_evaluate(operand, known, place) for operand in expression.operands))
    if isinstance(expression, Variable):
        assert known.get(expression.symbol) == expression.value, (
            f"{place}: uses {expression.symbol} = {expression.value}, last given as {known.get(expression.symbol)}"
        )
        return expression.value
    return expression
