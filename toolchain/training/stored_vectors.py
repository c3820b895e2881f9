"""RoBERTa's vectors for training sentences, computed once by the users' own graph and kept."""

import hashlib
import logging
import uuid
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np

from toolchain.inference.model_sets import ROBERTA_VERSION, encoder_folder
from toolchain.inference.roberta import Bytes, Roberta
from toolchain.paths import home

log = logging.getLogger(__name__)

_SENTENCES_A_FILE = 3000


def training_cache() -> Path:
    """The folder for what training computes once and uses again. It is safe to delete."""
    folder = home() / "training-cache"
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def _key(words: Sequence[str]) -> int:
    digest = hashlib.blake2b("\n".join(words).encode(), digest_size=7).digest()
    return int.from_bytes(digest)


class StoredVectors:
    """Files of vectors, each with an index of its sentences. They take 2.3 kB a word."""

    def __init__(self) -> None:
        self._folder = training_cache() / f"roberta-{ROBERTA_VERSION}"
        self._folder.mkdir(exist_ok=True)
        self._vectors: dict[int, Bytes] = {}
        for index in self._folder.glob("*.index"):
            self._open(index)

    def __getitem__(self, words: Sequence[str]) -> Bytes:
        """The vectors of a sentence that was added, in units of `roberta.STEP`."""
        return self._vectors[_key(words)]

    def add(self, sentences: Iterable[Sequence[str]]) -> None:
        """Encode those of the sentences that are not stored yet."""
        by_key = {_key(words): words for words in sentences}
        new = sorted((words for key, words in by_key.items() if key not in self._vectors), key=len)
        if not new:
            return
        roberta = Roberta(encoder_folder())
        for start in range(0, len(new), _SENTENCES_A_FILE):
            log.info("encoding: %d of %d sentences", start, len(new))
            some = new[start : start + _SENTENCES_A_FILE]
            file = self._folder / f"{uuid.uuid4().hex}.npy"
            np.save(file, np.concatenate(roberta.in_bytes(some)))
            # The index comes last, and whole, so an interrupted file is never read.
            unfinished = file.with_suffix(".part")
            np.savetxt(unfinished, [(_key(words), len(words)) for words in some], fmt="%d")
            self._open(unfinished.rename(file.with_suffix(".index")))

    def _open(self, index: Path) -> None:
        rows = np.asarray(np.load(index.with_suffix(".npy"), mmap_mode="r"))
        keys, lengths = np.loadtxt(index, np.int64, ndmin=2).T
        self._vectors.update(zip(keys.tolist(), np.split(rows, lengths.cumsum()[:-1]), strict=True))
