"""The step that gives lemmas, from each word's form and part of speech.

A form seen with its tag gets the lemma that it had most often. Any other gets the rule that
words with the same tag and ending followed, with a strong liking for lemmas in WordNet or, in
other languages, in the treebank.
"""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from operator import itemgetter

from toolchain.analysis import Choice, Sentence
from toolchain.constraints import Constraint
from toolchain.inference.choices import RIVALS
from toolchain.inference.store import read_tables
from toolchain.lexicon.morphology import base_forms, irregular_forms
from toolchain.tag.lemma_rules import Rule, suffix_contexts
from toolchain.text.typography import plain

_INFLECTED = {"NNS": "n", "JJR": "a", "JJS": "a", "RBR": "r", "RBS": "r"} | dict.fromkeys(
    ("VBD", "VBG", "VBN", "VBZ"), "v"
)
_SHORTER_SUFFIX_WEIGHT = 0.4
_OPEN_CLASSES = ("NOUN", "VERB", "ADJ")
_WORDNET_WEIGHT, _TREEBANK_WEIGHT = 200, 30
_UNSEEN_WEIGHT = 0.05
_SURE, _LEAST_RIVAL = 0.99, 0.005
_CACHED_WORDS = 20_000


def run(sentence: Sentence, constraints: Sequence[Constraint], model: str) -> Sentence:
    lemmatizer = _lemmatizer(model)
    tagset = "pos" if model.startswith("en-") else "upos"
    lemmas = [lemmatizer.choose(token.reading, token.choices[tagset]) for token in sentence.tokens]
    return sentence.with_layers(lemma=lemmas)


def _is_a_slip(word: str, tag: str, seen: Mapping[str, int]) -> bool:
    """Whether the treebank's lemma of an irregular form is no word, as in "fled", "flead"."""
    word_class = _INFLECTED.get(tag)
    if not word_class or word.lower() not in irregular_forms(word_class):
        return False
    return not any(lemma.lower() in base_forms(word_class) for lemma in seen)


class _Lemmatizer:
    """A language's tables, with the lemmas that they have given so far."""

    def __init__(self, name: str) -> None:
        tables = read_tables(name)
        self._seen: dict[str, dict[str, int]] = tables["seen"]
        self._rules = [Rule(*rule) for rule in tables["rules"]]
        self._suffixes: dict[str, list[tuple[int, int]]] = tables["suffixes"]
        self._known = {(key.split()[0], lemma) for key, own in self._seen.items() for lemma in own}
        self._lemmas = lru_cache(_CACHED_WORDS)(self._probabilities)
        self._if_sure = lru_cache(_CACHED_WORDS)(lambda form, tag: self._mixed(form, Choice(tag)))

    def choose(self, form: str, pos: Choice) -> Choice:
        """The lemma under the chosen tag. Doubt about the tag is doubt about the lemma."""
        return self._if_sure(form, pos.value) if pos.confidence >= _SURE else self._mixed(form, pos)

    def _mixed(self, form: str, pos: Choice) -> Choice:
        """The lemma under the chosen tag, with the probability that all the likely tags give it."""
        mixed: dict[str, float] = {}
        for tag, weight in ((pos.value, pos.confidence), *pos.rivals):
            if weight:
                for lemma, probability in self._lemmas(form, tag).items():
                    mixed[lemma] = mixed.get(lemma, 0) + weight * probability
        best = next(iter(self._lemmas(form, pos.value)))
        confidence = min(1.0, round(mixed.pop(best, 0), 3))
        rivals = sorted(
            [each for each in mixed.items() if each[1] > _LEAST_RIVAL],
            key=itemgetter(1),
            reverse=True,
        )
        return Choice(
            best, confidence, tuple([(lemma, round(p, 3)) for lemma, p in rivals[:RIVALS]])
        )

    def _probabilities(self, form: str, tag: str) -> dict[str, float]:
        """Possible lemmas, best first."""
        word = plain(form)
        lower = word if tag.startswith(("NNP", "PROPN")) else word.lower()
        seen = self._seen.get(f"{tag} {word}") or self._seen.get(f"{tag} {lower}")
        weights = seen if seen and not _is_a_slip(word, tag, seen) else self._guess(word, tag)
        total = sum(weights.values()) + _UNSEEN_WEIGHT
        return {
            lemma: weights[lemma] / total for lemma in sorted(weights, key=lambda x: -weights[x])
        }

    def _guess(self, word: str, tag: str) -> Mapping[str, float]:
        """Weigh an unseen form's possible lemmas: its irregular ones, or else those of rules."""
        word_class = _INFLECTED.get(tag)
        if word_class and (irregular := irregular_forms(word_class).get(word.lower())):
            return dict.fromkeys(irregular, 1)
        weights: dict[str, float] = {}
        share = 1.0
        for context in suffix_contexts(word, tag):
            if counts := self._suffixes.get(context):
                total = sum(count for _, count in counts) + 1
                for rule, count in counts:
                    if lemma := self._rules[rule].apply(word):
                        weights[lemma] = weights.get(lemma, 0) + share * count / total
                share *= _SHORTER_SUFFIX_WEIGHT
        if word_class:
            for lemma in weights:
                if lemma.lower() != word.lower() and lemma.lower() in base_forms(word_class):
                    weights[lemma] *= _WORDNET_WEIGHT
                if f"{lemma}{lemma[-1]}{word[len(lemma) :]}" in irregular_forms(word_class):
                    weights[lemma] /= _WORDNET_WEIGHT  # "Hop" would give "hopped", not "hoped".
        elif tag in _OPEN_CLASSES:
            for lemma in (lemma for lemma in weights if (tag, lemma) in self._known):
                weights[lemma] *= _TREEBANK_WEIGHT
        return weights or {word.lower(): 1}


_lemmatizer = cache(_Lemmatizer)
