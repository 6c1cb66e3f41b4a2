"""Paging, sorting, filters, exports and the dashboard, over a small inventory."""

from datetime import timedelta
from itertools import groupby
from types import SimpleNamespace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from inventory.locations import Location
from inventory.revisions import create_bridge, revise_bridge
from inventory.tokens import make_token
from tests.api.agency import (
    WORKING_ROLES,
    account,
    bridge_file,
    inspected,
    module_records,
    posted_bridge,
    sheet,
    studied,
    submitted,
)
from tests.api.caller import ROOT, Caller, keys_at_fault, operation, schema
from workflow import clocks, comments, posting
from workflow import lists as workflow_lists
from workflow.standing import STANDINGS

OF_BRIDGES = ["bridges", "revisions", "ratings", "comments", "orders", "attachments", "deadlines", "notices", "events"]
OF_BRIDGES += ["what-ifs", "inspections", "outlooks"]
LISTS = [*OF_BRIDGES, "profiles", "vehicles", "accounts", "tokens"]
TODAY = timezone.localdate()
# Each of these finds C-3 alone.
PLACE_FILTERS = {
    "q": "c3 RIVIERE",
    "district": " south",
    "county": "Somerset",
    "owner": "Town",
    "type": "metal_culvert",
}
FILTERS = [
    ("bridges", "standing", "stale", "C-3"),
    ("bridges", "standing", "review", "D-4"),
    ("bridges", "posting", "missing", "b-2"),
    ("bridges", "posting", "open", "D-4"),
    ("bridges", "rf_from", "0", "007 C-3 b-2"),
    ("bridges", "rf_below", "99", "007 C-3 b-2"),
    ("bridges", "unmapped", "true", "C-3 D-4"),
    ("bridges", "unmapped", "false", "007 b-2"),
    ("bridges", "district", "-", "D-4"),
    ("bridges", "standing", "nearing", "C-3 D-4"),
    ("inspections", "state", "current", "C-3 D-4"),
    ("inspections", "state", "earlier", "C-3 D-4"),
    ("inspections", "state", "superseded", ""),
    ("outlooks", "nearing", "true", "C-3 D-4"),
    ("revisions", "number", "2", "D-4"),
    ("ratings", "review", "submitted", "D-4"),
    ("comments", "resolved", "false", "D-4"),
    ("comments", "rating", lambda records: records.waiting.pk, "D-4"),
    ("orders", "state", "missing", "b-2"),
    ("deadlines", "kind", "signs", "b-2"),
    ("deadlines", "state", "overdue", "C-3"),
    ("deadlines", "state", "ended", "007 C-3 b-2"),
    ("notices", "unread", "false", "007 C-3 b-2"),
    ("events", "action", "revised", "D-4"),
    ("events", "since", TODAY + timedelta(days=2), ""),
    ("events", "until", TODAY - timedelta(days=1), ""),
    ("events", "since", TODAY, "007 C-3 D-4 b-2"),
    ("events", "until", TODAY + timedelta(days=1), "007 C-3 D-4 b-2"),
]


def build():
    user = account("every-role", *WORKING_ROLES, "administrator")
    engineer, reviewer, manager = staff = [account(role, role) for role in WORKING_ROLES]
    posted_bridge(bridge_file("007", "Mill"), Location("North", "Essex", "State", 45.0, -69.0), *staff)
    second = posted_bridge(bridge_file("b-2", "ash", "bradford"), Location("West", "York", "", 9.0, -70.0), *staff)
    posting.signs_missing(second.orders.get(), manager, timezone.localdate())
    culvert = bridge_file("C-3", "Rivière", "corroded-pipe-arch")
    third = posted_bridge(culvert, Location("South", "Somerset", "Town"), *staff, choice="close")
    clocks.record_change(third, manager, "condition", TODAY - timedelta(days=100), "Rust")
    fourth = create_bridge(bridge_file("D-4"), engineer).revision.bridge
    fourth = revise_bridge(fourth, bridge_file("D-4", "Brook"), engineer).revision.bridge
    for bridge in (third, fourth):
        inspected(bridge, engineer)
    waiting = submitted(fourth, engineer)
    comments.add_comment(waiting, reviewer, "Why?")
    for bridge in (second, third):
        studied(bridge, engineer)
    secret = make_token(user, "A test")[1]
    return SimpleNamespace(user=user, staff=staff, third=third, waiting=waiting, api=Caller(secret=secret))


built, records = module_records(build)


def parameters(name):
    return {each["name"]: each["schema"] for each in operation("get", f"{ROOT}{name}/")["parameters"]}


def test_every_list_and_filter_of_the_schema_is_tried_here():
    assert {path.split("/")[3] for path in schema()["paths"]} == {*LISTS, "cores", "dashboard"}
    assert [name for name in LISTS if "sort" in parameters(name)] == LISTS
    for name in LISTS:
        tried = {key for each, key, *_ in FILTERS if each == name}
        tried |= {*PLACE_FILTERS, "bridge"} if name in OF_BRIDGES else set()
        assert parameters(name).keys() - {"page", "page_size", "sort", "export"} == tried


@pytest.mark.parametrize("name", OF_BRIDGES)
def test_any_list_is_filtered_by_its_bridges(records, name):
    every = records.api.rows(f"{name}/")
    own = [row for row in every if row.get("bridge", row["id"]) == records.third.pk]
    assert 0 < len(own) < len(every)
    for key, value in (PLACE_FILTERS | {"bridge": records.third.pk}).items():
        assert records.api.rows(f"{name}/", **{key: value}) == own, key


