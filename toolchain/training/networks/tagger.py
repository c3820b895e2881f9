"""One encoder with a head for parts of speech and a head for entities."""

from collections.abc import Sequence

import torch
from torch import Tensor, nn

from toolchain.tag.tagsets import ENTITIES, may_follow
from toolchain.training.networks.crf import PartialCrf
from toolchain.training.networks.layers import Encoder, WordEmbedding, head, small_embedding


class FactoredHead(nn.Module):
    """Scores a label as the sum of its parts' scores, so that NN/NOUN learns from NNS/NOUN."""

    parts: Tensor

    def __init__(self, size: int, labels: Sequence[Sequence[str]]) -> None:
        super().__init__()
        names = sorted({part for label in labels for part in enumerate(label)})
        rows = [[float(label[place] == name) for label in labels] for place, name in names]
        self.register_buffer("parts", torch.tensor(rows))
        self.layers = nn.Sequential(nn.Linear(size, 160), nn.GELU(), nn.Linear(160, len(names)))
        self.bias = nn.Parameter(torch.zeros(len(labels)))

    def forward(self, states: Tensor) -> Tensor:
        scores: Tensor = (self.layers(states) @ self.parts).float() + self.bias * 3
        return scores


class TaggerNetwork(nn.Module):
    def __init__(
        self,
        features: int,
        hints: int,
        tag_pairs: Sequence[Sequence[str]],
        relations: int,
        *,
        small: bool = False,
    ) -> None:
        """A `small` one suits a language with little data, and has no entities."""
        super().__init__()
        size, self._small = 192 if small else 384, small
        self.words = WordEmbedding(features, size // 4, size)
        self.hints = small_embedding(hints, size)
        self.encoder = Encoder(size, depth=2, dropout=0.4)
        self.pos_head = FactoredHead(size, tag_pairs)
        self.entity_head = FactoredHead(size, [(tag[0], tag[2:]) for tag in ENTITIES])
        # Only for training: a word's dependency relation teaches the encoder some syntax.
        self.relations = head(size, 96, relations)
        self.pos_crf = PartialCrf(torch.ones(len(tag_pairs) + 1, len(tag_pairs), dtype=torch.bool))
        legal = [[may_follow(previous, tag) for tag in ENTITIES] for previous in [*ENTITIES, "O"]]
        self.entity_crf = PartialCrf(torch.tensor(legal))

    def encode(self, vectors: Tensor, features: Tensor, hints: Tensor) -> Tensor:
        states: Tensor = self.encoder(
            self.words(vectors, features) + self.hints(hints).sum(dim=-2) * 5
        )
        return states

    def forward(self, vectors: Tensor, features: Tensor, hints: Tensor) -> tuple[Tensor, ...]:
        states = self.encode(vectors, features, hints)
        entities = [] if self._small else [self.entity_head(states)]
        return self.pos_head(states), *entities, states
