"""Real text of a wanted size."""

import json
import random
from dataclasses import dataclass
from functools import cached_property
from itertools import cycle
from pathlib import Path

import regex

from toolchain.corpora.words import read_corpus_file
from toolchain.evaluation.parser import RAW_TEXTS
from toolchain.pipeline import analyze

_DOCUMENT = regex.compile(r".{2100}.*?[.!?]\s", regex.DOTALL)
"""About 450 tokens, and then the rest of a sentence."""
_MOST_CHARACTERS_A_TOKEN = 8
"""More than prose averages, so that a cut by this measure leaves enough tokens."""


@dataclass(frozen=True)
class Material:
    """The raw texts that every benchmark draws on."""

    data: Path
    """The folder of corpora."""

    @cached_property
    def text(self) -> str:
        """All of the raw texts as one."""
        return "\n\n".join(read_corpus_file(self.data / "raw-texts" / name) for name in RAW_TEXTS)

    def documents(self) -> list[str]:
        """Cut the text into documents of the GMB's average length, in a fixed, mixed order."""
        pieces = _DOCUMENT.findall(self.text)
        return random.Random(1).sample(pieces, len(pieces))


def opening(text: str, tokens: int) -> str:
    """Give a text's first whole sentences that hold at least so many tokens."""
    for sentence in analyze(text[: tokens * _MOST_CHARACTERS_A_TOKEN], layers=()).sentences:
        tokens -= len(sentence.tokens)
        if tokens <= 0:
            return text[: sentence.end]
    raise ValueError("The text is too short.")


def as_json_lines(material: Material, documents: int) -> str:
    """Write a file of so many documents to import, numbered so that no two are the same."""
    numbered = zip(range(documents), cycle(material.documents()))
    records = ({"text": f"No. {number}.\n\n{piece}"} for number, piece in numbered)
    return "".join(json.dumps(record) + "\n" for record in records)
