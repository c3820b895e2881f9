"""Brings one document's analysis up to date: judge, toolchain, publish."""

import logging
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.db.models import Case, F, Value, When
from django.db.models.functions import Now

from annotation.cycle import leases
from annotation.cycle.hints import hint
from annotation.models import Document, Queue, SentenceTerms, StoredDiscourse, StoredSentence
from annotation.packing import Notes, notes_of, packed_discourse, packed_sentence, unpacked_drs
from annotation.search.terms import sentence_terms
from bows.judge import winning_constraints
from bows.log import votes_at
from toolchain.pipeline import analyze, analyze_sentence
from toolchain.plan import plan
from toolchain.semantics.discourse import resolve
from toolchain.steps import toolchain_version

log = logging.getLogger(__name__)

_ROWS_A_QUERY = 500


@dataclass(frozen=True)
class Result:
    new: list[StoredSentence]
    terms: list[SentenceTerms]
    obsolete: list[int]
    discourse: StoredDiscourse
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
    stored: list[Any] = list(
        document.sentences.values_list(
            "pk", "task_digest", "token_count", "notes", "drs", named=True
        )
    )
    memo = {row.task_digest: row for row in stored} if document.memo_holds else {}
    rows: list[Any] = []
    meanings, new, terms = [], [], []
    for task in planned.tasks:
        if row := memo.get(digest := task.digest()):
            rows.append(row)
            drs = unpacked_drs(row.drs)
        else:
            sentence = analyze_sentence(task)
            new.append(packed_sentence(document, sentence, digest))
            terms.append(SentenceTerms(key=new[-1].pk, terms=sentence_terms(sentence)))
            rows.append(new[-1])
            drs = sentence.drs
        if drs:
            meanings.append(((task.start, task.start + len(task.text)), drs))
    discourse, unlinked = resolve(meanings, planned.links)
    kept = {row.pk for row in rows}.difference(row.pk for row in new)
    return Result(
        new=new,
        terms=terms,
        obsolete=[row.pk for row in stored if row.pk not in kept],
        discourse=packed_discourse(document, discourse),
        notes=notes_of(planned.warnings, [*planned.unmet, *unlinked]),
        sentences=len(rows),
        tokens=sum(row.token_count for row in rows),
        warnings=len(planned.warnings)
        + sum(len(row.notes["warnings"]) for row in rows if row.notes),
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
        for table in (StoredSentence.objects, SentenceTerms.objects):
            table.filter(pk__in=result.obsolete[start : start + _ROWS_A_QUERY]).delete()
    SentenceTerms.objects.bulk_create(result.terms, batch_size=_ROWS_A_QUERY)
    StoredSentence.objects.bulk_create(result.new, batch_size=_ROWS_A_QUERY)
    result.discourse.save()
    # An edit that came during the run found the document leased, and its hint was spent.
    if queue := Document.objects.values_list("queue", flat=True).get(pk=document.pk):
        hint(Queue(queue))
