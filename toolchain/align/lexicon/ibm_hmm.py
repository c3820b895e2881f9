"""The compiled inner loops of IBM model 1 and of the HMM (Vogel, Ney and Tillmann 1996).

The two directions are trained by agreement (Liang, Taskar and Klein 2006): a link counts as much
as the product of its two posteriors, so that a rare word cannot gather links that only it wants.
"""

from typing import Any

import numpy as np
from numba import njit
from numpy.typing import NDArray

Array = NDArray[Any]

REACH = 9
"""Longer jumps are not told apart."""
_NULL_SHARE = 0.1
"""The HMM's probability that a word comes from nothing."""
KEY_SHIFT = 32
"""The key of two stems has the first one's number in the bits above this many."""


def jumps_for(jumps: Array, *, hmm: bool) -> Array:
    """The jumps of both directions as the loops take them. IBM 1 is asked for by having none."""
    return jumps.copy() if hmm else jumps[:, :0].copy()


@njit(cache=True, nogil=True)
def number_cells(first: Array, second: Array, ends: Array) -> tuple[Array, Array]:
    """Number the pairs of words that meet. Gives each pair's key, and every meeting's number.

    `ends[n]` is where sentence pair `n` starts in `first` and in `second`.
    """
    sizes = ends[1:] - ends[:-1]
    cells = np.empty((sizes[:, 0] * sizes[:, 1]).sum(), np.int32)
    numbers, filled = {np.int64(0): np.int32(0)}, 0
    for n in range(len(sizes)):
        for i in range(ends[n, 0], ends[n + 1, 0]):
            for j in range(ends[n, 1], ends[n + 1, 1]):
                key = first[i] << KEY_SHIFT | second[j]
                number = numbers.get(key, np.int32(-1))
                if number < 0:
                    number = numbers[key] = np.int32(len(numbers))
                cells[filled] = number
                filled += 1
    keys = np.empty(len(numbers), np.int64)
    for key, number in numbers.items():
        keys[number] = key
    return keys, cells


@njit(cache=True, nogil=True, fastmath=True)
def posteriors(emitted: Array, by_null: Array, jumps: Array, jump_counts: Array) -> Array:
    """How likely each word (a row) is to come from each word of the other side (a column).

    With no `jumps` this is IBM 1. Otherwise it is the HMM, and adds to `jump_counts`.
    """
    steps, states = emitted.shape
    real, null = np.empty((steps, states)), np.empty((steps, states))
    if len(jumps) == 0:
        for j in range(steps):
            total = by_null[j]
            for i in range(states):
                total += emitted[j, i]
            for i in range(states):
                real[j, i] = emitted[j, i] / total
        return real

    # The last row opens the sentence. A word that comes from nothing keeps the position.
    moves, used = np.empty((states + 1, states)), np.zeros((states + 1, states))
    for k in range(states + 1):
        total = 0.0
        for i in range(states):
            jump = i - k if k < states else i + 1
            moves[k, i] = jumps[min(max(jump, -REACH), REACH) + REACH]
            moves[k, i] /= max(1, abs(jump) - REACH + 1)
            total += moves[k, i]
        for i in range(states):
            moves[k, i] *= (1 - _NULL_SHARE) / total

    # The forward pass. Each step is scaled to sum to one, so that nothing underflows.
    scales = np.empty(steps)
    for j in range(steps):
        for i in range(states):
            real[j, i] = 0.0 if j else moves[states, i]
            null[j, i] = real[j - 1, i] + null[j - 1, i] if j else moves[states, i]
        for k in range(states if j else 0):
            for i in range(states):
                real[j, i] += null[j, k] * moves[k, i]
        total = 0.0
        for i in range(states):
            real[j, i] *= emitted[j, i]
            null[j, i] *= _NULL_SHARE * by_null[j]
            total += real[j, i] + null[j, i]
        scales[j] = 1 / total
        for i in range(states):
            real[j, i] *= scales[j]
            null[j, i] *= scales[j]

    # The backward pass, which turns `real` into posteriors and counts the moves used.
    behind, ahead = np.ones(states), np.empty(states)
    for j in range(steps - 1, -1, -1):
        for i in range(states):
            ahead[i] = emitted[j, i] * behind[i] * scales[j]
            real[j, i] *= behind[i]
        for k in range(states if j else 0):
            total, there = 0.0, real[j - 1, k] + null[j - 1, k]
            for i in range(states):
                total += moves[k, i] * ahead[i]
                used[k, i] += there * ahead[i]
            behind[k] = total + _NULL_SHARE * by_null[j] * behind[k] * scales[j]
    for k in range(states):
        for i in range(states):
            jump_counts[min(max(i - k, -REACH), REACH) + REACH] += used[k, i] * moves[k, i]
    return real


@njit(cache=True, nogil=True, fastmath=True)
def expected_counts(
    cells: Array, ends: Array, probabilities: Array, nulls: tuple[Array, Array], jumps: Array
) -> tuple[Array, tuple[Array, Array], Array]:
    """One pass over a corpus: the links of each pair, how linked each token is, and the jumps.

    `probabilities[pair]` is that of its second word given its first, and then the reverse.
    `nulls` has, for each token of each side, the probability of its coming from nothing.
    """
    links, jump_counts = np.zeros(len(probabilities)), np.zeros((2, 2 * REACH + 1))
    linked, at = (np.zeros(len(nulls[0])), np.zeros(len(nulls[1]))), 0
    for n in range(len(ends) - 1):
        a, b = ends[n, 0], ends[n, 1]
        rows, columns = ends[n + 1, 0] - a, ends[n + 1, 1] - b
        onward, back = np.empty((columns, rows)), np.empty((rows, columns))
        for i in range(rows):
            for j in range(columns):
                onward[j, i] = probabilities[cells[at + i * columns + j], 0]
                back[i, j] = probabilities[cells[at + i * columns + j], 1]
        onward = posteriors(onward, nulls[1][b : b + columns], jumps[0], jump_counts[0])
        back = posteriors(back, nulls[0][a : a + rows], jumps[1], jump_counts[1])
        for i in range(rows):
            for j in range(columns):
                agreed = np.sqrt(onward[j, i] * back[i, j])
                links[cells[at + i * columns + j]] += agreed
                linked[0][a + i] += agreed
                linked[1][b + j] += agreed
        at += rows * columns
    return links, linked, jump_counts
