"""Dunning's log-likelihood score, for translation equivalents and for collocations."""

import numpy as np
from numba import njit

from toolchain.align.lexicon.ibm_hmm import Array
from toolchain.align.lexicon.table import halves, key_of

SIGNIFICANT = 9
_COLLOCATION_SCORE, _COLLOCATION_COUNT = 30, 3


def log_likelihood(both: Array, first: Array, second: Array, total: float) -> Array:
    """From how often two things occur together and each at all. Zero if no more than by chance.

    >>> log_likelihood(np.array([10, 1]), np.array([10, 10]), np.array([10, 10]), 100).round(1)
    array([65.,  0.])
    """

    def entropy(*counts: Array | float) -> Array:
        return np.sum([each * np.log(np.maximum(each, 1)) for each in counts], axis=0)  # type: ignore[no-any-return]

    table = entropy(both, first - both, second - both, total - first - second + both)
    score = 2 * (table - entropy(first, total - first, second, total - second) + entropy(total))
    return np.where(both * total > first * second, score, 0)


def equivalents(keys: Array, cells: Array, words: tuple[Array, Array], ends: Array) -> Array:
    """Each pair's score, kept only if the pair wins often enough in competitive linking."""
    sentences, occurrences = len(ends) - 1, []
    for side, own in enumerate(halves(keys)):
        met = key_of(np.repeat(np.arange(sentences), np.diff(ends[:, side])), words[side])
        occurrences.append(np.bincount(halves(np.unique(met))[1], minlength=own.max() + 1)[own])
    together = _sentences_with(cells, ends, len(keys))
    scores = log_likelihood(together, occurrences[0], occurrences[1], sentences)
    scores[scores < SIGNIFICANT] = 0
    return np.where(_wins(cells, ends, scores) > 0.25 * together, scores, 0)


@njit(cache=True, nogil=True)
def _sentences_with(cells: Array, ends: Array, pairs: int) -> Array:
    counts, last, at = np.zeros(pairs), np.full(pairs, -1), 0
    for n in range(len(ends) - 1):
        for _ in range((ends[n + 1, 0] - ends[n, 0]) * (ends[n + 1, 1] - ends[n, 1])):
            counts[cells[at]] += last[cells[at]] != n
            last[cells[at]] = n
            at += 1
    return counts


@njit(cache=True, nogil=True)
def _wins(cells: Array, ends: Array, scores: Array) -> Array:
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
    """One to one, the best first (Melamed 2000). Only scores above zero compete."""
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
    bigrams, counts = np.unique(key_of(words[:-1], words[1:]), return_counts=True)
    frequency, (left, right) = np.bincount(words), halves(bigrams)
    scores = log_likelihood(counts, frequency[left], frequency[right], len(words))
    found: Array = bigrams[(scores >= _COLLOCATION_SCORE) & (counts >= _COLLOCATION_COUNT)]
    return found
