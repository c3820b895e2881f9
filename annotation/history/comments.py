"""Comments on a document or on some of its words."""

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction

from annotation.accounts.models import User
from annotation.history.feed import note_change
from annotation.models import Comment, Document
from bows.validation import LONGEST_NAME
from toolchain.text.decoding import storable

LONGEST_COMMENT = 5000


@transaction.atomic
def add_comment(
    document: Document, author: User, text: str, start: int | None = None, end: int | None = None
) -> Comment:
    """Store an expert's comment on a span, or without one on the whole document."""
    if not author.is_expert:
        raise PermissionDenied("Only admins and experts can comment.")
    if not 0 < len(text := storable(text).strip()) <= LONGEST_COMMENT:
        raise ValidationError({"text": f"A comment has 1 to {LONGEST_COMMENT:,} characters."})
    place = ""
    if start is not None or end is not None:
        if start is None or end is None or not 0 <= start < end <= document.length:
            raise ValidationError({"end": f"{start} to {end} is not a span of the text."})
        place = f" on “{document.text[start:end][:LONGEST_NAME]}”"
    note_change(document, author, f"commented{place}: {text}")
    return Comment.objects.create(document=document, author=author, text=text, start=start, end=end)
