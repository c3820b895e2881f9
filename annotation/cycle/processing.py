"""Brings one document's analysis up to date: judge, toolchain, publish."""

import logging
from dataclasses import dataclass

from django.db import transaction
from django.db.models import Case, F, Value, When
from django.db.models.functions import Now

from annotation.analyses import Notes, notes_of, stored_form
from annotation.cycle import leases
from annotation.cycle.hints import hint
from annotation.models import Document, Queue, StoredSentence
from bows.judge import winning_constraints
from bows.log import votes_at
from toolchain.pipeline import analyze, analyze_sentence
from toolchain.plan import plan
from toolchain.steps import toolchain_version

log = logging.getLogger(__name__)

_ROWS_A_QUERY = 500


@dataclass(frozen=True)
class Result:
    new: list[StoredSentence]
    obsolete: list[int]
    notes: Notes | None
    sentences: int
    tokens: int
    warnings: int


def warm_up() -> None:
    """Load the models now, so that the first edit does not wait for them."""
    analyze("The foxes were sleeping, and nobody woke them.")


def process_next(queue: Queue) -> bool:
    """Process the next document in a queue, if there is one.

    All the edits made while it waited are served by this one run.
    """
    document = leases.claim(queue)
    if document is None:
        return False
    try:
        with leases.renewing(document):
            publish(document, compute(document))
    except Exception as error:
        log.exception("Document %d failed on attempt %d.", document.pk, document.attempts)
        leases.release_after_failure(document, f"{type(error).__name__}: {error}"[:500])
    return True


def compute(document: Document) -> Result:
    """Analyse the sentences that the stored analysis does not already have. Writes nothing."""
    constraints = winning_constraints(votes_at(document.pk, document.revision))
    planned = plan(document.text, constraints, document.language, document.convention)
    tasks = {task.digest(): task for task in planned.tasks}
    memo_holds = document.memo_holds
    kept, obsolete = [], []
    for row in document.sentences.values_list(
        "pk", "task_digest", "token_count", "notes", named=True
    ):
        if memo_holds and row.task_digest in tasks:
            del tasks[row.task_digest]
            kept.append(row)
        else:
            obsolete.append(row.pk)
    new = [stored_form(document, analyze_sentence(task), digest) for digest, task in tasks.items()]
    rows = [(row.token_count, row.notes) for row in kept] + [
        (row.token_count, row.notes) for row in new
    ]
    return Result(
        new,
        obsolete,
        notes_of(planned.warnings, planned.unmet),
        sentences=len(rows),
        tokens=sum(count for count, _ in rows),
        warnings=len(planned.warnings) + sum(len(notes["warnings"]) for _, notes in rows if notes),
    )


@transaction.atomic
def publish(document: Document, result: Result) -> None:
    """Store a result, unless the lease has passed to another worker, who may have a newer one."""
    still_ours = leases.held(document).update(
        processed_revision=document.revision,
        processed_at=Now(),
        toolchain_version=toolchain_version(),
        notes=result.notes,
        sentence_count=result.sentences,
        token_count=result.tokens,
        warning_count=result.warnings,
        queue=Case(When(revision=document.revision, then=Value("")), default=F("queue")),
        queued_at=Now(),
        lease=None,
        lease_expires=None,
        attempts=0,
    )
    if not still_ours:
        return
    for start in range(0, len(result.obsolete), _ROWS_A_QUERY):
        StoredSentence.objects.filter(
            pk__in=result.obsolete[start : start + _ROWS_A_QUERY]
        ).delete()
    StoredSentence.objects.bulk_create(result.new, batch_size=_ROWS_A_QUERY)
    # An edit that came during the run found the document leased, and its hint was spent.
    if queue := Document.objects.values_list("queue", flat=True).get(pk=document.pk):
        hint(Queue(queue))
