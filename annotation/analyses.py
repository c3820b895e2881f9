"""Reads a document's stored analysis."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from annotation.models import Document, StoredDiscourse
from annotation.packing import Notes, as_json, unpacked_discourse, unpacked_sentence
from bows.judge import Vote
from bows.log import Fate, Retractions, State, fates, whole_log
from bows.site import site_panel
from toolchain.analysis import Analysis, Notice, Sentence
from toolchain.drs import Discourse

Read = TypeVar("Read")

_PROGRESS = [
    "revision",
    "processed_revision",
    "processed_at",
    "error",
    "notes",
    "warning_count",
    "grade",
]


def _of_one_revision(document: Document, read: Callable[[], Read]) -> Read:
    """Read again if a worker published meanwhile. `document` follows to that revision."""
    while True:
        before, result = document.processed_revision, read()
        document.refresh_from_db(fields=_PROGRESS)
        if document.processed_revision == before:
            return result


def _column(document: Document, name: str, since: int = 0) -> list[Any]:
    return list(
        document.sentences.filter(revision__gt=since).order_by("start").values_list(name, flat=True)
    )


def _notes(document: Document) -> list[Notes]:
    noted = document.sentences.filter(notes__isnull=False).order_by("start")
    return [note for note in (document.notes, *noted.values_list("notes", flat=True)) if note]


def _links(document: Document) -> object:
    stored = (
        StoredDiscourse.objects.filter(document=document).values_list("links", flat=True).first()
    )
    return as_json(stored) if stored else []


def _unmet(document: Document) -> dict[int, Fate]:
    failures = (failure for note in _notes(document) for failure in note["unmet"])
    return {
        number: Fate(State(state), reason)
        for number, state, reason in failures
        if number is not None
    }


def warnings_of(document: Document) -> list[Notice]:
    return [Notice(**warning) for note in _notes(document) for warning in note["warnings"]]


def analysis_json(document: Document) -> dict[str, Any]:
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
    return _of_one_revision(
        document,
        lambda: {
            "sentences": [as_json(content) for content in _column(document, "content", since)],
            "rivals": [as_json(rivals) for rivals in _column(document, "rivals", since)],
            "starts": _column(document, "start"),
            "links": _links(document),
            "unsatisfiable": {
                str(number): fate.reason
                for number, fate in _unmet(document).items()
                if fate.state is State.UNSATISFIABLE
            },
        },
    )


def stored_analysis(document: Document) -> Analysis:
    def read() -> Analysis:
        sentences = tuple(map(unpacked_sentence, _column(document, "content")))
        warnings, discourse = tuple(warnings_of(document)), stored_discourse(document)
        return Analysis(document.text, document.language, sentences, warnings, discourse=discourse)

    return _of_one_revision(document, read)


def stored_discourse(document: Document) -> Discourse:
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
