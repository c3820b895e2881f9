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

_SYNTAX_WEIGHT, _ROUNDS, _WORTH_SHOWING = 0.3, 3, 0.45
_NAMES = ("B-PER", "I-PER", "B-ORG", "I-ORG", "B-LOC", "I-LOC")


def shared(first: Sequence[str], second: Sequence[str], size: int = 1) -> tuple[float, float]:
    """The share of each one's n-grams that the other has too.

    >>> shared("abcd", "bc", 2)
    (0.3333333333333333, 1.0)
    """
    a, b = (Counter(zip(*(own[n:] for n in range(size)), strict=False)) for own in (first, second))
    both = (a & b).total()
    return both / max(1, a.total()), both / max(1, b.total())


def bleu(candidate: Sequence[str], reference: Sequence[str]) -> float:
    """Smoothed by adding one to the longer n-grams' counts."""
    counts = [max(0, len(candidate) - n) for n in range(4)]
    precisions = [
        (shared(candidate, reference, n + 1)[0] * count + (n > 0)) / (count + (n > 0))
        for n, count in enumerate(counts)
    ]
    brevity = min(1.0, float(np.exp(1 - len(reference) / len(candidate))))
    return brevity * geometric_mean(precisions) if precisions[0] else 0


class Comparison:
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
            self._embedded, (self._embedded + self._wordnet[2] ** 2 + self._lsa) / 3
        )
        """How alike each content word of the first text is to each of the second."""

    def _greedy(self, table: np.ndarray) -> tuple[float, float]:
        return self.first.greedy(self.second, table)

    def _matrix_method(self) -> float:
        """Every pair of words counts (Fernando and Stevenson 2008)."""
        return float((self.words * (self.words > 0.5)).sum() / np.sqrt(self.words.size))

    @cached_property
    def _assignment(self) -> tuple[np.ndarray, np.ndarray]:
        """One to one, preferring partners whose neighbours in the DRS are partners too.

        The problem is quadratic, so it is made linear around the last solution a few times.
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
        rows, columns = self._assignment
        a, b, strength = (
            self.first.dependencies,
            self.second.dependencies,
            self.words[rows, columns],
        )
        kept = strength @ (a[np.ix_(rows, rows)] * b[np.ix_(columns, columns)]) @ strength
        return float((2 * kept + 1) / (a.sum() + b.sum() + 1))

    def matches(self) -> list[tuple[int, int, float]]:
        """Content words by number, with how alike they are."""
        pairs = zip(*(own.tolist() for own in self._assignment), strict=True)
        return [
            (i, j, float(self.words[i, j])) for i, j in pairs if self.words[i, j] >= _WORTH_SHOWING
        ]

    @cached_property
    def measures(self) -> dict[str, float]:
        """By name, mostly from 0 to 1. Each is the same whichever text comes first."""
        a, b = self.first, self.second
        mean_size = (len(a.keys) + len(b.keys)) / 2
        run = (
            SequenceMatcher(None, a.lemmas[:1000], b.lemmas[:1000], autojunk=False)
            .find_longest_match()
            .size
        )
        topics = [spaces().topics(text.keys) for text in (a, b)]
        jensen_shannon = (entr(sum(topics) / 2) - sum(map(entr, topics)) / 2).sum() / np.log(2)
        return {
            "Lexical overlap": float(np.mean(shared(a.keys, b.keys))),
            "BLEU": (bleu(a.words, b.words) + bleu(b.words, a.words)) / 2,
            "Longest common run": run / min(len(a.lemmas), len(b.lemmas)),
            "Greedy matching": float(np.mean(self._greedy(self.words))),
            "Optimal matching": float(
                self.words[linear_sum_assignment(self.words, maximize=True)].sum()
            )
            / mean_size,
            "Syntax-aware assignment": (
                float(self.words[self._assignment].sum()) / mean_size + self._syntax_kept()
            )
            / 2,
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
        """The measures, and more detail. Of the two texts' values, the lesser comes first."""
        a, b = self.first, self.second
        best = self.words.max(axis=1), self.words.max(axis=0)
        sides = list(zip((a, b), best, strict=True))
        unmatched = [
            [key for key, score in zip(text.keys, own, strict=True) if score < 0.99] or ["thing"]
            for text, own in sides
        ]
        numbers = [{word for word in text.words if any(map(str.isdigit, word))} for text in (a, b)]
        pairs = [
            *(shared(a.lemmas, b.lemmas, size) for size in (1, 2, 3)),
            shared(" ".join(a.words), " ".join(b.words), 4),
            *(
                self._greedy(table)
                for table in (self._same, self.words, self._lsa, self._wordnet[2])
            ),
            *(
                [
                    own[text.having(layer, *values)].mean() if text.having(layer, *values) else 0.8
                    for text, own in sides
                ]
                for layer, *values in (
                    ("upos", "NOUN"),
                    ("upos", "VERB"),
                    ("upos", "ADJ"),
                    ("entity", *_NAMES),
                )
            ),
            [own.min() for own in best],
            [own[0] for own in best],
            [np.log1p((text.weights * (1 - own)).sum()) for text, own in sides],
            [np.log(len(text.words)) for text in (a, b)],
            [min(3, len(numbers[side] - numbers[1 - side])) for side in (0, 1)],
        ]
        whole, rest = (
            [unit(embeddings(own).sum(axis=0)) for own in both]
            for both in ((a.words, b.words), unmatched)
        )
        return [
            *self.measures.values(),
            *(float(value) for pair in pairs for value in sorted(pair)),
            self._syntax_kept(),
            LCSseq.normalized_similarity(a.lemmas, b.lemmas),
            float(whole[0] @ whole[1]),
            float(rest[0] @ rest[1]),
            min(3, len(numbers[0] & numbers[1])),
        ]
