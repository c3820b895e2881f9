"""The one way by which BOWs enter and leave the log."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction

from annotation.accounts.models import User
from annotation.cycle.scheduling import lock, raise_revision
from annotation.models import Document
from bows.bundles import pack
from bows.judge import Source, Vote
from bows.log import Retractions
from bows.models import Batch, Bow, Bundle, Retraction
from bows.validation import Draft, InvalidBowError, checked
from toolchain.constraints import Constraint
from toolchain.errors import InputError
from toolchain.layers import LAYERS

MAX_BOWS = 5000


class ReusedKeyError(InputError):
    """An idempotency key that came before with other BOWs."""


def submit(
    document: Document,
    author: User,
    drafts: Sequence[Draft],
    key: str = "",
    *,
    batch: Batch | None = None,
    bulk: bool = False,
) -> list[Bow]:
    """Store all the drafts as one revision, or none of them.

    With a `key` that the author has used on this document, it gives the BOWs stored then.
    """
    source = _permitted_source(author, drafts)
    drafts = list(_all_checked(drafts, document.text))
    with transaction.atomic():
        if key and (earlier := _stored_under(key, document, author, drafts)):
            return earlier
        shared = {"document": document, "author": author, "source": source, "batch": batch}
        revision = raise_revision(document, bulk=bulk)
        if document.replaced_by_id:
            raise InputError(
                f"Document {document.replaced_by_id} is a newer version of this one. Correct that."
            )
        return Bow.objects.bulk_create(
            Bow(**shared, **asdict(d), revision=revision, idempotency_key=key) for d in drafts
        )


def add_bundles(document: Document, constraints: Iterable[Constraint], **origin: Any) -> None:
    """Store values that are known to be valid, a row for each layer, in the present revision."""
    layers = defaultdict(list)
    for constraint in constraints:
        layers[constraint.layer].append(constraint)
    shared = {"document": document, "revision": document.revision, **origin}
    Bundle.objects.bulk_create(
        Bundle(**shared, layer=layer, content=pack(own)) for layer, own in layers.items()
    )


def retract(document: Document, votes: Sequence[Vote], author: User) -> int:
    """Undo BOWs of a document as one revision, and return it."""
    others = any(vote.author != author.pk for vote in votes)
    if author.source is None or (others and not author.is_expert):
        raise PermissionDenied("Only its author or an expert can retract a BOW.")
    return retract_ids(document, [vote.id for vote in votes], author)


@transaction.atomic
def retract_ids(document: Document, ids: Iterable[int], author: User, *, bulk: bool = False) -> int:
    """For a caller that has checked the author's right. Undoing twice changes nothing."""
    revision = lock(document)
    earlier = Retractions(document.pk, revision)
    if standing := [bow for bow in ids if not earlier.author_of(bow)]:
        revision = raise_revision(document, bulk=bulk)
        Retraction.objects.bulk_create(
            Retraction(document=document, bow=bow, author=author, revision=revision)
            for bow in standing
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
    same = [Draft(b.layer, b.start, b.end, b.text, b.value, b.confidence) for b in earlier]
    if earlier and same != list(drafts):
        raise ReusedKeyError(
            "This Idempotency-Key came with other BOWs before. Nothing was stored."
        )
    return earlier
