"""File formats, one module each, and the table that the command line and the API read."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from toolchain.analysis import Analysis
from toolchain.formats import conllu, iob, json, text
from toolchain.formats.source import Source


@dataclass(frozen=True)
class Writer:
    write: Callable[[Analysis, Source | None], str]
    title: str
    media_type: str = "text/plain"
    layers: tuple[str, ...] | None = None
    """What it shows, so that no more is computed; `None` for everything."""
    separator: str = ""
    """What goes between two documents."""


READERS: dict[str, Callable[[str], Iterator[Source]]] = {
    "text": text.read,
    "conllu": conllu.read,
    "iob": iob.read,
}

WRITERS = {
    "json": Writer(json.write, "JSON", "application/json"),
    "conllu": Writer(conllu.write, "CoNLL-U"),
    "iob": Writer(iob.write, "Elephant IOB", layers=(), separator="\n"),
}
