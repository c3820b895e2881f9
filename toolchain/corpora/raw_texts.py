"""Unannotated English of seven genres. The last tenth of each is kept out of all training."""

from pathlib import Path
from typing import Literal

import regex

from toolchain.corpora.words import read_corpus_file

GENRES = ("fiction", "news", "textbooks", "wikipedia", "science", "government", "travel-and-essays")
_KEPT_OUT = 0.1


def raw_paragraphs(data: Path, genre: str, part: Literal["train", "reading"]) -> list[str]:
    """A genre's paragraphs, in order. Some genres have a whole document in each."""
    content = read_corpus_file(data / f"raw-texts/more/{genre}.txt.xz")
    paragraphs = regex.split(r"\n+", content.strip())
    cut = round(len(paragraphs) * (1 - _KEPT_OUT))
    return paragraphs[:cut] if part == "train" else paragraphs[cut:]
