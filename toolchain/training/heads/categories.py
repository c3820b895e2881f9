"""The head for CCG categories, semantic tags and spans.

It is trained twice. A teacher learns from the CCG corpora, and from the categories that the
treebanks' gold annotation settles. It then parses the treebanks within the limits of that
annotation, and goes on to learn from those derivations too.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from toolchain.ccg.semtags import SEMANTIC_TAGS
from toolchain.ccg.supertagger import Supertagger
from toolchain.corpora.pmb import Parsed
from toolchain.inference.hints import Hints
from toolchain.inference.words import Floats, Ints
from toolchain.tag.tagsets import ENTITIES, PENN
from toolchain.training.derivations.lessons import Lessons, keep, kept
from toolchain.training.derivations.material import Material, for_teacher, sources, taught
from toolchain.training.heads.accurate import train_heads
from toolchain.training.heads.task import UNSTATED, Corpus, Task, as_tensor
from toolchain.training.networks.fitting import mixed_precision, start_seeded
from toolchain.training.networks.reader import ON_ROBERTA, Footing
from toolchain.training.networks.supertagger import SupertaggerNetwork
from toolchain.training.run import Run

_SHARES = {"pmb": 2.0, "pmb-split": 1.0, "gmb": 0.4, "treebanks": 0.55, "stories": 0.4}
"""How much of each corpus an epoch draws."""
_FAST_SHARES = {"pmb": 4.0, "pmb-split": 1.5, "gmb": 0.25, "treebanks": 0.45, "stories": 0.35}
"""The fast set reads much model-labelled text besides, so it takes more of people's own labels."""
_CALIBRATING = ("pmb", "pmb-split", "treebanks")
_TEACHER_EPOCHS, _TEACHER_SEED = 6, 100

_SPAN_WEIGHT = 0.5
_TAGS_SHOWN = 0.8
"""Predicted tags are hidden now and then, since they are less often right on new text."""
_HINTED_SENTENCES = 0.3
_CATEGORIES_SHOWN, _SEMTAGS_SHOWN = 0.12, 0.06
"""In a hinted sentence, these shares of the answers are revealed, as corrections will do."""
_VECTORS_HIDDEN = 0.03
"""Hints that only repeat what a vector says would be ignored."""
_LEAST_SHARE_WITH_TAG = 0.02


def train(run: Run) -> None:
    """Go on from the teacher's weights, with its derivations to learn from too."""
    lessons = _lessons(run.data)
    start_seeded(run.seed)
    task = _Supertagging(lessons.material, _SHARES, ON_ROBERTA)
    _inherit(task.network.state_dict(), lessons.weights)
    train_heads(task, run)


def _inherit(own: dict[str, Tensor], teachers: dict[str, Floats]) -> None:
    """Copy the teacher's weights. The categories that it lacked come after its own."""
    for name, values in teachers.items():
        given, mine = torch.from_numpy(values), own[name]
        # Among the hints, the semantic tags follow the categories.
        last = len(SEMANTIC_TAGS) if name == "reader.hints.weight" else 0
        front = len(given) - last
        mine[:front], mine[len(mine) - last :] = given[:front], given[front:]


def _lessons(data: Path) -> Lessons:
    """Train the teacher and let it label the treebanks, unless that has been done before."""
    if earlier := kept():
        return earlier
    gold = sources(data)
    with TemporaryDirectory() as folder:
        start_seeded(_TEACHER_SEED)
        task = _Supertagging(for_teacher(gold), _SHARES, ON_ROBERTA)
        train_heads(task, Run(data, Path(folder), _TEACHER_SEED, _TEACHER_EPOCHS))
        material = taught(gold, Supertagger(folder))
    weights = {
        name: values.numpy()
        for name, values in task.network.state_dict().items()
        if not name.endswith("log_scale")  # The final head finds its own temperatures.
    }
    keep(lessons := Lessons(material, weights))
    return lessons


class _Example(NamedTuple):
    """A sentence in numbers."""

    sentence: Parsed
    hints: Ints
    categories: Ints
    semtags: Ints
    brackets: Ints


