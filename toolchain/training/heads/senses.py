"""The head for senses and roles."""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from toolchain.corpora.pmb import Parsed
from toolchain.corpora.words import Word
from toolchain.inference.words import Floats, Ints
from toolchain.semantics.senses.descriptions import SenseInventory
from toolchain.semantics.senses.model import PLACEHOLDER, SlotInventory
from toolchain.training.heads.accurate import train_heads
from toolchain.training.heads.task import UNSTATED, Corpus, Task
from toolchain.training.networks.fitting import mixed_precision, start_seeded
from toolchain.training.networks.reader import ON_ROBERTA, Footing
from toolchain.training.networks.senses import SenseNetwork, sums_by_word
from toolchain.training.run import Run
from toolchain.training.senses.examples import Example, example_of
from toolchain.training.senses.material import sense_data, usual_priors

_SHARES = {
    "pmb": 1.5,
    "split pmb": 1.0,
    "semcor": 1.0,
    "semcor verbs": 0.8,
    "wordnet": 0.7,
    "propbank": 0.6,
    "crossner": 0.3,
    "gap": 0.7,
}
"""How much of each corpus an epoch draws."""


def train(run: Run) -> None:
    start_seeded(run.seed)
    train_heads(Senses(run.data, ON_ROBERTA), run)


@dataclass(frozen=True)
class _HeldOutTexts(Corpus):
    """Only to calibrate on. A text repeats its senses, so single sentences would be too easy."""

    @cached_property
    def held_out(self) -> list[Parsed]:
        return list(self.sentences)

    def drawn(self, rng: random.Random) -> list[Parsed]:
        return []


class Senses(Task):
    """Its own sentences have only their forms, as their examples are ready."""

    epochs = 5
    batch_tokens = 2000

    def __init__(self, data: Path, footing: Footing) -> None:
        self._data = sense_data(data)
        self._examples: dict[int, tuple[Parsed, Example]] = {}
        """By the sentence's identity. Holding the sentence keeps that from being used again."""
        self.corpora = [
            Corpus(self._sentences(name), share, calibrates=name == "propbank")
            for name, share in _SHARES.items()
        ]
        self.corpora.append(_HeldOutTexts(self._sentences("held-out semcor"), 0, calibrates=True))
        self._senses = SenseInventory(self._data.sense_features, remembered=None)
        self._slots = SlotInventory(self._data.slot_features)
        self._role_ids = {roles: number for number, roles in enumerate(self._data.role_lists)}
        self.footing = footing
        self.network = SenseNetwork(
            footing, len(self._senses), len(self._slots), len(self._role_ids)
        )

    def _sentences(self, corpus: str) -> list[Parsed]:
        """A corpus's sentences, whose examples are remembered."""
        taught = self._data.corpora[corpus]
        words = {form: Word(form) for form in {form for forms, _ in taught for form in forms}}
        sentences = [Parsed([words[form] for form in forms]) for forms, _ in taught]
        for sentence, (_, example) in zip(sentences, taught, strict=True):
            self._examples[id(sentence)] = sentence, example
        return sentences

    def _example(self, sentence: Parsed) -> Example:
        """That of a sentence from elsewhere is worked out when it first comes."""
        if id(sentence) not in self._examples:
            self._examples[id(sentence)] = sentence, example_of(sentence.words, usual_priors)
        return self._examples[id(sentence)][1]

    def _encoded(self, examples: Sequence[Example]) -> dict[str, Floats | Ints]:
        """The candidates and slots of several sentences, as if they were one."""
        found = [own for example in examples for own in example.candidates]
        inputs = self._senses.encode(found if any(found) else [[PLACEHOLDER]])
        if any(found):
            inputs["priors"] = np.concatenate([example.priors for example in examples])[:, None]
        return inputs | self._slots.encode([own for each in examples for own in each.slots])

    def inputs(self, sentence: Parsed) -> dict[str, Floats | Ints]:
        return self._encoded([self._example(sentence)])

    def loss(self, vectors: Tensor, batch: Sequence[Parsed]) -> Tensor:
        examples = list(map(self._example, batch))
        inputs = {name: torch.from_numpy(rows) for name, rows in self._encoded(examples).items()}
        with mixed_precision():
            states = self.network.read(vectors)
        # In half precision, each new number of candidates would make torch compile new code.
        senses, roles = self.network.score(states, *(rows[None] for rows in inputs.values()))
        # Where there is no slot or no candidate, the network got a placeholder.
        wanted = [self._role_ids.get(role, UNSTATED) for each in examples for role in each.roles]
        total = functional.cross_entropy(
            roles[0], torch.tensor(wanted or [UNSTATED]), reduction="sum"
        )
        right = torch.from_numpy(np.concatenate([example.right for example in examples]))
        if right.any():
            words = len(batch) * len(batch[0])
            total = total + _sense_loss(senses[0], right, inputs["owners"], words)
        return total

    def tables(self) -> dict[str, Any]:
        return {
            "sense_features": self._data.sense_features,
            "slot_features": self._data.slot_features,
            "role_lists": self._data.role_lists,
            "symbols": self._data.symbols,
        }


def _sense_loss(scores: Tensor, right: Tensor, owners: Tensor, words: int) -> Tensor:
    """The negative log of the right candidates' share, summed over the words that have one."""
    odds = scores.exp()
    sums = sums_by_word(torch.stack([odds, odds.masked_fill(~right, 0)], dim=1), owners, words)
    of_all, of_right = sums[sums[:, 1] > 0].log().unbind(dim=1)
    return (of_all - of_right).sum()
