"""Prime mapping: a word is the product of its letters' primes, whatever their order.

Two words differ by a few letters just when their products agree once a few factors are divided
out. The paper tests the ratio of every pair. Here the quotients are an index.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations, count

import numpy as np

LONGEST = 30
"""The longest word that is indexed or corrected."""
# How many letters may be divided out of an indexed word, and out of a long word that is sought.
_FROM_A_WORD, _FROM_A_QUERY = 2, 3
_LONG_QUERY = 6
# From this length, two words must share so many letters at one end, and under it just one.
_LONG_WORD, _COMMON_PART = 5, 2
_PRIME_COUNT, _PRIMES_FROM = 512, 1_000_001
_DIVISORS_UP_TO = 1100
"""It is over the square root of the largest of the primes."""
_WORDS_AT_A_TIME = 2000


@cache
def _primes() -> np.ndarray:
    """The letters' primes. They are large, so that products spread over all 64 bits.

    A code point is taken modulo their number, so rare letters share one.
    """
    divisors = range(3, _DIVISORS_UP_TO, 2)
    primes = (odd for odd in count(_PRIMES_FROM, 2) if all(odd % each for each in divisors))
    return np.fromiter(primes, np.uint64, _PRIME_COUNT)


def _quotients(words: Sequence[str], most: int) -> Iterator[np.ndarray]:
    """For words of one length, yield their products without none, one, up to `most` factors."""
    codes = np.frombuffer("".join(words).encode("utf-32-le"), np.uint32).reshape(len(words), -1)
    factors, length = _primes()[codes % len(_primes())], codes.shape[1]
    for kept in range(length, max(0, length - most - 1), -1):
        yield factors[:, list(combinations(range(length), kept))].prod(axis=2)


class PrimeIndex:
    """The sorted quotients of a list of words, each with the number of its word."""

    def __init__(self, words: Sequence[str]) -> None:
        self._words = words
        lengths = np.array([len(word) for word in words])
        keys, owners = [np.zeros(0, np.uint64)], [np.zeros(0, np.int32)]
        for length in range(1, LONGEST + 1):
            alike = np.flatnonzero(lengths == length).astype(np.int32)
            for at in range(0, len(alike), _WORDS_AT_A_TIME):
                some = alike[at : at + _WORDS_AT_A_TIME]
                for products in _quotients([words[n] for n in some], _FROM_A_WORD):
                    keys.append(products.ravel())
                    owners.append(some.repeat(products.shape[1]))
        order = np.argsort(every := np.concatenate(keys))
        self._keys, self._owners = every[order], np.concatenate(owners)[order]

    def candidates(self, word: str) -> list[int]:
        """The numbers of the words with nearly its letters, and with a part in common."""
        if not 0 < len(word) <= LONGEST:
            return []
        most = _FROM_A_QUERY if len(word) >= _LONG_QUERY else _FROM_A_WORD
        wanted = np.unique(np.concatenate(list(_quotients([word], most)), axis=1))
        starts, ends = (np.searchsorted(self._keys, wanted, side) for side in ("left", "right"))
        found = np.unique(
            np.concatenate([self._owners[a:b] for a, b in zip(starts, ends, strict=True)])
        )
        return [n for n in found.tolist() if have_common_part(word, self._words[n])]


def have_common_part(word: str, other: str) -> bool:
    """Whether two words start or end alike, or the other has this one's middle letters.

    >>> have_common_part("recieve", "receive"), have_common_part("silent", "listen")
    (True, False)
    """
    size = _COMMON_PART if len(word) >= _LONG_WORD else 1
    middle = len(word) // 2
    return (
        word[:size] == other[:size]
        or word[-size:] == other[-size:]
        or word[middle - 1 : middle + 2] in other
    )
