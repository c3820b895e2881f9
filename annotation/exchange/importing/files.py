"""Finds the files in folders and archives. Nothing is ever written under a name that one gives."""

import bz2
import gzip
import io
import lzma
import os
import shutil
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from tempfile import SpooledTemporaryFile
from typing import IO, Any

import regex

from toolchain.errors import InputError
from toolchain.text.decoding import MIB

MOST_ENTRIES = 1_000_000
MOST_GROWTH = 200
"""How many times its own size an archive may unpack to, beyond `_ALWAYS_ALLOWED`."""

_ALWAYS_ALLOWED = 64 * MIB
_IN_MEMORY = 8 * MIB
_DEEPEST = 2
"""How many archives deep a file may lie."""
_LONGEST_REASON = 300
_ZIP_SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06")
_TAR_HEADER = 512
_TAR_SIGNATURE_AT = 257
_COMPRESSIONS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    rb"\x1f\x8b": lambda file: gzip.GzipFile(fileobj=file),
    rb"\xfd7zXZ": lzma.LZMAFile,
    rb"BZh[1-9]1AY&SY": bz2.BZ2File,
}
_DAMAGE = (
    *(OSError, EOFError, ValueError, RuntimeError, NotImplementedError),
    *(zlib.error, lzma.LZMAError, tarfile.TarError, zipfile.BadZipFile),
)
# A zip archive with one of these is an Office document, which is refused as a whole.
_OFFICE = {"[Content_Types].xml", "mimetype"}
_PAPERWORK = regex.compile(r"(README|LICEN[CS]E|COPYING|SHA256SUMS|Thumbs\.db)([-.].*)?")


@dataclass(frozen=True)
class File:
    """A file to import, or why it cannot be read. It stays open until the next is asked for."""

    name: str
    content: IO[bytes] | InputError

    @property
    def path(self) -> PurePosixPath:
        """Its name as a path, with forward slashes and on one line."""
        return PurePosixPath(" ".join(self.name.replace("\\", "/").split()))


class SkippedError(InputError):
    """Something among the files that is plainly not meant as a document."""


class _OverLimitError(InputError):
    """An archive unpacks to more than its allowance."""


def paths_under(paths: Iterable[Path]) -> Iterator[tuple[Path, bool]]:
    """The files named and those in the folders named, each with whether it was named itself."""
    for path in paths:
        found = False
        for folder, inner, names in os.walk(path):
            inner[:] = sorted(name for name in inner if not _is_hidden(name))
            for name in sorted(name for name in names if not _is_hidden(name)):
                found = True
                yield Path(folder, name), False
        if not found:
            yield path, True


def files_under(paths: Iterable[Path]) -> Iterator[File]:
    """Open, one at a time, the files named and those in the folders named."""
    for path, named in paths_under(paths):
        name = os.fsencode(path).decode(errors="replace")
        if path.is_dir():
            yield File(name, InputError("This folder holds no files."))
        elif not named and (_PAPERWORK.fullmatch(path.name) or not path.is_file()):
            yield File(name, SkippedError("It is not taken for a document."))
        else:
            try:
                with path.open("rb") as content:
                    yield File(name, content if content.seekable() else io.BytesIO(content.read()))
            except OSError as error:
                yield File(name, InputError(f"{error.strerror}."))


def _is_hidden(name: str) -> bool:
    return (name.startswith(".") and name.strip(".") != "") or name == "__MACOSX"


class _Allowance:
    """What one archive, with all that is nested in it, may still unpack to."""

    def __init__(self, size: int) -> None:
        self._limit = self._bytes = _ALWAYS_ALLOWED + MOST_GROWTH * size
        self._entries = MOST_ENTRIES

    def spend(self, size: int = 0, entries: int = 0) -> None:
        """Count bytes and entries against the allowance, and raise once it is used up."""
        self._bytes, self._entries = self._bytes - size, self._entries - entries
        if self._bytes < 0:
            raise _OverLimitError(f"It unpacks to over {self._limit // MIB:,} MiB.")
        if self._entries < 0:
            raise _OverLimitError(f"It has over {MOST_ENTRIES:,} entries.")


class _Metered(io.RawIOBase):
    """A decompressed stream that charges for every byte that is read or skipped."""

    def __init__(self, stream: IO[bytes], allowance: _Allowance) -> None:
        self._stream, self._allowance = stream, allowance

    def read(self, size: int = -1) -> bytes:
        if not 0 <= size <= _IN_MEMORY:
            raise _OverLimitError("One of its headers is far too long.")
        data = self._stream.read(size)
        self._allowance.spend(len(data))
        return data

    def seek(self, offset: int, whence: int = 0) -> int:
        self._allowance.spend(max(0, offset - self.tell()))
        return self._stream.seek(offset)

    def tell(self) -> int:
        return self._stream.tell()


