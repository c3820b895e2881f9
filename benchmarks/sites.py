"""A whole site, run through the `gmb` command as its owner would."""

import os
import shutil
import signal
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

import httpx
import psycopg2

from benchmarks.servers import (
    free_port,
    postgres_programs,
    running_postgres,
    running_redis,
    wait_for,
)

COMMAND = os.environ.get("GMB_TEST_COMMAND") or str(Path(sys.executable).with_name("gmb"))
_MEASURED = """import resource, subprocess, sys
subprocess.run(sys.argv[1:], capture_output=True, check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"""
_OWN_VARIABLES = ("GMB_", "DJANGO_", "DATABASE_URL", "CELERY_", "PYTHONDONTWRITEBYTECODE")


class Cost(NamedTuple):
    seconds: float
    mebibytes: float
    """At its peak."""


class Site:
    def __init__(self, home: Path, variables: Mapping[str, str]) -> None:
        inherited = {k: v for k, v in os.environ.items() if not k.startswith(_OWN_VARIABLES)}
        self.home, self.port = home, free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.environment = inherited | {"GMB_HOME": str(home), **variables}
        self.processes: dict[str, subprocess.Popen[bytes]] = {}

    def run(self, *arguments: str, check: bool = True) -> subprocess.CompletedProcess[str]:
        result = subprocess.run(
            [COMMAND, *arguments],
            env=self.environment,
            cwd=self.home,
            input="",
            capture_output=True,
            text=True,
        )
        if check and result.returncode:
            raise RuntimeError(result.stderr)
        return result

    def cost(self, *arguments: str) -> Cost:
        """Through a small go-between, since a child's peak starts at its parent's size."""
        started = time.perf_counter()
        command = [sys.executable, "-Sc", _MEASURED, COMMAND, *arguments]
        peak = subprocess.check_output(command, env=self.environment, cwd=self.home)
        return Cost(time.perf_counter() - started, int(peak) / 1024)

    def start_server(self, host: str = "127.0.0.1") -> None:
        self._start("serve", "serve", "--host", host, "--port", str(self.port))
        wait_for(self._healthy, "the server")

    def start_worker(self, name: str = "worker") -> None:
        self._start(name, "worker")
        wait_for(lambda: self.log(name).count("is ready") == 2, "the worker")

    def stop(self, name: str, how: signal.Signals = signal.SIGKILL) -> None:
        """Signal a command together with its children."""
        process = self.processes.pop(name)
        with suppress(ProcessLookupError):
            os.killpg(process.pid, how)
        process.wait()

    def log(self, name: str) -> str:
        return (self.home / f"{name}.log").read_text()

    def call(self, function: str, *arguments: int) -> str:
        """What a function of `benchmarks.tables` returns, when it has this site's database."""
        script = f"from benchmarks import tables; print(tables.{function}(*{arguments}))"
        return self.run("shell", "--no-imports", "-c", script).stdout.strip()

    def query(self, sql: str) -> Any:
        """One value, straight from the database."""
        url = self.environment.get("DATABASE_URL")
        with closing(
            psycopg2.connect(url) if url else sqlite3.connect(self.home / "gmb.sqlite3")
        ) as database:
            (cursor := database.cursor()).execute(sql)
            return cursor.fetchall()[0][0]

    def client(self, name: str, role: str = "expert") -> "Client":
        token = self.run("adduser", name, "--role", role).stdout.splitlines()[-1]
        headers = {"Authorization": f"Token {token}"}
        return Client(base_url=f"{self.url}/api/v1/", headers=headers, timeout=60, trust_env=False)

    def _start(self, name: str, *arguments: str) -> None:
        with (self.home / f"{name}.log").open("w") as log:
            self.processes[name] = subprocess.Popen(
                [COMMAND, *arguments],
                env=self.environment,
                cwd=self.home,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )

    def _healthy(self) -> bool:
        if self.processes["serve"].poll() is not None:
            raise RuntimeError(self.log("serve"))
        with suppress(httpx.TransportError):
            return httpx.get(f"{self.url}/healthz", trust_env=False).is_success
        return False


class Client(httpx.Client):
    def another(self) -> "Client":
        """With connections of its own."""
        return Client(base_url=self.base_url, headers=self.headers, timeout=60, trust_env=False)

    def add(self, text: str, **details: Any) -> int:
        return int(
            self.post("documents/", json={"text": text, **details}).raise_for_status().json()["id"]
        )

    def submit(self, document: int, bows: Any) -> int:
        response = self.post(f"documents/{document}/bows/", json=bows)
        return int(response.raise_for_status().json()["revision"])

    def upload(self, name: str, content: str, **options: str) -> int:
        response = self.post("imports/", files={"files": (name, content.encode())}, data=options)
        return int(response.raise_for_status().json()["id"])

    def is_idle(self, job: int) -> bool:
        """For an admin: whether a job has ended and nothing waits for analysis."""
        ended = self.get(f"jobs/{job}/").json()["state"] not in ("waiting", "running")
        return ended and not self.get("documents/?analysis=waiting&page_size=1").json()["results"]

    def analysis(self, document: int, revision: int = 1) -> Any:
        def ask() -> Any:
            response = self.get(f"documents/{document}/analysis/?revision={revision}&wait=30")
            return response.raise_for_status().status_code == httpx.codes.OK and response.json()

        return wait_for(ask, f"revision {revision}")


@contextmanager
def running_site(home: Path, **variables: str) -> Iterator[Site]:
    """The team deployment if the variables name a broker, and else the embedded one."""
    site = Site(home, variables)
    try:
        site.start_server()
        if "CELERY_BROKER_URL" in variables:
            site.start_worker()
        yield site
    finally:
        for name in list(site.processes):
            site.stop(name)


def on_each_deployment(
    measure: Callable[[Site], Iterator[str]], kinds: Sequence[str] = ("embedded", "team")
) -> Iterator[str]:
    programs = postgres_programs()
    for kind in kinds:
        with ExitStack() as stack:
            variables = {}
            if kind == "team":
                if not programs or not shutil.which("redis-server"):
                    yield "team: NOT MEASURED, as PostgreSQL or Redis is not installed"
                    continue
                database = stack.enter_context(running_postgres(programs)).new_database()
                broker = stack.enter_context(running_redis()).url
                variables = {"DATABASE_URL": database, "CELERY_BROKER_URL": broker}
            home = Path(stack.enter_context(tempfile.TemporaryDirectory()))
            site = stack.enter_context(running_site(home, **variables))
            yield from (f"{kind}: {line}" for line in measure(site))
