"""What the parser's teacher leaves behind, and how it is kept in the training cache."""

import json
from typing import NamedTuple

import numpy as np

from toolchain.corpora.pmb import Parsed
from toolchain.corpora.words import Word
from toolchain.inference.words import Floats
from toolchain.training.derivations.material import Material
from toolchain.training.stored_vectors import training_cache

_NAME = "parser-lessons-1"
"""Raise its number when a change to the code changes the model-labelled derivations."""
_FIELDS = ("form", "pos", "entity", "category", "semtag", "symbol")


class Lessons(NamedTuple):
    """The sentences for the final head, and the weights that it starts from."""

    material: Material
    weights: dict[str, Floats]


def keep(lessons: Lessons) -> None:
    """The sentences are written last, and whole, so an interrupted run leaves nothing to read."""
    file = training_cache() / _NAME
    np.savez(file.with_suffix(".npz"), allow_pickle=False, **lessons.weights)
    corpora = {
        name: [
            (
                [[getattr(word, field) for field in _FIELDS] for word in sentence.words],
                sorted(sentence.brackets or ()),
            )
            for sentence in sentences
        ]
        for name, sentences in lessons.material.corpora.items()
    }
    unfinished = file.with_suffix(".part")
    unfinished.write_text(json.dumps([corpora, lessons.material.categories]))
    unfinished.rename(file.with_suffix(".json"))


def kept() -> Lessons | None:
    """The lessons of an earlier run, if there was one."""
    file = training_cache() / f"{_NAME}.json"
    if not file.exists():
        return None
    stored, categories = json.loads(file.read_text())
    corpora = {
        name: [
            Parsed(
                [Word(**dict(zip(_FIELDS, row, strict=True))) for row in rows],
                frozenset(map(tuple, brackets)) or None,
            )
            for rows, brackets in sentences
        ]
        for name, sentences in stored.items()
    }
    return Lessons(Material(corpora, categories), dict(np.load(file.with_suffix(".npz"))))
