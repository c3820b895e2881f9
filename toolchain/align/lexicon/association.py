"""Dunning's log-likelihood score, for translation equivalents and for collocations."""

import numpy as np
from numba import njit

from toolchain.align.lexicon.ibm_hmm import Array
from toolchain.align.lexicon.table import halves, key_of

SIGNIFICANT = 9
"""The least score of a pair that may be translation equivalents."""
_LEAST_WINS = 0.25
"""Equivalents are linked in more than this share of the sentence pairs in which they meet."""
# The least score, and the least count, of two neighbours that are a collocation.
_COLLOCATION_SCORE, _COLLOCATION_COUNT = 30, 3


def log_likelihood(both: Array, first: Array, second: Array, total: float) -> Array:
    """Score two things by how often they occur together, and how often each does at all.

    The score is zero if they meet no more often than by chance.

    >>> log_likelihood(np.array([10, 1]), np.array([10, 10]), np.array([10, 10]), 100).round(1)
    array([65.,  0.])
    """

    def entropy(*counts: Array | float) -> Array:
        return np.sum([each * np.log(np.maximum(each, 1)) for each in counts], axis=0)  # type: ignore[no-any-return]

    table = entropy(both, first - both, second - both, total - first - second + both)
    score = 2 * (table - entropy(first, total - first, second, total - second) + entropy(total))
    return np.where(both * total > first * second, score, 0)


def equivalents(keys: Array, cells: Array, words: tuple[Array, Array], ends: Array) -> Array:
    """Score each pair of stems. One that seldom wins in competitive linking gets zero.

    `keys`, `cells` and `ends` are as in `number_cells`, and `words` has each side's stems.
    """
    sentences, occurrences = len(ends) - 1, []
    for side, own in enumerate(halves(keys)):
        met = key_of(np.repeat(np.arange(sentences), np.diff(ends[:, side])), words[side])
        occurrences.append(np.bincount(halves(np.unique(met))[1], minlength=own.max() + 1)[own])
    together = _sentences_with(cells, ends, len(keys))
    scores = log_likelihood(together, occurrences[0], occurrences[1], sentences)
    scores[scores < SIGNIFICANT] = 0
    return np.where(_wins(cells, ends, scores) > _LEAST_WINS * together, scores, 0)


@njit(cache=True, nogil=True)
def _sentences_with(cells: Array, ends: Array, pairs: int) -> Array:
    """For each pair of stems, count the sentence pairs in which they meet."""
    counts, last, at = np.zeros(pairs), np.full(pairs, -1), 0
    for n in range(len(ends) - 1):
        for _ in range((ends[n + 1, 0] - ends[n, 0]) * (ends[n + 1, 1] - ends[n, 1])):
            if last[cells[at]] != n:
                counts[cells[at]] += 1
            last[cells[at]] = n
            at += 1
    return counts


@njit(cache=True, nogil=True)
def _wins(cells: Array, ends: Array, scores: Array) -> Array:
    """For each pair of stems, count how often competitive linking joins them."""
    wins, at = np.zeros(len(scores)), 0
    for n in range(len(ends) - 1):
        rows, columns = ends[n + 1, 0] - ends[n, 0], ends[n + 1, 1] - ends[n, 1]
        table = np.empty((rows, columns))
        for cell in range(rows * columns):
            table[cell // columns, cell % columns] = scores[cells[at + cell]]
        for i, j in competitive_links(table):
            wins[cells[at + i * columns + j]] += 1
        at += rows * columns
    return wins


@njit(cache=True, nogil=True)
def competitive_links(scores: Array) -> list[tuple[int, int]]:
    """Link rows to columns one to one, the best first (Melamed 2000).

    Only scores above zero compete.
    """
    rows, columns = scores.shape
    ranked = [
        (-scores[i, j], i, j) for i in range(rows) for j in range(columns) if scores[i, j] > 0
    ]
    ranked.sort()
    row_taken, column_taken, links = np.zeros(rows), np.zeros(columns), []
    for _, i, j in ranked:
        if not row_taken[i] and not column_taken[j]:
            row_taken[i] = column_taken[j] = 1
            links.append((i, j))
    return links


def collocations(words: Array) -> Array:
    """The keys of the stems that follow each other far more often than by chance."""
    bigrams, counts = np.unique(key_of(words[:-1], words[1:]), return_counts=True)
    frequency, (left, right) = np.bincount(words), halves(bigrams)
    scores = log_likelihood(counts, frequency[left], frequency[right], len(words))
    found: Array = bigrams[(scores >= _COLLOCATION_SCORE) & (counts >= _COLLOCATION_COUNT)]
    return found
