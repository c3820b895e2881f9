"""Where a synset lies between two opposites, by paths of synonyms (Kamps and Marx)."""

from collections.abc import Callable
from functools import lru_cache
from statistics import fmean
from typing import NamedTuple

import regex

from toolchain.errors import InputError
from toolchain.lexicon import wordnet
from toolchain.lexicon.wordnet import Synset

Types = Callable[[Synset], list[str]]
"""A synset's semantic type, and then all the types above it."""

_MAPPED = regex.compile(r"(?m)^(\d{8}) \d\d ([nvars]) .*&%(\w+)|^(\d{8})-([nvars])\t(\w+)")
_SUBSUMED = regex.compile(r"(?m)^\(?(?:subclass|subAttribute|instance)[\t ]+(\w+)[\t ]+(\w+)")


def wordnet_types(synset: Synset) -> list[str]:
    """A synset's hypernyms, which stand in for SUMO's types.

    An adjective has those of the attribute that it gives.
    """
    if synset.word_class in "nv":
        return [each.id for each in (synset, *synset.ancestors())]
    heads = [synset] if synset.related("!") else synset.related("&")[:1]
    nouns = [noun for head in heads for noun in head.related("=", "+") if noun.word_class == "n"]
    return [*(head.id for head in heads), *(wordnet_types(nouns[0]) if nouns else [])]


def read_sumo(content: str) -> Types:
    """Read WordNet's mappings to SUMO together with SUMO's hierarchy, as KIF or with tabs."""
    mapped = {}
    for groups in _MAPPED.findall(content):
        # The pattern has three groups for each notation, and those of the other are empty.
        offset, word_class, concept = filter(None, groups)
        mapped[f"{offset}-{word_class.replace('s', 'a')}"] = concept
    parents = dict(reversed(_SUBSUMED.findall(content)))  # Of several parents, the first wins.
    if not mapped or not parents:
        lacking = "SUMO's hierarchy (Merge.kif)" if mapped else "WordNetMappings30-*.txt"
        raise InputError(f"It lacks {lacking}. Give the mappings and the hierarchy together.")

    def types(synset: Synset) -> list[str]:
        chain, kind = [], mapped.get(synset.id)
        while kind and kind not in chain:
            chain.append(kind)
            kind = parents.get(kind)
        return chain

    return types


class Differential(NamedTuple):
    """Where a synset lies on a factor."""

    score: float
    """From -1 at the factor's first word to 1 at its second."""
    level: int
    """How far above the factor's own type one must go to cover the synset."""


class Factor:
    """A scale between two antonyms, on which synsets can be placed."""

    def __init__(self, name: str, types: Types = wordnet_types) -> None:
        """Make the factor that `name` spells, such as `bad/good`."""
        self.poles = [word.strip().lower().replace(" ", "_") for word in name.split("/")]
        if len(self.poles) != 2:
            raise InputError(f"A factor is two opposites, such as bad/good, and not {name[:40]!r}.")
        self._types, self._scopes = types, {}
        for word_class in "anv":
            if opposed := _opposed(self.poles[0], self.poles[1], word_class):
                first, second = map(types, opposed)
                self._scopes[word_class] = [kind for kind in first if kind in second]
        if not self._scopes:
            raise InputError(
                f"WordNet does not have {name[:40]!r} as antonyms that synonyms connect."
            )

    def of(self, synset: Synset) -> Differential | None:
        """Place a synset, or give `None` if it is not covered.

        An adverb is placed as its adjective.
        """
        if synset.word_class == "r":
            adjectives = [each for each in synset.related("\\") if each.word_class == "a"]
            return self.of(adjectives[0]) if adjectives else None
        if (scope := self._scopes.get(synset.word_class)) is None:
            return None
        first, second = (_distances(pole, synset.word_class) for pole in self.poles)
        words = [lemma.lower() for lemma in synset.lemmas]
        if words[0] not in first:
            return None
        own = self._types(synset)
        level = next((n for n, kind in enumerate(scope) if kind in own), len(scope))
        span = first[self.poles[1]] + level
        return Differential(fmean((first[word] - second[word]) / span for word in words), level)


def _opposed(word: str, other: str, word_class: str) -> tuple[Synset, Synset] | None:
    """The first senses in which two words are antonyms, if a path of synonyms joins the words."""
    others = wordnet.synsets(other, word_class)
    pairs = (
        (a, b) for a in wordnet.synsets(word, word_class) for b in a.related("!") if b in others
    )
    found = next(pairs, None)
    return found if found and word != other and other in _distances(word, word_class) else None


@lru_cache(16)
def _distances(word: str, word_class: str) -> dict[str, int]:
    """How many steps from synonym to synonym lead from a word to each that it can reach."""
    reached, queue = {word: 0}, [word]
    for each in queue:
        for synonym in (
            lemma.lower() for s in wordnet.synsets(each, word_class) for lemma in s.lemmas
        ):
            if synonym not in reached:
                reached[synonym] = reached[each] + 1
                queue.append(synonym)
    return reached
