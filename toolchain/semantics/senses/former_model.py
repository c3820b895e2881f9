"""Runs a model that has hints for input and scores whole lists of roles.

Once no such model ships, delete this file and its branch in `model.sense_model`.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from toolchain.analysis import Choice
from toolchain.inference.choices import Labels
from toolchain.inference.hints import Hints
from toolchain.inference.network import Network
from toolchain.inference.store import read_tables
from toolchain.inference.word_input import WordInput
from toolchain.inference.words import UNKNOWN
from toolchain.lexicon import wordnet
from toolchain.semantics.senses.candidates import MULTIWORD, OWN, Candidates, Tagged
from toolchain.semantics.senses.model import Odds, SenseModel
from toolchain.semantics.senses.slots import ANY_LIST, slots_of
from toolchain.semantics.signature import role_list

_FEATURES, _MISFIT_COST, _SEEN_BONUS = 9, 12.0, 2.5
_NAME_WAYS = {
    "in the name": "name says so",
    "best known bearer": "name known 0",
    "another bearer": "name known 1",
}


class FormerModel(SenseModel):
    def __init__(self, name: str) -> None:
        tables = read_tables(name)
        self._network, self._words = Network(name), WordInput(tables)
        self._hints = Hints(tables["hints"])
        self._ids = {name: number for number, name in enumerate(tables["sense_features"], 1)}
        self._role_lists = Labels(tables["role_lists"])
        self._lengths = np.array([len(role_list(roles)) for roles in tables["role_lists"]])
        self._roles_seen = tables["roles_seen"]
        self.symbols = tables["symbols"]
        self._row_of = lru_cache(30_000)(self._row)

    def _row(self, sense: str, evidence: tuple[str, ...]) -> list[int]:
        ids = [self._ids.get(feature, UNKNOWN) for feature in (_way(evidence), *_features(sense))]
        return ids + [UNKNOWN] * (_FEATURES - len(ids))

    def predict(
        self, words: Sequence[Tagged], found: Sequence[Sequence[Candidates]]
    ) -> tuple[list[Odds], list[Choice]]:
        rows = [
            [index, *self._row_of(sense, group.evidence)]
            for index, own in enumerate(found)
            for group in own
            for sense in group.senses
        ]
        table = np.array(rows or [[0] * (_FEATURES + 1)])
        layers = dict(zip(Tagged._fields, zip(*words, strict=True), strict=True))
        scores, roles = self._network(
            **self._words(layers["form"]),
            hints=self._hints.encode_layers(layers),
            senses=table[:, 1:].copy(),
            owners=table[:, 0].copy(),
        )
        odds = iter(np.exp(scores.astype(float)).tolist())
        senses = [{sense: next(odds) for group in own for sense in group.senses} for own in found]
        for row, word, own in zip(roles, words, senses, strict=True):
            row[self._roles_seen.get(max(own, key=own.__getitem__, default=""), [])] += _SEEN_BONUS
            slots = slots_of(word.category, word.semtag)
            if all(slot.function != ANY_LIST for slot in slots):
                row[self._lengths != len(slots)] -= _MISFIT_COST
        shares = np.exp(roles - roles.max(axis=1, keepdims=True))
        return senses, self._role_lists.likeliest(shares / shares.sum(axis=1, keepdims=True))


def _way(evidence: tuple[str, ...]) -> str:
    if evidence[0] == OWN:
        return "lemma 0"
    if evidence[0] != MULTIWORD:
        return _NAME_WAYS[evidence[1]] if evidence[1:] else "name"
    if evidence[-1] == "particle":
        return "multiword pr"
    return "multiword pp" if evidence[1].startswith("verb") else "multiword "


def _features(sense: str) -> tuple[str, ...]:
    lemma, word_class, number = sense.rsplit(".", 2)
    synset = wordnet.synsets(lemma, word_class)[int(number) - 1]
    counts = {s: n for s, n in wordnet.sense_keys(lemma).values() if f".{word_class}." in s}
    total = sum(counts.values())
    share = round(8 * (counts.get(sense, 0) + 0.3) / (total + 0.3 * len(counts) + 1e-9))
    kin = (synset, *(synset.ancestors() or synset.related("&"))[:3])
    return (
        sense,
        f"file {synset.lexicographer_file}",
        f"rank {word_class} {min(int(number), 8)}",
        f"share {share} {min(total.bit_length(), 6) // 2}",
        *(f"{each.word_class}{each.offset}" for each in kin),
    )
