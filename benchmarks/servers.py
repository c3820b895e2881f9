"""Private PostgreSQL and Redis servers, for the benchmarks and the tests."""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import TypeVar

Found = TypeVar("Found")


def wait_for(
    look: Callable[[], Found | None], what: str, seconds: float = 90, pause: float = 0.05
) -> Found:
    """Call `look` until it gives something true, and return that. `what` names it in a timeout."""
    deadline = time.monotonic() + seconds
    while not (found := look()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {seconds} s for {what}.")
        time.sleep(pause)
    return found


def free_port() -> int:
    """Find a local port that nothing listens on."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def _listens(port: int) -> bool:
    """Say whether something accepts connections on a local port."""
    with suppress(OSError), socket.create_connection(("127.0.0.1", port), timeout=1):
        return True
    return False


def postgres_programs() -> Path | None:
    """Find the folder of PostgreSQL's programs, which Debian keeps off the PATH."""
    initdb = max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=shutil.which("initdb"))
    return Path(initdb).resolve().parent if initdb else None


class Postgres:
    """A new PostgreSQL cluster in a folder, on a port of its own."""

    def __init__(self, programs: Path, folder: Path) -> None:
        self._programs, self._folder, self.port = programs, folder, free_port()
        self._databases = count()
        # PostgreSQL refuses to run as root.
        self._user = "postgres" if os.geteuid() == 0 else None
        if self._user:
            shutil.chown(folder, self._user)
        self._run(
            "initdb", "-D", "data", "-U", "gmb", "-A", "trust", "-E", "UTF8", "--no-locale", "-N"
        )

    def start(self) -> None:
        options = f"-p {self.port} -h 127.0.0.1 -k ''"
        self._run("pg_ctl", "start", "-D", "data", "-l", "log", "-o", options)

    def stop(self) -> None:
        self._run("pg_ctl", "stop", "-D", "data", "-m", "fast")

    def restart(self) -> None:
        """Start again without a clean shutdown, even if the server has died."""
        with suppress(subprocess.CalledProcessError):
            self._run("pg_ctl", "stop", "-D", "data", "-m", "immediate")
        self.start()

    @property
    def pid(self) -> int:
        """The id of the server's main process."""
        return int((self._folder / "data/postmaster.pid").read_text().split()[0])

    def new_database(self) -> str:
        """Create an empty database, and give its URL."""
        name = f"gmb{next(self._databases)}"
        self._run("createdb", "-h", "127.0.0.1", "-p", str(self.port), "-U", "gmb", name)
        return f"postgres://gmb@127.0.0.1:{self.port}/{name}"

    def _run(self, program: str, *arguments: str) -> None:
        """Run one of PostgreSQL's programs in the cluster's folder."""
        command = [str(self._programs / program), *arguments]
        subprocess.run(
            command, cwd=self._folder, user=self._user, check=True, stdout=subprocess.DEVNULL
        )


@contextmanager
def running_postgres(programs: Path) -> Iterator[Postgres]:
    """Run a PostgreSQL server for the length of a block, and then delete its data."""
    with tempfile.TemporaryDirectory() as folder:
        postgres = Postgres(programs, Path(folder))
        postgres.start()
        try:
            yield postgres
        finally:
            postgres.stop()


class Redis:
    """A Redis server on a port of its own, which keeps nothing on disk."""

    def __init__(self) -> None:
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"

    def start(self) -> None:
        command = ["redis-server", "--port", str(self.port), "--bind", "127.0.0.1", "--save", ""]
        self._process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        wait_for(lambda: _listens(self.port), "Redis")

    def stop(self) -> None:
        """Kill the server, as a crash would."""
        self._process.send_signal(signal.SIGKILL)
        self._process.wait()


@contextmanager
def running_redis() -> Iterator[Redis]:
    """Run a Redis server for the length of a block."""
    redis = Redis()
    redis.start()
    try:
        yield redis
    finally:
        redis.stop()
