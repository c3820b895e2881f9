"""What the readers and writers of parallel text hand over."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from toolchain.align.types import LINK, PAIR, AlignedPair, Link, PairConstraint, Passage
from toolchain.drs import Span
from toolchain.formats.source import Source
from toolchain.segment.labels import joined_words

UNITS_A_DOCUMENT = 200
"""A long file becomes several pairs of documents, so that each is quick to correct."""
_BREAK = "\n\n"


class Unit(NamedTuple):
    """A passage with its translation, as one line or element of a file has them."""

    first: str
    second: str
    links: Sequence[Link] | None = None
    """Between their words, if the file has them."""


@dataclass(frozen=True)
class ParallelSource:
    """Two documents that translate each other, with what a file says of their alignment."""

    first: Source
    second: Source
    constraints: tuple[PairConstraint, ...]


@dataclass(frozen=True)
class AlignedTexts:
    """A translation to be written. A field of two values has the first text's first."""

    names: tuple[str, str]
    languages: tuple[str, str]
    texts: tuple[str, str]
    pairs: Sequence[AlignedPair]

    def passages(self, pair: AlignedPair) -> tuple[str, str]:
        """The text of each side of a sentence pair, on one line."""
        first, second = [
            " ".join(text[slice(*extent(own))].split())
            for text, own in zip(self.texts, (pair["first"], pair["second"]), strict=True)
        ]
        return first, second


def extent(passage: Passage) -> Span:
    """The span from a passage's first sentence to its last; `(0, 0)` if it has none."""
    sentences = passage["sentences"] or [(0, 0)]
    return sentences[0][0], sentences[-1][1]


def parallel_sources(
    units: Sequence[Unit], languages: tuple[str, str], *, tokenised: bool
) -> Iterator[ParallelSource]:
    """Join units into pairs of documents, in which each unit is a paragraph.

    A language may be empty, for "unknown". With `tokenised`, spaces are the token boundaries.
    """
    for start in range(0, len(units), UNITS_A_DOCUMENT):
        some = units[start : start + UNITS_A_DOCUMENT]
        sides = [unit.first for unit in some], [unit.second for unit in some]
        first, second = (
            _source(side, code, tokenised) for side, code in zip(sides, languages, strict=True)
        )
        claims: list[PairConstraint] = []
        for unit, own, other in zip(some, _spans(sides[0]), _spans(sides[1]), strict=True):
            claims += _claims(unit, own, other)
        yield ParallelSource(first, second, tuple(claims))


def _source(lines: list[str], language: str, tokenised: bool) -> Source:
    """Make one side's document, with a paragraph for each line that is not empty."""
    lines = list(filter(None, lines))
    labels = ("O" * len(_BREAK)).join(joined_words([line.split()])[1] for line in lines)
    details = {"language": language} if language else {}
    return Source(_BREAK.join(lines), labels if tokenised else None, details=details)


def _spans(parts: Sequence[str], gap: int = len(_BREAK), start: int = 0) -> list[Span | None]:
    """Where each part lies once they are joined with gaps of this width. An empty one has none."""
    starts = accumulate((len(part) + gap if part else 0 for part in parts), initial=start)
    return [(at, at + len(part)) if part else None for at, part in zip(starts, parts, strict=False)]


def _claims(unit: Unit, first: Span | None, second: Span | None) -> Iterator[PairConstraint]:
    """What a unit states: that its sides are a pair, and which of their words are linked."""
    if first or second:
        yield PairConstraint(PAIR, first, second, "paired" if unit.links is None else "approved")
    if first and second and unit.links:
        a, b = _spans(unit.first.split(), 1, first[0]), _spans(unit.second.split(), 1, second[0])
        yield from (PairConstraint(LINK, a[i], b[j], "linked") for i, j in unit.links)
