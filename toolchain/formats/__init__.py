"""File formats: a module for each, and `FORMATS`, which declares each in one record.

The command line, imports, exports, the pages and the API read the tables that are derived from it
below, so a format that is added to `FORMATS` is offered by all of them.
"""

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
    importers,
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
from toolchain.formats.declaration import Format
from toolchain.formats.parallel import AlignedTexts
from toolchain.formats.source import Source
from toolchain.layers.declarations import TOKEN_LAYERS

_IN_CONLLU = tuple(layer.name for layer in TOKEN_LAYERS if layer.conllu)
_XML = "application/xml"

# Menus offer the formats in this order.
FORMATS = {
    each.name: each
    for each in (
        Format(
            "json",
            "JSON",
            "application/json",
            importer=importers.json_records,
            suffixes=(".json",),
            write=json.write,
            add_details=json.add_details,
        ),
        Format(
            "conllu",
            "CoNLL-U",
            read=conllu.read,
            importer=importers.documents(conllu.read),
            suffixes=(".conllu",),
            write=conllu.write,
            layers=_IN_CONLLU,
            document_mark="# newdoc",
        ),
        Format(
            "iob",
            "Elephant IOB",
            read=iob.read,
            importer=importers.documents(iob.read),
            suffixes=(".iob",),
            write=iob.write,
            layers=(),
            separator="\n",
        ),
        Format("ccg", "CCG", write=ccg.write, separator="\n"),
        Format("clf", "Clauses", write=clf.write, separator="\n"),
        Format("sbn", "SBN", write=sbn.write, separator="\n"),
        Format("drs-xml", "DRS XML", _XML, write=drs_xml.write),
        Format("tptp", "TPTP", write=tptp.write, separator="\n"),
        Format("drg", "DRG tuples", write=drg.write, separator="\n"),
        Format("graphml", "GraphML", _XML, write=graphml.write),
        Format(
            "text",
            "Text from the DRG",
            read=text.read,
            importer=importers.one_text,
            suffixes=(".txt", ".text"),
            write=text.write,
        ),
        Format("starsem", "Negation (*SEM)", read=starsem.read, write=starsem.write),
        Format(
            "jsonl", "JSON Lines", importer=importers.json_lines, suffixes=(".jsonl", ".ndjson")
        ),
        Format("csv", "CSV", importer=importers.csv_rows, suffixes=(".csv", ".tsv")),
        Format(
            "tmx",
            "TMX",
            _XML,
            read_parallel=tmx.read,
            importer=importers.parallel_texts(tmx.read),
            suffixes=(".tmx",),
            write_parallel=tmx.write,
        ),
        Format(
            "pharaoh",
            "Pharaoh",
            read_parallel=pharaoh.read,
            importer=importers.parallel_texts(pharaoh.read),
            suffixes=(".pharaoh",),
            write_parallel=pharaoh.write,
        ),
        Format("xces", "XCES", _XML, write_parallel=xces.write),
    )
}


@dataclass(frozen=True)
class Writer:
    """A format that writes documents. Its fields are those of its `Format`."""

    write: Callable[[Analysis, Source | None], str]
    title: str
    media_type: str = "text/plain"
    layers: tuple[str, ...] | None = None
    separator: str = ""

    @property
    def joins(self) -> bool:
        """Whether several documents can share a file."""
        return self.media_type != _XML


class ParallelWriter(NamedTuple):
    """A format that writes aligned translations. Its fields are those of its `Format`."""

    write: Callable[[Iterable[AlignedTexts]], Iterator[str]]
    title: str
    media_type: str


READERS: dict[str, Callable[[Any], Iterator[Source]]] = {
    name: each.read for name, each in FORMATS.items() if each.read
}
WRITERS = {
    name: Writer(each.write, each.title, each.media_type, each.layers, each.separator)
    for name, each in FORMATS.items()
    if each.write
}
PARALLEL_READERS = {
    name: each.read_parallel for name, each in FORMATS.items() if each.read_parallel
}
PARALLEL_WRITERS = {
    name: ParallelWriter(each.write_parallel, each.title, each.media_type)
    for name, each in FORMATS.items()
    if each.write_parallel
}
IMPORTERS = {name: each.importer for name, each in FORMATS.items() if each.importer}
IMPORTED = tuple(IMPORTERS)
"""The names of the formats that an import reads, besides release folders."""


def format_of(suffix: str) -> str:
    """The name of the format whose files end in a suffix. Any other file is taken for text.

    >>> format_of(".TSV"), format_of(".md")
    ('csv', 'text')
    """
    return next((name for name, each in FORMATS.items() if suffix.lower() in each.suffixes), "text")
