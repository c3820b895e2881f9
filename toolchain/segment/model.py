"""Runs the segmenter's network, which scores each character's label given the one before."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from toolchain.inference.adapters import Evidence, adapter_for
from toolchain.inference.chain import FORBIDDEN, best_scores
from toolchain.inference.network import Network
from toolchain.inference.store import read_tables
from toolchain.inference.words import Floats, Vocabulary
from toolchain.segment.features import PARAGRAPH_MARK, character_features, group_runs
from toolchain.segment.labels import INSIDE, SENTENCE, VISIBLE_LABELS

# A longer paragraph is read in overlapping windows, which bounds memory.
_WINDOW, _OVERLAP = 4000, 200


class SegmenterModel:
    """A trained segmenter, with the site's adapter on top if there is one."""

    def __init__(self, name: str) -> None:
        self._name, self._network = name, Network(name)
        self._vocabulary = Vocabulary(read_tables(name)["features"])

    def edges(self, characters: Sequence[str], spaced: Sequence[bool]) -> Floats:
        """Score the labels of a paragraph's visible characters.

        `edges[i, a, b]` is the score of label `b` on character `i` after label `a`. `spaced` says
        which characters have white space before them.
        """
        marked = [PARAGRAPH_MARK, *characters, PARAGRAPH_MARK]
        spaced = [True, *spaced, True]
        parts = []
        for start in range(0, len(marked), _WINDOW):
            seen = slice(max(0, start - _OVERLAP), start + _WINDOW + _OVERLAP)
            runs = group_runs(marked[seen], spaced[seen])
            (edges,) = self._network(**runs.network_input(self._vocabulary))
            parts.append(edges[start - seen.start :][:_WINDOW])
        edges = np.concatenate(parts)[1:-1]  # Without the two paragraph marks.
        if characters and (adapter := adapter_for(self._name, "boundary")):
            features = character_features(characters, spaced[1:-1])
            edges += adapter.shift(_no_states(len(edges)), features)[:, None]
        return edges

    def evidence(self, characters: Sequence[str], spaced: Sequence[bool]) -> Evidence:
        """Gather what an adapter learns from: each character's features and label scores."""
        scores = best_scores(allowed_labels(spaced), self.edges(characters, spaced))
        scores -= np.logaddexp.reduce(scores, axis=1, keepdims=True)
        features = character_features(characters, spaced)
        return Evidence(_no_states(len(scores)), features, scores, VISIBLE_LABELS)


def allowed_labels(spaced: Sequence[bool]) -> Floats:
    """Score zero for each label that a paragraph's character may take, and forbid the others.

    A paragraph starts with a sentence, and no token goes on after a space.
    """
    allowed = np.zeros((len(spaced), len(VISIBLE_LABELS)), np.float32)
    allowed[np.array(spaced), INSIDE] = FORBIDDEN
    allowed[0] = FORBIDDEN
    allowed[0, SENTENCE] = 0
    return allowed


def _no_states(length: int) -> Floats:
    """Stand in for the network's states, since the boundary adapter reads only spelling."""
    return np.zeros((length, 0), np.float32)


@cache
def segmenter_model(name: str) -> SegmenterModel:
    """Load a segmenter by its model's name, once in each process."""
    return SegmenterModel(name)
