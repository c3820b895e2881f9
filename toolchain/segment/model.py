"""The segmenter's network."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from toolchain.inference.adapters import Evidence, adapter_for
from toolchain.inference.chain import FORBIDDEN, best_scores
from toolchain.inference.network import Network
from toolchain.inference.store import read_tables
from toolchain.inference.words import Floats, Vocabulary
from toolchain.segment.features import PARAGRAPH_MARK, character_features, group_runs

# A longer paragraph is read in overlapping windows, which bounds memory.
_WINDOW, _OVERLAP = 4000, 200
_LABELS = "STI"


class SegmenterModel:
    def __init__(self, name: str) -> None:
        self._name, self._network = name, Network(name)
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
        edges = np.concatenate(parts)[1:-1]
        if characters and (adapter := adapter_for(self._name, "boundary")):
            features = character_features(characters, spaced[1:-1])
            edges += adapter.shift(_no_states(len(edges)), features)[:, None]
        return edges

    def evidence(self, characters: Sequence[str], spaced: Sequence[bool]) -> Evidence:
        allowed = np.zeros((len(characters), len(_LABELS)), np.float32)
        allowed[np.array(spaced), _LABELS.index("I")] = FORBIDDEN
        allowed[0] = 0, FORBIDDEN, FORBIDDEN
        scores = best_scores(allowed, self.edges(characters, spaced))
        scores -= np.logaddexp.reduce(scores, axis=1, keepdims=True)
        return Evidence(
            _no_states(len(scores)), character_features(characters, spaced), scores, _LABELS
        )


def _no_states(length: int) -> Floats:
    """Corrections of boundaries are about spelling, so its adapter reads only that."""
    return np.zeros((length, 0), np.float32)


@cache
def segmenter_model(name: str) -> SegmenterModel:
    return SegmenterModel(name)
