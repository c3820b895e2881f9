"""The measures of SEMILAR (Rus et al. 2013) and of FBK-TR (Vo, Caselli and Popescu 2014)."""

from collections import Counter
from collections.abc import Sequence
from difflib import SequenceMatcher
from functools import cached_property
from itertools import product
from statistics import geometric_mean

import numpy as np
from rapidfuzz.distance import LCSseq
from scipy.optimize import linear_sum_assignment
from scipy.special import entr

from toolchain.assistants.comparison.concepts import Likeness, likeness
from toolchain.assistants.comparison.spaces import embeddings, spaces, unit
from toolchain.assistants.comparison.texts import Text

# How much the partners of a word's neighbours count in the assignment, and how often it is redone.
_SYNTAX_WEIGHT, _ROUNDS = 0.3, 3
# The likeness from which two words are shown as a match, count as alike, and count as the same.
_WORTH_SHOWING, _ALIKE, _MATCHED = 0.45, 0.5, 0.99
_NONE_OF_A_KIND = 0.8
"""How well a text's words of some kind are taken to match when it has none."""
_LONGEST_NGRAM = 4
_LEMMAS_FOR_A_RUN = 1000
_MOST_NUMBERS = 3
_LIN = Likeness._fields.index("lin")
_NAMES = ("B-PER", "I-PER", "B-ORG", "I-ORG", "B-LOC", "I-LOC")
_KINDS_OF_WORD = (("upos", "NOUN"), ("upos", "VERB"), ("upos", "ADJ"), ("entity", *_NAMES))


def shared(first: Sequence[str], second: Sequence[str], size: int = 1) -> tuple[float, float]:
    """The share of each one's n-grams that the other has too.

    >>> shared("abcd", "bc", 2)
    (0.3333333333333333, 1.0)
    """
    a, b = (Counter(zip(*(own[n:] for n in range(size)), strict=False)) for own in (first, second))
    both = (a & b).total()
    return both / max(1, a.total()), both / max(1, b.total())


def bleu(candidate: Sequence[str], reference: Sequence[str]) -> float:
    """The BLEU score of a candidate, smoothed by adding one to the longer n-grams' counts."""
    precisions = []
    for size in range(1, _LONGEST_NGRAM + 1):
        count, added = max(0, len(candidate) - size + 1), 1 if size > 1 else 0
        share, _ = shared(candidate, reference, size)
        precisions.append((share * count + added) / (count + added))
    brevity = min(1.0, float(np.exp(1 - len(reference) / len(candidate))))
    return brevity * geometric_mean(precisions) if precisions[0] else 0


