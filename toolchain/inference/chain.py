"""Decoding of linear-chain conditional random fields. Scores are logarithms."""

import numpy as np
from numba import njit

from toolchain.inference.words import Floats, Ints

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
    forward, backward, reverse = odds.copy(), np.ones_like(odds), weights.T.copy()
    for i in range(1, len(odds)):
        forward[i] = _scaled(_carried(forward[i - 1], weights) * odds[i])
    for i in range(len(odds) - 2, -1, -1):
        backward[i] = _scaled(_carried(odds[i + 1] * backward[i + 1], reverse))
    joint: np.ndarray = forward * backward
    for i in range(len(odds)):
        joint[i] = _scaled(joint[i])
    return joint


@njit(cache=True, nogil=True, fastmath=True)
def _carried(mass: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """A vector times a matrix, in the order that the compiler can vectorise."""
    carried = np.zeros(len(mass))
    for a in range(len(mass)):
        share, row = mass[a], weights[a]
        for b in range(len(row)):
            carried[b] += share * row[b]
    return carried


@njit(cache=True, nogil=True, fastmath=True)
def _scaled(mass: np.ndarray) -> np.ndarray:
    scaled: np.ndarray = mass * (1 / (mass.sum() + 1e-300))
    return scaled
