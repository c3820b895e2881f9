"""Writes to the log of a translation, whose BOWs pair sentences and link words."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet

from annotation.accounts.models import User
from annotation.editing import logs
from annotation.history.feed import note_change
from annotation.models import ROWS_A_QUERY, Translation
from annotation.scheduling.revisions import lock, realign
from bows.alignment_bows import PairDraft
from bows.judge import Source
from bows.models import PairBow, PairRetraction
from toolchain.align.types import PairConstraint


@dataclass
class TranslationLog(logs.Log[PairDraft, PairConstraint, PairBow]):
    """A translation's log."""

    translation: Translation

    def may_be_edited_by(self, author: User) -> bool:
        return author.may_add_documents

    def source_of(self, author: User, drafts: Sequence[PairDraft]) -> Source:
        if author.source is None or not self.may_be_edited_by(author):
            raise PermissionDenied("Only experts and tools can correct an alignment.")
        return author.source

    def checked(self, draft: PairDraft) -> PairConstraint:
        return draft.checked([document.text for document in self.translation.documents])

    def lock(self) -> int:
        """Lock both documents, which also keeps a new version from being made meanwhile."""
        for document in sorted(self.translation.documents, key=lambda each: each.pk):
            lock(document)
            document.refresh_from_db(fields=["replaced_by"])
            logs.check_open(document)
        return self.translation.revision

    def stored_under(self, key: str, author: User) -> list[PairBow]:
        return list(self.translation.bows.filter(author=author, idempotency_key=key))

    def claim_of(self, bow: PairBow) -> PairConstraint:
        return replace(bow.claim, id=None)

    def append(
        self, claims: Sequence[PairConstraint], author: User, source: Source, key: str
    ) -> list[PairBow]:
        translation = self.translation
        self.lock()
        summary = f"corrected its alignment with document {translation.first_id}"
        note_change(translation.second, author, summary)
        return store(translation, claims, author=author, source=source, idempotency_key=key)

    def unretracted(self, ids: Iterable[int], revision: int) -> list[int]:
        undone = PairRetraction.objects.filter(bow__translation=self.translation)
        retracted = set(undone.values_list("bow", flat=True))
        return [bow for bow in ids if bow not in retracted]

    def append_retractions(self, ids: Sequence[int], author: User) -> int:
        revision = _raise_revision(self.translation)
        PairRetraction.objects.bulk_create(
            PairRetraction(bow_id=bow, author=author, revision=revision) for bow in ids
        )
        return revision


def retract(translation: Translation, bows: QuerySet[PairBow], author: User) -> int:
    """Undo BOWs of a translation as one revision, if the author may, and return that revision."""
    log, authors = TranslationLog(translation), dict(bows.values_list("pk", "author"))
    logs.check_may_retract(log, author, authors.values())
    return logs.retract(log, authors.keys(), author)


@transaction.atomic
def store(
    translation: Translation, claims: Sequence[PairConstraint], **origin: object
) -> list[PairBow]:
    """Store claims that are known to be valid, such as an import's, as a new revision."""
    shared = {"translation": translation, "revision": _raise_revision(translation), **origin}
    bows = (PairBow.of(claim, **shared) for claim in claims)
    return PairBow.objects.bulk_create(bows, batch_size=ROWS_A_QUERY)


@transaction.atomic
def copy_bows(new: Translation, carried: Iterable[tuple[PairBow, PairConstraint]]) -> None:
    """Start the log of a new translation with an older one's BOWs, each with its moved claim."""
    shared = {"translation": new, "revision": _raise_revision(new)}
    bows = (
        PairBow.of(claim, **shared, author_id=bow.author_id, source=bow.source)
        for bow, claim in carried
    )
    PairBow.objects.bulk_create(bows, batch_size=ROWS_A_QUERY)


def _raise_revision(translation: Translation) -> int:
    realign(Translation.objects.filter(pk=translation.pk))
    translation.refresh_from_db(fields=["revision", "processed_revision"])
    return translation.revision
