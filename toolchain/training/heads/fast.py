"""Trains the fast set: the small encoder and all its heads together.

They learn from each head's own corpora, and from raw text that the accurate set has labelled.
"""

import random
from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import torch
from torch import Tensor, nn

from toolchain.corpora.pmb import Parsed
from toolchain.inference.store import write_tables
from toolchain.inference.words import Vocabulary
from toolchain.training.batching import same_size_batches
from toolchain.training.heads.categories import Categories
from toolchain.training.heads.dependencies import Dependencies
from toolchain.training.heads.senses import Senses
from toolchain.training.heads.tags import Tags
from toolchain.training.heads.task import Corpus, Task, forms_of
from toolchain.training.networks.export import export
from toolchain.training.networks.fitting import (
    fit,
    half_or_full_precision,
    mixed_precision,
    start_seeded,
)
from toolchain.training.networks.reader import ON_SMALL_ENCODER, Footing
from toolchain.training.networks.small_encoder import SmallEncoderNetwork
from toolchain.training.run import Run
from toolchain.training.teaching import WORDS, taught_sentences

_HEADS: dict[str, tuple[Callable[[Path, Footing], Task], float]] = {
    "en-tagger": (Tags, 0.75),
    "en-dependencies": (Dependencies, 0.9),
    "en-parser": (Categories, 0.85),
    "en-senses": (Senses, 0.35),
}
"""Each head's task, and how much of that task's own epoch an epoch here draws."""
_TAUGHT_SHARE = 0.7
"""How much of the model-labelled text an epoch draws."""
_EPOCHS, _BATCH_TOKENS, _RATE = 7, 1100, 3e-3
_FEATURES = 30_000


class _Batch(NamedTuple):
    sentences: Sequence[Parsed]
    learners: Collection[Task]


class _Encoding:
    """The small encoder, with the input of every word of the corpora worked out once."""

    def __init__(self, sentences: Iterable[Parsed]) -> None:
        forms = list(chain.from_iterable(map(forms_of, sentences)))
        self.vocabulary = Vocabulary.most_common(forms, _FEATURES)
        self.network = SmallEncoderNetwork(len(self.vocabulary))
        self._rows = {form: row for row, form in enumerate(dict.fromkeys(forms))}
        vectors, features = map(torch.from_numpy, self.vocabulary.encode(list(self._rows)))
        self._vectors, self._features = vectors.to(half_or_full_precision()), features

    def __call__(self, batch: Sequence[Parsed]) -> Tensor:
        rows = torch.tensor([[self._rows[word.form] for word in each.words] for each in batch])
        with mixed_precision():
            states: Tensor = self.network(self._vectors[rows], self._features[rows])
        return states


def train(run: Run) -> None:
    """Write the encoder to the run's folder, and each head to a folder beside it."""
    taught = [s for genre in WORDS for s in taught_sentences(run.data, genre)]
    start_seeded(run.seed)
    tasks = {name: make(run.data, ON_SMALL_ENCODER) for name, (make, _) in _HEADS.items()}
    own = (s for task in tasks.values() for corpus in task.corpora for s in corpus.sentences)
    encoding = _Encoding(chain(own, taught))

    def batches(rng: random.Random) -> list[_Batch]:
        drawn = [(Corpus(taught, _TAUGHT_SHARE).drawn(rng), list(tasks.values()))]
        for name, (_, share) in _HEADS.items():
            epoch = [sentence for corpus in tasks[name].corpora for sentence in corpus.drawn(rng)]
            drawn.append((Corpus(epoch, share).drawn(rng), [tasks[name]]))
        found = [
            _Batch(batch, learners)
            for sentences, learners in drawn
            for batch in same_size_batches(sentences, _BATCH_TOKENS, rng)
        ]
        return rng.sample(found, len(found))

    def loss(batch: _Batch) -> Tensor:
        vectors = encoding(batch.sentences)
        losses = [task.loss(vectors, batch.sentences) for task in batch.learners]
        return torch.stack(losses).sum() / _BATCH_TOKENS

    fit(
        nn.ModuleList([encoding.network, *(task.network for task in tasks.values())]),
        batches,
        loss,
        epochs=run.epochs or _EPOCHS,
        seed=run.seed,
        checkpoint=run.checkpoint,
        rate=_RATE,
    )
    encoding.network.requires_grad_(False)
    for name, task in tasks.items():
        task.calibrate(encoding)
        task.store(run.folder.with_name(name))
    vectors, features = encoding.vocabulary.encode(forms_of(taught[0]))
    export(encoding.network, {"vectors": vectors, "features": features}, run.folder)
    write_tables(run.folder, {"features": encoding.vocabulary.features})
