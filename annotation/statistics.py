"""The state of the site, in figures."""

from django.db import connection
from django.db.models import Count, Q, Sum

from annotation.cycle.scheduling import outdated
from annotation.cycle.workers import live_workers
from annotation.models import Document, Queue, Status
from bows.models import Bow
from toolchain.steps import component_versions


def site_status() -> dict[str, object]:
    counts = Document.objects.aggregate(
        documents=Count("pk"),
        **{status.value: Count("pk", filter=Q(status=status)) for status in Status},
        tokens=Sum("token_count", default=0),
    )
    failed = list(Document.objects.exclude(error="").values_list("pk", "error"))
    return {
        "database": connection.display_name,
        **counts,
        "BOWs": Bow.objects.count(),
        **{f"waiting in {queue}": Document.objects.filter(queue=queue).count() for queue in Queue},
        "outdated": outdated().count(),
        "failed": len(failed),
        **{f"  document {number}": error for number, error in failed[:20]},
        "workers": ", ".join(live_workers().values_list("name", flat=True)) or "none running",
        **component_versions(),
    }
