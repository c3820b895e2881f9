"""The seam between the two sets of models: words go in, and a vector for each comes out.

An encoder reads nothing but words, so its output for a sentence can be kept. All the heads share
it, and a corrected tag runs only the heads again.
"""

from collections.abc import Hashable, Sequence
from functools import cache
from threading import Lock
from typing import Protocol

import numpy as np
from cachetools import LRUCache, cached
from numpy.typing import NDArray

from toolchain.inference.installing.download import whole_encoder
from toolchain.inference.model_sets import ROBERTA
from toolchain.inference.network import Network
from toolchain.inference.roberta import Roberta
from toolchain.inference.store import read_tables
from toolchain.inference.words import Floats, Vocabulary

_REMEMBERED_BYTES = 32 * 2**20
"""Enough for some 14,000 words with RoBERTa."""

Vectors = NDArray[np.int8] | Floats

_memory: LRUCache[Hashable, Vectors] = LRUCache(_REMEMBERED_BYTES, lambda vectors: vectors.nbytes)


class Encoder(Protocol):
    step: np.float32
    """The unit of its vectors, which may be whole numbers to save space."""

    def __call__(self, words: Sequence[str]) -> Vectors:
        """A row for each word of a sentence."""


class SmallEncoder:
    """The fast set's encoder: a BiLSTM over static vectors and spelling features."""

    step = np.float32(1)

    def __init__(self, name: str) -> None:
        self._network, self._vocabulary = Network(name), Vocabulary(read_tables(name)["features"])

    def __call__(self, words: Sequence[str]) -> Floats:
        vectors, features = self._vocabulary.encode(words)
        return self._network(vectors=vectors, features=features)[0]


@cache
def encoder(name: str) -> Encoder:
    """The named encoder, loaded once."""
    return Roberta(whole_encoder()) if name == ROBERTA else SmallEncoder(name)


def encoded(name: str, words: Sequence[str]) -> Floats:
    """A vector for each word of a sentence, from the named encoder or from memory."""
    return _remembered(name, tuple(words)) * encoder(name).step


@cached(_memory, lock=Lock(), info=True)
def _remembered(name: str, words: tuple[str, ...]) -> Vectors:
    return encoder(name)(words)


def remember(name: str, words: Sequence[str], vectors: Vectors) -> None:
    """Spare the encoder a sentence whose vectors are already known."""
    _memory[_remembered.cache_key(name, tuple(words))] = vectors


def encoder_runs() -> int:
    """How many sentences this process has had to encode."""
    return _remembered.cache_info().misses
