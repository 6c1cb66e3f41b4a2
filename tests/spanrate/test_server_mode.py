"""An agency's server, as real processes: its settings, a proxy with TLS, and people who act at once."""

import hashlib
import json
import os
import re
import sqlite3
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from functools import partial
from pathlib import Path

import psycopg
import pytest
import requests
from django.apps import apps
from django.core.exceptions import ImproperlyConfigured

from inventory import lists as inventory_lists
from inventory.models import AppendOnly
from spanrate import environment
from tests.api.agency import bridge_file
from tests.records import PE, example, photograph
from tests.servers import PATIENCE_S, Installation, free_port
from workflow import lists

HOST = "spanrate.example.test"  # only ever a header: every request goes to loopback
SMTP = {"SPANRATE_SMTP_URL": "smtp://127.0.0.1:1", "SPANRATE_MAIL_FROM": "Spanrate <spanrate@example.test>"}
OIDC = {"SPANRATE_OIDC_ISSUER": "http://127.0.0.1:1/staff", "SPANRATE_OIDC_CLIENT_ID": "spanrate"}
OIDC |= {"SPANRATE_OIDC_CLIENT_SECRET": "a test secret"}
MAKE_PEOPLE = """
import json
from django.contrib.auth.models import User
from django.test import Client
from inventory.accounts import group
from inventory.tokens import make_token
secrets, browser = {}, Client()
for name in ("engineer-1", "engineer-2", "reviewer-1", "reviewer-2", "manager", "administrator"):
    user = User.objects.create_user(name)
    user.groups.add(group(name.partition("-")[0]))
    secrets[name] = make_token(user, "A test")[1]
browser.force_login(user)
print(json.dumps(secrets | {"session": browser.session.session_key}))
"""


def send(method, url, **options):
    with requests.Session() as session:
        session.trust_env = False
        return session.request(method, url, timeout=PATIENCE_S, allow_redirects=False, **options)


def test_the_deployment_check_is_clean(agency_installation):
    agency_installation.environment |= {"SPANRATE_URL": f"https://{HOST}"} | SMTP | OIDC
    check = agency_installation.start("manage", "check", "--deploy", "--fail-level", "WARNING")
    assert (check.exit_status(), check.output.strip()) == (0, "System check identified no issues (0 silenced).")


def test_behind_a_proxy_with_tls_only_plain_requests_are_redirected(installation):
    installation.environment |= {"SPANRATE_URL": f"https://{HOST}"}
    port = free_port()
    server = installation.serve("--port", str(port))
    setup, local = re.search(r"/setup/\S+", server.output)[0], f"http://127.0.0.1:{port}"
    assert send("GET", f"{local}/healthz").json()["status"] == "ok"
    for headers in ({"Host": HOST}, {"Host": HOST, "X-Forwarded-Proto": "https"}):
        assert send("GET", f"{local}/healthz", headers=headers).status_code == 200
        page = send("GET", local + setup, headers=headers)
        assert (page.status_code, "Secure" in page.headers["Set-Cookie"]) == (200, True)
        assert "max-age" in page.headers["Strict-Transport-Security"]
        assert "default-src 'self'" in page.headers["Content-Security-Policy"]
    plain = send("GET", f"{local}/bridges/", headers={"X-Forwarded-Proto": "http"})
    assert (plain.status_code, plain.headers["Location"]) == (301, f"https://{HOST}/bridges/")
    assert send("GET", local + setup, headers={"Host": "another.example.test"}).status_code == 400

    token, password = page.cookies["csrftoken"], "a long test password"
    form = dict.fromkeys(re.findall(r'name="(\w*password)"', page.text), password)
    form |= {"csrfmiddlewaretoken": token, "username": "first", "roles": "administrator"}
    headers |= {"Origin": f"https://{HOST}", "Cookie": f"csrftoken={token}"}
    assert send("POST", local + setup, data=form, headers=headers).headers["Location"] == "/"


@pytest.mark.parametrize(
    ("name", "value", "said"),
    [
        ("SPANRATE_SMTP_URL", "127.0.0.1:25", "SPANRATE_SMTP_URL must be an address such as"),
        ("SPANRATE_SMTP_URL", "smtp://user:12/hidden@127.0.0.1", "Percent-encode"),
        ("SPANRATE_MAIL_FROM", "", "needs SPANRATE_MAIL_FROM"),
        ("SPANRATE_MAIL_FROM", "Spanrate", "SPANRATE_MAIL_FROM must be an address"),
        ("SPANRATE_OIDC_ISSUER", "127.0.0.1/staff", "SPANRATE_OIDC_ISSUER must be an address such as"),
        ("SPANRATE_OIDC_CLIENT_ID", "", "needs SPANRATE_OIDC_CLIENT_ID"),
        ("SPANRATE_OIDC_CLIENT_SECRET", "", "needs SPANRATE_OIDC_CLIENT_SECRET"),
    ],
)
def test_a_faulty_variable_is_named_and_not_quoted(monkeypatch, name, value, said):
    for variable in (SMTP | OIDC | {name: value}).items():
        monkeypatch.setenv(*variable)
    with pytest.raises(ImproperlyConfigured, match=said) as refusal:
        (environment.mail if name in SMTP else environment.single_sign_on)()
    assert "hidden" not in str(refusal.value)


