"""Every route, of pages and the API: as each role, with no role, signed out, and from outside a bridge's areas."""

import re
from copy import deepcopy
from dataclasses import replace
from types import SimpleNamespace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import URLResolver, get_resolver, reverse

from inventory import practice
from inventory.locations import Location, relocate
from inventory.tokens import make_token
from rating.profiles.library import profile_path, vehicles_path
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
    undone,
)
from workflow import notices

ROLES = (*WORKING_ROLES, "administrator")
OUTSIDERS = ("other-district", "other-owner", "moved-away")
METHODS = ("GET", "POST", "PUT", "PATCH", "DELETE")

TABLE = """
anyone           GET       healthz api-docs api:schema single-sign-on oidc_authentication_callback
anyone           GET,POST  sign-in setup
anyone           POST      sign-out
signed-in        GET,POST  password
any-role         GET       home dashboard notice bridges bridge posting revision download revisions trail queue
any-role         GET       ratings compare run progress working download-result report orders deadlines attachment
any-role         GET       comments profiles profile download-profile vehicles what-ifs what-if what-if-progress
any-role         GET,POST  inbox my-account review
any-role         GET       cores elevation section
any-role         GET       download-inspected losses inspections inspection outlooks outlook-progress
engineer         GET,POST  new-inspection correct-inspection attach-files
engineer         POST      inspection-drawing adopt-factor new-outlook cancel-outlook
any-role         POST      revoke-token api:cores read-grid
engineer         GET       choose-type catalogue
engineer         GET,POST  new-bridge upload edit-bridge copy-bridge new-what-if
engineer         POST      drawing rate cancel cancel-what-if
reviewer         POST      accept
manager          GET,POST  give-order rescind mark-done
administrator    GET       accounts
administrator    GET,POST  new-account account extend-profile remove-profile upload-profile vehicle
administrator    POST      profile
engineer,reviewer               POST      add-comment follow-up
engineer,manager                GET,POST  signs-in-place signs-missing
engineer,reviewer,manager       GET,POST  record-change
engineer,manager,administrator  GET,POST  locate

any-role         GET       api:api-root api:dashboard-list api:dashboard-map api:events-list api:accounts-me
any-role         GET       api:bridges-list api:bridges-detail api:bridges-recommendation
any-role         GET       api:revisions-list api:revisions-detail api:comments-list api:comments-detail
any-role         GET       api:ratings-list api:ratings-detail api:ratings-compare api:ratings-review
any-role         GET       api:ratings-result api:ratings-report api:ratings-pdf api:orders-list api:orders-detail
any-role         GET       api:attachments-list api:attachments-detail api:attachments-content api:notices-list
any-role         GET       api:deadlines-list api:deadlines-detail
any-role         GET       api:what-ifs-list api:what-ifs-detail api:what-ifs-result api:bridges-inputs
any-role         GET       api:profiles-list api:profiles-detail api:vehicles-list api:vehicles-detail
any-role         GET       api:inspections-list api:inspections-detail api:outlooks-list api:outlooks-detail
any-role         GET       api:bridges-losses
engineer         POST      api:inspections-list api:inspections-correct api:inspections-files
engineer         POST      api:outlooks-list api:outlooks-cancel api:bridges-condition-factor
any-role         GET,POST  api:tokens-list
any-role         POST      api:notices-read
any-role         DELETE    api:tokens-detail
engineer         POST      api:bridges-list api:revisions-list api:what-ifs-list api:what-ifs-cancel
engineer         POST      api:ratings-list api:ratings-cancel api:ratings-submit api:ratings-withdraw
reviewer         POST      api:ratings-accept api:ratings-approve api:ratings-return
manager          POST      api:orders-list api:orders-rescind api:deadlines-done
administrator    GET,POST  api:accounts-list
administrator    GET,PATCH api:accounts-detail
administrator    POST      api:vehicles-list
administrator    PUT,DELETE               api:profiles-detail api:vehicles-detail
engineer,reviewer               POST      api:comments-list api:comments-remarks
engineer,manager                POST      api:orders-signs-in-place api:orders-signs-missing
engineer,reviewer,manager       POST      api:bridges-changes
engineer,manager,administrator  PATCH     api:bridges-detail
anyone           GET,POST,PUT,PATCH,DELETE  api:unknown
"""
ACCESS = {
    (name, method): set(who.split(","))
    for who, methods, *names in map(str.split, filter(None, TABLE.splitlines()))
    for name in names
    for method in methods.split(",")
}
NEVER_FOUND = {"api:unknown", "single-sign-on", "oidc_authentication_callback"}  # no provider is set

