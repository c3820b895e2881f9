"""Trains the segmenters: one for each English convention, and one for each other language."""

import random
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import torch

from toolchain.corpora.elephant import elephant
from toolchain.corpora.hyphens import join_hyphenated
from toolchain.corpora.languages import pmb_sentences, read_treebank
from toolchain.corpora.treebanks import ewt, gum
from toolchain.corpora.words import Paragraph, Words
from toolchain.inference.store import write_tables
from toolchain.inference.words import Ints, Vocabulary
from toolchain.segment.features import PARAGRAPH_MARK, Runs, group_runs
from toolchain.text.languages import TRAINED
from toolchain.training.augmentation.abbreviations import with_abbreviations
from toolchain.training.augmentation.typing_habits import retyped
from toolchain.training.networks.crf import edge_crf_loss
from toolchain.training.networks.export import export
from toolchain.training.networks.fitting import fit, mixed_precision, start_seeded
from toolchain.training.networks.segmenter import SegmenterNetwork
from toolchain.training.run import Run

_ROWS, _ROW_LENGTH = 12, 96
"""A batch has this many rows, each of this many runs of characters."""
_LEARNING_RATE = 4e-3
_UD_EPOCHS, _GMB_EPOCHS = 18, 12
_ENGLISH_FEATURES, _OTHER_FEATURES = 16_000, 8000
# How much of each secondary corpus an epoch draws.
_GUM_SHARE, _PROSE_SHARE, _PMB_SHARE, _WEB_SHARE = 0.5, 0.7, 0.3, 0.1
# The chances that a paragraph ends after a sentence with a stop, and after one without.
_BREAK_AFTER_STOP, _BREAK_AFTER_HEADING = 0.15, 0.6
_BARE_CLITICS = {"s", "m", "d", "re", "ve", "ll", "nt", "r"}
_S, _T, _I = range(3)


@dataclass(frozen=True)
class _Batch:
    """Runs of characters for one step of training, with a label for each character."""

    runs: Runs
    labels: Ints


def train_ud(run: Run) -> None:
    """Train the English segmenter of the UD convention, on EWT and GUM."""
    _train(
        run,
        [(ewt(run.data, "train"), 1.0), (gum(run.data, "train"), _GUM_SHARE)],
        run.epochs or _UD_EPOCHS,
    )


def train_gmb(run: Run) -> None:
    """Train the English segmenter of the GMB convention, on Elephant's news.

    That has hardly a question, dialogue or address, so UD prose is recut to supply them.
    """
    prose = [
        [_join_typos(join_hyphenated(sentence)) for sentence in paragraph]
        for paragraph in gum(run.data, "train") + ewt(run.data, "train")
        if all(map(_is_punctuated, paragraph[:-1]))
    ]
    _train(
        run,
        [(elephant(run.data, "train") * 2, 1.0), (prose, _PROSE_SHARE)],
        run.epochs or _GMB_EPOCHS,
    )


def train_other(run: Run) -> None:
    """Train another language's segmenter, on what its record names.

    The treebanks are small, so some English web text shows addresses, dates and smileys.
    """
    rng, training = random.Random(run.seed), TRAINED[run.language]
    own = [(read_treebank(run.data, t, fused=True), t.share) for t in training.treebanks]
    own.append((pmb_sentences(run.data, run.language), _PMB_SHARE))
    corpora = [
        (_paragraphs(with_abbreviations(sentences, run.language, rng), rng), share)
        for sentences, share in own
    ]
    web = [
        paragraph
        for paragraph in ewt(run.data, "train")
        if all(map(_is_punctuated, paragraph[:-1]))
    ]
    if not training.splits_at_hyphens:
        web = [[join_hyphenated(sentence) for sentence in paragraph] for paragraph in web]
    _train(
        run, [*corpora, (web, _WEB_SHARE)], run.epochs or training.segmenter_epochs, _OTHER_FEATURES
    )


