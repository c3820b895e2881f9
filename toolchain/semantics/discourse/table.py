"""A text's mentions as columns, and the pairs of them that the coreference model scores."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from toolchain.drs import SentenceDrs, Span
from toolchain.inference.words import Ints
from toolchain.semantics.discourse.quotations import quotations

NO_ONE = -1
"""In place of a mention's number: the choice of no antecedent."""
OUTSIDE = -1
"""In place of a quotation's number."""

Scales = Mapping[str, Sequence[int]]
"""For each feature of a pair, the values at which its second and later classes begin."""
YES_OR_NO = (1,)


class Pairs(NamedTuple):
    """Questions and their candidates, a row for each pair. Every question ends on `NO_ONE`."""

    starts: Ints
    """The first row of each question."""
    anaphors: Ints
    candidates: Ints
    features: Ints
    """For each feature, the number of the pair's class among those of all the features."""


class MentionTable:
    """Numbers a text's mentions in order, and after them its words for speaker and hearer."""

    def __init__(self, meanings: Sequence[SentenceDrs]) -> None:
        things = [(n, mention) for n, drs in enumerate(meanings) for mention in drs.mentions]
        others = [(n, mention) for n, drs in enumerate(meanings) for mention in drs.participants]
        self.thing_count = len(things)
        self.mentions = [mention for _, mention in things + others]
        self.sentences = column(number for number, _ in things + others)
        self.referents = [mention.referent + suffix(n) for n, mention in things + others]
        self.starts = column(mention.start for mention in self.mentions)
        self.quotations, self.inner_quotations = quotations([drs.quote_marks for drs in meanings])
        edges = [offset for quotation in self.quotations for offset in quotation[:2]]
        passed = np.searchsorted(edges, self.starts)
        self.quoted: Ints = np.where(passed % 2, passed // 2, OUTSIDE)
        """The quotation that each mention is in."""

    def span(self, number: int) -> Span:
        """The offsets of a mention."""
        return self.mentions[number].start, self.mentions[number].end

    @property
    def things(self) -> range:
        """The numbers of the mentions in the third person."""
        return range(self.thing_count)

    @property
    def participants(self) -> range:
        """The numbers of the words for speaker and hearer."""
        return range(self.thing_count, len(self.mentions))


def suffix(sentence: int) -> str:
    """What keeps the names of a sentence's boxes and referents apart from those of the others."""
    return f".{sentence}"


def column(values: Iterable[int]) -> Ints:
    """Whole numbers as an array."""
    return np.fromiter(values, np.int64)


def numbered(values: Iterable[Hashable]) -> Ints:
    """The same number for equal values, and 0 for the empty string."""
    numbers: dict[Hashable, int] = {"": 0}
    return column([numbers.setdefault(value, len(numbers)) for value in values])


def class_count(scales: Scales) -> int:
    """How many classes the features have together. Each has one more, for `NO_ONE`."""
    return sum(len(scale) + 2 for scale in scales.values())


def classified(scales: Scales, values: Mapping[str, ArrayLike], candidates: Ints) -> Ints:
    """The `features` of pairs, from the features' values by name."""
    features, first = np.empty((len(candidates), len(scales)), np.int64), 0
    no_one = candidates == NO_ONE
    for index, (name, scale) in enumerate(scales.items()):
        classes = np.searchsorted(scale, values[name], side="right")
        features[:, index] = first + np.where(no_one, len(scale) + 1, classes)
        first += len(scale) + 2
    return features
