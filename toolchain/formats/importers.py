"""How an import finds the documents in a file. Each `Format` names one of these ways."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import IO

from toolchain.errors import InputError
from toolchain.formats import records
from toolchain.formats.parallel import ParallelSource
from toolchain.formats.source import Source
from toolchain.text.decoding import MAX_CHARACTERS, MIB, decode, decode_lines, document_text

MOST_BYTES_AT_ONCE = 64 * MIB
"""The limit on a file that has to be held whole."""
_MOST_BYTES_OF_A_TEXT = 8 * MAX_CHARACTERS

Found = tuple[str, Source | ParallelSource | InputError]
"""A document, or why it is refused, after its place, such as "line 3"."""


@dataclass(frozen=True)
class ImportedFile:
    """An open file, with what the import knows of it."""

    content: IO[bytes]
    encoding: str | None
    title: str = ""
    """The file's name without its suffix."""
    languages: tuple[str, str] = ("", "")
    """The languages of parallel text, each empty if it was not named."""

    def whole(self, limit: int = MOST_BYTES_AT_ONCE) -> str:
        """Decode the file as one string. One of more than `limit` bytes is refused."""
        data = self.content.read(limit + 1)
        if len(data) > limit:
            raise InputError(f"It is too large: a file of this kind may have {limit:,} bytes.")
        return decode(data, self.encoding)

    def lines(self) -> Iterator[str]:
        """Decode the file line by line. Each call starts again from its beginning."""
        return decode_lines(self.content, self.encoding)


Importer = Callable[[ImportedFile], Iterable[Found]]
ReadParallel = Callable[[str, tuple[str, str]], Iterator[ParallelSource]]


def one_text(file: ImportedFile) -> Iterator[Found]:
    """Take the whole file as one document, titled after the file."""
    text = document_text(file.whole(_MOST_BYTES_OF_A_TEXT))
    yield "", Source(text, details={"title": file.title})


def documents(read: Callable[[Iterable[str]], Iterator[Source]]) -> Importer:
    """Make an importer from a reader of lines. A fault anywhere refuses the whole file."""

    def importer(file: ImportedFile) -> Iterator[Found]:
        _check(read(file.lines()))
        for number, source in enumerate(read(file.lines()), start=1):
            yield f"document {number}", source

    return importer


def parallel_texts(read: ReadParallel) -> Importer:
    """Make an importer from a reader of parallel text. A long file gives numbered parts."""

    def importer(file: ImportedFile) -> Iterator[Found]:
        parts = list(read(file.whole(), file.languages))
        for number, part in enumerate(parts, start=1):
            yield (f"part {number}" if len(parts) > 1 else ""), part

    return importer


def json_records(file: ImportedFile) -> Iterator[Found]:
    """Take each object of a JSON file as a document."""
    return records.read_json(file.whole())


def json_lines(file: ImportedFile) -> Iterator[Found]:
    """Take the object on each line as a document."""
    _check(file.lines())
    return records.read_json_lines(file.lines())


def csv_rows(file: ImportedFile) -> Iterator[Found]:
    """Take each row of a table as a document."""
    _check(file.lines())
    return records.read_csv(file.lines)


def _check(reading: Iterable[object]) -> None:
    """Read to the end and keep nothing, so that a fault is raised before anything is stored."""
    for _ in reading:
        pass
