"""Pairs of texts with people's judgements: SICK, FraCaS, MSRP and cross-level similarity."""

from pathlib import Path
from typing import NamedTuple

from toolchain.corpora.words import read_corpus_file

LEVELS = ("paragraph2sentence", "sentence2phrase", "phrase2word")


class Judged(NamedTuple):
    """Two texts with their score, their entailment label, or both."""

    first: str
    second: str
    score: float
    """Relatedness from 1 to 5, or 1 for a paraphrase and else 0. FraCaS has none."""
    label: str = ""


def _rows(path: Path) -> list[list[str]]:
    return [line.strip().split("\t") for line in read_corpus_file(path).split("\n") if line.strip()]


def sick(data: Path, part: str) -> list[Judged]:
    """Read a part of SICK: sentence pairs with relatedness and entailment."""
    return [
        Judged(a, b, float(score), label)
        for _, a, b, score, label in _rows(data / f"sick/SICK_{part}.txt")[1:]
    ]


def fracas(data: Path, part: str) -> list[Judged]:
    """Read a part of FraCaS: inference problems, each with its premises as one text."""
    return [Judged(a, b, 0, label) for _, a, b, label in _rows(data / f"fracas/{part}.tsv")]


def msrp(data: Path, part: str) -> list[Judged]:
    """Read a part of the Microsoft Research Paraphrase corpus."""
    return [
        Judged(a, b, float(same))
        for same, _, _, a, b in _rows(data / f"msrp/msr-para-{part}.tsv")[1:]
    ]


def cross_level(data: Path, level: str, part: str) -> list[Judged]:
    """Read one of the `LEVELS`, with its scores moved from 0 to 4 onto SICK's 1 to 5."""
    texts, scores = (_rows(data / f"clss/{level}.{part}.{kind}.tsv") for kind in ("input", "gs"))
    return [
        Judged(a, b, 1 + float(score))
        for (a, b, *_), (score, *_) in zip(texts, scores, strict=True)
    ]
