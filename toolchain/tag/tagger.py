"""The step that gives Penn tags, universal tags and entities."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from toolchain.analysis import Choice, Sentence
from toolchain.constraints import Constraint, Unmet
from toolchain.inference.adapters import Evidence, adapter_for, word_features
from toolchain.inference.chain import FORBIDDEN, Chain
from toolchain.inference.choices import Labels
from toolchain.inference.hints import Hints
from toolchain.inference.network import Network
from toolchain.inference.store import read_tables
from toolchain.inference.word_input import WordInput
from toolchain.inference.words import Floats
from toolchain.tag.entity_corrections import Known, entity_clash, rest_of_names

_WINDOW = 400
"""A longer sentence is read in pieces of so many words."""
_FLOOR = 1e-9
"""The least belief in a value, so that an adapter can still raise it."""
_SHUNNED_COST = 15
_REST_OF_NAME_BONUS = 10


def run(sentence: Sentence, constraints: Sequence[Constraint], model: str) -> Sentence:
    """Tag a sentence, holding its corrected tags and entities."""
    known, unmet = _consistent(sentence, constraints)
    layers = tagger(model).tag([token.reading for token in sentence.tokens], known)
    return replace(sentence.with_layers(**layers), unmet=sentence.unmet + unmet)


def _consistent(
    sentence: Sentence, constraints: Sequence[Constraint]
) -> tuple[Known, tuple[Unmet, ...]]:
    """The values to hold for each token. Latest first, so that an older one gives way."""
    known: list[dict[str, str]] = [{} for _ in sentence.tokens]
    unmet = []
    for constraint in reversed(constraints):
        index, _ = sentence.token_range(constraint.start, constraint.end)
        clash = constraint.layer == "entity" and entity_clash(known, index, constraint.value)
        if clash:
            unmet.append(Unmet(constraint, "unsatisfiable", clash))
        else:
            known[index][constraint.layer] = constraint.value
    return known, tuple(unmet)


class Tagger:
    """Parts of speech, in whichever tagsets a language's model has."""

    def __init__(self, name: str, tables: Any) -> None:
        self._name, self._network = name, Network(name)
        self._words = WordInput(tables)
        self._hints = Hints(tables["hints"])
        # Two tagsets are decoded as pairs, so they agree and a correction to one moves the other.
        self._pairs = dict(zip(tables["hints"], np.array(tables["tag_pairs"]).T, strict=False))
        self._pair_chain = Chain(np.array(tables["pos_transitions"], np.float32))
        self._tags = {layer: sorted(set(tags.tolist())) for layer, tags in self._pairs.items()}
        self._labels = {layer: Labels(tags) for layer, tags in self._tags.items()}
        self._pair_to_tag = {
            layer: np.equal.outer(self._pairs[layer], tags).astype(np.float32)
            for layer, tags in self._tags.items()
        }

    def tag(self, forms: Sequence[str], known: Known) -> dict[str, list[Choice]]:
        """Each word's choice on each of the model's layers."""
        pairs, *_, states = self._outputs(forms, known)
        return self._parts_of_speech(pairs, known, self._shift(states, forms))

    def evidence(self, forms: Sequence[str], layer: str) -> Evidence:
        """What an adapter for this layer learns from."""
        pairs, *_, states = self._outputs(forms, [{}] * len(forms))
        beliefs = self._pair_chain.decode(pairs)[1] @ self._pair_to_tag[layer]
        return Evidence(states, word_features(forms), np.log(beliefs + _FLOOR), self._tags[layer])

    def _shift(self, states: Floats, forms: Sequence[str]) -> Floats | None:
        """What the site's adapters add to each pair of tags, or `None` if it has none."""
        shifts = [
            adapter.shift(states, word_features(forms)) @ to_tag.T
            for layer, to_tag in self._pair_to_tag.items()
            if (adapter := adapter_for(self._name, layer))
        ]
        return np.sum(shifts, axis=0) if shifts else None

    def _outputs(self, forms: Sequence[str], known: Known) -> list[Floats]:
        """The scores of each head, and last the states that they were read from."""
        windows = []
        for start in range(0, len(forms), _WINDOW):
            words = self._words(forms[start : start + _WINDOW])
            hints = self._hints.encode(known[start : start + _WINDOW])
            windows.append(self._network(**words, hints=hints))
        heads = zip(*windows, strict=True)
        return windows[0] if len(windows) == 1 else [np.concatenate(head) for head in heads]

    def _parts_of_speech(
        self, scores: Floats, known: Known, shift: Floats | None
    ) -> dict[str, list[Choice]]:
        """Decode the best sequence of tags that has the corrected ones."""
        for index, values in ((i, values) for i, values in enumerate(known) if values):
            row = scores[index]
            for layer, tags in self._pairs.items():
                # A pair that training never showed cannot be decoded, but is given all the same.
                if layer in values and ((tags == values[layer]) & (row > FORBIDDEN)).any():
                    row[tags != values[layer]] = FORBIDDEN
        path, marginals = self._pair_chain.decode(scores)
        if shift is not None:
            # An adapter was fitted and tested word by word. Before the chain, its shift would
            # also drag each word's neighbours along.
            shifted = np.where(scores > FORBIDDEN, np.log(marginals + _FLOOR) + shift, FORBIDDEN)
            odds = np.exp(shifted - shifted.max(axis=1, keepdims=True))
            path, marginals = odds.argmax(axis=1), odds / odds.sum(axis=1, keepdims=True)
        return {
            layer: self._labels[layer].choices(
                tags[path].tolist(), marginals @ self._pair_to_tag[layer]
            )
            for layer, tags in self._pairs.items()
        }


