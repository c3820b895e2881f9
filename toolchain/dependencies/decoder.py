"""Finds the best dependency tree with one root, and how likely each arc is among all such trees.

Scores have a row for each word and a column for each head that it might have. Column 0 is the root,
and column `j + 1` is word `j`.
"""

import numpy as np
from numba import njit
from numpy.typing import NDArray

from toolchain.inference.words import Floats, Ints

Scores = NDArray[np.float64]

FORBIDDEN = -1e7
"""The score of an arc that no tree may have. It is finite, so that scores can be subtracted."""

_LEAST_LOG_WEIGHT = -20.0
"""An allowed arc weighs at least this beside its word's best, which keeps the inverse accurate."""
_NONE = -1


@njit(cache=True, nogil=True)
def best_tree(scores: Scores) -> Ints:
    """The head of each word in the maximum spanning tree, with -1 for its only root.

    This is the algorithm of Chu, Liu and Edmonds in Tarjan's quadratic form. It follows best heads
    until they close a cycle, and contracts that into a new node. The root is not looked at until
    one node holds all the words, so just one arc comes from it.
    """
    size = len(scores)
    most_nodes = 2 * size
    # For each node and each possible head: the best arc's score, and the word that it enters.
    incoming = np.empty((most_nodes, size + 1))
    entered = np.empty((most_nodes, size + 1), np.int64)
    for word in range(size):
        incoming[word], entered[word] = scores[word], word
    node_of = np.arange(size)
    container = np.full(most_nodes, _NONE)
    chosen = np.zeros(most_nodes, np.int64)
    path, place_on_path = np.zeros(most_nodes, np.int64), np.full(most_nodes, _NONE)
    node, length, nodes = 0, 0, size

    while True:
        path[length], place_on_path[node] = node, length
        length += 1
        column = _best_column_outside(incoming[node], node_of, node)
        chosen[node] = column
        if column == 0:
            return _expanded(chosen[:nodes], entered, container, size)
        incoming[node] -= incoming[node, column]
        node = node_of[column - 1]
        if place_on_path[node] != _NONE:
            cycle = path[place_on_path[node] : length]
            _contract(cycle, nodes, incoming, entered, container, node_of)
            node, length, nodes = nodes, place_on_path[node], nodes + 1


@njit(cache=True, nogil=True)
def _best_column_outside(incoming: Scores, node_of: Ints, node: int) -> int:
    """The column of a node's best head among the other nodes' words, or the root's if none is."""
    best = 0
    for word in range(len(node_of)):
        if node_of[word] != node and (best == 0 or incoming[word + 1] > incoming[best]):
            best = word + 1
    return best


@njit(cache=True, nogil=True)
def _contract(
    cycle: Ints, new: int, incoming: Scores, entered: Ints, container: Ints, node_of: Ints
) -> None:
    """Make a cycle's nodes into one new node, which keeps the best arc from each head."""
    incoming[new] = -np.inf
    for member in cycle:
        container[member] = new
        for column in range(incoming.shape[1]):
            if incoming[member, column] > incoming[new, column]:
                incoming[new, column] = incoming[member, column]
                entered[new, column] = entered[member, column]
    for word in range(len(node_of)):
        if container[node_of[word]] == new:
            node_of[word] = new


@njit(cache=True, nogil=True)
def _expanded(chosen: Ints, entered: Ints, container: Ints, size: int) -> Ints:
    """Undo the contractions, outermost first. An arc into a cycle replaces one of the cycle's."""
    heads = np.empty(size, np.int64)
    replaced = np.zeros(len(chosen), np.bool_)
    for node in range(len(chosen) - 1, -1, -1):
        if not replaced[node]:
            inner = entered[node, chosen[node]]
            heads[inner] = chosen[node] - 1
            while inner != node:
                replaced[inner] = True
                inner = container[inner]
    return heads


def arc_probabilities(scores: Scores) -> Floats:
    """Each arc's share of the weight of all trees with one root.

    It comes from the matrix-tree theorem, as in Koo, Globerson, Carreras and Collins (2007).
    """
    weights = np.exp(np.maximum(scores - scores.max(axis=1, keepdims=True), _LEAST_LOG_WEIGHT))
    weights[scores < FORBIDDEN / 2] = 0
    to_root, to_words = weights[:, 0], weights[:, 1:]
    laplacian = np.diag(to_words.sum(axis=1)) - to_words.T
    laplacian[0] = to_root
    inverse = np.linalg.inv(laplacian)
    to_root *= inverse[:, 0]
    inverse[:, 0] = 0  # The root's row took the place of the first word's.
    to_words *= inverse.diagonal()[:, None] - inverse
    probabilities: Floats = weights.clip(0, 1).astype(np.float32)
    return probabilities
