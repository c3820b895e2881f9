"""Finds work that no wake-up announces: lost messages, dead workers' leases, new components."""

import logging
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import count

from django.db import Error, close_old_connections, connection

from annotation.cycle.dispatch import has_work
from annotation.models import Queue
from annotation.scheduling import leases
from annotation.scheduling.heartbeats import report_alive, report_gone
from annotation.scheduling.revisions import outdated, reprocess_in_bulk
from annotation.scheduling.site_models import reason_to_wait
from annotation.scheduling.wake_workers import send_wake_up

log = logging.getLogger(__name__)

_SECONDS_BETWEEN_SWEEPS = 1.0
_SWEEPS_BETWEEN_VERSION_CHECKS = 60


class Sweeper(threading.Thread):
    """A thread beside each worker that sweeps every second and reports the worker as alive."""

    def __init__(
        self, name: str, queues: Sequence[Queue], able_to_work: Callable[[], bool] = lambda: True
    ) -> None:
        super().__init__(name=name, daemon=True)
        self._queues, self._able_to_work = queues, able_to_work
        self._stopping = threading.Event()
        self._reason_to_wait = ""

    def run(self) -> None:
        for number in count():
            try:
                if self._able_to_work():
                    is_due = number % _SWEEPS_BETWEEN_VERSION_CHECKS == 0
                    has_changed = self._report()
                    sweep(self._queues, check_versions=is_due or has_changed)
            except Error as error:
                log.warning("The sweeper cannot use the database: %s", error)
                close_old_connections()
            if self._stopping.wait(_SECONDS_BETWEEN_SWEEPS):
                break
        with suppress(Error):
            report_gone(self.name)
        connection.close()

    def _report(self) -> bool:
        """Report the worker as alive. Returns whether it has begun or ceased to wait."""
        reason = reason_to_wait()
        report_alive(self.name, reason)
        if reason == self._reason_to_wait:
            return False
        self._reason_to_wait = reason
        if reason:
            log.warning("The worker %s waits. %s", self.name, reason)
        else:
            log.warning("The worker %s has the site's models now, and goes on.", self.name)
        return True

    def stop(self) -> None:
        """End the thread, and wait until it has reported the worker as gone."""
        self._stopping.set()
        if self.is_alive():
            self.join()


def sweep(queues: Sequence[Queue], *, check_versions: bool = True) -> None:
    """Fail what has no attempts left, queue outdated documents, and wake the queues with work."""
    if not reason_to_wait():  # With other models, it could not tell what is outdated.
        leases.fail_abandoned()
        if check_versions:
            reprocess_in_bulk(outdated())
    for queue in queues:
        if has_work(queue):
            send_wake_up(queue)
