"""Trains the coreference model of either set."""

import random
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor

from toolchain.inference.model_sets import ROBERTA
from toolchain.inference.roberta import STEP
from toolchain.inference.store import LEXICON, write_tables
from toolchain.inference.words import UNKNOWN, Floats, Ints
from toolchain.semantics.discourse.antecedents import PRONOUN_KINDS
from toolchain.semantics.discourse.features import ENCODED_SIZE, Contexts
from toolchain.semantics.discourse.table import NO_ONE
from toolchain.training.coreference_data import RIGHT, Lesson, lessons
from toolchain.training.networks.coreference import CoreferenceNetwork
from toolchain.training.networks.fitting import fit, start_seeded
from toolchain.training.run import Run
from toolchain.training.stored_vectors import StoredVectors

_EPOCHS, _RATE = 12, 3e-3
_RAREST_FEATURE = 20
_TEXTS_A_BATCH = 8
"""Most of them are GAP's short passages."""
_PRONOUN_WEIGHT = 2.0
_QUESTIONS_A_BATCH = 300


class Rows(NamedTuple):
    """A scorer's labelled pairs, with a weight for each question."""

    questions: Tensor
    anaphors: Tensor
    candidates: Tensor
    features: Tensor
    right: Tensor
    weights: Tensor


class Example(NamedTuple):
    """A lesson as tensors. It has only the mentions that are in some pair."""

    corpus: str
    inputs: tuple[Tensor, Tensor, Tensor]
    scorers: dict[str, Rows]


def train(run: Run) -> None:
    """Train the fast set's model, which reads static word vectors alone."""
    train_on(*examples(list(lessons(run.data)), encoded=False), run)


def train_accurate(run: Run) -> None:
    """Train the accurate set's model, which reads RoBERTa's vectors too."""
    train_on(*examples(list(lessons(run.data)), encoded=True), run)


def examples(taught: Sequence[Lesson], *, encoded: bool) -> tuple[list[Example], list[str]]:
    """The lessons as tensors, and the mentions' features that are common enough to learn."""
    taught = [lesson for lesson in taught if _used(lesson).size]
    counts = Counter(
        feature
        for lesson in taught
        for sentence in lesson.sentences
        for features in Contexts(sentence).features()
        for feature in features
    )
    features = sorted(feature for feature, count in counts.items() if count >= _RAREST_FEATURE)
    numbers = {feature: number for number, feature in enumerate(features, UNKNOWN + 1)}
    stored = StoredVectors() if encoded else None
    if stored is not None:
        stored.add(contexts.readings for lesson in taught for contexts in _needed(lesson))
    return [_example(lesson, numbers, stored) for lesson in taught], features


def _used(lesson: Lesson) -> Ints:
    """The numbers of the mentions that are in some pair, in order."""
    columns = [c for rows in lesson.scorers.values() for c in (rows.anaphors, rows.candidates)]
    return np.setdiff1d(np.concatenate(columns), [NO_ONE])


def _needed(lesson: Lesson) -> list[Contexts]:
    """The sentences of those mentions."""
    numbers = np.unique(lesson.table.sentences[_used(lesson)])
    return [Contexts(lesson.sentences[number]) for number in numbers]


def _example(lesson: Lesson, numbers: dict[str, int], stored: StoredVectors | None) -> Example:
    table, used, needed = lesson.table, _used(lesson), _needed(lesson)
    # The table has all the participants last, and not sentence by sentence.
    rows = {m: row for row, m in enumerate(m for contexts in needed for m in contexts.mentions)}
    order = [rows[table.mentions[number]] for number in used]
    named = (features for contexts in needed for features in contexts.features())
    features = torch.tensor([[numbers.get(each, UNKNOWN) for each in own] for own in named])
    static = np.concatenate([contexts.static_vectors() for contexts in needed])
    encoded = np.zeros((len(static), 0), np.float32)
    if stored is not None:
        encoded = np.concatenate([c.encoder_vectors(stored[c.readings] * STEP) for c in needed])
    inputs = features[order], _halved(static[order]), _halved(encoded[order])

    def renumbered(mentions: Ints) -> Tensor:
        return torch.tensor(np.where(mentions == NO_ONE, len(used), used.searchsorted(mentions)))

    scorers = {}
    for scorer, labelled in lesson.scorers.items():
        _, firsts = np.unique(labelled.questions, return_index=True)
        kinds = [n != NO_ONE and table.mentions[n].kind for n in labelled.anaphors[firsts]]
        scorers[scorer] = Rows(
            torch.tensor(labelled.questions),
            renumbered(labelled.anaphors),
            renumbered(labelled.candidates),
            torch.tensor(labelled.features, dtype=torch.int16),
            torch.tensor(labelled.labels == RIGHT),
            torch.tensor([_PRONOUN_WEIGHT if kind in PRONOUN_KINDS else 1 for kind in kinds]),
        )
    return Example(lesson.corpus, inputs, scorers)


