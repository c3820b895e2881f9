"""The network that scores senses and roles."""

from array import array
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache
from itertools import islice
from operator import itemgetter

import numpy as np

from toolchain.analysis import Choice
from toolchain.inference.choices import RIVALS, Labels
from toolchain.inference.hints import Hints
from toolchain.inference.network import Network
from toolchain.inference.store import read_tables
from toolchain.inference.words import UNKNOWN, Floats, Ints, Vocabulary, stacked
from toolchain.semantics.senses.candidates import (
    Tagged,
    candidates,
    name_candidates,
    sense_features,
)
from toolchain.semantics.senses.names import name_head, name_spans, name_tag
from toolchain.semantics.signature import role_list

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
        self._row_of = lru_cache(30_000)(self._row)

    def _row(self, sense: str, way: str) -> bytes:
        ids = [self._ids.get(feature, UNKNOWN) for feature in (way, *sense_features(sense))]
        return array("q", ids + [UNKNOWN] * (FEATURES_A_SENSE - len(ids))).tobytes()

    def encode(self, found: Sequence[Mapping[str, str]]) -> dict[str, Ints]:
        """A row for each candidate, and the word that it is for. Networks need at least one."""
        rows = [row for senses in found for row in map(self._row_of, senses, senses.values())]
        if not rows:
            return {"senses": np.full((1, FEATURES_A_SENSE), UNKNOWN), "owners": np.array([0])}
        owners = np.arange(len(found)).repeat(list(map(len, found)))
        return {"senses": stacked(rows, np.int64, FEATURES_A_SENSE), "owners": owners}


def encode_words(
    words: Sequence[Tagged], vocabulary: Vocabulary, hints: Hints
) -> dict[str, Floats | Ints]:
    layers = dict(zip(Tagged._fields, zip(*words, strict=True), strict=True))
    vectors, features = vocabulary.encode(layers["form"])
    return {"vectors": vectors, "features": features, "hints": hints.encode_layers(layers)}


class SenseModel:
    def __init__(self, name: str) -> None:
        tables = read_tables(name)
        self._network = Network(name)
        self._vocabulary, self._hints = Vocabulary(tables["features"]), Hints(tables["hints"])
        self._inventory = SenseInventory(tables["sense_features"])
        self.name_classes: dict[str, list[str]] = tables["name_classes"]
        self.role_lists = Labels(tables["role_lists"])
        self.role_counts = np.array([len(role_list(roles)) for roles in tables["role_lists"]])
        self.roles_seen: dict[str, list[int]] = tables["roles_seen"]
        """The role lists that each sense has had."""
        self.symbols: dict[str, str] = tables["symbols"]

    def predict(self, words: Sequence[Tagged]) -> tuple[list[Choice | None], Floats]:
        """For each word: the best of its candidate senses, and each role list's score."""
        found = all_candidates(words, self.name_classes)
        inputs = encode_words(words, self._vocabulary, self._hints) | self._inventory.encode(found)
        scores, roles = self._network(**inputs)
        odds = iter(np.exp(scores.astype(float)).tolist())
        return [
            _best(senses, list(islice(odds, len(senses)))) if senses else None for senses in found
        ], roles


def _best(senses: Iterable[str], odds: list[float]) -> Choice:
    total = sum(odds)
    ranked = sorted(zip(senses, odds, strict=True), key=itemgetter(1), reverse=True)
    best, *rivals = [(sense, round(odd / total, 3)) for sense, odd in ranked[: RIVALS + 1]]
    return Choice(*best, tuple(rivals))


sense_model = cache(SenseModel)
