"""Runs the network that scores senses and roles."""

import logging
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import islice, product
from math import prod
from operator import itemgetter

import numpy as np

from toolchain.analysis import Choice
from toolchain.inference.choices import RIVALS, Labels
from toolchain.inference.network import Network
from toolchain.inference.store import SHIPPED, model_folder, read_tables
from toolchain.inference.word_input import WordInput
from toolchain.inference.words import UNKNOWN, Floats, Ints
from toolchain.semantics.senses.candidates import OWN, Candidates, Tagged
from toolchain.semantics.senses.descriptions import SenseInventory
from toolchain.semantics.senses.slots import ANY_LIST, Slot, slots_of
from toolchain.semantics.signature import role_list

log = logging.getLogger(__name__)

Odds = dict[str, float]
"""A word's candidate senses, each with a number in proportion to its probability."""

PLACEHOLDER = Candidates(("entity.n.01",), (OWN,))
"""The network needs a candidate, even in a sentence that has none."""
_DIGITS = 3
_MOST_SLOTS = 3
_REPEATED_ROLE = 0.01
"""The slots are scored apart, but a verb seldom gives two arguments one role."""
_CACHED_CATEGORIES = 4096


class SlotInventory:
    """Numbers the features of slots, and turns slots into the network's input."""

    def __init__(self, features: Sequence[str]) -> None:
        self.features = list(features)
        self._ids = {feature: number for number, feature in enumerate(features, start=UNKNOWN + 1)}
        self._row = lru_cache(_CACHED_CATEGORIES)(self._feature_ids)

    def __len__(self) -> int:
        return len(self.features) + 1

    def _feature_ids(self, slot: Slot) -> list[int]:
        return [self._ids.get(feature, UNKNOWN) for feature in slot]

    def encode(self, slots: Sequence[Sequence[Slot]]) -> dict[str, Ints]:
        """A row for each slot of each word, and the index of the word that it is for."""
        rows = [self._row(slot) for own in slots for slot in own]
        if not rows:
            return {"slots": np.full((1, len(Slot._fields)), UNKNOWN), "holders": np.array([0])}
        holders = np.arange(len(slots)).repeat(list(map(len, slots)))
        return {"slots": np.array(rows), "holders": holders}


class SenseModel:
    """The named model's network and tables."""

    def __init__(self, name: str) -> None:
        tables = read_tables(name)
        self._network, self._words = Network(name), WordInput(tables)
        self._senses = SenseInventory(tables["sense_features"])
        self._slots = SlotInventory(tables["slot_features"])
        self._role_lists = Labels(tables["role_lists"])
        self._not_one_role = np.array([len(role_list(each)) != 1 for each in tables["role_lists"]])
        self.symbols: dict[str, str] = tables["symbols"]
        """The symbols that are a matter of convention, by semantic tag and form."""

    def predict(
        self, words: Sequence[Tagged], found: Sequence[Sequence[Candidates]]
    ) -> tuple[list[Odds], list[Choice]]:
        """For each word, the odds of its candidates, and its roles given those."""
        slots = [slots_of(word.category, word.semtag) for word in words]
        sense_scores, role_scores = self._network(
            **self._words([word.form for word in words]),
            **self._senses.encode(found if any(found) else [[PLACEHOLDER]]),
            **self._slots.encode(slots),
        )
        odds = iter(np.exp(sense_scores.astype(float)).tolist())
        senses = [{sense: next(odds) for group in own for sense in group.senses} for own in found]
        return senses, self._roles(slots, role_scores)

    def _roles(self, slots: Sequence[Sequence[Slot]], scores: Floats) -> list[Choice]:
        """Fill each slot, and join each word's slots into a list."""
        single = np.flatnonzero([slot.function != ANY_LIST for own in slots for slot in own])
        scores[np.ix_(single, self._not_one_role)] = -np.inf
        odds = np.exp(scores - scores.max(axis=1, keepdims=True))
        filled = iter(self._role_lists.likeliest(odds / odds.sum(axis=1, keepdims=True)))
        return [
            next(filled) if len(own) == 1 else _joined(list(islice(filled, len(own))))
            for own in slots
        ]


def _joined(slots: list[Choice]) -> Choice:
    """The likeliest list with a role for each slot. One that has a role twice is marked down."""
    options = [[(slot.value, slot.confidence), *slot.rivals] for slot in slots]
    # Only the first slots try their rivals, so that a freak category cannot cost much.
    options[_MOST_SLOTS:] = [own[:1] for own in options[_MOST_SLOTS:]]
    lists = {}
    for choices in product(*options):
        roles = [role_list(value)[0] for value, _ in choices]
        odds = prod(probability for _, probability in choices)
        lists[f"[{','.join(roles)}]"] = odds * _REPEATED_ROLE ** (len(roles) - len(set(roles)))
    return best_of(lists, total=1.0)


def best_of(odds: Odds, total: float | None = None) -> Choice:
    """The value with the best odds and its rivals, as shares of the `total` or of their sum."""
    total = total or sum(odds.values())
    ranked = sorted(odds.items(), key=itemgetter(1), reverse=True)[: RIVALS + 1]
    best, *rivals = [(value, round(odd / total, _DIGITS)) for value, odd in ranked]
    return Choice(*best, tuple(rivals))


@cache
def sense_model(name: str) -> SenseModel:
    """The named model, loaded once. One that release 1.0.0 trained has another form."""
    if "encoder" not in read_tables(name):
        log.warning("%s is from an older release and is not used.", model_folder(name))
        return SenseModel(str(SHIPPED / name))
    return SenseModel(name)
