"""Decoding of linear-chain conditional random fields. Scores are logarithms."""

import numpy as np
from numba import njit

from toolchain.neural.words import Floats, Ints

FORBIDDEN = -1e4


@njit(cache=True, nogil=True)
def viterbi(emissions: Floats, edges: Floats) -> Ints:
    """The best label sequence.

    `edges[i, a, b]` scores label `b` at position `i` after label `a`. A single table of edges
    serves every position.
    """
    length, labels = emissions.shape
    back = np.zeros((length, labels), np.int64)
    best = emissions[0].astype(np.float64)
    highest = edges.max()
    for i in range(1, length):
        reached, edge = np.full(labels, -np.inf), edges[i % len(edges)]
        # What the leader gives any label at least. Most of the others cannot beat that.
        least = best.max() + edge[best.argmax()].min()
        for a in range(labels):
            for b in range(labels if best[a] + highest >= least else 0):
                score = best[a] + edge[a, b]
                if score > reached[b]:
                    reached[b], back[i, b] = score, a
        best = reached + emissions[i]
    path = np.zeros(length, np.int64)
    path[-1] = best.argmax()
    for i in range(length - 1, 0, -1):
        path[i - 1] = back[i, path[i]]
    return path


@njit(cache=True, nogil=True)
def best_scores(emissions: Floats, edges: Floats) -> Floats:
    """For each position and label, the score of the best sequence that has that label there."""
    forward, backward = emissions.astype(np.float64), np.zeros(emissions.shape)
    for i in range(1, len(emissions)):
        for b in range(emissions.shape[1]):
            forward[i, b] += (forward[i - 1] + edges[i, :, b]).max()
    for i in range(len(emissions) - 2, -1, -1):
        for a in range(emissions.shape[1]):
            backward[i, a] = (edges[i + 1, a] + emissions[i + 1] + backward[i + 1]).max()
    scores: Floats = (forward + backward - forward[-1].max()).astype(np.float32)
    return scores


class Chain:
    """A field whose transitions are the same everywhere. Their last row opens a sentence."""

    def __init__(self, transitions: Floats) -> None:
        self._opening, self._transitions = transitions[-1], transitions[:-1]
        self._weights = np.exp(self._transitions.astype(np.float64))

    def decode(self, emissions: Floats) -> tuple[Ints, Floats]:
        """The best label sequence, and the probability of every label at every position."""
        emissions = emissions.copy()
        emissions[0] += self._opening
        path = viterbi(emissions, self._transitions[None])
        odds = np.exp((emissions - emissions.max(axis=1, keepdims=True)).astype(np.float64))
        return path, _marginals(odds, self._weights).astype(np.float32)


@njit(cache=True, nogil=True, fastmath=True)
def _marginals(odds: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """The forward-backward algorithm, rescaled at each step so that nothing underflows."""
    length, labels = odds.shape
    forward, backward = np.zeros_like(odds), np.ones_like(odds)
    forward[0] = odds[0]
    for i in range(1, length):
        for a in range(labels):
            for b in range(labels):
                forward[i, b] += forward[i - 1, a] * weights[a, b]
        forward[i] *= odds[i]
        forward[i] /= forward[i].sum() + 1e-300
    for i in range(length - 2, -1, -1):
        ahead = odds[i + 1] * backward[i + 1]
        for a in range(labels):
            total = 0.0
            for b in range(labels):
                total += weights[a, b] * ahead[b]
            backward[i, a] = total
        backward[i] /= backward[i].sum() + 1e-300
    joint: np.ndarray = forward * backward
    for i in range(length):
        joint[i] /= joint[i].sum() + 1e-300
    return joint
