"""Leases keep two workers off one document, translation or job.

A lease is taken and given up by conditional update, on the database's clock. It is short, so
that a dead worker's document is soon free again, and is renewed while work goes on.
"""

import logging
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import Any, TypeVar

from django.db import Error, connection
from django.db.models import Case, Exists, F, OuterRef, Q, QuerySet, Value, When
from django.db.models.functions import Now

from annotation.components import Components
from annotation.cycle.hints import hint
from annotation.models import Document, Job, Leased, Queue, Translation

log = logging.getLogger(__name__)
Row = TypeVar("Row", bound=Leased)

DURATION = timedelta(seconds=15)
MAX_ATTEMPTS = 3

FREE = Q(lease_expires=None) | Q(lease_expires__lt=Now())


def claimable(queue: Queue) -> QuerySet[Document]:
    return Document.objects.filter(FREE, queue=queue, attempts__lt=MAX_ATTEMPTS)


def claimable_translations(queue: Queue) -> QuerySet[Translation]:
    """Without a join, which would take the conditions on the lease out of the update."""
    waiting = Translation.objects.filter(FREE, queue=queue, attempts__lt=MAX_ATTEMPTS)
    either = Q(pk=OuterRef("first")) | Q(pk=OuterRef("second"))
    return waiting.exclude(Exists(Document.objects.filter(either, processed_revision=0)))


def claim(queue: Queue) -> Document | None:
    """Lease the document that has waited longest, as it is at this moment."""
    return claim_first(claimable(queue).order_by("queued_at"))


def claim_first(rows: QuerySet[Row]) -> Row | None:
    lease = uuid.uuid4()
    while candidates := list(rows.values_list("pk", flat=True)[:8]):
        for pk in candidates:
            row = rows.filter(pk=pk)
            if row.update(lease=lease, lease_expires=Now() + DURATION, attempts=F("attempts") + 1):
                return rows.model._default_manager.filter(pk=pk, lease=lease).first()
    return None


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
    # An edit that came during the run found the row leased, and its hint was spent.
    if queue := type(row)._default_manager.values_list("queue", flat=True).get(pk=row.pk):
        hint(Queue(queue))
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
