"""What every English head starts with: it reads an encoder's vectors, and any hints."""

from dataclasses import dataclass

import torch
from torch import Tensor, nn

from toolchain.inference.model_sets import ROBERTA, SMALL_ENCODER
from toolchain.inference.roberta import WIDTH
from toolchain.training.networks.layers import BiLstm, Window, small_embedding

_HINT_GAIN = 5
"""Hints start near zero. This lets them grow as quickly as the rest learns."""


@dataclass(frozen=True)
class Footing:
    """The encoder that a head stands on, and the shape of head that suits it."""

    encoder: str
    width: int
    """Of the encoder's vectors."""
    gain: float
    """What brings those to about unit size."""
    size: int
    """Of the head's states."""
    recurrent: bool
    """Whether heads have BiLSTMs of their own. An encoder that learns with them needs none."""
    dropout: float


ON_ROBERTA = Footing(ROBERTA, WIDTH, gain=2.5, size=384, recurrent=True, dropout=0.25)
ON_SMALL_ENCODER = Footing(SMALL_ENCODER, 384, gain=1, size=256, recurrent=False, dropout=0)


class Reader(nn.Module):
    """Projects the vectors, adds the hints, and spreads those to the words around."""

    def __init__(self, footing: Footing, hints: int, depth: int) -> None:
        super().__init__()
        self.size, self._footing = footing.size, footing
        self.from_vectors = nn.Linear(footing.width, footing.size)
        self.hints = small_embedding(hints, footing.size)
        self.context = (
            BiLstm(self.size, depth, footing.dropout) if footing.recurrent else Window(self.size)
        )

    def forward(self, vectors: Tensor, hints: Tensor) -> Tensor:
        """From `[sentence, word, width]` and `[sentence, word, hint]`, a state for each word."""
        if self.training and (rate := self._footing.dropout):
            kept = torch.rand(len(vectors), 1, vectors.shape[2]) > rate
            vectors = vectors * (kept.to(vectors.dtype) / (1 - rate))
        # A wide layer's output moves far with each step of its weights, so it is damped.
        damping = (self.size / self._footing.width) ** 0.5
        read = self.from_vectors(vectors) * (self._footing.gain * damping)
        states: Tensor = self.context(read + self.hints(hints).sum(dim=-2) * _HINT_GAIN)
        return states


class Temperature(nn.Module):
    """Scales scores so that their probabilities are honest. Only `calibrate` changes it."""

    def __init__(self) -> None:
        super().__init__()
        self.log_scale = nn.Parameter(torch.zeros(()), requires_grad=False)

    def forward(self, scores: Tensor) -> Tensor:
        return scores.float() * self.log_scale.exp()