NUMBER, NAME = "ZQ-7741", "Quillwort Crossing"
HIDDEN_AT = Location("Yarrow", "Xanthe", "Vesper Turnpike", 45.0, -69.0)
WORDS = {NUMBER, NAME, HIDDEN_AT.district, HIDDEN_AT.county, HIDDEN_AT.owner}
OF_THE_BRIDGE = {
    "bridges",
    "revisions",
    "ratings",
    "comments",
    "orders",
    "deadlines",
    "attachments",
    "inbox",
    "notices",
    "what-ifs",
    "inspections",
    "outlooks",
}
LISTS = ("bridges", "revisions", "ratings", "queue", "orders", "deadlines", "comments", "trail", "inbox")
LISTS += tuple(f"api:{name}-list" for name in ("bridges", "revisions", "ratings", "orders", "deadlines", "events"))
LISTS += ("api:notices-list", "api:comments-list", "api:attachments-list", "what-ifs", "api:what-ifs-list")
LISTS += ("inspections", "outlooks", "api:inspections-list", "api:outlooks-list")


def routes(patterns=None, namespace=""):
    for each in patterns or get_resolver().url_patterns:
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, f"{each.namespace}:" if each.namespace else namespace)
        else:
            yield f"{namespace}{each.name}", each


ROUTES = dict(routes())


def build():
    """Two posted bridges in the South. One, the work of `moved-away`, then passes to another district and owner."""
    people = {role: account(role, role) for role in ROLES} | {
        "insider": account("insider", *WORKING_ROLES, district=HIDDEN_AT.district),
        "moved-away": account("moved-away", *WORKING_ROLES, district="South"),
        "every-role": account("every-role", *ROLES),
        "no-role": account("no-role", "engineer"),
    }
    staff, south = (people["moved-away"], people["reviewer"], people["manager"]), Location("South", "Essex", "Town")
    own = posted_bridge(bridge_file("S-1"), replace(south, latitude_deg=44.0, longitude_deg=-70.0), *staff)
    bridge = posted_bridge(bridge_file(NUMBER, NAME), south, *staff)
    inspected(bridge, people["moved-away"])
    run = submitted(bridge, people["moved-away"])
    studied(bridge, people["moved-away"])
    relocate(bridge, people["manager"], HIDDEN_AT)
    people["other-district"] = account("other-district", *WORKING_ROLES, district="South")
    people["other-owner"] = account("other-owner", *WORKING_ROLES, owner="Town")
    notices.tell(people.values(), bridge, "news", f"News of {bridge}", bridge.get_absolute_url())
    tokens = {who: make_token(user, "A test") for who, user in people.items()}
    people["no-role"].groups.clear()
    practice.save_profile("Own", 'version = "1"', people["administrator"])
    practice.save_vehicle({"name": "Own", "category": "legal", "axles_kip": [10]}, people["administrator"])
    return SimpleNamespace(people=people, tokens=tokens, bridge=bridge, run=run, own=own)


built, records = module_records(build)


class Visitor:
    """Opens pages with a session and the API with a token. What a request changes is undone."""

    def __init__(self, records, who):
        self.client, self.headers = Client(), {}
        user, bridge = records.people.get(who, records.people["no-role"]), records.bridge
        token, secret = records.tokens[user.username]
        if who != "signed-out":
            self.client.force_login(user)
            self.headers = {"Authorization": f"Bearer {secret}"}
        self.cookies = deepcopy(self.client.cookies)
        self.files = {path: path.read_bytes() for path in (profile_path("Own"), vehicles_path())}
        notice, comment = user.notices.filter(bridge=bridge).first(), bridge.runs.last().comments.get()
        objects = {"bridges": bridge, "ratings": records.run, "comments": comment, "accounts": user}
        objects |= {"inbox": notice, "notices": notice, "me": token, "tokens": token, "what-ifs": bridge.studies.get()}
        objects |= {name: getattr(bridge, name).first() for name in ("revisions", "orders", "deadlines", "attachments")}
        objects |= {"inspections": bridge.inspections.last(), "outlooks": bridge.outlooks.first()}
        self.ids = {name: each.pk for name, each in objects.items()}
        self.runs = "&".join(f"rating={run.pk}" for run in (bridge.runs.first(), bridge.runs.last()))

    def path(self, name):
        if name == "api:unknown":
            return "/api/v1/nothing/"
        values = {"pk": self.ids.get(collection(name)), "comment_pk": self.ids["comments"], "number": 1}
        values |= {"scenario": 0, "row": 0, "vehicle": 0, "zone": 0, "type_name": "slab", "name": "Own"}
        path = reverse(name, kwargs={key: values[key] for key in ROUTES[name].pattern.regex.groupindex})
        return f"{path}?{self.runs}" if name.endswith("compare") else path

    def open(self, name, method="GET", query="", data=None):
        by_token = name.startswith("api:") and (name, method) != ("api:tokens-list", "POST")
        self.client.cookies = type(self.cookies)() if by_token else deepcopy(self.cookies)
        options = {"headers": self.headers if by_token else {}}
        options |= {"content_type": "application/json"} if name.startswith("api:") and method != "GET" else {}
        with undone():
            response = getattr(self.client, method.lower())(self.path(name) + query, data or {}, **options)
        for path, content in self.files.items():
            path.write_bytes(content)
        return response