def _paragraphs(sentences: list[Words], rng: random.Random) -> list[Paragraph]:
    """Group sentences into paragraphs at random, as these treebanks mark none.

    A sentence with no stop is mostly a heading, and ends one.
    """
    paragraphs: list[Paragraph] = [[]]
    for sentence in sentences:
        paragraphs[-1].append([*sentence[:-1], replace(sentence[-1], space_after=True)])
        if rng.random() < (_BREAK_AFTER_STOP if _is_punctuated(sentence) else _BREAK_AFTER_HEADING):
            paragraphs.append([])
    return [paragraph for paragraph in paragraphs if paragraph]


def _train(
    run: Run,
    corpora: list[tuple[list[Paragraph], float]],
    epochs: int,
    features: int = _ENGLISH_FEATURES,
) -> None:
    """Fit and export a network. `corpora` has each corpus with the share that an epoch draws."""
    start_seeded(run.seed)
    everything, _ = _stream([paragraph for corpus, _ in corpora for paragraph in corpus])
    vocabulary = Vocabulary.most_common(everything.texts, features)
    model = SegmenterNetwork(len(vocabulary))

    def batches(rng: random.Random) -> list[_Batch]:
        drawn = [p for corpus, share in corpora for p in corpus if rng.random() < share]
        rng.shuffle(drawn)
        return list(_cut(*_stream([retyped(paragraph, rng) for paragraph in drawn])))

    def loss(batch: _Batch) -> torch.Tensor:
        inputs = {
            k: torch.from_numpy(v)[None] for k, v in batch.runs.network_input(vocabulary).items()
        }
        for name in ("vectors", "features", "spacing"):
            inputs[name] = inputs[name][0].unflatten(0, (_ROWS, _ROW_LENGTH))
        with mixed_precision():
            edges = model(**inputs)[0]
        return edge_crf_loss(edges, torch.from_numpy(batch.labels)) / (_ROWS * _ROW_LENGTH)

    fit(
        model,
        batches,
        loss,
        epochs=epochs,
        seed=run.seed,
        checkpoint=run.checkpoint,
        rate=_LEARNING_RATE,
    )
    export(model, _stream(corpora[0][0][:1])[0].network_input(vocabulary), run.folder)
    write_tables(run.folder, {"features": vocabulary.features})


def _join_typos(sentence: Words) -> Words:
    """Join "it" and "s" again, which UD splits where the writer meant "it's".

    In edited text such a split is nearly always wrong.
    """
    joined = sentence[:1]
    for word in sentence[1:]:
        if (
            not joined[-1].space_after
            and joined[-1].form[-1].isalpha()
            and word.form.lower() in _BARE_CLITICS
        ):
            joined[-1] = replace(word, form=joined[-1].form + word.form)
        else:
            joined.append(word)
    return joined


def _is_punctuated(sentence: Words) -> bool:
    """Whether a sentence ends with a stop and does not start in lower case."""
    ending = "".join(word.form for word in sentence).rstrip("\"'”’)]")
    return ending.endswith((".", "?", "!")) and not sentence[0].form[0].islower()


def _stream(paragraphs: list[Paragraph]) -> tuple[Runs, Ints]:
    """Lay paragraphs end to end, with a label for each character.

    Each stands between the marks that the segmenter also adds.
    """
    characters, spaced, labels = [PARAGRAPH_MARK], [True], [_S]
    for paragraph in paragraphs:
        space = True
        for sentence in paragraph:
            for index, word in enumerate(sentence):
                form = "".join(word.form.split())
                characters += form
                spaced += [space] + [False] * (len(form) - 1)
                labels += [_T if index else _S] + [_I] * (len(form) - 1)
                space = word.space_after
        characters.append(PARAGRAPH_MARK)
        spaced.append(True)
        labels.append(_S)
    return group_runs(characters, spaced), np.array(labels)


def _cut(runs: Runs, labels: Ints) -> Iterator[_Batch]:
    """Cut a stream into full batches. What is left over at its end is not used."""
    size = _ROWS * _ROW_LENGTH
    for start in range(0, len(runs.texts) - size, size):
        rows = slice(start, start + size)
        within = slice(*np.searchsorted(runs.owners, [start, start + size]))
        part = Runs(
            runs.texts[rows],
            runs.spacing[rows],
            runs.characters[within],
            runs.owners[within] - start,
        )
        yield _Batch(part, labels[within])