def unpacked(file: File) -> Iterator[File]:
    """The file itself or, if it is an archive or compressed, what it holds."""
    if isinstance(file.content, InputError):
        yield file
        return
    try:
        allowance = _Allowance(file.content.seek(0, io.SEEK_END))
        yield from _opened(file.name, file.content, allowance, depth=0)
    except _OverLimitError as error:
        yield File(file.name, InputError(f"{error} The rest was not read. Unpack it yourself."))


def _opened(name: str, content: IO[bytes], allowance: _Allowance, depth: int) -> Iterator[File]:
    """Yield a file, or what it holds. Each member is copied, so that it can be sought in."""
    try:
        with ExitStack() as stack:
            members = _members(name, content, allowance, stack)
            if members is None:
                content.seek(0)
                yield File(name, content)
                return
            if depth == _DEEPEST:
                yield File(name, InputError("This archive is nested too deeply."))
                return
            for inner, source in members:
                if isinstance(source, InputError):
                    yield File(inner, source)
                    continue
                with SpooledTemporaryFile(_IN_MEMORY) as copy:
                    shutil.copyfileobj(source, copy)
                    yield from _opened(inner, copy, allowance, depth + 1)
    except _OverLimitError:
        raise
    except _DAMAGE as error:
        yield File(
            name, InputError(f"The archive cannot be read to its end: {error}"[:_LONGEST_REASON])
        )


Members = Iterator[tuple[str, Any]]


def _members(
    name: str, content: IO[bytes], allowance: _Allowance, stack: ExitStack
) -> Members | None:
    """The names and streams in an archive or a compressed file; `None` for any other file."""
    content.seek(0)
    head = content.read(_TAR_HEADER)
    content.seek(0)
    if head.startswith(_ZIP_SIGNATURES):
        archive = stack.enter_context(zipfile.ZipFile(content))
        return None if _OFFICE & set(archive.namelist()) else _zipped(name, archive, allowance)
    opener = next((o for magic, o in _COMPRESSIONS.items() if regex.match(magic, head)), None)
    if opener:
        content = stack.enter_context(opener(content))
        head = content.read(_TAR_HEADER)
        content.seek(0)
    if head.startswith(b"ustar", _TAR_SIGNATURE_AT):
        return _tarred(name, _Metered(content, allowance), allowance)
    plain = regex.sub(r"\.(gz|xz|bz2)$", "", name)
    return iter([(plain, _Metered(content, allowance))]) if opener else None


def _zipped(name: str, archive: zipfile.ZipFile, allowance: _Allowance) -> Members:
    """Yield the members of a zip archive, with the files of each folder together."""
    entries = sorted(archive.infolist(), key=lambda entry: PurePosixPath(entry.filename).parts)
    # The sizes can be trusted, as reading stops at them.
    allowance.spend(sum(entry.file_size for entry in entries), len(entries))
    if not entries:
        yield name, InputError("This archive holds no files.")
    for entry in (entry for entry in entries if not entry.is_dir()):
        yield from _entry(name, entry.filename, lambda entry=entry: archive.open(entry))  # type: ignore[misc]


def _tarred(name: str, content: Any, allowance: _Allowance) -> Members:
    """Yield the regular files of a tar archive, in its own order."""
    with tarfile.open(fileobj=content, mode="r:", errors="replace") as archive:
        while entry := archive.next():
            archive.members.clear()  # type: ignore[attr-defined]  # It would remember every entry.
            allowance.spend(entries=1)
            if entry.isreg() and not entry.issparse():
                yield from _entry(name, entry.name, lambda entry=entry: archive.extractfile(entry))  # type: ignore[misc]
            elif not entry.isdir():
                yield f"{name}/{entry.name}", SkippedError("It is a link or a special file.")


def _entry(archive: str, name: str, open_entry: Callable[[], Any]) -> Members:
    """Open one member of an archive, unless it is hidden or is paperwork such as a README."""
    path = PurePosixPath(name)
    if _PAPERWORK.fullmatch(path.name):
        yield f"{archive}/{name}", SkippedError("It is not taken for a document.")
    elif not any(map(_is_hidden, path.parts)):
        with open_entry() as content:
            yield f"{archive}/{name}", content