def collection(name):
    return re.match(r"\^?([\w-]*)", str(ROUTES[name].pattern))[1]


def names_the_bridge(name):
    has_id = "pk" in ROUTES[name].pattern.regex.groupindex
    return name.endswith("compare") or (has_id and collection(name) in OF_THE_BRIDGE)


def outcome(response):
    if "/sign-in/?next=" in response.get("Location", ""):
        return "refused"
    admitted = dict.fromkeys((200, 201, 202, 204, 302, 400, 409), "admitted")
    return (admitted | {401: "refused", 403: "refused", 404: "not found"}).get(response.status_code, response)


def expected(name, method, who):
    roles = {"no-role": (), "signed-out": (), **{role: [role] for role in ROLES}}.get(who, WORKING_ROLES)
    held = {"anyone", *roles, *["any-role"] * bool(roles), *["signed-in"] * (who != "signed-out")}
    if not ACCESS[name, method] & held:
        return "refused"
    return "not found" if name in NEVER_FOUND or (who in OUTSIDERS and names_the_bridge(name)) else "admitted"


def words_in(response):
    content = response.getvalue()
    text = str(list(sheet(content).values)) if content.startswith(b"PK") else content.decode(errors="replace")
    return {word for word in WORDS if word.lower() in f"{response.headers}{text}".lower()}


def test_the_table_has_every_route_and_every_method_of_the_api():
    assert sorted(name for name, _ in routes()) == sorted({name for name, _ in ACCESS})
    for name, route in ROUTES.items():
        if actions := getattr(route.callback, "actions", None):
            assert set(map(str.upper, actions)) - {"HEAD"} == {method for each, method in ACCESS if each == name}, name


def test_a_method_that_is_not_in_the_table_is_refused_or_changes_nothing(records):
    """A page's view does not declare its methods, and may answer any as it does GET."""
    visitor, surprises = Visitor(records, "every-role"), []
    for name, method in ((name, method) for name in ROUTES for method in METHODS if (name, method) not in ACCESS):
        if method in ("PUT", "PATCH") and not name.startswith("api:"):
            continue  # no form sends these, and DELETE stands for them
        with CaptureQueriesContext(connection) as queries:
            status = visitor.open(name, method).status_code
        wrote = any(query["sql"].startswith(("INSERT", "UPDATE", "DELETE")) for query in queries)
        as_get = not name.startswith("api:") and (name, "GET") in ACCESS and (not wrote or name == "notice")
        if status != 405 and not as_get:
            surprises.append((name, method, status))
    assert surprises == []


@pytest.mark.parametrize("who", [*ROLES, "no-role", "signed-out", *OUTSIDERS])
def test_each_route_admits_whom_it_should_and_tells_others_nothing(records, who):
    visitor = Visitor(records, who)
    replies = {route: visitor.open(*route) for route in ACCESS}
    assert {route: outcome(reply) for route, reply in replies.items()} == {
        route: expected(*route, who) for route in ACCESS
    }
    if who not in ROLES:
        assert {route: words for route, reply in replies.items() if (words := words_in(reply))} == {}


def test_an_insider_is_admitted_and_the_same_search_finds_the_words(records):
    visitor = Visitor(records, "insider")
    replies = {route: visitor.open(*route) for route in ACCESS}
    assert [route for route, reply in replies.items() if outcome(reply) != expected(*route, "insider")] == []
    found = {name: words_in(reply) for (name, method), reply in replies.items() if method == "GET"}
    assert [found[name] for name in ("bridge", "bridges", "dashboard", "api:bridges-list")] == [WORDS] * 4
    assert all(NUMBER in found[name] for name in ("inbox", "trail", "queue", "download", "api:dashboard-map"))
    assert all(HIDDEN_AT.owner in found[name] for name in ("new-bridge", "upload", "api:events-list"))


