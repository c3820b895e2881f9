"""The head for dependency trees and morphological features."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from toolchain.corpora.pmb import Parsed
from toolchain.corpora.treebanks import in_both_conventions
from toolchain.corpora.words import Word, Words
from toolchain.inference.hints import Hints
from toolchain.inference.words import Floats, Ints
from toolchain.tag.tagsets import PENN, UNIVERSAL
from toolchain.training.heads.accurate import train_heads
from toolchain.training.heads.task import UNSTATED, Corpus, Task, as_tensor
from toolchain.training.networks.dependencies import DependencyNetwork
from toolchain.training.networks.fitting import mixed_precision, start_seeded
from toolchain.training.networks.reader import ON_ROBERTA, Footing
from toolchain.training.run import Run

_FIELDS = {"pos": "pos", "upos": "upos", "deprel": "relation", "feats": "features"}
"""The layers whose corrections the network hears of, each with its field of a `Word`."""
_REVEALED = {
    (0, 0, 0, 0): 0.65,
    (0.15, 0.1, 0.1, 0.05): 0.27,
    (1, 1, 0, 0): 0.05,
    (0, 1, 0, 0): 0.03,
}
"""How much of each layer a sentence shows, as corrections and imports do; and how often."""
_HIDDEN_WHEN_REVEALED = 0.5
"""A hint that only repeats what the vector says would be ignored, so the vector is often hidden."""
_LEAST_SEEN = 3


def train(run: Run) -> None:
    start_seeded(run.seed)
    train_heads(Dependencies(run.data, ON_ROBERTA), run)


class Dependencies(Task):
    epochs = 10

    def __init__(self, data: Path, footing: Footing) -> None:
        web = [Parsed(words) for words in in_both_conventions(data, "ewt")]
        genres = [Parsed(_as_in_ewt(words)) for words in in_both_conventions(data, "gum")]
        self.corpora = [Corpus(web, calibrates=True), Corpus(genres, 0.8, calibrates=True)]
        words = [word for sentence in web + genres for word in sentence.words]
        self._relations = _numbered(Counter(word.relation for word in words))
        self._features = _numbered(Counter(word.features for word in words))
        self._with_tags = self._features_with_tags(words)
        relations, features = list(map(str, self._relations)), list(map(str, self._features))
        self._hints = Hints(
            {"pos": list(PENN), "upos": list(UNIVERSAL), "deprel": relations, "feats": features}
        )
        self.footing = footing
        self.network = DependencyNetwork(
            footing, len(self._hints), len(relations), [each.split("|") for each in features]
        )

    def _features_with_tags(self, words: Sequence[Word]) -> dict[str, list[int]]:
        """The bundles that were seen with each pair of tags, and with each tag alone."""
        seen = defaultdict(set)
        for pos, upos, features in {(word.pos, word.upos, word.features) for word in words}:
            if features in self._features:
                for key in (f"{pos} {upos}", str(pos), str(upos)):
                    seen[key].add(self._features[features])
        return {key: sorted(columns) for key, columns in sorted(seen.items())}

    def inputs(self, sentence: Parsed) -> dict[str, Floats | Ints]:
        hints = np.zeros((len(sentence), len(_FIELDS)), np.int64)
        shares = list(_REVEALED)[np.random.choice(len(_REVEALED), p=list(_REVEALED.values()))]
        if self.network.training and any(shares):
            values = {
                layer: [getattr(word, field) for word in sentence.words]
                for layer, field in _FIELDS.items()
            }
            shown = np.random.rand(*hints.shape) < shares
            hints = np.where(shown, self._hints.encode_layers(values), hints)
        return {"hints": hints}

    def loss(self, vectors: Tensor, batch: Sequence[Parsed]) -> Tensor:
        network, words = self.network, [word for sentence in batch for word in sentence.words]
        hints = as_tensor(self.inputs(sentence)["hints"] for sentence in batch)
        hinted = hints.any(dim=-1)
        corrected = hinted & ~hinted.all(dim=-1, keepdim=True)  # As against imported.
        hidden = corrected & (torch.rand(hinted.shape) < _HIDDEN_WHEN_REVEALED)
        heads = torch.tensor([(word.head or 0) + 1 for word in words]).view(len(batch), -1)
        with mixed_precision():
            states = network.reader(vectors.masked_fill(hidden[..., None], 0), hints)
            arcs, as_dependent, as_head = network.arcs(states)
            chosen = as_head.gather(1, heads[..., None].expand_as(as_dependent))
            relations, features = network.relations(as_dependent, chosen), network.features(states)
        targets = (
            (arcs, heads.flatten()),
            (relations, torch.tensor([self._relations.get(w.relation, UNSTATED) for w in words])),
            (features, torch.tensor([self._features.get(w.features, UNSTATED) for w in words])),
        )
        return sum(
            functional.cross_entropy(scores.flatten(0, 1), wanted, reduction="sum")
            for scores, wanted in targets
        )

    def tables(self) -> dict[str, Any]:
        return {"hints": self._hints.tagsets, "features_with_tags": self._with_tags}


def _as_in_ewt(words: Words) -> Words:
    """GUM gives adverbs and pronouns features that EWT does not, so there EWT alone teaches."""
    return [replace(w, features=None) if w.upos in ("ADV", "PRON") else w for w in words]


def _numbered(counts: Counter[str | None]) -> dict[str | None, int]:
    """Number the values that are common enough to learn."""
    common = sorted(value for value, count in counts.items() if value and count >= _LEAST_SEEN)
    return {value: number for number, value in enumerate(common)}