@pytest.mark.parametrize(("name", "key", "value", "numbers"), FILTERS, ids=[" ".join(each[:2]) for each in FILTERS])
def test_a_lists_own_filter(records, name, key, value, numbers):
    number_of = {bridge["id"]: bridge["number"] for bridge in records.api.rows("bridges/")}
    rows = records.api.rows(f"{name}/", **{key: value(records) if callable(value) else value})
    assert {number_of.get(row.get("bridge", row["id"])) for row in rows} - {None} == set(numbers.split())


@pytest.mark.parametrize("name", LISTS)
def test_every_column_sorts_both_ways(records, name):
    # These show a title and sort by what it stands for, so their order is not that of the alphabet.
    by_meaning = {"type", "posting", "id", "kind", "timing", "fit", "state"}
    keys, count = parameters(name)["sort"]["enum"][::2], records.api.get(f"{name}/")["count"]
    for at, key in enumerate(keys):
        up, down = (
            [row[at] for row in list(sheet(records.api.get(f"{name}/", sort=sort, export="xlsx")).values)[1:]]
            for sort in (key, f"-{key}")
        )
        assert len(up) == len(down) == count
        up, down = ([value for value, _ in groupby(filter(None, values))] for values in (up, down))
        if key != "timing":
            assert up == down[::-1], key
        if key not in by_meaning:
            assert up in (sorted(up), sorted(up, key=lambda value: value.lower() if isinstance(value, str) else 0)), key


def test_replies_are_sorted_as_exports_are_with_empty_values_last(records):
    def numbers(sort):
        return [bridge["number"] for bridge in records.api.rows("bridges/", sort=sort)]

    assert numbers("") == ["007", "b-2", "C-3", "D-4"]
    assert numbers("name") == ["b-2", "D-4", "007", "C-3"]
    assert numbers("-district") == ["b-2", "C-3", "007", "D-4"]
    assert records.api.get("bridges/", export="csv", owner="State").count(b"\r\n") == 2


@pytest.mark.parametrize("name", LISTS)
def test_pages_lead_through_every_row_once(records, name):
    every = records.api.rows(f"{name}/")
    size = len(every) // 3 + 1
    pages = [records.api.get(f"{name}/", page_size=size)]
    while pages[-1]["next"]:
        pages.append(records.api.client.get(pages[-1]["next"]).json())
    assert [row for page in pages for row in page["results"]] == every
    assert (pages[0]["count"], len(pages[0]["results"])) == (len(every), size)
    records.api.get(f"{name}/", 404, page_size=size, page=len(pages) + 1)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        *[("distrct", "North"), ("district", ["North", "South"]), ("sort", "weight"), ("export", "pdf")],
        *[("page", "0"), ("page_size", "501"), ("page_size", "all"), ("unmapped", "ture"), ("standing", "bad")],
        *[("bridge", "9" * 30), ("rf_from", "nan"), ("q", "\0")],
    ],
)
def test_a_faulty_parameter_is_refused_and_never_ignored(records, key, value):
    assert keys_at_fault(records.api.get("bridges/", 400, **{key: value})) == [key]


@pytest.mark.parametrize(("query", "total"), [({}, 4), ({"type": "slab"}, 3)])
def test_each_figure_of_the_dashboard_counts_the_list_that_it_points_to(records, query, total):
    figures, points = records.api.get("dashboard/", **query), records.api.get("dashboard/map/", **query)["points"]
    bands = [band for by in ("by_type", "by_district") for group in figures[by] for band in group["bands"]]
    for tally in (*figures["standings"].values(), *bands):
        assert records.api.get("bridges/", **query | tally["filter"])["count"] == tally["count"], tally
    assert (figures["total"], figures["without_coordinates"]) == (total, total - 2)
    assert sum(band["count"] for band in bands) == 2 * (total - 1)
    assert figures["standings"].keys() == STANDINGS.keys()
    assert [(point["number"], point["standing"]) for point in points] == [("b-2", "missing"), ("007", "posted")]


def test_the_queries_of_lists_and_the_dashboard_do_not_grow_with_the_rows(records, client):
    pages = [
        "bridges",
        "revisions",
        "ratings",
        "queue",
        "orders",
        "deadlines",
        "trail",
        "inbox",
        "accounts",
        "what-ifs",
        "inspections",
        "outlooks",
    ]
    paths = [f"{ROOT}{name}/" for name in (*LISTS, "dashboard", "dashboard/map")] + ["/dashboard/"]
    paths += [f"/{page}/{query}" for page in pages for query in ("", "?export=csv")]
    client.force_login(records.user)

    def counts():
        for path in paths:
            with CaptureQueriesContext(connection) as queries:
                assert client.get(path).status_code == 200
            yield path, len(queries)

    before = dict(counts())
    engineer = account("another", "engineer", district="East")
    bridge = posted_bridge(bridge_file("E-5"), Location("East", "Kent", "City", 1.0, 1.0), engineer, *records.staff[1:])
    inspected(bridge, engineer)
    submitted(bridge, engineer)
    studied(bridge, engineer)
    make_token(records.user, "Another")
    assert workflow_lists.review_queue(records.user).count() == 2
    assert dict(counts()) == before
