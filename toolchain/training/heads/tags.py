"""The head for parts of speech and entities."""

from collections import Counter
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor

from toolchain.corpora.pmb import Parsed
from toolchain.corpora.words import entity_tags, name_spans
from toolchain.inference.hints import Hints
from toolchain.inference.words import Floats, Ints
from toolchain.tag.tagsets import ENTITIES, ENTITY_CLASSES, PENN, UNIVERSAL
from toolchain.training.heads.accurate import train_heads
from toolchain.training.heads.task import Corpus, Task, as_tensor
from toolchain.training.networks.fitting import mixed_precision, start_seeded
from toolchain.training.networks.reader import ON_ROBERTA, Footing
from toolchain.training.networks.tagger import EnglishTaggerNetwork
from toolchain.training.run import Run
from toolchain.training.tagger_data import shunned_sequences, tagged_corpora

_SHARES = {
    "ewt": 1.0,
    "gum": 0.7,
    "wikigold": 1.0,
    "crossner": 0.4,
    "semcor": 0.2,
    "gmb": 0.3,
    "pmb": 0.6,
    "tweets": 0.3,
    "restyled": 0.5,
}
"""How much of each corpus an epoch draws."""
_CALIBRATING = ("ewt", "gum", "wikigold", "crossner")
_HINTS = Hints({"pos": list(PENN), "upos": list(UNIVERSAL), "entity": list(ENTITIES)})
_NAME_CLASSES = ("PER", "ORG", "LOC")
_LEAST_SEEN = 8
"""A pair of tags that is rarer than this is taken for a slip."""
_HINTED_SENTENCES, _HINTED_WORDS = 0.25, 0.04
"""The share of sentences in which right answers are revealed, and of their values on a layer."""
_HIDDEN_WHEN_REVEALED = 0.5
"""A hint that only repeats what the vector says would be ignored, so the vector is often hidden."""
_RECLASSED_SENTENCES = 0.08

Rows = list[dict[str, str | None]]


def train(run: Run) -> None:
    start_seeded(run.seed)
    train_heads(Tags(run.data, ON_ROBERTA), run)


class Tags(Task):
    epochs = 7

    def __init__(self, data: Path, footing: Footing) -> None:
        corpora = tagged_corpora(data)
        self.corpora = [
            Corpus(list(map(Parsed, corpora[name])), share, calibrates=name in _CALIBRATING)
            for name, share in _SHARES.items()
        ]
        treebanks = corpora["ewt"] + corpora["gum"]
        counts = Counter((str(w.pos), str(w.upos)) for words in treebanks for w in words)
        self._pairs = sorted(
            pair for pair, count in counts.items() if count >= _LEAST_SEEN and pair[0] in PENN
        )
        self._shunned = sorted(shunned_sequences(treebanks))
        self._allowed_pairs = cache(self._pairs_with)
        self.footing = footing
        self.network = EnglishTaggerNetwork(footing, len(_HINTS), self._pairs)

    def _pairs_with(self, pos: str | None, upos: str | None) -> NDArray[np.bool_]:
        """Which pairs agree with what a corpus says. If none does, the Penn tag alone counts."""
        exact = np.array([pos in (None, p) and upos in (None, u) for p, u in self._pairs])
        return exact if exact.any() else self._pairs_with(pos if upos else None, None)

    def inputs(self, sentence: Parsed) -> dict[str, Floats | Ints]:
        return {"hints": _HINTS.encode([{}] * len(sentence))}

    def loss(self, vectors: Tensor, batch: Sequence[Parsed]) -> Tensor:
        entities = [[word.entity for word in sentence.words] for sentence in batch]
        known: list[Rows] = [[{}] * len(sentence) for sentence in batch]
        for row, chance in enumerate(np.random.rand(len(batch)) if self.network.training else ()):
            if chance < _RECLASSED_SENTENCES:
                known[row] = _reclass_a_name(entities[row])
            elif chance < _RECLASSED_SENTENCES + _HINTED_SENTENCES:
                known[row] = _revealed(batch[row])
        hints = as_tensor(map(_HINTS.encode, known))
        hidden = hints.any(dim=-1) & (torch.rand(hints.shape[:2]) < _HIDDEN_WHEN_REVEALED)
        with mixed_precision():
            pairs, names, _ = self.network(vectors.masked_fill(hidden[..., None], 0), hints)
        tags = np.array([[self._allowed_pairs(w.pos, w.upos) for w in s.words] for s in batch])
        classes = np.array([list(map(_allowed_entities, row)) for row in entities])
        total = self.network.pos_crf.loss(pairs, torch.from_numpy(tags))
        return total + self.network.entity_crf.loss(names, torch.from_numpy(classes))

    def tables(self) -> dict[str, Any]:
        return {
            "hints": _HINTS.tagsets,
            "tag_pairs": self._pairs,
            "pos_transitions": self.network.pos_crf.transitions().tolist(),
            "shunned": self._shunned,
            "entities": list(ENTITIES),
            "entity_transitions": self.network.entity_crf.transitions().tolist(),
        }


@cache
def _allowed_entities(entity: str | None) -> NDArray[np.bool_]:
    """A word that its corpus leaves open may be in a name, or in no entity."""
    if entity is None:
        return np.array([tag == "O" or tag[2:] in _NAME_CLASSES for tag in ENTITIES])
    return np.array([tag == entity for tag in ENTITIES])


def _revealed(sentence: Parsed) -> Rows:
    """A few right answers, as a linguist's corrections will give them."""
    shown = np.random.rand(len(sentence), len(_HINTS.tagsets)) < _HINTED_WORDS
    shown[np.random.randint(len(sentence)), np.random.randint(shown.shape[1])] = True
    known: Rows = [{} for _ in sentence.words]
    for index, column in np.argwhere(shown).tolist():
        layer = list(_HINTS.tagsets)[column]
        known[index][layer] = getattr(sentence.words[index], layer)
    return known


def _reclass_a_name(entities: list[str | None]) -> Rows:
    """Give one name a random class, in place, and reveal it on one of its words.

    So the network learns to trust a correction over the words, for the whole of the name.
    """
    known: Rows = [{} for _ in entities]
    if spans := list(name_spans(entities)):
        start, end, _ = spans[np.random.randint(len(spans))]
        chosen = str(np.random.choice([*_NAME_CLASSES, *ENTITY_CLASSES]))
        entities[start:end] = entity_tags(chosen, end - start)
        revealed = np.random.choice([start, np.random.randint(start, end)])
        known[revealed]["entity"] = entities[revealed]
    return known
