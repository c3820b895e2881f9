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
    first: str
    second: str
    links: Sequence[Link] | None = None
    """Between their words, if the file has them."""


@dataclass(frozen=True)
class ParallelSource:
    first: Source
    second: Source
    constraints: tuple[PairConstraint, ...]


@dataclass(frozen=True)
class AlignedTexts:
    """Each field has the first text's value, and then the second's."""

    names: tuple[str, str]
    languages: tuple[str, str]
    texts: tuple[str, str]
    pairs: Sequence[AlignedPair]

    def passages(self, pair: AlignedPair) -> tuple[str, str]:
        first, second = [
            " ".join(text[slice(*extent(own))].split())
            for text, own in zip(self.texts, (pair["first"], pair["second"]), strict=True)
        ]
        return first, second


def extent(passage: Passage) -> Span:
    sentences = passage["sentences"] or [(0, 0)]
    return sentences[0][0], sentences[-1][1]


def parallel_sources(
    units: Sequence[Unit], languages: tuple[str, str], *, tokenised: bool
) -> Iterator[ParallelSource]:
    """Each unit is a paragraph of both texts. A language may be empty, for "unknown"."""
    for start in range(0, len(units), UNITS_A_DOCUMENT):
        some = units[start : start + UNITS_A_DOCUMENT]
        sides = [unit.first for unit in some], [unit.second for unit in some]
        first, second = (
            _source(side, code, tokenised) for side, code in zip(sides, languages, strict=True)
        )
        places = zip(some, *map(_spans, sides), strict=True)
        yield ParallelSource(first, second, tuple(c for place in places for c in _claims(*place)))


def _source(lines: list[str], language: str, tokenised: bool) -> Source:
    lines = list(filter(None, lines))
    labels = ("O" * len(_BREAK)).join(joined_words([line.split()])[1] for line in lines)
    details = {"language": language} if language else {}
    return Source(_BREAK.join(lines), labels if tokenised else None, details=details)


def _spans(parts: Sequence[str], gap: int = len(_BREAK), start: int = 0) -> list[Span | None]:
    starts = accumulate((len(part) + gap if part else 0 for part in parts), initial=start)
    return [(at, at + len(part)) if part else None for at, part in zip(starts, parts, strict=False)]


def _claims(unit: Unit, first: Span | None, second: Span | None) -> Iterator[PairConstraint]:
    if first or second:
        yield PairConstraint(PAIR, first, second, "paired" if unit.links is None else "approved")
    if first and second and unit.links:
        a, b = _spans(unit.first.split(), 1, first[0]), _spans(unit.second.split(), 1, second[0])
        yield from (PairConstraint(LINK, a[i], b[j], "linked") for i, j in unit.links)
