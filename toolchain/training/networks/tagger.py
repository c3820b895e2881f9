"""The networks for parts of speech and entities."""

from collections.abc import Sequence

import torch
from torch import Tensor, nn

from toolchain.tag.tagsets import ENTITIES, may_follow
from toolchain.training.networks.crf import PartialCrf
from toolchain.training.networks.layers import BiLstm, WordEmbedding, head, small_embedding
from toolchain.training.networks.reader import Footing, Reader, Temperature

_HIDDEN = 160


class FactoredHead(nn.Module):
    """Scores a label as the sum of its parts' scores, so that NN/NOUN learns from NNS/NOUN."""

    parts: Tensor

    def __init__(self, size: int, labels: Sequence[Sequence[str]]) -> None:
        super().__init__()
        names = sorted({part for label in labels for part in label})
        self.register_buffer(
            "parts", torch.tensor([[float(name in label) for label in labels] for name in names])
        )
        self.layers = nn.Sequential(
            nn.Linear(size, _HIDDEN), nn.GELU(), nn.Linear(_HIDDEN, len(names))
        )
        self.bias = nn.Parameter(torch.zeros(len(labels)))
        self.temperature = Temperature()

    def forward(self, states: Tensor) -> Tensor:
        scores: Tensor = self.temperature(self.layers(states) @ self.parts + self.bias * 3)
        return scores


def _free_crf(labels: int) -> PartialCrf:
    """A field in which any label may follow any other."""
    return PartialCrf(torch.ones(labels + 1, labels, dtype=torch.bool))


class EnglishTaggerNetwork(nn.Module):
    """Pairs of a Penn and a universal tag, and entities, from an encoder's vectors."""

    def __init__(self, footing: Footing, hints: int, tag_pairs: Sequence[Sequence[str]]) -> None:
        super().__init__()
        self.reader = Reader(footing, hints, depth=1)
        pairs = [(f"pos {pos}", f"upos {upos}") for pos, upos in tag_pairs]
        self.pos_head = FactoredHead(footing.size, pairs)
        self.entity_head = FactoredHead(footing.size, [(tag[:2], tag[2:]) for tag in ENTITIES])
        self.pos_crf = _free_crf(len(tag_pairs))
        legal = [[may_follow(previous, tag) for tag in ENTITIES] for previous in [*ENTITIES, "O"]]
        self.entity_crf = PartialCrf(torch.tensor(legal))

    def forward(self, vectors: Tensor, hints: Tensor) -> tuple[Tensor, ...]:
        states = self.reader(vectors, hints)
        return self.pos_head(states), self.entity_head(states), states


class UniversalTaggerNetwork(nn.Module):
    """Universal tags for a language that has no encoder, and so reads the words itself."""

    def __init__(
        self, features: int, hints: int, tags: Sequence[Sequence[str]], relations: int
    ) -> None:
        super().__init__()
        size = 192
        self.words = WordEmbedding(features, size // 4, size)
        self.hints = small_embedding(hints, size)
        self.context = BiLstm(size, depth=2, dropout=0.4)
        self.pos_head = FactoredHead(size, tags)
        # Only for training: a word's dependency relation teaches the network some syntax.
        self.relations = head(size, size // 2, relations)
        self.pos_crf = _free_crf(len(tags))

    def encode(self, vectors: Tensor, features: Tensor, hints: Tensor) -> Tensor:
        states: Tensor = self.context(
            self.words(vectors, features) + self.hints(hints).sum(dim=-2) * 5
        )
        return states

    def forward(self, vectors: Tensor, features: Tensor, hints: Tensor) -> tuple[Tensor, ...]:
        states = self.encode(vectors, features, hints)
        return self.pos_head(states), states
