"""Trains a segmenter for one convention."""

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
_BARE_CLITICS = {"s", "m", "d", "re", "ve", "ll", "nt", "r"}
_S, _T, _I = range(3)


@dataclass(frozen=True)
class _Batch:
    runs: Runs
    labels: Ints


def train_ud(run: Run) -> None:
    _train(run, [(ewt(run.data, "train"), 1.0), (gum(run.data, "train"), 0.5)], run.epochs or 18)


def train_gmb(run: Run) -> None:
    """Elephant's news has hardly a question, dialogue or address: recut UD prose supplies them."""
    prose = [
        [_join_typos(join_hyphenated(sentence)) for sentence in paragraph]
        for paragraph in gum(run.data, "train") + ewt(run.data, "train")
        if all(map(_is_punctuated, paragraph[:-1]))
    ]
    _train(run, [(elephant(run.data, "train") * 2, 1.0), (prose, 0.7)], run.epochs or 12)


def train_other(run: Run) -> None:
    """The treebanks are small, so some English web text shows addresses, dates and smileys."""
    rng, training = random.Random(run.seed), TRAINED[run.language]
    own = [(read_treebank(run.data, t, fused=True), t.share) for t in training.treebanks]
    own.append((pmb_sentences(run.data, run.language), 0.3))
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
    _train(run, [*corpora, (web, 0.1)], run.epochs or training.segmenter_epochs, 8000)


def _paragraphs(sentences: list[Words], rng: random.Random) -> list[Paragraph]:
    """These treebanks mark none. A sentence with no stop is mostly a heading, and ends one."""
    paragraphs: list[Paragraph] = [[]]
    for sentence in sentences:
        paragraphs[-1].append([*sentence[:-1], replace(sentence[-1], space_after=True)])
        if rng.random() < (0.15 if _is_punctuated(sentence) else 0.6):
            paragraphs.append([])
    return [paragraph for paragraph in paragraphs if paragraph]


def _train(
    run: Run, corpora: list[tuple[list[Paragraph], float]], epochs: int, features: int = 16_000
) -> None:
    """`corpora` gives each corpus with the share of it that an epoch draws."""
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

    fit(model, batches, loss, epochs=epochs, seed=run.seed, checkpoint=run.checkpoint, rate=4e-3)
    export(model, _stream(corpora[0][0][:1])[0].network_input(vocabulary), run.folder)
    write_tables(run.folder, {"features": vocabulary.features})


def _join_typos(sentence: Words) -> Words:
    """UD splits "its" where the writer meant "it's". In edited text that is nearly always wrong."""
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
    ending = "".join(word.form for word in sentence).rstrip("\"'”’)]")
    return ending.endswith((".", "?", "!")) and not sentence[0].form[0].islower()


def _stream(paragraphs: list[Paragraph]) -> tuple[Runs, Ints]:
    """The paragraphs end to end, each between the marks that the segmenter also adds."""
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
