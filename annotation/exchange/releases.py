"""Named releases: the accepted documents in the GMB's layout, frozen in an archive."""

import gzip
import hashlib
import io
import tarfile
from collections.abc import Generator, Iterator
from tempfile import TemporaryFile
from typing import IO

import regex
from django.db.models import QuerySet

from annotation.access import Reader, closed_subcorpora, listed
from annotation.accounts.models import User
from annotation.exchange.exporting import Outlet, one_by_one
from annotation.history.at_revision import current_analysis
from annotation.models import Document, Job, Release, ReleasePart, Status
from annotation.scheduling.components import Components
from annotation.scheduling.jobs import start
from toolchain.errors import InputError
from toolchain.formats import release as layout

_PART_SIZE = 2**20
"""An archive is stored in rows of about this many bytes."""
_COMPRESSION_LEVEL = 6
_PARTS_OF_THE_CORPUS = 100
"""The GMB spreads its documents over the folders p00 to p99."""
_README = """\
{name}

The accepted documents of a GMB Explorer site. Document N is in data/pPP/dDDDD, where PP is
N modulo 100 and DDDD is N divided by 100. Offsets count Unicode code points. To check the files:

    sha256sum -c SHA256SUMS

Components:
"""


def accepted() -> QuerySet[Document]:
    """The documents that a release made now would hold."""
    return listed(None).filter(status=Status.ACCEPTED)


def releases_for(reader: Reader) -> QuerySet[Release]:
    """The complete releases that hold no document which is now closed to the reader."""
    closed = Release.objects.filter(documents__subcorpus__in=closed_subcorpora(reader))
    return Release.objects.exclude(sha256="").exclude(pk__in=closed)


def check_release(name: str) -> None:
    """Raise `InputError` unless a release of this name can be made now."""
    if not regex.fullmatch(r"[A-Za-z0-9][A-Za-z0-9._-]{0,59}", name):
        raise InputError("A release's name is up to 60 letters, digits, dots and dashes: gmb-2.0.")
    if Release.objects.filter(name=name).exclude(sha256="").exists():
        raise InputError(f"There is a release named {name} already, and a release never changes.")
    if not accepted().exists():
        raise InputError("No document has the status accepted, so there is nothing to release.")
    if failed := accepted().exclude(error="").first():
        raise InputError(f"Document {failed.pk} is accepted, but its analysis failed.")


def start_release(admin: User, name: str) -> Job:
    """Queue the job that builds a release."""
    check_release(name)
    return start(Job.Kind.RELEASE, f"Release {name}", admin, accepted().count(), name=name)


def run(job: Job) -> Generator[int, None, None]:
    """Do a release job, yielding its progress."""
    return build(job.parameters["name"])


def build(name: str) -> Generator[int, None, None]:
    """Make and store a release, yielding how many documents are in it so far.

    A release has a checksum only once it is complete. One that is interrupted is deleted.
    """
    check_release(name)
    Release.objects.filter(name=name, sha256="").delete()
    release, outlet, digest = Release.objects.create(name=name), Outlet(), hashlib.sha256()

    def store_part() -> None:
        part = ReleasePart.objects.create(release=release, content=outlet.take())
        digest.update(part.content)
        release.size += len(part.content)

    try:
        for _ in _write(release, outlet):
            if len(outlet.held) >= _PART_SIZE:
                store_part()
            yield release.document_count
        store_part()
        release.sha256 = digest.hexdigest()
        release.save(force_update=True)
    finally:
        Release.objects.filter(pk=release.pk, sha256="").delete()


def _write(release: Release, outlet: Outlet) -> Iterator[None]:
    """Write the archive to the outlet, pausing after each document so that it can be emptied."""
    with (
        gzip.GzipFile("", "wb", _COMPRESSION_LEVEL, outlet, mtime=0) as packed,
        tarfile.open(fileobj=packed, mode="w|") as archive,
        TemporaryFile() as checksums,
    ):

        def add(path: str, content: IO[bytes]) -> None:
            entry = tarfile.TarInfo(f"{release.name}/{path}")
            entry.size, entry.mtime = (
                content.seek(0, io.SEEK_END),
                int(release.created_at.timestamp()),
            )
            content.seek(0)
            archive.addfile(entry, content)
            archive.members.clear()  # type: ignore[attr-defined]  # It would remember every entry.

        def add_checked(path: str, text: str) -> None:
            checksums.write(f"{hashlib.sha256(text.encode()).hexdigest()}  {path}\n".encode())
            add(path, io.BytesIO(text.encode()))

        versions = "".join(f"    {name} {v}\n" for name, v in Components.current().versions.items())
        add_checked("README", _README.format(name=release.name) + versions)
        for document in one_by_one(accepted()):
            analysis = current_analysis(document)
            details = {
                "title": document.title,
                "subcorpus": document.subcorpus,
                "grade": document.grade,
            }
            number, part = divmod(document.pk, _PARTS_OF_THE_CORPUS)
            folder = f"data/p{part:02}/d{number:04}"
            # The details come first in the file, and also win over metadata of the same name.
            metadata = details | document.metadata | details
            for kind, text in layout.write(analysis, metadata).items():
                add_checked(f"{folder}/{document.language}.{kind}", text)
            release.document_count += 1
            release.token_count += sum(len(sentence.tokens) for sentence in analysis.sentences)
            release.documents.add(document)
            yield
        add("SHA256SUMS", checksums)


def archive_of(release: Release) -> Iterator[bytes]:
    """Yield the bytes of a release's archive, a stored part at a time."""
    for part in list(release.parts.order_by("pk").values_list("pk", flat=True)):
        yield bytes(ReleasePart.objects.get(pk=part).content)
