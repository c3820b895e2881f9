"""What a head must say of itself to be trained on either encoder."""

import logging
import random
import zlib
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import torch
from torch import Tensor, nn

from toolchain.corpora.pmb import Parsed, key_of
from toolchain.inference.store import write_tables
from toolchain.inference.words import Floats, Ints
from toolchain.training.batching import equal_length_batches
from toolchain.training.networks.export import export
from toolchain.training.networks.reader import Footing, Temperature

log = logging.getLogger(__name__)

UNSTATED = -100
"""The target of a word that its corpus says nothing about. Torch's losses skip it."""

_HELD_OUT_ONE_IN = 40
_CALIBRATION_STEPS, _CALIBRATION_TOKENS, _CALIBRATION_RATE = 80, 500, 0.04


@dataclass(frozen=True)
class Corpus:
    """Sentences to learn from."""

    sentences: Sequence[Parsed]
    share: float = 1.0
    """How much of it an epoch draws. Over 1, sentences come more than once."""
    calibrates: bool = False
    """Whether a slice of it is held out to calibrate on. Its labels should be people's."""

    @cached_property
    def held_out(self) -> list[Parsed]:
        return [each for each in self.sentences if self.calibrates and _is_held_out(each)]

    @cached_property
    def _taught(self) -> list[Parsed]:
        return [each for each in self.sentences if not (self.calibrates and _is_held_out(each))]

    def drawn(self, rng: random.Random) -> list[Parsed]:
        """The sentences for one epoch."""
        whole, part = divmod(self.share, 1)
        return self._taught * int(whole) + [each for each in self._taught if rng.random() < part]


def _is_held_out(sentence: Parsed) -> bool:
    """The text alone decides, so two cuts of one sentence are on the same side."""
    return zlib.crc32(key_of(sentence.words).encode()) % _HELD_OUT_ONE_IN == 0


class Task(ABC):
    """A head with its corpora and its loss. A subclass is made from `(data, footing)`."""

    footing: Footing
    network: nn.Module
    """Its `forward` takes the vectors, then the `inputs`. Each output has a `Temperature`."""
    corpora: list[Corpus]
    epochs: int
    """On RoBERTa's vectors."""
    rate = 2e-3
    batch_tokens = 1000

    @abstractmethod
    def loss(self, vectors: Tensor, batch: Sequence[Parsed]) -> Tensor:
        """The loss, summed over a batch of sentences of one length.

        While the network is not `training`, it should get the hints that it gets in real use.
        """

    @abstractmethod
    def inputs(self, sentence: Parsed) -> dict[str, Floats | Ints]:
        """What the network takes for one sentence besides the vectors, in `forward`'s order."""

    @abstractmethod
    def tables(self) -> dict[str, Any]:
        """What the trained model needs besides its network."""

    def calibrate(self, vectors_of: Callable[[Sequence[Parsed]], Tensor]) -> None:
        """Fit the temperatures on the held-out sentences (Guo et al. 2017)."""
        held_out = [sentence for corpus in self.corpora for sentence in corpus.held_out]
        batches = equal_length_batches(held_out, _CALIBRATION_TOKENS, random.Random(0))
        self.network.eval().requires_grad_(False)
        scales = {
            name: part.log_scale.requires_grad_()
            for name, part in self.network.named_modules()
            if isinstance(part, Temperature)
        }
        optimizer = torch.optim.Adam(scales.values())
        for step in range(_CALIBRATION_STEPS):
            optimizer.param_groups[0]["lr"] = _CALIBRATION_RATE * (1 - step / _CALIBRATION_STEPS)
            optimizer.zero_grad()
            batch = batches[step % len(batches)]
            self.loss(vectors_of(batch), batch).backward()
            optimizer.step()
        self.network.requires_grad_(False)
        log.info("scaled by %s", {name: round(s.exp().item(), 2) for name, s in scales.items()})

    def store(self, folder: Path) -> None:
        """Write the network and its tables."""
        example = next(each for each in self.corpora[0].sentences if len(each) > 4)
        vectors = np.zeros((len(example), self.footing.width), np.float32)
        export(self.network, {"vectors": vectors, **self.inputs(example)}, folder)
        write_tables(folder, {"encoder": self.footing.encoder, **self.tables()})


def forms_of(sentence: Parsed) -> list[str]:
    return [word.form for word in sentence.words]


def as_tensor(rows: Iterable[np.ndarray]) -> Tensor:
    """One tensor from an array for each sentence of a batch."""
    return torch.from_numpy(np.stack(list(rows)))
