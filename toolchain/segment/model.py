"""The segmenter's network."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from toolchain.neural.network import Network
from toolchain.neural.store import read_tables
from toolchain.neural.words import Floats, Vocabulary
from toolchain.segment.features import PARAGRAPH_MARK, group_runs

# A longer paragraph is read in overlapping windows, which bounds memory.
_WINDOW, _OVERLAP = 4000, 200


class SegmenterModel:
    def __init__(self, name: str) -> None:
        self._network = Network(name)
        self._vocabulary = Vocabulary(read_tables(name)["features"])

    def edges(self, characters: Sequence[str], spaced: Sequence[bool]) -> Floats:
        """For each character of a paragraph, the score of S, T and I after each of them."""
        marked = [PARAGRAPH_MARK, *characters, PARAGRAPH_MARK]
        spaced = [True, *spaced, True]
        parts = []
        for start in range(0, len(marked), _WINDOW):
            seen = slice(max(0, start - _OVERLAP), start + _WINDOW + _OVERLAP)
            runs = group_runs(marked[seen], spaced[seen])
            (edges,) = self._network(**runs.network_input(self._vocabulary))
            parts.append(edges[start - seen.start :][:_WINDOW])
        return np.concatenate(parts)[1:-1]


@cache
def segmenter_model(name: str) -> SegmenterModel:
    return SegmenterModel(name)
