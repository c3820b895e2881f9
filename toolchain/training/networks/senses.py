"""Scores each word's candidate senses, and the roles of its slots."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from toolchain.inference.words import UNKNOWN
from toolchain.semantics.senses.descriptions import GLOSS_SIZE
from toolchain.training.networks.layers import small_embedding
from toolchain.training.networks.reader import Footing, Reader, Temperature

_SENSE_SIZE, _ROLE_SIZE = 160, 192
_FEATURE_DROPOUT = 0.2
"""A sense is now and then judged without some of its features, as an unseen one must be."""
_GLOSS_LENGTH = 8
"""Gloss vectors are scaled to this length."""
_FIT_GAIN, _SLOT_GAIN, _BIAS_GAIN = 0.25, 5, 3
"""They set how quickly each part learns."""
_LARGEST_SCORE = 40
"""Scores are kept within this, so that their exponentials can be summed."""


def sums_by_word(values: Tensor, owners: Tensor, words: int) -> Tensor:
    """Add up the rows of `values` that belong to each word."""
    totals = values.new_zeros(words, values.shape[1])
    if torch.onnx.is_in_onnx_export():  # ONNX lacks the quicker operation.
        return totals.scatter_add(0, owners[:, None].expand_as(values), values)
    return totals.index_add(0, owners, values)


class SenseNetwork(nn.Module):
    """A sense's score is its prior plus how well its description fits the word in its context."""

    def __init__(
        self, footing: Footing, sense_features: int, slot_features: int, role_lists: int
    ) -> None:
        super().__init__()
        self.reader = Reader(footing, hints=1, depth=1)
        self.context = nn.Linear(footing.size, _SENSE_SIZE)
        # The last column is a bias.
        self.senses = small_embedding(sense_features, _SENSE_SIZE + 1)
        self.from_glosses = nn.Linear(GLOSS_SIZE, _SENSE_SIZE, bias=False)
        self.trust_in_priors = nn.Parameter(torch.ones(()))
        self.slots = small_embedding(slot_features, _ROLE_SIZE)
        self.from_word = nn.Linear(footing.size + _SENSE_SIZE, _ROLE_SIZE)
        self.roles = nn.Sequential(
            nn.GELU(),
            nn.Linear(_ROLE_SIZE, _ROLE_SIZE),
            nn.GELU(),
            nn.Dropout(0.1),
            nn.Linear(_ROLE_SIZE, role_lists),
        )
        self.sense_temperature, self.role_temperature = Temperature(), Temperature()
        self.fit_temperature = Temperature()

    def forward(self, vectors: Tensor, *inputs: Tensor) -> tuple[Tensor, Tensor]:
        return self.score(self.read(vectors), *inputs)

    def read(self, vectors: Tensor) -> Tensor:
        """A state for each word of all the sentences."""
        no_hints = torch.zeros_like(vectors[..., :1], dtype=torch.long)
        states: Tensor = self.reader(vectors, no_hints).flatten(0, 1).float()
        return states

    def score(
        self,
        states: Tensor,
        senses: Tensor,
        glosses: Tensor,
        priors: Tensor,
        owners: Tensor,
        slots: Tensor,
        holders: Tensor,
    ) -> tuple[Tensor, Tensor]:
        """Candidates and slots are one row each.

        `owners` and `holders` give their words, counted across the sentences that were `read`.
        """
        owners = owners[0]
        learned = self._sum_of_features(senses[0])
        described = learned[:, :-1] + self.from_glosses(
            functional.normalize(glosses[0], dim=-1) * _GLOSS_LENGTH
        )
        context = self.context(states).index_select(0, owners)
        fit = (context * described).sum(dim=-1) * _FIT_GAIN + learned[:, -1] * _BIAS_GAIN
        # On new texts the context deserves less trust than in training, so it has its own scale.
        scores = self.fit_temperature(fit) + self.sense_temperature(
            priors[0, :, 0] * self.trust_in_priors
        )
        scores = scores.clamp(-_LARGEST_SCORE, _LARGEST_SCORE)

        # Roles follow the likely senses, and so a corrected one.
        odds = scores.detach().exp()[:, None]
        shares = odds / sums_by_word(odds, owners, states.shape[0]).index_select(0, owners)
        meanings = sums_by_word(described * shares, owners, states.shape[0])
        words = torch.cat([states, meanings], dim=-1).index_select(0, holders[0])
        roles = self.roles(self.from_word(words) + self.slots(slots[0]).sum(dim=-2) * _SLOT_GAIN)
        return scores[None], self.role_temperature(roles)[None]

    def _sum_of_features(self, features: Tensor) -> Tensor:
        if not self.training:
            summed: Tensor = self.senses(features).sum(dim=-2)
            return summed
        kept = features.masked_fill(torch.rand(features.shape) < _FEATURE_DROPOUT, UNKNOWN)
        bags = functional.embedding_bag(kept, self.senses.weight, mode="sum", padding_idx=UNKNOWN)
        return bags / (1 - _FEATURE_DROPOUT)
