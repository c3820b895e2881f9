"""Maps the terms and names of comparable documents onto each other (Pinnis et al. 2012)."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, groupby, pairwise
from typing import NamedTuple

import numpy as np

from toolchain.align.lexicon.association import competitive_links
from toolchain.align.lexicon.table import Lexicon
from toolchain.align.mining.lexacc import Match, one_to_one, similarities
from toolchain.align.words.link_features import Side
from toolchain.text.languages import language_of

LIKELY = 0.65
"""The least score of the pairs of terms that are proposed by default."""

_LONGEST_TERM, _TERMS_A_DOCUMENT = 4, 300
_BEARERS = ("NOUN", "PROPN", "ADJ")


class Term(NamedTuple):
    """A name or a short noun phrase."""

    text: str
    bearers: tuple[str, ...]
    """Its words, without the prepositions between them."""
    is_name: bool


def terms(sentence: Side) -> Iterator[Term]:
    """Yield runs of proper nouns, bare noun phrases, and two of those joined by a preposition."""
    words, tags = sentence.words, list(sentence.tags)
    capitalises_nouns = language_of(sentence.language).capitalises_nouns
    cased = words if capitalises_nouns else [word.lower() for word in words]
    for at in range(1, len(words)):  # As in "New York".
        if words[at].istitle() and tags[at] in _BEARERS and not capitalises_nouns:
            tags[at] = "PROPN"
    for is_name, run in groupby(range(len(words)), key=lambda at: tags[at] == "PROPN"):
        if is_name and len(name := tuple(words[at] for at in run)) <= _LONGEST_TERM:
            yield Term(" ".join(name), name, True)
    phrases = [
        own
        for chunk in sentence.chunks
        if chunk.kind == "noun"
        and (own := [at for at in range(chunk.first, chunk.end) if tags[at] in _BEARERS])
    ]
    joined = [a + b for a, b in pairwise(phrases) if list(tags[a[-1] + 1 : b[0]]) in ([], ["ADP"])]
    for own in (*phrases, *joined):
        if len(own) <= _LONGEST_TERM and all(tags[at] != "PROPN" for at in own):
            yield Term(" ".join(cased[own[0] : own[-1] + 1]), tuple(cased[at] for at in own), False)


def mapped_terms(
    first: Sequence[Side], second: Sequence[Side], lexicon: Lexicon, least: float
) -> list[tuple[str, str, float]]:
    """Pair the commonest terms in the sentences of two documents, one to one, best first."""
    a, b = (
        [term for term, _ in Counter(chain(*map(terms, side))).most_common(_TERMS_A_DOCUMENT)]
        for side in (first, second)
    )
    return [
        (a[i].text, b[j].text, score) for i, j, score in one_to_one(_matches(a, b, lexicon, least))
    ]


def _matches(
    first: list[Term], second: list[Term], lexicon: Lexicon, least: float
) -> Iterator[Match]:
    """Score pairs of terms by how well their words link. A name only matches a name."""
    if not first or not second:
        return
    a, b = ([word for term in side for word in term.bearers] for side in (first, second))
    similar = similarities(lexicon.knowing(a + b), a, b)
    rows, columns = (
        np.cumsum([0, *(len(term.bearers) for term in side)]) for side in (first, second)
    )
    # The best similarity between the words of each two terms rules most pairs out at once.
    strongest = np.maximum.reduceat(np.maximum.reduceat(similar, rows[:-1]), columns[:-1], axis=1)
    for i, j in np.argwhere(strongest >= least).tolist():
        table = similar[rows[i] : rows[i + 1], columns[j] : columns[j + 1]].copy()
        score = sum(table[link] for link in competitive_links(table)) / max(table.shape)
        if score >= least and first[i].is_name == second[j].is_name:
            yield Match(i, j, float(score))
