"""The Groningen Meaning Bank 1.0.0: tool output, partly corrected."""

import tarfile
from pathlib import Path

from toolchain.corpora.entities.names import TITLES
from toolchain.corpora.words import Word, Words, read_corpus_file
from toolchain.text.decoding import decode


def gmb_rows(data: Path, split: str) -> list[list[list[str]]]:
    """Token, lemma, POS, entity and category for each word. Parts 90 to 99 are the dev set."""
    sentences = []
    for block in read_corpus_file(data / "gmb-1.0.0/supertags.tsv.xz").strip().split("\n\n"):
        heading, *lines = block.splitlines()
        if heading.startswith("# p9") == (split == "dev"):
            sentences.append([line.split("\t") for line in lines])
    return sentences


def gmb_texts(data: Path, parts: str = "p") -> list[str]:
    """The raw texts of the parts whose names begin so."""
    with tarfile.open(data / "gmb-1.0.0/gmb-1.0.0-core.tar.xz") as release:
        files = (
            release.extractfile(entry)
            for entry in release
            if entry.name.endswith("/en.raw") and f"/{parts}" in entry.name
        )
        return [decode(file.read()) for file in files if file]


def gmb_news(data: Path) -> list[Words]:
    """News text with the labels that agree with our conventions and are seldom wrong."""
    return [
        [
            Word(form, pos=_trusted_pos(form, pos), entity=entity)
            for (form, _, pos, *_), entity in zip(rows, _trusted_names(rows), strict=True)
        ]
        for rows in gmb_rows(data, "train")
    ]


def _trusted_pos(form: str, pos: str) -> str | None:
    open_class = pos in ("NN", "NNS", "JJ", "VBZ", "VBG", "VB", "CD") and not form.istitle()
    return pos if open_class else None


def _trusted_names(rows: list[list[str]]) -> list[str | None]:
    """Trust a label only where it covers a whole run of proper nouns."""
    tags: list[str | None] = [
        None if row[2].startswith("NNP") or row[3] != "O" else "O" for row in rows
    ]
    start = 0
    for end in range(len(rows) + 1):
        if end < len(rows) and tags[end] is None:
            continue
        labels = {row[3] for row in rows[start:end]}
        proper = all(row[2].startswith("NNP") and row[0] not in TITLES for row in rows[start:end])
        if proper and labels in ({"I-PER"}, {"I-ORG"}, {"I-LOC"}):
            label = labels.pop()
            tags[start:end] = [f"B{label[1:]}"] + [label] * (end - start - 1)
        start = end + 1
    return tags
