"""Translates synsets by elementary sets: the synonyms that a dictionary gives for one meaning."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from toolchain.lexicon import wordnet
from toolchain.lexicon.wordnet import Synset

ESet = tuple[str, ...]
"""An elementary set, or e-set."""
Dictionary = Mapping[str, Sequence[ESet]]
"""The meanings of each headword, which is in lower case."""

# The points of a word that leads back to the English word that it is from, and to another one.
_BACK_TO_ITSELF, _BACK_TO_ANOTHER = 1, 2
# For each word class, the relations that lead to a neighbour from which to borrow words.
_ENRICHED_BY = {"n": ("@", "@i"), "v": ("$",), "a": ("&",), "r": ()}


class Evaluated(NamedTuple):
    """An e-set of an English word, scored by how well its words lead back to the synset."""

    english: str
    words: ESet
    score: float


class Translated(NamedTuple):
    """A synset with its words in the other language."""

    synset: Synset
    words: ESet
    score: float
    """Over 1 only if the dictionaries lead back to another word of the synset."""


def english_words(synset: Synset) -> list[str]:
    """A synset's words as a dictionary's headwords: in lower case, and with spaces."""
    return list(dict.fromkeys(lemma.lower().replace("_", " ") for lemma in synset.lemmas))


class Translator:
    """Translates synsets with two dictionaries. The algorithms' numbers are the paper's."""

    def __init__(self, onward: Dictionary, back: Dictionary) -> None:
        """`onward` is the dictionary from English, and `back` is the one into it."""
        self._onward = onward
        self._back = {
            word: {each.lower() for own in meanings for each in own}
            for word, meanings in back.items()
        }

    def evaluated(self, words: Sequence[str]) -> list[Evaluated]:
        """Score the e-sets of a synset's words by translating them back (algorithm 2.1)."""
        found = []
        for english in words:
            for e_set in self._onward.get(english, ()):
                labels = [
                    w for each in e_set for w in words if w in self._back.get(each.lower(), ())
                ]
                if labels:
                    points = sum(
                        _BACK_TO_ITSELF if label == english else _BACK_TO_ANOTHER
                        for label in labels
                    )
                    found.append(Evaluated(english, e_set, points / len(e_set)))
        return sorted(found, key=lambda each: -each.score)

    def translated(self, synset: Synset) -> Translated | None:
        """Translate one synset, or give `None` if no e-set leads back to it."""
        own = english_words(synset)
        alone = (
            len(own) == 1 and len(wordnet.synsets(synset.lemmas[0].lower(), synset.word_class)) > 1
        )
        # Algorithms 6.1 and 7.1: a lone, ambiguous word borrows a neighbour's words.
        neighbours = synset.related(*_ENRICHED_BY[synset.word_class])[:1] if alone else []
        borrowed = [word for each in neighbours for word in english_words(each) if word not in own]
        scored = self.evaluated(own + borrowed)
        if borrowed and synset.word_class == "v":
            scored = _with_shared_scores(scored, len(own + borrowed))
        # Algorithm 2.2: the union of each word's best e-set.
        best = {each.english: each for each in reversed(scored) if each.english in own}
        if not best:
            return None
        ranked = sorted(best.values(), key=lambda each: -each.score)
        words = tuple(dict.fromkeys(word for each in ranked for word in each.words))
        return Translated(synset, words, ranked[0].score)

    def all_translated(self, word_classes: str = "nvar") -> Iterator[Translated]:
        """Translate every synset that has a word in the dictionary."""
        lemmas = [word.replace(" ", "_") for word in self._onward]
        for word_class in word_classes:
            synsets = {synset for lemma in lemmas for synset in wordnet.synsets(lemma, word_class)}
            for synset in sorted(synsets, key=lambda each: each.offset):
                if translated := self.translated(synset):
                    yield translated


def _with_shared_scores(scored: list[Evaluated], words: int) -> list[Evaluated]:
    """Rank again, giving an e-set that every one of the verbs has its scores' sum."""
    summed = []
    for each in scored:
        same = {other.english: other.score for other in scored if other.words == each.words}
        summed.append(each._replace(score=sum(same.values())) if len(same) == words else each)
    return sorted(summed, key=lambda each: -each.score)


def adjective_clusters(translations: Mapping[Synset, ESet]) -> Iterator[str]:
    """Write each pair of antonymous adjectives with those similar to them (algorithm 4.1).

    The notation is that of WordNet's lexicographer files.
    """
    for head in (synset for synset in translations if synset.word_class == "a"):
        for opposite in head.related("!"):
            if opposite in translations and opposite.offset > head.offset:
                halves = _half(head, opposite, translations), _half(opposite, head, translations)
                yield "[" + "\n----\n".join(halves) + "]\n\n"


def _half(head: Synset, opposite: Synset, translations: Mapping[Synset, ESet]) -> str:
    """Write one half of a cluster: the head with its pointers, then each synset similar to it."""
    name, other = (translations[each][0].upper() for each in (head, opposite))
    similar = [translations[each] for each in head.related("&") if each in translations]
    opening = " ".join([f"[{name}, {other},!]", *(f"{words[0]},&" for words in similar)])
    return "\n".join(
        f"{{ {line} }}"
        for line in [opening, *(f"{', '.join(words)}, {name},&" for words in similar)]
    )
