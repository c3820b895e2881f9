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

from benchmarks.measures import KIB_A_MIB
from benchmarks.servers import (
    free_port,
    postgres_programs,
    running_postgres,
    running_redis,
    wait_for,
)
from toolchain import paths
from toolchain.inference.model_sets import ACCURATE, FAST, encoder_folder

COMMAND = os.environ.get("GMB_TEST_COMMAND") or str(Path(sys.executable).with_name("gmb"))
# A script that runs a command and prints its peak memory in KiB.
_MEASURED = """import resource, subprocess, sys
subprocess.run(sys.argv[1:], capture_output=True, check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"""
_OWN_VARIABLES = ("GMB_", "DJANGO_", "DATABASE_URL", "CELERY_", "PYTHONDONTWRITEBYTECODE")
"""A site does not inherit the environment variables that start like these."""
_WORKERS_A_COMMAND = 2
"""`gmb worker` starts one for edits and one for bulk work."""
_REQUEST_SECONDS = 60
_JOB_SECONDS = 900


class Cost(NamedTuple):
    """What running a command took."""

    seconds: float
    mebibytes: float
    """At its peak."""


class Site:
    """A site's home folder, its environment and the processes that serve it.

    It uses the fast set of models, unless the variables say otherwise.
    """

    def __init__(self, home: Path, variables: Mapping[str, str]) -> None:
        inherited = {
            name: value for name, value in os.environ.items() if not name.startswith(_OWN_VARIABLES)
        }
        self.home, self.port = home, free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.environment = inherited | {"GMB_HOME": str(home), "GMB_MODELS": FAST, **variables}
        self.processes: dict[str, subprocess.Popen[bytes]] = {}

    def run(self, *arguments: str, check: bool = True) -> subprocess.CompletedProcess[str]:
        """Run a `gmb` command to its end. With `check`, a failure raises its error output."""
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
        """Run a `gmb` command, and measure its time and its peak memory.

        It runs through a small go-between, since a child's peak starts at its parent's size.
        """
        started = time.perf_counter()
        command = [sys.executable, "-Sc", _MEASURED, COMMAND, *arguments]
        peak = subprocess.check_output(command, env=self.environment, cwd=self.home)
        return Cost(time.perf_counter() - started, int(peak) / KIB_A_MIB)

    def start_server(self, host: str = "127.0.0.1", *options: str) -> None:
        """Start `gmb serve`, and wait until it is healthy."""
        self._start("serve", "serve", "--host", host, "--port", str(self.port), *options)
        wait_for(self._healthy, "the server")

    def start_worker(self, name: str = "worker") -> None:
        """Start `gmb worker` under a name, and wait until it is ready."""
        self._start(name, "worker")
        wait_for(lambda: self.log(name).count("is ready") == _WORKERS_A_COMMAND, "the worker")

    def stop(self, name: str, how: signal.Signals = signal.SIGKILL) -> None:
        """Signal a command together with its children."""
        process = self.processes.pop(name)
        with suppress(ProcessLookupError):
            os.killpg(process.pid, how)
        process.wait()

    def log(self, name: str) -> str:
        """Give what a started command has printed so far."""
        return (self.home / f"{name}.log").read_text()

    def call(self, function: str, *arguments: int) -> str:
        """Call a function of `benchmarks.tables` on this site's database, and give its result."""
        script = f"from benchmarks import tables; print(tables.{function}(*{arguments}))"
        return self.run("shell", "--no-imports", "-c", script).stdout.strip()

    def query(self, sql: str) -> Any:
        """Read one value straight from the database."""
        url = self.environment.get("DATABASE_URL")
        database = psycopg2.connect(url) if url else sqlite3.connect(self.home / "gmb.sqlite3")
        with closing(database):
            cursor = database.cursor()
            cursor.execute(sql)
            return cursor.fetchall()[0][0]

    def client(self, name: str, role: str = "expert") -> "Client":
        """Make an account, and give a client that has its token."""
        token = self.run("adduser", name, "--role", role).stdout.splitlines()[-1]
        headers = {"Authorization": f"Token {token}"}
        return Client(
            base_url=f"{self.url}/api/v1/",
            headers=headers,
            timeout=_REQUEST_SECONDS,
            trust_env=False,
        )

    def _start(self, name: str, *arguments: str) -> None:
        """Start a `gmb` command in a process group of its own, with its output in a log file."""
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
        """Say whether the server answers. If it has exited, raise its log."""
        if self.processes["serve"].poll() is not None:
            raise RuntimeError(self.log("serve"))
        with suppress(httpx.TransportError):
            return httpx.get(f"{self.url}/healthz", trust_env=False).is_success
        return False


