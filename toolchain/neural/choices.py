"""From probabilities to a choice with its rivals."""

from collections.abc import Iterable, Sequence

import numpy as np
from numba import njit

from toolchain.analysis import Choice
from toolchain.neural.words import Floats, Ints

RIVALS = 3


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


def choices(values: Iterable[str], probabilities: Floats, names: Sequence[str]) -> list[Choice]:
    """For each token: the decoded value, with its row of probabilities over `names`."""
    ranked, odds = best_of_rows(probabilities, RIVALS + 1)
    result = []
    for value, indices, row in zip(
        values, ranked.tolist(), odds.astype(float).round(3).tolist(), strict=True
    ):
        rivals, confidence = [], 0.0
        for index, probability in zip(indices, row, strict=False):
            if names[index] == value:
                confidence = probability
            else:
                rivals.append((names[index], probability))
        result.append(Choice(value, confidence, tuple(rivals[:RIVALS])))
    return result
