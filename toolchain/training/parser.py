"""Trains the supertagger: first teachers on the CCG corpora, then also on their checked parses."""

import logging
import random
import shutil
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial

import numpy as np
import torch
from numpy.typing import NDArray
from torch.nn import functional

from toolchain.ccg.semtags import SEMANTIC_TAGS
from toolchain.ccg.supertagger import Supertagger
from toolchain.corpora.pmb import Parsed
from toolchain.corpora.words import Word
from toolchain.inference.hints import Hints
from toolchain.inference.store import write_tables
from toolchain.inference.words import Floats, Ints, Vocabulary
from toolchain.tag.tagsets import ENTITIES, PENN
from toolchain.training import parser_data
from toolchain.training.batching import equal_length_batches
from toolchain.training.networks.export import export
from toolchain.training.networks.fitting import fit, mixed_precision, start_seeded
from toolchain.training.networks.supertagger import SupertaggerNetwork
from toolchain.training.run import Run

log = logging.getLogger(__name__)

_TEACHERS, _FIRST_EPOCHS, _LATER_EPOCHS = 2, 16, 14
_BATCH_TOKENS = 700
_UNKNOWN = -100
_SEMTAGS_OF_NAMES = {"PER": ["PER"], "ORG": ["ORG"], "LOC": ["GPE", "GEO"]}


def train(run: Run) -> None:
    pmb, split = parser_data.pmb_sentences(run.data)
    gmb, treebanks = parser_data.gmb_sentences(run.data), parser_data.treebank_sentences(run.data)
    gold = [(pmb, 1.0), (split, 0.6), (gmb, 1.0)]

    teachers, first_round = [], run.folder.resolve() / "first-round"
    for seed in range(run.seed, run.seed + _TEACHERS):
        start_seeded(seed)
        learner = _Learner(pmb + split + gmb, treebanks)
        own = replace(run, folder=first_round / str(seed), seed=100 * seed)
        learner.fit([*gold, (treebanks, 0.25)], run.epochs or _FIRST_EPOCHS, own, 3e-3)
        teachers.append(Supertagger(str(own.folder)))

    treebanks = [parser_data.self_labelled(sentence, teachers) for sentence in treebanks]
    unlabelled = parser_data.everyday_sentences(run.data)
    everyday = [
        s for each in unlabelled if (s := parser_data.self_labelled(each, teachers)).brackets
    ]
    log.info("self-labelled: %d of %d everyday sentences", len(everyday), len(unlabelled))
    stories = parser_data.story_sentences(pmb + treebanks, run.seed)
    added = [(treebanks, 0.3), (stories, 0.3), (everyday, 0.12)]
    learner.fit([*gold, *added], run.epochs or _LATER_EPOCHS, run, 2e-3)
    shutil.rmtree(first_round)


def _relation(word: Word, index: int) -> str | None:
    return None if word.head is None else f"{word.relation} {'<' if word.head < index else '>'}"


