"""Which workers are alive."""

from datetime import timedelta

from django.db.models import QuerySet
from django.db.models.functions import Now

from annotation.models import Worker
from bows.prepared_queries import prepared

_SILENCE = timedelta(seconds=8)


def report_alive(name: str) -> None:
    if not Worker.objects.filter(name=name).update(seen_at=Now()):
        Worker.objects.filter(seen_at__lt=Now() - _SILENCE).delete()
        Worker.objects.create(name=name, seen_at=Now())


def report_gone(name: str) -> None:
    Worker.objects.filter(name=name).delete()


def live_workers() -> QuerySet[Worker]:
    return Worker.objects.filter(seen_at__gte=Now() - _SILENCE).order_by("name")


_alive = prepared(live_workers)


def any_worker_alive() -> bool:
    return bool(_alive())