class EnglishTagger(Tagger):
    """Adds entities."""

    def __init__(self, name: str, tables: Any) -> None:
        super().__init__(name, tables)
        self._entities: list[str] = tables["entities"]
        self._entity_chain = Chain(np.array(tables["entity_transitions"], np.float32))
        penn = self._pairs["pos"].tolist()
        shunned = set(map(tuple, tables.get("shunned", ())))
        self._shunned = np.array([[(a, b) in shunned for b in penn] for a in penn])
        """For two pairs of tags, whether the treebanks all but never have them in that order."""
        self._entity_labels = Labels(self._entities)

    def tag(self, forms: Sequence[str], known: Known) -> dict[str, list[Choice]]:
        pairs, entities, states = self._scores(forms, known)
        if any(values.get("entity", "O") != "O" for values in known):
            # Without the corrections the model shows how far each name reaches.
            unaided = [{k: v for k, v in values.items() if k != "entity"} for values in known]
            path, _ = self._entity_chain.decode(self._scores(forms, unaided)[1])
            for index, tag in rest_of_names([self._entities[i] for i in path], known):
                entities[index, self._entities.index(tag)] += _REST_OF_NAME_BONUS
        self._move_neighbours(pairs, known)
        tags = self._parts_of_speech(pairs, known, self._shift(states, forms))
        return {**tags, "entity": self._names(entities, known)}

    def _move_neighbours(self, scores: Floats, known: Known) -> None:
        """Lower the tags that cannot stand beside a corrected one, as PRP$ cannot before a verb.

        The network itself never proposes such sequences, so training has not taught it their cost.
        """
        for index, values in enumerate(known):
            for layer in values.keys() & self._pairs.keys():
                if not (fitting := self._pairs[layer] == values[layer]).any():
                    continue
                if index > 0:
                    scores[index - 1, self._shunned[:, fitting].all(axis=1)] -= _SHUNNED_COST
                if index + 1 < len(known):
                    scores[index + 1, self._shunned[fitting].all(axis=0)] -= _SHUNNED_COST

    def evidence(self, forms: Sequence[str], layer: str) -> Evidence:
        if layer != "entity":
            return super().evidence(forms, layer)
        _, entities, states = self._outputs(forms, [{}] * len(forms))
        beliefs = self._entity_chain.decode(entities)[1]
        return Evidence(states, word_features(forms), np.log(beliefs + _FLOOR), self._entities)

    def _scores(self, forms: Sequence[str], known: Known) -> list[Floats]:
        """The outputs, with the entities as the site's adapter shifts them."""
        pairs, entities, states = self._outputs(forms, known)
        if adapter := adapter_for(self._name, "entity"):
            entities += adapter.shift(states, word_features(forms))
        return [pairs, entities, states]

    def _names(self, scores: Floats, known: Known) -> list[Choice]:
        """Decode the best sequence of entity tags that has the corrected ones."""
        for index, values in enumerate(known):
            if "entity" in values:
                scores[index, self._entity_labels.names != values["entity"]] = FORBIDDEN
        path, marginals = self._entity_chain.decode(scores)
        return self._entity_labels.choices(self._entity_labels.names[path].tolist(), marginals)


@cache
def tagger(name: str) -> Tagger:
    """The named tagger, loaded once."""
    tables = read_tables(name)
    return (EnglishTagger if "entities" in tables else Tagger)(name, tables)
