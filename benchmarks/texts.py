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


@dataclass(frozen=True)
class Material:
    data: Path
    """The folder of corpora."""

    @cached_property
    def text(self) -> str:
        return "\n\n".join(read_corpus_file(self.data / "raw-texts" / name) for name in RAW_TEXTS)

    def documents(self) -> list[str]:
        """Of about 450 tokens, the GMB's average, in a mixed order."""
        pieces = regex.findall(r".{2100}.*?[.!?]\s", self.text, regex.DOTALL)
        return random.Random(1).sample(pieces, len(pieces))


def opening(text: str, tokens: int) -> str:
    """The first whole sentences that hold at least so many tokens."""
    for sentence in analyze(text[: tokens * 8], layers=()).sentences:
        tokens -= len(sentence.tokens)
        if tokens <= 0:
            return text[: sentence.end]
    raise ValueError("The text is too short.")


def as_json_lines(material: Material, documents: int) -> str:
    """Numbered, so that no two are the same."""
    numbered = zip(range(documents), cycle(material.documents()))
    return "".join(json.dumps({"text": f"No. {n}.\n\n{piece}"}) + "\n" for n, piece in numbered)
