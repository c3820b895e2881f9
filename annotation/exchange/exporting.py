"""Exports any number of documents, a piece at a time, so that memory does not grow with them."""

import io
import zipfile
from collections.abc import Iterator
from dataclasses import replace

from django.db.models import QuerySet

from annotation.analyses.stored import stored_analysis
from annotation.analyses.unmodelled_columns import original_of
from annotation.history.at_revision import current_analysis
from annotation.models import Document
from annotation.scheduling.site_models import site_models
from toolchain.analysis import Analysis
from toolchain.formats import FORMATS, WRITERS
from toolchain.formats.source import Source

_AT_A_TIME = 20
_DETAILS = ("id", "title", "subcorpus", "status", "metadata", "grade")


class Outlet(io.RawIOBase):
    """A file that an archive writes to, and that is emptied as it goes."""

    def __init__(self) -> None:
        self.held = bytearray()

    def write(self, data: bytes) -> int:  # type: ignore[override]
        self.held += data
        return len(data)

    def take(self) -> bytes:
        """Return what has been written since the last call, and forget it."""
        taken, self.held = bytes(self.held), bytearray()
        return taken


def one_by_one(documents: QuerySet[Document]) -> Iterator[Document]:
    """Yield documents in the order of their ids, holding neither them nor a transaction."""
    after = 0
    while some := list(documents.filter(pk__gt=after).order_by("pk")[:_AT_A_TIME]):
        after = some[-1].pk
        while some:
            yield some.pop(0)


def exportable(documents: QuerySet[Document]) -> QuerySet[Document]:
    """Leave out the documents whose analysis failed, as they have none to write."""
    return documents.filter(error="")


def written(document: Document, to: str, analysis: Analysis | None = None) -> str:
    """Write one document in a format, from this analysis or else from its stored one."""
    source = replace(original_of(document) or Source(document.text), number=document.pk)
    with site_models():  # A writer may tag the parts of fused words.
        return WRITERS[to].write(analysis or stored_analysis(document), source)


def export_stream(documents: QuerySet[Document], to: str, *, zipped: bool) -> Iterator[bytes]:
    """Yield the bytes of one file, or of a zip archive with a file for each document."""
    pieces = ((d, _with_details(d, to).encode()) for d in one_by_one(exportable(documents)))
    if not zipped:
        for number, (_, piece) in enumerate(pieces):
            yield _separator(to, piece) + piece if number else piece
        return
    outlet = Outlet()
    with zipfile.ZipFile(outlet, "w", zipfile.ZIP_DEFLATED) as archive:
        for document, piece in pieces:
            archive.writestr(f"{document.pk}.{to}", piece)
            yield outlet.take()
    yield outlet.take()


def _separator(to: str, following: bytes) -> bytes:
    """What goes in front of any document but the first in a file."""
    mark = FORMATS[to].document_mark.encode()
    # A document that was imported is written as it came, and need not have had its mark.
    first_sentence = following.partition(b"\n\n")[0]
    if mark and mark not in first_sentence:
        return mark + b"\n"
    return FORMATS[to].separator.encode()


def _with_details(document: Document, to: str) -> str:
    """Write a document's current analysis, with its details if the format has room for them."""
    content = written(document, to, current_analysis(document))
    if add_details := FORMATS[to].add_details:
        return add_details(content, {name: getattr(document, name) for name in _DETAILS})
    return content