class _Learner:
    def __init__(self, gold: Sequence[Parsed], treebanks: Sequence[Parsed]) -> None:
        words = [word for sentence in (*gold, *treebanks) for word in sentence.words]
        counts = Counter(word.category for word in words)
        categories = sorted(
            category for category, count in counts.items() if category and count > 1
        )
        semtags = list(SEMANTIC_TAGS)
        relations = {_relation(w, i) for s in treebanks for i, w in enumerate(s.words)}
        self.vocabulary = Vocabulary.most_common((word.form for word in words), 24_000)
        self.hints = Hints(
            {"pos": list(PENN), "entity": list(ENTITIES), "category": categories, "semtag": semtags}
        )
        self.categories: dict[str | None, int] = {name: n for n, name in enumerate(categories)}
        self.relations: dict[str | None, int] = {
            name: n for n, name in enumerate(sorted(map(str, relations)))
        }
        self.seen = {
            layer: parser_data.seen_with_pos(gold, layer, self.hints.tagsets[layer])
            for layer in ("category", "semtag")
        }
        sizes = len(self.vocabulary), len(self.hints), len(categories), len(semtags), len(relations)
        self.model = SupertaggerNetwork(*sizes)
        self._allowed_semtags = cache(self._semtag_mask)

    def fit(
        self, corpora: list[tuple[list[Parsed], float]], epochs: int, run: Run, rate: float
    ) -> None:
        """Train, and store the model. Each corpus comes with the share that an epoch draws."""

        def batches(rng: random.Random) -> list[list[Parsed]]:
            drawn = [s for sentences, share in corpora for s in sentences if rng.random() < share]
            return equal_length_batches(drawn, _BATCH_TOKENS, rng)

        fit(
            self.model,
            batches,
            self._loss,
            epochs=epochs,
            seed=run.seed,
            checkpoint=run.checkpoint,
            rate=rate,
        )
        export(self.model, self._encode(corpora[0][0][0]), run.folder)
        tables = {
            "features": self.vocabulary.features,
            "hints": self.hints.tagsets,
            "seen_with_pos": self.seen,
        }
        write_tables(run.folder, tables)

    def _encode(self, sentence: Parsed) -> dict[str, Floats | Ints]:
        """Now and then hide a predicted tag, or reveal an answer as a correction would."""
        vectors, features = self.vocabulary.encode([word.form for word in sentence.words])
        hints = self.hints.encode(
            [
                {layer: getattr(word, layer) for layer in self.hints.tagsets}
                for word in sentence.words
            ]
        )
        revealing = 0.12 * (torch.rand(1).item() < 0.3)
        shown = torch.rand(hints.shape).numpy() < [0.9, 0.9, revealing, revealing / 2]
        return {"vectors": vectors, "features": features, "hints": hints * shown}

    def _semtag_mask(self, semtag: str | None, pos: str, entity: str) -> NDArray[np.bool_]:
        """Outside the PMB, a word's other tags at least narrow its semantic tag down."""
        names = (
            [semtag]
            if semtag
            else _SEMTAGS_OF_NAMES.get(entity[2:])
            if pos.startswith("NNP")
            else None
        )
        if names:
            return np.isin(list(SEMANTIC_TAGS), names)
        everything = np.arange(len(SEMANTIC_TAGS))
        return np.isin(everything, self.seen["semtag"].get(pos) or everything)

    def _loss(self, batch: list[Parsed]) -> torch.Tensor:
        columns = zip(*(self._encode(sentence).values() for sentence in batch), strict=True)
        with mixed_precision():
            states = self.model.encode(*(torch.from_numpy(np.stack(column)) for column in columns))
            heads = (self.model.categories, self.model.relations, self.model.semtags)
            categories, relations, semtags = (head(states).flatten(0, 1).float() for head in heads)
        words = [(word, index) for sentence in batch for index, word in enumerate(sentence.words)]
        summed = partial(functional.cross_entropy, ignore_index=_UNKNOWN, reduction="sum")
        total = summed(
            categories, torch.tensor([self.categories.get(w.category, _UNKNOWN) for w, _ in words])
        )
        wanted = [self.relations.get(_relation(word, index), _UNKNOWN) for word, index in words]
        total += 0.5 * summed(relations, torch.tensor(wanted))
        allowed = np.array([self._allowed_semtags(w.semtag, w.pos, w.entity) for w, _ in words])
        weights = torch.tensor([1.0 if word.semtag else 0.3 for word, _ in words])
        permitted = semtags.log_softmax(-1).masked_fill(torch.from_numpy(~allowed), -1e4)
        total -= permitted.logsumexp(-1) @ weights
        return (total + 0.5 * self._span_loss(states.float(), batch)) / _BATCH_TOKENS

    def _span_loss(self, states: torch.Tensor, batch: list[Parsed]) -> torch.Tensor:
        rows = [row for row, sentence in enumerate(batch) if sentence.brackets]
        if not rows:
            return torch.zeros(())
        scores = self.model.spans(states[rows])
        gold = np.zeros(scores.shape, np.float32)
        for labels, row in zip(gold, rows, strict=True):
            labels[tuple(zip(*batch[row].brackets or (), strict=True))] = 1
        losses = functional.binary_cross_entropy_with_logits(
            scores, torch.from_numpy(gold), reduction="none"
        )
        return losses.triu(diagonal=2).sum()
