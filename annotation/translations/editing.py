"""The one way by which BOWs on alignments enter and leave the log."""

from collections.abc import Sequence
from dataclasses import replace

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet

from annotation.accounts.models import User
from annotation.editing import ReusedKeyError, check_count, check_open
from annotation.history.feed import note_change
from annotation.models import Translation
from annotation.scheduling.revisions import lock, realign
from bows.alignment_bows import PairDraft
from bows.models import PairBow, PairRetraction
from bows.validation import InvalidBowError
from toolchain.align.types import PairConstraint


def standing(translation: Translation) -> QuerySet[PairBow]:
    revision = translation.revision
    return translation.bows.filter(revision__lte=revision).exclude(
        retraction__revision__lte=revision
    )


def submit(
    translation: Translation, author: User, drafts: Sequence[PairDraft], key: str = ""
) -> list[PairBow]:
    """Store all the drafts as one revision, or none. A `key` makes a retry safe."""
    if not author.may_add_documents:
        raise PermissionDenied("Only experts and tools can correct an alignment.")
    check_count(len(drafts))
    claims, texts = [], [document.text for document in translation.documents]
    for position, draft in enumerate(drafts):
        try:
            claims.append(draft.checked(texts))
        except InvalidBowError as error:
            error.position = position
            raise
    with transaction.atomic():
        _lock(translation)
        if key and (earlier := list(translation.bows.filter(author=author, idempotency_key=key))):
            if [replace(bow.claim, id=None) for bow in earlier] != claims:
                raise ReusedKeyError
            return earlier
        note_change(
            translation.second,
            author,
            f"corrected its alignment with document {translation.first_id}",
        )
        return store(translation, claims, author=author, source=author.source, idempotency_key=key)


@transaction.atomic
def store(
    translation: Translation, claims: Sequence[PairConstraint], **origin: object
) -> list[PairBow]:
    """For claims that are known to be valid."""
    shared = {"translation": translation, "revision": _raise_revision(translation), **origin}
    return PairBow.objects.bulk_create(
        (PairBow.of(claim, **shared) for claim in claims), batch_size=500
    )


@transaction.atomic
def retract(translation: Translation, bows: QuerySet[PairBow], author: User) -> int:
    """Undo BOWs as one revision, and return it. Undoing twice changes nothing."""
    if not author.may_add_documents or (
        not author.is_expert and bows.exclude(author=author).exists()
    ):
        raise PermissionDenied("Only its author or an expert can retract a BOW.")
    _lock(translation)
    if undone := list(bows.filter(retraction=None)):
        revision = _raise_revision(translation)
        PairRetraction.objects.bulk_create(
            PairRetraction(bow=bow, author=author, revision=revision) for bow in undone
        )
    return translation.revision


def _lock(translation: Translation) -> None:
    """By its documents, which is also what keeps a new version from being made meanwhile."""
    for document in sorted(translation.documents, key=lambda each: each.pk):
        lock(document)
        document.refresh_from_db(fields=["replaced_by"])
        check_open(document)


def _raise_revision(translation: Translation) -> int:
    realign(Translation.objects.filter(pk=translation.pk))
    translation.refresh_from_db(fields=["revision", "processed_revision"])
    return translation.revision
