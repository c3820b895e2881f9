"""The compiled search for beads, inside a band around a guessed path.

A point `(i, j)` has `i` sentences of the first text and `j` of the second behind it. A band gives
the least and the greatest `j` for each `i`.
"""

import numpy as np
from numba import njit

from toolchain.align.lexicon.ibm_hmm import Array

WIDEST = 5
"""The most sentences on one side of a bead."""
_LARGEST = WIDEST + 2
"""The most sentences on both sides together."""
_TRANSLATED_SHARE = 0.6
"""The share of a translation's words that the other side is expected to explain."""
_WORD_WEIGHT = 0.35
# The costs of each sentence of a bead beyond two, and of untranslated sentences in a row.
_EXTRA_SENTENCE, _FIRST_OMISSION, _FURTHER_OMISSION = 2.0, 4.5, 1.5
_LENGTH_VARIANCE = 6.8
"""Gale and Church's variance of a translation's length, for each character."""
_LENGTH_SMOOTHING = 10
# The cost of unequal lengths grows with the logarithm of their deviation, at this weight and scale.
_LENGTH_WEIGHT, _DEVIATION_SCALE = 3.5, 4


@njit(cache=True, nogil=True, fastmath=True)
def explained(
    given: tuple[Array, Array],
    other: tuple[Array, Array],
    table: tuple[Array, Array, Array, Array],
    band: Array,
) -> tuple[Array, Array]:
    """How much likelier each sentence of the other text is as a translation than by chance.

    Texts are stems with their sentences' starts. `table` is a sparse matrix of translation
    probabilities over chance, and then the share of each stem's translations that are unknown. Row
    `starts[i] + j`, column `n - 1`, scores sentence `j` given the `n` sentences before `i`.
    """
    (words, ends), (targets, target_ends) = given, other
    row_starts, columns, ratios, unknown = table
    lows = np.maximum(band[:, 0] - WIDEST, 0)
    sizes = band[:, 1] - lows
    starts = np.cumsum(sizes) - sizes - lows
    scores, sums = np.zeros((sizes.sum(), WIDEST), np.float32), np.zeros(len(row_starts))
    for i in range(1, len(ends)):
        by_chance = 0.0  # A word whose translation is unknown might have become any word.
        for n in range(1, min(i, WIDEST) + 1):
            for w in range(ends[i - n], ends[i - n + 1]):
                by_chance += unknown[words[w]]
                for entry in range(row_starts[words[w]], row_starts[words[w] + 1]):
                    sums[columns[entry]] += ratios[entry]
            share = _TRANSLATED_SHARE / (ends[i] - ends[i - n] + 1)
            for j in range(lows[i], band[i, 1]):
                total = 0.0
                for w in range(target_ends[j], target_ends[j + 1]):
                    total += np.log(1 - _TRANSLATED_SHARE + share * (sums[targets[w]] + by_chance))
                scores[starts[i] + j, n - 1] = total
        for w in range(ends[max(0, i - WIDEST)], ends[i]):
            for entry in range(row_starts[words[w]], row_starts[words[w] + 1]):
                sums[columns[entry]] = 0
    return scores, starts


@njit(cache=True, nogil=True)
def best_path(
    lengths: tuple[Array, Array],
    alone: tuple[Array, Array],
    band: Array,
    onward: tuple[Array, Array],
    back: tuple[Array, Array],
) -> Array:
    """Find the points between the best beads, by dynamic programming.

    `lengths` and `alone` are running totals over the sentences; one that is `alone` has no
    translation. `onward` and `back` are from `explained`. If they are empty, only lengths count.
    """
    sizes = band[:, 1] - band[:, 0] + 1
    starts = np.cumsum(sizes) - sizes - band[:, 0]
    best, steps = np.full(sizes.sum(), -np.inf), np.zeros((sizes.sum(), 2), np.int8)
    best[0] = 0
    for i in range(len(band)):
        for j in range(band[i, 0], band[i, 1] + 1):
            # Try each bead of n and m sentences that ends at this point.
            for n in range(min(i, WIDEST) + 1):
                for m in range(min(j, WIDEST) + 1):
                    if not band[i - n, 0] <= j - m <= band[i - n, 1] or n + m > _LARGEST:
                        continue
                    before = starts[i - n] + j - m
                    if n + m == 1:
                        goes_on = steps[before, 0] == n and steps[before, 1] == m
                        score = -(_FURTHER_OMISSION if goes_on else _FIRST_OMISSION)
                    elif (
                        n == 0
                        or m == 0
                        or alone[0][i] + alone[1][j] > alone[0][i - n] + alone[1][j - m]
                    ):
                        continue
                    else:
                        a, b = lengths[0][i] - lengths[0][i - n], lengths[1][j] - lengths[1][j - m]
                        # Gale and Church's measure, under a distribution with longer tails.
                        deviation = (a - b) ** 2 / (
                            _LENGTH_VARIANCE * (a + b + _LENGTH_SMOOTHING) / 2
                        )
                        score = -_LENGTH_WEIGHT * np.log1p(deviation / _DEVIATION_SCALE)
                        score -= _EXTRA_SENTENCE * (n + m - 2)
                        for k in range(j - m, j if len(onward[0]) else 0):
                            score += _WORD_WEIGHT * onward[0][onward[1][i] + k, n - 1]
                        for k in range(i - n, i if len(back[0]) else 0):
                            score += _WORD_WEIGHT * back[0][back[1][j] + k, m - 1]
                    if best[before] + score > best[starts[i] + j]:
                        best[starts[i] + j] = best[before] + score
                        steps[starts[i] + j, 0], steps[starts[i] + j, 1] = n, m

    # Follow the best steps back from the last point.
    path = np.zeros((len(band) + band[-1, 1], 2), np.int64)
    i, j, count = len(band) - 1, band[-1, 1], 0
    while i or j:
        path[count, 0], path[count, 1] = i, j
        i, j, count = i - steps[starts[i] + j, 0], j - steps[starts[i] + j, 1], count + 1
    return path[count::-1]
