"""Steel girder bridges for tests to vary."""

import pytest

from rating import report
from rating.bridges import validate_bridge
from tests.support import assert_working_holds, case_data, lowest


def case(name, **options):
    data = case_data("steel-girder", name)
    return data | {"rating": data["rating"] | options}


def stringer(**options):
    """MBE example A1: girder 2 of a simple composite span of 65 ft, with a cover plate from 13.5 to 51.5 ft."""
    return case("mbe-a1-lrfr", **{"vehicles": ["HL-93"]} | options)


def two_spans(**options):
    """Handbook example 2A: girders 1 and 2, composite plate girders over 90 + 90 ft."""
    return case("sbdh-2a-lrfr", **options)


def colrain(**loss):
    """Girder 4 at Colrain, on 12 in. bearings with no overhang, with this loss at its first end."""
    losses = [{"member": "girder_4", "element": "beam_end", "support": 1} | loss] * bool(loss)
    return case("grid-unstiffened") | {"section_loss": losses}


def changed(data, **keys):
    return data | {"structure": data["structure"] | keys}


def with_line(data, **keys):
    return changed(data, girder_lines=[data["structure"]["girder_lines"][0] | keys])


def with_loss(data, element, **keys):
    return data | {"section_loss": [*data.get("section_loss", []), {"member": "girder_2", "element": element} | keys]}


def reported(data):
    whole = report(validate_bridge(data))
    assert_working_holds(whole)
    return whole


def working(whole, **filters):
    """The lowest such row, and the values in its working by symbol."""
    row = lowest(whole.rating, **filters)
    stages = whole.working(whole.rating.ratings.index(row)).values()
    return row, {step.symbol: step.value for stage in stages for step in stage}


def table_of(whole, title):
    table = next(table for table in whole.tables if table.title.startswith(title))
    return [dict(zip((column.heading for column in table.columns), row, strict=True)) for row in table.rows]


def codes(rating):
    return {warning.code: warning.needs_acceptance for warning in rating.warnings}


def assert_printed(values, expected):
    """`expected` is symbols and values in turn. Each is held to one unit of its last digit."""
    words = expected.split()
    printed = {
        symbol: pytest.approx(float(text), abs=10 ** -len(text.partition(".")[2]))
        for symbol, text in zip(words[::2], words[1::2], strict=True)
    }
    assert {symbol: values[symbol] for symbol in printed} == printed
