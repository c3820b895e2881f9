"""Runs Celery workers for the team deployment."""

import os
import signal
import socket
import subprocess
import sys
import threading
from typing import Any

from celery import signals
from django.db import connections

from annotation.cycle.processing import warm_up
from annotation.cycle.sweeper import Sweeper
from annotation.cycle.tasks import broker_answers
from annotation.models import Queue
from gmb.celery import app

_COMPANION = "GMB_WORKER_COMPANION"
"""Set for the bulk worker that another worker has started, and that must stop with it."""


def run_worker(queue: str | None, concurrency: int) -> None:
    """Serve one queue, or both from two Celery nodes, so that bulk work never holds up an edit."""
    if queue:
        if os.environ.get(_COMPANION):
            threading.Thread(target=_stop_with_parent, daemon=True).start()
        return _run_node(Queue(queue), concurrency)
    command = [
        sys.executable,
        "-m",
        "gmb",
        "worker",
        "--queue=bulk",
        f"--concurrency={concurrency}",
    ]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, env=os.environ | {_COMPANION: "1"}
    ) as bulk:
        # Leaving this block closes the pipe; our forked children must not keep it open.
        os.register_at_fork(after_in_child=bulk.stdin.close if bulk.stdin else lambda: None)
        return _run_node(Queue.EDITS, concurrency)


def _stop_with_parent() -> None:
    """Wait until the parent closes our standard input, or dies, and then stop."""
    os.read(0, 1)
    os.kill(os.getpid(), signal.SIGTERM)


def _run_node(queue: Queue, concurrency: int) -> None:
    """Run one Celery node for one queue, with its sweeper, until it is told to stop."""
    name = f"{queue}-{os.getpid()}@{socket.gethostname()}"
    sweeper = Sweeper(name, [queue], able_to_work=broker_answers)

    def load_models(**_: Any) -> None:
        # In a thread, as Celery replaces a child that takes more than four seconds to start.
        threading.Thread(target=warm_up, daemon=True).start()

    def announce(**_: Any) -> None:
        sweeper.start()
        print(f"Worker {name} is ready.", file=sys.stderr, flush=True)

    signals.worker_process_init.connect(load_models)
    signals.worker_ready.connect(announce)
    connections.close_all()
    options = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    try:
        app.start(
            ["--quiet", "worker", "-Q", queue.value, "-n", name, f"-c{concurrency}", *options]
        )
    finally:
        sweeper.stop()
