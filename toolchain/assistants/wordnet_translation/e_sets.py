"""Translates synsets by elementary sets: the synonyms that a dictionary gives for one meaning."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from toolchain.lexicon import wordnet
from toolchain.lexicon.wordnet import Synset

ESet = tuple[str, ...]
Dictionary = Mapping[str, Sequence[ESet]]
"""The meanings of each headword, which is in lower case."""

_ENRICHED_BY = {"n": ("@", "@i"), "v": ("$",), "a": ("&",), "r": ()}


class Evaluated(NamedTuple):
    english: str
    words: ESet
    score: float


class Translated(NamedTuple):
    synset: Synset
    words: ESet
    score: float
    """Over 1 only if the dictionaries lead back to another word of the synset."""


def english_words(synset: Synset) -> list[str]:
    return list(dict.fromkeys(lemma.lower().replace("_", " ") for lemma in synset.lemmas))


class Translator:
    def __init__(self, onward: Dictionary, back: Dictionary) -> None:
        """From English, and into it."""
        self._onward = onward
        self._back = {
            word: {each.lower() for own in meanings for each in own}
            for word, meanings in back.items()
        }

    def evaluated(self, words: Sequence[str]) -> list[Evaluated]:
        """Algorithm 2.1. Leading back to one's own word is a point, and to another word two."""
        found = []
        for english in words:
            for e_set in self._onward.get(english, ()):
                labels = [
                    w for each in e_set for w in words if w in self._back.get(each.lower(), ())
                ]
                if labels:
                    points = sum(1 if label == english else 2 for label in labels)
                    found.append(Evaluated(english, e_set, points / len(e_set)))
        return sorted(found, key=lambda each: -each.score)

    def translated(self, synset: Synset) -> Translated | None:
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
        """Every synset that has a word in the dictionary."""
        lemmas = [word.replace(" ", "_") for word in self._onward]
        for word_class in word_classes:
            synsets = {synset for lemma in lemmas for synset in wordnet.synsets(lemma, word_class)}
            yield from filter(
                None, map(self.translated, sorted(synsets, key=lambda each: each.offset))
            )


def _with_shared_scores(scored: list[Evaluated], words: int) -> list[Evaluated]:
    """An e-set that every one of the verbs has gets the sum of its scores."""
    summed = []
    for each in scored:
        same = {other.english: other.score for other in scored if other.words == each.words}
        summed.append(each._replace(score=sum(same.values())) if len(same) == words else each)
    return sorted(summed, key=lambda each: -each.score)


def adjective_clusters(translations: Mapping[Synset, ESet]) -> Iterator[str]:
    """Algorithm 4.1, in the notation of WordNet's lexicographer files."""
    for head in (synset for synset in translations if synset.word_class == "a"):
        for opposite in (
            s for s in head.related("!") if s in translations and s.offset > head.offset
        ):
            halves = (_half(a, b, translations) for a, b in ((head, opposite), (opposite, head)))
            yield "[" + "\n----\n".join(halves) + "]\n\n"


def _half(head: Synset, opposite: Synset, translations: Mapping[Synset, ESet]) -> str:
    name, other = (translations[each][0].upper() for each in (head, opposite))
    similar = [translations[each] for each in head.related("&") if each in translations]
    opening = " ".join([f"[{name}, {other},!]", *(f"{words[0]},&" for words in similar)])
    return "\n".join(
        f"{{ {line} }}"
        for line in [opening, *(f"{', '.join(words)}, {name},&" for words in similar)]
    )
