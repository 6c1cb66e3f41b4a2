"""`spanrate serve` and `spanrate worker`, as real processes."""

import json
import re
import signal
import sqlite3
from contextlib import closing
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import psycopg
import pytest
from django.core.management import call_command

from spanrate import environment
from tests.servers import free_port


class Visitor:
    def __init__(self, server):
        self._address, self._opener = server.address, build_opener(ProxyHandler({}), HTTPCookieProcessor())

    def open(self, path, data=None):
        try:
            reply = self._opener.open(self._address + path, data and urlencode(data).encode(), timeout=60)
        except HTTPError as error:
            reply = error
        with reply:
            return reply.read().decode()

    def send(self, page, path, **data):
        token = re.search(r'csrfmiddlewaretoken" value="(\w+)', self.open(page))[1]
        return self.open(path, data | {"csrfmiddlewaretoken": token})

    def sign_in_as_demonstration(self, role):
        return self.send("/sign-in/", "/sign-in/", username=role, password="spanrate-demo")


def test_demonstration_accounts_exist_only_with_the_flag(installation, demonstration):
    server = installation.serve_copy_of(demonstration)
    assert "Post the bridge" in Visitor(server).sign_in_as_demonstration("manager")
    assert server.stop() == 0

    server = installation.serve()
    assert "Make the first administrator at" in server.output
    assert "Sign out" not in Visitor(server).sign_in_as_demonstration("administrator")
    account = {"username": "first", "password": "a long password", "repeated_password": "a long password"}
    visitor = Visitor(server)
    assert "Sign out" in visitor.send("/setup/", "/setup/", roles="administrator", **account)
    assert "You have no bridges yet" in visitor.open("/bridges/")


def test_a_postgresql_database_is_the_demonstration_or_real_and_never_both(agency_installation):
    agency_installation.serve("--demo").stop()
    refused = agency_installation.start("serve", "--port", "0")
    assert (refused.exit_status(), "holds the demonstration" in refused.output) == (2, True)
    with psycopg.connect(agency_installation.environment["DATABASE_URL"]) as database:
        database.execute("DELETE FROM auth_group WHERE name = 'demonstration'")
    refused = agency_installation.start("serve", "--demo", "--port", "0")
    assert (refused.exit_status(), "has real accounts" in refused.output) == (2, True)


def test_a_job_survives_the_death_of_the_embedded_server(installation, demonstration):
    installation.serve_copy_of(demonstration).stop(signal.SIGKILL)
    with closing(sqlite3.connect(installation.data_folder / "demo.sqlite3")) as database, database:
        database.execute("DROP TRIGGER workflow_runresult_kept")
        database.execute("DELETE FROM workflow_runresult WHERE run_id = 6")
        database.execute("UPDATE workflow_job SET status = 'running' WHERE id = 6")
    visitor = Visitor(installation.serve("--demo"))
    visitor.sign_in_as_demonstration("engineer")
    assert any("No posting required" in visitor.open("/ratings/6/") for _ in range(2000))


def test_without_redis_the_health_check_and_a_rating_say_so(agency_installation, redis):
    visitor = Visitor(agency_installation.serve("--demo"))
    visitor.sign_in_as_demonstration("engineer")
    assert json.loads(visitor.open("/healthz")) == {"status": "ok", "database": "ok", "broker": "ok"}
    redis.stop()
    assert json.loads(visitor.open("/healthz")) == {"status": "down", "database": "ok", "broker": "down"}
    assert "The job queue (Redis) did not answer" in visitor.send("/bridges/1/", "/bridges/1/rate/")


@pytest.mark.parametrize(
    ("command", "variables", "said"),
    [
        ("worker", {}, "needs DATABASE_URL and REDIS_URL"),
        ("serve --port 99999", {}, "--port"),
        ("serve --port 0", {"DATABASE_URL": "mysql://127.0.0.1/spanrate"}, "DATABASE_URL must read"),
        ("serve --port 0", {"DATABASE_URL": f"postgres://x@127.0.0.1:{free_port()}/x"}, "cannot be opened"),
        ("serve --port 0", {"SPANRATE_URL": "spanrate.example.gov"}, "SPANRATE_URL must"),
        ("serve --port 0", {"REDIS_URL": "redis://127.0.0.1:port/0"}, "REDIS_URL must"),
        ("serve --port 0", {"REDIS_URL": "redis://127.0.0.1:1/0"}, "needs DATABASE_URL"),
        ("manage check", {"SPANRATE_TIME_ZONE": "Mars"}, "SPANRATE_TIME_ZONE"),
    ],
    ids=["worker", "port", "database kind", "database down", "address", "redis port", "redis alone", "time zone"],
)
def test_a_faulty_setting_exits_2_with_its_mend(installation, command, variables, said):
    installation.environment |= variables
    process = installation.start(*command.split())
    assert process.exit_status() == 2
    assert said in process.output
    assert "Traceback" not in process.output


@pytest.mark.parametrize("typed", ["https://Spanrate.Example.test/", "https://spanrate.example.test:443"])
def test_the_public_address_is_taken_as_a_browser_sends_it(monkeypatch, typed):
    monkeypatch.setenv("SPANRATE_URL", typed)
    assert environment.public_origin() == "https://spanrate.example.test"


def test_the_migrations_match_the_models(db, capsys):
    call_command("makemigrations", "--check", "--dry-run")
    assert "No changes detected" in capsys.readouterr().out
