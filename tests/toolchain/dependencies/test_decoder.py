from functools import cache
from itertools import product

import networkx as nx
import numpy as np
import pytest

from toolchain.dependencies.decoder import FORBIDDEN, arc_probabilities, best_tree


def is_tree(heads):
    arcs = nx.DiGraph((head, word) for word, head in enumerate(heads))
    return list(heads).count(-1) == 1 and nx.is_arborescence(arcs)


@cache
def all_trees(size):
    return np.array([each for each in product(range(-1, size), repeat=size) if is_tree(each)])


def random_scores(random, size, spread):
    scores = random.normal(0, spread, (size, size + 1))
    np.fill_diagonal(scores[:, 1:], FORBIDDEN)
    return scores


@pytest.mark.parametrize("size", [1, 2, 3, 4, 5])
def test_the_tree_and_its_probabilities_are_those_of_an_exhaustive_search(size):
    random, trees = np.random.default_rng(size), all_trees(size)
    for trial in range(60):
        scores = random_scores(random, size, 2)
        scores[:, 0] += trial % 3 * 2  # So that several words would rather be the root.
        if trial % 2:  # One word's head is held.
            kept = trees[random.integers(len(trees))][0] + 1
            scores[0, np.arange(size + 1) != kept] = FORBIDDEN
        totals = scores[np.arange(size), trees + 1].sum(axis=1)
        assert best_tree(scores).tolist() == trees[totals.argmax()].tolist()
        shares = np.exp(totals - totals.max())
        expected = [np.bincount(heads + 1, shares, size + 1) / shares.sum() for heads in trees.T]
        assert np.allclose(arc_probabilities(scores), expected, atol=1e-4)


@pytest.mark.parametrize("spread", [0, 3, 80])
def test_a_long_sentence_gets_a_tree_however_flat_or_sharp_its_scores(spread):
    scores = random_scores(np.random.default_rng(0), 150, spread)
    assert is_tree(best_tree(scores).tolist())
    probabilities = arc_probabilities(scores)
    assert np.allclose(probabilities.sum(axis=1), 1, atol=1e-3)
    assert probabilities[:, 0].sum() == pytest.approx(1, abs=1e-3)
