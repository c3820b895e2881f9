"""Reprocesses many documents, queueing a few at a time so that it can be cancelled."""

from collections.abc import Mapping

from django.db import transaction
from django.db.models import Max, QuerySet

from annotation.accounts.models import User
from annotation.corpus.filters import describe, selected
from annotation.models import Document, Job
from annotation.scheduling.jobs import close, start
from annotation.scheduling.revisions import reprocess_in_bulk

_AT_A_TIME = 10


def start_reprocessing(admin: User, filters: Mapping[str, str]) -> Job:
    """Start a job that analyses afresh the documents that the filters pick."""
    documents = selected(admin, filters)
    last = documents.aggregate(last=Max("pk", default=0))["last"]
    title = f"Reprocess {describe(filters)}"
    place = {"filters": dict(filters), "after": 0, "last": last, "queued": 0}
    return start(Job.Kind.REPROCESS, title, admin, documents.count(), **place)


def active() -> QuerySet[Job]:
    """The reprocessing jobs that are waiting or running."""
    return Job.objects.filter(kind=Job.Kind.REPROCESS, state__in=Job.OPEN)


def feed() -> bool:
    """Queue the next documents of the oldest active job, and return whether there was one.

    A worker calls this when it finds the bulk queue empty.
    """
    if not active().exists():
        return False
    with transaction.atomic():
        if job := active().select_for_update().last():
            _advance(job)
    return True


def _advance(job: Job) -> None:
    """Queue a job's next few documents and note its place, or finish it if none is left."""
    place = job.parameters
    rest = selected(job.author, place["filters"]).filter(
        pk__range=(place["after"] + 1, place["last"])
    )
    job.done, job.state = place["queued"], Job.State.RUNNING
    if ids := list(rest.order_by("pk").values_list("pk", flat=True)[:_AT_A_TIME]):
        queued = reprocess_in_bulk(Document.objects.filter(pk__in=ids))
        place.update(after=ids[-1], queued=job.done + queued)
    job.save(update_fields=["done", "state", "parameters"])
    if not ids:
        close(active().filter(pk=job.pk), Job.State.FINISHED)
