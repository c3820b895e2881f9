"""An import of uploaded files, as a job."""

import io
from collections.abc import Generator, Iterator, Sequence
from dataclasses import asdict

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.db.models import Count

from annotation.accounts.models import User
from annotation.exchange.importing.files import File
from annotation.exchange.importing.storing import Import, Options, Outcome
from annotation.models import Job, ReportLine, Upload
from annotation.scheduling.jobs import start
from toolchain.errors import InputError


@transaction.atomic
def start_import(author: User, files: Sequence["UploadedFile[bytes]"], options: Options) -> Job:
    """Keep the uploads in the database, and queue the job that imports them."""
    options.check(author)
    if not files:
        raise InputError("Choose at least one file.")
    uploads = [Upload(name=file.name or "", content=file.read()) for file in files]
    title = f"Import {uploads[0].name}"
    if len(files) > 1:
        title += f" and {len(files) - 1} more"
    size = sum(len(upload.content) for upload in uploads)
    job = start(Job.Kind.IMPORT, title, author, size, **asdict(options))
    for upload in uploads:
        upload.job = job
    Upload.objects.bulk_create(uploads)
    return job


def run(job: Job) -> Generator[int, None, None]:
    """Import a job's uploads and write its report, yielding how many bytes have been read."""
    uploads = [(each.name, io.BytesIO(each.content)) for each in job.uploads.order_by("id")]
    finished, current = 0, io.BytesIO()

    def files() -> Iterator[File]:
        nonlocal finished, current
        for name, current in uploads:
            yield File(name, current)
            finished += current.seek(0, io.SEEK_END)

    # After a worker's death the import starts again, and finds its earlier documents there.
    job.report.exclude(outcome=Outcome.STORED).delete()
    for report in Import(job.title, Options(**job.parameters), job.author).run(files()):
        line = {"job": job, "name": report.name, "document_id": report.document}
        if job.attempts == 1 or not ReportLine.objects.filter(**line).exists():
            ReportLine.objects.create(**line, outcome=report.outcome, reason=report.reason)
        yield finished + current.tell()


def outcomes(job: Job) -> dict[str, int]:
    """Count the lines of a job's report by their outcome."""
    counts = dict(job.report.order_by().values_list("outcome").annotate(Count("pk")))
    return {outcome.value: counts.get(outcome, 0) for outcome in Outcome}
