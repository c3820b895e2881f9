"""Finds the documents in files, by each file's name."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import IO

from annotation.exchange.importing.files import File, SkippedError
from toolchain.errors import InputError, located
from toolchain.formats import IMPORTED, PARALLEL_READERS, READERS, records, release
from toolchain.formats.parallel import ParallelSource
from toolchain.formats.source import Source
from toolchain.text.decoding import MAX_CHARACTERS, decode, decode_lines, document_text, encoding_of

Found = tuple[str, Source | ParallelSource | InputError]
"""Under the name by which a report calls it."""

_BY_SUFFIX = {f".{name}": name for name in IMPORTED} | {".ndjson": "jsonl", ".tsv": "csv"}
_MOST_FOR_A_TEXT, _MOST_AT_ONCE = 8 * MAX_CHARACTERS, 64 * 2**20


def documents_in(
    files: Iterable[File], encoding: str | None, kind: str | None, languages: tuple[str, str]
) -> Iterator[Found]:
    """`kind` is one of `IMPORTED`, for files whose names do not tell."""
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


def _whole(content: IO[bytes], limit: int, encoding: str | None) -> str:
    data = content.read(limit + 1)
    if len(data) > limit:
        raise InputError(f"It is too large: a file of this kind may have {limit:,} bytes.")
    return decode(data, encoding)


def _member(content: IO[bytes], encoding: str | None) -> str | InputError:
    try:
        return _whole(content, _MOST_AT_ONCE, encoding)
    except InputError as error:
        return error


def _released(
    members: dict[str, str | InputError], language: str, identifier: str
) -> Source | InputError:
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
    kind = kind or _BY_SUFFIX.get(file.path.suffix.lower(), "text")
    found: Iterable[Found]
    try:
        used, remark = encoding_of(content, encoding), ""
        if not encoding and not used.startswith(("utf", "cp1252")):
            remark = f"It was read as {used}. If that looks wrong, name its encoding."
        lines = partial(decode_lines, content, used)
        if kind == "text":
            text = document_text(_whole(content, _MOST_FOR_A_TEXT, used))
            found = [("", Source(text, details={"title": file.path.stem}))]
        elif kind in PARALLEL_READERS:
            parts = list(PARALLEL_READERS[kind](_whole(content, _MOST_AT_ONCE, used), languages))
            found = [
                (f"part {n}" * (len(parts) > 1), part) for n, part in enumerate(parts, start=1)
            ]
        elif kind == "json":
            found = records.read_json(_whole(content, _MOST_AT_ONCE, used))
        elif kind in ("jsonl", "csv"):
            sum(1 for _ in lines())  # A bad byte refuses the file before anything is stored.
            found = records.read_csv(lines) if kind == "csv" else records.read_json_lines(lines())
        else:
            sum(1 for _ in READERS[kind](lines()))
            found = ((f"document {n}", s) for n, s in enumerate(READERS[kind](lines()), start=1))
        empty = True
        for place, source in found:
            empty = False
            yield (
                ", ".join(filter(None, [file.name, place])),
                _from_file(source, file, place, remark),
            )
        if empty:
            raise InputError("The file holds no documents.")
    except InputError as error:
        yield file.name, error


def _from_file(
    found: Source | ParallelSource | InputError, file: File, place: str, remark: str
) -> Source | ParallelSource | InputError:
    if isinstance(found, ParallelSource):
        title = ", ".join(filter(None, [file.path.stem, place]))
        first, second = (
            _noted(replace(side, details={"title": title, **side.details}), file, remark)
            for side in (found.first, found.second)
        )
        return replace(found, first=first, second=second)
    return found if isinstance(found, InputError) else _noted(found, file, remark)


def _noted(source: Source, file: File, remark: str) -> Source:
    metadata = {"file": file.path.name, **source.details.get("metadata", {})}
    remark = f"{source.remark} {remark}".strip()
    return replace(source, details={**source.details, "metadata": metadata}, remark=remark)
