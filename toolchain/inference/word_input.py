"""How a network gets its words."""

from collections.abc import Sequence
from typing import Any

from toolchain.inference.encoders import encoded
from toolchain.inference.words import Floats, Ints, Vocabulary


class WordInput:
    """The vectors of the encoder that a model's tables name, or else the model's own vocabulary."""

    def __init__(self, tables: Any) -> None:
        self._encoder: str | None = tables.get("encoder")
        self._vocabulary = Vocabulary(tables.get("features", ()))

    def __call__(self, forms: Sequence[str]) -> dict[str, Floats | Ints]:
        """The network's inputs for a sentence, by name."""
        if self._encoder:
            return {"vectors": encoded(self._encoder, forms)}
        vectors, features = self._vocabulary.encode(forms)
        return {"vectors": vectors, "features": features}
