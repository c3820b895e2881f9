"""Prime mapping: a word is the product of its letters' primes, whatever their order.

Two words differ by a few letters just when their products agree once a few factors are divided
out. The paper tests the ratio of every pair. Here the quotients are an index.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations, count

import numpy as np

LONGEST = 30
_FROM_A_WORD, _FROM_A_QUERY = 2, 3
_COMMON_PART = 2


@cache
def _primes() -> np.ndarray:
    """Large ones, so that products spread over all 64 bits. Rare letters share one."""
    odd = (n for n in count(1_000_001, 2) if all(n % divisor for divisor in range(3, 1100, 2)))
    return np.fromiter(odd, np.uint64, 512)


def _quotients(words: Sequence[str], most: int) -> Iterator[np.ndarray]:
    """For words of one length: each product without up to `most` of its factors."""
    codes = np.frombuffer("".join(words).encode("utf-32-le"), np.uint32).reshape(len(words), -1)
    factors, length = _primes()[codes % len(_primes())], codes.shape[1]
    for kept in range(length, max(0, length - most - 1), -1):
        yield factors[:, list(combinations(range(length), kept))].prod(axis=2)


class PrimeIndex:
    def __init__(self, words: Sequence[str]) -> None:
        self._words = words
        lengths = np.array([len(word) for word in words])
        keys, owners = [np.zeros(0, np.uint64)], [np.zeros(0, np.int32)]
        for length in range(1, LONGEST + 1):
            alike = np.flatnonzero(lengths == length).astype(np.int32)
            for some in (alike[at : at + 2000] for at in range(0, len(alike), 2000)):
                for products in _quotients([words[n] for n in some], _FROM_A_WORD):
                    keys.append(products.ravel())
                    owners.append(some.repeat(products.shape[1]))
        order = np.argsort(every := np.concatenate(keys))
        self._keys, self._owners = every[order], np.concatenate(owners)[order]

    def candidates(self, word: str) -> list[int]:
        """The numbers of the words with nearly its letters, and with a part in common."""
        if not 0 < len(word) <= LONGEST:
            return []
        most = _FROM_A_QUERY if len(word) > 5 else _FROM_A_WORD
        wanted = np.unique(np.concatenate(list(_quotients([word], most)), axis=1))
        starts, ends = (np.searchsorted(self._keys, wanted, side) for side in ("left", "right"))
        found = np.unique(
            np.concatenate([self._owners[a:b] for a, b in zip(starts, ends, strict=True)])
        )
        return [n for n in found.tolist() if have_common_part(word, self._words[n])]


def have_common_part(word: str, other: str) -> bool:
    """
    >>> have_common_part("recieve", "receive"), have_common_part("silent", "listen")
    (True, False)
    """
    size, middle = 1 if len(word) < 5 else _COMMON_PART, len(word) // 2
    return (
        word[:size] == other[:size]
        or word[-size:] == other[-size:]
        or word[middle - 1 : middle + 2] in other
    )
