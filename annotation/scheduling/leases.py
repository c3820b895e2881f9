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

FREE = Q(lease_expires=None) | Q(lease_expires__lt=Now())


@cache
def _claimable(kind: type[Document | Translation], queue: Queue) -> QuerySet[Any]:
    """The query is remembered, never its rows."""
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
    return any(_longest_waiting(kind=kind, queue=queue) for kind in (Document, Translation))


def claim(kind: type[Queued], queue: Queue) -> Queued | None:
    """Lease the one that has waited longest, as it is at this moment."""
    return _claim(_claimable(kind, queue), lambda: _longest_waiting(kind=kind, queue=queue))


def claim_first(rows: QuerySet[Row]) -> Row | None:
    return _claim(rows, lambda: list(rows.values_list("pk")[:_CANDIDATES]))


def _claim(rows: QuerySet[Row], candidates: Callable[[], list[tuple[int]]]) -> Row | None:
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
    """The row, for as long as the lease is ours."""
    return type(row)._default_manager.filter(pk=row.pk, lease=row.lease)


@contextmanager
def renewing(row: Leased) -> Iterator[None]:
    finished = threading.Event()

    def renew() -> None:
        while not finished.wait(DURATION.total_seconds() / 3):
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
    """After a failure the row is free for another attempt; after the last, it shows the error."""
    try:
        with renewing(row):
            yield
    except Exception as error:
        log.exception("%s %d failed on attempt %d.", type(row).__name__, row.pk, row.attempts)
        _fail(
            held(row).filter(attempts__gte=MAX_ATTEMPTS), f"{type(error).__name__}: {error}"[:500]
        )
        held(row).update(lease=None, lease_expires=None)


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
    # Other components may do better, so the version is noted. They must not trust the memo.
    noted = {"toolchain_version": Components.current().version, "forced_revision": F("revision")}
    own = noted if rows.model is Document else {}
    rows.update(error=error, queue="", lease=None, lease_expires=None, **own)


def reclaim_all() -> None:
    """For the embedded site as it starts: whoever held a lease before is gone."""
    for rows in (Document.objects, Job.objects, Translation.objects):
        rows.filter(lease__isnull=False).update(lease=None, lease_expires=None)
