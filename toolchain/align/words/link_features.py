"""What can be said of each possible link in a sentence pair, before any link is made.

Every feature is a matrix, with a row for each word of the first side and a column for each word
of the second, and has values from 0 to 1.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cdist

from toolchain.align.lexicon.ibm_hmm import Array
from toolchain.align.lexicon.stems import skeleton
from toolchain.align.lexicon.table import Lexicon, key_of, looked_up
from toolchain.align.types import Link
from toolchain.align.words.chunks import CONTENT, Chunk, chunks
from toolchain.tag.tagsets import UNIVERSAL

COGNATE = 0.42
_TAG_NUMBERS = {tag: number for number, tag in enumerate(UNIVERSAL)}
_CERTAINTY = 1e6


@dataclass(frozen=True)
class Side:
    words: Sequence[str]
    tags: Sequence[str]
    """Universal ones."""
    language: str

    @cached_property
    def chunks(self) -> list[Chunk]:
        return chunks(self.tags, self.language)

    @cached_property
    def tag_numbers(self) -> Array:
        return np.array([_TAG_NUMBERS[tag] for tag in self.tags])

    @cached_property
    def content(self) -> Array:
        return np.array([tag in CONTENT for tag in self.tags])

    @cached_property
    def heads(self) -> Array:
        """For each word, the head of its chunk."""
        return np.array(
            [chunk.head for chunk in self.chunks for _ in range(chunk.first, chunk.end)]
        )

    @cached_property
    def same_chunk(self) -> Array:
        return np.equal.outer(self.heads, self.heads).astype(float)


class Evidence:
    def __init__(
        self, first: Side, second: Side, lexicon: Lexicon, stated: Mapping[Link, bool]
    ) -> None:
        """`stated` has the links that people have made, or have ruled out."""
        self.first, self.second = first, second
        a, b = lexicon.encoded(first.words), lexicon.encoded(second.words)
        self.required, self.forbidden = np.zeros((2, len(a), len(b)), bool)
        for link, linked in stated.items():
            (self.required if linked else self.forbidden)[link] = True

        probabilities = lexicon.probabilities(a, b)
        emitted = probabilities * np.where(self.forbidden, 1 / _CERTAINTY, 1)[..., None]
        self.posteriors = lexicon.posteriors(a, b, emitted, hmm=True)
        if self.required.any():
            # A stated link draws its neighbours along, but a word may have a second partner.
            steered = emitted * np.where(self.required, _CERTAINTY, 1)[..., None]
            self.posteriors = np.maximum(
                self.posteriors, lexicon.posteriors(a, b, steered, hmm=True)
            )
        self.posterior = self.posteriors.mean(axis=0)
        self.equivalence = lexicon.posteriors(a, b, emitted, hmm=False).mean(axis=0)
        self.probability = np.sqrt(probabilities.mean(axis=-1).clip(max=1))
        self.association = looked_up(lexicon.keys, lexicon.association, key_of(a[:, None], b))
        self.entropy = np.add.outer(lexicon.entropy_scores[0, a], lexicon.entropy_scores[1, b]) / 2
        self.cognates = cognate_scores(first.words, second.words)
        places = ((np.arange(len(side)) + 0.5) / len(side) for side in (a, b))
        self.obliqueness = 1 - np.abs(np.subtract.outer(*places))
        self.familiarity = [
            np.log1p(lexicon.frequency[n, own]) / 10 for n, own in enumerate((a, b))
        ]
        self.collocated = [_collocated(lexicon, side) for side in (a, b)]

    def affinity(self, table: Array) -> Array:
        return table.take(self.first.tag_numbers, axis=0).take(self.second.tag_numbers, axis=1)


def cognate_scores(first: Sequence[str], second: Sequence[str]) -> Array:
    """Zero under the paper's threshold. Short words look alike by chance, and must be the same."""
    a, b = ([skeleton(word) for word in side] for side in (first, second))
    scores = cdist(a, b, scorer=Levenshtein.normalized_similarity, score_cutoff=COGNATE)
    long = np.minimum.outer([len(word) for word in a], [len(word) for word in b]) > 3
    return np.where(long | (scores == 1), scores, 0).astype(float)


def _collocated(lexicon: Lexicon, stems: Array) -> Array:
    """Which words of a side form a collocation with which."""
    known = looked_up(lexicon.collocations, lexicon.collocations, key_of(stems[:-1], stems[1:])) > 0
    return (np.diag(known, 1) + np.diag(known, -1)).astype(float)
