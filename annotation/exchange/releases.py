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
_README = """\
{name}

The accepted documents of a GMB Explorer site. Document N is in data/pPP/dDDDD, where PP is
N modulo 100 and DDDD is N divided by 100. Offsets count Unicode code points. To check the files:

    sha256sum -c SHA256SUMS

Components:
"""


def accepted() -> QuerySet[Document]:
    return listed(None).filter(status=Status.ACCEPTED)


def releases_for(reader: Reader) -> QuerySet[Release]:
    """The complete ones that hold no document which is now closed to the reader."""
    closed = Release.objects.filter(documents__subcorpus__in=closed_subcorpora(reader))
    return Release.objects.exclude(sha256="").exclude(pk__in=closed)


def check_release(name: str) -> None:
    if not regex.fullmatch(r"[A-Za-z0-9][A-Za-z0-9._-]{0,59}", name):
        raise InputError("A release's name is up to 60 letters, digits, dots and dashes: gmb-2.0.")
    if Release.objects.filter(name=name).exclude(sha256="").exists():
        raise InputError(f"There is a release named {name} already, and a release never changes.")
    if not accepted().exists():
        raise InputError("No document has the status accepted, so there is nothing to release.")
    if failed := accepted().exclude(error="").first():
        raise InputError(f"Document {failed.pk} is accepted, but its analysis failed.")


def start_release(admin: User, name: str) -> Job:
    check_release(name)
    return start(Job.Kind.RELEASE, f"Release {name}", admin, accepted().count(), name=name)


def run(job: Job) -> Generator[int, None, None]:
    return build(job.parameters["name"])


def build(name: str) -> Generator[int, None, None]:
    """Yields how many documents are in it so far."""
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
    with (
        gzip.GzipFile("", "wb", 6, outlet, mtime=0) as packed,
        tarfile.open(fileobj=packed, mode="w|") as archive,
        TemporaryFile() as checksums,
    ):

        def add(path: str, content: IO[bytes]) -> None:
            entry = tarfile.TarInfo(f"{release.name}/{path}")
            entry.size, entry.mtime = content.seek(0, 2), int(release.created_at.timestamp())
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
            folder = f"data/p{document.pk % 100:02}/d{document.pk // 100:04}"
            for kind, text in layout.write(analysis, details | document.metadata | details).items():
                add_checked(f"{folder}/{document.language}.{kind}", text)
            release.document_count += 1
            release.token_count += sum(len(sentence.tokens) for sentence in analysis.sentences)
            release.documents.add(document)
            yield
        add("SHA256SUMS", checksums)


def archive_of(release: Release) -> Iterator[bytes]:
    for part in list(release.parts.order_by("pk").values_list("pk", flat=True)):
        yield bytes(ReleasePart.objects.get(pk=part).content)
