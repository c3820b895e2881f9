"""How analyses are stored and read back."""

import zlib
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from typing import Any, TypedDict

import orjson

from annotation.models import Document, StoredSentence
from bows.log import Fate, State, fates, votes_at
from toolchain.analysis import Analysis, Notice, Sentence
from toolchain.constraints import Unmet
from toolchain.formats.json import sentence_from_json, sentence_json


class Notes(TypedDict):
    """What a run had to remark on a sentence or a whole document."""

    warnings: list[dict[str, Any]]
    unmet: list[tuple[int | None, str, str]]


def notes_of(warnings: Sequence[Notice], unmet: Sequence[Unmet]) -> Notes | None:
    if not warnings and not unmet:
        return None
    failures = [(each.constraint.id, str(each.state), each.reason) for each in unmet]
    return {"warnings": [asdict(notice) for notice in warnings], "unmet": failures}


def stored_form(document: Document, sentence: Sentence, task_digest: str) -> StoredSentence:
    rivals = [
        {layer: choice.rivals for layer, choice in token.choices.items() if choice.rivals}
        for token in sentence.tokens
    ]
    return StoredSentence(
        document=document,
        start=sentence.start,
        revision=document.revision,
        task_digest=task_digest,
        token_count=len(sentence.tokens),
        notes=notes_of(sentence.warnings, sentence.unmet),
        content=zlib.compress(orjson.dumps(sentence_json(sentence))),
        rivals=zlib.compress(orjson.dumps(rivals)),
    )


def _json(blob: bytes | memoryview) -> orjson.Fragment:
    """Stored JSON goes into a response as it is, without being parsed."""
    return orjson.Fragment(zlib.decompress(blob))


def _published(document: Document, *fields: str, since: int = 0) -> list[tuple[Any, ...]]:
    """Sentence rows, with `document` refreshed so that it is of the same revision as they are."""
    rows = document.sentences.filter(revision__gt=since).order_by("start").values_list(*fields)
    while True:
        before, found = document.processed_revision, list(rows.all())
        document.refresh_from_db(fields=_PROGRESS)
        if document.processed_revision == before:
            return found


_PROGRESS = ["revision", "processed_revision", "processed_at", "error", "notes", "warning_count"]


def _warnings(notes: Iterable[Notes | None]) -> list[dict[str, Any]]:
    return [warning for note in notes if note for warning in note["warnings"]]


def _all_notes(document: Document) -> list[Notes]:
    noted = document.sentences.filter(notes__isnull=False).order_by("start")
    return [note for note in (document.notes, *noted.values_list("notes", flat=True)) if note]


def analysis_json(document: Document) -> dict[str, Any]:
    rows = _published(document, "content", "notes")
    return {
        "revision": document.processed_revision,
        "language": document.language,
        "warnings": _warnings([document.notes, *(notes for _, notes in rows)]),
        "sentences": [_json(content) for content, _ in rows],
    }


def changes_json(document: Document, since: int) -> dict[str, Any]:
    """The sentences computed after a revision, and where all of the present ones start."""
    while True:
        rows = _published(document, "content", "rivals", since=since)
        revision, starts = document.processed_revision, _published(document, "start")
        if revision == document.processed_revision:
            return {
                "sentences": [_json(content) for content, _ in rows],
                "rivals": [_json(rivals) for _, rivals in rows],
                "starts": [start for (start,) in starts],
            }


def stored_analysis(document: Document) -> Analysis:
    rows = _published(document, "content", "notes")
    sentences = (sentence_from_json(orjson.loads(zlib.decompress(content))) for content, _ in rows)
    warnings = _warnings([document.notes, *(notes for _, notes in rows)])
    return Analysis(
        document.text, document.language, tuple(sentences), tuple(Notice(**w) for w in warnings)
    )


def warnings_of(document: Document) -> list[Notice]:
    return [Notice(**warning) for warning in _warnings(_all_notes(document))]


def bow_fates(document: Document) -> dict[int, Fate]:
    """The fate of each BOW that has not been retracted, by id."""
    unmet = {
        number: Fate(State(state), reason)
        for note in _all_notes(document)
        for number, state, reason in note["unmet"]
        if number is not None
    }
    standing = votes_at(document.pk, document.revision)
    analysed = votes_at(document.pk, document.processed_revision) if document.behind else standing
    return fates(standing, analysed, unmet)
