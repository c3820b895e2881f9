"""Leases keep two workers off one document, translation or job.

A lease is taken and given up by conditional update, on the database's clock. It is short, so
that a dead worker's document is soon free again, and is renewed while work goes on.
"""

import logging
import threading
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from functools import cache
from typing import Any, TypeVar

from django.db import Error, connection
from django.db.models import Case, Exists, F, OuterRef, Q, QuerySet, Value, When
from django.db.models.functions import Now

from annotation.models import Document, Job, Leased, Queue, Translation
from annotation.scheduling.components import Components
from annotation.scheduling.wake_readers import announce
from annotation.scheduling.wake_workers import send_wake_up
from bows.prepared_queries import prepared

log = logging.getLogger(__name__)
Row = TypeVar("Row", bound=Leased)
Queued = TypeVar("Queued", Document, Translation)

DURATION = timedelta(seconds=15)
MAX_ATTEMPTS = 3
_CANDIDATES = 8
"""How many rows to try for at a time, since other workers may take the first ones."""
_RENEWALS_A_LEASE = 3
_LONGEST_ERROR = 500

FREE = Q(lease_expires=None) | Q(lease_expires__lt=Now())


@cache
def _claimable(kind: type[Document | Translation], queue: Queue) -> QuerySet[Any]:
    """The rows in a queue that a worker may take. The query is remembered, never its rows.

    A translation waits until both of its documents have an analysis.
    """
    rows = kind.objects.filter(FREE, queue=queue, attempts__lt=MAX_ATTEMPTS)
    if kind is Document:
        return rows
    # Without a join, which would take the conditions on the lease out of the update.
    either = Q(pk=OuterRef("first")) | Q(pk=OuterRef("second"))
    return rows.exclude(Exists(Document.objects.filter(either, processed_revision=0)))


@prepared
def _longest_waiting(*, kind: type[Document | Translation], queue: Queue) -> QuerySet[Any, Any]:
    return _claimable(kind, queue).order_by("queued_at").values_list("pk")[:_CANDIDATES]


def any_waiting(queue: Queue) -> bool:
    """Whether a queue holds a document or a translation that a worker could take."""
    return any(_longest_waiting(kind=kind, queue=queue) for kind in (Document, Translation))


def claim(kind: type[Queued], queue: Queue) -> Queued | None:
    """Lease the document or translation that has waited longest in a queue, and read it afresh."""
    return _claim(_claimable(kind, queue), lambda: _longest_waiting(kind=kind, queue=queue))


def claim_first(rows: QuerySet[Row]) -> Row | None:
    """Lease the first of these rows that can be had. The query must ask for `FREE` ones."""
    return _claim(rows, lambda: list(rows.values_list("pk")[:_CANDIDATES]))


def _claim(rows: QuerySet[Row], candidates: Callable[[], list[tuple[int]]]) -> Row | None:
    """Try candidates until a conditional update wins one. Each win counts as an attempt."""
    lease = uuid.uuid4()
    while keys := candidates():
        for (pk,) in keys:
            row = rows.filter(pk=pk)
            if row.update(lease=lease, lease_expires=Now() + DURATION, attempts=F("attempts") + 1):
                return next((r for r in _row(pk, kind=rows.model) if r.lease == lease), None)
    return None


@prepared
def _row(pk: int, *, kind: type[Leased]) -> QuerySet[Any]:
    return kind._default_manager.filter(pk=pk)


def held(row: Row) -> QuerySet[Row]:
    """A query that finds the row only for as long as the lease is ours."""
    return type(row)._default_manager.filter(pk=row.pk, lease=row.lease)


@contextmanager
def renewing(row: Leased) -> Iterator[None]:
    """Keep renewing a row's lease, from another thread, while the block runs."""
    finished = threading.Event()

    def renew() -> None:
        while not finished.wait(DURATION.total_seconds() / _RENEWALS_A_LEASE):
            try:
                held(row).update(lease_expires=Now() + DURATION)
            except Error as error:
                log.warning("The lease on “%s” was not renewed: %s", row, error)
            finally:
                connection.close()

    threading.Thread(target=renew, name="lease", daemon=True).start()
    try:
        yield
    finally:
        finished.set()


@contextmanager
def attempting(row: Document | Translation) -> Iterator[None]:
    """Hold a row's lease while the block works on it, and log an error instead of raising it.

    After a failure the row is free for another attempt; after the last, it shows the error.
    """
    try:
        with renewing(row):
            yield
    except Exception as error:
        log.exception("%s %d failed on attempt %d.", type(row).__name__, row.pk, row.attempts)
        _fail(held(row).filter(attempts__gte=MAX_ATTEMPTS), described(error))
        held(row).update(lease=None, lease_expires=None)


def described(error: Exception) -> str:
    """An unexpected error as it is stored and shown."""
    return f"{type(error).__name__}: {error}"[:_LONGEST_ERROR]


def finish(row: Document | Translation, **fields: Any) -> bool:
    """Mark its revision as done, unless the lease has passed to a worker who may have a newer one.

    Call it in the transaction that stores the result.
    """
    if not held(row).update(
        **fields,
        processed_revision=row.revision,
        queue=Case(When(revision=row.revision, then=Value("")), default=F("queue")),
        queued_at=Now(),
        lease=None,
        lease_expires=None,
        attempts=0,
    ):
        return False
    if row.queue == Queue.EDITS:
        announce()
    # An edit that came during the run found the row leased, and its wake-up was spent.
    if queue := _row(row.pk, kind=type(row))[0].queue:
        send_wake_up(Queue(queue))
    return True


def fail_abandoned() -> None:
    """Give up on what has seen a worker die at every attempt."""
    for rows in (Document.objects, Translation.objects):
        waiting = rows.filter(FREE, queue__in=Queue.values, attempts__gte=MAX_ATTEMPTS)
        if waiting.exists():
            _fail(waiting, f"A worker stopped each of the {MAX_ATTEMPTS} times that it took this.")


def _fail(rows: QuerySet[Any], error: str) -> None:
    """Take rows out of their queue, with an error for people to see."""
    # Other components may do better, so the version is noted. They must not trust the memo.
    noted = {"toolchain_version": Components.current().version, "forced_revision": F("revision")}
    own = noted if rows.model is Document else {}
    rows.update(error=error, queue="", lease=None, lease_expires=None, **own)


def reclaim_all() -> None:
    """Free every lease. When the embedded site starts, whoever held one before is gone."""
    for rows in (Document.objects, Job.objects, Translation.objects):
        rows.filter(lease__isnull=False).update(lease=None, lease_expires=None)
