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
"""The paper's least similarity of two cognates."""
LOG_SCALE = 10
"""The logarithm of a count is divided by this, to bring it to about the range of the others."""
_SHORTEST_COGNATE = 4
_TAG_NUMBERS = {tag: number for number, tag in enumerate(UNIVERSAL)}
_CERTAINTY = 1e6
"""The factor by which a stated link is made likelier, and one that is ruled out less so."""


@dataclass(frozen=True)
class Side:
    """One side of a sentence pair: its words with their tags."""

    words: Sequence[str]
    tags: Sequence[str]
    """A universal part-of-speech tag for each word."""
    language: str

    @cached_property
    def chunks(self) -> list[Chunk]:
        """Its flat chunks, in order."""
        return chunks(self.tags, self.language)

    @cached_property
    def tag_numbers(self) -> Array:
        """For each word, the place of its tag in the tagset."""
        return np.array([_TAG_NUMBERS[tag] for tag in self.tags])

    @cached_property
    def content(self) -> Array:
        """For each word, whether it is a content word."""
        return np.array([tag in CONTENT for tag in self.tags])

    @cached_property
    def heads(self) -> Array:
        """For each word, the head of its chunk."""
        return np.array(
            [chunk.head for chunk in self.chunks for _ in range(chunk.first, chunk.end)]
        )

    @cached_property
    def same_chunk(self) -> Array:
        """For each two words, one if they are in the same chunk and else zero."""
        return np.equal.outer(self.heads, self.heads).astype(float)


class Evidence:
    """The features of every possible link in a sentence pair.

    `posterior` is the HMM's probability of a link, and `equivalence` that of IBM model 1.
    `probability` and `association` are the lexicon's scores for the two stems. `entropy` is high if
    they have few translations, and `obliqueness` if they stand at like places.
    """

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
            np.log1p(lexicon.frequency[n, own]) / LOG_SCALE for n, own in enumerate((a, b))
        ]
        self.collocated = [_collocated(lexicon, side) for side in (a, b)]

    def affinity(self, table: Array) -> Array:
        """For each two words, the value that a table of tags by tags gives their tags."""
        return table.take(self.first.tag_numbers, axis=0).take(self.second.tag_numbers, axis=1)


def cognate_scores(first: Sequence[str], second: Sequence[str]) -> Array:
    """How alike each two words are spelled, and zero under the paper's threshold.

    Short words look alike by chance, so they must be the same.
    """
    a, b = ([skeleton(word) for word in side] for side in (first, second))
    scores = cdist(a, b, scorer=Levenshtein.normalized_similarity, score_cutoff=COGNATE)
    long = (
        np.minimum.outer([len(word) for word in a], [len(word) for word in b]) >= _SHORTEST_COGNATE
    )
    return np.where(long | (scores == 1), scores, 0).astype(float)


def _collocated(lexicon: Lexicon, stems: Array) -> Array:
    """Which words of a side form a collocation with which."""
    known = looked_up(lexicon.collocations, lexicon.collocations, key_of(stems[:-1], stems[1:])) > 0
    return (np.diag(known, 1) + np.diag(known, -1)).astype(float)
