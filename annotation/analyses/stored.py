"""Reads a document's stored analysis."""

from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from dataclasses import replace
from threading import Lock
from typing import Any, TypeVar

import orjson
from cachetools import LRUCache
from django.db.models import QuerySet

from annotation.analyses.approvals import approved_layers
from annotation.analyses.serialization import (
    Blob,
    Notes,
    as_json,
    unpacked_discourse,
    unpacked_drs,
    unpacked_sentence,
)
from annotation.models import Document, StoredDiscourse, StoredSentence
from bows.judge import Vote
from bows.log import Fate, Retractions, State, fates, whole_log
from bows.prepared_queries import prepared
from bows.site_settings import site_panel
from toolchain.analysis import Analysis, Notice, Sentence
from toolchain.drs import Discourse

Read = TypeVar("Read")

_DOCUMENT_LOCKS = 64
_CACHE_BYTES = 4 * 2**20
_BYTES_AN_ENTRY = 500
"""Roughly what a cached answer costs besides its content."""

_turns = [Lock() for _ in range(_DOCUMENT_LOCKS)]
"""Readers of one document take turns, so that only the first computes their answer."""
_lock = Lock()
"""Guards `_answers`."""
_answers: LRUCache[Hashable, dict[str, bytes]] = LRUCache(
    _CACHE_BYTES, lambda answer: _BYTES_AN_ENTRY + sum(map(len, answer.values()))
)


def _of_one_revision(document: Document, read: Callable[[], Read]) -> Read:
    """Call `read` until no worker has published meanwhile, so that all it read is of one revision.

    `document` is refreshed to that revision.
    """
    while True:
        before, result = document.processed_revision, read()
        document.refresh_progress()
        if document.processed_revision == before:
            return result


def shared_answer(
    document: Document, question: Hashable, read: Callable[[], dict[str, Any]]
) -> dict[str, Any]:
    """Compute an answer about a document once a revision, and give its values as ready JSON.

    After an edit, all the pages that follow a document ask the same at once. `question` tells apart
    the answers that one document has.
    """

    def key() -> Hashable:
        return document.pk, document.processed_revision, document.processed_at, question

    with _turns[document.pk % len(_turns)]:
        with _lock:
            answer = _answers.get(key())
        if answer is None:
            answer = {name: orjson.dumps(v) for name, v in _of_one_revision(document, read).items()}
            with _lock, suppress(ValueError):  # Too large to keep.
                _answers[key()] = answer
    return {name: orjson.Fragment(value) for name, value in answer.items()}


@prepared
def _sentences(document: int, since: int, *, columns: tuple[str, ...]) -> QuerySet[Any, Any]:
    later = StoredSentence.objects.filter(document=document, revision__gt=since)
    return later.order_by("start").values_list(*columns)


def _column(document: Document, name: str) -> list[Any]:
    """One column of each stored sentence, in the text's order."""
    return [value for (value,) in _sentences(document.pk, 0, columns=(name,))]


def _notes(document: Document) -> list[Notes]:
    return [note for note in (document.notes, *_column(document, "notes")) if note]


@prepared
def _stored_links(document: int) -> QuerySet[StoredDiscourse, tuple[Blob]]:
    return StoredDiscourse.objects.filter(document=document).values_list("links")


def _links(document: Document) -> object:
    return next((as_json(links) for (links,) in _stored_links(document.pk)), [])


def _unmet(document: Document) -> dict[int, Fate]:
    """The fates of the BOWs that the stored analysis could not hold, by id."""
    failures = (failure for note in _notes(document) for failure in note["unmet"])
    return {
        number: Fate(State(state), reason)
        for number, state, reason in failures
        if number is not None
    }


def warnings_of(document: Document) -> list[Notice]:
    """The warnings on the whole document, and then those on each sentence."""
    return [Notice(**warning) for note in _notes(document) for warning in note["warnings"]]


def analysis_json(document: Document) -> dict[str, Any]:
    """The stored analysis, as the API serves it."""
    return _of_one_revision(
        document,
        lambda: {
            "revision": document.processed_revision,
            "language": document.language,
            "warnings": warnings_of(document),
            "sentences": [as_json(content) for content in _column(document, "content")],
            "links": _links(document),
        },
    )


def changes_json(document: Document, since: int) -> dict[str, Any]:
    """The sentences computed after a revision, and where all of the present ones start."""

    def read() -> dict[str, Any]:
        new = _sentences(document.pk, since, columns=("content", "rivals", "notes"))
        return {
            "sentences": [as_json(content) for content, _, _ in new],
            "rivals": [as_json(rivals) for _, rivals, _ in new],
            "warnings": [each for _, _, notes in new if notes for each in notes["warnings"]],
            "starts": _column(document, "start"),
            "links": _links(document),
            "approved": approved_layers(document.pk, document.processed_revision),
            "unsatisfiable": {
                str(number): fate.reason
                for number, fate in _unmet(document).items()
                if fate.state is State.UNSATISFIABLE
            },
        }

    return shared_answer(document, ("changes", since), read)


def stored_analysis(document: Document) -> Analysis:
    """The stored analysis, in the toolchain's types. It may be behind the latest edit."""

    def read() -> Analysis:
        sentences = tuple(
            replace(unpacked_sentence(content), drs=unpacked_drs(drs))
            for content, drs in _sentences(document.pk, 0, columns=("content", "drs"))
        )
        warnings, discourse = tuple(warnings_of(document)), stored_discourse(document)
        return Analysis(document.text, document.language, sentences, warnings, discourse=discourse)

    return _of_one_revision(document, read)


def stored_discourse(document: Document) -> Discourse:
    """The stored resolved DRS, which is empty before the first run."""
    stored = StoredDiscourse.objects.filter(document=document).first()
    return unpacked_discourse(stored) if stored else Discourse()


def stored_sentence(document: Document, offset: int) -> Sentence | None:
    """The sentence that holds an offset, or else the last one before it."""
    earlier = document.sentences.filter(start__lte=offset).order_by("start")
    content = earlier.values_list("content", flat=True).last()
    return unpacked_sentence(content) if content else None


def bow_fates(
    document: Document, votes: Sequence[Vote], retractions: Retractions
) -> dict[int, Fate]:
    """The fate of these BOWs and their rivals, by id. One that is retracted has none."""
    questions = {vote.question for vote in votes}
    log = whole_log(document.pk, document.revision, {layer for layer, *_ in questions})
    rivals = [vote for vote in log if vote.question in questions]
    standing = analysed = retractions.standing(rivals)
    if document.behind:
        earlier = [vote for vote in rivals if vote.revision <= document.processed_revision]
        analysed = retractions.until(document.processed_revision).standing(earlier)
    return fates(standing, analysed, _unmet(document) if analysed else {}, site_panel())
