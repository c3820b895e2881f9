"""Fits an adapter: logistic regression that starts from the model's own probabilities."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
from numba import njit

from toolchain.inference.adapters import Adapter, Evidence
from toolchain.inference.words import Floats, Ints

_STEPS = 120
_RATE = 0.15
"""The learning rate at the start. It falls evenly to zero."""
_STATE_SCALE = 0.12
"""It shrinks the network's states, so that their many weights move slower than the features'."""
_PULL_TO_ZERO = 0.25
"""The strength of the L2 penalty."""
_PULL_TO_REST = 0.003
"""The penalty on shifting an example that the model gets right.

Without it a rare value would be raised everywhere, and win wherever the model is less sure.
"""
_DOUBTED = 0.9
"""An example is doubted if the model gives its right answer a lower probability."""
# Adam's running means: how far each moves towards a new slope, and its guard against zero.
_MEAN_STEP, _SQUARE_STEP, _EPSILON = 0.2, 0.05, 1e-2
_MOST_FEATURES = 20_000


def fit(evidence: Evidence, answers: Ints, weights: Floats) -> Adapter:
    """Fit the shift to the model's scores under which the weighted answers are likeliest.

    The result is always the same: it starts from no shift, and takes all the examples at each step.
    """
    base = evidence.log_probabilities
    doubted = base[np.arange(len(answers)), answers] < np.log(_DOUBTED)
    features = _worth_learning(evidence.features, doubted.tolist())
    known = {feature: row for row, feature in enumerate(features)}
    rows = np.array([[known.get(each, len(known)) for each in own] for own in evidence.features])
    states = evidence.states * np.float32(_STATE_SCALE)
    # One table of weights is for the states, and the other for the features.
    tables = [np.zeros((n, base.shape[1]), np.float32) for n in (states.shape[1], len(known) + 1)]
    moments = [(np.zeros_like(table), np.zeros_like(table)) for table in tables]

    for step in range(1, _STEPS + 1):
        shifts = states @ tables[0] + _gathered(tables[1], rows)
        scores = base + shifts
        errors = np.exp(scores - scores.max(axis=1, keepdims=True))
        errors /= errors.sum(axis=1, keepdims=True)
        errors[np.arange(len(answers)), answers] -= 1
        errors[~doubted] += _PULL_TO_REST * shifts[~doubted]
        errors *= weights[:, None]
        slopes = states.T @ errors, _scattered(errors, rows, len(known) + 1)
        for table, slope, (mean, square) in zip(tables, slopes, moments, strict=True):
            slope += _PULL_TO_ZERO * table
            mean += _MEAN_STEP * (slope - mean)
            square += _SQUARE_STEP * (slope**2 - square)
            spread = np.sqrt(square / (1 - (1 - _SQUARE_STEP) ** step)) + _EPSILON
            table -= _RATE * (1 - step / _STEPS) * mean / (1 - (1 - _MEAN_STEP) ** step) / spread
        tables[1][-1] = 0  # The last row stands for every unknown feature.
    return Adapter(tables[0] * np.float32(_STATE_SCALE), features, tables[1])


def _worth_learning(features: Sequence[Sequence[str]], doubted: list[bool]) -> list[str]:
    """The commonest features of doubted examples. The others have nothing to teach."""
    counts = Counter(
        each for own, wrong in zip(features, doubted, strict=True) if wrong for each in own
    )
    return [feature for feature, _ in counts.most_common(_MOST_FEATURES)] or ["bias"]


@njit(cache=True, nogil=True)
def _gathered(table: Floats, rows: Ints) -> Floats:
    """For each example, the sum of its features' rows of the table."""
    sums = np.zeros((len(rows), table.shape[1]), np.float32)
    for example in range(len(rows)):
        for row in rows[example]:
            sums[example] += table[row]
    return sums


@njit(cache=True, nogil=True)
def _scattered(errors: Floats, rows: Ints, size: int) -> Floats:
    """For each feature, the sum of the errors of the examples that have it."""
    sums = np.zeros((size, errors.shape[1]), np.float32)
    for example in range(len(rows)):
        for row in rows[example]:
            sums[row] += errors[example]
    return sums
