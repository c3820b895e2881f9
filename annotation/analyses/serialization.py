"""The compact form in which analyses are stored."""

import zlib
from collections.abc import Sequence
from dataclasses import asdict
from functools import lru_cache
from typing import Any, TypedDict

import orjson

from annotation.models import Document, StoredDiscourse, StoredSentence
from annotation.models.analyses import sentence_key
from toolchain.analysis import Notice, Sentence
from toolchain.constraints import Unmet
from toolchain.drs import Clause, Discourse, Link, Mention, SentenceDrs, Unit
from toolchain.formats.json import links_json, sentence_from_json, sentence_json
from toolchain.rows import rows_of

Blob = bytes | memoryview


def packed(content: object, level: int = 6) -> bytes:
    return zlib.compress(orjson.dumps(content, default=list), level)


def unpacked(blob: Blob) -> Any:
    return orjson.loads(zlib.decompress(blob))


def as_json(blob: Blob) -> orjson.Fragment:
    """Stored JSON goes into a response as it is, without being parsed."""
    return orjson.Fragment(zlib.decompress(blob))


class Notes(TypedDict):
    """What a run had to remark on a sentence or a whole document."""

    warnings: list[dict[str, Any]]
    unmet: list[tuple[int | None, str, str]]


def notes_of(warnings: Sequence[Notice], unmet: Sequence[Unmet]) -> Notes | None:
    if not warnings and not unmet:
        return None
    failures = [(each.constraint.id, str(each.state), each.reason) for each in unmet]
    return {"warnings": [asdict(notice) for notice in warnings], "unmet": failures}


def packed_sentence(document: Document, sentence: Sentence, task_digest: str) -> StoredSentence:
    rivals = [
        {layer: choice.rivals for layer, choice in token.choices.items() if choice.rivals}
        for token in sentence.tokens
    ]
    return StoredSentence(
        key=sentence_key(document.pk, sentence.start),
        document=document,
        start=sentence.start,
        revision=document.revision,
        task_digest=task_digest,
        token_count=len(sentence.tokens),
        notes=notes_of(sentence.warnings, sentence.unmet),
        content=packed(sentence_json(sentence)),
        rivals=packed(rivals),
        drs=packed(sentence.drs),
    )


def unpacked_sentence(content: Blob) -> Sentence:
    return sentence_from_json(unpacked(content))


def _clauses(rows: list[Any]) -> tuple[Clause, ...]:
    fields = [(box, op, tuple(rest), tuple(map(tuple, spans))) for box, op, rest, spans in rows]
    return tuple(rows_of(Clause, fields))


def unpacked_drs(blob: Blob) -> SentenceDrs | None:
    return _unpacked_drs(bytes(blob))


@lru_cache(500)
def _unpacked_drs(blob: bytes) -> SentenceDrs | None:
    """Remembered, since each edit of a document reads those of all its other sentences."""
    if (fields := unpacked(blob)) is None:
        return None
    mentions = tuple(rows_of(Mention, fields["mentions"]))
    return SentenceDrs(
        **fields
        | {
            "clauses": _clauses(fields["clauses"]),
            "mentions": mentions,
            "anchor": tuple(fields["anchor"]),
        }
    )


def packed_discourse(document: Document, discourse: Discourse) -> StoredDiscourse:
    """Packed lightly, since every edit pays for it."""
    return StoredDiscourse(
        document=document,
        units=packed(discourse.units, 1),
        links=packed(links_json(discourse.links), 1),
    )


def unpacked_discourse(stored: StoredDiscourse) -> Discourse:
    units = (
        Unit(**fields | {"clauses": _clauses(fields["clauses"]), "anchor": tuple(fields["anchor"])})
        for fields in unpacked(stored.units)
    )
    links = (
        Link(**f | {"antecedent": f["antecedent"] and tuple(f["antecedent"])})
        for f in unpacked(stored.links)
    )
    return Discourse(tuple(units), tuple(links))