@pytest.mark.parametrize("who", ["insider", *OUTSIDERS])
def test_exports_and_filters_reach_only_the_users_areas(records, who):
    visitor, bridge = Visitor(records, who), records.bridge.pk
    queries = ("?export=csv", "?export=xlsx", "?q=quillw&export=csv", f"?bridge={bridge}&export=csv")
    asked = [(name, query) for name in LISTS for query in queries]
    asked += [(name, f"?bridge={bridge}") for name in (*LISTS[:8], "dashboard", "api:dashboard-map")]
    telling = [(name, query) for name, query in asked if words_in(visitor.open(name, query=query))]
    assert telling == (asked if who == "insider" else [])
    for name, query in (("comments", f"?rating={records.bridge.runs.last().pk}"), ("attachments", f"?bridge={bridge}")):
        assert bool(visitor.open(f"api:{name}-list", query=query).json()["count"]) == (who == "insider")
    assert visitor.open("api:dashboard-list", query="?county=Xanthe").json()["total"] == (who == "insider")


@pytest.mark.parametrize("who", ["insider", *OUTSIDERS])
def test_an_id_in_a_body_reaches_only_the_users_areas(records, who):
    visitor, bridge = Visitor(records, who), records.bridge.pk
    bodies = {
        "revisions": {"bridge": bridge, "edited_from": 2, "text": bridge_file("N-2")},
        "ratings": {"bridge": bridge},
        "what-ifs": {"bridge": bridge, "key": "structure.fc_ksi"},
        "comments": {"rating": records.run.pk, "text": "Why?"},
        "orders": {"bridge": bridge, "choice": "close", "reason": "Scour"},
        "inspections": {"bridge": bridge, "inspected_on": "2020-01-01", "inspector": "Team leader"},
        "outlooks": {"bridge": bridge},
    }
    statuses = [visitor.open(f"api:{name}-list", "POST", data=body).status_code for name, body in bodies.items()]
    assert statuses == ([201, 202, 202, 201, 201, 201, 202] if who == "insider" else [404] * 7)


@pytest.mark.parametrize("who", OUTSIDERS)
def test_a_record_of_ones_own_is_no_way_to_one_outside(records, who):
    visitor, own_run = Visitor(records, who), records.own.runs.get().pk
    visitor.ids["ratings"], visitor.runs = own_run, f"rating={own_run}&rating={records.run.pk}"
    assert visitor.open("review").status_code == 200
    for name, method in (("follow-up", "POST"), ("compare", "GET"), ("api:ratings-compare", "GET")):
        assert visitor.open(name, method).status_code == 404, name


@pytest.mark.parametrize("who", ["insider", *OUTSIDERS])
def test_a_clash_of_numbers_names_the_other_bridge_only_to_an_insider(records, who):
    visitor, text = Visitor(records, who), bridge_file(NUMBER, "A culvert", like="peru-pipes")
    entered = visitor.open("api:bridges-list", "POST", data={"text": text})
    uploaded = visitor.open("upload", "POST", data={"files": SimpleUploadedFile("new.toml", text.encode())})
    assert entered.status_code == 400
    for reply in (entered, uploaded):
        if who == "insider":
            assert NAME in words_in(reply)
        else:
            assert "in use outside the areas of your account" in reply.text
            assert words_in(reply) == set()


@pytest.mark.parametrize(("who", "kind"), [("other-district", "district"), ("other-owner", "owner")])
def test_a_limited_account_puts_no_bridge_outside_its_areas(records, who, kind):
    visitor = Visitor(records, who)
    visitor.ids["bridges"] = records.own.pk
    moved = visitor.open("api:bridges-detail", "PATCH", data={kind: "Elsewhere"})
    entered = visitor.open("api:bridges-list", "POST", data={kind: "Elsewhere", "text": bridge_file("S-2")})
    assert [reply.json()["problems"][0]["key"] for reply in (moved, entered)] == [kind, kind]


@pytest.mark.parametrize(
    ("action", "role"),
    [("submit", "engineer"), ("withdraw", "engineer"), ("approve", "reviewer"), ("return", "reviewer")],
)
def test_the_review_form_gives_nobody_a_role_that_they_lack(records, action, role):
    replies = {who: Visitor(records, who).open("review", "POST", data={"action": action}) for who in ROLES}
    assert [who for who, reply in replies.items() if reply.status_code != 403] == [role]
