"""Trains a tagger of universal tags alone, for a language that has no encoder."""

import random
from dataclasses import replace
from functools import cache

import numpy as np
import torch
from numpy.typing import NDArray
from torch.nn import functional

from toolchain.corpora.languages import pmb_sentences, read_treebank
from toolchain.corpora.words import Words
from toolchain.inference.hints import Hints
from toolchain.inference.store import write_tables
from toolchain.inference.words import Floats, Ints, Vocabulary
from toolchain.tag.tagsets import UNIVERSAL
from toolchain.text.languages import TRAINED
from toolchain.text.typography import without_diacritics
from toolchain.training.augmentation.projected import projected_sentences
from toolchain.training.batching import equal_length_batches
from toolchain.training.networks.export import export
from toolchain.training.networks.fitting import fit, mixed_precision, start_seeded
from toolchain.training.networks.tagger import UniversalTaggerNetwork
from toolchain.training.run import Run

_BATCH_TOKENS = 500
_LONGEST = 60
"""Sentences are cut off after this many words."""
_FEATURES = 20_000
_LEARNING_RATE = 4e-3
# How much of each of the extra corpora an epoch draws.
_PMB_SHARE, _PROJECTED_SHARE = 0.5, 0.25
# The share of sentences in which tags are revealed, and the share of their words.
_HINTED_SENTENCES, _HINTED_WORDS = 0.25, 0.12
_SYNTAX_WEIGHT = 0.4
"""The weight of the second task, each word's dependency relation, which only aids training."""
_CHANCE_WITHOUT_DIACRITICS = 0.12
_HINTS = Hints({"upos": list(UNIVERSAL)})


def train(run: Run) -> None:
    """Train on a language's treebanks, and on the PMB's and projected sentences if it has them."""
    start_seeded(run.seed)
    # Raw text has fused forms and CoNLL-U has their parts, so both are shown.
    corpora = [
        (read_treebank(run.data, treebank, fused=fused), treebank.share / 2)
        for treebank in TRAINED[run.language].treebanks
        for fused in (True, False)
    ]
    corpora.append((pmb_sentences(run.data, run.language), _PMB_SHARE))
    known = [word for sentences, _ in corpora[:-1] for sentence in sentences for word in sentence]
    corpora.append(
        (
            projected_sentences(run.data, run.language, known, random.Random(run.seed)),
            _PROJECTED_SHARE,
        )
    )
    words = [word for sentences, _ in corpora for sentence in sentences for word in sentence]
    vocabulary = Vocabulary.most_common((word.form for word in words), _FEATURES)
    relations: dict[str | None, int] = {
        r: n for n, r in enumerate(sorted({w.relation for w in words if w.relation}))
    }
    tags = [[tag] for tag in UNIVERSAL]
    model = UniversalTaggerNetwork(len(vocabulary), len(_HINTS), tags, len(relations))

    def batches(rng: random.Random) -> list[list[tuple[Words, dict[str, Floats | Ints]]]]:
        drawn = [s for sentences, share in corpora for s in sentences if rng.random() < share]
        varied = (_varied(sentence[:_LONGEST], rng) for sentence in drawn)
        return [
            [(sentence, encode(sentence, rng)) for sentence in batch]
            for batch in equal_length_batches(varied, _BATCH_TOKENS, rng)
        ]

    def encode(sentence: Words, rng: random.Random) -> dict[str, Floats | Ints]:
        """Make the network's input. A few right tags are revealed, as corrections will be."""
        vectors, features = vocabulary.encode([word.form for word in sentence])
        chance = _HINTED_WORDS if rng.random() < _HINTED_SENTENCES else 0
        hints = _HINTS.encode([{"upos": w.upos} if rng.random() < chance else {} for w in sentence])
        return {"vectors": vectors, "features": features, "hints": hints}

    def loss(batch: list[tuple[Words, dict[str, Floats | Ints]]]) -> torch.Tensor:
        columns = zip(*(inputs.values() for _, inputs in batch), strict=True)
        with mixed_precision():
            states = model.encode(*(torch.from_numpy(np.stack(column)) for column in columns))
            scores, syntax = model.pos_head(states), model.relations(states).flatten(0, 1).float()
        wanted = torch.tensor([relations.get(w.relation, -1) for s, _ in batch for w in s])
        allowed = np.array([[_allowed(word.upos) for word in s] for s, _ in batch])
        total = _SYNTAX_WEIGHT * functional.cross_entropy(
            syntax, wanted, ignore_index=-1, reduction="sum"
        )
        return (total + model.pos_crf.loss(scores, torch.from_numpy(allowed))) / _BATCH_TOKENS

    epochs = run.epochs or TRAINED[run.language].tagger_epochs
    fit(
        model,
        batches,
        loss,
        epochs=epochs,
        seed=run.seed,
        checkpoint=run.checkpoint,
        rate=_LEARNING_RATE,
    )
    export(model, encode(words[:5], random.Random(run.seed)), run.folder)
    tables = {
        "features": vocabulary.features,
        "hints": _HINTS.tagsets,
        "tag_pairs": tags,
        "pos_transitions": model.pos_crf.transitions().tolist(),
    }
    write_tables(run.folder, tables)


@cache
def _allowed(upos: str | None) -> NDArray[np.bool_]:
    """Which tags a word may have, from a list such as `NOUN|PROPN`. With none, it may have any."""
    named = np.isin(list(UNIVERSAL), (upos or "").split("|"))
    return named if named.any() else ~named


def _varied(words: Words, rng: random.Random) -> Words:
    """Now and then drop a sentence's diacritics, as much Romanian is typed without them."""
    if rng.random() < _CHANCE_WITHOUT_DIACRITICS:
        return [replace(word, form=without_diacritics(word.form)) for word in words]
    return words
