"""What a site has learned on top of a frozen model: a linear shift of one layer's scores."""

import io
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from toolchain.inference.words import Floats, shape


class Evidence(NamedTuple):
    """What a model knows of each position, and believes before any adapter."""

    states: Floats
    features: Sequence[Sequence[str]]
    log_probabilities: Floats
    labels: Sequence[str]


@dataclass(frozen=True, eq=False)
class Adapter:
    from_states: Floats
    features: Sequence[str]
    from_features: Floats
    """A row for each feature, and a last one of zeros for all others."""

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {feature: row for row, feature in enumerate(self.features)}

    def shift(self, states: Floats, features: Sequence[Sequence[str]]) -> Floats:
        rows = np.array([[self._rows.get(each, -1) for each in own] for own in features])
        shifted: Floats = states @ self.from_states + self.from_features[rows].sum(axis=1)
        return shifted

    def to_bytes(self) -> bytes:
        names = np.frombuffer("\n".join(self.features).encode(), np.uint8)
        weights = {"states": self.from_states, "features": self.from_features}
        halved = {name: table.astype(np.float16) for name, table in weights.items()}
        np.savez_compressed(file := io.BytesIO(), allow_pickle=False, names=names, **halved)
        return file.getvalue()

    @classmethod
    def from_bytes(cls, content: bytes) -> "Adapter":
        with np.load(io.BytesIO(content), allow_pickle=False) as stored:
            states, features = (stored[name].astype(np.float32) for name in ("states", "features"))
            return cls(states, stored["names"].tobytes().decode().split("\n"), features)


Adapters = Mapping[tuple[str, str], Adapter]
"""By model and layer."""

_in_use: ContextVar[Adapters | None] = ContextVar("adapters", default=None)


@contextmanager
def adapted(adapters: Adapters) -> Iterator[None]:
    """Within this block, and this thread, models use these adapters."""
    before = _in_use.set(adapters)
    try:
        yield
    finally:
        _in_use.reset(before)


def adapter_for(model: str, layer: str) -> Adapter | None:
    return (_in_use.get() or {}).get((model, layer))


def word_features(forms: Sequence[str]) -> list[list[str]]:
    lower = ["", *(form.lower()[:40] for form in forms), ""]
    return [
        [
            "bias",
            f"word {word}",
            f"form {form[:40]}",
            f"shape {shape(form[:40])}",
            f"suffix {word[-3:]}",
            f"after {before} {word}",
            f"before {word} {after}",
        ]
        for form, before, word, after in zip(forms, lower, lower[1:], lower[2:], strict=False)
    ]
