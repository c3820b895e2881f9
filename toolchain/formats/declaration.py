"""The record that declares a file format. `toolchain.formats.FORMATS` holds one for each."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from toolchain.analysis import Analysis
from toolchain.formats.importers import Importer, ReadParallel
from toolchain.formats.parallel import AlignedTexts
from toolchain.formats.source import Source


@dataclass(frozen=True)
class Format:
    """A file format. It is offered wherever it has the function that is needed there."""

    name: str
    """What `--from`, `--to` and the API call it, and the suffix of an exported file."""
    title: str
    """What the pages' menus call it."""
    media_type: str = "text/plain"

    read: Callable[[Any], Iterator[Source]] | None = None
    """Finds the documents in a file's content, for `gmb analyze --from`."""
    read_parallel: ReadParallel | None = None
    """Finds the pairs of documents in a file of parallel text."""
    importer: Importer | None = None
    """Finds the documents in a file that a site imports."""
    suffixes: tuple[str, ...] = ()
    """The endings, in lower case, by which an import recognises its files."""

    write: Callable[[Analysis, Source | None], str] | None = None
    """Writes one document. The source, if there is one, is what the document was read from."""
    write_parallel: Callable[[Iterable[AlignedTexts]], Iterator[str]] | None = None
    """Writes aligned translations as one file, a piece at a time."""
    layers: tuple[str, ...] | None = None
    """The layers that `write` needs, so that no more is computed; `None` for all of them."""
    separator: str = ""
    """What goes between two documents in one file."""
    document_mark: str = ""
    """A line that must open each further document in a file. An export adds it if it is missing."""
    add_details: Callable[[str, Mapping[str, Any]], str] | None = None
    """Adds a document's id, title and the like to what `write` gave, for an export."""
