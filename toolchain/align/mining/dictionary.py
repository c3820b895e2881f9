"""A lexicon used as a dictionary: for retrieval across languages, and for comparing documents."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any

import numpy as np
from scipy import sparse

from toolchain.align.lexicon.ibm_hmm import Array
from toolchain.align.lexicon.stems import Tokens
from toolchain.align.lexicon.table import Lexicon, halves

# A function word makes up more than this share of a language's text, by at least so many uses.
_FUNCTION_WORD_SHARE, _FUNCTION_WORD_MARGIN = 0.002, 20
_TRANSLATIONS_A_WORD = 2
_SCORES_AT_ONCE = 4_000_000


class Dictionary:
    """Compares the texts of two languages, given as lists of tokens, by their content words."""

    def __init__(self, lexicon: Lexicon, first: Sequence[Tokens], second: Sequence[Tokens]) -> None:
        self.lexicon = lexicon.knowing(chain(*first, *second))
        self.texts = [[self.lexicon.encoded(text) for text in side] for side in (first, second)]
        frequency = self.lexicon.frequency
        total = frequency.sum(axis=1, keepdims=True)
        common = frequency > _FUNCTION_WORD_SHARE * total + _FUNCTION_WORD_MARGIN
        self.is_word = np.array([stem[:1].isalnum() for stem in self.lexicon.stems], bool)
        self.is_content = self.is_word & ~common

    def nearest(self, count: int, side: int = 0) -> Iterator[tuple[Array, Array]]:
        """For each text of a side, yield the most similar of the other, with their cosines.

        This is the dictionary-based comparability of Su and Babych (2012), with rare words weighing
        more.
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
        """A sparse matrix of a side's texts by content stems, with the roots of the counts."""
        texts = [text[self.is_content[side, text]] for text in self.texts[side]]
        rows = np.repeat(np.arange(len(texts)), [len(text) for text in texts])
        shape = len(texts), len(self.lexicon.stems)
        return sparse.csr_matrix((np.ones(len(rows)), (rows, np.concatenate(texts))), shape).sqrt()

    def _translations(self, side: int) -> Any:
        """A sparse matrix from each stem of a side to its likeliest translations.

        A stem that is seldom seen mostly stands for itself.
        """
        lexicon, size = self.lexicon, len(self.lexicon.stems)
        stems = halves(lexicon.keys)
        given, other = stems[side], stems[1 - side]
        order = np.lexsort((-lexicon.links, given))
        rank = np.arange(len(order)) - np.searchsorted(given[order], given[order])
        kept = order[rank < _TRANSLATIONS_A_WORD]
        counts = sparse.csr_matrix((lexicon.links[kept], (given[kept], other[kept])), (size, size))
        counts = (counts + sparse.identity(size)).multiply(self.is_content[1 - side])
        return (sparse.diags(1 / (lexicon.totals[side] + 1)) @ counts).sqrt()


def _unit_rows(matrix: Any) -> Any:
    """Scale each row of a sparse matrix to length one."""
    lengths = np.sqrt(np.asarray(matrix.multiply(matrix).sum(axis=1)).ravel())
    return sparse.diags(1 / (lengths + 1e-12)) @ matrix
