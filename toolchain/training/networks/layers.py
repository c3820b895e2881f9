"""Building blocks that the networks share."""

import torch
from torch import Tensor, nn

from toolchain.inference.words import UNKNOWN, VECTOR_SIZE

# The shares of spelling features, of whole words and of static vectors that training hides.
_FEATURES_HIDDEN, _WORDS_HIDDEN, _VECTORS_HIDDEN = 0.1, 0.25, 0.08


def small_embedding(rows: int, size: int) -> nn.Embedding:
    """Starts near zero, so that a seldom seen row adds little noise. Row 0 stays empty."""
    embedding = nn.Embedding(rows, size, padding_idx=UNKNOWN)
    with torch.no_grad():
        embedding.weight *= 0.05
    return embedding


def head(size: int, hidden: int, labels: int) -> nn.Module:
    """Scores labels through one hidden layer."""
    return nn.Sequential(
        nn.Linear(size, hidden), nn.GELU(), nn.Dropout(0.1), nn.Linear(hidden, labels)
    )


class WordEmbedding(nn.Module):
    """A word's pretrained vector and its learned spelling features, as one vector."""

    def __init__(self, features: int, feature_size: int, size: int) -> None:
        super().__init__()
        self.features = small_embedding(features, feature_size)
        self.from_features = nn.Linear(feature_size, size)
        self.from_vectors = nn.Linear(VECTOR_SIZE, size)

    def forward(self, vectors: Tensor, features: Tensor) -> Tensor:
        if self.training:
            # Hide the word itself now and then, as it is hidden when a word is new.
            hidden = torch.rand(features.shape) < _FEATURES_HIDDEN
            hidden[..., 0] = torch.rand(features.shape[:-1]) < _WORDS_HIDDEN
            features = features.masked_fill(hidden, UNKNOWN)
            vectors = vectors.masked_fill(torch.rand(*vectors.shape[:-1], 1) < _VECTORS_HIDDEN, 0)
        learned = self.from_features(self.features(features).sum(dim=-2) * 3)
        combined: Tensor = learned + self.from_vectors(vectors)
        return combined


class SharedDropout(nn.Module):
    """Drops the same units at every position of a sequence, which suits recurrent layers."""

    def __init__(self, rate: float) -> None:
        super().__init__()
        self.rate = rate

    def forward(self, states: Tensor) -> Tensor:
        if not self.training:
            return states
        kept = torch.rand(states.shape[0], 1, states.shape[2]) > self.rate
        return states * (kept.to(states.dtype) / (1 - self.rate))


class BiLstm(nn.Module):
    """Stacked bidirectional LSTMs that keep the size of their input, with skip connections."""

    def __init__(self, size: int, depth: int, dropout: float) -> None:
        super().__init__()
        self.dropout = SharedDropout(dropout)
        self.norms = nn.ModuleList(nn.LayerNorm(size) for _ in range(depth))
        self.layers = nn.ModuleList(
            nn.LSTM(size, size // 2, batch_first=True, bidirectional=True) for _ in range(depth)
        )
        self.last_norm = nn.LayerNorm(size)

    def forward(self, states: Tensor) -> Tensor:
        states = states * 0.3
        for norm, layer in zip(self.norms, self.layers, strict=True):
            states = states + layer(self.dropout(norm(states)))[0]
        encoded: Tensor = self.dropout(self.last_norm(states))
        return encoded


class Window(nn.Module):
    """Lets each word see its two neighbours, at a small part of a BiLSTM's cost."""

    def __init__(self, size: int) -> None:
        super().__init__()
        self.mix, self.norm = nn.Linear(3 * size, size), nn.LayerNorm(size)

    def forward(self, states: Tensor) -> Tensor:
        edge = torch.zeros_like(states[:, :1])
        padded = torch.cat([edge, states, edge], dim=1)
        around = torch.cat([padded[:, :-2], states, padded[:, 2:]], dim=-1)
        mixed: Tensor = self.norm(states + torch.relu(self.mix(around)))
        return mixed
