"""Elephant's English segmentation data."""

from dataclasses import replace
from pathlib import Path

from toolchain.corpora.words import Paragraph, Word, read_corpus_file

_FILES = {"train": "en.train.iob.xz", "dev": "en.dev.iob"}


def labelled_texts(data: Path, split: str) -> list[tuple[str, str]]:
    """Read each document's text with its labels, exactly as given."""
    documents = []
    for block in read_corpus_file(data / "elephant-en" / _FILES[split]).strip().split("\n\n"):
        codes, labels = zip(*(line.split() for line in block.strip().splitlines()), strict=True)
        documents.append(("".join(chr(int(code)) for code in codes), "".join(labels)))
    return documents


def elephant(data: Path, split: str) -> list[Paragraph]:
    """Read each document as one paragraph of sentences."""
    return [_sentences(text, labels) for text, labels in labelled_texts(data, split)]


def _sentences(text: str, labels: str) -> Paragraph:
    """Cut a text into sentences of words by its S, T, I and O labels."""
    sentences: Paragraph = []
    for character, label in zip(text, labels, strict=True):
        if label == "S":
            sentences.append([])
        if label in "ST":
            sentences[-1].append(Word(character, space_after=False))
        elif sentences:
            word = sentences[-1][-1]
            form = word.form + character if label == "I" else word.form
            sentences[-1][-1] = replace(word, form=form, space_after=label == "O")
    return sentences
