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
_MAIN_DOMAINS, _SENSES_A_WORD = 2, 2
_SEGMENT = 10
"""How many words are interpreted together. Every combination of their senses is tried."""
_LONGEST_HALF_CHAIN = 2
"""How many relations a chain may follow from either end."""
_MOST_CONTEXT = 30
"""How many words on each side of a word are chained to it."""
# The relations that a chain may follow. `toolchain.lexicon.wordnet` explains the symbols.
_CHAINED = ("@", "@i", "~", "+", "&", "\\", "%p", "#p", "%m", "#m", "*", ">")
# The relatives whose lemmas, and those whose glosses, help to describe a synset.
_WITH_LITERALS = ("@", "!", "+", "~", "%p", "#p", "%m", "#m", "&", "\\")
_WITH_GLOSSES = ("@", "+", "&", "\\")
_NO_CONTENT = frozenset(
    "a an as at be by do have he i in is it of on or so are was has who not".split()
)


def lexeme_of(token: Token) -> Lexeme | None:
    """A token's lemma and word class, or `None` if WordNet does not have them."""
    lemma = "_".join((token.value("lemma") or "").lower().split())
    word_class = WORD_CLASS_OF.get(token.value("upos") or "")
    return (lemma, word_class) if word_class and wordnet.synsets(lemma, word_class) else None


def content_words(sentence: Sentence) -> list[tuple[Token, Lexeme]]:
    """The tokens of a sentence that WordNet has, each with its lexeme."""
    return [(token, word) for token in sentence.tokens if (word := lexeme_of(token))]


class DomainModel:
    """How frequent each domain is in a corpus, counting every sense of every word."""

    def __init__(self, corpus: Iterable[Lexeme], domains: Domains) -> None:
        self._domains, self._frequency = domains, Counter[str]()
        for word, count in Counter(corpus).items():
            for domain in (domain for sense in wordnet.synsets(*word) for domain in domains(sense)):
                self._frequency[domain] += count

    def senses(self, word: Lexeme) -> list[Synset]:
        """A word's senses in the two of its domains that are most frequent in the corpus."""
        senses = wordnet.synsets(*word)
        own = dict.fromkeys(domain for sense in senses for domain in self._domains(sense))
        main = set(sorted(own, key=lambda domain: -self._frequency[domain])[:_MAIN_DOMAINS])
        return [sense for sense in senses if main.intersection(self._domains(sense))]

    def disambiguated(self, sentence: Sequence[Lexeme], method: str) -> list[Synset]:
        """Choose a sense for each word of a sentence, by one of the `METHODS`."""
        return METHODS[method]([self.senses(word)[:_SENSES_A_WORD] for word in sentence])


def most_frequent(options: Options) -> list[Synset]:
    """RACAI-1: choose the first sense of each word, which is its most frequent."""
    return [senses[0] for senses in options]


def by_lexical_chains(options: Options) -> list[Synset]:
    """RACAI-2: each word of the context credits the sense that it is nearest to."""
    chosen = []
    for at, senses in enumerate(options):
        credit = dict.fromkeys(senses, 0.0)
        for others in (*options[:at][-_MOST_CONTEXT:], *options[at + 1 :][:_MOST_CONTEXT]):
            if others != senses:  # The same word again is no evidence.
                sense, other = max(product(senses, others), key=lambda pair: _chain_score(*pair))
                credit[sense] += _chain_score(sense, other)
        chosen.append(max(senses, key=lambda sense: credit[sense]))
    return chosen


def _chain_score(a: Synset, b: Synset) -> float:
    """One for the same synset, less for a longer chain between two, and zero for none."""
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
    """RACAI-3: choose the senses whose descriptions share most with those before them."""
    chosen: list[Synset] = []
    for start in range(0, len(options), _SEGMENT):
        # A reading has its score, the words of its descriptions, and its senses.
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
        _, _, best = max(readings, key=lambda reading: reading[0])
        chosen += best
    return chosen


@lru_cache(5000)
def _description(synset: Synset) -> frozenset[str]:
    """The lemmas, and the content words of the glosses, of a synset and its near relatives."""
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
