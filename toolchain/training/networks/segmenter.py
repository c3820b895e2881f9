"""A recurrent network over runs of characters, feeding a window over the characters themselves."""

import torch
from torch import Tensor, nn

from toolchain.segment.features import CHARACTER_FEATURES
from toolchain.training.networks.layers import BiLstm, WordEmbedding

_RUN_SIZE, _CHARACTER_SIZE, _HIDDEN = 160, 24, 64
_WINDOW = 9


class SegmenterNetwork(nn.Module):
    def __init__(self, features: int) -> None:
        super().__init__()
        self.runs = WordEmbedding(features, 32, _RUN_SIZE)
        self.spacing = nn.Embedding(4, _RUN_SIZE)
        self.encoder = BiLstm(_RUN_SIZE, depth=2, dropout=0.2)
        self.from_run = nn.Linear(_RUN_SIZE, _HIDDEN)
        self.characters = nn.Embedding(CHARACTER_FEATURES, _CHARACTER_SIZE)
        self.window = nn.Conv1d(_CHARACTER_SIZE, _HIDDEN, _WINDOW, padding=_WINDOW // 2)
        self.edges = nn.Sequential(
            nn.ReLU(), nn.Linear(_HIDDEN, _HIDDEN), nn.ReLU(), nn.Linear(_HIDDEN, 12)
        )

    def forward(
        self, vectors: Tensor, features: Tensor, spacing: Tensor, characters: Tensor, owners: Tensor
    ) -> Tensor:
        """Score each label of S, T and I after each: `[1, characters, 3, 3]`.

        Runs may come as several rows; characters always come as one, and `owners` counts runs
        across the rows.
        """
        runs = self.encoder(self.runs(vectors, features) + self.spacing(spacing))
        context = self.from_run(runs).reshape(-1, _HIDDEN)[owners]
        window = self.window(self.characters(characters).sum(dim=-2).transpose(1, 2) * 0.5)
        scores = self.edges(window.transpose(1, 2) + context).float().reshape(1, -1, 4, 3)
        return torch.add(scores[:, :, :3], scores[:, :, 3:])
