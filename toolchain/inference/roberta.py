"""The accurate set's encoder: the first layers of RoBERTa, frozen."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain
from pathlib import Path

import numpy as np
import regex
from numpy.typing import NDArray
from tokenizers import Tokenizer

from toolchain.inference.network import open_session
from toolchain.inference.store import NETWORK
from toolchain.inference.words import clipped

TOKENIZER = "tokenizer.json"
BANDS = ((2, 3, 4), (5, 6, 7), (8, 9, 10))
"""A word's vector joins the means of these layers: low ones know form, and high ones meaning."""
WIDTH = 768 * len(BANDS)
LONGEST_INPUT = 256
"""A sentence of more pieces is read in parts, since attention's cost grows with the square."""
STEP = np.float32(1 / 48)
"""Vectors are kept as bytes, in steps of this size. That clips only RoBERTa's few huge outliers."""

Bytes = NDArray[np.int8]
Pieces = tuple[int, ...]

_OPENING, _CLOSING = 0, 2
"""The pieces that RoBERTa expects around a text."""
_MOST_PIECES_A_WORD = 12
_PIECES_A_BATCH = 400
_CACHED_WORDS = 20_000
_JOINS_PREVIOUS = regex.compile(r"[.,;:?!)\]%]+|n't|'(?:s|m|d|re|ve|ll)", regex.IGNORECASE)
_JOINS_NEXT = ("(", "[", "$", "£", "€")


class Roberta:
    """Gives each word the mean of its pieces' vectors."""

    step = STEP

    def __init__(self, folder: Path) -> None:
        self._session = open_session(folder / NETWORK)
        self._tokenizer = Tokenizer.from_file(str(folder / TOKENIZER))
        self._tokenizer.encode_special_tokens = True  # A user's "<mask>" is only text.
        self._pieces = lru_cache(_CACHED_WORDS)(self._cut)

    def __call__(self, words: Sequence[str]) -> Bytes:
        return self.in_bytes([words])[0]

    def in_bytes(self, sentences: Sequence[Sequence[str]]) -> list[Bytes]:
        """The vectors of each sentence's words, in units of `STEP`.

        Parts of one length run together, which is quicker and changes no result.
        """
        parts = [list(self._parts(words)) for words in sentences]
        by_length: defaultdict[int, list[tuple[Pieces, ...]]] = defaultdict(list)
        for part in dict.fromkeys(chain.from_iterable(parts)):
            by_length[sum(map(len, part))].append(part)
        vectors: dict[tuple[Pieces, ...], Bytes] = {}
        for length, alike in by_length.items():
            size = _PIECES_A_BATCH // length
            for batch in (alike[start : start + size] for start in range(0, len(alike), size)):
                vectors.update(zip(batch, self._run(batch), strict=True))
        return [np.concatenate([vectors[part] for part in own]) for own in parts]

    def _parts(self, words: Sequence[str]) -> Iterator[tuple[Pieces, ...]]:
        """Each word's pieces, in parts that fit the network."""
        part: list[Pieces] = []
        length = len((_OPENING, _CLOSING))
        for previous, word in zip(["", *words], words, strict=False):
            pieces = self._pieces(word, previous in _JOINS_NEXT)
            if length + len(pieces) > LONGEST_INPUT:
                yield tuple(part)
                part, length = [], len((_OPENING, _CLOSING))
            part.append(pieces)
            length += len(pieces)
        yield tuple(part)

    def _cut(self, word: str, joined: bool) -> Pieces:
        """A word's pieces, with a space before it wherever running text would have one."""
        word = clipped(word)
        spelled = word if joined or _JOINS_PREVIOUS.fullmatch(word) else f" {word}"
        pieces = self._tokenizer.encode(spelled, add_special_tokens=False).ids
        return tuple(pieces[:_MOST_PIECES_A_WORD]) or (_CLOSING,)

    def _run(self, batch: Sequence[Sequence[Pieces]]) -> Iterator[Bytes]:
        ids = np.array([[_OPENING, *chain.from_iterable(part), _CLOSING] for part in batch])
        (outputs,) = self._session.run(None, {"pieces": ids})
        for part, rows in zip(batch, outputs[:, 1:-1], strict=True):
            sizes = np.array([len(pieces) for pieces in part])
            starts = sizes.cumsum() - sizes
            means = rows[starts]
            for index in np.flatnonzero(sizes > 1):
                means[index] = rows[starts[index] : starts[index] + sizes[index]].mean(axis=0)
            yield np.rint(means / STEP).clip(-127, 127).astype(np.int8)
