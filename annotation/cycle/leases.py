"""Leases keep two workers off one document.

A lease is taken and given up by conditional update, on the database's clock. It is short, so
that a dead worker's document is soon free again, and is renewed while work goes on.
"""

import logging
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.db import Error, connection
from django.db.models import F, Q, QuerySet
from django.db.models.functions import Now

from annotation.models import Document, Queue
from toolchain.steps import toolchain_version

log = logging.getLogger(__name__)

DURATION = timedelta(seconds=15)
MAX_ATTEMPTS = 3

_FREE = Q(lease_expires=None) | Q(lease_expires__lt=Now())


def claimable(queue: Queue) -> QuerySet[Document]:
    return Document.objects.filter(_FREE, queue=queue, attempts__lt=MAX_ATTEMPTS)


def claim(queue: Queue) -> Document | None:
    """Lease the document that has waited longest, as it is at this moment."""
    lease = uuid.uuid4()
    while candidates := list(
        claimable(queue).order_by("queued_at").values_list("pk", flat=True)[:8]
    ):
        for pk in candidates:
            row = claimable(queue).filter(pk=pk)
            if row.update(lease=lease, lease_expires=Now() + DURATION, attempts=F("attempts") + 1):
                return (
                    Document.objects.select_related("stored_text")
                    .filter(pk=pk, lease=lease)
                    .first()
                )
    return None


def held(document: Document) -> QuerySet[Document]:
    """The document's row, for as long as the lease is ours."""
    return Document.objects.filter(pk=document.pk, lease=document.lease)


@contextmanager
def renewing(document: Document) -> Iterator[None]:
    finished = threading.Event()

    def renew() -> None:
        while not finished.wait(DURATION.total_seconds() / 3):
            try:
                held(document).update(lease_expires=Now() + DURATION)
            except Error as error:
                log.warning("The lease on document %d was not renewed: %s", document.pk, error)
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
    waiting = Document.objects.filter(_FREE, queue__in=Queue.values, attempts__gte=MAX_ATTEMPTS)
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
        toolchain_version=toolchain_version(),
        forced_revision=F("revision"),
    )


def reclaim_all() -> None:
    """For the embedded site as it starts: whoever held a lease before is gone."""
    Document.objects.filter(lease__isnull=False).update(lease=None, lease_expires=None)
