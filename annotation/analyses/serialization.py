"""The compact form in which analyses are stored."""

import zlib
from base64 import b64decode, b64encode
from collections.abc import Sequence
from dataclasses import asdict
from functools import lru_cache
from typing import Any, TypedDict

import orjson

from annotation.models import Document, StoredDiscourse, StoredSentence
from annotation.models.analyses import sentence_key
from toolchain.analysis import Notice, Sentence
from toolchain.constraints import Constraint, Unmet
from toolchain.drs import Clause, Discourse, Link, Mention, QuoteMark, SentenceDrs, Unit
from toolchain.formats.json import links_json, sentence_from_json, sentence_json
from toolchain.rows import rows_of

LIGHT_COMPRESSION = 1
"""The zlib level for what is packed again after every edit."""
_USUAL_COMPRESSION = 6
_DRSS_KEPT = 500
_VECTOR = Mention._fields.index("vector")

Blob = bytes | memoryview


def packed(content: object, level: int = _USUAL_COMPRESSION) -> bytes:
    """Write something as compressed JSON."""
    return zlib.compress(orjson.dumps(content, default=_as_json_value), level)


def _as_json_value(value: Any) -> str | list[Any]:
    """Bytes are written in Base64, and a named tuple as a list."""
    return b64encode(value).decode() if isinstance(value, bytes) else list(value)


def unpacked(blob: Blob) -> Any:
    """Read what `packed` wrote."""
    return orjson.loads(zlib.decompress(blob))


def as_json(blob: Blob) -> orjson.Fragment:
    """Decompress stored JSON so that it can go into a response without being parsed."""
    return orjson.Fragment(zlib.decompress(blob))


class Notes(TypedDict):
    """What a run had to remark on a sentence or a whole document."""

    warnings: list[dict[str, Any]]
    unmet: list[tuple[int | None, str, str]]


def notes_of(warnings: Sequence[Notice], unmet: Sequence[Unmet]) -> Notes | None:
    """Warnings and unmet constraints as they are stored; `None` if there are neither."""
    if not warnings and not unmet:
        return None
    failures = [(each.constraint.id, str(each.state), each.reason) for each in unmet]
    return {"warnings": [asdict(notice) for notice in warnings], "unmet": failures}


def packed_sentence(document: Document, sentence: Sentence, task_digest: str) -> StoredSentence:
    """An unsaved row for an analysed sentence, at the document's revision."""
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
    """The sentence in a row's `content`. Its DRS and its warnings are stored apart."""
    return sentence_from_json(unpacked(content))


def _clauses(rows: list[Any]) -> tuple[Clause, ...]:
    fields = [(box, op, tuple(rest), tuple(map(tuple, spans))) for box, op, rest, spans in rows]
    return tuple(rows_of(Clause, fields))


def _mentions(rows: list[Any]) -> tuple[Mention, ...]:
    """A row that an earlier release stored lacks the last fields, and may have no vector."""
    for row in rows:
        if len(row) > _VECTOR:
            row[_VECTOR] = b64decode(row[_VECTOR])
    return tuple(Mention(*row) for row in rows)


def unpacked_drs(blob: Blob) -> SentenceDrs | None:
    """The DRS in a row's `drs`; `None` if the sentence has none."""
    return _unpacked_drs(bytes(blob))


@lru_cache(_DRSS_KEPT)
def _unpacked_drs(blob: bytes) -> SentenceDrs | None:
    """Unpack a DRS and remember it, since each edit reads those of all the other sentences."""
    if (fields := unpacked(blob)) is None:
        return None
    fields["clauses"] = _clauses(fields["clauses"])
    fields["mentions"] = _mentions(fields["mentions"])
    fields["participants"] = _mentions(fields.get("participants", []))
    fields["quote_marks"] = tuple(rows_of(QuoteMark, fields.get("quote_marks", [])))
    fields["anchor"] = tuple(fields["anchor"])
    fields["amendments"] = tuple(Constraint(**each) for each in fields.get("amendments", []))
    fields["composed"] = _clauses(fields.get("composed", []))
    return SentenceDrs(**fields)


def packed_discourse(document: Document, discourse: Discourse) -> StoredDiscourse:
    """An unsaved row for a document's resolved DRS and its anaphoric links."""
    return StoredDiscourse(
        document=document,
        units=packed(discourse.units, LIGHT_COMPRESSION),
        links=packed(links_json(discourse.links), LIGHT_COMPRESSION),
    )


def _unit(fields: dict[str, Any]) -> Unit:
    fields["clauses"], fields["anchor"] = _clauses(fields["clauses"]), tuple(fields["anchor"])
    fields["site"] = tuple(fields["site"]) if fields.get("site") else None
    return Unit(**fields)


def unpacked_discourse(stored: StoredDiscourse) -> Discourse:
    """The discourse that `packed_discourse` stored."""
    units = map(_unit, unpacked(stored.units))
    links = (
        Link(**f | {"antecedent": f["antecedent"] and tuple(f["antecedent"])})
        for f in unpacked(stored.links)
    )
    return Discourse(tuple(units), tuple(links))
