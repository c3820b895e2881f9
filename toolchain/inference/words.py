"""Words as network input: pretrained subword vectors, and spelling features to be learned."""

from array import array
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import repeat
from typing import TypeVar

import numpy as np
import regex
from numpy.typing import NDArray
from safetensors.numpy import load_file
from tokenizers import Tokenizer

from toolchain.lexicon.packages import package_folder
from toolchain.text.typography import plain

Floats = NDArray[np.float32]
Ints = NDArray[np.int64]
Number = TypeVar("Number", np.float32, np.int64)

VECTOR_SIZE = 512
FEATURE_COUNT = 11
UNKNOWN = 0
_LONGEST_WORD = 40
_CACHED_WORDS, _CACHED_SPELLINGS = 12_000, 4000

_LONG_RUN = regex.compile(r"(.)\1{2,}")
_DIGIT = regex.compile(r"\d")


@cache
def _subwords() -> tuple[Tokenizer, NDArray[np.float16]]:
    folder = package_folder("wordllama")
    tokenizer = Tokenizer.from_file(str(folder / "tokenizers/l2_supercat_tokenizer_config.json"))
    (table,) = load_file(folder / "weights/l2_supercat_256.safetensors").values()
    return tokenizer, table


def clipped(word: str) -> str:
    """A word in plain typography. Of a very long one, only the two ends are kept."""
    word, half = plain(word), _LONGEST_WORD // 2
    return word if len(word) <= _LONGEST_WORD else word[:half] + word[-half:]


def stacked(rows: Iterable[bytes], kind: type[Number], width: int) -> NDArray[Number]:
    """Remembered rows are bytes, which join several times faster than arrays do."""
    return np.frombuffer(bytearray().join(rows), kind).reshape(-1, width)


def word_vectors(words: Iterable[str]) -> Floats:
    """Each word's vector as a common word, then as a name: "bush" beside "Bush"."""
    return stacked(map(_both_vectors, words), np.float32, VECTOR_SIZE)


@lru_cache(_CACHED_WORDS)
def _both_vectors(word: str) -> bytes:
    word = clipped(word)
    as_name = word.title() if word.islower() or (word.isupper() and len(word) > 4) else word
    return _pooled(word.lower()) + _pooled(as_name)


def text_vector(spelling: str) -> bytes:
    """The sum of the vectors of a text's pieces, scaled so that its values are of unit size."""
    tokenizer, table = _subwords()
    pieces = table.take(tokenizer.encode(spelling, add_special_tokens=False).ids, axis=0)
    total: Floats = np.add.reduce(pieces.astype(np.float32))
    return (total * np.float32(len(total) ** 0.5 / (float(total @ total) ** 0.5 + 1e-6))).tobytes()


_pooled = lru_cache(_CACHED_SPELLINGS)(text_vector)


def shape(word: str) -> str:
    """A word's capitals, small letters and digits, with long runs shortened.

    >>> shape("McDonald's"), shape("1,500")
    ("XxXxx'x", '0,00')
    """
    classes = (
        "X" if c.isupper() else "x" if c.isalpha() else "0" if c.isdigit() else c for c in word
    )
    return _LONG_RUN.sub(r"\1\1", "".join(classes))


@lru_cache(_CACHED_WORDS)
def spelling_features(word: str) -> list[str]:
    """The whole word comes first, so that training can hide it and learn from the rest."""
    word = clipped(word)
    lower = _DIGIT.sub("0", word.lower())
    return [
        f"word {lower}",
        f"shape {shape(word)}",
        f"case {shape(word[:2])}",
        *(f"prefix{size} {lower[:size]}" for size in (1, 2, 3)),
        *(f"suffix{size} {lower[-size:]}" for size in (1, 2, 3, 4, 5)),
    ]


class Vocabulary:
    """Numbers the spelling features that a model has learned; all others are `UNKNOWN`."""

    def __init__(self, features: Sequence[str]) -> None:
        self.features = list(features)
        self._ids = {feature: number for number, feature in enumerate(features, start=UNKNOWN + 1)}
        self._row = lru_cache(_CACHED_WORDS)(self._feature_ids)

    @classmethod
    def most_common(cls, words: Iterable[str], size: int) -> "Vocabulary":
        counts: Counter[str] = Counter()
        for word, count in Counter(words).items():
            counts.update(dict.fromkeys(spelling_features(word), count))
        return cls(sorted(feature for feature, count in counts.most_common(size) if count > 2))

    def __len__(self) -> int:
        return len(self.features) + 1

    def _feature_ids(self, word: str) -> bytes:
        return array("q", map(self._ids.get, spelling_features(word), repeat(UNKNOWN))).tobytes()

    def encode(self, words: Sequence[str]) -> tuple[Floats, Ints]:
        """One row of vectors and one of feature ids for each word."""
        return word_vectors(words), stacked(map(self._row, words), np.int64, FEATURE_COUNT)
