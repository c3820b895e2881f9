"""Finds names that are spelled in several ways, from their letters and their contexts.

Pairs whose contexts agree well teach patterns, such as i ~ y after "sk". A pair that shows a known
pattern then needs less from its contexts.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from rapidfuzz.distance import OSA, Levenshtein

from toolchain.analysis import Sentence
from toolchain.assistants.spelling.primes import PrimeIndex

_SHORTEST = 5
_LETTERS_AN_EDIT = 4
# The similarity of contexts that makes two names variants: on its own, and with known patterns.
_SURE, _WITH_PATTERN = 0.3, 0.08
_STEP = 0.05
"""Patterns are also learned at one and two such steps under `_SURE`."""
# A pattern needs so many sure pairs, and they must be this share of all the pairs that show it.
_FEWEST_FOR_A_PATTERN, _PATTERN_PRECISION = 3, 0.5

Pattern = tuple[str, str, str]
"""The letter before, and the two spellings in alphabetical order."""


class Variant(NamedTuple):
    """A name that seems to be another spelling of a more frequent one."""

    name: str
    usual: str
    """The more frequent spelling."""
    similarity: float
    """The cosine between their contexts."""


class Names:
    """Gathers the names of a corpus with the words around them, and then finds their variants."""

    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()
        self._contexts: defaultdict[str, Counter[str]] = defaultdict(Counter)

    def add(self, sentences: Iterable[Sentence]) -> None:
        """Count the names in some sentences, each with the other content words of its sentence."""
        for sentence in sentences:
            words = {
                t.form.lower()
                for t in sentence.tokens
                if t.value("upos") in ("NOUN", "PROPN", "VERB", "ADJ")
            }
            for name in (t.form for t in sentence.tokens if t.value("upos") == "PROPN"):
                if len(name) >= _SHORTEST and name.istitle() and name.isalpha():
                    self._counts[name] += 1
                    self._contexts[name].update(words - {name.lower()})

    def variants(self) -> list[Variant]:
        """Each variant with its best usual form. A usual form is never a variant itself."""
        names = [name for name, _ in self._counts.most_common()]
        index, vectors = PrimeIndex([name.lower() for name in names]), self._vectors()
        pairs = [
            Variant(name, names[other], _cosine(vectors[name], vectors[names[other]]))
            for number, name in enumerate(names)
            for other in index.candidates(name.lower())
            if other < number and self._may_vary(name, names[other])
        ]
        patterns: set[Pattern] = set()
        for threshold in (_SURE, _SURE - _STEP, _SURE - 2 * _STEP):
            patterns |= _patterns(pairs, threshold)
        best = {}
        for pair in sorted(pairs, key=lambda pair: pair.similarity):
            if pair.similarity >= (_WITH_PATTERN if _differences(pair) <= patterns else _SURE):
                best[pair.name] = pair
        return [pair for pair in best.values() if pair.usual not in best]

    def _may_vary(self, name: str, other: str) -> bool:
        """Whether two names are near enough in spelling to be one.

        "Korean" is no variant of "Korea", nor are two names that one sentence has together.
        """
        longer, shorter = sorted((name, other), key=len, reverse=True)
        derived = longer.startswith(shorter[:-1]) and longer.endswith(("s", "n"))
        together = other.lower() in self._contexts[name]
        return (
            OSA.distance(name, other) <= len(name) // _LETTERS_AN_EDIT
            and not derived
            and not together
        )

    def _vectors(self) -> dict[str, dict[str, float]]:
        """Each name's context as weighted words. One that few names have weighs more."""
        spread = Counter(word for context in self._contexts.values() for word in context)
        rarity = {word: math.log(1 + len(self._contexts) / count) for word, count in spread.items()}
        return {
            name: {word: math.sqrt(count) * rarity[word] for word, count in context.items()}
            for name, context in self._contexts.items()
        }


def _cosine(a: Mapping[str, float], b: Mapping[str, float]) -> float:
    shared = sum(a[word] * b[word] for word in a.keys() & b.keys())
    return shared / (math.hypot(*a.values()) * math.hypot(*b.values())) if shared else 0


def _differences(pair: Variant) -> set[Pattern]:
    """The patterns in which two spellings differ.

    >>> _differences(Variant("Berezovsky", "Berezovski", 1))
    {('k', 'i', 'y')}
    """
    found = set()
    for step in Levenshtein.opcodes(pair.name, pair.usual):
        a, b = sorted(
            [pair.name[step.src_start : step.src_end], pair.usual[step.dest_start : step.dest_end]]
        )
        if step.tag != "equal":
            found.add((pair.name[: step.src_start][-1:], a, b))
    return found


def _patterns(pairs: list[Variant], threshold: float) -> set[Pattern]:
    """The patterns that are mostly seen in pairs whose contexts are at least this similar."""
    seen = Counter(pattern for pair in pairs for pattern in _differences(pair))
    right = Counter(p for pair in pairs if pair.similarity >= threshold for p in _differences(pair))
    return {
        p
        for p, count in right.items()
        if count >= max(_FEWEST_FOR_A_PATTERN, _PATTERN_PRECISION * seen[p])
    }
