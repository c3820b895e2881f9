"""Which workers are alive."""

from datetime import timedelta

from django.db.models import QuerySet
from django.db.models.functions import Now

from annotation.models import Worker
from bows.prepared_queries import prepared

_SILENCE = timedelta(seconds=8)
"""A worker that has not reported for this long counts as dead."""


def report_alive(name: str) -> None:
    """Note that a worker is alive. Its first report also clears away the dead ones."""
    if not Worker.objects.filter(name=name).update(seen_at=Now()):
        Worker.objects.filter(seen_at__lt=Now() - _SILENCE).delete()
        Worker.objects.create(name=name, seen_at=Now())


def report_gone(name: str) -> None:
    """Note that a worker has stopped."""
    Worker.objects.filter(name=name).delete()


def live_workers() -> QuerySet[Worker]:
    """The workers that have reported lately, by name."""
    return Worker.objects.filter(seen_at__gte=Now() - _SILENCE).order_by("name")


_alive = prepared(live_workers)


def any_worker_alive() -> bool:
    """Whether anyone is there to do the work that waits."""
    return bool(_alive())
