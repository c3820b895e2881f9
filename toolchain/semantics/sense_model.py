"""The network that scores senses and roles."""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache

import numpy as np

from toolchain.neural.network import Network
from toolchain.neural.store import read_tables
from toolchain.neural.words import UNKNOWN, Floats, Ints, Vocabulary
from toolchain.semantics.candidates import Tagged, candidates, name_candidates, sense_features
from toolchain.semantics.names import name_head, name_spans, name_tag
from toolchain.semantics.signature import role_list
from toolchain.tag.hints import Hints

FEATURES_A_SENSE = 9


def all_candidates(
    words: Sequence[Tagged], name_classes: Mapping[str, Sequence[str]]
) -> list[dict[str, str]]:
    """For each word, its possible senses. Of a name's words only the head has any."""
    found = [candidates(words, index) for index in range(len(words))]
    for span in name_spans(words):
        name = "_".join(words[index].spellings[1] for index in span)
        for index in span:
            found[index] = {}
        classes = name_classes.get(name_tag(words, span), ["entity.n.01"])
        found[name_head(words, span)] = name_candidates(name, tuple(classes))
    return found


class SenseInventory:
    """Numbers the features of senses."""

    def __init__(self, features: Sequence[str]) -> None:
        self.features = list(features)
        self._ids = {feature: number for number, feature in enumerate(features, start=UNKNOWN + 1)}
        self.row = lru_cache(30_000)(self._row)

    def _row(self, sense: str, way: str) -> list[int]:
        ids = [self._ids.get(feature, UNKNOWN) for feature in (way, *sense_features(sense))]
        return ids + [UNKNOWN] * (FEATURES_A_SENSE - len(ids))

    def encode(self, found: Sequence[Mapping[str, str]]) -> dict[str, Ints]:
        """A row for each candidate, and the word that it is for. Networks need at least one."""
        rows = [self.row(sense, way) for senses in found for sense, way in senses.items()]
        owners = [index for index, senses in enumerate(found) for _ in senses]
        return {
            "senses": np.array(rows or [[UNKNOWN] * FEATURES_A_SENSE]),
            "owners": np.array(owners or [0]),
        }


def encode_words(
    words: Sequence[Tagged], vocabulary: Vocabulary, hints: Hints
) -> dict[str, Floats | Ints]:
    vectors, features = vocabulary.encode([word.form for word in words])
    return {
        "vectors": vectors,
        "features": features,
        "hints": hints.encode([word._asdict() for word in words]),
    }


class SenseModel:
    def __init__(self, name: str) -> None:
        tables = read_tables(name)
        self._network = Network(name)
        self._vocabulary, self._hints = Vocabulary(tables["features"]), Hints(tables["hints"])
        self._inventory = SenseInventory(tables["sense_features"])
        self.name_classes: dict[str, list[str]] = tables["name_classes"]
        self.role_lists: list[str] = tables["role_lists"]
        self.role_counts = np.array([len(role_list(roles)) for roles in self.role_lists])
        self.roles_seen: dict[str, list[int]] = tables["roles_seen"]
        """The role lists that each sense has had."""
        self.symbols: dict[str, str] = tables["symbols"]

    def predict(self, words: Sequence[Tagged]) -> tuple[list[dict[str, float]], Floats]:
        """For each word: each candidate sense's probability, and each role list's score."""
        found = all_candidates(words, self.name_classes)
        inputs = encode_words(words, self._vocabulary, self._hints) | self._inventory.encode(found)
        scores, roles = self._network(**inputs)
        odds, senses = iter(np.exp(scores.astype(float)).tolist()), []
        for names in found:
            own = dict(zip(names, odds, strict=False))
            total = sum(own.values())
            senses.append({sense: odd / total for sense, odd in own.items()})
        return senses, roles


sense_model = cache(SenseModel)
