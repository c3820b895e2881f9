"""Brings one document's analysis up to date: judge, toolchain, publish."""

import gc
from collections.abc import Iterable
from contextlib import closing, suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.db import Error, connection, models, transaction
from django.db.models import Q, QuerySet
from django.db.models.functions import Now

from annotation.analyses.incremental import Outcome, incremental_run
from annotation.analyses.serialization import (
    Blob,
    Notes,
    notes_of,
    packed_discourse,
    packed_sentence,
    unpacked_drs,
)
from annotation.corpus.grades import document_grade, layer_grades
from annotation.models import (
    ROWS_A_QUERY,
    Document,
    Doubt,
    Finding,
    Queue,
    SentenceTerms,
    StoredDiscourse,
    StoredSentence,
    Translation,
)
from annotation.review import findings
from annotation.scheduling import leases
from annotation.scheduling.components import Components
from annotation.scheduling.revisions import realign
from annotation.scheduling.site_models import reason_to_wait, site_models
from annotation.search.terms import sentence_terms
from bows.judge import verdicts
from bows.log import Retractions, approvals_at, whole_log
from bows.prepared_queries import prepared
from bows.site_settings import site_layers, site_panel
from toolchain.pipeline import analyze
from toolchain.plan import Plan
from toolchain.semantics.discourse.resolver import resolve

_OBJECTS_BETWEEN_COLLECTIONS = 50_000


@dataclass
class Result:
    """What a run has computed, ready for `publish` to write."""

    fields: dict[str, Any] = field(default_factory=dict)
    """New values for the document's own row."""
    new: list[models.Model] = field(default_factory=list)
    obsolete: list[int] = field(default_factory=list)
    """The keys of the stored sentences to delete."""
    renewed_findings: list[str] = field(default_factory=list)
    """The kinds of finding that `new` replaces."""
    unmet: set[int | None] = field(default_factory=set)
    """The ids of the BOWs that the analysis could not hold."""


class _Memo(NamedTuple):
    """What a run needs of a sentence that it does not analyse again."""

    pk: int
    task_digest: str
    token_count: int
    notes: Notes | None
    drs: Blob


@prepared
def _memos(document: int) -> QuerySet[StoredSentence, Any]:
    return StoredSentence.objects.filter(document=document).values_list(*_Memo._fields)


@prepared
def _translations(document: int) -> QuerySet[Translation, tuple[int]]:
    either = Q(first=document) | Q(second=document)
    return Translation.objects.filter(either, linked=True).values_list("pk")


def warm_up() -> None:
    """Load the site's models now, so that the first edit does not wait for them."""
    with suppress(Error), closing(connection):  # The sweeper reports a database that is down.
        if not reason_to_wait():
            with site_models():
                analyze("The foxes were sleeping, and nobody woke them.")
    # An analysis makes many small objects, and the collector would walk the models' each time.
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)


def process_next(queue: Queue) -> bool:
    """Process the next document in a queue, if there is one.

    All the edits made while it waited are served by this one run.
    """
    document = leases.claim(Document, queue)
    if document is None:
        return False
    with leases.attempting(document):
        publish(document, compute(document))
    return True


def compute(document: Document) -> Result:
    """Analyse the sentences that the stored analysis does not already have. Writes nothing."""
    components, panel, layers = Components.current(), site_panel(), site_layers()
    made = whole_log(document.pk, document.revision)
    votes = Retractions.at(document.pk, document.revision).standing(made)
    judged = verdicts(votes, panel)
    afresh = not document.memo_holds(components.version)
    stored = [_Memo(*row) for row in _memos(document.pk)]
    memo = {} if afresh else {row.task_digest: row for row in stored}
    with components.in_force():
        planned, outcomes = incremental_run(document, judged, layers, memo)
        result = _result_of(document, planned, outcomes, stored)
        if afresh:
            result.new += findings.drift(document, votes, panel, layers)
    result.new += [*findings.conflicts(document, judged), *findings.scores(document, made, judged)]
    result.renewed_findings = list(Finding.Kind) if afresh else [Finding.Kind.CONFLICT]
    approvals = approvals_at(document.pk, document.revision)
    grades = layer_grades(judged, approvals, result.unmet)
    result.fields |= {"grades": grades, "grade": document_grade(grades, approvals)}
    result.fields["toolchain_version"] = components.version
    return result


def _result_of(
    document: Document, planned: Plan, outcomes: Iterable[Outcome[_Memo]], stored: list[_Memo]
) -> Result:
    """Make rows of the new sentences, and resolve the discourse over old and new alike."""
    result, meanings, kept = Result(), [], set()
    rows: list[_Memo | StoredSentence] = []
    for span, digest, sentence in outcomes:
        if isinstance(sentence, _Memo):
            kept.add(sentence.pk)
            rows.append(sentence)
            drs = unpacked_drs(sentence.drs)
        else:
            row, drs = packed_sentence(document, sentence, digest), sentence.drs
            terms = SentenceTerms(key=row.pk, terms=sentence_terms(sentence))
            result.new += [row, terms, *findings.doubts(document, sentence)]
            rows.append(row)
        if drs:
            meanings.append((span, drs))
    discourse, unlinked = resolve(meanings, planned.links, document.text)
    own_notes = notes_of(planned.warnings, [*planned.unmet, *unlinked])
    notes = [each for each in (own_notes, *(row.notes for row in rows)) if each]
    result.new.append(packed_discourse(document, discourse))
    result.obsolete = [row.pk for row in stored if row.pk not in kept]
    result.unmet = {bow for each in notes for bow, *_ in each["unmet"]}
    result.fields = {
        "notes": own_notes,
        "sentence_count": len(rows),
        "token_count": sum(row.token_count for row in rows),
        "warning_count": sum(len(each["warnings"]) for each in notes),
    }
    return result


@transaction.atomic
def publish(document: Document, result: Result) -> None:
    """Store a run's result and have the document's translations aligned again.

    Nothing is stored if the lease has passed to another worker.
    """
    if not leases.finish(document, **result.fields, processed_at=Now()):
        return
    for start in range(0, len(result.obsolete), ROWS_A_QUERY):
        for table in (StoredSentence.objects, SentenceTerms.objects, Doubt.objects):
            table.filter(key__in=result.obsolete[start : start + ROWS_A_QUERY]).delete()
    document.findings.filter(kind__in=result.renewed_findings).delete()
    document.scores.all().delete()
    StoredDiscourse.objects.filter(document=document).delete()
    for kind in dict.fromkeys(type(row) for row in result.new):
        own = [row for row in result.new if type(row) is kind]
        kind._default_manager.bulk_create(own, batch_size=ROWS_A_QUERY)
    if linked := [pk for (pk,) in _translations(document.pk)]:
        realign(Translation.objects.filter(pk__in=linked), bulk=document.queue == Queue.BULK)
