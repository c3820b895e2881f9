"""The two sets of English models, and which of them is in use."""

import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

from toolchain.errors import InputError
from toolchain.inference.installing.seals import fault_of
from toolchain.inference.store import has_model, installed_models, model_version
from toolchain.paths import home

log = logging.getLogger(__name__)

FAST, ACCURATE = "fast", "accurate"
MODEL_SETS = (FAST, ACCURATE)
PURPOSES = {
    FAST: "Small networks that come with the package, for bulk work or no network.",
    ACCURATE: "Networks on a pretrained encoder, which are slower and make fewer errors.",
}

ROBERTA, SMALL_ENCODER = "roberta", "en-encoder"
"""The names of the accurate set's encoder and of the fast set's."""
ROBERTA_VERSION = "1"
"""Raise it when a change to the encoder's graph changes its vectors. It is then fetched again."""

_SUFFIX = f"-{ACCURATE}"
_chosen: ContextVar[str | None] = ContextVar("model_set", default=None)


def encoder_folder() -> Path:
    """Where the accurate set's encoder is kept once it has been fetched."""
    return home() / "encoders" / ROBERTA


def encoder_fault() -> str:
    """Why that encoder cannot be used, as the end of a sentence about it; empty if it can."""
    return fault_of(encoder_folder(), ROBERTA_VERSION)


def has_encoder() -> bool:
    """Whether the accurate set's encoder is installed and whole."""
    return not encoder_fault()


def demanded_set() -> str:
    """The set that `GMB_MODELS` names; empty if it names none."""
    name = os.environ.get("GMB_MODELS", "")
    if name and name not in MODEL_SETS:
        raise InputError(f"GMB_MODELS must be {' or '.join(MODEL_SETS)}, not “{name}”.")
    return name


def default_set() -> str:
    """The accurate set if its encoder is there and whole, and else the fast set."""
    return ACCURATE if has_encoder() else FAST


def set_in_use() -> str:
    """The set of a `using` block, else that of `GMB_MODELS`, else the default."""
    return _chosen.get() or demanded_set() or _first_default(os.environ.get("GMB_HOME"))


@cache
def _first_default(site_home: str | None) -> str:
    """The default as this process first found it, so that it cannot change in mid-document."""
    if encoder_folder().exists() and (fault := encoder_fault()):
        log.warning(
            "The fast set is used, as the encoder %s. `gmb models get` fetches it again.", fault
        )
    return default_set()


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
