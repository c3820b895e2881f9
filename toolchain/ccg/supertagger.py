"""The network that scores supertags, semantic tags and spans."""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from toolchain.ccg.category import Category, parse
from toolchain.ccg.grammar import Grammar
from toolchain.ccg.search import Scores
from toolchain.ccg.word_classes import suits
from toolchain.inference.adapters import Evidence, adapter_for, word_features
from toolchain.inference.choices import Labels
from toolchain.inference.hints import Hints
from toolchain.inference.network import Network
from toolchain.inference.store import read_tables
from toolchain.inference.word_input import WordInput
from toolchain.inference.words import Floats

Known = Sequence[Mapping[str, str | None]]

_LAYERS = ("category", "semtag")
_UNSEEN_WITH_TAG_COST = 8.0
"""However sure the network is of such a category, the first beam does not let it through."""
_SPAN_WEIGHT = 0.8


class Prediction(NamedTuple):
    categories: Floats
    """Log probabilities, in the order of the lexical categories, which is that of their ids."""
    semtags: Floats
    spans: Floats

    def scores(self, fixed: Mapping[int, int]) -> Scores:
        """For the search. `fixed` gives some words one category each, by id."""
        scores = self.categories
        if fixed:
            unseen = max(0, max(fixed.values()) + 1 - scores.shape[1])
            scores = np.pad(scores, ((0, 0), (0, unseen)), constant_values=-np.inf)
            scores[list(fixed)] = -np.inf
            scores[list(fixed), list(fixed.values())] = 0
        return Scores(scores, self.spans * _SPAN_WEIGHT)


class Supertagger:
    """A trained model, with the grammar of its categories."""

    def __init__(self, name: str) -> None:
        self._name, tables = name, read_tables(name)
        self._network, self._words = Network(name), WordInput(tables)
        self._hints = Hints(tables["hints"])
        self._seen: dict[str, dict[str, list[int]]] = tables["seen_with_pos"]
        self.categories, self.semtags = (self._hints.tagsets[layer] for layer in _LAYERS)
        self.labels = {layer: Labels(self._hints.tagsets[layer]) for layer in _LAYERS}
        self._lexical = {parse(category): None for category in self.categories}
        self._grammar = lru_cache(8)(lambda new: Grammar([*self._lexical, *new]))
        self.unsuited = cache(self._unsuited)

    def predict(
        self, forms: Sequence[str], known: Known, trusted: Sequence[int] = ()
    ) -> Prediction:
        """`known` has each word's tags and corrections; `trusted` words have a corrected POS."""
        *outputs, states = self._outputs(forms, known)
        for layer, scores in zip(_LAYERS, outputs, strict=False):
            if adapter := adapter_for(self._name, layer):
                scores += adapter.shift(states, word_features(forms))
                scores -= np.logaddexp.reduce(scores, axis=1, keepdims=True)
            for index in trusted:
                self._trust(known[index]["pos"] or "", layer, scores[index])
        return Prediction(*outputs)

    def _trust(self, tag: str, layer: str, scores: Floats) -> None:
        """Change a word's scores in place, so that they fit its part of speech.

        The network has learned to doubt predicted tags, but a corrected one is not in doubt.
        """
        if seen := self._seen[layer].get(tag):
            kept = scores[seen]
            scores[:] = np.minimum(scores, kept.max()) - _UNSEEN_WITH_TAG_COST
            scores[seen] = kept
        if layer == "category":
            scores[self.unsuited(tag)] = -np.inf
        scores -= np.logaddexp.reduce(scores)

    def _unsuited(self, tag: str | None) -> NDArray[np.bool_]:
        """Which categories a word with this Penn tag cannot have."""
        return np.array([not suits(tag, category) for category in self._lexical])

    def evidence(self, forms: Sequence[str], known: Known, layer: str) -> Evidence:
        """What an adapter for one of the layers learns from."""
        *outputs, states = self._outputs(forms, known)
        scores = outputs[_LAYERS.index(layer)]
        return Evidence(states, word_features(forms), scores, self._hints.tagsets[layer])

    def _outputs(self, forms: Sequence[str], known: Known) -> list[Floats]:
        return self._network(**self._words(forms), hints=self._hints.encode(known))

    def grammar(self, categories: Sequence[Category]) -> Grammar:
        """A grammar that has these as lexical categories too."""
        return self._grammar(tuple(sorted(set(categories).difference(self._lexical), key=str)))


supertagger = cache(Supertagger)
