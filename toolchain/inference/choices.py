"""From probabilities to a choice with its rivals."""

from collections.abc import Sequence
from itertools import repeat

import numpy as np
from numba import njit

from toolchain.analysis import Choice
from toolchain.inference.words import Floats, Ints
from toolchain.rows import rows_of

RIVALS = 3
_UNLISTED = -1


@njit(cache=True, nogil=True)
def best_of_rows(scores: Floats, count: int) -> tuple[Ints, Floats]:
    """The columns of each row's highest scores, best first, and those scores."""
    count = min(count, scores.shape[1])
    columns = np.zeros((len(scores), count), np.int64)
    best = np.full((len(scores), count), -np.inf, scores.dtype)
    for row in range(len(scores)):
        for column in range(scores.shape[1]):
            if column >= count and scores[row, column] <= best[row, count - 1]:
                continue
            place = min(column, count)
            while place and scores[row, column] > best[row, place - 1]:
                if place < count:
                    best[row, place], columns[row, place] = (
                        best[row, place - 1],
                        columns[row, place - 1],
                    )
                place -= 1
            if place < count:
                best[row, place], columns[row, place] = scores[row, column], column
    return columns, best


@njit(cache=True, nogil=True)
def _in_thousandths(probabilities: Floats, chosen: Ints) -> tuple[np.ndarray, Ints, np.ndarray]:
    """The probability of each row's chosen column, its best other columns, and theirs."""
    others, confidences = probabilities.copy(), np.zeros(len(chosen))
    for row in range(len(chosen)):
        if chosen[row] != _UNLISTED:
            confidences[row], others[row, chosen[row]] = others[row, chosen[row]], -1
    rivals, odds = best_of_rows(others, min(RIVALS, others.shape[1] - 1))
    return np.rint(confidences * 1000) / 1000, rivals, np.rint(odds.astype(np.float64) * 1e3) / 1e3


class Labels:
    """The names of the columns of a model's output."""

    def __init__(self, names: Sequence[str]) -> None:
        self.names = np.array(names, object)
        self.columns = {name: column for column, name in enumerate(names)}

    def choices(self, values: Sequence[str], probabilities: Floats) -> list[Choice]:
        """For each token: the decoded value, with what its row of probabilities says."""
        chosen = np.array([self.columns.get(value, _UNLISTED) for value in values])
        confidences, rivals, odds = _in_thousandths(probabilities, chosen)
        pairs = zip(self.names[rivals.ravel()].tolist(), odds.ravel().tolist(), strict=True)
        grouped = zip(*[pairs] * rivals.shape[1], strict=True) if rivals.size else repeat(())
        return rows_of(Choice, zip(values, confidences.tolist(), grouped, strict=False))

    def likeliest(self, probabilities: Floats) -> list[Choice]:
        return self.choices(self.names[probabilities.argmax(axis=1)].tolist(), probabilities)
