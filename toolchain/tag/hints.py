"""Corrections as network input, so that one corrected tag informs the whole sentence."""

from collections.abc import Mapping, Sequence

import numpy as np

from toolchain.neural.words import UNKNOWN, Ints


class Hints:
    """Numbers the values of the layers that a network listens to."""

    def __init__(self, tagsets: Mapping[str, Sequence[str]]) -> None:
        self.tagsets = {layer: list(tags) for layer, tags in tagsets.items()}
        pairs = [(layer, tag) for layer, tags in tagsets.items() for tag in tags]
        self._ids: dict[tuple[str, str | None], int] = {
            pair: number for number, pair in enumerate(pairs, start=UNKNOWN + 1)
        }

    def __len__(self) -> int:
        return len(self._ids) + 1

    def encode(self, known: Sequence[Mapping[str, str | None]]) -> Ints:
        """A row for each token and a column for each layer."""
        return np.array(
            [
                [self._ids.get((layer, values.get(layer)), UNKNOWN) for layer in self.tagsets]
                for values in known
            ]
        )
