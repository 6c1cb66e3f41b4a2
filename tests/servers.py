"""Throwaway processes on loopback: Spanrate itself, PostgreSQL and Redis."""

import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from itertools import count
from pathlib import Path

import psycopg
import pytest

PATIENCE_S = 90
_databases = count(1)


class Process:
    def __init__(self, command, log, **options):
        self.log = log
        with log.open("w") as output:
            self._process = subprocess.Popen(command, stdout=output, stderr=subprocess.STDOUT, **options)

    @property
    def output(self):
        return self.log.read_text()

    def wait_for(self, pattern):
        deadline = time.monotonic() + PATIENCE_S
        while True:
            running = self._process.poll() is None
            if found := re.search(pattern, self.output):
                return found
            assert running, f"It exited without printing {pattern!r}:\n{self.output}"
            assert time.monotonic() < deadline, f"It never printed {pattern!r}:\n{self.output}"
            time.sleep(0.05)

    def exit_status(self):
        return self._process.wait(PATIENCE_S)

    def stop(self, how=signal.SIGTERM):
        self._process.send_signal(how)
        try:
            return self._process.wait(20)
        finally:
            self._process.kill()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def program(name, package, *more_folders):
    found = shutil.which(name, path=os.pathsep.join([os.environ.get("PATH", ""), *map(str, more_folders)]))
    return found or pytest.skip(f"{package} is not installed: {name} was not found")


class Installation:
    """One data folder and environment, and the Spanrate processes that use them."""

    def __init__(self, folder, cleanup):
        self._folder, self._cleanup, self._started = folder, cleanup, count(1)
        self.data_folder = folder / "data"
        self.environment = {"SPANRATE_DATA": str(self.data_folder)}

    def start(self, *arguments):
        log = self._folder / f"{next(self._started)}-{arguments[0]}.log"
        command = [sys.executable, "-m", "spanrate", *arguments]
        process = Process(command, log, env=os.environ | self.environment, cwd=self._folder)
        self._cleanup.callback(process.stop)
        return process

    def serve(self, *arguments):
        server = self.start("serve", "--port", "0", *arguments)
        server.address = server.wait_for(r"(?s)running at (\S+)/\n.*Ctrl-C")[1]
        return server

    def serve_copy_of(self, demonstration):
        shutil.copytree(demonstration, self.data_folder)
        return self.serve("--demo")

    def work(self):
        worker = self.start("worker", "--concurrency", "1")
        worker.wait_for(r" ready\.")
        return worker


@pytest.fixture
def installation(tmp_path):
    with ExitStack() as cleanup:
        yield Installation(tmp_path, cleanup)


@pytest.fixture(scope="session")
def demonstration(tmp_path_factory, worker_id):
    """Its data folder, to copy. Rating its bridges takes longer than most tests, so all workers share one."""
    own = tmp_path_factory.getbasetemp()
    folder = (own if worker_id == "master" else own.parent) / "demonstration"
    try:
        folder.mkdir()
    except FileExistsError:
        deadline = time.monotonic() + PATIENCE_S
        while not (folder / "ready").exists():
            assert time.monotonic() < deadline, "Another worker failed to install the demonstration"
            time.sleep(0.1)
    else:
        with ExitStack() as cleanup:
            Installation(folder, cleanup).serve("--demo")
        (folder / "ready").touch()
    return folder / "data"


@pytest.fixture
def agency_installation(database_url, redis, installation):
    """On PostgreSQL and Redis, with no embedded worker."""
    installation.environment |= {"DATABASE_URL": database_url, "REDIS_URL": redis.url}
    return installation


@pytest.fixture(scope="session")
def postgres_url():
    initdb = Path(program("initdb", "PostgreSQL", *sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True)))
    # PostgreSQL refuses to run as root, and another user cannot enter pytest's own folders.
    as_user = {"user": "nobody"} if hasattr(os, "geteuid") and os.geteuid() == 0 else {}
    with tempfile.TemporaryDirectory(prefix="spanrate-postgres-") as name:
        folder, port = Path(name), free_port()
        if as_user:
            shutil.chown(folder, **as_user)
        cluster = ["-D", folder / "cluster"]
        setup = [initdb, *cluster, "-U", "spanrate", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync"]
        subprocess.run(setup, check=True, capture_output=True, cwd=folder, **as_user)
        command = [initdb.resolve().with_name("postgres"), *cluster, "-h", "127.0.0.1", "-p", str(port), "-k", "", "-F"]
        server = Process(command, folder / "log", cwd=folder, **as_user)
        try:
            server.wait_for("ready to accept connections")
            yield f"postgres://spanrate@127.0.0.1:{port}"
        finally:
            server.stop(signal.SIGINT)


@pytest.fixture
def database_url(postgres_url):
    name = f"spanrate_{next(_databases)}"
    with psycopg.connect(f"{postgres_url}/postgres", autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
    return f"{postgres_url}/{name}"


@pytest.fixture
def redis(tmp_path):
    port = free_port()
    command = [program("redis-server", "Redis"), "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    server = Process(command, tmp_path / "redis.log", cwd=tmp_path)
    try:
        server.wait_for("Ready to accept connections")
        server.url = f"redis://127.0.0.1:{port}/0"
        yield server
    finally:
        server.stop()
