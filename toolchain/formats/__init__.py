"""File formats, one module each, and the table that the command line and the API read."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from toolchain.analysis import Analysis
from toolchain.formats import (
    ccg,
    clf,
    conllu,
    drg,
    drs_xml,
    graphml,
    iob,
    json,
    pharaoh,
    sbn,
    starsem,
    text,
    tmx,
    tptp,
    xces,
)
from toolchain.formats.parallel import AlignedTexts
from toolchain.formats.source import Source
from toolchain.layers.declarations import TOKEN_LAYERS


@dataclass(frozen=True)
class Writer:
    write: Callable[[Analysis, Source | None], str]
    title: str
    media_type: str = "text/plain"
    layers: tuple[str, ...] | None = None
    """What it shows, so that no more is computed; `None` for everything."""
    separator: str = ""
    """What goes between two documents."""

    @property
    def joins(self) -> bool:
        """Whether several documents can share a file."""
        return self.media_type != "application/xml"


_IN_CONLLU = tuple(layer.name for layer in TOKEN_LAYERS if layer.conllu)

READERS: dict[str, Callable[[Any], Iterator[Source]]] = {
    "text": text.read,
    "conllu": conllu.read,
    "iob": iob.read,
    "starsem": starsem.read,
}


class ParallelWriter(NamedTuple):
    write: Callable[[Iterable[AlignedTexts]], Iterator[str]]
    title: str
    media_type: str


PARALLEL_READERS = {"tmx": tmx.read, "pharaoh": pharaoh.read}
PARALLEL_WRITERS = {
    "tmx": ParallelWriter(tmx.write, "TMX", "application/xml"),
    "pharaoh": ParallelWriter(pharaoh.write, "Pharaoh", "text/plain"),
    "xces": ParallelWriter(xces.write, "XCES", "application/xml"),
}

IMPORTED = ("text", "conllu", "iob", "jsonl", "json", "csv", *PARALLEL_READERS)
"""What an import reads, besides release folders."""

WRITERS = {
    "json": Writer(json.write, "JSON", "application/json"),
    "conllu": Writer(conllu.write, "CoNLL-U", layers=_IN_CONLLU),
    "iob": Writer(iob.write, "Elephant IOB", layers=(), separator="\n"),
    "ccg": Writer(ccg.write, "CCG", separator="\n"),
    "clf": Writer(clf.write, "Clauses", separator="\n"),
    "sbn": Writer(sbn.write, "SBN", separator="\n"),
    "drs-xml": Writer(drs_xml.write, "DRS XML", "application/xml"),
    "tptp": Writer(tptp.write, "TPTP", separator="\n"),
    "drg": Writer(drg.write, "DRG tuples", separator="\n"),
    "graphml": Writer(graphml.write, "GraphML", "application/xml"),
    "text": Writer(text.write, "Text from the DRG"),
    "starsem": Writer(starsem.write, "Negation (*SEM)"),
}
