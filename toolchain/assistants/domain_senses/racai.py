"""The three RACAI methods. Each chooses among the senses that fit the corpus's main domains."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import product

import regex

from toolchain.analysis import Sentence, Token
from toolchain.assistants.domain_senses.domains import Domains
from toolchain.lexicon import wordnet
from toolchain.lexicon.morphology import base_forms, singular
from toolchain.lexicon.wordnet import Synset

Lexeme = tuple[str, str]
"""A lemma as WordNet spells it, and its word class."""
Options = Sequence[Sequence[Synset]]
"""For each word of a sentence, its two likeliest senses."""

WORD_CLASS_OF = {"NOUN": "n", "VERB": "v", "ADJ": "a", "ADV": "r"}
_SEGMENT, _LONGEST_HALF_CHAIN, _MOST_CONTEXT = 10, 2, 30
_CHAINED = ("@", "@i", "~", "+", "&", "\\", "%p", "#p", "%m", "#m", "*", ">")
_WITH_LITERALS, _WITH_GLOSSES = (
    ("@", "!", "+", "~", "%p", "#p", "%m", "#m", "&", "\\"),
    ("@", "+", "&", "\\"),
)
_NO_CONTENT = frozenset(
    "a an as at be by do have he i in is it of on or so are was has who not".split()
)


def word_of(token: Token) -> Lexeme | None:
    """`None` if WordNet does not have it."""
    word = (
        "_".join((token.value("lemma") or "").lower().split()),
        WORD_CLASS_OF.get(token.value("upos") or "", ""),
    )
    return word if word[1] and wordnet.synsets(*word) else None


def content_words(sentence: Sentence) -> list[tuple[Token, Lexeme]]:
    return [(token, word) for token in sentence.tokens if (word := word_of(token))]


class DomainModel:
    def __init__(self, corpus: Iterable[Lexeme], domains: Domains) -> None:
        self._domains, self._frequency = domains, Counter[str]()
        for word, count in Counter(corpus).items():
            for domain in (domain for sense in wordnet.synsets(*word) for domain in domains(sense)):
                self._frequency[domain] += count

    def senses(self, word: Lexeme) -> list[Synset]:
        """Those in the two of its domains that are most frequent in the corpus."""
        senses = wordnet.synsets(*word)
        own = dict.fromkeys(domain for sense in senses for domain in self._domains(sense))
        main = set(sorted(own, key=lambda domain: -self._frequency[domain])[:2])
        return [sense for sense in senses if main.intersection(self._domains(sense))]

    def disambiguated(self, sentence: Sequence[Lexeme], method: str) -> list[Synset]:
        return METHODS[method]([self.senses(word)[:2] for word in sentence])


def most_frequent(options: Options) -> list[Synset]:
    return [senses[0] for senses in options]


def by_lexical_chains(options: Options) -> list[Synset]:
    """Each word of the context credits the sense to which it has the shortest chain."""
    chosen = []
    for at, senses in enumerate(options):
        credit = dict.fromkeys(senses, 0.0)
        for others in (*options[:at][-_MOST_CONTEXT:], *options[at + 1 :][:_MOST_CONTEXT]):
            sense, other = max(product(senses, others), key=lambda pair: _chain_score(*pair))
            credit[sense] += _chain_score(sense, other) * (others != senses)
        chosen.append(max(senses, key=lambda sense: credit[sense]))
    return chosen


def _chain_score(a: Synset, b: Synset) -> float:
    near, far = _around(a), _around(b)
    return max((1 / (1 + near[each] + far[each]) for each in near.keys() & far.keys()), default=0)


@lru_cache(5000)
def _around(synset: Synset) -> dict[tuple[str, str], int]:
    """The synsets within reach, each with the number of relations on the way."""
    reached, edge = {(synset.word_class, synset.offset): 0}, [synset]
    for steps in range(1, _LONGEST_HALF_CHAIN + 1):
        for symbol, word_class, offset in (pointer for each in edge for pointer in each.pointers):
            if symbol in _CHAINED:
                reached.setdefault((word_class, offset), steps)
        edge = synset.related(*_CHAINED)
    return reached


def by_interpretation(options: Options) -> list[Synset]:
    """For ten words at a time: the senses whose descriptions share most with those before."""
    chosen: list[Synset] = []
    for start in range(0, len(options), _SEGMENT):
        readings: list[tuple[int, frozenset[str], tuple[Synset, ...]]] = [(0, frozenset(), ())]
        for senses in options[start : start + _SEGMENT]:
            readings = [
                (
                    score + len(seen & _description(sense)),
                    seen | _description(sense),
                    (*so_far, sense),
                )
                for score, seen, so_far in readings
                for sense in senses
            ]
        chosen += max(readings, key=lambda reading: reading[0])[2]
    return chosen


@lru_cache(5000)
def _description(synset: Synset) -> frozenset[str]:
    literals = {
        lemma.lower()
        for each in (synset, *synset.related(*_WITH_LITERALS))
        for lemma in each.lemmas
    }
    glosses = " ".join(each.definition for each in (synset, *synset.related(*_WITH_GLOSSES)))
    words = {singular(word) for word in set(regex.findall("[a-z]+", glosses.lower())) - _NO_CONTENT}
    return frozenset(
        literals | {word for word in words if any(word in base_forms(c) for c in "nva")}
    )


METHODS: dict[str, Callable[[Options], list[Synset]]] = {
    "racai-1": most_frequent,
    "racai-2": by_lexical_chains,
    "racai-3": by_interpretation,
}
