"""The feed of recent changes."""

from django.db.models import QuerySet

from annotation.access import Reader, listed
from annotation.accounts.models import User
from annotation.models import Change, Document


def note_change(
    document: Document, author: User | None, summary: str, revision: int | None = None
) -> None:
    summary = " ".join(summary.split())[:200]
    Change.objects.create(document=document, author=author, revision=revision, summary=summary)


def recent_changes(reader: Reader, person: str = "", before: int = 0) -> QuerySet[Change]:
    """Newest first. `before` is the id of the last one seen."""
    changes = Change.objects.filter(document__in=listed(reader))
    return narrowed(changes, person, before)


def narrowed(changes: QuerySet[Change], person: str = "", before: int = 0) -> QuerySet[Change]:
    changes = changes.filter(author__username=person) if person else changes
    changes = changes.filter(pk__lt=before) if before else changes
    return changes.select_related("author", "document")
