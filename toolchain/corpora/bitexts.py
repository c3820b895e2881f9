"""Reads parallel text, and gold word alignments."""

from collections.abc import Collection
from pathlib import Path

from toolchain.align.lexicon.stems import Pair
from toolchain.corpora.words import read_corpus_file

Gold = tuple[Pair, set[tuple[int, int]]]
"""A sentence pair with its right links."""

MAY_SHIP = ("flores101", "tatoeba", "mlqe-pe-roen")
"""The sources whose licences let a lexicon made from them ship."""


def bitext(data: Path, languages: str, sources: Collection[str] | None = None) -> list[Pair]:
    """Read the tokenised sentence pairs of `languages`, such as `en-ro`.

    `SOURCES.tsv` says which lines come from which source, so that `sources` can choose some.
    """
    lines = read_corpus_file(data / f"bitext/{languages}.train.txt.xz").split("\n")
    parts = [row.split("\t") for row in read_corpus_file(data / "bitext/SOURCES.tsv").splitlines()]
    chosen = (
        line.partition("|||")
        for pair, source, first, last in parts
        if pair == languages and (sources is None or source in sources)
        for line in lines[int(first) - 1 : int(last)]
    )
    return [(first.split(), second.split()) for first, _, second in chosen]


def gold_links(data: Path, language: str) -> list[Gold]:
    """Read the word-aligned sentence pairs of English with a language."""
    gold: list[Gold] = []
    for line in read_corpus_file(data / f"word-alignment/{language}/dev.tsv").splitlines():
        first, second, links = line.split("\t")
        ends = (link.split("-") for link in links.split())
        gold.append(((first.split(), second.split()), {(int(i), int(j)) for i, j in ends}))
    return gold
