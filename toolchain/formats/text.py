"""Plain text, which is read as it is and written from the graph."""

from collections.abc import Iterator

from toolchain.analysis import Analysis
from toolchain.drg.graphs import document_graph
from toolchain.drg.realisation import Realiser
from toolchain.errors import InputError, located
from toolchain.formats.source import Source
from toolchain.text.decoding import document_text


def read(content: str) -> Iterator[Source]:
    """Yield the whole content as one document."""
    yield Source(document_text(content))


def read_lines(content: str) -> Iterator[Source]:
    """Yield each line as a document, a blank one too, so that output lines match input lines."""
    if not content.strip():
        raise InputError("The text is empty.")
    for number, line in enumerate(content.removesuffix("\n").split("\n"), start=1):
        with located(f"line {number}"):
            yield Source(document_text(line) if line.strip() else line, number=number)


def write(analysis: Analysis, source: Source | None = None) -> str:
    """Write the text as it is realised from the DRG alone, on one line."""
    return Realiser(document_graph(analysis)).text() + "\n"
