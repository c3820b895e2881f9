"""The state of the site: its workers, queues, failures and the size of its corpus."""

from collections import Counter, defaultdict
from typing import Any, TypedDict

from django.db import connection
from django.db.models import Count, Sum

from annotation.access import listed
from annotation.models import Document, Queue, Status
from annotation.scheduling.components import Components
from annotation.scheduling.heartbeats import live_workers, waiting_workers
from annotation.scheduling.revisions import outdated
from annotation.site.standings import outdated_adapters

_FAILURES_SHOWN = 20
_COLUMNS = (*Status.values, "documents", "sentences", "tokens")


class SiteState(TypedDict):
    """What the status page, its route and `gmb status` show."""

    database: str
    workers: list[str]
    waiting_workers: dict[str, str]
    """Why each of them waits that lacks the site's models."""
    model_set: str
    outdated_adapters: list[str]
    waiting: dict[str, int]
    outdated: int
    failed: int
    failures: list[Any]
    binned: int
    components: dict[str, str]
    subcorpora: dict[str, dict[str, int]]
    """Documents of each status, then all documents, sentences and tokens."""
    total: dict[str, int]


def site_state() -> SiteState:
    """Count and gather the site's state as it is now."""
    failed = listed(None).exclude(error="")
    waiting = Document.objects.filter(queue__in=Queue.values).values_list("queue")
    subcorpora, components = _by_subcorpus(), Components.current()
    return {
        "database": connection.display_name,
        "workers": list(live_workers().values_list("name", flat=True)),
        "waiting_workers": waiting_workers(),
        "model_set": components.model_set,
        "outdated_adapters": outdated_adapters(components),
        "waiting": dict.fromkeys(Queue.values, 0) | dict(waiting.annotate(Count("pk"))),
        "outdated": outdated().count(),
        "failed": failed.count(),
        "failures": list(failed.order_by("pk").values("id", "title", "error")[:_FAILURES_SHOWN]),
        "binned": Document.objects.filter(binned=True, replaced_by=None, annotator=None).count(),
        "components": components.versions,
        "subcorpora": subcorpora,
        "total": {name: sum(row[name] for row in subcorpora.values()) for name in _COLUMNS},
    }


def _by_subcorpus() -> dict[str, dict[str, int]]:
    """Each subcorpus's count for each of the columns."""
    groups = listed(None).order_by("subcorpus").values_list("subcorpus", "status")
    table: defaultdict[str, Counter[str]] = defaultdict(Counter)
    sizes = groups.annotate(Count("pk"), Sum("sentence_count"), Sum("token_count"))
    for subcorpus, status, documents, sentences, tokens in sizes:
        table[subcorpus].update(
            {status: documents}, documents=documents, sentences=sentences, tokens=tokens
        )
    return {name: {column: row[column] for column in _COLUMNS} for name, row in table.items()}
