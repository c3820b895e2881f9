"""Words as vectors: by LSA and by LDA over WordNet's glosses, and by their pretrained subwords."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from toolchain.inference.store import LEXICON, model_folder, read_tables
from toolchain.inference.words import Floats, word_vectors

MODEL = "en-topics"
_EM_ROUNDS = 3
# They are added to each topic's weight for a word, and to its share of a text.
_WORD_SMOOTHING, _TOPIC_SMOOTHING = 0.3, 0.02
_SUBWORD_DIMENSIONS = 256


class Spaces:
    """The shipped LSA and LDA spaces, with how rare each of their words is."""

    def __init__(self) -> None:
        self._numbers = {
            word: number for number, word in enumerate(read_tables(MODEL)["words"], start=1)
        }
        with np.load(model_folder(MODEL) / LEXICON, allow_pickle=False) as stored:
            self._lsa, self._topics, self._rarity = (
                stored["lsa"],
                stored["topics"],
                stored["rarity"],
            )

    def _rows(self, lemmas: Sequence[str]) -> list[int]:
        """The row of each lemma. Row 0 is for every unknown word."""
        return [self._numbers.get(lemma, 0) for lemma in lemmas]

    def rarity(self, lemmas: Sequence[str]) -> Floats:
        """The inverse document frequency of each lemma."""
        return self._rarity[self._rows(lemmas)].astype(np.float32)  # type: ignore[no-any-return]

    def lsa(self, lemmas: Sequence[str]) -> Floats:
        """The LSA vector of each lemma, at length one."""
        return unit(self._lsa[self._rows(lemmas)].astype(np.float32))

    def topics(self, lemmas: Sequence[str]) -> Floats:
        """The share of each topic in a text of these words, by a few rounds of EM."""
        likely = self._topics[self._rows(lemmas)].astype(np.float32) + _WORD_SMOOTHING
        shares = np.ones(likely.shape[1], np.float32)
        for _ in range(_EM_ROUNDS):
            joint = likely * shares
            shares = (joint / joint.sum(axis=1, keepdims=True)).sum(axis=0) + _TOPIC_SMOOTHING
        return shares / shares.sum()  # type: ignore[no-any-return]


spaces = cache(Spaces)


def embeddings(words: Sequence[str]) -> Floats:
    """The pretrained vector of each word, at length one."""
    return unit(word_vectors(words)[:, :_SUBWORD_DIMENSIONS])


def unit(vectors: Floats) -> Floats:
    """Scale vectors to length one. A zero vector stays zero."""
    result: Floats = vectors / (np.linalg.norm(vectors, axis=-1, keepdims=True) + 1e-9)
    return result
