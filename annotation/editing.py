"""The one way by which BOWs enter and leave the log."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet

from annotation.accounts.models import User
from annotation.cycle.scheduling import lock, raise_revision
from annotation.models import Document
from bows.judge import Source
from bows.models import Bow, Retraction
from bows.validation import Draft, InvalidBowError, checked
from toolchain.errors import InputError
from toolchain.layers import LAYERS

MAX_BOWS = 5000


class ReusedKeyError(InputError):
    """An idempotency key that came before with other BOWs."""


def submit(document: Document, author: User, drafts: Sequence[Draft], key: str = "") -> list[Bow]:
    """Store all the drafts as one revision, or none of them.

    With a `key` that the author has used on this document, it gives the BOWs stored then.
    """
    source = _permitted_source(author, drafts)
    drafts = list(_all_checked(drafts, document.text))
    with transaction.atomic():
        if key and (earlier := _stored_under(key, document, author, drafts)):
            return earlier
        shared = {"document": document, "author": author, "source": source, "idempotency_key": key}
        revision = raise_revision(document)
        return Bow.objects.bulk_create(
            Bow(**shared, **asdict(d), revision=revision) for d in drafts
        )


def retract(document: Document, bows: QuerySet[Bow], author: User) -> int:
    """Undo BOWs of a document as one revision, and return it. Undoing twice changes nothing."""
    if author.source is None or (not author.is_expert and bows.exclude(author=author).exists()):
        raise PermissionDenied("Only its author or an expert can retract a BOW.")
    with transaction.atomic():
        revision = lock(document)
        if standing := list(bows.filter(retraction=None)):
            revision = raise_revision(document)
            Retraction.objects.bulk_create(
                Retraction(bow=bow, author=author, revision=revision) for bow in standing
            )
    return revision


def _permitted_source(author: User, drafts: Sequence[Draft]) -> Source:
    if author.source is None:
        raise PermissionDenied("A viewer cannot submit BOWs.")
    closed = {name for name, layer in LAYERS.items() if not layer.played}
    if author.source is Source.GAME and (refused := closed.intersection(d.layer for d in drafts)):
        raise PermissionDenied(f"Players cannot vote on the {min(refused)} layer.")
    return author.source


def _all_checked(drafts: Sequence[Draft], text: str) -> Iterator[Draft]:
    check_count(len(drafts))
    for position, draft in enumerate(drafts):
        try:
            yield checked(draft, text)
        except InvalidBowError as error:
            error.position = position
            raise


def check_count(count: int) -> None:
    if not 1 <= count <= MAX_BOWS:
        raise InputError(f"A request holds 1 to {MAX_BOWS:,} BOWs, not {count:,}.")


def _stored_under(key: str, document: Document, author: User, drafts: Sequence[Draft]) -> list[Bow]:
    lock(document)  # A retry may arrive while the first request is still at work.
    earlier = list(document.bows.filter(author=author, idempotency_key=key))
    if earlier and [Draft(b.layer, b.start, b.end, b.text, b.value) for b in earlier] != list(
        drafts
    ):
        raise ReusedKeyError(
            "This Idempotency-Key came with other BOWs before. Nothing was stored."
        )
    return earlier
