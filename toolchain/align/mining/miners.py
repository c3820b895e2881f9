"""The three things to mine from two corpora, in one shape for commands and for jobs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from toolchain.align.documents import side_of
from toolchain.align.lexicon.table import Lexicon
from toolchain.align.mining import lexacc, terms
from toolchain.align.words.link_features import Side
from toolchain.analysis import Analysis

_COMPARABLE_FOR_TERMS = 0.01
"""Documents need only be faintly alike to share some terms."""


@dataclass(frozen=True)
class Text:
    """A document as the miners see it."""

    name: str
    sentences: list[Side]
    written: list[str]
    """Each sentence as its author wrote it."""

    @classmethod
    def of(cls, name: str, analysis: Analysis) -> "Text":
        """Take the words and tags of an analysis, sentence by sentence."""
        sentences = analysis.sentences
        sides = [side_of([each], analysis.language) for each in sentences]
        return cls(name, sides, [each.text for each in sentences])


class Found(NamedTuple):
    """Two documents, sentences or terms that match, as they are shown."""

    score: float
    first: str
    second: str
    texts: tuple[int, int]
    """The numbers of the two texts that it is from."""


def _pairs(
    first: Sequence[Text], second: Sequence[Text], lexicon: Lexicon, least: float
) -> list[lexacc.Match]:
    """Pair the comparable documents of two corpora, by number."""
    a, b = (
        [list(chain(*(s.words for s in text.sentences))) for text in side]
        for side in (first, second)
    )
    return lexacc.comparable_documents(a, b, lexicon, least)


def _documents(
    first: Sequence[Text], second: Sequence[Text], lexicon: Lexicon, least: float
) -> list[Found]:
    """Find the comparable documents, by name."""
    found = _pairs(first, second, lexicon, least)
    return [Found(score, first[i].name, second[j].name, (i, j)) for i, j, score in found]


def _sentences(
    first: Sequence[Text], second: Sequence[Text], lexicon: Lexicon, least: float
) -> list[Found]:
    """Find the parallel sentences, whichever documents they are in."""
    a, b = (
        [
            (n, *both)
            for n, text in enumerate(side)
            for both in zip(text.written, text.sentences, strict=True)
        ]
        for side in (first, second)
    )
    words = [[sentence.words for *_, sentence in side] for side in (a, b)]
    found = lexacc.parallel_sentences(words[0], words[1], lexicon, least)
    return [Found(score, a[i][1], b[j][1], (a[i][0], b[j][0])) for i, j, score in found]


def _terms(
    first: Sequence[Text], second: Sequence[Text], lexicon: Lexicon, least: float
) -> list[Found]:
    """Find the terms that translate each other within each pair of comparable documents."""
    best: dict[tuple[str, str], Found] = {}
    for i, j, _ in _pairs(first, second, lexicon, _COMPARABLE_FOR_TERMS):
        for a, b, score in terms.mapped_terms(
            first[i].sentences, second[j].sentences, lexicon, least
        ):
            best.setdefault((a, b), Found(score, a, b, (i, j)))
    return sorted(best.values(), key=lambda found: (-found.score, found.first))


class Miner(NamedTuple):
    """One kind of mining, with the least score that it proposes by default."""

    run: Callable[[Sequence[Text], Sequence[Text], Lexicon, float], list[Found]]
    threshold: float


MINERS = {
    "documents": Miner(_documents, lexacc.COMPARABLE),
    "sentences": Miner(_sentences, lexacc.PARALLEL),
    "terms": Miner(_terms, terms.LIKELY),
}
