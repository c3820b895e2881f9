"""Real text of a wanted size."""

from pathlib import Path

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
