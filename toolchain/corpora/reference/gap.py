"""GAP's passages of Wikipedia, each with a pronoun and two names that it might refer to."""

import csv
from pathlib import Path
from typing import NamedTuple

from toolchain.corpora.words import read_corpus_file
from toolchain.drs import Span

_FILES = {"train": "gap-development.tsv.xz", "dev": "gap-validation.tsv"}


class Puzzle(NamedTuple):
    """A passage, its pronoun's offset, and for each of two names whether it is the one meant."""

    text: str
    pronoun: int
    names: dict[Span, bool]


def gap_puzzles(data: Path, split: str) -> list[Puzzle]:
    """The puzzles of a split. GAP calls "train" development, and "dev" validation."""
    lines = read_corpus_file(data / "gap" / _FILES[split]).splitlines()
    puzzles = []
    for row in csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE):
        names = {}
        for column in "AB":
            start = int(row[f"{column}-offset"])
            names[start, start + len(row[column])] = row[f"{column}-coref"] == "TRUE"
        puzzles.append(Puzzle(row["Text"], int(row["Pronoun-offset"]), names))
    return puzzles