@pytest.mark.parametrize("name", ["SPANRATE_SMTP_URL", "SPANRATE_OIDC_ISSUER"])
def test_a_faulty_variable_exits_2(installation, name):
    installation.environment[name] = "127.0.0.1"
    server = installation.start("serve", "--port", "0")
    assert server.exit_status() == 2
    assert re.fullmatch(rf"spanrate: {name} must be .*\n", server.output)


def test_variables_are_read_as_people_paste_them(monkeypatch):
    pasted = {"SPANRATE_SMTP_URL": "smtp+tls://a%40b:p%2Fw@127.0.0.1"}
    pasted |= {"SPANRATE_OIDC_ISSUER": f"{OIDC['SPANRATE_OIDC_ISSUER']}/.well-known/openid-configuration"}
    for variable in (SMTP | OIDC | pasted).items():
        monkeypatch.setenv(*variable)
    expected = {"EMAIL_PORT": 587, "EMAIL_HOST_USER": "a@b", "EMAIL_HOST_PASSWORD": "p/w", "EMAIL_USE_TLS": True}
    assert environment.mail().items() >= expected.items()
    assert environment.single_sign_on()["OIDC_ISSUER"] == OIDC["SPANRATE_OIDC_ISSUER"]


class Agency:
    def __init__(self, installation, connect):
        self.server, self.connect = installation.serve(), connect
        self.secrets = json.loads(installation.start("manage", "shell", "-c", MAKE_PEOPLE).wait_for(r"\{.*\}\n")[0])

    def call(self, who, method, path, files=None, **body):
        headers = {"Authorization": f"Bearer {self.secrets[who]}"}
        return send(method, f"{self.server.address}/api/v1/{path}", headers=headers, json=body or None, files=files)

    def get(self, path):
        return self.call("manager", "GET", path).json()

    def post(self, who, path, **body):
        reply = self.call(who, "POST", path, **body)
        assert reply.ok, reply.text
        return reply.json()

    def enter(self, number):
        return self.post("engineer-1", "bridges/", text=bridge_file(number), district="South")["id"]

    def ready_to_approve(self, bridge):
        rating = f"ratings/{self.post('engineer-1', 'ratings/', bridge=bridge)['id']}/"
        assert any(self.get(rating)["job"]["finished_at"] for _ in range(5000))
        self.post("engineer-1", f"{rating}submit/", pe_name=PE[0], pe_licence=PE[1])
        for item in self.get(f"{rating}review/")["items"]:
            self.post("reviewer-1", f"{rating}accept/", item=item["key"], note="Sound")
        return rating

    def at_once(self, *posts):
        """The replies to each person, path and body, in the order of their statuses."""
        line = threading.Barrier(len(posts))

        def post(who, path, body):
            line.wait()
            return self.call(who, "POST", path, **body)

        with ThreadPoolExecutor(len(posts)) as pool:
            return sorted(pool.map(post, *zip(*posts, strict=True)), key=lambda reply: reply.status_code)


@pytest.fixture(scope="module", params=["SQLite", "PostgreSQL"])
def agency(request, tmp_path_factory):
    with ExitStack() as cleanup:
        installation = Installation(tmp_path_factory.mktemp("agency"), cleanup)
        connect = partial(sqlite3.connect, installation.data_folder / "spanrate.sqlite3", PATIENCE_S)
        if request.param == "PostgreSQL":
            server_url = request.getfixturevalue("postgres_url")
            with psycopg.connect(f"{server_url}/postgres", autocommit=True) as connection:
                connection.execute("CREATE DATABASE agency")
            installation.environment["DATABASE_URL"] = f"{server_url}/agency"
            connect = partial(psycopg.connect, f"{server_url}/agency")
        agency = Agency(installation, connect)
        yield agency
        assert "Traceback" not in agency.server.output


@pytest.fixture(scope="module")
def posted(agency):
    """The agency, with a row in every append-only table."""
    bridge = agency.enter("Posted")
    study = agency.post("engineer-1", "what-ifs/", bridge=bridge, key="rating.loaded_lanes", low=1, high=2, steps=2)
    assert any(agency.get(f"what-ifs/{study['id']}/")["job"]["finished_at"] for _ in range(5000))
    approved = agency.post("reviewer-1", f"{agency.ready_to_approve(bridge)}approve/")
    agency.post("reviewer-1", "comments/", rating=approved["id"], text="For the next rating")
    order = agency.post("manager", "orders/", bridge=bridge, choice="recommended")
    agency.post("manager", f"orders/{order['id']}/rescind/", reason="Repaired")
    agency.ready_to_approve(bridge)
    loss = {"member": "slab", "face": "bottom", "bar_area_loss_pct": 5}
    found = {"inspected_on": "2020-01-01", "inspector": "Team leader", "superstructure": 6, "section_loss": [loss]}
    inspection = agency.post("engineer-1", "inspections/", bridge=agency.enter("Inspected"), **found)
    files = {"photographs": ("north.jpg", photograph().read())}
    assert agency.call("engineer-1", "POST", f"inspections/{inspection['id']}/files/", files=files).status_code == 200
    assert any(agency.get("outlooks/")["results"][0]["job"]["finished_at"] for _ in range(5000))
    return agency


