"""Leases keep two workers off one document or job.

A lease is taken and given up by conditional update, on the database's clock. It is short, so
that a dead worker's document is soon free again, and is renewed while work goes on.
"""

import logging
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import TypeVar

from django.db import Error, connection
from django.db.models import F, Q, QuerySet
from django.db.models.functions import Now

from annotation.components import Components
from annotation.models import Document, Job, Leased, Queue

log = logging.getLogger(__name__)
Row = TypeVar("Row", bound=Leased)

DURATION = timedelta(seconds=15)
MAX_ATTEMPTS = 3

FREE = Q(lease_expires=None) | Q(lease_expires__lt=Now())


def claimable(queue: Queue) -> QuerySet[Document]:
    return Document.objects.filter(FREE, queue=queue, attempts__lt=MAX_ATTEMPTS)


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


def release_after_failure(document: Document, error: str) -> None:
    """Free the document for another attempt, or, after the last, show the error."""
    _fail(held(document).filter(attempts__gte=MAX_ATTEMPTS), error)
    held(document).update(lease=None, lease_expires=None)


def fail_abandoned() -> None:
    """Give up on the documents whose every attempt ended with a worker's death."""
    waiting = Document.objects.filter(FREE, queue__in=Queue.values, attempts__gte=MAX_ATTEMPTS)
    if waiting.exists():
        _fail(
            waiting,
            f"A worker stopped each of the {MAX_ATTEMPTS} times that it took this document.",
        )


def _fail(documents: QuerySet[Document], error: str) -> None:
    # Other components may do better, so the version is noted. They must not trust the memo.
    documents.update(
        error=error,
        queue="",
        lease=None,
        lease_expires=None,
        toolchain_version=Components.current().version,
        forced_revision=F("revision"),
    )


def reclaim_all() -> None:
    """For the embedded site as it starts: whoever held a lease before is gone."""
    for rows in (Document.objects, Job.objects):
        rows.filter(lease__isnull=False).update(lease=None, lease_expires=None)
