"""Where quotations start and end. Each sentence notes its marks, and the text pairs them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from toolchain.analysis import Token
from toolchain.drs import QuoteMark
from toolchain.text.typography import plain

OPENING, CLOSING = "opening", "closing"

_SIDES = {
    **dict.fromkeys(("“", "‘", "„", "«", "``", "`"), OPENING),
    **dict.fromkeys(("”", "’", "»", "''"), CLOSING),
}
_ENDS_SPEECH = ",.!?;-…"
"""A single mark is an apostrophe, unless it follows one of these or stands before a capital."""
_MOST_SENTENCES = 40
"""A quotation that has not closed after so many sentences has lost its mark."""


class Quotation(NamedTuple):
    """The offsets of a quotation's two marks, and the numbers of their sentences."""

    start: int
    end: int
    first_sentence: int
    last_sentence: int
    ending: str
    """The character before its closing mark."""


def quote_marks(tokens: Sequence[Token]) -> Iterator[QuoteMark]:
    """The tokens of a sentence that may open or close a quotation."""
    for index, token in enumerate(tokens):
        mark = plain(token.text)
        if mark not in ('"', "'"):
            continue
        after = plain(tokens[index - 1].text)[-1] if index else ""
        side = _SIDES.get(token.text) or _side(tokens, index)
        opens = side != CLOSING and any(t.text[0].isupper() for t in tokens[index + 1 : index + 2])
        closes = side != OPENING and after in _ENDS_SPEECH
        if mark == '"' or (opens and closes):
            yield QuoteMark(token.start, mark == "'", side, after)
        elif opens or closes:
            yield QuoteMark(token.start, True, OPENING if opens else CLOSING, after)


def _side(tokens: Sequence[Token], index: int) -> str:
    """A straight mark opens the words that it touches, or closes them."""
    token, is_first, is_last = tokens[index], index == 0, index == len(tokens) - 1
    touches_before = not is_first and tokens[index - 1].end == token.start
    touches_after = not is_last and tokens[index + 1].start == token.end
    if touches_before != touches_after:
        return CLOSING if touches_before else OPENING
    if is_last and not is_first:
        return CLOSING
    return ""


def quotations(marks: Sequence[Sequence[QuoteMark]]) -> tuple[list[Quotation], list[Quotation]]:
    """Pair the marks of a text's sentences. Gives the outermost quotations, and those within."""
    found = sorted([*_paired(marks, single=False), *_paired(marks, single=True)])
    outer: list[Quotation] = []
    inner: list[Quotation] = []
    for quotation in found:
        (inner if outer and quotation.start < outer[-1].end else outer).append(quotation)
    return outer, inner


def _paired(marks: Sequence[Sequence[QuoteMark]], *, single: bool) -> Iterator[Quotation]:
    """The quotations between marks of one sort."""
    start, first = None, 0
    for number, own in enumerate(marks):
        for mark in (mark for mark in own if mark.single == single):
            if number - first > _MOST_SENTENCES:
                start = None
            if start is not None and mark.side != OPENING:
                yield Quotation(start, mark.offset, first, number, mark.after)
                start = None
            elif mark.side != CLOSING:
                # Each paragraph of a long speech opens again, and only the last one closes.
                goes_on = start is not None and not mark.after and not single
                if not goes_on:
                    start, first = mark.offset, number
