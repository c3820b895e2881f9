"""What is known of a language pair: how often stems were linked, and how positions jump."""

import hashlib
import io
from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from functools import cached_property

import numpy as np

from toolchain.align.lexicon.ibm_hmm import KEY_SHIFT, REACH, Array, jumps_for, posteriors
from toolchain.align.lexicon.stems import Tokens, stem

# Every pair of stems is credited with a sliver of a link, as if a language had so many stems.
_SMOOTHING, _STEMS_OF_A_LANGUAGE = 0.0002, 20_000
_NULL_SMOOTHING = 0.1
"""The same, for how often a stem goes unlinked."""
# Before any learning, a jump's weight halves with each word off the next one, down to a floor.
_JUMP_DECAY, _JUMP_FLOOR = 0.5, 0.03
_SAME_SPELLING = 1.0
"""How many links a stem is credited with to itself, which is what names and numbers need."""


def key_of(first: Array, second: Array) -> Array:
    """Pack the numbers of two stems into one integer."""
    keys: Array = first << KEY_SHIFT | second
    return keys


def halves(keys: Array) -> tuple[Array, Array]:
    """Unpack keys into the numbers of their first stems and those of their second."""
    return keys >> KEY_SHIFT, keys & ((1 << KEY_SHIFT) - 1)


def looked_up(keys: Array, values: Array, wanted: Array) -> Array:
    """The values of the wanted keys in a sorted table, with zero for a key that is not there."""
    if not len(keys):
        return np.zeros(wanted.shape)
    places = np.searchsorted(keys, wanted).clip(max=len(keys) - 1)
    return np.where(keys[places] == wanted, values[places], 0)


def _usual_jumps() -> Array:
    """The jumps of a lexicon that has learned nothing, which favour the next word."""
    off_the_next = np.abs(np.arange(-REACH, REACH + 1) - 1)
    return np.tile(_JUMP_DECAY**off_the_next + _JUMP_FLOOR, (2, 1))


