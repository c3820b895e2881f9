"""The network that scores heads, relations and morphological features."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from toolchain.inference.adapters import Evidence, adapter_for, word_features
from toolchain.inference.choices import Labels
from toolchain.inference.hints import Hints
from toolchain.inference.network import Network
from toolchain.inference.store import read_tables
from toolchain.inference.word_input import WordInput
from toolchain.inference.words import Floats

Known = Sequence[Mapping[str, str]]
"""For each word, its corrected values of `pos`, `upos`, `deprel` and `feats`."""


class Prediction(NamedTuple):
    """Log probabilities, with a row for each word."""

    heads: Floats
    """The first column is for the root, and the others are for the words."""
    relations: Floats
    """For each of those heads, the relations that the word would have to it."""
    features: Floats


class DependencyModel:
    def __init__(self, name: str) -> None:
        self._name, tables = name, read_tables(name)
        self._network, self._words = Network(name), WordInput(tables)
        self._hints = Hints(tables["hints"])
        self.relations = Labels(self._hints.tagsets["deprel"])
        self.features = Labels(self._hints.tagsets["feats"])
        self.features_with_tags: dict[str, list[int]] = tables["features_with_tags"]
        """The bundles that were seen with a pair of tags, such as "NNS NOUN", or with one tag."""

    def predict(self, forms: Sequence[str], known: Known) -> Prediction:
        """The network's beliefs, as the site's adapters shift them."""
        heads, relations, features, states = self._outputs(forms, known)
        if adapter := adapter_for(self._name, "deprel"):
            relations += adapter.shift(states, word_features(forms))[:, None]
            relations -= np.logaddexp.reduce(relations, axis=-1, keepdims=True)
        if adapter := adapter_for(self._name, "feats"):
            features += adapter.shift(states, word_features(forms))
            features -= np.logaddexp.reduce(features, axis=-1, keepdims=True)
        return Prediction(heads, relations, features)

    def evidence(self, forms: Sequence[str], layer: str, heads: Sequence[int | None]) -> Evidence:
        """What an adapter learns from. A head is a word's index, -1 for the root, or unknown."""
        arcs, relations, scores, states = self._outputs(forms, [{}] * len(forms))
        if layer == "deprel":
            pairs = zip(heads, arcs.argmax(axis=1), strict=True)
            columns = [likeliest if head is None else head + 1 for head, likeliest in pairs]
            scores = relations[np.arange(len(forms)), columns]
        return Evidence(states, word_features(forms), scores, self._hints.tagsets[layer])

    def _outputs(self, forms: Sequence[str], known: Known) -> list[Floats]:
        return self._network(**self._words(forms), hints=self._hints.encode(known))


dependency_model = cache(DependencyModel)
