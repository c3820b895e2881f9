"""Which workers are alive."""

from datetime import timedelta

from django.db.models import QuerySet
from django.db.models.functions import Now

from annotation.models import Worker
from bows.prepared_queries import prepared

_SILENCE = timedelta(seconds=8)
"""A worker that has not reported for this long counts as dead."""


def report_alive(name: str, reason_to_wait: str = "") -> None:
    """Note that a worker is alive, and why it waits. Its first report also clears away the dead."""
    if not Worker.objects.filter(name=name).update(seen_at=Now(), reason_to_wait=reason_to_wait):
        Worker.objects.filter(seen_at__lt=Now() - _SILENCE).delete()
        Worker.objects.create(name=name, seen_at=Now(), reason_to_wait=reason_to_wait)


def report_gone(name: str) -> None:
    """Note that a worker has stopped."""
    Worker.objects.filter(name=name).delete()


def live_workers() -> QuerySet[Worker]:
    """The workers that have reported lately, by name."""
    return Worker.objects.filter(seen_at__gte=Now() - _SILENCE).order_by("name")


def waiting_workers() -> dict[str, str]:
    """Why each worker waits that lacks the site's models, by its name."""
    return dict(live_workers().exclude(reason_to_wait="").values_list("name", "reason_to_wait"))


@prepared
def _working() -> QuerySet[Worker]:
    return live_workers().filter(reason_to_wait="")


def any_worker_alive() -> bool:
    """Whether any worker is there that has the site's models, and so can do its work."""
    return bool(_working())
