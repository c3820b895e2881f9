"""The step that gives lemmas, from each word's form and part of speech.

A form seen with its tag gets the lemma that it had most often. Any other gets the rule that
words with the same tag and ending followed, with a strong liking for lemmas in WordNet.
"""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache

from toolchain.analysis import Choice, Sentence
from toolchain.constraints import Constraint
from toolchain.lexicon.morphology import base_forms, irregular_forms
from toolchain.neural.choices import RIVALS
from toolchain.neural.store import read_tables
from toolchain.tag.lemma_rules import Rule, suffix_contexts
from toolchain.typography import plain

_INFLECTED = {"NNS": "n", "JJR": "a", "JJS": "a", "RBR": "r", "RBS": "r"} | dict.fromkeys(
    ("VBD", "VBG", "VBN", "VBZ"), "v"
)
_SHORTER_SUFFIX_WEIGHT = 0.4
_WORDNET_WEIGHT = 200
_UNSEEN_WEIGHT = 0.05


def run(sentence: Sentence, constraints: Sequence[Constraint], model: str) -> Sentence:
    lemmatizer = _lemmatizer(model)
    lemmas = [lemmatizer.choose(token.form, token.choices["pos"]) for token in sentence.tokens]
    return sentence.with_layers(lemma=lemmas)


class _Lemmatizer:
    def __init__(self, name: str) -> None:
        tables = read_tables(name)
        self._seen: dict[str, dict[str, int]] = tables["seen"]
        self._rules = [Rule(*rule) for rule in tables["rules"]]
        self._suffixes: dict[str, list[tuple[int, int]]] = tables["suffixes"]
        self._lemmas = lru_cache(20_000)(self._probabilities)

    def choose(self, form: str, pos: Choice) -> Choice:
        """The lemma under the chosen tag. Doubt about the tag is doubt about the lemma."""
        mixed: dict[str, float] = {}
        for tag, weight in ((pos.value, pos.confidence), *pos.rivals):
            if weight:
                for lemma, probability in self._lemmas(form, tag).items():
                    mixed[lemma] = mixed.get(lemma, 0) + weight * probability
        best = next(iter(self._lemmas(form, pos.value)))
        confidence = min(1.0, round(mixed.pop(best, 0), 3))
        rivals = sorted(mixed.items(), key=lambda rival: -rival[1])[:RIVALS]
        return Choice(
            best, confidence, tuple((lemma, round(p, 3)) for lemma, p in rivals if p > 0.005)
        )

    def _probabilities(self, form: str, tag: str) -> dict[str, float]:
        """Possible lemmas, best first."""
        word = plain(form)
        lower = word if tag.startswith("NNP") else word.lower()
        seen = self._seen.get(f"{tag} {word}") or self._seen.get(f"{tag} {lower}")
        weights = seen or self._guess(word, tag)
        total = sum(weights.values()) + _UNSEEN_WEIGHT
        return {
            lemma: weights[lemma] / total for lemma in sorted(weights, key=lambda x: -weights[x])
        }

    def _guess(self, word: str, tag: str) -> Mapping[str, float]:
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
        return weights or {word.lower(): 1}


_lemmatizer = cache(_Lemmatizer)
