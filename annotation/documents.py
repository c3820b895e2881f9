"""Adding documents and changing their details."""

import hashlib
import textwrap
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q, QuerySet

from annotation.access import check_subcorpus
from annotation.accounts.models import User
from annotation.changes import note_change
from annotation.cycle.hints import hint
from annotation.cycle.scheduling import queue_for_full_run
from annotation.models import Document, Queue, Text
from annotation.validators import valid_text
from toolchain.text import language_code

CHANGEABLE = ("title", "subcorpus", "status", "metadata")


def text_digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()


def add_document(
    text: str, author: User | None, *, bulk: bool = False, digest: str = "", **details: Any
) -> Document:
    """Store a document and queue its analysis. Raises `ValidationError`, by field.

    `digest` is what makes a later import a duplicate of it: by default, its text.
    """
    text = valid_text(text)
    queue = Queue.BULK if bulk else queue_for_full_run(len(text))
    document = Document(**details, length=len(text), created_by=author, queue=queue)
    document.title = document.title or _opening_words(text)
    document.clean_fields(exclude=_BOOKKEEPING)
    check_subcorpus(author, document.subcorpus)
    document.language = language_code(document.language)
    with transaction.atomic():
        document.save()
        Text.objects.create(document=document, content=text, digest=digest or text_digest(text))
        note_change(document, author, "imported it" if bulk else "added it", 1)
        hint(queue)
    return document


def change_details(document: Document, editor: User | None, **details: Any) -> None:
    """Change any of `CHANGEABLE`. None of them bears on the analysis."""
    changed = [name for name, value in details.items() if value != getattr(document, name)]
    for name, value in details.items():
        if name in CHANGEABLE:
            setattr(document, name, value)
        elif value != getattr(document, name):
            raise ValidationError({name: f"A document's {name} never changes. Add a new document."})
    document.clean_fields(exclude=_BOOKKEEPING)
    check_subcorpus(editor, document.subcorpus)
    document.save(update_fields=[name for name in details if name in CHANGEABLE])
    if changed:
        parts = (name if name == "metadata" else f"{name} to {details[name]}" for name in changed)
        note_change(document, editor, f"changed the {', '.join(parts)}")


def move_to_bin(documents: QuerySet[Document], *, binned: bool = True) -> int:
    """Or out of it. Versions and copies go along; nothing is deleted. Returns how many moved."""
    versions = list(documents.values_list("pk", flat=True))
    count = len(versions)
    with transaction.atomic():
        while versions:
            some, versions = versions[:500], versions[500:]
            Document.objects.filter(pk__in=some).update(binned=binned)
            versions += Document.objects.filter(
                Q(replaced_by__in=some) | Q(copy_of__in=some)
            ).values_list("pk", flat=True)
    return count


_BOOKKEEPING = [field.name for field in Document._meta.fields if not field.editable]


def _opening_words(text: str) -> str:
    first_line = text.strip().partition("\n")[0][:200]
    short = textwrap.shorten(first_line, 60, placeholder="…")
    return first_line[:59] + "…" if short == "…" else short
