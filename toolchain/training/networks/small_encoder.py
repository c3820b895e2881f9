"""The fast set's encoder."""

from torch import Tensor, nn

from toolchain.training.networks.layers import BiLstm, WordEmbedding
from toolchain.training.networks.reader import ON_SMALL_ENCODER

_FEATURE_SIZE = 64


class SmallEncoderNetwork(nn.Module):
    """A BiLSTM over each word's static vector and its learned spelling features."""

    def __init__(self, features: int) -> None:
        super().__init__()
        self.words = WordEmbedding(features, _FEATURE_SIZE, ON_SMALL_ENCODER.width)
        self.context = BiLstm(ON_SMALL_ENCODER.width, depth=3, dropout=0.12)

    def forward(self, vectors: Tensor, features: Tensor) -> Tensor:
        states: Tensor = self.context(self.words(vectors, features))
        return states
