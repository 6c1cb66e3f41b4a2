"""The rating engine: bridge files in, ratings out, with no database or server."""

import os

from rating.bridge_file.problems import InputError
from rating.bridges import parse_bridge, read_bridge
from rating.records.report import Report
from rating.records.result import Rating
from rating.records.what_if import NumericInput, WhatIf
from rating.results import rate, report
from rating.version import __version__
from rating.what_if.slots import numeric_inputs
from rating.what_if.sweep import rate_what_if

__all__ = [
    "InputError",
    "NumericInput",
    "Rating",
    "Report",
    "WhatIf",
    "__version__",
    "numeric_inputs",
    "parse_bridge",
    "rate",
    "rate_file",
    "rate_what_if",
    "read_bridge",
    "report",
]


def rate_file(path: str | os.PathLike[str]) -> Rating:
    """Rate a bridge file. Raises `InputError` if it is refused."""
    return rate(read_bridge(path))
