"""Corrections as network input, so that one corrected tag informs the whole sentence."""

from collections.abc import Mapping, Sequence
from itertools import count, repeat

import numpy as np

from toolchain.inference.words import UNKNOWN, Ints


class Hints:
    """Numbers the values of the layers that a network listens to."""

    def __init__(self, tagsets: Mapping[str, Sequence[str]]) -> None:
        self.tagsets = {layer: list(tags) for layer, tags in tagsets.items()}
        numbers = count(UNKNOWN + 1)
        self._ids: dict[str, dict[str | None, int]] = {
            layer: {tag: next(numbers) for tag in tags} for layer, tags in tagsets.items()
        }

    def __len__(self) -> int:
        return sum(map(len, self._ids.values())) + 1

    def encode(self, known: Sequence[Mapping[str, str | None]]) -> Ints:
        """A row for each token and a column for each layer."""
        if not any(known):
            return np.full((len(known), len(self._ids)), UNKNOWN)
        return self.encode_layers({layer: [row.get(layer) for row in known] for layer in self._ids})

    def encode_layers(self, values: Mapping[str, Sequence[str | None]]) -> Ints:
        columns = [
            list(map(ids.get, values[layer], repeat(UNKNOWN))) for layer, ids in self._ids.items()
        ]
        return np.array(columns).T.copy()
