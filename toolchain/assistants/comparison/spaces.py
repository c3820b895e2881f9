"""Words as vectors: by LSA and by LDA over WordNet's glosses, and by their pretrained subwords."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from toolchain.inference.store import LEXICON, model_folder, read_tables
from toolchain.inference.words import Floats, word_vectors

MODEL = "en-topics"


class Spaces:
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
        """Row 0 is for every unknown word."""
        return [self._numbers.get(lemma, 0) for lemma in lemmas]

    def rarity(self, lemmas: Sequence[str]) -> Floats:
        """Inverse document frequency."""
        return self._rarity[self._rows(lemmas)].astype(np.float32)  # type: ignore[no-any-return]

    def lsa(self, lemmas: Sequence[str]) -> Floats:
        return unit(self._lsa[self._rows(lemmas)].astype(np.float32))

    def topics(self, lemmas: Sequence[str]) -> Floats:
        """The distribution of a text of these words, by a few rounds of EM."""
        likely = self._topics[self._rows(lemmas)].astype(np.float32) + 0.3
        shares = np.ones(likely.shape[1], np.float32)
        for _ in range(3):
            joint = likely * shares
            shares = (joint / joint.sum(axis=1, keepdims=True)).sum(axis=0) + 0.02
        return shares / shares.sum()  # type: ignore[no-any-return]


spaces = cache(Spaces)


def embeddings(words: Sequence[str]) -> Floats:
    return unit(word_vectors(words)[:, :256])


def unit(vectors: Floats) -> Floats:
    result: Floats = vectors / (np.linalg.norm(vectors, axis=-1, keepdims=True) + 1e-9)
    return result
