"""Corrections to many documents at once. They are ordinary BOWs, which one action undoes."""

from collections import defaultdict
from collections.abc import Sequence

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from annotation import editing
from annotation.access import listed
from annotation.accounts.models import User
from annotation.models import Document
from annotation.scheduling.revisions import lock
from bows.bundles import id_of_whole
from bows.log import Retractions
from bows.models import LONGEST_TITLE, Batch
from bows.validation import Draft, InvalidBowError
from toolchain.errors import InputError

_FEW_DOCUMENTS, _FEW_BOWS = 10, 500
"""More than these would hold up other people's edits, so they count as bulk work."""


def batches_of(user: User) -> QuerySet[Batch]:
    """The user's own batches, or for an admin all, since a title may quote a limited subcorpus."""
    batches = Batch.objects.select_related("author")
    return batches if user.is_superuser else batches.filter(author=user)


@transaction.atomic
def start_batch(author: User, title: str, drafts: Sequence[tuple[int, Draft]]) -> Batch:
    """Make a batch with its first BOWs. Each draft comes with its document's id."""
    batch = Batch.objects.create(author=author, title=" ".join(title.split())[:LONGEST_TITLE])
    extend_batch(batch, author, drafts)
    return batch


@transaction.atomic
def extend_batch(batch: Batch, author: User, drafts: Sequence[tuple[int, Draft]]) -> None:
    """Add BOWs to the author's batch, all or none. Each draft comes with its document's id."""
    if not author.may_add_documents or batch.author != author:
        raise PermissionDenied("Only experts and tools make batches, and add only to their own.")
    editing.check_count(len(drafts))
    still_open = Batch.objects.filter(pk=batch.pk, retracted_at=None)
    if not still_open.update(size=F("size") + len(drafts)):
        raise InputError("This batch has been undone. Start another.")
    positions = defaultdict(list)
    for position, (pk, _) in enumerate(drafts):
        positions[pk].append(position)
    # In one order, so that two batches cannot each wait for a document that the other holds.
    for pk, own in sorted(positions.items()):
        try:
            document = listed(author).select_related("stored_text").filter(pk=pk).first()
            if document is None:
                raise InvalidBowError("document", f"There is no document {pk}.")
            bulk = len(positions) > _FEW_DOCUMENTS
            editing.submit(document, author, [drafts[p][1] for p in own], batch=batch, bulk=bulk)
        except InvalidBowError as error:
            error.position = own[error.position]
            raise
    batch.refresh_from_db(fields=["size"])


@transaction.atomic
def revise_batch(
    batch: Batch, document: Document, drafts: Sequence[Draft], *, bulk: bool = False
) -> None:
    """Make a tool's BOWs on a document just these drafts, by adding and retracting.

    What a person has undone stays undone.
    """
    undone = Retractions.at(document.pk, lock(document))
    wanted = {(draft.layer, draft.start, draft.end, draft.value): draft for draft in drafts}
    present, stale = set(), []
    earlier = batch.bows.filter(document=document)
    for pk, layer, start, end, value in earlier.values_list("pk", "layer", "start", "end", "value"):
        claim, undone_by = (layer, start, end, value), undone.author_of(pk)
        if undone_by == batch.author_id:  # The tool took it back itself, and may say it again.
            continue
        present.add(claim)
        if undone_by is None and claim not in wanted:
            stale.append(pk)
    new = [draft for claim, draft in wanted.items() if claim not in present]
    bulk = bulk or len(new) + len(stale) > _FEW_BOWS
    editing.retract_ids(
        document, stale, batch.author, bulk=bulk, summary="took back what no longer follows"
    )
    for start in range(0, len(new), editing.MAX_BOWS):
        editing.submit(
            document, batch.author, new[start : start + editing.MAX_BOWS], batch=batch, bulk=bulk
        )
    Batch.objects.filter(pk=batch.pk).update(size=F("size") + len(new))


def retract_batch(batch: Batch, user: User) -> None:
    """Undo every BOW of a batch.

    It goes a document at a time, so that edits can go on. If it is cut short, it can be asked
    again.
    """
    if not user.may_add_documents or not (user.is_superuser or batch.author == user):
        raise PermissionDenied("Only its author or an admin can undo a batch.")
    bows = defaultdict(list)
    for document, bow in batch.bows.values_list("document", "pk").iterator():
        bows[document].append(bow)
    for document, bundle in batch.bundles.values_list("document", "pk").iterator():
        bows[document].append(id_of_whole(bundle))
    for pk, ids in bows.items():  # Those in the bin too, or they would come back with it.
        editing.retract_ids(Document.objects.get(pk=pk), ids, user, bulk=len(bows) > _FEW_DOCUMENTS)
    batch.retracted_at = batch.retracted_at or timezone.now()
    batch.save(update_fields=["retracted_at"])
