"""How a view asks the server to hold a request until a document moves on."""

from collections.abc import Collection
from typing import NamedTuple

from django.db import connection

from annotation.models import Document, Translation

HEADER = "gmb-hold"


class Progress(NamedTuple):
    """How far the work on a document or a translation has come."""

    revision: int
    processed_revision: int
    failed: bool

    @property
    def behind(self) -> bool:
        """Whether a newer result is still to be expected."""
        return self.processed_revision < self.revision and not self.failed


Subject = tuple[str, int]
"""A document or a translation, by its table and its id."""


class Hold(NamedTuple):
    """A request to wait up to `seconds`, until the progress of `subject` is no longer as `seen`."""

    subject: Subject
    seen: Progress
    seconds: float

    @classmethod
    def on(cls, row: Document | Translation, seconds: float) -> "Hold":
        """Wait for a row to move on from where it is now."""
        seen = Progress(row.revision, row.processed_revision, bool(row.error))
        return cls((row._meta.db_table, row.pk), seen, seconds)

    @classmethod
    def parse(cls, header: str) -> "Hold":
        """Read the value that `header` wrote."""
        table, *numbers, seconds = header.split()
        pk, revision, processed, failed = map(int, numbers)
        return cls((table, pk), Progress(revision, processed, bool(failed)), float(seconds))

    def header(self) -> dict[str, str]:
        """The response header that tells the server to hold; none if there is no time to wait."""
        parts = (*self.subject, *map(int, self.seen), self.seconds)
        return {HEADER: " ".join(map(str, parts))} if self.seconds else {}


def progress_of(subjects: Collection[Subject]) -> dict[Subject, Progress]:
    """Read the progress of documents and translations, with one query for each table.

    It is plain SQL, since it runs whenever a request comes to wait, beside the embedded worker.
    """
    found = {}
    for table in (Document._meta.db_table, Translation._meta.db_table):
        if ids := [pk for own, pk in subjects if own == table]:
            columns, marks = "id, revision, processed_revision, error", ", ".join(["%s"] * len(ids))
            with connection.cursor() as cursor:
                cursor.execute(f"SELECT {columns} FROM {table} WHERE id IN ({marks})", ids)
                for pk, made, done, error in cursor.fetchall():
                    found[table, pk] = Progress(made, done, bool(error))
    return found