class Comparison:
    """The measures of how alike two texts are, most of them from how alike their words are."""

    def __init__(self, first: Text, second: Text) -> None:
        self.first, self.second = first, second
        self._same = np.equal.outer(np.array(first.keys), np.array(second.keys))
        self._wordnet = np.repeat(self._same[None], len(Likeness._fields), axis=0).astype(float)
        for word_class, tag in {"n": "NOUN", "v": "VERB"}.items():
            for i, j in product(first.having("upos", tag), second.having("upos", tag)):
                if not self._same[i, j]:
                    self._wordnet[:, i, j] = likeness(first.keys[i], second.keys[j], word_class)
        self._lsa = np.maximum(first.lsa @ second.lsa.T, self._same).clip(0, 1)
        self._embedded = (first.embeddings @ second.embeddings.T).clip(0, 1)
        self.words = np.maximum(
            self._embedded, (self._embedded + self._wordnet[_LIN] ** 2 + self._lsa) / 3
        )
        """How alike each content word of the first text is to each of the second."""

    def _greedy(self, table: np.ndarray) -> tuple[float, float]:
        return self.first.greedy(self.second, table)

    def _matrix_method(self) -> float:
        """Sum the likeness of every two words that are alike (Fernando and Stevenson 2008)."""
        return float(np.where(self.words > _ALIKE, self.words, 0).sum() / np.sqrt(self.words.size))

    @cached_property
    def _assignment(self) -> tuple[np.ndarray, np.ndarray]:
        """Pair content words one to one, preferring those whose neighbours are paired too.

        Neighbours are words that a role of the DRS joins. The problem is quadratic, so it is made
        linear around the last solution a few times.
        """
        rows, columns = linear_sum_assignment(self.words, maximize=True)
        for _ in range(_ROUNDS):
            support = (
                self.first.dependencies[:, rows] * self.words[rows, columns]
            ) @ self.second.dependencies[columns]
            rows, columns = linear_sum_assignment(
                self.words + _SYNTAX_WEIGHT * support, maximize=True
            )
        return rows, columns

    def _syntax_kept(self) -> float:
        """The share of both texts' roles that join words which are paired with each other."""
        rows, columns = self._assignment
        a, b, strength = (
            self.first.dependencies,
            self.second.dependencies,
            self.words[rows, columns],
        )
        kept = strength @ (a[np.ix_(rows, rows)] * b[np.ix_(columns, columns)]) @ strength
        return float((2 * kept + 1) / (a.sum() + b.sum() + 1))

    def matches(self) -> list[tuple[int, int, float]]:
        """The pairs of content words that are worth showing, by number, with their likeness."""
        pairs = zip(*(own.tolist() for own in self._assignment), strict=True)
        return [
            (i, j, float(self.words[i, j])) for i, j in pairs if self.words[i, j] >= _WORTH_SHOWING
        ]

    @cached_property
    def measures(self) -> dict[str, float]:
        """Each measure by name, mostly from 0 to 1. None depends on which text is first."""
        a, b = self.first, self.second
        mean_size = (len(a.keys) + len(b.keys)) / 2
        own, other = a.lemmas[:_LEMMAS_FOR_A_RUN], b.lemmas[:_LEMMAS_FOR_A_RUN]
        run = SequenceMatcher(None, own, other, autojunk=False).find_longest_match().size
        optimal = float(self.words[linear_sum_assignment(self.words, maximize=True)].sum())
        assigned = float(self.words[self._assignment].sum())
        topics = [spaces().topics(text.keys) for text in (a, b)]
        jensen_shannon = (entr(sum(topics) / 2) - sum(map(entr, topics)) / 2).sum() / np.log(2)
        return {
            "Lexical overlap": float(np.mean(shared(a.keys, b.keys))),
            "BLEU": (bleu(a.words, b.words) + bleu(b.words, a.words)) / 2,
            "Longest common run": run / min(len(a.lemmas), len(b.lemmas)),
            "Greedy matching": float(np.mean(self._greedy(self.words))),
            "Optimal matching": optimal / mean_size,
            "Syntax-aware assignment": (assigned / mean_size + self._syntax_kept()) / 2,
            "Matrix method": self._matrix_method(),
            "LSA": float(unit(a.weights @ a.lsa) @ unit(b.weights @ b.lsa)),
            "LDA": 1 - max(0.0, float(jensen_shannon)) ** 0.5,
            "Subword vectors": float(
                unit(a.weights @ a.embeddings) @ unit(b.weights @ b.embeddings)
            ),
            **{
                f"WordNet: {name}": float(np.mean(self._greedy(table)))
                for name, table in zip(("path", "Wu and Palmer", "Lin"), self._wordnet, strict=True)
            },
        }

    def features(self) -> list[float]:
        """The measures and more detail, as the classifiers' row.

        Where each text has a value, the lesser comes first, so that their order does not matter.
        """
        a, b = self.first, self.second
        best = self.words.max(axis=1), self.words.max(axis=0)
        sides = list(zip((a, b), best, strict=True))
        numbers = [{word for word in text.words if any(map(str.isdigit, word))} for text in (a, b)]
        tables = self._same, self.words, self._lsa, self._wordnet[_LIN]
        pairs = [
            *(shared(a.lemmas, b.lemmas, size) for size in range(1, _LONGEST_NGRAM)),
            shared(" ".join(a.words), " ".join(b.words), _LONGEST_NGRAM),  # Of characters.
            *map(self._greedy, tables),
            *(
                [_mean_of(text.having(*kind), own) for text, own in sides]
                for kind in _KINDS_OF_WORD
            ),
            [own.min() for own in best],
            [own[0] for own in best],
            [np.log1p((text.weights * (1 - own)).sum()) for text, own in sides],
            [np.log(len(text.words)) for text in (a, b)],
            [min(_MOST_NUMBERS, len(numbers[side] - numbers[1 - side])) for side in (0, 1)],
        ]
        return [
            *self.measures.values(),
            *(float(value) for pair in pairs for value in sorted(pair)),
            self._syntax_kept(),
            LCSseq.normalized_similarity(a.lemmas, b.lemmas),
            _cosine(a.words, b.words),
            _cosine(_unmatched(a, best[0]), _unmatched(b, best[1])),
            min(_MOST_NUMBERS, len(numbers[0] & numbers[1])),
        ]


def _mean_of(words: list[int], best: np.ndarray) -> float:
    """The mean likeness of some words, given by number, to their best partners."""
    return float(best[words].mean()) if words else _NONE_OF_A_KIND


def _unmatched(text: Text, best: np.ndarray) -> list[str]:
    """The content words that the other text lacks, or a neutral word if there are none."""
    lacking = [key for key, score in zip(text.keys, best, strict=True) if score < _MATCHED]
    return lacking or ["thing"]


def _cosine(first: Sequence[str], second: Sequence[str]) -> float:
    """The cosine between the summed vectors of two lists of words."""
    return float(unit(embeddings(first).sum(axis=0)) @ unit(embeddings(second).sum(axis=0)))
