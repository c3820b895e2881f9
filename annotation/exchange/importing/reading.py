"""Finds the documents in files, by each file's name."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby
from typing import IO

from annotation.exchange.importing.files import File, SkippedError
from toolchain.errors import InputError, located
from toolchain.formats import IMPORTERS, format_of, release
from toolchain.formats.importers import Found, ImportedFile
from toolchain.formats.parallel import ParallelSource
from toolchain.formats.source import Source
from toolchain.text.decoding import encoding_of

_USUAL_ENCODINGS = ("utf", "cp1252")
"""If detection finds any other, the report says so."""


def documents_in(
    files: Iterable[File], encoding: str | None, kind: str | None, languages: tuple[str, str]
) -> Iterator[Found]:
    """Yield each document in the files, or why it is refused, under its name in the report.

    `kind` names the format of every file. Without it, a file's suffix decides, and the files of a
    GMB or PMB release are gathered into one document for each folder and language.
    """
    for folder, group in groupby(files, key=lambda file: file.path.parent):
        members: defaultdict[str, dict[str, str | InputError]] = defaultdict(dict)
        for file in group:
            if isinstance(file.content, InputError):
                yield file.name, file.content
            elif (member := release.MEMBER.fullmatch(file.path.name)) and not kind:
                if member["kind"] in release.READ_KINDS:
                    members[member["language"]][member["kind"]] = _member(file.content, encoding)
            else:
                yield from _read(file, file.content, encoding, kind, languages)
        for language, own in members.items():
            identifier = "/".join(folder.parts[-2:])
            yield f"{folder}/{language}.raw", _released(own, language, identifier)


def _member(content: IO[bytes], encoding: str | None) -> str | InputError:
    """Decode one file of a release folder. A fault is kept until the folder is complete."""
    try:
        return ImportedFile(content, encoding).whole()
    except InputError as error:
        return error


def _released(
    members: dict[str, str | InputError], language: str, identifier: str
) -> Source | InputError:
    """Make one document from the files that a release folder has for a language."""
    if "raw" not in members:
        return SkippedError("Its annotations are here, but the text is not.")
    try:
        files = {}
        for kind, content in members.items():
            with located(f"{language}.{kind}"):
                if isinstance(content, InputError):
                    raise content
                files[kind] = content
        source = release.read(files, language)
    except InputError as error:
        return error
    metadata = {"folder": identifier, **source.details["metadata"]}
    return replace(source, details={**source.details, "metadata": metadata})


def _read(
    file: File,
    content: IO[bytes],
    encoding: str | None,
    kind: str | None,
    languages: tuple[str, str],
) -> Iterator[Found]:
    """Find the documents in one file, with the importer of its format."""
    importer = IMPORTERS[kind or format_of(file.path.suffix)]
    try:
        used, remark = encoding_of(content, encoding), ""
        if not encoding and not used.startswith(_USUAL_ENCODINGS):
            remark = f"It was read as {used}. If that looks wrong, name its encoding."
        empty = True
        for place, source in importer(ImportedFile(content, used, file.path.stem, languages)):
            empty = False
            yield _placed(file.name, place), _from_file(source, file, place, remark)
        if empty:
            raise InputError("The file holds no documents.")
    except InputError as error:
        yield file.name, error


def _placed(name: str, place: str) -> str:
    """A file's name, followed by a place in it if there is one."""
    return ", ".join(filter(None, [name, place]))


def _from_file(
    found: Source | ParallelSource | InputError, file: File, place: str, remark: str
) -> Source | ParallelSource | InputError:
    """Note on a document, or on both sides of a translation, which file it came from."""
    if isinstance(found, ParallelSource):
        title = _placed(file.path.stem, place)
        first, second = (
            _noted(replace(side, details={"title": title, **side.details}), file, remark)
            for side in (found.first, found.second)
        )
        return replace(found, first=first, second=second)
    return found if isinstance(found, InputError) else _noted(found, file, remark)


def _noted(source: Source, file: File, remark: str) -> Source:
    """Add the file's name to a document's metadata, and a remark to its report."""
    metadata = {"file": file.path.name, **source.details.get("metadata", {})}
    remark = f"{source.remark} {remark}".strip()
    return replace(source, details={**source.details, "metadata": metadata}, remark=remark)