class Client(httpx.Client):
    """Talks to a site's REST API as one account."""

    def another(self) -> "Client":
        """Make a client for the same account, with connections of its own."""
        return Client(
            base_url=self.base_url, headers=self.headers, timeout=_REQUEST_SECONDS, trust_env=False
        )

    def add(self, text: str, **details: Any) -> int:
        """Add a document, and give its id."""
        response = self.post("documents/", json={"text": text, **details})
        return int(response.raise_for_status().json()["id"])

    def submit(self, document: int, bows: Any) -> int:
        """Submit one BOW or a list, and give the document's new revision."""
        response = self.post(f"documents/{document}/bows/", json=bows)
        return int(response.raise_for_status().json()["revision"])

    def upload(self, name: str, content: str, **options: str) -> int:
        """Start importing a file, and give the job's id."""
        response = self.post("imports/", files={"files": (name, content.encode())}, data=options)
        return int(response.raise_for_status().json()["id"])

    def is_idle(self, job: int) -> bool:
        """Say whether a job has ended and nothing waits for analysis. Only an admin can ask."""
        ended = self.get(f"jobs/{job}/").json()["state"] not in ("waiting", "running")
        return ended and not self.get("documents/?analysis=waiting&page_size=1").json()["results"]

    def wait_until_idle(self, job: int, pause: float = 1) -> None:
        """Wait for a job and the analyses that it causes, asking every `pause` seconds."""
        wait_for(lambda: self.is_idle(job), f"job {job}", seconds=_JOB_SECONDS, pause=pause)

    def analysis(self, document: int, revision: int = 1) -> Any:
        """Wait until a document is analysed up to a revision, and give the analysis."""

        def ask() -> Any:
            response = self.get(f"documents/{document}/analysis/?revision={revision}&wait=30")
            response.raise_for_status()
            return response.json() if response.status_code == httpx.codes.OK else None

        return wait_for(ask, f"revision {revision}")

    def tokens(self, document: int) -> list[dict[str, Any]]:
        """Wait until a document is analysed, and give all of its tokens."""
        sentences = self.analysis(document)["sentences"]
        return [token for sentence in sentences for token in sentence["tokens"]]


def link_encoder(encoder: Path, site_home: Path) -> None:
    """Give a site an encoder that is installed elsewhere, so that it downloads none."""
    place = site_home / encoder_folder().relative_to(paths.home())
    place.parent.mkdir(parents=True, exist_ok=True)
    place.symlink_to(encoder)


@contextmanager
def running_site(home: Path, **variables: str) -> Iterator[Site]:
    """Run a site for the length of a block.

    It is the team deployment if the variables name a broker, and else the embedded one.
    """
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
    measure: Callable[[Site], Iterator[str]],
    kinds: Sequence[str] = ("embedded", "team"),
    model_set: str = FAST,
) -> Iterator[str]:
    """Run a measurement on a new site of each kind, and put the kind before each of its lines."""
    programs = postgres_programs()
    for kind in kinds:
        with ExitStack() as stack:
            variables = {"GMB_MODELS": model_set}
            if kind == "team":
                if not programs or not shutil.which("redis-server"):
                    yield "team: NOT MEASURED, as PostgreSQL or Redis is not installed"
                    continue
                database = stack.enter_context(running_postgres(programs)).new_database()
                broker = stack.enter_context(running_redis()).url
                variables |= {"DATABASE_URL": database, "CELERY_BROKER_URL": broker}
            home = Path(stack.enter_context(tempfile.TemporaryDirectory()))
            if model_set == ACCURATE:
                link_encoder(encoder_folder(), home)
            site = stack.enter_context(running_site(home, **variables))
            yield from (f"{kind}: {line}" for line in measure(site))
