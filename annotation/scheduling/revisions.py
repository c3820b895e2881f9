"""Asks for work, by raising the revision of a document or a translation and queueing it."""

from typing import Any

from django.db import transaction
from django.db.models import Case, F, QuerySet, Value, When
from django.db.models.functions import Now

from annotation.models import Document, Queue, Translation
from annotation.scheduling.components import Components
from annotation.scheduling.wake_workers import send_wake_up

QUICK_LENGTH = 20_000
"""A whole run on a longer text would hold up other people's edits."""
_ALIGNED_PER_ANALYSED = 5
"""Aligning a text takes a fraction of the time."""


def queue_for_full_run(length: int) -> Queue:
    """The queue in which a text of this length is analysed from its start."""
    return Queue.EDITS if length <= QUICK_LENGTH else Queue.BULK


def lock(document: Document) -> int:
    """Keep other writers off a document until the transaction ends, and return its revision.

    SQLite ignores the row lock, but there the transaction already holds the whole database.
    """
    row = Document.objects.filter(pk=document.pk).select_for_update(no_key=True)
    return row.values_list("revision", flat=True).get()


def raise_revision(document: Document, *, bulk: bool = False) -> int:
    """Give a document a new revision for a change to its log, queue it, and return the revision.

    Call it in the transaction that makes the change.
    """
    quick = document.memo_holds(Components.current().version)
    queue = Queue.EDITS if quick else queue_for_full_run(document.length)
    return _request_one(document, Queue.BULK if bulk else queue)


@transaction.atomic
def reprocess(document: Document) -> int:
    """Ask for every sentence of a document to be analysed afresh, and return the new revision."""
    queue = queue_for_full_run(document.length)
    return _request_one(document, queue, forced_revision=F("revision") + 1)


def reprocess_in_bulk(documents: QuerySet[Document]) -> int:
    """Queue documents to be analysed afresh as bulk work, and return how many."""
    return _request(documents, Queue.BULK, forced_revision=F("revision") + 1)


def judge_again(documents: QuerySet[Document]) -> None:
    """Queue documents whose judges have changed. Sentences whose verdicts stay are kept."""
    _request(documents, Queue.BULK)


def realign(translations: QuerySet[Translation], *, bulk: bool = False) -> None:
    """Queue translations after a change to their log, their documents or their lexicon."""
    current = translations.filter(first__replaced_by=None, second__replaced_by=None)
    for pk, *lengths in current.order_by("pk").values_list("pk", "first__length", "second__length"):
        queue = Queue.BULK if bulk else queue_for_full_run(max(lengths) // _ALIGNED_PER_ANALYSED)
        _request(Translation.objects.filter(pk=pk), queue)


def outdated() -> QuerySet[Document]:
    """The documents that other components analysed, or failed on, and that are not yet queued."""
    in_use = Document.objects.filter(queue="", binned=False, replaced_by=None)
    return in_use.exclude(toolchain_version=Components.current().version)


def _request_one(document: Document, queue: Queue, **fields: Any) -> int:
    _request(Document.objects.filter(pk=document.pk), queue, **fields)
    document.refresh_progress()
    return document.revision


def _request(rows: QuerySet[Document] | QuerySet[Translation], queue: Queue, **fields: Any) -> int:
    """Raise the rows' revisions, queue them and wake a worker. Returns how many there were."""
    # Bulk work must not push back an edit that already waits.
    kept = [When(queue=Queue.EDITS, then=F("queue"))]
    count = rows.update(
        revision=F("revision") + 1,
        queued_at=Case(When(queue="", then=Now()), default=F("queued_at")),
        queue=Case(*kept, default=Value(queue.value)),
        attempts=0,
        error="",
        **fields,
    )
    if count:
        send_wake_up(queue)
    return count
