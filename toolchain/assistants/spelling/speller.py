"""Corrections for a word: candidates from the vocabulary, ranked by distance and frequency."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import regex
from jellyfish import metaphone
from rapidfuzz import process
from rapidfuzz.distance import OSA, Indel, JaroWinkler, Postfix, Prefix

from toolchain.assistants.spelling.primes import LONGEST, PrimeIndex
from toolchain.assistants.spelling.vocabulary import Vocabulary
from toolchain.text.typography import plain

SEARCHES = ("scan", "primes")
"""The first is the default: it finds more, and needs no index."""

# How many candidates the scan takes by their spelling, and how many by their sound.
_BY_LETTERS, _BY_SOUND = 60, 90
# How far a candidate may be. In spelling, each so many letters allow one edit more.
_MOST_EDITS, _LETTERS_A_FURTHER_EDIT = 2, 5
_COMMON = 20_000
"""A word is split in two only if both halves have more uses than this."""
_USES_OF_A_SPLIT = 1000
"""The uses that such a pair of words is taken to have."""
_SQUARE_SCALE = 20
"""It brings the square of the log frequency to the range of the other features."""
_SHORT = 4
"""The length of a short word."""
_DOUBLED, _VOWELS = regex.compile(r"(.)\1"), regex.compile("[aeiouy]+")


class Speller:
    """Finds and ranks the corrections of words in one vocabulary."""

    def __init__(
        self, vocabulary: Vocabulary, weights: Sequence[float], search: str = SEARCHES[0]
    ) -> None:
        """`weights` has one for each of the `features`, and `search` is one of `SEARCHES`."""
        ranked = sorted(vocabulary, key=lambda word: -vocabulary[word])
        self._written = {word.lower(): word for word in reversed(ranked)}
        self._uses = {word: vocabulary[written] for word, written in self._written.items()}
        self._words = list(dict.fromkeys(word.lower() for word in ranked))
        self._weights, self._search = np.array(weights), search

    @cached_property
    def _index(self) -> PrimeIndex:
        return PrimeIndex(self._words)

    @cached_property
    def _sounds(self) -> list[str]:
        return list(map(metaphone, self._words))

    def knows(self, word: str) -> bool:
        """Whether the vocabulary has a word, in any case and typography."""
        return plain(word).lower() in self._uses

    def corrections(self, word: str, count: int = 5) -> list[tuple[str, float]]:
        """The best corrections with their probabilities. A right word comes first itself."""
        lower = plain(word).lower()
        if not (found := self.candidates(lower)):
            return []
        # A model that an earlier release trained has no weights for the last features.
        scores = self.features(lower, found)[:, : len(self._weights)] @ self._weights
        if lower in found:
            scores[found.index(lower)] = scores.max() + 1
        odds = np.exp(scores - scores.max())
        best = np.argsort(-odds, kind="stable")[:count]
        written = (self._written.get(found[n], found[n]) for n in best)
        return [
            (_cased_like(word, each), float(p))
            for each, p in zip(written, odds[best] / odds.sum(), strict=True)
        ]

    def candidates(self, word: str) -> list[str]:
        """The words that a word in lower case may stand for, and its splits into two."""
        if len(word) > LONGEST or not any(map(str.isalpha, word)):
            return []
        if self._search == "primes":
            numbers = self._index.candidates(word)
        else:
            farthest = _MOST_EDITS + len(word) // _LETTERS_A_FURTHER_EDIT
            numbers = _nearest(word, self._words, _BY_LETTERS, farthest)
            if sound := metaphone(word):
                alike = _nearest(sound, self._sounds, _BY_SOUND, _MOST_EDITS)
                numbers += [n for n in alike if not set(word).isdisjoint(self._words[n])]
        splits = ((word[:at], word[at:]) for at in range(1, len(word)))
        joined = [
            " ".join(both) for both in splits if all(self._uses.get(w, 0) > _COMMON for w in both)
        ]
        return [*(self._words[n] for n in sorted(set(numbers))), *joined]

    def features(self, word: str, others: Sequence[str]) -> np.ndarray:
        """A row for each of the others: distances of several kinds, and its frequency."""

        def distances(view: object = None, measure: object = OSA.distance) -> np.ndarray:
            return process.cdist([word], others, scorer=measure, processor=view)[0]  # type: ignore[call-overload,no-any-return]

        edits, lengths = distances(), np.array([len(other) for other in others])
        uses = np.log([self._uses.get(other, _USES_OF_A_SPLIT) for other in others])
        letters = distances(sorted, Indel.distance)
        swapped = (edits == 1) & (letters == 0)  # Two neighbouring letters have changed places.
        columns = [
            edits,
            np.log1p(edits),
            distances(measure=Indel.distance),
            distances(metaphone),
            distances(metaphone) == 0,
            distances(lambda each: _DOUBLED.sub(r"\1", each)),
            distances(lambda each: _VOWELS.sub("a", _DOUBLED.sub(r"\1", each))),
            letters,
            swapped,
            distances(measure=JaroWinkler.similarity),
            distances(measure=Prefix.similarity) > 0,
            distances(measure=Postfix.similarity) > 0,
            (lengths - len(word)).clip(0),
            (len(word) - lengths).clip(0),
            uses,
            uses**2 / _SQUARE_SCALE,
            [" " in other for other in others],
            [not self._written.get(other, other).islower() for other in others],
            # A short word has many neighbours, and little but these to tell them apart.
            uses / len(word),
            swapped * _SHORT / len(word),
        ]
        return np.array(columns, float).T


def _nearest(word: str, others: list[str], count: int, farthest: int) -> list[int]:
    """The numbers of the nearest words. Among equals the earlier win, being more frequent."""
    found = process.extract(word, others, scorer=OSA.distance, limit=count, score_cutoff=farthest)
    return [number for *_, number in found]


def _cased_like(word: str, correction: str) -> str:
    """Give a correction the capitals of the word that it corrects."""
    if len(word) > 1 and word.isupper():
        return correction.upper()
    return correction[:1].upper() + correction[1:] if word[:1].isupper() else correction
