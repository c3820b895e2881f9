"""Imports text files. One bad file never stops the others."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from enum import Enum
from functools import partial
from pathlib import Path, PurePath

from django.core.exceptions import ValidationError

from annotation.accounts.models import User
from annotation.documents import add_document, text_digest
from annotation.models import Document
from toolchain.errors import InputError
from toolchain.text import MAX_CHARACTERS, decode, document_text, read_bytes

SAMPLES = Path(__file__).parent / "samples"
_MAX_BYTES = 8 * MAX_CHARACTERS


@dataclass(frozen=True)
class File:
    name: str
    read: Callable[[int], bytes]
    """Gives at most so many bytes."""


class Outcome(Enum):
    STORED = "stored"
    DUPLICATE = "already there"
    REFUSED = "refused"


@dataclass(frozen=True)
class Report:
    name: str
    outcome: Outcome
    document: int | None = None
    reason: str = ""


def files_under(paths: Iterable[Path]) -> Iterator[File]:
    """The files named, and those in the folders named, hidden ones aside."""
    for path in paths:
        inside = sorted(
            file
            for file in path.rglob("*")
            if file.is_file()
            and not any(part.startswith(".") for part in file.relative_to(path).parts)
        )
        if path.is_dir() and not inside:
            yield File(str(path), _no_files)
        for file in inside if path.is_dir() else [path]:
            yield File(os.fsencode(file).decode(errors="replace"), partial(read_bytes, file))


def _no_files(limit: int) -> bytes:
    raise InputError("This folder holds no files.")


def import_files(
    files: Iterable[File],
    details: Mapping[str, str],
    encoding: str | None = None,
    author: User | None = None,
) -> Iterator[Report]:
    for file in files:
        try:
            yield _import(file, details, encoding, author)
        except InputError as error:
            yield Report(file.name, Outcome.REFUSED, reason=str(error))
        except ValidationError as error:
            causes = (f"{field}: {' '.join(cause)}" for field, cause in error.message_dict.items())
            yield Report(file.name, Outcome.REFUSED, reason=" ".join(causes))


def import_samples(author: User) -> list[Report]:
    return list(import_files(files_under([SAMPLES]), {"subcorpus": "Samples"}, author=author))


def _import(
    file: File, details: Mapping[str, str], encoding: str | None, author: User | None
) -> Report:
    data = file.read(_MAX_BYTES + 1)
    if len(data) > _MAX_BYTES:
        raise InputError(f"The file is too large for a document of {MAX_CHARACTERS:,} characters.")
    text = document_text(decode(data, encoding))
    same = Document.objects.filter(stored_text__digest=text_digest(text))
    if twin := same.filter(subcorpus=details.get("subcorpus", "")).first():
        return Report(
            file.name, Outcome.DUPLICATE, twin.pk, f"Document {twin.pk} already has this text."
        )
    path = PurePath(" ".join(file.name.split()))
    document = add_document(
        text, author, bulk=True, title=path.stem[:300], metadata={"file": path.name}, **details
    )
    return Report(file.name, Outcome.STORED, document.pk)
