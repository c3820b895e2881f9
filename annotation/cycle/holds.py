"""How a view asks the server to hold a request until a document moves on."""

from collections.abc import Collection
from typing import NamedTuple

from django.db import connection

from annotation.models import Document

HEADER = "gmb-hold"


class Progress(NamedTuple):
    revision: int
    processed_revision: int
    failed: bool

    @property
    def behind(self) -> bool:
        return self.processed_revision < self.revision and not self.failed


class Hold(NamedTuple):
    document: int
    seen: Progress
    seconds: float

    @classmethod
    def on(cls, document: Document, seconds: float) -> "Hold":
        seen = Progress(document.revision, document.processed_revision, bool(document.error))
        return cls(document.pk, seen, seconds)

    @classmethod
    def parse(cls, header: str) -> "Hold":
        *numbers, seconds = header.split()
        document, revision, processed, failed = map(int, numbers)
        return cls(document, Progress(revision, processed, bool(failed)), float(seconds))

    def header(self) -> dict[str, str]:
        numbers = (self.document, *map(int, self.seen), self.seconds)
        return {HEADER: " ".join(map(str, numbers))} if self.seconds else {}


def progress_of(documents: Collection[int]) -> dict[int, Progress]:
    """In plain SQL: it is asked hundreds of times a second, beside the embedded worker."""
    columns, marks = "id, revision, processed_revision, error", ", ".join(["%s"] * len(documents))
    with connection.cursor() as cursor:
        sql = f"SELECT {columns} FROM {Document._meta.db_table} WHERE id IN ({marks})"
        cursor.execute(sql, list(documents))
        return {
            pk: Progress(made, done, bool(error)) for pk, made, done, error in cursor.fetchall()
        }
