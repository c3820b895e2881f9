"""Scores the segmenters."""

from collections.abc import Hashable, Iterator
from pathlib import Path

from toolchain.corpora.elephant import labelled_texts
from toolchain.corpora.treebanks import ewt
from toolchain.corpora.words import Paragraph, Word
from toolchain.evaluation.measures import Score, f1
from toolchain.pipeline import analyze
from toolchain.segment.labels import labels_of


def gmb(data: Path) -> Iterator[Score]:
    """Score the `gmb` convention on Elephant, by wrong labels in a thousand characters."""
    right = []
    for text, gold in labelled_texts(data, "dev"):
        found = labels_of(len(text), analyze(text, layers=()).sentences)
        right += [a == b for a, b in zip(found, gold, strict=True)]
    per_thousand = 1000 * right.count(False) / len(right)
    yield Score("elephant-en", "character errors a thousand", per_thousand)


def ud(data: Path) -> Iterator[Score]:
    """Score the `ud` convention on EWT, from raw text with the treebank's paragraphs."""
    yield from from_raw_text("ud-en-ewt", ewt(data, "dev"), "en")


def from_raw_text(corpus: str, paragraphs: list[Paragraph], language: str) -> Iterator[Score]:
    """Word and sentence F1 on a treebank's text. A span counts if both of its ends match."""
    text, words, sentences = _raw_text(paragraphs)
    found = analyze(text, language=language, convention="ud", layers=()).sentences
    yield Score(corpus, "word F1", f1({(t.start, t.end) for s in found for t in s.tokens}, words))
    yield Score(corpus, "sentence F1", f1({(s.start, s.end) for s in found}, sentences))


def as_written(word: Word) -> str:
    """A word's form, with the space that follows it, if any does."""
    return f"{word.form} " if word.space_after else word.form


def _raw_text(paragraphs: list[Paragraph]) -> tuple[str, set[Hashable], set[Hashable]]:
    """The paragraphs as text, with the spans of their words and of their sentences."""
    text = ""
    words: set[Hashable] = set()
    sentences: set[Hashable] = set()
    for paragraph in paragraphs:
        for sentence in paragraph:
            start = len(text)
            for word in sentence:
                end = len(text) + len(word.form)
                words.add((len(text), end))
                text += as_written(word)
            sentences.add((start, end))
        text += "\n\n"
    return text, words, sentences
