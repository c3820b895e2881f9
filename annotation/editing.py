"""The one way by which BOWs enter and leave the log."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction

from annotation.accounts.models import User
from annotation.history.feed import note_change
from annotation.models import Document
from annotation.scheduling.revisions import lock, raise_revision
from bows.bundles import pack
from bows.judge import Source, Vote
from bows.log import Retractions
from bows.models import Batch, Bow, Bundle, Retraction
from bows.site_settings import site_layers
from bows.validation import Draft, InvalidBowError, checked
from toolchain.constraints import Constraint
from toolchain.errors import InputError
from toolchain.layers.declarations import LAYERS

MAX_BOWS = 5000


class ReusedKeyError(InputError):
    """An idempotency key that came before with other BOWs."""

    def __init__(self) -> None:
        super().__init__("This Idempotency-Key came with other BOWs before. Nothing was stored.")


def submit(
    document: Document,
    author: User,
    drafts: Sequence[Draft],
    key: str = "",
    *,
    batch: Batch | None = None,
    bulk: bool = False,
    playing: bool = False,
) -> list[Bow]:
    """Store all the drafts as one revision, or none of them.

    With a `key` that the author has used on this document, it gives the BOWs stored then.
    Whoever is `playing` the game counts as a player.
    """
    source = _permitted_source(author, drafts, playing)
    drafts = list(_all_checked(drafts, document.text))
    with transaction.atomic():
        if key and (earlier := _stored_under(key, document, author, drafts)):
            return earlier
        shared = {"document": document, "author": author, "source": source, "batch": batch}
        revision = raise_revision(document, bulk=bulk)
        check_open(document)
        note_change(document, author, _summary(drafts, source), revision)
        for ruling in (draft for draft in drafts if draft.settles):
            # A worker would do this in a moment, but the queues must not ask again meanwhile.
            document.findings.filter(
                layer=ruling.layer, start=ruling.start, end=ruling.end
            ).delete()
        return Bow.objects.bulk_create(
            Bow(**shared, **asdict(d), revision=revision, idempotency_key=key) for d in drafts
        )


def add_bundles(
    document: Document, layers: Mapping[str, Sequence[Constraint]], **origin: Any
) -> None:
    """Store values that are known to be valid, a row for each layer, in the present revision."""
    shared = {"document": document, "revision": document.revision, **origin}
    Bundle.objects.bulk_create(
        Bundle(**shared, layer=layer, content=pack(own)) for layer, own in layers.items()
    )


def retract(document: Document, votes: Sequence[Vote], author: User) -> int:
    """Undo BOWs of a document as one revision, and return it."""
    others = any(vote.author != author.pk for vote in votes)
    if author.source is None or (others and not author.is_expert):
        raise PermissionDenied("Only its author or an expert can retract a BOW.")
    check_open(document)
    if any(vote.is_pin for vote in votes):
        raise InputError("This is part of an approval. Withdraw that, or correct the value.")
    first = votes[0].constraint
    undone = (
        f"{first.layer} of “{document.text[first.start : first.end][:40]}”{_and_more(len(votes))}"
    )
    return retract_ids(document, [vote.id for vote in votes], author, summary=f"undid {undone}")


@transaction.atomic
def retract_ids(
    document: Document,
    ids: Iterable[int],
    author: User,
    *,
    bulk: bool = False,
    summary: str = "undid a batch",
) -> int:
    """For a caller that has checked the author's right. Undoing twice changes nothing."""
    revision = lock(document)
    earlier = Retractions.at(document.pk, revision)
    if standing := [bow for bow in ids if not earlier.author_of(bow)]:
        revision = raise_revision(document, bulk=bulk)
        note_change(document, author, summary, revision)
        Retraction.objects.bulk_create(
            Retraction(document=document, bow=bow, author=author, revision=revision)
            for bow in standing
        )
    return revision


def _permitted_source(author: User, drafts: Sequence[Draft], playing: bool) -> Source:
    if author.source is None:
        raise PermissionDenied("A viewer cannot submit BOWs.")
    source = Source.GAME if playing else author.source
    played = {name for name, layer in LAYERS.items() if layer.played}
    if source is Source.GAME and (refused := {draft.layer for draft in drafts} - played):
        raise PermissionDenied(f"Players cannot vote on the {min(refused)[:40]} layer.")
    if source is not Source.EXPERT and any(draft.settles for draft in drafts):
        raise PermissionDenied("Only an expert can settle a question.")
    return source


def check_open(document: Document) -> None:
    if document.replaced_by_id:
        newer = document.replaced_by_id
        raise InputError(f"Document {newer} is a newer version of this one. Correct that.")
    if document.is_closed:
        raise InputError("This copy has been handed in.")


def _and_more(count: int) -> str:
    return f", and {count - 1:,} more" * (count > 1)


def _summary(drafts: Sequence[Draft], source: Source) -> str:
    """A player's answer is not told, or others could copy it."""
    draft = drafts[-1]
    what = f"{draft.layer} of “{draft.text[:40]}”"
    if source is Source.GAME:
        return f"voted on {what}{_and_more(len(drafts))}"
    verb = "settled" if draft.settles else "set"
    return f"{verb} {what} to {draft.value[:60]}{_and_more(len(drafts))}"


def _all_checked(drafts: Sequence[Draft], text: str) -> Iterator[Draft]:
    check_count(len(drafts))
    layers = site_layers()
    for position, draft in enumerate(drafts):
        try:
            yield checked(draft, text, layers)
        except InvalidBowError as error:
            error.position = position
            raise


def check_count(count: int) -> None:
    if not 1 <= count <= MAX_BOWS:
        raise InputError(f"A request holds 1 to {MAX_BOWS:,} BOWs, not {count:,}.")


def _stored_under(key: str, document: Document, author: User, drafts: Sequence[Draft]) -> list[Bow]:
    lock(document)  # A retry may arrive while the first request is still at work.
    earlier = list(document.bows.filter(author=author, idempotency_key=key))
    same = [
        Draft(b.layer, b.start, b.end, b.text, b.value, b.confidence, b.settles) for b in earlier
    ]
    if earlier and same != list(drafts):
        raise ReusedKeyError
    return earlier