@dataclass(frozen=True, eq=False)
class Lexicon:
    """Counts of stems and of their links, for one pair of languages.

    The two languages share one list of stems. Arrays of two rows have one for each side.
    """

    stems: list[str] = field(default_factory=list)
    frequency: Array = field(default_factory=lambda: np.zeros((2, 0)))
    unlinked: Array = field(default_factory=lambda: np.zeros((2, 0)))
    keys: Array = field(default_factory=lambda: np.zeros(0, np.int64))
    """The keys of the pairs of stems that it knows, sorted."""
    links: Array = field(default_factory=lambda: np.zeros(0))
    """How often each of those pairs was linked, as an expected count."""
    association: Array = field(default_factory=lambda: np.zeros(0))
    """The log-likelihood score of the pairs that won in competitive linking."""
    collocations: Array = field(default_factory=lambda: np.zeros(0, np.int64))
    """The keys of stems that tend to follow each other in either language, sorted."""
    jumps: Array = field(default_factory=_usual_jumps)
    """In each direction, the weight of each jump from `-REACH` to `REACH` words."""

    @cached_property
    def numbers(self) -> dict[str, int]:
        """The number of each stem."""
        return {each: number for number, each in enumerate(self.stems)}

    def encoded(self, tokens: Tokens) -> Array:
        """The numbers of the tokens' stems. It must know them all: see `knowing`."""
        return np.array([self.numbers[stem(token)] for token in tokens], np.int64)

    def knowing(self, words: Iterable[str]) -> "Lexicon":
        """The same knowledge, with a number for each of these words."""
        new = [each for each in dict.fromkeys(map(stem, words)) if each not in self.numbers]
        if not new:
            return self
        frequency, unlinked = (
            np.pad(x, ((0, 0), (0, len(new)))) for x in (self.frequency, self.unlinked)
        )
        rest = self.keys, self.links, self.association, self.collocations, self.jumps
        return Lexicon([*self.stems, *new], frequency, unlinked, *rest)

    @cached_property
    def totals(self) -> Array:
        """How many links each stem has on each side."""
        return link_totals(self.keys, self.links, len(self.stems))

    @cached_property
    def nulls(self) -> Array:
        """For each side and stem, the probability that a word from nothing is that stem."""
        return null_probabilities(self.unlinked)

    @cached_property
    def entropy_scores(self) -> Array:
        """For each side and stem, a score that is near one if it has few translations."""
        scores = []
        for side, own in enumerate(halves(self.keys)):
            shares = self.links / (self.totals[side, own] + 1e-9) + 1e-12
            entropy = np.bincount(own, -shares * np.log(shares), len(self.stems))
            scores.append(1 - entropy / np.log(np.bincount(own, minlength=len(self.stems)) + 2))
        return np.array(scores)

    def probabilities(self, first: Array, second: Array) -> Array:
        """The probability of each second stem given each first one, and the reverse.

        The result has the shape `[first, second, 2]`.
        """
        keys = key_of(first[:, None], second)
        return translation_probabilities(keys, looked_up(self.keys, self.links, keys), self.totals)

    def posteriors(self, first: Array, second: Array, emitted: Array, *, hmm: bool) -> Array:
        """The probability of each link in each direction, shaped `[2, first, second]`.

        `emitted` is shaped as `probabilities` gives it. Without `hmm`, word order plays no part.
        """
        jumps, ignored = jumps_for(self.jumps, hmm=hmm), np.zeros(2 * REACH + 1)
        onward = posteriors(emitted[..., 0].T.copy(), self.nulls[1, second], jumps[0], ignored)
        back = posteriors(emitted[..., 1].copy(), self.nulls[0, first], jumps[1], ignored)
        return np.array([onward.T, back])

    def turned(self) -> "Lexicon":
        """The lexicon of the same languages in the other order."""
        keys = key_of(*halves(self.keys)[::-1])
        order = np.argsort(keys)
        sides = self.frequency[::-1], self.unlinked[::-1]
        pairs = keys[order], self.links[order], self.association[order]
        return Lexicon(self.stems, *sides, *pairs, self.collocations, self.jumps[::-1])

    def to_bytes(self) -> bytes:
        """Pack it as a compressed numpy archive, in single precision."""
        arrays = {each.name: getattr(self, each.name) for each in fields(self)}
        arrays["stems"] = np.frombuffer("\0".join(self.stems).encode(), np.uint8)
        small = {k: v.astype(np.float32) if v.dtype == float else v for k, v in arrays.items()}
        np.savez_compressed(file := io.BytesIO(), **small)
        return file.getvalue()

    @classmethod
    def from_bytes(cls, content: bytes) -> "Lexicon":
        """Unpack what `to_bytes` gave."""
        with np.load(io.BytesIO(content), allow_pickle=False) as stored:
            arrays = {k: v.astype(float) if v.dtype.kind == "f" else v for k, v in stored.items()}
        names = arrays.pop("stems").tobytes().decode()
        return cls(names.split("\0") if names else [], **arrays)

    @cached_property
    def digest(self) -> str:
        """A short name for its counts, by which a cache can tell that they have changed."""
        return hashlib.sha256(self.links.tobytes() + self.unlinked.tobytes()).hexdigest()[:16]


def link_totals(keys: Array, links: Array, stems: int) -> Array:
    """Sum the links of pairs for each stem, with a row for each side."""
    return np.array([np.bincount(own, links, stems) for own in halves(keys)], float)


def translation_probabilities(keys: Array, links: Array, totals: Array) -> Array:
    """For each pair, the smoothed probability of either stem given the other."""
    first, second = halves(keys)
    counts = links + _SMOOTHING + np.where(first == second, _SAME_SPELLING, 0)
    given = np.stack([totals[0, first], totals[1, second]], axis=-1)
    result: Array = counts[..., None] / (given + _SMOOTHING * _STEMS_OF_A_LANGUAGE)
    return result


def null_probabilities(unlinked: Array) -> Array:
    """Turn each side's counts of unlinked stems into smoothed probabilities."""
    totals = unlinked.sum(axis=1, keepdims=True) + _NULL_SMOOTHING * _STEMS_OF_A_LANGUAGE
    result: Array = (unlinked + _NULL_SMOOTHING) / totals
    return result
