"""Real text of a wanted size."""

import json
from itertools import cycle
from pathlib import Path

import regex

from annotation import __file__ as annotation_file
from toolchain.pipeline import analyze


def prose(source: Path | None) -> str:
    """A file's text, or else the sample texts, repeated."""
    if source:
        return source.read_text("utf-8")
    samples = sorted((Path(annotation_file).parent / "samples").iterdir())
    return "\n".join(sample.read_text("utf-8") for sample in samples * 200)


def opening(text: str, tokens: int) -> str:
    """The first whole sentences that hold at least so many tokens."""
    for sentence in analyze(text[: tokens * 8], layers=()).sentences:
        tokens -= len(sentence.tokens)
        if tokens <= 0:
            return text[: sentence.end]
    raise ValueError("The text is too short.")


def as_json_lines(text: str, documents: int) -> str:
    """Documents of about 450 tokens, the GMB's average, numbered so that no two are the same."""
    pieces = regex.findall(r".{2100}.*?[.!?]\s", text, regex.DOTALL)
    numbered = zip(range(documents), cycle(pieces))
    return "".join(json.dumps({"text": f"No. {n}.\n\n{piece}"}) + "\n" for n, piece in numbered)
