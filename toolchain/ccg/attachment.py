"""What a dependency tree says about the constituents of a derivation.

The trees have content words as heads, as in UD: in "saw the man with the telescope", it is
"telescope" that attaches to "saw" or to "man", and "with" goes along with it.
"""

from collections.abc import Iterable, Sequence
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

Span = tuple[int, int]
SpanTable = NDArray[np.bool_]
"""`[first, end]` says something of the words from `first` up to `end`."""

PHRASE_RELATIONS = frozenset(
    "nsubj csubj obj iobj obl nmod appos advcl acl ccomp xcomp conj parataxis".split()
)
"""The relations of the dependents that are constituents in CCG too."""

_OPENERS = ("case", "cc")
"""A preposition or a conjunction takes the whole of its phrase, with all the modifiers."""


class Brackets:
    """Collects the spans that may not be constituents.

    Punctuation is passed over, since treebanks and CCG each attach it in their own way.
    """

    def __init__(self, is_word: Sequence[bool]) -> None:
        self._words_before = [0, *accumulate(is_word)]
        places = self._words_before[-1] + 1
        self._ruled_out = np.zeros((places, places), np.bool_)

    def keep_whole(self, first: int, end: int) -> None:
        """Rule out the spans that cross this one."""
        first, end = self._words_before[first], self._words_before[end]
        self._ruled_out[:first, first + 1 : end] = True
        self._ruled_out[first + 1 : end, end + 1 :] = True

    def attach(self, first: int, end: int, head: int) -> None:
        """Rule out the spans that reach from a phrase towards its head, but fall short of it."""
        first, end, after = (self._words_before[place] for place in (first, end, head + 1))
        head = self._words_before[head]
        if head < first:
            self._ruled_out[after:first, end:] = True
        else:
            self._ruled_out[: first + 1, end + 1 : head + 1] = True

    def ruled_out(self) -> SpanTable:
        """The table for the sentence with its punctuation."""
        places = np.array(self._words_before)
        table: SpanTable = self._ruled_out[places[:-1]][:, places]
        return table


class Dependencies:
    """A dependency tree, read as phrases. A root's head is -1, and `None` is no head."""

    def __init__(self, heads: Sequence[int | None], relations: Sequence[str | None]) -> None:
        self.heads = [-1 if head is None else head for head in heads]
        self.relations = [(relation or "").partition(":")[0] for relation in relations]
        self.is_word = [relation != "punct" for relation in self.relations]
        self._below: list[set[int]] = [set() for _ in heads]
        for index in range(len(heads)):
            above = index
            while above >= 0 and index not in self._below[above]:
                self._below[above].add(index)
                above = self.heads[above]

    def phrase(self, index: int) -> Span:
        """The unbroken stretch of words around a word that depend on it, however indirectly."""
        below, is_word = self._below[index], self.is_word
        first, end = index, index + 1
        while first and (first - 1 in below or not is_word[first - 1]):
            first -= 1
        while end < len(is_word) and (end in below or not is_word[end]):
            end += 1
        return first, end

    def phrase_heads(self) -> list[int]:
        """The words that head a phrase which CCG has too."""
        return [i for i, relation in enumerate(self.relations) if relation in PHRASE_RELATIONS]

    def brackets(self, dependents: Iterable[int]) -> Brackets:
        """What it takes for these words' phrases to attach to their heads."""
        brackets = Brackets(self.is_word)
        for dependent in dependents:
            first, end = self.phrase(dependent)
            brackets.keep_whole(first, end)
            if (head := self.heads[dependent]) >= 0 and self.is_word[dependent]:
                brackets.keep_whole(*self._after_openers(head))
                brackets.attach(first, end, head)
        return brackets

    def _after_openers(self, head: int) -> Span:
        """A word's phrase without the preposition or conjunction that opens it."""
        first, end = self.phrase(head)
        own = [index for index in range(first, end) if self.heads[index] == head]
        # In "in Rome and in Paris" and "in Rome he was", the preposition takes only its noun.
        if any(self.relations[index] in ("conj", "cop") for index in own):
            return first, end
        while first < head and (
            not self.is_word[first] or (first in own and self.relations[first] in _OPENERS)
        ):
            first += 1
        return first, end
