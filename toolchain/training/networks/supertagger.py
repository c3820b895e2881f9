"""The network for categories, semantic tags and spans."""

import torch
from torch import Tensor, nn

from toolchain.training.networks.layers import head
from toolchain.training.networks.reader import Footing, Reader, Temperature

_CATEGORY_SIZE, _SEMTAG_SIZE, _EDGE_SIZE, _SPAN_SIZE = 320, 128, 192, 48


class SupertaggerNetwork(nn.Module):
    """Reads an encoder's vectors, the tagger's output and any corrections."""

    def __init__(self, footing: Footing, hints: int, categories: int, semtags: int) -> None:
        super().__init__()
        self.reader = Reader(footing, hints, depth=2)
        self.categories = nn.Sequential(
            head(footing.size, _CATEGORY_SIZE, categories), Temperature()
        )
        self.semtags = nn.Sequential(head(footing.size, _SEMTAG_SIZE, semtags), Temperature())
        self.span_edges = head(footing.size, _EDGE_SIZE, 4 * _SPAN_SIZE)
        self.span_score = nn.Linear(_SPAN_SIZE, 1)
        self.span_temperature = Temperature()

    def _spans(self, states: Tensor) -> Tensor:
        """`[sentence, first, end]`: the log odds that those words are a constituent."""
        first, last, first_key, last_key = self.span_edges(states).chunk(4, dim=-1)
        added = self.span_score(torch.relu(first[:, :, None] + last[:, None])).squeeze(-1)
        matched = first_key @ last_key.transpose(1, 2) / _SPAN_SIZE**0.5
        scores = self.span_temperature(added + matched)
        return torch.cat([torch.zeros_like(scores[:, :, :1]), scores], dim=2)

    def forward(self, vectors: Tensor, hints: Tensor) -> tuple[Tensor, ...]:
        states = self.reader(vectors, hints)
        return (
            self.categories(states).log_softmax(-1),
            self.semtags(states).log_softmax(-1),
            self._spans(states),
            states,
        )
