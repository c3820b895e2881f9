"""A biaffine dependency parser (Dozat and Manning 2017), with a head for features too."""

import torch
from torch import Tensor, nn

from toolchain.inference.chain import FORBIDDEN
from toolchain.training.networks.layers import head
from toolchain.training.networks.reader import Footing, Reader, Temperature
from toolchain.training.networks.tagger import FactoredHead

_FARTHEST = 20
"""Arcs that are longer than this share one preference for their length."""


class DependencyNetwork(nn.Module):
    def __init__(
        self, footing: Footing, hints: int, relations: int, features: list[list[str]]
    ) -> None:
        """`features` has each bundle as a list of its parts."""
        super().__init__()
        self.reader = Reader(footing, hints, depth=2)
        size, self._arc_size = footing.size, footing.size // 2
        self.root = nn.Parameter(torch.zeros(1, 1, size))
        # Each gives a vector for the arc, and another for its relation.
        self.as_dependent = head(size, size, 2 * self._arc_size)
        self.as_head = head(size, size, 2 * self._arc_size)
        self.reach = nn.Linear(size, 2 * _FARTHEST + 1)
        self.relation = nn.Linear(self._arc_size, relations)
        self.features = FactoredHead(size, features)
        self.arc_temperature, self.relation_temperature = Temperature(), Temperature()

    def arcs(self, states: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        """The score of each head for each word, and their two sides of the arc's relation.

        The first head is the root.
        """
        rooted = torch.cat([self.root.expand(states.shape[0], 1, -1), states], dim=1)
        seeks, dependents = self.as_dependent(states).chunk(2, dim=-1)
        offers, heads = self.as_head(rooted).chunk(2, dim=-1)
        scores = (seeks @ offers.transpose(1, 2)).float() / self._arc_size**0.5
        places = torch.arange(rooted.shape[1])
        offsets = places[None] - places[1:, None]
        # No word heads itself, so the root can take the place of distance 0.
        lengths = offsets.masked_fill(places == 0, 0).clamp(-_FARTHEST, _FARTHEST) + _FARTHEST
        scores = scores + self.reach(states).float().gather(2, lengths.expand_as(scores))
        return self.arc_temperature(scores).masked_fill(offsets == 0, FORBIDDEN), dependents, heads

    def relations(self, dependents: Tensor, heads: Tensor) -> Tensor:
        scores: Tensor = self.relation_temperature(self.relation(torch.relu(dependents + heads)))
        return scores

    def forward(self, vectors: Tensor, hints: Tensor) -> tuple[Tensor, ...]:
        states = self.reader(vectors, hints)
        arcs, dependents, heads = self.arcs(states)
        return (
            arcs.log_softmax(-1),
            self.relations(dependents[:, :, None], heads[:, None]).log_softmax(-1),
            self.features(states).log_softmax(-1),
            states,
        )