def _halved(vectors: Floats) -> Tensor:
    return torch.tensor(vectors, dtype=torch.bfloat16)


def train_on(taught: Sequence[Example], features: list[str], run: Run) -> None:
    """Fit the networks to examples, and store them."""
    start_seeded(run.seed)
    encoded = taught[0].inputs[-1].numel() > 0
    network = CoreferenceNetwork(len(features) + 1, ENCODED_SIZE if encoded else 0)

    def batches(rng: random.Random) -> list[list[Example]]:
        drawn: list[list[Example]] = [[] for _ in range(max(1, len(taught) // _TEXTS_A_BATCH))]
        for corpus in dict.fromkeys(example.corpus for example in taught):
            own = [example for example in taught if example.corpus == corpus]
            rng.shuffle(own)
            # Each corpus is spread evenly over the epoch.
            for place, example in enumerate(own):
                drawn[place * len(drawn) // len(own)].append(example)
        return [batch for batch in drawn if batch]

    def loss(batch: Sequence[Example]) -> Tensor:
        return _loss(network, batch) / _QUESTIONS_A_BATCH

    epochs = run.epochs or _EPOCHS
    fit(network, batches, loss, epochs=epochs, seed=run.seed, checkpoint=run.checkpoint, rate=_RATE)
    write_tables(run.folder, {"encoder": ROBERTA if encoded else None, "features": features})
    weights = {name: each.half().numpy() for name, each in network.state_dict().items()}
    np.savez_compressed(run.folder / LEXICON, allow_pickle=False, **weights)


def _loss(network: CoreferenceNetwork, batch: Sequence[Example]) -> Tensor:
    """The negative log of the probability that the right candidates have together."""
    features, static, encoded = map(torch.cat, zip(*(e.inputs for e in batch), strict=True))
    vectors = network.vectors(features, static.float(), encoded.float())
    total = torch.zeros(())
    for scorer in ("antecedents", "speakers"):
        rows = _joined(batch, scorer)
        if rows is None:
            continue
        own, other = (
            vectors.index_select(0, rows.anaphors),
            vectors.index_select(0, rows.candidates),
        )
        scores = getattr(network, scorer)(own, other, rows.features.long())
        every = _log_sums(scores, rows.questions, len(rows.weights))
        right = _log_sums(scores[rows.right], rows.questions[rows.right], len(rows.weights))
        total = total + (rows.weights * (every - right)).sum()
    return total


def _joined(batch: Iterable[Example], scorer: str) -> Rows | None:
    """A scorer's rows from several examples, with mentions and questions numbered through."""
    parts, mentions, questions = [], 0, 0
    blank = sum(len(example.inputs[0]) for example in batch)
    for example in batch:
        count, rows = len(example.inputs[0]), example.scorers.get(scorer)
        if rows is not None and len(rows.weights):
            anaphors, candidates = (
                torch.where(numbers == count, blank, numbers + mentions)
                for numbers in (rows.anaphors, rows.candidates)
            )
            parts.append(Rows(rows.questions + questions, anaphors, candidates, *rows[3:]))
            questions += len(rows.weights)
        mentions += count
    return Rows(*map(torch.cat, zip(*parts, strict=True))) if parts else None


def _log_sums(scores: Tensor, questions: Tensor, count: int) -> Tensor:
    """For each question, the logarithm of the sum of its scores' exponentials."""
    lowest = scores.new_full((count,), -torch.inf)
    highest = lowest.scatter_reduce(0, questions, scores.detach(), "amax")
    odds = (scores - highest[questions]).exp()
    return highest + scores.new_zeros(count).index_add(0, questions, odds).log()
