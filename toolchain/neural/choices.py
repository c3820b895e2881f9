"""From probabilities to a choice with its rivals."""

from collections.abc import Iterable, Sequence

import numpy as np

from toolchain.analysis import Choice
from toolchain.neural.words import Floats

RIVALS = 3


def choices(values: Iterable[str], probabilities: Floats, names: Sequence[str]) -> list[Choice]:
    """For each token: the decoded value, with its row of probabilities over `names`."""
    ranked = np.argsort(-probabilities, axis=1, kind="stable")[:, : RIVALS + 1]
    odds = np.take_along_axis(probabilities, ranked, axis=1).astype(float).round(3).tolist()
    result = []
    for value, indices, row in zip(values, ranked.tolist(), odds, strict=True):
        best = {names[index]: probability for index, probability in zip(indices, row, strict=True)}
        confidence = best.pop(value, 0.0)
        result.append(Choice(value, confidence, tuple(best.items())[:RIVALS]))
    return result
