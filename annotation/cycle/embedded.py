"""The worker inside `gmb serve`: a thread for each queue, and no broker."""

import logging
import os
import sys
import threading

from django.db import Error, close_old_connections

from annotation.cycle.dispatch import work_once
from annotation.cycle.processing import warm_up
from annotation.cycle.sweeper import Sweeper
from annotation.models import Queue
from annotation.scheduling import leases
from annotation.scheduling.wake_workers import wake_embedded

log = logging.getLogger(__name__)

_SECONDS_BETWEEN_THREAD_SWITCHES = 0.0005


def start_embedded_worker() -> Sweeper:
    """Start a thread for each queue and a sweeper, which is returned so that it can be stopped.

    The threads end with the process; the next start takes up what they left.
    """
    leases.reclaim_all()
    # An edit gives up the interpreter at each query, and must get it back quickly from bulk work.
    sys.setswitchinterval(_SECONDS_BETWEEN_THREAD_SWITCHES)
    for queue in Queue:
        threading.Thread(target=_work, args=[queue], name=queue.value, daemon=True).start()
    sweeper = Sweeper(f"embedded-{os.getpid()}", list(Queue))
    sweeper.start()
    return sweeper


def _work(queue: Queue) -> None:
    """Serve a queue for ever, sleeping between wake-ups."""
    if queue is Queue.EDITS:
        warm_up()
    wake = wake_embedded[queue]
    while wake.wait():
        wake.clear()
        try:
            while work_once(queue):
                pass
        except Error as error:
            log.warning("The worker cannot use the database: %s", error)
            close_old_connections()
