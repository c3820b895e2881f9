"""The two sets of English models, and which of them is in use."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

from toolchain.errors import InputError
from toolchain.inference.store import NETWORK, has_model, installed_models, model_version
from toolchain.paths import home

FAST, ACCURATE = "fast", "accurate"
MODEL_SETS = (FAST, ACCURATE)

ROBERTA, SMALL_ENCODER = "roberta", "en-encoder"
"""The names of the accurate set's encoder and of the fast set's."""
ROBERTA_VERSION = "1"
"""Raise it when a change to the encoder's graph changes its vectors."""

_SUFFIX = f"-{ACCURATE}"
_chosen: ContextVar[str | None] = ContextVar("model_set", default=None)


def encoder_folder() -> Path:
    """Where the accurate set's encoder is kept once it has been fetched."""
    return home() / "encoders" / ROBERTA


def has_encoder() -> bool:
    return (encoder_folder() / NETWORK).exists()


def set_in_use() -> str:
    """The set of a `using` block, else that of GMB_MODELS, else the best that is installed."""
    name = _chosen.get() or os.environ.get("GMB_MODELS") or (ACCURATE if has_encoder() else FAST)
    if name not in MODEL_SETS:
        raise InputError(f"GMB_MODELS is {' or '.join(MODEL_SETS)}, not {name!r}.")
    return name


@contextmanager
def using(model_set: str) -> Iterator[None]:
    """Within this block, and this thread, the toolchain uses this set."""
    before = _chosen.set(model_set)
    try:
        yield
    finally:
        _chosen.reset(before)


def in_set(model: str, model_set: str | None = None) -> str:
    """A model's name in a set, by default the one in use. Most models serve in both."""
    accurate = (model_set or set_in_use()) == ACCURATE
    return model + _SUFFIX if accurate and has_model(model + _SUFFIX) else model


@cache
def model_versions(model_set: str) -> dict[str, str]:
    """The version of each model that a set uses, by name."""
    names = (in_set(name, model_set) for name in installed_models() if not name.endswith(_SUFFIX))
    versions = {name: model_version(name) for name in names}
    if model_set == ACCURATE:
        versions.pop(SMALL_ENCODER, None)
        versions[ROBERTA] = ROBERTA_VERSION
    return versions
