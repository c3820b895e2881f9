"""Finds what is parallel in comparable corpora, after the ACCURAT toolkit (Pinnis et al. 2012)."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from toolchain.align.lexicon.association import competitive_links
from toolchain.align.lexicon.ibm_hmm import Array
from toolchain.align.lexicon.stems import Tokens
from toolchain.align.lexicon.table import Lexicon
from toolchain.align.mining.dictionary import Dictionary
from toolchain.align.words.link_features import cognate_scores
from toolchain.inference.store import read_tables

COMPARABLE, PARALLEL = 0.25, 0.5
"""The least scores of the documents, and of the sentences, that are proposed by default."""

# How many texts the search finds for each, and how many of those become candidates.
_RETRIEVED, _SCORED = 6, 2
_LONGEST_SENTENCE = 150
_MOST_UNEQUAL = 2.2
"""How many times as long as its translation a sentence may be."""
# The similarities over which two words may be linked, and over which they match strongly.
_WEAK, _STRONG = 0.1, 0.35
_SURE_COGNATE = 0.65
_NEAR = 3
"""How many words from a link a function word may stand, to count for it."""
_WORDS_AT_AN_END = 2
_CHANCE_MATCHES = 2
"""A few words match by chance. Adding this to divisors makes a short sentence match better."""


class Match(NamedTuple):
    """Two things by number, one of each side, with their score."""

    first: int
    second: int
    score: float


def one_to_one(matches: Iterable[Match]) -> list[Match]:
    """Keep the best matches that share neither side, best first."""
    kept, firsts, seconds = [], set(), set()
    for match in sorted(matches, key=lambda match: -match.score):
        if match.first not in firsts and match.second not in seconds:
            kept.append(match)
            firsts.add(match.first)
            seconds.add(match.second)
    return kept


def comparable_documents(
    first: Sequence[Tokens], second: Sequence[Tokens], lexicon: Lexicon, least: float = COMPARABLE
) -> list[Match]:
    """Pair documents one to one by their words, where they score at least `least`."""
    if not first or not second:
        return []
    nearest = Dictionary(lexicon, first, second).nearest(_RETRIEVED)
    return one_to_one(
        Match(i, int(j), float(score))
        for i, found in enumerate(nearest)
        for j, score in zip(*found, strict=True)
        if score >= least
    )


def parallel_sentences(
    first: Sequence[Tokens], second: Sequence[Tokens], lexicon: Lexicon, least: float = PARALLEL
) -> list[Match]:
    """Pair the sentences that translate each other, as LEXACC does.

    A search proposes candidates, and a logistic regression scores them.
    """
    if not first or not second or not (found := candidates(first, second, lexicon)):
        return []
    weights = np.array(read_tables("any-miner")["weights"])
    scores = 1 / (1 + np.exp(-(np.array(list(found.values())) @ weights[:-1] + weights[-1])))
    return one_to_one(
        Match(*pair, float(score))
        for pair, score in zip(found, scores, strict=True)
        if score >= least
    )


def candidates(
    first: Sequence[Tokens], second: Sequence[Tokens], lexicon: Lexicon
) -> dict[tuple[int, int], list[float]]:
    """Search from both sides for pairs of sentences, and give each pair its features.

    They are LEXACC's five, and then how far the search put the pair ahead of its rivals.
    """
    dictionary = Dictionary(lexicon, first, second)
    leads: dict[tuple[int, int], float] = {}
    for side in (0, 1):
        for own, (others, cosines) in enumerate(dictionary.nearest(_RETRIEVED, side)):
            usual = cosines[1:].sum() / (_RETRIEVED - 1)
            for other, cosine in zip(others[:_SCORED].tolist(), cosines, strict=False):
                pair = (other, own) if side else (own, other)
                if cosine > 0:
                    leads[pair] = leads.get(pair, 0) + cosine - usual
    return {
        (i, j): [*_features(dictionary, i, j, first[i], second[j]), lead]
        for (i, j), lead in leads.items()
        if _may_be_parallel(len(first[i]), len(second[j]))
    }


def _may_be_parallel(first: int, second: int) -> bool:
    """Whether sentences of these lengths are short enough, and alike enough, to score."""
    return max(first, second) <= min(_LONGEST_SENTENCE, _MOST_UNEQUAL * min(first, second) + 1)


def similarities(lexicon: Lexicon, first: Tokens, second: Tokens) -> Array:
    """How alike each word of one side is to each of the other, as translation or cognate."""
    probabilities = lexicon.probabilities(lexicon.encoded(first), lexicon.encoded(second))
    cognates = cognate_scores(first, second)
    result: Array = np.maximum(
        np.sqrt(probabilities.max(axis=-1).clip(max=1)),
        np.where(cognates > _SURE_COGNATE, cognates, 0),
    )
    return result


def _features(dictionary: Dictionary, i: int, j: int, first: Tokens, second: Tokens) -> list[float]:
    """LEXACC's five features of sentence `i` of the first side and `j` of the second.

    They are the overlap of content words, that of the function words beside them, how well the
    links keep their order, whether both ends match strongly, and whether the final marks agree.
    """
    a, b = dictionary.texts[0][i], dictionary.texts[1][j]
    content = dictionary.is_content[0, a], dictionary.is_content[1, b]
    similar = similarities(dictionary.lexicon, first, second)
    links = competitive_links(np.where(np.outer(*content) & (similar > _WEAK), similar, 0))
    same_ending = float(first[-1] == second[-1] or (first[-1] + second[-1]).isalnum())
    if not links:
        return [0, 0, 0, 0, same_ending]
    rows, columns = np.array(links).T
    strengths = similar[rows, columns]
    size = max(content[0].sum(), content[1].sum()) + _CHANCE_MATCHES
    overlap = strengths.sum() / size
    is_function = dictionary.is_word[a] & ~content[0], dictionary.is_word[b] & ~content[1]
    function = np.where(np.outer(*is_function), similar, 0)
    beside = [
        function[max(0, r - _NEAR) : r + _NEAR + 1, max(0, c - _NEAR) : c + _NEAR + 1].max()
        for r, c in links
    ]
    in_order = 1 - 2 * np.abs((rows + 0.5) / len(a) - (columns + 0.5) / len(b)).mean()
    obliqueness = in_order * len(links) / size
    own, other = np.flatnonzero(content[0]), np.flatnonzero(content[1])
    ends = [
        similar[np.ix_(own[end], other[end])].max() > _STRONG
        for end in (slice(_WORDS_AT_AN_END), slice(-_WORDS_AT_AN_END, None))
    ]
    function_overlap = sum(beside) / (len(links) + _CHANCE_MATCHES)
    return [overlap, function_overlap, obliqueness, sum(ends) / 2, same_ending]
