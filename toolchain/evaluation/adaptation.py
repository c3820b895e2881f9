"""Scores the adapters that a site learns from its corrections."""

import random
import tarfile
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from pathlib import Path

from toolchain.adaptation.lessons import Lesson, boundary_lessons, examples
from toolchain.analysis import Choice, Sentence
from toolchain.corpora.elephant import labelled_texts
from toolchain.corpora.treebanks import gum, sentences_of
from toolchain.corpora.words import Word, Words, read_corpus_file
from toolchain.evaluation.measures import Score
from toolchain.inference.adapters import adapted
from toolchain.inference.model_sets import in_set
from toolchain.pipeline import analyze, analyze_words
from toolchain.segment.labels import labels_of
from toolchain.tag.tagsets import PENN
from toolchain.text.decoding import decode

_CORRECTIONS = (200, 2000)
"""After how many corrections an adapter is learned and scored."""
_UNSEEN_WORDS = 15_000
"""The most words that it is scored on."""
_MASC_SENTENCES = 40
"""Taken from the start of each document, so that long documents do not crowd out the others."""
_MASC_TOO_LONG = 80
"""A line of so many words is left out."""


def _tagged(words: Words, layer: str) -> Sentence:
    """Analyse a sentence's gold words as far as this layer."""
    return analyze_words([word.form for word in words], layers=[layer])


def learning(data: Path) -> Iterator[Score]:
    """Score how many errors an adapter removes from documents that it did not learn from.

    A simulated expert reads every other document and corrects each error, up to a set number. As on
    a site, a fifth of that is held out. The adapter is scored on the other documents.
    """
    for corpus, documents in (("masc", _masc(data)), ("ud-en-gum dev", gum_documents(data))):
        read = [sentence for document in documents[::2] for sentence in document]
        unseen = [sentence for document in documents[1::2] for sentence in document]
        yield from _tag_errors(corpus, read, _opening(unseen))
    yield from _boundary_errors(labelled_texts(data, "train"), labelled_texts(data, "dev"))


def _cuts(
    corpus: str,
    what: str,
    model: str,
    layer: str,
    lessons: Iterator[Lesson],
    errors: Callable[[], int],
) -> Iterator[Score]:
    """Learn from more and more lessons, and give the share of errors that each adapter removes.

    `errors` counts the errors on unseen text, with whatever adapter is in use.
    """
    before, taught, made = errors(), [], 0
    for wanted in _CORRECTIONS:
        for lesson in lessons:
            taught.append(lesson)
            made += len(lesson.stated)
            if made >= wanted:
                break
        adapter = examples(model, layer, [each for each in taught if not each.held_out]).learn()
        with adapted({(model, layer): adapter}):
            cut = 100 * (1 - errors() / before)
        yield Score(corpus, f"{what} errors cut by {min(made, wanted):,} corrections", cut)
        if made < wanted:
            return


def _tag_errors(corpus: str, read: list[Words], unseen: list[Words]) -> Iterator[Score]:
    """Score the tagger's adapter, learned from the sentences in `read`, on those in `unseen`."""

    def wrong(words: Words, sentence: Sentence) -> frozenset[int]:
        pairs = enumerate(zip(words, sentence.tokens, strict=True))
        return frozenset(
            i for i, (word, token) in pairs if word.pos and word.pos != token.value("pos")
        )

    def lessons() -> Iterator[Lesson]:
        for words in read:
            sentence = _tagged(words, "pos")
            right = [
                Choice(w.pos or t.value("pos") or "")
                for w, t in zip(words, sentence.tokens, strict=True)
            ]
            text = " ".join(word.form for word in words)
            yield Lesson(text, "", sentence.with_layers(pos=right), wrong(words, sentence))

    def errors() -> int:
        return sum(len(wrong(words, _tagged(words, "pos"))) for words in unseen)

    return _cuts(corpus, "POS", in_set("en-tagger"), "pos", lessons(), errors)


def _boundary_errors(
    read: Sequence[tuple[str, str]], unseen: Sequence[tuple[str, str]]
) -> Iterator[Score]:
    """Score an adapter of the `ud` segmenter, which has never seen this text or convention."""

    def wrong(text: str, gold: str) -> set[int]:
        found = labels_of(len(text), analyze(text, convention="ud", layers=()).sentences)
        return {at for at, (a, b) in enumerate(zip(found, gold, strict=True)) if a != b}

    lessons = (
        lesson
        for text, gold in read
        for lesson in boundary_lessons(text, gold, wrong(text, gold), 0, len(text))
    )

    def errors() -> int:
        return sum(len(wrong(text, gold)) for text, gold in unseen)

    return _cuts("elephant-en", "boundary", "en-segmenter-ud", "boundary", lessons, errors)


def _opening(sentences: list[Words]) -> list[Words]:
    """The first sentences, up to `_UNSEEN_WORDS` words."""
    sizes = accumulate(map(len, sentences))
    return [words for words, size in zip(sentences, sizes, strict=True) if size <= _UNSEEN_WORDS]


def gum_documents(data: Path) -> list[list[Words]]:
    """The sentences of each document of GUM's dev set. The tagger has seen others of its genres."""
    content = read_corpus_file(data / "ud-en-gum/en_gum-open-dev.conllu.xz")
    blocks = content.strip().split("\n\n")
    documents: list[list[Words]] = []
    for block, words in zip(blocks, sentences_of(gum(data, "dev")), strict=True):
        if any(line.startswith("# newdoc") for line in block.splitlines()):
            documents.append([])
        documents[-1].append(words)
    return documents


def _masc(data: Path) -> list[list[Words]]:
    """The opening sentences of MASC's written documents, which come in a fixed random order."""
    with tarfile.open(data / "masc/masc_tagged.tar.xz") as archive:
        files = (archive.extractfile(e) for e in archive if "/written/" in e.name and e.isfile())
        texts = [decode(file.read()) for file in files if file]
    random.Random(1).shuffle(texts)

    def word(item: str) -> Word:
        form, _, tag = item.rpartition("_")
        return Word(form or item, pos=tag if tag in PENN else None)

    lines = (
        [line.split() for line in text.splitlines() if 0 < len(line.split()) < _MASC_TOO_LONG]
        for text in texts
    )
    return [[list(map(word, items)) for items in own[:_MASC_SENTENCES]] for own in lines]
