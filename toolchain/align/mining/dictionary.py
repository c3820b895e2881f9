"""A lexicon used as a dictionary: for retrieval across languages, and for comparing documents."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any

import numpy as np
from scipy import sparse

from toolchain.align.lexicon.ibm_hmm import Array
from toolchain.align.lexicon.stems import Tokens
from toolchain.align.lexicon.table import Lexicon, halves

_FUNCTION_WORD_SHARE = 0.002
_TRANSLATIONS_A_WORD = 2
_SCORES_AT_ONCE = 4_000_000


class Dictionary:
    """It is made for the texts that it will be used on, which are lists of tokens."""

    def __init__(self, lexicon: Lexicon, first: Sequence[Tokens], second: Sequence[Tokens]) -> None:
        self.lexicon = lexicon.knowing(chain(*first, *second))
        self.texts = [[self.lexicon.encoded(text) for text in side] for side in (first, second)]
        frequency = self.lexicon.frequency
        common = frequency > _FUNCTION_WORD_SHARE * frequency.sum(axis=1, keepdims=True) + 20
        self.is_word = np.array([stem[:1].isalnum() for stem in self.lexicon.stems], bool)
        self.is_content = self.is_word & ~common

    def nearest(self, count: int, side: int = 0) -> Iterator[tuple[Array, Array]]:
        """For each text of a side: the most similar of the other side, with their cosines.

        This is the dictionary-based comparability of Su and Babych (2012), with rare words
        weighing more.
        """
        own, other = self._counts(side) @ self._translations(side), self._counts(1 - side)
        rarity = sparse.diags(np.log((other.shape[0] + 2) / (other.getnnz(axis=0) + 1)))
        own, other = _unit_rows(own @ rarity), _unit_rows(other @ rarity).T.tocsr()
        rows, count = max(1, _SCORES_AT_ONCE // other.shape[1]), min(count, other.shape[1])
        for start in range(0, own.shape[0], rows):
            for scores in (own[start : start + rows] @ other).toarray():
                best = np.argpartition(-scores, count - 1)[:count]
                best = best[np.argsort(-scores[best], kind="stable")]
                yield best, scores[best]

    def _counts(self, side: int) -> Any:
        texts = [text[self.is_content[side, text]] for text in self.texts[side]]
        rows = np.repeat(np.arange(len(texts)), [len(text) for text in texts])
        shape = len(texts), len(self.lexicon.stems)
        return sparse.csr_matrix((np.ones(len(rows)), (rows, np.concatenate(texts))), shape).sqrt()

    def _translations(self, side: int) -> Any:
        """The likeliest of each stem. One that is seldom seen mostly stands for itself."""
        lexicon, size = self.lexicon, len(self.lexicon.stems)
        given, other = halves(lexicon.keys)[:: 1 - 2 * side]
        order = np.lexsort((-lexicon.links, given))
        rank = np.arange(len(order)) - np.searchsorted(given[order], given[order])
        kept = order[rank < _TRANSLATIONS_A_WORD]
        counts = sparse.csr_matrix((lexicon.links[kept], (given[kept], other[kept])), (size, size))
        counts = (counts + sparse.identity(size)).multiply(self.is_content[1 - side])
        return (sparse.diags(1 / (lexicon.totals[side] + 1)) @ counts).sqrt()


def _unit_rows(matrix: Any) -> Any:
    lengths = np.sqrt(np.asarray(matrix.multiply(matrix).sum(axis=1)).ravel())
    return sparse.diags(1 / (lengths + 1e-12)) @ matrix
