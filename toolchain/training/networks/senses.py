"""An encoder that scores each word's candidate senses, and its roles."""

from torch import Tensor, nn

from toolchain.training.networks.layers import BiLstm, WordEmbedding, head, small_embedding

_SIZE, _SENSE_SIZE = 256, 96


class SenseNetwork(nn.Module):
    def __init__(self, features: int, hints: int, sense_features: int, role_lists: int) -> None:
        super().__init__()
        self.words = WordEmbedding(features, 48, _SIZE)
        self.hints = small_embedding(hints, _SIZE)
        self.encoder = BiLstm(_SIZE, depth=2, dropout=0.35)
        self.context = head(_SIZE, 192, _SENSE_SIZE)
        self.senses = small_embedding(sense_features, _SENSE_SIZE)
        self.priors = small_embedding(sense_features, 1)
        self.roles = head(_SIZE, 192, role_lists)

    def forward(
        self, vectors: Tensor, features: Tensor, hints: Tensor, senses: Tensor, owners: Tensor
    ) -> tuple[Tensor, Tensor]:
        """Sentences may be several rows; candidates are one, and `owners` counts across."""
        states = self.encoder(self.words(vectors, features) + self.hints(hints).sum(dim=-2) * 5)
        context = self.context(states).float().reshape(-1, _SENSE_SIZE)[owners]
        fit = (context * self.senses(senses).sum(dim=-2)).sum(dim=-1) * 0.5
        return fit + self.priors(senses).sum(dim=(-1, -2)), self.roles(states).float()
