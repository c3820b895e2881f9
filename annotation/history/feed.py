"""The feed of recent changes."""

from django.db.models import QuerySet

from annotation.access import Reader, listed
from annotation.accounts.models import User
from annotation.models import Change, Document

_LONGEST_SUMMARY = 200


def note_change(
    document: Document, author: User | None, summary: str, revision: int | None = None
) -> None:
    """Add a line to the feed. `summary` follows the author's name, as in "added it"."""
    summary = " ".join(summary.split())[:_LONGEST_SUMMARY]
    Change.objects.create(document=document, author=author, revision=revision, summary=summary)


def recent_changes(reader: Reader, person: str = "", before: int = 0) -> QuerySet[Change]:
    """The changes to the documents that the reader may see, newest first."""
    changes = Change.objects.filter(document__in=listed(reader))
    return narrowed(changes, person, before)


def narrowed(changes: QuerySet[Change], person: str = "", before: int = 0) -> QuerySet[Change]:
    """Keep the changes that one person made, and those older than the one with id `before`."""
    changes = changes.filter(author__username=person) if person else changes
    changes = changes.filter(pk__lt=before) if before else changes
    return changes.select_related("author", "document")