@pytest.mark.parametrize("runs", [1, 2])
def test_two_approvals_at_once_leave_one_rating_of_record_and_one_report(agency, runs):
    bridge = agency.enter(f"Approved-{runs}")
    ratings = [agency.ready_to_approve(bridge) for _ in range(runs)]
    won, lost = agency.at_once(
        ("reviewer-1", f"{ratings[0]}approve/", {}), ("reviewer-2", f"{ratings[-1]}approve/", {})
    )
    assert (won.status_code, lost.status_code) == (200, 409)
    states = sorted(rating["review"] for rating in agency.get(f"ratings/?bridge={bridge}")["results"])
    assert states == ["approved", "withdrawn"][:runs]
    assert agency.get(f"bridges/{bridge}/")["status"]["rating_of_record"] == won.json()["id"]
    [report] = agency.get(f"attachments/?bridge={bridge}")["results"]
    pdf = agency.call("manager", "GET", f"ratings/{won.json()['id']}/pdf/").content
    assert hashlib.sha256(pdf).hexdigest() == report["sha256"] == won.json()["report_sha256"]


def test_two_editors_at_once_get_one_revision_and_one_conflict(agency):
    bridge = agency.enter("Edited")
    for base in range(1, 4):
        edits = [{"bridge": bridge, "edited_from": base, "text": bridge_file("Edited", f"{base}{by}")} for by in "ab"]
        saved, conflict = agency.at_once(("engineer-1", "revisions/", edits[0]), ("engineer-2", "revisions/", edits[1]))
        assert (saved.status_code, conflict.status_code, saved.json()["number"]) == (201, 409, base + 1)
        assert {conflict.json()[side][0]["after"] for side in ("theirs", "yours")} == {f"{base}a", f"{base}b"}
    assert agency.get(f"revisions/?bridge={bridge}")["count"] == 4


def test_the_database_itself_keeps_records_append_only(posted):
    for model in (model for model in apps.get_models() if issubclass(model, AppendOnly)):
        table = model._meta.db_table
        columns = [field.column for field in model._meta.fields if field.name not in model.STATE_FIELDS]
        with closing(posted.connect()) as database:
            for statement in (f"DELETE FROM {table}", *(f'UPDATE {table} SET "{name}" = "{name}"' for name in columns)):
                with pytest.raises((sqlite3.IntegrityError, psycopg.IntegrityError), match="append-only"):
                    database.execute(statement)
                database.rollback()


@pytest.mark.parametrize("agency", ["PostgreSQL"], indirect=True)
def test_every_list_sort_and_standing_answers_on_postgresql(posted):
    listings = {"bridges": lists.BRIDGES, "ratings": lists.RUNS, "queue": lists.QUEUE, "orders": lists.ORDERS}
    listings |= {"deadlines": lists.DEADLINES, "inbox": lists.NOTICES, "me": inventory_lists.TOKENS}
    listings |= {"trail": inventory_lists.EVENTS, "revisions": inventory_lists.REVISIONS}
    listings |= {"inspections": inventory_lists.INSPECTIONS, "outlooks": lists.OUTLOOKS}
    paths = ["dashboard/", "dashboard/?district=South&type=slab", "accounts/", "trail/?since=0001-01-01&q=posted"]
    for page, listing in listings.items():
        paths += [f"{page}/", *(f"{page}/?sort={key}&export=csv" for key in listing.sort_keys[1::2])]
    paths += [f"api/v1/bridges/?standing={name}" for name in posted.get("dashboard/")["standings"]]
    cookies = {"sessionid": posted.secrets["session"]}
    statuses = {path: send("GET", f"{posted.server.address}/{path}", cookies=cookies).status_code for path in paths}
    assert statuses == dict.fromkeys(paths, 200)


@pytest.mark.parametrize("agency", ["PostgreSQL"], indirect=True)
def test_the_manuals_example_runs_as_printed(agency, tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "api.md").read_text(encoding="utf-8")
    (tmp_path / "bridge.toml").write_text(example("milford"), encoding="utf-8")
    variables = {"SPANRATE_URL": agency.server.address, "SPANRATE_TOKEN": agency.secrets["engineer-1"]}
    command = [sys.executable, "-c", re.search(r"(?s)```python\n(.*?)```", manual)[1]]
    variables |= {"no_proxy": "127.0.0.1"}
    printed = subprocess.check_output(command, env=os.environ | variables, cwd=tmp_path, text=True, timeout=PATIENCE_S)
    assert f"it prints `{printed.strip()}`" in manual
    assert (tmp_path / "draft.pdf").read_bytes().startswith(b"%PDF-")
    assert agency.get("ratings/?review=submitted&district=North")["count"] == 1
