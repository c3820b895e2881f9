"""The columns of the *SEM 2012 shared task.

Seven describe a word. Then come three for each negation in the sentence (cue, scope and negated
event), or `***` if it has none.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby

from toolchain.analysis import Analysis, Negation, Sentence, Token
from toolchain.drs import Span
from toolchain.errors import InputError
from toolchain.formats.blocks import Content, blocks
from toolchain.formats.source import Source, given_sentences
from toolchain.segment.labels import joined_words
from toolchain.text.decoding import storable

_GIVEN = 7
Rows = list[list[str]]


def sentences(content: Content) -> Iterator[Rows]:
    for first, lines in blocks(content):
        rows = [
            [field.strip() for field in line.strip().split("\t" if "\t" in line else None)]
            for line in lines
        ]
        for number, row in enumerate(rows, start=first):
            if len(row) < _GIVEN or not row[3]:
                raise InputError(
                    f"line {number}: expected at least {_GIVEN} columns, the fourth a word."
                )
        yield rows


def read(content: Content) -> Iterator[Source]:
    """A chapter is a document. Its words, and the first seven columns, are kept as they are."""
    for _, grouped in groupby(sentences(content), key=lambda rows: rows[0][0]):
        chapter = list(grouped)
        text, boundaries = joined_words([[row[3] for row in rows] for rows in chapter])
        kept = ["\n".join("\t".join(row[:_GIVEN]) for row in rows) for rows in chapter]
        yield Source(storable(text), boundaries, (), given_sentences(boundaries, kept), "starsem")


def write(analysis: Analysis, source: Source | None = None) -> str:
    written = []
    for number, sentence in enumerate(analysis.sentences):
        given = source and source.lines_for(sentence, "starsem")
        lines = given.split("\n") if given else _described(sentence, number)
        for line, token in zip(lines, sentence.tokens, strict=True):
            marks = [_part(token, spans) for negation in sentence.negations for spans in negation]
            written.append("\t".join([line, *(marks or ["***"])]) + "\n")
        written.append("\n")
    return "".join(written)


def _described(sentence: Sentence, number: int) -> list[str]:
    def row(position: int, token: Token) -> str:
        fields = (
            "text",
            number,
            position,
            token.form,
            token.value("lemma"),
            token.value("pos"),
            "*",
        )
        return "\t".join("_" if field is None else str(field).replace(" ", "~") for field in fields)

    return [row(position, token) for position, token in enumerate(sentence.tokens)]


def _part(token: Token, spans: Sequence[Span]) -> str:
    """What of a token the spans cover: all of it, an affix, a stem or nothing."""
    for start, end in spans:
        if start < token.end and token.start < end:
            return (
                "~".join(token.text[max(0, start - token.start) : end - token.start].split()) or "_"
            )
    return "_"


def given_negations(rows: Rows, tokens: Sequence[Token]) -> list[Negation]:
    """Those that a file's further columns mark."""

    def spans(column: int) -> tuple[Span, ...]:
        marked = (
            (token, row[column])
            for token, row in zip(tokens, rows, strict=True)
            if row[column] != "_"
        )
        starts = ((token.start + max(0, token.text.find(part)), part) for token, part in marked)
        return tuple((start, start + len(part)) for start, part in starts)

    return [
        Negation(spans(at), spans(at + 1), spans(at + 2))
        for at in range(_GIVEN, len(rows[0]) - 2, 3)
    ]
