"""One encoder with heads for categories, semantic tags and spans."""

import torch
from torch import Tensor, nn

from toolchain.training.networks.layers import BiLstm, WordEmbedding, head, small_embedding

_SIZE, _SPAN_SIZE = 384, 64


class SupertaggerNetwork(nn.Module):
    def __init__(
        self, features: int, hints: int, categories: int, semtags: int, relations: int
    ) -> None:
        super().__init__()
        self.words = WordEmbedding(features, 64, _SIZE)
        self.hints = small_embedding(hints, _SIZE)
        self.encoder = BiLstm(_SIZE, depth=2, dropout=0.3)
        self.categories = head(_SIZE, 256, categories)
        self.semtags = head(_SIZE, 128, semtags)
        self.span_edges = head(_SIZE, 192, 4 * _SPAN_SIZE)
        self.span_score = nn.Linear(_SPAN_SIZE, 1)
        # Only for training: dependency relations teach syntax from text that has no categories.
        self.relations = head(_SIZE, 128, relations)

    def encode(self, vectors: Tensor, features: Tensor, hints: Tensor) -> Tensor:
        states: Tensor = self.encoder(
            self.words(vectors, features) + self.hints(hints).sum(dim=-2) * 5
        )
        return states

    def spans(self, states: Tensor) -> Tensor:
        """`[row, first, end]`: the log odds that those words are a constituent."""
        first, last, first_key, last_key = self.span_edges(states).float().chunk(4, dim=-1)
        added = self.span_score(torch.relu(first[:, :, None] + last[:, None])).squeeze(-1)
        scores = added.float() + first_key @ last_key.transpose(1, 2) / _SPAN_SIZE**0.5
        return torch.cat([torch.zeros_like(scores[:, :, :1]), scores], dim=2)

    def forward(self, vectors: Tensor, features: Tensor, hints: Tensor) -> tuple[Tensor, ...]:
        states = self.encode(vectors, features, hints)
        return (
            self.categories(states).log_softmax(-1),
            self.semtags(states).log_softmax(-1),
            self.spans(states),
            states,
        )