class _Supertagging(Task):
    """Learns from given material."""

    epochs = 6

    def __init__(self, material: Material, shares: dict[str, float], footing: Footing) -> None:
        self.corpora = [
            Corpus(sentences, shares[name], calibrates=name in _CALIBRATING)
            for name, sentences in material.corpora.items()
        ]
        labels = {"category": material.categories, "semtag": list(SEMANTIC_TAGS)}
        self._hints = Hints({"pos": list(PENN), "entity": list(ENTITIES), **labels})
        self._columns: dict[str, dict[str | None, int]] = {
            layer: {name: column for column, name in enumerate(names)}
            for layer, names in labels.items()
        }
        self._examples: dict[int, _Example] = {}
        self.footing = footing
        self.network = SupertaggerNetwork(footing, len(self._hints), *map(len, labels.values()))

    def inputs(self, sentence: Parsed) -> dict[str, Floats | Ints]:
        return {"hints": self._example(sentence).hints}

    def _example(self, sentence: Parsed) -> _Example:
        """Worked out once. It holds on to its sentence, so no other can get the same `id`."""
        if id(sentence) not in self._examples:
            values = {
                layer: [getattr(word, layer) for word in sentence.words]
                for layer in self._hints.tagsets
            }
            categories, semtags = (
                np.array([columns.get(value, UNSTATED) for value in values[layer]])
                for layer, columns in self._columns.items()
            )
            brackets = np.array(list(sentence.brackets or ()), np.int64).reshape(-1, 2)
            hints = self._hints.encode_layers(values)
            self._examples[id(sentence)] = _Example(sentence, hints, categories, semtags, brackets)
        return self._examples[id(sentence)]

    def loss(self, vectors: Tensor, batch: Sequence[Parsed]) -> Tensor:
        examples = list(map(self._example, batch))
        hints = as_tensor(each.hints for each in examples)
        wanted_semtags = as_tensor(each.semtags for each in examples)
        if self.network.training:
            hidden = torch.rand(*hints.shape[:2], 1) < _VECTORS_HIDDEN
            vectors, hints = vectors.masked_fill(hidden, 0), _partly_shown(hints)
        else:
            hints[..., 2:] = 0
            # A model's own semantic tags would flatter it. The PMB's words are those with symbols.
            wanted_semtags[[each.words[0].symbol is None for each in batch]] = UNSTATED
        with mixed_precision():
            categories, semtags, spans, _ = self.network(vectors, hints)
        return (
            _label_loss(categories, as_tensor(each.categories for each in examples))
            + _label_loss(semtags, wanted_semtags)
            + _SPAN_WEIGHT * _span_loss(spans, examples)
        )

    def tables(self) -> dict[str, Any]:
        sentences = [sentence for corpus in self.corpora for sentence in corpus.sentences]
        seen = {
            layer: _seen_with_pos(sentences, layer, self._hints.tagsets[layer])
            for layer in self._columns
        }
        return {"hints": self._hints.tagsets, "seen_with_pos": seen}


class Categories(_Supertagging):
    """The task of the fast set's head."""

    def __init__(self, data: Path, footing: Footing) -> None:
        super().__init__(_lessons(data).material, _FAST_SHARES, footing)


def _partly_shown(hints: Tensor) -> Tensor:
    """Most of the tags, and in some sentences a few of the answers."""
    hinted = torch.rand(len(hints), 1, 1) < _HINTED_SENTENCES
    chances = torch.where(
        hinted,
        torch.tensor([_TAGS_SHOWN, _TAGS_SHOWN, _CATEGORIES_SHOWN, _SEMTAGS_SHOWN]),
        torch.tensor([_TAGS_SHOWN, _TAGS_SHOWN, 0, 0]),
    )
    return hints.masked_fill(torch.rand(hints.shape) >= chances, 0)


def _label_loss(scores: Tensor, wanted: Tensor) -> Tensor:
    return functional.nll_loss(
        scores.flatten(0, 1), wanted.flatten(), ignore_index=UNSTATED, reduction="sum"
    )


def _span_loss(scores: Tensor, examples: Sequence[_Example]) -> Tensor:
    """Over the spans of two or more words, in the sentences that have a derivation."""
    wanted = np.zeros(scores.shape, np.float32)
    for table, example in zip(wanted, examples, strict=True):
        table[example.brackets[:, 0], example.brackets[:, 1]] = 1
    losses = functional.binary_cross_entropy_with_logits(
        scores, torch.from_numpy(wanted), reduction="none"
    )
    derived = [len(example.brackets) > 0 for example in examples]
    return losses.triu(diagonal=2).sum(dim=(1, 2))[derived].sum()


def _seen_with_pos(
    sentences: Iterable[Parsed], layer: str, labels: list[str]
) -> dict[str, list[int]]:
    """For each part of speech, the labels that it has had more than by accident."""
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for word in (word for sentence in sentences for word in sentence.words):
        if word.pos and getattr(word, layer):
            counts[word.pos][getattr(word, layer)] += 1
    totals = sum(counts.values(), Counter[str]())
    return {
        pos: [
            column
            for column, label in enumerate(labels)
            if seen[label] > _LEAST_SHARE_WITH_TAG * min(totals[label], seen.total())
        ]
        for pos, seen in counts.items()
    }
