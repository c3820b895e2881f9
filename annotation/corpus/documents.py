"""Adding documents and changing their details."""

import hashlib
import textwrap
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import BigIntegerField, Q, QuerySet
from django.db.models.functions import Coalesce

from annotation.access import check_subcorpus
from annotation.accounts.models import User
from annotation.history.feed import note_change
from annotation.models import Document, Queue, Text
from annotation.scheduling.revisions import queue_for_full_run
from annotation.scheduling.wake_workers import send_wake_up
from annotation.validators import valid_text
from toolchain.text.decoding import language_code
from toolchain.text.detection import detect_language

_LONGEST_DEFAULT_TITLE = 60
_CHARACTERS_READ_FOR_TITLE = 200

CHANGEABLE = ("title", "subcorpus", "status", "metadata")


def text_digest(text: str) -> str:
    """The SHA-256 of a text, by which duplicates are found."""
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()


def add_document(
    text: str, author: User | None, *, bulk: bool = False, digest: str = "", **details: Any
) -> Document:
    """Store a document and queue its analysis. Raises `ValidationError`, by field.

    `digest` is what makes a later import a duplicate of it: by default, its text.
    """
    text = valid_text(text)
    queue = Queue.BULK if bulk else queue_for_full_run(len(text))
    details["language"] = details.get("language") or detect_language(text)
    document = Document(**details, length=len(text), created_by=author, queue=queue)
    document.title = document.title or _opening_words(text)
    document.clean_fields(exclude=_BOOKKEEPING)
    check_subcorpus(author, document.subcorpus)
    document.language = language_code(document.language)
    with transaction.atomic():
        document.save()
        Text.objects.create(document=document, content=text, digest=digest or text_digest(text))
        note_change(document, author, "imported it" if bulk else "added it", 1)
        send_wake_up(queue)
    return document


@transaction.atomic
def change_details(document: Document, editor: User | None, **details: Any) -> None:
    """Change any of a document's `CHANGEABLE` details. None of them bears on the analysis."""
    changed = [name for name, value in details.items() if value != getattr(document, name)]
    if changed and (document.annotator_id or document.replaced_by_id):
        raise ValidationError({changed[0]: "Change it on the latest version, not on this copy."})
    for name, value in details.items():
        if name in CHANGEABLE:
            setattr(document, name, value)
        elif value != getattr(document, name):
            raise ValidationError({name: f"A document's {name} never changes. Add a new document."})
    document.clean_fields(exclude=_BOOKKEEPING)
    check_subcorpus(editor, document.subcorpus)
    document.save(update_fields=[name for name in details if name in CHANGEABLE])
    if "subcorpus" in changed:  # Or an earlier version would escape the subcorpus's limits.
        _with_relatives(Document.objects.filter(pk=document.pk)).update(
            subcorpus=document.subcorpus
        )
    if changed:
        parts = (name if name == "metadata" else f"{name} to {details[name]}" for name in changed)
        note_change(document, editor, f"changed the {', '.join(parts)}")


def move_to_bin(documents: QuerySet[Document], *, binned: bool = True) -> int:
    """Put documents in the bin or take them out, and return how many were named.

    Their versions and blind copies go along. Nothing is deleted.
    """
    with transaction.atomic():
        count = documents.count()
        _with_relatives(documents).update(binned=binned)
    return count


def _with_relatives(documents: QuerySet[Document]) -> QuerySet[Document]:
    """These documents, with all their versions and blind copies."""
    firsts = documents.values_list(Coalesce("first_version", "pk", output_field=BigIntegerField()))
    return Document.objects.filter(Q(pk__in=firsts) | Q(first_version__in=firsts))


_BOOKKEEPING = [field.name for field in Document._meta.fields if not field.editable]


def _opening_words(text: str) -> str:
    """A title for a text that has none: the start of its first line."""
    first_line = text.strip().partition("\n")[0][:_CHARACTERS_READ_FOR_TITLE]
    short = textwrap.shorten(first_line, _LONGEST_DEFAULT_TITLE, placeholder="…")
    if short == "…":  # The first word alone is too long.
        return first_line[: _LONGEST_DEFAULT_TITLE - 1] + "…"
    return short
