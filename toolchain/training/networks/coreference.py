"""The networks of the coreference model. `semantics/discourse/ranker.py` runs them in NumPy."""

import numpy as np
import torch
from torch import Tensor, nn

from toolchain.inference.words import UNKNOWN
from toolchain.semantics.discourse import antecedents, speakers
from toolchain.semantics.discourse.features import STATIC_SIZE
from toolchain.semantics.discourse.table import class_count

_MENTION_HIDDEN, _VECTOR, _PAIR_HIDDEN = 128, 40, 64
_STATIC_DROPOUT, _ENCODED_DROPOUT, _FEATURE_DROPOUT, _DROPOUT = 0.5, 0.4, 0.2, 0.2
_VECTOR_DROPOUT = 0.1


def _dropped(module: nn.Module, values: Tensor, share: float) -> Tensor:
    """Dropout by random bytes, which are drawn several times faster than torch's numbers."""
    if not module.training:
        return values
    drawn = np.frombuffer(np.random.bytes(values.numel()), np.uint8).reshape(values.shape)
    return values * torch.from_numpy(np.float32(1 / (1 - share)) * (drawn >= 256 * share))


class MentionNetwork(nn.Module):
    """From a mention's features and word vectors to the small vector that is stored with it."""

    def __init__(self, feature_count: int, encoded_size: int) -> None:
        super().__init__()
        self.features = nn.EmbeddingBag(
            feature_count, _MENTION_HIDDEN, mode="sum", padding_idx=UNKNOWN
        )
        nn.init.normal_(self.features.weight[UNKNOWN + 1 :], std=0.05)
        self.static = nn.Linear(STATIC_SIZE, _MENTION_HIDDEN)
        self.encoded = nn.Linear(encoded_size, _MENTION_HIDDEN) if encoded_size else None
        self.output = nn.Linear(_MENTION_HIDDEN, _VECTOR)

    def forward(self, features: Tensor, static: Tensor, encoded: Tensor) -> Tensor:
        # Hiding features also keeps the model from resting on one tagger's habits.
        weights = _dropped(self, torch.ones(features.shape), _FEATURE_DROPOUT)
        hidden = self.features(features, per_sample_weights=weights)
        hidden = hidden + self.static(_dropped(self, static, _STATIC_DROPOUT))
        if self.encoded:
            hidden = hidden + self.encoded(_dropped(self, encoded, _ENCODED_DROPOUT))
        return torch.tanh(self.output(_dropped(self, hidden.relu(), _DROPOUT)))


class PairScorer(nn.Module):
    """Scores a candidate by its vector, the anaphor's, and the classes of their pair."""

    def __init__(self, classes: int) -> None:
        super().__init__()
        self.features = nn.Linear(classes, _PAIR_HIDDEN)
        self.vectors = nn.Linear(3 * _VECTOR, _PAIR_HIDDEN)
        self.hidden = nn.Linear(_PAIR_HIDDEN, _PAIR_HIDDEN // 2)
        self.output = nn.Linear(_PAIR_HIDDEN // 2, 1)

    def forward(self, own: Tensor, other: Tensor, features: Tensor) -> Tensor:
        classes = own.new_zeros(len(own), self.features.in_features).scatter_(1, features, 1)
        hidden = self.features(classes) + self.vectors(torch.cat([own, other, own * other], 1))
        scores: Tensor = self.output(self.hidden(hidden.relu()).relu())[:, 0]
        return scores.float()


class CoreferenceNetwork(nn.Module):
    """The mentions' network, and the two scorers that share its vectors."""

    def __init__(self, feature_count: int, encoded_size: int) -> None:
        super().__init__()
        self.mentions = MentionNetwork(feature_count, encoded_size)
        self.antecedents = PairScorer(class_count(antecedents.SCALES))
        self.speakers = PairScorer(class_count(speakers.SCALES))

    def vectors(self, features: Tensor, static: Tensor, encoded: Tensor) -> Tensor:
        """A vector for each mention, and a last blank one for no one."""
        vectors = _dropped(self, self.mentions(features, static, encoded), _VECTOR_DROPOUT)
        return nn.functional.pad(vectors, (0, 0, 0, 1))
