"""The common shape into which every corpus is read."""

import lzma
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from toolchain.errors import InputError


@dataclass(frozen=True, slots=True)
class Word:
    """A token with whatever its corpus says of it; `None` is "not stated"."""

    form: str
    space_after: bool = True
    pos: str | None = None
    upos: str | None = None
    lemma: str | None = None
    features: str | None = None
    """UD's morphological features, or "_" for none."""
    entity: str | None = None
    relation: str | None = None
    """Its dependency relation to the word at index `head`, which is -1 for the root."""
    head: int | None = None
    category: str | None = None
    semtag: str | None = None
    symbol: str | None = None
    sense: str | None = None
    roles: str | None = None


Words = list[Word]
Paragraph = list[Words]


def read_corpus_file(path: Path) -> str:
    if not path.is_file():
        raise InputError(f"{path}: no such file; docs/models.md lists what --data must hold.")
    stored = path.read_bytes()
    return (lzma.decompress(stored) if path.suffix == ".xz" else stored).decode()


def entity_tags(entity_class: str, length: int) -> list[str]:
    return [f"B-{entity_class}"] + [f"I-{entity_class}"] * (length - 1)


def name_spans(tags: Sequence[str | None]) -> Iterator[tuple[int, int, str]]:
    """
    >>> list(name_spans(["B-PER", "I-PER", "O", "B-DAT", "B-LOC"]))
    [(0, 2, 'PER'), (4, 5, 'LOC')]
    """
    for start, tag in enumerate(tags):
        if tag in ("B-PER", "B-ORG", "B-LOC"):
            end = start + 1
            while end < len(tags) and tags[end] == f"I{tag[1:]}":
                end += 1
            yield start, end, tag[2:]
