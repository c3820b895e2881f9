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
"""How many columns describe a word."""
_CHAPTER, _WORD = 0, 3
"""The columns of the chapter's name and of the word."""
_COLUMNS_A_NEGATION = 3

Rows = list[list[str]]


def sentences(content: Content) -> Iterator[Rows]:
    """Yield each sentence as its rows of fields."""
    for first, lines in blocks(content):
        rows = [
            [field.strip() for field in line.strip().split("\t" if "\t" in line else None)]
            for line in lines
        ]
        for number, row in enumerate(rows, start=first):
            if len(row) < _GIVEN or not row[_WORD]:
                raise InputError(
                    f"line {number}: expected at least {_GIVEN} columns, the fourth a word."
                )
        yield rows


def read(content: Content) -> Iterator[Source]:
    """Yield each chapter as a document.

    Its words and its first seven columns are kept as they are.
    """
    for _, grouped in groupby(sentences(content), key=lambda rows: rows[0][_CHAPTER]):
        chapter = list(grouped)
        text, boundaries = joined_words([[row[_WORD] for row in rows] for rows in chapter])
        kept = ["\n".join("\t".join(row[:_GIVEN]) for row in rows) for rows in chapter]
        yield Source(storable(text), boundaries, (), given_sentences(boundaries, kept), "starsem")


def write(analysis: Analysis, source: Source | None = None) -> str:
    """Write each word's seven columns, as given if they were, and then the negations found."""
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
    """Make the first seven columns for a sentence that did not come with them."""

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
    """The negations that a sentence's further columns mark, as spans of its tokens."""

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
        for at in range(_GIVEN, len(rows[0]) - _COLUMNS_A_NEGATION + 1, _COLUMNS_A_NEGATION)
    ]
