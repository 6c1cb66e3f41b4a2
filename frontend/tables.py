"""A listing as a page shows it: sortable headings, a page of rows, and links to its exports."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any
from urllib.parse import urlencode

from django.core.paginator import Page, Paginator
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone

from frontend.access import Request
from frontend.forms.filters import Filters
from inventory.listing import Column, Listing
from inventory.spreadsheets import FORMATS, export_response
from rating.formatting import day

_PAGE_SIZE = 50
_SHORT = 15


@dataclass(frozen=True)
class Heading:
    text: str
    style: str
    sort_url: str
    sorted: str
    """`ascending`, `descending` or empty."""


@dataclass(frozen=True)
class Cell:
    text: str
    url: str
    tone: str
    style: str


@dataclass(frozen=True)
class Table:
    headings: list[Heading]
    rows: list[tuple[Any, list[Cell]]]
    page: Page[Any]
    url: str
    """Of the whole list."""
    exports: dict[str, str]


def list_page(
    request: Request,
    listing: Listing[Any],
    rows: Iterable[Any],
    template: str,
    context: Mapping[str, object],
    filters: Filters | None = None,
) -> HttpResponseBase:
    """The page or, with `?export=`, the spreadsheet of all its rows."""
    rows = listing.sorted(filters.apply(rows) if filters else rows, request.GET.get("sort", ""))
    faulty = bool(filters and filters.errors)
    if (extension := request.GET.get("export")) in FORMATS and not faulty:
        return export_response(listing, rows, extension)
    query = {name: value for name, value in request.GET.dict().items() if value and name not in ("page", "export")}
    table = _table(listing, Paginator(rows, _PAGE_SIZE).get_page(request.GET.get("page")), request.path, query)
    return render(request, template, {"table": table, "filters": filters, **context}, status=400 if faulty else 200)


def excerpt(listing: Listing[Any], rows: Iterable[Any], route: str, query: Mapping[str, Any], size: int = 10) -> Table:
    """The first rows of the list at that route and query. Sorting and exporting lead there."""
    page = Paginator(listing.sorted(rows, query.get("sort", "")), size).page(1)
    return _table(listing, page, reverse(route), query)


def _table(listing: Listing[Any], page: Page[Any], path: str, query: Mapping[str, Any]) -> Table:
    def url(**more: str) -> str:
        return f"{path}?{urlencode({**query, **more})}"

    columns = [column for column in listing.columns if column.shown != "in_exports"]
    sort = query["sort"] if query.get("sort") in listing.sort_keys else listing.default_sort
    headings = [
        Heading(
            column.heading,
            f"{column.shown} number" if column.decimals is not None else column.shown,
            url(sort="-" * (sort == column.key) + column.key),
            {column.key: "ascending", f"-{column.key}": "descending"}.get(sort, ""),
        )
        for column in columns
    ]
    rows = [(row, [_cell(column, row) for column in columns]) for row in page]
    return Table(headings, rows, page, url(), {extension.upper(): url(export=extension) for extension in FORMATS})


def _cell(column: Column[Any], row: Any) -> Cell:
    value = column.value(row)
    if value in (None, ""):
        return Cell("", "", "", column.shown)
    if isinstance(value, datetime):
        text, style = f"{day(timezone.localdate(value))}, {timezone.localtime(value):%H:%M}", "nowrap"
    elif isinstance(value, date):
        text, style = day(value), "nowrap"
    elif column.decimals is not None:
        text, style = f"{value:.{column.decimals}f}", "number"
    else:
        text = str(value)
        longest_word = max(map(len, text.split()), default=0)
        style = "nowrap" if len(text) <= _SHORT else "unbroken" if longest_word > 2 * _SHORT else ""
    url, tone = (read(row) if read else "" for read in (column.link, column.tone))
    return Cell(text, url, tone, f"{column.shown} {style}")
