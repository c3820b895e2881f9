"""The network that scores supertags, semantic tags and spans."""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from itertools import compress, count
from typing import NamedTuple

import numpy as np

from toolchain.ccg.category import Category, parse
from toolchain.ccg.grammar import Grammar
from toolchain.ccg.search import Scores
from toolchain.inference.adapters import Evidence, adapter_for, word_features
from toolchain.inference.choices import Labels
from toolchain.inference.hints import Hints
from toolchain.inference.network import Network
from toolchain.inference.store import read_tables
from toolchain.inference.words import Floats, Vocabulary

Known = Sequence[Mapping[str, str | None]]

_LAYERS = ("category", "semtag")
_UNSEEN_WITH_TAG_COST = 8.0
"""However sure the network is of such a category, the first beam does not let it through."""
_SPAN_WEIGHT = 0.3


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
    def __init__(self, name: str) -> None:
        self._name, tables = name, read_tables(name)
        self._network = Network(name)
        self._vocabulary = Vocabulary(tables["features"])
        self._hints = Hints(tables["hints"])
        self._seen: dict[str, dict[str, list[int]]] = tables["seen_with_pos"]
        self.categories, self.semtags = (self._hints.tagsets[layer] for layer in _LAYERS)
        self.labels = {layer: Labels(self._hints.tagsets[layer]) for layer in _LAYERS}
        self._lexical = {parse(category): None for category in self.categories}
        self._grammar = lru_cache(8)(lambda new: Grammar([*self._lexical, *new]))

    def predict(
        self,
        forms: Sequence[str],
        known: Known,
        trusted: Sequence[bool],
    ) -> Prediction:
        """`known` has each word's tags and corrections; `trusted` marks a corrected POS."""
        *outputs, states = self._outputs(forms, known)
        for layer, scores in zip(_LAYERS, outputs, strict=False):
            if adapter := adapter_for(self._name, layer):
                scores += adapter.shift(states, word_features(forms))
                scores -= np.logaddexp.reduce(scores, axis=1, keepdims=True)
            # The network has learned to doubt predicted tags, but a corrected one is not in doubt.
            for index in compress(count(), trusted):
                if seen := self._seen[layer].get(known[index]["pos"] or ""):
                    row, kept = scores[index], scores[index, seen]
                    row[:] = np.minimum(row, kept.max()) - _UNSEEN_WITH_TAG_COST
                    row[seen] = kept
                    row -= np.logaddexp.reduce(row)
        return Prediction(*outputs)

    def evidence(self, forms: Sequence[str], known: Known, layer: str) -> Evidence:
        *outputs, states = self._outputs(forms, known)
        scores = outputs[_LAYERS.index(layer)]
        return Evidence(states, word_features(forms), scores, self._hints.tagsets[layer])

    def _outputs(self, forms: Sequence[str], known: Known) -> list[Floats]:
        vectors, features = self._vocabulary.encode(forms)
        return self._network(vectors=vectors, features=features, hints=self._hints.encode(known))

    def grammar(self, categories: Sequence[Category]) -> Grammar:
        """A grammar that has these as lexical categories too."""
        return self._grammar(tuple(sorted(set(categories).difference(self._lexical), key=str)))


supertagger = cache(Supertagger)
