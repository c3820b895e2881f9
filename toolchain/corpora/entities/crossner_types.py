"""CrossNER with its own fine types, such as `band` and `country`."""

from pathlib import Path

from toolchain.corpora.words import Word, Words, read_corpus_file


def crossner_types(data: Path) -> list[Words]:
    """Sentences from Wikipedia, whose entity tags are like `B-band` and `I-band`."""
    blocks = read_corpus_file(data / "ner/crossner/all.iob.xz").strip().split("\n\n")
    sentences = ([line.split() for line in block.splitlines() if line.strip()] for block in blocks)
    return [[Word(row[0], entity=row[-1]) for row in rows] for rows in sentences if rows]
